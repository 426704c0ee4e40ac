"""Which models each caveat is judged on, and whether it names what they know."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any

import attrs

from rockcheck._base.language import Message
from rockcheck._base.wording import quoted, suggestion
from rockcheck._declare.caveat import Caveat, is_judged_on
from rockcheck._declare.contain import PLUGIN_FAULTS, describe
from rockcheck._declare.model import Model
from rockcheck._plugins.loading import Plugin


@attrs.frozen(eq=False)
class CaveatEntry:
    """`models` is empty for a caveat on every section."""

    caveat: Caveat
    plugin: Plugin
    models: frozenset[Model[Any, Any]]


def caveat_entries(
    offered: Iterable[tuple[Caveat, Plugin]],
    models: Sequence[Model[Any, Any]],
    names: Collection[str],
    faults: list[str],
) -> tuple[CaveatEntry, ...]:
    """`names` has the inputs and results that are no curves. An unsound caveat is a fault."""
    entries = []
    for caveat, plugin in offered:
        try:
            chosen = frozenset(model for model in models if is_judged_on(caveat, model))
        except PLUGIN_FAULTS as fault:
            faults.append(caveat_failure(plugin, describe(fault)))
            continue
        # A misspelt name would keep the caveat from ever applying, and so let a section pass.
        unknown: list[tuple[str, Collection[str]]] = [
            (name, names) for name in (*caveat.needs, caveat.about) if name and name not in names
        ]
        if isinstance(caveat.on, str) and not chosen:
            unknown.append((caveat.on, {model.name for model in models}))
        faults += [
            Message(
                "caveat.unknown-name",
                "A caveat of {plugin} names {name}, which is unknown or a curve. {hint}",
                plugin=str(plugin),
                name=quoted(name),
                hint=suggestion(name, known),
            )
            for name, known in unknown
        ]
        if not unknown:
            entries.append(CaveatEntry(caveat, plugin, chosen))
    return tuple(entries)


def caveat_failure(plugin: Plugin, reason: str) -> Message:
    return Message(
        "caveat.failed", "A caveat of {plugin} failed: {reason}.", plugin=str(plugin), reason=reason
    )
