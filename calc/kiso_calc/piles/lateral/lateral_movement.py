"""Whether an abutment on soft ground may be pushed forward by its embankment (道示Ⅳ H29 8.6)."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import fsum

from kiso_calc.core import Check, InputError, Need, Quantity, Result, Topic, Working
from kiso_calc.core.errors import non_negative, positive
from kiso_calc.core.sources import DOSHI_IV, Basis
from kiso_calc.core.steps import Column
from kiso_calc.ground import Profile
from kiso_calc.ground.profile.bearing_layer import bearing_strata
from kiso_calc.ground.profile.column import layer_list
from kiso_calc.piles.axial.consolidation import is_soft_clay
from kiso_calc.piles.left_out import LeftOut, necessity

MOVEMENT_SOURCE = DOSHI_IV.at("8.6")
MOVEMENT_LIMIT = 1.2
_SOFT_N = 6.0
_SOFT_QU = 120.0
_NO_SOFT_LAYER = "N値 6 以下または qu 120 kN/m² 以下の粘性土層がありません。"


@dataclass(frozen=True)
class Embankment:
    """The embankment and the abutment that holds it. Lengths in m."""

    gamma: float
    height: float
    abutment_length: float
    """A, along the bridge."""
    abutment_width: float
    foundation_width: float
    """b: the sum of the widths of the piles across the bridge."""
    foundation_depth: float
    """ℓ: how deep they are embedded."""
    has_countermeasure: bool = False
    """One that is designed elsewhere, such as improved ground."""

    def __post_init__(self) -> None:
        positive("盛土の単位体積重量", self.gamma)
        non_negative("盛土高", self.height)
        positive("橋台長", self.abutment_length)
        positive("橋台幅", self.abutment_width)
        positive("基礎体の幅の総和", self.foundation_width)
        positive("基礎根入れ長", self.foundation_depth)


@dataclass(frozen=True)
class LateralMovement(Result):
    site: Embankment
    soft_thickness: float
    cohesion: float | None
    """The mean of the soft layers; None if there are none."""
    layers: Sequence[tuple[str, float, float]] = ()
    """Title, thickness and c of each, when they come from a soil table."""
    rests_on: Sequence[Basis] = ()
    estimates: Sequence[str] = ()

    @property
    def factors(self) -> tuple[float, float, float]:
        site, depth = self.site, self.soft_thickness
        widths = site.foundation_width / site.abutment_width
        return depth / site.foundation_depth, widths, min(depth / site.abutment_length, 3.0)

    @property
    def value(self) -> float:
        """I."""
        first, second, third = self.factors
        return (
            first * second * third * self.site.gamma * self.site.height / self.cohesion
            if self.cohesion
            else 0.0
        )

    def quantities(self) -> Iterator[Quantity]:
        yield Quantity("側方移動判定値", "I", self.value)
        yield necessity(self.cohesion is not None, _NO_SOFT_LAYER * (self.cohesion is None))
        yield Quantity("軟弱層の厚さ", "D", self.soft_thickness, "m")
        yield Quantity(
            "軟弱層の平均粘着力", "c", self.cohesion, "kN/m²", "" if self.cohesion else "軟弱層がありません。"
        )
        for i, (name, factor) in enumerate(
            zip(("軟弱層厚", "基礎体抵抗幅", "橋台長"), self.factors, strict=True), 1
        ):
            yield Quantity(f"{name}の補正係数", f"μ{i}", factor)

    def checks(self) -> Iterable[Check]:
        # 1.2 itself fails, also when rounding leaves it a hair below.
        safe = round(self.value, 9) < MOVEMENT_LIMIT
        why = f"I = {self.value:.4g} は 1.2 {'未満で、おそれなし' if safe else '以上で、対策工の検討が必要'}"
        if self.cohesion is None:
            why = f"対象外：{_NO_SOFT_LAYER}"
        if not safe and self.site.has_countermeasure:
            remedy = "対策工の効果を別に照査し、その計算書を確認表に書いてください。"
            return [Check.not_made("側方移動", f"{why}です。", remedy)]
        return [Check.condition("側方移動", safe, why, MOVEMENT_SOURCE)]

    def covers(self) -> Iterable[str]:
        return [Topic.LATERAL_MOVEMENT]

    def bases(self) -> Iterable[Basis]:
        return self.rests_on

    def remarks(self) -> Iterator[str]:
        yield from self.estimates
        if self.site.foundation_width > self.site.abutment_width:
            yield "基礎体の幅の総和が橋台幅を超えています。橋軸直角方向に並ぶ 1 列の合計か確認してください。"

    def explain(self, steps: Working) -> None:
        site, source = self.site, MOVEMENT_SOURCE
        if self.cohesion is None:
            steps.given("軟弱層の厚さ", "D", 0.0, "m", source, "軟弱層なし")
            return
        if self.layers:
            columns = Column("層厚", "hi", "m"), Column("粘着力", "ci", "kN/m²")
            rows = [(title, (thickness, c)) for title, thickness, c in self.layers]
            thicknesses = [(title, values[:1]) for title, values in rows]
            steps.total("軟弱層の厚さ", "D", "hi", columns[:1], thicknesses, self.soft_thickness, "m", source)
            steps.total("軟弱層の平均粘着力", "c", "hi * ci / D", columns, rows, self.cohesion, "kN/m²")
        else:
            steps.given("軟弱層の厚さ", "D", self.soft_thickness, "m", source)
            steps.given("軟弱層の平均粘着力", "c", self.cohesion, "kN/m²")
        where = {
            "l": ("基礎根入れ長", site.foundation_depth, "m"),
            "b": ("基礎体の幅の総和", site.foundation_width, "m"),
            "B": ("橋台幅", site.abutment_width, "m"),
            "A": ("橋台長", site.abutment_length, "m"),
            "γ": ("盛土の単位体積重量", site.gamma, "kN/m³"),
            "h": ("盛土高", site.height, "m"),
        }
        first, second, third = self.factors
        steps.derive("軟弱層厚の補正係数", "μ1", "D / l", first, "", source, where)
        steps.derive("基礎体抵抗幅の補正係数", "μ2", "b / B", second, "", source, where)
        steps.derive("橋台長の補正係数", "μ3", "min(D / A, 3)", third, "", source, where)
        steps.derive("側方移動判定値", "I", "μ1 * μ2 * μ3 * γ * h / c", self.value, "", source, where)


def lateral_movement_index(site: Embankment, soft_thickness: float, cohesion: float) -> LateralMovement:
    """I = μ1·μ2·μ3·γh/c (道示Ⅳ H29 8.6).

    >>> lateral_movement_index(Embankment(20, 6, 5, 12, 3, 20), 10, 15).value
    2.0
    """
    return LateralMovement(site, non_negative("軟弱層の厚さ", soft_thickness), positive("粘着力", cohesion))


def soft_layers(ground: Profile) -> list[int]:
    """Clay of N ≤ 6 or qu ≤ 120 kN/m² (静岡市 3.4.3). A layer without a class cannot be told, unless it is firm."""
    for i, layer in enumerate(ground.layers):
        if layer.kind is None and (layer.n is None or layer.n <= _SOFT_N):
            ground.kind(i)
    return [i for i in range(len(ground.layers)) if is_soft_clay(ground, i, _SOFT_N, _SOFT_QU)]


def movement_needs(ground: Profile) -> Iterator[Need]:
    """Of a structure that holds back a fill."""
    if soft := [i for i in range(len(ground.layers)) if is_soft_clay(ground, i, _SOFT_N, _SOFT_QU)]:
        trigger = f"{layer_list(soft)}は軟弱な粘性土です。KISO_LATERAL_MOVEMENT で判定します。"
        yield Need.of_site(Topic.LATERAL_MOVEMENT, trigger)


def without_embankment(ground: Profile, height: float | None) -> LeftOut | None:
    """The finding that needs no sizes of the abutment, if there is one."""
    if not soft_layers(ground):
        return LeftOut(Topic.LATERAL_MOVEMENT, _NO_SOFT_LAYER)
    if height is None:
        remedy = "橋台と盛土の条件を入力してください。偏土圧を受けない場合は「盛土高」を 0 にします。"
        return LeftOut(Topic.LATERAL_MOVEMENT, "軟弱層がありますが、盛土高が空欄です。", remedy)
    return LeftOut(Topic.LATERAL_MOVEMENT, "前後の地盤高に差がありません。") if height == 0 else None


def without_cohesion(ground: Profile) -> LeftOut | None:
    """A borehole seldom tells c of soft clay, and that alone must not stop a whole workbook."""
    try:
        for i in soft_layers(ground):
            ground.cohesion(i)
    except InputError as error:
        reason = "軟弱層の粘着力が決まりません。"
        return LeftOut(Topic.LATERAL_MOVEMENT, reason, str(error), [("側方移動判定値", "I")])
    return None


def bearing_depth(ground: Profile) -> float:
    """The top of the first bearing stratum under soft clay. No foundation is shorter, so as ℓ it is safe."""
    soft = ground.bottoms[soft_layers(ground)[0]]
    return next((stratum.top for stratum in bearing_strata(ground) if stratum.top >= soft), soft)


def lateral_movement(ground: Profile, site: Embankment) -> LateralMovement:
    """I with every clay layer of N ≤ 6 or qu ≤ 120 kN/m² as the soft ground. A blank qu is 2c."""
    soft = soft_layers(ground)
    if not soft:
        return LateralMovement(site, 0.0, None)
    layers = [(ground.title(i), ground.layers[i].thickness, ground.cohesion(i)) for i in soft]
    depth = fsum(thickness for _, thickness, _ in layers)
    cohesion = positive("軟弱層の粘着力", fsum(thickness * c for _, thickness, c in layers) / depth)
    spans = [(ground.tops[i], ground.bottoms[i]) for i in soft]
    bases = [basis for span in spans for basis in ground.estimate_bases(("c",), *span)]
    notes = [note for span in spans for note in ground.estimate_notes(("c",), *span)]
    return LateralMovement(site, depth, cohesion, layers, bases, notes)
