"""Soils, and what a checker would ask of any result of a wall or its supports."""

import re

from kiso_calc.core.steps import StepKind
from kiso_udfs import result_of
from tests.support import block
from tests.working_audit import faults

HEADER = ["層厚", "土質", "N値", "γ", "c", "φ"]
SAND = [HEADER, [40, "砂質土", 20, 18, 0, 30]]
STRUT = {"切ばり": "H-300", "長さ": 12, "水平間隔": 4}
RESTRUT = {"種類": "盛替え", "ばね定数": 5e5}
EI, KH = 0.45 * 33_600, 2800 / 0.3 * (10 / 0.3) ** -0.75  # Of a Ⅲ pile, and for each blow of N.
_LOWER_BOUNDS = re.compile(
    "根入れ長|ボイリング|パイピング|盤ぶくれ|板厚|ボルト|自由長|定着長|[内外]的安定|までの距離"
)


def sand(thickness, n=20, gamma=18, phi=30):
    return [thickness, "砂質土", n, gamma, 0, phi]


def clay(thickness, c, n=4, gamma=16):
    return [thickness, "粘性土", n, gamma, c, 0]


def struts(*depths, **columns):
    return [{"深度": depth, **STRUT, **columns} for depth in depths]


def audited(name, *args):
    """The working follows, each limit is on its proper side, and every other part can be shown."""
    result = result_of(name, *args)
    assert not faults(result)
    assert all(step.level <= 2 for step in result.steps())
    for found in (c for c in result.all_checks() if c.relation):
        lower = _LOWER_BOUNDS.search(found.name) or (found.name == "ヒービング" and found.unit != "Nb")
        assert found.relation == ("≧" if lower else "≦"), found
    assert all(len(row) == len(table.columns) for table in result.tables() for row in table.body())
    list(result.figures()), result.notes()
    return result


def wall(method, soil=SAND, supports=(), stages=(), **lines):
    others = {"CANTILEVER": [], "STRUTTED": [supports]}.get(method, [supports or None, stages or None])
    return audited(f"KISO_WALL_{method}", soil, block(**{"壁体": "Ⅲ型"} | lines), *others)


def check(result, name):
    return next(c for c in result.all_checks() if c.name == name)


def sides(result, name):
    found = check(result, name)
    return found.value, found.limit


def doubts(result):
    return [c.name for c in result.all_checks() if c.is_doubt]


def needs(result):
    return [need.name for need in result.open_needs()]


def values(result, *names):
    found = {quantity.name: quantity.value for quantity in result.quantities()}
    return [found[name] for name in names]


def rows(result, name):
    return [list(row) for row in next(table for table in result.tables() if table.name == name).body()]


def says(result, words):
    return words in "".join(result.notes())


def printed_values(result, label):
    """The value of each step of the working that has this label."""
    return [step.value for step in result.steps() if step.label == label]


def headings(result):
    return [step.label.lstrip("■ ") for step in result.steps() if step.kind is StepKind.HEADING]


def rules(result):
    """The names of the coefficients and the texts of the rules that a result rests on."""
    return " ".join(getattr(basis, "name", None) or basis.statement for basis in result.bases())


def estimated(result, constant):
    """The layers of which the notes say that this constant was estimated."""
    notes = (note for note in result.remarks() if f"の {constant} は空欄" in note)
    return "".join(note.split(f"の {constant} ")[0] for note in notes)
