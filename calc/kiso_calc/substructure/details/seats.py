"""The bridge seat and the prevention of unseating (林道橋 8-14-2 8, 8-15-3). Lengths are in m."""

from dataclasses import dataclass, field
from functools import partial
from math import inf, radians, sin

from kiso_calc.core import Check, Need, Scalar, Topic, Working
from kiso_calc.core.errors import non_negative, positive, require, within
from kiso_calc.core.figures import Drawing, Figure, Fill
from kiso_calc.core.sources import FOREST, Overrides
from kiso_calc.ground.seismic.coefficients import GroundClass
from kiso_calc.materials.rebar import Bar
from kiso_calc.substructure.details.seat_strength import SEAT_STRENGTH, Anchorage, check_strength
from kiso_calc.substructure.record import Record, Recorded

EDGE = FOREST.at("8-15-3 4")
PARAPET_HEIGHT = FOREST.at("8-15-3 5")
SEAT_LENGTH = FOREST.at("8-15-3 6")
UNSEATING = FOREST.at("表8-14-4")
SEAT_BARS = FOREST.at("8-15-4 12")
_LEAST_BAR = 16.0
SKEW = FOREST.at("8-14-3")
_GROUND_STRAIN = dict(zip(GroundClass, (0.0025, 0.00375, 0.005), strict=True))


def _edge(w: Working, span: float) -> float:
    w.given("支間長", "l", positive("支間長", span), "m")
    return w.derive("支承縁端距離", "S", "0.2 + 0.005 * l", 0.2 + 0.005 * span, "m", EDGE)


def edge_distance(span: float) -> Scalar:
    """The least distance from a bearing to the edge of the seat.

    >>> round(edge_distance(30).value, 3)
    0.35
    """
    w = Working()
    return Scalar.of(w, _edge(w, span))


def _seat_length(
    w: Working, span: float, displacement: float, distance: float, ground: GroundClass | None
) -> float:
    least = w.derive("桁かかり長の最小値", "SEM", "0.7 + 0.005 * l", 0.7 + 0.005 * span, "m", SEAT_LENGTH)
    w.given("上下部構造の相対変位", "uR", non_negative("相対変位", displacement), "m")
    require(ground is not None or not distance, "下部構造間の距離には「地盤種別」が必要です。")
    strain = w.given(
        "地震時の地盤ひずみ", "εG", _GROUND_STRAIN[ground] if ground else 0.0, "", SEAT_LENGTH, ground or ""
    )
    w.given("下部構造間の距離", "L", non_negative("下部構造間の距離", distance), "m")
    shift = w.derive("地盤の相対変位", "uG", "εG * L", strain * distance, "m", SEAT_LENGTH)
    return w.derive(
        "必要桁かかり長", "SE", "max(uR + uG, SEM)", max(displacement + shift, least), "m", SEAT_LENGTH
    )


def seat_length(
    span: float, displacement: float = 0.0, distance: float = 0.0, ground: GroundClass | None = None
) -> Scalar:
    """SE, from the end of the girder to the edge of the seat.

    >>> round(seat_length(30).value, 3)
    0.85
    """
    w = Working()
    w.given("支間長", "l", positive("支間長", span), "m")
    return Scalar.of(w, _seat_length(w, span, displacement, distance, ground))


@dataclass(frozen=True)
class Seat:
    span: float
    gap: float
    ground: GroundClass
    on_pier: bool = False
    displacement: float | None = None
    distance: float | None = None
    girder_length: float | None = None
    """Of the superstructure that runs from abutment to abutment; None if one end is on a pier."""
    special: bool = False
    """Sharply skewed or curved, a narrow top, few bearings, or ground that may flow."""
    skew: float = 90.0
    bearing_spread: float | None = None
    """Over the outer edges of the outer bearings, square to the bridge."""
    width: float | None = None
    edge: float | None = None
    girder_height: float | None = None
    bearing_height: float | None = None
    mortar: float = 0.03
    bearing_bar: Bar | None = None
    """Of the grid under each bearing."""
    horizontal_bar: Bar | None = None
    """Along the bridge, against the bearings' horizontal force."""
    anchorage: Anchorage | None = None
    overrides: Overrides = field(default_factory=dict)


@dataclass(frozen=True)
class SeatDesign(Recorded):
    seat_length: float
    edge_distance: float
    width: float
    needs_restrainer: bool


def _figure(seat: Seat, length: float, least: float) -> Figure:
    """The seat runs from x = 0, at the parapet or at the far edge of a pier. The girders are a sketch."""
    width, gap = seat.width or least, seat.gap
    end = (width + gap) / 2 if seat.on_pier else gap
    view = Drawing(f"必要桁かかり長 {1000 * length:,.0f}").box(0.0, -0.6, width, 0.0)
    view.box(end, 0.15, width + 0.5, 0.9, Fill.NONE).label(((end + width + 0.5) / 2, 0.5), "桁")
    if seat.on_pier:
        view.box(-0.5, 0.15, end - gap, 0.9, Fill.NONE)
    else:
        view.box(-0.4, -0.6, 0.0, 0.9)
    view.dimensions("above", end - gap, end, width, at=0.9).dimensions("below", 0.0, width, at=-0.6)
    return Figure("橋座と桁かかり長", [view])


def _reinforcement(w: Working, seat: Seat) -> None:
    bars = {"支圧補強筋径": seat.bearing_bar, "水平補強筋径": seat.horizontal_bar}
    for name, bar in bars.items():
        if bar:
            size = w.given(f"{name}（呼び名）", "", float(bar.size), "mm")
            w.checks.append(Check.at_least(name, size, _LEAST_BAR, "mm", SEAT_BARS).as_detailing())
    if None in bars.values():
        trigger = f"D16 以上の補強筋を配置します（{SEAT_BARS}）。「支圧補強筋径」と「水平補強筋径」を入力すると照査します。"
        w.needs.append(Need.of_structure("橋座の補強筋", trigger))
    if seat.anchorage is None:
        trigger = (
            f"支承の水平力に耐える必要があります（{EDGE}）。「支承の設計水平地震力」を入力すると照査します。"
        )
        w.needs.append(Need.of_structure(SEAT_STRENGTH, trigger))
        return
    reach = seat.anchorage.reach
    require(reach < (seat.width or inf), "背面側のアンカーボルトが、橋座幅に収まりません。")
    check_strength(w, seat.anchorage, seat.horizontal_bar)


def design_seat(seat: Seat) -> SeatDesign:
    w, s = Record(seat.overrides), seat
    w.heading("橋座の寸法")
    edge = _edge(w, s.span)
    require(
        not s.on_pier or None not in (s.displacement, s.distance),
        "橋脚には「相対変位」と「下部構造間の距離」が必要です。",
    )
    length = _seat_length(w, s.span, s.displacement or 0.0, s.distance or 0.0, s.ground)
    gap = w.given("遊間", "e", non_negative("遊間", s.gap), "m")
    formula, width = ("2 * SE + e", 2 * length + gap) if s.on_pier else ("SE + e", length + gap)
    w.derive("必要橋座幅", "B", formula, width, "m", SEAT_LENGTH)
    w.report("必要支承縁端距離", "S", edge, "m")
    w.report("必要桁かかり長", "SE", length, "m")
    w.report("必要橋座幅", "B", width, "m", "橋軸方向")
    skew, across, height = w.given("斜角", "θ", within("斜角", s.skew, 30, 90), "°"), None, None
    if s.bearing_spread is not None:
        across = (s.bearing_spread + 2 * edge) / sin(radians(skew))
        w.derive(
            "必要橋座長",
            "W",
            "(w + 2 * S) / sin(θ)",
            across,
            "m",
            SEAT_LENGTH,
            {"w": ("支承の外縁間隔", s.bearing_spread, "m")},
        )
    w.report("必要橋座長", "W", across, "m", "支承線の方向" if across else "「支承の外縁間隔」がありません。")
    if s.girder_height is not None and s.bearing_height is not None:
        where = {
            "h": ("上部構造の高さ", s.girder_height, "m"),
            "C": ("支承高", s.bearing_height, "m"),
            "α": ("調整モルタル厚", s.mortar, "m"),
        }
        height = w.derive(
            "胸壁高",
            "H",
            "h + C + α",
            s.girder_height + s.bearing_height + s.mortar,
            "m",
            PARAPET_HEIGHT,
            where,
        )
    w.report(
        "胸壁高", "H", height, "m", "" if height is not None else "「上部構造の高さ」と「支承高」が必要です。"
    )

    longest = 50.0 if s.ground is GroundClass.TYPE_1 else 25.0
    require(s.girder_length is None or s.girder_length >= s.span, "一連の桁長が支間長より短くなっています。")
    needed = s.special or skew < 60 or s.girder_length is None or s.girder_length > longest
    for name, need, why in (
        ("落橋防止構造", needed, f"両端が橋台で、一連の桁長が {longest:g} m 以下、特殊な条件がなければ不要"),
        ("橋軸方向の変位制限構造", True, ""),
        ("直角方向の変位制限構造", s.special or skew < 60, "斜角が小さいなど、特殊な条件の橋で必要"),
    ):
        w.state(name, "必要" if need else "不要", UNSEATING)
        w.report(name, "", "必要" if need else "不要", "", why)
    for name, value, least, source in (
        ("橋座幅", s.width, width, SEAT_LENGTH),
        ("支承縁端距離", s.edge, edge, EDGE),
    ):
        if value is None:
            w.checks.append(Check.not_made(name, f"「{name}」がありません。", "設計値を入力してください。"))
        else:
            w.given(f"{name}（設計値）", "", value, "m")
            w.checks.append(Check.at_least(name, value, least, "m", source).as_detailing())
    _reinforcement(w, s)
    w.covers += [Topic.PIER_SEAT] * s.on_pier
    w.drawings.append(partial(_figure, s, length, width))
    if skew < 90:
        w.checks += [
            Check.at_least("斜角", skew, 60.0, "°", SKEW).as_detailing(),
            Check.at_most("斜橋の支間長", s.span, 35.0, "m", SKEW).as_detailing(),
        ]
        trigger = "斜橋です。桁の回転に対する桁かかり長を、道示Ⅴ(H29) 13.3 で確かめてください。"
        w.needs.append(Need.of_site("斜橋の回転に対する桁かかり長", trigger))
    if 60 <= skew < 90 and not s.special:
        w.remarks.append(
            "斜角 60° 以上は「斜角の小さい橋」としていません。該当すれば「特殊な条件」を あり にします。"
        )
    if skew < 75 and not s.on_pier:
        w.remarks.append("斜角が 75° 未満のため、鈍角側の橋台側面を背面と直角にします。")
        trigger = "斜角が 75° 未満です。KISO_ABUTMENT は背面に直角な方向だけを照査するため、橋軸方向の安定と土圧の偏心を別に検討してください。"
        w.needs.append(Need.of_site("斜め橋台の安定", trigger))
    return SeatDesign(w, length, edge, width, needed)
