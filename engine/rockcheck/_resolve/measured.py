"""A value from a weaker layer, beside an index that a stronger layer has logged."""

from collections.abc import Iterator
from functools import partial

import attrs
import numpy as np

from rockcheck._base.language import Message, joined
from rockcheck._base.wording import shown
from rockcheck._declare.columns import AnyColumn, Flags
from rockcheck._declare.contributions import Derivation
from rockcheck._declare.measurement import Measurement
from rockcheck._declare.signature import parameter_names
from rockcheck._plugins.catalog import Catalog
from rockcheck._resolve.derive import Deriver
from rockcheck._resolve.notes import Note
from rockcheck._resolve.origins import Columns, Layer


@attrs.frozen(eq=False)
class Weighed:
    """The rows on which a value is `within` what the stronger index supports, or `beyond` it."""

    measurement: Measurement
    built_in: bool
    bound: AnyColumn
    within: Flags
    beyond: Flags


def weigh(columns: Columns, deriver: Deriver, catalog: Catalog, target: str) -> Iterator[Weighed]:
    for one, plugin in catalog.measurements:
        indices = [name for name in one.indices if name in columns.values]
        if one.input != target or not indices:
            continue
        logged = np.maximum.reduce([deriver.strength(name) for name in indices])
        rows = columns.present(target) & (logged > deriver.strength(target))
        # What follows from a weaker index is no measurement, and conflicts as that index does.
        behind = columns.traced_back({target: rows}) if rows.any() else {}
        for name in behind.keys() & one.indices:
            rows = rows & ~behind[name]
        if rows.any():
            as_derivation = Derivation(target=target, compute=one.bound, source="")
            bound, values = deriver.compute(as_derivation, plugin, rows), columns.column(target)
            beyond = values > bound if one.flatters == "high" else values < bound
            # A design case is no log. It asks "what if", and must not be overruled.
            within = ~np.isnan(bound) & ~beyond & (logged <= Layer.SECTION)
            yield Weighed(one, plugin.built_in, bound, within, beyond)


def only_estimates(
    columns: Columns, deriver: Deriver, weighed: Weighed, derivation: Derivation
) -> Flags:
    """Where the value is within a bound that allows for all the stronger inputs of `derivation`.

    So a stronger layer's own measurement, such as a shear modulus, is still a conflict.
    """
    rows, strength = weighed.within, deriver.strength(derivation.target)
    allowed_for = columns.traced_back(
        dict.fromkeys(parameter_names(weighed.measurement.bound), rows)
    )
    behind = columns.traced_back(dict.fromkeys(parameter_names(derivation.compute), rows))
    for name, part in behind.items():
        rows = rows & ~(
            part & ~allowed_for.get(name, np.False_) & (columns.layers(name) > strength)
        )
    return rows


def measured_notes(columns: Columns, target: str, rows: Flags) -> Iterator[Note]:
    for origin, part in columns.split_by_origin(target, rows):
        message = Message(
            "conflict.measured-wins",
            "{target} ({origin}) is taken as measured, and is used in place of an estimate from "
            "this section's log.",
            target=target,
            origin=origin.label,
        )
        yield Note("qualification", message, part)


def too_kind_notes(columns: Columns, weighed: Weighed, rows: Flags) -> Iterator[Note]:
    target = weighed.measurement.input
    unit = columns.quantities[target].unit

    def detail(origin: str, row: int) -> str:
        logged = (name for name in weighed.measurement.indices if columns.present(name)[row])
        return Message(
            "conflict.kinder-than-logged",
            "{target} is {value} ({origin}), but this section's {indices} supports {bound} at "
            "best. Give the section a {target} of its own.",
            target=target,
            value=shown(columns.column(target)[row], unit),
            origin=origin,
            indices=joined(logged, ", "),
            bound=shown(weighed.bound[row], unit),
        )

    for origin, part in columns.split_by_origin(target, rows):
        message = Message(
            "conflict.kinder-than-logged",
            "{target} ({origin}) is far better than this section's log supports. "
            "Give the section a {target} of its own.",
            target=target,
            origin=origin.label,
        )
        yield Note("problem", message, part, partial(detail, origin.label))
