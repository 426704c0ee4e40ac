"""Every field that holds a name follows it, when that name gives way."""

import inspect
from collections.abc import Mapping

import attrs
import pytest

from rockcheck._declare.caveat import GIVEN, Caveat
from rockcheck._declare.contributions import Function
from rockcheck._declare.model import Model, Notice
from rockcheck._declare.quantity import slots_of
from rockcheck._plugins.binding import Binding, Taken
from rockcheck._plugins.catalog import load_catalog
from rockcheck._plugins.loading import TomlFile
from rockcheck._plugins.named_fields import (
    EXPRESSION,
    FILES,
    MODEL,
    RULESET,
    bound,
    keys_of,
    name_of,
)

TAKEN = [("quantity", "rmr"), ("function", "area"), ("model", "lining"), ("ruleset", "rmr")]
BINDING = Binding.of_built_ins(Taken(*one) for one in TAKEN)
# These hold words, or the names of hazards and of a ruleset's own rules.
NO_NAMES = {"id", "hazard", "hazards", "symbol", "choices", "aliases", "headers", "proposed_for"}


@pytest.mark.parametrize(
    ("written", "spelt"),
    [
        ("rmr + rmr_2*rmr", "builtin_rmr + rmr_2*builtin_rmr"),
        ("given(rmr) and method == 'rmr'", "given(builtin_rmr) and method == 'rmr'"),
        ("area(area) > rmr(1)", "builtin_area(area) > rmr(1)"),
        ("岩性 == '砂岩'\n  and rmr > 1", "岩性 == '砂岩' and builtin_rmr > 1"),
        ("span >\n 2", "span >\n 2"),
        ("rmr >", "rmr >"),
    ],
)
def test_an_expression_is_spelt_by_what_each_name_is(written, spelt):
    assert BINDING.expression(written) == spelt


def test_a_user_who_takes_the_new_name_too_pushes_it_further():
    binding = Binding.of_built_ins([Taken("quantity", "rmr"), Taken("quantity", "builtin_rmr")])
    assert binding.name("rmr") == "builtin_builtin_rmr"
    assert binding.as_written({"rmr": 1, "builtin_builtin_rmr": 3}) == {"rmr": 3}


def test_a_new_kind_of_file_needs_only_to_say_where_its_names_are():
    holds = {
        "basis": {"id": name_of("basis")},
        "requirement": {
            "when": EXPRESSION,
            "models": MODEL,
            "rulesets": RULESET,
            "defaults": keys_of("quantity"),
        },
    }
    written = {"id": "rmr", "when": "rmr < 40", "models": ["usc", "lining"], "rulesets": ["rmr"]}
    data = {"basis": {"id": "road"}, "requirement": [{**written, "defaults": {"rmr": 5}}]}
    assert bound(BINDING, data, holds)["requirement"] == [
        {
            "id": "rmr",
            "when": "builtin_rmr < 40",
            "models": ["usc", "builtin_lining"],
            "rulesets": ["builtin_rmr"],
            "defaults": {"builtin_rmr": 5},
        }
    ]


def test_a_rule_follows_the_ruleset_that_takes_over_from_it():
    data = {"rule": [{"taken_over_by": ["rmr/bolts", "rmr"], "max": 3}]}
    assert bound(BINDING, data, FILES["rulesets"]) == {
        "rule": [{"taken_over_by": ["builtin_rmr/bolts", "rmr"], "max": 3}]
    }


def names_in(value, place):
    """Each text and parameter in a declaration, with the fields that lead to it."""
    if isinstance(value, str):
        yield value, place
    elif isinstance(value, TomlFile):
        local = {*value.data.get("parameters", ()), *value.data.get("lookup", ())}
        yield from (one for one in names_in(value.data, value.name) if one[0] not in local)
    elif isinstance(value, type):
        if place.endswith((".inputs", ".results")):
            yield from names_in(list(slots_of(value).items()), place)
    elif attrs.has(type(value)):
        for key, one in attrs.asdict(value, recurse=False).items():
            # Their functions get columns by position, or as attributes.
            unnamed = isinstance(value, Notice | Caveat | Function | Model)
            if not (unnamed and inspect.isfunction(one)):
                yield from names_in({key: one}, f"{place}.{type(value).__name__}")
    elif isinstance(value, Mapping):
        for key in value.keys() - NO_NAMES:
            yield from names_in(value[key], f"{place}.{key}")
    elif isinstance(value, list | tuple):
        for one in value:
            yield from names_in(one, place)
    elif inspect.isfunction(value):
        yield from ((n.removeprefix(GIVEN), place) for n in inspect.signature(value).parameters)


def test_no_built_in_declaration_keeps_a_name_that_has_given_way():
    catalog = load_catalog()
    taken = catalog.later_names
    names = {one.name for one in taken if one.kind == "quantity"}
    offers = [plugin.offers for plugin in catalog.giving_way(list(taken)).plugins]
    kept = {one for one in names_in(offers, "") if one[0] in names}
    assert not kept, "Add these fields to _plugins/named_fields.py"
    assert len({name for name, _ in names_in([p.offers for p in catalog.plugins], "")} & names) > 50
