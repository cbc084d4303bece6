"""The renderer's SVG is measured against the geometry that it was given."""

import re
from itertools import combinations

import pytest
from lxml import etree

from kiso_calc.core.figures import Band, Drawing, Figure, Fill, Plot, SoilColumn
from kiso_workbooks.report.drawing import render
from kiso_workbooks.report.drawing.structures import draw_drawing


def drawn(*views):
    picture = render(Figure("図", views))
    assert picture.width <= 165.01 and picture.height <= 215.01
    return etree.fromstring(picture.svg)


def points(root, attribute):
    """Of the first path with that attribute, on the page."""
    path = root.find(f".//{{*}}path[{attribute}]")
    dx, dy = map(float, re.findall(r"-?[\d.]+", path.getparent().get("transform")))
    return [(float(x) + dx, float(y) + dy) for x, y in re.findall(r"(-?[\d.]+) (-?[\d.]+)", path.get("d"))]


def test_a_drawing_is_to_scale_and_dimensioned():
    root = drawn(Drawing().box(0, 0, 6, 1.5).dimensions("below", 0, 2, 6))
    (x0, y0), (x1, _), (_, y1), _ = points(root, "@fill='#e2e2e2'")
    assert (x1 - x0) / (y0 - y1) == pytest.approx(4, rel=1e-3)
    assert {text.text for text in root.iterfind(".//{*}text")} == {"2,000", "4,000"}


def test_views_by_depth_stand_level():
    column = SoilColumn([Band(0, 7, Fill.CLAY, "粘土"), Band(7, 20, Fill.SAND, "砂")])
    pile = Drawing(downward=True).box(-0.5, 7, 0.5, 18)
    root = drawn(column, Plot("M (kN·m)", downward=True).curve([(5, 7), (0, 18)]), pile)
    sand, body = points(root, "@fill='url(#SAND)'"), points(root, "@fill='#e2e2e2'")
    curve = points(root, "@stroke-linejoin")
    assert [body[0][1], curve[0][1]] == pytest.approx([sand[0][1]] * 2, abs=0.02)
    assert (body[2][1] - body[0][1]) / (sand[2][1] - sand[0][1]) == pytest.approx(11 / 13, rel=1e-3)


def test_a_limit_beyond_the_curve_is_drawn_in_proportion():
    root = drawn(Plot("δ (mm)", "P (kN)").curve([(0, 0), (5, 1)]).limit("x", 15, "制限値"))
    (zero, _), (five, _) = points(root, "@stroke-linejoin")
    limit = points(root, "@stroke-dasharray='3.2 .6 .5 .6 .5 .6'")[0][0]
    assert (limit - zero) / (five - zero) == pytest.approx(3, rel=1e-3)


def test_crowded_labels_and_dimensions_do_not_collide():
    view = Drawing().box(0, 0, 10, 5).dimensions("below", 0, 0.1, 0.2, 0.3, 10).dimensions("below", 0, 10)
    for i in range(8):
        view.label((5, 2 + i / 50), f"第 {i} 段 120.5 kN", "right")
    labels = draw_drawing(view, 8.0).labels
    assert len(labels) == 13 and not any(a.overlaps(b) for a, b in combinations(labels, 2))


@pytest.mark.parametrize(
    "views",
    [
        [],
        [Drawing(), Plot("x"), SoilColumn([])],
        [Plot("t", log_x=True).curve([(0, 0), (10, float("nan"))]).limit("y", float("inf"))],
        [Drawing(downward=True).line([(0, 0), (500, 0)]) for _ in range(12)],
    ],
)
def test_degenerate_views_give_finite_geometry(views):
    assert not re.search(rb"\b(nan|inf)\b", etree.tostring(drawn(*views)))


def test_a_name_stays_text():
    root = drawn(Drawing().label((0, 0), "</text><image/>&\x01"))
    assert [text.text for text in root.iterfind(".//{*}text")] == ["</text><image/>& "]
