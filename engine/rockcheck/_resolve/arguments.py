"""The column that a plugin's function asks for by the name of a parameter."""

from typing import TYPE_CHECKING

import numpy as np

from rockcheck._declare.caveat import GIVEN, UNREAD
from rockcheck._declare.columns import AnyColumn, Flags, as_argument, blank
from rockcheck._declare.quantity import slots_of

if TYPE_CHECKING:
    from rockcheck._resolve.resolved import Resolved


def argument(resolved: "Resolved", parameter: str, name: str) -> AnyColumn:
    """An input as stated or derived, or whether it is. A default reaches only its own model."""
    columns = resolved.columns
    stated = columns.of_kind(name, "given", "derived")
    if parameter.startswith(GIVEN):
        return stated
    if parameter.startswith(UNREAD):
        return stated & ~taken_by_a_model(resolved, name)
    if name not in columns.quantities:
        return blank("number", columns.size)
    kind, stored = columns.quantities[name].kind, columns.column(name)
    if name in columns.values and not stated.all():
        stored = np.where(stated, stored, blank(kind, 1))
    return as_argument(kind, stored)


def taken_by_a_model(resolved: "Resolved", name: str) -> Flags:
    taken = np.zeros(resolved.columns.size, bool)
    for model, rows in (pair for pairs in resolved.variants.values() for pair in pairs):
        if name in slots_of(model.inputs):
            taken |= rows
    return taken
