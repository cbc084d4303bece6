"""Earth-retaining walls."""

from collections.abc import Sequence
from typing import Any

from kiso_calc import retaining
from kiso_calc.core import Result
from kiso_calc.core.constants import WATER
from kiso_calc.core.errors import positive
from kiso_calc.core.sources import TEMPORARY_WORKS, Overrides
from kiso_calc.excavation import layer_levels, require_water_table
from kiso_calc.ground import Profile
from kiso_calc.retaining import Cut, Dig, Loading, PressureUse, Wall, WallSupport, WaterCase
from kiso_calc.retaining.conventional.cantilever import CANTILEVER_SOURCE
from kiso_calc.retaining.conventional.strutted import CONVENTIONAL_SOURCE
from kiso_calc.retaining.lagging import LAGGING_SOURCE
from kiso_calc.retaining.method import METHOD_SOURCE
from kiso_calc.retaining.pressures.rankine import CLAY_FLOOR
from kiso_calc.retaining.settlement import SETTLEMENT_SOURCE
from kiso_calc.retaining.wall import on_site
from kiso_udfs.common.soil import SOIL
from kiso_udfs.inputs import Block, Choice, Flag, Number, overrides
from kiso_udfs.runtime.registry import Example, Subject
from kiso_udfs.subjects.excavation.blocks import AQUIFER, BACK_WATER, DEPTH, EMBEDMENT, FRONT_WATER, SURCHARGE
from kiso_udfs.subjects.excavation.surface import SURFACE_FIELDS, surface_loads
from kiso_udfs.subjects.retaining import wall_unused
from kiso_udfs.subjects.retaining.stage_table import STAGES
from kiso_udfs.subjects.retaining.support_table import SUPPORTS
from kiso_udfs.subjects.retaining.wall_blocks import (
    CANTILEVER,
    DESIGNED,
    LAGGING_THICKNESS,
    SLOPES,
    SOFT_GROUND,
    STAGED,
    STRUTTED,
    SURCHARGE_DEEPENS,
    TIMBER,
    TIMBER_OVERRIDES,
    WATER_CASE,
)

SUBJECT = Subject("walls", "土留め壁")

_SAND = [["層厚", "土質", "N値", "γ", "φ"], [30, "砂質土", 10, 18, 30]]

SUBJECT.analysis(
    "KISO_WALL_METHOD",
    "支保工の形式、掘削深さと地盤から、土留めの設計手法、最小部材、最小根入れ長を示します。",
    [
        SOIL,
        DEPTH,
        Choice(
            "supported",
            "支保工形式",
            {"切ばり式": True, "アンカー式": True, "自立式": False},
            synonyms={"切梁式": True, "タイロッド式": True, "自立": False},
        ),
        SOFT_GROUND,
        Flag("needs_displacement", "変位の算定", ("必要", "不要"), help="近接構造物がある場合など。"),
    ],
    source=METHOD_SOURCE,
    unused=wall_unused.METHOD,
    example=Example([_SAND, 12, "切ばり式", None, None, "設計手法"], "弾塑性法", "掘削深さが 10 m を超える"),
)(retaining.choose_method)


@SUBJECT.analysis(
    "KISO_WALL_PRESSURE",
    "土留め壁に作用する土圧と水圧を、根入れ計算用、断面計算用、弾塑性法用の別に、深度ごとの表で求めます。",
    [
        SOIL,
        Block(
            "excavation",
            "掘削条件",
            [
                DEPTH,
                EMBEDMENT.but(at_least=0, help="掘削底面から。断面計算用では仮想支持点の深さ。"),
                Choice("use", "用途", PressureUse, default=PressureUse.EMBEDMENT),
                SURCHARGE,
                BACK_WATER,
                FRONT_WATER,
                WATER_CASE,
                *SLOPES,
                SURCHARGE_DEEPENS,
                *SURFACE_FIELDS,
                *AQUIFER,
                *overrides(WATER, CLAY_FLOOR),
            ],
            dict,
        ),
    ],
    source=TEMPORARY_WORKS.at("p.35～43"),
    unused=wall_unused.PRESSURE,
    example=Example(
        [_SAND, [["掘削深さ", 4], ["根入れ長", 2], ["上載荷重", 10]], "主働側の合力"],
        128,
        "(18×6²/2 + 10×6)/3",
        1e-9,
    ),
)
def pressure(ground: Profile, lines: dict[str, Any]) -> Result:
    given: Overrides = lines["overrides"]
    water = positive(WATER.name, WATER.given(given).value)
    cut = Cut.of(ground, lines["depth"], lines["back_water"], lines["front_water"], lines["surcharge"], water)
    require_water_table(ground, lines["back_water"])
    levels = layer_levels(
        ground, cut.depth, lines["back_water"], lines["artesian_head"], lines["aquiclude_bottom"]
    )
    cut = on_site(cut, surface_loads(dict(lines)), levels)
    loading = Loading(
        lines["upper_slope"], lines["lower_slope"], surcharge_deepens=lines["surcharge_deepens"]
    )
    return retaining.wall_pressures(
        cut, lines["embedment"], lines["use"], lines["water_case"], loading, CLAY_FLOOR.given(given)
    )


SUBJECT.analysis(
    "KISO_WALL_CANTILEVER",
    "自立式土留めの必要根入れ長、最大曲げモーメント、頭部変位、土留め板を、Chang の式で求めて照査します。",
    [SOIL, CANTILEVER],
    source=CANTILEVER_SOURCE,
    unused=wall_unused.WALL,
    example=Example(
        [_SAND, [["掘削深さ", 3], ["壁体", "Ⅲ型"], ["上載荷重", 10]], "必要根入れ長"],
        5.285,
        "kH = 6,728 kN/m³、EI = 33,600 kN·m²、2.5/β",
        5e-4,
    ),
)(retaining.cantilever_wall)


@SUBJECT.analysis(
    "KISO_WALL_STRUTTED",
    "切ばり式・アンカー式土留めの根入れ長、曲げモーメント、剛性、支保工反力を、慣用法で求めて照査します。",
    [SOIL, STRUTTED, SUPPORTS],
    source=CONVENTIONAL_SOURCE,
    unused=wall_unused.STRUTTED,
    example=Example(
        [
            _SAND,
            [["掘削深さ", 6], ["壁体", "Ⅲ型"], ["上載荷重", 0], ["背面水位", 8]],
            [["深度"], [1], [4]],
            "第2段の反力",
        ],
        72,
        "断面決定用土圧 2×18 kN/m² の、深度 4～6 m の分",
        1e-9,
    ),
)
def strutted(ground: Profile, conditions: tuple[Wall, Loading], supports: Sequence[WallSupport]) -> Result:
    return retaining.strutted_wall(ground, conditions[0], supports, conditions[1])


@SUBJECT.analysis(
    "KISO_WALL_STAGED",
    "土留め壁の変位、断面力、支保工反力を、先行変位、プレロード、撤去を含む施工段階ごとに弾塑性法で求めて照査します。",
    [SOIL, STAGED, SUPPORTS.but(default=()), STAGES],
    source=TEMPORARY_WORKS.at("p.95～104"),
    unused=wall_unused.STAGED,
    example=Example(
        [
            _SAND,
            [["掘削深さ", 7], ["壁体", "Ⅲ型"], ["根入れ長", 5]],
            [["深度", "切ばり", "長さ", "水平間隔"], [1, "H-300", 12, 4], [4, "H-300", 12, 4]],
            [["掘削深さ"], [2], [5], [7]],
            "最大曲げモーメント",
        ],
        63.01,
        "同じモデルの OpenSeesPy による解",
        0.03,
    ),
)
def staged(
    ground: Profile,
    conditions: tuple[Wall, WaterCase | None, float],
    supports: Sequence[WallSupport],
    digs: Sequence[Dig],
) -> Result:
    wall, water_case, element_length = conditions
    return retaining.staged_wall(ground, wall, supports, digs, water_case, element_length)


@SUBJECT.analysis(
    "KISO_WALL_DESIGN",
    "掘削深さ、地盤、支保工に応じて自立式、慣用法、弾塑性法から手法を選び、土留め壁を設計します。",
    [SOIL, DESIGNED, SUPPORTS.but(default=()), STAGES],
    source=METHOD_SOURCE,
    unused=wall_unused.DESIGNED,
    example=Example(
        [
            _SAND,
            [["掘削深さ", 6], ["壁体", "Ⅲ型"], ["上載荷重", 0]],
            [["深度"], [1], [4]],
            None,
            "第1段の反力",
        ],
        144,
        "慣用法。断面決定用土圧 2×18 kN/m² の、深度 0～4 m の分",
        1e-9,
    ),
)
def design(
    ground: Profile,
    conditions: tuple[Wall, dict[str, Any]],
    supports: Sequence[WallSupport],
    digs: Sequence[Dig],
) -> Result:
    wall, options = conditions
    return retaining.design_wall(ground, wall, supports, digs, **options)


@SUBJECT.analysis(
    "KISO_WALL_LAGGING",
    "親杭横矢板の土留め板の必要板厚を求め、曲げとせん断を照査します。",
    [
        Block(
            "lagging",
            "土留め板の条件",
            [
                Number("pressure", "土圧強度", "kN/m²", at_least=0, at_most=1e4, aliases=("w",)),
                Number(
                    "span", "支間", "m", above=0, at_most=10, aliases=("L2",), help="親杭のフランジ間距離。"
                ),
                TIMBER,
                LAGGING_THICKNESS.but(name="thickness"),
                *TIMBER_OVERRIDES,
            ],
            retaining.lagging,
        )
    ],
    source=LAGGING_SOURCE,
    example=Example(
        [[["土圧強度", 36], ["支間", 1.2]], "土留め板の必要板厚"], 53.67, "√(6×6.48×10⁶/(1000×13.5))", 5e-3
    ),
)
def lagging(result: Result) -> Result:
    return result


SUBJECT.formula(
    "KISO_WALL_SETTLEMENT",
    "壁の変形面積や引抜き跡の空隙量から、背面の地表面沈下量の目安を求めます。",
    [
        Number("lost_area", "変形面積", "m²", at_least=0, help="壁 1 m 当たり。引抜きでは空隙量。"),
        Number("extent", "影響範囲", "m", above=0, help="沈下が及ぶ、壁からの距離。"),
        Number("distance", "壁からの距離", "m", at_least=0, default=0.0),
    ],
    unit="mm",
    source=SETTLEMENT_SOURCE,
    example=Example([0.2, 10], 40, "面積 0.2 m²、底辺 10 m の三角形の高さ", 1e-9),
)(retaining.settlement_behind)
