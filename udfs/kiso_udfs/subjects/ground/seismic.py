"""Ground class, seismic coefficients and the seismic design surface."""

from kiso_calc.core import InputError, Result, Scalar
from kiso_calc.ground import Profile
from kiso_calc.ground.seismic import coefficients as seismic
from kiso_calc.ground.seismic.coefficients import KH_SOURCE, Motion
from kiso_calc.ground.seismic.design import SeismicConditions, design_for_earthquake
from kiso_calc.ground.seismic.site import CLASS_SOURCE, SiteClass, shear_wave_velocity, site_class
from kiso_calc.ground.seismic.surface import (
    FIRM_THICKNESS,
    SURFACE_SOURCE,
    VERY_SOFT_DEPTH,
    VERY_SOFT_QU,
    design_surface,
)
from kiso_calc.ground.seismic.zones import ZONE_SOURCE, Zone
from kiso_udfs.common.n_value import N_VALUE
from kiso_udfs.common.seismic_fields import BASE_DEPTH, GROUND_CLASS, MOTION, PERIOD, SITE_FIELDS, ZONE
from kiso_udfs.common.soil import SOIL, SOIL_KIND, soil_uses
from kiso_udfs.inputs import Block, Number, overrides
from kiso_udfs.inputs.block import Override
from kiso_udfs.inputs.fields import REQUIRED
from kiso_udfs.runtime.registry import Example, Subject

SUBJECT = Subject("seismic", "地盤種別と設計水平震度")

_SOIL = [["層厚", "土質", "N値", "qu"], [2, "粘土", 1, 18], [12, "砂", 27, None], [5, "砂礫", 50, None]]
_TG = "4×(2/100 + 12/240)"
_CORRECTION = Number("correction", "補正係数", above=0, at_most=3, default=1.0)
_NORMAL_DEPTH = Number(
    "normal_depth",
    "常時の設計地盤面",
    "m",
    at_least=0,
    aliases=("常時の設計上の地盤面",),
    default=0.0,
    help="地表面からの深さ。杭基礎では一般にフーチング下面です。",
)
SEISMIC = Block(
    "conditions",
    "耐震条件",
    [
        *SITE_FIELDS,
        PERIOD,
        PERIOD.but(name="transverse_period", label="直角方向の固有周期", help="レベル1。空欄の扱いは同上。"),
        _NORMAL_DEPTH,
        *(
            Override(name, name, above=0, default=None, help="kh0。空欄は固有周期から求めます。")
            for name in seismic.STANDARD_KH_NAMES.values()
        ),
        *overrides(
            (c for by_class in seismic.AT_GROUND.values() for c in by_class.values()),
            VERY_SOFT_QU,
            VERY_SOFT_DEPTH,
            FIRM_THICKNESS,
        ),
    ],
    SeismicConditions,
)

SUBJECT.formula(
    "KISO_VS_FROM_N",
    "N値から地層の平均せん断弾性波速度を推定します。",
    [N_VALUE, SOIL_KIND.but(default=REQUIRED, help="")],
    unit="m/s",
    source=CLASS_SOURCE,
    example=Example([8, "粘性土"], 200, "100×8^(1/3)", 1e-9),
)(shear_wave_velocity)


def _period(site: SiteClass) -> float:
    if site.base_depth is None:
        raise InputError("地層表が基盤面に達していないため、TG は求められません（地盤種別はⅢ種です）。")
    return site.period


SUBJECT.formula(
    "KISO_GROUND_TG",
    "地層表から耐震設計上の基盤面を探し、地盤の基本固有周期 TG を求めます。",
    [SOIL, BASE_DEPTH],
    unit="s",
    source=CLASS_SOURCE,
    example=Example([_SOIL], 0.28, _TG, 1e-9),
    value=_period,
)(site_class)

SUBJECT.formula(
    "KISO_GROUND_CLASS",
    "地層表から耐震設計上の地盤種別（Ⅰ種、Ⅱ種、Ⅲ種）を判定します。",
    [SOIL, BASE_DEPTH],
    unit="",
    source=CLASS_SOURCE,
    example=Example([_SOIL], "Ⅱ種", f"TG = {_TG} = 0.28"),
    value="ground_class",
)(site_class)


@SUBJECT.formula(
    "KISO_SEISMIC_CZ",
    "地域区分か北海道の市町村名から、地域別補正係数を返します。",
    [ZONE, MOTION],
    unit="",
    source=ZONE_SOURCE,
    example=Example(["旭川市", "タイプⅠ"], 0.8, "表8-12-11 の C 地域"),
)
def regional_factor(zone: Zone, motion: Motion) -> Result:
    factor = seismic.regional_factor(zone, motion)
    return Scalar(factor.value, lambda steps: steps.coefficient(factor), (factor,))


SUBJECT.formula(
    "KISO_SEISMIC_KH",
    "構造物の慣性力に用いる設計水平震度を、小数点以下 2 桁に丸めて返します。レベル1の下限は 0.1 です。",
    [
        GROUND_CLASS,
        ZONE,
        MOTION,
        PERIOD,
        _CORRECTION.but(help="橋脚基礎の khF では減衰定数別補正係数 cD（2/3）。"),
    ],
    unit="",
    source=KH_SOURCE,
    example=Example(["Ⅱ種", "札幌市", "レベル1", 0.5], 0.21, "0.85×0.25 = 0.2125"),
)(seismic.design_kh)

SUBJECT.formula(
    "KISO_SEISMIC_KHG",
    "土の慣性力と地震時土圧に用いる、地盤面の設計水平震度を返します。",
    [GROUND_CLASS, ZONE, MOTION, _CORRECTION.but(help="橋台の khA では補正係数 cA。")],
    unit="",
    source=KH_SOURCE,
    example=Example(["Ⅲ種", "C"], 0.17, "0.7×0.24 = 0.168"),
)(seismic.ground_kh)

SUBJECT.formula(
    "KISO_SEISMIC_SURFACE",
    "ごく軟弱な土層と DE = 0 の土層を除いて、耐震設計上の地盤面の深度を求めます。",
    [SOIL, MOTION, _NORMAL_DEPTH],
    unit="m",
    source=SURFACE_SOURCE,
    example=Example([_SOIL], 2, "qu≦20 kN/m² の表層の下面"),
)(design_surface)


@SUBJECT.analysis(
    "KISO_SEISMIC",
    "地盤種別、地域別補正係数、レベル1・レベル2の設計水平震度、耐震設計上の地盤面をまとめて求めます。",
    [SOIL, SEISMIC],
    source=KH_SOURCE,
    unused=[soil_uses("N値 c qu DE DEタイプⅠ DEタイプⅡ Vs")],
    example=Example(
        [_SOIL, [["地域区分", "B2"], ["固有周期", 0.8]], "タイプⅡ設計水平震度"], 1.49, "0.85×1.75"
    ),
)
def seismic_conditions(soil: Profile, conditions: SeismicConditions) -> Result:
    return design_for_earthquake(soil, conditions)
