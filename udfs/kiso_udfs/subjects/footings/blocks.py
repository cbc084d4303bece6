"""The conditions of a spread footing, and the load table with its chart readings."""

from dataclasses import fields
from typing import Any

from kiso_calc.core.errors import require
from kiso_calc.core.loads import MAX_CASES, LoadCase
from kiso_calc.footings import (
    BearingGround,
    Bedding,
    DisplacementLimits,
    Footing,
    Readings,
    Site,
    Slope,
    Step,
    Stepping,
    TableGround,
)
from kiso_calc.footings.coefficients import OVERRIDABLE
from kiso_udfs.common.design_basis import EDITION
from kiso_udfs.common.load_table import DIRECTION, LOADS
from kiso_udfs.common.soil import soil_uses
from kiso_udfs.common.water import WATER_DEPTH
from kiso_udfs.inputs import Block, Choice, Field, Flag, Integer, Number, Table, Unused, overrides
from kiso_udfs.inputs.table import Row

Loads = tuple[tuple[LoadCase, ...], dict[str, Readings]]


def size(name: str, label: str, help: str = "", **rest: Any) -> Number:
    """A dimension of a structure."""
    return Number(name, label, "m", help=help, **{"at_least": 0.05, "at_most": 100, **rest})


def distance(name: str, label: str, help: str = "", **rest: Any) -> Number:
    """A length that may be 0."""
    return size(name, label, help, at_least=0, **rest)


WIDTH = size("width", "橋軸方向幅", "フーチングの幅。", aliases=("底版幅", "フーチング幅", "B"))
LENGTH = size("length", "直角方向幅", "フーチングの奥行き。", aliases=("橋軸直角方向幅", "奥行き", "L"))
THICKNESS = size("thickness", "フーチング厚", aliases=("底版厚",))
TABLE_GROUND = Choice(
    "table_ground",
    "支持地盤の種類",
    TableGround,
    synonyms={"軟岩": TableGround.SOFT_ROCK, "土丹": TableGround.SOFT_ROCK},
)
SITE_FIELDS: list[Field] = [
    WATER_DEPTH,
    Choice(
        "ground",
        "支持地盤",
        BearingGround,
        synonyms=dict.fromkeys(("砂質土", "砂地盤"), BearingGround.SAND)
        | dict.fromkeys(("砂礫", "礫質土", "砂れき地盤"), BearingGround.GRAVEL),
        default=None,
        help="空欄は地層表から判別します。",
    ),
    TABLE_GROUND.but(
        label="許容支持力度の表",
        default=None,
        help="H24。選ぶと、支持力式に代えて表の値で照査します（岩盤の摩擦係数は 0.7）。",
    ),
    distance("embedment", "支持層への根入れ", "根入れ効果を見込む深さ。", aliases=("Df'",), default=0.0),
    Choice(
        "bedding",
        "底面処理",
        Bedding,
        synonyms={"栗石": Bedding.CRUSHED_STONE},
        default=Bedding.CRUSHED_STONE,
    ),
    Flag("tested", "土質試験", help="ありは、粘性土でも摩擦係数を φ から求めます。"),
    Number(
        "friction",
        "摩擦係数",
        at_least=0,
        at_most=1,
        aliases=("tanφB", "μ"),
        default=None,
        help="空欄は支持地盤と底面処理から。",
    ),
    Number("adhesion", "付着力", "kN/m²", at_least=0, at_most=1e4, aliases=("cB",), default=0.0),
    distance("frost_depth", "凍結深さ", "空欄は照査しません。", default=None),
    Flag("lower_layers_checked", "下層の検討", ("済", "未"), help="底面下の弱い層を別に検討した場合は 済。"),
    Number(
        "limit_vertical",
        "沈下量の制限値",
        "mm",
        above=0,
        at_most=1000,
        default=None,
        help="上部構造から決まる場合。常時。",
    ),
    Number("limit_horizontal", "水平変位の制限値", "mm", above=0, at_most=1000, default=None, help="同上。"),
    distance("limit_height", "変位の照査高さ", "水平変位を照査する位置。底面から。", default=None),
    Number("slope_angle", "斜面傾斜角", "°", at_least=0, at_most=80, default=None, help="空欄は水平な地盤。"),
    distance("slope_berm", "前面余裕幅", "フーチング前端から法肩まで。", default=None),
    DIRECTION.but(
        name="slope_direction",
        label="斜面の方向",
        aliases=(),
        default=None,
        help="この方向の +x 側が谷。空欄は橋軸。",
    ),
    Number(
        "slope_kh",
        "基礎地盤の震度",
        at_least=0,
        at_most=1,
        default=None,
        help="地震時の斜面傾斜角に使います。",
    ),
    Number(
        "slope_reach",
        "すべり面の比",
        at_least=0.1,
        at_most=100,
        aliases=("R",),
        default=None,
        help="図の読み値。空欄は理論値。",
    ),
    Choice(
        "step_kind",
        "段切り形式",
        Stepping,
        synonyms={"段差": Stepping.STEPPED, "置換え": Stepping.REPLACED},
        default=None,
        help="空欄は段差なし。",
    ),
    size("step_height", "段差高", "全段の合計。", default=None),
    size("step_lowest_width", "最下段幅", "滑動に抵抗する底面の幅。", default=None),
    Integer("step_count", "段数", at_least=1, at_most=10, default=None, help="空欄は 1。"),
    size("step_tallest", "最大段差高", "2 段以上のとき。", default=None),
    Flag("step_two_way", "段差の方向", ("二方向", "一方向"), default=None, help="空欄は一方向。"),
    Number(
        "step_replaced_share", "置換え面積比", above=0, at_most=1, default=None, help="置換え面積／基礎面積。"
    ),
    distance("step_embedment", "段の根入れ", "各段の支持層への根入れの最小値。", default=None),
]
FOOTING_SOIL = soil_uses("N値 γ γ' c 粘着力増分 φ qu E0 α DE DEタイプⅠ DEタイプⅡ FC Ip D50 D10 年代 層別水位")
SITE_UNUSED = [
    Unused("土質試験", when=lambda v: v["摩擦係数"] is not None, why="摩擦係数の入力値を用いました。"),
    Unused(
        "下層の検討",
        when=lambda v: not any(check.is_signed_off for check in v.result.checks()),
        why="検討を要する下層がありません。",
    ),
]


def take(values: dict[str, Any], prefix: str) -> dict[str, Any]:
    """Removes the lines whose names start so, and returns those that are filled in."""
    taken = {name.removeprefix(prefix): values.pop(name) for name in list(values) if name.startswith(prefix)}
    return {name: value for name, value in taken.items() if value is not None}


def take_site(values: dict[str, Any]) -> Site:
    """Removes the lines of SITE_FIELDS."""
    slope, step = take(values, "slope_"), take(values, "step_")
    require(
        not slope or {"angle", "berm"} <= slope.keys(),
        "斜面上の基礎には「斜面傾斜角」と「前面余裕幅」が必要です。",
    )
    require(
        not step or {"kind", "height", "lowest_width"} <= step.keys(),
        "段切り基礎には「段切り形式」「段差高」「最下段幅」が必要です。",
    )
    limits = take(values, "limit_")
    require(
        ("horizontal" in limits) == ("height" in limits),
        "「水平変位の制限値」と「変位の照査高さ」は、両方を入力してください。",
    )
    values["limits"] = DisplacementLimits(**limits) if limits else None
    own = {field.name: values.pop(field.name) for field in fields(Site) if field.name in values}
    return Site(**own, slope=Slope(**slope) if slope else None, step=Step(**step) if step else None)


def _footing(**values: Any) -> Footing:
    site = take_site(values)
    return Footing(site=site, **values)


FOOTING = Block(
    "footing",
    "基礎諸元",
    [
        WIDTH,
        LENGTH,
        THICKNESS,
        distance("depth", "根入れ深さ", "設計地盤面から底面まで。", aliases=("Df", "底面深度")),
        EDITION,
        distance("overhang", "張出し長", "柱・壁の面からの最大値。空欄は幅の 1/2。", default=None),
        size("wall_thickness", "壁厚", "橋台など、全幅に通る壁のとき。", default=None),
        *SITE_FIELDS,
        *overrides(OVERRIDABLE),
    ],
    _footing,
    unused=SITE_UNUSED,
)


def _reading(name: str, label: str, help: str) -> Number:
    return Number(name, label, at_least=0, at_most=5000, default=None, help=help)


def _loads(rows: list[Row]) -> Loads:
    names = [field.name for field in fields(Readings)]
    cases = LOADS.make([{key: value for key, value in row.items() if key not in names} for row in rows])
    return cases, {case.name: Readings(*map(row.get, names)) for case, row in zip(cases, rows, strict=True)}


_LEVEL, _SLOPE = "支持力係数の読み値。空欄は計算値。H29 は鉛直載荷の値。", "斜面の支持力係数の読み値。"
FOOTING_LOADS = Table(
    LOADS.name,
    LOADS.label,
    [
        *LOADS.fields,
        _reading("nc", "Nc", _LEVEL),
        _reading("nq", "Nq", _LEVEL),
        _reading("ngamma", "Nγ", _LEVEL).but(aliases=("Nr",)),
        _reading("slope_nc", "斜面Nc", _SLOPE),
        _reading("slope_ngamma", "斜面Nγ", _SLOPE).but(aliases=("斜面Nr",)),
    ],
    _loads,
    max_rows=MAX_CASES,
    contradictions=LOADS.contradictions,
    help=f"{LOADS.help}図表の読み値は Nc、Nq、Nγ、斜面Nc、斜面Nγ の列に入力します。",
)
