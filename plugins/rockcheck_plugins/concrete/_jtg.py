"""`jtg_concrete`: every node of a lining, by the failure-stage method of JTG 3370.1-2018."""

import attrs
import numpy as np

from rockcheck import Caveat, Column, Flags, Message, Model, Notice, Texts
from rockcheck_plugins._mechanics.catalogues import (
    EN_REBAR,
    JTG_CONCRETE,
    JTG_REBAR,
    is_in,
    look_up,
)
from rockcheck_plugins._mechanics.columns import take
from rockcheck_plugins.concrete import _jtg_formulas as code
from rockcheck_plugins.concrete._bars import (
    BAR_NOTICES,
    ROUNDING,
    Bars,
    faces,
    far_and_near,
    least_depth,
    stirrup_ratio,
)
from rockcheck_plugins.concrete._jtg_fields import JtgConcreteInputs, JtgConcreteResults
from rockcheck_plugins.concrete._jtg_steps import STEPS
from rockcheck_plugins.concrete._listed_caveats import NO_FORCES
from rockcheck_plugins.concrete._nodes import Found, Nodes, governing, nodes_of
from rockcheck_plugins.concrete._section import KILO


def solve(inputs: JtgConcreteInputs) -> JtgConcreteResults:
    size = len(inputs.lining_thickness)
    results = {name: np.full(size, np.nan) for name in attrs.fields_dict(JtgConcreteResults)}
    has_bars = inputs.rebar_diameter > 0
    for rows, check in ((has_bars, _reinforced), (~has_bars, _plain)):
        if rows.any():
            chosen = inputs if rows.all() else take(inputs, rows)
            nodes = nodes_of(chosen, chosen.node_shear)
            e0 = np.where(nodes.thrust <= 0, np.inf, np.abs(nodes.moment) / nodes.thrust)
            ratio, place = governing(nodes, "eccentricity", e0 / nodes.thickness)
            found = check(chosen, nodes, e0) | place | {"eccentricity_ratio": ratio}
            for name in found.keys() & results.keys():
                results[name][rows] = found[name]
    return JtgConcreteResults(**results)


def _least_factor(nodes: Nodes, check: str, factors: Column) -> Found:
    negated, place = governing(nodes, check, -factors)
    return place | {f"{check}_factor": np.where(np.isnan(negated), np.inf, -negated)}


def _plain(inputs: JtgConcreteInputs, nodes: Nodes, e0: Column) -> Found:
    h, thrust = nodes.thickness, nodes.thrust / KILO
    cracks = e0 > code.PLAIN_TENSION_FROM * h
    compression = code.plain_compression(e0, h, inputs.lining_compressive_strength[:, None])
    tension = code.plain_tension(e0, h, inputs.lining_tensile_strength[:, None])
    in_compression = np.where(cracks, np.nan, compression / thrust)
    in_tension = np.where(thrust <= 0, 0, np.where(cracks, tension / thrust, np.nan))
    return _least_factor(nodes, "plain_compression", in_compression) | _least_factor(
        nodes, "plain_tension", in_tension
    )


def _in_proportion(grade: Texts, wanted: str, key: str, given: Column) -> Column:
    """A strength of the grade, scaled as `key` is where that was given, factored or sampled."""
    return look_up(JTG_CONCRETE, grade, wanted) * (given / look_up(JTG_CONCRETE, grade, key))


def reinforced_strip(
    inputs: JtgConcreteInputs, h: Column, far: Bars, near: Bars
) -> code.Reinforced:
    ra = inputs.lining_compressive_strength
    return code.Reinforced(
        h=h,
        a=far.depth,
        area=far.area,
        near_a=near.depth,
        near_area=near.area,
        ra=ra[:, None],
        rw=_in_proportion(inputs.lining_concrete, "Rw", "Ra", ra)[:, None],
        rg=inputs.rebar_strength[:, None],
    )


def _reinforced(inputs: JtgConcreteInputs, nodes: Nodes, e0: Column) -> Found:
    fctk = _in_proportion(inputs.lining_concrete, "fctk", "Rl", inputs.lining_tensile_strength)
    far, near = far_and_near(*faces(inputs), nodes.moment >= 0)
    strip, thrust = reinforced_strip(inputs, nodes.thickness, far, near), nodes.thrust / KILO
    widths = code.crack_width(
        code.steel_stress(thrust, e0, strip),
        strip,
        diameter=far.diameter,
        cover=inputs.rebar_cover[:, None],
        surface=look_up(JTG_REBAR, inputs.rebar_grade, "surface")[:, None],
        modulus=inputs.rebar_modulus[:, None],
        fctk=fctk[:, None],
    )
    cracks = e0 > code.CRACKS_FROM * strip.h0
    width, crack = governing(nodes, "crack", np.where(cracks, KILO * widths, np.nan))
    negated, place = governing(nodes, "reinforced", -code.reinforced_capacity(e0, strip) / thrust)
    return {
        **place,
        **crack,
        **_shear(inputs, nodes),
        "reinforced_factor": -negated,
        "crack_width": np.where(cracks.any(axis=1), width, 0),
        "concrete_bending_strength": strip.rw[:, 0],
        "concrete_cracking_strength": fctk,
    }


def _shear(inputs: JtgConcreteInputs, nodes: Nodes) -> Found:
    """The moment changes sign where the shear is great, so h0 is that of the deeper bars."""
    inner, outer = faces(inputs)
    h0, force = nodes.thickness - np.maximum(inner.depth, outer.depth), np.abs(nodes.shear)
    _, found = governing(nodes, "shear", force / h0, shear_force=force, depth=h0)
    # Our own limits: stirrups that are further apart can let a crack pass between them.
    close = (
        np.maximum(inputs.stirrup_spacing, inputs.stirrup_pitch / 2)
        <= least_depth(inputs) + ROUNDING
    )
    count = close & (inputs.stirrup_diameter > 0)
    strength = np.where(count, look_up(JTG_REBAR, inputs.stirrup_grade, "strength"), np.nan)
    stirrups = np.where(count, strength * stirrup_ratio(inputs), 0)
    capacity = code.shear_strength(inputs.lining_compressive_strength, stirrups) * found["depth"]
    return found | {
        "shear_factor": KILO * capacity / found["shear_force"],
        "stirrup_strength": strength,
    }


def _foreign(
    lining_concrete: Texts,
    rebar_grade: Texts,
    rebar_diameter: Column,
    stirrup_grade: Texts,
    stirrup_diameter: Column,
) -> Flags:
    foreign_stirrups = (stirrup_diameter > 0) & is_in(EN_REBAR, stirrup_grade)
    foreign_steel = (rebar_diameter > 0) & (is_in(EN_REBAR, rebar_grade) | foreign_stirrups)
    return ~is_in(JTG_CONCRETE, lining_concrete) | foreign_steel


def _no_strength(
    lining_concrete: Texts, lining_compressive_strength: Column, lining_tensile_strength: Column
) -> Flags:
    unknown = np.isnan(lining_compressive_strength + lining_tensile_strength)
    return unknown & is_in(JTG_CONCRETE, lining_concrete)


def _above_its_grade(
    lining_concrete: Texts, lining_compressive_strength: Column, lining_tensile_strength: Column
) -> Flags:
    return (lining_compressive_strength > look_up(JTG_CONCRETE, lining_concrete, "Ra")) | (
        lining_tensile_strength > look_up(JTG_CONCRETE, lining_concrete, "Rl")
    )


jtg_concrete = Model(
    name="jtg_concrete",
    title="Section checks of the lining, by JTG 3370.1",
    description="Every node of the lining is checked by the failure-stage method. The safety "
    "factor is the thrust at which the section fails, at the eccentricity that acts, "
    "over the thrust that acts. Reinforced concrete is also checked for shear and "
    "crack width.",
    source="JTG 3370.1-2018, 9.2.10 to 9.2.12 and Appendix N",
    inputs=JtgConcreteInputs,
    results=JtgConcreteResults,
    solve=solve,
    steps=STEPS,
    invalid=(
        Notice(
            Message(
                "concrete.not-chinese",
                "This code needs Chinese grades, such as C30 and HRB400. For European ones, such "
                "as C30/37 and B500, use en1992_concrete.",
            ),
            _foreign,
        ),
        Notice(
            Message(
                "concrete.no-jtg-strength",
                "The concrete has no strength. Add lining_compressive_strength and "
                "lining_tensile_strength.",
            ),
            _no_strength,
        ),
        *BAR_NOTICES,
        Notice(NO_FORCES, lambda eccentricity_thrust: np.isnan(eccentricity_thrust)),
        Notice(
            Message(
                "concrete.in-tension",
                "Part of the reinforced lining has no thrust, or is in tension, which these "
                "clauses do not cover. Check the loads and the shape.",
            ),
            lambda rebar_diameter, eccentricity_thrust: (
                (rebar_diameter > 0) & (eccentricity_thrust <= 0)
            ),
        ),
    ),
    cautions=(
        Notice(
            Message(
                "concrete.above-its-grade",
                "lining_compressive_strength or lining_tensile_strength is above the code's value "
                "for lining_concrete. Leave them out, unless tests support them.",
            ),
            _above_its_grade,
        ),
    ),
)

STIRRUPS_TOO_FAR = Caveat(
    "qualification",
    Message(
        "concrete.stirrups-too-far-apart",
        "The stirrups do not count in shear, since stirrup_spacing is over the effective depth, "
        "or stirrup_pitch over twice that. These limits are rockcheck's own.",
    ),
    lambda stirrup_diameter, stirrup_strength, shear_factor: (
        (stirrup_diameter > 0) & np.isnan(stirrup_strength) & (shear_factor >= 0)
    ),
    on="jtg_concrete",
)
