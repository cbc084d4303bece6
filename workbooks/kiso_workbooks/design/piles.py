"""The comparison of piles under a pier or an abutment."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from math import prod

import numpy as np

from kiso_calc.core import InputError
from kiso_calc.core.errors import require
from kiso_calc.piles import Support
from kiso_calc.piles.takeoff import pile_takeoff
from kiso_udfs.inputs.cells import Grid
from kiso_udfs.subjects.piles.body_fields import SEGMENT_LABELS
from kiso_udfs.subjects.selection.blocks import SITE
from kiso_workbooks.design import advice, conditions
from kiso_workbooks.design.pile_kinds import Inputs, PileKind, Plan, Unsuited, kinds_of
from kiso_workbooks.design.pile_search import MOST_COMPUTED, PileSearch
from kiso_workbooks.design.pile_sizing import ANCHORAGE, MATS, STIRRUPS, THICKNESS, Sizing
from kiso_workbooks.design.pile_space import Candidate, Space
from kiso_workbooks.design.pile_trials import CAP, DETAILS, GROUP
from kiso_workbooks.design.trials import Cells, Prices, Proposal, Trials, told

MAX_CANDIDATES = 200_000
"""Of one kind."""
_SEARCHED = (
    *(
        "工法",
        "杭種",
        "杭径",
        "鋼管径",
        "羽根径比",
        "PHC種別",
        "PC鋼材断面積",
        "杭長",
        "板厚",
        "先端支持力度",
    ),
    *(
        "主鉄筋径",
        "主鉄筋本数",
        "主鉄筋かぶり",
        "帯鉄筋径",
        "帯鉄筋間隔",
        "補強鉄筋径",
        "補強鉄筋本数",
        "補強鉄筋かぶり",
    ),
    *("橋軸方向の列数", "直角方向の列数", "橋軸方向の杭間隔", "直角方向の杭間隔", "橋軸方向幅"),
    *(THICKNESS, ANCHORAGE, *STIRRUPS),
)
_OF_THE_PRESENT_PILE = (
    *(
        "肉厚",
        "載荷試験",
        "先端支持力度",
        "先端支持力度の補正係数",
        "杭有効重量",
        "置換土有効重量",
        "羽根引抜き抵抗力",
    ),
    *(
        "ヤング係数",
        "一般部帯鉄筋間隔",
        "PC鋼材配置半径",
        *SEGMENT_LABELS,
        "軸方向ばね定数",
        "群杭の支持力低減率",
    ),
    *("杭のせん断耐力", "押抜き有効高", "引抜き有効高", "埋込み長", "ずれ止めの厚さ"),
    *(f"橋軸方向後側の{face}{what}" for face in ("下側", "上側") for what in ("鉄筋", "かぶり")),
)
"""Values found for the pile that is entered. Another pile must not be credited with them."""
_OF_ITS_METHOD = ("設計基準強度", "バイブロハンマ工法", "杭体内の定着長")
_OF_THE_COLUMN = "橋脚の水平耐力と固有周期は入力値のままです。採用する案の柱の高さと基礎で見直してください。"
_DEFAULTS = (None, "", "なし", "いいえ", 0.0)
_LENGTH, _CONCRETE, _PIPE, _BARS = "杭の延長", "杭のコンクリート体積", "鋼管の質量", "杭の主鉄筋の質量"
_FOOTING, _DUG = "フーチングの体積", "掘削土量"
_FOLLOWING_BARS = ("杭の帯鉄筋の質量", "フーチングの主鉄筋の質量", "フーチングのスターラップの質量")
_OF_FOOTING = {_FOOTING: "フーチングの単価", _DUG: "掘削の単価"}


class PileDesigns:
    COLUMNS = ("杭の延長(m)", "杭体(m³)", "鋼管(t)", "鉄筋(t)", "フーチング(m³)", "掘削(m³)")
    RANKED_BY = "杭の材料（場所打ち杭はコンクリート、鋼管杭は鋼管、既製杭は延長）"

    def __init__(self, cells: Cells) -> None:
        self._cells, self.ranges = cells, cells.read(conditions.PILE_RANGES)
        self._limits, rows = cells.read(conditions.PILE_LIMITS), cells.numbered(conditions.PILE_KINDS)
        self.numbers = list(rows)
        self.kinds = kinds_of(rows, self.ranges, cells["主鉄筋かぶり"])
        self.prices = Prices(cells.read(conditions.PILE_PRICES), rows)
        self._rates = [self._rates_of(i, kind) for i, kind in enumerate(self.kinds)]
        self._head, self._is_abutment = cells.number("根入れ深さ"), "つま先版長" in cells
        conditions.require_order("杭長の下限", self.ranges.shortest, "杭長の上限", self.ranges.longest)
        most_rows = min(self.ranges.most_along, self.ranges.most_across)
        conditions.require_order("列数の下限", self.ranges.fewest_rows, "列数の上限", most_rows)
        thickest = self._head - self._limits["cover"]
        self._thicknesses = conditions.steps(
            THICKNESS, self.ranges.thinnest, thickest, self.ranges.thickness_step
        )
        require(bool(self._thicknesses), "フーチング厚の下限が、根入れ深さ − 最小土かぶり を超えています。")
        self._mats = [name for name in MATS if name in cells and cells[name.replace("鉄筋", "かぶり")]]
        filled = [name for name in _OF_THE_PRESENT_PILE if name in cells and cells[name] not in _DEFAULTS]
        self._blanked = dict.fromkeys((*_SEARCHED, *filled, *["直角方向幅"] * (not self._is_abutment)))
        self._of_its_method = [
            name for name in _OF_ITS_METHOD if name in cells and cells[name] not in _DEFAULTS
        ]
        self.notes = [
            f"{'、'.join(filled)}は、いまの設計のための値なので、どの案にも引き継いでいません。"
        ] * bool(filled)
        self.notes += [_OF_THE_COLUMN] * (not self._is_abutment)
        toe = ["つま先版長"] * (self._is_abutment and bool(self.ranges.toes))
        self.trials = Trials(
            cells, [*self._blanked, *conditions.SPIRAL, *self._of_its_method, *self._mats, *toe]
        )
        self._structure = self.trials.part("KISO_PIER_LOADS", "KISO_ABUTMENT")
        group = self.trials.part(GROUP)
        self._ground, self._present = group.argument(0, {}), group.argument(1, {})[0]
        self._bearing = self._present.support is Support.BEARING
        require(
            self._bearing
            or bool(self.ranges.shortest and self.ranges.longest)
            or all(kind.length for kind in self.kinds),
            "摩擦杭では、「杭長の下限」と「杭長の上限」を入力してください。",
        )

    def _rates_of(self, row: int, kind: PileKind) -> dict[str, float]:
        """The price of each quantity."""
        labels = {
            _LENGTH: "施工単価",
            **_OF_FOOTING,
            **dict.fromkeys((_BARS, *_FOLLOWING_BARS), "鉄筋の単価"),
        }
        if not kind.is_precast:
            labels |= {_CONCRETE: "杭のコンクリートの単価"} if kind.is_cast else {_PIPE: "鋼管の単価"}
        if not self.prices.given:
            return {}
        prices = self.prices.of(row, dict.fromkeys(labels.values()))
        return {quantity: prices[label] for quantity, label in labels.items()}

    def _weights(self, row: int) -> list[Mapping[str, float]]:
        """What a design is measured by: the first decides, and the next break a tie."""
        kind = self.kinds[row]
        main = [_CONCRETE, _BARS] if kind.is_cast else [_LENGTH, _PIPE] if kind.is_precast else [_PIPE]
        cost = {name: rate for name, rate in self._rates[row].items() if name not in _FOLLOWING_BARS}
        return [*[cost] * bool(cost), *({name: 1.0} for name in (*main, _FOOTING))]

    def _lengths(self, kind: PileKind) -> list[float]:
        lengths = kind.lengths(self._ground, self._head, self._present)
        require(bool(lengths), advice.on_no_length(self._ground, self._bearing))
        if not self._limits["screens"]:
            return lengths
        suited = [length for length in lengths if not self._unsuited(kind, length).wholly]
        require(bool(suited), self._unsuited(kind, lengths[-1]).why + advice.ON_THE_TABLE)
        return suited

    def _unsuited(self, kind: PileKind, length: float) -> Unsuited:
        given = {name: v for name, v in self._limits.items() if name in SITE.by_name and v is not None}
        site = replace(SITE.build(given), friction_piles=not self._bearing)
        return kind.unsuited(self._ground, self._head + length, site)

    def _plans(self, kind: PileKind, fixed: Inputs) -> list[Plan]:
        wall = self._cells.number("直角方向幅") if self._is_abutment else None
        plans, reason = [], "列数の範囲に、フーチングの幅の制限に収まる配置がありません。"
        for plan in kind.plans(wall, self._cells.range("杭配置").area.height - 1):
            spacing, diameter = plan.family[0], kind.pile.diameter
            along, across = ((count - 1) * spacing + 2 * diameter for count in (plan.along, plan.across))
            sides = zip((along, wall or across), (self._limits["along"], self._limits["across"]), strict=True)
            if any(limit and side > limit + 1e-9 for side, limit in sides):
                continue
            try:
                self._footing(fixed | plan.inputs)
                plans.append(plan)
            except InputError as error:  # Such as a footing that is narrower than the column.
                reason = str(error)
        require(bool(plans), reason)
        return plans

    def space(self, row: int) -> Space:
        """Raises InputError, with the reason, if a kind has no candidates."""
        kind, fixed = (
            self.kinds[row],
            self._blanked | self.kinds[row].inputs | {THICKNESS: self._thicknesses[0]},
        )
        if (kind.pile.method, kind.pile.body) != (self._present.method, self._present.body):
            fixed |= dict.fromkeys(self._of_its_method)
        require(bool(kind.bodies), "主鉄筋や板厚の候補に、この径の最小量を満たすものがありません。")
        lengths, mats = self._lengths(kind), dict.fromkeys(self._mats, self.ranges.mats)
        layers = [self._ground.index_at(self._head + length - 1e-6) for length in lengths]

        def sizing(body: Inputs) -> Sizing:
            return Sizing(self._thicknesses, kind.hoops, kind.heads(body), mats, self.ranges.stirrups)

        space = Space(kind, fixed, lengths, layers, self._plans(kind, fixed), sizing)
        require(
            prod(space.shape) <= MAX_CANDIDATES,
            f"候補が {MAX_CANDIDATES:,} を超えます。範囲を狭めてください。",
        )
        return space

    def _footing(self, trial: Inputs) -> dict[str, float]:
        return _amounts(self._structure.table("数量表", trial))

    def _one_pile(self, trial: Inputs, length: float) -> dict[str, float]:
        pile = replace(self.trials.part(DETAILS).argument(0, trial)[0], length=length)
        return {q.name: float(q.value or 0.0) for q in pile_takeoff(pile, 1)}

    def measure(self, row: int, space: Space, at: Candidate, trial: Inputs) -> tuple[float, ...]:
        plan, pile = space.plans[at.plan], self._one_pile(trial, space.lengths[at.length])
        weigh = partial(_weighed, self._weights(row))
        return tuple((plan.along * plan.across * weigh(pile) + weigh(self._footing(trial))).round(6).tolist())

    def _bounds(self, row: int, space: Space) -> np.ndarray:
        weigh = partial(_weighed, self._weights(row))
        bodies = [space.ample(Candidate(0, 0, body)) for body in range(space.shape[2])]
        piles = np.array(
            [[weigh(self._one_pile(body, length)) for body in bodies] for length in space.lengths]
        )
        footings = np.array([weigh(self._footing(space.fixed | plan.inputs)) for plan in space.plans])
        counts = np.array([plan.along * plan.across for plan in space.plans])
        bounds: np.ndarray = counts[:, None, None] * piles[:, None] + footings[:, None]
        return bounds.round(6)

    def propose(self, row: int) -> Proposal:
        none = Proposal(self.kinds[row].title, self.kinds[row].method)
        try:
            space = self.space(row)
            search = PileSearch(
                self.trials, space, self._bounds(row, space), partial(self.measure, row, space)
            )
            design = search.best()
        except InputError as error:
            return replace(none, reason=str(error))
        none = replace(none, candidates=prod(space.shape), computed=search.computed)
        cut = f"{MOST_COMPUTED} 案を計算して打ち切りました。" * search.gave_up
        if design is None:
            assert search.fault
            at, line, piles_pass = search.fault
            part = next(part for part in self.trials.parts if part.title == line.part)
            which = "フーチングまで調べた案" if piles_pass else "計算した中で最も強い案"
            which = f"{which}（{_piles(space.ample(at))}）でも、" * ("杭長" in part.term.inputs)
            return replace(none, reason=f"{cut}{which}{told(line)}{advice.on_piles(line, part, space.kind)}")
        amounts = self._footing(design)
        for function in (GROUP, CAP):
            amounts |= _amounts(self.trials.part(function).table("数量表", design))
        bars = sum(amounts.get(name, 0.0) for name in (_BARS, *_FOLLOWING_BARS))
        shown = (
            *(amounts.get(name, 0.0) for name in (_LENGTH, _CONCRETE, _PIPE)),
            bars,
            *map(amounts.get, _OF_FOOTING),
        )
        rated = (
            self._unsuited(space.kind, float(str(design["杭長"]))) if self._limits["screens"] else Unsuited()
        )
        return replace(
            none,
            reason=rated.why + (cut and f"{cut}より小さい案がありえます。"),
            inputs=design,
            description=self._described(design),
            quantities={name: amount for name, amount in zip(self.COLUMNS, shown, strict=True) if amount},
            size=tuple(_weighed(self._weights(row), amounts).tolist()),
            cost=float(_weighed([self._rates[row]], amounts)[0]) if self.prices.given else None,
            left_open=self.trials.left_open(design)[0],
        )

    def _described(self, design: Inputs) -> str:
        group = self.trials.part(GROUP).argument(4, design)
        hoops = f"、帯鉄筋 {design['帯鉄筋径']}@{design['帯鉄筋間隔']:g}" if design["帯鉄筋径"] else ""
        head = f"、杭頭 {design['補強鉄筋径']}×{design['補強鉄筋本数']}本" if design["補強鉄筋径"] else ""
        toe = f"、つま先版 {design['つま先版長']:g} m" if "つま先版長" in design else ""
        return (
            f"{_piles(design)}{hoops}{head}\n"
            f"フーチング {group.width:g}×{group.length:g}×{group.thickness:g} m{toe}、"
            f"主鉄筋 {'／'.join(str(design[name]) for name in self._mats)}、"
            f"スターラップ {design[STIRRUPS[0]]}@{design[STIRRUPS[1]]:g}"
        )


def _piles(design: Inputs) -> str:
    bars = f"、主鉄筋 {design['主鉄筋径']}×{design['主鉄筋本数']}本" if design["主鉄筋径"] else ""
    plate = f"、板厚 {design['板厚']:g} mm" if design["板厚"] else ""
    return f"L = {design['杭長']:g} m、{design['橋軸方向の列数']}×{design['直角方向の列数']} 本{bars}{plate}"


def _amounts(table: Grid) -> dict[str, float]:
    return {str(row[0]): next(cell for cell in row if isinstance(cell, int | float)) for row in table[1:]}


def _weighed(weights: list[Mapping[str, float]], amounts: Mapping[str, float]) -> np.ndarray:
    return np.array([sum(rate * amounts.get(name, 0.0) for name, rate in rates.items()) for rates in weights])
