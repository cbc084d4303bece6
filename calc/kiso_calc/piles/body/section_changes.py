"""Where a pile's section may change, from its bending moments (中国地整 設計マニュアル 表4-1-17)."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import ceil, inf, pi
from typing import NamedTuple

from kiso_calc.core import Check, DataTable, Need, Quantity, Result, Topic, Working
from kiso_calc.core.errors import finite, non_negative, require
from kiso_calc.core.figures import Figure, Plot
from kiso_calc.core.loads import LoadKind
from kiso_calc.core.numeric import round_up
from kiso_calc.core.sources import CHUGOKU, SHIZUOKA, Basis
from kiso_calc.foundation.pile import PhcClass, Pile, PileType
from kiso_calc.materials.rebar import BARS
from kiso_calc.members import DesignState, SectionForces
from kiso_calc.piles import precast
from kiso_calc.piles.body.details import (
    LARGEST_PLATE_STEP,
    LEAST_BAR,
    LEAST_BARS,
    LEAST_STEEL_PERCENT,
    LENGTHS,
    lap_length,
    least_plate,
    wide_pitch_note,
)
from kiso_calc.piles.body.joint import STANDARD_EMBEDMENT
from kiso_calc.piles.body.stresses import BodyCheck, check_section
from kiso_calc.piles.sections import body_of, description, needed

CHANGE_SOURCE = CHUGOKU.at("表4-1-17")


@dataclass(frozen=True)
class MomentDiagram:
    """One load case: moments in kN·m at depths in m below the underside of the footing."""

    name: str
    kind: LoadKind
    depths: Sequence[float]
    fixed: Sequence[float]
    """With a fixed head, keeping their signs."""
    hinged: Sequence[float]
    """With a hinged head; empty if that is not analysed."""
    axial: tuple[float, float]
    """The least and the greatest axial force, kN."""
    state: DesignState | None = None

    def __post_init__(self) -> None:
        count = len(self.depths)
        require(count >= 3, "曲げモーメント分布には 3 点以上が必要です。")
        require(
            len(self.fixed) == count and len(self.hinged) in (0, count),
            "深度と曲げモーメントの個数が合いません。",
        )
        require(
            all(a <= b for a, b in pairwise(self.depths)),
            "曲げモーメント分布の深度は浅い順に並べてください。",
        )
        require(
            abs(self.depths[0]) < 1e-9, "曲げモーメント分布は、フーチング下面（深度 0）から始めてください。"
        )
        finite("曲げモーメント", sum(self.fixed) + sum(self.hinged))

    @property
    def peak(self) -> float:
        return float(max(abs(moment) for moment in (*self.fixed, *self.hinged)))

    def last_above(self, limit: float) -> float:
        """The depth below which neither curve exceeds the limit."""
        deepest = 0.0
        for curve in (self.fixed, self.hinged):
            i = next((i for i in reversed(range(len(curve))) if abs(curve[i]) > limit), None)
            if i is None:
                continue
            depth = self.depths[i]
            if i + 1 < len(curve):
                edge = limit if curve[i] > 0 else -limit
                depth += (self.depths[i + 1] - depth) * (curve[i] - edge) / (curve[i] - curve[i + 1])
            deepest = max(deepest, float(depth))
        return deepest

    @property
    def underground_peak_depth(self) -> float:
        """lmF: of the greatest moment with a fixed head, once the head moment has died away."""
        sizes, start = [abs(moment) for moment in self.fixed], 0
        while start + 1 < len(sizes) and sizes[start + 1] <= sizes[start]:
            start += 1
        if start + 1 == len(sizes):
            return 0.0
        return float(self.depths[max(range(start, len(sizes)), key=sizes.__getitem__)])


class Piece(NamedTuple):
    pile: Pile
    top: float
    """m from the pile head."""
    allowed_from: float
    """m below the footing, from which its stresses are allowable in every case."""

    @property
    def description(self) -> str:
        return description(self.pile)


def _forces(diagram: MomentDiagram, moment: float) -> list[SectionForces]:
    return [SectionForces(diagram.name, diagram.kind, n, moment, 0.0, diagram.state) for n in diagram.axial]


def _bending(pile: Pile, diagrams: Sequence[MomentDiagram]) -> BodyCheck:
    """A moment diagram holds no shear, so none is checked."""
    return check_section(pile, [f for d in diagrams for f in _forces(d, d.peak)], shear=False)


def _resistance(body: BodyCheck, diagram: MomentDiagram) -> float | None:
    moments = [body.resisting_moment(axial, diagram.kind, diagram.state) for axial in set(diagram.axial)]
    return None if None in moments else min(m for m in moments if m is not None)


def _allowed_from(pile: Pile, diagrams: Sequence[MomentDiagram]) -> float | None:
    """None if the section fails at the end of a diagram, below which nothing is known."""
    deepest, body = 0.0, _bending(pile, diagrams)
    for diagram in diagrams:
        moment = _resistance(body, diagram)
        if moment is None or (depth := diagram.last_above(moment)) >= diagram.depths[-1]:
            return None
        deepest = max(deepest, depth)
    return deepest


def _lighter(pile: Pile, second: bool) -> list[Pile]:
    """The sections that may follow this one, lightest first."""
    if pile.body is PileType.STEEL_PIPE:
        plate = needed(pile.steel_thickness, "板厚")
        least = ceil(max(least_plate(pile), plate - LARGEST_PLATE_STEP, pile.corrosion + 1))
        return [replace(pile, steel_thickness=float(t)) for t in range(least, ceil(plate))]
    if pile.body is PileType.RC:
        bar, count = needed(pile.bar, "主鉄筋径"), needed(pile.bar_count, "主鉄筋本数")
        least_area = LEAST_STEEL_PERCENT * 1e4 * pi * pile.diameter**2 / 4
        if second:
            half = ceil(count / 2)
            return [replace(pile, bar_count=half)] * (half >= LEAST_BARS and half * bar.area >= least_area)
        smallest = max(least_area / count, LEAST_BAR.area)
        return [replace(pile, bar=b) for b in BARS.values() if smallest <= b.area < bar.area]
    classes = list(PhcClass)
    if pile.body is PileType.PHC:
        classes = classes[: classes.index(needed(pile.phc_class, "PHC種別"))]
    # The tendons of another class are unknown, and an SC pile's modulus is not a PHC pile's.
    young = pile.young if pile.body is PileType.PHC else None
    plain = replace(pile, pile_type=PileType.PHC, steel_thickness=None, tendon_area=None, young=young)
    return [replace(plain, phc_class=c) for c in classes]


@dataclass(frozen=True)
class SectionChanges(Result):
    governing: MomentDiagram
    half_depth: float
    """ℓa: where the envelope falls to Mmax/2 for good."""
    embedment: float
    pieces: Sequence[Piece]
    top_section: BodyCheck
    entered: Sequence[Piece] = ()
    """The lower sections that the pile was given, which are checked beside the proposal."""

    @property
    def _pile(self) -> Pile:
        return self.pieces[0].pile

    def _least_depth(self, change: int, allowed_from: float) -> float:
        """m from the head. The first change also waits for the moment to fall."""
        fallen = max(self.half_depth, 1.2 * self.governing.underground_peak_depth) if change == 1 else 0.0
        return max(allowed_from, fallen) + self.embedment

    def least_top(self, change: int, allowed_from: float) -> float:
        """Of a proposed change, which leaves the piece above it its shortest length."""
        above = self.pieces[change - 1]
        return max(self._least_depth(change, allowed_from), above.top + LENGTHS[body_of(above.pile)][1])

    def quantities(self) -> Iterator[Quantity]:
        yield Quantity("最大曲げモーメント", "Mmax", self.governing.peak, "kN·m", self.governing.name)
        yield Quantity("Mmax/2の深さ", "la", self.half_depth, "m", "フーチング下面から")
        yield Quantity(
            "地中部最大曲げモーメントの深さ", "lmF", self.governing.underground_peak_depth, "m", "杭頭剛結"
        )
        yield Quantity("断面の数", "", len(self.pieces))
        yield Quantity("第1断面", "", self.pieces[0].description)
        for n in (1, 2):
            piece = self.pieces[n] if n < len(self.pieces) else None
            why = "杭頭から" if piece else "最小の断面、応力度、または杭長の制約から、断面変化を設けません。"
            yield Quantity(f"第{n}断面変化位置", f"l{n}", piece.top if piece else None, "m", why)
            yield Quantity(
                f"第{n + 1}断面", "", piece.description if piece else None, "", "" if piece else why
            )
        if self._pile.body is PileType.RC and self._pile.bar and len(self.pieces) > 1:
            lap = float(lap_length(self._pile.bar, self._pile.rebar_grade, self._pile.strength).value) / 1000
            yield Quantity("段落し鉄筋の下端", "", self.pieces[1].top + lap, "m", "杭頭から。定着長を含む")

    def checks(self) -> Iterator[Check]:
        yield from self.top_section.checks()
        for n, piece in enumerate(self.entered, 1):
            name = f"入力した第{n}断面変化位置"
            if piece.allowed_from == inf:
                yield Check.condition(
                    name, False, "この断面は、どの深さでも曲げの照査を満たしません。", CHANGE_SOURCE
                )
            else:
                least = self._least_depth(n, piece.allowed_from)
                yield Check.at_least(name, piece.top, least, "m", CHANGE_SOURCE).as_detailing()
        if (self.entered or len(self.pieces) > 1) and not len(self.governing.hinged):
            yield Check.not_made(
                "杭頭ヒンジの曲げモーメント",
                "設計曲げモーメントは剛結とヒンジの大きい方ですが、ヒンジの値がありません。",
                "曲げモーメント分布に「ヒンジ」の列を加えてください。",
            )

    def needs(self) -> Iterator[Need]:
        yield Need.of_structure(
            Topic.PILE_BODY,
            "断面は曲げだけで決めました。杭諸元の第2断面、第3断面に入力し、せん断とレベル2地震時も照査します。",
        )

    def tables(self) -> Iterable[DataTable]:
        ends = [*(piece.top for piece in self.pieces[1:]), self._pile.length]
        rows = [
            (f"第{i}断面", piece.description, piece.top, end, end - piece.top)
            for i, (piece, end) in enumerate(zip(self.pieces, ends, strict=True), 1)
        ]
        return [DataTable("断面変化", ("断面", "諸元", "上端(m)", "下端(m)", "長さ(m)"), rows)]

    def figures(self) -> Iterator[Figure]:
        d, plot = self.governing, Plot("M (kN·m)", "フーチング下面からの深さ (m)", downward=True)
        for name, moments in (("杭頭剛結", d.fixed), ("杭頭ヒンジ", d.hinged)):
            plot.curve(zip(map(abs, moments), d.depths, strict=False), name)
        plot.limit("x", d.peak / 2, "Mmax/2")
        for piece in self.pieces[1:]:
            plot.limit("y", piece.top - self.embedment, piece.description)
        yield Figure(f"曲げモーメントと断面変化位置（{d.name}）", [plot])

    def bases(self) -> Iterable[Basis]:
        return self.top_section.bases()

    def remarks(self) -> Iterator[str]:
        for upper, lower in pairwise(piece.pile for piece in self.pieces):
            if lower.body is PileType.PHC and precast.listed_phc(lower) is None:
                yield "下の PHC杭は標準の断面の表にないため、コンクリートのみの断面性能を用いました。"
            if upper.bar and lower.bar and lower.bar.area < upper.bar.area / 2:
                yield f"{upper.bar} から {lower.bar} への変化で鉄筋量が 1/2 を下回ります。鉄筋かごの剛性から 1/2 程度以上が望ましい値です。"
            if lower.bar_count and lower.cover and lower.bar_count != upper.bar_count:
                pitch = 1000 * pi * (lower.diameter - 2 * lower.cover) / lower.bar_count
                if pitch > 300:
                    yield wide_pitch_note(pitch)
            step = (upper.steel_thickness or 0) - (lower.steel_thickness or 0)
            if lower.body is PileType.STEEL_PIPE and step > 2:
                yield f"板厚の差 {step:g} mm の継手には、長さ {4 * step:g} mm 以上の削成部を設けます。"

    def explain(self, steps: Working) -> None:
        diagram = self.governing
        steps.given(
            f"最大曲げモーメント（{diagram.name}）",
            "Mmax",
            diagram.peak,
            "kN·m",
            how="剛結とヒンジの大きい方",
        )
        steps.given("曲げモーメントが最大値の半分になる深さ", "la", self.half_depth, "m", CHANGE_SOURCE)
        steps.given(
            "地中部最大曲げモーメントの深さ", "lmF", diagram.underground_peak_depth, "m", CHANGE_SOURCE
        )
        steps.given("フーチングへの埋込み長", "lf", self.embedment, "m")
        unit, shortest = LENGTHS[body_of(self._pile)]
        for n, piece in enumerate(self.pieces[1:], 1):
            label = f"第{n + 1}断面（{piece.description}）が応力度を満たす深さ"
            steps.given(label, f"lr{n}", piece.allowed_from, "m", CHANGE_SOURCE)
            least = (
                f"max(la, 1.2 * lmF, lr1) + lf, {shortest:g}" if n == 1 else f"lr2 + lf, l1 + {shortest:g}"
            )
            exact = self.least_top(n, piece.allowed_from)
            steps.derive(f"第{n}断面変化位置の最小値", "", f"max({least})", exact, "m", SHIZUOKA.at("3.5.2"))
            steps.given(f"第{n}断面変化位置", f"l{n}", piece.top, "m", how=f"{unit:g} m 単位に切上げ")
        for n, piece in enumerate(self.entered, 1):
            steps.given(f"入力した第{n}断面変化位置（{piece.description}）", "", piece.top, "m")
            if piece.allowed_from < inf:
                where = {f"le{n}": ("その断面が曲げの照査を満たす深さ", piece.allowed_from, "m")}
                formula = "max(la, 1.2 * lmF, le1) + lf" if n == 1 else "le2 + lf"
                depth = self._least_depth(n, piece.allowed_from)
                steps.derive("その位置の最小値", "", formula, depth, "m", CHANGE_SOURCE, where)
        steps.heading("第1断面の曲げの照査")
        self.top_section.section.explain(steps)
        self.top_section.explain_checks(steps)


def section_changes(
    pile: Pile, diagrams: Sequence[MomentDiagram], embedment: float = STANDARD_EMBEDMENT
) -> SectionChanges:
    """Up to two changes below the given top section, and the sections that follow them.

    The second section has half the bars, or is the lightest that carries Mmax/2. The third is the least
    that the rules allow. Each starts no higher than where it passes in every case.
    """
    require(bool(diagrams), "曲げモーメント分布がありません。")
    governing = max(diagrams, key=lambda diagram: diagram.peak)
    require(governing.peak > 0, "曲げモーメントがすべて 0 です。")
    half = governing.peak / 2
    pile, lower = pile.pieces[0].pile, pile.pieces[1:]
    top = _bending(pile, diagrams)
    require(not top.missing, f"断面変化の計算には、杭諸元に{top.missing}が必要です。")
    depths = [_allowed_from(piece.pile, diagrams) for piece in lower]
    entered = [Piece(p.pile, p.top, inf if z is None else z) for p, z in zip(lower, depths, strict=True)]
    pieces = [Piece(pile, 0.0, 0.0)]
    half_depth = max(diagram.last_above(half) for diagram in diagrams)
    changes = SectionChanges(governing, half_depth, non_negative("埋込み長", embedment), pieces, top, entered)
    unit, shortest = LENGTHS[body_of(pile)]
    for second in (True, False):
        options = _lighter(pieces[-1].pile, second)
        if second and pile.body is not PileType.RC:
            carrying = (
                option
                for option in options
                if (_resistance(_bending(option, [governing]), governing) or 0) >= half
            )
            options = [option for option in [next(carrying, None)] if option]
        allowed_from = _allowed_from(options[0], diagrams) if options else None
        if allowed_from is not None:
            start = round_up(changes.least_top(len(pieces), allowed_from), unit)
            if start + shortest <= pile.length + 1e-9:
                pieces.append(Piece(options[0], start, allowed_from))
    return changes
