"""Ordinary ground and loads fit the rooms of the templates of column foundations."""

import io

import openpyxl
import pytest

from kiso_udfs import evaluate
from kiso_workbooks.templates import Site, build_template
from kiso_workbooks.templates.columns import caisson, pipe_sheet_pile, shinso


def liquefying(template, depth):
    header, *upper, bearing = template.SOIL
    layers = [[depth / 11, *upper[i % 3][1:6], *[2 / 3 if i in (2, 3) else 1] * 3] for i in range(11)]
    return [header, *layers, bearing]


def sloping():
    header, talus, weathered, rock = shinso.SOIL
    return [header, *([1.1, *layer[1:]] for layer in [talus] * 2 + [weathered] * 4 + [rock] * 5), rock]


def with_wind(loads):
    vertical = loads[2][3]
    return [
        *loads,
        ["温度", "温度時", "橋軸", vertical, 400, 4000],
        ["風", "暴風時", "直角", vertical, 900, 9000],
    ]


@pytest.mark.parametrize(
    ("name", "soil", "loads"),
    [
        ("caisson", liquefying(caisson, 16), with_wind(caisson.LOADS)),
        ("pipe-sheet-pile", liquefying(pipe_sheet_pile, 26), with_wind(pipe_sheet_pile.LOADS)),
        ("shinso", sloping(), with_wind(shinso.LOADS)),
    ],
)
def test_twelve_layers_fit(name, soil, loads):
    built = build_template(name, Site(soil, 1.0, {"荷重表": loads}))
    book = openpyxl.load_workbook(io.BytesIO(built.data), data_only=True, read_only=True)
    texts = [str(row[0]) for sheet in book for row in sheet.iter_rows(max_col=1, values_only=True) if row]
    assert any("第12層" in text for text in texts)
    assert not [text for text in texts if "枠外" in text]


def test_liquefied_ground_prints_only_the_layers_that_change():
    block = [list(line) for line in caisson.CONDITIONS.items()]
    steps = evaluate("KISO_CAISSON", liquefying(caisson, 16), block, caisson.LOADS, "計算過程")
    start = [row[0] for row in steps].index("■ 地盤抵抗（橋軸 液状化時）") + 1
    end = next(i for i in range(start, len(steps)) if "底面のばね" in steps[i][0])
    layers = [row for row in steps[start:end] if row[0].startswith(("第", "■ 第"))]
    assert [row[0][2:5] for row in layers if row[0].startswith("■")] == ["第3層", "第4層"]
    assert (layers[-1][0], layers[-1][2]) == ("第5～12層", "「橋軸 地震時」と同じ")
