"""Effective weights of a pile, and of the soil that it replaces."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import pi
from typing import NamedTuple

from kiso_calc.core import InputError, Result, Rule, Working
from kiso_calc.core.constants import GAMMA_WATER, REINFORCED_CONCRETE, STEEL, WATER
from kiso_calc.core.sources import DOSHI_IV, ENTERED, Basis
from kiso_calc.core.steps import Column
from kiso_calc.foundation.pile import Method, Pile, PileType
from kiso_calc.ground import Profile
from kiso_calc.ground.profile.column import layer_list
from kiso_calc.ground.profile.design_ground import NO_WATER_NOTE
from kiso_calc.ground.profile.open_layers import unweighed, unweighed_rock, weighed, with_light_rock
from kiso_calc.piles.precast import wall_notes, wall_thickness

INNER_SOIL_RULE = Rule(
    "杭の有効重量 W は、押込みでは杭内部の土（ソイルセメントを含む）を原地盤の重さで含め、引抜きでは杭体のみとした",
    DOSHI_IV.at("10.5.2"),
)
_BODY_COLUMNS = (
    Column("鋼管の断面積", "As", "m²"),
    Column("コンクリートの断面積", "Ac", "m²"),
    Column("長さ", "Li", "m"),
    Column("水中部の長さ", "Lw", "m"),
)


def _ring(diameter: float, thickness_mm: float) -> float:
    thickness = thickness_mm / 1000
    if not 0 < thickness <= diameter / 2:
        raise InputError(f"杭の厚さ {thickness_mm:g} mm が径 {diameter:g} m と合いません。")
    return pi * thickness * (diameter - thickness)


def _needed(value: float | None, label: str) -> float:
    if value is None:
        raise InputError(f"杭の重量を求めるには、杭諸元に「{label}」か「杭有効重量」が必要です。")
    return value


def section_areas(pile: Pile) -> tuple[float, float]:
    """Steel and concrete in the cross-section, in m², before corrosion."""
    match pile.body:
        case PileType.RC:
            return 0.0, pi * pile.diameter**2 / 4
        case PileType.STEEL_PIPE:
            pipe = (
                _needed(pile.pipe_diameter, "鋼管径") if pile.method is Method.SOIL_CEMENT else pile.diameter
            )
            if pipe > pile.diameter:
                raise InputError("鋼管径が杭径（ソイルセメント柱径）より大きくなっています。")
            return _ring(pipe, _needed(pile.steel_thickness, "板厚")), 0.0
        case PileType.PHC:
            return 0.0, _ring(pile.diameter, _needed(wall_thickness(pile), "肉厚"))
        case PileType.SC:
            steel = _ring(pile.diameter, _needed(pile.steel_thickness, "板厚"))
            concrete = _ring(pile.diameter, _needed(wall_thickness(pile), "肉厚")) - steel
            if concrete <= 0:
                raise InputError("SC杭の肉厚（鋼管を含む）は板厚より大きくしてください。")
            return steel, concrete
    raise InputError(
        "杭の重量を求めるには、杭諸元に「板厚」（鋼管杭）、「肉厚」（PHC杭）、または「杭有効重量」が必要です。"
    )


def _is_hollow(pile: Pile) -> bool:
    return pile.effective_weight is None and pile.body is not PileType.RC


def soil_around(ground: Profile, pile: Pile) -> Profile:
    """With unknown unit weights on the safe side: soil inside a pile is a load, and soil that it replaces a relief."""
    heavy = _is_hollow(pile)
    return weighed(ground if heavy else with_light_rock(ground), heavy, unclassed=True)


class _Length(NamedTuple):
    """Areas in m², and the rest in m."""

    steel: float
    concrete: float
    length: float
    submerged: float
    top: float


@dataclass(frozen=True)
class Weights(Result):
    """In kN. Soil weights are found only when they are asked for, since pull needs none."""

    ground: Profile
    pile: Pile

    def _lengths(self, bottom: float) -> Iterator[_Length]:
        """Each section of the pile, down to that depth."""
        pile = self.pile
        for piece in pile.pieces:
            top, end = pile.head_depth + piece.top, min(pile.head_depth + piece.bottom, bottom)
            if end > top:
                submerged = (
                    0.0 if pile.water_depth is None else min(max(end - pile.water_depth, 0.0), end - top)
                )
                yield _Length(*section_areas(piece.pile), end - top, submerged, top)

    def _soil_within(self, length: _Length) -> float:
        soil = soil_around(self.ground, self.pile)
        return soil.effective_stress_between(length.top, length.top + length.length)

    @property
    def _soil_column(self) -> float:
        return soil_around(self.ground, self.pile).effective_stress_between(
            self.pile.head_depth, self.pile.tip_depth
        )

    @property
    def _hollow(self) -> bool:
        return _is_hollow(self.pile)

    @property
    def body(self) -> float:
        """W against pull."""
        given = self.pile.effective_weight
        return self.body_above(self.pile.tip_depth) if given is None else given

    def body_above(self, depth: float) -> float:
        pile = self.pile
        if pile.effective_weight is not None:
            return pile.effective_weight * (depth - pile.head_depth) / pile.length
        gamma_s, gamma_c = STEEL.given(pile.overrides).value, REINFORCED_CONCRETE.given(pile.overrides).value
        return sum(
            (gamma_s * steel + gamma_c * concrete) * length - GAMMA_WATER * (steel + concrete) * submerged
            for steel, concrete, length, submerged, _ in self._lengths(depth)
        )

    @property
    def filled(self) -> float:
        """W in push: the body and the soil inside it."""
        if not self._hollow:
            return self.body
        whole, lengths = pi * self.pile.diameter**2 / 4, self._lengths(self.pile.tip_depth)
        return self.body + sum(
            (whole - part.steel - part.concrete) * self._soil_within(part) for part in lengths
        )

    @property
    def replaced(self) -> float:
        """Ws."""
        given = self.pile.replaced_weight
        return pi * self.pile.diameter**2 / 4 * self._soil_column if given is None else given

    @property
    def _uses_soil(self) -> bool:
        return self._hollow or self.pile.replaced_weight is None

    def bases(self) -> Iterable[Basis]:
        if self.pile.effective_weight is None:
            for material, area in zip((STEEL, REINFORCED_CONCRETE), section_areas(self.pile), strict=True):
                yield from [material.given(self.pile.overrides)] * bool(area)
        if self._hollow:
            yield INNER_SOIL_RULE
        if self._uses_soil:
            yield from self.ground.estimate_bases(("γ",), self.pile.head_depth, self.pile.tip_depth)

    def remarks(self) -> Iterator[str]:
        if self._hollow:
            yield from wall_notes(self.pile)
        if self.pile.water_depth is None and (self._uses_soil or self.pile.effective_weight is None):
            yield NO_WATER_NOTE
        if self._uses_soil:
            yield from self.ground.estimate_notes(("γ", "γ'"), self.pile.head_depth, self.pile.tip_depth)
            passed = {i for i, _, _ in self.ground.spans(self.pile.head_depth, self.pile.tip_depth)}
            bounded = {*unweighed(self.ground, unclassed=True), *unweighed_rock(self.ground)}
            if blanks := sorted(bounded & passed):
                side = "最大" if self._hollow else "最小"
                yield f"{layer_list(blanks)}は γ を推定できないため、安全側に土の標準値の{side}としました。"

    def explain_body(self, steps: Working) -> None:
        pile = self.pile
        if pile.effective_weight is not None:
            steps.given("杭体の有効重量", "Wp", self.body, "kN", ENTERED)
            return
        parts = list(self._lengths(pile.tip_depth))
        steel, concrete, _, submerged, _ = parts[0]
        steps.coefficient(WATER)
        terms = []
        for material, name, symbol, area in (
            (STEEL, "鋼管の断面積（腐食前）", "As", steel),
            (REINFORCED_CONCRETE, "コンクリートの断面積", "Ac", concrete),
        ):
            if area:
                steps.coefficient(material.given(pile.overrides))
                if len(parts) == 1:
                    steps.given(name, symbol, area, "m²")
                terms.append(f"{symbol} * ({material.symbol} * L - γw * Lw)")
        if len(parts) > 1:
            rows = [(f"第{number}断面", part[:4]) for number, part in enumerate(parts, 1)]
            term = " + ".join(terms).replace("L ", "Li ")
            steps.total("杭体の有効重量", "Wp", term, _BODY_COLUMNS, rows, self.body, "kN")
            return
        where = {"L": ("杭長", pile.length, "m"), "Lw": ("水中部の長さ", submerged, "m")}
        steps.derive("杭体の有効重量", "Wp", " + ".join(terms), self.body, "kN", where=where)

    def _explain_soil_column(self, steps: Working) -> None:
        ground = soil_around(self.ground, self.pile)
        top, tip = max(self.pile.head_depth, 0.0), self.pile.tip_depth
        water = tip if ground.water_depth is None else min(max(ground.water_depth, top), tip)
        rows = [
            (f"{ground.title(i)}{side}", (weight(i), lower - upper))
            for side, weight, *reach in (
                ("", ground.gamma, top, water),
                ("水中", ground.gamma_sub, water, tip),
            )
            for i, upper, lower in ground.spans(*reach)
        ]
        columns = Column("有効単位体積重量", "γi", "kN/m³"), Column("層厚", "hi", "m")
        label = "杭頭から先端までの有効上載圧"
        steps.total(label, "Δσv'", "γi * hi", columns, rows, self._soil_column, "kN/m²")

    def explain_filled(self, steps: Working) -> None:
        pile = self.pile
        self.explain_body(steps)
        where = {"D": ("杭径", pile.diameter, "m")}
        if self._hollow:
            self._explain_soil_column(steps)
        if self._hollow and pile.segments:
            columns = Column("杭体の断面積", "Api", "m²"), Column("その区間の有効上載圧", "Δσi", "kN/m²")
            parts = enumerate(self._lengths(pile.tip_depth), 1)
            rows = [
                (f"第{n}断面", (part.steel + part.concrete, self._soil_within(part))) for n, part in parts
            ]
            inner = self.filled - self.body
            steps.total(
                "内部の土の有効重量",
                "Wi",
                "(π * D**2 / 4 - Api) * Δσi",
                columns,
                rows,
                inner,
                "kN",
                None,
                where,
            )
            steps.derive("杭と内部の土の有効重量", "W", "Wp + Wi", self.filled, "kN")
        elif self._hollow:
            where["Ap"] = "杭体の断面積", sum(section_areas(pile)), "m²"
            formula = "Wp + (π * D**2 / 4 - Ap) * Δσv'"
            steps.derive("杭と内部の土の有効重量", "W", formula, self.filled, "kN", where=where)
        else:
            steps.derive("杭有効重量", "W", "Wp", self.filled, "kN")

    def explain(self, steps: Working) -> None:
        self.explain_filled(steps)
        if self.pile.replaced_weight is None:
            if not self._hollow:
                self._explain_soil_column(steps)
            where = {"D": ("杭径", self.pile.diameter, "m")}
            steps.derive("置換土有効重量", "Ws", "π * D**2 / 4 * Δσv'", self.replaced, "kN", where=where)
        else:
            steps.given("置換土有効重量", "Ws", self.replaced, "kN", ENTERED)
