"""The checks of a pile group: reactions, displacements, layout and bodies, each for its worst load case."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from kiso_calc.core import Check, DataTable, Edition, Need, Quantity, Result, Rule, Situation, Topic, Working
from kiso_calc.core.checks import overall, without_repeats
from kiso_calc.core.errors import within
from kiso_calc.core.figures import Figure
from kiso_calc.core.loads import (
    Direction,
    LoadCase,
    LoadKind,
    case_doubts,
    checked_cases,
    direction_covers,
    direction_needs,
)
from kiso_calc.core.quantities import Value, takeoff_table
from kiso_calc.core.sources import CHUGOKU, HOKKAIDO, Basis
from kiso_calc.foundation.displacement_limits import RELAXED_SOURCE, Structure, linear_range
from kiso_calc.foundation.level2_needs import level2_needs
from kiso_calc.foundation.pile import Pile
from kiso_calc.ground import Profile, SoilKind
from kiso_calc.piles.axial.buckling import Buckling
from kiso_calc.piles.axial.consolidation import consolidating_layers
from kiso_calc.piles.group import figures, report, working
from kiso_calc.piles.group.block import BlockLoad, GroupSupport
from kiso_calc.piles.group.bodies import GroupBodies
from kiso_calc.piles.group.layout import SPACING_SLOPE, Layout
from kiso_calc.piles.group.response import GroupConditions, Response, responses
from kiso_calc.piles.group.rigidity import Rigidity
from kiso_calc.piles.lateral.lateral_movement import movement_needs
from kiso_calc.piles.lateral.pile_beam import Fixity
from kiso_calc.piles.lateral.single import PileSprings, nonlinear_doubt, pile_springs
from kiso_calc.piles.takeoff import pile_takeoff

ARRANGEMENT_SOURCE = CHUGOKU.at("第4章 1-3(4)")
RELAXED_RULE = Rule(
    "水平変位が杭径の 1%（15～50 mm）を超える解析の地盤ばねは、レベル2と同じバイリニア型とした",
    RELAXED_SOURCE,
)
_SOFT_CLAY_N = 5


def _usage(check: Check) -> tuple[float, float]:
    """Of a value against an upper limit."""
    return (check.value or 0.0) / max(check.limit or 0.0, 1e-9), -(check.limit or 0.0)


@dataclass(frozen=True)
class GroupCheck(Result):
    springs: PileSprings
    layout: Layout
    conditions: GroupConditions
    responses: Sequence[Response]
    bodies: GroupBodies

    @property
    def pile(self) -> Pile:
        return self.springs.subgrade.pile

    @property
    def ground(self) -> Profile:
        return self.springs.subgrade.ground

    @property
    def cases(self) -> list[LoadCase]:
        return [r.case for r in self.responses]

    @cached_property
    def support(self) -> GroupSupport:
        """An efficiency that is entered takes the place of the block of close piles."""
        loads = [
            BlockLoad(r.name, r.case.vertical, r.most_axial, r.push, r.case.kind is LoadKind.NORMAL)
            for r in self.responses
        ]
        close = self.layout.is_close(self.pile) and self.conditions.efficiency is None
        return GroupSupport(self.ground, self.pile, self.layout, loads, close)

    @property
    def efficiency(self) -> float:
        return 1.0 if self.conditions.efficiency is None else self.conditions.efficiency

    def case_checks(self, r: Response) -> tuple[Check, Check, Check]:
        """Push, pull and displacement."""
        pull = self.efficiency * self.support.pull_share * r.pull.value
        return (
            Check("押込み力", r.most_axial, "≦", self.efficiency * r.push.value, "kN", r.push.source, r.name),
            Check("引抜き力", max(0.0, -r.least_axial), "≦", pull, "kN", r.pull.source, r.name),
            Check("水平変位", 1000 * r.forces.sway, "≦", r.limit.value, "mm", r.limit.source, r.name),
        )

    @cached_property
    def _worst(self) -> list[tuple[Response, Check]]:
        """For each of `case_checks`."""
        by_check = zip(*map(self.case_checks, self.responses), strict=True)
        return [
            max(zip(self.responses, checks, strict=True), key=lambda pair: _usage(pair[1]))
            for checks in by_check
        ]

    @property
    def _is_bridge(self) -> bool:
        return self.conditions.structure is not Structure.OTHER

    @property
    def _sway_is_limited(self) -> bool:
        return self.conditions.head is Fixity.FIXED or self._is_bridge

    @property
    def _normal(self) -> list[Response]:
        return [r for r in self.responses if r.case.kind is LoadKind.NORMAL]

    def _stability(self) -> Iterator[Check]:
        push, pull, sway = (check for _, check in self._worst)
        yield from (push, pull)
        yield sway if self._sway_is_limited else Check.not_applicable(sway.name, "杭頭がヒンジの擁壁等です。")
        if self._is_bridge and self._normal:
            least = min(self._normal, key=lambda r: r.least_axial)
            yield Check("常時の最小軸力", least.least_axial, "≧", 0.0, "kN", ARRANGEMENT_SOURCE, least.name)
        elif self._is_bridge:
            yield Check.not_made("常時の最小軸力", "常時のケースがありません。", "荷重表に加えてください。")
        if (limit := self.conditions.superstructure_limit) is not None:
            moved, source = (
                report.moved_above(self._most_moved, self.conditions),
                working.SUPERSTRUCTURE_SOURCE,
            )
            yield Check("上部構造から決まる変位", moved, "≦", limit, "mm", source, self._most_moved.name)

    @property
    def _most_moved(self) -> Response:
        return max(self.responses, key=lambda r: report.moved_above(r, self.conditions))

    @cached_property
    def _rigidity(self) -> Rigidity:
        c, spring = self.conditions, self.springs.axial[Situation.NORMAL].value
        return Rigidity(
            c, spring, len(self.layout), c.overhang, None if c.structure is Structure.PIER else 0.0
        )

    @cached_property
    def _columns(self) -> list[Buckling]:
        """Each case in which the piles stand free, the one nearest to buckling first.

        The length is that of a column fixed at its foot with the same head stiffness, so it knows the layers.
        """
        found, ei = [], self.springs.section.ei
        for r in self.responses:
            if r.elastic.reaction.surface > self.pile.head_depth:
                free = self.conditions.head is Fixity.HINGED or self.layout.in_one_line
                stiffness = float(r.elastic.head_stiffness(Fixity.HINGED if free else Fixity.FIXED)[0, 0])
                length, mean = (
                    ((3 if free else 12) * ei / stiffness) ** (1 / 3),
                    r.case.vertical / len(self.layout),
                )
                found.append(Buckling(ei, length, free, r.most_axial, mean, self.pile.overrides, r.name))
        return sorted(found, key=lambda column: -column.most / column.euler)

    @cached_property
    def force_doubts(self) -> list[Check]:
        """What stands against the reactions and section forces, and so against every check made with them."""
        doubts = [*case_doubts(self.cases, self.pile.edition, self._is_bridge), *self.springs.checks()]
        doubts += [check for column in self._columns for check in column.checks() if check.is_doubt]
        most = linear_range(self.pile.diameter)
        doubts += [nonlinear_doubt(most, r.unsolved) for r in self.responses if r.unsolved]
        if any(r.ground for r in self.responses):
            doubts += self.ground.cohesion_doubts(self.pile.head_depth, self.pile.tip_depth)
        return without_repeats(doubts)

    def _relaxation_doubts(self) -> Iterator[Check]:
        subgrade = self.springs.subgrade
        layers = [
            self.ground.layers[i] for i, top, _ in subgrade.spans if top < subgrade.top + 1 / subgrade.beta
        ]
        if not any(layer.kind is SoilKind.CLAY and (layer.n or 0) < _SOFT_CLAY_N for layer in layers):
            yield Check.not_made(
                "水平変位の緩和の適用",
                "緩和は軟弱な粘性土（N値 5 未満）が対象ですが、1/β の範囲にその層がありません。",
                "「水平変位の緩和」をしないにしてください。",
            )

    def checks(self) -> Sequence[Check]:
        return self._checks

    @cached_property
    def _checks(self) -> tuple[Check, ...]:
        return tuple(self._make_checks())

    def _make_checks(self) -> Iterator[Check]:
        c = self.conditions
        yield from self._stability()
        yield from self.support.checks()
        yield from self.layout.checks(self.pile, c.width, c.length)
        yield from self._rigidity.checks()
        if c.head is Fixity.HINGED:
            allowed = not self._is_bridge and all(case.kind is not LoadKind.SEISMIC for case in self.cases)
            reason = "ヒンジ結合は、地震の影響を考慮しない擁壁等に限ります。"
            yield Check.condition("杭頭の結合", allowed, reason, HOKKAIDO.at("4.2.2"))
        yield from (check for column in self._columns[:1] for check in column.checks() if not check.is_doubt)
        yield from self.bodies.checks()
        yield from self.force_doubts
        if c.relaxed:
            yield from self._relaxation_doubts()

    def needs(self) -> Iterator[Need]:
        structure = self.conditions.structure
        yield from self.support.needs()
        if self.layout.battered and consolidating_layers(
            self.ground, self.pile.head_depth, self.pile.tip_depth
        ):
            trigger = "圧密沈下のおそれがある地盤に斜杭があります。沈下する土による曲げは計算に含みません。"
            yield Need.of_site("圧密沈下による斜杭の曲げ", trigger)
        if structure is not Structure.PIER:
            yield from movement_needs(self.ground)
        yield from level2_needs(self.ground, structure, self.pile.tip_depth)
        directions = tuple(Direction) if structure is Structure.PIER else (Direction.LONGITUDINAL,)
        yield from direction_needs(self.cases, Topic.STABILITY, directions)
        yield Need.of_structure(Topic.PILE_HEAD, "KISO_PILE_GROUP_HEAD で照査します。")
        yield Need.of_structure(Topic.FOOTING.of("レベル1"), "KISO_PILE_CAP で照査します。")

    def covers(self) -> Iterator[str]:
        yield from (*direction_covers(self.cases, Topic.STABILITY), Topic.PILE_BODY, *self.support.covers())

    def quantities(self) -> Iterator[Quantity]:
        yield Quantity("杭本数", "n", len(self.layout), "本")
        yield from self.springs.quantities()
        yield Quantity("群杭の補正係数", "μ", self.springs.factor, "", "kH に乗じる値")
        extremes: tuple[tuple[str, str, str, Callable[[Response], float]], ...] = (
            ("最大軸力", "Nmax", "kN", lambda r: r.most_axial),
            ("最大水平変位", "δmax", "mm", lambda r: 1000 * r.forces.sway),
            ("最大曲げモーメント", "Mmax", "kN·m", lambda r: r.design_moment),
            ("最大せん断力", "Smax", "kN", lambda r: r.design_shear),
        )
        least = min(self.responses, key=lambda r: r.least_axial)
        yield Quantity("最小軸力", "Nmin", least.least_axial, "kN", least.name)
        for name, symbol, unit, measure in extremes:
            worst = max(self.responses, key=measure)
            yield Quantity(name, symbol, measure(worst), unit, worst.name)
        yield from self._for_other_functions()
        yield from self.bodies.quantities()
        for r in self.responses:
            yield from report.case_quantities(r)

    def _for_other_functions(self) -> Iterator[Quantity]:
        pile, layout = self.pile, self.layout
        for direction, width in zip(Direction, layout.least_footing(pile.diameter), strict=True):
            yield Quantity(f"フーチングの最小の{direction}方向幅", "", width, "m", "縁端距離を杭径とした値")
        if self._normal:
            with_dead = {r.case.direction for r in self._normal if r.case.is_dead}
            lasting = max(
                r.most_axial for r in self._normal if r.case.is_dead or r.case.direction not in with_dead
            )
            yield Quantity(
                "持続する杭頭荷重",
                "",
                lasting,
                "kN",
                "死荷重時（なければ常時）の最大軸力。負の周面摩擦の照査に用います。",
            )
        widest = max(Counter(round(p.x, 3) for p in layout.positions).values())
        yield Quantity("基礎体の幅の総和", "", widest * pile.diameter, "m", "側方移動の判定に用います。")
        limits = sorted((limit for r in self.responses for limit in (r.push, r.pull)), key=lambda x: -x.value)
        for name, limit in sorted({limit.name: limit for limit in limits}.items()):
            yield Quantity(name, "", limit.value, "kN", "単杭の値。液状化する場合は小さい方", limit.aliases)

    def tables(self) -> Iterator[DataTable]:
        yield from self.springs.tables()
        yield self._stability_table
        yield from self.bodies.tables()
        yield from report.tables(self.responses, self.layout, self.conditions)
        yield takeoff_table(lambda: pile_takeoff(self.pile, len(self.layout)))

    @property
    def _stability_table(self) -> DataTable:
        columns = (
            "Nmax(kN)",
            "押込み制限値(kN)",
            "Nmin(kN)",
            "引抜き制限値(kN)",
            "水平変位(mm)",
            "変位制限値(mm)",
        )
        return DataTable("安定照査表", ("ケース", *columns, "判定"), self._stability_rows)

    def _stability_rows(self) -> list[tuple[Value, ...]]:
        rows: list[tuple[Value, ...]] = []
        for r in self.responses:
            push, pull, sway = self.case_checks(r)
            verdict = overall((push, pull, sway)[: 2 + self._sway_is_limited])
            limit = sway.limit if self._sway_is_limited else None
            rows.append(
                (r.name, r.most_axial, push.limit, r.least_axial, pull.limit, sway.value, limit, verdict)
            )
        return rows

    def figures(self) -> Iterator[Figure]:
        pile, layout, c = self.pile, self.layout, self.conditions
        yield figures.elevation(self.ground, pile, layout, c)
        yield figures.reactions(max(self.responses, key=lambda r: r.most_axial), pile, layout, c)
        bent = max(self.responses, key=lambda r: r.design_moment)
        if bent.design_moment > 1e-3:
            yield figures.by_depth(bent, self.bodies.body, pile)
        yield from (
            replace(figure, general=False, under="杭体の照査") for figure in self.bodies.body.figures()
        )

    def _of_cases(self, part: Callable[[Response], Result | None]) -> list[Result]:
        return list({id(found): found for found in map(part, self.responses) if found}.values())

    @property
    def _parts(self) -> list[Result]:
        limits = *self._of_cases(lambda r: r.push), *self._of_cases(lambda r: r.pull)
        return [*limits, self.support, self.bodies, *self._columns[:1]]

    def force_bases(self) -> Iterator[Basis]:
        grounds = self._of_cases(lambda r: r.ground)
        yield from (basis for part in (self.springs, *grounds) for basis in part.bases())
        if self.springs.factor != 1:
            yield SPACING_SLOPE.given(self.conditions.overrides)
        if grounds:
            yield RELAXED_RULE

    def bases(self) -> Iterator[Basis]:
        yield from self.force_bases()
        yield from (basis for part in self._parts for basis in part.bases())
        yield from dict.fromkeys(basis for r in self.responses for basis in r.limit.rests_on)
        yield from self._rigidity.bases()

    @property
    def ends_note(self) -> str:
        return f"杭頭条件は{self.springs.head}、杭先端条件は{self.springs.tip}としました。"

    def remarks(self) -> Iterator[str]:
        for part in (self.springs, *self._of_cases(lambda r: r.ground), *self._parts):
            yield from part.remarks()
        yield self.ends_note
        if any(report.leaves_plane(r) for r in self.responses):
            yield "杭配置が荷重の軸に対称でないため、ねじれと面外の傾きを含めて解きました。照査には合成値を用いています。"
        if self.conditions.relaxed:
            yield "変位と断面力は非線形解析の値です。K1～K4 と群杭の補正係数 μ は用いていません。"
        elif yielding := [r.name for r in self.responses if r.ground]:
            most, names = linear_range(self.pile.diameter), yielding[0] + " など" * (len(yielding) > 1)
            yield f"{names}は水平変位が {most:g} mm を超えるため、地盤をバイリニア型として解き直しました。"
        if self.pile.edition is Edition.H29 and not self._is_bridge:
            yield "擁壁等の水平変位の制限値は、適用基準によらず H24 の許容変位としました。"

    def explain(self, steps: Working) -> None:
        working.explain_layout(steps, self.layout, self.springs, self.conditions)
        self.springs.explain(steps)
        working.explain_axial_limits(steps, self.responses)
        working.explain_efficiency(steps, self.support, self.conditions)
        (pushed, _), (pulled, pull), (swayed, _) = self._worst
        governing = {
            pushed,
            swayed,
            max(self.responses, key=lambda r: r.design_moment),
            *[pulled] * bool(pull.value),
        }
        working.explain_cases(steps, [r for r in self.responses if r in governing], self.layout, self.springs)
        steps.heading("全ケースの杭反力と変位")
        steps.show(self._stability_table)
        if self.conditions.superstructure_limit is not None:
            working.explain_superstructure(steps, self._most_moved, self.conditions)
        self.support.explain(steps)
        for column in self._columns[:1]:
            column.explain(steps)
        self._rigidity.explain(steps)
        self.bodies.explain(steps)


def check_group(
    ground: Profile, pile: Pile, layout: Layout, cases: Sequence[LoadCase], conditions: GroupConditions
) -> GroupCheck:
    """By the displacement method (道示Ⅳ H29 10.6.1). Bodies take the larger moment of a fixed and a hinged head."""
    cases = checked_cases(cases)
    layout.require_clear(pile)
    if conditions.efficiency is not None:
        within("群杭の支持力低減率", conditions.efficiency, 0.01, 1)
    situations = [s for s in Situation if s is Situation.NORMAL or any(case.situation is s for case in cases)]
    factor = layout.kh_factor(pile, conditions.overrides)
    springs = pile_springs(ground, pile, conditions, conditions.head, situations=situations, factor=factor)
    found = responses(springs, layout, cases, conditions)
    return GroupCheck(springs, layout, conditions, found, GroupBodies(pile, found))
