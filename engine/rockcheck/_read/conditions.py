"""A model's own conditions, compiled as rules."""

from typing import Any

import attrs

from rockcheck._base.language import label
from rockcheck._base.problems import Place
from rockcheck._declare.model import Condition, Model
from rockcheck._declare.quantity import slots_of
from rockcheck._expressions.parse import Namespace
from rockcheck._expressions.types import of_quantity
from rockcheck._plugins.catalog import Catalog
from rockcheck._read.rules import Rule, RuleTable, check_hazard, compile_rule

RUN = "run"
_EQUILIBRIUM = Condition(
    "equilibrium",
    label("The ground reaches equilibrium"),
    require="stable",
    advice=label("The ground collapses: add support, or improve or drain the ground."),
)


def compile_conditions(model: Model[Any, Any], catalog: Catalog, root: Place) -> tuple[Rule, ...]:
    inputs, results = slots_of(model.inputs), slots_of(model.results)
    slots = {n: slot for n, slot in (inputs | results).items() if slot.quantity.kind != "curve"}
    conditions = list(model.conditions)
    if "stable" in results and not any(c.require == "stable" for c in conditions):
        conditions.insert(0, _EQUILIBRIUM)
    types = {name: of_quantity(slot.quantity) for name, slot in slots.items()}
    units = {name: slot.quantity.unit for name, slot in slots.items()}
    namespace = Namespace(types, inputs, catalog.functions)
    rules = []
    for condition in conditions:
        keys = attrs.asdict(condition)
        keys["severity"] = "incomplete" if keys.pop("screen") else "fail"
        table = RuleTable(**keys, source=model.source, basis="literature")
        place = root.at(label("condition {model}/{id}", model=model.name, id=condition.id))
        if condition.hazard:
            check_hazard(condition.hazard, catalog, place.at("hazard"))
        rule = compile_rule(model.name, table, namespace, units, place)
        if rule:
            rules.append(attrs.evolve(rule, own=True))
    return tuple(rules)
