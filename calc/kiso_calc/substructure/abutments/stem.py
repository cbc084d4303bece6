"""The stem of an abutment: its root, and the worst section above it where it tapers."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from kiso_calc.core import Verdict
from kiso_calc.substructure.abutments.abutment import Abutment
from kiso_calc.substructure.abutments.forces import AbutmentForces
from kiso_calc.substructure.combinations import combine
from kiso_calc.substructure.design import demands_of
from kiso_calc.substructure.members import Members
from kiso_calc.substructure.record import Record
from kiso_calc.substructure.sections import Bars, Materials, Place, member_of

_TRIAL_SHARES = (0.2, 0.4, 0.6, 0.8, 0.95)
"""Of the stem's height."""


class _Severity(NamedTuple):
    """Orders sections. The verdicts come first, since a rule of detailing or a doubt has no ratio."""

    failed: bool
    doubted: bool
    ratio: float


def _check_section(
    members: Members, a: Abutment, bars: Mapping[Place, Bars], materials: Materials, rise: float = 0.0
) -> _Severity:
    """The section `rise` m above the root."""
    w, before = members.w, len(members.checks)
    name, place = ("たて壁の中間部", "断面") if rise else ("たて壁", "付け根")
    w.heading(f"{name}（付け根から {rise:.2f} m）に働く力" if rise else "たて壁の付け根に働く力")
    w.state("腕の長さ", f"鉛直力は{place}の中心から前面へ、水平力は{place}から上へ")
    # The same stem on a footing that reaches up to the section.
    above = replace(a, thickness=a.thickness + rise, toe=a.toe + a.front_batter * rise)
    combined = combine(w, AbutmentForces(w, above, whole=False).variants(), a.edition)
    size, wet = (1.0, above.stem.front[0] - above.stem.back[0]), a.water[1] > above.thickness
    stem = member_of(name, size, (Place.STEM_BACK, Place.STEM_FRONT), bars, materials, wet)
    members.check(stem, demands_of(combined, a.length), figure=not (materials.plain or rise))
    made = members.checks[before:]
    failed, doubted = any(c.verdict is Verdict.NG for c in made), any(c.is_doubt for c in made)
    return _Severity(failed, doubted, max(c.ratio or 0.0 for c in made))


def check_stem(members: Members, a: Abutment, bars: Mapping[Place, Bars], materials: Materials) -> None:
    """The forces of the bearings do not shrink with a battered stem, so a higher section can govern."""
    at_root = _check_section(members, a, bars, materials)
    if not (a.front_batter or a.back_batter):
        return
    rises = (share * (a.seat - a.thickness) for share in _TRIAL_SHARES)
    worst, rise = max(
        (_check_section(Members(Record(a.overrides), a.edition), a, bars, materials, rise), rise)
        for rise in rises
    )
    if worst > at_root:
        _check_section(members, a, bars, materials, rise)
