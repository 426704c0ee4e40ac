"""Values from a weaker layer that would silently beat what a stronger layer states."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Mapping

import attrs
import numpy as np

from rockcheck._base.language import Message, joined, label
from rockcheck._base.wording import shown
from rockcheck._declare.columns import AnyColumn, Flags, absent, blank
from rockcheck._declare.contributions import Derivation
from rockcheck._declare.signature import parameter_names, required_parameters
from rockcheck._plugins.catalog import Catalog
from rockcheck._resolve.derive import Deriver
from rockcheck._resolve.measured import measured_notes, only_estimates, too_kind_notes, weigh
from rockcheck._resolve.notes import Note
from rockcheck._resolve.origins import Columns

# Room for a value that was rounded when it was typed.
_AGREEMENT = 1e-3


@attrs.frozen(eq=False)
class Conflict:
    """On the rows of `note`, the value of `target` overrules something stronger.

    What the first release refused is still `refused`. Any other conflict leaves its section
    incomplete, so that a project which opened once opens for ever. A measured value that overrules
    only an estimate has a qualification as its note.
    """

    target: str
    note: Note
    refused: bool


def conflicts(
    columns: Columns, deriver: Deriver, catalog: Catalog, used: Callable[[str], Flags]
) -> Iterator[Conflict]:
    """A value that is itself derived conflicts only on the rows where it is `used`."""
    measured = (one.input for one, _ in catalog.measurements)
    for target in dict.fromkeys((*deriver.by_target, *measured)):
        if target in columns.values:
            yield from _conflicts_over(target, columns, deriver, catalog, used)
    for names, note in _ignored_alternatives(columns):
        yield from _by_release(columns, catalog, names, note)


def _conflicts_over(
    target: str, columns: Columns, deriver: Deriver, catalog: Catalog, used: Callable[[str], Flags]
) -> Iterator[Conflict]:
    derivations = deriver.by_target.get(target, [])
    open_to_doubt = columns.of_kind(target, "given")
    if len(derivations) > 1:
        open_to_doubt |= columns.of_kind(target, "derived") & used(target)
    weighed = list(weigh(columns, deriver, catalog, target))
    overruled, contested = np.zeros(columns.size, bool), np.zeros(columns.size, bool)
    contenders = {derivation: open_to_doubt.copy() for derivation, _ in derivations}
    for one, derivation in itertools.product(weighed, contenders):
        rows = only_estimates(columns, deriver, one, derivation) & open_to_doubt
        if one.built_in:  # What the first release refused, it still does.
            rows = _with_later_name(columns, catalog, _names(derivation), rows)
        contenders[derivation] &= ~rows
        rows &= columns.ready_for(derivation)
        overruled |= _stronger(columns, deriver, derivation, rows, deriver.strength(target))
    for derivation, rows, derived in _strongest(columns, deriver, target, contenders):
        open_to_doubt &= ~rows
        for note in _disagreements(columns, derivation, rows, derived):
            contested |= note.rows
            yield from _by_release(columns, catalog, _names(derivation), note)
    for derivation, rows in contenders.items():
        yield from _not_comparable(columns, deriver, derivation, rows & open_to_doubt)
    notes: list[Note] = []
    for one in weighed:
        notes += too_kind_notes(columns, one, one.beyond & ~contested)
        contested |= one.beyond
    notes += measured_notes(columns, target, overruled & ~contested)
    yield from (Conflict(target, note, refused=False) for note in notes)


def _names(derivation: Derivation) -> tuple[str, ...]:
    return (derivation.target, *parameter_names(derivation.compute))


def _with_later_name(
    columns: Columns, catalog: Catalog, names: tuple[str, ...], rows: Flags
) -> Flags:
    """Those of `rows` on which a conflict over `names[0]` could not arise in the first release."""
    found = np.zeros(columns.size, bool)
    for name, part in columns.traced_back(dict.fromkeys(names, rows)).items():
        if name in catalog.later_quantities:
            found |= part & (columns.of_kind(name, "given") | (name == names[0]))
    return found


def _by_release(
    columns: Columns, catalog: Catalog, names: tuple[str, ...], note: Note
) -> Iterator[Conflict]:
    is_new = _with_later_name(columns, catalog, names, note.rows)
    for refused, part in ((True, note.rows & ~is_new), (False, is_new)):
        if part.any():
            yield Conflict(names[0], attrs.evolve(note, rows=part), refused)


def _strongest(
    columns: Columns, deriver: Deriver, target: str, contenders: Mapping[Derivation, Flags]
) -> Iterator[tuple[Derivation, Flags, AnyColumn]]:
    """Each derivation, on those of its rows where its inputs are the strongest of all."""
    derivations = [one for one in deriver.by_target.get(target, ()) if contenders[one[0]].any()]
    strength, winner = deriver.strength(target), np.full(columns.size, -1)
    derived = blank(columns.quantities[target].kind, columns.size)
    for position, (derivation, plugin) in enumerate(derivations):
        rows = contenders[derivation] & columns.ready_for(derivation)
        part = _stronger(columns, deriver, derivation, rows, strength)
        if part.any():
            values = deriver.compute(derivation, plugin, part)
            part &= ~absent(values)
            strength = np.where(part, deriver.strength_of(derivation), strength)
            winner[part], derived[part] = position, values[part]
    for position, (derivation, _) in enumerate(derivations):
        if (part := winner == position).any():
            yield derivation, part, derived


def _stronger(
    columns: Columns, deriver: Deriver, derivation: Derivation, rows: Flags, strength: AnyColumn
) -> Flags:
    """Where its inputs beat `strength`, and were not themselves made from its target."""
    if rows.any():
        rows = rows & (deriver.strength_of(derivation) > strength)
    for name in parameter_names(derivation.compute) if rows.any() else ():
        rows &= ~columns.per_row(name, [derivation.target in o.sources for o in columns.origins])
    return rows


def _disagreements(
    columns: Columns, derivation: Derivation, rows: Flags, derived: AnyColumn
) -> Iterator[Note]:
    target = derivation.target
    values, unit = columns.column(target), columns.quantities[target].unit
    if values.dtype == object:
        differs = derived != values
    else:
        differs = ~np.isclose(derived, values, rtol=_AGREEMENT, atol=0)

    def detail(row: int) -> str:
        origin = columns.origin_at(target, row)
        return Message(
            "conflict.values-differ",
            "Conflict: {target} is {value} ({origin}), but is {derived} by {sources}. Give "
            "{target} beside the inputs that override it, or remove the weaker value: {weaker}.",
            target=target,
            value=shown(values[row], unit),
            origin=origin.label,
            derived=shown(derived[row], unit),
            sources=_with_origins(columns, parameter_names(derivation.compute), row),
            weaker=_with_origins(columns, origin.sources or (target,), row),
        )

    for origin, part in columns.split_by_origin(target, rows & differs):
        message = Message(
            "conflict.values-differ",
            "Conflict: {target} ({origin}) differs from what {sources} in a stronger layer would "
            "give. Give {target} beside the inputs that override it, or remove the weaker value.",
            target=target,
            origin=origin.label,
            sources=joined(required_parameters(derivation.compute), ", "),
        )
        yield Note("problem", message, part, detail)


def _not_comparable(
    columns: Columns, deriver: Deriver, derivation: Derivation, rows: Flags
) -> Iterator[Conflict]:
    """Stronger inputs that would derive the target, but for a missing part of their context."""
    target, required = derivation.target, required_parameters(derivation.compute)
    stated = [name for name in required if name not in derivation.context]
    if not rows.any() or len(stated) == len(required):
        return
    rows = rows & columns.ready_but_for_context(derivation) & ~columns.ready_for(derivation)
    rows = _stronger(columns, deriver, derivation, rows, deriver.strength(target))
    for origin, part in columns.split_by_origin(target, rows):
        first = int(np.argmax(part))
        message = Message(
            "conflict.stronger-ignored",
            "{sources} does not reach {target}, which a weaker layer gives ({origin}). Give "
            "{target} in the stronger layer too, or remove {weaker} and add {missing}.",
            target=target,
            origin=origin.label,
            sources=joined(stated, ", "),
            weaker=joined(origin.sources or (target,), ", "),
            missing=joined((n for n in required if not columns.present(n)[first]), ", "),
        )
        yield Conflict(target, Note("problem", message, part), refused=False)


def _ignored_alternatives(columns: Columns) -> Iterator[tuple[tuple[str, ...], Note]]:
    for name in columns.values:
        other = columns.quantities[name].yields_to
        if other is not None and other in columns.values:
            stronger = columns.layers(name) > columns.layers(other)
            rows = stronger & columns.of_kind(other, "given")
            for origin, part in columns.split_by_origin(other, rows):
                message = Message(
                    "conflict.alternative-ignored",
                    "Conflict: {name} would be ignored, since {origin} gives {other}. "
                    "Remove {other} from {origin}, or give {other} in place of {name}.",
                    name=name,
                    other=other,
                    origin=origin.label,
                )
                yield (other, name), Note("problem", message, part)


def _with_origins(columns: Columns, names: Iterable[str], row: int) -> str:
    origins = {name: columns.origin_at(name, row).label for name in names}
    return joined(
        (label("{name} ({origin})", name=n, origin=o) for n, o in origins.items() if o), ", "
    )
