"""The whole-design template of an excavation follows its inputs, and computes on real boreholes."""

from collections import defaultdict
from functools import cache

import pytest

from kiso_workbooks.engine.evaluation import Evaluation
from kiso_workbooks.findings import failures
from kiso_workbooks.named_cells import NamedCells
from kiso_workbooks.sites import read_site
from kiso_workbooks.templates import Site, build_template
from kiso_workbooks.xlsx.book import Book
from tests.support import REFERENCE, needs_reference_files
from tests.workbooks.open_book import TriedBook, shipped

NAME = "earth-retaining"
STRUT = {"切ばり": "H-400", "腹起し": "H-400", "腹起しの本数": 2, "火打ち": "H-300", "水平間隔": 4}
ANCHOR = {"種類": "アンカー", "腹起し": "H-350", "水平間隔": 2, "傾角": 30, "断面積": 600, "長さ": 12}
DEEP = [*(STRUT | {"深度": z} for z in (1, 3.5, 6, 8.5)), {"深度": 10, "種類": "盛替え", "ばね定数": 5e5}]
TENDONS = {"削孔径": 135, "テンドンの引張強さ": 1850, "テンドンの降伏点": 1580, "ブラケット": "L-100×10"}


class Opened:
    """A book that is loaded once. Each edit starts from the example again."""

    def __init__(self, data):
        self.evaluation, self.original = Evaluation(book := Book(data)), {}
        self.names = NamedCells(book)

    def __getitem__(self, name):
        return self.evaluation.grid(self.names.find(name).cells)[0][0]

    def printed(self, label):
        """The first step of that name in the working."""
        tables = (site.output for site in self.evaluation.sites if isinstance(site.output, list))
        return next(row[4] for table in tables for row in table if row[0] == label)

    def edited(self, lines, levels=None):
        changes = {
            (c.sheet, c.area.corner): v for name, v in lines.items() for c in [self.names.find(name).cells]
        }
        if levels is not None:
            sheet, area = self.names.find("支保工表").cells
            for row, column in area.positions():
                level = dict(enumerate(levels, area.top + 1)).get(row, {})
                if row > area.top:
                    changes[sheet, (row, column)] = level.get(sheet.value((area.top, column)).split("\n")[0])
        inputs = defaultdict(dict)
        for (sheet, at), value in (self.original | changes).items():
            self.original.setdefault((sheet, at), sheet.value(at))
            inputs[sheet][at] = float(value) if type(value) is int else value
        self.evaluation.change(inputs)
        assert not failures(self.evaluation)
        assert not [site for site in self.evaluation.sites if "※ほか" in str(site.output)]
        return self


@cache
def example():
    return Opened(shipped(NAME))


def stored(built, name):
    assert not built.failures
    sheet, area = NamedCells(Book(built.data)).find(name).cells
    return sheet.value(area.corner)


@pytest.mark.parametrize(
    ("lines", "levels", "method"),
    [
        ({"掘削深さ": 2.5, "被圧水頭": 2.5}, [], "弾性床上のはり理論"),
        ({"掘削深さ": 11, "壁体": "ⅤL型"}, DEEP, "弾塑性法"),
        (
            TENDONS | {"壁体": "H-400×400", "背面水位": "なし"},
            [ANCHOR | {"深度": z} for z in (1, 4)],
            "慣用法",
        ),
    ],
    ids=["cantilever", "deep", "anchored soldier piles"],
)
def test_other_kinds_of_wall_reach_ok(lines, levels, method):
    book = example().edited(lines, levels)
    assert (book["適用した手法"], book["総合判定"]) == (method, "OK"), book["判定の内訳"]
    if "削孔径" in lines:
        assert book.printed("主働すべり面の起点の深度") == pytest.approx(
            6.5 + book.printed("仮想支持点（掘削底面から）")
        )


def test_the_pit_is_entered_once_and_struts_need_their_posts():
    book = example().edited({"掘削長さ": 28, "中間杭": None})
    assert book["壁体の鋼材質量"] == pytest.approx(200 * book["壁体の全長"] * 0.060)
    assert (book["総合判定"], book["中間杭の本数"]) == ("NG", 0)


def test_blank_water_and_a_deck_without_weight_keep_the_verdict_open():
    book = example().edited({"背面水位": None, "路面覆工": "あり", "中間杭の鉛直荷重": 100})
    assert book["総合判定"] == "－"
    assert "背面水位" in book["判定の内訳"] and "壁の覆工荷重" in book["判定の内訳"]


def test_the_single_wall_book_drops_its_buckling_lengths_with_its_king_post():
    assert Opened(shipped("wall-strutted")).edited({"鋼材": None})["総合判定"] == "NG"


def test_trial_values_are_marked_and_keep_the_verdict_open():
    built = build_template(NAME, Site([["層厚", "土質", "N値"], [1, "表土", None], [11, "砂", 20]], 3.0))
    assert "第1層の土質区分" in "".join(built.warnings)
    assert stored(built, "掘削深さ") == 4.5
    assert "地層表の仮の値" in stored(built, "判定の内訳")
    tested = {"土質区分": "粘性土", "N値": 8, "γ": 16, "c": 40, "φ": 0}
    book = TriedBook(built.data, {f"地層表[1].{label}": value for label, value in tested.items()})
    assert "地層表の仮の値" not in book["判定の内訳"]


@needs_reference_files
def test_a_real_borehole_computes():
    assert not build_template(NAME, read_site(REFERENCE / "boring" / "v300_deep_soft_51m.xml")).failures


@pytest.mark.parametrize(
    ("inputs", "verdict"),
    [({"上載荷重": 0}, "－"), ({"上載荷重": 20}, "OK"), ({"上載荷重": 60}, "－"), ({"根入れ長": 1}, "NG")],
)
def test_an_unusual_surcharge_or_a_short_wall_is_no_ok_and_no_error(inputs, verdict):
    assert TriedBook(shipped("earth-retaining"), inputs)["総合判定"] == verdict
