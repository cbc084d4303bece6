"""Whether lateral spreading affects a bridge (道示Ⅴ 4.4.2; 中国地整 設計マニュアル 1-5)."""

from collections.abc import Callable, Sequence
from itertools import groupby

from kiso_calc.core.sources import DOSHI_V
from kiso_calc.ground.liquefaction.scope import Scope
from kiso_calc.ground.liquefaction.strata import Stratum, liquefying_thickness
from kiso_calc.ground.profile.column import DEPTH_TOLERANCE
from kiso_calc.ground.seismic.coefficients import Motion

SPREADING_SOURCE = DOSHI_V.at("4.4.2")
SPREADS, STAYS = "生じる", "生じない"
_LEAST_THICKNESS = 5.0 - DEPTH_TOLERANCE


def _thickest_run(strata: Sequence[Stratum], counts: Callable[[Stratum], bool]) -> tuple[float, float] | None:
    runs = (list(run) for counted, run in groupby(strata, counts) if counted)
    return max(((run[0].top, run[-1].bottom) for run in runs), key=lambda z: z[1] - z[0], default=None)


def liquefying_depths(strata: Sequence[Stratum]) -> tuple[float, float] | None:
    """The top and bottom of the thickest unbroken run of strata that some motion liquefies."""
    return _thickest_run(strata, lambda s: any(map(s.liquefies, Motion)))


def _unbroken(strata: Sequence[Stratum], motion: Motion, with_unknown: bool) -> float:
    run = _thickest_run(strata, lambda s: s.liquefies(motion) or (with_unknown and s.scope is Scope.UNKNOWN))
    return run[1] - run[0] if run else 0.0


def judge_spreading(
    strata: Sequence[Stratum],
    quay_height: float | None,
    shore_distance: float | None,
    continuous: bool,
    gap: str,
) -> tuple[str, str]:
    """The finding and its reason. `gap` says why some strata could not be checked."""
    if quay_height is not None and quay_height < 5:
        return STAYS, "護岸の高低差が 5 m 未満"
    if shore_distance is not None and shore_distance > 100:
        return STAYS, "水際線から 100 m より遠い"
    if not continuous:
        return STAYS, "液状化する層が水際線から連続していない"
    at_most = max(max(_unbroken(strata, m, True), liquefying_thickness(strata, m)) for m in Motion)
    if at_most < _LEAST_THICKNESS:
        return STAYS, "液状化する層の厚さが 5 m 未満"
    if quay_height is None or shore_distance is None:
        return Scope.UNKNOWN, "臨海部では「護岸の高低差」と「水際線からの距離」を入力"
    thickest = max(_unbroken(strata, m, False) for m in Motion)
    if thickest < _LEAST_THICKNESS:
        return Scope.UNKNOWN, gap or "液状化する層は連続していないが、合計で 5 m 以上"
    return SPREADS, f"高低差 5 m 以上、水際線から 100 m 以内、液状化する層が {thickest:.2f} m 連続"
