"""The pile foundation of a pier, from the borehole to level 2 and the quantities."""

from kiso_calc.foundation.level2_needs import LEVEL2_MOTIONS
from kiso_udfs.subjects.ground.liquefaction import LIQUEFACTION
from kiso_udfs.subjects.ground.seismic import SEISMIC
from kiso_udfs.subjects.piles.level2_design import CONDITIONS, ONLY_OF_ABUTMENT
from kiso_udfs.subjects.substructure.pier_block import PIER
from kiso_udfs.subjects.substructure.pier_members import BODY as MEMBERS
from kiso_udfs.subjects.substructure.pier_members import BODY_BARS
from kiso_workbooks.layout import Book, Call, Ref, Rows, Series
from kiso_workbooks.templates.substructure.abutment import draw
from kiso_workbooks.templates.whole._comparison import compare_piles
from kiso_workbooks.templates.whole._whole_checks import (
    check_foundation,
    leave_out_spreading,
    show_results,
    study_ground,
)
from kiso_workbooks.templates.whole._whole_inputs import (
    OF_MEMBERS,
    OF_SPREAD_FOOTINGS,
    Facts,
    derive_plan,
    enter_piles,
    enter_site,
    line,
    lines,
)

TITLE = "橋脚の杭基礎の設計"

SOIL: Rows = [
    ["下端深度", "土質", "N値", "γ", "c", "φ", "FC", "Ip", "D50", "D10", "年代"],
    [3.0, "盛土（砂質土）", 12, 18.0, 0, 30, 20, None, 0.3, 0.03, None],
    [7.0, "シルト", 7, 16.5, 45, 0, 85, 24, 0.02, None, "沖積"],
    [11.0, "シルト質砂", 15, 18.0, 0, 32, 25, None, 0.15, 0.02, "沖積"],
    [17.0, "粘土", 9, 17.0, 65, 0, 95, 38, None, None, "洪積"],
    [22.0, "砂", 28, 19.0, 0, 35, 8, None, 0.35, 0.09, "洪積"],
    [30.0, "砂礫", 50, 20.0, 0, 40, None, None, None, None, "洪積"],
]
SITE = {"適用基準": "H29", "地域区分": "A2", "地下水位": 2.0, "護岸の高低差": 0, "水際線からの距離": None}
GIRDERS = {"死荷重反力": 5200, "活荷重反力": 1600, "分担重量": 5200, "上部構造の重心高": 1.8}
BODY = {
    "全高": 10.0,
    "柱の形状": "矩形",
    "柱の橋軸方向幅": 2.2,
    "柱の直角方向幅": 4.0,
    "はり長": 10.0,
    "はり幅": 2.2,
    "はり高": 2.2,
    "はり先端高": 1.1,
}
BEARINGS = {"支承数": 4, "支承間隔": 2.9, "外側支承の死荷重反力": 1400, "外側支承の活荷重反力": 550}
BODY_BAR_ROWS: Rows = [
    ["部位", "主鉄筋径", "鉄筋間隔", "本数", "段数", "かぶり", "補強筋径", "補強筋本数", "補強筋間隔"],
    ["はり上面", "D32", None, 16, 2, 0.2, "D22", 4, 150],
    ["はり側面", "D22", None, 8, None, 0.15, "D19", 2, 150],
    ["柱橋軸", "D29", 125, None, None, 0.15, "D19", 5, 150],
    ["柱直角", "D29", 250, None, None, 0.15, "D19", 3, 150],
]
STRENGTHS = {"橋脚の水平耐力": 3000, "直角方向の橋脚の水平耐力": 4400, "基礎の塑性化": "液状化時のみ"}
FOOTING = {"根入れ深さ": 3.0, "フーチング厚": 2.2, "橋軸方向幅": None, "直角方向幅": None}
PILES = {
    "工法": "場所打ち",
    "杭径": 1.2,
    "杭長": 21.0,
    "主鉄筋径": "D29",
    "主鉄筋本数": 22,
    "主鉄筋かぶり": 0.16,
    "帯鉄筋径": "D19",
    "帯鉄筋間隔": 150,
    "定着長": 1.5,
}
ROWS = (3, 3)
BARS = {
    "橋軸方向の下側鉄筋": "D32@125",
    "橋軸方向の下側かぶり": 0.2,
    "橋軸方向の上側鉄筋": "D25@125",
    "橋軸方向の上側かぶり": 0.11,
    "直角方向の下側鉄筋": "D29@125",
    "直角方向の下側かぶり": 0.23,
    "直角方向の上側鉄筋": "D22@125",
    "直角方向の上側かぶり": 0.13,
    "スターラップ径": "D19",
    "スターラップの橋軸方向間隔": 500,
    "スターラップの直角方向間隔": 500,
}
_OF_THE_COLUMN = (
    *("設計基準強度", "鉄筋材質", "基礎形式", "支承数", "支承間隔"),
    *("衝撃係数", "外側支承の死荷重反力", "外側支承の活荷重反力"),
    *("レベル2の設計水平震度", "直角方向のレベル2の設計水平震度"),
)


def _enter(facts: Facts) -> None:
    periods = {"固有周期": None, "直角方向の固有周期": None}
    enter_site(
        facts,
        lines(LIQUEFACTION, SITE, 水際線からの距離="護岸の高低差が 5 m 以上の場合。")
        | lines(SEISMIC, periods, 固有周期="レベル1、橋軸方向。空欄は震度が最大になる周期。"),
        ["護岸の高低差"],
    )
    others = ("支承の摩擦係数", "直角方向の分担重量", "温度時水平力", "暴風時水平力", "雪荷重反力")
    facts.enter(
        "上部構造",
        lines(PIER, GIRDERS | BEARINGS),
        folded=("可動支承、温度、風、雪", [line(PIER, o) for o in others]),
    )
    strength = "柱の設計による Pu。空欄は塑性化しない橋脚。配筋からの目安は「計算結果」。"
    facts.enter(
        "橋脚",
        lines(PIER, BODY, はり長="直角方向の全長。壁式は、はりと支承の欄を空欄にします。")
        | lines(CONDITIONS, STRENGTHS, 橋脚の水平耐力=strength, 直角方向の橋脚の水平耐力="同上。"),
    )
    least = "空欄は、縁端距離を杭径とした最小の幅。"
    facts.enter("フーチングの寸法", lines(PIER, FOOTING, 橋軸方向幅=least, 直角方向幅="同上。"))
    enter_piles(facts, PILES, ROWS, BARS)
    derive_plan(facts)


def _shore(facts: Facts, liquefaction: Call) -> tuple[dict[str, Ref], Ref]:
    """The lines of level 2 that are filled only where the ground spreads, and the condition that it cannot."""
    finding = liquefaction.item("流動化")
    facts.book.key("流動化", finding)
    indices = ",".join(liquefaction.item(f"{motion}PL").formula for motion in LEVEL2_MOTIONS)
    found = {label: facts[label].formula for label in ("水際線からの距離", "護岸の高低差")}
    found |= {
        label: liquefaction.item(label).formula for label in ("液状化層の上端深度", "液状化層の下端深度")
    }
    found["液状化指数"] = f'IFERROR(MIN(100,MAX({indices})),"")'
    shore = {label: Ref(f'IF({finding.formula}="生じる",{value},"")', None) for label, value in found.items()}
    return shore, Ref(f'{finding.formula}="生じない"', finding.value == "生じない")


def build(book: Book) -> None:
    facts = Facts(book)
    _enter(facts)
    ground = study_ground(facts, SOIL)
    coefficients = {
        "設計水平震度": ground.seismic.item("レベル1設計水平震度"),
        "直角方向の設計水平震度": ground.seismic.item("直角方向のレベル1設計水平震度"),
    }
    block = facts.block(PIER, coefficients, hide=(*OF_SPREAD_FOOTINGS, *OF_MEMBERS, *_OF_THE_COLUMN))
    pier = book.analysis("作用力", "KISO_PIER_LOADS", block, spare_steps=150, spare_results=150)

    shore, calm = _shore(facts, ground.liquefaction)
    found = check_foundation(
        facts, ground, pier, "橋脚", column={}, level2=shore, hide=(*ONLY_OF_ABUTMENT, "柱の位置")
    )
    leave_out_spreading(facts, "液状化の判定により、橋に影響を与える流動化は生じません。", calm)
    members = facts.block(MEMBERS, coefficients)
    bars = book.table(BODY_BARS, BODY_BAR_ROWS, room=4)
    book.analysis(
        "柱とはり（レベル1まで）",
        "KISO_PIER_MEMBERS",
        members,
        bars,
        spare_steps=500,
        spare_rows=12,
        spare_results=20,
    )

    show_results(facts, ground, pier, found)
    curve = found.level2.item("荷重変位曲線")
    book.chart(
        "レベル2の震度と変位（支配するケース）",
        "上部構造の慣性力作用位置の変位 (mm)",
        "水平震度",
        Series(curve, "変位", "震度", "液状化なし"),
        Series(curve, "変位", "液状化時の震度", "液状化あり", "dashed"),
        *(Series(curve, "変位", mark, style="points") for mark in ("降伏点", "応答点")),
        wide=True,
    )
    draw(book, "正面図（直角方向）", "中心からの距離 (m)", pier.item("正面図"))
    compare_piles(book, abutment=False)
