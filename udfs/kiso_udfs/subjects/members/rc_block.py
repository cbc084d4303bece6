"""The block that describes an RC section of any shape, and the table of its forces."""

from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any

from kiso_calc.core import Edition, InputError
from kiso_calc.core.errors import require
from kiso_calc.core.sources import Overrides
from kiso_calc.materials.rebar import RebarGrade
from kiso_calc.mechanics.shapes import Rounded
from kiso_calc.members import RC_COEFFICIENTS, Exposure, RcMember, Stirrups
from kiso_calc.members.rc_section import (
    MAX_BARS,
    BarLayer,
    RcSection,
    circular_section,
    outline_section,
    rectangular_section,
)
from kiso_udfs.common.design_basis import EDITION
from kiso_udfs.common.force_table import force_table
from kiso_udfs.common.rc_fields import BAR, CONCRETE_STRENGTH, REBAR_GRADE
from kiso_udfs.inputs import Block, Choice, Integer, Number, overrides
from kiso_udfs.inputs.numbers import optional

STRENGTH = Number("strength", "設計基準強度", "N/mm²", at_least=21, at_most=80, aliases=("σck",))


class Outline(StrEnum):
    RECTANGLE = "矩形"
    CIRCLE = "円形"
    OVAL = "小判形"


@dataclass(frozen=True)
class Described:
    member: RcMember
    edition: Edition
    overrides: Overrides


_GEOMETRY = (
    optional("width", "部材幅", "m", 0.05, 100, "矩形、小判形。曲げの軸に沿う寸法。", "b"),
    optional("height", "部材高", "m", 0.05, 100, "矩形、小判形。曲げの方向の寸法。", "h", "部材厚"),
    optional("diameter", "直径", "m", 0.05, 100, "円形。", "外径"),
    optional("wall", "壁厚", "m", 0.03, 50, "中空断面。"),
    optional("tension_area", "引張鉄筋量", "mm²", 5, 1e8, "矩形。正の M で引張となる側の合計。", "As"),
    optional("second_area", "2段目の引張鉄筋量", "mm²", 5, 1e8),
    optional("second_cover", "2段目のかぶり", "m", 0.01, 50, "引張縁から 2 段目の中心まで。"),
    optional("compression_area", "圧縮鉄筋量", "mm²", 5, 1e8, "矩形。負の M では引張鉄筋になります。"),
    optional("compression_cover", "圧縮鉄筋のかぶり", "m", 0.01, 50, "空欄は引張側と同じ。"),
    BAR.but(default=None, help="外周に等間隔で並べる鉄筋。円形、小判形、中空断面はこれで入力します。"),
    Integer("bar_count", "主鉄筋本数", at_least=4, at_most=MAX_BARS, default=None),
)


class _Lines:
    """The lines of the geometry. A filled one that the shape does not take is refused, not ignored."""

    def __init__(self, values: dict[str, Any], outline: Outline) -> None:
        self._outline = outline
        self._left = {field.name: (field.label, values.pop(field.name)) for field in _GEOMETRY}

    def has(self, name: str) -> bool:
        return self._left[name][1] is not None

    def take(self, name: str, needed: bool = True) -> Any:
        label, value = self._left.pop(name)
        require(value is not None or not needed, f"この{self._outline}の断面には「{label}」が必要です。")
        return value

    def refuse_the_rest(self) -> None:
        for label, value in self._left.values():
            if value is not None:
                raise InputError(
                    f"「{label}」は、この{self._outline}の断面と配筋では使えません。空欄にしてください。"
                )


def _in_layers(lines: _Lines, width: float, height: float, cover: float) -> RcSection:
    top = lines.take("compression_area", needed=False)
    top_cover = lines.take("compression_cover", needed=False) if top else None
    section = rectangular_section(width, height, lines.take("tension_area"), cover, top or 0.0, top_cover)
    if not lines.has("second_area"):
        return section
    second = lines.take("second_cover")
    require(
        cover < second <= height / 2, "2段目のかぶりは、かぶりより大きく、部材高の 1/2 以下にしてください。"
    )
    return replace(
        section, bars=(*section.bars, BarLayer(second - height / 2, lines.take("second_area") * 1e-6))
    )


def _section(lines: _Lines, outline: Outline, cover: float) -> RcSection:
    wall = lines.take("wall", needed=False) or 0.0
    if outline is Outline.CIRCLE:
        diameter = lines.take("diameter")
        require(wall < diameter / 2, "壁厚は半径より小さくしてください。")
        bore = diameter - 2 * wall if wall else 0.0
        return circular_section(diameter, lines.take("bar_count"), lines.take("bar").area, cover, bore)
    width, height = lines.take("width"), lines.take("height")
    if outline is Outline.RECTANGLE and not (wall or lines.has("bar_count")):
        return _in_layers(lines, width, height, cover)
    shape = Rounded(width, height, min(width, height) / 2 if outline is Outline.OVAL else 0.0, wall)
    return outline_section(shape, lines.take("bar_count"), lines.take("bar").area, cover)


def _described(outline: Outline | None, cover: float, **values: Any) -> Described:
    outline = outline or (Outline.CIRCLE if values["diameter"] else Outline.RECTANGLE)
    lines = _Lines(values, outline)
    section = _section(lines, outline, cover)
    lines.refuse_the_rest()
    area, spacing = values["stirrup_area"], values["stirrup_spacing"]
    require((area is None) == (spacing is None), "せん断補強鉄筋は、量と間隔の両方を入力してください。")
    stirrups = Stirrups(area, spacing) if area else None
    member = RcMember(
        section, values["concrete_strength"], values["rebar_grade"], stirrups, values["exposure"]
    )
    return Described(member, values["edition"], values["overrides"])


SECTION = Block(
    "section",
    "RC断面",
    [
        Choice(
            "outline",
            "形状",
            Outline,
            synonyms={"長方形": Outline.RECTANGLE, "円": Outline.CIRCLE, "小判": Outline.OVAL},
            aliases=("断面形状",),
            default=None,
            help="空欄は、直径があれば円形、なければ矩形。",
        ),
        *_GEOMETRY[:4],
        Number("cover", "かぶり", "m", at_least=0.01, at_most=50, help="表面から最外縁の鉄筋の中心まで。"),
        *_GEOMETRY[4:],
        CONCRETE_STRENGTH.but(at_least=STRENGTH.at_least, at_most=STRENGTH.at_most),
        Choice(
            REBAR_GRADE.name,
            REBAR_GRADE.label,
            RebarGrade,
            aliases=REBAR_GRADE.aliases,
            default=RebarGrade.SD345,
        ),
        optional("stirrup_area", "せん断補強鉄筋量", "mm²", 5, 1e7, "部材幅の中の 1 組の合計。", "Aw"),
        optional("stirrup_spacing", "せん断補強鉄筋間隔", "mm", 30, 3000),
        Choice(
            "exposure",
            "部材の条件",
            Exposure,
            synonyms={"一般": Exposure.AIR},
            default=Exposure.AIR,
            help="地下水位以下は水中。H29 の腐食の照査は気中だけ行います。",
        ),
        EDITION,
        *overrides(RC_COEFFICIENTS),
    ],
    _described,
)
FORCES = force_table(
    optional(
        "span",
        "せん断スパン",
        "m",
        0.01,
        100,
        "フーチングのせん断で、ディープビームの効果を見込む場合。",
        "a",
    ),
    help="設計状況と、部材幅の全体の N、M、S の列を持ちます。M は引張鉄筋の側を引っ張る向きが正。",
)
