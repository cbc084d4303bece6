"""The springs of a shinso pile: softened by a thin cover, and limited by the wedge that the pile pushes out."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from math import inf, radians, tan

import numpy as np

from kiso_calc.columns import coefficients as table
from kiso_calc.columns.site import Site
from kiso_calc.columns.springs.limits import at_bottom
from kiso_calc.columns.springs.stage import Stage
from kiso_calc.columns.wedge import SlopeFactor, wedge_of
from kiso_calc.core import Working
from kiso_calc.mechanics.mesh import Array, Mesh


def covered_from(site: Site) -> float:
    """The depth from which the ground in front is thick enough to resist."""
    column, shaft = site.column, site.shaft
    thin = table.LEAST_COVER.given(column.overrides).value * column.width - shaft.berm
    return shaft.surface + max(thin, 0.0) * tan(radians(column.slope))


def softening(w: Working, site: Site, mesh: Mesh) -> Array:
    """kHθ/kH at both ends of each element, on ground that slopes."""
    column, shaft, factor = site.column, site.shaft, SlopeFactor(w)
    ratio = (shaft.berm + (mesh.ends - shaft.surface) / tan(radians(column.slope))) / column.width
    deepest = w.given("底面位置の水平かぶりと杭径の比", "αH", at_bottom(ratio))
    factor.derive(w, "底面位置の斜面による補正係数", deepest)
    return factor.at(ratio) * (mesh.middles > covered_from(site))[:, None]


def wedge_limits(w: Working, site: Site, stage: Stage, mesh: Mesh, de: Sequence[float]) -> list[Array]:
    """kN/m that each element adds to the wedge: towards the valley, then the hill. `de` runs over the layers."""
    ground, column, shaft = site.ground, site.column, site.shaft
    valley = wedge_of(
        w, ground, shaft.surface, shaft.tip_depth, column.width, column.slope, shaft.berm, site.across
    )
    safety, depths = stage.divisor(w, table.WEDGE_SAFETY), np.maximum(mesh.z, shaft.surface)
    shielded = w.use(table.BEHIND) if site.along < inf else 1.0
    reductions, limits = np.take(de, mesh.zones(ground.bottoms), mode="clip"), []
    for side, share, name, mark in (
        (valley, shielded if site.behind else 1.0, "谷側", "1"),
        (replace(valley, slope=0.0, berm=0.0), 1.0 if site.behind else shielded, "山側（水平地盤）", "2"),
    ):
        # A wedge that is weaker than a shallower one would take that with it.
        forces = np.minimum.accumulate(side.resistance(depths)[0][::-1])[::-1]
        limits.append(reductions * share * np.diff(forces) / mesh.lengths / safety)
        label = f"{name}の極限水平支持力（底面位置）"
        w.later(partial(side.explain, depth=shaft.tip_depth, label=label, mark=mark))
    return limits
