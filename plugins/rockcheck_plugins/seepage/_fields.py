"""The inputs and results of `seepage`."""

import attrs

from rockcheck import Column, Quantity, WaterUnit
from rockcheck_plugins import vocabulary
from rockcheck_plugins._mechanics.ground import GroundInputs, GroundResults


@attrs.frozen
class SeepageInputs(GroundInputs):
    cohesion: Column = vocabulary.COHESION.field()
    friction_angle: Column = vocabulary.FRICTION_ANGLE.field()
    usc_b: Column = vocabulary.USC_B.field(default=0.0)
    pore_pressure: Column = Quantity(
        WaterUnit("MPa"),
        "Water pressure far from the opening, pw",
        at_least=0,
        usual=(0.005, 20),
        credible=(0, 150),
        slip="kPa",
        label="Pore pressure",
        symbol="p_w",
        headers=("Pore water pressure", "孔隙水压力"),
        proposed_for=("Water pressure", "水压力"),
        of_ground=True,
    ).field()
    biot: Column = Quantity(
        "",
        "Effective pore pressure coefficient, η",
        at_least=0,
        at_most=1,
        label="Pore pressure coefficient",
        symbol="η",
        headers=("Biot coefficient", "Biot's coefficient", "有效孔隙水压力系数"),
        of_ground=True,
    ).field(default=1.0)
    residual_cohesion: Column = vocabulary.RESIDUAL_COHESION.field()
    softening_modulus: Column = Quantity(
        "MPa",
        "Compressive strength lost per unit of plastic hoop strain, M",
        at_least=0,
        usual=(20, 200_000),
        slip="GPa",
        label="Softening modulus",
        symbol="M",
        headers=("软化模量",),
        of_ground=True,
    ).field()
    dilatancy_softening: Column = vocabulary.DILATANCY_SOFTENING.field(default=1.0)
    dilatancy_broken: Column = vocabulary.DILATANCY_BROKEN.field(default=1.0)


@attrs.frozen
class SeepageResults(GroundResults):
    broken_radius: Column = Quantity(
        "m",
        "Outer radius of the rock at residual strength; the radius if there is none",
        label="Broken radius",
        symbol="R_b",
    ).field()
    peak_hoop_stress: Column = Quantity(
        "MPa", "Hoop stress where the elastic rock begins", label="Peak hoop stress", symbol="σ_θp"
    ).field()
