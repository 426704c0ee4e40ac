"""`en1992_concrete`: every node of a lining, at the ultimate limit state of EN 1992-1-1."""

import attrs
import numpy as np

from rockcheck import Caveat, Column, Flags, Message, Model, Notice, Quantity, Texts
from rockcheck_plugins import materials
from rockcheck_plugins._mechanics.columns import take
from rockcheck_plugins.concrete import _en_formulas as code
from rockcheck_plugins.concrete._en_steps import STEPS
from rockcheck_plugins.concrete._section import (
    BAR_NOTICES,
    KILO,
    SectionInputs,
    bar_area,
    bar_depth,
    moment_of,
    place_of,
    thrust_of,
    worst_node,
)
from rockcheck_plugins.materials._catalogues import EN_CONCRETE, JTG_REBAR, is_in, look_up


@attrs.frozen
class En1992ConcreteInputs(SectionInputs):
    lining_cylinder_strength: Column = materials.LINING_CYLINDER_STRENGTH.field(optional=True)
    load_factor: Column = Quantity(
        "",
        "Partial factor on all the forces in the lining",
        at_least=1,
        usual=(1, 2),
        label="Load factor",
        symbol="γ_F",
    ).field(default=1.35)


@attrs.frozen
class En1992ConcreteResults:
    section_utilisation: Column = Quantity(
        "",
        "Greatest design force over the resistance at the same eccentricity",
        label="Utilisation of the section",
        symbol="U",
    ).field()
    utilisation_at: Column = place_of(
        "section_utilisation", "Place of the greatest utilisation", "l_u"
    ).field()
    utilisation_moment: Column = moment_of(
        "section_utilisation", "Moment, unfactored", "M_k"
    ).field()
    utilisation_thrust: Column = thrust_of(
        "section_utilisation", "Thrust, unfactored", "N_k"
    ).field()
    neutral_axis_depth: Column = Quantity(
        "m",
        "Depth of the neutral axis at failure, at that node of a reinforced lining",
        label="Depth of the neutral axis",
        symbol="x",
        shown_in="mm",
    ).field(optional=True)


def reinforced_strip(
    h: Column,
    diameter: Column,
    spacing: Column,
    cover: Column,
    fck: Column,
    fyk: Column,
    es: Column,
) -> code.Reinforced:
    return code.Reinforced(
        h=h,
        a=bar_depth(diameter, cover),
        area=bar_area(diameter, spacing),
        fcd=fck / code.CONCRETE_FACTOR,
        fyd=fyk / code.STEEL_FACTOR,
        modulus=es,
    )


def solve(inputs: En1992ConcreteInputs) -> En1992ConcreteResults:
    factor, h = inputs.load_factor[:, None] / KILO, inputs.lining_thickness[:, None]
    moment, thrust = factor * np.abs(inputs.node_moment), factor * inputs.node_thrust
    plain = code.plain_resistance(moment / thrust, h, inputs.lining_cylinder_strength[:, None])
    utilisation = np.where(thrust <= 0, np.inf, thrust / plain)
    depth = np.full(thrust.shape, np.nan)

    nodes = np.nonzero((inputs.rebar_diameter[:, None] > 0) & ~np.isnan(thrust))
    strips = reinforced_strip(
        inputs.lining_thickness,
        inputs.rebar_diameter,
        inputs.rebar_spacing,
        inputs.rebar_cover,
        inputs.lining_cylinder_strength,
        inputs.rebar_strength,
        inputs.rebar_modulus,
    )
    utilisation[nodes], depth[nodes] = _reinforced(
        moment[nodes], thrust[nodes], take(strips, nodes[0])
    )
    curves = inputs.node_distance, inputs.node_moment, inputs.node_thrust, depth
    worst, at, its_moment, its_thrust, its_depth = worst_node(utilisation, *curves)
    return En1992ConcreteResults(
        section_utilisation=worst,
        utilisation_at=at,
        utilisation_moment=its_moment,
        utilisation_thrust=its_thrust,
        neutral_axis_depth=its_depth,
    )


def _reinforced(moment: Column, thrust: Column, strip: code.Reinforced) -> tuple[Column, Column]:
    """The utilisation and the neutral axis, for one node in each row."""
    moment = code.design_moment(moment, thrust, strip.h)
    depth = code.neutral_axis(moment, thrust, strip)
    most_thrust, most_moment = code.resistance(depth, strip)
    utilisation = np.hypot(moment, thrust * strip.h) / np.hypot(most_moment, most_thrust * strip.h)
    # A node with no answer must not be passed over as one that does not matter.
    return np.where(np.isnan(utilisation), np.inf, utilisation), depth


def _foreign(lining_concrete: Texts, rebar_grade: Texts, rebar_diameter: Column) -> Flags:
    foreign_bars = (rebar_diameter > 0) & is_in(JTG_REBAR, rebar_grade)
    return ~is_in(EN_CONCRETE, lining_concrete) | foreign_bars


en1992_concrete = Model(
    name="en1992_concrete",
    title="Concrete of the lining, by Eurocode 2",
    source="EN 1992-1-1, 6.1 and 12.6, not confirmed against its text",
    inputs=En1992ConcreteInputs,
    results=En1992ConcreteResults,
    solve=solve,
    steps=STEPS,
    invalid=(
        Notice(
            Message(
                "concrete.not-european",
                "This code needs European classes, such as C30/37 and B500. For Chinese grades, "
                "such as C30 and HRB400, use jtg_concrete.",
            ),
            _foreign,
        ),
        Notice(
            Message(
                "concrete.no-en-strength",
                "These strain limits need a lining_cylinder_strength of at most {most:g} MPa.",
                most=code.STRONGEST,
            ),
            lambda lining_concrete, lining_cylinder_strength: (
                is_in(EN_CONCRETE, lining_concrete) & ~(lining_cylinder_strength <= code.STRONGEST)
            ),
        ),
        *BAR_NOTICES,
    ),
    cautions=(
        Notice(
            Message(
                "concrete.above-its-class",
                "lining_cylinder_strength is above that of lining_concrete. Leave it out, unless "
                "tests support it.",
            ),
            lambda lining_concrete, lining_cylinder_strength: (
                lining_cylinder_strength > look_up(EN_CONCRETE, lining_concrete, "fck")
            ),
        ),
    ),
)

UNCHECKED = Caveat(
    "qualification",
    Message(
        "concrete.en-unchecked", "The Eurocode check of the lining leaves out shear and cracks."
    ),
    lambda section_utilisation: section_utilisation >= 0,
    on="en1992_concrete",
)
