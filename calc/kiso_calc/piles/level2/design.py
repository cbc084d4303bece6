"""All that level 2 asks of a pile foundation: each direction, both motions, spreading and the pile heads."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

from kiso_calc.core import Check, DataTable, Edition, InputError, Quantity, Result, Rule, Verdict, Working
from kiso_calc.core.checks import overall
from kiso_calc.core.errors import require
from kiso_calc.core.figures import Figure
from kiso_calc.core.loads import Direction, LoadKind
from kiso_calc.core.needs import Need, Topic
from kiso_calc.core.quantities import Value
from kiso_calc.core.sources import CHUGOKU, Basis
from kiso_calc.foundation.exempt import Exempt
from kiso_calc.foundation.level2_loads import Abutment, Pier, Transverse
from kiso_calc.foundation.level2_needs import HEAD_AT_LEVEL2, LEVEL2_MOTIONS, de_doubts, liquefying_range
from kiso_calc.foundation.pile import Pile, PileType
from kiso_calc.foundation.reactions import HeadReactions, reaction_table
from kiso_calc.foundation.scenario import LEVEL2_SOURCE
from kiso_calc.ground import Profile
from kiso_calc.ground.liquefaction.suspicion import stated_de
from kiso_calc.members import DesignState, SectionForces
from kiso_calc.piles.body.head import Head, check_head
from kiso_calc.piles.body.joint import Connection
from kiso_calc.piles.group.frame import PileState
from kiso_calc.piles.group.layout import Layout
from kiso_calc.piles.level2.bodies import Bodies
from kiso_calc.piles.level2.check import TABLE_COLUMNS, Level2, Runs
from kiso_calc.piles.level2.model import Level2Piles
from kiso_calc.piles.level2.spreading import Shore, SpreadingCheck, check_spreading

HEAD_RULE = Rule(
    "レベル2の杭頭の曲げは、応答時の値（基礎が降伏すれば杭体の降伏モーメント）を、死荷重時（引抜き側は 0）と応答時の軸力で照査した",
    LEVEL2_SOURCE[Edition.H29],
)
_EXEMPTION = CHUGOKU.at("第4章 1-5(4)")
_TIE = 1e-5
"""Statics gives some cases one ratio. The first then governs, whatever the pushovers' rounding."""
_ALL_CASES = "レベル2のすべてのケース"
_CASE_COLUMNS = (
    "ケース",
    "設計水平震度",
    "降伏震度",
    "降伏の要因",
    "応答塑性率",
    "応答変位(mm)",
    "回転角(rad)",
    "判定",
)
_CHECK_COLUMNS = ("ケース", "照査項目", "値", "制限値", "単位", "判定")


class _Case(NamedTuple):
    name: str
    run: Level2 | SpreadingCheck
    piles: Level2Piles
    at_yield: PileState | None
    response: PileState | None
    checks: list[Check]
    """Those that apply, named without the state of the ground."""
    numbers: tuple[float | None, ...]
    """The design coefficient, the yield coefficient, the ductility and the displacement."""

    @property
    def fails(self) -> bool:
        return overall(self.checks) is Verdict.NG


def _cases_of(run: Level2 | SpreadingCheck) -> Iterator[_Case]:
    def plain(checks: Iterable[Check], prefix: str) -> list[Check]:
        return [replace(c, name=c.name.removeprefix(prefix)) for c in checks if c.applies]

    if isinstance(run, SpreadingCheck):
        checks, moved = (
            plain(run.working.checks, run.model.prefix),
            run.drift.moved(run.response) if run.response else None,
        )
        yield _Case(
            run.name, run, run.model.piles, run.at_yield, run.response, checks, (None, None, None, moved)
        )
        return
    for s in run.scenarios:
        numbers = run.demand.design, s.yield_kh, s.ductility, s.response_displacement
        checks = plain(run.checks_of(s), s.model.prefix)
        yield _Case(run.name_of(s), run, run.piles, s.at_yield, s.response, checks, numbers)


def _has_the_piles_bars(pile: Pile, head: Head) -> bool:
    """Or more. Its wider section then passes on whatever the pile can, under any axial force."""
    joint = Connection(pile, head)
    bar, count, cover = joint.bars
    if not (
        pile.body is PileType.RC and bar and count and cover and pile.bar and pile.bar_count and pile.cover
    ):
        return False
    own = pile.bar.area * pile.bar_count * pile.rebar_grade.yield_strength
    return bar.area * count * joint.grade.yield_strength >= own and cover <= pile.cover


def _head_forces(cases: Sequence[_Case], as_strong: bool) -> Iterator[SectionForces]:
    """Each head's moment with the axial force that its M-φ assumed, and with the one that it really has.

    The analysis does not weaken a pile that is unloaded, and so finds a moment that the pile could not pass on.
    """
    for case in cases:
        if (state := case.response) is None:
            continue
        piles, yields = case.piles, case.at_yield is not None and case.at_yield.factor <= state.factor
        top = piles.bodies.parts[0]
        for i, row in enumerate(piles.rows):
            name, curve, axial = f"{case.name} 第{i + 1}列", piles.curves_of(row)[0], float(state.axial[i])
            shear, moment = abs(float(state.shears[i, 0, 0])), abs(float(state.moments[i, 0, 0]))
            moment = curve.yielding.moment if yields else moment
            passed_on = moment
            if axial < top.axial:
                passed_on = 0.0 if as_strong else min(moment, top.yield_moment_under(axial))
            for n, m in ((top.axial * piles.is_pushed(row), moment), (axial, passed_on)):
                yield SectionForces(name, LoadKind.SEISMIC, n, m, shear, DesignState.LEVEL2)


@dataclass(frozen=True)
class Level2Design(Result):
    cases: Sequence[_Case]
    head: Result | None
    no_flow: Exempt | None
    """Why a site whose shore was described cannot spread."""
    shore: Shore | None

    @cached_property
    def runs(self) -> list[Level2]:
        return list({id(c.run): c.run for c in self.cases if isinstance(c.run, Level2)}.values())

    @cached_property
    def flows(self) -> list[SpreadingCheck]:
        return [case.run for case in self.cases if isinstance(case.run, SpreadingCheck)]

    @property
    def _bodies(self) -> Bodies:
        return self.cases[0].piles.bodies

    @cached_property
    def _worst(self) -> list[tuple[_Case, Check]]:
        """Of each name: a failure, else a doubt, else the highest ratio of use."""
        found: dict[str, tuple[_Case, Check]] = {}
        for case in self.cases:
            for check in case.checks:
                if check.name not in found or _severity(check) > _severity(found[check.name][1], _TIE):
                    found[check.name] = case, check
        return list(found.values())

    @cached_property
    def _governing(self) -> list[Level2 | SpreadingCheck]:
        """The runs that govern a check, the worst first."""
        ranked = sorted(self._worst, key=lambda entry: _severity(entry[1]), reverse=True)
        return list({id(case.run): case.run for case, _ in ranked}.values())

    @property
    def governing(self) -> Level2:
        return next((run for run in self._governing if isinstance(run, Level2)), self.runs[0])

    @property
    def _governing_flow(self) -> list[SpreadingCheck]:
        return [run for run in self._governing if isinstance(run, SpreadingCheck)][:1]

    def with_head(self, pile: Pile, head: Head) -> "Level2Design":
        """The joint has no part in the pushovers, so they serve for any."""
        forces = list(_head_forces(self.cases, _has_the_piles_bars(pile, head)))
        return replace(self, head=check_head(pile, head, forces) if forces else None)

    def reactions(self) -> list[HeadReactions]:
        return [found for runs in (self.runs, self.flows) for run in runs for found in run.reactions()]

    def quantities(self) -> Iterator[Quantity]:
        yield Quantity("照査の要否", "", "必要")
        yield from self._bodies.quantities()
        ratios = [
            (c.at_yield.factor / c.numbers[0], c.name) for c in self.cases if c.at_yield and c.numbers[0]
        ]
        least, name = min(ratios, default=(None, "どのケースも降伏の目安に達しません。"))
        yield Quantity("降伏震度と設計水平震度の比", "", least, "", name)
        for run in self.runs:
            if not run.structure.reverse:
                label = f"{run.structure.direction}・{run.motion}の設計水平震度"
                yield Quantity(label, "", run.demand.design)

    def checks(self) -> Iterator[Check]:
        for case, check in self._worst:
            yield replace(check, reason=f"{check.reason}（{case.name}）" if check.reason else case.name)
        for part in filter(None, (self.no_flow, self.head, self._bodies)):
            yield from part.checks()
        yield from (doubt for run in self.runs for doubt in run.doubts())

    def covers(self) -> Iterator[str]:
        directions = dict.fromkeys(run.structure.direction for run in self.runs)
        both = len(directions) == len(Direction)
        if both or isinstance(self.runs[0].structure, Abutment):
            yield Topic.LEVEL2.value
        yield from (Topic.LEVEL2.of(*parts) for parts in product(directions, LEVEL2_MOTIONS))
        if self.no_flow or (self.flows and self.shore and (both or self.shore.direction)):
            yield Topic.SPREADING.value
        yield from self._bodies.support.covers()
        if self.head is not None:
            yield HEAD_AT_LEVEL2

    def needs(self) -> Iterator[Need]:
        return self.runs[0].needs()

    def _case_rows(self) -> list[list[Value]]:
        return [
            [
                *(c.name, *c.numbers[:2], c.at_yield.cause if c.at_yield else None, *c.numbers[2:]),
                *(c.response.rotation if c.response else None, overall(c.checks).value),
            ]
            for c in self.cases
        ]

    def _check_table(self) -> DataTable:
        rows = [
            (case.name, c.name, c.value, c.limit, c.unit, c.verdict.value)
            for case in self.cases
            for c in case.checks
        ]
        return DataTable("ケース別照査", _CHECK_COLUMNS, rows)

    def tables(self) -> Iterator[DataTable]:
        yield DataTable("ケース別結果", _CASE_COLUMNS, self._case_rows)
        yield from (self._check_table(), reaction_table(self.reactions))
        yield from (table for table in self.governing.tables() if table.name != "レベル2杭反力表")

    def figures(self) -> Iterator[Figure]:
        yield from self.governing.figures()
        for run in self.runs:
            if run is not self.governing:
                yield replace(run.curve_figure(), under=_ALL_CASES)
        for flow in self._governing_flow:
            yield from (replace(f, general=False, under=f.under or "流動力") for f in flow.figures())

    def bases(self) -> Iterator[Basis]:
        yield from dict.fromkeys(basis for run in (*self.runs, *self.flows) for basis in run.bases())
        if self.head is not None:
            yield from (HEAD_RULE, *self.head.bases())

    def remarks(self) -> Iterator[str]:
        for part in filter(None, (*self.runs, *self.flows, self.head)):
            yield from part.remarks()

    def explain(self, steps: Working) -> None:
        self.governing.explain(steps)
        for flow in self._governing_flow:
            flow.working.write(steps)
        steps.heading(_ALL_CASES)
        steps.show(DataTable("ケース別結果", _CASE_COLUMNS, self._case_rows))
        steps.show(self._check_table())
        if self.head is not None:
            self.head.explain(steps)


def _severity(check: Check, lead: float = 0.0) -> tuple[bool, bool, float]:
    return check.verdict is Verdict.NG, check.is_doubt, (check.ratio or 0.0) + lead


def _empty_tables() -> list[DataTable]:
    tables = {"ケース別結果": _CASE_COLUMNS, "ケース別照査": _CHECK_COLUMNS, **TABLE_COLUMNS}
    return [*(DataTable(name, columns, []) for name, columns in tables.items()), reaction_table(list)]


@dataclass(frozen=True)
class Overloaded(Result):
    """A foundation that yields before it is pushed. That is a failure of the design, not of its input."""

    reason: str

    def quantities(self) -> Iterator[Quantity]:
        yield Quantity("照査の要否", "", "必要")

    def checks(self) -> Iterator[Check]:
        yield Check.condition("基礎の降伏", False, self.reason, LEVEL2_SOURCE[Edition.H29])

    def tables(self) -> list[DataTable]:
        return _empty_tables()

    def explain(self, steps: Working) -> None:
        steps.given("基礎の降伏", "", "降伏する", how=self.reason)


def _exemption(ground: Profile, pile: Pile, abutment: Abutment) -> Exempt | None:
    soil = ground.using(pile.water_depth, pile.edition)
    soil.require_depth(pile.tip_depth, "杭先端")
    if abutment.support_changes or abutment.liquefies or liquefying_range(soil, pile.tip_depth):
        return None
    reason = "液状化する層がなく、荷重支持条件もレベル1地震時と同じ橋台です。"
    doubts = [doubt for motion in LEVEL2_MOTIONS for doubt in de_doubts(soil, pile.tip_depth, motion)]
    return Exempt(Topic.LEVEL2, reason, _EXEMPTION, doubts, _empty_tables())


def _runs(
    shared: Runs, structures: Sequence[Pier | Abutment], shore: Shore | None
) -> Iterator[Level2 | SpreadingCheck | Exempt]:
    bodies, pushed = shared.bodies, []
    for one in structures:
        lopsided = isinstance(one, Pier) and not Level2Piles(bodies, one).is_symmetric
        pushed += [replace(one, reverse=reverse) for reverse in (False, True)[: 1 + lopsided]]
    yield from (shared.run(one, motion) for one in pushed for motion in LEVEL2_MOTIONS)
    if shore is None:
        return
    soil, (first, second) = bodies.subgrade.ground, LEVEL2_MOTIONS
    differ = any(stated_de(layer, first) != stated_de(layer, second) for layer in soil.layers)
    for one, motion in product(pushed, LEVEL2_MOTIONS if differ else [second]):
        if shore.direction in (None, one.direction):
            yield check_spreading(soil, bodies.pile, bodies.layout, shore.against(one, motion), bodies)


def design_level2(
    ground: Profile,
    pile: Pile,
    layout: Layout,
    structure: Pier | Abutment,
    transverse: Transverse | None = None,
    head: Head | None = None,
    shore: Shore | None = None,
    *,
    stop_at_failure: bool = False,
) -> Level2Design | Exempt:
    """Both motions, without liquefaction and with it, and spreading. A lopsided pier is pushed both ways.

    `stop_at_failure` is for a search: the first run that fails is then the last.
    """
    structures = [structure]
    if isinstance(structure, Abutment):
        along = structure.direction is Direction.LONGITUDINAL and not structure.reverse
        require(along and not (transverse or shore), "橋台は、橋軸方向の前面への載荷だけを照査します。")
        if exempt := _exemption(ground, pile, structure):
            return exempt
    elif transverse is not None:
        require(structure.direction is Direction.LONGITUDINAL, "橋脚の条件は、橋軸方向の値にしてください。")
        structures.append(transverse.of(structure))
    if shore and shore.direction not in (None, *(one.direction for one in structures)):
        raise InputError(f"{shore.direction}方向の流動化には、その方向の上部構造重量と作用高さが必要です。")
    cases, no_flow = list[_Case](), None
    for run in _runs(Runs(ground, pile, layout, structure), structures, shore):
        if isinstance(run, Exempt):
            no_flow = run
            break
        cases += _cases_of(run)
        if stop_at_failure and any(case.fails for case in cases):
            break
    design = Level2Design(cases, None, no_flow, shore)
    return design.with_head(pile, head) if head else design
