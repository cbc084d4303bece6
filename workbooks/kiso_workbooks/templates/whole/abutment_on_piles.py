"""An inverted-T abutment on piles, from the borehole to its members and the quantities."""

from kiso_calc.core import Topic
from kiso_calc.core.review import Role, Status
from kiso_calc.core.sources import CHUGOKU
from kiso_calc.foundation.level2_needs import LEVEL2_MOTIONS
from kiso_calc.ground.seismic.coefficients import Motion
from kiso_udfs.inputs import Integer, Number
from kiso_udfs.subjects.ground.liquefaction import LIQUEFACTION
from kiso_udfs.subjects.ground.seismic import SEISMIC
from kiso_udfs.subjects.piles.difficult_ground import EMBANKMENT
from kiso_udfs.subjects.piles.level2_design import CONDITIONS, ONLY_OF_PIER
from kiso_udfs.subjects.substructure.abutment_block import ABUTMENT
from kiso_udfs.subjects.substructure.blocks import ABUTMENT_BARS
from kiso_udfs.subjects.substructure.details import SEAT, WING
from kiso_workbooks.layout import Book, Call, Ref, Rows
from kiso_workbooks.layout.findings import Finding
from kiso_workbooks.layout.formulas import linked
from kiso_workbooks.templates.substructure.abutment import BEARING_LENGTH, WINGS, draw
from kiso_workbooks.templates.whole._comparison import compare_piles
from kiso_workbooks.templates.whole._whole_checks import (
    Ground,
    check_foundation,
    leave_out_spreading,
    show_results,
    study_ground,
)
from kiso_workbooks.templates.whole._whole_inputs import (
    OF_SPREAD_FOOTINGS,
    Facts,
    derive_plan,
    enter_piles,
    enter_site,
    line,
    lines,
)

TITLE = "杭基礎の橋台の設計"

SOIL: Rows = [
    ["下端深度", "土質", "N値", "γ", "c", "φ", "FC", "Ip", "年代"],
    [2.5, "礫混じり砂", 14, 18.0, 0, 31, 10, None, "沖積"],
    [6.0, "シルト", 6, 16.5, 50, 0, 85, 24, "沖積"],
    [12.0, "粘土", 10, 17.0, 70, 0, 95, 38, "洪積"],
    [16.0, "砂", 26, 19.0, 0, 35, 8, None, "洪積"],
    [25.0, "砂礫", 50, 20.0, 0, 40, None, None, "洪積"],
]
SITE = {"適用基準": "H29", "地域区分": "A2", "地下水位": 2.5}
GIRDERS = {"死荷重反力": 1300, "活荷重反力": 750, "分担重量": 2600}
SPAN = {"支間長": 25, "遊間": 0.1}
WALL = {"全高": 8.0, "つま先版長": 1.6, "たて壁厚": 1.6, "胸壁高": 1.8, "胸壁厚": 0.5, "支承位置": 0.6}
FILL = {"背面土の種類": "b", "背面土のγ": 19.0}
LEVEL2 = {"背面土": "砂質土", "基礎の塑性化": "考慮する"}
WING_SIZES = {"天端長": 3.0, "付け根の高さ": 3.0, "先端の高さ": 1.0, "部材厚": 0.5}
WING_BARS = {"主鉄筋径": "D19", "鉄筋間隔": 125, "かぶり": 0.1}
FOOTING = {"根入れ深さ": 2.5, "フーチング厚": 1.8, "橋軸方向幅": None, "直角方向幅": 12.0}
PILES = {
    "工法": "場所打ち",
    "杭径": 1.0,
    "杭長": 15.0,
    "主鉄筋径": "D29",
    "主鉄筋本数": 18,
    "主鉄筋かぶり": 0.16,
    "帯鉄筋径": "D16",
    "帯鉄筋間隔": 150,
    "定着長": 1.3,
}
ROWS = (3, 4)
BARS = {
    "橋軸方向の下側鉄筋": "D25@125",
    "橋軸方向の下側かぶり": 0.2,
    "橋軸方向の上側鉄筋": "D25@125",
    "橋軸方向の上側かぶり": 0.11,
    "スターラップ径": "D16",
    "スターラップの橋軸方向間隔": 500,
    "スターラップの直角方向間隔": 500,
}
WALL_BARS: Rows = [
    ["部位", "主鉄筋径", "鉄筋間隔", "かぶり", "補強筋径", "補強筋本数", "補強筋間隔"],
    ["胸壁背面", "D19", 125, 0.1, None, None, None],
    ["たて壁背面", "D25", 125, 0.15, "D16", 2, 500],
    ["たて壁前面", "D19", 125, 0.15, None, None, None],
]
BEARINGS = {"支承間隔": 3.0, "支承の設計水平地震力": 520, "アンカーボルトの直角方向間隔": 0.4}
SEAT_BARS = {"支圧補強筋径": "D16", "水平補強筋径": "D16", "水平補強筋の本数": 8, "水平補強筋の深さ": 0.1}
_BEARING_COUNT = Integer("count", "支承数", at_least=1, at_most=50, help="直角方向の数。橋台の中央に等間隔。")
_BOLT_ROWS = Number(
    "rows",
    "アンカーボルトの橋軸方向間隔",
    "m",
    at_least=0,
    at_most=3,
    help="前後のボルトの中心間。1 列は 0。",
)
_OF_A_SHORE = ("護岸の高低差", "水際線からの距離", "液状化層の連続", "直角方向の固有周期")


_MISFITS = (
    Finding.doubt(
        "アンカーボルトの配置",
        "ボルトの橋軸方向間隔が、支承の長さ以上です。",
        Ref(f"N({_BOLT_ROWS.label})>=N({BEARING_LENGTH.label})", False),
    ),
    Finding.doubt(
        "翼壁の高さ",
        "付け根の高さが、フーチングの上面から路面までを超えています。",
        Ref("AND(N(天端長)>0,N(付け根の高さ)>N(全高)-N(フーチング厚)+0.001)", False),
    ),
)


def _enter(facts: Facts) -> None:
    enter_site(
        facts,
        lines(LIQUEFACTION, SITE, 地下水位="前面の地盤面からの深さ。地下水がなければ「なし」。")
        | lines(SEISMIC, {"固有周期": None}, 固有周期="レベル1。空欄は震度が最大になる周期。"),
    )
    others = [line(ABUTMENT, label) for label in ("支承の摩擦係数", "温度時水平力", "雪荷重反力")]
    facts.enter(
        "上部構造",
        lines(ABUTMENT, GIRDERS) | lines(SEAT, SPAN),
        folded=("可動支承、温度、雪", others),
    )
    facts.enter(
        "支承と橋座",
        {BEARING_LENGTH: 0.4, _BEARING_COUNT: 4}
        | lines(SEAT, BEARINGS)
        | {_BOLT_ROWS: 0.3}
        | lines(SEAT, SEAT_BARS),
    )
    kind = "レベル2の土圧に用います。"
    yielding = "「液状化時のみ」は、DE で低減しない状態で降伏すると NG にします。"
    facts.enter(
        "橋台",
        lines(ABUTMENT, WALL | FILL) | lines(CONDITIONS, LEVEL2, 背面土=kind, 基礎の塑性化=yielding),
    )
    bars = {line(WING, label, label=f"翼壁の{label}"): value for label, value in WING_BARS.items()}
    facts.enter("翼壁（パラレル形、左右同じ）", lines(WING, WING_SIZES) | bars)
    least = "空欄は、縁端距離を杭径とした最小の幅。"
    facts.enter("フーチングの寸法", lines(ABUTMENT, FOOTING, 橋軸方向幅=least, 直角方向幅="橋台の幅。"))
    enter_piles(facts, PILES, ROWS, BARS)
    facts.compute_with(*WALL, "天端長", "付け根の高さ", "部材厚", BEARING_LENGTH.label)
    facts.compute_with("支承数", "支承間隔", _BOLT_ROWS.label)
    derive_plan(facts)


def _weak_bearings(ground: Ground) -> Finding:
    """The bearings' force comes from their own design, and so does not follow a change of the girders."""
    kh = ",".join(ground.seismic.item(f"{motion}地盤面の設計水平震度").formula for motion in LEVEL2_MOTIONS)
    least = f"N(分担重量)*MAX({kh})+N(支承の摩擦係数)*N(死荷重反力)"
    weak = f"IFERROR(AND(ISNUMBER(支承の設計水平地震力),支承数*支承の設計水平地震力<0.99*({least})),FALSE)"
    reason = "全支承の合計が、分担重量×レベル2の地盤面の震度（可動支承は摩擦力）より小さくなっています。支承の設計による値を入力してください。"
    return Finding.doubt("支承の設計水平地震力", reason, Ref(weak, False))


def _check_seat_and_wings(facts: Facts, ground: Ground) -> None:
    book, cells = facts.book, facts.book.cells[ABUTMENT.label]
    materials = {label: linked(cells[label]) for label in ("設計基準強度", "鉄筋材質")}
    half_row = (facts.number("支承数") - 1) * facts.number("支承間隔") / 2
    of_the_wall = {
        "下部構造": Ref('"橋台"', "橋台"),
        "地盤種別": ground.seismic.item("地盤種別"),
        "橋座幅": Ref("たて壁厚-胸壁厚", 1.1),
        "支承縁端距離": Ref(f"支承位置-{BEARING_LENGTH.label}/2", 0.4),
        "アンカーボルトの縁端距離": Ref(f"支承位置+{_BOLT_ROWS.label}/2", 0.75),
        "支承の側方縁端距離": Ref(
            "(採用する直角方向幅-(支承数-1)*支承間隔)/2", facts.number("直角方向幅") / 2 - half_row
        ),
    }
    book.analysis("橋座", "KISO_BRIDGE_SEAT", facts.block(SEAT, of_the_wall | materials), spare_steps=20)
    book.findings += _weak_bearings(ground), *_MISFITS
    bars = {label: linked(facts[f"翼壁の{label}"]) for label in WING_BARS}
    wing = facts.block(WING, bars | materials, hide=["翼壁形式"])
    book.analysis("翼壁", "KISO_WING_WALL", wing, spare_steps=40, spare_rows=4)


def _check_movement(facts: Facts, ground: Ground, abutment: Call, group: Call) -> None:
    fill = {
        "盛土高": Ref("MAX(全高-根入れ深さ,0)", abutment.item("盛土高").value),
        "盛土の単位体積重量": linked(facts["背面土のγ"]),
        "橋台長": facts["橋軸方向幅"],
        "橋台幅": facts["直角方向幅"],
        "基礎体の幅の総和": group.item("基礎体の幅の総和"),
        "基礎根入れ長": Ref("根入れ深さ+杭長", facts.number("根入れ深さ") + facts.number("杭長")),
    }
    facts.book.analysis("側方移動", "KISO_LATERAL_MOVEMENT", ground.soil, facts.block(EMBANKMENT, fill))


def build(book: Book) -> None:
    facts = Facts(book)
    _enter(facts)
    ground = study_ground(facts, SOIL, hide=_OF_A_SHORE)
    given = {
        "橋台形式": Ref('"逆T式"', "逆T式"),
        "基礎形式": Ref('"杭基礎"', "杭基礎"),
        "設計水平震度": ground.seismic.item("レベル1設計水平震度"),
        "地盤面の設計水平震度": ground.seismic.item("レベル1地盤面の設計水平震度"),
    }
    block = facts.block(ABUTMENT, given | WINGS, hide=OF_SPREAD_FOOTINGS)
    bars = book.table(ABUTMENT_BARS, WALL_BARS, room=4)
    abutment = book.analysis(
        "橋台", "KISO_ABUTMENT", ground.soil, block, bars, spare_steps=300, spare_rows=12, spare_results=60
    )
    _check_seat_and_wings(facts, ground)

    stem = {label: abutment.item(label) for label in ("柱の橋軸方向幅", "柱の位置")}
    across = [f"直角方向の{face}{what}" for face in ("下側", "上側") for what in ("鉄筋", "かぶり")]
    findings = ",".join(f'{ground.liquefaction.item(f"{m}液状化").formula}="液状化する"' for m in Motion)
    judged = Ref(f'IF(OR({findings}),"液状化する","")', None)
    hidden = (*ONLY_OF_PIER, "柱の形状", *across)
    found = check_foundation(
        facts, ground, abutment, "橋台", column=stem, level2={"液状化の判定": judged}, hide=hidden
    )
    _check_movement(facts, ground, abutment, found.group)
    reason = (
        f"橋台の基礎は、液状化に対して照査すれば流動化の照査を要しません（{CHUGOKU.at('第4章 1-5(3)')}）。"
    )
    leave_out_spreading(facts, reason)
    book.findings.append(Finding(Topic.SPREADING.value, Status.MADE, "", role=Role.COVER))

    show_results(facts, ground, abutment, found)
    draw(book, "橋台の断面", "つま先からの距離 (m)", abutment.item("断面図"), "上部構造")
    compare_piles(book, abutment=True)
