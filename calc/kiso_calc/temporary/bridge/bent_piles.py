"""The piles of a row: bearing, uplift, buckling and bending, under every load (仮設構造物工指針 2-11-9)."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from kiso_calc.core import Check, DataTable, Quantity, Result, Rule, Working
from kiso_calc.core.quantities import Value
from kiso_calc.core.sources import Basis
from kiso_calc.foundation.subgrade import Subgrade
from kiso_calc.ground import Profile
from kiso_calc.ground.liquefaction.suspicion import liquefaction_doubts
from kiso_calc.ground.profile.column import layer_list
from kiso_calc.ground.wall_bearing import WallBearing
from kiso_calc.temporary.bridge.bent import OTHER_LOADS, Bent, RowLoads
from kiso_calc.temporary.bridge.bent_frame import FRAME_RULE
from kiso_calc.temporary.bridge.deck import Deck, Use
from kiso_calc.temporary.bridge.pile_cases import SWAY_FACTOR, PileCase
from kiso_calc.temporary.bridge.pile_ground import PULL_SAFETY, SAFETY_TABLE, SEISMIC_SAFETY, PileGround
from kiso_calc.temporary.bridge.pile_sway import PILES, SEMI_INFINITE, Sway, explain_subgrade

FIXITY_RULE = Rule("杭の座屈長は地盤面下 1/β の仮想固定点から測った", PILES)
LENGTHWISE_RULE = Rule(
    "橋軸方向は、頭部が回転自由の杭に、地震時は 1 列の死荷重の慣性力を、活荷重時は全列で等分した水平荷重を加えた",
    OTHER_LOADS,
)
NEGLIGIBLE_ROCKING = PILES.unconfirmed("無視できる転倒軸力の比", "ρN", 0.2)
_SEISMIC_BEARING, _PULL = "地震時の杭の支持力", "杭の引抜き"


@dataclass(frozen=True)
class BentPiles(Result):
    loads: RowLoads
    normal: PileGround
    seismic: PileGround | None

    @property
    def deck(self) -> Deck:
        return self.loads.decking.deck

    @property
    def bent(self) -> Bent:
        return self.loads.bent

    @property
    def bearing(self) -> WallBearing:
        return self.normal.bearing

    @property
    def sway(self) -> Sway:
        return self.normal.sway

    @property
    def lengthwise(self) -> Subgrade:
        return self.normal.lengthwise

    @cached_property
    def cases(self) -> list[PileCase]:
        seismic = self.seismic or self.normal
        return [PileCase(self.loads, x, seismic if x.seismic else self.normal) for x in self.loads.cases()]

    @cached_property
    def governing(self) -> PileCase:
        return max(self.cases, key=lambda case: case.severity)

    @property
    def _across(self) -> list[PileCase]:
        return [case for case in self.cases if not case.load.lengthwise]

    @property
    def earthquake(self) -> PileCase | None:
        """Across the bridge."""
        return next((case for case in self._across if case.load.seismic), None)

    @property
    def pulled(self) -> PileCase | None:
        pulled = (case for case in self._across if case.pull)
        return max(pulled, key=lambda case: case.pull / case.ground.pull_capacity, default=None)

    @cached_property
    def _overturned(self) -> list[PileCase]:
        """The live loads that pass by the manual, and fail once the overturning of the row is added."""
        allowable = self.bearing.allowable

        def fails(case: PileCase) -> bool:
            return case.axial > allowable or case.severity[0]

        live = [case for case in self._across if not case.load.seismic]
        if any(map(fails, live)):
            return []
        return list(filter(fails, (replace(case, with_rocking=True) for case in live)))

    def _rocking_doubts(self) -> Iterator[Check]:
        """On a low row the manual's margins cover it. On a tall or narrow one it adds half as much again."""
        negligible = NEGLIGIBLE_ROCKING.given(self.bent.overrides).value
        if cases := [case for case in self._overturned if case.rocking > negligible * case.load.axial]:
            case = max(cases, key=lambda case: case.axial)
            what = "許容支持力" if case.axial > self.bearing.allowable else "杭の許容応力度"
            yield Check.not_made(
                "活荷重時の転倒による軸力",
                f"{case.load.name}の軸力 {case.load.axial:.0f} kN に、水平荷重による増分 {case.rocking:.0f} kN を"
                f"加えると{what}を超えます。",
                "根入れか杭の断面を増やすか、杭列を広げてください。",
            )

    @property
    def axial(self) -> float:
        """The largest outside an earthquake."""
        return max(case.axial for case in self.cases if not case.load.seismic)

    @property
    def horizontal(self) -> float:
        return max(case.load.horizontal for case in self._across)

    @property
    def displacement(self) -> float:
        return max(case.displacement for case in self._across)

    @property
    def _surge(self) -> float | None:
        return max((case.displacement for case in self.cases if case.load.lengthwise), default=None)

    def quantities(self) -> Iterator[Quantity]:
        first, quake, pulled = self.cases[0], self.earthquake, self.pulled
        yield Quantity("杭の軸力", "N", self.axial, "kN")
        yield from self.bearing.quantities()
        why = "" if quake else "地震時を照査していません。"
        yield Quantity("地震時の杭の軸力", "NE", quake.axial if quake else None, "kN", why)
        yield Quantity("地震時の転倒による軸力", "ΔN", quake.rocking if quake else None, "kN", why)
        yield Quantity(
            "地震時の許容支持力", "RaE", quake.ground.seismic_capacity if quake else None, "kN", why
        )
        yield Quantity(
            "杭の引抜き力", "P", pulled.pull if pulled else 0.0, "kN", pulled.load.name if pulled else ""
        )
        yield Quantity("許容引抜き力", "Pa", (pulled or first).ground.pull_capacity, "kN")
        yield Quantity("杭の特性値", "β", self.sway.subgrade.beta, "1/m", f"{self.bent.axis}まわり")
        yield Quantity("直角方向の座屈長", "Lt", first.across.value, "m")
        yield Quantity("橋軸方向の座屈長", "Lx", first.along.value, "m")
        held = "路面覆工では水平荷重を考えません。" if self.deck.use is Use.DECKING else ""
        moment = max(case.moment for case in self._across)
        yield Quantity("杭列の水平荷重", "H", None if held else self.horizontal, "kN", held)
        yield Quantity("杭の曲げモーメント", "Mp", None if held else moment, "kN·m", held)
        yield Quantity("杭頭変位", "δp", None if held else self.displacement, "mm", held)
        why = "橋軸方向の水平荷重を杭で支えません。" * (self._surge is None)
        moments = (case.moment for case in self.cases if case.load.lengthwise)
        yield Quantity("橋軸方向の杭の曲げモーメント", "Mx", max(moments, default=None), "kN·m", why)
        yield Quantity("橋軸方向の変位", "δx", self._surge, "mm", why)

    def _ground_checks(self) -> Iterator[Check]:
        yield Check.at_most("杭の支持力", self.axial, self.bearing.allowable, "kN", SAFETY_TABLE)
        yield from self.bearing.doubts()
        if quake := self.earthquake:
            ground, soil = quake.ground, quake.ground.soil
            yield Check.at_most(_SEISMIC_BEARING, quake.axial, ground.seismic_capacity, "kN", SAFETY_TABLE)
            yield from liquefaction_doubts(soil, soil.depth, top=self.bent.surface)
            yield from ground.seismic_surface.checks() if ground.seismic_surface else ()
            if under := [i for i, _, _ in soil.spans(ground.tip, soil.depth) if soil.layers[i].de < 1]:
                why = f"杭先端より下の{layer_list(under)}が液状化します。"
                yield Check.not_made("杭先端より下の液状化層", why, "その下まで根入れしてください。")
        elif self.deck.use is Use.PUBLIC:
            yield Check.not_made(
                _SEISMIC_BEARING, "一般供用では地震を考えます。", "「設計水平震度」を入力してください。"
            )
        if pulled := self.pulled:
            yield Check.at_most(_PULL, pulled.pull, pulled.ground.pull_capacity, "kN", PILES)
        else:
            yield Check.not_applicable(_PULL, "どの荷重でも引抜きが生じません。")

    def _entered_lengths(self) -> Iterator[Check]:
        """The walls and struts of a pit may hold the posts of a decking. Nothing that was entered holds a bridge."""
        bent = self.bent
        free = bent.projection * SWAY_FACTOR.given(bent.overrides).value
        across = max(bent.tier, bent.projection - bent.braced_height) if bent.tiers else free
        for name, entered, least in (
            ("直角方向の座屈長", bent.transverse_length, across),
            ("橋軸方向の座屈長", bent.longitudinal_length, free if bent.stands_alone else bent.projection),
        ):
            if entered is not None and entered < least - 1e-9:
                why = f"入力された {entered:g} m は、地上部だけで決まる {least:g} m より短くなっています。"
                yield Check.not_made(name, why, "空欄にするか、杭を拘束する部材を別に照査してください。")

    def checks(self) -> Iterator[Check]:
        yield from self._ground_checks()
        yield from self.governing.member.checks()
        limit = self.bent.allowable_displacement
        if self.deck.use is Use.DECKING:
            yield Check.not_applicable("杭頭変位", "路面覆工")
            return
        yield from self._entered_lengths()
        yield from self._rocking_doubts()
        if limit is not None:
            yield Check.at_most("杭頭変位", self.displacement, limit, "mm", PILES)
            if self._surge is not None:
                yield Check.at_most("橋軸方向の変位", self._surge, limit, "mm", PILES)
        elif self.bent.tiers:
            yield Check.not_applicable("杭頭変位", "綾構あり")
        else:
            yield Check.not_made(
                "杭頭変位", "綾構がないときは変位を照査します。", "「許容変位」を入力してください。"
            )

    def _case_table(self) -> DataTable:
        def rows() -> list[tuple[Value, ...]]:
            return [
                (
                    *(c.load.name, c.axial, c.load.horizontal, c.moment, c.displacement),
                    *(None if c.severity[1] >= 1e9 else c.severity[1], c.pull),
                )
                for c in self.cases
            ]

        columns = ("荷重", "N(kN)", "H(kN)", "M(kN·m)", "変位(mm)", "応力度の比", "引抜き力(kN)")
        return DataTable("荷重別の杭の断面力", columns, rows)

    def tables(self) -> Iterator[DataTable]:
        yield self._case_table()
        yield from self.bearing.tables()

    def bases(self) -> Iterator[Basis]:
        given = self.bent.overrides
        yield from self.loads.bases()
        yield from self.bearing.bases()
        yield from self.governing.member.bases()
        formulas = " ".join(case.across.formula + case.along.formula for case in self.cases)
        if "β" in formulas:
            yield FIXITY_RULE
        if "Kb" in formulas:
            yield SWAY_FACTOR.given(given)
        if self.seismic:
            yield from (SEISMIC_SAFETY.given(given), *self.seismic.bases())
        if self.bent.tiers and (self.seismic or self.pulled):
            yield FRAME_RULE
        yield PULL_SAFETY.given(given)
        if self._overturned:
            yield NEGLIGIBLE_ROCKING.given(given)
        if self._surge is not None:
            yield LENGTHWISE_RULE

    def remarks(self) -> Iterator[str]:
        bent = self.bent
        yield from self.bearing.ground.estimate_notes(("E0",), bent.surface, bent.surface + bent.embedment)
        yield from self.governing.member.remarks()
        if bent.piles is None and bent.row_length(self.deck) > self.deck.width + 1e-3:
            yield f"幅員が杭間隔の倍数でないため、杭を 1 列 {bent.count(self.deck)} 本としました。"
        if self.deck.use is Use.DECKING:
            return
        if not self.sway.semi_infinite:
            yield f"βL = {self.sway.beta_length:.2f} < {SEMI_INFINITE} のため、有限長の杭として計算しました。"
        if not bent.tiers:
            yield "仮橋では、橋軸直角方向に斜材と水平継材を設けるのが原則です。"
        if bent.held is None:
            but = (
                "地震時の橋軸方向は杭だけで支えるものとしました"
                if self.seismic
                else "橋軸方向の照査は省きました"
            )
            yield f"「橋軸方向の支持」が空欄のため、活荷重時は乗入れ部が桁を拘束するものとし、{but}。"
        if self.seismic:
            yield "地震時にも、常時の地盤ばねと許容応力度を割り増さずに用いました。"
            if bent.water_depth is None:
                yield "地下水位が空欄のため、液状化のおそれは、地表面まで飽和しているものとして調べました。"

    def _explain_springs(self, steps: Working, ground: PileGround) -> None:
        when = "地震時、" * bool(ground.seismic_surface)
        if ground.seismic_surface:
            steps.heading("耐震設計上の地盤面")
            ground.seismic_surface.explain(steps)
        steps.heading(f"杭の特性値（{when}橋軸方向）")
        explain_subgrade(steps, ground.lengthwise, "x")
        steps.heading(f"杭の特性値（{when}直角方向、{self.bent.axis}）")
        explain_subgrade(steps, ground.sway.subgrade, "")

    def explain(self, steps: Working) -> None:
        case, quake, pulled = self.governing, self.earthquake, self.pulled
        self.loads.explain(steps)
        steps.heading("杭の支持力")
        self.bearing.explain(steps)
        # A formula takes the β that was printed last, so each state's cases follow its own springs.
        for ground in (
            self.normal,
            *([self.seismic] if self.seismic and self.seismic is not self.normal else []),
        ):
            self._explain_springs(steps, ground)
            if quake and quake.ground is ground:
                steps.heading(_SEISMIC_BEARING)
                quake.explain_rocking(steps)
                where = {"Nd": ("死荷重による杭の軸力", quake.load.axial, "kN")}
                steps.derive("地震時の杭の軸力", "NE", "Nd + ΔN", quake.axial, "kN", OTHER_LOADS, where)
                ground.explain_seismic_capacity(steps)
            if case.ground is ground:
                steps.heading(f"杭本体（{case.load.name}）")
                case.explain(steps)
        if pulled:
            steps.heading(f"{_PULL}（{pulled.load.name}）")
            if pulled is not quake:
                pulled.explain_rocking(steps)
            steps.derive("外側の杭の死荷重", "No", "Wd / (np - 1) / 2", self.loads.least_dead, "kN")
            steps.derive("引抜き力", "P", "ΔN - No", pulled.pull, "kN")
            pulled.ground.explain_pull_capacity(steps)
        steps.heading("荷重別の杭の照査")
        steps.show(self._case_table())


def design_piles(ground: Profile, loads: RowLoads) -> BentPiles:
    bent = loads.bent
    ground.require_depth(bent.surface + bent.embedment, "杭先端")
    flooded = bent.water_depth is None or bent.high_water
    normal = PileGround(ground.using(0.0 if flooded else bent.water_depth, None), loads.decking.deck, bent)
    piles = BentPiles(loads, normal, normal.in_earthquake() if loads.kh else None)
    _ = piles.governing, normal.bearing  # What the ground refuses, it refuses now.
    return piles
