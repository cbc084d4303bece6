"""A pier from its dimensions: forces at the base, stability, and its members."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from math import hypot, pi

from kiso_calc.core import Check, DataTable, Need, Topic
from kiso_calc.core.loads import Direction, LoadCase
from kiso_calc.footings import check_stability, reaction_figure
from kiso_calc.ground import Profile
from kiso_calc.substructure.charts import ELEVATION_COLUMNS, elevation_lines
from kiso_calc.substructure.combinations import Combined, combine
from kiso_calc.substructure.design import (
    BaseForces,
    Design,
    checked_bars,
    leave_to_piles,
    level1_cases,
    note_bars,
    report_cases,
    slope_needs,
)
from kiso_calc.substructure.figures import pier_figure, pier_loads_figure
from kiso_calc.substructure.forces import Ledger
from kiso_calc.substructure.handover import hand_over_pier
from kiso_calc.substructure.members import Members
from kiso_calc.substructure.piers.beam import check_beam
from kiso_calc.substructure.piers.column import check_column, compare_strengths
from kiso_calc.substructure.piers.forces import pier_actions, pier_weights
from kiso_calc.substructure.piers.pier import ColumnShape, Pier
from kiso_calc.substructure.record import Record, Recorded
from kiso_calc.substructure.sections import Bars, Materials, Place, member_of
from kiso_calc.substructure.slabs import Plan, check_cantilevers, footing_load_table
from kiso_calc.substructure.superstructure import kh_doubts, weightless_doubts
from kiso_calc.substructure.takeoff import Takeoff

PLACES = tuple(Place)[7:]
BODY_PLACES = PLACES[:4]
CAPACITY = "橋脚の地震時保有水平耐力"
_FOOTING_PLACES = {
    Direction.LONGITUDINAL: (Place.FOOTING_ALONG_BOTTOM, Place.FOOTING_ALONG_TOP),
    Direction.TRANSVERSE: (Place.FOOTING_ACROSS_BOTTOM, Place.FOOTING_ACROSS_TOP),
}


def pier_loads(pier: Pier) -> BaseForces:
    """The cases at the centre of the base in both directions (林道橋 8-15-4), and what its piles' checks need."""
    w = Record(pier.overrides)
    cases, combined = _base_forces(w, pier, None)
    report_cases(w, combined)
    w.needs += slope_needs(pier.site)
    return BaseForces(w, cases)


def _plan(p: Pier, direction: Direction) -> Plan:
    along = direction is Direction.LONGITUDINAL
    sides, root = (p.width, p.length) if along else (p.length, p.width), p.root(direction)
    return Plan(*sides, (-root, root), p.column_sides(direction)[1])


def _takeoff(p: Pier) -> Takeoff:
    corners = 0.0 if p.shape is ColumnShape.RECTANGLE else (4 - pi) * p.column_width
    forms = (2 * (p.column_width + p.column_length) - corners) * (p.column_top - p.thickness)
    if beam := p.beam:
        arm = (beam.length - p.column_length) / 2
        side = p.column_length * beam.height + arm * (beam.height + beam.tip_height)
        soffit = 2 * hypot(arm, beam.height - beam.tip_height) * beam.width
        soffit += max(p.column_length * beam.width - p.column_area, 0.0)
        forms += 2 * side + 2 * beam.tip_height * beam.width + soffit
    body = sum(part.value for part in pier_weights(p, 1.0, whole=False))
    buried = p.column_area * max(p.depth - p.thickness, 0.0)
    return Takeoff(p.width, p.length, p.thickness, p.depth, body, buried, forms, p.pit)


def _base_forces(w: Record, p: Pier, soil: Profile | None) -> tuple[tuple[LoadCase, ...], list[Combined]]:
    w.heading("橋脚の底面に働く力")
    w.state("腕の長さ", "底面から上へ")
    ledger = Ledger(w)
    variants = pier_actions(ledger, p, whole=True)
    combined = combine(w, variants, p.edition)
    cases, takeoff = level1_cases(w, combined), _takeoff(p)
    w.deferred.append(takeoff.quantities)
    w.tables += [ledger.table(), takeoff.table()]
    for name, direction in (("側面図", Direction.LONGITUDINAL), ("正面図", Direction.TRANSVERSE)):
        w.tables.append(DataTable(name, ELEVATION_COLUMNS, partial(elevation_lines, p, direction)))
    w.drawings += partial(pier_figure, p, soil), partial(pier_loads_figure, p, combined)
    if p.on_piles or soil is None:
        hand_over_pier(w, p, *variants[-2:])
        w.tables.append(footing_load_table(combined, {d: _plan(p, d) for d in Direction}))
    w.checks += _load_doubts(p)
    return cases, combined


def design_pier(soil: Profile, pier: Pier, bars: Mapping[Place, Bars] | None = None) -> Design:
    """The beam and the column are checked up to the level 1 earthquake, and a spread footing up to level 2."""
    p, bars, w = pier, checked_bars(bars, PLACES), Record(pier.overrides)
    cases, combined = _base_forces(w, p, soil)
    stability = () if p.on_piles else check_stability(w, soil, p.footing, cases, {}, envelope=True)
    w.drawings += [partial(reaction_figure, p.footing, stability)] * bool(stability)
    members = _check_body(w, p, bars)
    if p.on_piles:
        _leave_to_piles(w, soil, p)
    else:
        _check_footing(members, p, bars, Materials(p.concrete_strength, p.steel), combined)
    members.finish()
    note_bars(members, bars, "柱")
    return Design(w, cases, stability)


def pier_members(
    pier: Pier,
    bars: Mapping[Place, Bars] | None = None,
    strengths: Mapping[Direction, float | None] | None = None,
) -> Recorded:
    """The beam and the column alone, up to level 1. `strengths` are the Pu that the foundation is designed for."""
    bars, w = checked_bars(bars, BODY_PLACES), Record(pier.overrides)
    members = _check_body(w, pier, bars)
    members.finish()
    note_bars(members, bars, "柱")
    compare_strengths(w, pier, bars, strengths or {})
    w.checks += _load_doubts(pier)
    return Recorded(w)


def _check_body(w: Record, p: Pier, bars: Mapping[Place, Bars]) -> Members:
    materials, members = Materials(p.concrete_strength, p.steel), Members(w, p.edition)
    if p.beam:
        check_beam(members, p, p.beam, bars, materials)
    w.heading("柱の付け根に働く力")
    w.state("腕の長さ", "付け根から上へ")
    on_column = combine(w, pier_actions(Ledger(w, 0.0, p.thickness), p, whole=False), p.edition)
    check_column(members, p, bars, materials, on_column)
    trigger = "レベル2地震動に対する柱の耐力と変形、はりの耐力の照査は、kiso にはありません。別に行い、その計算書を確認表に書いてください。"
    w.needs.append(Need.of_structure(CAPACITY, trigger))
    trigger = "桁かかり長、支承縁端距離と橋座の耐力を、KISO_BRIDGE_SEAT などで照査します。"
    w.needs.append(Need.of_structure(Topic.PIER_SEAT, trigger))
    return members


def _load_doubts(p: Pier) -> Iterator[Check]:
    yield from kh_doubts({"設計水平震度": p.superstructure.kh, "直角方向の設計水平震度": p.transverse_kh})
    yield from weightless_doubts(p.superstructure, p.transverse_weight)


def _leave_to_piles(w: Record, soil: Profile, p: Pier) -> None:
    # A design on a spread footing should not wait for the deep foundations' modules to load.
    from kiso_calc.foundation.displacement_limits import Structure
    from kiso_calc.foundation.level2_needs import level2_needs

    leave_to_piles(w, p.site, list(Direction))
    w.needs += level2_needs(soil.using(p.site.water_depth, p.edition), Structure.PIER, soil.depth)


def _check_footing(
    members: Members, p: Pier, bars: Mapping[Place, Bars], materials: Materials, combined: Sequence[Combined]
) -> None:
    w, size, buried = members.w, (1.0, p.thickness), p.depth >= p.thickness
    for direction, places in _FOOTING_PLACES.items():
        plan, own = _plan(p, direction), [c for c in combined if c.case.direction is direction]
        if plan.has(True):
            slab = member_of(f"底版{direction}", size, places, bars, materials, p.water > 0, buried)
            check_cantilevers(members, slab, own, plan, [True, False])
    w.covers.append(Topic.FOOTING.of("レベル1"))
    for strong, usual in ((p.level2_kh, p.superstructure.kh), (p.transverse_level2_kh, p.sideways_kh)):
        if strong is not None and strong <= usual:
            reason = f"レベル2の {strong:g} が、レベル1の {usual:g} 以下です。"
            w.checks.append(
                Check.not_made(
                    "レベル2の設計水平震度", reason, "KISO_FOUNDATION_KHP の値を入力してください。"
                )
            )
    if None in (p.level2_kh, p.transverse_level2_kh):
        trigger = "基礎が浮き上がり、レベル1より大きな断面力が働きます。両方向の「レベル2の設計水平震度」を入力すると照査します。"
        w.needs.append(Need.of_structure(Topic.FOOTING.of("レベル2"), trigger))
    else:
        w.covers.append(Topic.FOOTING.of("レベル2"))
