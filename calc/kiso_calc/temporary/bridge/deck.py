"""What a temporary bridge or a road decking is made of, and the factors on its loads."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from kiso_calc.core import Coefficient, Scalar, Working
from kiso_calc.core.errors import non_negative, positive, require, within
from kiso_calc.core.sources import CHUGOKU, TEMPORARY_WORKS, Overrides
from kiso_calc.materials import BoltKind, Section, SteelGrade
from kiso_calc.materials.allowable import STANDARD_INCREASE
from kiso_calc.temporary.spacing import bays

LIVE_LOADS = TEMPORARY_WORKS.at("2-3-3")
IMPACT = TEMPORARY_WORKS.at("2-3-4")
PUBLIC_IMPACT = CHUGOKU.at("第5章 5-4")
PANEL_IMPACT = 0.4


class Use(StrEnum):
    WORKS = "工事用仮橋"
    PUBLIC = "一般供用仮橋"
    DECKING = "路面覆工"


class Traffic(StrEnum):
    A = "A活荷重"
    B = "B活荷重"
    NONE = "なし"


class Heading(StrEnum):
    """How a vehicle travels with respect to the girders."""

    ALONG = "平行"
    ACROSS = "直角"


class Panel(StrEnum):
    STEEL = "鋼製"
    PAVED = "鋼製舗装付"
    COMPOSITE = "鋼・コンクリート合成"


PANEL_WEIGHTS: Mapping[tuple[Panel, int], Coefficient] = {
    (panel, length): Coefficient(
        "覆工板の重量",
        "wp",
        weight,
        TEMPORARY_WORKS.at("2-11-3"),
        unit="kN/m²",
        case=f"{panel}、長さ {length} m",
    )
    for panel, weights in zip(Panel, ((2.0, 2.0), (2.5, 2.6), (2.8, 3.3)), strict=True)
    for length, weight in zip((2, 3), weights, strict=True)
}


@dataclass(frozen=True)
class Deck:
    """Panels on girders, and the bearers that take the girders to the piles. Lengths are in m."""

    use: Use
    span: float
    width: float
    """Across the girders."""
    girder: Section
    bearer: Section
    traffic: Traffic
    spans: int = 2
    girder_spacing: float = 2.0
    pile_spacing: float = 2.0
    heading: Heading = Heading.ALONG
    footway: float = 0.0
    two_way: bool = False
    gradient: float = 0.0
    """%."""
    panel: Panel = Panel.STEEL
    added_load: float = 0.0
    """Railings and other dead load, kN/m²."""
    cross_beam: Section | None = None
    cross_beams: int = 0
    """Rows in each span, at equal spacings."""
    bearers: int = 1
    """On each row of piles: one for both spans, or one on each face of the piles."""
    bearer_flange_length: float | None = None
    bolt_kind: BoltKind = BoltKind.HIGH_STRENGTH
    bolt_diameter: int = 22
    """mm."""
    bolts: int | None = None
    grade: SteelGrade = SteelGrade.SS400
    increase: float = STANDARD_INCREASE
    overrides: Overrides = field(default_factory=dict)

    def __post_init__(self) -> None:
        within("支間", self.span, 0.5, 50)
        within("幅員", self.width, 0.5, 1000)
        within("覆工受桁間隔", self.girder_spacing, 0.3, 10)
        within("杭間隔", self.pile_spacing, 0.3, 20)
        positive("径間数", self.spans)
        non_negative("付加死荷重", self.added_load)
        require(self.bearers in (1, 2), "桁受け本数は 1 か 2 にしてください。")
        across_traffic = self.width if self.heading is Heading.ALONG else self.span * self.spans
        require(non_negative("歩道幅", self.footway) <= across_traffic, "歩道幅が路面の幅を超えています。")
        require(
            (non_negative("横継材の列数", self.cross_beams) > 0) == (self.cross_beam is not None),
            "横継材を設けるときは「横継材」と「横継材の列数」の両方を入力してください。",
        )

    @property
    def girders(self) -> int:
        return bays(self.width, self.girder_spacing) + 1

    @property
    def panel_weight(self) -> Coefficient:
        weight = PANEL_WEIGHTS[self.panel, 2 if self.girder_spacing <= 2 else 3]
        require(
            self.girder_spacing <= 3 or weight.name in self.overrides,
            "覆工受桁間隔が 3 m を超えるときは「覆工板の重量」を入力してください。",
        )
        return weight.given(self.overrides)


def impact_factor(span: float, use: Use = Use.WORKS) -> Scalar:
    """i for girders: 0.3, but 20/(50 + L) on a bridge for public traffic (仮設構造物工指針 2-3-4).

    >>> impact_factor(6).value, round(impact_factor(4, Use.PUBLIC).value, 2)
    (0.3, 0.37)
    """
    positive("支間", span)
    value = 20 / (50 + span) if use is Use.PUBLIC else 0.3

    def write(steps: Working) -> None:
        if use is Use.PUBLIC:
            steps.derive(
                "衝撃係数", "i", "20 / (50 + L)", value, "", PUBLIC_IMPACT, {"L": ("支間", span, "m")}
            )
        else:
            steps.given("衝撃係数", "i", value, "", IMPACT, how="支間によらない")

    return Scalar(value, write)


def b_load_factor(span: float) -> Scalar:
    """The factor on T loading where B活荷重 applies (仮設構造物工指針 2-3-3).

    >>> b_load_factor(4).value, b_load_factor(8).value, b_load_factor(30).value
    (1.0, 1.125, 1.5)
    """
    value = min(max(positive("支間", span) / 32 + 7 / 8, 1.0), 1.5)

    def write(steps: Working) -> None:
        formula = "min(max(L / 32 + 7 / 8, 1), 1.5)"
        steps.derive("B活荷重の係数", "kB", formula, value, "", LIVE_LOADS, {"L": ("支間", span, "m")})

    return Scalar(value, write)
