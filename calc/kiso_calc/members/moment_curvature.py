"""M-φ skeletons under a constant axial force (道示Ⅳ(H29) 10.9.4). kN and m; compression is positive."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import copysign, cos, pi

import numpy as np

from kiso_calc.core import DataTable, Grade, InputError, Quantity, Result, Rule, Working
from kiso_calc.core.errors import require
from kiso_calc.core.figures import Figure, Plot
from kiso_calc.core.sources import DOSHI_IV, DOSHI_IV_H24, DOSHI_V_H24, Basis
from kiso_calc.materials.concrete import bending_tensile_strength
from kiso_calc.materials.rebar import STEEL_MODULUS
from kiso_calc.mechanics.shapes import Annulus
from kiso_calc.members.fibres import ConfinedConcrete, Fibres, PlainConcrete, Point, Steel, balance
from kiso_calc.members.rc_section import RcSection

CURVE_SOURCE = DOSHI_IV.at("10.9.4")
CONFINED_RULE = Rule(
    "終局は、圧縮縁のひずみが εcc + 0.2σcc/Edes に達する時とした", DOSHI_IV_H24.at("12.10.4"), Grade.B
)
PLAIN_RULE = Rule(
    "横拘束を見込まないRC断面の終局は、圧縮縁のひずみが終局ひずみ（σck≦50 で 0.0035）に達する時とした",
    CURVE_SOURCE,
    Grade.B,
)
_LEAST_ZONE = 0.002
"""The shallowest compression zone that the strips resolve, as a part of the height."""

Concrete = PlainConcrete | ConfinedConcrete


@dataclass(frozen=True)
class MomentCurvature(Result):
    axial: float
    cracking: Point | None
    yielding: Point
    ultimate: Point
    """For a steel pipe, the full plastic moment on the elastic line."""
    write: Callable[[Working], None]
    plastic: bool = False
    """A steel pipe: elastic up to the full plastic moment."""
    rests_on: Sequence[Basis] = ()
    cautions: Sequence[str] = ()

    @cached_property
    def points(self) -> tuple[Point, ...]:
        """The corners after the origin, rising in both φ and M. Past the last, M stays constant."""
        if self.plastic:
            return (self.ultimate,)
        yielding = Point(self.yielding.curvature, min(self.yielding.moment, self.ultimate.moment))
        crack = self.cracking
        corners = [yielding]
        if crack and crack.moment < yielding.moment and crack.curvature < yielding.curvature:
            corners.insert(0, crack)
        return (*corners, self.ultimate) if self.ultimate.moment > yielding.moment else tuple(corners)

    @property
    def initial_ei(self) -> float:
        return self.points[0].moment / self.points[0].curvature

    def moment_at(self, curvature: float) -> float:
        curvatures, moments = zip((0.0, 0.0), *self.points, strict=True)
        return copysign(float(np.interp(abs(curvature), curvatures, moments)), curvature)

    def _named(self) -> Iterator[tuple[str, str, Point | None]]:
        if not self.plastic:
            yield "ひび割れ", "c", self.cracking
        yield "降伏", "y", self.yielding
        yield ("全塑性", "p", self.ultimate) if self.plastic else ("終局", "u", self.ultimate)

    def quantities(self) -> Iterator[Quantity]:
        yield Quantity("軸力", "N", self.axial, "kN")
        for name, mark, point in self._named():
            why = "" if point else "軸引張力だけでひび割れます。"
            yield Quantity(f"{name}モーメント", f"M{mark}", point and point.moment, "kN·m", why)
            yield Quantity(f"{name}曲率", f"φ{mark}", point and point.curvature, "1/m", why)
        yield Quantity("初期曲げ剛性", "EI", self.initial_ei, "kN·m²")

    @property
    def _line(self) -> list[tuple[float, float]]:
        last = self.points[-1]
        end = 3 * last.curvature if self.plastic else self.ultimate.curvature
        flat = [(end, last.moment)] if end > last.curvature else []
        return [(0.0, 0.0), *self.points, *flat]

    def tables(self) -> Iterable[DataTable]:
        return [DataTable("M-φ", ("曲率(1/m)", "曲げモーメント(kN·m)"), self._line)]

    def figures(self) -> Iterator[Figure]:
        plot = Plot("φ (1/m)", "M (kN·m)").curve(self._line)
        for _, mark, point in self._named():
            if point:
                plot.mark(point, f"M{mark} = {point.moment:,.1f}")
        yield Figure(f"M-φ 関係（N = {self.axial:,.1f} kN）", [plot])

    def bases(self) -> Iterable[Basis]:
        return self.rests_on

    def remarks(self) -> Iterator[str]:
        yield from self.cautions
        if self.yielding == self.ultimate:
            yield "軸力が大きく、鋼材の降伏より先にコンクリートが終局に達します。降伏点は終局点と同じとしました。"
        elif self.ultimate.moment < self.yielding.moment:
            yield "終局モーメントが降伏モーメントを下回るため、M-φ 関係は終局モーメントで頭打ちとしました。"
        if self.cracking and self.cracking not in self.points:
            yield "ひび割れモーメントが降伏モーメント以上です。M-φ 関係からひび割れ点を除きました。鋼材量を確認してください。"

    def explain(self, steps: Working) -> None:
        steps.given("軸力（圧縮が正）", "N", self.axial, "kN")
        self.write(steps)


def pipe_moment_curvature(
    pipe: Annulus, yield_strength: float, axial: float, modulus: float = STEEL_MODULUS
) -> MomentCurvature:
    """Bilinear, with Mp = Zp·σy·cos(πN/2N0). Strength and modulus are in N/mm²."""
    stress, ei = yield_strength * 1000, modulus * 1000 * pipe.inertia
    squash = stress * pipe.area
    require(abs(axial) < squash, f"軸力 {axial:g} kN だけで鋼管が降伏します（降伏軸力 {squash:.0f} kN）。")
    elastic, plastic = 2 * pipe.inertia / pipe.outer, (pipe.outer**3 - pipe.inner**3) / 6
    my = (stress - abs(axial) / pipe.area) * elastic
    mp = stress * plastic * cos(pi / 2 * axial / squash)

    def write(steps: Working) -> None:
        size = {
            "Do": ("腐食後の鋼管の外径", pipe.outer, "m"),
            "Di": ("鋼管の内径", pipe.inner, "m"),
            "A": ("断面積", pipe.area, "m²"),
            "Z": ("断面係数", elastic, "m³"),
            "EI": ("曲げ剛性", ei, "kN·m²"),
        }
        steps.given("鋼管の降伏強度", "σy", yield_strength, "N/mm²")
        steps.derive("塑性断面係数", "Zp", "(Do**3 - Di**3) / 6", plastic, "m³", where=size)
        for label, symbol, formula, value, unit in (
            ("降伏軸力", "N0", "1000 * σy * A", squash, "kN"),
            ("降伏モーメント", "My", "(1000 * σy - abs(N) / A) * Z", my, "kN·m"),
            ("全塑性モーメント", "Mp", "1000 * σy * Zp * cosr(π / 2 * N / N0)", mp, "kN·m"),
            ("降伏曲率", "φy", "My / EI", my / ei, "1/m"),
            ("全塑性曲率", "φp", "Mp / EI", mp / ei, "1/m"),
        ):
            steps.derive(label, symbol, formula, value, unit, CURVE_SOURCE, size)

    return MomentCurvature(axial, None, Point(my / ei, my), Point(mp / ei, mp), write, plastic=True)


@dataclass(frozen=True)
class Composite:
    """Concrete with one kind of steel: bars, tendons or a pipe."""

    parts: Sequence[Fibres]
    concrete: Concrete
    steel: Steel
    edge: float
    """y of the concrete's compressed face; it cracks at −y."""
    lowest: float
    """y of the steel whose yielding is the section's."""
    area: float
    inertia: float
    """Of the uncracked section transformed to concrete, about its centroid."""
    modulus: float
    """Ec, N/mm²."""
    prestress: float = 0.0
    centroid: float = 0.0


def _explain_concrete(steps: Working, law: Concrete) -> None:
    if isinstance(law, PlainConcrete):
        steps.given("コンクリートの終局ひずみ", "εcu", law.ultimate_strain, how="応力度の上限は 0.85σck")
        return
    source, where = (
        DOSHI_V_H24.at("10.4"),
        {"ρσ": ("横拘束筋の体積比と降伏強度の積", law.confinement, "N/mm²")},
    )
    for label, symbol, formula, value, unit in (
        ("横拘束されたコンクリートの強度", "σcc", "σck + 3.8 * ρσ", law.peak, "N/mm²"),
        ("最大応力度の時のひずみ", "εcc", "0.002 + 0.033 * ρσ / σck", law.peak_strain, ""),
        ("下降勾配", "Edes", "11.2 * σck**2 / ρσ", law.descent, "N/mm²"),
        ("コンクリートの終局ひずみ", "εcu", "εcc + 0.2 * σcc / Edes", law.ultimate_strain, ""),
    ):
        steps.derive(label, symbol, formula, value, unit, source, where)


def trilinear(section: Composite, axial: float) -> MomentCurvature:
    """Cracking of the concrete, first yield of the steel in tension, and crushing of the compressed face."""
    law, edge = section.concrete, section.edge
    crushing = law.ultimate_strain
    ultimate = balance(section.parts, axial, edge, crushing, crushing / (_LEAST_ZONE * 2 * edge))
    if ultimate is None or ultimate.moment <= 0:
        raise InputError(f"軸力 {axial:g} kN は断面が負担できる範囲を超えています。")
    stretch = section.steel.yield_strain
    first = balance(
        section.parts, axial, section.lowest, stretch, (crushing - stretch) / (edge - section.lowest)
    )
    if first is None and axial < 0:
        raise InputError(f"軸引張力 {-axial:g} kN だけで鋼材が降伏します。")
    yielding = first or ultimate
    tensile, modulus = bending_tensile_strength(law.strength), section.inertia / (edge + section.centroid)
    moment = modulus * (1000 * (tensile + section.prestress) + axial / section.area)
    ei = 1000 * section.modulus * section.inertia
    cracking = Point(moment / ei, moment + axial * section.centroid) if moment > 0 else None

    def write(steps: Working) -> None:
        steps.given("コンクリートの設計基準強度", "σck", law.strength, "N/mm²")
        steps.given("鋼材の降伏強度", "σy", section.steel.yield_strength, "N/mm²")
        steps.derive("曲げ引張強度", "σbt", "0.23 * σck**(2 / 3)", tensile, "N/mm²", CURVE_SOURCE)
        steps.given("換算断面積", "Ae", section.area, "m²", how="鋼材をヤング係数比で換算")
        steps.given("換算断面二次モーメント", "Ie", section.inertia, "m⁴")
        if cracking:
            where = {
                "Ze": ("引張縁の換算断面係数", modulus, "m³"),
                "σce": ("有効プレストレス", section.prestress, "N/mm²"),
                "Ec": ("コンクリートのヤング係数", section.modulus, "N/mm²"),
                "yg": ("断面の中心から図心まで", section.centroid, "m"),
            }
            stress = "(σbt + σce)" if section.prestress else "σbt"
            shifted = abs(section.centroid) > 1e-9
            formula = f"Ze * (1000 * {stress} + N / Ae){' + N * yg' if shifted else ''}"
            steps.derive("ひび割れモーメント", "Mc", formula, cracking.moment, "kN·m", CURVE_SOURCE, where)
            formula = f"{'(Mc - N * yg)' if shifted else 'Mc'} / (1000 * Ec * Ie)"
            steps.derive("ひび割れ曲率", "φc", formula, cracking.curvature, "1/m", CURVE_SOURCE, where)
        _explain_concrete(steps, law)
        for name, mark, point, when in (
            ("降伏", "y", yielding, "最外縁の引張鋼材が降伏する時" if first else "終局と同じ"),
            ("終局", "u", ultimate, "圧縮縁が εcu に達する時"),
        ):
            steps.given(
                f"{name}曲率", f"φ{mark}", point.curvature, "1/m", CURVE_SOURCE, f"{when}の軸力の釣合い"
            )
            steps.given(
                f"{name}モーメント",
                f"M{mark}",
                point.moment,
                "kN·m",
                CURVE_SOURCE,
                "その時の応力度の合モーメント",
            )

    return MomentCurvature(axial, cracking, yielding, ultimate, write)


def reinforced(
    section: RcSection, strength: float, modulus: float, yield_strength: float, confinement: float = 0.0
) -> Composite:
    """An RC section for `trilinear`. All in N/mm²; `confinement` is ρs·σsy of circular hoops, or 0."""
    law = ConfinedConcrete(strength, modulus, confinement) if confinement else PlainConcrete(strength)
    shape, steel, ratio = section.shape, Steel(yield_strength), STEEL_MODULUS / modulus
    area = shape.area + ratio * section.steel[0]
    centroid = ratio * section.steel[1] / area
    inertia = shape.inertia + ratio * section.steel[2] - area * centroid**2
    parts = (Fibres.of_shape(shape, law), Fibres.of_bars(section.bars, steel))
    lowest = section.bar_range[0]
    return Composite(parts, law, steel, shape.height / 2, lowest, area, inertia, modulus, centroid=centroid)
