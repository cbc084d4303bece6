"""A pit 6 m deep and 20 m wide, with its lowest strut 4 m down."""

from tests.retaining.support import HEADER, audited
from tests.support import block


def base(*layers, **lines):
    soil = [[*HEADER, "層別水位", "粘着力増分"], *([*layer, None, None][:8] for layer in layers)]
    pit = {"掘削深さ": 6, "根入れ長": 4, "掘削幅": 20, "掘削長さ": 30, "最下段切ばり深さ": 4}
    return audited("KISO_EXCAVATION_BASE", soil, block(**pit | lines))
