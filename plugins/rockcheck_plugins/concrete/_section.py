"""What every concrete code takes: the strip, its bars, and the forces at its nodes."""

from typing import Any

import attrs

from rockcheck import Column, Model, Texts
from rockcheck_plugins import lining, materials, vocabulary
from rockcheck_plugins._mechanics.columns import newer
from rockcheck_plugins._quantities import reinforcement
from rockcheck_plugins.concrete._listed_forces import LINING_FORCES

KILO = 1000


@attrs.frozen
class SectionInputs:
    lining_thickness: Column = vocabulary.LINING_THICKNESS.field()
    invert_thickness: Column = newer(reinforcement.INVERT_THICKNESS)
    lining_concrete: Texts = materials.LINING_CONCRETE.field()
    rebar_diameter: Column = materials.REBAR_DIAMETER.field()
    rebar_grade: Texts = materials.REBAR_GRADE.field(optional=True)
    rebar_spacing: Column = materials.REBAR_SPACING.field(optional=True)
    rebar_cover: Column = materials.REBAR_COVER.field(optional=True)
    rebar_strength: Column = materials.REBAR_STRENGTH.field(optional=True)
    rebar_modulus: Column = materials.REBAR_MODULUS.field(optional=True)
    outer_rebar_diameter: Column = newer(reinforcement.OUTER_REBAR_DIAMETER)
    outer_rebar_spacing: Column = newer(reinforcement.OUTER_REBAR_SPACING)
    stirrup_diameter: Column = newer(reinforcement.STIRRUP_DIAMETER)
    stirrup_spacing: Column = newer(reinforcement.STIRRUP_SPACING)
    stirrup_pitch: Column = newer(reinforcement.STIRRUP_PITCH)
    stirrup_grade: Texts = newer(reinforcement.STIRRUP_GRADE)
    lining_forces: Texts = newer(LINING_FORCES)
    node_distance: Column = lining.NODE_DISTANCE.field(optional=True)
    node_moment: Column = lining.NODE_MOMENT.field(optional=True)
    node_thrust: Column = lining.NODE_THRUST.field(optional=True)
    node_x: Column = lining.NODE_X.field(optional=True)
    node_y: Column = lining.NODE_Y.field(optional=True)
    node_state: Column = newer(lining.NODE_STATE)
    node_in_invert: Column = newer(reinforcement.NODE_IN_INVERT)


def is_a_code(model: Model[Any, Any]) -> bool:
    return issubclass(model.inputs, SectionInputs)
