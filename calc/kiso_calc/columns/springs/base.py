"""The springs under the base of a shaft."""

from math import sqrt

from kiso_calc.columns import coefficients as table
from kiso_calc.columns.column import Pipes, Plan
from kiso_calc.columns.frame import Base
from kiso_calc.columns.site import Site
from kiso_calc.columns.springs.stage import Stage
from kiso_calc.columns.springs.widths import SUBGRADE
from kiso_calc.core import Working
from kiso_calc.core.errors import positive
from kiso_calc.ground.subgrade import reaction_coefficient


def _loaded_width(w: Working, site: Site) -> float:
    label, column, area = "底面の換算載荷幅", site.column, site.footprint.area
    if isinstance(column.body, Pipes):
        return w.given(label, "BV", column.body.diameter, "m", how="鋼管径")
    if column.plan is Plan.CIRCLE and not site.footprint.wall:
        return w.given(label, "BV", column.width, "m", how="直径")
    return w.derive(label, "BV", "sqrt(A)", sqrt(area), "m", table.SPRINGS, {"A": ("底面積", area, "m²")})


def base_of(w: Working, site: Site, stage: Stage) -> Base:
    """Linear, and without tension unless it is the tips of pipes at level 1."""
    loaded = _loaded_width(w, site)
    modulus = positive("底面の地盤の変形係数", site.ground.alpha_e0(site.base_layer, stage.situation))
    w.given("底面の地盤の換算係数×変形係数", "αE0", modulus, "kN/m²")
    kv = reaction_coefficient(modulus, loaded)
    w.derive("底面の鉛直方向", "kV", SUBGRADE.format("BV"), kv, "kN/m³", table.SPRINGS)
    ks = w.derive("底面のせん断", "kS", "λS * kV", w.use(table.BASE_SHEAR) * kv, "kN/m³", table.SPRINGS)
    shape = None if isinstance(site.column.body, Pipes) else site.footprint
    return Base(*site.strips, kv, ks, shape, pulls=shape is None and not stage.level2)
