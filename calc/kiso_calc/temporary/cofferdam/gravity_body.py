"""Stability of a self-standing double wall as a block of soil, from first principles.

The design manual that governs it (鋼矢板二重式工法仮締切設計マニュアル) was not available, so the safety
factors are inputs. The river stands on one side, and the ground is saturated to its surface on the other.
The diagrams' depths count from the crest, and forces are for each metre of wall.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import cos, radians, tan
from typing import NamedTuple

from kiso_calc.core import Check, DataTable, Rule, Working
from kiso_calc.core.constants import GAMMA_WATER
from kiso_calc.core.errors import require
from kiso_calc.core.numeric import spaced
from kiso_calc.core.sources import ENTERED, MECHANICS
from kiso_calc.core.steps import Column
from kiso_calc.footings import bearing_factors
from kiso_calc.ground import Profile
from kiso_calc.retaining import CLAY_FLOOR, Cut, Diagram
from kiso_calc.temporary.cofferdam.double_wall import DoubleWall, Earthquake
from kiso_calc.temporary.cofferdam.pressures import MISSING_MANUAL, Pressures

BLOCK_RULE = Rule("滑動、転倒、支持力は、矢板先端までを剛体とする力のつり合いで求めた", MISSING_MANUAL)
FACTORS_RULE = Rule("支持力係数は塑性論による計算値とした", MISSING_MANUAL)
SHEAR_RULE = Rule("せん断変形は、壁体中央の鉛直面のせん断抵抗で求めた（継手の摩擦は無視）", MISSING_MANUAL)
INERTIA_RULE = Rule(
    "地震時は、矢板先端までの壁体の慣性力と、ウェスターガードの動水圧を加えた", MISSING_MANUAL
)
SEISMIC_STABILITY = MISSING_MANUAL.unconfirmed("地震時の所要安全率", "FaE", 1.0)
SPREAD = MISSING_MANUAL.unconfirmed("下層への荷重の分散角", "θs", 30.0, "°")
KEY_DEPTH = MISSING_MANUAL.unconfirmed("滑動で先端の層を見込むのに必要な貫入長", "Lk", 1.0, "m")
_STRESS = "kN/m²"


@dataclass(frozen=True)
class SafetyFactors:
    """The least that are required outside an earthquake. A check whose factor is None is not made."""

    sliding: float | None = None
    overturning: float | None = None
    bearing: float | None = None
    shear: float | None = None


def _lowered(diagram: Diagram, by: float) -> Diagram:
    return Diagram(
        tuple(piece._replace(top=piece.top + by, bottom=piece.bottom + by) for piece in diagram.pieces)
    )


@dataclass(frozen=True)
class Block:
    """The fill and the ground between the rows, down to `base` below the bed."""

    bed: Profile
    dam: DoubleWall
    base: float
    kh: float = 0.0

    @cached_property
    def ground(self) -> Profile:
        return self.dam.filled(self.bed)

    @cached_property
    def outside(self) -> Pressures:
        return Pressures(Cut.of(self.bed, 0.0, 0.0, None, 0.0), CLAY_FLOOR.given(self.dam.overrides), self.kh)

    @property
    def toe(self) -> float:
        return self.dam.crest + self.base

    @property
    def water(self) -> Diagram:
        dam, head = self.dam, GAMMA_WATER * self.dam.water
        return Diagram.through((dam.crest - dam.water, 0.0), (dam.crest, head), (self.toe, head))

    @property
    def waves(self) -> Diagram:
        """A trapezoid with the force of Westergaard's parabola, 7/12·kh·γw·H², and its height, 0.4H."""
        dam, unit = self.dam, self.kh * GAMMA_WATER * self.dam.water
        return Diagram.through((dam.crest - dam.water, 7 / 30 * unit), (dam.crest, 14 / 15 * unit))

    @property
    def inertia(self) -> Diagram:
        ground, points = self.ground, list[tuple[float, float]]()
        for _, top, bottom in Cut.of(ground, 0.0, ground.water_depth).spans(0.0, self.toe):
            weight = (ground.total_stress(bottom) - ground.total_stress(top)) / (bottom - top)
            points += [(z, self.kh * weight * self.dam.width) for z in (top, bottom)]
        return Diagram.through(*points)

    @cached_property
    def driving(self) -> Diagram:
        still = self.water + _lowered(self.outside.active(self.base), self.dam.crest)
        return still + self.waves + self.inertia if self.kh else still

    @cached_property
    def passive(self) -> Diagram:
        return _lowered(self.outside.passive(self.base), self.dam.crest)

    @property
    def weight(self) -> float:
        return (self.ground.total_stress(self.toe) - GAMMA_WATER * self.base) * self.dam.width

    @property
    def uplift(self) -> float:
        return GAMMA_WATER * self.dam.water * self.dam.width / 2

    def strength(self, i: int) -> tuple[float, float]:
        """c and φ of a layer, as near to the base as it comes."""
        soil = self.outside.cut.back
        return soil.cohesion(i, min(max(self.base, soil.tops[i]), soil.bottoms[i])), soil.phi(i)

    def sliding(self, i: int) -> float:
        c, phi = self.strength(i)
        held = self.passive.force + (self.weight - self.uplift) * tan(radians(phi)) + c * self.dam.width
        return held / self.driving.force

    def explain_forces(self, steps: Working) -> None:
        dam = self.dam
        steps.given("締切り幅", "B", dam.width, "m")
        steps.given("河床からの底面の深さ", "Ld", self.base, "m")
        steps.given("外水位", "Hw", dam.water, "m")
        steps.given("水の単位体積重量", "γw", GAMMA_WATER, "kN/m³")
        steps.derive("河床より下の水圧差", "pw", "γw * Hw", GAMMA_WATER * dam.water, _STRESS)
        loads = "水圧差と主働土圧"
        if self.kh:
            steps.given("設計水平震度", "kh", self.kh)
            how = "ウェスターガードの分布と合力、作用高さの等しい台形"
            steps.state("動水圧の分布", how)
            top, bottom = self.waves.pieces[0][2:]
            steps.derive("水面の動水圧", "pd1", "7 / 30 * kh * γw * Hw", top, _STRESS, MECHANICS)
            steps.derive("河床の動水圧", "pd2", "14 / 15 * kh * γw * Hw", bottom, _STRESS, MECHANICS)
            self.inertia.explain(steps, "壁体の慣性力", "Pi")
            loads = "水圧差、主働土圧、動水圧、慣性力"
        self.driving.explain(steps, loads, "Pd")
        self.passive.explain(steps, "陸側の受働土圧", "Pp")
        steps.given("壁体内の底面の全土かぶり圧", "σv", self.ground.total_stress(self.toe), _STRESS)
        steps.derive("陸側の水位による浮力を引いた重量", "W", "(σv - γw * Ld) * B", self.weight, "kN/m")
        steps.derive("水位差による揚圧力", "U", "γw * Hw * B / 2", self.uplift, "kN/m")


class Footprint(NamedTuple):
    """The block's load where it reaches a layer, `below` its base."""

    layer: int
    below: float
    width: float
    factors: tuple[float, float, float]
    capacity: float
    """What the layer can take besides the soil between it and the base."""


@dataclass(frozen=True)
class Stability:
    """Records the four checks of one situation."""

    w: Working
    block: Block
    required: SafetyFactors

    @property
    def _when(self) -> str:
        return "地震時の" * bool(self.block.kh)

    def _judge(self, mode: str, safety: float, required: float | None) -> None:
        name = f"{self._when}{mode}"
        self.w.report(f"{name}の安全率", "", safety)
        if required is None:
            why, remedy = (
                f"「{mode}の所要安全率」が空欄です。",
                f"{MISSING_MANUAL.standard}の値を入力してください。",
            )
            self.w.checks.append(Check.not_made(name, why, remedy))
        else:
            source = SEISMIC_STABILITY.given(self.w.overrides).source if self.block.kh else ENTERED
            self.w.checks.append(Check.at_least(name, safety, required, "", source))

    def _new_layers(self, bottom: float) -> Iterator[tuple[int, float]]:
        """Index and top of each soil that starts under the base."""
        bed = self.block.bed
        for i, top, _ in bed.spans(self.block.base, bottom):
            if i > bed.index_at(self.block.base) and not bed.layers[i].continues(bed.layers[i - 1]):
                yield i, top

    def forces(self) -> None:
        w, block = self.w, self.block
        require(block.weight > block.uplift, "壁体の重量が揚圧力以下です。")
        w.heading(f"{self._when}壁体の外側の土圧（深度は河床から）")
        w.later(lambda steps: block.outside.explain(steps, block.base))
        w.heading(f"{self._when}壁体に働く力（深度は天端から）")
        w.later(block.explain_forces)
        w.later(lambda steps: block.driving.explain(steps, "作用力の先端まわりのモーメント", "Md", block.toe))
        w.later(
            lambda steps: block.passive.explain(steps, "受働土圧の先端まわりのモーメント", "Mp", block.toe)
        )

    def overturning(self) -> None:
        block, b = self.block, self.block.dam.width
        tilt, prop = (-side.moment(block.toe) for side in (block.driving, block.passive))
        safety = (block.weight * b / 2 + prop) / (tilt + block.uplift * 2 * b / 3)
        self.w.heading(f"{self._when}転倒")
        self.w.derive("転倒の安全率", "Fs", "(W * B / 2 + Mp) / (Md + U * 2 * B / 3)", safety, "", MECHANICS)
        self._judge("転倒", safety, self.required.overturning)

    def sliding(self, bottom: float) -> None:
        """On the base, in any soil that the toes have barely left, and on each layer down to `bottom`."""
        w, block, bed = self.w, self.block, self.block.bed
        last = bed.index_at(block.base)
        key = KEY_DEPTH.given(w.overrides)
        first = bed.index_at(max(block.base - key.value, 0.0))
        above = [i for i in range(first, last) if not bed.layers[i + 1].continues(bed.layers[i])]
        w.bases += [key] * bool(above or key.source is ENTERED)
        planes = [(block, i) for i in (last, *above)]
        planes += [(replace(block, base=top), i) for i, top in self._new_layers(bottom)]
        worst, i = min(planes, key=lambda plane: plane[0].sliding(plane[1]))
        w.heading(f"{self._when}滑動")
        if worst is not block:
            w.later(worst.explain_forces)
        c, phi = worst.strength(i)
        w.given(f"地層表の{bed.title(i)}の粘着力", "c", c, _STRESS)
        w.given(f"地層表の{bed.title(i)}のせん断抵抗角", "φ", phi, "°")
        w.derive(
            "滑動の安全率", "Fs", "(Pp + (W - U) * tan(φ) + c * B) / Pd", worst.sliding(i), "", MECHANICS
        )
        rows = [(bed.title(i), plane.base, plane.sliding(i)) for plane, i in planes]
        self._list("滑動", ("層", "河床からの深さ(m)", "安全率"), rows)
        self._judge("滑動", worst.sliding(i), self.required.sliding)

    def _list(self, mode: str, columns: tuple[str, ...], rows: list[tuple[str, float, float]]) -> None:
        self.w.tables.append(DataTable(f"{self._when}層別の{mode}", columns, rows))
        if len(rows) > 1:
            self.w.show(self.w.tables[-1])

    def _footprint(self, i: int, depth: float, width: float, slope: float) -> Footprint:
        block, soil = self.block, self.block.outside.cut.back
        below, (c, phi) = depth - block.base, block.strength(i)
        width += 2 * below * tan(radians(min(SPREAD.given(self.w.overrides).value, 45.0)))
        factors = bearing_factors(phi, slope)
        pressure = c * factors.nc + soil.effective_stress(depth) * factors.nq
        pressure += soil.gamma_sub(i) * width * factors.ngamma / 2
        pressure -= soil.effective_stress_between(block.base, depth)
        return Footprint(
            i, below, width, (factors.nc, factors.nq, factors.ngamma), max(width * pressure, 0.0)
        )

    def bearing(self, bottom: float) -> None:
        """Of the layer at the base and, with the load spread, of each one down to `bottom`."""
        w, block, b, soil = self.w, self.block, self.block.dam.width, self.block.outside.cut.back
        push, hold, net = block.driving.force, block.passive.force, block.weight - block.uplift
        w.heading(f"{self._when}支持力")
        share = w.derive("受働土圧の働く割合", "m", "Pd / max(Pp, Pd)", push / max(hold, push))
        sideways = w.derive("底面の水平力", "Hb", "max(Pd - Pp, 0)", max(push - hold, 0.0), "kN/m")
        moment = (
            share * block.passive.moment(block.toe) - block.driving.moment(block.toe) + block.uplift * b / 6
        )
        w.derive("底面中心のモーメント", "Mb", "Md - m * Mp + U * B / 6", moment, "kN·m/m")
        w.given("天端の上載荷重", "q", block.dam.surcharge, _STRESS)
        vertical = w.derive("鉛直力", "V", "W - U + q * B", net + block.dam.surcharge * b, "kN/m")
        # The surcharge may be absent, so it is not allowed to centre or steepen the load.
        width = max(b - 2 * abs(moment) / net, 0.0)
        w.derive("有効載荷幅", "Be", "max(B - 2 * abs(Mb) / (W - U), 0)", width, "m")
        slope = w.derive("荷重の傾斜", "tanθ", "Hb / (W - U)", sideways / net)

        tops = [(soil.index_at(block.base), block.base), *self._new_layers(bottom)]
        prints = [self._footprint(i, depth, width, slope) for i, depth in tops]
        w.bases += [SPREAD.given(w.overrides)] * (len(prints) > 1)
        worst = min(prints, key=lambda footprint: footprint.capacity)
        title, depth = f"地層表の{soil.title(worst.layer)}", block.base + worst.below
        c, phi = block.strength(worst.layer)
        w.given(f"{title}の粘着力", "c", c, _STRESS)
        w.given(f"{title}のせん断抵抗角", "φ", phi, "°")
        w.given(f"{title}の水中単位体積重量", "γ'", soil.gamma_sub(worst.layer), "kN/m³")
        for symbol, factor in zip(("Nc", "Nq", "Nγ"), worst.factors, strict=True):
            w.given("支持力係数", symbol, factor, "", MECHANICS, "傾斜荷重の塑性論による")
        w.given("陸側の有効土かぶり圧", "p0", soil.effective_stress(depth), _STRESS)
        formula = "Be * (c * Nc + p0 * Nq + γ' * Be * Nγ / 2)"
        if worst.below:
            w.coefficient(SPREAD.given(w.overrides))
            w.given("先端からこの層までの深さ", "d", worst.below, "m")
            w.given("その間の有効土かぶり圧", "Δp", soil.effective_stress_between(block.base, depth), _STRESS)
            w.derive("分散した載荷幅", "Bs", "Be + 2 * d * tan(min(θs, 45))", worst.width, "m")
            formula = "max(Bs * (c * Nc + p0 * Nq + γ' * Bs * Nγ / 2 - Δp), 0)"
        w.derive("極限支持力", "Qu", formula, worst.capacity, "kN/m", MECHANICS)
        safety = w.derive("支持力の安全率", "Fs", "Qu / V", worst.capacity / vertical)
        rows = [(soil.title(p.layer), block.base + p.below, p.capacity / vertical) for p in prints]
        self._list("支持力", ("層", "河床からの深さ(m)", "安全率"), rows)
        self._judge("支持力", safety, self.required.bearing)

    def shear(self) -> None:
        """The least safety factor at any level from the ground to the toe.

        A moment M that is carried by a linear vertical stress shears the central plane with 3M/2B. On a
        vertical plane that is itself about to slip, Mohr's circle gives K = cos²φ/(2 − cos²φ).
        """
        w, block, ground, dam = self.w, self.block, self.block.ground, self.block.dam
        edges = {0.0, ground.water_depth or 0.0, *(z for z in ground.bottoms if z < block.toe)}

        def slices(depth: float) -> Iterator[tuple[str, tuple[float, float, float, float]]]:
            for top, bottom in pairwise(sorted({round(z, 9) for z in (*edges, depth) if z <= depth})):
                i, middle = ground.index_at((top + bottom) / 2), (top + bottom) / 2
                soil = ground.phi(i), ground.effective_stress(middle), ground.cohesion(i, middle)
                yield f"深度 {top:.2f}～{bottom:.2f} m", (*soil, bottom - top)

        def resistance(phi: float, stress: float, c: float, height: float) -> float:
            squared = cos(radians(phi)) ** 2
            return (squared / (2 - squared) * stress * tan(radians(phi)) + c) * height

        net, rows = block.driving - block.passive, []
        for depth in sorted({round(z, 9) for z in (*edges, *spaced(dam.crest, block.toe, 20))}):
            if depth > dam.crest - 1e-6 and (moment := -net.between(0.0, depth).moment(depth)) > 0:
                strength = sum(resistance(*values) for _, values in slices(depth))
                rows.append((depth, moment, strength, 2 * dam.width * strength / (3 * moment)))
        require(bool(rows), "外水位が低すぎて、せん断変形を照査できません。")
        depth, moment, strength, safety = min(rows, key=lambda row: row[3])
        w.heading(f"{self._when}せん断変形")
        w.given("安全率が最小となる深度", "z", depth, "m")
        w.given("その深度より上の外力のモーメント", "Mz", moment, "kN·m/m")
        columns = [
            Column("せん断抵抗角", "φi", "°"),
            Column("中央の有効土かぶり圧", "σi", _STRESS),
            Column("粘着力", "ci", _STRESS),
            Column("厚さ", "hi", "m"),
        ]
        term = "(cos(φi)**2 / (2 - cos(φi)**2) * σi * tan(φi) + ci) * hi"
        w.total(
            "中央の鉛直面のせん断抵抗", "Sr", term, columns, list(slices(depth)), strength, "kN/m", MECHANICS
        )
        w.derive("せん断変形の安全率", "Fs", "Sr / (3 * Mz / (2 * B))", safety, "", MECHANICS)
        names = ("深度(m)", "変形モーメント(kN·m/m)", "せん断抵抗(kN/m)", "安全率")
        w.tables.append(DataTable(f"{self._when}深度別のせん断変形", names, rows))
        self._judge("せん断変形", safety, self.required.shear)


def check_stability(
    w: Working, block: Block, required: SafetyFactors, quake: Earthquake | None, near: float, known: float
) -> list[Block]:
    """Sliding looks down to the depth `near`, and bearing to `known`. Returns the block of each situation."""
    w.bases += [BLOCK_RULE, FACTORS_RULE, SHEAR_RULE]
    situations = [Stability(w, block, required)]
    if quake:
        least = SEISMIC_STABILITY.given(w.overrides)
        require(least.value >= 1, f"{least.name}は 1 以上にしてください。")
        w.bases += [INERTIA_RULE, least]
        shaken = replace(block, dam=replace(block.dam, water=quake.water), kh=quake.kh)
        situations.append(Stability(w, shaken, SafetyFactors(*[least.value] * 4)))
    for stability in situations:
        stability.forces()
        stability.overturning()
        stability.bearing(known)
        stability.shear()
        # Last, since a deeper plane gives the forces' symbols other values.
        stability.sliding(near)
    return [stability.block for stability in situations]
