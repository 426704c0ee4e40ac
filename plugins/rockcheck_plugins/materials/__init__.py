"""Catalogues of concrete, bars, shotcrete, steel sets and rock classes.

A constant holds the quantity of the same name in lower case, as in `vocabulary`.
"""

from rockcheck import Assumption, Derivation, Measurement, Quantity, hookimpl
from rockcheck_plugins._quantities import materials as _inputs
from rockcheck_plugins._quantities.materials import (
    LINING_CONCRETE,
    LINING_CYLINDER_STRENGTH,
    REBAR_COVER,
    REBAR_DIAMETER,
    REBAR_GRADE,
    REBAR_MODULUS,
    REBAR_SPACING,
    REBAR_STRENGTH,
)
from rockcheck_plugins._quantities.reinforcement import ALLOWABLE_BEARING
from rockcheck_plugins.materials._derivations import DERIVATIONS
from rockcheck_plugins.materials._measured import MEASURED

__all__ = [
    "LINING_CONCRETE",
    "LINING_CYLINDER_STRENGTH",
    "REBAR_COVER",
    "REBAR_DIAMETER",
    "REBAR_GRADE",
    "REBAR_MODULUS",
    "REBAR_SPACING",
    "REBAR_STRENGTH",
]


@hookimpl
def rockcheck_inputs() -> dict[str, Quantity]:
    """The catalogues' names, and what they fill that no other plugin declares."""
    return {"allowable_bearing": ALLOWABLE_BEARING} | {
        name.lower(): quantity
        for name, quantity in vars(_inputs).items()
        if isinstance(quantity, Quantity)
    }


@hookimpl
def rockcheck_safeguards() -> list[Measurement | Assumption]:
    return [*MEASURED, Assumption(input="allowable_bearing")]


@hookimpl
def rockcheck_derivations() -> list[Derivation]:
    """Plugins derive in the order of their names, so GSI and tests come before a class's range."""
    return list(DERIVATIONS)
