"""Bearers between the piles, and the bolts that hold them (仮設構造物工指針 2-11-6, 2-11-7)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import ceil, pi

from kiso_calc.core import Check, Coefficient, Grade, Quantity, Result, Scalar, Source, Working
from kiso_calc.core.errors import non_negative, positive, require
from kiso_calc.core.sources import TEMPORARY_WORKS, Basis, Overrides
from kiso_calc.materials import BoltKind, Shape, SteelMember
from kiso_calc.materials.allowable import STANDARD_INCREASE, STEEL_STRESSES, allowable
from kiso_calc.mechanics.moving_loads import Placement, Train, Triangle, worst, worst_moment
from kiso_calc.mechanics.simple_beam import PointLoad
from kiso_calc.temporary.bridge.girders import Girders, deflection_limit, live_deflection
from kiso_calc.temporary.bridge.live_loads import explain_placement

BEARERS = TEMPORARY_WORKS.at("2-11-6")
BOLTS = TEMPORARY_WORKS.at("2-11-7")
THREAD_AREAS = {
    size: Coefficient("ボルトの有効断面積", "Ab", area, Source("JIS B 1082"), Grade.C, "mm²", f"M{size}")
    for size, area in {16: 157.0, 20: 245.0, 22: 303.0, 24: 353.0, 27: 459.0, 30: 561.0}.items()
}


def bolt_count(
    reaction: float,
    diameter: int = 22,
    kind: BoltKind = BoltKind.HIGH_STRENGTH,
    increase: float = STANDARD_INCREASE,
    overrides: Overrides | None = None,
) -> Scalar:
    """Bolts in single shear for a reaction in kN, rounded up (仮設構造物工指針 2-11-7).

    >>> bolt_count(400).value  # 108.3 kN each
    4.0
    """
    require(
        diameter in THREAD_AREAS, f"ボルトの呼び径は {'、'.join(map(str, THREAD_AREAS))} から選んでください。"
    )
    thread = THREAD_AREAS[diameter].given(overrides or {})
    on_shank = kind is BoltKind.HIGH_STRENGTH and thread.grade is not Grade.GIVEN
    area = pi * diameter**2 / 4 if on_shank else positive(thread.name, thread.value)
    stress = allowable(kind, "せん断", increase)
    each = stress * area / 1e3
    exact = non_negative("反力", reaction) / each
    count = float(ceil(exact - 1e-9))

    def write(steps: Working) -> None:
        if on_shank:
            steps.derive(
                "呼び径による断面積",
                "Ab",
                "π * d**2 / 4",
                area,
                "mm²",
                BOLTS,
                {"d": ("呼び径", diameter, "mm")},
            )
        else:
            steps.coefficient(thread)
        steps.given(f"{kind}の許容せん断応力度", "τa", stress, "N/mm²", STEEL_STRESSES)
        steps.derive("ボルト 1 本の許容せん断力", "Sa", "τa * Ab / 1000", each, "kN", BOLTS)
        steps.derive("計算上の本数", "n0", "R / Sa", exact, "", BOLTS, {"R": ("反力", reaction, "kN")})
        steps.given("ボルトの必要本数", "nb", count, "本", how="切上げ")

    return Scalar(count, write, () if on_shank else (thread,))


@dataclass(frozen=True)
class Bearers(Result):
    """Every girder brings its largest reaction, and the row of girders stands in its worst place."""

    girders: Girders
    train: Train
    """A unit load for each girder."""
    unit_moment: Placement
    unit_shear: Placement
    unit_reaction: Placement
    """On a pile, from the bearers on both its sides."""

    @property
    def _one_span(self) -> bool:
        return self.girders.deck.bearers == 2

    @property
    def load(self) -> float:
        """From one girder on one bearer."""
        return self.girders.member.shear if self._one_span else self.girders.reaction

    @property
    def _still_load(self) -> float:
        return max(c.still_shear if self._one_span else c.still_reaction for c in self.girders.cases)

    @cached_property
    def member(self) -> SteelMember:
        d = self.girders.deck
        own = d.bearer.weight * d.pile_spacing
        return SteelMember(
            d.bearer,
            moment=self.load * self.unit_moment.value + own * d.pile_spacing / 8,
            shear=self.load * self.unit_shear.value + own / 2,
            flange_length=d.pile_spacing if d.bearer_flange_length is None else d.bearer_flange_length,
            grade=d.grade,
            increase=d.increase,
            title="桁受け",
        )

    @property
    def _deflection(self) -> tuple[float, str]:
        d = self.girders.deck
        return live_deflection(
            self.train, self._still_load * self.unit_moment.value, d.pile_spacing, d.bearer
        )

    @property
    def reaction(self) -> float:
        """Of one bearer on one pile."""
        d = self.girders.deck
        return self.load * self.unit_reaction.value + d.bearer.weight * d.pile_spacing

    @cached_property
    def bolts(self) -> Scalar:
        d = self.girders.deck
        return bolt_count(self.reaction, d.bolt_diameter, d.bolt_kind, d.increase, d.overrides)

    def quantities(self) -> Iterator[Quantity]:
        yield Quantity("桁受けの曲げモーメント", "Mb", self.member.moment, "kN·m")
        yield Quantity("桁受けのせん断力", "Sb", self.member.shear, "kN")
        yield Quantity("桁受けの曲げ応力度", "σb", self.member.bending_stress, "N/mm²")
        yield Quantity("桁受けのたわみ", "δb", self._deflection[0], "mm")
        yield Quantity("桁受けの最大反力", "Rb", self.reaction, "kN")
        yield Quantity("ボルトの必要本数", "nb", self.bolts.value, "本", "桁受け 1 本、杭 1 本当たり")

    def checks(self) -> Iterator[Check]:
        d = self.girders.deck
        yield from self.member.checks()
        yield Check.at_most(
            "桁受けのたわみ", self._deflection[0], deflection_limit(d.pile_spacing), "mm", BEARERS
        )
        if d.bolts is None:
            yield Check.not_made(
                "ボルト本数", "「ボルト本数」が空欄です。", "必要本数以上の本数を入力してください。"
            )
        else:
            yield Check.at_least("ボルト本数", d.bolts, float(self.bolts.value), "本", BOLTS)

    def bases(self) -> Iterator[Basis]:
        yield from self.bolts.bases()
        yield from self.member.bases()

    def remarks(self) -> Iterator[str]:
        d = self.girders.deck
        yield from self.member.remarks()
        if d.bearer.shape is Shape.CHANNEL and d.bolt_kind is BoltKind.ORDINARY:
            yield "溝形鋼の桁受けをボルトのせん断で支えるときは、高力ボルトが望ましいとされています。"

    def explain(self, steps: Working) -> None:
        d = self.girders.deck
        steps.heading("桁受け")
        steps.given("桁受けの支間（杭間隔）", "Lb", d.pile_spacing, "m")
        steps.given("覆工受桁の反力", "Pb", self.load, "kN", how="片側径間 Sg" if self._one_span else "Rg")
        steps.given("桁受けの自重", "wb", d.bearer.weight, "kN/m")
        explain_placement(steps, "曲げモーメントの影響値", "ηM", self.unit_moment, "m", BEARERS, "")
        explain_placement(steps, "せん断力の影響値", "ηS", self.unit_shear, "", BEARERS, "")
        explain_placement(steps, "反力の影響値", "ηR", self.unit_reaction, "", BEARERS, "")
        steps.derive("曲げモーメント", "Mb", "Pb * ηM + wb * Lb**2 / 8", self.member.moment, "kN·m", BEARERS)
        steps.derive("せん断力", "Sb", "Pb * ηS + wb * Lb / 2", self.member.shear, "kN", BEARERS)
        steps.derive("最大反力", "Rb", "Pb * ηR + wb * Lb", self.reaction, "kN", BEARERS)
        self.member.explain(steps)
        still = self._still_load * self.unit_moment.value
        steps.derive(
            "衝撃を含まない活荷重の曲げ",
            "Ml",
            "Pl * ηM",
            still,
            "kN·m",
            where={"Pl": ("衝撃を含まない活荷重反力", self._still_load, "kN")},
        )
        value, formula = self._deflection
        where = {"L": ("支間", d.pile_spacing, "m"), "I": ("断面二次モーメント", d.bearer.ix, "m⁴")}
        steps.derive("たわみ", "δb", formula, value, "mm", BEARERS, where)
        limit = deflection_limit(d.pile_spacing)
        steps.derive("たわみの制限値", "δa", "min(1000 * L / 400, 25)", limit, "mm", BEARERS)
        steps.heading("桁受けのボルト")
        self.bolts.explain(steps)
        if d.bolts:
            steps.given("ボルト本数", "", d.bolts, "本")


def design_bearers(girders: Girders) -> Bearers:
    deck = girders.deck
    span = deck.pile_spacing
    count = min(deck.girders, ceil(2 * span / deck.girder_spacing) + 1)
    train = Train(tuple(PointLoad(i * deck.girder_spacing, 1.0) for i in range(count)))
    shear, reaction = worst(train, Triangle(0.0, span)), worst(train, Triangle(span, span))
    return Bearers(girders, train, worst_moment(train, span), shear, reaction)
