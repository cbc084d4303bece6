"""The steel tables against their geometry, and the names that find them."""

from math import pi, sqrt

import pytest

from kiso_calc.core import InputError
from kiso_calc.materials import (
    Shape,
    find_member,
    find_section,
    find_sheet_pile,
    find_wall_member,
    sections,
    sheet_piles,
)
from kiso_calc.materials.catalogue import catalogue_rows
from kiso_udfs import evaluate, result_of

# The tables print three digits, so half a unit of the last is up to 0.5%.
THREE_DIGITS = 0.005
DENSITY = 7850


def fillet(r):
    """Area, distance of the centroid from the corner, and own inertia of a fillet."""
    area = (1 - pi / 4) * r**2
    arm = r * (10 - 3 * pi) / (12 - 3 * pi)
    return area, arm, (1 - 5 * pi / 16) * r**4 - area * arm**2


@pytest.mark.parametrize(
    ("s", "row"), list(zip(sections(Shape.H), catalogue_rows("h_sections"), strict=True)), ids=str
)
def test_h_sections_agree_with_their_plates_and_fillets(s, row):
    corner, arm, own = fillet(float(row["r_mm"]) / 1e3)
    clear = s.height - 2 * s.flange
    area = 2 * s.width * s.flange + clear * s.web + 4 * corner
    ix = (s.width * s.height**3 - (s.width - s.web) * clear**3) / 12 + 4 * (
        own + corner * (clear / 2 - arm) ** 2
    )
    iy = (2 * s.flange * s.width**3 + clear * s.web**3) / 12 + 4 * (own + corner * (s.web / 2 + arm) ** 2)
    computed = (area, ix, iy, 2 * ix / s.height, 2 * iy / s.width)
    assert (s.area, s.ix, s.iy, s.zx, s.zy) == pytest.approx(computed, rel=THREE_DIGITS)


@pytest.mark.parametrize(
    ("s", "row"), list(zip(sections(Shape.ANGLE), catalogue_rows("angles"), strict=True)), ids=str
)
def test_angles_agree_with_their_legs_and_radii(s, row):
    a, t = s.height, s.web
    (root, r_arm, r_own), (toe, t_arm, t_own) = (fillet(float(row[r]) / 1e3) for r in ("r1_mm", "r2_mm"))
    parts = [  # Area, height of the centroid, own inertia.
        (a * t, a / 2, t * a**3 / 12),
        ((a - t) * t, t / 2, (a - t) * t**3 / 12),
        (root, t + r_arm, r_own),
        (-toe, a - t_arm, -t_own),
        (-toe, t - t_arm, -t_own),
    ]
    area = sum(p[0] for p in parts)
    centre = sum(p[0] * p[1] for p in parts) / area
    inertia = sum(own + part * (y - centre) ** 2 for part, y, own in parts)
    assert (s.area, s.ix, s.zx) == pytest.approx((area, inertia, inertia / (a - centre)), rel=THREE_DIGITS)
    assert float(row["iu_cm4"]) + float(row["iv_cm4"]) == pytest.approx(2 * s.ix * 1e8, rel=THREE_DIGITS)
    assert s.r_min == pytest.approx(sqrt(float(row["iv_cm4"]) / 1e8 / s.area), rel=THREE_DIGITS)


@pytest.mark.parametrize("s", sections(Shape.CHANNEL), ids=str)
def test_channels_agree_with_plain_plates(s):
    # Their tapered flanges and radii are left out here, which is worth up to 3%.
    clear = s.height - 2 * s.flange
    ix = (s.width * s.height**3 - (s.width - s.web) * clear**3) / 12
    assert (s.area, s.ix) == pytest.approx((2 * s.width * s.flange + clear * s.web, ix), rel=0.03)


@pytest.mark.parametrize("s", sections(), ids=str)
def test_derived_columns_follow_from_the_others(s):
    assert (s.rx, s.ry) == pytest.approx((sqrt(s.ix / s.area), sqrt(s.iy / s.area)), rel=2 * THREE_DIGITS)
    if s.shape is not Shape.ANGLE:
        assert s.zx == pytest.approx(2 * s.ix / s.height, rel=2 * THREE_DIGITS)
    if s.shape is Shape.LEASE:
        whole = find_section(s.name.removesuffix("(リース)"))
        assert s.area < whole.area and s.ix < whole.ix and s.iy < whole.iy and s.mass > whole.mass
    else:
        assert s.mass == pytest.approx(DENSITY * s.area, rel=THREE_DIGITS)


@pytest.mark.parametrize("s", sheet_piles(), ids=str)
def test_sheet_piles_per_metre_follow_from_one_piece(s):
    assert (s.area, s.mass) == pytest.approx((s.piece_area / s.width, DENSITY * s.area), rel=THREE_DIGITS)
    assert s.piece_mass == pytest.approx(DENSITY * s.piece_area, rel=THREE_DIGITS)
    # A wall of U piles is two pieces high. A hat pile's neutral axis is not quite at its middle.
    assert s.zx == pytest.approx(s.ix / s.height * (1 + s.hat), rel=0.015 if s.hat else THREE_DIGITS)


def test_a_hat_pile_keeps_its_whole_stiffness_and_is_flagged():
    def wall(name):
        soil = [["層厚", "土質", "N値"], [30, "砂質土", 20]]
        return result_of("KISO_WALL_CANTILEVER", soil, [["掘削深さ", 3.5], ["壁体", name]])

    hat, wide = wall("10H"), wall("Ⅲw")
    assert (hat.wall.section.ei, wide.wall.section.ei) == pytest.approx((21_000, 0.45 * 64_800))
    assert hat.stress == pytest.approx(hat.moment / 0.902)
    assert hat.verdict == "OK" and "ハット形の鋼矢板の断面性能" in "".join(hat.notes())


@pytest.mark.parametrize(
    ("name", "spellings"),
    {
        "Ⅲ型": ["Ⅲ型", "III型", "SP-III", "SP-Ⅲ", "sp3", "3型", "３型", "Ⅲ", "鋼矢板Ⅲ型", "FSP-III"],
        "ⅥL型": ["VIL型", "SP-6L", "SP-ⅥL"],
        "Ⅳw型": ["Ⅳw", "SP-IVw", "4W型", "広幅鋼矢板Ⅳw型", "NS-SP-IVW"],
        "25H": ["25H型", "SP-25H", "NS-SP-25H", "ハット形鋼矢板25H", "JFESP-25H"],
        "ⅤL型": ["VL型", "SP-5L", "SP-ⅤL"],
        "H-300×300×10×15": [
            "H-300×300",
            "H300x300x10x15",
            "H-300",
            "Ｈ－３００",
            "h 300*300",
            "H形鋼 300×300",
        ],
        "H-300×300×10×15(リース)": ["H-300(リース)", "リースH-300×300", "山留材 H300"],
        "H-594×302×14×23": ["H-594", "H-594×302"],
        "H-488×300×11×18": ["H-500×300"],
        "H-900×300×16×28": ["H-900×300"],
        "[-300×90×9×13": ["[-300×90×9", "C-300x90x9x13", "溝形鋼300×90×9×13"],
        "L-100×100×10": ["L-100×10", "L100x100x10"],
    }.items(),
)
def test_names_as_they_are_typed(name, spellings):
    assert {find_member(spelling).name for spelling in spellings} == {name}


def test_a_small_i_is_the_radius_of_gyration_of_a_sheet_pile_too():
    assert evaluate("KISO_STEEL_SECTION", "Ⅲ型", "Ix") == 16800
    assert evaluate("KISO_STEEL_SECTION", "Ⅲ型", "ix") == pytest.approx(sqrt(16800 / 191), abs=0.005)


def test_every_name_finds_its_own_member():
    assert all(find_member(member.name) is member for member in (*sections(), *sheet_piles()))


@pytest.mark.parametrize(
    ("name", "candidate"),
    [
        ("H-600×300", "H-594×302"),
        ("H-500", "H-500×200"),
        ("[-300×90", "[-300×90×12×16"),
        ("L-100×100", "×13"),
    ],
)
def test_an_ambiguous_name_is_refused_with_the_candidates(name, candidate):
    with pytest.raises(InputError, match="複数") as refusal:
        find_member(name)
    assert candidate in str(refusal.value)


@pytest.mark.parametrize(
    "name",
    [
        "",
        "3",
        "Ⅴ型",
        "Ⅴw型",
        "30H",
        "ⅢA型",
        "Ⅳ型(h130)",
        "H-300×300×10×16",
        "H-301",
        "H-500×300×11",
        "L-100(リース)",
    ],
)
def test_a_near_miss_is_not_taken_for_a_member(name):
    with pytest.raises(InputError, match="ありません"):
        find_member(name)


def test_supports_are_lease_sections_unless_they_say_otherwise():
    assert find_member("H-300", prefer_lease=True).shape is Shape.LEASE
    assert find_member("H-300(生材)", prefer_lease=True).shape is Shape.H
    assert find_member("H-594", prefer_lease=True).shape is Shape.H


def test_a_member_of_the_wrong_kind_is_refused():
    for find, name in ((find_section, "Ⅲ型"), (find_sheet_pile, "H-300"), (find_wall_member, "L-100×10")):
        with pytest.raises(InputError):
            find(name)


def test_bolt_holes_do_not_count_against_a_minimum_member():
    least = find_section("H-300")
    assert find_section("H-300(リース)").covers(least)
    assert not find_section("H-250").covers(least)
