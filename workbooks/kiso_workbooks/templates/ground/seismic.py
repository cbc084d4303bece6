"""Ground class and design seismic coefficients."""

from kiso_calc.ground.seismic.coefficients import Motion
from kiso_udfs.subjects.ground.seismic import SEISMIC
from kiso_workbooks.layout import Book, Call, Series
from kiso_workbooks.templates.ground._ground_example import layer_room, layers

TITLE = "地盤種別と設計水平震度"

COLUMNS = ("下端深度", "土質", "土質区分", "N値", "Vs", "c", "qu", "DE", "DEタイプⅠ", "DEタイプⅡ")


def build(book: Book) -> None:
    conditions = book.block(SEISMIC, {"地域区分": "A2", "固有周期": 0.65, "常時の設計地盤面": 2.5})
    soil = book.soil(layers("下端深度", "土質", "土質区分", "N値", "c"), COLUMNS)
    keys = ["地盤種別", *(f"{m}{name}" for name in ("設計水平震度", "地盤面の設計水平震度") for m in Motion)]
    design = book.analysis("設計水平震度", "KISO_SEISMIC", soil, conditions, keys=keys, spare_steps=90)
    book.show("設計水平震度一覧", design.item("設計水平震度一覧"), room=3)
    book.show("せん断弾性波速度", design.item("せん断弾性波速度"), room=layer_room(book))
    book.chart(
        "N値",
        "N値",
        "深度 (m)",
        Series(Call("KISO_GROUND", soil).item("N値分布"), "N値", "深度"),
        downward=True,
    )
    spectra = [Series(design.item("震度スペクトル"), "固有周期", motion) for motion in Motion]
    book.chart("固有周期と設計水平震度の標準値", "固有周期 (s)", "kh0", *spectra)
