"""A self-standing double wall in place of a levee that is cut (中国地整 設計マニュアル 第5章 第3節)."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from enum import StrEnum

from kiso_calc.core import Check, InputError, Rule, Scalar, Source, Topic, Working
from kiso_calc.core.errors import non_negative, positive, require
from kiso_calc.core.figures import Figure
from kiso_calc.core.results import Worked
from kiso_calc.core.sources import Overrides
from kiso_calc.ground import Profile, SoilKind
from kiso_calc.materials.weights import steel_item, steel_table, steel_total
from kiso_calc.soft_ground import SLIP_SAFETY, Slip
from kiso_calc.temporary.cofferdam import underground
from kiso_calc.temporary.cofferdam.double_wall import DoubleWall, Earthquake, note_ground
from kiso_calc.temporary.cofferdam.figures import freestanding_figures
from kiso_calc.temporary.cofferdam.gravity_body import Block, SafetyFactors, check_stability
from kiso_calc.temporary.cofferdam.pressures import MISSING_MANUAL
from kiso_calc.temporary.cofferdam.tied_wall import TiedWall, design_tied_wall

COFFERDAM_STANDARD = Source("仮締切設置基準(案)", "H26")
LEVEE_ORDINANCE = Source("河川管理施設等構造令", "", "第20条")
MEMBER_RULE = Rule("鋼矢板、タイロッド、腹起しは、切ばり式の外側鋼矢板の方法で求めた", MISSING_MANUAL)
HIGHEST = MISSING_MANUAL.unconfirmed("自立式の壁高の上限", "Hmax", 10.0, "m")
_SLIP_ROOM = 0.2
"""m: with less ground under the toes, the search finds no circle."""
_DISCHARGES = (200, 500, 2_000, 5_000, 10_000)
_FREEBOARDS = (0.6, 0.8, 1.0, 1.2, 1.5, 2.0)


class Season(StrEnum):
    FLOOD = "出水期"
    DRY = "非出水期"


@dataclass(frozen=True)
class Levee:
    """The river and the levee that is cut. Heights are in m above the ground under the cofferdam."""

    season: Season
    height: float
    crest_width: float
    length: float
    """Of the cofferdam."""
    setback: float | None = None
    """From the top of the cut to the inner face of the cofferdam."""
    major: bool = False
    discharge: float | None = None
    """The design flood, m³/s."""
    design_high_water: float | None = None
    record_water: float | None = None
    """The highest outside the flood season."""
    narrowed_water: float | None = None
    """That of the largest past flow through the narrowed channel."""
    wave: float = 0.0
    required: SafetyFactors = field(default_factory=SafetyFactors)
    seismic_coefficient: float | None = None
    seismic_water: float | None = None
    """The river's level in an earthquake; by default the design level."""
    overrides: Overrides = field(default_factory=dict)


@dataclass(frozen=True)
class FreestandingCofferdam(Worked):
    rows: TiedWall
    blocks: list[Block]
    slip: Slip | None

    def figures(self) -> Iterable[Figure]:
        return freestanding_figures(self.rows, self.blocks, self.slip)


def freeboard(discharge: float) -> Scalar:
    """What is added to the design high water, in m, for a design flood in m³/s (河川管理施設等構造令 第20条).

    >>> [freeboard(q).value for q in (199, 200, 2000, 10_000)]
    [0.6, 0.8, 1.2, 2.0]
    """
    value = _FREEBOARDS[bisect_right(_DISCHARGES, positive("計画高水流量", discharge))]

    def write(steps: Working) -> None:
        steps.given("計画高水流量", "Q", discharge, "m³/s")
        steps.given("余裕高", "Fb", value, "m", LEVEE_ORDINANCE)

    return Scalar(value, write)


def _check_height(w: Working, dam: DoubleWall, levee: Levee) -> None:
    w.given("天端高", "Hc", dam.crest, "m")
    w.given("設計対象水位", "Hw", dam.water, "m", COFFERDAM_STANDARD)
    w.given("既設堤防高", "He", levee.height, "m")
    if levee.season is Season.FLOOD:
        levels, labels = [levee.design_high_water], "「計画高水位」"
        needed = w.derive("必要天端高（出水期）", "Hr", "He", levee.height, "m", COFFERDAM_STANDARD)
    else:
        levels, labels = (
            [levee.record_water, levee.narrowed_water],
            "「既往最高水位」と「締切り後の流下水位」の両方",
        )
        if levee.discharge is None:
            raise InputError("非出水期の余裕高には「計画高水流量」が必要です。")
        margin = freeboard(levee.discharge)
        w.later(margin.explain)
        w.report("余裕高", "Fb", margin.value, "m")
        w.given("波浪の余裕", "Fw", non_negative("波浪の余裕", levee.wave), "m", LEVEE_ORDINANCE)
        needed = min(dam.water + float(margin.value) + levee.wave, levee.height)
        w.derive("必要天端高（非出水期）", "Hr", "min(Hw + Fb + Fw, He)", needed, "m", COFFERDAM_STANDARD)
    w.report("必要天端高", "", needed, "m")
    highest = max(level or 0.0 for level in levels)
    if None not in levels or highest > dam.water:
        w.checks.append(
            Check.at_least("設計対象水位", dam.water, highest, "m", COFFERDAM_STANDARD).as_detailing()
        )
    else:
        w.checks.append(
            Check.not_made("設計対象水位", "比べる水位が空欄です。", f"{labels}を入力してください。")
        )
    w.checks.append(Check.at_least("天端高", dam.crest, needed, "m", COFFERDAM_STANDARD).as_detailing())
    highest_wall = HIGHEST.given(dam.overrides)
    w.bases.append(highest_wall)
    if dam.crest > highest_wall.value:
        why = f"水中の部分を含む壁高 {dam.crest:g} m が、{highest_wall.value:g} m を超えています。"
        w.checks.append(Check.not_made("自立式の適用範囲", why, "変形解析などで別に確かめてください。"))


def _check_plan(w: Working, dam: DoubleWall, levee: Levee) -> None:
    w.checks.append(
        Check.at_least(
            "締切り幅", dam.width, 5.0 if levee.major else 3.0, "m", COFFERDAM_STANDARD
        ).as_detailing()
    )
    w.given("既設堤防天端幅", "A1", levee.crest_width, "m")
    w.given("締切り幅", "A2", dam.width, "m")
    setback = w.derive(
        "必要取付長さ", "Br", "max(A1, A2)", max(levee.crest_width, dam.width), "m", COFFERDAM_STANDARD
    )
    w.derive("法面の補強長さ", "Dr", "2 * A2", 2 * dam.width, "m", COFFERDAM_STANDARD)
    w.report("必要取付長さ", "", setback, "m", "堤防開削天端から仮締切りの内側まで。")
    w.report(
        "法面の補強長さ", "", 2 * dam.width, "m", "取付部の上流を、設計対象水位以上まで鉄線蛇籠などで補強。"
    )
    if levee.setback is None:
        w.checks.append(
            Check.not_made(
                "取付長さ", "「取付長さ」が空欄です。", "堤防開削天端からの長さを入力してください。"
            )
        )
    else:
        w.given("取付長さ", "Ba", levee.setback, "m")
        w.checks.append(
            Check.at_least("取付長さ", levee.setback, setback, "m", COFFERDAM_STANDARD).as_detailing()
        )
    if dam.crest - dam.tie_depth <= (levee.design_high_water or dam.water):
        w.remarks.append(
            "タイ材が高水位以下にあります。川側の矢板に防水、陸側の矢板に中詰土の流出防止の対策が必要です。"
        )


def _earthquake(w: Working, bed: Profile, dam: DoubleWall, levee: Levee) -> Earthquake | None:
    if levee.seismic_coefficient is None:
        why, remedy = (
            "「設計水平震度」が空欄です。",
            "入力するか、地震を考えない理由を確認表に記してください。",
        )
        w.checks.append(Check.not_made("地震時の安定", why, remedy))
        return None
    water = dam.water if levee.seismic_water is None else levee.seismic_water
    require(water <= dam.water, "「地震時の外水位」が設計対象水位より高くなっています。")
    if levee.seismic_water is None:
        w.remarks.append("「地震時の外水位」が空欄のため、設計対象水位と地震を組み合わせました。")
    w.checks += underground.liquefaction_doubts_under(bed)
    return Earthquake(positive("設計水平震度", levee.seismic_coefficient), water)


def _check_slip(w: Working, bed: Profile, dam: DoubleWall, embedment: float, known: float) -> Slip | None:
    w.covers.append(Topic.SLOPE)
    if known < embedment + _SLIP_ROOM:
        why = "矢板の先端の下に、円の通る地盤がありません。"
        on_rock = bed.layers[bed.index_at(known)].kind is SoilKind.ROCK
        w.checks.append(
            Check.not_applicable("円弧すべり", "矢板の先端が岩盤に達しています。")
            if on_rock
            else Check.not_made("円弧すべり", why, "地層表を深くしてください。")
        )
        w.report("円弧すべりの安全率", "", None, "", why)
        return None
    slip = underground.slip_under(bed, dam, embedment, known)
    w.heading("円弧すべり（x は川側の矢板から陸側へ、y は河床から上へ）")
    w.later(slip.explain)
    w.report("円弧すべりの安全率", "", slip.value)
    w.checks += slip.checks()
    w.bases += [underground.SLIP_RULE, SLIP_SAFETY.given(dam.overrides)]
    return slip


def design_freestanding(bed: Profile, dam: DoubleWall, levee: Levee) -> FreestandingCofferdam:
    """Height, width and position, the members, the block's stability, seepage and the slip circle."""
    dam = replace(dam, overrides={**dam.overrides, **levee.overrides})
    w, bed = Working(dam.overrides), bed.using(0.0, None)
    w.heading("形状")
    _check_height(w, dam, levee)
    _check_plan(w, dam, levee)
    quake = _earthquake(w, bed, dam, levee)
    underground.explain_seepage_embedment(w, dam)
    rows = design_tied_wall(w, bed, dam, "鋼矢板", quake=quake, shortest=underground.seepage_embedment(dam))
    embedment = rows.embedment
    known = underground.known_depth(bed, embedment)
    note_ground(w, dam.filled(bed), dam, dam.crest + known)
    w.bases.append(MEMBER_RULE)
    near = underground.survey_bottom(w, bed, dam, embedment, "鋼矢板")
    blocks = check_stability(w, Block(bed, dam, embedment), levee.required, quake, near, known)
    underground.check_seepage(w, bed, dam, embedment)
    slip = _check_slip(w, bed, dam, embedment, known)
    w.needs += underground.settlement_needs(bed)

    run = positive("締切り延長", levee.length)
    items = [
        dam.sheet_piles("川側の鋼矢板", run, embedment),
        dam.sheet_piles("陸側の鋼矢板", run, embedment),
        dam.ties(run),
        steel_item("タイロッド腹起し", dam.wale, run, 2 * dam.wales),
    ]
    total = steel_total(items, "隔壁、継手、定着金具を除く")
    w.report("中詰土量", "", run * dam.width * dam.crest, "m³")
    w.report(total.name, total.symbol, total.value, total.unit, total.remark)
    w.tables.append(steel_table(items))
    return FreestandingCofferdam(w, rows, blocks, slip)
