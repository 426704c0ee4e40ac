"""A plugin's function asks for columns by the names of its parameters."""

import inspect
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

# An audit asks for the signature of each derivation many times over.
_signature = lru_cache(maxsize=1024)(inspect.signature)


def parameter_names(function: Callable[..., Any]) -> tuple[str, ...]:
    return tuple(p.name for p in _parameters(function))


def parameter_defaults(function: Callable[..., Any]) -> dict[str, Any]:
    return {p.name: p.default for p in _parameters(function) if p.default is not p.empty}


def required_parameters(function: Callable[..., Any]) -> list[str]:
    return [p.name for p in _parameters(function) if p.default is p.empty]


def _parameters(function: Callable[..., Any]) -> Iterable[inspect.Parameter]:
    try:
        return _signature(function).parameters.values()
    except TypeError:  # A callable object need not be hashable.
        return inspect.signature(function).parameters.values()
