"""Calls in which the inputs that the examples leave idle do matter."""

from kiso_udfs.subjects.substructure.pier_members import BODY as MEMBERS
from kiso_workbooks.templates.substructure import abutment, pier
from tests.support import block

CLAY = [["層厚", "土質", "N値", "γ", "c", "φ"], [30, "粘性土", 25, 18, 200, 10]]
SEAT = block(支間長=30, 遊間=0.1, 地盤種別="Ⅲ種", 相対変位=0.9)
ANCHORS = block(
    支承の設計水平地震力=500, アンカーボルトの縁端距離=0.7, アンカーボルトの直角方向間隔=0.4, 支承間隔=1.6
)
ANCHORS += block(支承の側方縁端距離=0.6, 水平補強筋径="D16", 水平補強筋の本数=4, 水平補強筋の深さ=0.1)
BODY = [line for line in block(**pier.CONDITIONS) if line[0] in {f.label for f in MEMBERS.fields}] + block(
    橋脚の水平耐力=2000
)

CALLS = {
    "KISO_ABUTMENT": [[CLAY, block(**abutment.CONDITIONS), abutment.BARS]],
    "KISO_PIER": [[CLAY, block(**pier.CONDITIONS), pier.BARS]],
    "KISO_BRIDGE_SEAT": [[SEAT], [SEAT + ANCHORS]],
    "KISO_PIER_MEMBERS": [[BODY, pier.BARS[:5]]],
    "KISO_APPROACH_SLAB": [[block(盛土高=3, 部材厚=0.35)]],
}
