"""The cantilever of a T pier's beam, under its own weight and the bearings beyond its root (林道橋 8-15-4 10)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from kiso_calc.core import Check, Coefficient, Edition, Working
from kiso_calc.core.constants import REINFORCED_CONCRETE
from kiso_calc.core.errors import require
from kiso_calc.core.loads import Direction
from kiso_calc.core.sources import FOREST
from kiso_calc.core.steps import Column
from kiso_calc.members import DesignState, SectionForces
from kiso_calc.substructure import coefficients as k
from kiso_calc.substructure.combinations import Actions, Combined, combine, write_case
from kiso_calc.substructure.forces import INERTIA, PERMANENT, Force, Group, Ledger, entered
from kiso_calc.substructure.members import Members
from kiso_calc.substructure.piers.forces import WIND
from kiso_calc.substructure.piers.pier import Beam, Pier
from kiso_calc.substructure.sections import Bars, Demand, Materials, Place, member_of
from kiso_calc.substructure.superstructure import SNOW

BEAM = FOREST.at("8-15-4 10")
_LIGHTEST_OUTER = 0.8
"""Of an equal share. An outer girder usually carries more than that share."""


class _Cantilever:
    """x runs from the pier's centre. A horizontal force has that distance as its y."""

    def __init__(self, w: Working, p: Pier, beam: Beam) -> None:
        self.w, self.p, self.beam, self.root = w, p, beam, p.root(Direction.TRANSVERSE)
        self.loaded = [x for x in beam.bearings if x > self.root]
        gamma = w.use(REINFORCED_CONCRETE)
        self.own = []
        # Cut at each bearing, so that the weight beyond any of them is a sum of whole pieces.
        for near, far in pairwise(sorted({self.root, p.column_length / 2, *self.loaded, beam.length / 2})):
            deep, shallow, length = self.height(near), self.height(far), far - near
            x = near + length * (deep + 2 * shallow) / (3 * (deep + shallow))
            where = {"bw": beam.width, "l": length, "hr": deep, "ht": shallow, "γ": gamma}
            weight = beam.width * length * (deep + shallow) / 2 * gamma
            self.own.append(
                Force(f"はり（{near:.2f}～{far:.2f} m）", weight, "bw * l * (hr + ht) / 2 * γ", where, x, x)
            )

    def height(self, x: float) -> float:
        beam, face = self.beam, self.p.column_length / 2
        return beam.height + (beam.tip_height - beam.height) * max(x - face, 0.0) / (beam.length / 2 - face)

    def _shares(self, total: float, outermost: float | None = None) -> list[Force]:
        """The inner bearings take an equal share, or what light outer ones leave to them."""
        outer, count = self.beam.bearings[-1], self.beam.bearing_count
        share = total / count
        if outermost is not None and count > 2:
            share = max(share, (total - 2 * outermost) / (count - 2))
        return [
            entered(f"支承（{x:.2f} m）", outermost if x == outer and outermost is not None else share, x, x)
            for x in self.loaded
        ]

    def _tilt(self, force: float, height: float) -> list[Force]:
        """What a force above the seat adds to the leeward bearings."""
        where = {"Ph": force, "hg": height, "J": sum(x**2 for x in self.beam.bearings)}
        return [
            Force(
                f"支承（{x:.2f} m）",
                force * height * x / where["J"],
                "Ph * hg * xb / J",
                where | {"xb": x},
                x,
            )
            for x in self.loaded
        ]

    def upright(self, ledger: Ledger) -> list[Actions]:
        p, beam, upper, group = self.p, self.beam, self.p.superstructure, ledger.group
        dead = group("はり自重", self.own) + group("死荷重反力", self._shares(upper.dead, beam.outer_dead))
        live = [
            f._replace(
                value=f.value * (1 + beam.impact),
                formula="R * (1 + i)",
                where={"R": f.value, "i": beam.impact},
            )
            for f in self._shares(upper.live, beam.outer_live)
        ]
        a = Actions("", Direction.TRANSVERSE, dead, ploughed=upper.ploughed)
        a.live = group("活荷重反力", live, factors=(k.LIVE_FACTOR,))
        a.snow = group("雪荷重", self._shares(upper.snow), factors=SNOW)
        a.seismic_snow = group("地震時の雪荷重", self._shares(upper.seismic_snow), factors=SNOW)
        sway = self._tilt(p.transverse_inertia.value, p.centroid_height)
        a.inertia = group("直角方向の慣性力", sway, factors=INERTIA)
        a.wind = group("風荷重", self._tilt(p.wind, p.centroid_height), factors=WIND)
        if p.edition is Edition.H29:
            on_traffic = self._tilt(p.traffic_wind, p.traffic_wind_height or 0.0)
            a.traffic_wind = group("活荷重に対する風荷重", on_traffic, factors=WIND)
        return [a]

    def sideways(self, ledger: Ledger) -> list[Actions]:
        upper, push = self.p.superstructure, self.p.superstructure.along_bridge(0.0).value
        outer = self.beam.outer_dead * push / upper.dead if self.beam.outer_dead and upper.dead else None
        pushes, thermal = (
            [force._replace(horizontal=True) for force in forces]
            for forces in (self._shares(push, outer), self._shares(upper.thermal))
        )
        shaken = [*(part.inertia(upper.kh) for part in self.own), *pushes]
        a = Actions(inertia=ledger.group("橋軸方向の慣性力", shaken, factors=INERTIA))
        a.thermal = ledger.group("温度変化", thermal, factors=(k.THERMAL_FACTOR,))

        def thrust(name: str, reactions: Sequence[Force], factors: tuple[Coefficient, ...]) -> list[Group]:
            forces = [f._replace(value=f.value * upper.grade / 100, horizontal=True) for f in reactions]
            return ledger.group(f"{name}の水平成分", forces, factors=factors)

        a.always = thrust("死荷重反力", self._shares(upper.dead, self.beam.outer_dead), PERMANENT)
        live = self._shares(upper.live, self.beam.outer_live)
        a.live = thrust(
            "活荷重反力", [f._replace(value=f.value * (1 + self.beam.impact)) for f in live], (k.LIVE_FACTOR,)
        )
        a.snow, a.ploughed = thrust("雪荷重反力", self._shares(upper.snow), SNOW), upper.ploughed
        a.seismic_snow = thrust("地震時の雪荷重反力", self._shares(upper.seismic_snow), SNOW)
        return [a]

    def demand(self, combined: Combined, upright: bool) -> Demand:
        def beyond(x: float) -> list[tuple[str, tuple[float, float]]]:
            return [
                (f"{group.name}：{force.name}", (factor, force.value))
                for group, _, factor in combined.terms
                for force in group.forces
                if (force.y if force.horizontal else force.x) >= x
            ]

        # The section that is worst for its height; the taper's relief is not counted.
        shears = {
            x: sum(factor * value for _, (factor, value) in beyond(x)) for x in (self.root, *self.loaded)
        }
        at = max(shears, key=lambda x: shears[x] / self.height(x))
        shear = shears[at] * (1.0 if upright else self.beam.height / self.height(at))
        f = SectionForces.of(combined.case, 0.0, combined.case.moment, shear)
        if self.p.edition is Edition.H24 and f.name == "死荷重時":
            f = replace(f, state=DesignState.PERMANENT)
        write = partial(self._write, combined, at, beyond(at), shears[at], None if upright else shear)
        return Demand(f, write, self.height(at) if upright else None)

    def _write(
        self,
        combined: Combined,
        at: float,
        rows: Sequence[tuple[str, tuple[float, float]]],
        shear: float,
        scaled: float | None,
        steps: Working,
    ) -> None:
        write_case(combined, steps, "M")
        how = "付け根から。はり高に対するせん断力が最大の位置"
        steps.given("せん断の照査位置", "xs", at - self.root, "m", how=how)
        steps.given("その位置のはり高", "hs", self.height(at), "m")
        columns = Column("係数", "γi"), Column("その位置より先の力", "Pi", "kN")
        steps.total("せん断力", "Ss", "γi * Pi", columns, rows, shear, "kN", BEAM)
        if scaled is not None:
            where = {"hr": ("付け根のはり高", self.beam.height, "m")}
            steps.derive("付け根の断面に換算したせん断力", "S0", "Ss * hr / hs", scaled, "kN", where=where)


def _light_bearings(p: Pier, beam: Beam) -> Iterator[Check]:
    """Outer reactions that do not fit the totals, as when only those were changed."""
    least = 0.99 if beam.bearing_count == 2 else _LIGHTEST_OUTER
    pairs = (beam.outer_dead, p.superstructure.dead), (beam.outer_live, p.superstructure.live)
    if any(outer is not None and beam.bearing_count * outer < least * total for outer, total in pairs):
        reason = "外側支承の反力が、支承線の合計を支承数で等分した値に比べて小さすぎます。"
        yield Check.not_made("外側支承の反力", reason, "大きい側の反力を入力してください。")


def check_beam(
    members: Members, p: Pier, beam: Beam, bars: Mapping[Place, Bars], materials: Materials
) -> None:
    require(bool(beam.bearings), "はりの照査には、支承数と支承間隔が必要です。")
    w = members.w
    w.heading("はりの張出し部に働く力")
    w.state("腕の長さ", "付け根から。名前の位置は橋脚の中心から")
    arm = _Cantilever(w, p, beam)
    if beam.outer_dead is None or beam.outer_live is None:
        w.remarks.append("はりの照査では、入力のない外側支承の反力を支承数で等分した値としました。")
    if arm.loaded and arm.loaded[-1] - arm.root < beam.height:
        reason = "外側の支承までの張出しがはり高より短く、はりの理論が成り立ちません。"
        members.checks.append(
            Check.not_made("はりのコーベル", reason, "コーベルとして別に照査してください。")
        )
    members.checks += _light_bearings(p, beam)
    size, ledger = (beam.width, beam.height), Ledger(w, arm.root, arm.root)
    down, along = arm.upright(ledger), arm.sideways(ledger)
    member = member_of("はり鉛直", size, (Place.BEAM_TOP, Place.BEAM_TOP), bars, materials)
    members.check(member, [arm.demand(c, True) for c in combine(w, down, p.edition)])
    member = member_of("はり水平", size[::-1], (Place.BEAM_SIDE, Place.BEAM_SIDE), bars, materials)
    if demands := [arm.demand(c, False) for c in combine(w, along, p.edition) if c.terms]:
        members.check(member, demands)
