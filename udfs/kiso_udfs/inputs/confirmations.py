"""係数確認: the values that a firm has read in the standards themselves. They live in the workbook."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from kiso_calc.core import Check, Coefficient, Grade, InputError, Result
from kiso_calc.core.sources import Confirmed
from kiso_calc.core.text import normalize, quoted
from kiso_calc.ground import Profile
from kiso_udfs.inputs.block import Block
from kiso_udfs.inputs.cells import CellError, as_rows, is_blank
from kiso_udfs.inputs.fields import Argument
from kiso_udfs.inputs.numbers import Number
from kiso_udfs.inputs.plausibility import off_standard
from kiso_udfs.inputs.unconfirmed import by_key

KEY, OURS, THEIRS = "係数", "kisoの値", "確認した値"
AGREED = "確認済"
MAX_CONFIRMATIONS = 2000
_AGREED_WORDS = frozenset({AGREED, "確認済み", "済", "○", "〇", "同じ"})
_VALUE = Number("value", THEIRS)


@dataclass(frozen=True)
class Confirmations:
    values: Mapping[str, float | None] = field(default_factory=dict)
    """By key. None agrees with whatever kiso has, as one does with a rule that is no number."""
    changed: Mapping[str, float] = field(default_factory=dict)
    """Those of the values that are not kiso's."""

    @property
    def agreed(self) -> frozenset[str]:
        return frozenset(self.values.keys() - self.changed.keys())

    def doubts(self, result: Result) -> Iterator[Check]:
        """A changed value must have reached the calculation, and be believable."""
        for basis in dict.fromkeys(result.bases()) if self.changed else ():
            if not (isinstance(basis, Coefficient) and basis.key in self.changed):
                continue
            name, ours = f"係数確認（{basis.name}）", by_key()[normalize(basis.key)]
            assert isinstance(ours, Coefficient)
            if basis.grade is Grade.C:
                reason = f"係数確認の「{basis.key}」の値を、この計算には反映できません。"
                yield Check.not_made(name, reason, "確認した値で別に計算して確かめてください。")
            elif oddity := off_standard(basis.value, [ours.value], basis.unit):
                reason = f"係数確認の「{basis.key}」の {oddity.reason}"
                yield Check.not_made(name, reason, "桁と単位を確認してください。")

    def build(self, argument: Argument, parsed: Any) -> Any:
        """An argument's object with the changed values in force. A line of the block itself outranks them."""
        if not (self.changed and isinstance(argument, Block)):
            built = argument.build(parsed)
            return built.overriding(self.changed) if self.changed and isinstance(built, Profile) else built

        def make(**values: Any) -> Any:
            if "overrides" in values:
                values["overrides"] = {**self.changed, **values["overrides"]}
            return argument.make(**values)

        return argument.but(make=make).build(parsed)


NONE_CONFIRMED = Confirmations()


def _entry(key: str, theirs: object, ours: object) -> float | None:
    if isinstance(theirs, str) and normalize(theirs) in _AGREED_WORDS:
        # The number that the engineer saw is the one confirmed, whatever a later kiso has.
        return float(ours) if isinstance(ours, int | float) else None
    try:
        return float(_VALUE.read(theirs))
    except InputError as error:
        raise InputError(f"係数確認の{quoted(key)}：{error}数値か「{AGREED}」を入力してください。") from None


def read_entries(rows: Sequence[Sequence[object]]) -> dict[str, float | None]:
    """The filled rows, by the key as it is written."""
    start = next((i for i, row in enumerate(rows) if KEY in row and THEIRS in row), None)
    if start is None:
        raise InputError(f"係数確認には、見出し「{KEY}」と「{THEIRS}」のある表を指定してください。")
    header = list(rows[start])
    at_key, at_theirs = header.index(KEY), header.index(THEIRS)
    entries: dict[str, float | None] = {}
    for row in rows[start + 1 :]:
        theirs = row[at_theirs] if at_theirs < len(row) else None
        if is_blank(theirs):
            continue
        key = row[at_key]
        if not isinstance(key, str) or is_blank(key):
            raise InputError(f"係数確認の値{quoted(theirs)}に、係数の名前がありません。")
        value = _entry(key, theirs, row[header.index(OURS)] if OURS in header else None)
        if entries.setdefault(key.strip(), value) != value:
            raise InputError(f"係数確認の{quoted(key)}に、異なる値が 2 つあります。")
    return entries


class ConfirmationTable(Argument):
    is_range = True

    def parse(self, value: object) -> Confirmations:
        if isinstance(value, Mapping):
            value = [[KEY, THEIRS], *value.items()]
        rows = as_rows(value, self.label)
        if len(rows) == len(rows[0]) == 1 and not isinstance(rows[0][0], CellError) and not rows[0][0]:
            return NONE_CONFIRMED
        if len(rows) > MAX_CONFIRMATIONS:
            raise InputError(f"{self.label}の行が多すぎます（上限 {MAX_CONFIRMATIONS:,} 行）。")
        entries = read_entries(rows)
        return _identified(entries) if entries else NONE_CONFIRMED


def _identified(entries: Mapping[str, float | None]) -> Confirmations:
    """A key that kiso does not know is kept as it is: a later release may have confirmed or reworded it."""
    values, changed = {}, {}
    for written, value in entries.items():
        basis = by_key().get(normalize(written))
        values[basis.key if basis else written] = value
        if isinstance(basis, Coefficient):
            if value is not None and abs(value - basis.value) > 1e-12 * abs(basis.value):
                changed[basis.key] = Confirmed(value)
        elif basis and value is not None:
            raise InputError(
                f"係数確認の{quoted(written)}は数値ではない規定です。原典と合っていれば「{AGREED}」と入力します。"
            )
    return Confirmations(values, changed)


CONFIRMATIONS = ConfirmationTable(
    "coefficients", "係数確認", default=None, help="原典で確かめた係数の表。その値を用い、要確認を消します。"
)
