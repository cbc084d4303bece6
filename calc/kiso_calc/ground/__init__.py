"""The ground: its layers and stresses, estimated constants, boreholes, earthquakes and liquefaction."""

from kiso_calc.ground.boreholes.borehole import Borehole, BoreholeGround, design_ground_of
from kiso_calc.ground.boreholes.soil_names import classify
from kiso_calc.ground.boreholes.spt import SptTest, mean_n, spt_test
from kiso_calc.ground.figures import boring_log, draw_soil
from kiso_calc.ground.liquefaction.point import liquefaction_resistance, reduction_factor, strength_ratio
from kiso_calc.ground.liquefaction.site import Liquefaction, LiquefactionConditions, check_liquefaction
from kiso_calc.ground.profile.bearing_layer import BearingStratum, bearing_strata
from kiso_calc.ground.profile.column import Profile
from kiso_calc.ground.profile.correlations import cohesion_from_n, e0_from_n, phi_from_n, phi_from_n1
from kiso_calc.ground.profile.design_ground import DesignGround, Stress, design_ground, stress_at
from kiso_calc.ground.profile.layer import Layer, SoilKind
from kiso_calc.ground.profile.rock import (
    GradedRock,
    RockConstants,
    RockGrade,
    RockType,
    converted_n,
    rock_by_grade,
    rock_constants,
)
from kiso_calc.ground.seismic.coefficients import (
    GroundClass,
    Motion,
    design_kh,
    ground_kh,
    liquefaction_kh,
    regional_factor,
)
from kiso_calc.ground.seismic.design import SeismicConditions, SeismicDesign, design_for_earthquake
from kiso_calc.ground.seismic.site import shear_wave_velocity, site_class
from kiso_calc.ground.seismic.surface import design_surface
from kiso_calc.ground.seismic.zones import Zone, zone_of
from kiso_calc.ground.subgrade import subgrade_reaction

__all__ = [
    "BearingStratum",
    "Borehole",
    "BoreholeGround",
    "DesignGround",
    "GradedRock",
    "GroundClass",
    "Layer",
    "Liquefaction",
    "LiquefactionConditions",
    "Motion",
    "Profile",
    "RockConstants",
    "RockGrade",
    "RockType",
    "SeismicConditions",
    "SeismicDesign",
    "SoilKind",
    "SptTest",
    "Stress",
    "Zone",
    "bearing_strata",
    "boring_log",
    "check_liquefaction",
    "classify",
    "cohesion_from_n",
    "converted_n",
    "design_for_earthquake",
    "design_ground",
    "design_ground_of",
    "design_kh",
    "design_surface",
    "draw_soil",
    "e0_from_n",
    "ground_kh",
    "liquefaction_kh",
    "liquefaction_resistance",
    "mean_n",
    "phi_from_n",
    "phi_from_n1",
    "reduction_factor",
    "regional_factor",
    "rock_by_grade",
    "rock_constants",
    "shear_wave_velocity",
    "site_class",
    "spt_test",
    "strength_ratio",
    "stress_at",
    "subgrade_reaction",
    "zone_of",
]
