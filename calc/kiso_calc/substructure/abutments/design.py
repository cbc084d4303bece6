"""An abutment from its dimensions: forces at the base, stability, and its members."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from math import hypot

from kiso_calc.core import DataTable, Need, Topic
from kiso_calc.core.constants import REINFORCED_CONCRETE, WATER
from kiso_calc.core.loads import Combination, Direction, LoadCase, LoadKind
from kiso_calc.footings import check_stability, reaction_figure
from kiso_calc.ground import Profile
from kiso_calc.ground.profile.bearing_layer import main_bearing_stratum
from kiso_calc.ground.profile.column import layer_list
from kiso_calc.substructure import coefficients as k
from kiso_calc.substructure.abutments.abutment import Abutment, AbutmentType
from kiso_calc.substructure.abutments.forces import AbutmentForces
from kiso_calc.substructure.abutments.stem import check_stem
from kiso_calc.substructure.charts import SECTION_COLUMNS, section_lines
from kiso_calc.substructure.combinations import Combined, combine
from kiso_calc.substructure.design import (
    BaseForces,
    Design,
    checked_bars,
    leave_to_piles,
    level1_cases,
    note_bars,
    report_cases,
)
from kiso_calc.substructure.details.walls import PARAPET, Part, Strip, parapet_actions, shake_parapet
from kiso_calc.substructure.figures import abutment_figure, abutment_loads_figure
from kiso_calc.substructure.handover import hand_over_abutment
from kiso_calc.substructure.members import Members
from kiso_calc.substructure.record import Record
from kiso_calc.substructure.sections import Bars, Materials, Place, member_of
from kiso_calc.substructure.slabs import Plan, check_cantilevers, footing_load_table
from kiso_calc.substructure.superstructure import kh_doubts, weightless_doubts
from kiso_calc.substructure.takeoff import Takeoff

PLACES = tuple(Place)[:7]
_USUAL_HEIGHT = 15.0
_WIDE = 1.5


def abutment_loads(abutment: Abutment) -> BaseForces:
    """The cases at the centre of the base, along the bridge (林道橋 8-15-4), and what its piles' checks need."""
    w = Record(abutment.overrides)
    cases, combined = _base_forces(w, abutment, None)
    report_cases(w, combined)
    return BaseForces(w, cases)


def _plan(a: Abutment) -> Plan:
    return Plan(a.width, a.length, (a.stem.back[0], a.stem.front[0]), a.length)


def _takeoff(a: Abutment) -> Takeoff:
    stem, rise = a.stem, a.seat - a.thickness
    area = a.parapet.weight(1.0, 1.0).value + stem.weight(1.0, 1.0).value
    faces = 2 * a.parapet_height + rise * (hypot(1, a.front_batter) + hypot(1, a.back_batter))
    buried = stem.below(a.depth).weight(1.0, a.length).value
    sizes = a.width, a.length, a.thickness, a.depth
    return Takeoff(*sizes, area * a.length, buried, 2 * area + faces * a.length, a.pit, "翼壁を除く")


def _base_forces(w: Record, a: Abutment, soil: Profile | None) -> tuple[tuple[LoadCase, ...], list[Combined]]:
    w.heading(f"{a.kind}橋台の底面に働く力")
    w.state("腕の長さ", "鉛直力は底面中心から前面へ、水平力は底面から上へ")
    forces = AbutmentForces(w, a, whole=True)
    combined = combine(w, forces.variants(), a.edition)
    cases, takeoff = level1_cases(w, combined), _takeoff(a)
    w.report("かかと版長", "", max(a.heel, 0.0), "m")
    w.deferred.append(takeoff.quantities)
    w.tables += [forces.ledger.table(), DataTable("断面図", SECTION_COLUMNS, partial(section_lines, a))]
    w.tables.append(takeoff.table())
    w.drawings += partial(abutment_figure, a, soil), partial(abutment_loads_figure, a, combined)
    if a.on_piles or soil is None:
        hand_over_abutment(w, a)
        w.tables.append(footing_load_table(combined, {Direction.LONGITUDINAL: _plan(a)}))
    w.checks += kh_doubts({"設計水平震度": a.superstructure.kh, "地盤面の設計水平震度": a.ground_kh})
    w.checks += weightless_doubts(a.superstructure)
    w.needs += _transverse_needs(a, forces, cases)
    if a.kind is AbutmentType.INVERTED_T and a.height > _USUAL_HEIGHT:
        w.remarks.append("逆T式橋台の一般的な適用高（12 m、良好な地盤で 15 m 程度まで）を超えています。")
    if a.water[1] > 0:
        w.remarks.append("水中の背面土の単位体積重量は γ − 9 とし、震度は水中でも同じとしました。")
    return cases, combined


def _transverse_needs(a: Abutment, forces: AbutmentForces, cases: Sequence[LoadCase]) -> Iterator[Need]:
    """Only a narrow abutment that is pushed harder across the bridge than along it is checked across."""
    upper = a.superstructure
    weight = upper.with_snow(upper.dead) + sum(part.value for part in (*forces.body, forces.wing))
    across = upper.kh * weight + a.khg * sum(part.value for part in forces.soil)
    quakes = [c for c in cases if c.kind is LoadKind.SEISMIC and c.combination is not Combination.D_TH_EQ]
    factor = k.PERMANENT_FACTOR.given(a.overrides).value if quakes[0].factored else 1.0
    if a.length < _WIDE * a.width and factor * across >= max(case.horizontal for case in quakes):
        trigger = f"直角方向幅が橋軸方向幅の 1.5 倍未満で、直角方向の慣性力が橋軸方向の水平力以上です（{k.DIRECTIONS}）。"
        yield Need.of_site(Topic.STABILITY.of(Direction.TRANSVERSE), trigger)


def _ground_needs(soil: Profile, a: Abutment) -> Iterator[Need]:
    """The fill behind an abutment on piles squeezes soft clay forward, and drags the piles down with it."""
    # A design on a spread footing should not wait for the piles' modules to load.
    from kiso_calc.foundation.level2_needs import level2_needs
    from kiso_calc.piles import Structure, consolidating_layers, movement_needs

    ground = soil.using(a.site.water_depth, a.edition)
    stratum = main_bearing_stratum(ground)
    bottom = stratum.top if stratum and stratum.top > a.depth else ground.depth
    yield from movement_needs(ground)
    if soft := consolidating_layers(ground, a.depth, bottom):
        trigger = f"{layer_list(soft)}は、背面の盛土で圧密沈下するおそれがあります。KISO_PILE_NEGATIVE_FRICTION で照査します。"
        yield Need.of_site(Topic.NEGATIVE_FRICTION, trigger)
    yield from level2_needs(ground, Structure.ABUTMENT, bottom)


def design_abutment(soil: Profile, abutment: Abutment, bars: Mapping[Place, Bars] | None = None) -> Design:
    """Depths in `soil` count from the ground in front."""
    a, bars, w = abutment, checked_bars(bars, PLACES), Record(abutment.overrides)
    cases, combined = _base_forces(w, a, soil)
    stability = () if a.on_piles else check_stability(w, soil, a.footing, cases, {}, envelope=True)
    w.drawings += [partial(reaction_figure, a.footing, stability)] * bool(stability)
    materials = Materials(a.concrete_strength, a.steel, plain=a.kind is AbutmentType.GRAVITY)
    members = Members(w, a.edition)
    _check_parapet(members, a, bars, materials)
    if a.on_piles:
        leave_to_piles(w, a.site, [Direction.LONGITUDINAL])
        w.needs += _ground_needs(soil, a)
    check_stem(members, a, bars, materials)
    if not a.on_piles:
        _check_footing(members, a, bars, materials, combined)
    members.finish()
    note_bars(members, bars, None if materials.plain else "たて壁")
    return Design(w, cases, stability)


def _check_parapet(members: Members, a: Abutment, bars: Mapping[Place, Bars], materials: Materials) -> None:
    """Its back. It is reinforced even on a gravity abutment (林道橋 8-15-3 5)."""
    w, height = members.w, a.parapet_height
    if materials.plain and materials.strength < 21:
        materials = replace(materials, strength=21.0)
        w.remarks.append("胸壁は鉄筋コンクリートとし、設計基準強度を 21 N/mm² として照査しました。")
    strip = Strip(w, PARAPET)
    actions = parapet_actions(strip, a.backfill, height)
    if (head := a.water[1] - a.seat) > 0:
        # The earth pressure keeps the moist unit weight, which errs on the safe side.
        push = w.use(WATER) * w.given("橋座から上の残留水位", "hw", head, "m") ** 2 / 2
        moment, shear = Part("γw * hw**3 / 6", push * head / 3), Part("γw * hw**2 / 2", push)
        actions.always = strip.load("残留水圧", moment, shear)
    weight = w.use(REINFORCED_CONCRETE) * a.parapet_thickness
    shake_parapet(strip, actions, a.backfill, height, weight, (a.superstructure.kh, a.khg), a.edition)
    size, materials = (1.0, a.parapet_thickness), replace(materials, plain=False)
    member = member_of("胸壁", size, (Place.PARAPET, Place.PARAPET), bars, materials, head > 0)
    members.check(replace(member, durability=False), strip.demands(actions, a.edition))


def _check_footing(
    members: Members,
    a: Abutment,
    bars: Mapping[Place, Bars],
    materials: Materials,
    combined: Sequence[Combined],
) -> None:
    plan, size, wet = _plan(a), (1.0, a.thickness), a.water[1] > 0
    for name, places, front in (
        ("つま先版", (Place.TOE_BOTTOM, Place.TOE_TOP), True),
        ("かかと版", (Place.HEEL_BOTTOM, Place.HEEL_TOP), False),
    ):
        if plan.has(front):
            slab = member_of(name, size, places, bars, materials, wet, not front or a.depth >= a.thickness)
            check_cantilevers(members, slab, combined, plan, [front])
    members.w.covers.append(Topic.FOOTING.of("レベル1"))
