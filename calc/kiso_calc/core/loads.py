"""The load cases that every kind of foundation takes, and that abutments and piers return.

Forces act at the centre of the base (the underside of the footing, or the head of a column
foundation), on the whole foundation. With x along the case's direction: V is positive downwards, H
towards +x, and M where it presses the +x side down, as a positive H above the base does. For an
abutment +x points to the front, away from the backfill. In H29 the forces already hold their factors.
A typed case may tell no more than its kind; one that a function made also tells its combination, its
edition and whether it is factored.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from kiso_calc.core.checks import Check
from kiso_calc.core.errors import InputError, finite, require
from kiso_calc.core.needs import Need, Topic
from kiso_calc.core.quantities import DataTable
from kiso_calc.core.sources import Coefficient, Edition, Grade, Situation, Source
from kiso_calc.core.text import normalize, quoted

MAX_CASES = 200
LOAD_COLUMNS = ("ケース", "設計状況", "方向", "V(kN)", "H(kN)", "M(kN·m)", "組合せ", "適用基準", "荷重係数")
FACTORS_SOURCE = Source("道示Ⅰ", Edition.H29, "3.3")
PERMANENT_FACTOR = Coefficient("永続作用の荷重係数", "γD", 1.05, FACTORS_SOURCE, Grade.B)


class Direction(StrEnum):
    LONGITUDINAL = "橋軸"
    TRANSVERSE = "直角"


class LoadKind(StrEnum):
    """What governs a combination.

    In H29, displacement is limited in NORMAL alone: the permanent situation, and dead plus live load
    without factors. The others are variable situations. H24 treats FACTORED_LIVE as NORMAL.
    """

    NORMAL = "常時"
    FACTORED_LIVE = "変動D+L"
    THERMAL = "温度時"
    WIND = "暴風時"
    SEISMIC = "地震時"
    COLLISION = "衝突時"


class FactorColumn(StrEnum):
    """Which of a resistance's three sets of partial factors applies in H29."""

    ORDINARY = "⑩⑪以外"
    LEVEL1 = "⑩"
    LEVEL2 = "⑪"


class Combination(StrEnum):
    """The twelve combinations of 道示Ⅰ(H29) 3.3, in its order."""

    D = "D"
    D_L = "D+L"
    D_TH = "D+TH"
    D_TH_WS = "D+TH+WS"
    D_L_TH = "D+L+TH"
    D_L_WS_WL = "D+L+WS+WL"
    D_L_TH_WS_WL = "D+L+TH+WS+WL"
    D_WS = "D+WS"
    D_TH_EQ = "D+TH+EQ"
    D_EQ = "D+EQ"
    D_EQ2 = "D+EQ(レベル2)"
    D_CO = "D+CO"

    @property
    def mark(self) -> str:
        """
        >>> Combination.D_EQ.mark
        '⑩'
        """
        return chr(ord("①") + list(Combination).index(self))

    @property
    def kind(self) -> LoadKind:
        """With its factors. Without them, D+L is NORMAL."""
        return next(kind for action, kind in _LEADING_ACTIONS if action in self.value)

    @property
    def column(self) -> FactorColumn:
        return _COLUMNS.get(self, FactorColumn.ORDINARY)


_LEADING_ACTIONS = (
    ("EQ", LoadKind.SEISMIC),
    ("CO", LoadKind.COLLISION),
    ("WS", LoadKind.WIND),
    ("TH", LoadKind.THERMAL),
    ("L", LoadKind.FACTORED_LIVE),
    ("D", LoadKind.NORMAL),
)
_COLUMNS = {Combination.D_EQ: FactorColumn.LEVEL1, Combination.D_EQ2: FactorColumn.LEVEL2}


@dataclass(frozen=True, slots=True)
class LoadCase:
    name: str
    kind: LoadKind
    vertical: float
    """V, kN."""
    horizontal: float
    """H, kN."""
    moment: float
    """M, kN·m."""
    direction: Direction = Direction.LONGITUDINAL
    combination: Combination | None = None
    edition: Edition | None = None
    factored: bool | None = None
    """Whether the forces hold H29's load factors. None: not told, and taken as the edition asks."""

    def __post_init__(self) -> None:
        # Plain text and a Situation are taken too, and must not fail a later `is`.
        try:
            object.__setattr__(self, "kind", LoadKind(self.kind))
            object.__setattr__(self, "direction", Direction(self.direction))
        except ValueError:
            raise InputError(f"ケース{quoted(self.name)}の設計状況または方向が正しくありません。") from None
        for force in (self.vertical, self.horizontal, self.moment):
            finite("荷重", force)
        if self.combination is not None:
            service = self.combination is Combination.D_L and not self.factored
            require(
                self.kind is self.combination.kind or (service and self.kind is LoadKind.NORMAL),
                f"ケース{quoted(self.name)}の組合せ {self.combination} は、設計状況「{self.kind}」と合いません。",
            )

    @property
    def column(self) -> FactorColumn:
        """An earthquake that tells no combination is ⑩."""
        if self.combination is not None:
            return self.combination.column
        return FactorColumn.LEVEL1 if self.kind is LoadKind.SEISMIC else FactorColumn.ORDINARY

    @property
    def for_strength(self) -> bool:
        """Whether H29 checks its limit states: not in a case made without factors."""
        return self.factored is not False

    @property
    def is_permanent(self) -> bool:
        """①, in which H29 checks corrosion. A 常時 that tells no more may be it."""
        return self.kind is LoadKind.NORMAL and self.combination is not Combination.D_L and self.for_strength

    @property
    def is_dead(self) -> bool:
        """It says that it has no live load, by its combination or else by its name."""
        if self.combination is not None:
            return self.combination is Combination.D
        return self.kind is LoadKind.NORMAL and self.name.startswith(("死荷重時", "永続"))

    @property
    def shakes(self) -> bool:
        """An earthquake that pushes. A row that is only called one checks nothing."""
        return self.kind is LoadKind.SEISMIC and self.horizontal != 0

    @property
    def for_fatigue(self) -> bool:
        """Dead and live load without factors. A 常時 that tells no more may be it."""
        return self.kind is LoadKind.NORMAL and not self.factored

    @property
    def situation(self) -> Situation:
        """How the ground responds (α, DE): seismic in an earthquake alone."""
        return Situation.SEISMIC if self.kind is LoadKind.SEISMIC else Situation.NORMAL

    @property
    def stability(self) -> Situation:
        """Which safety factors and limits of stability apply: storm and collision share the earthquake's."""
        brief = self.kind in (LoadKind.WIND, LoadKind.SEISMIC, LoadKind.COLLISION)
        return Situation.SEISMIC if brief else Situation.NORMAL


def checked_cases(cases: Sequence[LoadCase]) -> tuple[LoadCase, ...]:
    """The cases, if there is one and their names can tell their results apart."""
    require(bool(cases), "荷重ケースがありません。")
    require(len(cases) <= MAX_CASES, f"荷重ケースが多すぎます（上限 {MAX_CASES}）。")
    seen: set[str] = set()
    for case in cases:
        key = normalize(case.name).casefold()
        if key in seen:
            raise InputError(f"荷重表にケース{quoted(case.name)}が 2 つあります。別の名前にしてください。")
        seen.add(key)
        require(
            case.column is not FactorColumn.LEVEL2,
            f"ケース{quoted(case.name)}：レベル2地震時は荷重表に含めず、レベル2の関数で照査してください。",
        )
    return tuple(cases)


def case_doubts(cases: Sequence[LoadCase], edition: Edition, seismic: bool = True) -> list[Check]:
    """What keeps a design by `edition` on these cases from OK. Without `seismic`, none needs an earthquake."""
    kinds, doubts = {case.kind for case in cases}, []
    if LoadKind.NORMAL not in kinds:
        reason = "荷重表に常時のケースがありません。"
        doubts.append(Check.not_made("常時のケース", reason, "死荷重（と活荷重）のケースを加えてください。"))
    if seismic and LoadKind.SEISMIC not in kinds:
        reason = "荷重表に地震時のケースがありません。"
        doubts.append(Check.not_made("地震時のケース", reason, "レベル1地震時のケースを加えてください。"))
    elif seismic and (idle := _idle_quakes(cases)):
        reason = f"地震時のケース{quoted(idle[0].name)}の水平力が 0 です。"
        doubts.append(Check.not_made("地震時のケース", reason, "慣性力による H と M を入力してください。"))
    if reason := _edition_conflict(cases, edition):
        doubts.append(Check.not_made("荷重の適用基準", reason, f"荷重を {edition} で求め直してください。"))
    return doubts


def _idle_quakes(cases: Sequence[LoadCase]) -> list[LoadCase]:
    """Those of a direction that no other earthquake pushes."""
    shaken = shaken_directions(cases)
    return [c for c in cases if c.kind is LoadKind.SEISMIC and c.direction not in shaken]


def _edition_conflict(cases: Sequence[LoadCase], edition: Edition) -> str:
    for case in cases:
        if case.edition not in (None, edition):
            return f"{case.edition} の荷重を {edition} で照査しています。"
        if edition is Edition.H24 and case.factored:
            return "荷重係数を乗じた荷重を H24 で照査しています。"
        if edition is Edition.H29 and case.factored is False and case.kind is not LoadKind.NORMAL:
            return f"{case.kind}の荷重に H29 の荷重係数を乗じていません。"
    if edition is Edition.H29 and not any(case.for_strength for case in cases):
        return "H29 の荷重係数を乗じたケースがありません。"
    return ""


def shaken_directions(cases: Sequence[LoadCase]) -> list[Direction]:
    """The directions that have an earthquake, and so count as checked."""
    return [d for d in Direction if any(c.direction is d and c.shakes for c in cases)]


def direction_needs(
    cases: Sequence[LoadCase], topic: Topic, directions: Sequence[Direction] = tuple(Direction)
) -> list[Need]:
    """A standing need for each of `directions` that the cases leave without an earthquake."""
    return [
        Need.of_structure(topic.of(d), f"荷重表に{d}方向の地震時のケースがありません。加えると照査します。")
        for d in directions
        if d not in shaken_directions(cases)
    ]


def direction_covers(cases: Sequence[LoadCase], topic: Topic) -> list[str]:
    """The parts of the topic that checking these cases meets; with both directions, all of it."""
    shaken = shaken_directions(cases)
    return [topic.value] if len(shaken) == len(Direction) else [topic.of(d) for d in shaken]


def case_labels(case: LoadCase) -> tuple[str | None, ...]:
    """The cells of 組合せ, 適用基準 and 荷重係数, which any table of forces that is passed on ends with."""
    factored = None if case.factored is None else "あり" if case.factored else "なし"
    return (*(None if told is None else told.value for told in (case.combination, case.edition)), factored)


def load_table(cases: Sequence[LoadCase], name: str = "荷重表") -> DataTable:
    """The cases as a table that a foundation's function takes as it is."""
    rows = [
        (c.name, c.kind.value, c.direction.value, c.vertical, c.horizontal, c.moment, *case_labels(c))
        for c in cases
    ]
    return DataTable(name, LOAD_COLUMNS, rows)
