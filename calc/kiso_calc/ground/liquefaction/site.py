"""The liquefaction check of a site: its findings, its doubts and its working (道示Ⅴ 7.2, 7.3)."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from kiso_calc.core import Check, DataTable, Edition, InputError, Need, Quantity, Result, Topic, Working
from kiso_calc.core.figures import Figure, Plot
from kiso_calc.core.sources import Basis, Overrides, Source
from kiso_calc.core.steps import Column
from kiso_calc.ground.boreholes.spt import SptTest, mean_n
from kiso_calc.ground.figures import boring_log
from kiso_calc.ground.liquefaction.point import DEEPEST
from kiso_calc.ground.liquefaction.scope import (
    DEEPEST_WATER,
    DILUVIAL,
    OLD_SOIL,
    PLASTIC_CLAY,
    PLASTIC_CLAY_RULE,
    SCOPE_SOURCE,
    UNTESTED_THIN,
    Scope,
)
from kiso_calc.ground.liquefaction.spreading import (
    SPREADING_SOURCE,
    SPREADS,
    STAYS,
    judge_spreading,
    liquefying_depths,
)
from kiso_calc.ground.liquefaction.strata import (
    Point,
    Stratum,
    checked_points,
    distinct_points,
    liquefying_thickness,
    strata,
)
from kiso_calc.ground.liquefaction.tables import LARGEST_PLOTTED_FL, reduced_soil, site_tables
from kiso_calc.ground.profile.bearing_layer import can_bear
from kiso_calc.ground.profile.column import DEPTH_TOLERANCE, Profile, layer_list
from kiso_calc.ground.profile.design_ground import explain_stresses
from kiso_calc.ground.profile.open_layers import open_layers, unweighed, weighed
from kiso_calc.ground.seismic.coefficients import GroundClass, Motion, SeismicCoefficient, liquefaction_kh
from kiso_calc.ground.seismic.site import SiteClass, classes_left_open, site_class
from kiso_calc.ground.seismic.zones import Zone

INDEX_SOURCE = Source("液状化指数 PL の定義")
_FARTHEST_FROM_A_TEST = 2.0
"""Tests are a metre apart, and one is often left out for a sample."""


@dataclass(frozen=True)
class LiquefactionConditions:
    zone: Zone
    water_depth: float | None
    edition: Edition = Edition.H29
    ground_class: GroundClass | None = None
    """None: found from the soil table."""
    base_depth: float | None = None
    by_least: bool = False
    """A layer is judged by its weakest test. Otherwise it is cut where its tests differ in DE."""
    quay_height: float | None = None
    """From the ground behind a quay wall down to the bed in front of it."""
    shore_distance: float | None = None
    continuous: bool = True
    """The liquefying layer runs on from the waterline to the site."""
    overrides: Overrides = field(default_factory=dict)


@dataclass(frozen=True)
class Liquefaction(Result):
    ground: Profile
    conditions: LiquefactionConditions
    ground_class: GroundClass
    site: SiteClass | None
    khg: Mapping[Motion, SeismicCoefficient]
    strata: tuple[Stratum, ...]
    spt_notes: tuple[str, ...]
    open_classes: tuple[GroundClass, ...] = ()
    """Where open layers leave the class undecided, all that it could be."""

    def points(self) -> Iterator[tuple[Stratum, Point]]:
        return checked_points(self.strata)

    @property
    def gap(self) -> str:
        """Why the check is incomplete; empty if it is complete."""
        if unknown := [s for s in self.strata if s.scope is Scope.UNKNOWN]:
            reasons = "、".join(dict.fromkeys(reason for s in unknown for reason in s.reason.split("／")))
            return f"{layer_list(sorted({s.layer for s in unknown}))}は判定できません（{reasons}）。"
        return ""

    def least_fl(self, motion: Motion) -> float | None:
        return min((point.by_motion[motion].value for _, point in self.points()), default=None)

    def index(self, motion: Motion) -> float:
        """PL, of the layers that could be checked."""
        return sum((point.index_share(motion) for _, point in self.points()), 0.0)

    def thickness(self, motion: Motion) -> float:
        return liquefying_thickness(self.strata, motion)

    def finding(self, motion: Motion) -> str:
        if any(s.liquefies(motion) for s in self.strata):
            return "液状化する"
        return Scope.UNKNOWN if self.gap else "液状化しない"

    def spreading(self) -> tuple[str, str]:
        """Whether lateral spreading affects the bridge, and why (道示Ⅴ 4.4.2)."""
        c = self.conditions
        return judge_spreading(self.strata, c.quay_height, c.shore_distance, c.continuous, self.gap)

    def quantities(self) -> Iterable[Quantity]:
        gap = self.gap
        classes = self.open_classes or (self.ground_class,)
        how = "地層表から判定" if self.site or self.open_classes else "入力値"
        yield Quantity(
            "地盤種別", "", "～".join(classes[:: len(classes) - 1]) if classes[1:] else classes[0], "", how
        )
        for m in Motion:
            least = self.least_fl(m)
            yield Quantity(f"{m}設計水平震度", "", self.khg[m].value)
            yield Quantity(f"{m}液状化", "", self.finding(m), "", "FL が 1.0 以下の深度の有無")
            why = gap or ("判定の対象となる層がありません。" if least is None else "")
            yield Quantity(f"{m}最小FL", "", None if gap else least, "", why)
            yield Quantity(f"{m}液状化層厚", "", None if gap else self.thickness(m), "m", gap)
            yield Quantity(f"{m}PL", "", None if gap else self.index(m), "", gap)
        depths = liquefying_depths(self.strata)
        why = "最も厚く続く範囲" if depths else "液状化する層がありません。"
        for end, depth in zip(("上端", "下端"), depths or (None, None), strict=True):
            yield Quantity(f"液状化層の{end}深度", "", depth, "m", why)
        finding, reason = self.spreading()
        yield Quantity("流動化", "", finding, "", reason)

    def checks(self) -> Iterable[Check]:
        # Liquefaction is a condition of the design, not a failure of it: there is no OK or NG.
        if self.gap:
            yield Check.not_made("液状化", self.gap, "その層の土質区分とN値を入力してください。")
        yield from self._sparse_tests()
        g = self.ground
        ends_in_loose_soil = not can_bear(g.layers[-1]) and g.layers[-1].alluvial is not False
        if self._ends_too_soon() and ends_in_loose_soil:
            yield Check.not_made(
                "液状化の判定の深さ",
                f"地層表が深度 {g.depth:g} m で終わり、その下の 20 m までを判定していません。",
                "深度 20 m か支持層まで地層を入力してください。",
            )
        yield from self.site.checks() if self.site else ()

    def _sparse_tests(self) -> Iterator[Check]:
        """One dense test must not speak for metres of untested sand."""
        far = [
            point
            for stratum, point in self.points()
            if point.tested
            and max(point.depth - point.top, point.bottom - point.depth)
            > _FARTHEST_FROM_A_TEST + DEPTH_TOLERANCE
            and not can_bear(self.ground.layers[stratum.layer])
        ]
        if far:
            yield Check.not_made(
                "貫入試験の間隔",
                f"深度 {far[0].depth:g} m の試験で、{_FARTHEST_FROM_A_TEST:g} m より離れた深さまで判定しています。",
                "その間の試験を入力するか、試験のない範囲を別の層にしてN値を入力してください。",
            )

    def _ends_too_soon(self) -> bool:
        level = self.conditions.water_depth
        return level is not None and level <= DEEPEST_WATER and self.ground.depth < DEEPEST - DEPTH_TOLERANCE

    def needs(self) -> Iterator[Need]:
        finding, reason = self.spreading()
        if finding == Scope.UNKNOWN:
            yield Need.of_site(
                Topic.SPREADING, f"流動化の有無を判定できません（{reason}。内陸では高低差 0）。"
            )
        elif finding == SPREADS:
            yield Need.of_site(Topic.SPREADING, f"{reason}。KISO_PILE_SPREADING などで照査します。")

    def covers(self) -> Iterable[str]:
        return [Topic.LIQUEFACTION] + [Topic.SPREADING] * (self.spreading()[0] == STAYS)

    def tables(self) -> Iterable[DataTable]:
        return site_tables(self.ground, self.strata)

    def figures(self) -> Iterator[Figure]:
        fl = Plot("FL", downward=True, x_range=(0.0, LARGEST_PLOTTED_FL)).limit("x", 1.0, "FL = 1.0")
        for m in Motion:
            fl.curve(((p.by_motion[m].value, p.depth) for _, p in distinct_points(self.strata)), m, "points")
        yield Figure("柱状図と液状化に対する抵抗率 FL", [*boring_log(self.ground), fl], general=True)

    def reduced_soil(self) -> DataTable:
        return reduced_soil(self.ground, self.strata)

    def _deepest_point(self) -> float:
        return max((point.depth for _, point in self.points()), default=0.0)

    def _assumptions(self) -> dict[str, list[int]]:
        found: dict[str, list[int]] = {}
        for s in self.strata:
            texts = [point.screening.assumption for point in s.points]
            if s.scope is Scope.CHECKED:
                if self.ground.layers[s.layer].alluvial is None:
                    texts.append("年代が空欄のため、沖積層としました")
                if not s.points[0].tested and self.ground.layers[s.layer].n is None:
                    texts.append(UNTESTED_THIN)
                elif not s.points[0].tested:
                    texts.append("範囲内に試験がないため、層のN値で 1 m ごとに判定しました")
            elif any(point.screening.reason == DILUVIAL for point in s.points):
                texts.append(OLD_SOIL)
            for text in filter(None, texts):
                found.setdefault(text, []).append(s.layer)
        return found

    def bases(self) -> Iterable[Basis]:
        yield from self.site.bases() if self.site else ()
        for khg in self.khg.values():
            yield from khg.bases()
        yield from self.ground.estimate_bases(("γ",), 0, self._deepest_point())
        if PLASTIC_CLAY in self._assumptions():
            yield PLASTIC_CLAY_RULE

    def remarks(self) -> Iterable[str]:
        g, level = self.ground, self.conditions.water_depth
        yield from self.site.remarks() if self.site else ()
        yield from self.spt_notes
        if self.open_classes:
            unknown = open_layers(g, unclassed=True)
            yield (
                f"{f'{layer_list(unknown)}にN値か土質区分がないか、' * bool(unknown)}基盤面に達していないため、"
                f"最も軟らかい場合と硬い場合で地盤種別を求め（{'、'.join(self.open_classes)}）、震度は大きい方を用いました。"
            )
        if blanks := [i for i in unweighed(g, unclassed=True) if g.tops[i] < self._deepest_point()]:
            yield f"{layer_list(blanks)}は γ を推定できないため、標準値の最小と最大のうち、FL が小さくなる方を用いました。"
        if level is not None and level < 0:
            yield "水位が地表より上のため、上載圧は水位を地表面として求めました。"
        if self._ends_too_soon():
            yield f"地層表は深度 {g.depth:g} m までです。それより下、20 m までは判定していません。"
        for text, layers in self._assumptions().items():
            yield f"{layer_list(sorted(set(layers)))}は、{text}。"
        yield from g.estimate_notes(("γ", "γ'"), 0, self._deepest_point())
        if any(0 < p.screening.fc < 1 for _, p in self.points()):
            yield "FC に 1 未満の値があります。FC は % の値（35% なら 35）で入力します。"

    def explain(self, steps: Working) -> None:
        tables = {table.name: table for table in self.tables()}
        if self.site:
            steps.heading("耐震設計上の地盤種別")
            self.site.explain(steps)
        for m, khg in self.khg.items():
            steps.heading(f"液状化判定の設計水平震度（{m}）")
            khg.explain(steps)
        steps.heading("判定の対象となる土層")
        steps.state(
            "対象の条件",
            "水位が 10 m 以浅で、深度 20 m までの沖積の飽和土層のうち、粒度の条件を満たすもの",
            SCOPE_SOURCE,
        )
        steps.show(tables["対象層"])
        if points := [point for _, point in self.points()]:
            self._explain_point(steps, min(points, key=lambda p: p.by_motion[Motion.TYPE_2].value))
            steps.heading("深度ごとの FL と土質定数の低減係数")
            steps.show(tables["FL分布"])
            steps.show(tables["層別判定"])
        for m in Motion if not self.gap else ():
            self._explain_index(steps, m)
        steps.heading("流動化")
        finding, reason = self.spreading()
        steps.given("橋に影響を与える流動化", "", finding, "", SPREADING_SOURCE, reason)

    def _explain_point(self, steps: Working, point: Point) -> None:
        steps.heading(f"FL が最も小さい深度（{point.depth:g} m）")
        explain_stresses(steps, self.ground, point.depth, "x")
        point.by_motion[Motion.LEVEL_1].strength.explain(steps)
        for motion, resistance in point.by_motion.items():
            steps.heading(str(motion), level=2)
            resistance.explain_motion(steps)

    def _explain_index(self, steps: Working, motion: Motion) -> None:
        steps.heading(f"液状化指数（{motion}）")
        columns = [
            Column("抵抗率", "FLi"),
            Column("区間中央の深度", "xi", "m"),
            Column("区間の厚さ", "hi", "m"),
        ]
        rows = [
            (f"{p.top:.2f}～{p.bottom:.2f} m", (fl, (p.top + p.bottom) / 2, p.bottom - p.top))
            for _, p in self.points()
            if (fl := p.by_motion[motion].value) < 1
        ]
        term = "(1 - FLi) * (10 - 0.5 * xi) * hi"
        steps.total("液状化指数", "PL", term, columns, rows, self.index(motion), "", INDEX_SOURCE)


def check_liquefaction(
    ground: Profile, conditions: LiquefactionConditions, tests: Sequence[SptTest] = ()
) -> Liquefaction:
    """The check at every test, for level 1 and both level 2 types. Without tests, at every metre."""
    c = conditions
    # Water above the bed adds to σv, but carries no shear into the ground.
    ground = ground.using(None if c.water_depth is None else max(c.water_depth, 0.0), c.edition)
    notes: tuple[str, ...] = ()
    soils = list(dict.fromkeys(map(ground.whole_layer, range(len(ground.layers)))))
    if tests:
        means = mean_n(ground, tests)
        if means.ground.layers != ground.layers:
            notes = (f"N値が空欄の層には、試験の平均（上限 {means.cap:g}）を用いました。",)
        ground = means.ground
        if unknown := sum(test.n is None for test in tests):
            notes += (f"N値が不明の試験（{unknown} 個）は用いていません。",)
        if below := sum(ground.depth + DEPTH_TOLERANCE < test.depth <= DEEPEST for test in tests):
            notes += (f"地層表の下端より深い試験（{below} 個）は判定していません。",)
    site, classes = None, [c.ground_class] if c.ground_class else []
    if not classes:
        try:
            site = site_class(ground, c.base_depth, c.overrides)
        except InputError:
            classes = classes_left_open(ground, c.base_depth, c.overrides)
        else:
            classes = [site.ground_class]
    khg = {
        m: max((liquefaction_kh(g, c.zone, m, c.overrides) for g in classes), key=lambda k: k.value)
        for m in Motion
    }
    ordered, factors = sorted(tests, key=lambda test: test.depth), {m: k.value for m, k in khg.items()}
    # A heavier layer lowers N1 below it, but also the ratio of stresses, so either may be the safe one.
    extremes = dict.fromkeys(weighed(ground, heavy, unclassed=True) for heavy in (False, True))
    found = min(
        (tuple(strata(g, soils, ordered, factors, c.edition, c.by_least)) for g in extremes), key=_safety
    )
    undecided = () if site or c.ground_class else tuple(classes)
    return Liquefaction(ground, c, classes[-1], site, khg, found, notes, undecided)


def _safety(found: Sequence[Stratum]) -> tuple[float, float]:
    """The less liquefies, and then the higher FL is up to 2, the greater."""
    points = [point for _, point in checked_points(found)]
    return (
        -sum(liquefying_thickness(found, m) for m in Motion),
        sum(min(r.value, 2.0) * (p.bottom - p.top) for p in points for r in p.by_motion.values()),
    )
