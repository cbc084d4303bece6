"""Struts, anchors and tie rods: where they are, and the springs that they give the wall."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import pairwise
from math import cos, radians, tan

from kiso_calc.core import Coefficient, DataTable, Grade, InputError, Working
from kiso_calc.core.errors import finite, non_negative, positive, require, within
from kiso_calc.core.sources import TEMPORARY_WORKS, Overrides
from kiso_calc.materials import STEEL_MODULUS, Section

SUPPORT_SOURCE = TEMPORARY_WORKS.at("p.116")
SPRING_SOURCE = TEMPORARY_WORKS.at("p.97～98")
OVERDIG = Coefficient("余掘り量", "he", 1.0, TEMPORARY_WORKS.at("p.65"), unit="m")
SLACKNESS = Coefficient("切ばりのゆるみ係数", "αs", 1.0, SPRING_SOURCE, Grade.C)
MAX_SUPPORTS = 50


class SupportKind(StrEnum):
    STRUT = "切ばり"
    ANCHOR = "アンカー"
    TIE_ROD = "タイロッド"
    RESTRUT = "盛替え"
    """Set against the structure or the backfill, so that a support above can be taken out."""


@dataclass(frozen=True)
class WallSupport:
    """One level. Supports are numbered from 1 in the order in which they are given."""

    depth: float
    kind: SupportKind = SupportKind.STRUT
    member: Section | None = None
    length: float | None = None
    """Of a strut, from wall to wall; of an anchor, its free length."""
    spacing: float | None = None
    angle: float = 0.0
    """Below the horizontal, in degrees."""
    area: float | None = None
    """mm², in place of the member's."""
    young: float = STEEL_MODULUS
    spring: float | None = None
    """Horizontal, in kN/m for each metre of wall, in place of the computed one."""
    preload: float = 0.0
    """kN along one member."""
    set_at: int | None = None
    """The stage that starts with setting it. None is the first stage at which it can be set."""
    removed_at: int | None = None
    allowable_pull: float | None = None
    """kN, of one anchor or tie rod."""
    wale: Section | None = None
    knee_brace: Section | None = None
    backfill: float | None = None
    """The depth to which the pit is filled when this support is taken out."""
    wale_count: int | None = None
    """Wales that share the reaction, without composite action."""
    corner_brace: Section | None = None
    bond_length: float | None = None
    """Of an anchor. None takes what is required."""
    tendon_perimeter: float | None = None
    """mm."""

    def __post_init__(self) -> None:
        finite("支保工の深度", self.depth)
        within("傾角", self.angle, 0, 75)
        non_negative("プレロード", self.preload)
        sizes = {"長さ": self.length, "水平間隔": self.spacing, "断面積": self.area, "ばね定数": self.spring}
        sizes |= {"腹起しの本数": self.wale_count, "定着長": self.bond_length, "周長": self.tendon_perimeter}
        for label, size in (*sizes.items(), ("ヤング係数", self.young)):
            if size is not None:
                positive(label, size)
        require(self.pulls or not self.angle, "傾角を入力できるのは、アンカーとタイロッドです。")

    @property
    def title(self) -> str:
        return f"深度 {self.depth:g} m の{self.kind}"

    @property
    def pulls(self) -> bool:
        return self.kind in (SupportKind.ANCHOR, SupportKind.TIE_ROD)

    def needed(self, value: float | None, label: str) -> float:
        if value is None:
            raise InputError(f"支保工表の{self.title}に「{label}」がありません。")
        return value

    @property
    def steel_area(self) -> float:
        """m²."""
        if self.area is not None:
            return self.area / 1e6
        if self.member is None:
            raise InputError(f"支保工表の{self.title}に「切ばり」「断面積」「ばね定数」のどれかが必要です。")
        return self.member.area

    @property
    def pitch(self) -> float:
        """The spacing, where a calculation cannot do without it."""
        return self.needed(self.spacing, "水平間隔")

    def force(self, reaction: float) -> float:
        """In one member, from a reaction for each metre of wall."""
        return reaction * self.pitch / cos(radians(self.angle))

    def axial(self, reaction: float) -> float | None:
        """`force`, or None without a spacing."""
        return None if self.spacing is None else self.force(reaction)

    def vertical(self, reaction: float) -> float:
        return reaction * tan(radians(self.angle))

    @property
    def horizontal_preload(self) -> float:
        """kN for each metre of wall."""
        return self.preload and self.preload * cos(radians(self.angle)) / self.pitch

    def stiffness(self, overrides: Overrides) -> float:
        """Horizontal, in kN/m for each metre of wall. A strut shortens from its middle."""
        if self.spring is not None:
            return self.spring
        axial = self.young * self.steel_area / self.needed(self.length, "長さ") / self.pitch
        if self.pulls:
            return axial * cos(radians(self.angle)) ** 2
        slackness = SLACKNESS.given(overrides)
        require(0 < slackness.value <= 1, f"{slackness.name}は 0 より大きく 1 以下にしてください。")
        return slackness.value * 2 * axial

    def explain_spring(self, steps: Working, number: int, overrides: Overrides, mark: str = "") -> None:
        """`mark` tells its symbols from those of another wall."""
        label, n = f"第{number}段のばね定数", number
        if self.spring is not None:
            steps.given(label, f"Ks{n}{mark}", self.spring, "kN/m/m", how="入力値")
            return
        where = {
            f"E{n}": (f"第{n}段のヤング係数", self.young, "kN/m²"),
            f"A{n}": (f"第{n}段の断面積", self.steel_area, "m²"),
            f"L{n}{mark}": (f"第{n}段の長さ", self.needed(self.length, "長さ"), "m"),
            f"s{n}": (f"第{n}段の水平間隔", self.pitch, "m"),
            f"θ{n}": (f"第{n}段の傾角", self.angle, "°"),
            "αs": (SLACKNESS.name, SLACKNESS.given(overrides).value, ""),
        }
        formula = f"{f'cos(θ{n})**2' if self.pulls else 'αs * 2'} * E{n} * A{n} / (L{n}{mark} * s{n})"
        steps.derive(
            label, f"Ks{n}{mark}", formula, self.stiffness(overrides), "kN/m/m", SPRING_SOURCE, where
        )


def spanning(supports: Sequence[WallSupport], side: float) -> tuple[WallSupport, ...]:
    """A strut of no stated length spans this side of the pit."""
    return tuple(
        replace(s, length=side)
        if s.kind is SupportKind.STRUT and s.length is None and s.spring is None
        else s
        for s in supports
    )


def main_levels(supports: Sequence[WallSupport], depth: float) -> list[WallSupport]:
    """The supports that are set on the way down, after a check of their order."""
    require(len(supports) <= MAX_SUPPORTS, f"支保工の段数が多すぎます（上限 {MAX_SUPPORTS}）。")
    for support in supports:
        require(
            -100 <= support.depth <= depth, f"{support.title}が、掘削深さ {depth:g} m の範囲にありません。"
        )
    levels = [support for support in supports if support.kind is not SupportKind.RESTRUT]
    for upper, lower in pairwise(levels):
        require(
            lower.depth - upper.depth >= 0.1, "支保工表は、上の段から順に 0.1 m 以上離して入力してください。"
        )
    require(not levels or levels[-1].depth <= depth - 0.01, "最下段の支保工は掘削底面より上にしてください。")
    return levels


def layout_remarks(levels: Sequence[WallSupport], head: float) -> Iterator[str]:
    struts = [support for support in levels if support.kind is SupportKind.STRUT]
    if struts and struts[0] is levels[0] and struts[0].depth - head > 1 + 1e-9:
        yield "第1段の腹起しは、路面覆工がある場合を除き、壁の頭部から 1 m 以内に置くのが原則です。"
    if any(strut.spacing and strut.spacing > 5 for strut in struts):
        yield "切ばりの水平間隔が標準（5 m 程度以下）より大きい段があります。"


def reaction_table(supports: Sequence[WallSupport], reactions: Sequence[float]) -> DataTable:
    """The table that the design of the bracing takes as it is."""
    rows = [
        (number, support.depth, support.kind.value, reaction, support.axial(reaction))
        for number, (support, reaction) in enumerate(zip(supports, reactions, strict=True), 1)
    ]
    return DataTable("支保工反力", ("段", "深度(m)", "種類", "反力(kN/m)", "1本当たり軸力(kN)"), rows)
