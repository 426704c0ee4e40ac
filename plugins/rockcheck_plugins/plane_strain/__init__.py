"""Mohr-Coulomb ground around any opening, under unequal stresses, by finite elements."""

from collections.abc import Callable, Mapping
from typing import Any

from rockcheck import Caveat, Figure, Model, Quantity, Step, hookimpl
from rockcheck_plugins.hoop_stress import MAX_HOOP_STRESS
from rockcheck_plugins.mohr_coulomb import mohr_coulomb
from rockcheck_plugins.plane_strain._allowance import ALLOWANCE_STEP
from rockcheck_plugins.plane_strain._caveats import CAVEATS
from rockcheck_plugins.plane_strain._endings import NO_ANSWER
from rockcheck_plugins.plane_strain._fields import (
    FLOOR_YIELD_DEPTH,
    HAS_INVERT,
    PlaneStrainInputs,
    PlaneStrainResults,
)
from rockcheck_plugins.plane_strain._figures import mesh_figure, movement_figure, yield_figure
from rockcheck_plugins.plane_strain._solve import solve

__all__ = ["PlaneStrainInputs", "PlaneStrainResults", "plane_strain"]

_STEPS = (
    Step(
        "horizontal_stress",
        "horizontal_stress_ratio * in_situ_stress",
        symbol="σ_h",
        unit="MPa",
        title="Horizontal in-situ stress",
    ),
    Step("wall_pressure", "support_pressure"),
    Step("mesh_elements", title="Mesh: half a ring of 8-node elements, out to 400 radii"),
    Step("max_hoop_stress", title="Greatest hoop stress, in elastic rock with no support"),
    Step("critical_pressure", title="Critical pressure: the least that keeps the wall elastic"),
    Step("force_imbalance", title="Imbalance left in the mesh; at most 1 % is accepted"),
    Step("yield_depth", title="Depth of yield in roof and walls, by finite elements"),
    Step("floor_yield_depth", title="Depth of yield in the floor, by finite elements"),
    Step("wall_displacement", title="Greatest movement of roof and walls, by finite elements"),
    Step("roof_corner"),
    ALLOWANCE_STEP,
    Step("plastic_radius", "radius + yield_depth + mesh_allowance"),
    Step("wall_strain", "wall_displacement / radius"),
)

plane_strain = Model(
    name="plane_strain",
    title="Any shape under unequal stresses, by finite elements",
    description="The rock around the opening's true shape is solved by elastoplastic finite "
    "elements in plane strain, under unequal vertical and horizontal stresses.",
    source="Plane strain in weightless, perfectly plastic Mohr-Coulomb rock",
    inputs=PlaneStrainInputs,
    results=PlaneStrainResults,
    solve=solve,
    invalid=NO_ANSWER,
    # Those of the closed form, less the one that the opening is not round.
    cautions=tuple(one for one in mohr_coulomb.cautions if one.needs != ("span", "height")),
    steps=_STEPS,
    costly=True,
    batch_by=("shape", "poisson"),
)


@hookimpl
def rockcheck_inputs() -> dict[str, Quantity]:
    """A section that does not list the model may give these, from an analysis of its own."""
    return {
        "max_hoop_stress": MAX_HOOP_STRESS,
        "floor_yield_depth": FLOOR_YIELD_DEPTH,
        "has_invert": HAS_INVERT,
    }


@hookimpl
def rockcheck_caveats() -> list[Caveat]:
    return list(CAVEATS)


@hookimpl
def rockcheck_models() -> list[Model[Any, Any]]:
    return [plane_strain]


@hookimpl
def rockcheck_figures() -> list[Callable[[Model[Any, Any], Mapping[str, Any]], Figure | None]]:
    return [yield_figure, movement_figure, mesh_figure]
