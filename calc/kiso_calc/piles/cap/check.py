"""The check of a footing on piles: its overhangs in both directions, punching and rigidity (道示Ⅳ 7.7)."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from kiso_calc.core import Check, DataTable, Need, Quantity, Result, Situation, Topic, Verdict, Working
from kiso_calc.core.checks import without_repeats
from kiso_calc.core.figures import Figure
from kiso_calc.core.loads import Direction, LoadKind
from kiso_calc.core.quantities import takeoff_table
from kiso_calc.core.sources import Basis
from kiso_calc.foundation.displacement_limits import Structure
from kiso_calc.foundation.level2_needs import level2_needs
from kiso_calc.foundation.reactions import HeadReactions
from kiso_calc.members import Exposure, Slab, check_slab
from kiso_calc.members.checks import Stress
from kiso_calc.members.slab import FORCE_COLUMNS, REST_COLUMNS, ROUND_INSET, ColumnShape, SlabCheck
from kiso_calc.piles.cap import figures
from kiso_calc.piles.cap.footing import Cap
from kiso_calc.piles.cap.loading import CapLoading, FootingLoads, Reactions
from kiso_calc.piles.cap.punching import Punching
from kiso_calc.piles.group.check import GroupCheck
from kiso_calc.piles.group.members import Carrier, footing_size
from kiso_calc.piles.group.rigidity import Rigidity
from kiso_calc.piles.sections import body_diameter
from kiso_calc.piles.takeoff import footing_takeoff


@dataclass(frozen=True)
class CapCheck(Result):
    group: Carrier
    loading: CapLoading
    spring: float
    """Kv of one pile."""

    @property
    def cap(self) -> Cap:
        return self.loading.cap

    @property
    def _along(self) -> Slab:
        return self.loading.slabs[Direction.LONGITUDINAL]

    @cached_property
    def overhangs(self) -> list[SlabCheck]:
        loading = self.loading
        cases = ((slab, loading.slab_cases(direction)) for direction, slab in loading.slabs.items())
        return [check_slab(slab, own, loading.edition, self.cap.overrides) for slab, own in cases]

    @cached_property
    def _parts(self) -> list[Result]:
        group, loading, along = self.group, self.loading, self._along
        punching = Punching(
            self.cap, along, group.layout, body_diameter(group.pile), loading.edition, loading.cases
        )
        longest = max(length for slab in loading.slabs.values() for length in slab.overhangs)
        wall = self.cap.column_length if along.column_width >= along.width else None
        rigidity = Rigidity(group.conditions, self.spring, len(group.layout), max(longest, 1e-3), wall)
        return [*self.overhangs, punching, rigidity]

    def _one_way_doubts(self) -> Iterator[Check]:
        """An earthquake one way serves for both only where the two overhangs are alike."""
        cap, layout = self.cap, self.group.layout
        if self.loading.retains_earth:
            return
        for direction in self.loading.slabs:
            alike = layout.facing(direction).is_mirrored
            if direction is Direction.LONGITUDINAL:
                alike = alike and not cap.column_position and cap.back in (None, cap.along)
            cases = (r.case for r in self.loading.level1)
            shaken = (c for c in cases if c.direction is direction and c.kind is LoadKind.SEISMIC)
            if not alike and len({case.horizontal > 0 for case in shaken}) == 1:
                reason = f"{direction}方向の柱の位置、杭配置または配筋が対称でなく、地震時のケースは片方の向きだけです。"
                yield Check.not_made(
                    f"{direction}方向の逆向きの地震", reason, "逆向きのケースを加えてください。"
                )

    @cached_property
    def _checks(self) -> list[Check]:
        checks = [check for part in self._parts for check in part.checks()]
        return without_repeats(
            [*checks, *self.loading.doubts(), *self._one_way_doubts(), *self.group.force_doubts]
        )

    def checks(self) -> Iterable[Check]:
        return self._checks

    @cached_property
    def _level2_lacking(self) -> list[Need]:
        """The level 2 checks that the site asks of the piles, and whose reactions were not given."""
        group = self.group
        given = {Topic.LEVEL2.of(s.direction, s.motion) for s in self.loading.level2}
        needs = level2_needs(group.ground, group.conditions.structure, group.pile.tip_depth)
        return [need for need in needs if need.is_within(Topic.LEVEL2) and need.name not in given]

    def needs(self) -> Iterator[Need]:
        for need in self._level2_lacking[:1]:
            trigger = f"{need.name}の杭反力がありません。KISO_PILE_LEVEL2_DESIGN の「レベル2杭反力表」を渡すと照査します。"
            yield Need(Topic.FOOTING.of("レベル2"), trigger, need.standing)

    def covers(self) -> Iterable[str]:
        return [Topic.FOOTING.of("レベル1") if self._level2_lacking else Topic.FOOTING]

    def quantities(self) -> Iterator[Quantity]:
        for slab in self.loading.slabs.values():
            for side, length in zip(slab.sides, slab.overhangs, strict=True):
                yield Quantity(f"{slab.title}{side}の張出し長", "", length, "m")
        for part in self.overhangs:
            yield from part.quantities()

    @cached_property
    def _worked(self) -> list[Stress]:
        """What the working has in full: each kind of check at the face that is nearest to it, and all that fail."""
        found = sorted((s for part in self.overhangs for s in part.stresses), key=lambda s: s.usage)
        nearest = {s.name: s for s in found if not s.detailing}
        return [*nearest.values(), *(s for s in found if s.check.verdict is Verdict.NG)]

    @property
    def _rest(self) -> DataTable:
        return DataTable(
            "ほかの断面の照査",
            REST_COLUMNS,
            lambda: [row for part in self.overhangs for row in part.rows_beside(self._worked)],
        )

    def tables(self) -> Iterator[DataTable]:
        yield DataTable(
            "フーチングの断面力",
            FORCE_COLUMNS,
            lambda: [row for part in self.overhangs for row in part.governing_rows()],
        )
        yield DataTable(
            "全ケースの断面力",
            FORCE_COLUMNS,
            lambda: [row for part in self.overhangs for row in part.force_rows()],
        )
        yield self._rest
        yield takeoff_table(lambda: footing_takeoff(self.loading.slabs))

    def figures(self) -> Iterator[Figure]:
        yield figures.footing(self.loading, self.group.pile.diameter)
        yield from map(figures.moments, self.overhangs)

    def bases(self) -> Iterator[Basis]:
        yield from (basis for part in self._parts for basis in part.bases())
        yield from (*self.loading.bases(), *self.group.force_bases())
        if self.cap.shape is not ColumnShape.RECTANGLE:
            yield ROUND_INSET.given(self.cap.overrides)

    def remarks(self) -> Iterator[str]:
        yield from (remark for part in self._parts for remark in part.remarks())
        yield from self.loading.remarks()
        if isinstance(self.group, GroupCheck):
            yield self.group.ends_note
        if self.cap.exposure is None:
            yield f"部材の環境が空欄のため、{self._along.exposure}としました。"
        counted = "含めました" if self.cap.head_forces else "含めていません"
        yield f"張出しの曲げモーメントに、杭頭の水平力とモーメントを{counted}。"

    def explain(self, steps: Working) -> None:
        along = self._along
        steps.heading("フーチングの形状と荷重")
        steps.given("橋軸方向幅", "Bx", along.length, "m")
        steps.given("直角方向幅", "By", along.width, "m")
        steps.given("フーチング厚", "h", along.thickness, "m")
        for slab in self.loading.slabs.values():
            for side, length in zip(slab.sides, slab.overhangs, strict=True):
                steps.given(
                    f"{slab.title}{side}の張出し長", "", length, "m", how="柱・壁の前面の照査断面から"
                )
        if self.cap.shape is not ColumnShape.RECTANGLE:
            steps.coefficient(ROUND_INSET.given(self.cap.overrides))
        self.loading.explain(steps)
        steps.show(next(self.tables()))
        for slab_check in self.overhangs:
            slab_check.explain_some(steps, self._worked)
        if self._rest.body():
            steps.heading("ほかの断面の照査（計算の方法は同じ）")
            steps.show(self._rest)
        for part in self._parts[len(self.overhangs) :]:
            part.explain(steps)


def check_cap(
    group: GroupCheck, cap: Cap, level2: Sequence[HeadReactions] = (), loads: FootingLoads | None = None
) -> CapCheck:
    """Under the group's own cases, and at level 2 if its reactions are given.

    Without `loads` the footing carries its own weight and the soil that `cap` describes.
    """
    forces = [
        Reactions(r.name, r.case, r.forces.axial, r.forces.shear, r.forces.moment) for r in group.responses
    ]
    return cap_on(group, forces, group.springs.axial[Situation.NORMAL].value, cap, level2, loads)


def cap_on(
    group: Carrier,
    level1: Sequence[Reactions],
    spring: float,
    cap: Cap,
    level2: Sequence[HeadReactions] = (),
    loads: FootingLoads | None = None,
) -> CapCheck:
    """On piles of any kind, whose reactions and Kv were found by their own method."""
    pile, water = group.pile, group.ground.water_depth
    *sides, thickness = footing_size(group)
    height = 0.0 if water is None else max(pile.head_depth - water, 0.0)
    exposed = Exposure.BURIED if pile.head_depth >= thickness else Exposure.AIR
    exposure = cap.exposure or (Exposure.WATER if height else exposed)
    loading = CapLoading(
        cap,
        cap.slabs((sides[0], sides[1]), thickness, exposure),
        group.layout,
        pile.edition,
        group.conditions.structure is not Structure.PIER,
        pile.head_depth,
        height,
        level1,
        tuple(level2),
        loads or {},
    )
    return CapCheck(group, loading, spring)
