"""What can fail in the ground under a double wall: seepage, a slip circle, and layers too weak or too little known."""

from collections.abc import Iterator
from dataclasses import replace

from kiso_calc.core import Check, Coefficient, Grade, Need, Rule, Topic, Working
from kiso_calc.core.constants import GAMMA_WATER
from kiso_calc.core.errors import require
from kiso_calc.excavation import STABILITY_LIMIT, UPLIFT_SAFETY, aquifer_tops
from kiso_calc.ground import Profile, SoilKind
from kiso_calc.ground.liquefaction.suspicion import liquefaction_doubts
from kiso_calc.ground.profile.column import DEPTH_TOLERANCE, MissingConstantError, layer_list
from kiso_calc.soft_ground import SearchRange, Slip, SlipConditions, Slope, Surcharge, Zone, slip_search
from kiso_calc.temporary.cofferdam.double_wall import DoubleWall
from kiso_calc.temporary.cofferdam.pressures import MISSING_MANUAL

PATH_RATIO = Coefficient("浸透路長の所要比", "Ca", 3.5, MISSING_MANUAL, Grade.B)
SURVEY_REACH = MISSING_MANUAL.unconfirmed("先端より下を調べる深さの締切り幅に対する比", "ks", 1.0)
SLIP_RULE = Rule(
    "円弧すべりは常時について、矢板を横切らない円で、タイロッドの抵抗を見込まずに求めた", MISSING_MANUAL
)
_SOFT_N, _SOFT_C = 4.0, 25.0
_SHEET = 0.02
"""m: a row of sheet piles, as a zone that no circle may cut."""


def seepage_embedment(dam: DoubleWall) -> float:
    ratio = PATH_RATIO.given(dam.overrides).value
    require(ratio >= 1, f"{PATH_RATIO.name}は 1 以上にしてください。")
    return max((ratio * dam.water - dam.width) / 2, 0.0)


def explain_seepage_embedment(w: Working, dam: DoubleWall) -> None:
    w.heading("浸透破壊に対する必要根入れ長")
    w.use(PATH_RATIO)
    where = {"Hw": ("水位差", dam.water, "m"), "B": ("締切り幅", dam.width, "m")}
    w.derive("必要根入れ長", "Ls", "max((Ca * Hw - B) / 2, 0)", seepage_embedment(dam), "m", None, where)


def check_seepage(w: Working, bed: Profile, dam: DoubleWall, embedment: float) -> None:
    """Down one row, under the fill and up the other. No clay counts as a cut-off, since it may be a lens."""
    w.heading("浸透破壊")
    w.given("根入れ長", "Ld", embedment, "m")
    w.given("締切り幅", "B", dam.width, "m")
    w.given("水位差", "Hw", dam.water, "m")
    ratio = (2 * embedment + dam.width) / dam.water
    w.derive("浸透路長と水位差の比", "Cr", "(Ld + B + Ld) / Hw", ratio, "", MISSING_MANUAL)
    w.report("浸透路長と水位差の比", "Cr", ratio)
    required = PATH_RATIO.given(dam.overrides)
    w.checks.append(Check.at_least("浸透破壊", ratio, required.value, "", required.source))
    known = bed.of_layers([x for i, x in enumerate(bed.layers) if bed.tops[i] < known_depth(bed, embedment)])
    for top in aquifer_tops(known, 0.0):
        level = known.layers[known.index_at(top)].piezometric_level
        head = top + max(dam.water, -(level or 0.0))
        if known.overburden(0.0, top) < UPLIFT_SAFETY.value * GAMMA_WATER * head:
            why = f"深度 {top:g} m の帯水層に川の水位が伝わると、陸側の粘性土が持ち上がります。水頭を調べて照査してください。"
            w.needs.append(Need.of_site("陸側の盤ぶくれ", why))
            break


def known_depth(bed: Profile, toe: float) -> float:
    """How far down the weight and strength of the ground are known, at least to the toe."""
    bed.require_depth(toe, "矢板の先端")
    for i, top, _ in bed.spans(toe, bed.depth):
        try:
            bed.gamma(i), bed.cohesion(i), bed.phi(i)
        except MissingConstantError:
            return top
    return bed.depth


def survey_bottom(w: Working, bed: Profile, dam: DoubleWall, toe: float, name: str) -> float:
    """The depth within which a weak layer would matter, as far as it is known. Rock ends the search."""
    reach = SURVEY_REACH.given(dam.overrides)
    wanted, known = toe + reach.value * dam.width, known_depth(bed, toe)
    w.bases.append(reach)
    if known < wanted - DEPTH_TOLERANCE and bed.layers[bed.index_at(known)].kind is not SoilKind.ROCK:
        why = f"{name}の先端の下で、深度 {known:g} m より深い地盤の強さがわかりません。"
        remedy = f"地層表を深度 {wanted:.1f} m まで、γ、c、φ を添えて入力してください。"
        w.checks.append(Check.not_made(f"{name}の先端より下の地盤", why, remedy))
    return min(wanted, known)


def check_squeezing(w: Working, bed: Profile, dam: DoubleWall, toe: float, name: str) -> None:
    """At low water the fill can press clay out from under the outer row, as a bank does behind a pit."""
    load, limit = dam.fill_gamma * dam.crest + dam.surcharge, STABILITY_LIMIT.value
    if toe > bed.depth:
        why = f"{name}の先端が地層表の下端より深くなっています。"
        w.checks.append(Check.not_made(f"{name}の先端より下の地盤", why, "地層表を深くしてください。"))
        return
    weak = [
        i
        for i, top, _ in bed.spans(toe, survey_bottom(w, bed, dam, toe, name))
        if bed.layers[i].kind is SoilKind.CLAY and load >= limit * bed.cohesion(i, top)
    ]
    if weak:
        why = f"地層表の{layer_list(weak)}は、中詰土の重さに対する安定数が {limit:g} 以上です。"
        remedy = "その下まで根入れするか、川側へのすべりを KISO_SLIP_FS で照査してください。"
        w.checks.append(Check.not_made(f"{name}の先端より下の軟弱層", why, remedy))


def slip_under(bed: Profile, dam: DoubleWall, embedment: float, known: float) -> Slip:
    """x runs from the river-side row towards the land, and y up from the bed."""
    b, crest, far = dam.width, dam.crest, 20 * (dam.crest + dam.width + known)
    layers = [replace(bed.layers[i], yield_stress=None) for i, _, _ in bed.spans(0.0, known)]
    slope = Slope(
        [(-far, 0.0), (0.0, 0.0), (0.0, crest), (b, crest), (b, 0.0), (b + far, 0.0)],
        dam.filled(bed.of_layers(layers)),
        [(0.0, dam.water), (b, 0.0)],
        [Surcharge(0.0, b, dam.surcharge)] * bool(dam.surcharge),
        [Zone(x, x + _SHEET, crest, -embedment) for x in (0.0, b - _SHEET)],
    )
    search = SearchRange(least_depth=embedment, divisions=10)
    return slip_search(slope, SlipConditions(slices=50, search=search, overrides=dam.overrides))


def liquefaction_doubts_under(bed: Profile) -> Iterator[Check]:
    yield from liquefaction_doubts(bed.using(0.0, None), bed.depth)
    if reduced := [i for i, layer in enumerate(bed.layers) if layer.de < 1]:
        yield Check.not_made(
            "液状化時の安定",
            f"地層表の{layer_list(reduced)}は液状化します（DE が 1 未満）。震度法のつり合いは適用できません。",
            "地盤を改良するか、変形解析で天端の沈下を照査してください。",
        )


def settlement_needs(bed: Profile) -> Iterator[Need]:
    def is_soft(i: int) -> bool:
        x = bed.layers[i]
        c = x.c if x.c is not None or x.qu is None else x.qu / 2
        return x.kind is SoilKind.CLAY and ((x.n or 0.0) <= _SOFT_N if c is None else c <= _SOFT_C)

    if soft := list(filter(is_soft, range(len(bed.layers)))):
        why = f"地層表の{layer_list(soft)}は軟弱な粘性土です。中詰土による天端の沈下を検討してください。"
        yield Need.of_site(Topic.SETTLEMENT, why)
