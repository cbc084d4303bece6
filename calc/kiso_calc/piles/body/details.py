"""Detailing rules of pile bodies: bars, hoops, laps, spirals and plate thickness (道示Ⅳ(H29) 10.10)."""

from math import pi

from kiso_calc.core import Check, Scalar, Working
from kiso_calc.core.errors import positive
from kiso_calc.core.ledger import Where
from kiso_calc.core.results import Worked
from kiso_calc.core.sources import CHUGOKU, DOSHI_IV, SHIZUOKA, Source
from kiso_calc.foundation.pile import Method, Piece, Pile, PileType
from kiso_calc.materials.concrete import underwater_concrete
from kiso_calc.materials.rebar import BARS, Bar, RebarGrade
from kiso_calc.materials.steel import PipeGrade
from kiso_calc.members.fibres import MAX_VOLUME_RATIO
from kiso_calc.piles.body.by_section import BySection
from kiso_calc.piles.sections import body_diameter, body_of, needed, reinforced_section, section_of

PIPE_DETAILS = DOSHI_IV.at("10.10.1")
PHC_DETAILS = DOSHI_IV.at("10.10.2")
CAST_DETAILS = DOSHI_IV.at("10.10.5")
LAP_SOURCE = Source("道示Ⅲ", "H29", "式(5.2.1)")
SPIRAL_COVER = PHC_DETAILS.unconfirmed("スパイラル筋のかぶり", "cs", 15.0, "mm")

LEAST_STEEL_PERCENT = 0.4
LEAST_BARS = 6
LEAST_BAR = BARS["D22"]
LEAST_PLATE = 9.0
LARGEST_PLATE_STEP = 7.0
LENGTHS = {
    PileType.STEEL_PIPE: (0.5, 2.0),
    PileType.RC: (0.5, 2.0),
    PileType.PHC: (1.0, 5.0),
    PileType.SC: (1.0, 5.0),
}
"""The unit of length, and the shortest piece, in m."""
# Up to this diameter in m: the least and the greatest plate of a driven pipe in mm.
_DRIVEN_PLATES = (
    (0.4, 9, 12),
    (0.5, 9, 14),
    (0.8, 9, 16),
    (1.1, 12, 19),
    (1.4, 14, 22),
    (1.6, 16, 25),
    (2.0, 19, 25),
)
_INCH_SIZES = 1.016
"""φ406.4 to φ1016 count as the round sizes just below them."""
_USUAL_DIAMETERS = {
    Method.CAST_IN_PLACE: (1.0, 2.0),
    Method.PRE_BORED: (0.3, 1.0),
    Method.SOIL_CEMENT: (0.7, 1.5),
    Method.ROTARY: (0.4, 1.2),
}
# Ribbed pipes by diameter, in mm: the thinnest plate, and the thickest of SKK400 and of SKK490 (表3.8-1).
_RIBBED_PLATES = {
    800: (9, 22, 20),
    900: (9, 22, 20),
    1000: (10, 22, 21),
    1100: (11, 22, 21),
    1200: (12, 22, 22),
    1300: (13, 22, 22),
}


def _driven_plates(diameter: float) -> tuple[float, float]:
    row = next((row for row in _DRIVEN_PLATES if diameter <= row[0] * _INCH_SIZES + 1e-9), _DRIVEN_PLATES[-1])
    return row[1], row[2]


def least_plate(pile: Pile) -> float:
    """mm of a steel pipe pile: 9 and 1% of the diameter, or more by 表4-1-12 if it is driven."""
    diameter = body_diameter(pile)
    return (
        _driven_plates(diameter)[0]
        if pile.method is Method.DRIVEN
        else max(LEAST_PLATE, round(10 * diameter, 6))
    )


def lap_length(bar: Bar, grade: RebarGrade = RebarGrade.SD345, strength: float = 24.0) -> Scalar:
    """la in mm, of axial bars in concrete placed under water (道示Ⅲ(H29) 式(5.2.1)).

    >>> round(lap_length(BARS["D25"]).value / 25, 1)
    41.7
    """
    bond = underwater_concrete(strength).bond
    where = {
        "σsa": ("継手長の算出に用いる鉄筋の応力度", grade.basic_stress, "N/mm²"),
        "τ0a": ("水中コンクリートの付着応力度", bond, "N/mm²"),
        "φ": ("主鉄筋径", bar.size, "mm"),
    }
    value = grade.basic_stress / (4 * bond) * bar.size
    return Scalar(
        value, lambda s: s.derive("重ね継手長", "la", "σsa / (4 * τ0a) * φ", value, "mm", LAP_SOURCE, where)
    )


def corrosion_rule(pile: Pile) -> Check:
    """The durability of a steel pipe in the ground."""
    source = SHIZUOKA.at("3.6.1") if pile.body is PileType.SC else PIPE_DETAILS
    return Check.at_least("腐食代", pile.corrosion, 1.0, "mm", source).as_detailing()


def steel_percent(pile: Pile) -> float:
    """The axial bars of a cast-in-place pile, over its section."""
    cage = reinforced_section(pile)
    return 100 * cage.steel[0] / cage.shape.area


class _Rules:
    """The record of one section's rules."""

    def __init__(self, pile: Pile, source: Source) -> None:
        self.pile, self.source, self.w = pile, source, Working(pile.overrides)

    def derived(
        self,
        name: str,
        symbol: str,
        formula: str,
        value: float,
        unit: str,
        where: Where | None = None,
        remark: str = "",
    ) -> float:
        self.w.report(name, symbol, value, unit, remark)
        return self.w.derive(name, symbol, formula, value, unit, self.source, where)

    def listed(self, name: str, symbol: str, value: float | str, unit: str, source: Source) -> None:
        self.w.report(name, symbol, self.w.given(name, symbol, value, unit, source), unit)

    def at_least(
        self, name: str, value: float, limit: float, unit: str, source: Source | None = None
    ) -> None:
        self.w.checks.append(Check.at_least(name, value, limit, unit, source or self.source).as_detailing())

    def at_most(self, name: str, value: float, limit: float, unit: str, source: Source | None = None) -> None:
        self.w.checks.append(Check.at_most(name, value, limit, unit, source or self.source).as_detailing())

    def lacks(self, name: str, lines: str) -> None:
        self.w.checks.append(
            Check.not_made(name, f"杭諸元に{lines}がありません。", "それを入力してください。")
        )


def _axial_bars(out: _Rules, bar: Bar, count: int, cover: float, top: bool) -> None:
    pile, w = out.pile, out.w
    lap = lap_length(bar, pile.rebar_grade, pile.strength)
    out.at_least("主鉄筋径", w.given("主鉄筋径", "φ", bar.size, "mm"), LEAST_BAR.size, "mm")
    out.at_least("主鉄筋本数", w.given("主鉄筋本数", "n", count, "本"), LEAST_BARS, "本")
    w.given("杭の表面から主鉄筋の中心まで", "c", cover, "m")
    percent, where = steel_percent(pile), {"Ast": ("主鉄筋 1 本の断面積", bar.area, "mm²")}
    out.derived("軸方向鉄筋比", "p", "n * Ast / (π * D**2 / 4) / 10000", percent, "%", where)
    out.at_least("最小鉄筋比", percent, LEAST_STEEL_PERCENT, "%")
    out.at_most("最大鉄筋比", percent, 6.0, "%")
    pitch = 1000 * pi * (pile.diameter - 2 * cover) / count
    out.derived("主鉄筋の中心間隔", "a", "1000 * π * (D - 2 * c) / n", pitch, "mm")
    clear = w.derive("主鉄筋の純間隔", "", "a - φ", pitch - bar.size, "mm")
    least, where = 2 * max(bar.size, pile.aggregate), {"dg": ("粗骨材最大寸法", pile.aggregate, "mm")}
    w.derive("純間隔の最小値", "", "2 * max(φ, dg)", least, "mm", out.source, where)
    out.at_least("主鉄筋の純間隔", clear, least, "mm")
    if top:
        out.at_most("主鉄筋の中心間隔", pitch, 300.0, "mm", CHUGOKU.at("表4-1-14"))
    elif pitch > 300:
        w.remarks.append(wide_pitch_note(pitch))
    lap.write(w)
    w.report("重ね継手長", "la", lap.value, "mm")
    if bar.size > 35:
        w.remarks.append("主鉄筋の径は、一般に D35 程度までです。")
    if pile.hoop is None:
        out.lacks("かぶり", "「帯鉄筋径」")
        return
    outermost, where = (
        1000 * cover - bar.size / 2 - pile.hoop.size,
        {"φh": ("帯鉄筋径", pile.hoop.size, "mm")},
    )
    out.derived("最外面のかぶり", "c0", "1000 * c - φ / 2 - φh", outermost, "mm", where)
    out.at_least("かぶり", outermost, 120.0, "mm")


def wide_pitch_note(pitch: float) -> str:
    return f"段落し後の主鉄筋の中心間隔 {pitch:.0f} mm は、目安の 300 mm を超えます。細い鉄筋を多く配置してください。"


def _hoops(out: _Rules) -> None:
    pile, w = out.pile, out.w
    hoop, spacing = pile.hoop, w.given("杭頭部の帯鉄筋間隔", "s", pile.hoop_spacing or 150.0, "mm")
    start = "フーチング下面か、それより低い設計上の地盤面から"
    out.derived("帯鉄筋を密にする範囲", "", "2 * D", 2 * pile.diameter, "m", remark=start)
    area, why = pile.diameter * spacing, f"間隔 {spacing:g} mm で側断面積の 0.2%"
    out.derived("帯鉄筋の必要断面積", "Ah", "0.001 * (1000 * D) * s", area, "mm²", remark=why)
    if smallest := next((bar for bar in BARS.values() if bar.size >= 13 and bar.area >= area), None):
        out.listed("帯鉄筋の最小径", "", str(smallest), "", out.source)
    if hoop is None or pile.hoop_spacing is None:
        out.lacks("帯鉄筋", "「帯鉄筋径」か「帯鉄筋間隔」")
        return
    where = {"φh": ("帯鉄筋径", hoop.size, "mm")}
    out.derived(
        "帯鉄筋の重ね継手長", "", "40 * φh", 40.0 * hoop.size, "mm", where, "半円形か鋭角のフック付き"
    )
    out.at_least("帯鉄筋径", hoop.size, 13, "mm")
    out.at_most("杭頭部の帯鉄筋間隔", spacing, 150.0, "mm")
    out.at_least("杭頭部の帯鉄筋量", w.given("帯鉄筋 1 本の断面積", "", hoop.area, "mm²"), area, "mm²")
    lower = w.given("一般部の帯鉄筋間隔", "", pile.lower_hoop_spacing or spacing, "mm")
    out.at_most("一般部の帯鉄筋間隔", lower, 300.0, "mm")
    if hoop.size > 22:
        w.remarks.append("帯鉄筋の径は、加工性から D22 以下が望ましい値です。")
    if spacing < 125:
        w.remarks.append("帯鉄筋の間隔は、水中コンクリートの充てん性から 125 mm 以上が望ましい値です。")


def _cast_in_place(pile: Pile, top: bool) -> _Rules:
    out = _Rules(pile, CAST_DETAILS)
    out.w.given("設計径", "D", pile.diameter, "m")
    if pile.bar and pile.bar_count and pile.cover:
        _axial_bars(out, pile.bar, pile.bar_count, pile.cover, top)
    else:
        out.lacks("主鉄筋", "主鉄筋の径、本数、かぶりのいずれか")
    if top:
        out.at_least("設計径", pile.diameter, 0.8, "m")
        _hoops(out)
        nominal = underwater_concrete(pile.strength).nominal_strength
        out.listed("呼び強度", "", nominal, "N/mm²", DOSHI_IV.at("p.78"))
        out.w.remarks.append(
            "アースドリル工法で安定液を使う場合は、公称径から 0.05 m 引いた設計径を杭径に入力します。"
        )
    return out


def _plate(out: _Rules, least: float | None, source: Source) -> float:
    plate = out.w.given("板厚", "t", needed(out.pile.steel_thickness, "板厚"), "mm")
    if least is None:
        reason = "最小板厚は鋼管杭（SKK）の規定です。STK は道路付属施設に用います。"
        out.w.checks.append(Check.not_applicable("板厚", reason))
    else:
        out.listed("最小板厚", "tmin", least, "mm", source)
        out.at_least("板厚", plate, least, "mm", source)
    out.w.given("腐食代", "tc", out.pile.corrosion, "mm")
    out.w.checks.append(corrosion_rule(out.pile))
    return plate


def _steel_pipe(pile: Pile, top: bool) -> _Rules:
    out, diameter, driven = _Rules(pile, PIPE_DETAILS), body_diameter(pile), pile.method is Method.DRIVEN
    least = None if pile.pipe_grade in (PipeGrade.STK400, PipeGrade.STK490) else least_plate(pile)
    plate, large = _plate(out, least, CHUGOKU.at("表4-1-12") if driven else PIPE_DETAILS), diameter > 1.016
    if top:
        out.listed("裏当てリングの厚さ", "", 6.0 if large else 4.5, "mm", SHIZUOKA.at("表3.5-3"))
        stoppers = 8 if large else 6 if diameter > 0.6096 else 4
        out.listed("ストッパーの個数", "", stoppers, "個", SHIZUOKA.at("表3.5-4"))
        if diameter <= 2.0:
            offset = 4.0 if large else 3.0 if diameter >= 0.7 else 2.0
            out.listed("現場溶接部の目違いの許容値", "", offset, "mm", Source("JIS A 5525"))
    if driven and least is not None and diameter > _DRIVEN_PLATES[-1][0] * _INCH_SIZES + 1e-9:
        reason = "打込み杭の最小板厚の表は、径 2,000 mm までです。"
        out.w.checks.append(
            Check.not_made("打込み時の板厚", reason, "打撃による座屈を別に照査してください。")
        )
    if driven and (plate > _driven_plates(diameter)[1] or diameter > 2.0):
        out.w.remarks.append("径と板厚が、打撃工法の標準の範囲（中国地整 設計マニュアル 表4-1-12）の外です。")
    if pile.method is Method.SOIL_CEMENT:
        made = _RIBBED_PLATES.get(round(1000 * diameter))
        if not (made and made[0] <= plate <= made[1 + (pile.pipe_grade is PipeGrade.SKK490)]):
            out.w.remarks.append("鋼管の径と板厚が、リブ付き鋼管の標準の製造範囲（静岡市 表3.8-1）の外です。")
    return out


def _phc(pile: Pile, top: bool) -> _Rules:
    out = _Rules(pile, PHC_DETAILS)
    if not top:
        return out
    if pile.tendon_diameter:
        name, where = "カットオフでプレストレスが減る範囲", {"φp": ("PC鋼材径", pile.tendon_diameter, "mm")}
        out.derived(name, "", "50 * φp", 50 * pile.tendon_diameter, "mm", where, "RC断面として扱う")
    area, spacing, strength = pile.spiral_area, pile.spiral_spacing, pile.spiral_strength
    if not (area and spacing and strength):
        out.lacks("スパイラル筋", "スパイラル筋の断面積、間隔、降伏強度のいずれか")
        return out
    where = {
        "D": ("杭径", pile.diameter, "m"),
        "Ah": ("スパイラル筋 1 本の断面積", area, "mm²"),
        "s": ("スパイラル筋間隔", spacing, "mm"),
        "σy": ("スパイラル筋の降伏強度", strength, "N/mm²"),
    }
    length = positive("スパイラル筋の有効長", 1000 * pile.diameter - 2 * out.w.use(SPIRAL_COVER))
    out.w.derive("スパイラル筋の有効長", "d", "1000 * D - 2 * cs", length, "mm", None, where)
    ratio = min(4 * area / (spacing * length), MAX_VOLUME_RATIO)
    out.derived("スパイラル筋の体積比", "ρs", f"min(4 * Ah / (s * d), {MAX_VOLUME_RATIO})", ratio, "", where)
    out.derived(
        "スパイラル筋量", "ρsσy", "ρs * σy", ratio * strength, "N/mm²", where, "地震時に塑性化する範囲"
    )
    out.at_least("スパイラル筋量", ratio * strength, 2.45, "N/mm²")
    out.at_most("スパイラル筋間隔", spacing, 100.0, "mm")
    return out


def _sc(pile: Pile, top: bool) -> _Rules:
    out = _Rules(pile, SHIZUOKA.at("3.6.1"))
    least, most = (4.5, 16.0) if pile.diameter < 0.7 else (6.0, 22.0)
    if _plate(out, least, out.source) > most or not 0.3 <= pile.diameter <= 1.0:
        out.w.remarks.append("径と板厚が、SC杭の標準の範囲の外です。")
    return out


_BY_TYPE = {
    PileType.RC: _cast_in_place,
    PileType.STEEL_PIPE: _steel_pipe,
    PileType.PHC: _phc,
    PileType.SC: _sc,
}


def _of_piece(piece: Piece, above: Pile | None) -> Working:
    pile, body = piece.pile, body_of(piece.pile)
    out = _BY_TYPE[body](pile, above is None)
    out.w.remarks[:0] = section_of(pile).remarks()
    if body in (PileType.PHC, PileType.SC):
        length = out.w.given("この断面の長さ", "L", piece.bottom - piece.top, "m")
        out.at_least("杭長", length, LENGTHS[body][1], "m", SHIZUOKA.at("3.6.1"))
    if above and above.steel_thickness and pile.steel_thickness:
        step, where = (
            abs(above.steel_thickness - pile.steel_thickness),
            {"t1": ("上の板厚", above.steel_thickness, "mm")},
        )
        out.w.derive("板厚の変化", "", "abs(t1 - t)", step, "mm", None, where)
        out.at_most("板厚の変化", step, LARGEST_PLATE_STEP, "mm", SHIZUOKA.at("3.5.2"))
    return out.w


def check_details(pile: Pile) -> BySection:
    """The rules of the pile's type, for each of its sections. A rule whose input is blank is not made."""
    records = list(map(_of_piece, pile.pieces, [None, *(piece.pile for piece in pile.pieces)]))
    low, high = _USUAL_DIAMETERS.get(pile.method, (0.0, pile.diameter))
    if not low <= pile.diameter <= high:
        records[0].remarks.append(f"杭径が{pile.method}杭の標準的な施工径（{low:g}～{high:g} m）の外です。")
    if pile.body is not PileType.RC and pile.length > 12:
        records[0].remarks.append(
            "搬入する 1 本の長さは 12 m 以下が標準です。継手は曲げモーメントの小さい位置に設けます。"
        )
    return BySection(pile, [Worked(record) for record in records])
