"""What a load case tells, typed or passed on. The expected classes are those of 道示Ⅰ(H29) 3.3."""

import pytest

from kiso_calc.core import Edition, InputError, Topic
from kiso_calc.core.loads import (
    Combination,
    Direction,
    FactorColumn,
    LoadCase,
    LoadKind,
    case_doubts,
    checked_cases,
    direction_covers,
    direction_needs,
    load_table,
)
from kiso_udfs.common.load_table import LOADS

H29, H24 = Edition.H29, Edition.H24


def read(*rows, more=()):
    return LOADS.build(LOADS.parse([["設計状況", *more, "V", "H", "M"], *([*row, 9, 2, 3] for row in rows)]))


def test_each_combination_has_its_number_kind_and_column():
    kinds = "常時 変動D+L 温度時 暴風時 温度時 暴風時 暴風時 暴風時 地震時 地震時 地震時 衝突時"
    assert [c.kind for c in Combination] == kinds.split()
    assert "".join(c.mark for c in Combination) == "①②③④⑤⑥⑦⑧⑨⑩⑪⑫"
    special = {c.mark: c.column for c in Combination if c.column is not FactorColumn.ORDINARY}
    assert special == {"⑩": FactorColumn.LEVEL1, "⑪": FactorColumn.LEVEL2}


@pytest.mark.parametrize(
    ("typed", "kind", "column", "permanent", "fatigue"),
    [
        ("常時", "常時", "⑩⑪以外", True, True),
        ("D+L", "常時", "⑩⑪以外", False, True),
        ("変動D+L", "変動D+L", "⑩⑪以外", False, False),
        ("地震時", "地震時", "⑩", False, False),
        ("D+TH+EQ", "地震時", "⑩⑪以外", False, False),
        ("D+L+WS+WL", "暴風時", "⑩⑪以外", False, False),
    ],
)
def test_a_typed_situation_tells_what_it_can(typed, kind, column, permanent, fatigue):
    (case,) = read([typed])
    assert (case.kind, case.column, case.is_permanent, case.for_fatigue) == (kind, column, permanent, fatigue)
    assert case.for_strength


def test_a_table_that_is_passed_on_loses_nothing():
    cases = (
        LoadCase("a", "常時", 1, 2, 3, "直角", Combination.D_L, H29, False),
        LoadCase("b", "常時", 1, 2, 3, "橋軸", Combination.D, H29, True),
        LoadCase("c", "地震時", 1, 2, 3),
    )
    table = load_table(cases)
    assert LOADS.build(LOADS.parse([list(table.columns), *map(list, table.body())])) == cases
    assert [(c.for_strength, c.is_permanent, c.for_fatigue) for c in cases[:2]] == [
        (False, False, True),
        (True, True, False),
    ]


@pytest.mark.parametrize(("kind", "told", "word"), [("常時", "⑩", "合いません"), ("地震時", "⑪", "レベル2")])
def test_a_combination_that_does_not_belong_is_refused(kind, told, word):
    with pytest.raises(InputError, match=word):
        read([kind, told], more=["組合せ"])


@pytest.mark.parametrize(
    ("rows", "edition", "names"),
    [
        ([["常時", None, None], ["地震時", None, None]], H29, []),
        ([["地震時", None, None]], H24, ["常時のケース"]),
        ([["常時", None, None]], H24, ["地震時のケース"]),
        ([["常時", "H24", None], ["地震時", "H24", None]], H29, ["荷重の適用基準"]),
        ([["常時", None, "あり"], ["地震時", None, None]], H24, ["荷重の適用基準"]),
        ([["常時", None, "あり"], ["地震時", None, "なし"]], H29, ["荷重の適用基準"]),
        ([["常時", "H29", "なし"], ["地震時", "H29", "あり"]], H29, []),
    ],
)
def test_doubts_about_a_set_of_cases(rows, edition, names):
    assert [d.name for d in case_doubts(read(*rows, more=["適用基準", "荷重係数"]), edition)] == names


def test_a_direction_without_an_earthquake_is_a_need():
    cases = [LoadCase("a", LoadKind.SEISMIC, 1, 1, 1), LoadCase("b", "常時", 1, 1, 1, Direction.TRANSVERSE)]
    assert [n.name for n in direction_needs(cases, Topic.STABILITY)] == ["基礎の安定（直角）"]
    assert direction_covers(cases, Topic.STABILITY) == ["基礎の安定（橋軸）"]
    cases.append(LoadCase("c", LoadKind.SEISMIC, 1, 1, 1, Direction.TRANSVERSE))
    assert direction_covers(cases, Topic.STABILITY) == ["基礎の安定"]


@pytest.mark.parametrize("moment", [0, 500])
def test_an_earthquake_without_a_push_is_none(moment):
    cases = [LoadCase("a", "常時", 9, 0, 0), LoadCase("b", "地震時", 9, 2, 3)]
    idle = LoadCase("c", "地震時", 9, 0, moment, Direction.TRANSVERSE)
    assert [d.name for d in case_doubts([*cases, idle], H24)] == ["地震時のケース"]
    assert direction_covers([*cases, idle], Topic.STABILITY) == ["基礎の安定（橋軸）"]
    assert not case_doubts([*cases, LoadCase("c", "地震時", 9, 0, moment)], H24)


def test_a_table_holds_up_to_200_cases_of_different_names():
    cases = [LoadCase(f"c{i}", "常時", 1, 1, 1) for i in range(201)]
    assert len(checked_cases(cases[:200])) == 200
    for refused, word in ((cases, "上限 200"), ([cases[0], LoadCase("Ｃ0", "常時", 1, 1, 1)], "2 つ")):
        with pytest.raises(InputError, match=word):
            checked_cases(refused)
