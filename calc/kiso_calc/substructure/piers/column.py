"""A pier's column: its foot up to level 1, and the strength that its foundation must be designed for."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import cos, pi, sin

from kiso_calc.core import Check, Working
from kiso_calc.core.constants import REINFORCED_CONCRETE
from kiso_calc.core.loads import Direction
from kiso_calc.core.sources import MECHANICS
from kiso_calc.mechanics.shapes import Rectangle, Rounded
from kiso_calc.members import RcMember
from kiso_calc.members.rc_section import BarLayer, RcSection
from kiso_calc.substructure.combinations import Combined
from kiso_calc.substructure.design import demands_of
from kiso_calc.substructure.members import Members
from kiso_calc.substructure.piers.forces import pier_weights
from kiso_calc.substructure.piers.pier import ColumnShape, Pier
from kiso_calc.substructure.sections import Bars, Materials, Member, Place, member_of

_PLACES = {Direction.LONGITUDINAL: Place.COLUMN_ALONG, Direction.TRANSVERSE: Place.COLUMN_ACROSS}
_AGREEMENT = 0.85
"""The standard's Pu leaves out the cover and counts the hoops, so it may lie somewhat below Mu/h."""
_SIDE_LEVELS = 12


def _member(p: Pier, direction: Direction, bars: Mapping[Place, Bars], materials: Materials) -> Member:
    along, circular = direction is Direction.LONGITUDINAL, p.shape is ColumnShape.CIRCLE
    place = Place.COLUMN_ALONG if circular else _PLACES[direction]
    straight = p.column_length - (p.column_width if p.shape is ColumnShape.OVAL else 0.0)
    size = (straight, p.column_width) if along else (p.column_width, straight)
    column = member_of(f"柱{direction}", size, (place, place), bars, materials, p.water > p.thickness)
    sides = None if circular else bars.get(Place.COLUMN_ACROSS if along else Place.COLUMN_ALONG)
    side_steel = 2 * sides.area(max(size[1] - 2 * sides.cover, 0.0)) if sides else 0.0
    return replace(column, symmetric=not circular, circular=circular, side_steel=side_steel)


def check_column(
    members: Members, p: Pier, bars: Mapping[Place, Bars], materials: Materials, combined: Sequence[Combined]
) -> None:
    if p.shape is ColumnShape.OVAL:
        members.w.remarks.append("小判形の柱は、両端の半円を除いた長方形の断面で照査しました。")
    for direction in Direction:
        column, own = (
            _member(p, direction, bars, materials),
            [c for c in combined if c.case.direction is direction],
        )
        members.check(
            column, demands_of(own), figure=direction is Direction.LONGITUDINAL or not column.circular
        )


def _whole_section(p: Pier, direction: Direction, bars: Mapping[Place, Bars]) -> RcSection | None:
    """With the bars of all faces and an oval's round ends. To leave any out would understate the strength."""
    along, across = bars.get(Place.COLUMN_ALONG), bars.get(Place.COLUMN_ACROSS)
    if along and p.shape is ColumnShape.CIRCLE:
        return _member(p, direction, bars, Materials()).section(along)
    if not (along and across):
        return None
    oval = p.shape is ColumnShape.OVAL
    half_x, half_y = p.column_width / 2 - along.cover, p.column_length / 2 - across.cover
    flat = (p.column_length - p.column_width) / 2 if oval else half_y
    # (x, y, mm²) of the bars in one quarter of the section, lumped at a few points of each face.
    steps = [(i + 0.5) / _SIDE_LEVELS for i in range(_SIDE_LEVELS)]
    points = [(half_x, t * flat, along.area(2 * flat) / 2) for t in steps]
    if oval:
        radius = half_y - flat
        points += [
            (radius * sin(t * pi / 2), flat + radius * cos(t * pi / 2), across.area(pi * radius) / 2)
            for t in steps
        ]
    else:
        points += [(t * half_x, half_y, across.area(2 * half_x) / 2) for t in steps]
    depth, width = p.column_sides(direction)
    layers = (
        BarLayer(sign * (x if direction is Direction.LONGITUDINAL else y), 2e-6 * area / _SIDE_LEVELS)
        for x, y, area in points
        for sign in (1, -1)
    )
    return RcSection(
        Rounded(width, depth, p.column_width / 2) if oval else Rectangle(width, depth), tuple(layers)
    )


def compare_strengths(
    w: Working, p: Pier, bars: Mapping[Place, Bars], stated: Mapping[Direction, float | None]
) -> None:
    """A foundation is designed for the `stated` Pu, so one that the bars exceed would leave it too weak."""
    body = sum(part.value for part in pier_weights(p, REINFORCED_CONCRETE.given(p.overrides).value, False))
    for direction in Direction:
        along, name = direction is Direction.LONGITUDINAL, f"{direction}方向の水平耐力の目安"
        if (section := _whole_section(p, direction, bars)) is None:
            w.report(name, "Pu'", None, "kN", "柱の配筋がありません。")
            continue
        w.heading(name)
        where = {"Rd": ("死荷重反力", p.superstructure.dead, "kN"), "WP": ("柱とはりの重量", body, "kN")}
        axial = w.derive("柱の付け根の軸力", "N", "Rd + WP", p.superstructure.dead + body, "kN", where=where)
        w.given("全周の軸方向鉄筋量", "As", 1e6 * section.steel[0], "mm²")
        ultimate = RcMember(section, p.concrete_strength, p.steel).plastic().ultimate(axial)
        ultimate.explain(w, "終局曲げモーメント", "Mu")
        arm = p.height - p.thickness + (0.0 if along else p.centroid_height)
        w.given("付け根から上部構造の慣性力の作用位置まで", "h", arm, "m")
        found = w.derive("水平耐力の目安", "Pu'", "Mu / h", ultimate.capacity / arm, "kN", MECHANICS)
        w.report(name, "Pu'", found, "kN", "Mu/h。横拘束と塑性ヒンジを考えない値")
        if (strength := stated.get(direction)) is not None and strength < _AGREEMENT * found:
            label = "橋脚の水平耐力" if along else "直角方向の橋脚の水平耐力"
            reason = f"{strength:,.0f} kN は、柱の配筋から求めた目安 {found:,.0f} kN より小さく、基礎に働く力を過小にします。"
            w.checks.append(
                Check.not_made(f"{label}と配筋", reason, "柱の設計と同じ値と配筋を入力してください。")
            )
