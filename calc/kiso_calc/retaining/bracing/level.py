"""One level of struts in a rectangular pit: its members, bolts and steel."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import inf, sqrt

from kiso_calc.core import Check, Coefficient, Rule
from kiso_calc.core.errors import non_negative, require
from kiso_calc.core.quantities import Value
from kiso_calc.materials import Section, find_section
from kiso_calc.materials.weights import SteelItem, steel_item
from kiso_calc.retaining.bracing.bolts import Bolts, Joint
from kiso_calc.retaining.bracing.grid import LONG, SHORT, Grid, LevelPlan, PostPattern
from kiso_calc.retaining.bracing.king_post import Post
from kiso_calc.retaining.bracing.layout import (
    Placed,
    member_checks,
    no_section,
)
from kiso_calc.retaining.bracing.members import WALE_SOURCE, Frame, knee_brace, strut, wale
from kiso_calc.retaining.supports import WallSupport

KNEE_RELIEF = WALE_SOURCE.unconfirmed("火打ちによる支間の低減率", "kb", 0.5)
"""The share of a brace's distance from its strut by which it shortens the wale's span."""
SHARE_RULE = Rule(
    "各支点は隣の支点との中央までの反力を負担し、隅角部の分は直交する腹起しの軸力とした", WALE_SOURCE
)
TIE = "[-150×75×6.5×10"
SIDES = ("長辺", "短辺")
_ACROSS = ("短辺方向", "長辺方向")
_SHORTEST_CORNER = 1 / 6
"""Of the struts' pitch. At an eighth, a plane frame gives the brace 27% more than its share."""
_LONG_BRACE = 3.0
"""m. A longer brace is bent by a strut's vertical load as well, which is on the safe side."""


@dataclass(frozen=True)
class PlanLayout:
    depth: float
    width: float
    length: float
    both_ways: bool = True
    knee_distance: float | None = None
    """From a strut to where its 45° braces meet the wale."""
    corner_distance: float | None = None
    """The same from a corner. None is the knee braces'."""
    post: Post | None = None
    """Its load is the deck's. The struts' is added."""
    pattern: PostPattern = PostPattern.EVERY
    bolts: Bolts = field(default_factory=Bolts)
    frame: Frame = field(default_factory=Frame)

    @property
    def relief(self) -> Coefficient:
        return KNEE_RELIEF.given(self.frame.overrides)


@dataclass(frozen=True)
class Level:
    number: int
    support: WallSupport
    reaction: float
    plan: LevelPlan
    layout: PlanLayout

    @property
    def corner_section(self) -> Section | None:
        return self.support.corner_brace or self.support.knee_brace

    def _wales(self, section: Section) -> Iterator[Placed]:
        plan, frame, count = self.plan, self.layout.frame, self.support.wale_count or 1
        for axis in (LONG, SHORT):
            span = max(bay.span(self.layout.relief.value) for bay in plan.bays(axis))
            # Knee braces push the wale along too, if its joints cannot hold them back.
            width = max(plan.corner_share(1 - axis), plan.knee_share(axis))
            brace = wale(section, self.reaction, span, width, frame, count)
            yield Placed(self.number, "腹起し", brace, SIDES[axis])

    def _struts(self, section: Section) -> Iterator[Placed]:
        for axis in (LONG, SHORT):
            sizes = dict.fromkeys(self.plan.struts(axis))
            if braces := [strut(section, self.reaction, *size, self.layout.frame) for size in sizes]:
                yield Placed(self.number, "切ばり", max(braces, key=lambda b: b.severity), _ACROSS[axis])

    def _braces(self) -> Iterator[Placed]:
        plan = self.plan
        for name, section, share, distance in (
            ("火打ち", self.support.knee_brace, max(map(plan.knee_share, (LONG, SHORT))), plan.knee),
            ("隅火打ち", self.corner_section, plan.corner_brace_share(), plan.corner),
        ):
            if section and share:
                length = distance * sqrt(2)
                size = (share, length, 45.0, length > _LONG_BRACE)
                yield Placed(self.number, name, knee_brace(section, self.reaction, *size, self.layout.frame))

    @property
    def strut_counts(self) -> list[int]:
        return [len(lines) - 2 for lines in self.plan.lines]

    @cached_property
    def members(self) -> list[Placed]:
        wale, strut = self.support.wale, self.support.member
        return [
            *(self._wales(wale) if wale else ()),
            *(self._struts(strut) if strut else ()),
            *self._braces(),
        ]

    @cached_property
    def joint(self) -> Joint | None:
        """That which needs most bolts."""
        joints = []
        for placed in (placed for placed in self.members if placed.name.endswith("火打ち")):
            member, on_strut = placed.brace.member, placed.name == "火打ち"
            joined = filter(
                None, (member.section, self.support.wale, self.support.member if on_strut else None)
            )
            joints.append(Joint(self.layout.bolts, member.axial, 1e3 * min(s.flange for s in joined)))
        return max(joints, key=lambda joint: joint.required, default=None)

    def checks(self) -> Iterator[Check]:
        yield from member_checks(self.members)
        if self.support.wale is None:
            yield no_section(f"第{self.number}段腹起し")
        if self.support.member is None and any(self.strut_counts):
            yield no_section(f"第{self.number}段切ばり")
        if self.joint:
            yield self.joint.check(f"第{self.number}段火打ちのボルト")
        if 0 < self.plan.corner < _SHORTEST_CORNER * max(map(self.plan.grid.pitch, (LONG, SHORT))):
            yield Check.not_made(
                f"第{self.number}段隅火打ちの軸力",
                "取付距離が短い隅火打ちには、分担幅から求めるより大きな力が働きます。",
                "取付距離を切ばり間隔の 1/6 以上にするか、骨組解析で確かめてください。",
            )

    def steel(self) -> Iterator[SteelItem]:
        """Wales run the whole of the long sides, and the others between them. Braces are measured on their axes."""
        support, plan, name = self.support, self.plan, f"第{self.number}段"
        taken = 2 * support.wale.height if support.wale else 0.0
        long, short = plan.grid.sides
        if support.wale:
            for side, length in zip(SIDES, (long, short - taken), strict=True):
                yield steel_item(
                    f"{name}腹起し（{side}）", support.wale, length, 2 * (support.wale_count or 1)
                )
        for way, length, count in zip(_ACROSS, (short, long), self.strut_counts, strict=True):
            if support.member and count:
                yield steel_item(f"{name}切ばり（{way}）", support.member, length - taken, count)
        if support.knee_brace and any(self.strut_counts):
            yield steel_item(
                f"{name}火打ち", support.knee_brace, plan.knee * sqrt(2), 4 * sum(self.strut_counts)
            )
        if self.corner_section:
            yield steel_item(f"{name}隅火打ち", self.corner_section, plan.corner * sqrt(2), 4)
        if not plan.grid.both_ways and (rows := len({j for _, j in plan.grid.post_places})):
            yield steel_item(f"{name}水平継材", find_section(TIE), long - taken, rows)

    def spans(self) -> Iterator[Sequence[Value]]:
        for placed in self.members:
            if placed.place:
                member, axis = placed.brace.member, (SIDES + _ACROSS).index(placed.place) % 2
                count = self.strut_counts[axis] if placed.name == "切ばり" else None
                pitch = max(bay.length for bay in self.plan.bays(axis))
                name = f"{placed.name}（{placed.place}）"
                yield self.number, name, count, pitch, member.strong_length, member.weak_length


def lay_out(number: int, support: WallSupport, reaction: float, grid: Grid, layout: PlanLayout) -> Level:
    knee = layout.knee_distance if support.knee_brace else 0.0
    braced_corner = support.corner_brace or support.knee_brace
    corner = (layout.corner_distance or layout.knee_distance) if braced_corner else 0.0
    require(
        None not in (knee, corner),
        f"第{number}段に火打ちがあります。「火打ちの取付距離」を入力してください。",
    )
    plan = LevelPlan(grid, support.pitch, knee or 0.0, corner or 0.0)
    for bay in (*plan.bays(LONG), *plan.bays(SHORT)):
        require(
            bay.clear > -1e-9,
            f"第{number}段の火打ちが、長さ {bay.length:.2f} m の区間で重なります。取付距離を短くしてください。",
        )
    # The preload is in each strut, however close they have come to stand. A side of one bay has no strut.
    strutted = (bays for axis in (LONG, SHORT) if len(bays := plan.bays(axis)) > 1)
    closest = min((bay.length for bays in strutted for bay in bays), default=inf)
    return Level(
        number, support, max(non_negative("支保工反力", reaction), support.preload / closest), plan, layout
    )
