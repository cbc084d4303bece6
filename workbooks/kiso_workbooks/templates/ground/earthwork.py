"""Cut and fill along a road."""

from kiso_udfs.subjects.earthwork.functions import BORROW, REACHES
from kiso_workbooks.layout import Book, Rows, Series

TITLE = "土量の配分"

ROOM = 45
VOLUMES: Rows = [
    ["区間", "切土量", "土質", "盛土量", "流用率", "転石率"],
    ["No.0～5", 2400, "砂質土", 150, None, None],
    ["No.5～10", 5200, "礫質土", None, None, 15],
    ["No.10～15", 3100, "軟岩Ⅰ", None, None, None],
    ["No.15～20", 800, "粘性土", 2600, 50, None],
    ["No.20～25", None, None, 6100, None, None],
    ["No.25～30", 450, "砂質土", 3900, None, None],
]


def build(book: Book) -> None:
    (borrow,) = book.values("購入土", {BORROW: "砂質土"})
    reaches = book.table(REACHES, VOLUMES, room=ROOM)
    balance = book.analysis(
        TITLE,
        "KISO_EARTHWORK",
        reaches,
        borrow,
        keys=["過不足土量", "残土量", "購入土量"],
        spare_steps=ROOM + 10,
    )
    book.show("土量計算表", balance.item("土量計算表"), room=ROOM)
    book.chart(
        "土積曲線",
        "区間の番号",
        "累加土量（締固め、m³）",
        Series(balance.item("土量計算表"), "No.", "累加土量", style="line+points"),
        wide=True,
    )
