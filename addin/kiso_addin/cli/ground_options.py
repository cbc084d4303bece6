"""Options of the commands that read a site's ground."""

from typing import Annotated

import typer

Water = Annotated[
    str | None,
    typer.Option(
        "--water", metavar="M", help="地下水位（地表面からの深さ m）。孔内水位の記録に代えて用います。"
    ),
]
NCap = Annotated[
    str | None,
    typer.Option("--n-cap", metavar="N", help="層の平均に用いるN値の上限（1～300）。省略時は 50。"),
]


def checked(n_cap: str | None, water: str | None) -> tuple[float, float | None]:
    from kiso_udfs.common.spt_table import N_CAP
    from kiso_udfs.common.water import WATER_DEPTH

    return N_CAP.parse(n_cap), WATER_DEPTH.parse(water)
