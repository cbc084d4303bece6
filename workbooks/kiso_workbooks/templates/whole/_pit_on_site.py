"""A first excavation for a site: a depth that its soil table can take, and members that pass if any do."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import ceil, floor, inf
from typing import NamedTuple

from kiso_calc.core import KisoError, Verdict
from kiso_workbooks.layout import Book, Rows
from kiso_workbooks.layout.trial_soil import TrialSoil

_WALLS = ("Ⅲ型", "Ⅳ型", "ⅤL型")
_MEMBERS = (("H-300", "H-300"), ("H-300", "H-350"), ("H-350", "H-400"), ("H-400", "H-500×500"))
_DEEPEST_SHARE = 0.4
"""Of the soil table, so that the wall's toe has room."""
_SHALLOWEST, _LONGEST = 2.0, 25.0
"""m, of the pit and of the wall."""


class _Pit(NamedTuple):
    depth: float
    wall: str
    levels: Rows
    passes: bool = True


def _depths(depth: float) -> list[float]:
    """From 1 m down, at most 3 m apart, with the lowest about 2 m above the base."""
    if (span := depth - 3) <= 0.5:
        return [1.0]
    count = ceil(span / 3)
    return [1 + floor(2 * span * i / count) / 2 for i in range(count + 1)]


def _tables(depth: float) -> Iterator[Rows]:
    for strut, wale in _MEMBERS:
        header = ["深度", "切ばり", "腹起し", "火打ち", "水平間隔"]
        yield [header, *([z, strut, wale, "H-300", 4.0] for z in _depths(depth))]


def _design(trials: TrialSoil, wall: Mapping[str, object], plan: Mapping[str, object]) -> _Pit | None:
    """The lightest wall of a usual length, and the lightest members, that have no NG."""
    tables = list(_tables(depth := float(str(wall["掘削深さ"]))))
    for member in _WALLS:
        design = trials.run("KISO_WALL_DESIGN", {**wall, "壁体": member}, tables[0])
        length = next(quantity.value for quantity in design.quantities() if quantity.name == "壁体の全長")
        if design.verdict is Verdict.NG or float(length or inf) > _LONGEST:
            continue
        reactions = next(table for table in design.tables() if table.name == "支保工反力")
        cells = [reactions.columns, *reactions.body()]
        layout = {**plan, **{label: wall[label] for label in ("掘削深さ", "掘削幅", "掘削長さ")}}
        for table in tables:
            if trials.run("KISO_BRACING_PLAN", table, cells, layout).verdict is not Verdict.NG:
                return _Pit(depth, member, table)
    return None


def _deepest(trials: TrialSoil, wall: Mapping[str, object], plan: Mapping[str, object]) -> _Pit:
    """The example's depth if the site allows it."""
    first = depth = min(float(str(wall["掘削深さ"])), floor(2 * _DEEPEST_SHARE * trials.ground.depth) / 2)
    while depth >= _SHALLOWEST:
        filled = len(trials.gaps)
        found = _design(trials, {**wall, "掘削深さ": depth}, plan)
        if len(trials.gaps) > filled:
            continue  # A new trial value may have changed what passed before it.
        if found:
            return found
        depth -= 1
    first = max(first, _SHALLOWEST)
    return _Pit(first, _WALLS[0], next(_tables(first)), passes=False)


def pit_on_site(
    book: Book, wall: Mapping[str, object], plan: Mapping[str, object], table: str
) -> dict[str, object]:
    """The lines of the wall's block that the site changes. The book's site gains the supports and its gaps."""
    if (site := book.site) is None:
        return {}
    book.tries_blanks = True
    try:
        trials = TrialSoil(site.soil)
        depth, member, levels, passes = _deepest(trials, {**wall, "背面水位": site.water_depth}, plan)
    except KisoError:
        return {}  # The workbook shows the reason.
    gaps = sorted({*site.gaps, *trials.gaps})
    book.site = replace(site, tables={**site.tables, table: levels}, gaps=gaps)
    chosen = (
        f"壁体（{member}）と支保工をこの地盤で選びました。根入れ長は自動で決まります。"
        if passes
        else f"全長 {_LONGEST:g} m までの鋼矢板を試しましたが、成り立ちません。土質定数、地盤改良、壁体の形式を検討してください。"
    )
    book.site_notes.append(f"掘削深さは仮に {depth:g} m とし、{chosen}")
    return {"掘削深さ": depth, "壁体": member}
