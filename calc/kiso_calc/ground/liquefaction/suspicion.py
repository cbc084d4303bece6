"""A blank DE means no reduction. That is believed only of ground that would not liquefy."""

from collections.abc import Callable, Iterator

from kiso_calc.core import Check, Edition, InputError
from kiso_calc.ground.liquefaction.point import DEEPEST, Resistance, cyclic_strength, reduction
from kiso_calc.ground.liquefaction.scope import DEEPEST_WATER, Scope, screen
from kiso_calc.ground.liquefaction.strata import metre_slices
from kiso_calc.ground.profile.column import DEPTH_TOLERANCE, Profile
from kiso_calc.ground.profile.layer import Layer
from kiso_calc.ground.seismic.coefficients import FOR_LIQUEFACTION, REGIONAL, Motion

_REFUSAL_N = 50.0
_STRONGEST = {
    motion: max(c.value for c in FOR_LIQUEFACTION[motion].values())
    * max(by_motion[motion].value for by_motion in REGIONAL.values())
    for motion in Motion
}


def stated_de(layer: Layer, motion: Motion) -> float | None:
    """DE as it was entered for a motion; None is a blank."""
    if motion is Motion.LEVEL_1:
        return layer.de if layer.de_given or layer.de < 1 else None
    return layer.de_type1 if motion is Motion.TYPE_1 else layer.de_type2


def _would_be_reduced(ground: Profile, i: int, top: float, bottom: float, motion: Motion, khg: float) -> bool:
    return _any_point(
        ground, i, top, bottom, motion, khg, lambda p, depth: reduction(p.value, depth, p.r) < 1
    )


def may_liquefy_throughout(ground: Profile, top: float, bottom: float) -> bool:
    """Whether FL can fall to 1 in every layer between two depths. DE may be 1 all the same."""
    if ground.water_depth is None or top < ground.water_depth - DEPTH_TOLERANCE:
        return False
    ground = ground.using(max(ground.water_depth, 0.0), ground.edition)
    return all(
        any(_any_point(ground, *span, m, _STRONGEST[m], lambda p, _: p.value <= 1) for m in Motion)
        for span in ground.spans(top, bottom)
    )


def _any_point(
    ground: Profile,
    i: int,
    top: float,
    bottom: float,
    motion: Motion,
    khg: float,
    holds: Callable[[Resistance, float], bool],
) -> bool:
    """A layer that lacks what FL needs is taken to have one."""
    layer = ground.layers[i]
    found = screen(layer)
    if found.scope is Scope.EXEMPT or (layer.n or 0.0) >= _REFUSAL_N:
        return False
    if layer.n is None:
        return True
    for depth, _, _ in metre_slices(top, bottom):
        try:
            effective = ground.effective_stress(depth)
        except InputError:
            return True
        strength = cyclic_strength(layer.n, found.fc, effective, ground.edition or Edition.H29, found.d50)
        point = Resistance(depth, strength, effective + ground.pore_pressure(depth), khg, motion)
        if holds(point, depth):
            return True
    return False


def liquefaction_doubts(
    ground: Profile,
    bottom: float,
    motion: Motion = Motion.LEVEL_1,
    khg: float | None = None,
    top: float = 0.0,
    exempt: Callable[[Layer], bool] = lambda _: False,
) -> Iterator[Check]:
    """About layers between two depths whose DE is blank, though the check would reduce them.

    `ground` has its water level. Without the site's `khg`, the strongest of any zone and class is taken.
    `exempt` tells the layers that the caller knows to be cohesive.
    """
    if ground.water_depth is None or ground.water_depth > DEEPEST_WATER:
        return
    ground = ground.using(max(ground.water_depth, 0.0), ground.edition)
    reach = max(ground.water_depth or 0.0, top), min(bottom, ground.depth, DEEPEST)
    suspects = [
        i
        for i, upper, lower in ground.spans(*reach)
        if stated_de(ground.layers[i], motion) is None
        and not exempt(ground.layers[i])
        and _would_be_reduced(ground, i, upper, lower, motion, khg or _STRONGEST[motion])
    ]
    if suspects:
        column = "DE" if motion is Motion.LEVEL_1 else f"DE{motion}"
        yield Check.not_made(
            f"液状化による低減（{motion}）",
            f"{ground.titles(suspects)}は液状化するおそれがありますが、「{column}」が空欄です。",
            "KISO_LIQUEFACTION の「地層表」を渡すか、判定した値（低減しなければ 1）を入力してください。",
        )
