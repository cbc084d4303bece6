"""An embankment on soft ground: consolidation and slip circles."""

from kiso_udfs.subjects.soft_ground.embankment_blocks import CURVES, FILL, SETTLING, STAGES
from kiso_udfs.subjects.soft_ground.slip_blocks import SLIP, ZONES
from kiso_workbooks.layout import Book, Rows, Series
from kiso_workbooks.layout.book import LAYER_ROOM

TITLE = "軟弱地盤上の盛土"

SOIL: Rows = [
    ["層厚", "土質", "N値", "γ", "c", "粘着力増分", "φ", "強度増加率", "間隙比", "Cc", "cv"],
    [1.5, "シルト質砂", 6, 17.5, None, None, 28, None, None, None, None],
    [4.0, "シルト", 2, 16.0, 22, 1.0, None, 0.3, 1.5, 0.45, 180],
    [5.0, "粘土", 3, 15.5, 27, 1.2, None, 0.3, 1.8, 0.60, 90],
    [3.0, "砂礫", 40, 20.0, None, None, 38, None, None, None, None],
]
FILL_EXAMPLE = {
    "盛土高": 5.0,
    "天端幅": 12.0,
    "法面勾配": 1.8,
    "盛土の単位体積重量": 19,
    "盛土の粘着力": 10,
    "盛土のせん断抵抗角": 30,
    "地下水位": 1.0,
}
SETTLING_EXAMPLE = {
    "分割厚": 2.0,
    "供用開始日": 360,
    "許容残留沈下量": 100,
    "ドレーン間隔": 1.5,
    "ドレーン径": 0.05,
}
SCHEDULE: Rows = [["開始日", "終了日", "盛土高"], [0, 60, 3.0], [180, 240, 5.0]]


def build(book: Book) -> None:
    fill = book.block(FILL, FILL_EXAMPLE)
    settling = book.block(SETTLING, SETTLING_EXAMPLE, hide=["盛土期間"])
    soil = book.soil(
        SOIL,
        [
            "層厚",
            "土質",
            "土質区分",
            "N値",
            "γ",
            "c",
            "粘着力増分",
            "φ",
            "qu",
            "強度増加率",
            "間隙比",
            "Cc",
            "Cs",
            "pc",
            "mv",
            "cv",
        ],
    )
    stages = book.table(STAGES, SCHEDULE, room=10)
    curves = book.table(CURVES, [["層番号", "圧密圧力", "間隙比"]], room=40)
    zones = book.table(ZONES, [["左端x", "右端x", "上端y", "下端y"]], room=10)

    soft = book.analysis("軟弱地盤の判定", "KISO_SOFT_GROUND", soil, spare_steps=LAYER_ROOM)
    settlement = book.analysis(
        "圧密沈下",
        "KISO_CONSOLIDATION",
        soil,
        fill,
        settling,
        stages,
        curves,
        keys=["最終沈下量", "残留沈下量", "盛土完了時の圧密度"],
        spare_steps=110,
    )
    sliding = book.block(
        SLIP,
        {"分割数": 40, "圧密度": settlement.item("盛土完了時の圧密度")},
        hide=["地下水位", "水位標高", "上載荷重", "原地盤高", "間隙水圧比"],
    )
    slip = book.analysis(
        "円弧すべり", "KISO_EMBANKMENT_SLIP", soil, fill, sliding, zones, keys=["安全率"], spare_steps=6
    )
    book.show("軟弱層の判定", soft.item("軟弱層の判定"), room=LAYER_ROOM, sheet="沈下の計算表")
    book.show("層別沈下量", settlement.item("層別沈下量"), room=45, sheet="沈下の計算表")
    book.show("細片表", slip.item("細片表"), room=80, sheet="細片表")

    section = [Series(slip.item(name), "x", "y", name) for name in ("地表面", "すべり面", "改良範囲の輪郭")]
    section += [Series(slip.item(name), "x", "y", name, "dashed") for name in ("地層境界", "水位線")]
    book.chart("断面と最小安全率の円", "x (m)", "y (m)", *section, equal_scales=True, wide=True)
    book.chart(
        "沈下曲線",
        "経過日数 (日)",
        "沈下量 (mm)",
        Series(settlement.item("沈下曲線"), "経過日数", "沈下量"),
        downward=True,
    )
    book.chart(
        "横断方向の最終沈下量",
        "x (m)",
        "沈下量 (mm)",
        Series(settlement.item("横断沈下"), "x", "沈下量"),
        downward=True,
    )
