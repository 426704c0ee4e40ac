"""The expression language, through the rules that use it."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rockcheck
from rockcheck._base.problems import BadValue
from rockcheck._expressions.parse import Namespace, parse_expression
from rockcheck._expressions.types import CONDITION, Type, of_unit
from tests.support import check_of, project, refusal, write_ruleset

SITE = {"depth": 400, "unit_weight": 25, "rock_class": "IV", "in_situ_stress": None}
PARAMETERS = {"reach": "500 mm", "strain": "2 %", "angle": "45 deg", "load": "10 MPa", "n": 2.5}


def data(tmp_path, rule, **inputs):
    path = write_ruleset(tmp_path, rule, parameters=PARAMETERS)
    return project(inputs, defaults={**SITE, "rulesets": [path]})


def judged(tmp_path, rule, **inputs):
    return check_of(rockcheck.check(data(tmp_path, rule, **inputs)), "firm/r1")


@pytest.mark.parametrize(
    ("expression", "unit", "expected"),
    [
        ("unit_weight * depth", "MPa", 10),
        ("unit_weight * depth", "kPa", 10_000),
        ("radius + reach", "mm", 2500),
        ("sin(friction_angle)", "", 0.5),
        ("tan(angle + friction_angle / 2)", "", math.sqrt(3)),
        ("atan(1)", "deg", 45),
        ("sqrt(radius * depth / 2)", "m", 20),
        ("(radius ** 3) ** (1/3)", "m", 2),
        ("pi * radius ** 2", "m2", 4 * math.pi),
        ("min(radius, depth, reach)", "m", 0.5),
        ("max(0, reach - radius)", "m", 0),
        ("abs(-radius)", "m", 2),
        ("log(exp(n)) + log10(100)", "", 4.5),
        ("strain * radius", "mm", 40),
        ("reach / radius", "%", 25),
        ("radius if rock_class == 'iv' else depth", "m", 2),
        ("radius\n  + reach", "m", 2.5),
    ],
)
def test_arithmetic_is_in_coherent_units(tmp_path, expression, unit, expected):
    check = judged(tmp_path, {"value": expression, "min": 0, "unit": unit})
    assert (check.value, check.unit) == (pytest.approx(expected), unit)


@pytest.mark.parametrize(
    ("condition", "status"),
    [
        ("rock_class in ['III', 'Ⅳ']", "pass"),
        ("rock_class not in ('IV', 'V')", "fail"),
        ("0 < reach < radius <= depth", "pass"),
        ("unit_weight * depth == load", "pass"),
        ("unit_weight * depth < load", "fail"),
        ("wall_displacement / radius <= strain", "pass"),
        ("given(esr) and esr < 1", "fail"),
        ("not given(esr) or esr < 1", "pass"),
        ("esr < 1 or radius > 0", "pass"),
        ("esr < 1 and radius < 0", "fail"),
        ("given(in_situ_stress)", "pass"),
        ("given(support_pressure)", "fail"),
        ("(esr if given(esr) else 1) == 1", "pass"),
        # Unknown never reads as false, so its negation never reads as true.
        ("esr < 1", "incomplete"),
        ("not esr < 1", "incomplete"),
        ("esr != 1", "incomplete"),
        ("esr not in [1, 2]", "incomplete"),
        ("min(esr, 1) <= 1", "incomplete"),
        ("0 * esr == 0", "incomplete"),
        ("esr ** 0 == 1", "incomplete"),
        ("1 ** esr == 1", "incomplete"),
        ("(1 if esr > 1 else 2) > 0", "incomplete"),
        ("not lining_reinforced", "incomplete"),
        ("ldp != 'panet'", "incomplete"),
        ("not sqrt(-n) > 1", "incomplete"),
        ("n / 0 > 1", "incomplete"),
        ("log(0) < 1", "incomplete"),
        ("exp(n * 1000) > 1", "incomplete"),
    ],
)
def test_conditions_have_three_values(tmp_path, condition, status):
    assert judged(tmp_path, {"require": condition}).status == status


def test_only_the_name_that_decides_is_asked_for(tmp_path):
    rule = {"require": "(given(esr) and esr < 1) or block_width > reach"}
    message = judged(tmp_path, rule).message
    assert "block_width" in message
    assert "esr" not in message


@pytest.mark.parametrize(
    ("condition", "remedy"),
    [
        ("radius < cohesion", "cannot compare a length and a stress"),
        ("radius + 1 > 0", "enters as a parameter"),
        ("wall_strain < 2.5", "enters as a parameter"),
        ("wall_strain < n", "enters as a parameter"),
        ("friction_angle < 45", "enters as a parameter"),
        ("friction_angle < strain", "cannot compare an angle and a percentage"),
        ("wall_strain < 100 * reach / radius", "leave out the factor of 100"),
        ("sin(30) > 0", "takes an angle"),
        ("log(radius) > 0", "takes a plain number"),
        ("radius ** n > 0", "only to a fixed number"),
        ("n ** 999 > 0", "beyond the limit"),
        ("radius ^ 2 > 0", "write **"),
        ("radius > 0.5 m", "enters as a parameter"),
        ("radius = 0", "Write =="),
        ("radiu > 0", 'Did you mean "radius"'),
        ("rock_class == 'VII'", "one of I, II"),
        ("rock_class < 'IV'", "has no order"),
        ("radius and depth", "a condition is needed"),
        ("given(reach)", "one input or result"),
        ("radius > 0 # and\n depth < 0", "would hide"),
        ("radius.real > 0", "not allowed"),
        ("__import__('os') == 0", "is needed"),
        ("open(1) == 0", "not a function"),
        ("[x for x in (1,)] == 0", "not allowed"),
        ("(lambda: 1)() == 0", "not allowed"),
        ("1e999 > 0", "too large"),
        ("-" * 60 + "n > 0", "nested over"),
        ("n + " * 600 + "n > 0", "limit 2,000"),
        ("(" * 500 + "n" + ")" * 500 + " > 0", "not an expression"),
    ],
    ids=lambda text: text[:30],
)
def test_refused_on_loading(tmp_path, condition, remedy):
    message = refusal(data(tmp_path, {"require": condition}))
    assert 'firm.toml: rule "r1".require' in message
    assert remedy in message


TOKENS = "a b t c 0 1 2.5 1e308 + - * / ** ( ) , < <= == and or not if else in [ ] min sqrt sin given 'x' . : é"  # noqa: E501


@given(st.one_of(st.text(max_size=30), st.lists(st.sampled_from(TOKENS.split())).map(" ".join)))
def test_any_text_is_an_expression_or_is_refused(text):
    types = {"a": of_unit("m"), "b": of_unit("%"), "t": Type("text"), "c": CONDITION}
    try:
        expression = parse_expression(text, Namespace(types, {"a"}, {}))
    except BadValue as error:
        assert str(error)
    else:
        assert set(expression.names) <= set(types)


def test_nested_chains_do_not_take_exponential_time(tmp_path):
    expression = "esr"
    for _ in range(24):
        expression = f"(1 if 0 < {expression} in [1, 2, 3, 4] else 2)"
    assert "Add esr" in judged(tmp_path, {"value": expression, "max": 5}).message


@pytest.mark.parametrize(
    ("result", "status"), [("plastic_radius", "pass"), ("support_demand", "not_applicable")]
)
def test_given_tells_whether_a_listed_model_yields_a_result(tmp_path, result, status):
    rule = {"when": f"given({result})", "value": result, "min": 0}
    assert judged(tmp_path, rule).status == status
