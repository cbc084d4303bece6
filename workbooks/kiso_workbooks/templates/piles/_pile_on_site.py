"""A first pile length for a site, since the example's was chosen for the example's ground."""

from collections.abc import Mapping
from math import ceil, floor

from kiso_calc.core import InputError
from kiso_calc.foundation.tip import THIN_LAYER_RATIO
from kiso_calc.ground import Profile
from kiso_calc.ground.profile.bearing_layer import bearing_strata, liquefies
from kiso_udfs.common.soil import SOIL
from kiso_workbooks.layout import Book

_STEP = 0.5
_SHORTEST = 5.0
_SHORTEST_IF_LIQUEFIED = 10.0
"""Where DE is yet to be found: with the top layers lost, a shorter pile would be too stiff for its method."""


def _length(ground: Profile, head: float, diameter: float, shortest: float) -> tuple[float, str]:
    """One diameter into the first bearing stratum that is not thin; failing that, into any."""
    tested = (z for z, layer in zip(ground.bottoms, ground.layers, strict=True) if layer.n is not None)
    longest = _STEP * floor((max(tested, default=ground.depth) - head) / _STEP - 1e-6)
    thin = None
    for stratum in bearing_strata(ground):
        length = _STEP * ceil(max(stratum.top + diameter - head, min(shortest, longest)) / _STEP - 1e-6)
        below = stratum.bottom - head - length
        if length > 0 and below > 0:
            found = length, f"深度 {stratum.top:g} m からの支持層に杭径以上根入れする長さ"
            if stratum.open_ended or below > THIN_LAYER_RATIO * diameter:
                return found
            thin = thin or found
    return thin or (longest, "根入れできる支持層が地層表にないため、調査された範囲に収まる長さ")


def pile_on_site(book: Book, example: Mapping[str, object], *, judges_de: bool = False) -> dict[str, object]:
    """The lines of the pile's block that the site changes. The book is told why, and made to compute."""
    if book.site is None:
        return {}
    book.tries_blanks = True
    try:
        ground = SOIL.build(SOIL.parse(book.site.soil))
    except InputError:
        return {}  # The workbook shows the reason.
    head, diameter = (float(str(example[label])) for label in ("杭頭深度", "杭径"))
    length, why = _length(ground, head, diameter, _SHORTEST_IF_LIQUEFIED if judges_de else _SHORTEST)
    if length <= 0:
        return {}
    book.site_notes.append(f"杭長は仮に {length:g} m としました（{why}）。")
    if not judges_de and not any(map(liquefies, ground.layers)):
        book.site_notes.append(
            "液状化による低減（DE）は見込んでいません。ひな形 liquefaction で確認してください。"
        )
    return {"杭長": length}
