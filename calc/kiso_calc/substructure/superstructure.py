"""What the girders put on an abutment or a pier."""

from collections.abc import Iterator
from dataclasses import dataclass

from kiso_calc.core import Check, Coefficient
from kiso_calc.core.errors import non_negative, require
from kiso_calc.ground.seismic.coefficients import LEAST_KH
from kiso_calc.substructure import coefficients as k
from kiso_calc.substructure.combinations import Actions
from kiso_calc.substructure.forces import Force, Group, Ledger, entered, push

SNOW = (k.SNOW_FACTOR,)
_USUAL_SHARES = (0.5, 8.0)
"""Of the dead reaction: from what even a movable pier takes at level 2, to three spans held at their end."""


@dataclass(frozen=True)
class Superstructure:
    """The reactions on the seat, in kN, and the earthquake."""

    dead: float
    live: float
    kh: float
    shared_weight: float | None = None
    """The weight whose inertia along the bridge comes to this support."""
    bearing_friction: float | None = None
    """Of a movable bearing, which passes on no more than its friction."""
    thermal: float = 0.0
    snow: float = 0.0
    ploughed: bool = False
    grade: float = 0.0
    """Of bearings that are not level, in per cent. Their reactions then push along the bridge too."""

    def __post_init__(self) -> None:
        for label, value in (("死荷重反力", self.dead), ("活荷重反力", self.live), ("雪荷重反力", self.snow)):
            non_negative(label, value)
        non_negative("設計水平震度", self.kh)
        non_negative("支承面の勾配", self.grade)
        require(
            (self.shared_weight is None) != (self.bearing_friction is None),
            "固定支承では「分担重量」を、可動支承では「支承の摩擦係数」を、どちらか一方だけ入力してください。",
        )

    @property
    def seismic_snow(self) -> float:
        return self.snow if self.ploughed else self.snow / 2

    def with_snow(self, weight: float) -> float:
        """A share of the girders, and the snow that lies on it in an earthquake."""
        return weight * (1 + self.seismic_snow / self.dead) if self.dead else weight

    def inertia(self, kh: float, weight: float, y: float) -> Force:
        where = {"kh": kh, "Wu": weight, "Rs": self.seismic_snow, "Rd": self.dead}
        formula = "kh * Wu * (1 + Rs / Rd)" if self.snow and self.dead else "kh * Wu"
        return push("上部構造の慣性力", kh * self.with_snow(weight), y, formula, where)

    def along_bridge(self, y: float) -> Force:
        if self.bearing_friction is None:
            return self.inertia(self.kh, self.shared_weight or 0.0, y)
        where = {"μ": self.bearing_friction, "Rd": self.dead, "Rs": self.seismic_snow}
        value = self.bearing_friction * (self.dead + self.seismic_snow)
        return push("可動支承の摩擦力", value, y, "μ * (Rd + Rs)" if self.snow else "μ * Rd", where)

    def vertical_actions(self, ledger: Ledger, x: float) -> Actions:
        """The reactions, which act at x (林道橋 8-12-7 for snow)."""
        actions = Actions(always=ledger.group("死荷重反力", [entered("死荷重反力", self.dead, x)]))
        actions.live = ledger.group(
            "活荷重反力", [entered("活荷重反力", self.live, x)], factors=(k.LIVE_FACTOR,)
        )
        actions.snow = ledger.group("雪荷重", [entered("雪荷重反力", self.snow, x)], factors=SNOW)
        actions.ploughed = self.ploughed
        if self.ploughed and self.snow:
            ledger.w.bases.append(k.PLOUGHED_SNOW)
            actions.seismic_snow = actions.snow
        else:
            half = Force("地震時の雪荷重反力", self.seismic_snow, "Rs / 2", {"Rs": self.snow}, x)
            actions.seismic_snow = ledger.group("地震時の雪荷重", [half], factors=SNOW, source=k.SNOW)
        return actions

    def add_thrust(self, ledger: Ledger, actions: Actions, y: float) -> None:
        """What the reactions push along the bridge on sloping bearings (林道橋 8-15-4 6 2))."""
        if not self.grade:
            return

        def thrust(name: str, reaction: float, factor: Coefficient) -> list[Group]:
            where = {"R": reaction, "ig": self.grade}
            force = push(f"{name}の水平成分", reaction * self.grade / 100, y, "R * ig / 100", where)
            return ledger.group(force.name, [force], factors=(factor,), source=k.GRADE)

        actions.always = actions.always + thrust("死荷重反力", self.dead, k.PERMANENT_FACTOR)
        actions.live = actions.live + thrust("活荷重反力", self.live, k.LIVE_FACTOR)
        actions.snow = actions.snow + thrust("雪荷重反力", self.snow, k.SNOW_FACTOR)
        actions.seismic_snow = actions.seismic_snow + thrust(
            "地震時の雪荷重反力", self.seismic_snow, k.SNOW_FACTOR
        )


def weightless_doubts(upper: Superstructure, transverse_weight: float | None = None) -> Iterator[Check]:
    """Girders that stand on a support push it in an earthquake, by a weight like that which it carries."""
    least, most = _USUAL_SHARES
    shares = {"分担重量": upper.shared_weight, "支承の摩擦係数": upper.bearing_friction}
    for label, value in (shares | {"直角方向の分担重量": transverse_weight}).items():
        if upper.dead and value == 0:
            reason = f"死荷重反力がありますが、「{label}」が 0 で、地震時の水平力が伝わりません。"
            yield Check.not_made("上部構造の慣性力", reason, "支承の条件に合う値を入力してください。")
        elif upper.dead and value and label != "支承の摩擦係数" and not least <= value / upper.dead <= most:
            reason = f"「{label}」が死荷重反力の {value / upper.dead:.2g} 倍で、通常の {least:g}～{most:g} 倍を外れます。"
            yield Check.not_made(f"{label}と死荷重反力", reason, "両方の桁と単位を確認してください。")


def kh_doubts(coefficients: dict[str, float | None]) -> Iterator[Check]:
    """`coefficients` are those of level 1, by their labels."""
    for label, kh in coefficients.items():
        if kh is not None and kh < LEAST_KH - 1e-9:
            reason = f"「{label}」の {kh:g} は、下限の {LEAST_KH:g} を下回ります（{k.LEAST_KH_SOURCE}）。"
            yield Check.not_made(f"{label}の下限", reason, "KISO_SEISMIC の値を入力してください。")
