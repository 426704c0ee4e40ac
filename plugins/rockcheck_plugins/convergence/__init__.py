"""Convergence-confinement: any ground model in equilibrium with its support."""

from typing import Any

from rockcheck import Model, ModelFamily, Quantity, hookimpl
from rockcheck_plugins.convergence._build import NAME, SOURCE, TITLE, build

__all__ = ["convergence_on"]


def convergence_on(ground_model: Model[Any, Any]) -> Model[Any, Any]:
    """The `convergence` model on this ground: `convergence_on(usc)(radius=3, ...)`."""
    model = build(ground_model)
    if model is None:
        raise ValueError(
            f"{ground_model.name} does not suit convergence: a ground model is not costly, takes "
            "radius and support_pressure, yields plastic_radius and wall_displacement (or "
            "wall_strain), and yields none of the support's own results"
        )
    return model


@hookimpl
def rockcheck_models() -> list[ModelFamily]:
    return [
        ModelFamily(
            name=NAME,
            title=TITLE,
            source=SOURCE,
            selector="ground_model",
            selector_quantity=Quantity(
                "",
                "The ground model that `convergence` supports",
                kind="text",
                label="Ground model",
            ),
            build=build,
        )
    ]
