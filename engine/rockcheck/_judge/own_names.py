"""Qualifications that say where a built-in name has given way to a user's."""

from collections.abc import Iterator

from rockcheck._base.language import Message
from rockcheck._plugins.binding import Taken
from rockcheck._read.bundles import CHOICE_KEYS
from rockcheck._read.library import spelt_keys
from rockcheck._read.named_tables import sheet_keys
from rockcheck._read.project import PROJECT_KEYS, Project


def own_names(project: Project) -> Iterator[str]:
    """One for each name that means the user's own thing in this project."""
    catalog = project.catalog
    yield from map(_renamed, catalog.taken)
    tables = [name for name, quantity in project.inputs.items() if quantity.table]
    keys = spelt_keys(CHOICE_KEYS, project.inputs) | spelt_keys(PROJECT_KEYS, tables)
    keys |= {key: f"{kind}_table" for kind, key in sheet_keys(project.inputs).items()}
    for new_name, key in keys.items():
        if new_name != key:
            yield Message(
                "name.key-yielded",
                "{name} here is an input of your own. The built-in key is written {new_name}.",
                name=key,
                new_name=new_name,
            )
    for ruleset in project.rulesets.values():
        installed = catalog.rulesets.get(ruleset.id)
        if installed and installed.plugin.built_in:
            continue
        for name in (*ruleset.parameters, *ruleset.lookups):
            if name in catalog.later_quantities:
                yield Message(
                    "name.shadowed",
                    "In the ruleset {ruleset}, {name} is its own parameter or lookup, and not "
                    "the built-in input or result.",
                    ruleset=ruleset.id,
                    name=name,
                )


def _renamed(taken: Taken) -> Message:
    names = {"name": taken.name, "owner": taken.owner, "new_name": taken.new_name}
    if taken.kind == "quantity":
        return Message(
            "name.quantity-yielded",
            "{name} here is that of {owner}. Built-in models and rules do not see it: "
            "theirs is called {new_name}.",
            **names,
        )
    return Message(
        "name.yielded",
        "{name} here is that of {owner}. The built-in one is called {new_name}.",
        **names,
    )
