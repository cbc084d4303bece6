"""The one verdict of a workbook: the checks and needs of its calculations, joined with its sign-offs."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from kiso_calc.core.checks import NOT_MADE, SIGNED_OFF, Check, Verdict
from kiso_calc.core.needs import Need
from kiso_calc.core.results import Result
from kiso_calc.core.text import normalize


class Role(StrEnum):
    CHECK = "照査"
    NOT_APPLICABLE = "対象外"
    SIGNED_OFF = "確認済"
    SITE_NEED = "地盤・現場条件"
    STANDING_NEED = "構造物に共通"
    COVER = "照査範囲"


class Status(StrEnum):
    OK = "OK"
    NG = "NG"
    OPEN = "－"
    NOT_APPLICABLE = "対象外"
    SIGNED_OFF = "確認済"
    MADE = "実施"
    """A need that another calculation of the book meets."""
    OUT_OF_SCOPE = "範囲外"


@dataclass(frozen=True, slots=True)
class Line:
    """A check, a need, or what a calculation covers. It is all that a table of cells can carry."""

    role: Role
    name: str
    status: Status = Status.OPEN
    reason: str = ""
    value: float | None = None
    relation: str = ""
    limit: float | None = None
    unit: str = ""
    ratio: float | None = None
    part: str = ""
    """The title of the calculation that it came from."""

    @property
    def is_need(self) -> bool:
        return self.role in (Role.SITE_NEED, Role.STANDING_NEED)


def comment_of(check: Check) -> str:
    return " ".join(filter(None, (check.reason, str(check.source or ""))))


def _line_of(check: Check, part: str) -> Line:
    role, status = Role.CHECK, Status(check.verdict.value)
    if not check.applies:
        role, status = Role.NOT_APPLICABLE, Status.NOT_APPLICABLE
    elif check.is_signed_off:
        role, status = Role.SIGNED_OFF, Status.SIGNED_OFF
    numbers = check.value, check.relation, check.limit, check.unit, check.ratio
    return Line(role, check.name, status, comment_of(check), *numbers, part)


def lines_of(result: Result, part: str = "") -> list[Line]:
    lines = [_line_of(check, part) for check in result.all_checks()]
    for need in result.open_needs():
        role = Role.STANDING_NEED if need.standing else Role.SITE_NEED
        lines.append(Line(role, need.name, reason=need.trigger, part=part))
    return lines + [Line(Role.COVER, str(name), Status.MADE, part=part) for name in result.covers()]


@dataclass(frozen=True)
class Review:
    checks: Sequence[Line]
    needs: Sequence[Line]
    unused: Sequence[Line]
    """Sign-offs that settle nothing, each with the reason."""

    @property
    def lines(self) -> list[Line]:
        return [*self.checks, *self.needs]

    def having(self, status: Status) -> list[Line]:
        return [line for line in self.lines if line.status is status]

    @property
    def verdict(self) -> Verdict:
        """Sign-offs alone make no OK: at least one check must have been made."""
        if self.having(Status.NG):
            return Verdict.NG
        return Verdict.OK if self.having(Status.OK) and not self.having(Status.OPEN) else Verdict.NONE

    @property
    def governing(self) -> Line | None:
        """The check with the greatest ratio of use. A failed one comes before any that passed."""
        rated = self.having(Status.NG) or [line for line in self.checks if line.ratio is not None]
        return max(rated, key=lambda line: line.ratio or 0.0, default=None)

    def names(self, status: Status) -> list[str]:
        return list(dict.fromkeys(line.name for line in self.having(status)))


def _as_need(line: Line) -> Line:
    """What a table names as out of its scope is a standing need, which no whole design may leave out."""
    if line.status is Status.OUT_OF_SCOPE and not line.is_need:
        return replace(line, role=Role.STANDING_NEED, status=Status.OPEN)
    return line


def _settled_needs(lines: Sequence[Line], whole: bool) -> Iterator[Line]:
    covers = [line for line in lines if line.role is Role.COVER]
    firsts: dict[str, Line] = {}
    for line in sorted((line for line in lines if line.is_need), key=lambda n: n.role is Role.STANDING_NEED):
        firsts.setdefault(line.name, line)
    for line in firsts.values():
        need = Need(line.name, line.reason)
        if cover := next((cover for cover in covers if need.is_within(cover.name)), None):
            where = f"「{cover.part}」" if cover.part else "このブック"
            yield replace(line, status=Status.MADE, reason=f"{where}で照査しています。")
        elif line.role is Role.STANDING_NEED and not whole:
            yield replace(line, status=Status.OUT_OF_SCOPE)
        else:
            yield replace(line, reason=f"{NOT_MADE}{line.reason}")


def _signed(line: Line, reasons: Mapping[str, str]) -> Line:
    reason = reasons.get(normalize(line.name))
    if reason and line.status in (Status.OPEN, Status.OUT_OF_SCOPE):
        return replace(line, status=Status.SIGNED_OFF, reason=f"{SIGNED_OFF}{reason}")
    return line


def _unused(name: str, reason: str, lines: Sequence[Line]) -> Line | None:
    statuses = {line.status for line in lines if normalize(line.name) == normalize(name)}
    if not reason:
        why = "根拠が空欄のため、確認済にしていません。"
    elif Status.NG in statuses:
        why = "NG の項目は確認済にできません。"
    elif Status.SIGNED_OFF in statuses:
        return None
    else:
        why = "この名前の未照査の項目がないため、用いていません。"
    return Line(Role.SIGNED_OFF, name, Status.NOT_APPLICABLE, why)


def review(lines: Iterable[Line], sign_offs: Mapping[str, str], whole: bool) -> Review:
    """`sign_offs` has the reason for each name. In a `whole` design, standing needs too must be met."""
    given = list(map(_as_need, lines))
    reasons = {normalize(name): reason for name, reason in sign_offs.items()}
    checks = [_signed(line, reasons) for line in given if not (line.is_need or line.role is Role.COVER)]
    needs = [_signed(line, reasons) for line in _settled_needs(given, whole)]
    unused = (_unused(name, reason, [*checks, *needs]) for name, reason in sign_offs.items())
    return Review(checks, needs, [line for line in unused if line])
