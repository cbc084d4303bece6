"""A pier's column and beam alone, for a design whose foundation other functions check."""

from collections.abc import Mapping
from typing import Any

from kiso_calc.core import Result
from kiso_calc.core.loads import Direction
from kiso_calc.footings import coefficients as of_footings
from kiso_calc.members import SLAB_COEFFICIENTS
from kiso_calc.substructure import Bars, Pier, Place, coefficients
from kiso_calc.substructure.piers import design
from kiso_udfs.inputs import Block, Number
from kiso_udfs.subjects.footings.blocks import SITE_FIELDS
from kiso_udfs.subjects.substructure.blocks import bar_table
from kiso_udfs.subjects.substructure.pier_block import PIER, PIER_UNUSED, take_pier

_OF_FOUNDATION = {
    *("橋軸方向幅", "直角方向幅", "上載土のγ", "基礎形式", "掘削の余裕幅", "基礎材の厚さ"),
    *("レベル2の設計水平震度", "直角方向のレベル2の設計水平震度"),
    *(field.label for field in SITE_FIELDS if field.label != "地下水位"),
    *(c.name for c in (*of_footings.OVERRIDABLE, *SLAB_COEFFICIENTS)),
    *(coefficients.MOVABLE_SHARE.name, coefficients.PLAIN_CONCRETE.name),
}
_STRENGTH = Number(
    "strength",
    "橋脚の水平耐力",
    "kN",
    above=0,
    at_most=1e7,
    default=None,
    help="基礎の設計に用いる Pu。配筋から求めた目安と比べます。",
)
Body = tuple[Pier, Mapping[Direction, float | None]]


def _body(strength: float | None, across: float | None, **values: Any) -> Body:
    """The footing's plan has no part in these members, so it is taken as the column's."""
    plan = {"width": values["column_width"], "length": values["column_length"]}
    return take_pier(**values, **plan), {Direction.LONGITUDINAL: strength, Direction.TRANSVERSE: across}


BODY = Block(
    "body",
    "柱とはりの諸元",
    [
        *(field for field in PIER.fields if field.label not in _OF_FOUNDATION),
        _STRENGTH,
        _STRENGTH.but(name="across", label=f"直角方向の{_STRENGTH.label}", help="同上。"),
    ],
    _body,
    unused=PIER_UNUSED,
)
BODY_BARS = bar_table(design.BODY_PLACES)


def check_members(body: Body, bars: Mapping[Place, Bars] | None) -> Result:
    return design.pier_members(body[0], bars, body[1])
