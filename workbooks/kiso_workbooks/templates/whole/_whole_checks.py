"""The chain of a whole design on piles: the ground, then the structure's loads on piles and footing."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from kiso_calc.core import Topic
from kiso_calc.core.loads import Direction
from kiso_calc.core.review import Status
from kiso_calc.foundation.level2_needs import LEVEL2_MOTIONS
from kiso_calc.ground.profile.layer_table import HEADERS
from kiso_udfs.common.spt_table import SPT
from kiso_udfs.subjects.ground.liquefaction import LIQUEFACTION
from kiso_udfs.subjects.ground.seismic import SEISMIC
from kiso_udfs.subjects.piles.cap_blocks import CAP, SOIL_LINES
from kiso_udfs.subjects.piles.difficult_ground import DRAG
from kiso_udfs.subjects.piles.group import JOINT
from kiso_udfs.subjects.piles.group_blocks import GROUP
from kiso_udfs.subjects.piles.level2_design import CONDITIONS
from kiso_udfs.subjects.piles.pile_block import PILE, TIP_REDUCTION
from kiso_workbooks.layout import Call, Ref, Rows, Series
from kiso_workbooks.layout.findings import Finding
from kiso_workbooks.layout.formulas import linked
from kiso_workbooks.layout.trial_soil import blanks_without_estimate
from kiso_workbooks.templates.ground._ground_example import layer_room, spt_room
from kiso_workbooks.templates.piles.pile_group import FORCES_OF_ONE_PILE, SHAFT_LINES
from kiso_workbooks.templates.whole._whole_inputs import Facts

PILE_ROOM = 100
CASE_ROOM = 60
_LEVEL2_CASES = {"橋脚": 12, "橋台": 4}
"""Two motions, as it is and liquefied; a pier also in two directions, and spreading."""
_SOIL_COLUMNS = (
    *("下端深度", "土質", "土質区分", "N値", "γ", "γ'", "c", "φ", "qu", "E0", "α", "f", "pc"),
    *("FC", "Ip", "D50", "D10", "年代"),
)
_TEST_COLUMNS = ("開始深度", "打撃回数", "貫入量", "N値", "FC", "Ip", "D50", "D10", "備考")


class Ground(NamedTuple):
    soil: Ref
    """With DE."""
    liquefaction: Call
    seismic: Call
    pile: Ref


class Foundation(NamedTuple):
    group: Call
    cap: Call
    level2: Call


def study_ground(facts: Facts, layers: Rows, hide: tuple[str, ...] = ()) -> Ground:
    """The pile's block comes first, so that its lines have their labels as their names."""
    book = facts.book
    book.whole, room = True, layer_room(book)
    book.spare_notes = 100
    pile = facts.block(PILE, {"杭頭深度": facts["根入れ深さ"]}, hide=(*FORCES_OF_ONE_PILE, *SHAFT_LINES))
    if book.site:
        book.site = replace(
            book.site, gaps=sorted({*book.site.gaps, *blanks_without_estimate(book.site.soil)})
        )
    logged = book.soil(layers, _SOIL_COLUMNS, room=room)
    spt = book.table(SPT, [_TEST_COLUMNS], room=spt_room(book), columns=_TEST_COLUMNS)
    conditions = facts.block(LIQUEFACTION, {}, hide=hide)
    liquefaction = book.analysis(
        "液状化の判定", "KISO_LIQUEFACTION", logged, conditions, spt, spare_steps=130, spare_rows=3
    )
    reduced = liquefaction.item("地層表")
    soil = book.hand_over("低減係数つき地層表", reduced, room=room + 20, columns=len(HEADERS) + 1)
    conditions = facts.block(SEISMIC, {"常時の設計地盤面": facts["根入れ深さ"]}, hide=hide)
    seismic = book.analysis(
        "設計水平震度",
        "KISO_SEISMIC",
        soil,
        conditions,
        keys=("地盤種別", "レベル1設計水平震度"),
        spare_steps=60,
    )
    for motion in ("レベル1", *LEVEL2_MOTIONS):
        book.key(f"{motion}液状化", liquefaction.item(f"{motion}液状化"))
    book.show("層ごとのFLとDE", liquefaction.item("層別判定"), room=room, sheet="地盤")
    book.findings.append(
        Finding.doubt(
            "地下水位",
            "空欄のため、地表面として計算しました。深さか「なし」を入力してください。",
            Ref('地下水位=""', False),
        )
    )
    return Ground(soil, liquefaction, seismic, pile)


def check_foundation(
    facts: Facts,
    ground: Ground,
    structure: Call,
    kind: str,
    *,
    column: Mapping[str, object],
    level2: Mapping[str, object],
    hide: tuple[str, ...],
) -> Foundation:
    """`column` has lines of the footing's block, `level2` of that level's; `hide` those that neither needs."""
    book, soil, pile = facts.book, ground.soil, ground.pile
    grid = Call(
        "KISO_PILE_GRID", *(facts[f"{d}方向の{what}"] for d in Direction for what in ("列数", "杭間隔"))
    )
    layout = book.hand_over("杭配置", grid, room=PILE_ROOM)
    loads = book.hand_over("荷重表", structure.item("荷重表"), room=CASE_ROOM)
    pressures = book.hand_over("フーチング荷重表", structure.item("フーチング荷重表"), room=2 * CASE_ROOM)
    weights = book.hand_over("レベル2重量表", structure.item("レベル2重量表"), room=30)

    conditions = facts.block(
        GROUP, {"構造物": Ref(f'"{kind}"', kind), "換算突出長": structure.item("換算突出長")}
    )
    footing = facts.block(CAP, column, hide=(*hide, *(field.label for field in SOIL_LINES)))
    concrete = {"設計基準強度": linked(facts["フーチングの設計基準強度"])}
    joint = facts.block(JOINT, concrete)
    inputs = soil, pile, layout, loads, conditions
    keys = ("杭本数", "最大軸力", "最大水平変位")
    group = book.analysis(
        "安定計算と杭体",
        "KISO_PILE_GROUP",
        *inputs,
        keys=keys,
        spare_steps=500,
        spare_rows=20,
        spare_results=200,
    )
    book.analysis("杭頭の結合部", "KISO_PILE_GROUP_HEAD", *inputs, joint, spare_steps=60, spare_rows=6)
    book.analysis("杭の構造細目", "KISO_PILE_DETAILS", pile, spare_steps=20)
    drag = facts.block(DRAG, {"杭頭の死荷重": group.item("持続する杭頭荷重")}, hide=[TIP_REDUCTION.label])
    book.analysis(
        "負の周面摩擦", "KISO_PILE_NEGATIVE_FRICTION", soil, pile, drag, spare_steps=120, spare_rows=8
    )

    conditions = facts.block(CONDITIONS, level2, hide=hide, own=("固有周期", "直角方向の固有周期"))
    pushed = book.analysis(
        "レベル2地震時",
        "KISO_PILE_LEVEL2_DESIGN",
        *(soil, pile, layout, weights, conditions, joint),
        spare_steps=700,
        spare_rows=20,
    )
    reactions = book.hand_over(
        "レベル2杭反力表", pushed.item("レベル2杭反力表"), room=_LEVEL2_CASES[kind] * PILE_ROOM
    )
    cap = book.analysis(
        "フーチング", "KISO_PILE_CAP", *inputs, footing, reactions, pressures, spare_steps=400, spare_rows=20
    )
    return Foundation(group, cap, pushed)


def leave_out_spreading(facts: Facts, reason: str, when: Ref | None = None) -> None:
    facts.book.findings.append(Finding(Topic.SPREADING.value, Status.NOT_APPLICABLE, reason, when))


def show_results(facts: Facts, ground: Ground, structure: Call, found: Foundation) -> None:
    book, group = facts.book, found.group
    amounts = [part.item("数量表") for part in (group, found.cap, structure)]
    book.show("数量表", Call("KISO_STACK", *amounts), room=20, sheet="数量")
    book.show("安定照査表", group.item("安定照査表"), room=2 * CASE_ROOM, sheet="安定")
    book.show(
        "レベル2のケース別結果",
        found.level2.item("ケース別結果"),
        room=max(_LEVEL2_CASES.values()),
        sheet="レベル2",
    )

    plan, by_depth = group.item("杭配置図"), group.item("深度別断面力")
    outlines = Series(plan, "x", "杭y", "杭の中心", "points"), Series(plan, "x", "フーチングy", "フーチング")
    book.chart("杭配置", "橋軸方向 x (m)", "直角方向 y (m)", *outlines, equal_scales=True)
    moments = [Series(by_depth, f"杭頭{head}のM", "深度", f"杭頭{head}") for head in ("剛結", "ヒンジ")]
    book.chart("レベル1までの曲げモーメント（最大のケース）", "M (kN·m)", "深度 (m)", *moments, downward=True)
