"""The widths over which the ground bears on a shaft, and those that scale its stiffness."""

from math import sqrt
from typing import NamedTuple

from kiso_calc.columns import coefficients as table
from kiso_calc.columns.column import ColumnType
from kiso_calc.columns.site import Site
from kiso_calc.columns.springs.stage import Stage
from kiso_calc.core import Working
from kiso_calc.core.errors import within

SUBGRADE = "αE0 / 0.3 * ({} / 0.3)**(-3 / 4)"
"""The formula of a coefficient of subgrade reaction, for the symbol of a loaded width."""


class Widths(NamedTuple):
    front: float
    """Be."""
    face: float
    """Of the front and the back, in vertical shear."""
    side: float
    """De."""
    front_loaded: float
    """BH."""
    side_loaded: float
    """DH."""


def widths_of(w: Working, site: Site, stage: Stage, surface: float) -> Widths:
    outline, column, beta = site.outline, site.column, site.subgrade.beta
    w.given("荷重に直角な方向の幅", "B", outline.width, "m")
    w.given("荷重の方向の幅", "D", outline.height, "m")
    embedded = w.given("有効根入れ深さ", "Le", site.shaft.embedded, "m")
    w.given("設計上の地盤面の深度", "zs", surface, "m")
    where = {"r": ("円形部の半径", outline.radius, "m"), "β": ("基礎の特性値（常時）", beta, "1/m")}

    def width(label: str, symbol: str, formula: str, value: float) -> float:
        return w.derive(label, symbol, formula, value, "m", table.SPRINGS, where)

    lost, less = 0.0, ""
    if outline.radius:
        kept = within("円形部の有効幅の比", w.use(table.ROUND_WIDTH), 0.1, 1)
        lost, less = 2 * outline.radius * (1 - kept), " - 2 * r * (1 - λe)"
    # The piles of a group take their full width, as other piles do.
    # Not so for shear: their full width on two faces, with both sides, is more than their perimeter.
    face = outline.width - lost
    front = width("前面の有効幅", "Be", *(("B", outline.width) if column.is_group else ("B" + less, face)))
    if column.is_group and column.has_side_shear:
        width("前背面の鉛直せん断の有効幅", "Bs", "B" + less, face)
    side = width("側面の有効幅", "De", "D" + less, outline.height - lost)
    if column.is_group or (column.kind is ColumnType.PIPE_WELL and not stage.level2):
        w.bases.append(table.SLENDER_WIDTH_RULE)
        formula, loaded = "sqrt(B * min(1 / β, Le))", sqrt(outline.width * min(1 / beta, embedded))
    else:
        w.bases.append(table.WIDTH_RULE)
        formula, loaded = "min(Be, sqrt(Be * Le))", min(front, sqrt(front * embedded))
    width("前面の換算載荷幅", "BH", formula, loaded)
    side_loaded = width("側面の換算載荷幅", "DH", "min(De, sqrt(De * Le))", min(side, sqrt(side * embedded)))
    return Widths(front, face, side, loaded, side_loaded)
