"""`jtg_concrete`: every node of a lining, by the failure-stage method of JTG 3370.1-2018."""

import attrs
import numpy as np

from rockcheck import Column, Flags, Message, Model, Notice, Texts
from rockcheck_plugins._mechanics.catalogues import (
    EN_REBAR,
    JTG_CONCRETE,
    JTG_REBAR,
    is_in,
    look_up,
)
from rockcheck_plugins._mechanics.columns import take
from rockcheck_plugins.concrete import _jtg_formulas as code
from rockcheck_plugins.concrete._jtg_fields import JtgConcreteInputs, JtgConcreteResults
from rockcheck_plugins.concrete._jtg_steps import STEPS
from rockcheck_plugins.concrete._section import (
    BAR_NOTICES,
    KILO,
    bar_area,
    bar_depth,
    governing,
    node_states,
    worst_node,
)

Found = dict[str, Column]


def solve(inputs: JtgConcreteInputs) -> JtgConcreteResults:
    size = len(inputs.lining_thickness)
    results = {name: np.full(size, np.nan) for name in attrs.fields_dict(JtgConcreteResults)}
    has_bars = inputs.rebar_diameter > 0
    for rows, check in ((has_bars, _reinforced), (~has_bars, _plain)):
        if rows.any():
            chosen = inputs if rows.all() else take(inputs, rows)
            thrust = chosen.node_thrust
            e0 = np.where(thrust <= 0, np.inf, np.abs(chosen.node_moment) / thrust)
            ratio, place = governing(chosen, "eccentricity", e0 / chosen.lining_thickness[:, None])
            for name, values in (check(chosen, e0) | place | {"eccentricity_ratio": ratio}).items():
                results[name][rows] = values
    return JtgConcreteResults(**results)


def _least_factor(inputs: JtgConcreteInputs, check: str, factors: Column) -> Found:
    negated, place = governing(inputs, check, -factors)
    return place | {f"{check}_factor": np.where(np.isnan(negated), np.inf, -negated)}


def _plain(inputs: JtgConcreteInputs, e0: Column) -> Found:
    h, thrust = inputs.lining_thickness[:, None], inputs.node_thrust / KILO
    cracks = e0 > code.PLAIN_TENSION_FROM * h
    compression = code.plain_compression(e0, h, inputs.lining_compressive_strength[:, None])
    tension = code.plain_tension(e0, h, inputs.lining_tensile_strength[:, None])
    in_compression = np.where(cracks, np.nan, compression / thrust)
    in_tension = np.where(thrust <= 0, 0, np.where(cracks, tension / thrust, np.nan))
    return _least_factor(inputs, "plain_compression", in_compression) | _least_factor(
        inputs, "plain_tension", in_tension
    )


def _in_proportion(grade: Texts, wanted: str, key: str, given: Column) -> Column:
    """A strength of the grade, scaled as `key` is where that was given, factored or sampled."""
    return look_up(JTG_CONCRETE, grade, wanted) * (given / look_up(JTG_CONCRETE, grade, key))


def _reinforced(inputs: JtgConcreteInputs, e0: Column) -> Found:
    grade, ra = inputs.lining_concrete, inputs.lining_compressive_strength
    rw = _in_proportion(grade, "Rw", "Ra", ra)
    fctk = _in_proportion(grade, "fctk", "Rl", inputs.lining_tensile_strength)
    diameter, cover = inputs.rebar_diameter[:, None], inputs.rebar_cover[:, None]
    strip = code.Reinforced(
        h=inputs.lining_thickness[:, None],
        a=bar_depth(diameter, cover),
        area=bar_area(diameter, inputs.rebar_spacing[:, None]),
        ra=ra[:, None],
        rw=rw[:, None],
        rg=inputs.rebar_strength[:, None],
    )
    thrust = inputs.node_thrust / KILO
    widths = code.crack_width(
        code.steel_stress(thrust, e0, strip),
        strip,
        diameter=diameter,
        cover=cover,
        surface=look_up(JTG_REBAR, inputs.rebar_grade, "surface")[:, None],
        modulus=inputs.rebar_modulus[:, None],
        fctk=fctk[:, None],
    )
    cracks = e0 > code.CRACKS_FROM * strip.h0
    width, crack = governing(inputs, "crack", np.where(cracks, KILO * widths, np.nan))
    shear, shear_at, shear_state = worst_node(
        np.abs(inputs.node_shear), inputs.node_distance, node_states(inputs)
    )
    negated, place = governing(inputs, "reinforced", -code.reinforced_capacity(e0, strip) / thrust)
    return {
        **place,
        **crack,
        "reinforced_factor": -negated,
        "crack_width": np.where(cracks.any(axis=1), width, 0),
        "shear_factor": KILO * code.shear_capacity(strip.h0[:, 0], ra) / shear,
        "shear_force": shear,
        "shear_at": shear_at,
        "shear_state": shear_state,
        "concrete_bending_strength": rw,
        "concrete_cracking_strength": fctk,
    }


def _foreign(lining_concrete: Texts, rebar_grade: Texts, rebar_diameter: Column) -> Flags:
    foreign_bars = (rebar_diameter > 0) & is_in(EN_REBAR, rebar_grade)
    return ~is_in(JTG_CONCRETE, lining_concrete) | foreign_bars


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
    title="Concrete of the lining, by China's road tunnel code",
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
