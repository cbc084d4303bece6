"""What-if tables: pile capacity over length and diameter, boiling over embedment and water level."""

from kiso_udfs import find
from kiso_udfs.inputs import Field, Number
from kiso_udfs.subjects.piles.pile_block import PILE
from kiso_workbooks.layout import Book, Call
from kiso_workbooks.layout.book import LAYER_ROOM
from kiso_workbooks.layout.sweeps import Axis, sweep_sheet
from kiso_workbooks.templates.piles.pile import CONDITIONS, SOIL

TITLE = "比較検討（杭の支持力とボイリング）"

_NEEDED_CAPACITY = Number("capacity", "必要支持力", "kN", above=0, help="常時の杭 1 本当たり。")
_NEEDED_SAFETY = Number("safety", "所要安全率", above=0)


def _piles(book: Book) -> None:
    example = {label: value for label, value in CONDITIONS.items() if not label.endswith("力")}
    pile = book.block(PILE, example, only=["支持形式", "適用基準", "板厚", "肉厚", "鋼管径", "羽根径比"])
    (needed,) = book.values("杭の目標", {_NEEDED_CAPACITY: 4500})
    # Without its DE of 1, which the table of sensitivity could not raise.
    soil = book.soil(
        [row[:-1] for row in SOIL], ["層厚", "土質", "土質区分", "N値", "γ", "γ'", "c", "qu", "f", "DE"]
    )
    book.analysis("現在の杭", "KISO_PILE_AXIAL", soil, pile, judged=False, spare_steps=3 * LAYER_ROOM)
    capacity = Call("KISO_PILE_RA", soil, pile)
    book.key("常時押込み力の制限値", capacity)
    book.key(
        "支持力だけから決まる最小の杭長",
        Call("KISO_SOLVE", "KISO_PILE_RA", "杭長", ">=", needed, 5, 80, 0.5, soil, pile),
        "m",
    )
    lengths, diameters = (
        Axis("杭長", "m", [14 + i for i in range(13)]),
        Axis("杭径", "m", [0.8, 1.0, 1.2, 1.5, 1.8, 2.0]),
    )
    sweep_sheet(
        book,
        "杭長と杭径",
        capacity,
        lengths,
        diameters,
        result="常時押込み力の制限値 (kN)",
        least=needed,
        number_format="#,##0",
    )
    book.show(
        "支持力の感度", Call("KISO_SENSITIVITY", "KISO_PILE_RA", 10, soil, pile), room=100, sheet="感度"
    )


def _boiling(book: Book) -> None:
    fields = [argument for argument in find("KISO_BOILING_FS").args if isinstance(argument, Field)]
    example = dict(zip([*fields, _NEEDED_SAFETY], [9.0, 5.0, 4.0, 10.0, 30.0, 10.0, 1.2], strict=True))
    *args, needed = book.values("ボイリングの条件", example)
    safety = Call("KISO_BOILING_FS", *args)
    book.key("ボイリングの安全率", safety)
    book.key(
        "所要安全率を満たす最小の根入れ長",
        Call("KISO_SOLVE", "KISO_BOILING_FS", "根入れ長", ">=", needed, 0.5, 50, 0.5, *args),
        "m",
    )
    embedments, heads = (
        Axis("根入れ長", "m", [2 + i for i in range(11)]),
        Axis("水位差", "m", [3, 4, 5, 6, 7, 8]),
    )
    sweep_sheet(
        book,
        "根入れ長と水位差",
        safety,
        embedments,
        heads,
        result="ボイリングの安全率",
        least=needed,
        number_format="0.00",
    )


def build(book: Book) -> None:
    _piles(book)
    _boiling(book)
