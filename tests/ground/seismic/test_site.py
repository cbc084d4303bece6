"""Ground class and design surface, by closed forms and just inside and outside each limit."""

import pytest

from kiso_calc.core import InputError
from kiso_calc.ground import GroundClass, Layer, Profile, SoilKind
from kiso_calc.ground.seismic.site import possible_classes, shear_wave_velocity, site_class
from kiso_calc.ground.seismic.surface import design_surface
from kiso_udfs import result_of
from tests.ground.sites import BASE, BASE_ROW, CLAY, HEADER, SAND, notes, value
from tests.support import reason


def test_velocities_stop_at_the_ends_of_their_formulas():
    cases = [(0, CLAY), (0.9, SAND), (1, SAND), (25, CLAY), (26, CLAY), (50, SAND), (51, SAND)]
    found = [shear_wave_velocity(*case) for case in cases]
    clay, sand = 100 * 25 ** (1 / 3), 80 * 50 ** (1 / 3)
    assert [vs.value for vs in found] == pytest.approx([50, 50, 80, clay, clay, sand, sand])
    assert [bool(vs.remarks()) for vs in found] == [False, True, False, False, True, False, True]


@pytest.mark.parametrize(
    ("firm", "base"), [(Layer(5, vs=300), 2), (Layer(4.9, vs=300), 9.9), (Layer(5, vs=299), 10)]
)
def test_a_base_is_five_metres_of_300_m_per_s(firm, base):
    found = site_class(Profile([Layer(2, CLAY, 8), firm, Layer(3, CLAY, 8), BASE]))
    assert found.base_depth == pytest.approx(base) and ("薄く" in notes(found)) == (base == 9.9)
    assert ("基盤面より下" in notes(found)) == (base == 2)


@pytest.mark.parametrize(
    ("clay", "depth", "doubted"),
    [({"c": 10}, 3, False), ({"c": 10.1}, 0, False), ({"n": 1.9}, 0, True), ({"n": 2}, 0, False)],
)
def test_very_soft_clay(clay, depth, doubted):
    found = design_surface(Profile([Layer(5, CLAY, **clay), BASE]))
    assert (found.value, bool(found.all_checks())) == (depth, doubted)


@pytest.mark.parametrize(
    ("layers", "period", "ground"),
    [  # Closed form: clay of N = 8 has Vs = 200, and sand of N = 27 has 240.
        ([BASE_ROW], 0, "Ⅰ種"),
        ([[9.9, "粘土", 8], BASE_ROW], 0.198, "Ⅰ種"),
        ([[10, "粘土", 8], [2, "粘土", 25]], 0.2, "Ⅱ種"),
        ([[36, "砂", 27], [1, "泥岩", None]], 0.6, "Ⅲ種"),
        ([[5, "粘土", 0], BASE_ROW], 0.4, "Ⅱ種"),
        ([[1, "砂礫", 60], [10, "粘土", 8], BASE_ROW], 0.2 + 4 / (80 * 50 ** (1 / 3)), "Ⅱ種"),
    ],
)
def test_ground_class(layers, period, ground):
    assert value("KISO_GROUND_TG", [HEADER, *layers]) == pytest.approx(period)
    assert value("KISO_GROUND_CLASS", [HEADER, *layers]) == ground


def test_a_table_that_ends_above_the_base():
    shallow, deep = [HEADER, [12, "粘土", 8]], [HEADER, [31, "粘土", 8]]
    assert "基盤面" in reason("KISO_GROUND_CLASS", shallow)
    assert value("KISO_GROUND_CLASS", shallow, 11) == "Ⅱ種"
    assert value("KISO_GROUND_CLASS", deep) == "Ⅲ種"
    assert "TG" in reason("KISO_GROUND_TG", deep)
    assert possible_classes(Profile([Layer(12, SoilKind.CLAY, 8)])) == list(GroundClass)[1:]
    assert possible_classes(Profile([Layer(0.5), Layer(5, SoilKind.ROCK)])) == [GroundClass.TYPE_1]
    assert value("KISO_GROUND_TG", [["層厚", "Vs"], [9, 120], [1, 300]]) == pytest.approx(0.3)


@pytest.mark.parametrize(
    ("layers", "depth"),
    [
        ([[5, "粘土", 15, None]], 3),
        ([[2, "砂", None, 0], [2.9, "砂", None, 1], [3, "砂", None, 0]], 7.9),
        ([[2, "砂", None, 0], [3, "砂", None, 1], [3, "砂", None, 0]], 2),
        ([[4, "粘土", 21, None], [3, "砂", None, 0]], 0),
    ],
)
def test_design_surface(layers, depth):
    soil = [["層厚", "土質", "qu", "DE"], *layers, [9, "砂礫", None, None]]
    assert value("KISO_SEISMIC_SURFACE", soil) == pytest.approx(depth)


def test_a_mean_n_between_0_and_1_is_named_and_doubted_where_it_decides_the_class():
    """The formula starts at N = 1. 10 m at 50 m/s gives 0.8 s; at 100×0.9^(1/3), 0.41 s."""
    decisive, thick = ([HEADER, [h, "粘土", 0.9], BASE_ROW] for h in (10, 20))
    assert [check.name for check in result_of("KISO_GROUND_CLASS", decisive).all_checks()] == ["地盤種別"]
    assert "TG = 0.414 s" in result_of("KISO_GROUND_CLASS", decisive).notes()[0]
    assert result_of("KISO_GROUND_CLASS", thick).all_checks() == []
    assert "0 と 1 の間" in "".join(result_of("KISO_GROUND_CLASS", thick).notes())


def test_no_layer_to_stand_on_is_refused():
    with pytest.raises(InputError, match="地盤反力を期待できる層がなく"):
        design_surface(Profile([Layer(5, SAND, de=0)]))


def test_the_thickness_of_a_firm_layer_counts_only_where_one_lies_between():
    def rests_on_it(*des):
        found = design_surface(Profile([*(Layer(2, SAND, de=de) for de in des), BASE]), normal_depth=1)
        return found.value, [basis.symbol for basis in found.bases()]

    assert (rests_on_it(0, 0), rests_on_it(0, 1, 0)) == ((4, []), (6, ["H0"]))


def test_an_n_of_0_or_above_1_is_no_doubt_and_its_vs_may_be_entered():
    found = site_class(Profile([Layer(4, CLAY, 0), Layer(6, CLAY, 1.5), Layer(10, CLAY, 0.9), BASE]))
    assert found.all_checks() == []
    doubt = site_class(
        Profile([Layer(1, CLAY, 0), Layer(1, CLAY, 1.5), Layer(8, CLAY, 0.9), BASE])
    ).all_checks()[0]
    assert "間の第3層に" in doubt.reason
    assert shear_wave_velocity(0, CLAY, {"N値が1未満の層のVs": 0.5}).value == 0.5
