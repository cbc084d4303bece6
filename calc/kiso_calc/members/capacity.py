"""What an RC section can carry, as results of their own."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from kiso_calc.core import Edition, Quantity, Result, Working
from kiso_calc.core.errors import require
from kiso_calc.core.figures import Figure
from kiso_calc.core.loads import FactorColumn, LoadKind
from kiso_calc.core.results import Worked
from kiso_calc.core.sources import Basis, Overrides
from kiso_calc.members import factors
from kiso_calc.members.checks import STRESS
from kiso_calc.members.figures import rc_figure
from kiso_calc.members.forces import Code, DesignState, SectionForces
from kiso_calc.members.rc import RcMember
from kiso_calc.members.shear import Shares
from kiso_calc.members.steel_amount import cracking_moment, explain_cracking
from kiso_calc.members.strength import failure_limit, yield_limit

_COMBINATIONS = dict(zip(FactorColumn, ("①～⑨、⑫", "⑩（レベル1地震動）", "⑪（レベル2地震動）"), strict=True))


@dataclass(frozen=True)
class BendingCapacity(Worked):
    member: RcMember

    def figures(self) -> Iterable[Figure]:
        return [rc_figure(self.member.section)]


def rc_capacity(
    member: RcMember,
    axial: float,
    state: DesignState = DesignState.VARIABLE,
    overrides: Overrides | None = None,
) -> BendingCapacity:
    """Mc, Myc, Muc, Myd and Mud of H29 under an axial force in kN, with the bottom in tension.

    >>> from kiso_calc.members import rectangular_section
    >>> footing = RcMember(rectangular_section(12, 2.5, 47629.8, 0.2), 24)
    >>> round(next(iter(rc_capacity(footing, 0).quantities())).value, 2)
    23920.96
    """
    w, code, section = Working(), Code(Edition.H29, overrides or {}), member.plastic()
    forces = SectionForces("", LoadKind.NORMAL, axial, 0.0, state=state)
    yielding, ultimate = section.yielding(axial, code[factors.ELASTIC_CONCRETE]), section.ultimate(axial)
    require(ultimate.moment > 0, f"軸力 {axial:g} kN は断面が負担できる範囲を超えています。")
    limits = yield_limit(code, forces, yielding), failure_limit(code, forces, ultimate)
    w.given("軸力（圧縮が正）", "N", axial, "kN")
    w.state("作用の組合せ", _COMBINATIONS[forces.column])
    w.given("鉄筋量", "As", 1e6 * member.section.steel[0], "mm²")
    w.given("鉄筋の降伏強度", "σsy", member.grade.yield_strength, STRESS, how=member.grade)
    explain_cracking(w, member.section, member.strength, axial)
    code.show(w, factors.ELASTIC_CONCRETE)
    for limit in limits:
        w.later(limit.write)
    w.report("ひび割れ曲げモーメント", "Mc", cracking_moment(member.section, member.strength, axial), "kN·m")
    w.report("降伏曲げモーメントの特性値", "Myc", yielding.capacity, "kN·m", yielding.when)
    w.report("破壊抵抗曲げモーメントの特性値", "Muc", ultimate.capacity, "kN·m", ultimate.when)
    w.report(
        "部材降伏に対する曲げモーメントの制限値", "Myd", limits[0].stresses[0].limit, "kN·m", "限界状態1"
    )
    w.report(
        "部材破壊に対する曲げモーメントの制限値", "Mud", limits[1].stresses[0].limit, "kN·m", "限界状態3"
    )
    w.bases += code.bases
    return BendingCapacity(w, member)


@dataclass(frozen=True)
class ShearCapacity(Result):
    """In kN. Under H29 the value and its shares hold their partial factors."""

    value: float
    by_concrete: float
    by_steel: float
    write: Callable[[Working], None]
    rests_on: tuple[Basis, ...] = ()
    cautions: tuple[str, ...] = ()

    @staticmethod
    def of(shares: Shares, code: Code, f: SectionForces, cautions: tuple[str, ...] = ()) -> "ShearCapacity":
        def write(w: Working) -> None:
            w.given("軸力（圧縮が正）", "N", f.axial, "kN")
            w.given("曲げモーメント", "M", abs(f.moment), "kN·m")
            limits = [stress.limit_symbol for stress in shares.checked.stresses]
            if "Susd" in limits:
                w.given("せん断力", "S", abs(f.shear), "kN")
            shares.checked.write(w)
            if "Susd" in limits:
                w.derive("せん断力の制限値", "Ps", "min(Susd, Sucd)", shares.value, "kN")

        return ShearCapacity(shares.value, shares.concrete, shares.steel, write, tuple(code.bases), cautions)

    def quantities(self) -> Iterable[Quantity]:
        return (
            Quantity("せん断耐力", "Ps", self.value, "kN"),
            Quantity("コンクリートの負担分", "Sc", self.by_concrete, "kN"),
            Quantity("鋼材の負担分", "Ss", self.by_steel, "kN"),
        )

    def bases(self) -> Iterable[Basis]:
        return self.rests_on

    def remarks(self) -> Iterable[str]:
        return self.cautions

    def explain(self, steps: Working) -> None:
        self.write(steps)


def shear_strength(
    member: RcMember, forces: SectionForces, edition: Edition, overrides: Overrides | None = None
) -> ShearCapacity:
    """Ps of H24's level 2, or in H29 the lesser of Susd and Sucd for the state of the forces."""
    code = Code(edition, overrides or {})
    if not forces.for_strength:  # Fatigue has no limit state of its own, and shares the ordinary factors.
        forces = replace(forces, state=DesignState.VARIABLE)
    return ShearCapacity.of(member.shares(code, forces), code, forces)
