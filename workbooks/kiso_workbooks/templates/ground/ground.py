"""From the borehole log to the soil table."""

from kiso_udfs.common.spt_table import N_CAP, SPT
from kiso_udfs.common.water import WATER_DEPTH
from kiso_workbooks.layout import Book, Call, Series
from kiso_workbooks.templates.ground._ground_example import TESTS, layer_room, layers, soil_width, spt_room

TITLE = "ボーリング柱状図と設計用の地層表"

COLUMNS = ("下端深度", "土質", "土質区分", "N値", "γ", "γ'", "c", "φ", "E0", "α", "FC", "Ip", "D50", "年代")


def build(book: Book) -> None:
    water, cap = book.values("地盤の条件", {WATER_DEPTH: 1.8, N_CAP: book.site.n_cap if book.site else 50})
    soil = book.soil(layers("下端深度", "土質", "土質区分", "γ", "c", "FC", "Ip", "D50", "年代"), COLUMNS)
    tests = book.table(
        SPT, TESTS, room=spt_room(book), columns=["開始深度", "打撃回数", "貫入量", "N値", "備考"]
    )
    means = book.analysis(
        "層の平均N値", "KISO_SPT", soil, tests, cap, keys=["試験数"], spare_steps=4 * layer_room(book)
    )
    constants = book.analysis(
        "地盤定数",
        "KISO_GROUND",
        means.item("地層表"),
        water,
        keys=["地層表の下端深度"],
        spare_steps=7 * len(book.site.soil) if book.site else 90,
    )
    room = layer_room(book)
    book.show("層別N値", means.item("層別N値"), room=room, sheet="層別N値")
    book.show("試験一覧", means.item("試験一覧"), room=spt_room(book), sheet="試験一覧")
    design = Call("KISO_FIT", constants.item("設計用地層表"), room + 1, soil_width(book, COLUMNS) + 1)
    book.show("設計用地層表", design, room=room, sheet="設計用地層表")
    book.show("地盤定数表", constants.item("地盤定数"), room=room, sheet="地盤定数")
    book.chart(
        "柱状図（N値と層の境界）",
        "N値",
        "深度 (m)",
        Series(means.item("試験一覧"), "上限後N値", "深度", "試験のN値（上限後）", "line+points"),
        Series(Call("KISO_GROUND", means.item("地層表")).item("N値分布"), "N値", "深度", "層のN値"),
        Series(means.item("層の境界"), "N値", "深度", "層の境界"),
        downward=True,
        wide=True,
    )
