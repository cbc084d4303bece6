"""The sheets of `kiso design` in a whole design: its conditions, the kinds to compare, and the empty 比較表."""

from collections.abc import Iterable, Mapping, Sequence

from kiso_udfs.inputs import Block, Table
from kiso_workbooks.design import conditions
from kiso_workbooks.design.comparison import LINE_HEIGHT, REMARKS, header
from kiso_workbooks.design.piles import PileDesigns
from kiso_workbooks.design.walls import WallDesigns
from kiso_workbooks.layout import Book, Rows, inputs
from kiso_workbooks.layout.formulas import define_name
from kiso_workbooks.layout.page import BOX, Align, Page, address

_PILE_RANGES = {
    "杭長の刻み": 0.5,
    "列数の下限": 2,
    "橋軸方向の列数の上限": 6,
    "直角方向の列数の上限": 8,
    "杭間隔の候補": 2.5,
    "フーチング厚の下限": 1.5,
    "フーチング厚の刻み": 0.1,
    "主鉄筋径の候補": "D22、D25、D29、D32、D35",
    "主鉄筋の最小間隔": 110,
    "帯鉄筋の候補": "D16@150、D19@150、D22@150、D22@125",
    "板厚の候補": "9、10、11、12、14、16、19、22",
    "フーチングの鉄筋の候補": "D19@250、D22@250、D25@250、D22@125、D25@125、D29@125、D32@125、D35@125",
    "スターラップの候補": "D16@500、D19@500、D22@500、D19@250",
    "フーチングの最小土かぶり": 0.5,
    "適用性が×の工法": "除く",
}
_PILES: Rows = [
    *(["場所打ち", None, diameter, None, None] for diameter in (1.0, 1.2, 1.5)),
    *([method, "鋼管杭", diameter, None, None] for method in ("打込み", "中掘り") for diameter in (0.6, 0.8)),
    *(["鋼管ソイルセメント", None, column, pipe, None] for column, pipe in ((1.0, 0.8), (1.2, 1.0))),
    *(["回転", None, diameter, None, 1.5] for diameter in (0.8, 1.0)),
]
_WALL_RANGES = {
    "段数の上限": 6,
    "第1段の深度の候補": "0.5、1.0",
    "最下段の高さの候補": "1.5、2.0、2.5、3.0",
    "水平間隔の候補": "3、4、5",
    "根入れの割増しの候補": "0、1、2",
    "支保工の部材の候補": "H-300、H-350、H-400、H-500×500",
    "段の最小間隔": 2.0,
    "段の最大間隔": 4.0,
}
_WALLS: Rows = [
    *([name, None] for name in ("Ⅲ型", "Ⅳ型", "ⅤL型", "Ⅲw型", "Ⅳw型")),
    *([name, 1.5] for name in ("H-300×300", "H-350×350")),
]
_HOW = (
    "［kiso］タブの［比較設計］か、コマンド kiso design が読むシートです。照査結果には影響しません。"
    "単価が空欄の間は、同じ工法の中で数量を比べます。"
)
_OF_ONE_LENGTH = "杭長と先端支持力度は、ふつうは空欄です。H24 の打込み杭では両方を入力します。"
_WIDTHS = (4.5, 4.5, 17.0, 43.0, *[9.0] * 7, 19.0, 5.5, 6.5, 30.0)
_CONDITION_WIDTHS = (22.0, 50.0, 7.0, 35.0)
_REMARK_LINES = 5


def _input_page(book: Book, name: str, widths: Sequence[float]) -> Page:
    page = book.page(name, widths)
    page.sheet.sheet_properties.tabColor = "A9D08E"
    return page


def _conditions(book: Book, blocks: Iterable[Block], example: Mapping[str, object], hide: str = "") -> None:
    page = _input_page(book, "比較の条件", _CONDITION_WIDTHS)
    page.remark(_HOW)
    for block in blocks:
        values = {field: example.get(field.label) for field in block.fields if field.label != hide}
        inputs.write_block(page, book.scratch, block.label, inputs.Lines(values, values))


def _kinds(book: Book, table: Table, rows: Rows, how: str = "") -> None:
    page = _input_page(book, table.label, [4.5, 18, *[11] * (len(table.fields) - 1)])
    padded = [[*row, *[None] * (len(table.fields) - len(row))] for row in rows]
    header_row = page.row + 1
    inputs.write_table(page, book.scratch, table.label, table.fields, padded, conditions.MAX_KINDS)
    page.height(header_row, 3 * LINE_HEIGHT + 4)
    page.remark(
        f"1 行が比較表の 1 案です。使えない工法の行は消します。{how}施工単価：{table.fields[-1].help}"
    )


def _comparison(book: Book, quantities: Sequence[str]) -> None:
    page, titles = book.page(conditions.COMPARISON, _WIDTHS), header(quantities)
    page.sheet.sheet_state = "hidden"
    page.heading(conditions.COMPARISON)
    page.put(page.row, 1, None, span=len(titles))
    page.height(page.row, _REMARK_LINES * LINE_HEIGHT + 4)
    define_name(book.workbook, REMARKS, page.sheet.title, address(page.row, 1), "結果")
    top = page.row + 1
    page.height(top, 3 * LINE_HEIGHT + 4)
    page.sheet.print_title_rows = f"{top}:{top}"
    for column, (title, width) in enumerate(zip(titles, _WIDTHS, strict=True), 1):
        page.put(top, column, title.replace("(", "\n("), "center", **inputs.HEADER_LOOK)
        code = (
            "#,##0"
            if title.startswith("工費")
            else "#,##0.0"
            if "(" in title
            else "0.00"
            if title == "比率"
            else "0"
        )
        align: Align = "right" if "(" in title else "left" if width > 10 else "center"
        for row in range(top + 1, top + 1 + conditions.MAX_KINDS):
            page.put(row, column, None, align, border=BOX, number_format=code)
    area = address(top, 1, conditions.MAX_KINDS + 1, len(titles))
    define_name(book.workbook, conditions.COMPARISON, page.sheet.title, area, "結果")
    page.row = top + conditions.MAX_KINDS + 1


def compare_piles(book: Book, *, abutment: bool) -> None:
    blocks = conditions.PILE_RANGES, conditions.PILE_LIMITS, conditions.PILE_PRICES
    _conditions(book, blocks, _PILE_RANGES, hide="" if abutment else "つま先版長の候補")
    _kinds(book, conditions.PILE_KINDS, _PILES, _OF_ONE_LENGTH)
    _comparison(book, PileDesigns.COLUMNS)


def compare_walls(book: Book) -> None:
    _conditions(book, (conditions.WALL_RANGES, conditions.WALL_LIMITS, conditions.WALL_PRICES), _WALL_RANGES)
    _kinds(book, conditions.WALL_KINDS, _WALLS)
    _comparison(book, WallDesigns.COLUMNS)
