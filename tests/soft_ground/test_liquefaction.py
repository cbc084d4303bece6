"""A slope in an earthquake is never OK on sand that may liquefy."""

import pytest

from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.soft_ground import Slope
from kiso_calc.soft_ground.liquefaction import seismic_doubts
from kiso_udfs import result_of
from tests.soft_ground.sections import BANK, doubts
from tests.support import block


@pytest.mark.parametrize(
    ("de", "expected"),
    [(None, ["液状化による低減（レベル1）"]), (1 / 3, ["液状化する地盤のすべり"]), (1, [])],
)
def test_an_earthquake_on_loose_wet_sand_is_outside_the_method(de, expected):
    soil = [
        ["層厚", "土質", "N値", "γ", "c", "φ", "DE"],
        [6, "砂", 20, 19, 30, 35, 1],
        [12, "砂", 3, 18, 0, 35, de],
    ]
    assert doubts(result_of("KISO_SLIP_SEARCH", BANK, soil, block(kh=0.2, 地下水位=6))) == expected


@pytest.mark.parametrize("height", [6, 10.5, 21])
def test_a_fill_does_not_hide_the_loose_sand_at_its_toe(height):
    """At the toe, 4 m down: R = 0.19 and L = 0.21. Under the crest, L is below 0.14."""
    soil = [["層厚", "土質", "N値", "γ", "φ"], [8, "砂", 4, 18, 33], [10, "砂礫", 50, 20, 40]]
    fill = block(
        盛土高=height,
        天端幅=10,
        法面勾配=3,
        盛土の単位体積重量=19,
        盛土の粘着力=20,
        盛土のせん断抵抗角=35,
        地下水位=0.5,
    )
    result = result_of("KISO_EMBANKMENT_SLIP", soil, fill, block(kh=0.12, 分割数=10))
    (doubt,) = (check for check in result.checks() if check.is_doubt)
    assert result.value > 1.25 and result.verdict == "－" and "第1層は液状化" in doubt.reason


@pytest.mark.parametrize(
    ("values", "water", "doubted"),
    [
        ({"kind": SoilKind.SAND, "n": 4}, -1, True),
        ({"kind": SoilKind.SAND, "n": 4}, -9.9, True),
        ({"kind": SoilKind.SAND, "n": 4}, -10.1, False),
        ({"kind": SoilKind.SAND, "n": 4}, None, False),
        ({"kind": SoilKind.SAND, "n": 40}, -1, False),
        ({"c": 0, "phi": 30}, -1, True),
        ({"c": 5, "phi": 30, "n": 4}, -1, True),
        ({"c": 5, "phi": 30, "fc": 20}, -1, True),
        ({"c": 5, "phi": 30}, -1, False),
        ({"c": 20, "phi": 0, "n": 2}, -1, False),
    ],
)
def test_the_ground_under_a_fill_of_no_class(values, water, doubted):
    """The water's depth counts from the toe, at y = 0."""
    ground = Profile([Layer(12, gamma=19, c=10, phi=30), Layer(15, gamma=18, **values)])
    slope = Slope([(0, 12), (24, 0), (50, 0)], ground, [] if water is None else [(0, water)])
    assert ["第2層" in doubt.reason for doubt in seismic_doubts(slope, 0.25)] == [True] * doubted
