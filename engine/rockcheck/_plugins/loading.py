"""Importing plugins and calling their hooks, each on its own so that a fault names its plugin."""

import hashlib
import os
import sys
import types
from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from importlib.metadata import Distribution, entry_points
from importlib.resources.abc import Traversable
from pathlib import Path
from typing import Any

import attrs
import pluggy
import tomli

from rockcheck._base.catalogues import add_catalogues
from rockcheck._base.language import Message, declared, label
from rockcheck._base.problems import refusal
from rockcheck._base.wording import suggestion
from rockcheck._declare.caveat import Caveat
from rockcheck._declare.contain import PLUGIN_FAULTS, describe
from rockcheck._declare.contributions import Criterion, Derivation, Function, Hazard, ReportFormat
from rockcheck._declare.measurement import Measurement
from rockcheck._declare.model import Model, ModelFamily
from rockcheck._declare.quantity import Quantity
from rockcheck._declare.safeguards import Assumption, Grading, Load
from rockcheck._declare.stock import Stock
from rockcheck._plugins import hooks
from rockcheck._plugins.named_fields import FILES

_RETURN_TYPES: dict[str, tuple[Any, str]] = {
    "models": ((Model, ModelFamily), "Model"),
    "inputs": (Quantity, "Quantity"),
    "derivations": (Derivation, "Derivation"),
    "caveats": (Caveat, "Caveat"),
    "safeguards": ((Load, Assumption, Grading, Measurement), "safeguard"),
    "criteria": (Criterion, "Criterion"),
    "hazards": (Hazard, "Hazard"),
    "rulesets": (Traversable, "Path"),
    "bases": (Traversable, "Path"),
    "cases": (Traversable, "Path"),
    "functions": (Function, "Function"),
    "stocks": (Stock, "Stock"),
    "figures": (Callable, "function"),
    "report_formats": (ReportFormat, "ReportFormat"),
    "translations": (Traversable, "Path"),
    "commands": (Callable, "click.Command"),
}
_FILE_MODULE = "_rockcheck_plugin_"
_HOOK_NAMES = [f"rockcheck_{kind}" for kind in _RETURN_TYPES]


class PluginFault(Exception):
    """Why a plugin cannot be used."""


@attrs.frozen(eq=False)
class TomlFile:
    """A file of rules or cases that a plugin offers, read once."""

    name: str
    content: bytes
    data: Mapping[str, Any]

    @classmethod
    def parsed(cls, name: str, content: bytes) -> "TomlFile":
        return cls(name, content, tomli.loads(content.decode("utf-8-sig")))


@attrs.frozen(eq=False)
class Plugin:
    """`offers` has what each hook returned; an input is a pair of name and quantity."""

    name: str
    package: str
    version: str
    built_in: bool = False
    sha256: str = ""
    offers: Mapping[str, list[Any]] = attrs.field(factory=dict)
    fault: str = ""

    def offered(self, kind: str) -> list[Any]:
        return self.offers.get(kind, [])

    def __str__(self) -> str:
        if self.package:
            return label(
                'plugin "{name}" ({package} {version})',
                name=self.name,
                package=self.package,
                version=self.version,
            )
        return label('plugin "{name}"', name=self.name)


def load_plugins(extra: Iterable[object] = ()) -> list[Plugin]:
    """Installed plugins and `extra` files or modules: built-in ones first, then by name."""
    plugins = []
    identify = cache(_name_and_version)
    for entry in entry_points(group=hooks.PROJECT_NAME):
        package, version = identify(entry.dist)
        plugin = Plugin(entry.name, package, version, built_in=package == hooks.PROJECT_NAME)
        plugins.append(_loaded(plugin, entry.load))
    unique = {Path(e).resolve() if isinstance(e, str | os.PathLike) else id(e): e for e in extra}
    plugins += [_load_extra(one) for one in unique.values()]
    plugins.sort(key=lambda p: (not p.built_in, p.name, p.package, p.sha256))
    add_catalogues(file for plugin in plugins for file in plugin.offered("translations"))
    return plugins


def _name_and_version(distribution: Distribution | None) -> tuple[str, str]:
    if distribution is None:
        return "", ""
    metadata = distribution.metadata
    return metadata["Name"] or "", metadata["Version"] or ""


def _load_extra(extra: object) -> Plugin:
    if not isinstance(extra, str | os.PathLike):
        name = getattr(extra, "__name__", type(extra).__name__)
        return _loaded(Plugin(name, "", ""), lambda: extra)
    path = Path(extra)
    try:
        source = path.read_bytes()
    except OSError as error:
        message = Message(
            "plugin.unreadable",
            "Cannot read this plugin ({reason}). Give the path of a Python file.",
            reason=declared(str(error.strerror)),
        )
        raise refusal(str(path), "", message) from None
    digest = hashlib.sha256(source).hexdigest()
    return _loaded(Plugin(path.name, "", "", sha256=digest), partial(_import, path, source, digest))


def _import(path: Path, source: bytes, digest: str) -> types.ModuleType:
    """Runs the very bytes that were hashed, under a name that cannot shadow another module."""
    module = types.ModuleType(_FILE_MODULE + digest[:16])
    module.__file__ = str(path.resolve())
    sys.modules[module.__name__] = module
    run_module(module, source)
    return module


def run_module(module: types.ModuleType, source: bytes) -> None:
    """A worker process reads a plugin's file again, and must find it as it was."""
    name = module.__name__
    if name.startswith(_FILE_MODULE) and not name.endswith(hashlib.sha256(source).hexdigest()[:16]):
        raise ImportError(f"{module.__file__} has changed since it was loaded")
    exec(compile(source, str(module.__file__), "exec", dont_inherit=True), module.__dict__)


def _loaded(plugin: Plugin, load: Callable[[], object]) -> Plugin:
    try:
        return attrs.evolve(plugin, offers=_call_hooks(load(), plugin.built_in))
    except PluginFault as fault:
        return attrs.evolve(plugin, fault=str(fault))
    except PLUGIN_FAULTS as fault:
        return attrs.evolve(plugin, fault=describe(fault))


def _call_hooks(module: object, built_in: bool) -> dict[str, list[Any]]:
    manager = pluggy.PluginManager(hooks.PROJECT_NAME)
    if not built_in:  # Holding each built-in one to the specifications would slow every start.
        manager.add_hookspecs(hooks)
    manager.register(module)
    implemented = [caller.name for caller in manager.get_hookcallers(module) or []]
    for name in implemented:
        if name not in _HOOK_NAMES:
            raise PluginFault(
                Message(
                    "plugin.unknown-hook",
                    "there is no hook {name}. {hint}",
                    name=name,
                    hint=suggestion(name, _HOOK_NAMES),
                )
            )
    for name in dir(module):
        is_function = isinstance(getattr(module, name, None), types.FunctionType | types.MethodType)
        if name.startswith("rockcheck_") and is_function and name not in implemented:
            raise PluginFault(
                Message(
                    "plugin.unmarked-hook",
                    "{name} is not marked as a hook. Put @rockcheck.hookimpl above it.",
                    name=name,
                )
            )
    if not implemented:
        raise PluginFault(
            Message(
                "plugin.no-hook",
                "it has no hook. Add one of {hooks}.",
                hooks=", ".join(_HOOK_NAMES),
            )
        )
    return {
        name.removeprefix("rockcheck_"): _items(name, getattr(manager.hook, name)())
        for name in implemented
    }


def _items(hook: str, answers: list[Any]) -> list[Any]:
    wanted, word = _RETURN_TYPES[hook.removeprefix("rockcheck_")]
    if not answers:
        raise PluginFault(
            Message(
                "plugin.returned-nothing",
                "{hook} returned nothing. End it with a return statement.",
                hook=hook,
            )
        )
    items: list[Any] = []
    for answer in answers:
        if hook == "rockcheck_inputs":
            if not isinstance(answer, Mapping) or not all(
                isinstance(name, str) and isinstance(q, Quantity) for name, q in answer.items()
            ):
                raise PluginFault(
                    Message(
                        "plugin.inputs-not-a-dict",
                        "{hook} must return a dict from name to Quantity.",
                        hook=hook,
                    )
                )
            items += answer.items()
            continue
        single = isinstance(answer, (wanted, str))
        for item in [answer] if single or not isinstance(answer, Iterable) else answer:
            item = Path(item) if wanted is Traversable and isinstance(item, str) else item
            if not isinstance(item, wanted):
                raise PluginFault(
                    Message(
                        "plugin.wrong-type",
                        "{hook} returned {found}, not a list of {wanted}.",
                        hook=hook,
                        found=type(item).__name__,
                        wanted=word,
                    )
                )
            items.append(_read_toml(item) if hook.removeprefix("rockcheck_") in FILES else item)
    return items


def _read_toml(file: Traversable) -> TomlFile:
    try:
        return TomlFile.parsed(file.name, file.read_bytes())
    except (OSError, ValueError) as error:
        raise PluginFault(
            Message(
                "plugin.file-unreadable",
                "cannot read {file}: {reason}",
                file=file.name,
                reason=str(error),
            )
        ) from None
