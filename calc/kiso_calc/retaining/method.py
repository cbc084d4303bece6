"""Which method a wall is designed by, and its least members and embedment (仮設構造物工指針 p.28)."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from math import inf

from kiso_calc.core import Check, Coefficient, Quantity, Result, Rule, Working
from kiso_calc.core.errors import positive
from kiso_calc.core.sources import TEMPORARY_WORKS, Basis, Overrides
from kiso_calc.ground import Profile, SoilKind
from kiso_calc.materials import SheetPile, find_section, find_sheet_pile
from kiso_calc.retaining.pressures.apparent import SHALLOW
from kiso_calc.retaining.section import EFFICIENCIES, WallSection

METHOD_SOURCE = TEMPORARY_WORKS.at("p.28")
CANTILEVER_LIMITS = TEMPORARY_WORKS.at("p.150～151")
STRUTTED_MEMBERS = TEMPORARY_WORKS.at("p.65")
EMBEDMENT_SOURCE = TEMPORARY_WORKS.at("p.87")
SOFT_RULE = Rule(
    "軟弱層が掘削底面にあるか、掘削範囲か最小根入れの範囲の大部分を占めるとき軟弱地盤とした", METHOD_SOURCE
)
SOFT_SHARE = METHOD_SOURCE.unconfirmed("軟弱地盤とする軟弱層の割合", "rs", 0.5)
DEEPEST = 30.0
"""The guideline's own range, in m."""
LEAST_EMBEDMENTS = {
    "親杭横矢板": Coefficient("最小根入れ長", "Lmin", 1.5, EMBEDMENT_SOURCE, unit="m", case="親杭横矢板"),
    "連続壁": Coefficient("最小根入れ長", "Lmin", 3.0, EMBEDMENT_SOURCE, unit="m", case="鋼矢板など"),
    "自立式": Coefficient("最小根入れ長", "Lmin", 3.0, CANTILEVER_LIMITS, unit="m", case="自立式"),
}


class Method(StrEnum):
    CHANG = "弾性床上のはり理論"
    SMALL = "小規模土留め設計法"
    CONVENTIONAL = "慣用法"
    STAGED = "弾塑性法"


def least_embedment(depth: float, *, supported: bool, soldier: bool) -> Coefficient:
    if supported:
        return LEAST_EMBEDMENTS["親杭横矢板" if soldier else "連続壁"]
    least = LEAST_EMBEDMENTS["自立式"]
    return replace(least, value=min(depth, least.value))


def least_member(depth: float, *, supported: bool, soldier: bool) -> tuple[str, bool]:
    """The least member, and whether the standard requires it rather than advises it."""
    if depth > SHALLOW or (depth == SHALLOW and not supported):
        return "H-300×300" if soldier else "Ⅲ型", not supported
    return "H-150×150" if soldier else "Ⅱ型", False


def member_check(section: WallSection, depth: float, *, supported: bool) -> tuple[Check, str]:
    """The check of the least member, and a note where one that is only advised is not met."""
    name = "最小部材"
    if not section.is_light:
        return Check.not_applicable(name, "鋼矢板と親杭の規定です。"), ""
    least, required = least_member(depth, supported=supported, soldier=bool(section.soldier))
    if section.soldier:
        met = section.soldier.covers(find_section(least))
    else:
        # A hat pile loses nothing at its joints, where the U pile that the rule names does.
        hat = isinstance(section.member, SheetPile) and section.member.hat
        share = EFFICIENCIES["U形鋼矢板"][1].value if hat else 1.0
        met = section.modulus >= share * find_sheet_pile(least).zx * (1 - 1e-9)
    if required or met:
        source = STRUTTED_MEMBERS if supported else CANTILEVER_LIMITS
        return Check.condition(name, met, f"{least} 以上。", source).as_detailing(), ""
    advice = f"壁体には、一般に {least} 以上が使われています。"
    return Check.not_applicable(name, f"{least} 以上は目安です。"), advice


def is_soft(ground: Profile, depth: float, share: float) -> bool:
    """Soil with N ≦ 2 or clay with c ≦ 20 kN/m²: at the base, or a share of the cut or of the least embedment."""

    def soft_to(i: int, top: float) -> float:
        layer = ground.layers[i]
        if layer.n is not None and layer.n <= 2:
            return inf
        if ground.kind(i) is not SoilKind.CLAY or (spare := 20 - ground.cohesion(i, top)) < 0:
            return -inf
        return top + spare / layer.c_gradient if layer.c_gradient else inf

    def mostly(top: float, bottom: float) -> bool:
        soft = sum(
            max(min(soft_to(i, a), b) - a, 0.0) for i, a, b in ground.spans(top, min(bottom, ground.depth))
        )
        return soft >= share * (bottom - top) - 1e-9

    return (
        soft_to(ground.index_at(depth), depth) >= depth or mostly(0, depth) or mostly(depth, depth + SHALLOW)
    )


@dataclass(frozen=True)
class MethodChoice(Result):
    ground: Profile
    depth: float
    supported: bool
    soft: bool
    judged: bool
    """Softness was judged from the soil table."""
    needs_displacement: bool = False
    share: Coefficient = SOFT_SHARE

    @property
    def height(self) -> float:
        """What the wall retains: water that stands on the ground counts."""
        return self.depth - min(self.ground.water_depth or 0.0, 0.0)

    @property
    def _limits(self) -> tuple[float, float]:
        """In soft and in firm ground."""
        return (8.0, 10.0) if self.supported else (3.0, 4.0)

    @property
    def limit(self) -> float:
        """The greatest depth of a cantilever wall, or of the conventional method."""
        in_soft, in_firm = self._limits
        return in_soft if self.soft else in_firm

    @property
    def method(self) -> Method | None:
        """None for a cantilever wall that is too deep."""
        if not self.supported:
            return Method.CHANG if self.height <= self.limit else None
        if self.height > self.limit or self.needs_displacement:
            return Method.STAGED
        return Method.CONVENTIONAL if self.depth > SHALLOW else Method.SMALL

    @property
    def beyond(self) -> str:
        """Why the hand method does not apply; empty if it does."""
        if self.height <= self.limit:
            return ""
        what, advice = ("慣用法", "弾塑性法") if self.supported else ("自立式", "切ばり式など")
        ground, water = (
            "軟弱地盤で" if self.soft else "",
            "（地表面より上の水深を含む）" if self.height > self.depth else "",
        )
        return f"掘削深さ{water}が{what}の適用範囲（{ground}{self.limit:g} m 以下）を超えています。{advice}で検討してください。"

    def range_doubts(self) -> Iterator[Check]:
        """Of a wall that is designed by the hand method."""
        if self.beyond:
            yield Check.not_made(f"{'慣用法' if self.supported else '自立式'}の適用範囲", self.beyond)

    def checks(self) -> Iterator[Check]:
        if self.supported and self.height > DEEPEST:
            why = f"掘削深さが指針の適用範囲（{DEEPEST:g} m 程度まで）を超えています。"
            yield Check.not_made("指針の適用範囲", why, "大深度の土留めの基準で確かめてください。")

    def quantities(self) -> Iterator[Quantity]:
        yield Quantity("設計手法", "", self.method, "", self.beyond)
        yield Quantity("地盤の区分", "", "軟弱地盤" if self.soft else "良質地盤")
        yield Quantity("適用限界の掘削深さ", "", self.limit, "m", "慣用法の限界。" if self.supported else "")
        for kind, soldier in (("鋼矢板", False), ("親杭", True)):
            member, required = least_member(self.depth, supported=self.supported, soldier=soldier)
            least = least_embedment(self.depth, supported=self.supported, soldier=soldier)
            yield Quantity(f"{kind}の最小部材", "", member, "", "" if required else "目安。")
            yield Quantity(f"{kind}の最小根入れ長", "", least.value, "m")

    def bases(self) -> Iterator[Basis]:
        # Softness decides nothing outside the band between its two limits.
        low, high = self._limits
        if self.judged and low < self.height <= high:
            yield from (SOFT_RULE, self.share)

    def remarks(self) -> Iterator[str]:
        if self.judged:
            yield from self.ground.estimate_notes(("c",), 0, self.depth + 1e-3)

    def explain_limit(self, steps: Working) -> None:
        steps.given("掘削深さ", "H", self.depth, "m")
        how = "N ≦ 2 の土と c ≦ 20 kN/m² の粘性土を軟弱層とする" if self.judged else "入力値"
        steps.given("地盤の区分", "", "軟弱地盤" if self.soft else "良質地盤", "", METHOD_SOURCE, how)
        steps.given("適用限界の掘削深さ", "", self.limit, "m", METHOD_SOURCE)

    def explain(self, steps: Working) -> None:
        self.explain_limit(steps)
        steps.given("設計手法", "", self.method or "適用範囲外", "", METHOD_SOURCE)


def choose_method(
    ground: Profile,
    depth: float,
    supported: bool,
    soft: bool | None = None,
    needs_displacement: bool = False,
    overrides: Overrides | None = None,
) -> MethodChoice:
    """The method for a depth and kind of support (仮設構造物工指針 p.28)."""
    ground = ground.using(ground.water_depth, None)
    ground.require_depth(positive("掘削深さ", depth), "掘削底面")
    share = SOFT_SHARE.given(overrides or {})
    found = is_soft(ground, depth, share.value) if soft is None else soft
    return MethodChoice(ground, depth, supported, found, soft is None, needs_displacement, share)
