"""The inputs of a temporary bridge: its deck, a row of piles, and the machines on it."""

from kiso_calc.ground.seismic.surface import FIRM_THICKNESS, VERY_SOFT_DEPTH, VERY_SOFT_QU
from kiso_calc.materials import BoltKind, Shape
from kiso_calc.temporary import Axis, Bent, Deck, Footing, Heading, Held, Machine, Panel, Traffic, Use
from kiso_calc.temporary.bridge.bearers import THREAD_AREAS
from kiso_calc.temporary.bridge.bent import DRAG, MACHINE_SHARE, VEHICLE_SHARE
from kiso_calc.temporary.bridge.bent_piles import NEGLIGIBLE_ROCKING
from kiso_calc.temporary.bridge.deck import PANEL_WEIGHTS
from kiso_calc.temporary.bridge.girders import MAX_MACHINES
from kiso_calc.temporary.bridge.live_loads import CROWD, LANE_WIDTH, WHEEL_GAUGE, WHEEL_LOAD
from kiso_calc.temporary.bridge.pile_cases import SWAY_FACTOR
from kiso_calc.temporary.bridge.pile_ground import PULL_SAFETY, SAFETY_FACTORS, SEISMIC_SAFETY
from kiso_udfs.common.member_fields import (
    BEARING_OVERRIDES,
    INCREASE,
    INSTALLATION,
    STEEL_GRADE,
    section_field,
)
from kiso_udfs.common.water import WATER_DEPTH
from kiso_udfs.inputs import Block, Choice, Flag, Integer, Number, Table, Text
from kiso_udfs.inputs.block import overrides
from kiso_udfs.inputs.table import Row

USE = Choice(
    "use",
    "用途",
    Use,
    synonyms={"工事用": Use.WORKS, "仮桟橋": Use.WORKS, "一般供用": Use.PUBLIC, "覆工": Use.DECKING},
    help="衝撃係数、支持力の安全率、水平荷重の扱いが変わります。",
)
SPAN = Number(
    "span", "支間", "m", at_least=0.5, at_most=50, aliases=("支間長",), help="覆工受桁の支間。標準 6 m。"
)
BOLT_KIND = Choice(
    "bolt_kind",
    "ボルトの種類",
    BoltKind,
    synonyms={"F10T": BoltKind.HIGH_STRENGTH, "高力": BoltKind.HIGH_STRENGTH, "普通": BoltKind.ORDINARY},
    default=BoltKind.HIGH_STRENGTH,
)
BOLT_SIZE = Choice(
    "bolt_diameter",
    "ボルトの呼び",
    {f"M{size}": size for size in THREAD_AREAS},
    synonyms={str(size): size for size in THREAD_AREAS},
    aliases=("ボルト径",),
    default=22,
)
_HEADING = Choice("heading", "走行方向", Heading, default=Heading.ALONG, help="覆工受桁に対する車両の向き。")


def _metres(name: str, label: str, help: str, default: float | None = None, most: float = 100) -> Number:
    return Number(name, label, "m", at_least=0, at_most=most, default=default, help=help)


DECK = Block(
    "deck",
    "上部工",
    [
        USE,
        SPAN,
        Integer(
            "spans",
            "径間数",
            at_least=1,
            at_most=500,
            default=2,
            help="2 以上は、両側の径間を受ける杭列を照査します。",
        ),
        Number("width", "幅員", "m", at_least=0.5, at_most=1000, help="覆工受桁と直角方向の覆工の幅。"),
        Choice(
            "traffic",
            "活荷重",
            Traffic,
            synonyms={"無し": Traffic.NONE},
            help="T荷重の区分。歩行者や重機だけのときは「なし」。",
        ),
        _HEADING,
        _metres("footway", "歩道幅", "群集荷重を載せる幅。", 0.0),
        Flag("two_way", "対面交通", help="T荷重を横に 2 組以上とし、工事用仮橋の幅員の照査にも使います。"),
        Number("gradient", "勾配", "%", at_least=-30, at_most=30, aliases=("縦断勾配",), default=0.0),
        Choice(
            "panel",
            "覆工板",
            Panel,
            synonyms={"鋼製(アスファルト舗装付)": Panel.PAVED, "合成": Panel.COMPOSITE},
            default=Panel.STEEL,
        ),
        Number(
            "added_load", "付加死荷重", "kN/m²", at_least=0, at_most=100, default=0.0, help="高欄、舗装など。"
        ),
        section_field("girder", "覆工受桁", Shape.H).but(aliases=("主桁", "覆工受けた")),
        Number(
            "girder_spacing",
            "覆工受桁間隔",
            "m",
            at_least=0.3,
            at_most=10,
            aliases=("主桁間隔",),
            default=2.0,
            help="覆工板の長辺の長さ。",
        ),
        section_field("cross_beam", "横継材", Shape.CHANNEL, Shape.H).but(default=None),
        Integer(
            "cross_beams",
            "横継材の列数",
            at_least=0,
            at_most=20,
            default=0,
            help="1 径間に等間隔で入れる数。",
        ),
        section_field("bearer", "桁受け", Shape.H, Shape.CHANNEL).but(aliases=("けた受け",)),
        Integer("bearers", "桁受け本数", at_least=1, at_most=2, default=1, help="杭の両面に付けるときは 2。"),
        _metres("bearer_flange_length", "桁受けの固定点間距離", "空欄は杭間隔。"),
        Number("pile_spacing", "杭間隔", "m", at_least=0.3, at_most=20, default=2.0, help="桁受けの支間。"),
        BOLT_KIND,
        BOLT_SIZE,
        Integer(
            "bolts", "ボルト本数", at_least=1, at_most=200, default=None, help="桁受け 1 本、杭 1 本当たり。"
        ),
        STEEL_GRADE,
        INCREASE,
        *overrides(PANEL_WEIGHTS.values(), WHEEL_LOAD, WHEEL_GAUGE, LANE_WIDTH, CROWD, THREAD_AREAS.values()),
    ],
    Deck,
)

_BRACING_SHAPES = (Shape.ANGLE, Shape.CHANNEL, Shape.H)
BENT = Block(
    "bent",
    "杭列",
    [
        section_field("pile", "杭", Shape.H).but(aliases=("支持杭", "中間杭")),
        Number("projection", "突出長", "m", at_least=0, at_most=60, help="設計地盤面から杭頭まで。"),
        Number("embedment", "根入れ長", "m", above=0, at_most=100, help="設計地盤面から杭先端まで。"),
        _metres("surface", "設計地盤面深度", "地層表の上端から、掘削底面や洗掘面まで。", 0.0),
        Integer(
            "piles",
            "杭本数",
            at_least=2,
            at_most=500,
            default=None,
            help="1 列の本数。空欄は幅員/杭間隔 + 1。",
        ),
        Choice(
            "axis", "直角方向の曲げ軸", Axis, default=Axis.WEAK, help="杭列に沿う水平荷重で杭が曲がる軸。"
        ),
        INSTALLATION,
        Integer(
            "tiers", "綾構の段数", at_least=0, at_most=20, default=0, help="杭頭から下へ。0 は綾構なし。"
        ),
        _metres("tier_height", "綾構の段高", "水平継材の上下の間隔。"),
        section_field("brace", "斜材", *_BRACING_SHAPES).but(default=None),
        Integer(
            "brace_sets",
            "斜材の組数",
            at_least=1,
            at_most=1000,
            default=None,
            help="1 段当たり。空欄は杭本数 − 1。",
        ),
        section_field("tie", "水平継材", *_BRACING_SHAPES).but(default=None),
        Integer(
            "ties", "水平継材の本数", at_least=1, at_most=2, default=2, help="杭の両面に付けるときは 2。"
        ),
        _metres("transverse_length", "直角方向の座屈長", "空欄は綾構と仮想固定点から求めます。", most=200),
        _metres("longitudinal_length", "橋軸方向の座屈長", "空欄は突出長 + 1/β。", most=200),
        Flag(
            "machine_by_reaction",
            "重機の水平荷重",
            ("反力から", "全重量から"),
            help="支間が接地長より短いときなどは、杭列の反力から求められます。",
        ),
        Number(
            "seismic_coefficient",
            "設計水平震度",
            above=0,
            at_most=1,
            aliases=("kh",),
            default=None,
            help="一般供用で必要。",
        ),
        Choice(
            "held",
            "橋軸方向の支持",
            Held,
            default=None,
            help="桁を橋軸方向に支えるもの。空欄は、地震時だけ杭で支えるものとします。",
        ),
        WATER_DEPTH.but(help="地層表の上端から。液状化のおそれを調べます。空欄は地表面。"),
        _metres("high_water", "最高水位", "設計地盤面からの高さ。桁下余裕と流水圧に使います。"),
        Number("velocity", "流速", "m/s", at_least=0, at_most=20, default=0.0),
        Number(
            "lean",
            "施工誤差の傾斜",
            "%",
            at_least=0,
            at_most=20,
            default=0.0,
            help="鉛直荷重の分力を水平荷重に加えます。",
        ),
        Number(
            "other_load",
            "その他の水平荷重",
            "kN",
            at_least=0,
            default=0.0,
            help="波圧、衝突など。杭列 1 列の杭頭に加えます。",
        ),
        Number(
            "allowable_displacement",
            "許容変位",
            "mm",
            above=0,
            default=None,
            help="杭頭。綾構がないときに必要。",
        ),
        *BEARING_OVERRIDES,
        *overrides(VERY_SOFT_QU, VERY_SOFT_DEPTH, FIRM_THICKNESS),
        *overrides(
            SAFETY_FACTORS.values(),
            SEISMIC_SAFETY,
            PULL_SAFETY,
            SWAY_FACTOR,
            NEGLIGIBLE_ROCKING,
            VEHICLE_SHARE,
            MACHINE_SHARE,
            DRAG,
        ),
    ],
    Bent,
)


def _machines(rows: list[Row]) -> tuple[Machine, ...]:
    return tuple(Machine(**{"name": f"重機{number}", **row}) for number, row in enumerate(rows, 1))


MACHINES = Table(
    "machines",
    "重機表",
    [
        Text("name", "名称", aliases=("重機",), default=None, help="作業姿勢ごとに 1 行。"),
        Choice("footing", "接地", Footing, aliases=("種別",)),
        Number("weight", "全重量", "kN", at_least=1, at_most=1e5, help="自重と吊り荷の合計。"),
        Number(
            "peak",
            "最大荷重",
            "kN",
            above=0,
            help="重い側のクローラ 1 条、または最大のアウトリガー 1 点の荷重。",
        ),
        Number("length", "接地長", "m", at_least=0.1, at_most=30, help="アウトリガーは前後の間隔。"),
        Number(
            "gauge",
            "中心間隔",
            "m",
            at_least=0.1,
            at_most=30,
            help="左右のクローラまたはアウトリガーの間隔。",
        ),
        _metres("shoe", "接地幅", "クローラの幅。空欄は線荷重。", most=5),
        Number(
            "neighbour",
            "隣接荷重",
            "kN",
            at_least=0,
            default=None,
            help="最大のアウトリガーの両隣の荷重（大きい方）。空欄はとり得る最大値。",
        ),
        _HEADING.but(label="向き", default=None, help="覆工受桁に対する車体の向き。空欄は走行方向。"),
    ],
    _machines,
    max_rows=MAX_MACHINES,
    default=(),
    help="クローラクレーンやトラッククレーンの、作業姿勢ごとの荷重。",
)
