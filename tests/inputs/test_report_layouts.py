"""Load tables, soil tables and blocks as design reports print them. Each reads as its plain form, or is refused."""

import pytest

from kiso_calc.core import Edition, InputError
from kiso_udfs import evaluate
from kiso_udfs.common.design_basis import EDITION
from kiso_udfs.common.load_table import LOADS
from kiso_udfs.common.soil import SOIL
from kiso_udfs.common.spt_table import SPT
from kiso_udfs.subjects.footings.blocks import FOOTING_LOADS
from kiso_udfs.subjects.piles.pile_block import PILE
from tests.support import block

_ = None
FORCES = ["V", "H", "M"]


def cases(*rows):
    return [(c.name, c.kind, c.direction, c.vertical) for c in LOADS.build(LOADS.parse(rows))]


def named(*names):
    return [["ケース", *FORCES], *([name, 1, 2, 3] for name in names)]


def layers(*rows):
    return SOIL.build(SOIL.parse(rows)).layers


@pytest.mark.parametrize(
    "names",
    [
        ("暴風時", "施工時"),
        ("地震時", "非地震時"),
        ("常時", "地震時(レベル2)"),
        ("L1", "L2"),
        ("常時", "Case2"),
    ],
)
def test_a_case_does_not_take_the_situation_of_the_name_above_it(names):
    with pytest.raises(InputError, match="設計状況が決まりません"):
        cases(*named(*names))


def test_nor_its_direction():
    with pytest.raises(InputError, match="方向"):
        cases(*named("常時(橋軸)", "地震時(橋直)", "温度時"))


@pytest.mark.parametrize("heading", ["設計状況", _])
def test_a_merged_situation_over_names_that_recur(heading):
    rows = [["常時", "浮力無", 9], [_, "浮力有", 8], ["地震時", "浮力無", 7], [_, "浮力有", 6]]
    assert cases([heading, "ケース", *FORCES], *([*row, 0, 0] for row in rows)) == [
        ("常時(浮力無)", "常時", "橋軸", 9),
        ("常時(浮力有)", "常時", "橋軸", 8),
        ("地震時(浮力無)", "地震時", "橋軸", 7),
        ("地震時(浮力有)", "地震時", "橋軸", 6),
    ]


def test_both_directions_side_by_side():
    assert cases(
        ["作用力の集計（単位：MN, MN・m）"],
        ["ケース", "橋軸方向", _, _, "橋軸直角方向", _, _, "備考"],
        [_, *FORCES, *FORCES, _],
        ["常時", 9, 1, 2, "－", "－", "－", "低水位"],
        ["地震時", 8, 3, 4, 7, 5, 6, _],
    ) == [
        ("常時", "常時", "橋軸", 9000),
        ("地震時", "地震時", "橋軸", 8000),
        ("地震時直角", "地震時", "直角", 7000),
    ]


def test_both_situations_side_by_side():
    found = cases(["方向", "常時", _, _, "地震時", _, _], [_, *FORCES, *FORCES], ["直角", 9, 1, 2, 8, 3, 4])
    assert found == [("常時直角", "常時", "直角", 9), ("地震時直角", "地震時", "直角", 8)]


@pytest.mark.parametrize("table", [LOADS, FOOTING_LOADS])
@pytest.mark.parametrize("words", ["単位幅当り", "作用力（1m当たり）", "杭1本あたり", "※Mはつま先まわり"])
def test_a_title_that_tells_of_other_forces(table, words):
    with pytest.raises(InputError, match="とあります"):
        table.parse([[words], *named("常時")])
    assert table.parse([["橋脚1基当りの底面中心まわりの作用力"], *named("常時")])


def test_a_combination_as_the_situation_can_be_shown():
    soil, footing = [["層厚", "土質", "N値"], [20, "砂礫", 50]], block(橋軸方向幅=6, 直角方向幅=8)
    read = evaluate(
        "KISO_READ", "KISO_SPREAD_FOOTING", soil, footing, [["組合せ", *FORCES], ["⑩D+EQ", 1, 0, 0]]
    )
    assert ["設計状況", "D+EQ"] in [row[2:4] for row in read]


@pytest.mark.parametrize(("heading", "a", "b"), [("孔番", "No.1", "No.2"), ("位置", "A1橋台", "P1橋脚")])
def test_two_holes_are_not_stacked_into_one(heading, a, b):
    top = [[heading, "層厚", "土質"], [a, 3, "粘土"]]
    with pytest.raises(InputError, match="1 地点"):
        layers(*top, [b, 9, "砂"])
    assert len(layers(*top, [a, 9, "砂"], [_, 2, "礫"])) == 3


def test_the_adopted_value_beside_the_tested_one_and_a_silt_without_plasticity():
    (layer,) = layers(["層厚", "粘着力", _, "Ip", "Ni"], [_, "試験値", "採用値", _, _], [3, 35, 20, "NP", 4])
    assert (layer.c, layer.plasticity_index, layer.n) == (20, 0, 4)


@pytest.mark.parametrize(
    ("title", "edition"),
    [
        ("道路橋示方書・同解説 Ⅳ下部構造編（平成24年3月）", Edition.H24),
        ("道示(2017)", Edition.H29),
        ("道示Ⅳ H29.11", Edition.H29),
        ("道示 平成14年", _),
        ("道示 H24、H29", _),
        ("杭基礎設計便覧 平成29年", _),
    ],
)
def test_the_edition_from_a_title(title, edition):
    assert EDITION.find(title) is edition


def test_a_pile_as_a_report_describes_it():
    typed = [
        ["(1) 施工工法：中掘り杭工法(セメントミルク噴出攪拌方式)"],
        ["(2) 杭径：φ800"],
        ["(3) 板厚 t：12"],
    ]
    assert PILE.parse(typed) == PILE.parse(block(工法="中掘り", 杭径=0.8, 板厚=12))
    with pytest.raises(InputError, match="選べません"):
        PILE.parse(block(工法="中掘り(最終打撃)"))
    with pytest.raises(InputError, match="どの列の値"):
        PILE.parse([["項目", "A1", "P1"], ["杭長", 20, 25]])


@pytest.mark.parametrize("remark", ["T.P.", "（標高）", "(フーチング下面からの高さ)"])
def test_a_remark_that_makes_a_depth_something_else(remark):
    with pytest.raises(InputError, match="地表面からの深さ"):
        PILE.parse([["地下水位", 1.0, "m", remark]])
    assert PILE.parse([["地下水位", 1.0, "m", "T.P.+3.2 m に相当"]]) == {"water_depth": 1}


def test_penetration_tests_as_a_log_lists_them():
    rows = [["試験深度", "10cm毎の打撃回数", _, _, "N値"], ["1.15～1.45", 1, 2, 2, 5]]
    assert [(test.depth, test.n) for test in SPT.build(SPT.parse(rows))] == [(1.3, 5)]
    with pytest.raises(InputError, match="1 回の試験"):
        SPT.parse([["深度", "N値"], ["1～5", 8]])
