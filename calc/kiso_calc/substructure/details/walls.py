"""The parapet and the wing wall of an abutment (林道橋 8-15-4 7 and 8)."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import partial
from math import cos, log, radians
from typing import NamedTuple

from kiso_calc.core import Check, Coefficient, Edition, Source, Working
from kiso_calc.core.errors import non_negative, positive, require
from kiso_calc.core.figures import Drawing, Figure
from kiso_calc.core.loads import Combination
from kiso_calc.core.sources import FOREST, MECHANICS, Overrides
from kiso_calc.members import SectionForces
from kiso_calc.substructure import coefficients as k
from kiso_calc.substructure.abutments.earth import Backfill, coefficient_on
from kiso_calc.substructure.combinations import Actions, combine, quake_shares, write_case
from kiso_calc.substructure.forces import INERTIA, PERMANENT, Group
from kiso_calc.substructure.members import Members
from kiso_calc.substructure.record import Record, Recorded
from kiso_calc.substructure.sections import Bars, Demand, Materials, Member

PARAPET = FOREST.at("8-15-4 8")
WING = FOREST.at("8-15-4 7")
WHEEL_LOAD = 100.0
_CONTACT_LENGTH = 0.2
_LONGEST_WING = 8.0


@dataclass(frozen=True)
class Slab:
    """A wall or slab of even thickness, with the bars of its stretched face."""

    thickness: float
    bars: Bars | None = None
    materials: Materials = field(default_factory=Materials)
    overrides: Overrides = field(default_factory=dict)
    edition: Edition = Edition.H24

    def member(
        self, name: str, face: str, steel_limit: float | None = None, durability: bool = True
    ) -> Member:
        size, faces = (1.0, positive("部材厚", self.thickness)), (self.bars, None)
        return Member(
            name, *size, faces, (face, face), self.materials, steel_limit=steel_limit, durability=durability
        )


@dataclass(frozen=True)
class WallForces(Recorded):
    moment: float
    """kN·m on each metre of the root, in service."""
    shear: float


class Part(NamedTuple):
    """The formula and the value of a moment or a shear."""

    formula: str
    value: float


class Strip:
    """The loads on one metre of a wall or slab, each by its moment and its shear at the section."""

    def __init__(self, w: Working, source: Source) -> None:
        self.w, self.source, self.count = w, source, 0

    def load(
        self, name: str, moment: Part, shear: Part | None = None, factors: tuple[Coefficient, ...] = PERMANENT
    ) -> list[Group]:
        self.count += 1
        w, n = self.w, self.count
        w.derive(f"{name}による曲げモーメント", f"M{n}", *moment, "kN·m", self.source)
        if shear:
            w.derive(f"{name}によるせん断力", f"H{n}", *shear, "kN", self.source)
        return [Group(n, name, 0.0, shear.value if shear else 0.0, moment.value, factors)]

    def demands(self, actions: Actions, edition: Edition) -> list[Demand]:
        """In H24 the live load only adds to the dead one, which is therefore left out."""
        combined = combine(self.w, [actions], edition)
        letters = "MH" if combined[0].case.horizontal else "M"
        if edition is Edition.H24 and actions.live:
            del combined[0]
        return [
            Demand(
                SectionForces.of(c.case, 0.0, c.case.moment, c.case.horizontal),
                partial(write_case, c, letters=letters),
            )
            for c in combined
        ]


def _earth(w: Working, fill: Backfill, height: float, kh: float | None) -> tuple[float, Part, Part]:
    """K, and the moment and the shear of the backfill."""
    pressure, delta = coefficient_on(w, "胸壁", fill, False, kh)
    lean, symbol = cos(radians(delta)), "KA" if kh is None else "KEA"
    shear = fill.gamma * height**2 * pressure * lean / 2
    moment = Part(f"γ * hp**3 * {symbol} * cos(δ) / 6", shear * height / 3)
    return pressure, moment, Part(f"γ * hp**2 * {symbol} * cos(δ) / 2", shear)


def parapet_actions(strip: Strip, fill: Backfill, height: float, wheel: float = WHEEL_LOAD) -> Actions:
    """A rear wheel and the earth pressure. The wheel's moment has no cos δ, as the manual prints it."""
    w = strip.w
    w.heading("胸壁に働く力（幅 1 m 当たり）")
    w.given("胸壁高", "hp", positive("胸壁高", height), "m")
    w.given("背面土の単位体積重量", "γ", fill.gamma, "kN/m³")
    w.given("後輪荷重", "T", non_negative("後輪荷重", wheel), "kN", PARAPET)
    a = w.given("車輪の接地長", "a", _CONTACT_LENGTH, "m", PARAPET)
    ka, moment, shear = _earth(w, fill, height, None)
    horizontal, spread = 2 * shear.value / (fill.gamma * height**2), log((a + height) / a)
    earth = strip.load("土圧", moment, shear)
    moment = Part(
        "KA * T / 1.375 * (-hp + (hp + a) * ln((a + hp) / a))",
        ka * wheel / 1.375 * ((height + a) * spread - height),
    )
    shear = Part("KA * T * cos(δ) / 1.375 * ln((a + hp) / a)", horizontal * wheel / 1.375 * spread)
    return Actions(earth=earth, live=strip.load("輪荷重", moment, shear, (k.LIVE_FACTOR,)))


def shake_parapet(
    strip: Strip,
    actions: Actions,
    fill: Backfill,
    height: float,
    weight: float,
    kh: tuple[float, float],
    edition: Edition,
) -> None:
    """Adds its inertia and the seismic earth pressure. `weight` is of a square metre; `kh` is kh and khg."""
    w = strip.w
    w.given("胸壁 1 m² の重量", "w", weight, "kN/m²")
    push = w.given("設計水平震度", "kh", kh[0]) * weight * height
    moment, shear = Part("kh * w * hp**2 / 2", push * height / 2), Part("kh * w * hp", push)
    actions.inertia = strip.load("慣性力", moment, shear, INERTIA)
    for combination, share in quake_shares(w, edition).items():
        name = "地震時土圧" if combination is Combination.D_EQ else f"組合せ{combination.mark}の地震時土圧"
        w.heading(f"胸壁の{name}", 2)
        actions.shaken_earth[combination] = strip.load(name, *_earth(w, fill, height, share * kh[1])[1:])


def _checked(w: Record, member: Member, slab: Slab, demands: Sequence[Demand]) -> WallForces:
    members = Members(w, slab.edition)
    members.check(member, demands, figure=True)
    members.finish()
    service = max((d.forces for d in demands if d.forces.for_fatigue), key=lambda f: f.moment)
    return WallForces(w, service.moment, service.shear)


def design_parapet(fill: Backfill, height: float, slab: Slab, wheel: float = WHEEL_LOAD) -> WallForces:
    """A parapet without an approach slab, on each metre."""
    strip = Strip(w := Record(slab.overrides), PARAPET)
    demands = strip.demands(parapet_actions(strip, fill, height, wheel), slab.edition)
    return _checked(w, slab.member("胸壁", "背面", durability=False), slab, demands)


class WingType(StrEnum):
    PARALLEL = "パラレル形"
    """A cantilever from the stem."""
    SIDE_WALL = "側壁形"
    """A cantilever from the heel."""


def _wing_figure(length: float, height: float, tip: float, top: float, bottom: float) -> Figure:
    """`top` and `bottom` are the earth pressure at the root."""
    wing = Drawing("側面図", downward=True).outline([(0.0, 0.0), (length, 0.0), (length, tip), (0.0, height)])
    wing.dimensions("above", 0.0, length).dimensions("left", 0.0, height).dimensions(
        "right", 0.0, tip, at=length
    )
    earth = Drawing("土圧", downward=True).line([(0.0, 0.0), (0.0, height)], "bold")
    earth.pressure(0.0, [(0.0, top), (height, bottom)], height / 2 / (bottom or 1.0), unit="kN/m²")
    return Figure("翼壁と土圧", [wing, earth])


def design_wing(
    fill: Backfill,
    kind: WingType,
    length: float,
    height: float,
    slab: Slab,
    tip_height: float | None = None,
    at_rest: bool = True,
) -> WallForces:
    """The top is level with the road, and the lower edge runs straight from `height` to `tip_height`."""
    strip = Strip(w := Record(slab.overrides), WING)
    if not length:
        w.state("翼壁", "なし")
        w.checks.append(Check.not_applicable("翼壁", "天端長が 0 で、翼壁がありません。"))
        return WallForces(w, 0.0, 0.0)
    tip = height if tip_height is None else non_negative("先端の高さ", tip_height)
    require(tip <= height, "先端の高さは、付け根の高さ以下にしてください。")
    w.heading("翼壁に働く力（付け根 1 m 当たり）")
    w.given("天端長", "l", positive("天端長", length), "m")
    w.given("付け根の高さ", "h1", positive("付け根の高さ", height), "m")
    gamma = w.given("背面土の単位体積重量", "γ", fill.gamma, "kN/m³")
    q = w.given("載荷重", "q", fill.surcharge, "kN/m²")
    if at_rest:
        pressure = w.use(k.AT_REST)
    else:
        ka, delta = coefficient_on(w, "翼壁", fill, False, None)
        pressure = w.derive("水平土圧係数", "K", "KA * cos(δ)", ka * cos(radians(delta)), "", WING)

    def thrust(h: float) -> float:
        return pressure * (q * h + gamma * h**2 / 2)

    if kind is WingType.SIDE_WALL:
        moment = Part(
            "K * (q * h1**2 / 2 + γ * h1**3 / 6)", pressure * (q * height**2 / 2 + gamma * height**3 / 6)
        )
        shear = Part("K * (q * h1 + γ * h1**2 / 2)", thrust(height))
    else:
        w.given("先端の高さ", "h2", tip, "m")
        mean = w.derive("中央の高さ", "hm", "(h1 + h2) / 2", (height + tip) / 2, "m", MECHANICS)
        root, middle, end = (
            w.derive(f"{at}の土圧合力", f"p{i}", f"K * (q * h{i} + γ * h{i}**2 / 2)", thrust(h), "kN/m", WING)
            for at, i, h in (("付け根", "1", height), ("中央", "m", mean), ("先端", "2", tip))
        )
        # The load is a parabola along the wing, for which Simpson's rule is exact.
        moment = Part("l**2 * (2 * pm + p2) / (6 * h1)", length**2 * (2 * middle + end) / (6 * height))
        shear = Part("l * (p1 + 4 * pm + p2) / (6 * h1)", length * (root + 4 * middle + end) / (6 * height))
        w.remarks.append("翼壁の断面力は付け根の高さ 1 m 当たりの平均値です。")
    w.checks.append(
        Check.at_most("片持ばりとみなせる天端長", length, _LONGEST_WING, "m", WING).as_detailing()
    )
    w.drawings.append(
        partial(
            _wing_figure,
            length,
            height,
            height if kind is WingType.SIDE_WALL else tip,
            pressure * q,
            pressure * (q + gamma * height),
        )
    )
    demands = strip.demands(Actions(earth=strip.load("土圧", moment, shear)), slab.edition)
    return _checked(w, slab.member("翼壁", "内面"), slab, demands)
