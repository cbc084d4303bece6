"""Where the labels, values and units of a conditions block stand."""

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from kiso_calc.core import InputError
from kiso_calc.core.text import normalize, quoted
from kiso_udfs.inputs.cells import CellError, is_blank
from kiso_udfs.inputs.choices import Choice
from kiso_udfs.inputs.fields import Field
from kiso_udfs.inputs.names import MISSPELLING, FieldIndex, Match, conversion_advice
from kiso_udfs.inputs.numbers import Number
from kiso_udfs.inputs.units import looks_like_unit, split_unit
from kiso_udfs.inputs.vocabulary import undecorated

Cells = Sequence[object]

_VALUE_WORDS = frozenset(
    {"値", "入力値", "設定値", "数値", "入力", "内容", "value", "設計値", "採用値", "諸元", "条件", "仕様"}
)
_HEADING_MARKS = ("■", "【", "●", "◆", "※", "#", "<", "〈", "《", "注)", "注:")
_SYMBOL = re.compile(r"[A-Za-zΑ-ω][A-Za-z0-9Α-ω']{0,4}=?|[=:≒]")
_LEVEL = re.compile(r"(?:G\.?L|E\.?L|T\.?P)\.?[-+]?", re.IGNORECASE)
_OTHER_DATUM = re.compile(r"T\.?P\.?|E\.?L\.?|標高|.{0,8}[下底]面(?:から|より)の?(?:高さ|水位|上)?")
_IN_ONE_CELL = re.compile(r"\s*[:：=＝]\s*|\s+")
_LEADING_COLUMNS = 3


class Line(NamedTuple):
    match: Match
    value: object
    units: list[str]
    """Those that stand in cells of their own."""
    spare: Cells
    """Further numbers beside the value."""


class Segment(NamedTuple):
    """A label and the cells to its right, up to the next label."""

    number: int
    column: int
    cells: Cells


def _word(cell: object) -> str:
    return normalize(cell).casefold() if isinstance(cell, str) else ""


def is_value(field: Field, cell: object) -> bool:
    if not isinstance(cell, str):
        return isinstance(cell, int | float)
    if not isinstance(field, Choice | Number):
        return False
    try:
        field.convert(cell, "")
    except InputError:
        return isinstance(field, Number) and re.fullmatch(r"[-+]?[\d.,]+", normalize(cell)) is not None
    return True


class BlockLayout:
    """Labels run down a column, or along a row; a row may hold several; symbols and units may precede the value."""

    def __init__(self, index: FieldIndex, rows: Sequence[Cells]) -> None:
        self._index, self.place = index, "行目"
        if self._runs_across(rows):
            rows, self.place = self._turned(rows), "列目"
        first = self._label_column(rows)
        self.segments = [s for number, row in enumerate(rows, 1) for s in self._split(number, row, first)]
        self._columns: dict[int, tuple[int, int | None]] = {}
        self._started = False

    def _named(self, cell: object) -> Field | None:
        match = self._index.match(cell) if isinstance(cell, str) else None
        return match[0] if match else None

    def _labels_in(self, row: Cells) -> set[Field]:
        return set(filter(None, map(self._named, row)))

    def _runs_across(self, rows: Sequence[Cells]) -> bool:
        for at, row in enumerate(rows):
            if labels := self._labels_in(row):
                words = [cell for cell in row if not is_blank(cell)]
                if len(labels) < 2 or not all(isinstance(cell, str) for cell in words):
                    return False
                if any(is_value(f, cell) for f in labels for cell in words) or 2 * len(labels) <= len(words):
                    return False
                return len(labels) > len(self._labels_in([r[0] for r in rows[at:] if r]))
        return False

    def _turned(self, rows: Sequence[Cells]) -> list[Cells]:
        at = next(i for i, row in enumerate(rows) if self._labels_in(row))
        if sum(any(isinstance(cell, int | float) for cell in row) for row in rows[at:]) > 1:
            raise InputError("項目を横に並べるときは、値の行を 1 行だけにしてください。")
        titles = [[cell] for row in rows[:at] for cell in row if isinstance(cell, str) and "単位" in cell]
        return [*titles, *zip_longest(*rows[at:])]

    def _label_column(self, rows: Sequence[Cells]) -> int:
        """Numbers or groups may stand before the labels."""
        for column in range(_LEADING_COLUMNS):
            if any(len(row) > column + 1 and self._named(row[column]) for row in rows):
                return column
        return 0

    def _split(self, number: int, row: Cells, first: int) -> Iterator[Segment]:
        start = first
        if first and all(map(is_blank, row[first:])):
            start = next(
                (i for i, cell in enumerate(row) if isinstance(cell, str) and not is_blank(cell)), first
            )
        for i in range(start + 2, len(row) - 1):
            if i > start + 1 and self._starts_a_line(row, start, i):
                yield Segment(number, start, row[start:i])
                start = i
        yield Segment(number, start, row[start:])

    def _starts_a_line(self, row: Cells, start: int, i: int) -> bool:
        cell = row[i]
        if not isinstance(cell, str) or is_blank(cell) or looks_like_unit(cell):
            return False
        field, own = self._named(cell), self._named(row[start])
        rest = [c for c in row[i + 1 : i + 5] if not is_blank(c)]
        if not rest:
            return False
        if _SYMBOL.fullmatch(normalize(cell)):
            # A letter is the line's own symbol, unless the line already has its value.
            has_value = own is not None and any(is_value(own, c) for c in row[start + 1 : i])
            return has_value and field not in (None, own) and field is not None and is_value(field, rest[0])
        if field is not None:
            return field is not own
        if _word(cell) == "項目":
            return True
        # A misspelt second label must be refused as a first one is.
        near = self._index.names.nearest(split_unit(undecorated(cell))[0], MISSPELLING)
        return near is not None and is_value(self._index.names.get(near) or Field("", ""), rest[0])

    def _offsets(self, column: int) -> tuple[int, int | None]:
        """How far right of the labels in this column their values stand, and their units if a header says."""
        if column not in self._columns:
            self._columns[column] = self._find_offsets([s.cells for s in self.segments if s.column == column])
        return self._columns[column]

    def _find_offsets(self, lines: Sequence[Cells]) -> tuple[int, int | None]:
        nearest = 0
        for cells in lines:
            field = self._named(cells[0]) if cells else None
            if field is None:
                words = [_word(cell) for cell in cells]
                if at := next((i for i, word in enumerate(words) if i and word in _VALUE_WORDS), 0):
                    return at, words.index("単位") if "単位" in words else None
            elif at := next((i for i in range(1, len(cells)) if is_value(field, cells[i])), 0):
                if at == 1:
                    return 1, None
                nearest = min(nearest or at, at)
        return nearest or 1, None

    def read(self, segment: Segment) -> Line | None:
        """None for a blank, a heading or a header row."""
        cells = segment.cells
        label = cells[0] if cells else None
        match = self._index.match(label) if isinstance(label, str) else None
        if match is None:
            return self._unlabelled(segment)
        self._started = True
        try:
            return self._line(match, cells, *self._offsets(segment.column))
        except InputError as error:
            raise InputError(f"「{match[0].label}」：{error}") from None

    def _unlabelled(self, segment: Segment) -> Line | None:
        label, *rest = segment.cells or [None]
        filled = [cell for cell in rest if not is_blank(cell)]
        if isinstance(label, CellError):
            raise InputError(f"項目名のセルがエラー（{label.code}）です。")
        if isinstance(label, int | float):
            raise InputError(f"{quoted(label)}は項目名ではありません。範囲の 1 列目を項目名にしてください。")
        is_header = any(_word(cell) in _VALUE_WORDS for cell in filled) and all(
            isinstance(c, str) for c in filled
        )
        if is_header or (filled and all(_word(cell).lstrip("([").startswith("単位:") for cell in filled)):
            return None
        if is_blank(label):
            at = self._offsets(segment.column)[0]
            if at <= len(rest) and not is_blank(rest[at - 1]):
                raise InputError(
                    f"値{quoted(rest[at - 1])}に項目名がありません。範囲の 1 列目を項目名にしてください。"
                )
            return None
        text = str(label)
        name = split_unit(undecorated(text))[0]
        if not filled:
            if text.lstrip().startswith(_HEADING_MARKS):
                return None
            if line := self._in_one_cell(text):
                return line
            if not (self._started and (re.search(r"\d", name) or self._index.misspelt(name))):
                return None
        if name == "項目" and len(filled) > 1:
            raise InputError(
                f"{'、'.join(map(quoted, filled[:3]))}のどの列の値を使うか分かりません。その列の見出しを「値」にしてください。"
            )
        names = self._index.names
        advice = conversion_advice(name, names.get(names.nearest(name) or "")) or names.suggestion(name)
        raise InputError(f"{quoted(text)}という項目はありません。{advice}")

    def _in_one_cell(self, text: str) -> Line | None:
        """`杭径：1.2m`, which must not pass for a title."""
        for gap in _IN_ONE_CELL.finditer(text[:80]):
            match, value = self._index.match(text[: gap.start()]), text[gap.end() :]
            if match and is_value(match[0], value):
                return Line(match, value, [], ())
        return None

    def _line(self, match: Match, cells: Cells, at: int, unit_at: int | None) -> Line:
        field = match[0]
        value = cells[at] if at < len(cells) else None
        if not isinstance(value, int | float):
            at = _past_symbols(field, cells, at)
            value = cells[at] if at < len(cells) else None
        if is_blank(value):
            # A value in another column must not leave the default in force.
            if any(is_value(field, cell) for cell in (*cells[1:at], *cells[at + 1 : at + 2])):
                raise InputError("値は項目名のすぐ右の列か、ほかの項目の値と同じ列に入力してください。")
            return Line(match, None, [], ())
        if len(cells) == 2 or not isinstance(field, Number):
            return Line(match, value, [], ())
        if field.is_depth and (datum := _other_datum(field, cells[at + 1 : at + 3])):
            raise InputError(f"{quoted(datum)}とあります。地表面からの深さに直してください。")
        before = [cell for cell in cells[1:at] if isinstance(cell, str)]
        # Before the value, a single letter such as t or N is a symbol.
        units = [c for c in before if looks_like_unit(c) and (len(normalize(c)) > 1 or normalize(c) == "m")]
        under_header = cells[unit_at] if unit_at and unit_at < len(cells) else None
        if isinstance(under_header, str) and looks_like_unit(under_header):
            units.append(under_header)
        units.append(_unit_after(cells[at + 1 :]))
        if level := next((cell for cell in before if _LEVEL.fullmatch(normalize(cell))), None):
            value = f"{level}{value}"
        return Line(match, value, units, [c for c in cells[at + 1 :] if isinstance(c, int | float)])


def _other_datum(field: Field, cells: Cells) -> str:
    """A remark beside a depth that makes it an elevation, or a height over the footing."""
    remarks = (cell for cell in cells if isinstance(cell, str) and cell != field.help)
    return next((cell for cell in remarks if _OTHER_DATUM.fullmatch(normalize(cell).strip("()"))), "")


def _past_symbols(field: Field, cells: Cells, at: int) -> int:
    """Where the value is in `杭径 | D | = | 1.2`."""
    words = [normalize(cell) if isinstance(cell, str) else "" for cell in cells]
    if "=" in words[at : at + 3]:
        at = words.index("=", at) + 1
    elif at < len(words) and words[at] == ":":
        at += 1
    end = at
    while isinstance(field, Number) and end < len(cells) and not is_value(field, cells[end]):
        if not (_SYMBOL.fullmatch(words[end]) or _LEVEL.fullmatch(words[end]) or looks_like_unit(words[end])):
            return at
        end += 1
    return end if end < len(cells) else at


def _unit_after(cells: Cells) -> str:
    """The unit right after the value, or one further where a symbol or a remark comes between."""
    first, second = (*cells, None, None)[:2]
    if isinstance(first, str) and looks_like_unit(first):
        return first
    # There, a single letter such as t or d is more likely a symbol, and after a number it is not our unit.
    if isinstance(second, str) and not isinstance(first, int | float) and looks_like_unit(second):
        return second if len(normalize(second)) > 1 else ""
    return ""
