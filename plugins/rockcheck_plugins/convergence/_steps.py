"""The working of `convergence`: the support, its start, and then the ground at the equilibrium."""

from typing import Any

import attrs

from rockcheck import Model, Step
from rockcheck_plugins.convergence._carry import carried_step

_BOLT_AREA = (
    "(bolt_spacing * bolt_lesser_spacing if given(bolt_lesser_spacing) else bolt_spacing ** 2)"
)
_INNER = "(radius - shotcrete_thickness)"
_SHOTCRETE, _SETS = "shotcrete_thickness > 0", "steel_set_area > 0"
_BOLTS, _CUSTOM = "bolt_length > 0 and given(bolt_modulus)", "custom_support_capacity > 0"

# The names of steps are long, so that none is that of an input or step of the ground model.
_ELEMENTS = (
    Step(
        "stiffness_of_shotcrete",
        f"shotcrete_modulus * (radius ** 2 - {_INNER} ** 2) / ((1 + shotcrete_poisson) * radius"
        f" * ((1 - 2 * shotcrete_poisson) * radius ** 2 + {_INNER} ** 2))",
        when=_SHOTCRETE,
        symbol="k_sc",
        unit="MPa/m",
        title="Stiffness of the shotcrete",
        source="Lamé's thick ring",
    ),
    Step(
        "capacity_of_shotcrete",
        f"shotcrete_strength / 2 * (1 - {_INNER} ** 2 / radius ** 2)",
        when=_SHOTCRETE,
        symbol="p_sc",
        unit="kPa",
        title="Capacity of the shotcrete",
        source="Lamé's thick ring",
    ),
    Step(
        "stiffness_of_sets",
        "steel_set_modulus * steel_set_area / (steel_set_spacing * radius ** 2)",
        when=_SETS,
        symbol="k_s",
        unit="MPa/m",
        title="Stiffness of the steel sets",
    ),
    Step(
        "capacity_of_sets",
        "steel_set_strength * steel_set_area / (steel_set_spacing * radius)",
        when=_SETS,
        symbol="p_s",
        unit="kPa",
        title="Capacity of the steel sets",
    ),
    Step(
        "area_per_bolt",
        _BOLT_AREA,
        when=_BOLTS,
        symbol="A_b",
        unit="m2",
        title="Area of wall that one bolt holds",
    ),
    Step(
        "stiffness_of_bolts",
        "1 / (area_per_bolt"
        " * (4 * bolt_length / (pi * bolt_diameter ** 2 * bolt_modulus) + bolt_slip))",
        symbol="k_b",
        unit="MPa/m",
        title="Stiffness of the bolts",
    ),
    Step(
        "capacity_of_bolts",
        "bolt_capacity / area_per_bolt",
        symbol="p_b",
        unit="kPa",
        title="Capacity of the bolts",
    ),
    Step(
        "stiffness_of_custom",
        "custom_support_capacity / (custom_support_strain * radius)",
        when=_CUSTOM,
        symbol="k_custom",
        unit="MPa/m",
        title="Stiffness of the custom support",
    ),
)

# For each element: its name in `governing_support`, its part of the steps' names, its subscript.
_KINDS = (
    ("shotcrete", "shotcrete", "sc"),
    ("steel sets", "sets", "s"),
    ("bolts", "bolts", "b"),
    ("custom support", "custom", "custom"),
)
_TRAVEL = {
    "shotcrete": "Movement that takes the shotcrete to its capacity",
    "sets": "Movement that takes the steel sets to their capacity",
    "bolts": "Movement that takes the bolts to their capacity",
    "custom": "Movement that takes the custom support to its capacity",
}

_TOGETHER = (
    Step(
        "support_stiffness",
        " + ".join(
            f"(stiffness_of_{of} if given(stiffness_of_{of}) else 0)" for _, of, _ in _KINDS
        ),
    ),
    *(
        Step(
            f"travel_of_{of}",
            "custom_support_strain * radius"
            if of == "custom"
            else f"capacity_of_{of} / stiffness_of_{of}",
            when=_CUSTOM if of == "custom" else None,
            symbol=f"u_{subscript}",
            unit="mm",
            title=_TRAVEL[of],
        )
        for _, of, subscript in _KINDS
    ),
    *(
        Step(
            "support_capacity",
            f"support_stiffness * travel_of_{of}",
            when=f"governing_support == '{name}'",
            title="Support capacity: where the element with the least movement yields",
        )
        for name, of, _ in _KINDS
    ),
    Step("support_capacity", "0", when="governing_support == 'none'", title="No support is given"),
)

_X, _R = "install_distance / radius", "unsupported_plastic_radius"
_BY_DISTANCE = "not given(install_displacement)"
_START = (
    Step(_R, title="Unsupported plastic radius: by the ground's steps below, with no pressure"),
    Step("unsupported_displacement", title="Unsupported displacement: in the same way"),
    Step("install_convergence", "install_displacement", when="given(install_displacement)"),
    Step(
        "install_convergence",
        f"unsupported_displacement * (1 - (1 - exp(-0.15 * {_R} / radius) / 3)"
        f" * exp(-1.5 * install_distance / {_R}))",
        when=f"{_BY_DISTANCE} and ldp == 'vlachopoulos'",
        source="Vlachopoulos's profile",
    ),
    Step(
        "install_convergence",
        f"unsupported_displacement * (1 - 0.75 * (0.75 / (0.75 + {_X})) ** 2)",
        when=f"{_BY_DISTANCE} and ldp == 'panet'",
        source="Panet's profile",
    ),
    Step(
        "install_convergence",
        "unsupported_displacement / (1 + exp(-install_distance / (1.1 * radius))) ** 1.7",
        when=f"{_BY_DISTANCE} and ldp == 'chern'",
        source="Chern's profile",
    ),
    Step(
        "support_demand",
        title="Demand on the support: by iteration, where its elastic line meets the ground curve",
    ),
    Step(
        "displacement_at_demand",
        "install_convergence + support_demand / support_stiffness",
        when="0 < support_safety_factor < 1",
        symbol="u_d",
        unit="mm",
        title="Displacement there, which the ground's steps below also give under the demand",
    ),
    Step(
        "support_safety_factor",
        "support_capacity / support_demand",
        when="support_demand > 0 and support_safety_factor > 0",
    ),
    Step("support_safety_factor", when="support_demand == 0", title="The support carries no load"),
    Step("wall_pressure", "min(support_demand, support_capacity)"),
)


def steps_on(base: Model[Any, Any]) -> list[Step]:
    """With the ground model's own steps, if it declares any, between the pressure and its check."""
    has_displacement = "wall_displacement" in attrs.fields_dict(base.results)
    moved = "wall_displacement" if has_displacement else "wall_strain * radius"
    check = Step(
        "support_demand",
        solves=f"install_convergence + support_demand / support_stiffness == {moved}",
        when="support_demand > 0 and support_safety_factor >= 1",
        title="Check: the support and the ground have moved alike",
    )
    ground = (carried_step(step) for step in base.steps if step.name != "wall_pressure")
    return [*_ELEMENTS, *_TOGETHER, *_START, *ground, check]
