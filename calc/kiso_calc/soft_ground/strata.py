"""The ground under an embankment as consolidation sees it: thin pieces that compress, and strata that drain."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from math import ceil, sqrt

from kiso_calc.core import InputError, Scalar, Working
from kiso_calc.core.errors import require
from kiso_calc.core.numeric import spaced
from kiso_calc.core.steps import Column
from kiso_calc.ground import Profile, SoilKind
from kiso_calc.soft_ground.embankment import SOFT_GROUND
from kiso_calc.soft_ground.rate import CM2_PER_M2
from kiso_calc.soft_ground.settlement import (
    Curve,
    SettlementMethod,
    settlement_by_cc,
    settlement_by_mv,
    settlement_by_void_ratio,
    void_ratio_at,
)

MAX_PIECES = 600
THIN_DRAIN = 0.5
"""m. Our own threshold of a doubt: one seam can make a clay consolidate four times as fast."""
_PERVIOUS = (SoilKind.SAND, SoilKind.GRAVEL)


@dataclass(frozen=True)
class Piece:
    ground: Profile
    layer: int
    top: float
    bottom: float
    method: SettlementMethod
    curve: Curve

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def overburden(self) -> float:
        return self.ground.effective_stress(self.middle)

    def settlement(self, increase: float) -> Scalar:
        layer, thickness, p0 = self.ground.layers[self.layer], self.bottom - self.top, self.overburden
        try:
            if self.method is SettlementMethod.CURVE:
                return settlement_by_void_ratio(
                    thickness, *(void_ratio_at(self.curve, p) for p in (p0, p0 + increase))
                )
            if self.method is SettlementMethod.MV:
                return settlement_by_mv(thickness, layer.mv or 0.0, increase)
            require(layer.void_ratio is not None, "Cc 法には「間隙比」が必要です。")
            cc, void_ratio = layer.compression_index or 0.0, layer.void_ratio or 0.0
            return settlement_by_cc(
                thickness, cc, void_ratio, p0, increase, layer.yield_stress, layer.swelling_index
            )
        except InputError as error:
            raise InputError(f"地層表の{self.ground.title(self.layer)}：{error}") from None

    def term(self, increase: float) -> tuple[str, dict[str, float]]:
        """The formula of its settlement in a sum over pieces, and the values of the symbols."""
        layer, p0 = self.ground.layers[self.layer], self.overburden
        values = {"H": self.bottom - self.top, "p0": p0, "Δp": increase}
        if self.method is SettlementMethod.CURVE:
            before, after = (void_ratio_at(self.curve, p) for p in (p0, p0 + increase))
            return "1000 * h * (e0 - e) / (1 + e0)", values | {"e0": before, "e": after}
        if self.method is SettlementMethod.MV:
            return "1000 * h * mv * Δp", values | {"mv": layer.mv or 0.0}
        values |= {"e0": layer.void_ratio or 0.0, "Cc": layer.compression_index or 0.0}
        if (layer.yield_stress or 0.0) <= p0:
            return "1000 * h * Cc * log10((p0 + Δp) / p0) / (1 + e0)", values
        values |= {"Cs": layer.swelling_index or 0.0, "pc": layer.yield_stress or 0.0}
        change = "Cs * log10(min(p0 + Δp, pc) / p0) + Cc * log10(max(p0 + Δp, pc) / pc)"
        return f"1000 * h * ({change}) / (1 + e0)", values


def _method(
    ground: Profile, i: int, curve: Curve, wanted: SettlementMethod | None
) -> SettlementMethod | None:
    """None for a layer that does not settle."""
    layer = ground.layers[i]
    data = {
        SettlementMethod.CURVE: curve or None,
        SettlementMethod.CC: layer.compression_index,
        SettlementMethod.MV: layer.mv,
    }
    if usable := [method for method, value in data.items() if value and wanted in (None, method)]:
        return usable[0]
    # A 0 says that the layer does not settle, but never hides the constants of another method.
    zeros = [method for method, value in data.items() if value == 0]
    if zeros and (wanted in zeros or not any(data.values())):
        return None
    if ground.kind(i) is SoilKind.CLAY:
        raise ground.missing(
            i, wanted or "e-logp 曲線、Cc、mv", "沈下を見込まない粘性土は mv に 0 を入力します。"
        )
    return None


def pieces_of(
    ground: Profile, curves: Mapping[int, Curve], method: SettlementMethod | None, thickest: float
) -> list[Piece]:
    pieces: list[Piece] = []
    for i, layer in enumerate(ground.layers):
        if chosen := _method(ground, i, curves.get(i, ()), method):
            count = max(ceil(layer.thickness / thickest - 1e-9), 1)
            require(
                len(pieces) + count <= MAX_PIECES,
                f"分割数が上限 {MAX_PIECES} を超えます。分割厚を大きくしてください。",
            )
            edges = spaced(ground.tops[i], ground.bottoms[i], count)
            pieces += [
                Piece(ground, i, top, bottom, chosen, curves.get(i, ())) for top, bottom in pairwise(edges)
            ]
    require(bool(pieces), "沈下する層がありません。地層表に Cc と間隙比、または mv を入力してください。")
    return pieces


@dataclass(frozen=True)
class Stratum:
    """Adjacent settling clays, converted to the cv of the first."""

    ground: Profile
    cvs: Mapping[int, float]
    faces: int
    """How many of its two faces drain."""

    @property
    def cv(self) -> float:
        return next(iter(self.cvs.values()))

    @property
    def thickness(self) -> float:
        return sum(self.ground.layers[i].thickness * sqrt(self.cv / cv) for i, cv in self.cvs.items())

    @property
    def time_factor_per_day(self) -> float:
        return self.cv / CM2_PER_M2 / (self.thickness / self.faces) ** 2

    def explain(self, steps: Working) -> None:
        steps.given("基準の圧密係数", "cv0", self.cv, "cm²/日")
        columns = Column("層厚", "hi", "m"), Column("圧密係数", "cvi", "cm²/日")
        rows = [(self.ground.title(i), (self.ground.layers[i].thickness, cv)) for i, cv in self.cvs.items()]
        steps.total("換算層厚", "H'", "hi * sqrt(cv0 / cvi)", columns, rows, self.thickness, "m", SOFT_GROUND)
        label = f"排水距離（{'両面' if self.faces == 2 else '片面'}排水）"
        steps.derive(label, "Hd", f"H' / {self.faces}", self.thickness / self.faces, "m", SOFT_GROUND)
        steps.derive(
            "1 日当たりの時間係数", "Tv1", "cv0 / (100 * Hd)**2", self.time_factor_per_day, "", SOFT_GROUND
        )


def thin_drains(ground: Profile, strata: Sequence[Stratum]) -> list[int]:
    """The sands inside the table that a stratum drains into, and that are too thin to be taken as continuous."""
    touched = {i for stratum in strata for i in (min(stratum.cvs) - 1, max(stratum.cvs) + 1)}
    thin = []
    for pervious, group in groupby(range(len(ground.layers)), lambda i: ground.layers[i].kind in _PERVIOUS):
        run = list(group)
        inside = run[0] > 0 and run[-1] + 1 < len(ground.layers)
        thickness = ground.bottoms[run[-1]] - ground.tops[run[0]]
        if pervious and inside and thickness < THIN_DRAIN - 1e-9 and touched.intersection(run):
            thin += run
    return thin


def strata_of(ground: Profile, pieces: Sequence[Piece], faces: int | None) -> Iterator[Stratum]:
    """A face drains at the surface and against sand or gravel; the end of the soil table does not."""
    settling = {piece.layer for piece in pieces if ground.kind(piece.layer) is SoilKind.CLAY}

    def drains(i: int) -> bool:
        return i < 0 or (i < len(ground.layers) and ground.kind(i) in _PERVIOUS)

    for settles, group in groupby(range(len(ground.layers)), settling.__contains__):
        if settles:
            cvs = {i: ground.layers[i].cv or 0.0 for i in group}
            for i, cv in cvs.items():
                if not cv:
                    raise ground.missing(i, "cv")
            count = faces or drains(min(cvs) - 1) + drains(max(cvs) + 1)
            require(
                count > 0,
                f"{ground.title(min(cvs))}の上下に排水層がありません。「排水条件」を指定してください。",
            )
            yield Stratum(ground, cvs, count)
