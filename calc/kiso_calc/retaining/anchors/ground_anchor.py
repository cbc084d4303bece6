"""One ground anchor: its tendon, free length, pull-out and bond.

The manuals give the tendon's allowable force alone. The other values are unconfirmed.
"""

from collections.abc import Iterator
from math import cos, pi, radians, sin, sqrt

from kiso_calc.core import Check, Coefficient, InputError, Rule, Source, Working
from kiso_calc.core.errors import positive, require
from kiso_calc.core.figures import Point
from kiso_calc.core.numeric import crossing, interpolate, round_up
from kiso_calc.core.sources import ENTERED, Overrides
from kiso_calc.core.steps import Column
from kiso_calc.ground import Profile, SoilKind
from kiso_calc.materials import allowable_tendon_force
from kiso_calc.materials.allowable import STEEL_STRESSES
from kiso_calc.retaining.anchors.site import ANCHOR_SOURCE, Anchoring, Tie, plane_run
from kiso_calc.retaining.bracing.layout import explain_pull
from kiso_calc.retaining.embedment import LENGTH_STEP
from kiso_calc.retaining.supports import WallSupport

_JGS = Source("グラウンドアンカー設計・施工基準")
PULL_OUT_SAFETY = _JGS.unconfirmed("引抜きの安全率", "fs", 1.5)
GROUT_BOND = _JGS.unconfirmed("テンドンの許容付着応力度", "τba", 1.0, "N/mm²")
LEAST_FREE = _JGS.unconfirmed("最小自由長", "Lfmin", 4.0, "m")
LEAST_BOND = _JGS.unconfirmed("最小定着長", "Lamin", 3.0, "m")
LONGEST_BOND = _JGS.unconfirmed("有効な定着長の上限", "Lamax", 10.0, "m")
LEAST_COVER = _JGS.unconfirmed("アンカー体の最小土かぶり", "hmin", 5.0, "m")
_FRICTION = "アンカーの周面摩擦抵抗"
SKIN_FRICTION = {
    kind: {n: _JGS.unconfirmed(_FRICTION, "τ", value, "kN/m²", f"{kind} N={n}") for n, value in row.items()}
    for kind, row in (
        (SoilKind.SAND, {10: 100.0, 20: 180.0, 30: 230.0, 40: 290.0, 50: 300.0}),
        (SoilKind.GRAVEL, {10: 100.0, 20: 170.0, 30: 250.0, 40: 350.0, 50: 450.0}),
    )
}
"""The low end of each range, for grouting under pressure."""
ROCK_FRICTION = _JGS.unconfirmed(_FRICTION, "τ", 600.0, "kN/m²", "風化岩・土丹")
CLAY_FRICTION = _JGS.unconfirmed("粘性土の周面摩擦抵抗の係数", "kc", 1.0)
FRICTION_RULE = Rule("周面摩擦抵抗は N値で直線補間し、N < 10 の砂質土と礫質土では見込まない", _JGS)
PLANE_RULE = Rule(
    "アンカー体と控え杭は、仮想支持点（空欄は壁の先端）からの主働すべり面の外に置く", ANCHOR_SOURCE
)
ANGLES = (5.0, 45.0)
ANGLE_RULE = Rule("アンカーの傾角は 5° を超え 45° 以下を適用範囲とした", _JGS)
OVERRIDABLE = (
    *(PULL_OUT_SAFETY, GROUT_BOND, LEAST_FREE, LEAST_BOND, LONGEST_BOND, LEAST_COVER, CLAY_FRICTION),
    *(ROCK_FRICTION, *(row for rows in SKIN_FRICTION.values() for row in rows.values())),
)


def along(support: WallSupport, length: float) -> Point:
    angle = radians(support.angle)
    return length * cos(angle), support.depth + length * sin(angle)


def _friction(ground: Profile, i: int, depth: float, overrides: Overrides) -> tuple[float, list[Coefficient]]:
    """kN/m², and the coefficients that it rests on. An entered value holds for every layer."""
    kind = ground.kind(i)
    if kind is SoilKind.ROCK or _FRICTION in overrides:
        return (used := ROCK_FRICTION.given(overrides)).value, [used]
    if kind is SoilKind.CLAY:
        return (used := CLAY_FRICTION.given(overrides)).value * ground.cohesion(i, depth), [used]
    if (n := min(ground.n(i), 50)) < 10:
        return 0.0, []
    rows = {at: row.given(overrides) for at, row in SKIN_FRICTION[kind].items()}
    value = interpolate(n, [(at, row.value) for at, row in rows.items()])
    return value, [row for at, row in rows.items() if abs(at - n) < 10]


def _bonded(
    ground: Profile, support: WallSupport, start: float, length: float, overrides: Overrides
) -> Iterator[tuple[int, float, float, list[Coefficient]]]:
    """Layer, length and friction of each part of the bond."""
    top, bottom = (along(support, at)[1] for at in (start, start + length))
    ground.require_depth(bottom, f"{support.title}の先端")
    spans = list(ground.spans(top, bottom)) or [(ground.index_at(top), top, bottom)]
    for i, upper, lower in spans:
        share = (lower - upper) / (bottom - top) if len(spans) > 1 else 1.0
        yield i, length * share, *_friction(ground, i, (upper + lower) / 2, overrides)


def _tendon(w: Working, support: WallSupport, pull: float, site: Anchoring) -> None:
    limits = [(support.allowable_pull, ENTERED)] if support.allowable_pull else []
    if support.area and site.tensile_strength and site.yield_strength:
        w.given("テンドンの断面積", "As", support.area, "mm²")
        w.given("引張強さ", "σu", site.tensile_strength, "N/mm²")
        w.given("降伏点", "σy", site.yield_strength, "N/mm²")
        ultimate = w.derive(
            "極限荷重", "Tus", "σu * As / 1000", site.tensile_strength * support.area / 1e3, "kN"
        )
        yielding = w.derive(
            "降伏荷重", "Tys", "σy * As / 1000", site.yield_strength * support.area / 1e3, "kN"
        )
        limit = float(allowable_tendon_force(ultimate, yielding).value)
        w.derive("許容引張力", "Tas", "min(0.65 * Tus, 0.80 * Tys)", limit, "kN", STEEL_STRESSES)
        limits.append((limit, STEEL_STRESSES))
    if limits:
        limit, source = min(limits, key=lambda entry: entry[0])
        w.checks.append(Check.at_most("テンドンの引張力", pull, limit, "kN", source))
    else:
        remedy = "支保工表の「断面積」とテンドンの強さ、または「許容引張力」を入力してください。"
        w.checks.append(Check.not_made("テンドンの引張力", "テンドンの耐力がわかりません。", remedy))


def _free_length(w: Working, ground: Profile, support: WallSupport, site: Anchoring) -> float:
    def beyond_plane(length: float) -> float:
        x, z = along(support, length)
        return x - plane_run(ground, z, site.foot)

    farthest = plane_run(ground, support.depth, site.foot) / cos(radians(support.angle))
    w.given("主働すべり面の起点の深度", "zf", site.foot, "m")
    to_plane = w.given("主働すべり面までの長さ", "Lp", crossing(beyond_plane, 0.0, farthest + 1e-6), "m")
    required = max(to_plane, w.use(LEAST_FREE))
    w.derive("必要自由長", "Lfreq", "max(Lp, Lfmin)", required, "m", ANCHOR_SOURCE)
    cover, slope = w.use(LEAST_COVER), sin(radians(support.angle))
    deep_enough = (cover - support.depth) / slope if support.angle > ANGLES[0] else 0.0
    length = support.length or round_up(max(required, deep_enough), LENGTH_STEP)
    w.given("自由長", "Lf", length, "m", how="入力値" if support.length else "土かぶりも満たす長さに切上げ")
    w.checks.append(Check.at_least("自由長", length, required, "m", ANCHOR_SOURCE).as_detailing())
    depth = support.depth + length * slope
    w.derive(
        "アンカー体の土かぶり",
        "h",
        "z + Lf * sin(α)",
        depth,
        "m",
        where={"z": ("頭部の深度", support.depth, "m")},
    )
    if depth < cover - 1e-9:
        why = f"アンカー体の上端の深度 {depth:.2f} m が {cover:g} m より浅く、周面摩擦抵抗の値を使えません。"
        w.checks.append(
            Check.not_made(
                "アンカー体の土かぶり", why, "自由長か傾角を大きくするか、引抜き試験で確かめてください。"
            )
        )
    return length


def _perimeter(w: Working, support: WallSupport) -> float | None:
    if support.tendon_perimeter:
        return w.given("テンドンの周長", "U", support.tendon_perimeter, "mm")
    if support.area is None:
        return None
    where = {"As": ("テンドンの断面積", support.area, "mm²")}
    return w.derive(
        "テンドンの周長（等しい断面積の円）",
        "U",
        "sqrt(4 * π * As)",
        sqrt(4 * pi * support.area),
        "mm",
        where=where,
    )


def _bond_length(
    w: Working, ground: Profile, support: WallSupport, pull: float, start: float, hole: float
) -> float:
    w.given("削孔径", "dA", hole, "mm")
    safety, least, longest = w.use(PULL_OUT_SAFETY), w.use(LEAST_BOND), w.use(LONGEST_BOND)
    require(safety >= 1, f"{PULL_OUT_SAFETY.name}は 1 以上にしてください。")
    require(
        0 < least <= longest <= 100,
        f"{LEAST_BOND.name}は 0 より大きく、上限（100 m まで）以下にしてください。",
    )
    perimeter = _perimeter(w, support)
    grip = perimeter * w.use(GROUT_BOND) if perimeter else None

    def ultimate(length: float) -> float:
        parts = _bonded(ground, support, start, length, w.overrides)
        return pi * hole / 1e3 * sum(part * friction for _, part, friction, _ in parts)

    length = support.bond_length or round_up(least, LENGTH_STEP)
    while support.bond_length is None and length < longest:
        if ultimate(length) >= safety * pull and (grip is None or grip * length >= pull):
            break
        length += LENGTH_STEP
    w.given("定着長", "La", length, "m", how="入力値" if support.bond_length else "必要な長さに切上げ")
    counted = w.derive("有効な定着長", "Le", "min(La, Lamax)", min(length, longest), "m")
    parts = list(_bonded(ground, support, start, counted, w.overrides))
    w.bases += [FRICTION_RULE, *(used for part in parts for used in part[3])]
    columns = [Column("長さ", "Li", "m"), Column("周面摩擦抵抗", "τi", "kN/m²")]
    rows = [(ground.title(i), (part, friction)) for i, part, friction, _ in parts]
    w.total("極限引抜き力", "Tug", "π * dA / 1000 * Li * τi", columns, rows, ultimate(counted), "kN", _JGS)
    limit = w.derive("許容引抜き力", "Tag", "Tug / fs", ultimate(counted) / safety, "kN", _JGS)
    w.checks.append(Check.at_most("引抜き", pull, limit, "kN", _JGS))
    if grip is None:
        remedy = "支保工表の「断面積」か「テンドンの周長」を入力してください。"
        w.checks.append(Check.not_made("テンドンの付着", "テンドンの周長がわかりません。", remedy))
    else:
        w.derive("許容付着力", "Tab", "U * τba * Le", grip * counted, "kN", _JGS)
        w.checks.append(Check.at_most("テンドンの付着", pull, grip * counted, "kN", _JGS))
    w.checks.append(Check.at_least("定着長", length, least, "m", _JGS).as_detailing())
    return length


def ground_anchor(
    ground: Profile, number: int, support: WallSupport, reaction: float, site: Anchoring
) -> Tie:
    if site.hole is None:
        raise InputError("アンカーの照査には「削孔径」が必要です。")
    w, pull = Working(site.overrides), support.force(reaction)
    w.bases += [PLANE_RULE, ANGLE_RULE]
    w.heading("設計アンカー力とテンドン", 2)
    explain_pull(w, support, reaction)
    _tendon(w, support, pull, site)
    w.heading("自由長", 2)
    free = _free_length(w, ground, support, site)
    w.heading("定着長", 2)
    bond = _bond_length(w, ground, support, pull, free, positive("削孔径", site.hole))
    if not ANGLES[0] < support.angle <= ANGLES[1]:
        why = f"傾角 {support.angle:g}° は、通常の範囲（5° を超え 45° 以下）の外です。"
        w.checks.append(
            Check.not_made("アンカーの傾角", why, "傾角を見直すか、試験で耐力を確かめてください。")
        )
    end = along(support, free + bond)
    ground.require_depth(end[1], f"{support.title}の先端")
    return Tie(number, support, reaction, free, bond, end, w)
