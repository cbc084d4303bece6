"""A table: a range with a header row, whose columns are found by name."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from kiso_calc.core import InputError
from kiso_calc.core.text import normalize, quoted
from kiso_udfs.inputs.captions import captioned_unit, units_in
from kiso_udfs.inputs.cells import CellError, as_rows, is_blank, require_whole
from kiso_udfs.inputs.choices import Choice
from kiso_udfs.inputs.fields import REQUIRED, Argument, Field
from kiso_udfs.inputs.header import SEARCH_ROWS, Cells, Column, HeaderReader, Stray
from kiso_udfs.inputs.names import conversion_advice
from kiso_udfs.inputs.numbers import Number
from kiso_udfs.inputs.table_layout import Mark, fill_down, mark_of, side_by_side, spelled_out, upright
from kiso_udfs.inputs.unused import Unused

Row = dict[str, Any]

_NAMES_PER_NOTE = 6
_NUMERIC = re.compile(r"\D{0,4}\d[\d.,/:~]*\D{0,6}")
_OF_A_SITE = re.compile(
    r"孔[番名N]|ボーリング|(?i:Bor|^BH)|地点|^(?:調査|設置)?位置$|^(?:下部工|橋台|橋脚)名?$"
)


class Rows(list[Row]):
    """A table's rows, with what reading them found."""

    notes: Sequence[str] = ()
    skipped: Sequence[str] = ()
    """The headings of the filled columns that were not read."""
    as_typed: Sequence[Row] = ()
    """The rows without their defaults, in a table that has any."""


class Table(Argument):
    """`make` receives the rows: for each, a dict of field name to value.

    A blank cell or absent column is left out of its row's dict if the field's default is None, so a
    row suits a dataclass with optional fields. From Python, a list of dicts or a DataFrame will do.

    `contradictions` maps what a title or a footnote must not say, as a pattern, to the reason.
    A table `of_one_site` refuses rows that a column such as 孔番 gives to several.
    """

    is_range = True

    def __init__(
        self,
        name: str,
        label: str,
        fields: Sequence[Field],
        make: Callable[[list[Row]], Any],
        *,
        max_rows: int = 500,
        help: str = "",
        default: Any = REQUIRED,
        unused: Sequence[Unused] = (),
        contradictions: Mapping[str, str] | None = None,
        of_one_site: bool = False,
    ) -> None:
        super().__init__(name, label, help=help, default=default)
        self.fields, self.make, self.max_rows, self.unused = tuple(fields), make, max_rows, unused
        self.contradictions, self.of_one_site = contradictions or {}, of_one_site
        self.screened = [f for f in self.fields if isinstance(f, Number) and f.is_screened]
        self.groups = [f for f in self.fields if isinstance(f, Choice) and f.groups_rows]
        self.needed = [f for f in self.fields if f.required and f not in self.groups]
        self.defaults = {f.name: f.default for f in self.fields if not f.required and f.default is not None}
        self.header = HeaderReader(label, self.fields, self.needed)
        self.index = self.header.index

    def parse(self, value: object) -> Rows:
        rows = as_rows(_from_python(value), self.label)
        if len(rows) == 1 and len(rows[0]) == 1:
            if isinstance(rows[0][0], CellError):
                raise InputError(f"{self.label}：セルがエラー（{rows[0][0].code}）です。")
            if not self.required and (is_blank(rows[0][0]) or rows[0][0] == 0):
                return Rows()
            raise InputError(f"{self.label}には、見出し行を含む表の範囲を指定してください。")
        require_whole(rows, self.label)
        turned = upright(rows, self.header)
        grid, titles = turned or (rows, [])
        place = "列目" if turned else "行目"
        parts = side_by_side(grid, self.header, self.groups) if self.groups else []
        if not parts:
            return _Reading(self, grid, titles, place).rows()
        return _joined([_Reading(self, part, titles, place, label).rows() for label, part in parts])

    def header_size(self, rows: Sequence[Sequence[object]]) -> int:
        """How many of this table's columns the best of the first rows names."""
        return max((self.header.count(cells) for cells in rows[:SEARCH_ROWS]), default=0)

    def build(self, parsed: list[Row]) -> Any:
        if parsed:
            return self.make(parsed)
        if self.required:
            raise InputError(f"{self.label}にデータの行がありません。")
        return self.default

    def describe(self) -> str:
        return f"{self.label}（見出し行を含む範囲）。{self.help}{'' if self.required else '省略可。'}"


def _joined(parts: Sequence[Rows]) -> Rows:
    rows = Rows(row for part in parts for row in part)
    rows.as_typed = [row for part in parts for row in part.as_typed]
    rows.notes = list(dict.fromkeys(note for part in parts for note in part.notes))
    rows.skipped = list(dict.fromkeys(heading for part in parts for heading in part.skipped))
    return rows


class _Reading:
    """One range on its way to rows. `over` is the label of one of several parts that stand side by side."""

    def __init__(
        self, table: Table, grid: Sequence[Cells], titles: Sequence[str], place: str, over: str = ""
    ) -> None:
        self.table, self.place, self.over, self.notes = table, place, over, list[str]()
        start, self.header = table.header.read(grid)
        self.captions = [*titles, *self.header.captions]
        self.data: list[tuple[int, Cells]] = []
        self.sub_headings: list[tuple[int, str]] = []
        """Each with the number of data rows before it."""
        self._sort_rows(grid, start)

    def _sort_rows(self, grid: Sequence[Cells], start: int) -> None:
        data, head, grouped = self.data, grid[:start], bool(self.table.groups)
        for number, cells in enumerate(grid[start:], start + 1):
            if type(cells) is list and cells.count(None) == len(cells):
                continue  # Most of a template's room is unused.
            texts, marked = 0, False
            for cell in cells:
                if type(cell) is str and cell:
                    texts += 1
                    marked = marked or mark_of(cell) is not None
            if (marked or grouped) and self._is_aside(cells):
                continue
            if texts > 1 and cells in head:
                continue  # The header again, after a sub-heading or a page break.
            data.append((number, spelled_out(cells, data[-1][1] if data else ()) if marked else cells))

    def _is_aside(self, cells: Cells) -> bool:
        filled = [cell for cell in cells if not is_blank(cell)]
        texts = [cell for cell in filled if isinstance(cell, str)]
        if any(mark_of(text) is Mark.TOTAL for text in texts) and not self._is_a_case(cells):
            self.notes.append(f"{self.table.label}の合計の行は、データとして読んでいません。")
            return True
        plain = [text for text in texts if mark_of(text) is not Mark.ASIDE]
        if len(texts) < len(filled) or len(plain) > 1 or not texts:
            return False
        if plain and not any(group.spot(plain[0]) for group in self.table.groups):
            return False
        self.sub_headings += [(len(self.data), text) for text in texts]
        return True

    def _is_a_case(self, cells: Cells) -> bool:
        """A load case may be called 合計. It has its own 設計状況, which a row of totals lacks."""
        return any(
            field.required
            and field in self.table.groups
            and isinstance(field, Choice)
            and field.spot(str(cells[i]))
            for i, field, _ in self.header.columns
            if i < len(cells)
        )

    def rows(self) -> Rows:
        table, columns = self.table, self._columns()
        rows, sources = Rows(), []
        for at, (number, cells) in enumerate(self.data):
            if row := self._read_row(cells, columns, number):
                rows.append(row)
                sources.append(at)
                if len(rows) > table.max_rows:
                    raise InputError(f"{table.label}の行が多すぎます（上限 {table.max_rows} 行）。")
        for group in table.groups if rows else ():
            self._settle(group, rows, sources)
        if table.defaults:
            rows.as_typed = list(rows)
            rows[:] = [{**table.defaults, **row} for row in rows]
        if self.header.strays:
            rows.skipped = [stray.heading for stray in self.header.strays if self._is_skipped(stray)]
            for i in range(0, len(rows.skipped), _NAMES_PER_NOTE):
                names = "".join(map(quoted, rows.skipped[i : i + _NAMES_PER_NOTE]))
                self.notes.append(f"{table.label}の列{names}は読んでいません。")
        rows.notes = self.notes
        return rows

    def _columns(self) -> Sequence[Column]:
        """With the units that titles and footnotes state."""
        if not (self.captions or self.sub_headings):
            return self.header.columns
        texts = [*self.captions, *(text for _, text in self.sub_headings)]
        for pattern, why in self.table.contradictions.items():
            if told := next((text for text in texts if re.search(pattern, normalize(text))), None):
                raise InputError(f"{self.table.label}に{quoted(told)}とあります。{why}")
        units = [unit for text in texts for unit in units_in(text)]
        columns = []
        for position, field, unit in self.header.columns:
            try:
                stated = "" if unit else captioned_unit(field, units)
                if any(
                    0 < at < len(self.data) and captioned_unit(field, units_in(text)) and not unit
                    for at, text in self.sub_headings
                ):
                    raise InputError("表の途中で単位を変えることはできません。見出しに書いてください。")
            except InputError as error:
                raise InputError(f"{self.table.label}の「{field.label}」の列：{error}") from None
            if stated:
                self.notes.append(f"{self.table.label}の{field.label}は、表題により {stated} で読みました。")
            columns.append((position, field, unit or stated))
        return columns

    def _read_row(self, cells: Cells, columns: Sequence[Column], number: int) -> Row:
        row: Row = {}
        width = len(cells)
        try:
            for position, field, unit in columns:
                cell = cells[position] if position < width else None
                if cell is None:
                    continue
                if type(cell) is float or type(cell) is int:
                    row[field.name] = field.convert(cell, unit)
                elif not is_blank(cell):
                    row[field.name] = (
                        field.convert(cell, unit) if type(cell) is str else field.read(cell, unit)
                    )
            if row:
                for field in self.table.needed:
                    if field.name not in row:
                        raise InputError("値がありません。")
        except InputError as error:
            raise InputError(f"{self._at(number, field)}{error}") from None
        return row

    def _at(self, number: int, field: Field) -> str:
        return f"{self.table.label}の {number} {self.place}、「{field.label}」の{'列' if self.place == '行目' else '行'}："

    def _is_skipped(self, stray: Stray) -> bool:
        """Refuses a filled column that looks like an input which the table lacks."""
        cells = [c[stray.position] for _, c in self.data if stray.position < len(c)]
        filled = [cell for cell in cells if not is_blank(cell)]
        if filled and any(all(isinstance(c, str) and g.find(c) for c in filled) for g in self.table.groups):
            return False
        if self.table.of_one_site and _OF_A_SITE.search(normalize(stray.heading)):
            sites = [s for s in dict.fromkeys(map(str, filled)) if re.search(r"\d|[左右]岸|[起終]点", s)]
            if len(sites) > 1:
                raise InputError(
                    f"{self.table.label}の列{quoted(stray.heading)}に{quoted(sites[0])}と{quoted(sites[1])}があります。"
                    "1 地点の行だけを範囲にしてください。"
                )
        numeric = any(isinstance(c, int | float) or _NUMERIC.fullmatch(normalize(str(c))) for c in filled)
        meant = [f for f in stray.resembled if (numeric if isinstance(f, Number) else filled)]
        if advice := next(filter(None, (conversion_advice(stray.heading, f) for f in meant)), ""):
            raise InputError(f"{self.table.label}の見出し{quoted(stray.heading)}の列は読めません。{advice}")
        if meant:
            raise InputError(
                f"{self.table.label}の見出し{quoted(stray.heading)}の列は読めません。"
                f"{'か'.join(f'「{f.label}」' for f in meant[:3])}の値なら見出しをその名前に、"
                "計算に使わない列なら「備考」などにしてください。"
            )
        return bool(filled)

    def _settle(self, group: Choice, rows: Sequence[Row], sources: Sequence[int]) -> None:
        """Finds a value such as the direction for the rows whose own cell does not give it."""
        if all(group.name in row for row in rows):
            return
        try:
            values = [
                row.get(group.name) or self._stated(group, at) for row, at in zip(rows, sources, strict=True)
            ]
            if any(values) and not all(values):
                words = [
                    sum(isinstance(c, str) and not is_blank(c) for c in self.data[at][1]) for at in sources
                ]
                unclear = self._unclear_words(group, values, sources)
                if unclear and group.required:
                    raise InputError(
                        f"{quoted(unclear)}からは{group.label}が決まりません。"
                        f"「{group.label}」の列に、{'、'.join(group.options)} のどれかを入力してください。"
                    )
                values = fill_down(group, values, told_apart=all(words), are_blank=not unclear)
        except InputError as error:
            raise InputError(f"{self.table.label}の{error}") from None
        for row, at, value in zip(rows, sources, values, strict=True):
            if value is None and group.required:
                if all(field is not group for _, field, _ in self.header.columns):
                    raise InputError(f"{self.table.label}に「{group.label}」の列がありません。")
                raise InputError(f"{self._at(self.data[at][0], group)}値がありません。")
            if group.name not in row and value not in (None, group.default):
                row[group.name] = value
                self.notes.append(
                    f"{self.table.label}で{group.label}のない行は、ケース名、小見出し、または上の行から読みました。"
                )

    def _told(self, group: Choice, at: int) -> dict[int, Any]:
        """What the words of a row tell, by their columns."""
        read = {position for position, _, _ in self.header.columns}
        # A remark may mention a direction that is not the row's own.
        return {
            position: found
            for position, cell in enumerate(self.data[at][1])
            if isinstance(cell, str) and (found := (group.spot if position in read else group.find)(cell))
        }

    def _unclear_words(self, group: Choice, values: Sequence[Any], sources: Sequence[int]) -> str:
        """Those of a row without a value, in a column that alone gave the row above its own."""
        telling: list[int] = []
        own = {position for position, field, _ in self.header.columns if field is group}
        for value, at in zip(values, sources, strict=True):
            cells = self.data[at][1]
            filled = {i: str(cell) for i, cell in enumerate(cells) if not is_blank(cell)}
            if value is not None:
                telling = [] if own & filled.keys() else list(self._told(group, at))
            elif telling and all(i in filled for i in telling):
                return filled[telling[0]]
        return ""

    def _stated(self, group: Choice, at: int) -> Any:
        """From the label over its part, else the row's other words, the sub-heading over it, or the title."""
        if found := group.find(self.over) or next(iter(self._told(group, at).values()), None):
            return found
        above = [text for before, text in self.sub_headings if before <= at]
        headings = [text for text in (*self.captions, *self.header.spanning, *above) if "※" not in text]
        return next(filter(None, map(group.spot, reversed(headings))), None)


def _from_python(value: object) -> object:
    """Rows of cells from a DataFrame or a list of dicts."""
    if hasattr(value, "columns") and hasattr(value, "to_dict"):
        frame: Any = value
        if any(frame.index.names):
            frame = frame.reset_index()
        # NaN, NA and NaT are how a DataFrame writes a blank.
        cells = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
        levels = (frame.columns.get_level_values(i) for i in range(frame.columns.nlevels))
        return [*([None if str(n).startswith("Unnamed:") else n for n in names] for names in levels), *cells]
    if isinstance(value, list | tuple) and value and isinstance(value[0], Mapping):
        header = list(dict.fromkeys(key for record in value for key in record))
        return [header, *([record.get(key) for key in header] for record in value)]
    return value
