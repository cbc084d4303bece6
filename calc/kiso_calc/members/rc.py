"""A reinforced concrete member, and its check: by allowable stress in H24, by limit states in H29."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from kiso_calc.core import Check, Coefficient, Edition, Source, Working
from kiso_calc.core.errors import require
from kiso_calc.core.sources import Overrides
from kiso_calc.materials.concrete import ALLOWABLE_SOURCE, CONCRETE, MODULAR_RATIO, ConcreteStresses
from kiso_calc.materials.rebar import BAR_SOURCE, RebarGrade
from kiso_calc.mechanics.shapes import Rectangle
from kiso_calc.members import factors
from kiso_calc.members.checks import STRESS, Checked, MemberCheck, Part, Stress, bar_tension, together
from kiso_calc.members.fibres import Steel
from kiso_calc.members.forces import INCREASES, Code, DesignState, SectionForces
from kiso_calc.members.rc_section import BarLayer, RcSection, rc_stresses
from kiso_calc.members.shear import Opening, Shares, Shear
from kiso_calc.members.steel_amount import steel_amount
from kiso_calc.members.strength import PlasticSection, axial_limit, failure_limit, yield_limit
from kiso_calc.members.web import Stirrups, Web


class Exposure(StrEnum):
    AIR = "気中"
    BURIED = "土中"
    """Needs no check of corrosion."""
    WATER = "水中"
    """Under water or the water table: no check of corrosion, and a lower stress in the bars."""


@dataclass(frozen=True)
class RcMember:
    section: RcSection
    strength: float
    """σck, N/mm². Between the rows of a table, the row below serves."""
    grade: RebarGrade = RebarGrade.SD345
    stirrups: Stirrups | None = None
    exposure: Exposure = Exposure.AIR
    title: str = ""
    web: Web | None = None
    """By default that of the section."""
    axial_helps_shear: bool = False
    """As in a pile. Leaving it out is on the safe side."""
    least_steel: bool = True
    fatigue_limit: float | None = None
    """N/mm² in the bars, where a deck's fatigue asks for less than the table."""
    durability: bool = True
    """False where H29 checks strength alone, as at the back of a parapet."""
    side_steel: float = 0.0
    """mm² of axial bars that the section leaves out. They count only in the rules on the whole amount."""

    def __post_init__(self) -> None:
        require(
            self.strength >= min(CONCRETE), "鉄筋コンクリートの設計基準強度は 21 N/mm² 以上にしてください。"
        )

    @cached_property
    def allowables(self) -> ConcreteStresses:
        row = CONCRETE[max(strength for strength in CONCRETE if strength <= self.strength)]
        return row._replace(bending=min(self.strength, max(factors.CONCRETE_LIMITS)) / 3)

    @cached_property
    def limits(self) -> factors.ConcreteLimits:
        return factors.CONCRETE_LIMITS[max(s for s in factors.CONCRETE_LIMITS if s <= self.strength)]

    @cached_property
    def symmetric(self) -> bool:
        """A ring of bars counts as such, whatever their number: one of them lies at the stretched face."""
        section = self.section
        if isinstance(section.shape, Rectangle):
            # Unlike layers may balance about the middle, and still differ in what they carry.
            layers = sorted((round(y, 9), area) for y, area in section.bars)
            return layers == sorted((-y, area) for y, area in layers)
        area, first, _ = section.steel
        return abs(first) <= 1e-9 * area * section.shape.height

    @cached_property
    def _turned(self) -> RcSection:
        return RcSection(self.section.shape, tuple(BarLayer(-y, area) for y, area in self.section.bars))

    def _is_turned(self, f: SectionForces) -> bool:
        return f.moment < 0 and not self.symmetric

    def facing(self, turned: bool) -> RcSection:
        """The section with its stretched face at the bottom."""
        return self._turned if turned else self.section

    @cached_property
    def _plastic(self) -> dict[bool, PlasticSection]:
        return {}

    def plastic(self, turned: bool = False) -> PlasticSection:
        if turned not in self._plastic:
            cage, steel = self.facing(turned), Steel(self.grade.yield_strength)
            self._plastic[turned] = PlasticSection(
                cage.shape, self.strength, cage.bars, steel, cage.bar_range[0]
            )
        return self._plastic[turned]

    @cached_property
    def _shears(self) -> dict[bool, Shear]:
        return {}

    def _shear_of(self, f: SectionForces) -> Shear:
        turned = self._is_turned(f)
        if turned not in self._shears:
            stirrups = self.stirrups
            if stirrups and stirrups.yield_strength > self.grade.yield_strength:
                stirrups = Stirrups(stirrups.area, stirrups.spacing, self.grade.yield_strength)
            opening = Opening.of(self.section.shape) if self.axial_helps_shear else None
            self._shears[turned] = Shear(self.web or Web.of_section(self.facing(turned)), stirrups, opening)
        return self._shears[turned]

    def _tension(self, f: SectionForces) -> float:
        """σsa of H24 before its increase."""
        if f.state is DesignState.PERMANENT and self.exposure is Exposure.AIR:
            return self.grade.dead_load_stress
        basic = bar_tension(self.grade, f.kind, self.exposure is Exposure.WATER)
        return min(basic, self.fatigue_limit or basic) if f.for_fatigue else basic

    def _durable(self, f: SectionForces) -> tuple[tuple[str, Coefficient, Source], ...]:
        """What limits the stress of the bars under these forces in H29."""
        found = []
        if self.durability and f.is_permanent and self.exposure is Exposure.AIR:
            found.append(("腐食", factors.BAR_CORROSION, factors.CORROSION))
        if self.durability and f.for_fatigue:
            wet = self.exposure is Exposure.WATER
            found.append(("疲労", factors.WET_BAR_FATIGUE if wet else factors.BAR_FATIGUE, factors.FATIGUE))
        return tuple(found)

    def bending(self, code: Code, f: SectionForces) -> Checked:
        turned, found = self._is_turned(f), []
        if code.by_stress(f):
            found.append(self._allowable(code, f))
        elif code.edition is Edition.H24:
            found.append(yield_limit(code, f, self.plastic(turned).yielding(f.axial)))
        elif self._durable(f):
            found.append(self._durability(code, f))
        limit_states = code.edition is Edition.H29 and f.for_strength
        counted = self.least_steel and (limit_states or code.by_stress(f))
        if limit_states or counted:
            plastic = self.plastic(turned)
            ultimate = plastic.ultimate(f.axial)
        if limit_states:
            yielding = plastic.yielding(f.axial, code[factors.ELASTIC_CONCRETE])
            found[:0] = yield_limit(code, f, yielding), failure_limit(code, f, ultimate)
        if f.axial and f.for_strength and not code.by_stress(f):
            found.append(axial_limit(code, f, self.plastic(turned)))
            if not self.symmetric and f.axial < 0:
                found.append(self._off_centre(f, turned))
        if counted:
            cage = self.facing(turned)
            found.append(steel_amount(code, f, cage, self.strength, self.grade, ultimate, self.side_steel))
        return together(*found)

    def _off_centre(self, f: SectionForces, turned: bool) -> Checked:
        """A pull at the middle of a section whose bars lie to one side stretches the other side too."""
        least = max(-self.plastic(not turned).ultimate(f.axial).moment, 0.0)
        stress = Stress("軸引張力の偏心によるモーメント", "", least, abs(f.moment), factors.FAILURE, "kN·m")
        how = "反対側の縁が破壊しないために必要な曲げモーメント"

        def write(w: Working) -> None:
            w.given(stress.name, "", least, "kN·m", how=how)

        return Checked([stress] if least > abs(f.moment) else [], write)

    def _mean_stress(self, f: SectionForces) -> tuple[float, dict[str, tuple[str, float, str]]]:
        area = self.section.shape.area + MODULAR_RATIO * self.section.steel[0]
        return f.axial / area / 1000, {"Ae": ("全断面の換算断面積", area, "m²")}

    def _allowable(self, code: Code, f: SectionForces) -> Checked:
        k, table, cage = code[INCREASES[f.kind]], self.allowables, self.facing(self._is_turned(f))
        plane, (mean, area) = rc_stresses(cage, f.axial, abs(f.moment)), self._mean_stress(f)
        rows = [
            ("コンクリートの圧縮応力度", "σc", plane.concrete, table.bending, ALLOWABLE_SOURCE),
            ("鉄筋の引張応力度", "σs", plane.steel, self._tension(f), BAR_SOURCE),
        ]
        if f.axial or not isinstance(cage.shape, Rectangle):
            rows.append(
                ("鉄筋の圧縮応力度", "σs'", plane.steel_compression, self.grade.basic_stress, BAR_SOURCE)
            )
            rows.append(("軸圧縮応力度", "σn", mean, table.axial, ALLOWABLE_SOURCE))
        stresses = [Stress(name, symbol, value, k * base, at) for name, symbol, value, base, at in rows]

        def write(w: Working) -> None:
            plane.explain(w, with_forces=False)
            code.show(w, INCREASES[f.kind])
            for stress, row in zip(stresses, rows, strict=True):
                base = stress.symbol.replace("'", "c") + "a"
                where = area | {base: (f"{stress.name}の許容値（割増し前）", row[3], STRESS)}
                stress.explain(w, "N / Ae / 1000" * (stress.symbol == "σn"), f"k * {base}", where)

        return Checked(stresses, write)

    def _durability(self, code: Code, f: SectionForces) -> Checked:
        plane = rc_stresses(self.facing(self._is_turned(f)), f.axial, abs(f.moment))
        (mean, area), stresses, used = self._mean_stress(f), [], []
        for cause, limit, source in self._durable(f):
            value = min(code[limit], self.fatigue_limit or code[limit], self.grade.tension(False))
            stresses.append(Stress(f"{cause}に対する鉄筋の引張応力度", "", plane.steel, value, source))
            used.append(limit)
        if f.for_fatigue:
            rows = [("コンクリートの圧縮", plane.concrete, self.limits.bending_fatigue)]
            if f.axial > 0:
                rows.append(("軸圧縮", mean, self.limits.axial_fatigue))
            for name, value, limit in rows:
                stresses.append(Stress(f"疲労に対する{name}応力度", "", value, code[limit], factors.FATIGUE))
                used.append(limit)

        def write(w: Working) -> None:
            plane.explain(w, with_forces=False)
            if f.for_fatigue and f.axial > 0:
                w.derive("軸圧縮応力度", "σn", "N / Ae / 1000", mean, STRESS, None, area)
            code.show(w, *used)

        return Checked(stresses, write)

    def shares(self, code: Code, f: SectionForces) -> Shares:
        """The shear strength: Ps of H24's level 2, or the lesser of Susd and Sucd."""
        shear, limits = self._shear_of(f), self.limits
        if code.edition is Edition.H24:
            return shear.ultimate(code, f, self.allowables.shear_strength, self.allowables.web_crushing)
        mean = limits.permanent_shear if f.is_permanent else limits.variable_shear
        durable = tuple((f"{cause}に対するせん断力", limit, at) for cause, limit, at in self._durable(f))
        stresses = limits.shear, limits.most_shear, limits.crushing
        return shear.limit_state(
            code, f, stresses, mean if f.for_strength and not f.is_level2 else None, durable
        )

    def shear(self, code: Code, f: SectionForces) -> Checked:
        if not code.by_stress(f):
            return self.shares(code, f).checked
        tension = min(self._tension(f), RebarGrade.SD345.basic_stress)
        return self._shear_of(f).allowable(code, f, self.allowables, tension)

    def parts(self, bending: bool = True, shear: bool = True) -> list[Part]:
        bent = Part("曲げ", self.bending, True, self.symmetric)
        return [bent] * bending + [Part("せん断", self.shear)] * shear


@dataclass(frozen=True, kw_only=True)
class RcCheck(MemberCheck):
    member: RcMember

    def checks(self) -> Iterator[Check]:
        yield from super().checks()
        exposed = self.member.durability and self.member.exposure is Exposure.AIR
        told = all(f.is_level2 for f in self.forces) or any(f.is_permanent for f in self.forces)
        if self.code.edition is Edition.H29 and exposed and not told:
            yield Check.not_made(
                self.named("腐食に対する耐久性能"),
                "永続作用だけのケースがありません。",
                "組合せ①のケースを、設計状況「常時」として加えてください。",
            )

    def remarks(self) -> Iterator[str]:
        if self.member.strength not in CONCRETE:
            yield f"設計基準強度 {self.member.strength:g} N/mm² で表にない応力度は、それより低い強度の値としました。"


def check_rc(
    member: RcMember,
    forces: Sequence[SectionForces],
    edition: Edition,
    overrides: Overrides | None = None,
    bending: bool = True,
    shear: bool = True,
) -> RcCheck:
    """Pass all the cases at once: capacities are found only for those that can govern.

    >>> from kiso_calc.members import rectangular_section
    >>> slab = RcMember(rectangular_section(1.0, 0.6, 2500, 0.1), 24)
    >>> check_rc(slab, [SectionForces("常時", "常時", 0, 100, 100)], Edition.H29).verdict.value
    'OK'
    """
    return RcCheck(
        parts=member.parts(bending, shear),
        forces=tuple(forces),
        code=Code(edition, overrides or {}),
        title=member.title,
        fatigue=member.durability,
        member=member,
    )
