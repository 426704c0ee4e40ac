"""The names in a load, an assumption or a grading."""

import inspect
from types import SimpleNamespace

import pytest

from rockcheck import Quantity, hookimpl
from rockcheck._declare.safeguards import Assumption, Grading, Load
from rockcheck._plugins.catalog import load_catalog
from rockcheck_plugins.vocabulary import OVERBURDEN


def plugin(*safeguards, **inputs):
    return SimpleNamespace(
        rockcheck_safeguards=hookimpl(lambda: safeguards), rockcheck_inputs=hookimpl(lambda: inputs)
    )


def own_safeguards(catalog):
    return [one for one, owner in catalog.safeguards if not owner.built_in]


@pytest.mark.parametrize(
    "safeguard",
    [
        Load(input="dept", hazards=("water",)),
        Load(input="plastic_radius", hazards=("water",)),
        Load(input="depth", hazards=("watr",)),
        Load(input="depth", hazards=("water",), when=lambda given_spam: given_spam),
        Load(input="depth", hazards=("water",), answered={"watr": lambda span: span > 0}),
        Load(input="depth", hazards=("water",), answered={"water": lambda spam: spam > 0}),
        Assumption(input="esr", advice="", flatters="low", bound=lambda spam: spam),
        Assumption(input="esr", advice="", cautious=lambda node_x: node_x),
        Assumption(input="esr", advice="", hazards=("watr",)),
        Grading(input="gsi", scale="rock", grade=lambda gis: gis),
    ],
)
def test_an_unknown_name_is_a_fault(safeguard):
    catalog = load_catalog([plugin(safeguard)])
    assert [fault.code for fault in catalog.faults] == ["safeguard.unknown-name"]
    assert own_safeguards(catalog) == []


def test_a_safeguard_follows_the_built_in_input_that_gives_way():
    def when(overburden, given_overburden, span):
        return overburden, given_overburden, span

    load = Load(input="overburden", hazards=("water",), when=when, answered={"water": when})
    firm = plugin(Load(input="overburden", hazards=("water",)), overburden=Quantity("kPa", "Ours"))
    catalog = load_catalog([plugin(load, overburden=OVERBURDEN), firm])
    assert not catalog.faults
    shared, own = own_safeguards(catalog)
    assert (shared.input, own.input) == ("builtin_overburden", "overburden")
    for function in (shared.when, shared.answered["water"]):
        names = list(inspect.signature(function).parameters)
        assert names == ["builtin_overburden", "given_builtin_overburden", "span"]
        assert (
            function(1, 2, 3) == function(**dict(zip(names, [1, 2, 3], strict=True))) == (1, 2, 3)
        )
