"""Soil constants, stresses and subgrade reaction."""

from kiso_calc import ground
from kiso_calc.core import Edition, Result
from kiso_calc.core.sources import MECHANICS
from kiso_calc.ground import Profile, RockType
from kiso_calc.ground.profile import correlations, rock
from kiso_calc.ground.profile.bearing_layer import BEARING_SOURCE
from kiso_udfs.common.design_basis import EDITION
from kiso_udfs.common.n_value import N_VALUE
from kiso_udfs.common.soil import SOIL, soil_uses
from kiso_udfs.common.water import WATER_DEPTH
from kiso_udfs.inputs import Choice, Number, Unused
from kiso_udfs.runtime.registry import Example, Subject

SUBJECT = Subject("ground", "地盤定数")

_SOIL = [["層厚", "土質", "N値", "γ"], [4, "シルト", 3, 16], [6, "砂", 15, 18], [5, "砂礫", 50, 20]]
_ROCKS = {
    RockType.SANDSTONE: ("砂岩", "礫岩", "深成岩", "深成岩類", "花崗岩"),
    RockType.MUDSTONE: ("泥岩", "凝灰岩", "凝灰角礫岩"),
}

SUBJECT.formula(
    "KISO_PHI_FROM_N",
    "仮設構造物の式で、N値から砂質土のせん断抵抗角を推定します（N > 5）。",
    [N_VALUE],
    unit="°",
    source=correlations.TEMPORARY_CONSTANTS,
    example=Example([15], 30, "√(15×15) + 15"),
)(ground.phi_from_n)

SUBJECT.formula(
    "KISO_PHI_FROM_N1",
    "道路橋示方書の式で、N値と有効上載圧から砂質土のせん断抵抗角を推定します（N > 5）。",
    [N_VALUE, Number("sigma_v_eff", "有効上載圧", "kN/m²", at_least=0), EDITION],
    unit="°",
    source=correlations.PHI_SOURCE,
    example=Example([20, 100], 37.38, "4.8 ln 20 + 23", 0.005),
)(ground.phi_from_n1)

SUBJECT.formula(
    "KISO_C_FROM_N",
    "N値から粘性土の粘着力を推定します（c = 6N）。",
    [N_VALUE],
    unit="kN/m²",
    source=correlations.TEMPORARY_CONSTANTS,
    example=Example([8], 48, "6×8"),
)(ground.cohesion_from_n)

SUBJECT.formula(
    "KISO_E0_FROM_N",
    "N値から変形係数を推定します（E0 = 2800N。α は常時 1、地震時 2）。",
    [N_VALUE],
    unit="kN/m²",
    source=correlations.MODULUS_SOURCE,
    example=Example([20], 56000, "2800×20"),
)(ground.e0_from_n)

SUBJECT.formula(
    "KISO_N_CONVERTED",
    "打撃回数と貫入量から、30 cm 当たりの換算N値を求めます。",
    [Number("blows", "打撃回数", at_least=0), Number("penetration_cm", "貫入量", "cm", above=0, at_most=100)],
    unit="",
    source=rock.CONVERSION_SOURCE,
    example=Example([50, 12], 125, "50×30/12"),
)(ground.converted_n)

SUBJECT.analysis(
    "KISO_ROCK",
    "換算N値（300 以下）から軟岩の粘着力とせん断抵抗角を推定します。",
    [
        N_VALUE.but(label="換算N値"),
        Choice(
            "rock",
            "岩種",
            RockType,
            synonyms={name: kind for kind, names in _ROCKS.items() for name in names},
        ),
    ],
    source=rock.ROCK_SOURCE,
    example=Example([100, "砂岩", "φ"], 39.5, "5.1×log10(100) + 29.3", 1e-9),
)(ground.rock_constants)

SUBJECT.analysis(
    "KISO_ROCK_GRADE",
    "岩級区分から、粘板岩と花崗岩の粘着力とせん断抵抗角の測定例（参考値）を返します。",
    [
        Choice("grade", "岩級", rock.RockGrade, synonyms={f"{grade}級": grade for grade in rock.RockGrade}),
        Choice("rock", "岩種", rock.GradedRock),
    ],
    source=rock.GRADE_SOURCE,
    example=Example(["CM", "粘板岩", "c"], 1250, "表1.4-7"),
)(ground.rock_by_grade)

SUBJECT.formula(
    "KISO_SUBGRADE_K",
    "変形係数と換算載荷幅から地盤反力係数を求めます。",
    [
        Number("alpha_e0", "αE0", "kN/m²", at_least=0),
        Number("width", "換算載荷幅", "m", above=0),
        Number("construction", "施工方法の係数", above=0, default=1.0),
    ],
    unit="kN/m³",
    source=correlations.MODULUS_SOURCE,
    example=Example([5600, 2.8319], 3466, "場所打ち杭 12 本の橋脚の計算例（第1層）", 0.5),
)(ground.subgrade_reaction)


@SUBJECT.analysis(
    "KISO_STRESS",
    "地層表から、ある深度の有効上載圧、間隙水圧、全上載圧を求めます。",
    [SOIL, Number("depth", "深度", "m", at_least=0), WATER_DEPTH],
    source=MECHANICS,
    unused=[soil_uses("N値 γ γ' c qu")],
    example=Example([_SOIL, 7, 2, "有効上載圧"], 73, "16×2 + 7×2 + 9×3"),
)
def stress(soil: Profile, depth: float, water_depth: float | None) -> Result:
    return ground.stress_at(soil.using(water_depth, soil.edition), depth)


@SUBJECT.analysis(
    "KISO_GROUND",
    "地層表の空欄を推定で埋めた地盤定数と、支持層の位置を返します。",
    [
        SOIL,
        WATER_DEPTH,
        Choice(
            "edition",
            "適用基準",
            {**EDITION.options, "仮設": False},
            synonyms={**EDITION.spellings, "temporary": False},
            default=Edition.H29,
            help="c と φ の推定式を選びます。",
        ),
    ],
    source=BEARING_SOURCE,
    unused=[Unused("層別水位")],
    example=Example([_SOIL, 2, "H29", "支持層上面深度"], 10, "N≧30 の砂礫の上面"),
)
def design_ground(soil: Profile, water_depth: float | None, edition: Edition | bool) -> Result:
    return ground.design_ground(soil.using(water_depth, edition if isinstance(edition, Edition) else None))
