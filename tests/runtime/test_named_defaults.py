"""Released functions differ in their default 上載荷重, so each result says which one it took."""

import pytest

from kiso_udfs import find, functions, result_of
from kiso_udfs.inputs import Block
from kiso_udfs.runtime.registry import Kind

LABEL = "上載荷重"


def notes(name, args):
    return [note for note in result_of(name, *args).notes() if "載荷重が空欄" in note]


@pytest.mark.parametrize(
    ("name", "note"),
    [
        ("KISO_EXCAVATION_BASE", "上載荷重が空欄のため、10 kN/m² としました。"),
        ("KISO_SLIP_CIRCLE", "上載荷重が空欄のため、0 kN/m² としました。"),
        ("KISO_EARTH_PRESSURE", "載荷重が空欄のため、10 kN/m² としました。"),
    ],
)
def test_a_blank_surcharge_is_named(name, note):
    assert notes(name, find(name).example.args) == [note]


@pytest.mark.parametrize("name", ["KISO_WALL_PRESSURE", "KISO_EMBANKMENT_SLIP"])
def test_an_entered_surcharge_needs_no_note(name):
    assert notes(name, find(name).example.args) == []


def test_a_function_that_ignores_the_surcharge_does_not_name_it():
    assert notes("KISO_CONSOLIDATION", find("KISO_CONSOLIDATION").example.args) == []


def test_every_surcharge_of_an_analysis_names_its_default():
    blocks = [a for f in functions() if f.kind is Kind.ANALYSIS for a in f.inputs if isinstance(a, Block)]
    surcharges = [field for block in blocks for field in block.fields if LABEL in field.labels]
    assert {(field.default, field.names_default) for field in surcharges} == {(0, True), (10, True)}
