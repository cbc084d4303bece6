"""A temporary bridge, or a road decking on its posts."""

from kiso_udfs.subjects.temporary.bridge_blocks import BENT, DECK, MACHINES
from kiso_workbooks.layout import Book, Rows
from kiso_workbooks.layout.book import LAYER_ROOM

TITLE = "仮橋・路面覆工"

SOIL: Rows = [
    ["層厚", "土質", "N値", "c"],
    [3.0, "砂", 12, None],
    [2.5, "シルト", 6, 40],
    [3.5, "砂", 25, None],
    [9.0, "砂礫", 45, None],
]
SUPERSTRUCTURE = {
    "用途": "工事用仮橋",
    "支間": 6.0,
    "径間数": 5,
    "幅員": 6.0,
    "活荷重": "A活荷重",
    "覆工受桁": "H-594×302×14×23",
    "桁受け": "H-400×400×13×21",
    "付加死荷重": 0.2,
    "ボルト本数": 8,
}
PILES = {
    "杭": "H-350×350×12×19",
    "突出長": 4.0,
    "根入れ長": 12.0,
    "綾構の段数": 1,
    "綾構の段高": 2.5,
    "斜材": "L-100×100×10",
    "水平継材": "[-200×80×7.5×11",
    "橋軸方向の支持": "橋台",
    "設計水平震度": None,
    "最高水位": 2.5,
    "流速": 1.5,
}
CRANES: Rows = [
    ["名称", "接地", "全重量", "最大荷重", "接地長", "中心間隔", "接地幅", "隣接荷重"],
    ["クローラ側方吊り", "クローラ等分布", 600, 450, 4.7, 3.5, 0.76, None],
    ["クローラ前方吊り", "クローラ三角形分布", 600, 300, 3.5, 3.5, 0.76, None],
    ["トラッククレーン", "アウトリガー", 380, 266, 5.0, 5.6, None, 57],
]
_MACHINE_ROOM = 8


def build(book: Book) -> None:
    deck, bent = book.block(DECK, SUPERSTRUCTURE), book.block(BENT, PILES)
    soil = book.soil(SOIL, ["層厚", "土質", "土質区分", "N値", "c", "E0", "α", "f", "DE"])
    machines = book.table(MACHINES, CRANES, room=_MACHINE_ROOM)
    keys = ["覆工受桁の曲げモーメント", "覆工受桁のたわみ", "杭の軸力", "許容支持力", "鋼材質量"]
    bridge = book.analysis(TITLE, "KISO_TEMP_BRIDGE", soil, deck, bent, machines, keys=keys, spare_steps=300)
    for table in ("活荷重別の断面力", "荷重別の杭の断面力"):
        book.show(table, bridge.item(table), room=2 * _MACHINE_ROOM + 4)
    book.show("周面摩擦力", bridge.item("周面摩擦力"), room=LAYER_ROOM + 1)
    book.show("鋼材数量", bridge.item("鋼材数量"), room=8, sheet="数量表")
