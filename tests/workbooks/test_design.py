"""`kiso design`. The expected designs come from exhaustive searches, and their verdicts from `kiso calc`."""

import io
from dataclasses import replace
from itertools import product
from math import pi

import openpyxl
import pytest

from kiso_calc.core import InputError
from kiso_workbooks.design.command import design_book, designs_in, entered
from kiso_workbooks.design.walls import WallDesigns
from tests.workbooks.comparing import (
    ABUTMENT,
    PIER,
    PILE_PRICES,
    PIT,
    designs,
    every_design,
    piles,
    recomputed,
    saved,
    walls,
)
from tests.workbooks.open_book import shipped

FEW_LEVELS = {"第1段の深度の候補": 1, "最下段の高さの候補": "2、3", "水平間隔の候補": "3、5", "段数の上限": 2}


def test_piles_of_an_abutment_are_those_that_a_search_of_every_thickness_finds():
    """With one ample size of each bar that follows, the search is a plain product, and uses none of its rules."""
    ranges = {"杭長の上限": 15, "橋軸方向の列数の上限": 3, "直角方向の列数の上限": 4, "主鉄筋径の候補": "D29"}
    ranges |= {"主鉄筋の最小間隔": 130, "フーチング厚の刻み": 0.5, "帯鉄筋の候補": "D19@150"}
    ranges |= {"フーチングの鉄筋の候補": "D32@125", "スターラップの候補": "D19@250"}
    found = designs(shipped(ABUTMENT), ranges | piles(("場所打ち", None, 1.0)))
    space, best = found.space(0), found.propose(0)
    passing = []
    for length, plan, body, thickness in product(space.lengths, space.plans, space.kind.bodies, (1.5, 2.0)):
        trial = {
            **best.inputs,
            "杭長": length,
            **plan.inputs,
            **body,
            "フーチング厚": thickness,
            "定着長": 1.2,
        }
        if not any(found.trials.faults(part, trial) for part in found.trials.parts):
            piled = plan.along * plan.across * length
            passing.append(((piled, piled * body["主鉄筋本数"], plan.along * thickness), trial))
    assert 0 < len(passing) < 2 * best.candidates
    assert best.inputs == min(passing, key=lambda entry: entry[0])[1]
    assert best.computed < best.candidates / 2


def test_by_cost_a_pier_on_pipes_is_the_cheapest_of_all_its_candidates():
    ranges = {"杭長の上限": 20, "列数の下限": 3, "橋軸方向の列数の上限": 4, "直角方向の列数の上限": 3}
    ranges |= {"板厚の候補": "9、12、14", "フーチング厚の刻み": 0.5, "主鉄筋径の候補": "D32"}
    kind = piles(("打込み", "鋼管杭", 0.8, None, None, 10_000))
    found = designs(shipped(PIER), ranges | kind | PILE_PRICES)
    passing, best = list(every_design(found, 0)), found.propose(0)
    assert 0 < len(passing) < best.candidates
    assert best.inputs == min(passing, key=lambda entry: entry[0])[1]


def test_friction_piles_are_the_least_of_every_length():
    clay = {"下端深度": 60, "土質": "粘土", "N値": 15, "c": 110, "φ": 0}
    ranges = {f"地層表[5].{column}": value for column, value in clay.items()}
    ranges |= {"支持形式": "摩擦杭", "杭長の下限": 20, "杭長の上限": 40, "杭長の刻み": 2.5, "列数の下限": 3}
    ranges |= {"橋軸方向の列数の上限": 3, "主鉄筋径の候補": "D35", "主鉄筋の最小間隔": 160}
    found = designs_in(recomputed(entered(shipped(ABUTMENT), ranges | piles(("場所打ち", None, 1.0)))))
    passing, best = list(every_design(found, 0)), found.propose(0)
    assert 20 < best.inputs["杭長"] < 40
    assert best.inputs == min(passing, key=lambda entry: entry[0])[1]


def test_a_column_that_is_too_tall_on_the_thinnest_footing_gets_a_thicker_one():
    ranges = {"上部構造の重心高": 2.7, "杭長の上限": 20.5, "列数の下限": 3, "橋軸方向の列数の上限": 3}
    ranges |= {"直角方向の列数の上限": 3, "主鉄筋径の候補": "D25", "フーチング厚の刻み": 0.5}
    found = designs_in(recomputed(entered(shipped(PIER), ranges | piles(("場所打ち", None, 1.2)))))
    column, best = found.trials.part("KISO_PIER_MEMBERS"), found.propose(0)
    assert found.trials.faults(column, best.inputs | {"フーチング厚": 1.5})
    assert best.inputs["フーチング厚"] == 2.0


def test_a_phc_pile_takes_the_spiral_of_its_row_and_is_refused_without_one():
    phc = ("打込み", "PHC杭", 0.6, None, None, None, "B", 1600)
    found = designs(shipped(ABUTMENT), piles((*phc, 63.6, 50, 490), phc))
    adopted = recomputed(entered(shipped(ABUTMENT), found.propose(0).inputs))
    assert (adopted["総合判定"], adopted["杭種"], adopted["スパイラル筋間隔"]) == ("OK", "PHC杭", 50)
    assert "スパイラル筋" in found.propose(1).reason


@pytest.fixture(scope="module")
def adopted_pier(tmp_path_factory):
    """The engineer's own book: a heavier deck, and a tip resistance that was found for the present pile."""
    edits = {"死荷重反力": 5800, "先端支持力度": 7000, "杭長の上限": 21, "橋軸方向幅の上限": 9}
    edits |= {"直角方向幅の上限": 9, "主鉄筋径の候補": "D29", "フーチング厚の刻み": 0.5}
    kinds = piles(("場所打ち", None, 4.0, None, None, 1), ("場所打ち", None, 1.2, None, None, 30_000))
    path = saved(tmp_path_factory.mktemp("design"), PIER, edits | kinds | PILE_PRICES)
    before = path.read_bytes()
    done = design_book(path, adopt=2, jobs=1)
    assert path.read_bytes() == before
    return done


def test_an_adopted_design_has_no_ng_when_the_book_is_recomputed(adopted_pier):
    entry, cells = adopted_pier.adopted, recomputed(adopted_pier.path.read_bytes())
    assert cells["総合判定"] == entry.verdict == "－"
    assert entry.proposal.left_open == ["橋脚の地震時保有水平耐力", "橋脚の橋座"]
    assert (cells["最大の比率"], cells["支配する照査"]) == (pytest.approx(entry.ratio), entry.governing)
    assert {name: cells[name] for name in entry.proposal.inputs} == entry.proposal.inputs
    assert max(cells["採用する橋軸方向幅"], cells["採用する直角方向幅"]) <= 9
    assert (cells["死荷重反力"], cells["先端支持力度"]) == (5800, None)
    assert any("先端支持力度" in remark for remark in adopted_pier.remarks)


def test_the_sheet_shows_the_design_its_cost_and_why_a_kind_has_none(adopted_pier):
    sheet = openpyxl.load_workbook(io.BytesIO(adopted_pier.path.read_bytes()), read_only=True).active
    header, best, none = list(sheet.iter_rows(3, 5, values_only=True))
    best = {title.replace("\n", ""): value for title, value in zip(header, best, strict=True)}
    inputs = adopted_pier.adopted.proposal.inputs
    length = inputs["杭長"] * inputs["橋軸方向の列数"] * inputs["直角方向の列数"]
    assert (sheet.title, sheet.sheet_state) == ("比較表", "visible")
    assert (best["番号"], best["順位"], best["杭の延長(m)"]) == (2, 1, length)
    assert best["杭体(m³)"] == pytest.approx(length * pi * 0.6**2)
    by_hand = 30 * length + 20 * length * pi * 0.6**2 + 180 * best["鉄筋(t)"]
    assert best["工費(千円)"] == round(by_hand + 35 * best["フーチング(m³)"] + 3 * best["掘削(m³)"])
    assert (none[0], none[-2]) == (1, "不成立")


def test_a_thin_layer_is_no_shortcut_even_if_the_present_pile_stands_on_it():
    """Its doubt is in the book as it is, and signed off, but a longer pile avoids it."""
    layers = [(9.0, "粘土", 10, 70), (12.0, "砂礫", 50, 0), (16.0, "粘土", 12, 80), (25.0, "砂礫", 50, 0)]
    edits = {"杭長": 7.5, "確認表[1].照査項目": "下位層の圧密", "確認表[1].根拠": "別紙"}
    for number, (bottom, soil, n, c) in enumerate(layers, 2):
        row = {"下端深度": bottom, "土質": soil, "N値": n, "c": c, "φ": 0 if c else 40, "年代": "洪積"}
        edits |= {f"地層表[{number}].{column}": value for column, value in row.items()}
    book = recomputed(entered(shipped(ABUTMENT), edits | piles(("場所打ち", None, 1.0))))
    found = designs_in(book)
    assert min(found.space(0).lengths) == 7.5
    assert "確認済 1 件" in book["判定の内訳"]
    best = found.propose(0)
    assert best.inputs["杭長"] >= 14.5
    assert not best.left_open


@pytest.mark.parametrize(
    ("conditions", "reason"),
    [
        ({"中間層のれき径": 200}, "適用性の表で × です（れき径100～500mm）"),
        ({"橋軸方向幅の上限": 2}, "フーチングの幅の制限"),
        ({"杭長の上限": 10}, "支持層がありません。杭長の下限と上限"),
        (
            {"橋軸方向の列数の上限": 2, "直角方向の列数の上限": 4},
            "2×4 本、板厚 22 mm）でも、安定計算と杭体の「引抜き力」が NG です",
        ),
    ],
)
def test_a_kind_without_a_design_has_a_reason(conditions, reason):
    none = designs(shipped(PIER), conditions | piles(("打込み", "鋼管杭", 0.5))).propose(0)
    assert not none.inputs
    assert reason in none.reason


@pytest.mark.parametrize(
    ("conditions", "reason"),
    [
        ({"支保工の単価": 1000}, "1 番の案の「施工単価」が空欄です"),
        ({"水平間隔の候補": "3、広め"}, "水平間隔の候補"),
        ({"支保工の部材の候補": "H-301"}, "支保工の部材の候補"),
        ({"段の最小間隔": 5}, "「段の最大間隔」を超えています"),
        (walls((None, 1.5)), "壁体"),
    ],
)
def test_bad_conditions_are_refused(conditions, reason):
    with pytest.raises(InputError, match=reason):
        designs(shipped(PIT), conditions)


def test_a_wall_is_the_lightest_of_every_arrangement_and_size():
    ranges = FEW_LEVELS | {"支保工の部材の候補": "H-300、H-400", "根入れの割増しの候補": 0}
    found = designs(shipped(PIT), ranges | walls(("Ⅳ型",)))
    best = found.propose(0)
    trials = [
        found.inputs(0, at._replace(sizes=sizes))
        for at in found.arrangements()
        for sizes in product(range(2), repeat=len(at.sizes))
    ]
    passing = [found.measure(0, trial) for trial in trials if not found.faults(trial)]
    assert 0 < len(passing) < len(trials)
    assert best.size[0] == pytest.approx(min(passing))


def test_levels_with_a_removal_stage_stay_where_they_are():
    edits = {"支保工表[2].埋戻し深さ": 4.8, "支保工表[1].埋戻し深さ": 1.8, "埋戻し土のN値": 10}
    found = designs_in(recomputed(entered(shipped(PIT), edits | walls(("ⅤL型",)))))
    best = found.propose(0)
    assert best.inputs
    assert not any("深度" in name for name in best.inputs)
    assert "埋戻し深さ" in found.notes[0]


def test_walls_are_ranked_within_their_method_and_open_needs_are_listed(tmp_path):
    kinds = walls(("Ⅳ型",), ("H-300×300", 1.5), ("Ⅲ型",), ("Ⅱ型",))
    done = design_book(saved(tmp_path, PIT, FEW_LEVELS | kinds | {"採用する番号": 2}), jobs=2)
    assert [(entry.number, entry.rank) for entry in done.entries] == [(3, 1), (1, 2), (2, 1), (4, None)]
    assert "単価が空欄" in done.remarks[0]
    assert "地下水の処理" in done.adopted.remark
    cells = recomputed(done.path.read_bytes())
    assert (cells["総合判定"], cells["壁体"], cells["採用する番号"]) == ("－", "H-300×300", None)
    assert cells["判定の内訳"].startswith("NG 0 件")


@pytest.mark.parametrize(("slip", "reason"), [({"根入れ長": 3.0}, "NG"), ({"路面覆工": "あり"}, "未照査")])
def test_a_design_that_the_book_does_not_bear_out_is_withdrawn(tmp_path, monkeypatch, slip, reason):
    propose = WallDesigns.propose

    def mistaken(self, row):
        found = propose(self, row)
        return replace(found, inputs={**found.inputs, **slip})

    monkeypatch.setattr(WallDesigns, "propose", mistaken)
    with pytest.raises(InputError, match=f"採用できません。見つけた案でブックを再計算すると.*{reason}"):
        design_book(saved(tmp_path, PIT, FEW_LEVELS | walls(("Ⅳ型",))), adopt=1)
    assert [path.name for path in tmp_path.iterdir()] == ["設計.xlsx"]


@pytest.mark.parametrize(
    ("template", "inputs", "reason"),
    [
        ("pile", {}, "比較の条件がありません"),
        (PIT, {"掘削深さ": "深い"}, "計算できるようにして.*掘削深さ"),
        (ABUTMENT, {"地層表[2].N値": "多い"}, "計算できるようにして.*「多い」"),
        (PIER, {"全高": None} | piles(("場所打ち", None, 1.2)), "計算できるようにして.*「全高」"),
    ],
)
def test_a_book_that_cannot_be_searched_is_refused(tmp_path, template, inputs, reason):
    with pytest.raises(InputError, match=reason):
        design_book(saved(tmp_path, template, inputs))
