"""What reading a call's inputs adds to its result: doubts about odd values, and notes on unused ones."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from kiso_calc.core import Check, Coefficient, Edition, InputError, Result
from kiso_calc.core.checks import NOT_MADE
from kiso_calc.core.results import Findings
from kiso_calc.core.sources import Grade
from kiso_udfs.inputs import Argument, Block, Field, Number, Table
from kiso_udfs.inputs.block import Override
from kiso_udfs.inputs.cells import Cell
from kiso_udfs.inputs.confirmations import NONE_CONFIRMED, Confirmations
from kiso_udfs.inputs.plausibility import Oddity, Stated
from kiso_udfs.inputs.unused import Unused
from kiso_udfs.runtime.entered import Entered, InRow
from kiso_udfs.runtime.presenting import Items, to_cell
from kiso_udfs.runtime.registry import Function

REVISION_NOTE = (
    "道路橋示方書（H29）によります。2026 年 4 月 1 日以降に着手する設計には 2025 年（令和 7 年）の改定版が"
    "適用されますが、kiso は対応していません。"
)
UNUSED_NOTE = "この計算では用いていない入力"
_LABELS_PER_NOTE = 8


class Odd(NamedTuple):
    field: Number
    place: str
    value: float
    oddity: Oddity

    @property
    def reason(self) -> str:
        return f"{self.place}「{self.field.label}」の {self.oddity.reason}"


class UnitSlipError(InputError):
    """A value is so far from the usual that its unit or a digit is probably wrong."""


class Run:
    """One calculation with the inputs that it was given. Every path to a result goes through here."""

    def __init__(
        self,
        function: Function,
        parsed: Sequence[Any],
        built: Sequence[Any],
        confirmed: Confirmations = NONE_CONFIRMED,
    ) -> None:
        self._confirmed = confirmed
        self.function, self.entered = function, Entered(function.inputs, parsed, built)
        try:
            self._bare: Result = function.run(*built)
        except InputError as error:
            # A slip of the unit usually surfaces as some other complaint, which would mislead by itself.
            slip = next((odd for odd in self.odd_values() if odd.oddity.slip), None)
            raise (UnitSlipError(f"{error}{slip.reason}") if slip else error) from None
        self.entered.result = self._bare
        self._refuse_misplaced()

    def _refuse_misplaced(self) -> None:
        """A column such as 地下水位 in the soil table, while the line that is read for it is blank."""
        for table, rows in self.entered.tables():
            for heading in getattr(rows, "skipped", ()):
                for block, lines in zip(self.function.inputs, self.entered.parsed, strict=True):
                    match = block.index.match(heading) if isinstance(block, Block) else None
                    if not match or match[0].name in lines or match[0].names_default:
                        continue
                    if match[0].blank_note(self.entered):
                        raise InputError(
                            f"{table.label}の列「{heading}」は読みません。{block.label}の「{match[0].label}」に入力してください。"
                        )

    @cached_property
    def value(self) -> Cell:
        """What a formula's cell shows. It has no room for a doubt, so a slip is refused."""
        for odd in self.odd_values():
            if odd.oddity.slip and not isinstance(odd.value, Stated) and not self._is_unused(odd.field):
                unit = odd.field.unit
                insist = f"正しければ「{odd.value:g}{unit}」と単位を付けて入力します。" if unit else ""
                raise UnitSlipError(f"{odd.reason}桁と単位を確認してください。{insist}")
        for doubt in self._confirmed.doubts(self._bare):
            raise InputError(doubt.reason.removeprefix(NOT_MADE))
        return to_cell(self.function.value(self._bare))

    @cached_property
    def result(self) -> Result:
        doubts = tuple(
            Check.not_made(f"入力値の確認（{odd.field.label}）", odd.reason, odd.field.remedy)
            for odd in self.odd_values()
            if isinstance(odd.field, Override) or not self._is_unused(odd.field)
        )
        remarks = (*self._blank_notes(), *self._unused_notes(), *self._edition_notes())
        return self._bare.with_findings(
            Findings((*doubts, *self._confirmed.doubts(self._bare)), remarks, self._confirmed.agreed)
        )

    @cached_property
    def items(self) -> Items:
        return Items(self.result)

    @cached_property
    def unused(self) -> dict[tuple[Argument, Field], str]:
        """The filled inputs that played no part, each with the reason if one is declared."""
        found: dict[tuple[Argument, Field], str] = {}
        for entry in self.entered.entries():
            if (why := self.why_unused(entry.owner, entry.field)) is not None:
                found[entry.owner, entry.field] = why
        return found

    @cached_property
    def _declared(self) -> list[Unused]:
        shared = (u for a in self.function.inputs if isinstance(a, Block | Table) for u in a.unused)
        return [u for u in (*self.function.unused, *shared) if u.when is None or u.when(self.entered)]

    @cached_property
    def _overridden(self) -> list[Coefficient]:
        return [b for b in self._bare.bases() if isinstance(b, Coefficient) and b.grade is Grade.GIVEN]

    def why_unused(self, owner: Argument, field: Field) -> str | None:
        """None for an input that plays a part."""
        if isinstance(field, Override):
            return None if any(map(field.sets, self._overridden)) else ""
        return next((u.why for u in self._declared if u.names(owner.label, field.label)), None)

    def _is_unused(self, field: Field) -> bool:
        owners = [e.owner for e in self.entered.entries() if e.field is field]
        return bool(owners) and all((owner, field) in self.unused for owner in owners)

    def odd_values(self) -> Iterator[Odd]:
        entered = self.entered
        for owner, field, value in entered.single_values():
            if not isinstance(field, Number) or value is None:
                continue
            if isinstance(field, Override) and entered.result is not None:
                oddity = field.off_standard(value, self._overridden) or field.oddity(value, entered)
            else:
                oddity = field.oddity(value, entered) if field.is_screened else None
            if oddity:
                yield Odd(field, "" if owner is field else f"{owner.label}の", value, oddity)
        for table, rows in entered.tables():
            for column in table.screened:
                name, (low, high) = column.name, column.plain
                for number, row in enumerate(rows, 1):
                    cell = row.get(name)
                    if not cell or low <= cell <= high:
                        continue
                    if oddity := column.oddity(cell, InRow(table, row, entered)):
                        yield Odd(column, f"{table.label}の {number} 番目の", cell, oddity)

    def _blank_notes(self) -> Iterator[str]:
        for argument, parsed in zip(self.entered.arguments, self.entered.parsed, strict=True):
            yield from getattr(parsed, "notes", ())
            if isinstance(argument, Block):
                is_given = parsed or argument.required
                blank = [f for f in argument.fields if f.name not in parsed and (is_given or f.names_default)]
            else:
                blank = [argument] if isinstance(argument, Field) and parsed is None else []
            for field in blank:
                note = field.blank_note(self.entered)
                if note and not any(u.names(argument.label, field.label) for u in self._declared):
                    yield note

    def _unused_notes(self) -> Iterator[str]:
        groups: dict[tuple[str, str], list[str]] = {}
        for (owner, field), why in self.unused.items():
            groups.setdefault(("" if owner is field else f"{owner.label}の", why), []).append(field.label)
        for (place, why), labels in groups.items():
            for some in _chunks(labels):
                yield f"{UNUSED_NOTE}：{place}{'、'.join(some)}。{why}"

    def _edition_notes(self) -> Iterator[str]:
        """A function without a choice of edition follows the edition of its source."""
        edition, source = self.entered["適用基準"], self.function.source
        if not isinstance(edition, Edition):
            edition = source.edition if source and source.standard.startswith("道示") else None
        if edition == Edition.H29:
            yield REVISION_NOTE


def _chunks(labels: Sequence[str]) -> Iterable[Sequence[str]]:
    return (labels[i : i + _LABELS_PER_NOTE] for i in range(0, len(labels), _LABELS_PER_NOTE))
