"""Calls in which the inputs that the examples leave idle do matter."""

from tests.temporary.bridge.test_design import arguments
from tests.temporary.cofferdam.test_design import CLAY, HEADER, SAND, freestanding, strutted

LOOSE = [[*HEADER, "FC"], [40, "砂質土", 6, 18, 30, 0, 5]]

STRUTS = [["深度", "水平間隔"], [1, 4], [4, 4]]

CALLS = {
    "KISO_TEMP_BRIDGE": [arguments({"幅員": 4})],
    "KISO_COFFERDAM_FREESTANDING": [freestanding(levee={"設計水平震度": 0.1}, soil=LOOSE)[1:]],
    "KISO_COFFERDAM_STRUTTED": [
        (*strutted()[1:-1], STRUTS),
        strutted(pit={"被圧水頭": 5}, soil=[HEADER, [6, *CLAY[1][1:]], SAND[1]])[1:],
    ],
}
