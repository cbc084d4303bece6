"""`kiso design` away from the examples: other ground, another edition, and a present design that cannot stand."""

import pytest

from kiso_calc.core import InputError
from kiso_workbooks.design.command import design_book, designs_in, entered
from kiso_workbooks.design.walls import WallDesigns
from tests.workbooks.comparing import ABUTMENT, PIER, PIT, designs, piles, recomputed, saved, walls
from tests.workbooks.open_book import shipped

SMALL = {"橋軸方向の列数の上限": 3, "直角方向の列数の上限": 5, "板厚の候補": "9、14"}


def edited(template, edits):
    return designs_in(recomputed(entered(shipped(template), edits)))


def test_a_tip_is_also_set_in_gravel_under_hard_clay():
    """The clay bears from 6 m, but has no qd for 中掘り. The gravel begins at 16 m, and the heads lie at 2.5 m."""
    hard = {"地層表[3].N値": 25, "地層表[4].土質": "粘土", "地層表[4].c": 150, "地層表[4].φ": 0}
    found = edited(ABUTMENT, hard | piles(("中掘り", "鋼管杭", 1.0), ("場所打ち", None, 1.0)))
    in_clay, in_gravel = [4.5, 5.0, 5.5, 6.0, 6.5], [14.5, 15.0, 15.5, 16.0, 16.5]
    assert [found.space(row).lengths for row in (0, 1)] == [in_gravel, in_clay + in_gravel]


def test_a_doubt_that_a_longer_pile_avoids_is_not_left_to_the_site():
    found = designs(shipped(ABUTMENT), piles(("場所打ち", None, 1.0)))
    space = found.space(0)
    assert {trial["杭長"] for trial in space.references()} >= {space.lengths[0], space.lengths[-1]}


def test_a_driven_pile_of_h24_takes_the_tip_resistance_of_its_row():
    driven = ("打込み", "鋼管杭", 0.6)
    own = {"比較する杭[2].杭長": 16, "比較する杭[2].先端支持力度": 9000, "適用基準": "H24"}
    found = edited(ABUTMENT, SMALL | piles(driven, driven) | own)
    assert "「比較する杭」の行に" in found.propose(0).reason
    best = found.propose(1).inputs
    assert (best["杭長"], best["先端支持力度"]) == (16, 9000)
    with pytest.raises(InputError, match=r"1 番.*「杭長」も"):
        designs(shipped(ABUTMENT), {"比較する杭[1].先端支持力度": 9000})


def test_a_weak_column_is_not_blamed_on_the_piles():
    reason = edited(PIER, {"配筋表[1].主鉄筋径": "D16"} | piles(("場所打ち", None, 1.2))).propose(0).reason
    assert reason.startswith("柱とはり")
    assert "杭を変えても解消しません" in reason


def test_a_pit_made_shallower_than_its_struts_gets_new_ones(tmp_path):
    book = saved(tmp_path, PIT, {"掘削深さ": 3.5} | walls(("Ⅲ型",)))
    assert recomputed(book.read_bytes())["総合判定"] not in ("OK", "NG", "－")
    assert recomputed(design_book(book, adopt=1).path.read_bytes())["判定の内訳"].startswith("NG 0 件")


def test_one_strut_is_not_left_high_above_a_deep_base():
    found = designs(shipped(PIT), {"段の最大間隔": 5.5})
    assert {at.depths for at in found.arrangements() if len(at.depths) == 1} == {(1.0,)}


@pytest.mark.parametrize("wall", ["Ⅲ型", "Ⅳ型"])
def test_giving_up_hopeless_levels_changes_no_design(monkeypatch, wall):
    few = {"掘削深さ": 8.5, "第1段の深度の候補": 1, "水平間隔の候補": 4, "段数の上限": 3}
    found = edited(PIT, few | walls((wall,)))
    quick = found.propose(0)
    monkeypatch.setattr(WallDesigns, "_incurable", lambda *_: set())
    thorough = found.propose(0)
    assert quick.inputs == thorough.inputs
    assert quick.computed < thorough.computed


def test_a_kind_keeps_its_number_when_rows_above_it_are_cleared(tmp_path):
    book = saved(tmp_path, PIT, walls((), ("Ⅳ型",), (), ("Ⅲ型",)))
    with pytest.raises(InputError, match="2、4 から"):
        design_book(book, adopt=1)
    done = design_book(book, adopt=2)
    assert [entry.number for entry in done.entries] == [4, 2]
    assert recomputed(done.path.read_bytes())["壁体"] == "Ⅳ型"


def test_a_wall_that_is_too_long_for_the_site_says_so():
    assert "「壁体の全長」が NG" in designs(shipped(PIT), {"壁体の全長の上限": 8}).propose(0).reason


@pytest.mark.parametrize(
    ("conditions", "reason"),
    [
        ({"帯鉄筋の候補": "D16@00"}, "D16@150 のように"),
        ({"杭長の下限": 20, "杭長の上限": 10}, "「杭長の上限」を超えています"),
        ({"列数の下限": 7}, "「列数の上限」を超えています"),
    ],
)
def test_ranges_of_piles_that_cannot_be_meant_are_refused(conditions, reason):
    with pytest.raises(InputError, match=reason):
        designs(shipped(ABUTMENT), conditions)


def test_a_design_says_when_the_table_cannot_rate_an_entered_limit():
    quiet = SMALL | {"振動騒音対策": "あり"} | piles(("打込み", "鋼管杭", 0.8), ("場所打ち", None, 1.0))
    driven, cast = map(designs(shipped(ABUTMENT), quiet).propose, range(2))
    assert (bool(driven.inputs), bool(cast.inputs), cast.reason) == (True, True, "")
    assert driven.reason.startswith("振動騒音対策への適用性は")
