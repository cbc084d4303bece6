"""The table of the stages of an excavation, with the water levels of each."""

from kiso_calc.retaining import (
    Dig,
)
from kiso_calc.retaining.schedule import MAX_STAGES
from kiso_udfs.inputs import Table
from kiso_udfs.subjects.excavation.blocks import (
    BACK_WATER,
    DEPTH,
    FRONT_WATER,
)

STAGES = Table(
    "stages",
    "施工段階表",
    [
        DEPTH.but(help="1 行が 1 段階。表が空なら、各支保工の 1 m 下まで順に掘削します。"),
        BACK_WATER.but(help="空欄は壁体条件の値。"),
        FRONT_WATER.but(help="空欄は壁体条件の値か掘削底面。"),
    ],
    lambda rows: [Dig(**row) for row in rows],
    max_rows=MAX_STAGES,
    help="掘削深さと水位の列を持ちます。",
    default=(),
)
