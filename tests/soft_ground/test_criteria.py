"""What counts as soft ground, on both sides of each limit of 中国地整 表3-1-1 to 表3-1-3."""

import pytest

from kiso_calc import soft_ground as g
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_udfs import evaluate
from tests.support import quantities, rows_of


@pytest.mark.parametrize(("criterion", "thickness"), [("道路土工", 11), ("河川", 0), ("高速道路", 12)])
def test_soft_ground_by_each_criterion(criterion, thickness):
    soil = [["層厚", "土質", "N値"], [5, "砂", 12], [6, "粘土", 4], [6, "シルト", 6], [5, "砂礫", 8]]
    assert evaluate("KISO_SOFT_GROUND", soil, criterion, "軟弱層厚") == thickness


@pytest.mark.parametrize(
    ("criterion", "kind", "thickness", "field", "soft", "firm"),
    [
        ("道路土工", SoilKind.CLAY, 5, "n", 4, 4.1),
        ("道路土工", SoilKind.CLAY, 5, "qu", 100, 100.5),
        ("道路土工", SoilKind.SAND, 5, "n", 15, 15.1),
        ("河川", SoilKind.CLAY, 5, "n", 3, 3.1),
        ("河川", SoilKind.CLAY, 5, "qu", 58.8, 58.9),
        ("河川", SoilKind.CLAY, 5, "water_content", 40, 39.9),
        ("河川", SoilKind.SAND, 5, "n", 10, 10.1),
        ("高速道路", SoilKind.CLAY, 9.9, "n", 4, 4.1),
        ("高速道路", SoilKind.CLAY, 9.9, "qu", 60, 60.5),
        ("高速道路", SoilKind.CLAY, 10, "n", 6, 6.1),
        ("高速道路", SoilKind.CLAY, 10, "qu", 100, 100.5),
    ],
)
def test_limits_of_soft_ground(criterion, kind, thickness, field, soft, firm):
    """中国地整 表3-1-1 to 表3-1-3."""
    for number, word, total in ((soft, "軟弱", thickness), (firm, "該当なし", 0)):
        ground = Profile([Layer(2, SoilKind.GRAVEL), Layer(thickness, kind, **{field: number})])
        result = g.softness(ground, g.Criterion(criterion))
        row = rows_of(result, "軟弱層の判定")[1]
        assert (row[:2], row[5], quantities(result)["軟弱層厚"]) == ([2, 2 + thickness], word, total)
