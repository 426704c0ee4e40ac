"""One meaning for each name, and usual ranges that tell a slip from a real value."""

import attrs
import pytest

from rockcheck import Quantity
from rockcheck_plugins import vocabulary
from tests.plugins import cases
from tests.plugins.support import MODELS


def declared(side):
    fields = (field for model in MODELS.values() for field in attrs.fields(getattr(model, side)))
    return [(field.name, Quantity.of(field)) for field in fields]


INPUTS = [*declared("inputs"), *vocabulary.rockcheck_inputs().items()]


def is_usual(name, value):
    usual = dict(INPUTS)[name].usual
    return usual is None or value == 0 or usual[0] <= value <= usual[1]


def test_a_name_has_one_meaning():
    results = declared("results")
    assert not dict(INPUTS).keys() & dict(results).keys()
    known = dict([*INPUTS, *results])
    assert all(known[name] == quantity for name, quantity in [*INPUTS, *results])


def test_a_constant_is_named_after_its_quantity():
    known = dict([*INPUTS, *declared("results")])
    assert all(known[name.lower()] is getattr(vocabulary, name) for name in vocabulary.__all__)


def test_every_number_has_a_possible_range():
    numbers = (quantity for _, quantity in INPUTS if quantity.kind == "number")
    assert all(q.above is not None or q.at_least is not None for q in numbers)


@pytest.mark.parametrize(
    "section",
    [
        *(cases.XU_YU, cases.ROADWAY, cases.SOFT, cases.LINED, cases.XIANGAN, cases.ITASCA),
        cases.TUTORIAL | cases.TUTORIAL_BOLTS,
        {"modulus": 100, "friction_angle": 70, "poisson": 0.48, "unit_weight": 18},
    ],
)
def test_real_values_are_usual(section):
    assert [name for name, value in section.items() if not is_usual(name, value)] == []


@pytest.mark.parametrize(
    ("name", "typed", "slip"),
    [
        ("modulus", 2, "GPa"),
        ("modulus", 60, "GPa"),
        ("lining_modulus", 30, "GPa"),
        ("cohesion", 50, "kPa"),
        ("support_pressure", 200, "kPa"),
        ("shotcrete_thickness", 50, "mm"),
        ("lining_thickness", 400, "mm"),
        ("lining_gap", 1, "mm"),
        ("unit_weight", 0.027, "MN/m3"),
        ("friction_angle", 0.52, "rad"),
        ("bolt_capacity", 150, "kN"),
    ],
)
def test_slips_are_not(name, typed, slip):
    assert not is_usual(name, typed)
    assert dict(INPUTS)[name].slip == slip


def test_every_usual_value_is_credible():
    ranges = [(q.credible, q.usual) for _, q in INPUTS if q.credible]
    assert ranges and all(wide[0] < usual[0] < usual[1] < wide[1] for wide, usual in ranges)
