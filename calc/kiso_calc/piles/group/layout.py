"""Where the piles of a group stand, and the rules for their spacing (静岡市 3.1.1, 中国地整 1-3)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import NamedTuple

import numpy as np

from kiso_calc.core import Check, InputError
from kiso_calc.core.errors import positive, require
from kiso_calc.core.loads import Direction
from kiso_calc.core.sources import CHUGOKU, DOSHI_IV, SHIZUOKA, Overrides
from kiso_calc.foundation.pile import Method, Pile, Row
from kiso_calc.mechanics.mesh import Array

MAX_PILES = 400
MAX_BATTER = 45.0
CLOSE_SPACING = 2.5
SPACING_SOURCE = SHIZUOKA.at("3.1.1(3)")
EDGE_SOURCE = CHUGOKU.at("第4章 1-3(16)")
GROUP_SOURCE = DOSHI_IV.at("10.7.1")
SPACING_SLOPE = GROUP_SOURCE.unconfirmed("群杭によるkHの低減の傾き", "cμ", 0.2)
_MILLIMETRE = 1e-3
_PACKED = 1.5
"""Diameters. No manual sets a least spacing, but below this the soil between two piles is a sliver."""


class Position(NamedTuple):
    """A pile head, from the point where the loads act: x along the bridge and y across it, in m."""

    x: float
    y: float
    batter_x: float = 0.0
    """Degrees from the vertical, positive where the tip lies towards +x."""
    batter_y: float = 0.0


@dataclass(frozen=True)
class Layout:
    positions: Sequence[Position]

    def __post_init__(self) -> None:
        require(0 < len(self.positions) <= MAX_PILES, f"杭の本数は 1～{MAX_PILES} 本にしてください。")
        require(bool(np.isfinite(self.array).all()), "杭の座標が有限の値ではありません。")
        require(
            np.abs(self.array[:, 2:]).max() <= MAX_BATTER, f"斜角は ±{MAX_BATTER:g}° 以内にしてください。"
        )

    @staticmethod
    def grid(count_x: int, spacing_x: float, count_y: int, spacing_y: float) -> "Layout":
        require(
            min(count_x, count_y) > 0 and count_x * count_y <= MAX_PILES,
            f"杭の本数は 1～{MAX_PILES} 本にしてください。",
        )
        xs = [(i - (count_x - 1) / 2) * positive("杭間隔", spacing_x) for i in range(count_x)]
        ys = [(i - (count_y - 1) / 2) * positive("杭間隔", spacing_y) for i in range(count_y)]
        return Layout([Position(x, y) for x in reversed(xs) for y in ys])

    def __len__(self) -> int:
        return len(self.positions)

    @cached_property
    def array(self) -> Array:
        return np.array(self.positions, dtype=float)

    @property
    def battered(self) -> bool:
        return bool(self.array[:, 2:].any())

    @cached_property
    def spacing(self) -> float:
        """The least distance between two heads."""
        x, y = self.array[:, :2].T
        distances = np.hypot(x - x[:, None], y - y[:, None])
        np.fill_diagonal(distances, inf)
        return float(distances.min())

    def facing(self, direction: Direction, reverse: bool = False) -> "Layout":
        """The same piles, with x along a load."""
        sign, turned = -1 if reverse else 1, direction is Direction.TRANSVERSE
        if not (turned or reverse):
            return self
        positions = [Position(p.y, p.x, p.batter_y, p.batter_x) if turned else p for p in self.positions]
        return Layout([p._replace(x=sign * p.x, batter_x=sign * p.batter_x) for p in positions])

    def rows(self) -> list[Row]:
        """From the front to the back."""
        lines: dict[float, list[int]] = {}
        for i, position in enumerate(self.positions):
            lines.setdefault(round(position.x, 3), []).append(i)
        rows = []
        for x, line in sorted(lines.items(), reverse=True):
            spacing = float(np.diff(np.sort(self.array[line, 1])).min(initial=inf))
            for batter in sorted({self.positions[i].batter_x for i in line}):
                piles = tuple(i for i in line if self.positions[i].batter_x == batter)
                rows.append(
                    Row(float(self.array[list(piles), 0].mean()), batter, piles, spacing, x == max(lines))
                )
        return rows

    @property
    def stays_in_plane(self) -> bool:
        """Whether each row is balanced about the x axis, so that a load along it neither twists nor rolls."""
        return all(
            np.abs(self.array[list(row.piles)][:, 1::2].mean(axis=0)).max() < 0.01 for row in self.rows()
        )

    @property
    def is_mirrored(self) -> bool:
        """Whether the piles stand alike for a load towards +x and towards −x."""
        own, turned = (
            np.round(layout.array, 2).tolist() for layout in (self, self.facing(Direction.LONGITUDINAL, True))
        )
        return bool(sorted(own) == sorted(turned))

    def require_clear(self, pile: Pile) -> None:
        if self.spacing < pile.diameter:
            raise InputError(
                f"杭の中心間隔 {self.spacing:.3f} m が杭径 {pile.diameter:g} m より小さく、杭が重なります。"
            )

    def shaft_doubts(self, pile: Pile) -> Iterator[Check]:
        """Battered piles that run into others, as they do when the sign of the batter is mistaken."""
        if not self.battered or len(self) == 1:
            return
        heads, slopes = self.array[:, :2], np.tan(np.radians(self.array[:, 2:]))
        first, second = np.triu_indices(len(self), 1)
        gap, drift = heads[first] - heads[second], slopes[first] - slopes[second]
        nearest = -(gap * drift).sum(axis=1) / np.maximum((drift**2).sum(axis=1), 1e-12)
        distances = np.hypot(*(gap + drift * np.clip(nearest, 0, pile.length)[:, None]).T)
        if distances[pair := distances.argmin()] < pile.diameter:
            reason = f"杭 {first[pair] + 1} と杭 {second[pair] + 1} が地中で重なります。"
            remedy = "斜角（杭先端が座標の正の側へ出る向きが正）と杭の位置を確認してください。"
            yield Check.not_made("斜杭の干渉", reason, remedy)

    def is_close(self, pile: Pile) -> bool:
        return self.spacing < CLOSE_SPACING * pile.diameter - _MILLIMETRE

    def kh_factor(self, pile: Pile, overrides: Overrides) -> float:
        """μ, on kH of piles closer than 2.5 diameters."""
        if not self.is_close(pile):
            return 1.0
        slope = SPACING_SLOPE.given(overrides).value
        return positive("群杭の補正係数 μ", 1 - slope * (CLOSE_SPACING - self.spacing / pile.diameter))

    def spacing_check(self, pile: Pile) -> Check:
        name = "杭の中心間隔"
        if len(self) == 1:
            return Check.not_applicable(name, "杭が 1 本です。")
        if pile.method is Method.ROTARY:
            least = pile.tip_diameter + pile.diameter
        elif self.spacing_for(packed := _PACKED * pile.diameter) < packed:
            why = f"杭径の {_PACKED:g} 倍未満です。群杭の低減で扱える間隔か、施工できるかを確認してください。"
            return Check.not_made(name, why)
        elif self.is_close(pile):
            return Check.not_applicable(name, "杭径の 2.5 倍未満のため、群杭の影響を考慮します。")
        else:
            least = CLOSE_SPACING * pile.diameter
        return Check.at_least(name, self.spacing_for(least), least, "m", SPACING_SOURCE).as_detailing()

    def spacing_for(self, least: float) -> float:
        """The spacing, without the millimetre by which rounded coordinates can miss that."""
        return least if least - _MILLIMETRE <= self.spacing < least else self.spacing

    def outline(self, diameter: float) -> tuple[float, float]:
        """The sides of the rectangle around all the piles."""
        along, across = (np.ptp(self.array[:, :2], axis=0) + diameter).tolist()
        return along, across

    @cached_property
    def in_one_line(self) -> bool:
        plan = self.array[:, :2]
        return bool(np.linalg.matrix_rank(plan - plan.mean(axis=0), tol=10 * _MILLIMETRE) < 2)

    def least_footing(self, edge: float) -> tuple[float, float]:
        """The sides of a footing centred on the origin, with that distance from the outer piles' centres."""
        along, across = (2 * (np.abs(self.array[:, :2]).max(axis=0) + edge)).tolist()
        return along, across

    def edge_distance(self, length_x: float, length_y: float) -> float:
        """From the outermost pile's centre to the edge of a rectangular footing centred on the origin."""
        along, across = self.least_footing(0.0)
        return min(length_x - along, length_y - across) / 2

    def checks(self, pile: Pile, length_x: float | None, length_y: float | None) -> Iterator[Check]:
        yield self.spacing_check(pile)
        yield from self.shaft_doubts(pile)
        if length_x is None or length_y is None:
            yield Check.not_made(
                "縁端距離", "フーチングの幅が空欄です。", "「橋軸方向幅」と「直角方向幅」を入力してください。"
            )
        else:
            edge = self.edge_distance(length_x, length_y)
            yield Check.at_least("縁端距離", edge, pile.diameter, "m", EDGE_SOURCE).as_detailing()
