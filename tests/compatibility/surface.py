"""Everything that a program, plugin or script can rely on, one item to a line.

Run `python -m tests.compatibility.surface` to add new items to surface.txt. Never remove one.
"""

import importlib
import inspect
import pkgutil
from pathlib import Path

import attrs
import click

import rockcheck
import rockcheck.pages
import rockcheck.testing
import rockcheck_plugins
from rockcheck._cli import cli
from rockcheck._plugins import hooks
from rockcheck._plugins.catalog import load_catalog
from rockcheck._read.library import installed_library
from rockcheck._report.reference import slot_default
from tests.compatibility.releases import pins

PINNED = Path(__file__).with_name("surface.txt")


def surface():
    return sorted({*_python(), *_commands(), *_declarations(), *pins()})


def _python():
    for module in (rockcheck, rockcheck.pages, rockcheck.testing):
        for name in module.__all__:
            yield from _member(f"{module.__name__}.{name}", getattr(module, name))
    yield from (f"hook {name}" for name in dir(hooks) if name.startswith("rockcheck_"))
    for found in pkgutil.iter_modules(rockcheck_plugins.__path__):
        if not found.name.startswith("_"):
            module = importlib.import_module(f"rockcheck_plugins.{found.name}")
            yield from (f"{module.__name__}.{name}" for name in getattr(module, "__all__", ()))


def _member(name, member):
    yield name
    if inspect.isfunction(member):
        yield from _parameters(name, member)
    elif inspect.isclass(member) and member.__module__.startswith("rockcheck"):
        if attrs.has(member) and member not in (rockcheck.Section, rockcheck.Check):
            yield from _parameters(name, member)
        for key, value in vars(member).items():
            if not key.startswith("_"):
                yield from _member(f"{name}.{key}", value)


def _parameters(name, function):
    parameters = inspect.signature(function).parameters.values()
    required = [one.name for one in parameters if one.default is one.empty and one.name != "self"]
    yield f"{name} requires {', '.join(required) or 'nothing'}"
    for position, one in enumerate(parameters):
        by = "keyword" if one.kind is one.KEYWORD_ONLY else f"position {position}"
        yield f"{name} takes {one.name} by {by}"
        if one.kind is one.VAR_KEYWORD:
            yield f"{name} takes any keyword"


def _commands():
    context = click.Context(cli)
    for name in cli.list_commands(context):
        command = cli.get_command(context, name)
        arguments = [one.name for one in command.params if isinstance(one, click.Argument)]
        yield f"command {name} with {len(arguments)} arguments"
        for one in command.params:
            if isinstance(one, click.Option):
                yield from (f"command {name} {flag}" for flag in one.opts)


def _declarations():
    catalog = load_catalog()
    yield from (f"format {one.name} {one.extension}" for one in catalog.formats.values())
    yield from (f"input {name} in [{one.unit}]" for name, one in catalog.inputs.items())
    for entry in catalog.models.values():
        for name, slot in entry.inputs.items():
            yield f"model {entry.name} takes {name}: {slot_default(slot)}"
        for name, slot in entry.results.items():
            yield f"model {entry.name} yields {name} in [{slot.quantity.unit}]"
    for ruleset in installed_library(catalog, (), with_rules=True).rulesets.values():
        yield from (f"rule {rule.id}" for rule in ruleset.rules)
        for name, one in {**ruleset.parameters, **ruleset.lookups}.items():
            yield f"parameter {ruleset.id}.{name} in [{one.quantity.unit}]"


if __name__ == "__main__":
    pinned = PINNED.read_text("utf-8").splitlines() if PINNED.exists() else []
    PINNED.write_text("".join(f"{line}\n" for line in sorted({*pinned, *surface()})), "utf-8")
