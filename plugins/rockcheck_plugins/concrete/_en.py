"""`en1992_concrete`: every node of a lining, for strength and cracks by EN 1992-1-1."""

import numpy as np

from rockcheck import Caveat, Column, Flags, Message, Model, Notice, Texts
from rockcheck_plugins._mechanics.catalogues import EN_CONCRETE, JTG_REBAR, is_in, look_up
from rockcheck_plugins._mechanics.columns import take
from rockcheck_plugins.concrete import _en_cracks as cracks
from rockcheck_plugins.concrete import _en_formulas as code
from rockcheck_plugins.concrete import _en_shear as shear
from rockcheck_plugins.concrete._en_fields import En1992ConcreteInputs, En1992ConcreteResults
from rockcheck_plugins.concrete._en_steps import STEPS
from rockcheck_plugins.concrete._section import BAR_NOTICES, KILO, bar_area, bar_depth, governing

Found = dict[str, Column]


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
    fck = inputs.lining_cylinder_strength
    strips = reinforced_strip(
        inputs.lining_thickness,
        inputs.rebar_diameter,
        inputs.rebar_spacing,
        inputs.rebar_cover,
        fck,
        inputs.rebar_strength,
        inputs.rebar_modulus,
    )
    least = code.least_steel(strips.h - strips.a, fck, inputs.rebar_strength)
    reinforced = (inputs.rebar_diameter > 0) & (strips.area >= least)
    return En1992ConcreteResults(
        counts_as_reinforced=reinforced,
        **_bending(inputs, strips, reinforced),
        **_shear(inputs, strips, reinforced),
        **_cracks(inputs, strips, reinforced),
    )


def _governing(
    inputs: En1992ConcreteInputs, check: str, name: str, values: Column, **more: Column
) -> Found:
    """The greatest of `values` as `name`, with the results that say where it lies."""
    worst, there = governing(inputs, check, values, **more)
    return {name: worst, **there}


def _design_forces(inputs: En1992ConcreteInputs, *curves: Column) -> list[Column]:
    """In MN."""
    return [inputs.load_factor[:, None] / KILO * curve for curve in curves]


def _bending(inputs: En1992ConcreteInputs, strips: code.Reinforced, reinforced: Flags) -> Found:
    moment, thrust = _design_forces(inputs, np.abs(inputs.node_moment), inputs.node_thrust)
    h, fck = inputs.lining_thickness[:, None], inputs.lining_cylinder_strength[:, None]
    plain = code.plain_resistance(moment / thrust, h, fck)
    utilisation = np.where(thrust <= 0, np.inf, thrust / plain)
    depth = np.full(thrust.shape, np.nan)
    nodes = np.nonzero(reinforced[:, None] & ~np.isnan(thrust))
    utilisation[nodes], depth[nodes] = _reinforced(
        moment[nodes], thrust[nodes], take(strips, nodes[0])
    )
    return _governing(
        inputs, "utilisation", "section_utilisation", utilisation, neutral_axis_depth=depth
    )


def _reinforced(moment: Column, thrust: Column, strip: code.Reinforced) -> tuple[Column, Column]:
    """The utilisation and the neutral axis, for one node in each row."""
    moment = code.design_moment(moment, thrust, strip.h)
    depth = code.neutral_axis(moment, thrust, strip)
    most_thrust, most_moment = code.resistance(depth, strip)
    utilisation = np.hypot(moment, thrust * strip.h) / np.hypot(most_moment, most_thrust * strip.h)
    # A node with no answer must not be passed over as one that does not matter.
    return np.where(np.isnan(utilisation), np.inf, utilisation), depth


def _shear(inputs: En1992ConcreteInputs, strips: code.Reinforced, reinforced: Flags) -> Found:
    # Forces that come with no shear leave it unknown.
    has_shear = inputs.node_shear.shape == inputs.node_thrust.shape
    acting = np.abs(inputs.node_shear) if has_shear else np.full(inputs.node_thrust.shape, np.nan)
    force, moment, thrust = _design_forces(inputs, acting, inputs.node_moment, inputs.node_thrust)
    fck, strip = inputs.lining_cylinder_strength[:, None], take(strips, np.s_[:, None])
    resistance = np.where(
        reinforced[:, None],
        shear.reinforced_resistance(thrust, fck, strip),
        shear.plain_resistance(moment, thrust, strip.h, fck),
    )
    utilisation = np.where(force == 0, 0, force / resistance)
    return _governing(inputs, "sheared", "shear_utilisation", utilisation, sheared_force=acting)


def _cracks(inputs: En1992ConcreteInputs, strips: code.Reinforced, reinforced: Flags) -> Found:
    moment, thrust = np.abs(inputs.node_moment) / KILO, inputs.node_thrust / KILO
    fck = inputs.lining_cylinder_strength
    cracked = reinforced[:, None] & cracks.is_cracked(
        moment, thrust, strips.h[:, None], fck[:, None]
    )
    rows = np.nonzero(cracked)[0]
    nodes = cracks.CrackedNodes(
        moment=moment[cracked],
        thrust=thrust[cracked],
        strip=take(strips, rows),
        fck=fck[rows],
        diameter=inputs.rebar_diameter[rows],
        spacing=inputs.rebar_spacing[rows],
    )
    depth, width = np.full((2, *thrust.shape), np.nan)
    depth[cracked] = cracks.compressed_depth(nodes)
    width[cracked] = KILO * cracks.crack_width(nodes, depth[cracked])
    found = _governing(inputs, "crack", "crack_width", width, crack_axis_depth=depth)
    uncracked = reinforced & ~cracked.any(axis=1)
    return found | {"crack_width": np.where(uncracked, 0, found["crack_width"])}


def _foreign(lining_concrete: Texts, rebar_grade: Texts, rebar_diameter: Column) -> Flags:
    foreign_bars = (rebar_diameter > 0) & is_in(JTG_REBAR, rebar_grade)
    return ~is_in(EN_CONCRETE, lining_concrete) | foreign_bars


en1992_concrete = Model(
    name="en1992_concrete",
    title="Concrete of the lining, by Eurocode 2",
    source="EN 1992-1-1, 6.1, 6.2.2, 7.3.4, 9.2.1.1 and 12.6, not confirmed against its text",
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

TOO_LITTLE_STEEL = Caveat(
    "qualification",
    Message(
        "concrete.judged-as-plain",
        "The bars are less than the least steel of EN 1992-1-1, 9.2.1.1, so the lining is judged "
        "as plain concrete.",
    ),
    lambda rebar_diameter, counts_as_reinforced, section_utilisation: (
        (rebar_diameter > 0) & ~counts_as_reinforced & (section_utilisation >= 0)
    ),
    on="en1992_concrete",
)
