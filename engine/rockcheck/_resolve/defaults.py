"""Defaults. Each belongs to the model or ruleset that declares it, and reaches no other."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from rockcheck._base.language import label
from rockcheck._declare.columns import AnyColumn, Flags, blank
from rockcheck._declare.model import Model
from rockcheck._declare.quantity import Slot, slots_of
from rockcheck._resolve.origins import Columns, Origin


def fill_model_defaults(columns: Columns, model: Model[Any, Any], rows: Flags) -> None:
    slots = slots_of(model.inputs)
    # A default that copies another input comes last, as that input may be a default itself.
    for name, slot in sorted(slots.items(), key=lambda item: item[1].default_from is not None):
        key, source = (slot.default, slot.default_from), slot.default_from
        if source is not None:
            text = label("default of {owner}: same as {source}", owner=model.name, source=source)
            origin = Origin(text, "default", sources=(source,), default=key)
            missing = rows & ~columns.present(name) & columns.present(source)
            columns.fill(name, missing, columns.column(source), origin)
        elif slot.default is not None:
            origin = Origin(label("default of {owner}", owner=model.name), "default", default=key)
            columns.fill(name, rows & ~columns.present(name), slot.default, origin)


def fill_ruleset_defaults(
    columns: Columns, ruleset: str, slots: Mapping[str, Slot], rows: Flags
) -> None:
    for name, slot in slots.items():
        if slot.default is not None:
            text = label("default of {owner}", owner=ruleset)
            origin = Origin(text, "ruleset default", default=(slot.default, None))
            columns.fill(name, rows & ~columns.present(name), slot.default, origin)


def seen_by(columns: Columns, name: str, slots: Mapping[str, Slot]) -> AnyColumn:
    """An input as the owner of `slots` sees it: with its own default in place of any other."""
    slot = slots[name]
    key = (slot.default, slot.default_from)
    foreign = [origin.default not in (None, key) for origin in columns.origins]
    rows = columns.per_row(name, foreign) if any(foreign) else np.False_
    if not rows.any():
        return columns.column(name)
    nothing = blank(slot.quantity.kind, 1)
    if slot.default_from is not None:
        own = seen_by(columns, slot.default_from, slots)
    else:
        own = nothing if slot.default is None else np.array([slot.default], dtype=nothing.dtype)
    # A factor was applied to the other default; to drop it silently would not be safe.
    own = np.where(columns.per_row(name, [o.factored for o in columns.origins]), nothing, own)
    return np.where(rows, own, columns.column(name))
