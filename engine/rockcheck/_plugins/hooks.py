"""The hooks. None takes an argument, and each returns what its plugin contributes."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

import pluggy

# The command line uses a hook too, and --help must not wait for NumPy.
if TYPE_CHECKING:
    from importlib.resources.abc import Traversable

    import click

    from rockcheck._declare.caveat import Caveat
    from rockcheck._declare.contributions import (
        Criterion,
        Derivation,
        Function,
        Hazard,
        ReportFormat,
    )
    from rockcheck._declare.figure import Figure, ResultTable
    from rockcheck._declare.measurement import Measurement
    from rockcheck._declare.model import Model, ModelFamily
    from rockcheck._declare.quantity import Quantity
    from rockcheck._declare.safeguards import Safeguard
    from rockcheck._declare.stock import Stock


PROJECT_NAME = "rockcheck"
hookimpl = pluggy.HookimplMarker(PROJECT_NAME)
_hookspec = pluggy.HookspecMarker(PROJECT_NAME)

FigureMaker: TypeAlias = (
    "Callable[[Model[Any, Any], Mapping[str, Any]], Figure | ResultTable | None]"
)


@_hookspec
def rockcheck_models() -> Iterable[Model[Any, Any] | ModelFamily]:
    """Models, for a section's `models`."""
    return ()


@_hookspec
def rockcheck_inputs() -> Mapping[str, Quantity]:
    """Inputs that no model takes, but derivations, criteria or rules do."""
    return {}


@_hookspec
def rockcheck_derivations() -> Iterable[Derivation]:
    """Ways to compute an input from others."""
    return ()


@_hookspec
def rockcheck_caveats() -> Iterable[Caveat]:
    """Limits, doubts and assumptions that leave a section's numbers as they are."""
    return ()


@_hookspec
def rockcheck_safeguards() -> Iterable[Safeguard | Measurement]:
    """Which inputs are loads, assumptions or measurements, and which describe the same thing."""
    return ()


@_hookspec
def rockcheck_criteria() -> Iterable[Criterion]:
    """Rules written in Python."""
    return ()


@_hookspec
def rockcheck_hazards() -> Iterable[Hazard]:
    """Hazards, which rules name and `must_cover` lists."""
    return ()


@_hookspec
def rockcheck_rulesets() -> Iterable[Traversable]:
    """Ruleset files, which projects then list by id."""
    return ()


@_hookspec
def rockcheck_bases() -> Iterable[Traversable]:
    """Design basis files, which projects then name by id."""
    return ()


@_hookspec
def rockcheck_cases() -> Iterable[Traversable]:
    """TOML files of ready design cases."""
    return ()


@_hookspec
def rockcheck_functions() -> Iterable[Function]:
    """Functions for expressions."""
    return ()


@_hookspec
def rockcheck_stocks() -> Iterable[Stock]:
    """Sizes that are sold, for `size`."""
    return ()


@_hookspec
def rockcheck_figures() -> Iterable[FigureMaker]:
    """Functions that get a model and one section's values, and may return a plot or a table."""
    return ()


@_hookspec
def rockcheck_report_formats() -> Iterable[ReportFormat]:
    """Report formats, for `--format` and `-o`."""
    return ()


@_hookspec
def rockcheck_translations() -> Iterable[Traversable]:
    """Catalogues of the plugin's texts, each named after its language: zh.po."""
    return ()


@_hookspec
def rockcheck_commands() -> Iterable[click.Command]:
    """Commands for the command line. Each returns its exit code."""
    return ()


def commands_of(module: object) -> list[click.Command]:
    """Asks for a plugin's commands alone: the command line needs them before all else."""
    manager = pluggy.PluginManager(PROJECT_NAME)
    manager.add_hookspecs(sys.modules[__name__])
    manager.register(module)
    return [command for answer in manager.hook.rockcheck_commands() for command in answer]
