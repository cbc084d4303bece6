"""Small searches on the whole-design templates."""

from itertools import product

from kiso_workbooks.design.command import designs_in, entered
from kiso_workbooks.design.conditions import MAX_KINDS
from kiso_workbooks.design.pile_space import Candidate
from kiso_workbooks.design.pile_trials import PileTrials
from kiso_workbooks.design.trials import Cells
from kiso_workbooks.recalc import recalculate
from kiso_workbooks.xlsx.book import Book
from tests.workbooks.open_book import shipped

PIER, ABUTMENT, PIT = "pier-on-piles", "abutment-on-piles", "earth-retaining"
PILE_COLUMNS = ("工法", "杭種", "杭径", "鋼管径", "羽根径比", "施工単価(円/m)")
PHC_COLUMNS = (
    "PHC種別",
    "PC鋼材断面積(mm²)",
    "スパイラル筋断面積(mm²)",
    "スパイラル筋間隔(mm)",
    "スパイラル筋降伏強度(N/mm²)",
)
PILE_PRICES = {
    "杭のコンクリートの単価": 20_000,
    "鋼管の単価": 200_000,
    "鉄筋の単価": 180_000,
    "フーチングの単価": 35_000,
    "掘削の単価": 3_000,
}
"""Made up, for the tests."""


def saved(tmp_path, template, inputs):
    path = tmp_path / "設計.xlsx"
    path.write_bytes(entered(shipped(template), inputs))
    return path


def recomputed(data):
    return Cells(Book(recalculate(data).data))


def rows_of(table, columns, rows):
    padded = [*rows, *[()] * (MAX_KINDS - len(rows))]
    return {
        f"{table}[{number}].{column}": row[i] if i < len(row) else None
        for number, row in enumerate(padded, 1)
        for i, column in enumerate(columns)
    }


def piles(*rows):
    return rows_of("比較する杭", (*PILE_COLUMNS, *PHC_COLUMNS), rows)


def walls(*rows):
    return rows_of("比較する壁体", ("壁体", "親杭間隔", "施工単価(円/t)"), rows)


def designs(data, conditions):
    """No formula reads the conditions, so the stored values stay fresh."""
    return designs_in(Cells(Book(entered(data, conditions))))


def every_design(found, row):
    """The measure and the inputs of each candidate that can be completed. None is passed over."""
    space = found.space(row)
    for at in map(Candidate._make, product(*map(range, space.shape))):
        if isinstance(design := PileTrials(found.trials, space).completed(at), dict):
            yield found.measure(row, space, at, design), design
