"""Checks that a design needs beyond one calculation. They leave its verdict alone, and count in a workbook's."""

from dataclasses import dataclass
from enum import StrEnum


class Topic(StrEnum):
    """What one calculation can need and another can cover. A need that none covers may have any name."""

    LIQUEFACTION = "液状化の判定"
    LATERAL_MOVEMENT = "側方移動"
    NEGATIVE_FRICTION = "負の周面摩擦力"
    SPREADING = "流動化"
    SETTLEMENT = "圧密沈下"
    SLOPE = "斜面を含む全体の安定"
    STABILITY = "基礎の安定"
    PILE_BODY = "杭体"
    PILE_HEAD = "杭頭結合部"
    FOOTING = "フーチングの部材"
    PIER_SEAT = "橋脚の橋座"
    LEVEL2 = "レベル2地震時"
    BASE = "掘削底面の安定"
    WALL = "土留め壁"
    BRACING = "支保工"
    KING_POST = "中間杭"
    ANCHORAGE = "アンカー・控え工"
    LAGGING = "横矢板"
    WALL_BEARING = "土留め壁の支持力"

    def of(self, *parts: str) -> str:
        """One part of the topic. To cover the topic itself is to cover all of its parts.

        >>> Topic.LEVEL2.of("橋軸", "タイプⅡ")
        'レベル2地震時（橋軸・タイプⅡ）'
        """
        return f"{self.value}（{'・'.join(parts)}）"


@dataclass(frozen=True, slots=True)
class Need:
    name: str
    trigger: str
    """Why it is needed, and with which function or by what means it is made."""
    standing: bool = False
    """Every structure of this kind needs it. Otherwise the site raised it, and no workbook may leave it out."""

    @staticmethod
    def of_site(name: str, trigger: str) -> "Need":
        return Need(str(name), trigger)

    @staticmethod
    def of_structure(name: str, trigger: str) -> "Need":
        return Need(str(name), trigger, standing=True)

    def is_within(self, covered: str) -> bool:
        return self.name == covered or self.name.startswith(f"{covered}（")
