"""The row of sheet piles that the fill pushes out, its tie rods and wales (中国地整 設計マニュアル 第5章 2-7)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from kiso_calc.core import Check, Coefficient, DataTable, Grade, Rule, Situation, Working
from kiso_calc.core.errors import require
from kiso_calc.core.numeric import round_up, spaced
from kiso_calc.core.sources import CHUGOKU, MECHANICS
from kiso_calc.ground import Profile
from kiso_calc.materials import SteelMember
from kiso_calc.materials.allowable import TIE_ROD
from kiso_calc.retaining import (
    BALANCE_FACTOR,
    CLAY_FLOOR,
    FARTHEST_SUPPORT,
    LENGTH_STEP,
    NEAREST_SUPPORT,
    SURPLUS_RULE,
    Balance,
    Cut,
    Diagram,
    Span,
    WallSection,
    balance,
    side_by_side,
)
from kiso_calc.temporary.cofferdam.double_wall import DoubleWall, Earthquake
from kiso_calc.temporary.cofferdam.pressures import SHAKING_RULE, Pressures

TIED_WALL = CHUGOKU.at("第5章 2-7")
THREAD_RATIO = Coefficient("ねじ部の有効断面積比", "kt", 0.75, TIED_WALL, Grade.C)
WATER_RULE = Rule("壁体中の水圧は河床で最大とし、つり合い深さで 0 となる三角形分布とした", TIED_WALL)
LEAST_EMBEDMENT = 3.0
_LEAST_ROD, _LARGEST_ROD = 28.0, 40.0


@dataclass(frozen=True)
class TiedCase:
    """The row in one situation, for each metre of wall. `dam` has that situation's water level."""

    dam: DoubleWall
    pressures: Pressures

    @staticmethod
    def of(bed: Profile, dam: DoubleWall, quake: Earthquake | None = None) -> "TiedCase":
        dam = replace(dam, water=quake.water) if quake else dam
        ground = dam.filled(bed)
        cut = Cut.of(ground, dam.crest, ground.water_depth, None, dam.surcharge)
        return TiedCase(dam, Pressures(cut, CLAY_FLOOR.given(dam.overrides), quake.kh if quake else 0.0))

    @property
    def situation(self) -> Situation:
        return Situation.SEISMIC if self.pressures.kh else Situation.NORMAL

    def sides(self, toe: float) -> tuple[Diagram, Diagram]:
        return self.pressures.active(toe) + self.pressures.cut.net_water(toe), self.pressures.passive(toe)

    @cached_property
    def balance(self) -> Balance:
        return balance(self.pressures.cut, self.dam.tie_depth, self.sides)

    @property
    def support(self) -> float:
        """The virtual one, below the river bed."""
        return min(max(self.balance.passive_centre, NEAREST_SUPPORT), FARTHEST_SUPPORT)

    @cached_property
    def diagrams(self) -> tuple[Diagram, Diagram, Diagram]:
        """Active, passive and water."""
        toe, p = self.balance.toe, self.pressures
        bottom = max(toe, self.dam.crest + self.support)
        return p.active(bottom), p.passive(bottom), p.cut.net_water(toe)

    @cached_property
    def span(self) -> Span:
        """A simple beam from the tie rods to the virtual support."""
        (earth, passive, water), support = self.diagrams, self.dam.crest + self.support
        load = (earth + water - passive).between(0.0, support).positive()
        return Span(self.situation, self.dam.tie_depth, support, load)

    @property
    def overhang(self) -> float:
        return abs(self.span.load.between(0.0, self.dam.tie_depth).moment(self.dam.tie_depth))

    @property
    def moment(self) -> float:
        return max(self.span.moment, self.overhang)

    @property
    def moments(self) -> list[tuple[float, float]]:
        span = self.span
        return [(span.top + x, round(span.beam.moment(x), 9) + 0.0) for x in spaced(0, span.beam.span, 20)]

    def push(self, bottom: float) -> Diagram:
        earth, _, water = self.diagrams
        return (earth + water).between(0.0, bottom)

    @property
    def half_pull(self) -> float:
        """The manual takes half of the pressure above the bed as safe, but its own balance often needs more."""
        return self.push(self.dam.crest).force / 2 * self.dam.tie_spacing

    @property
    def balanced_pull(self) -> float:
        return (self.push(self.balance.toe).force - self.balance.resisting.force) * self.dam.tie_spacing

    @property
    def pull(self) -> float:
        return self.half_pull if self.dam.half_rule_only else max(self.half_pull, self.balanced_pull)

    def holds_at(self, toe: float) -> bool:
        """Whether the moments still balance with all the ground down to the real toe."""
        pivot = self.dam.tie_depth
        driving, resisting = (side.between(pivot, toe).moment(pivot) for side in self.sides(toe))
        return resisting >= driving


@dataclass(frozen=True)
class TiedWall:
    cases: Sequence[TiedCase]
    embedment: float
    """Below the river bed."""
    moment_limit: float


def design_tied_wall(
    w: Working,
    bed: Profile,
    dam: DoubleWall,
    name: str,
    dug: float = 0.0,
    quake: Earthquake | None = None,
    shortest: float = 0.0,
) -> TiedWall:
    """Records the design of the row called `name`. Each part is worked for the situation that governs it.

    `dug` is the depth of the excavation inside, and `shortest` the embedment that seepage needs.
    """
    cases = [TiedCase.of(bed, dam), *([TiedCase.of(bed, dam, quake)] if quake else [])]
    deepest = max(cases, key=lambda case: case.balance.depth)
    bent, pulled = max(cases, key=lambda case: case.moment), max(cases, key=lambda case: case.pull)
    w.bases += [WATER_RULE, SURPLUS_RULE, deepest.pressures.floor, *[SHAKING_RULE] * bool(quake)]
    for case in cases:
        if any(case is governing for governing in (deepest, bent, pulled)):
            _explain_balance(w, case, name)
    embedment = _embed(w, deepest, name, dug, shortest)
    toe = dam.crest + embedment
    if any(c.balance.toe < toe <= c.pressures.cut.back.depth and not c.holds_at(toe) for c in cases):
        why = "つり合い深さより下が弱く、先端まで含めると作用モーメントが抵抗モーメントを上回ります。"
        remedy = "良質な層まで根入れするか、地盤改良を検討してください。"
        w.checks.append(Check.not_made(f"{name}のつり合い深さより下の地盤", why, remedy))
    limit = _bend(w, bent, name)
    _tie_pull(w, pulled)
    _tie_rods(w, dam, pulled.pull)
    _wales(w, dam, pulled.pull)
    if quake:
        columns = ("状態", "つり合い深さ(m)", "曲げモーメント(kN·m/m)", "タイロッドの張力(kN)")
        rows = [(c.situation, c.balance.depth, c.moment, c.pull) for c in cases]
        w.tables.append(DataTable(f"{name}の状態別の結果", columns, rows))
        w.heading(f"{name}：常時と地震時の比較")
        w.show(w.tables[-1])
    return TiedWall(cases, embedment, limit)


def _explain_balance(w: Working, case: TiedCase, name: str) -> None:
    w.heading(f"{name}：{case.situation}のつり合い深さ（深度は天端から）")
    w.given("河床からの天端高", "Hc", case.dam.crest, "m")
    w.given("河床からの外水位", "Hw", case.dam.water, "m")
    w.derive("壁体中の水位", "hw", "2 / 3 * Hw", case.dam.inner_water, "m", TIED_WALL)
    w.later(lambda steps: case.pressures.explain(steps, case.balance.toe))
    w.later(case.pressures.cut.explain_water)
    w.later(case.balance.explain)


def _embed(w: Working, case: TiedCase, name: str, dug: float, shortest: float) -> float:
    dam, depth = case.dam, case.balance.depth
    w.heading(f"{name}：根入れ長（河床から）")
    w.given(f"つり合い深さ（{case.situation}）", "D", depth, "m")
    w.report(f"{name}のつり合い深さ", "", depth, "m", f"河床から。{case.situation}。")
    needed = max(w.use(BALANCE_FACTOR) * depth, dug + LEAST_EMBEDMENT, shortest)
    where = {"He": ("河床からの掘削深さ", dug, "m"), "Ls": ("浸透破壊に対する必要根入れ長", shortest, "m")}
    formula = f"max(Fs * D, {'He + ' * bool(dug)}3{', Ls' * bool(shortest)})"
    w.derive("必要根入れ長", "Lr", formula, needed, "m", TIED_WALL, where)
    how = "" if dam.embedment else "全長を 0.5 m 単位に切り上げ。"
    embedment = dam.embedment or round_up(dam.crest + needed, LENGTH_STEP) - dam.crest
    w.given("根入れ長", "Ld", embedment, "m", how=how)
    w.report(f"{name}の必要根入れ長", "", needed, "m", "河床から。")
    w.report(f"{name}の全長", "", dam.crest + embedment, "m", how)
    check = Check.at_least(f"{name}の根入れ長", embedment, needed, "m", TIED_WALL)
    w.checks.append(check if dam.embedment else check.as_detailing())
    return embedment


def _bend(w: Working, case: TiedCase, name: str) -> float:
    """Returns the moment that the section may carry."""
    dam, moment = case.dam, case.moment
    w.heading(f"{name}：断面（{case.situation}）")
    w.given("受働抵抗の合力の深さ（河床から）", "yp", case.balance.passive_centre, "m")
    w.derive("仮想支持点（河床から）", "hp", "min(max(yp, 0.75), 5)", case.support, "m", TIED_WALL)
    w.later(lambda steps: case.span.explain(steps, "/m"))
    w.given("タイロッドより上の張出しのモーメント", "Mo", case.overhang, "kN·m/m")
    w.derive("設計曲げモーメント", "Md", "max(M, Mo)", moment, "kN·m/m")

    section = WallSection.sheet_pile(dam.sheet_pile, dam.sheet_pile_grade).given(dam.overrides)
    # A section of its own, since M is now the design moment, which the overhang may give.
    w.heading(f"{name}：応力度（{case.situation}）")
    w.state(f"鋼矢板 {dam.sheet_pile}", dam.sheet_pile_grade)
    w.given("断面係数", "Z", section.modulus * 1e6, "cm³/m")
    w.use(section.efficiencies[1])
    w.later(lambda steps: section.explain_stress(steps, moment, 0.0))
    stress, limit = section.stress(moment), section.stress_limit or 0.0
    w.report(f"{name}の仮想支持点", "", case.support, "m", "河床から。")
    w.report(f"{name}の最大曲げモーメント", "", moment, "kN·m/m", f"{case.situation}。")
    w.report(f"{name}の応力度", "", stress, "N/mm²")
    w.checks.append(Check.at_most(f"{name}の応力度", stress, limit, "N/mm²", TIED_WALL))

    columns = ("深度(m)", "主働土圧(kN/m²)", "受働土圧(kN/m²)", "水圧(kN/m²)")
    w.tables.append(DataTable(f"{name}の側圧分布", columns, lambda: side_by_side(*case.diagrams)))
    curve = ("深度(m)", "曲げモーメント(kN·m/m)")
    w.tables.append(DataTable(f"{name}の曲げモーメント分布", curve, lambda: case.moments))
    return limit / section.stress(1.0)


def _tie_pull(w: Working, case: TiedCase) -> None:
    dam, half, held = case.dam, case.half_pull, case.balanced_pull
    w.heading(f"タイロッド（{case.situation}）")
    w.given("タイロッド間隔", "Lt", dam.tie_spacing, "m")
    w.later(lambda steps: case.push(dam.crest).explain(steps, "河床より上の土圧と水圧", "Pa"))
    w.derive("側圧の 1/2 による張力", "T1", "Pa / 2 * Lt", half, "kN", TIED_WALL)
    w.later(lambda steps: case.push(case.balance.toe).explain(steps, "つり合い深さまでの土圧と水圧", "ΣPa"))
    w.later(lambda steps: case.balance.resisting.explain(steps, "つり合い深さまでの受働抵抗", "ΣPp"))
    w.derive("水平力のつり合いによる張力", "T2", "(ΣPa - ΣPp) * Lt", held, "kN", MECHANICS)
    w.derive("設計張力", "T", "T1" if dam.half_rule_only else "max(T1, T2)", case.pull, "kN")
    w.report("側圧の1/2によるタイロッドの張力", "T1", half, "kN", "設計マニュアルの式。")
    w.report("つり合いによるタイロッドの張力", "T2", held, "kN", "側圧と受働抵抗の差。")
    which = "T1。" if dam.half_rule_only else "T1 と T2 の大きい方。"
    w.report("タイロッドの張力", "T", case.pull, "kN", f"{case.situation}。{which}")
    if held > half:
        used = "指定により、小さい方" if dam.half_rule_only else "大きい方"
        w.remarks.append(
            f"つり合いによるタイロッドの張力 {held:.1f} kN は、設計マニュアルの側圧の 1/2 による {half:.1f} kN を"
            f"上回ります。タイロッドと腹起しは、{used}で照査しました。"
        )


def _tie_rods(w: Working, dam: DoubleWall, pull: float) -> None:
    w.given("タイロッド径", "d", dam.tie_diameter, "mm")
    if dam.tie_area is None:
        area = w.use(THREAD_RATIO) * dam.rod_area
        require(0 < area <= dam.rod_area, f"{THREAD_RATIO.name}は 0 より大きく 1 以下にしてください。")
        w.derive("有効断面積", "At", "kt * π * d**2 / 4", area, "mm²")
    else:
        # An upset thread is thicker than the shank, which then governs.
        area = w.given("有効断面積（軸部の断面積以下）", "At", min(dam.tie_area, dam.rod_area), "mm²")
    stress = w.derive("引張応力度", "σt", "T * 1000 / At", pull * 1e3 / area, "N/mm²")
    w.report("タイロッドの応力度", "σt", stress, "N/mm²")
    if dam.tie_diameter > _LARGEST_ROD and TIE_ROD.name not in dam.overrides:
        why, remedy = (
            "径が 40 mm を超え、許容応力度の表の範囲の外です。",
            f"「{TIE_ROD.name}」を入力してください。",
        )
        w.checks.append(Check.not_made("タイロッドの応力度", why, remedy))
    else:
        w.checks.append(Check.at_most("タイロッドの応力度", stress, w.use(TIE_ROD), "N/mm²", TIE_ROD.source))
    w.checks.append(
        Check.at_least("タイロッドの最小径", dam.tie_diameter, _LEAST_ROD, "mm", TIED_WALL).as_detailing()
    )
    pieces = dam.tie_spacing / dam.sheet_pile.width
    whole = abs(pieces - round(pieces)) < 1e-6
    w.checks.append(
        Check.condition("タイロッド間隔", whole, f"矢板幅 {dam.sheet_pile.width:g} m の倍数", TIED_WALL)
    )
    if not 1.6 <= dam.tie_spacing <= 2.0:
        w.remarks.append("タイロッド間隔は、おおむね 1.6～2.0 m がよいとされています。")


def _wales(w: Working, dam: DoubleWall, pull: float) -> None:
    w.heading("タイロッドの腹起し")
    moment = w.derive("曲げモーメント", "Mw", "T * Lt / 10", pull * dam.tie_spacing / 10, "kN·m", TIED_WALL)
    w.given("腹起しの本数", "nw", dam.wales, "本")
    each = w.derive("1 本の曲げモーメント", "My", "Mw / nw", moment / dam.wales, "kN·m")
    shear = w.derive("1 本のせん断力（連続ばり）", "S", "0.6 * T / nw", 0.6 * pull / dam.wales, "kN")
    member = SteelMember(
        dam.wale, moment=each, shear=shear, flange_length=dam.tie_spacing, title="タイロッド腹起し"
    )
    w.later(member.explain)
    w.report("タイロッド腹起しの曲げモーメント", "Mw", moment, "kN·m")
    w.checks += member.checks()
    w.bases += member.bases()
    w.remarks += member.remarks()
