"""The table that hands the level 2 reactions of piles to their footing."""

from kiso_calc.core import Edition
from kiso_calc.core.loads import Direction
from kiso_calc.foundation.reactions import HeadReactions, reaction_table
from kiso_calc.ground.seismic.coefficients import Motion


def test_each_cell_stands_under_its_own_heading():
    case = "a", Direction.TRANSVERSE, Motion.TYPE_1, Edition.H24
    table = reaction_table(lambda: [HeadReactions(*case, [(2, 3)], [7], [400], [50], [60])])
    (row,) = table.body()
    cells = dict(zip(table.columns, row, strict=True))
    expected = {"杭": 1, "x(m)": 2, "y(m)": 3, "PN(kN)": 400, "PH(kN)": 50, "Mt(kN·m)": 60, "斜角(°)": 7}
    assert cells.items() >= expected.items() and row[-2:] == ["H24", "なし"]
