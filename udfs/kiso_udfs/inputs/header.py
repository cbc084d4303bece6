"""The header of a table, which may take several rows: groups, names, symbols and units."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from kiso_calc.core import InputError
from kiso_calc.core.text import normalize, quoted
from kiso_udfs.inputs.cells import CellError, is_blank
from kiso_udfs.inputs.fields import Field
from kiso_udfs.inputs.names import FieldIndex, conversion_advice, resembles
from kiso_udfs.inputs.numbers import Number
from kiso_udfs.inputs.units import agreed_unit, is_unit, split_unit

Column = tuple[int, Field, str]
"""Position in the range, field, and the unit that is written in the header."""
Cells = Sequence[object]

SEARCH_ROWS = 20
_ROWS_ABOVE, _ROWS_BELOW = 2, 3
_PLAIN_SYMBOL = re.compile(r"[A-Za-z]i?")
_OTHER_VALUE = re.compile("(?:試験|推定|一般|参考|実測|最[大小])値$|範囲$")
_LEVEL2_DE = "レベル2の値は「DEタイプⅠ」と「DEタイプⅡ」の列に入力してください。"
_BRACKETS = "([〔【"


class Stray(NamedTuple):
    """A column that is not read, and the fields that the table lacks and that it resembles."""

    position: int
    heading: str
    resembled: Sequence[Field]


class Header(NamedTuple):
    columns: Sequence[Column]
    strays: Sequence[Stray]
    spanning: Sequence[str]
    """Labels merged over several columns."""
    captions: Sequence[str] = ()
    """The text above the header."""


class _Heading(NamedTuple):
    """What stands over one column."""

    group: str
    """A label merged over this column and its neighbours."""
    labels: list[str]
    units: list[str]


def _is_caption(text: str) -> bool:
    return normalize(text).lstrip("([").startswith("単位:")


def _text(cells: Cells, i: int) -> str:
    cell = cells[i] if i < len(cells) else None
    return cell if isinstance(cell, str) and not is_blank(cell) and not _is_caption(cell) else ""


def _merged(cells: Cells, i: int) -> str:
    """The text of a cell, or of the one on its left that may be merged over it."""
    return next((text for j in range(i, -1, -1) if (text := _text(cells, j))), "")


class HeaderReader:
    def __init__(self, label: str, fields: Sequence[Field], needed: Sequence[Field]) -> None:
        self.label, self.fields, self.index, self._needed = label, fields, FieldIndex(fields), needed
        self._known: dict[tuple[object, ...], tuple[int, int, Header]] = {}

    def count(self, cells: Cells) -> int:
        """How many cells of a row name a field."""
        match = self.index.match
        return len([cell for cell in cells if isinstance(cell, str) and match(cell)])

    def distinct(self, cells: Cells) -> int:
        """How many fields they name."""
        match = self.index.match
        return len({found[0] for cell in cells if isinstance(cell, str) and (found := match(cell))})

    def read(self, rows: Sequence[Cells]) -> tuple[int, Header]:
        """Where the data starts, and the columns. Rows above the header are a title."""
        best = at = 0
        for number, cells in enumerate(rows[:SEARCH_ROWS]):
            if best > 1 and self._has_number(cells):
                break
            if (count := self.count(cells)) > best:
                best, at = count, number
        if not best:
            if error := next((c for r in rows[:SEARCH_ROWS] for c in r if isinstance(c, CellError)), None):
                raise InputError(
                    f"{self.label}がエラー（{error.code}）になっています。先に、この表を求める計算のエラーを直してください。"
                )
            names = "、".join(field.label for field in self.fields[:4])
            raise InputError(
                f"{self.label}の見出し行（{names} など）が見つかりません。見出しも範囲に含めてください。"
            )
        first, last = at, at + 1
        while first > max(at - _ROWS_ABOVE, 0) and not self._has_number(rows[first - 1]):
            first -= 1
        while last < min(at + 1 + _ROWS_BELOW, len(rows)) and not self._has_number(rows[last]):
            last += 1
        # Sheets call with the same header again and again, and the search for misspellings is slow.
        key = (
            at - first,
            *(tuple(c if isinstance(c, str | CellError) else None for c in r) for r in rows[first:last]),
        )
        if (known := self._known.get(key)) is None:
            if len(self._known) > 256:
                self._known.clear()
            known = self._known[key] = self._resolve(rows[first:at], rows[at], rows[at + 1 : last])
        above, below, header = known
        if at > above:
            titles = [cell for cells in rows[: at - above] for cell in cells if isinstance(cell, str)]
            header = header._replace(captions=[*titles, *header.captions])
        return at + below, header

    def _has_number(self, cells: Cells) -> bool:
        for cell in cells:
            if isinstance(cell, int | float):
                return True
            if (
                isinstance(cell, str)
                and normalize(cell).lstrip("+-.")[:1].isdigit()
                and not self.index.match(cell)
            ):
                return True
        return False

    def _resolve(
        self, above: Sequence[Cells], main: Cells, below: Sequence[Cells]
    ) -> tuple[int, int, Header]:
        """The number of header rows above `main` and from it down, and what they say."""
        for position, cell in enumerate(main):
            if isinstance(cell, CellError):
                raise InputError(f"{self.label}の見出しの {position + 1} 列目がエラー（{cell.code}）です。")
        # A middle row, such as レベル2 between DE and タイプⅠ, tells nothing by itself: the next one decides.
        band, size, pending = [main], 1, list[Cells]()
        for offset, cells in enumerate(below, 2):
            if all(map(is_blank, cells)):
                continue
            if self._continues([*band, *pending], cells):
                band, size, pending = [*band, *pending, cells], offset, []
            elif pending or self._may_be_data(band, cells):
                break
            else:
                pending = [cells]
        main_at = 0
        for count in range(1, len(above) + 1):
            if self._adds_to([*above[len(above) - count + 1 :], *band], above[-count]):
                main_at = count
        titles = above[: len(above) - main_at]
        headings = self._headings([*above[len(titles) :], *band], main_at)
        columns = [column for i, heading in enumerate(headings) if (column := self._column(i, heading))]
        columns = self._without_seconds(headings, columns)
        self._check(headings, columns)
        spanning = list(dict.fromkeys(heading.group for heading in headings if heading.group))
        rows = (*above, *band)
        captions = [cell for row in rows for cell in row if isinstance(cell, str) and _is_caption(cell)]
        return main_at, size, Header(columns, self._strays(headings, columns, titles), spanning, captions)

    def _may_be_data(self, band: Sequence[Cells], cells: Cells) -> bool:
        named = (
            self.index.match(_text(row, i)) for i in range(len(cells)) if _text(cells, i) for row in band
        )
        return bool(_text(cells, 0)) or any(match and not isinstance(match[0], Number) for match in named)

    def _without_seconds(self, headings: Sequence[_Heading], columns: list[Column]) -> list[Column]:
        """A column under a field's own label outranks one that is only taken for it, as γ does ρt."""

        def is_listed(heading: _Heading) -> bool:
            names = [split_unit(label)[0] for label in (heading.group, *heading.labels) if label]
            joined = ("".join(names), "".join(reversed(names)))
            return any(map(self.index.is_listed, (heading.labels[-1], *joined)))

        listed = {position: field for position, field, _ in columns if is_listed(headings[position])}
        return [column for column in columns if column[0] in listed or column[1] not in listed.values()]

    def _strays(
        self, headings: Sequence[_Heading], columns: Sequence[Column], titles: Sequence[Cells]
    ) -> list[Stray]:
        read = {position: field for position, field, _ in columns}
        lacking = [f for f in self.fields if f not in read.values() and not f.is_replaceable]
        strays = []
        for i, heading in enumerate(headings):
            if i not in read:
                labels = [heading.group, *heading.labels] if heading.labels else [_text(r, i) for r in titles]
                text = " ".join(" ".join(labels).split())
                full = text + "".join(f"({normalize(unit).strip('()')})" for unit in heading.units[:1])
                over = [_text(row, i) for row in titles if i and "単位" not in _text(row, i)]
                # 試験値 beside the 採用値 that is read is more of that field, and no other.
                beside = self.index.match(heading.group) if _OTHER_VALUE.search(text) else None
                others = [] if beside and beside[0] in read.values() else lacking
                resembled = [f for f in others if any(resembles(t, f) for t in (full, *over) if t)]
                strays.append(Stray(i, text or f"{i + 1} 列目", resembled))
        return strays

    def _joined(self, upper: str, lower: str) -> Field | None:
        """The field that two labels name together, as 深度 over 上端 does."""
        a, b = split_unit(upper)[0], split_unit(lower)[0]
        found = [
            m[0]
            for text in (b + a, a + b)
            if a and b and a[0] not in _BRACKETS and (m := self.index.match(text))
        ]
        return found[0] if found else None

    def _continues(self, band: Sequence[Cells], cells: Cells) -> bool:
        """Whether a row without numbers is more of the header, and not a row of data."""
        upper = ""
        for i in range(len(cells)):
            own = next((text for row in reversed(band) if (text := _text(row, i))), "")
            upper, text = own or upper, _text(cells, i)
            named = self.index.match(own)
            if not text or (named and not isinstance(named[0], Number)):
                continue  # Under a column of names or choices, any word may be data.
            if is_unit(text) and (named or text[0] in "([（［"):
                return True
            if any(self._joined(over, text) for over in (upper, *(_merged(row, i) for row in band))):
                return True
            if self.index.match(text) and (named or not own):
                return True
        return False

    def _adds_to(self, band: Sequence[Cells], cells: Cells) -> bool:
        """Whether the row above is a part of the header, and not a title."""
        present = {m[0] for row in band for i in range(len(row)) if (m := self.index.match(_text(row, i)))}
        upper = ""
        for i in range(max(len(cells), len(band[0]))):
            own, lower = _text(cells, i), _text(band[0], i)
            upper = own or upper
            if any(self._joined(upper, _text(row, i)) for row in band):
                return True
            # A unit over some columns, as in 作用力(tf) beside another group, is theirs and not the table's.
            if is_unit(split_unit(own)[1]) and sum(bool(_text(cells, j)) for j in range(len(cells))) > 1:
                return True
            named = self.index.match(own)
            if named and ((named[0] not in present and not self.index.match(lower)) or named[1]):
                return True
        return False

    def _is_unit_row(self, band: Sequence[Cells], r: int) -> bool:
        """Decides whether N is newtons or a symbol."""
        texts = [text for i in range(len(band[r])) if (text := _text(band[r], i))]
        units = [text for text in texts if is_unit(text)]
        return bool(units) and not any(self.index.match(t) for t in texts if t not in units)

    def _headings(self, band: Sequence[Cells], main_at: int) -> list[_Heading]:
        unit_rows = {r for r in range(main_at + 1, len(band)) if self._is_unit_row(band, r)}
        headings: list[_Heading] = []
        for i in range(max(map(len, band))):
            heading = _Heading("", [], [])
            for r, cells in enumerate(band):
                if text := _text(cells, i):
                    bracketed = normalize(text)[0] in _BRACKETS and normalize(text)[-1] in ")]〕】"
                    is_symbol = self.index.match(normalize(text).strip("()") if bracketed else text)
                    unit = r in unit_rows or (r > 0 and (bracketed or is_unit(text)) and not is_symbol)
                    (heading.units if unit else heading.labels).append(text)
            # A merged cell holds its text in its first column alone.
            if heading.labels and not _text(band[0], i) and headings:
                left = headings[-1]
                if not left.group and len(left.labels) > 1 and _text(band[0], i - 1):
                    left = headings[-1] = _Heading(left.labels[0], left.labels[1:], left.units)
                heading = heading._replace(group=left.group)
            headings.append(heading)
        return headings

    def _column(self, position: int, heading: _Heading) -> Column | None:
        if not heading.labels:
            return None
        *uppers, lowest = filter(None, (heading.group, *heading.labels))
        whole = "".join(split_unit(label)[0] for label in uppers)
        field = next(
            filter(None, (self._joined(upper, lowest) for upper in (whole, *reversed(uppers)))), None
        )
        carriers = [*uppers, lowest]
        if field is None and (match := self.index.match(lowest)):
            # Of a group that is no field, or another one, only a unit is taken over.
            field, carriers = match[0], [*(u for u in uppers if is_unit(split_unit(u)[1])), lowest]
        if field is None and uppers and not heading.group and (match := self.index.match(uppers[-1])):
            plain = _PLAIN_SYMBOL.fullmatch(split_unit(lowest)[0]) or not isinstance(match[0], Number)
            field = match[0] if plain else None
        if field is None or not isinstance(field, Number):
            return None if field is None else (position, field, "")
        unit = ""
        try:
            for label in carriers:
                match = self.index.match(label)
                unit = agreed_unit(unit, match[1] if match else split_unit(label)[1], field.unit)
            for written in heading.units:
                if is_unit(written) or self.index.names.get(normalize(written).strip("()")) is not field:
                    unit = agreed_unit(unit, written, field.unit)
        except InputError as error:
            raise InputError(f"{self.label}の「{field.label}」の列：{error}") from None
        return position, field, unit

    def _check(self, headings: Sequence[_Heading], columns: Sequence[Column]) -> None:
        present = [field for _, field, _ in columns]
        for field in present:
            if present.count(field) > 1:
                first, second, *_ = (position + 1 for position, f, _ in columns if f is field)
                raise InputError(
                    f"{self.label}に「{field.label}」の列が 2 つあります（{first} 列目と {second} 列目）。"
                    + (_LEVEL2_DE if field.label == "DE" else "")
                )
        used = {position for position, _, _ in columns}
        for position, heading in enumerate(headings):
            labels = [] if position in used else list(filter(None, (heading.group, *heading.labels)))
            # Unused columns are fine, but a misspelt one would silently become an estimate.
            for label in labels:
                near = self.index.misspelt(split_unit(label)[0])
                meant = self.index.names.get(near) if near else None
                if meant and meant not in present and not meant.is_replaceable:
                    if advice := conversion_advice(label, meant):
                        raise InputError(f"{self.label}の見出し{quoted(label)}の列は読めません。{advice}")
                    raise InputError(
                        f"{self.label}の見出し{quoted(' '.join(labels))}は「{near}」ではありませんか。"
                        "計算に使わない列なら、別の名前にしてください。"
                    )
        for field in self._needed:
            if field not in present:
                raise InputError(f"{self.label}に「{field.label}」の列がありません。")
