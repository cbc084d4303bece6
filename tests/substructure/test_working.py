"""How the working of loads is numbered and laid out."""

import re

from kiso_calc import substructure as s
from tests.substructure.structures import (
    COLUMN,
    WALL,
)


def symbols(result, pattern):
    return [step.symbol for step in result.steps() if re.fullmatch(pattern, step.symbol)]


def test_groups_are_numbered_from_one_in_their_order():
    kinds = (
        s.ActionKind.DEAD,
        s.ActionKind.EARTH,
        s.ActionKind.SEISMIC_EARTH,
        s.ActionKind.SNOW,
        s.ActionKind.INERTIA,
    )
    given = s.combine_actions([s.Action(kind, 10, 2, 3) for kind in kinds], ploughed=True)
    # Only the earth pressure of ⑨ is a new group: ⑩ and ploughed snow take theirs as it is.
    assert symbols(given, r"M\d+") == [f"M{n}" for n in range(1, 7)]
    assert symbols(s.design_parapet(s.Backfill(30, 19), 2, s.Slab(0.5)), r"M\d+") == ["M1", "M2"]
    headings = re.findall(r"荷重\d：\w+", " ".join(step.label for step in s.pier_loads(COLUMN).steps()))
    assert headings[:3] == ["荷重1：躯体", "荷重2：土砂", "荷重3：死荷重反力"]


def test_forces_of_one_formula_are_summed_in_a_table_with_named_columns():
    """The parapet and the footing are rectangles, and the stem is a trapezoid."""
    boxes, stem, total = [step for step in s.abutment_loads(WALL).steps() if step.unit == "kN"][:3]
    assert [(step.label, step.symbol) for step in (boxes, stem, total)] == [
        ("小計", "P1"),
        ("たて壁", "P2"),
        ("躯体の鉛直力", "V1"),
    ]
    assert [(column.name, column.unit) for column in boxes.columns] == [("幅", "m"), ("高さ", "m")]


def test_the_case_that_turns_most_is_worked_and_all_are_listed():
    steps = s.pier_loads(COLUMN).steps()
    assert [step.label.split("：")[1] for step in steps if "底面中心の作用力" in step.label] == [
        "地震時",
        "地震時直角",
    ]
    table = next(step.table for step in steps if step.table and step.table.name == "荷重表")
    assert table.columns[-1] == "M(kN·m)" and {len(row) for row in table.body()} == {len(table.columns)}
