"""The made-up site that the ground templates share."""

from collections.abc import Sequence

from kiso_udfs.common.soil import SOIL
from kiso_udfs.common.spt_table import SPT
from kiso_workbooks.layout import Book, Call, Rows

_BLOWS = [6, 6, 7, 9, 8, 11, 3, 2, 3, 10, 12, 14, 13, 7, 8, 9, 27, 32, 36, 44]
TESTS: Rows = [
    ["開始深度", "打撃回数", "貫入量"],
    *([depth + 0.15, blows, 30] for depth, blows in enumerate(_BLOWS, 1)),
    *([depth + 0.15, 50, penetration] for depth, penetration in enumerate((24, 18, 21, 12), 21)),
]
_HEADER = ["下端深度", "土質", "土質区分", "N値", "γ", "c", "FC", "Ip", "D50", "D10", "年代"]
_LAYERS: Rows = [
    [1.8, "盛土", "砂質土", 6, 18.0, None, None, None, None, None, None],
    [6.8, "細砂", None, 8.2, 18.0, None, 12, None, 0.21, 0.06, "沖積"],
    [9.9, "シルト", None, 2.6, 16.0, 30, 88, 24, 0.02, None, "沖積"],
    [13.7, "貝殻片混じりシルト質砂", None, 12.2, 18.5, None, 28, None, 0.14, 0.02, "沖積"],
    [16.8, "粘土", None, 8, 17.0, 60, 95, 38, None, None, "洪積"],
    [20.7, "砂", None, 34.7, 19.0, None, 8, None, 0.35, 0.09, "洪積"],
    [25.0, "砂礫", None, 50, 20.0, None, None, None, None, None, "洪積"],
]


def layers(*columns: str) -> Rows:
    return [columns, *([row[_HEADER.index(column)] for column in columns] for row in _LAYERS)]


def layer_room(book: Book) -> int:
    return max(30, len(book.site.soil) + 5 if book.site else 0)


def spt_room(book: Book) -> int:
    return max(50, len(book.site.tables.get(SPT.label, ())) + 5 if book.site else 0)


def soil_width(book: Book, columns: Sequence[str]) -> int:
    """The number of columns that the input table can fill."""
    labels = [*columns, *(map(str, book.site.soil[0]) if book.site else ())]
    return len({match[0] for label in labels if (match := SOIL.index.match(label))})


def whole_soil_table(book: Book, analysis: Call, columns: Sequence[str], room: int) -> Call:
    return Call("KISO_FIT", analysis.item("地層表"), room + 1, soil_width(book, columns))
