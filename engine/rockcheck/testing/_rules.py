"""Judging one rule on values that a test states."""

import os
from collections.abc import Iterable, Mapping
from types import SimpleNamespace
from typing import Any

import attrs

from rockcheck._audit.section import Check
from rockcheck._base.language import Message, joined, label
from rockcheck._base.wording import suggestion
from rockcheck._declare.model import Model
from rockcheck._declare.quantity import Quantity
from rockcheck._pipeline import check
from rockcheck._plugins.catalog import load_catalog
from rockcheck._plugins.hooks import hookimpl
from rockcheck._read.files import FORMAT
from rockcheck._read.values import parse_number

_STAND_IN = "stated"


def check_rule(
    rule: str,
    values: Mapping[str, Any] | None = None,
    /,
    *,
    ruleset: str | os.PathLike[str] | None = None,
    parameters: Mapping[str, Any] | None = None,
    plugins: Iterable[object] = (),
    **named: Any,
) -> Check:
    """The check that `rule` makes of one section, as in `check_rule("a/b", radius=2).status`.

    Values are inputs and results, written as in a project; no model is run for a result that is
    stated. `ruleset` is the file, unless it is installed. `parameters` overrides its parameters.
    """
    plugins = list(plugins)
    catalog = load_catalog(plugins)
    if catalog.faults:
        raise AssertionError(joined(catalog.faults))
    section = {"id": "test", **(values or {}), **named}
    results = {n: (q, section.pop(n)) for n, q in catalog.results.items() if n in section}
    if results:
        section["models"] = [_STAND_IN]
        plugins.append(_stand_in(results))
    ruleset_id = rule.partition("/")[0]
    project: dict[str, Any] = {"format": FORMAT, "section": [section]}
    if parameters:
        project["parameters"] = {ruleset_id: parameters}
    checks = check(project, rulesets=[ruleset or ruleset_id], plugins=plugins).sections[0].checks
    found = [one for one in checks if one.rule == rule]
    if len(found) != 1:
        known = {one.rule for one in checks}
        hint = label("List one model.") if found else suggestion(rule, known)
        message = Message(
            "conform.not-one-check",
            "{rule} made {count} checks, not one. {hint}",
            rule=rule,
            count=len(found),
            hint=hint,
        )
        raise AssertionError(message)
    return found[0]


def _stand_in(results: Mapping[str, tuple[Quantity, Any]]) -> object:
    """A plugin with a model that takes nothing and gives the stated results."""
    fields = {name: quantity.field(optional=True) for name, (quantity, _) in results.items()}
    stated = {
        name: parse_number(raw, q.unit) if q.kind == "number" and isinstance(raw, str) else raw
        for name, (q, raw) in results.items()
    }
    results_class = attrs.make_class("Stated", fields)
    model: Model[Any, Any] = Model(
        name=_STAND_IN,
        title="Results stated by a test",
        source="A test",
        inputs=attrs.make_class("Nothing", {}),
        results=results_class,
        solve=lambda _: results_class(**stated),
    )
    return SimpleNamespace(rockcheck_models=hookimpl(lambda: [model]))
