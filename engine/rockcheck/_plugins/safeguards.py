"""Whether each safeguard names inputs and hazards that exist."""

from collections.abc import Collection, Iterable, Iterator, Mapping

import attrs

from rockcheck._base.language import Message
from rockcheck._base.wording import quoted, suggestion
from rockcheck._declare.caveat import GIVEN, UNREAD
from rockcheck._declare.measurement import Measurement
from rockcheck._declare.safeguards import Safeguard
from rockcheck._declare.signature import parameter_names
from rockcheck._plugins.loading import Plugin


def sound_safeguards(
    offered: Iterable[tuple[Safeguard | Measurement, Plugin]],
    inputs: Collection[str],
    names: Collection[str],
    hazards: Collection[str],
    faults: list[str],
) -> Iterator[tuple[Safeguard | Measurement, Plugin]]:
    """`names` are what its functions may take. A misspelt one would let a section pass."""
    for safeguard, plugin in offered:
        # A measurement is weighed before any model runs.
        takes = inputs if isinstance(safeguard, Measurement) else names
        named = [
            *((name, inputs) for name in (safeguard.input, *getattr(safeguard, "indices", ()))),
            *((name, takes) for name in _parameters(safeguard)),
            *((name, hazards) for name in getattr(safeguard, "hazards", ())),
            *((name, hazards) for name in getattr(safeguard, "answered", ())),
        ]
        unknown = {name: known for name, known in named if name not in known}
        faults += [
            Message(
                "safeguard.unknown-name",
                "The {kind} on {input} of {plugin} names {name}, which is no known input or "
                "hazard. {hint}",
                kind=type(safeguard).__name__,
                input=safeguard.input,
                plugin=str(plugin),
                name=quoted(name),
                hint=suggestion(name, known),
            )
            for name, known in unknown.items()
        ]
        if not unknown:
            yield safeguard, plugin


def _parameters(safeguard: Safeguard | Measurement) -> Iterator[str]:
    for value in attrs.astuple(safeguard, recurse=False):
        for function in filter(callable, value.values() if isinstance(value, Mapping) else [value]):
            for name in parameter_names(function):
                yield name.removeprefix(GIVEN).removeprefix(UNREAD)
