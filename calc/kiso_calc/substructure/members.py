"""The members of an abutment or a pier, each under all its cases: by allowable stress in H24, by limit states in H29."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from kiso_calc.core import Check, DataTable, Edition, Quantity, Working
from kiso_calc.core.checks import overall
from kiso_calc.core.errors import require
from kiso_calc.core.figures import Figure
from kiso_calc.core.quantities import Value
from kiso_calc.members import Exposure, RcMember, SectionForces, Web, factors, required_steel
from kiso_calc.members.checks import STRESS, Checked, MemberCheck, Part, Stress
from kiso_calc.members.figures import rc_drawing
from kiso_calc.members.forces import Code
from kiso_calc.substructure.plain import plain_stresses
from kiso_calc.substructure.record import Record
from kiso_calc.substructure.sections import Bars, Demand, Member

_SHORT_NAMES = {"コンクリートの圧縮応力度": "圧縮応力度", "鉄筋の引張応力度": "鉄筋応力度"}
_H24_STRESSES = ("圧縮応力度", "鉄筋応力度", "せん断応力度")
_FORCE_COLUMNS = ("部材", "ケース", "N(kN)", "M(kN·m)", "S(kN)")
_COLUMNS = {
    Edition.H24: ("σc", "σca", "σs", "σsa", "τ", "τa"),
    Edition.H29: ("Myd(kN·m)", "Mud(kN·m)", "Susd(kN)", "Sucd(kN)", "σs", "σs制限値"),
}


def _short(name: str) -> str:
    """The name that a stress has in the items of an abutment or a pier."""
    return _SHORT_NAMES.get(name, name)


class _Faces:
    """A member as an RC section for each face that a moment may stretch."""

    def __init__(self, member: Member, demands: Sequence[Demand], edition: Edition) -> None:
        """Under another edition than this one, the stresses are for reference alone."""
        self.member, self.edition = member, edition
        self._heights = {d.forces.name: d.shear_height for d in demands if d.shear_height}
        self._made: dict[tuple[Edition, int, float | None], RcMember] = {}

    def face(self, f: SectionForces) -> int | None:
        """The index of the bars that carry it."""
        member, stretched = self.member, int(f.moment < 0)
        if member.bars[stretched]:
            return stretched
        # A stem that leans back a little under its own weight stays in compression, and needs no front bars.
        return 0 if member.bars[0] and abs(f.moment) <= f.axial * member.height / 6 else None

    def _rc(self, code: Code, face: int, height: float | None = None) -> RcMember:
        key = code.edition, face, height
        if key not in self._made:
            member, bars, limit = self.member, self.member.bars[face], self.member.steel_limit
            assert bars
            exposure = Exposure.WATER if member.wet else Exposure.BURIED if member.buried else Exposure.AIR
            if code.edition is Edition.H29 and member.wet and not member.buried:
                # Where water comes and goes, both the limit of corrosion and that of wet bars hold.
                exposure, limit = Exposure.AIR, code[factors.WET_BAR_FATIGUE]
            web = None
            if height is not None:
                require(height > bars.cover, f"{member.name}のかぶりが部材高以上です。")
                web = Web(member.width, height - bars.cover, bars.area(member.width))
            self._made[key] = RcMember(
                member.section(bars),
                member.materials.strength,
                member.materials.steel,
                bars.stirrups,
                exposure,
                web=web,
                fatigue_limit=limit,
                durability=member.durability,
                least_steel=code.edition is self.edition,
                side_steel=member.side_steel,
            )
        return self._made[key]

    def _facing(self, code: Code, f: SectionForces, height: float | None) -> tuple[RcMember, SectionForces]:
        face = self.face(f) or 0
        return self._rc(code, face, height), replace(f, moment=-f.moment) if face else f

    def bending(self, code: Code, f: SectionForces) -> Checked:
        rc, turned = self._facing(code, f, None)
        return rc.bending(code, turned)

    def shear(self, code: Code, f: SectionForces) -> Checked:
        rc, turned = self._facing(code, f, self._heights.get(f.name))
        checked = rc.shear(code, turned)
        if not code.by_stress(f):
            return checked
        # H24's two limits, on the mean stress and on the force, are told as one stress.
        (mean, force, *rules), web = checked.stresses, rc.web
        if force.value:
            carried = force.limit * mean.value / force.value
        else:
            web = web or Web.of_section(rc.facing(turned.moment < 0))
            carried = force.limit / (1000 * web.width * web.depth)
        stress = Stress(
            "せん断応力度", "τm", mean.value, min(carried, mean.limit), force.source, STRESS, "τa"
        )

        def write(w: Working) -> None:
            checked.write(w)
            stress.explain(w, "", "min((Sca + Ssa) / (1000 * b * d), k * τa2)")

        return Checked([stress, *rules], write)

    def required(self, code: Code, demands: Sequence[Demand]) -> Iterator[list[Value]]:
        """For each face with bars, those that it has and those that its bending needs (林道橋 8-15-4 11)."""
        member = self.member
        alike = member.places[0] == member.places[1]
        for face in () if member.materials.plain else range(2 - alike):
            own = [d.forces for d in demands if self.face(d.forces) in ((0, 1) if alike else (face,))]
            if own:
                rc, forces = self._rc(code, face), [self._facing(code, f, None)[1] for f in own]
                need, faces = required_steel(rc, forces, code.edition, code.overrides), 1 + member.symmetric
                area = 1e6 * rc.section.steel[0] / faces
                yield [member.name, str(member.places[face]), member.width, area, need and need / faces]

    def parts(self, with_shear: bool) -> list[Part]:
        member = self.member
        if member.materials.plain:
            return [Part("応力度", partial(plain_stresses, member))]
        bending = Part("曲げ", self.bending, True, member.symmetric or member.circular)
        return [bending, Part("せん断", self.shear)] if with_shear else [bending]


class Members:
    """Checks members one after another. Each check shows its worst case, and the table all of them."""

    def __init__(self, w: Record, edition: Edition) -> None:
        self.w, self.code = w, Code(edition, w.overrides)
        self.checks: list[Check] = []
        self._done: list[tuple[Member, Sequence[Demand], MemberCheck | None]] = []

    @property
    def places(self) -> set[str]:
        """Those whose bars a checked member has taken."""
        return {place for member, _, _ in self._done if not member.materials.plain for place in member.places}

    def skip(self, name: str, reason: str, remedy: str) -> None:
        self.checks.append(Check.not_made(f"{name}の応力度", reason, remedy))

    def check(
        self, member: Member, demands: Sequence[Demand], with_shear: bool = True, figure: bool = False
    ) -> None:
        w, faces = self.w, _Faces(member, demands, self.code.edition)
        level1 = [d for d in demands if not d.forces.is_level2]
        worst = max(level1, key=lambda d: abs(d.forces.moment))
        w.report(f"{member.name}の曲げモーメント", "", abs(worst.forces.moment), "kN·m", worst.forces.name)
        if with_shear:
            sheared = max((d.forces for d in level1), key=lambda f: abs(f.shear))
            w.report(f"{member.name}のせん断力", "", abs(sheared.shear), "kN", sheared.name)
        made = [d for d in demands if member.materials.plain or faces.face(d.forces) is not None]
        result = None
        if made:
            forces = [d.forces for d in made]
            result = MemberCheck(
                parts=faces.parts(with_shear), forces=forces, code=self.code, title=member.name
            )
            self.checks += (
                replace(s.check, name=result.named(_short(s.name)), reason=forces[i].name)
                for i, s in result.governing
            )
            w.deferred.append(partial(self._quantities, result))
        self._done.append((member, demands, result))
        if figure and member.bars[0]:
            w.drawings.append(partial(_section_figure, member, member.bars[0]))
        w.later(partial(_write, member.name, made or [worst], result))
        if len(made) < len(demands):
            lacking = {member.places[d.forces.moment < 0]: None for d in demands if d not in made}
            self.skip(
                member.name,
                f"引張側になる{'、'.join(lacking)}の配筋がありません。",
                "配筋を入力してください。",
            )

    def _quantities(self, result: MemberCheck) -> Iterator[Quantity]:
        governing = [(result.forces[i].name, s) for i, s in result.governing]
        yield from (
            Quantity(result.named(_short(s.name)), "", s.value, s.unit, case)
            for case, s in governing
            if s.unit == STRESS
        )
        if self.code.edition is Edition.H29 and result.parts[0].by_envelope:
            yield from _in_words_of_h24(result, [s for _, s in governing])

    def finish(self) -> None:
        w, h29 = self.w, self.code.edition is Edition.H29
        w.checks += self.checks
        w.bases += self.code.bases
        w.report(
            "部材判定",
            "",
            overall(self.checks).value,
            "",
            "限界状態と耐久性能" if h29 else "許容応力度による",
        )
        table = DataTable("部材照査表", (*_FORCE_COLUMNS, *_COLUMNS[self.code.edition], "判定"), self._rows)
        columns = ("部材", "部位", "幅(m)", "鉄筋量(mm²)", "必要鉄筋量(mm²)")
        w.tables += [table, DataTable("必要鉄筋量表", columns, self._required)]
        if sum(len(demands) for _, demands, _ in self._done) > 1:
            w.heading("全ケースの部材照査（応力度は N/mm²）")
            w.show(table)

    def _required(self) -> list[list[Value]]:
        code = Code(self.code.edition, self.code.overrides)
        return [
            row
            for member, demands, _ in self._done
            for row in _Faces(member, demands, code.edition).required(code, demands)
        ]

    def _rows(self) -> list[list[Value]]:
        rows: list[list[Value]] = []
        for member, demands, result in self._done:
            made = {id(f) for f in result.forces} if result else set()
            for f in (demand.forces for demand in demands):
                stresses = result.stresses_under(f) if result and id(f) in made else []
                # A case that H29 holds against no limit of this member is left out.
                if stresses or id(f) not in made:
                    verdict = overall(stress.check for stress in stresses).value
                    cells = _cells(stresses, self.code.edition)
                    rows.append([member.name, f.name, f.axial, f.moment, f.shear, *cells, verdict])
        return rows


def _cells(stresses: Sequence[Stress], edition: Edition) -> list[Value]:
    if edition is Edition.H24:
        named = {_short(stress.name).replace("引張", "鉄筋"): stress for stress in stresses}
        return [v for name in _H24_STRESSES for v in (named[name][2:4] if name in named else (None, None))]
    limits = {stress.limit_symbol: stress.limit for stress in stresses}
    bars = min((s for s in stresses if s.name.endswith("引張応力度")), key=lambda s: s.limit, default=None)
    return [*map(limits.get, ("Myd", "Mud", "Susd", "Sucd")), *(bars[2:4] if bars else (None, None))]


def _in_words_of_h24(result: MemberCheck, governing: Sequence[Stress]) -> Iterator[Quantity]:
    """A sheet that asks an H29 design for H24's stresses gets them, and H29's verdict on bending or shear."""
    forces = [f for f in result.forces if not f.is_level2]
    code = Code(Edition.H24, result.code.overrides)
    for i, s in MemberCheck(parts=result.parts, forces=forces, code=code).governing:
        if _short(s.name) in _H24_STRESSES:
            remark = f"参考値（照査には用いません）：{forces[i].name}"
            yield Quantity(result.named(_short(s.name)), "", s.value, s.unit, remark)
    for part, names in zip(result.parts, (_H24_STRESSES[:2], _H24_STRESSES[2:]), strict=False):
        own = [s.check for s in governing if ("せん断" in s.name) == (part.title == "せん断")]
        aliases = [f"{result.named(name)}判定" for name in names]
        yield Quantity(f"{result.named(part.title)}の判定", "", overall(own).value, aliases=aliases)


def _section_figure(member: Member, bars: Bars) -> Figure:
    view = rc_drawing(member.section(bars), f"{member.places[0]}の鉄筋：{bars.bar}")
    return Figure(f"{member.name}の断面", [view], under=f"{member.name}の照査")


def _write(name: str, demands: Sequence[Demand], result: MemberCheck | None, steps: Working) -> None:
    steps.heading(f"{name}の照査")
    for i in sorted({i for i, _ in result.governing}) if result else (0,):
        steps.heading(f"{name}の断面力：{demands[i].forces.name}", 2)
        demands[i].write(steps)
    if result:
        result.explain(steps)
