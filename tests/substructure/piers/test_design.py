"""A pier's outline, quantities and bars for each shape of column, and the inputs that it doubts."""

from dataclasses import replace
from math import hypot, pi

import pytest

from kiso_calc import substructure as s
from kiso_calc.core import Edition
from kiso_calc.materials.rebar import bar_named
from kiso_udfs import result_of
from kiso_workbooks.templates.substructure import pier
from tests.substructure.structures import (
    BEAM,
    COLUMN,
    GROUND,
    SOIL,
    doubts,
    lines,
    of_pier,
    polygon,
)
from tests.support import quantities, reason, rows_of


@pytest.mark.parametrize(
    ("shape", "across", "area", "girth", "roots"),
    [
        ("矩形", 4, 8, 12, (1, 2)),
        ("小判形", 4, 4 + pi, 4 + 2 * pi, (1, 1.8)),
        ("円形", 2, pi, 2 * pi, (0.8, 0.8)),
    ],
)
def test_shapes_of_columns(shape, across, area, girth, roots):
    result = s.pier_loads(replace(COLUMN, shape=s.ColumnShape(shape), column_length=across, beam=BEAM))
    arm, found = 6 - across / 2, quantities(result)
    side = 2 * across + 3 * arm
    forms = 60 + 6 * girth + 2 * side + 5 + 5 * hypot(arm, 1) + 2.5 * across - area
    assert [found[n] for n in ("型枠面積", "躯体の体積", "換算突出長")] == pytest.approx(
        [forms, 6 * area + 2.5 * side, max(3.5 - roots[0], 4 - roots[1])]
    )
    starts = {row[0]: row[2] for row in rows_of(result, "フーチング荷重表") if row[1] == "前側の張出し"}
    assert (starts["常時"], starts["常時直角"]) == pytest.approx(roots)
    for name, drawn in (("正面図", 16 + 6 * across + side), ("側面図", 14 + 12 + 5)):
        outline = [row[:2] for row in rows_of(result, name) if row[1] is not None]
        assert polygon(outline)[:2] == pytest.approx([drawn, 0]) and outline[0] == outline[-1]


def test_bars_of_columns_by_their_shape():
    def areas(bars=pier.BARS, **changes):
        result = result_of("KISO_PIER", SOIL, lines(pier, **changes), bars)
        rows = rows_of(result, "必要鉄筋量表")
        return [x for row in rows if row[0][0] == "柱" for x in row[2:4]], "".join(result.notes())

    found, notes = areas(柱の形状="小判形")
    assert (
        found == pytest.approx([1.5, 12 * 642.4, 2, 16 * 642.4])
        and "段落し" in notes
        and "配筋表の" not in notes
    )
    assert "配筋表の柱直角は" in areas(柱の形状="円形", 柱の直角方向幅=2)[1]
    crowded = [[*row[:3], 77, *row[4:]] if row[0] == "はり上面" else row for row in pier.BARS]
    assert "並びません" in reason("KISO_PIER", SOIL, lines(pier), crowded)
    crowded[1][3] = 76
    assert doubts(of_pier(crowded)) == set()


@pytest.mark.parametrize(
    ("changes", "doubt"),
    [
        ({"分担重量": 0}, "上部構造の慣性力"),
        ({"分担重量": None, "支承の摩擦係数": 0}, "上部構造の慣性力"),
        ({"直角方向の分担重量": 0}, "上部構造の慣性力"),
        ({"レベル2の設計水平震度": 0.2}, "レベル2の設計水平震度"),
        ({"直角方向の設計水平震度": 0.09}, "直角方向の設計水平震度の下限"),
        (
            {"支承数": 2, "支承間隔": 8, "外側支承の死荷重反力": 1970, "外側支承の活荷重反力": 700},
            "外側支承の反力",
        ),
        ({"支承数": 2, "支承間隔": 8, "外側支承の死荷重反力": 2000, "外側支承の活荷重反力": 700}, None),
    ],
)
def test_inputs_of_a_pier_that_disagree(changes, doubt):
    found = result_of("KISO_PIER", SOIL, lines(pier, **changes), pier.BARS).checks()
    assert {check.name for check in found if check.is_doubt} == {doubt} - {None}


def test_quantities_of_a_narrow_beam_and_a_footing_above_the_ground():
    """The beam is narrower than its column, so no soffit shows beside that."""
    found = quantities(
        s.pier_loads(replace(COLUMN, depth=1.5, beam=replace(BEAM, width=1.8, tip_height=0.5)))
    )
    beam = 2 * (8 + 4 * 2.5) + 1.8 * (2 * 0.5 + 2 * hypot(4, 1.5))
    assert (found["型枠面積"], found["埋戻し土量"]) == pytest.approx((60 + 72 + beam, (90 - 56) * 1.8))


@pytest.mark.parametrize(("depth", "exposed"), [(1.99, True), (2, False)])
def test_a_metre_of_a_footing_above_the_ground_is_checked_for_corrosion(depth, exposed):
    bars = dict.fromkeys(
        (s.Place.FOOTING_ALONG_BOTTOM, s.Place.FOOTING_ALONG_TOP), s.Bars(bar_named("D25"), 0.15, 125)
    )
    result = s.design_pier(GROUND, replace(COLUMN, depth=depth, edition=Edition.H29), bars)
    assert ("底版橋軸の腐食に対する鉄筋の引張応力度" in {check.name for check in result.checks()}) == exposed
    assert rows_of(result, "必要鉄筋量表")[0][2:4] == pytest.approx([1, 8 * 506.7])
