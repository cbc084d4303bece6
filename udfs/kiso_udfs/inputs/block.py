"""A conditions block: a range of labels and their values, perhaps with symbols, units and remarks."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from kiso_calc.core import Coefficient, InputError
from kiso_calc.core.text import quoted
from kiso_udfs.inputs.block_layout import BlockLayout, Line
from kiso_udfs.inputs.captions import captioned_unit, units_in
from kiso_udfs.inputs.cells import CellError, as_rows, is_blank, require_whole
from kiso_udfs.inputs.fields import REQUIRED, Argument, Field
from kiso_udfs.inputs.names import FieldIndex
from kiso_udfs.inputs.numbers import Number
from kiso_udfs.inputs.plausibility import Oddity, off_standard
from kiso_udfs.inputs.units import agreed_unit
from kiso_udfs.inputs.unused import Unused

_UNIT_SLIP = 300
_LABEL_AND_VALUE = re.compile(r"\S\s*[:：=＝]\s*\S")


class Override(Number):
    """A line that replaces a coefficient."""

    standards: Sequence[Coefficient] = ()
    """What it replaces. A value hundreds of times off them all is a slip of the unit."""

    def convert(self, cell: object, unit: str) -> float:
        value = super().convert(cell, unit)
        sizes = sorted(abs(standard.value) for standard in self.standards)
        if (
            self.unit
            and value
            and sizes
            and sizes[0]
            and not sizes[0] / _UNIT_SLIP < abs(value) < sizes[-1] * _UNIT_SLIP
        ):
            raise InputError(
                f"{quoted(cell)}は標準値（{sizes[0]:g} {self.unit}）とかけ離れています。単位を確認してください。"
            )
        return value

    def sets(self, given: Coefficient) -> bool:
        """Whether this line gave that value of a result's bases."""
        return given.name == self.name or any(
            (c.key, c.name, c.case) == (self.name, given.name, given.case) for c in self.standards
        )

    def off_standard(self, value: float, overridden: Sequence[Coefficient]) -> Oddity | None:
        """Against the cases that the result used, since those of one name can lie ten times apart."""
        cases = {given.case for given in overridden if self.sets(given)}
        replaced = [c for c in self.standards if c.case in cases] or self.standards
        return off_standard(value, [c.value for c in replaced], self.unit)


def overrides(*coefficients: Coefficient | Iterable[Coefficient]) -> list[Field]:
    """One optional line for each coefficient name. A block collects them in `overrides`."""
    flat = [c for entry in coefficients for c in ([entry] if isinstance(entry, Coefficient) else entry)]
    fields: list[Field] = []
    for name in dict.fromkeys(c.name for c in flat):
        cases = [c for c in flat if c.name == name]
        first, values = cases[0], {c.value for c in cases}
        usual = f" {first.value:g}" if len(values) == 1 else "条件に応じた標準値"
        field = Override(name, name, first.unit, default=None, help=f"{first.symbol}。空欄は{usual}。")
        field.standards = cases
        if min(values) >= 0:
            field.at_least = 0
        fields.append(field)
    return fields


class Lines(dict[str, Any]):
    """The values of a block's filled lines by field name, with what reading them found."""

    notes: Sequence[str] = ()


class Block(Argument):
    """`make` receives each field by name, and the overriding lines together as `overrides`.

    A block with no required field may be left out. From Python, a dict of label to value will do.
    """

    is_range = True

    def __init__(
        self,
        name: str,
        label: str,
        fields: Sequence[Field],
        make: Callable[..., Any],
        *,
        help: str = "",
        unused: Sequence[Unused] = (),
    ) -> None:
        needed = any(field.required for field in fields)
        super().__init__(name, label, help=help, default=REQUIRED if needed else None)
        self.fields, self.make = tuple(fields), make
        self.unused, self.by_name = unused, {field.name: field for field in self.fields}
        self.index = FieldIndex(self.fields, any_symbol=True)
        self._required = [f for f in self.fields if f.required]
        self._overriding = frozenset(f.name for f in self.fields if isinstance(f, Override))
        self._defaults = {
            f.name: f.default for f in self.fields if not (f.required or isinstance(f, Override))
        }

    def parse(self, value: object) -> Lines:
        if hasattr(value, "dropna") and not hasattr(value, "columns"):
            value = value.dropna().to_dict()  # A pandas Series.
        if isinstance(value, Mapping):
            value = list(value.items()) or None
        rows = as_rows(value, self.label)
        if len(rows) == 1 and len(rows[0]) == 1:
            if isinstance(rows[0][0], CellError):
                raise InputError(f"{self.label}：セルがエラー（{rows[0][0].code}）です。")
            if not (is_blank(rows[0][0]) or rows[0][0] == 0):
                raise InputError(f"{self.label}には、項目名と値の 2 列の範囲を指定してください。")
            return Lines()
        cells = [str(row[0]) for row in rows if row and not is_blank(row[0])]
        # One column will do where its cells hold both, as 杭径：1.2m does.
        if all(len(row) < 2 for row in rows) and any(not _LABEL_AND_VALUE.search(cell) for cell in cells):
            raise InputError(f"{self.label}には、項目名と値の 2 列の範囲を指定してください。")
        require_whole(rows, self.label)
        try:
            layout = BlockLayout(self.index, rows)
        except InputError as error:
            raise InputError(f"{self.label}：{error}") from None
        lines, captions = [], list[tuple[int, tuple[str, ...]]]()
        values, notes = Lines(), list[str]()
        try:
            for segment in layout.segments:
                number = segment.number
                if line := layout.read(segment):
                    lines.append((number, line))
                elif units := tuple(u for c in segment.cells if isinstance(c, str) for u in units_in(c)):
                    captions.append((number, units))
            for number, line in lines:
                # The caption over a line holds, or else a footnote under it.
                over = [units for at, units in captions if at <= number]
                stated = over[-1:] or [units for at, units in captions if at > lines[-1][0]]
                if line.value is not None:
                    self._take(line, stated[0] if stated else (), values, notes)
        except InputError as error:
            raise InputError(f"{self.label}の {number} {layout.place}：{error}") from None
        values.notes = notes
        return values

    def _take(self, line: Line, caption: Sequence[str], values: Lines, notes: list[str]) -> None:
        field, unit = line.match
        try:
            if field.name in values:
                raise InputError("同じ項目が 2 回あります。")
            for beside in line.units:
                unit = agreed_unit(unit, beside, field.unit)
            is_bare = not (unit or (isinstance(line.value, str) and not line.value.strip()[-1].isdigit()))
            if caption and is_bare and (unit := captioned_unit(field, caption)):
                notes.append(f"{self.label}の{field.label}は、表題により {unit} で読みました。")
            values[field.name] = field.read(line.value, unit)
        except InputError as error:
            raise InputError(f"「{field.label}」：{error}") from None
        if line.spare:
            notes.append(
                f"{self.label}の{field.label}の右にある数値{quoted(line.spare[0])}は読んでいません。"
            )

    def build(self, parsed: Mapping[str, Any]) -> Any:
        for field in self._required:
            if field.name not in parsed:
                raise InputError(f"{self.label}に「{field.label}」の値がありません。{field.help}")
        values = {**self._defaults, **parsed}
        if self._overriding:
            values["overrides"] = {name: values.pop(name) for name in parsed if name in self._overriding}
        return self.make(**values)

    def describe(self) -> str:
        needed = "、".join(field.label for field in self._required)
        rule = f"必須：{needed}。" if needed else "省略可。"
        return f"{self.label}（項目名と値の 2 列の範囲）。{self.help}{rule}"
