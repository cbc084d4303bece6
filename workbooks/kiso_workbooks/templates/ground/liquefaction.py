"""Liquefaction by depth, and the soil table with DE."""

from kiso_calc.ground.seismic.coefficients import Motion
from kiso_udfs.common.spt_table import SPT
from kiso_udfs.subjects.ground.liquefaction import LIQUEFACTION
from kiso_workbooks.layout import Book, Call, Series
from kiso_workbooks.templates.ground._ground_example import (
    TESTS,
    layer_room,
    layers,
    spt_room,
    whole_soil_table,
)

TITLE = "液状化の判定"

COLUMNS = ("下端深度", "土質", "土質区分", "N値", "γ", "γ'", "c", "φ", "FC", "Ip", "D50", "D10", "年代")
CONDITIONS = {"地下水位": 1.8, "地域区分": "A2"}


def build(book: Book) -> None:
    # The example's distance from the shore says nothing about another site.
    shore = {} if book.site else {"護岸の高低差": 6.0, "水際線からの距離": 180}
    conditions = book.block(LIQUEFACTION, CONDITIONS | shore)
    soil = book.soil(layers(*(c for c in COLUMNS if c not in ("γ'", "φ"))), COLUMNS)
    columns = ["開始深度", "打撃回数", "貫入量", "N値", "FC", "Ip", "D50", "D10", "備考"]
    tests = book.table(SPT, TESTS, room=spt_room(book), columns=columns)
    keys = ["地盤種別", *(f"{motion}液状化" for motion in Motion), "流動化"]
    check = book.analysis("液状化", "KISO_LIQUEFACTION", soil, conditions, tests, keys=keys, spare_steps=90)
    for item in (f"{motion}{name}" for name in ("最小FL", "PL") for motion in Motion):
        book.key_if_any(item, check)
    room = layer_room(book)
    book.show("判定の対象となる土層", check.item("対象層"), room=room + 5, sheet="対象層")
    book.show("深度ごとのFL", check.item("FL分布"), room=30, sheet="FLとDE")
    book.show("層ごとのFLとDE", check.item("層別判定"), room=35, sheet="FLとDE")
    reduced = whole_soil_table(book, check, (*COLUMNS, "DE", "DEタイプⅠ", "DEタイプⅡ"), room + 20)
    book.show("低減係数つき地層表", reduced, room=room + 20, sheet="低減係数つき地層表")

    log = Call("KISO_SPT", soil, tests)
    book.chart(
        "N値",
        "N値",
        "深度 (m)",
        Series(log.item("試験一覧"), "上限後N値", "深度", "試験のN値（上限 50）", "line+points"),
        Series(log.item("層の境界"), "N値", "深度", "層の境界"),
        downward=True,
    )
    plot = check.item("FL図")
    curves = [Series(plot, f"FL{motion}", "深度", motion, "points") for motion in Motion]
    limit = Series(check.item("FL図の基準線"), "FL", "深度", "FL = 1", "dashed")
    book.chart("深度ごとの FL（2 以上は 2 に表示）", "FL", "深度 (m)", *curves, limit, downward=True)
