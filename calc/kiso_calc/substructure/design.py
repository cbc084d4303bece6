"""What the designs of abutments and piers share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from kiso_calc.core import DataTable, InputError, Need, Topic, Working
from kiso_calc.core.loads import Direction, LoadCase, load_table
from kiso_calc.footings import CaseStability, Site, skip_stability
from kiso_calc.members import SectionForces
from kiso_calc.substructure.combinations import Combined, factor_table, write_case
from kiso_calc.substructure.members import Members
from kiso_calc.substructure.record import Recorded
from kiso_calc.substructure.sections import Bars, Demand, Place


@dataclass(frozen=True)
class BaseForces(Recorded):
    cases: tuple[LoadCase, ...]


@dataclass(frozen=True)
class Design(BaseForces):
    stability: tuple[CaseStability, ...]
    """Empty on piles."""


def report_cases(w: Working, combined: Sequence[Combined]) -> None:
    for case, _ in combined:
        w.report(f"{case.name}の鉛直力", "V", case.vertical, "kN")
        w.report(f"{case.name}の水平力", "H", case.horizontal, "kN")
        w.report(f"{case.name}のモーメント", "M", case.moment, "kN·m")


def level1_cases(w: Working, combined: Sequence[Combined]) -> tuple[LoadCase, ...]:
    """Records the combinations and their load table. Of each direction, the one that turns most is worked."""
    cases = tuple(c.case for c in combined if not c.is_level2)
    table = load_table(cases)
    w.tables.append(table)

    def write(steps: Working) -> None:
        steps.heading("荷重の組合せ")
        steps.show(factor_table(combined))
        for direction in Direction:
            if own := [c for c in combined if c.case.direction is direction and not c.is_level2]:
                worst = max(own, key=lambda c: (abs(c.case.moment), c.case.vertical))
                steps.heading(f"底面中心の作用力：{worst.case.name}", 2)
                write_case(worst, steps)
        steps.heading("全ケースの作用力", 2)
        steps.show(DataTable(table.name, table.columns[:6], [row[:6] for row in table.body()]))

    w.later(write)
    return cases


def checked_bars(bars: Mapping[Place, Bars] | None, places: Sequence[Place]) -> Mapping[Place, Bars]:
    for place in bars or ():
        if place not in places:
            raise InputError(
                f"配筋表の「{place}」は、この構造物にはありません。{'、'.join(places)} から選んでください。"
            )
    return bars or {}


def note_bars(members: Members, bars: Mapping[Place, Bars], upright: str | None) -> None:
    """What was assumed of the bars of the stem or column, and the rows of the table that no member took."""
    remarks = members.w.remarks
    if upright:
        remarks.append(
            f"{upright}の鉄筋は、全高に通るものとしました。段落しする場合は、その位置を別に照査してください。"
        )
    if unused := [place for place in bars if place not in members.places]:
        remarks.append(f"配筋表の{'、'.join(unused)}は、この形式の照査には用いていません。")


def _write_per_metre(combined: Combined, length: float | None, steps: Working) -> None:
    write_case(combined, steps)
    if length is not None:
        case, where = combined.case, {"L": ("壁の長さ", length, "m")}
        steps.derive("幅 1 m 当たりの軸力", "N0", "V / L", case.vertical / length, "kN", where=where)
        steps.derive("幅 1 m 当たりの曲げモーメント", "M0", "M / L", case.moment / length, "kN·m")
        steps.derive("幅 1 m 当たりのせん断力", "S0", "H / L", case.horizontal / length, "kN")


def demands_of(combined: Sequence[Combined], length: float | None = None) -> list[Demand]:
    """The forces on a section; with a `length`, on each metre of it."""
    per = length or 1.0
    return [
        Demand(
            SectionForces.of(c.case, c.case.vertical / per, c.case.moment / per, c.case.horizontal / per),
            partial(_write_per_metre, c, length),
        )
        for c in combined
    ]


def leave_to_piles(w: Working, site: Site, directions: Sequence[Direction]) -> None:
    skip_stability(w, "杭基礎です。")
    w.needs += [
        Need.of_structure(
            Topic.STABILITY.of(d), "杭基礎です。「荷重表」を KISO_PILE_GROUP に渡して照査します。"
        )
        for d in directions
    ]
    trigger = "杭基礎です。「フーチング荷重表」を KISO_PILE_CAP に渡して照査します。"
    w.needs.append(Need.of_structure(Topic.FOOTING.of("レベル1"), trigger))
    w.needs += slope_needs(site)


def slope_needs(site: Site) -> list[Need]:
    """For a deep foundation, whose functions take the ground as level."""
    trigger = "斜面上の基礎です。KISO_SLIP_FS などで検討し、杭の水平抵抗の低下も確かめてください。"
    return [Need.of_site(Topic.SLOPE, trigger)] if site.slope else []
