"""A supported wall by the conventional method (慣用法, 仮設構造物工指針 p.87～94, p.116)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from kiso_calc.core import Check, DataTable, Quantity, Rule, Working
from kiso_calc.core.errors import require
from kiso_calc.core.figures import Figure
from kiso_calc.core.numeric import spaced
from kiso_calc.core.quantities import Value
from kiso_calc.core.sources import TEMPORARY_WORKS, Basis
from kiso_calc.ground import Profile
from kiso_calc.ground.profile.column import MissingConstantError
from kiso_calc.retaining.conventional.cantilever import (
    LENGTH_FACTOR,
    FreeStanding,
    free_standing,
    require_light_wall,
)
from kiso_calc.retaining.conventional.doubts import embedment_doubts, sequence_doubts
from kiso_calc.retaining.conventional.figures import strutted_figures
from kiso_calc.retaining.conventional.reactions import Reaction, worst_reactions
from kiso_calc.retaining.conventional.removal import (
    BACKFILL_RULE,
    BACKFILL_WEIGHT,
    REMOVAL_RULE,
    Overhang,
    Removal,
    removals,
)
from kiso_calc.retaining.conventional.spans import (
    DEFLECTION_LIMIT,
    SPAN_SOURCE,
    STIFFNESS_SOURCE,
    Loading,
    Span,
    Stage,
    Stiffness,
    is_wide,
    solve_stage,
    stiffness_of,
)
from kiso_calc.retaining.conventional.working import explain_other_moments, explain_stage
from kiso_calc.retaining.design import Standing, WallDesign
from kiso_calc.retaining.embedment import (
    BALANCE_FACTOR,
    BALANCE_HOW,
    BALANCE_NEEDS,
    BEFORE,
    FINAL,
    Embedment,
    Requirement,
    design_embedment,
)
from kiso_calc.retaining.pressures.diagram import side_by_side
from kiso_calc.retaining.pressures.rankine import Cut
from kiso_calc.retaining.supports import (
    OVERDIG,
    WallSupport,
    layout_remarks,
    main_levels,
    reaction_table,
)
from kiso_calc.retaining.wall import Wall

CONVENTIONAL_SOURCE = TEMPORARY_WORKS.at("p.87～94")
FREE_RULE = Rule("第1段の設置直前は自立式として計算した", SPAN_SOURCE)
_FREE = "自立時"


@dataclass(frozen=True)
class StruttedWall(WallDesign):
    supports: tuple[WallSupport, ...]
    final: Stage
    before: Stage | None
    """Just before the lowest support is set; None with one support."""
    free: FreeStanding | None
    """Just before the first support is set."""
    removals: tuple[Removal, ...] = ()
    unknown: str = ""
    """Why `free` could not be computed."""
    earlier: tuple[Stage, ...] = ()
    """Just before each other support that lies far under the one above."""

    stress_source = SPAN_SOURCE

    @property
    def stages(self) -> tuple[Stage, ...]:
        return tuple(
            filter(
                None, (self.final, self.before, *self.earlier, *(removal.stage for removal in self.removals))
            )
        )

    @property
    def final_cut(self) -> Cut:
        return self.final.cut

    @property
    def all_supports(self) -> Sequence[WallSupport]:
        return self.supports

    @cached_property
    def levels(self) -> list[WallSupport]:
        return main_levels(self.supports, self.wall.depth)

    @property
    def head(self) -> float:
        return min(self.final.cut.top, self.levels[0].depth)

    @cached_property
    def spans(self) -> list[Span]:
        load = self.final.pressure * self.wall.section.strip
        spans = [stage.span for stage in self.stages]
        for number, (upper, lower) in enumerate(pairwise(self.levels), 1):
            spans.append(Span(f"腹起し間（{number}～{number + 1}段）", upper.depth, lower.depth, load))
        later = {(s.top, s.bottom): s for removal in reversed(self.removals) for s in removal.spans}
        return [*spans, *reversed(later.values())]

    @cached_property
    def overhangs(self) -> list[Overhang]:
        """That of the finished excavation comes first."""
        section, first = self.wall.section, self.levels[0].depth
        load = self.final.pressure.between(self.head, first) * section.strip
        later = (removal.overhang for removal in self.removals if removal.overhang)
        return [Overhang("頭部の張出し", self.head, first, load, 0.0, section.ei), *later]

    @cached_property
    def cantilevers(self) -> dict[str, FreeStanding]:
        later = {f"{removal.name}の自立": removal.free for removal in self.removals if removal.free}
        return ({_FREE: self.free} if self.free else {}) | later

    @cached_property
    def standings(self) -> list[Standing]:
        free = [Standing(name, c.height, c.displacement) for name, c in self.cantilevers.items()]
        return free + [Standing(o.name, o.height, o.displacement) for o in self.overhangs[1:]]

    @cached_property
    def forces(self) -> list[tuple[str, float, float, float]]:
        """Name, depth and size of each moment that the wall is checked for, and the shear of that case."""
        return [
            *((s.name, s.top + s.beam.max_moment.at, s.moment, s.shear) for s in self.spans),
            *((o.name, o.depth, o.moment, o.load.force) for o in self.overhangs),
            *(
                (name, c.cut.depth + c.chang.peak_depth, c.chang.peak_moment, c.shear)
                for name, c in self.cantilevers.items()
            ),
        ]

    @property
    def moments(self) -> list[tuple[str, float, float]]:
        return [entry[:3] for entry in self.forces]

    @property
    def moment(self) -> float:
        return max(moment for _, _, moment, _ in self.forces)

    @property
    def shear(self) -> float:
        return max(shear for *_, shear in self.forces)

    @cached_property
    def worst_reactions(self) -> list[Reaction]:
        wall = self.wall
        return worst_reactions(
            self.supports, self.final.pressure, wall.depth, self.removals, wall.section.strip
        )

    @property
    def reactions(self) -> list[float]:
        """kN for each metre of wall."""
        return [reaction.value for reaction in self.worst_reactions]

    @cached_property
    def stiffness(self) -> Stiffness | None:
        return None if self.wall.section.soldier else stiffness_of(self.final, self.levels[0].depth)

    def needed(self, stage: Stage) -> float:
        """From the final base."""
        factor = BALANCE_FACTOR.given(self.wall.overrides).value
        return max(stage.cut.depth + factor * stage.balance.depth - self.wall.depth, 0.0)

    @cached_property
    def elastic_lengths(self) -> list[Requirement]:
        """Chang's formulas hold for a wall that is long enough."""
        factor, depth = LENGTH_FACTOR.given(self.wall.overrides).value, self.wall.depth
        lengths = {
            name: c.cut.depth + factor / c.springs.beta - depth for name, c in self.cantilevers.items()
        }
        how = "半無限長とみなす長さ"
        return [
            Requirement(name, length, how, advisory=True) for name, length in lengths.items() if length > 0
        ]

    @cached_property
    def embedment(self) -> Embedment:
        needs = [
            Requirement(
                BALANCE_NEEDS.get(stage.name, f"{stage.name}のつり合い"), self.needed(stage), BALANCE_HOW
            )
            for stage in self.stages
        ]
        needs += self.elastic_lengths
        pull = sum(s.vertical(reaction) for s, reaction in zip(self.supports, self.reactions, strict=True))
        lowest, load = self.levels[-1].depth, self.wall.vertical_load + pull
        return design_embedment(
            self.ground, self.wall, needs, head=self.head, lowest=lowest, vertical_load=load
        )

    @property
    def lagging_pressure(self) -> float:
        return self.final.earth.largest

    @property
    def buckling_length(self) -> float:
        # Before the first support is set, only a deck loads the pile: anchors come later.
        loaded_at_first = self.wall.vertical_load or not self.before
        counted = (c for c in self.cantilevers.values() if c is not self.free or loaded_at_first)
        free = [c.cut.depth + 1 / c.springs.beta for c in counted]
        heights = [*free, *(overhang.height for overhang in self.overhangs)]
        return max(2 * max(heights), *(span.bottom - span.top for span in self.spans))

    @property
    def spring_range(self) -> tuple[float, float] | None:
        bottom = self.wall.depth + self.final.virtual_support if self.stiffness else 0.0
        if self.free:
            return self.free.cut.depth, max(bottom, self.free.cut.depth + 1 / self.free.springs.beta)
        return (self.wall.depth, bottom) if self.stiffness else None

    def quantities(self) -> Iterator[Quantity]:
        final, before, per = self.final, self.before, self.wall.section.per
        yield from self.embedment.quantities()
        yield Quantity("つり合い深さ", "D", final.balance.depth, "m", "掘削完了時。掘削底面から。")
        yield Quantity("仮想支持点", "hp", final.virtual_support, "m", "掘削完了時。掘削底面から。")
        why = "その時の掘削底面から。" if before else "支保工が 1 段です。"
        yield Quantity("設置直前のつり合い深さ", "", before.balance.depth if before else None, "m", why)
        yield Quantity("設置直前の仮想支持点", "", before.virtual_support if before else None, "m", why)
        apparent = final.apparent
        why = f"{apparent.soil}。" if apparent else "掘削深さが 3 m 以下です。"
        yield Quantity("断面決定用土圧", "p", apparent.intensity if apparent else None, "kN/m²", why)
        name, _, moment = max(self.moments, key=lambda entry: entry[2])
        yield Quantity("最大曲げモーメント", "M", moment, f"kN·m{per}", f"{name}。")
        deflection = self.stiffness.deflection if self.stiffness else None
        why = "剛性の目安で、実際の変位ではありません。" if deflection else self._stiffness_check().reason
        yield Quantity("剛性の検討の変位", "δ", deflection and deflection * 1e3, "mm", why)
        yield from self._body_quantities()
        for number, reaction in enumerate(self.worst_reactions, 1):
            yield Quantity(f"第{number}段の反力", f"R{number}", reaction.value, "kN/m", f"{reaction.case}。")

    def _stiffness_check(self) -> Check:
        name = "鋼矢板の剛性"
        if self.stiffness is None:
            return Check.not_applicable(name, "親杭横矢板です。")
        if self.stiffness.deflection is None:
            return Check.condition(name, False, "仮想支持点までの変形係数が 0 です。", STIFFNESS_SOURCE)
        limit = DEFLECTION_LIMIT.given(self.wall.overrides).value
        return Check.at_most(name, self.stiffness.deflection * 1e3, limit * 1e3, "mm", STIFFNESS_SOURCE)

    def checks(self) -> Iterator[Check]:
        yield from self.embedment.checks()
        yield self._stiffness_check()
        yield from self._body_checks()
        yield from self.choice.range_doubts()
        yield from embedment_doubts(self)
        yield from sequence_doubts(self)

    def force_table(self) -> DataTable:
        per = self.wall.section.per
        columns = ("検討ケース", "深度(m)", f"曲げモーメント(kN·m{per})", f"せん断力(kN{per})")
        return DataTable("曲げモーメント一覧", columns, self.forces)

    def tables(self) -> Iterator[DataTable]:
        final, per = self.final, self.wall.section.per
        yield from super().tables()
        yield reaction_table(self.supports, self.reactions)
        yield self.force_table()
        columns: tuple[str, ...] = (
            "深度(m)",
            "主働土圧(kN/m²)",
            "受働土圧(kN/m²)",
            "水圧(kN/m²)",
            "断面決定用土圧(kN/m²)",
        )
        yield DataTable("側圧分布", columns, lambda: self._pressures(final))
        if before := self.before:
            yield DataTable("設置直前の側圧分布", columns, lambda: self._pressures(before))
        columns = ("深度(m)", f"{FINAL}(kN·m{per})", f"{BEFORE}(kN·m{per})")
        yield DataTable("曲げモーメント分布", columns, self._moment_curves)
        yield DataTable("剛性の検討の変位分布", ("深度(m)", "変位(mm)"), self._deflection_curve)

    def _deflection_curve(self) -> list[list[Value]]:
        top, beam = self.levels[0].depth, self.stiffness
        if beam is None or beam.deflection is None:
            return [[top, None]]
        return [[top + part * beam.span, beam.shape(part) * 1e3] for part in spaced(0, 1, 20)]

    def _pressures(self, stage: Stage) -> list[list[float]]:
        cut = stage.cut
        toe = max(stage.balance.toe, stage.span.bottom)
        earth = stage.earth.between(cut.top, toe)
        return side_by_side(cut.active(toe, self.wall.floor.value), cut.passive(toe), stage.water, earth)

    def _moment_curves(self) -> list[list[Value]]:
        spans = [stage.span for stage in (self.final, self.before) if stage]
        depths = sorted({round(z, 9) for span in spans for z in spaced(span.top, span.bottom, 20)})
        rows: list[list[Value]] = []
        for z in depths:
            moments = [s.beam.moment(z - s.top) if s.top < z < s.bottom - 1e-8 else 0.0 for s in spans]
            rows.append([z, moments[0], moments[1] if self.before else None])
        return rows

    def figures(self) -> Iterator[Figure]:
        return strutted_figures(self)

    def bases(self) -> Iterator[Basis]:
        for stage in self.stages:
            yield from stage.bases()
        given = self.wall.overrides
        yield from (self.wall.floor, BALANCE_FACTOR.given(given), OVERDIG.given(given))
        if self.stiffness:
            yield DEFLECTION_LIMIT.given(given)
        if self.cantilevers:
            yield from (FREE_RULE, LENGTH_FACTOR.given(given))
        if self.removals:
            yield REMOVAL_RULE
        if any(removal.on_backfill for removal in self.removals):
            yield from (BACKFILL_RULE, BACKFILL_WEIGHT.given(given))
        yield from super().bases()
        yield from self.choice.bases()

    def remarks(self) -> Iterator[str]:
        if any(support.preload for support in self.supports):
            yield "プレロードは、支保工反力の下限としてだけ用いました。"
        if any(support.backfill for support in self.supports) and not any(
            r.on_backfill for r in self.removals
        ):
            yield "埋戻しが薄くて壁を支えられないため、撤去時の計算には見込んでいません。"
        yield from layout_remarks(self.levels, self.head)
        yield from super().remarks()

    def explain(self, steps: Working) -> None:
        self._explain_conditions(steps)
        for stage in self.stages:
            explain_stage(self, steps, stage)
        explain_other_moments(self, steps)
        self._explain_body(steps)
        if self.stiffness:
            steps.heading("鋼矢板の剛性")
            self.stiffness.explain(steps)
        steps.heading("支保工反力（下方分担法）")
        for number, reaction in enumerate(self.worst_reactions, 1):
            reaction.explain(steps, number)
        self.embedment.explain(steps)


def strutted_wall(
    ground: Profile, wall: Wall, supports: Sequence[WallSupport], loading: Loading | None = None
) -> StruttedWall:
    """Embedment, forces, stiffness and reactions by the conventional method (仮設構造物工指針 p.87～94)."""
    require_light_wall(wall.section, "慣用法")
    ground, loading = ground.using(wall.back_water, None), loading or Loading()
    levels = main_levels(supports, wall.depth)
    require(bool(levels), "支保工が 1 段もありません。")
    final = solve_stage(FINAL, wall.cut(ground), wall, levels[-1].depth, loading)
    overdig = OVERDIG.given(wall.overrides).value
    dug = [max(min(level.depth + overdig, wall.depth), 0.0) for level in levels]

    def before_setting(i: int, name: str) -> Stage:
        return solve_stage(name, wall.cut(ground, dug[i]), wall, levels[i - 1].depth, loading)

    before = before_setting(len(levels) - 1, BEFORE) if len(levels) > 1 else None
    # The manual's two stages are the worst only while the supports are about evenly spaced.
    wide = (i for i in range(1, len(levels) - 1) if is_wide(levels[i].depth - levels[i - 1].depth))
    earlier = tuple(before_setting(i, f"第{i + 1}段設置直前") for i in wide)
    free, unknown = None, ""
    try:
        free = free_standing(wall.cut(ground, dug[0]), wall.section, wall.floor) if dug[0] else None
    except MissingConstantError as error:
        if before is None:
            raise
        unknown = str(error)
    later = removals(ground, wall, supports, final, loading, min(final.cut.top, levels[0].depth))
    return StruttedWall(ground, wall, tuple(supports), final, before, free, tuple(later), unknown, earlier)
