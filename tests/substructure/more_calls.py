"""Calls in which the inputs that the examples leave idle do matter."""

from kiso_workbooks.templates.substructure import abutment, pier
from tests.support import block

CLAY = [["層厚", "土質", "N値", "γ", "c", "φ"], [30, "粘性土", 25, 18, 200, 10]]
SEAT = block(支間長=30, 遊間=0.1, 地盤種別="Ⅲ種", 相対変位=0.9)

CALLS = {
    "KISO_ABUTMENT": [[CLAY, block(**abutment.CONDITIONS), abutment.BARS]],
    "KISO_PIER": [[CLAY, block(**pier.CONDITIONS), pier.BARS]],
    "KISO_BRIDGE_SEAT": [[SEAT]],
    "KISO_APPROACH_SLAB": [[block(盛土高=3, 部材厚=0.35)]],
}
