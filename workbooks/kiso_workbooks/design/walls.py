"""The comparison of walls round a pit: for each, the levels and members with the least steel or cost.

Every arrangement starts with the lightest members. The cheapest is computed, and goes back into the queue with
the members that failed one size up; so the first that passes is the least.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from heapq import heappop, heappush
from itertools import count, pairwise, product
from typing import NamedTuple

from kiso_calc.core import InputError
from kiso_calc.core.review import Line, Role, Status
from kiso_udfs.inputs.cells import Cell, is_blank
from kiso_workbooks.design import advice, conditions
from kiso_workbooks.design.trials import ERROR, Cells, Prices, Proposal, Trials, told, usage
from kiso_workbooks.named_cells import Header

Inputs = dict[str, Cell]

WALL, BRACING = "KISO_WALL_DESIGN", "KISO_BRACING_PLAN"
_TABLE, _EMBEDMENT, _LENGTH = "支保工表", "根入れ長", "壁体の全長"
_MEMBERS = ("切ばり", "腹起し", "火打ち")
_SEARCHED_COLUMNS = ("深度", *_MEMBERS, "水平間隔")
_OF_THE_PRESENT_WALL = (
    *("壁厚", "許容曲げモーメント", "許容せん断力", "断面二次モーメント", "断面係数", "断面積"),
    *("壁体の許容応力度", "土留め板の板厚", "中間杭の根入れ長"),
)
_KIND = {"member": "壁体", "spacing": "親杭間隔", "grade": "鋼種", "kind": "壁体形式"}
_OF_A_MEMBER = re.compile(r"第(\d+)段.*?(切ばり|腹起し|火打ち)")
_LEVEL_STEP = 0.5
_BEYOND_ANY_STRUT = 1.2
"""Softer struts may ease a wall that stiff ones overstress, but by less than this."""
_WALL_STEEL, _BRACING_STEEL, _LAGGING = "壁体の鋼材質量", "支保工の鋼材質量", "土留め板の面積"


class Arrangement(NamedTuple):
    depths: tuple[float, ...]
    spacing: float
    sizes: tuple[int, ...]
    """The rung of each member, level by level."""
    extra: int = 0


class WallDesigns:
    COLUMNS = (
        "壁体の全長(m)",
        "壁体(t)",
        "支保工と中間杭(t)",
        "鋼材の合計(t)",
        "土留め板(m²)",
        "アンカー(t)",
    )
    RANKED_BY = "鋼材の合計"

    def __init__(self, cells: Cells) -> None:
        self._cells, self.ranges = cells, cells.read(conditions.WALL_RANGES)
        self._limits, kinds = cells.read(conditions.WALL_LIMITS), cells.numbered(conditions.WALL_KINDS)
        self.numbers, self._rows = list(kinds), list(kinds.values())
        gaps = self._limits["least_gap"], self._limits["most_gap"]
        conditions.require_order("段の最小間隔", gaps[0], "段の最大間隔", gaps[1])
        self.prices = Prices(cells.read(conditions.WALL_PRICES), kinds)
        for row in range(len(self._rows)) if self.prices.given else ():
            self.prices.of(row, ("施工単価", "支保工の単価"))
        self._base = cells.number("掘削深さ")
        header, *rows = cells.grid(_TABLE)
        self._levels = [
            {Header.of(h).name: c for h, c in zip(header, row, strict=True) if not is_blank(c)}
            for row in rows
        ]
        # Anchors, preloads and stages of removal belong to their depths. Dropping them would drop their checks.
        own = {
            name
            for level in self._levels
            for name, cell in level.items()
            if (name, cell) != ("種類", "切ばり")
        }
        self._keeps_levels = bool(own := own - set(_SEARCHED_COLUMNS))
        filled = [name for name in _OF_THE_PRESENT_WALL if name in cells and not is_blank(cells[name])]
        self.notes = [
            *[f"{'、'.join(filled)}は、いまの設計のための値なので、どの案にも引き継いでいません。"]
            * bool(filled),
            *[f"支保工表に{'、'.join(sorted(own))}があるため、段の深度と間隔は変えていません。"] * bool(own),
        ]
        columns = () if own else (*_SEARCHED_COLUMNS, "種類")
        table = [_cell(level, column) for level in range(len(rows)) for column in columns]
        self._blanked: Inputs = dict.fromkeys((*_KIND.values(), _EMBEDMENT, *filled, *table))
        self.trials = Trials(cells, [*self._blanked, *self._members(len(rows))])
        self._wall, self._bracing = self.trials.part(WALL), self.trials.part(BRACING)

    def _members(self, levels: int) -> list[str]:
        """The cells of the members to be sized. Knee braces need their distance from the strut."""
        if self._keeps_levels:
            return [
                _cell(i, m)
                for i, level in enumerate(self._levels)
                for m in _MEMBERS
                if m in level and "切ばり" in level
            ]
        members = _MEMBERS[: 2 + (not is_blank(self._cells["火打ちの取付距離"]))]
        return [_cell(level, member) for level in range(levels) for member in members]

    def _depths(self) -> Iterator[tuple[float, ...]]:
        base, ranges, limits = self._base, self.ranges, self._limits
        most = min(ranges.most_levels, len(self._levels))
        yield ()
        tallest = max(limits["most_gap"], ranges.clearances[-1]) + 1e-9
        yield from ((top,) for top in ranges.tops if most and ranges.clearances[0] <= base - top <= tallest)
        for levels, top, clearance in product(range(2, most + 1), ranges.tops, ranges.clearances):
            span = base - clearance - top
            between = (
                top + _LEVEL_STEP * round(span * i / (levels - 1) / _LEVEL_STEP) for i in range(levels - 1)
            )
            depths = (*between, round(top + span, 3))
            if all(
                limits["least_gap"] - 1e-9 <= b - a <= limits["most_gap"] + 1e-9 for a, b in pairwise(depths)
            ):
                yield depths

    def arrangements(self) -> list[Arrangement]:
        if self._keeps_levels:
            return [Arrangement((), 0.0, (0,) * len(self._members(0)))]
        found = (
            Arrangement(depths, spacing if depths else 0.0, (0,) * len(self._members(len(depths))))
            for depths, spacing in product(self._depths(), self.ranges.spacings)
        )
        return list(dict.fromkeys(found))

    def inputs(self, row: int, at: Arrangement) -> Inputs:
        kind = {label: self._rows[row].get(name) for name, label in _KIND.items()}
        trial = self._blanked | {label: str(v) if isinstance(v, str) else v for label, v in kind.items()}
        for level, depth in enumerate(at.depths):
            trial |= {_cell(level, "深度"): depth, _cell(level, "水平間隔"): at.spacing}
        sizes = (self.ranges.members[rung] for rung in at.sizes)
        trial |= dict(zip(self._members(len(at.depths)), sizes, strict=True))
        if extra := self.ranges.extras[at.extra]:
            needed = self._wall.item(_EMBEDMENT, trial)
            trial[_EMBEDMENT] = round(needed + extra, 3) if isinstance(needed, int | float) else None
        return trial

    def _amounts(self, trial: Inputs) -> dict[str, float]:
        asked = [(self._wall, name) for name in (_LENGTH, _WALL_STEEL, _LAGGING)]
        found = {name: part.item(name, trial) for part, name in (*asked, (self._bracing, _BRACING_STEEL))}
        return {name: float(v) if isinstance(v, int | float) else 0.0 for name, v in found.items()}

    def _cost(self, row: int, amounts: dict[str, float]) -> float | None:
        if not self.prices.given:
            return None
        labels = {_WALL_STEEL: "施工単価", _BRACING_STEEL: "支保工の単価", _LAGGING: "土留め板の単価"}
        prices = self.prices.of(row, [label for name, label in labels.items() if amounts[name]])
        return sum(amounts[name] * prices.get(label, 0.0) for name, label in labels.items())

    def measure(self, row: int, trial: Inputs) -> float:
        amounts = self._amounts(trial)
        return round(self._cost(row, amounts) or amounts[_WALL_STEEL] + amounts[_BRACING_STEEL], 6)

    def _faults_of_the_wall(self, trial: Inputs) -> list[Line]:
        longest = self._limits["longest"]
        if longest and (length := self._amounts(trial)[_LENGTH]) > longest + 1e-9:
            return [
                Line(Role.CHECK, _LENGTH, Status.NG, "", length, "≦", longest, "m", part=self._wall.title)
            ]
        return self.trials.faults(self._wall, trial)

    def faults(self, trial: Inputs) -> list[Line]:
        others = (self.trials.faults(part, trial) for part in self.trials.parts if part is not self._wall)
        return (
            self._faults_of_the_wall(trial)
            or next(filter(None, others), [])
            or self.trials.left_open(trial)[1]
        )

    def _mended(self, at: Arrangement, faults: list[Line]) -> Iterator[Arrangement]:
        cells, raised = self._members(len(at.depths)), set[str]()
        if faults[0].part == self._wall.title:
            if at.extra + 1 < len(self.ranges.extras) and faults[0].name != _LENGTH:
                yield at._replace(extra=at.extra + 1)
            # The struts are the wall's springs.
            if any(re.search("変位|剛性", fault.name) and "自立" not in fault.name for fault in faults):
                raised = {cell for cell in cells if cell.endswith("切ばり")}
        else:
            members = [_OF_A_MEMBER.match(fault.name) for fault in faults if fault.name != ERROR]
            raised = {_cell(int(member[1]) - 1, member[2]) for member in members if member}
        sizes = tuple(rung + (cell in raised) for cell, rung in zip(cells, at.sizes, strict=True))
        if sizes != at.sizes and max(sizes) < len(self.ranges.members):
            yield at._replace(sizes=sizes)

    def _stiffest(self, row: int, depths: tuple[float, ...]) -> Iterator[Inputs]:
        """The closest and largest members at those levels, with each embedment."""
        sizes = (len(self.ranges.members) - 1,) * len(self._members(len(depths)))
        for extra in range(len(self.ranges.extras)):
            yield self.inputs(row, Arrangement(depths, self.ranges.spacings[0], sizes, extra))

    def references(self, row: int) -> list[Inputs]:
        return list(self._stiffest(row, max((at.depths for at in self.arrangements()), key=len)))

    def _incurable(self, row: int, depths: tuple[float, ...]) -> set[str]:
        """The wall's checks that fail by far at those levels, whatever the members and the embedment."""
        names: set[str] | None = None
        for trial in self._stiffest(row, depths):
            failed = [line for line in self._wall.lines(trial) if line.status is Status.NG]
            if names is None or not any(line.name == ERROR for line in failed):
                far = {line.name for line in failed if not 0 < usage(line) <= _BEYOND_ANY_STRUT}
                names = far if names is None else names & far
            if not names:
                break
        return names or set()

    def propose(self, row: int) -> Proposal:
        given = self._rows[row]
        title = given["member"] + (f" @{given['spacing']:g} m" if "spacing" in given else "")
        self.trials.refer_to(lambda: self.references(row))
        seen, order = set(starts := self.arrangements()), count()
        incurable = cache(partial(self._incurable, row))

        def queued(at: Arrangement) -> tuple[float, int, Arrangement, list[Line]]:
            """The wall is computed for its length, so its faults are taken while they are at hand."""
            trial = self.inputs(row, at)
            return self.measure(row, trial), next(order), at, self._faults_of_the_wall(trial)

        queue, failures = sorted(map(queued, starts)), list[tuple[Arrangement, list[Line]]]()
        while queue:
            *_, at, of_the_wall = heappop(queue)
            if not (faults := of_the_wall or self.faults(self.inputs(row, at))):
                found = self._proposal(row, title, self.inputs(row, at))
                return replace(found, candidates=len(seen), computed=len(seen))
            failures.append((at, faults))
            if of_the_wall and any(fault.name in incurable(at.depths) for fault in faults):
                continue
            for mended in sorted(set(self._mended(at, faults)) - seen):
                seen.add(mended)
                heappush(queue, queued(mended))
        at, (fault, *_) = min(failures, key=lambda failure: self._distance(*failure))
        which = (
            ""
            if self._keeps_levels or fault.name == ERROR
            else f"最も成立に近い案（支保工 {len(at.depths)} 段）でも、"
        )
        reason = which + told(fault) + advice.on_walls(fault, is_braced=self._keeps_levels or bool(at.depths))
        return Proposal(title, "", reason, candidates=len(seen), computed=len(seen))

    def _distance(self, at: Arrangement, faults: list[Line]) -> tuple[float, ...]:
        """From passing. A wall that stands is nearest, and one without struts is furthest."""
        first = faults[0]
        is_error, is_ng = first.name == ERROR, first.status is Status.NG
        return first.part == self._wall.title, not at.depths, is_error, is_ng, usage(first), -len(at.depths)

    def _proposal(self, row: int, title: str, trial: Inputs) -> Proposal:
        amounts, method = self._amounts(trial), str(self._wall.table("鋼材数量", trial)[1][0])
        steel = amounts[_WALL_STEEL] + amounts[_BRACING_STEEL]
        try:
            anchors = self.trials.part("KISO_ANCHOR").table("鋼材数量", trial)[-1][-1]
        except InputError:
            anchors = 0.0
        shown = (
            amounts[_LENGTH],
            amounts[_WALL_STEEL],
            amounts[_BRACING_STEEL],
            steel,
            amounts[_LAGGING],
            anchors,
        )
        return Proposal(
            f"{method} {title}",
            method,
            inputs=trial,
            description=self._described(trial),
            quantities={
                name: v for name, v in zip(self.COLUMNS, shown, strict=True) if isinstance(v, float) and v
            },
            size=(steel,),
            cost=self._cost(row, amounts),
            left_open=self.trials.left_open(trial)[0],
        )

    def _described(self, trial: Inputs) -> str:
        lines = [f"{self._wall.item('設計手法', trial)}、根入れ長 {self._wall.item(_EMBEDMENT, trial):g} m"]
        for i, typed in enumerate(self._levels):
            level = {column: trial.get(_cell(i, column), typed.get(column)) for column in _SEARCHED_COLUMNS}
            if level["深度"] is not None:
                members = "、".join(f"{name} {level[name]}" for name in _MEMBERS if level[name])
                apart = f"、間隔 {level['水平間隔']} m" if level["水平間隔"] else ""
                lines.append(f"深度 {level['深度']} m：{members or typed.get('種類', '')}{apart}")
        return "\n".join(lines)


def _cell(level: int, column: str) -> str:
    return f"{_TABLE}[{level + 1}].{column}"
