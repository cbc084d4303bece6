"""One worksheet: its values and formulas, and where in its XML each cell lies."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache, cached_property
from math import isfinite
from typing import NamedTuple

from kiso_udfs.inputs.cells import Cell, CellError
from kiso_workbooks.memory import collector_paused
from kiso_workbooks.xlsx.addresses import LAST_COLUMN, LAST_ROW, Area, Position, address, column_number
from kiso_workbooks.xlsx.markup import attributes, element, is_true, plain_text, unescape
from kiso_workbooks.xlsx.package import damaged
from kiso_workbooks.xlsx.syntax import Token, shifted, tokenize

_SHEET_DATA = re.compile(rb"<((?:\w+:)?)sheetData(?:\s[^>]*?)?(/?)>")
_ADDRESS = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]+)([0-9]+)""")
_ROW_NUMBER = re.compile(rb"""\sr\s*=\s*["']([0-9]+)""")
_TYPE = re.compile(rb"""\st\s*=\s*["'](\w+)""")
_WORD = re.compile(r"[^\W\d]")
_LABEL_REACH = 60
_ROWS_BEYOND_THE_LAST = 1000
_FORMULA, _VALUE = element("f"), element("v")


@cache
def _cells_and_rows(prefix: bytes) -> re.Pattern[bytes]:
    """Also picks out the address and the number of a cell that is written in the usual way."""
    # Python before 3.11.5 mismatches a possessive repeat of a group, so such repeats are atomic groups.
    return re.compile(
        rb"""<%(p)bc ( \ r="([A-Z]+)([0-9]+)" (?: (?:\ s="[0-9]+")? (?:\ t="n")? () (?=>) | [^>]*? ) | (?:\s[^>]*?)? )
               (?: /> | > ( <%(p)bv>(-?[0-9.]{1,40})</%(p)bv> | [^<]*+ (?>(?:<(?!/%(p)bc\s*>)[^<]*+)*) ) </%(p)bc\s*> )
             | <%(p)brow ( (?:\s[^>]*?)? ) (/?) >
             | </%(p)brow\s*>"""
        % {b"p": prefix},
        re.X,
    )


class StoredCell(NamedTuple):
    start: int
    end: int
    attributes: bytes
    content: bytes
    value: Cell


@dataclass(slots=True)
class StoredRow:
    start: int
    end: int
    """Where its closing tag starts; for <row/>, where the tag ends."""
    raw_attributes: bytes
    self_closed: bool

    @property
    def attributes(self) -> dict[bytes, bytes]:
        return attributes(self.raw_attributes)


@dataclass(slots=True)
class Formula:
    text: str
    """Empty for a what-if data table, which has none."""
    xml: bytes
    area: Area | None = None
    """The cells that an array formula or a data table fills."""
    spills: bool = False
    shared: bool = False


class Sheet:
    def __init__(self, name: str, part: str, xml: bytes, strings: Sequence[str], epoch: datetime) -> None:
        self.name, self.part, self.xml = name, part, xml
        self.hidden = False
        self._strings, self._epoch = strings, epoch
        self.cells: dict[Position, StoredCell] = {}
        self.rows: dict[int, StoredRow] = {}
        self.formulas: dict[Position, Formula] = {}
        opening = _SHEET_DATA.search(xml)
        if opening is None:
            raise damaged(f"シート「{name}」にセルの部分がありません")
        self.prefix, self.data_tag = opening[1], opening
        self.data_end = opening.end() if opening[2] else xml.rindex(b"</%bsheetData" % self.prefix)
        self._read_cells()

    def value(self, position: Position) -> Cell:
        cell = self.cells.get(position)
        return None if cell is None else cell.value

    def place(self, where: Position | Area) -> str:
        return f"{self.name}!{where if isinstance(where, Area) else address(*where)}"

    @cached_property
    def merges(self) -> list[Area]:
        found = element("mergeCell").findall(self.xml, self.data_end)
        return [self._area(attributes(raw).get(b"ref", b"")) for raw, _ in found]

    def merge_at(self, position: Position) -> Area:
        """The merged cell that a position lies in, or that one cell."""
        merges = self._merges_by_row.get(position[0], ())
        return next((merge for merge in merges if merge.holds(position)), Area.at(position))

    @cached_property
    def _merges_by_row(self) -> dict[int, list[Area]]:
        by_row: dict[int, list[Area]] = {}
        last = max(self.rows, default=0) + _ROWS_BEYOND_THE_LAST
        for merge in self.merges:
            for row in range(merge.top, min(merge.bottom, last) + 1):
                by_row.setdefault(row, []).append(merge)
        return by_row

    def beside(self, position: Position) -> Cell:
        """The stored value to the right of a cell, where its unit is usually written."""
        return self.value((position[0], self.merge_at(position).right + 1))

    def label_of(self, position: Position) -> str:
        """The nearest constant text to the left of a cell."""
        row, column = position
        for left in range(column - 1, max(column - _LABEL_REACH, 0), -1):
            text = self.value((row, left))
            if isinstance(text, str) and (row, left) not in self.formulas and _WORD.search(text):
                return " ".join(text.split())
        return ""

    @cached_property
    def hidden_rows(self) -> list[int]:
        return [number for number, row in self.rows.items() if is_true(row.attributes.get(b"hidden"))]

    @cached_property
    def extent(self) -> Position:
        """The last row and column that hold a value or a formula."""
        used = [position for position, cell in self.cells.items() if cell.value is not None]
        used += [(f.area.bottom, f.area.right) if f.area else at for at, f in self.formulas.items()]
        return max((row for row, _ in used), default=1), max((column for _, column in used), default=1)

    def _area(self, text: bytes) -> Area:
        try:
            return Area.parse(text.decode())
        except ValueError:
            raise damaged(f"シート「{self.name}」の範囲 {text.decode()} を読めません") from None

    @collector_paused()
    def _read_cells(self) -> None:
        row = column = 0
        leaders: dict[bytes, tuple[Position, list[Token]]] = {}
        followers: list[tuple[Position, bytes]] = []
        cells, digits_of_row = self.cells, b""
        try:
            for match in _cells_and_rows(self.prefix).finditer(self.xml, self.data_tag.end(), self.data_end):
                raw, letters, digits, numeric, content, number, row_raw, self_closed = match.groups()
                if raw is None:
                    if row_raw is None:
                        self.rows[row].end = match.start()
                        continue
                    numbered = _ROW_NUMBER.search(row_raw)
                    row, column = int(numbered[1]) if numbered else row + 1, 0
                    if not 0 < row <= LAST_ROW:
                        raise ValueError
                    digits_of_row = b"%d" % row
                    self.rows[row] = StoredRow(*match.span(), row_raw, bool(self_closed))
                    continue
                if letters is None and (at := _ADDRESS.search(raw)):
                    letters, digits = at.groups()
                if letters and digits != digits_of_row:
                    row, digits_of_row = self._renumbered(row, int(digits)), digits
                column = column_number(letters.decode()) if letters else column + 1
                if column > LAST_COLUMN:
                    raise ValueError
                if number and numeric is not None:
                    value: Cell = float(number)
                else:
                    value = self._value(raw, content) if content else None
                    if content and b"f" in content and (found := _FORMULA.search(content)):
                        self._read_formula((row, column), raw, found, leaders, followers)
                cells[row, column] = StoredCell(*match.span(), raw, content or b"", value)
            for (row, column), index in followers:
                (top, left), tokens = leaders[index]
                self.formulas[row, column].text = shifted(tokens, row - top, column - left)
        except (ValueError, LookupError):
            raise damaged(f"シート「{self.name}」の {row} 行 {column} 列を読めません") from None

    def _renumbered(self, assumed: int, stated: int) -> int:
        """A row without a number takes that of its cells."""
        if stated != assumed and (b"r" in self.rows[assumed].attributes or not 0 < stated <= LAST_ROW):
            raise ValueError
        self.rows[stated] = self.rows.pop(assumed)
        return stated

    def _read_formula(
        self,
        position: Position,
        cell_attributes: bytes,
        found: re.Match[bytes],
        leaders: dict[bytes, tuple[Position, list[Token]]],
        followers: list[tuple[Position, bytes]],
    ) -> None:
        given = attributes(found[1]) if found[1] else {}
        kind = given.get(b"t")
        formula = Formula(unescape(found[2] or b"").removeprefix("="), found[0], shared=kind == b"shared")
        if kind in (b"array", b"dataTable"):
            area = self._area(given[b"ref"]) if b"ref" in given else Area.at(position)
            if area.corner != position:
                raise ValueError
            formula.area, formula.spills = area, b"cm" in attributes(cell_attributes)
        elif formula.shared and formula.text:
            leaders[given[b"si"]] = (position, tokenize(formula.text))
        elif formula.shared:
            followers.append((position, given[b"si"]))
        elif not formula.text:
            return
        self.formulas[position] = formula

    def _value(self, raw: bytes, content: bytes) -> Cell:
        typed = _TYPE.search(raw)
        kind = typed[1] if typed else b"n"
        if kind == b"inlineStr":
            return plain_text(content)
        found = _VALUE.search(content)
        if found is None:
            return None
        text = found[2] or b""
        if kind == b"str":
            return unescape(text)
        if not (text := text.strip()):
            return None
        if kind == b"s":
            return self._strings[int(text)]
        if kind == b"b":
            return is_true(text)
        if kind == b"e":
            return CellError(text.decode())
        if kind == b"d":
            return self._serial(text.decode())
        number = float(text)
        return number if isfinite(number) else CellError("#NUM!")

    def _serial(self, iso: str) -> float:
        dated = iso if "-" in iso[:5] else f"{self._epoch.date()}T{iso.removeprefix('T')}"
        return (datetime.fromisoformat(dated).replace(tzinfo=None) - self._epoch) / timedelta(days=1)
