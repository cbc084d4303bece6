"""Temporary bridges, road decking and double-wall cofferdams."""

from kiso_calc.temporary.bridge.bearers import bolt_count
from kiso_calc.temporary.bridge.bent import Axis, Bent, Held
from kiso_calc.temporary.bridge.deck import Deck, Heading, Panel, Traffic, Use, b_load_factor, impact_factor
from kiso_calc.temporary.bridge.decking import Decking, design_decking
from kiso_calc.temporary.bridge.design import TemporaryBridge, design_bridge
from kiso_calc.temporary.bridge.live_loads import Footing, Machine
from kiso_calc.temporary.cofferdam.double_wall import DoubleWall
from kiso_calc.temporary.cofferdam.freestanding import Levee, Season, design_freestanding, freeboard
from kiso_calc.temporary.cofferdam.gravity_body import SafetyFactors
from kiso_calc.temporary.cofferdam.strutted import InnerPit, StruttedCofferdam, design_strutted

__all__ = [
    "Axis",
    "Bent",
    "Deck",
    "Decking",
    "DoubleWall",
    "Footing",
    "Heading",
    "Held",
    "InnerPit",
    "Levee",
    "Machine",
    "Panel",
    "SafetyFactors",
    "Season",
    "StruttedCofferdam",
    "TemporaryBridge",
    "Traffic",
    "Use",
    "b_load_factor",
    "bolt_count",
    "design_bridge",
    "design_decking",
    "design_freestanding",
    "design_strutted",
    "freeboard",
    "impact_factor",
]
