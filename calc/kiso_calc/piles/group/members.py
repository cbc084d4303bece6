"""The heads and the section changes of a group's piles, under all of its load cases."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Protocol

from kiso_calc.core import Check, DataTable, InputError, Need, Quantity, Result, Working
from kiso_calc.core.errors import require
from kiso_calc.core.figures import Figure
from kiso_calc.core.sources import Basis
from kiso_calc.foundation.displacement_limits import Structure
from kiso_calc.foundation.pile import Pile
from kiso_calc.ground import Profile
from kiso_calc.members.forces import state_of
from kiso_calc.piles.body.head import Head, Joint, check_head
from kiso_calc.piles.body.section_changes import MomentDiagram, section_changes
from kiso_calc.piles.group.check import GroupCheck
from kiso_calc.piles.group.layout import Layout
from kiso_calc.piles.group.response import GroupConditions
from kiso_calc.piles.lateral.pile_beam import Fixity


@dataclass(frozen=True)
class UnderGroupForces(Result):
    """A check of a member, which is only as good as the group's forces that it took."""

    member: Result
    group: GroupCheck

    def quantities(self) -> Iterable[Quantity]:
        return self.member.quantities()

    def checks(self) -> Iterable[Check]:
        return *self.member.checks(), *self.group.force_doubts

    def needs(self) -> Iterable[Need]:
        return self.member.needs()

    def covers(self) -> Iterable[str]:
        return self.member.covers()

    def tables(self) -> Iterable[DataTable]:
        return self.member.tables()

    def figures(self) -> Iterable[Figure]:
        return self.member.figures()

    def bases(self) -> Iterable[Basis]:
        return *self.member.bases(), *self.group.force_bases()

    def remarks(self) -> Iterable[str]:
        return *self.member.remarks(), self.group.ends_note

    def explain(self, steps: Working) -> None:
        self.member.explain(steps)


class Carrier(Protocol):
    """What a footing knows of the piles under it."""

    @property
    def ground(self) -> Profile: ...
    @property
    def pile(self) -> Pile: ...
    @property
    def layout(self) -> Layout: ...
    @property
    def conditions(self) -> GroupConditions: ...
    @property
    def force_doubts(self) -> Iterable[Check]: ...
    def force_bases(self) -> Iterable[Basis]: ...


def footing_size(group: Carrier) -> tuple[float, float, float]:
    """Along the bridge, across it, and its thickness."""
    c = group.conditions
    if c.thickness is None or c.width is None or c.length is None:
        raise InputError(
            "杭頭とフーチングの照査には、杭基礎の条件に「橋軸方向幅」「直角方向幅」「フーチング厚」が必要です。"
        )
    edge = group.layout.edge_distance(c.width, c.length)
    require(edge > group.pile.diameter / 2, "杭がフーチングからはみ出しています。")
    return c.width, c.length, c.thickness


def footing_of(group: GroupCheck) -> dict[str, Any]:
    """The fields of a `Head` that follow from the group, so that they are entered once."""
    width, length, thickness = footing_size(group)
    return {
        "footing_thickness": thickness,
        "edge_distance": group.layout.edge_distance(width, length),
        "bridge": group.conditions.structure is not Structure.OTHER,
    }


def check_group_heads(group: GroupCheck, head: Head) -> Result:
    hinged = group.conditions.head is Fixity.HINGED
    require(
        hinged == (head.joint is Joint.HINGED),
        "「杭頭条件」と「結合方法」が合いません（ヒンジは両方に指定します）。",
    )
    return UnderGroupForces(check_head(group.pile, head, group.bodies.section_forces(at_head=True)), group)


def group_section_changes(group: GroupCheck) -> Result:
    diagrams = []
    for r in group.responses:
        fixed, hinged = r.forces.fixed, r.forces.hinged
        depths = (fixed.mesh.z - group.pile.head_depth).tolist()
        axial = r.least_axial, r.most_axial
        diagrams.append(
            MomentDiagram(
                r.name,
                r.case.kind,
                depths,
                fixed.moment.tolist(),
                hinged.moment.tolist(),
                axial,
                state_of(r.case),
            )
        )
    return UnderGroupForces(section_changes(group.pile, diagrams), group)
