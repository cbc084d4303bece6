"""The rows of a table that are no plain data: totals, footnotes, sub-headings, dittos and merged cells."""

import re
from collections.abc import Sequence
from enum import Enum
from functools import lru_cache
from itertools import pairwise, zip_longest
from typing import Any

from kiso_calc.core import InputError
from kiso_calc.core.text import normalize
from kiso_udfs.inputs.cells import is_blank
from kiso_udfs.inputs.choices import Choice
from kiso_udfs.inputs.header import SEARCH_ROWS, Cells, HeaderReader

_LABEL_COLUMNS = 3


class Mark(Enum):
    TOTAL = r"[(\[【<]?(?:[Σ∑]|計|総計|.{0,10}[小合]計|(?i:(?:sub)?total))(?:[Σ∑]|\([Σ∑]\))?[)\]】>:]?"
    DITTO = r"〃|同上|々|''|\"|”|仝|↑"
    TO = r"[~〜]"
    ASIDE = r"(?:[※*■●◆【<〈《]|\(?注[\d):】]|[(\[]?単位[:は]).*"


@lru_cache(maxsize=4096)
def mark_of(text: str) -> Mark | None:
    word = normalize(text)
    return next((mark for mark in Mark if re.fullmatch(mark.value, word)), None)


def upright(rows: Sequence[Cells], header: HeaderReader) -> tuple[Sequence[Cells], list[str]] | None:
    """A table whose names run down a column, turned, and its titles. None if they run along a row."""
    across = 0
    for cells in rows[:SEARCH_ROWS]:
        if (across := max(across, header.distinct(cells))) > 2:
            return None
    columns = (
        [cells[i] for cells in rows[: 5 * SEARCH_ROWS] if i < len(cells)] for i in range(_LABEL_COLUMNS)
    )
    if max(map(header.distinct, columns)) <= max(across, 1):
        return None
    titles = [cells for cells in rows if not header.distinct(cells) and _is_title(cells)]
    turned = list(zip_longest(*(cells for cells in rows if not any(cells is title for title in titles))))
    return turned, [cell for cells in titles for cell in cells if isinstance(cell, str)]


def side_by_side(
    rows: Sequence[Cells], header: HeaderReader, groups: Sequence[Choice]
) -> list[tuple[str, list[Cells]]]:
    """The same columns under 橋軸方向 and again under 直角方向: each label, and the table without the others."""
    for at, (labels, names) in enumerate(pairwise(rows[:SEARCH_ROWS])):
        if header.count(names) < header.distinct(names) + 2:
            continue
        starts = [i for i, c in enumerate(labels) if isinstance(c, str) and any(g.find(c) for g in groups)]
        if len(starts) < 2:
            break
        parts = [range(start, start + starts[1] - starts[0]) for start in starts]
        if any(a.stop != b.start for a, b in pairwise(parts)):
            break
        every = range(starts[0], parts[-1].stop)
        top = [*rows[:at], _only(labels, range(0), every)]
        return [
            (str(labels[part.start]), [*top, *(_only(cells, part, every) for cells in rows[at + 1 :])])
            for part in parts
        ]
    return []


def _only(cells: Cells, part: range, every: range) -> Cells:
    """A row without the other parts' cells. A case that has forces in those alone is none of this part's."""
    filled = [i for i, cell in enumerate(cells) if i in every and not is_blank(cell)]
    if part and filled and not any(i in part for i in filled):
        return []
    return [None if i in every and i not in part else cell for i, cell in enumerate(cells)]


def _is_title(cells: Cells) -> bool:
    filled = [cell for cell in cells if not is_blank(cell)]
    return len(filled) == 1 or any(isinstance(c, str) and mark_of(c) is Mark.ASIDE for c in filled)


def spelled_out(cells: Cells, above: Cells) -> list[object]:
    """A row with its dittos replaced, and `0.0 | ～ | 2.0` as one cell."""
    row = list(cells)
    for i, cell in enumerate(cells):
        mark = mark_of(cell) if isinstance(cell, str) else None
        if mark is Mark.DITTO and i < len(above) and not is_blank(above[i]):
            row[i] = above[i]
        elif mark is Mark.TO and 0 < i < len(row) - 1 and not is_blank(row[i - 1]):
            row[i - 1 : i + 2] = f"{row[i - 1]}~{'' if is_blank(row[i + 1]) else row[i + 1]}", None, None
    return row


def fill_down(field: Choice, values: Sequence[Any], told_apart: bool, are_blank: bool) -> list[Any]:
    """The values of a partly blank column, which is how merged cells arrive.

    A blank may be merged with the cell above or stand for the default. `told_apart` is whether the blank rows
    have something else that tells them from the row above. Without `are_blank` one has words that are not understood,
    as 施工時 under 暴風時, and is no merged cell.
    """
    filled, last = [], None
    for value in values:
        filled.append(last := last if value is None else value)
    given = [value for value in values if value is not None]
    is_merged = are_blank and values[0] is not None and all(a != b for a, b in pairwise(given))
    if field.required:
        return filled if is_merged and told_apart else list(values)
    by_default = [field.default if value is None else value for value in values]
    if [field.default if value is None else value for value in filled] == by_default:
        return by_default
    if is_merged and field.default in given:
        return filled
    if values[0] is None and values[-1] is not None and field.default not in given:
        return by_default
    raise InputError(
        f"「{field.label}」の列の空欄が、上の行と同じ（セルの結合）か「{field.show(field.default)}」か分かりません。"
        "すべての行に入力してください。"
    )
