"""Values from a weaker layer that would silently beat what a stronger layer states."""

from collections.abc import Callable, Iterator

import numpy as np

from rockcheck._declare.columns import AnyColumn, Flags, Rows, absent, blank
from rockcheck._declare.contributions import Derivation
from rockcheck._declare.signature import parameter_names
from rockcheck._resolve.derive import Deriver
from rockcheck._resolve.origins import Columns
from rockcheck._wording import shown

# Room for a value that was rounded when it was typed.
_AGREEMENT = 1e-3


def conflicts(
    columns: Columns, deriver: Deriver, used: Callable[[str], Flags]
) -> Iterator[tuple[Rows, str]]:
    """A value that is itself derived conflicts only on the rows where it is `used`."""
    for target in (name for name in deriver.by_target if name in columns.values):
        open_to_doubt = columns.of_kind(target, "given")
        if len(deriver.by_target[target]) > 1:
            open_to_doubt |= columns.of_kind(target, "derived") & used(target)
        for derivation, rows, derived in _strongest(columns, deriver, target, open_to_doubt):
            yield from _disagreements(columns, derivation, rows, derived)
    yield from _ignored_alternatives(columns)


def _strongest(
    columns: Columns, deriver: Deriver, target: str, rows: Flags
) -> Iterator[tuple[Derivation, Flags, AnyColumn]]:
    """Each derivation, where its inputs are the strongest and are stronger than the value."""
    derivations = deriver.by_target[target] if rows.any() else []
    strength, winner = deriver.strength(target), np.full(columns.size, -1)
    derived = blank(columns.quantities[target].kind, columns.size)
    for position, (derivation, plugin) in enumerate(derivations):
        part = rows & columns.ready_for(derivation)
        if not part.any():
            continue
        own = deriver.strength_of(derivation)
        part &= own > strength
        for name in parameter_names(derivation.compute) if part.any() else ():
            part &= ~columns.per_row(name, [target in one.sources for one in columns.origins])
        if part.any():
            values = deriver.compute(derivation, plugin, part)
            part &= ~absent(values)
            strength = np.where(part, own, strength)
            winner[part], derived[part] = position, values[part]
    for position, (derivation, _) in enumerate(derivations):
        if (part := winner == position).any():
            yield derivation, part, derived


def _disagreements(
    columns: Columns, derivation: Derivation, rows: Flags, derived: AnyColumn
) -> Iterator[tuple[Rows, str]]:
    target = derivation.target
    held, unit = columns.column(target), columns.quantities[target].unit
    if held.dtype == object:
        differs = derived != held
    else:
        differs = ~np.isclose(derived, held, rtol=_AGREEMENT, atol=0)
    for origin, part in columns.split_by_origin(target, rows & differs):
        first = int(np.argmax(part))
        sources = _with_origins(columns, parameter_names(derivation.compute), first)
        weaker = _with_origins(columns, origin.sources or (target,), first)
        yield (
            np.flatnonzero(part),
            f"Conflict: {target} is {shown(held[first], unit)} ({origin.label}), but is "
            f"{shown(derived[first], unit)} by {sources}. Give {target} beside the inputs that "
            f"override it, or remove the weaker value: {weaker}.",
        )


def _ignored_alternatives(columns: Columns) -> Iterator[tuple[Rows, str]]:
    for name in columns.values:
        other = columns.quantities[name].yields_to
        if other is not None and other in columns.values:
            stronger = columns.layers(name) > columns.layers(other)
            rows = stronger & columns.of_kind(other, "given")
            for origin, part in columns.split_by_origin(other, rows):
                yield (
                    np.flatnonzero(part),
                    f"Conflict: {name} would be ignored, since {origin.label} gives {other}. "
                    f"Remove {other} from {origin.label}, or give {other} in place of {name}.",
                )


def _with_origins(columns: Columns, names: tuple[str, ...], row: int) -> str:
    return ", ".join(
        f"{name} ({columns.origins[columns.codes[name][row]].label})"
        for name in names
        if name in columns.codes and columns.codes[name][row]
    )
