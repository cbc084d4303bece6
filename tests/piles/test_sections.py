"""Pile sections against the tables of 静岡市道路橋計画・設計要領Ⅴ."""

from dataclasses import replace
from math import pi

import pytest

from kiso_calc.core import InputError
from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.piles import Method, PhcClass, Pile, PileType, section_of
from kiso_calc.piles.axial.weights import Weights
from tests.support import printed

# 表3.5-1: D, t (mm), A, I, Z (m). I of φ900×14 is misprinted there as 345e-5.
PIPES = """
400 9 980e-5 186e-6 937e-6
400 12 1337e-5 251e-6 126e-5
500 9 1232e-5 370e-6 148e-5
500 12 1683e-5 499e-6 200e-5
500 14 1981e-5 583e-6 234e-5
600 9 1483e-5 645e-6 216e-5
600 12 2029e-5 874e-6 292e-5
600 14 2389e-5 102e-5 342e-5
600 16 2747e-5 117e-5 391e-5
700 9 1734e-5 103e-5 296e-5
700 12 2374e-5 140e-5 401e-5
700 14 2798e-5 164e-5 470e-5
700 16 3219e-5 188e-5 538e-5
800 9 1985e-5 155e-5 388e-5
800 12 2720e-5 211e-5 528e-5
800 14 3206e-5 247e-5 619e-5
800 16 3690e-5 283e-5 709e-5
900 12 3065e-5 302e-5 671e-5
900 14 3614e-5 354e-5 788e-5
900 16 4161e-5 406e-5 903e-5
900 19 4976e-5 482e-5 107e-4
1000 12 3411e-5 415e-5 832e-5
1000 14 4023e-5 488e-5 978e-5
1000 16 4632e-5 560e-5 112e-4
1000 19 5542e-5 666e-5 133e-4
"""
# 表3.6-2: D, t, Ac, As, Ae, Ie, Ze (mm). Misprinted there: As of 450/4.5 (18.9), Ie of 700/22 (20,600,
# against its own Ze), Ac of 800/16 (1,190) and As of 1000/22 (664.6).
SC_PILES = """
318.5 4.5 443e2 34.4e2 640e2 615.1e6 3887e3
318.5 6 428e2 48.9e2 708e2 696.2e6 4399e3
318.5 9 400e2 77.5e2 843e2 851.5e6 5381e3
318.5 12 372e2 105.6e2 975e2 997.7e6 6305e3
355.6 4.5 508e2 38.5e2 728e2 894.2e6 5058e3
355.6 6 491e2 54.8e2 804e2 1008e6 5703e3
355.6 9 459e2 86.9e2 956e2 1228e6 6945e3
355.6 12 428e2 118.4e2 1104e2 1436e6 8122e3
400 4.5 628e2 43.4e2 876e2 1369e6 6878e3
400 6 610e2 61.7e2 963e2 1533e6 7702e3
400 9 574e2 98.0e2 1134e2 1850e6 9295e3
400 12 538e2 133.7e2 1302e2 2152e6 10810e3
450 4.5 773e2 48.9e2 1052e2 2093e6 9344e3
450 6 752e2 69.6e2 1150e2 2329e6 10400e3
450 9 711e2 110.6e2 1343e2 2786e6 12440e3
450 12 671e2 151.0e2 1533e2 3225e6 14400e3
500 4.5 986e2 54.4e2 1296e2 3147e6 12640e3
500 6 962e2 77.4e2 1405e2 3472e6 13950e3
500 9 917e2 123.2e2 1620e2 4106e6 16490e3
500 12 872e2 168.3e2 1833e2 4716e6 18940e3
500 14 842e2 198.1e2 1974e2 5111e6 20530e3
500 16 812e2 227.6e2 2113e2 5495e6 22070e3
600 4.5 1358e2 65.4e2 1731e2 6111e6 20440e3
600 6 1330e2 93.1e2 1862e2 6680e6 22340e3
600 9 1275e2 148.3e2 2122e2 7792e6 26060e3
600 12 1220e2 202.9e2 2379e2 8870e6 29670e3
600 14 1184e2 238.9e2 2550e2 9570e6 32010e3
600 16 1148e2 274.7e2 2718e2 10260e6 34300e3
700 6 1754e2 108.9e2 2376e2 11660e6 33420e3
700 9 1690e2 173.4e2 2681e2 13450e6 38540e3
700 12 1626e2 237.4e2 2982e2 15190e6 43520e3
700 14 1583e2 279.8e2 3182e2 16320e6 46770e3
700 16 1541e2 321.9e2 3380e2 17440e6 49960e3
700 19 1478e2 384.5e2 3676e2 19070e6 54640e3
700 22 1416e2 446.6e2 3969e2 20660e6 59190e3
800 6 2235e2 124.6e2 2947e2 18970e6 47540e3
800 9 2161e2 198.5e2 3295e2 21650e6 54270e3
800 12 2087e2 272.0e2 3642e2 24280e6 60850e3
800 14 2039e2 320.6e2 3871e2 26000e6 65150e3
800 16 1990e2 369.0e2 4099e2 27690e6 69390e3
800 19 1918e2 441.1e2 4439e2 30170e6 75620e3
800 22 1847e2 512.6e2 4776e2 32600e6 81710e3
900 6 2772e2 140.3e2 3574e2 29200e6 65030e3
900 9 2689e2 223.7e2 3967e2 33050e6 73600e3
900 12 2606e2 306.5e2 4357e2 36820e6 82010e3
900 14 2551e2 361.4e2 4616e2 39290e6 87510e3
900 16 2496e2 416.1e2 4874e2 41730e6 92940e3
900 19 2415e2 497.6e2 5258e2 45330e6 100900e3
900 22 2334e2 578.6e2 5640e2 48850e6 108800e3
1000 9 3273e2 248.8e2 4695e2 48350e6 96890e3
1000 12 3181e2 341.1e2 5130e2 53560e6 107300e3
1000 14 3119e2 402.3e2 5418e2 56980e6 114200e3
1000 16 3059e2 463.2e2 5706e2 60360e6 121000e3
1000 19 2968e2 554.2e2 6134e2 65350e6 131000e3
1000 22 2877e2 644.6e2 6560e2 70250e6 140800e3
"""


def rows(table):
    return [line.split() for line in table.strip().splitlines()]


def test_steel_pipes_match_the_table():
    for diameter, plate, *expected in rows(PIPES):
        s = section_of(Pile(Method.DRIVEN, float(diameter) / 1000, 20, steel_thickness=float(plate)))
        assert [s.area, s.inertia, s.modulus] == [printed(text) for text in expected]


def test_sc_piles_of_the_standard_wall_match_the_table():
    for diameter, plate, *expected in rows(SC_PILES):
        size = float(diameter) / 1000
        s = section_of(Pile(Method.PRE_BORED, size, 20, pile_type=PileType.SC, steel_thickness=float(plate)))
        assert [1e6 * area for area in (s.concrete.area, s.steel.area, s.area)] == [
            *map(printed, expected[:3])
        ]
        # Ie and Ze are printed to four digits.
        assert [float(f"{v:.4g}") for v in (1e12 * s.inertia, 1e9 * s.modulus)] == [*map(float, expected[3:])]


@pytest.mark.parametrize(
    "diameter, concrete, moduli",
    [
        (0.3, 452, (236, 242, 245)),
        (0.35, 546, (350, 360, 365)),
        (0.4, 684, (510, 520, 530)),
        (0.45, 835, (711, 728, 742)),
        (0.5, 1055, (988, 1010, 1020)),
        (0.6, 1442, (1650, 1700, 1720)),
        (0.7, 1884, (2550, 2620, 2660)),
        (0.8, 2383, (3720, 3820, 3870)),
        (0.9, 2940, (5220, 5350, 5420)),
        (1.0, 3553, (7040, 7240, 7340)),
    ],
)
def test_phc_piles_match_the_columns_that_are_not_stored(diameter, concrete, moduli):
    # 表3.6-1 cuts off its digits, and took π as 3.14 for some sizes. Its exponents are one too low.
    # Ze of φ300 C is printed as 246, against 245 from its own Ie.
    for phc_class, modulus in zip(PhcClass, moduli, strict=True):
        s = section_of(Pile(Method.PRE_BORED, diameter, 20, phc_class=phc_class))
        assert s.concrete.area * 1e4 == pytest.approx(concrete, abs=1.5)
        assert 1 < s.area / s.concrete.area < 1.08
        assert 1 < s.inertia / s.concrete.inertia < 1.08
        assert s.modulus * 1e5 == pytest.approx(modulus, abs=1 if modulus < 1000 else 10)


def test_transformed_areas_of_phc_piles_follow_the_table():
    table = {
        0.3: (463, 475, 481),
        0.35: (560, 575, 582),
        0.4: (702, 718, 730),
        0.45: (857, 880, 891),
        0.5: (1080, 1100, 1120),
        0.6: (1470, 1510, 1530),
        0.7: (1920, 1970, 2000),
        0.8: (2400, 2490, 2540),
        0.9: (3020, 3100, 3140),
        1.0: (3690, 3740, 3750),
    }
    for diameter, areas in table.items():
        piles = (Pile(Method.PRE_BORED, diameter, 20, phc_class=phc_class) for phc_class in PhcClass)
        assert [section_of(pile).area * 1e4 for pile in piles] == pytest.approx(areas)


def test_transformed_inertias_of_phc_piles_follow_the_table():
    """表3.6-1, in 10⁻⁵ m⁴. It prints 325 for φ1000 A, against 352 from its own Ze."""
    table = {
        0.3: (35.4, 36.3, 36.7),
        0.35: (61.3, 63.1, 64.0),
        0.4: (102, 104, 106),
        0.45: (160, 164, 167),
        0.5: (247, 254, 257),
        0.6: (495, 510, 517),
        0.7: (894, 917, 933),
        0.8: (1490, 1530, 1550),
        0.9: (2350, 2410, 2440),
        1.0: (3520, 3620, 3670),
    }
    for diameter, inertias in table.items():
        piles = (Pile(Method.PRE_BORED, diameter, 20, phc_class=phc_class) for phc_class in PhcClass)
        assert [section_of(pile).inertia * 1e5 for pile in piles] == pytest.approx(inertias)


def test_soil_cement_adds_to_ea_alone():
    # A program's sample report: Asp = 0.04411, and Kv = 1.386·EA/30.9 = 412,312.
    s = section_of(Pile(Method.SOIL_CEMENT, 1.0, 30.9, pipe_diameter=0.8, steel_thickness=19))
    assert (s.area, 1.386 * s.ea / 30.9) == (printed("0.04411"), printed("412,312"))
    assert s.ei == section_of(Pile(Method.ROTARY, 0.8, 30, wing_ratio=1.5, steel_thickness=19)).ei


def test_cast_in_place_modulus_follows_the_strength_or_the_override():
    pile = Pile(Method.CAST_IN_PLACE, 1.2, 25)
    assert (section_of(pile).young, section_of(pile).inertia) == (2.5e7, printed("0.101788"))
    assert section_of(replace(pile, concrete_strength=30)).young == 2.8e7
    assert section_of(replace(pile, young=2e4)).young == 2e7


def test_a_blank_wall_weighs_as_the_standard_one_and_says_so():
    ground = Profile([Layer(thickness=30, kind=SoilKind.SAND, gamma=18)])
    pile = Pile(Method.PRE_BORED, 0.6, 20, pile_type=PileType.PHC)
    assert Weights(ground, pile).body == Weights(ground, replace(pile, concrete_thickness=90)).body
    assert any("90 mm" in note for note in Weights(ground, pile).notes())


@pytest.mark.parametrize(
    "pile, word",
    [
        (Pile(Method.DRIVEN, 0.6, 20), "断面が決まりません"),
        (Pile(Method.DRIVEN, 0.6, 20, steel_thickness=2, corrosion=2), "腐食代"),
        (Pile(Method.PRE_BORED, 0.65, 20, phc_class=PhcClass.A), "肉厚"),
        (Pile(Method.SOIL_CEMENT, 1.0, 20, steel_thickness=12), "鋼管径"),
        (Pile(Method.PRE_BORED, 0.6, 20, steel_thickness=20, concrete_thickness=15), "板厚より大きく"),
    ],
)
def test_impossible_sections_are_refused(pile, word):
    with pytest.raises(InputError, match=word):
        section_of(pile)


def test_the_soil_cement_fills_its_column_around_the_steel():
    """静岡市 式(3.3.2)."""
    steel = pi * (0.998**2 - 0.976**2) / 4
    s = section_of(Pile(Method.SOIL_CEMENT, 1.3, 30, pipe_diameter=1.0, steel_thickness=12))
    assert s.ea == pytest.approx(2e8 * steel + 5e5 * (pi * 0.65**2 - steel))


@pytest.mark.parametrize("thickness", ["steel_thickness", "concrete_thickness"])
def test_a_wall_must_leave_a_bore(thickness):
    assert section_of(Pile(Method.DRIVEN, 0.6, 20, **{thickness: 299.9})).area > 0
    with pytest.raises(InputError, match="合いません"):
        section_of(Pile(Method.DRIVEN, 0.6, 20, **{thickness: 300.1}))
