"""The verdict of a workbook, by the rules of docs/guide/verdicts.md."""

from dataclasses import dataclass

import pytest

from kiso_calc.core import Check, Need, Result, Topic, Working
from kiso_calc.core.review import Line, Role, Status, lines_of, review
from kiso_calc.core.sources import MECHANICS
from kiso_calc.core.steps import Column
from kiso_udfs import evaluate
from kiso_udfs.runtime.presenting import Items
from tests.support import reason

PASSED = Check.at_most("支持力", 80, 100, "kN", MECHANICS)
FAILED = Check.at_least("安全率", 1.0, 1.2, "", MECHANICS)
DOUBT = Check.not_made("下層", "弱い層があります。", "別に検討してください。")
RAISED = Need.of_site(Topic.LATERAL_MOVEMENT, "軟弱層があります。")
STANDING = Need.of_structure(Topic.LEVEL2.of("橋軸", "タイプⅡ"), "橋脚です。")


@dataclass(frozen=True)
class Made(Result):
    entries: tuple

    def checks(self):
        return [entry for entry in self.entries if isinstance(entry, Check)]

    def needs(self):
        return [entry for entry in self.entries if isinstance(entry, Need)]

    def covers(self):
        return [entry for entry in self.entries if isinstance(entry, str)]


def table(*entries):
    return Items(Made(entries)).get("判定表")


def verdict(*tables, signed=(), scope="設計全体", item=None):
    return evaluate(
        "KISO_VERDICT", evaluate("KISO_STACK", *tables), [["照査項目", "根拠"], *signed], scope, item
    )


@pytest.mark.parametrize(
    ("entries", "own", "single", "whole"),
    [
        ((PASSED,), "OK", "OK", "OK"),
        ((PASSED, Check.not_applicable("引抜き", "生じません。")), "OK", "OK", "OK"),
        ((PASSED, DOUBT), "－", "－", "－"),
        ((PASSED, RAISED), "OK", "－", "－"),
        ((PASSED, STANDING), "OK", "OK", "－"),
        ((FAILED, DOUBT, RAISED), "NG", "NG", "NG"),
        ((), "－", "－", "－"),
    ],
)
def test_what_stands_between_a_result_and_ok(entries, own, single, whole):
    assert Made(entries).verdict == own
    assert [verdict(table(*entries), scope=scope) for scope in ("単独", "設計全体")] == [single, whole]


def test_a_need_is_met_by_a_calculation_that_covers_it():
    first = table(PASSED, STANDING)
    for covered, outcome in (
        (Topic.LEVEL2, "OK"),
        (STANDING.name, "OK"),
        (Topic.LEVEL2.of("直角", "タイプⅡ"), "－"),
    ):
        assert verdict(first, table(PASSED, covered)) == outcome
    assert verdict(first, table(FAILED, Topic.LEVEL2)) == "NG"


@pytest.mark.parametrize("raised", [(), (STANDING,)])
def test_a_whole_design_cannot_name_a_need_as_out_of_its_scope(raised):
    lines = [*lines_of(Made((PASSED, *raised))), Line(Role.CHECK, STANDING.name, Status.OUT_OF_SCOPE)]
    whole = review(lines, {}, whole=True)
    assert (whole.verdict, len(whole.having(Status.OPEN))) == ("－", 1)
    assert review(lines, {STANDING.name: "別冊の計算書"}, whole=True).verdict == "OK"
    assert review(lines, {}, whole=False).names(Status.OUT_OF_SCOPE) == [STANDING.name]


def test_the_site_outranks_the_structure_in_raising_a_need():
    also_standing = Need.of_structure(RAISED.name, "橋台です。")
    assert verdict(table(PASSED, also_standing), table(RAISED), scope="単独") == "－"
    assert verdict(table(PASSED, also_standing, RAISED), scope="単独") == "－"


def test_a_sign_off_needs_a_reason_and_is_counted():
    open_ = table(PASSED, DOUBT, RAISED)
    signed = [["下層", "沈下の検討書"], ["側方　移動", "改良済み"]]
    assert (verdict(open_, signed=signed), verdict(open_, signed=signed, item="確認済の件数")) == ("OK", 2)
    assert verdict(open_, signed=[signed[0], ["側方移動", " "]]) == "－"
    rows = verdict(open_, signed=[["側方移動", None], ["書き違い", "理由"]], item="照査一覧")
    assert [row[-1][:5] for row in rows[-2:]] == ["根拠が空欄", "この名前の"]


def test_an_ng_cannot_be_signed_off_and_sign_offs_alone_are_no_ok():
    assert verdict(table(PASSED, FAILED), signed=[["安全率", "大丈夫"]]) == "NG"
    assert verdict(table(DOUBT), signed=[["下層", "大丈夫"]]) == "－"


def test_a_sign_off_in_the_input_counts():
    signed = table(PASSED, Check.signed_off("下層", "「下層の検討」が済です。"))
    assert (verdict(signed), verdict(signed, item="確認済の件数")) == ("OK", 1)


def test_the_outline_names_the_scope_and_the_governing_check():
    spacing = Check.at_least("間隔", 3, 3, "m", MECHANICS).as_detailing()
    outline = dict(verdict("安定計算", table(PASSED, spacing, STANDING), scope="単独", item="概要"))
    assert (outline["支配する照査"], outline["最大の比率"]) == ("安定計算：支持力", 0.8)
    assert outline["判定の範囲"] == f"安定計算。範囲外（別に照査が必要）：{STANDING.name}。"
    assert FAILED.ratio == 1.2


def test_a_failed_check_governs_and_one_without_a_ratio_comes_last():
    slight, rule = (
        Check.at_most("僅か", 0.5, 0.49, "", MECHANICS),
        Check.condition("規定", False, "", MECHANICS),
    )
    idle = Check.at_most("余裕", 0, 1, "", MECHANICS)
    for checks, name in (
        ((idle, PASSED), "支持力"),
        ((PASSED, rule), "規定"),
        ((rule, slight, FAILED), "安全率"),
    ):
        assert review(lines_of(Made(checks)), {}, whole=True).governing.name == name


def test_a_table_that_lost_rows_gives_no_verdict():
    whole = table(PASSED, FAILED)
    for cut in (
        whole[:2],
        [*whole[:2], whole[-1]],
        evaluate("KISO_FIT", whole, 3, 9),
        [*whole[:2], *table(PASSED)],
    ):
        reason("KISO_VERDICT", cut)
    assert "判定表" in reason("KISO_VERDICT", Items(Made((PASSED,))).get("照査一覧"))


def test_a_failed_value_never_prints_as_its_limit():
    class Near(Made):
        def explain(self, steps):
            pass

    assert (
        Near((Check.at_most("応力度", 100.0004, 100, "", MECHANICS),)).steps()[-1].substitution
        == "100.0004 ≦ 100"
    )


def test_a_sum_is_evaluated_term_by_term():
    def rows(total):
        w = Working()
        w.total(
            "重量",
            "W",
            "γ * h",
            [Column("厚さ", "h", "m")],
            [("上", (2,)), ("下", (3,))],
            total,
            "kN/m²",
            None,
            {"γ": ("単位重量", 18, "kN/m³")},
        )
        return [row for step in w for row in step.rows()]

    assert [(row[3], row[4]) for row in rows(90)[2:]] == [("18×2", 36), ("18×3", 54), ("上の各行の合計", 90)]
    with pytest.raises(AssertionError):
        rows(91)
