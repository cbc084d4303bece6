"""A small bridge in the calculation's own objects."""

from dataclasses import replace

from kiso_calc.ground import Layer, Profile, SoilKind
from kiso_calc.materials import find_section
from kiso_calc.temporary import Bent, Deck, Footing, Machine, Traffic, Use, design_bridge

G = 9.80665e-3
E = 2e8
H400, H350, ANGLE, CHANNEL = map(find_section, ("H-400", "H-350", "L-100×100×10", "[-200×80"))
DECK = Deck(Use.WORKS, 6, 6, H400, H350, Traffic.A)
PUBLIC = replace(DECK, use=Use.PUBLIC)
UNBRACED = Bent(H350, 4, 12)
BRACED = replace(UNBRACED, tiers=1, tier_height=2.5, brace=ANGLE, tie=CHANNEL)
CRAWLER = Machine("クローラ", Footing.UNIFORM_TRACKS, 600, 450, 4.8, 3.6, 0.8)
SAND = Profile([Layer(40, SoilKind.SAND, 30)])


def bridge(deck=DECK, bent=BRACED, machines=(), ground=SAND, **changes):
    """`changes` are to the bent."""
    return design_bridge(ground, deck, replace(bent, **changes), machines)


def checks(result):
    return {check.name: check for check in result.all_checks()}


def notes(result):
    return "".join(result.notes())
