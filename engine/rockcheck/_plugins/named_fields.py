"""Which fields of each declaration, and which keys of a plugin's files, hold names.

This is all that a new kind of contribution needs, for its names to give way to a user's.
"""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import attrs

from rockcheck._declare.caveat import Caveat
from rockcheck._declare.contributions import Criterion, Derivation, Function, Hazard, ReportFormat
from rockcheck._declare.measurement import Measurement
from rockcheck._declare.model import Condition, Model, ModelFamily, Notice
from rockcheck._declare.quantity import Quantity, Slot
from rockcheck._declare.safeguards import Assumption, Grading, Load
from rockcheck._declare.step import Step
from rockcheck._declare.stock import Stock
from rockcheck._declare.table import Table
from rockcheck._plugins.binding import Binding

# How to bind a value: a function, or for a table how to bind each of its keys.
Holds: TypeAlias = Callable[[Binding, Any], Any] | Mapping[str, "Holds"]
EVERY_KEY = "*"


def bound(binding: Binding, value: Any, holds: Holds | None = None) -> Any:
    """A declaration, or a value that `holds` names, under the names of `binding`."""
    if isinstance(value, list | tuple):
        return type(value)(bound(binding, one, holds) for one in value)
    if value is None or isinstance(value, int | float):  # A limit may be a plain number.
        return value
    if callable(holds):
        return holds(binding, value)
    if holds is not None:
        return {
            key: bound(binding, one, how) if (how := holds.get(key, holds.get(EVERY_KEY))) else one
            for key, one in value.items()
        }
    fields = next((DECLARATIONS[cls] for cls in type(value).__mro__ if cls in DECLARATIONS), {})
    written = {key: getattr(value, key) for key in fields if hasattr(value, key)}
    changed = bound(binding, written, fields)
    return value if changed == written else attrs.evolve(value, **changed)


def name_of(kind: str) -> Holds:
    return lambda binding, name: binding.name(name, kind)


def keys_of(kind: str, values: Holds | None = None) -> Holds:
    """A table whose keys are names."""
    return lambda binding, table: {
        binding.name(name, kind): bound(binding, one, values) for name, one in table.items()
    }


def _rule_id(binding: Binding, rule: str) -> str:
    ruleset, slash, own_id = rule.rpartition("/")
    return binding.name(ruleset, "ruleset") + slash + own_id


def _requirement_id(binding: Binding, requirement: str) -> str:
    basis, slash, own_id = requirement.rpartition("/")
    return binding.name(basis, "basis") + slash + own_id


QUANTITY, MODEL, RULESET = name_of("quantity"), name_of("model"), name_of("ruleset")
EXPRESSION, PARAMETERS, READER = Binding.expression, Binding.parameters, Binding.reader
_RULE = dict.fromkeys(("when", "require", "value", "min", "max"), EXPRESSION)

# `bound` marks a field that holds other declarations. Hazards never give way: all share them.
DECLARATIONS: dict[type, Mapping[str, Holds]] = {
    Quantity: {
        "never_above": QUANTITY,
        "yields_to": QUANTITY,
        "notations": Binding.template,
        "table": bound,
    },
    Slot: {"quantity": bound, "default_from": QUANTITY},
    Table: {"figure": READER, "defaults_from": {EVERY_KEY: QUANTITY}},
    Model: {
        "name": MODEL,
        "conditions": bound,
        "invalid": bound,
        "cautions": bound,
        "steps": bound,
        "explain": READER,
    },
    ModelFamily: {"name": MODEL, "selector": QUANTITY, "selector_quantity": bound},
    Condition: _RULE,
    Notice: {"needs": QUANTITY},
    Step: {"name": QUANTITY, **dict.fromkeys(("formula", "solves", "when"), EXPRESSION)},
    Derivation: {"target": QUANTITY, "compute": PARAMETERS, "context": QUANTITY, "steps": bound},
    Caveat: {"needs": QUANTITY, "about": QUANTITY, "on": MODEL},
    Load: {"input": QUANTITY, "when": PARAMETERS, "answered": {EVERY_KEY: PARAMETERS}},
    Assumption: {"input": QUANTITY, "bound": PARAMETERS, "cautious": PARAMETERS},
    Grading: {"input": QUANTITY, "grade": PARAMETERS},
    Measurement: {"input": QUANTITY, "indices": QUANTITY, "bound": PARAMETERS},
    Criterion: {"ruleset": RULESET, "check": PARAMETERS},
    Hazard: {"inputs": QUANTITY, "driven_by": QUANTITY},
    Stock: {"options": {EVERY_KEY: keys_of("quantity")}, "weight": PARAMETERS},
    Function: {"name": name_of("function")},
    ReportFormat: {"name": name_of("format"), "extension": name_of("extension")},
}

# By the hook that offers them.
FILES: dict[str, Mapping[str, Holds]] = {
    "rulesets": {
        "ruleset": {"id": RULESET},
        "input": keys_of("quantity"),
        "lookup": {EVERY_KEY: {"by": QUANTITY}},
        "rule": {**_RULE, "taken_over_by": _rule_id, "except_models": MODEL},
        "qualification": _RULE,
        "profile": dict.fromkeys(("value", "max"), EXPRESSION),
    },
    "bases": {
        "basis": {
            **dict.fromkeys(("id", "extend"), name_of("basis")),
            "elsewhere": _requirement_id,
            "terms": {EVERY_KEY: EXPRESSION},
        },
        "input": keys_of("quantity"),
        "question": keys_of("quantity"),
        "case": {EVERY_KEY: keys_of("quantity")},
        "requirement": {
            "replaces": _requirement_id,
            "when": EXPRESSION,
            "needs": QUANTITY,
            "loads": QUANTITY,
            "models": MODEL,
            "rulesets": RULESET,
            "defaults": keys_of("quantity"),
        },
    },
    "cases": {"case": keys_of("case", {"divisors": keys_of("quantity")})},
}
# The tables of a file whose keys hide built-in names, in that file alone.
LOCAL_NAMES = ("parameters", "lookup")
