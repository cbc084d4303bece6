"""The published pier on twelve piles as a group, with changes."""

from kiso_udfs import result_of
from kiso_udfs.subjects.piles.examples import PIER_LAYOUT, PIER_LOADS, PIER_PILE, PIER_SOIL
from tests.piles.cap import test_check as footing
from tests.support import block
from tests.working_audit import faults


def group(pile=(), conditions=(), layout=PIER_LAYOUT, loads=PIER_LOADS, ground=PIER_SOIL):
    cells = block(**dict(PIER_PILE) | dict(pile)), layout, loads, block(**footing.GROUP | dict(conditions))
    found = result_of("KISO_PILE_GROUP", ground, *cells)
    assert not faults(found)
    return found


def takeoff(found):
    table = next(table for table in found.tables() if table.name == "数量表")
    return {row[0]: next(cell for cell in row if isinstance(cell, int | float)) for row in table.body()}
