"""Everything that a foundation needs to know of the earthquake at a site."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from kiso_calc.core import Check, DataTable, Quantity, Result, Working
from kiso_calc.core.figures import Figure, Plot
from kiso_calc.core.numeric import spaced
from kiso_calc.core.sources import Basis, Overrides
from kiso_calc.ground.figures import boring_log
from kiso_calc.ground.profile.column import Profile
from kiso_calc.ground.seismic.coefficients import (
    GroundClass,
    Motion,
    SeismicCoefficient,
    design_kh,
    ground_kh,
    standard_kh,
)
from kiso_calc.ground.seismic.site import VELOCITY_COLUMNS, SiteClass, site_class
from kiso_calc.ground.seismic.surface import DesignSurface, design_surface
from kiso_calc.ground.seismic.zones import Zone


@dataclass(frozen=True)
class SeismicConditions:
    zone: Zone
    period: float | None = None
    ground_class: GroundClass | None = None
    """None: found from the soil table."""
    base_depth: float | None = None
    normal_depth: float = 0.0
    """The design ground surface in the normal case."""
    overrides: Overrides = field(default_factory=dict)
    transverse_period: float | None = None


@dataclass(frozen=True)
class SeismicDesign(Result):
    zone: Zone
    ground_class: GroundClass
    site: SiteClass | None
    kh: Mapping[Motion, SeismicCoefficient]
    khg: Mapping[Motion, SeismicCoefficient]
    surface: Mapping[Motion, DesignSurface]
    across: SeismicCoefficient
    """Level 1, across the bridge."""

    def _parts(self) -> list[Result]:
        by_motion: list[Result] = [*self.kh.values(), *self.khg.values(), *self.surface.values(), self.across]
        return [self.site, *by_motion] if self.site else by_motion

    def quantities(self) -> Iterable[Quantity]:
        if self.site:
            yield from self.site.quantities()
        else:
            given = "地盤種別が入力されているため求めていません。"
            yield Quantity("基盤面深度", "", None, "m", given)
            yield Quantity("地盤の基本固有周期", "TG", None, "s", given)
            yield Quantity("地盤種別", "", self.ground_class, "", "入力値")
        yield Quantity("地域区分", "", self.zone)
        for m, suffix in zip(Motion, ("", "Ⅰ", "Ⅱ"), strict=True):
            yield Quantity(f"{m}地域別補正係数", f"c{suffix}z", self.kh[m].regional.value)
            yield Quantity(f"{m}設計水平震度", f"k{suffix}h", self.kh[m].value)
            yield Quantity(f"{m}地盤面の設計水平震度", f"k{suffix}hg", self.khg[m].value)
            yield Quantity(f"{m}耐震設計上の地盤面", "", self.surface[m].value, "m")
        yield Quantity(
            "直角方向のレベル1設計水平震度", "", self.across.value, "", "直角方向の固有周期による値"
        )

    def tables(self) -> Iterable[DataTable]:
        yield DataTable(
            "設計水平震度一覧",
            ("地震動", "地域別補正係数", "kh0", "kh", "khg0", "khg", "地盤面(m)"),
            [
                [
                    m,
                    kh.regional.value,
                    kh.standard.value,
                    kh.value,
                    khg.standard.value,
                    khg.value,
                    surface.value,
                ]
                for m, kh, khg, surface in ((m, self.kh[m], self.khg[m], self.surface[m]) for m in Motion)
            ],
        )
        yield DataTable(
            "震度スペクトル",
            ("固有周期(s)", *map(str, Motion)),
            lambda: [
                [t, *(standard_kh(self.ground_class, m, t).value for m in Motion)]
                for t in spaced(0.05, 4, 79)
            ],
        )
        yield from self.site.tables() if self.site else [DataTable("せん断弾性波速度", VELOCITY_COLUMNS, [])]

    def figures(self) -> Iterable[Figure]:
        column, n_values = boring_log(self.surface[Motion.LEVEL_1].ground)
        if self.site and self.site.base_depth is not None:
            n_values.limit("y", self.site.base_depth, "基盤面")
        for depth in sorted({surface.value for surface in self.surface.values() if surface.value}):
            n_values.limit("y", depth, "耐震設計上の地盤面")
        yield Figure("地盤と耐震設計上の地盤面", [column, n_values], general=True)
        spectrum = Plot("固有周期 (s)", "標準値 kh0", log_x=True)
        periods = [10**power for power in spaced(-1, 0.7, 85)]
        for m in Motion:
            spectrum.curve(((t, float(standard_kh(self.ground_class, m, t).value)) for t in periods), m)
        yield Figure(f"設計水平震度の標準値（{self.ground_class}地盤）", [spectrum], under="設計水平震度")

    def checks(self) -> Iterable[Check]:
        return (doubt for part in self._parts() for doubt in part.checks())

    def bases(self) -> Iterable[Basis]:
        return (basis for part in self._parts() for basis in part.bases())

    def remarks(self) -> Iterable[str]:
        return (remark for part in self._parts() for remark in part.remarks())

    def explain(self, steps: Working) -> None:
        if self.site:
            steps.heading("耐震設計上の地盤種別")
            self.site.explain(steps)
        for m in Motion:
            steps.heading(f"設計水平震度と耐震設計上の地盤面（{m}）")
            for part in (self.kh[m], self.khg[m], self.surface[m]):
                part.explain(steps)
        if self.across.standard.value != self.kh[Motion.LEVEL_1].standard.value:
            steps.heading("直角方向の設計水平震度（レベル1）")
            self.across.explain(steps)


def design_for_earthquake(ground: Profile, conditions: SeismicConditions) -> SeismicDesign:
    """Ground class, seismic coefficients and design surface for level 1 and both level 2 types."""
    c = conditions
    if c.ground_class is None:
        site = site_class(ground, c.base_depth, c.overrides)
        found = site.ground_class
    else:
        site, found = None, c.ground_class
    return SeismicDesign(
        c.zone,
        found,
        site,
        {m: design_kh(found, c.zone, m, c.period, overrides=c.overrides) for m in Motion},
        {m: ground_kh(found, c.zone, m, overrides=c.overrides) for m in Motion},
        {m: design_surface(ground, m, c.normal_depth, c.overrides) for m in Motion},
        design_kh(found, c.zone, Motion.LEVEL_1, c.transverse_period, overrides=c.overrides),
    )
