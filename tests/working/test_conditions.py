"""Conditions and choices, as a basis or a manual writes them."""

import itertools
import re
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rockcheck
from rockcheck import Quantity, Step
from rockcheck._working.equations import declared_equations
from rockcheck._working.steps import check_steps
from tests.report.samples import missing_from
from tests.support import project

KNOWN = {
    "a": Quantity("", "", symbol="a"),
    "b": Quantity("", "", symbol="b"),
    "wet": Quantity("", "", kind="boolean", label="Wet"),
    "grade": Quantity("", "", kind="text", label="Grade"),
}


def declared(formula="1", when=None):
    step = Step("y", formula, symbol="y", when=when)
    return declared_equations(check_steps([step], KNOWN, {}))[0]


@pytest.mark.parametrize(
    ("condition", "said"),
    [
        ("not given(a)", "a is not given"),
        ("not (a > 1 and given(b))", "a ≤ 1 or b is not given"),
        ("given(a) and a > 0 and given(b)", "a > 0 and b is given"),
        ("given(a) or a > 0", "a is given or a > 0"),
        ("wet and not (a == 1 or b == 2)", "Wet: yes and a ≠ 1 and b ≠ 2"),
        ("not wet or a > 1 and b > 1", "Wet: no or (a > 1 and b > 1)"),
        ("given(grade) and grade in ['IV', 'V']", "Grade ∈ {IV, V}"),
        ("grade not in ['C15', 'C20']", "Grade ∉ {C15, C20}"),
    ],
)
def test_a_condition_reads_as_one_would_say_it(condition, said):
    assert declared(when=condition).text()[1] == f"where {said}"


CONDITIONS = st.recursive(
    st.sampled_from(["a < 1", "a >= b", "a == 1", "a == 2", "b != 1", "b in [0, 2]", "wet"]),
    lambda inner: st.one_of(
        st.builds("({}) {} ({})".format, inner, st.sampled_from(["and", "or"]), inner),
        st.builds("not ({})".format, inner),
    ),
    max_leaves=6,
)
PYTHON = {
    " = ": " == ", "≠": "!=", "≤": "<=", "≥": ">=", "∈": "in", "∉": "not in",
    "Wet: yes": "wet", "Wet: no": "not wet",
}  # fmt: skip


@given(CONDITIONS)
def test_what_is_said_holds_exactly_where_the_condition_does(condition):
    said = declared(when=condition).text()[1].removeprefix("where ")
    assert "not" not in said
    python = re.sub("|".join(PYTHON), lambda match: PYTHON[match[0]], said)
    for a, b, wet in itertools.product(range(3), range(3), (False, True)):
        values = {"a": a, "b": b, "wet": wet}
        assert eval(python, values) == eval(condition, values)


def test_a_choice_is_set_as_cases():
    equation = declared("1 if a < 1 else 2 * a if not given(b) else 3")
    assert equation.text() == ["y = {1, if a < 1; 2 · a, if b is not given; 3, otherwise}"]
    [line] = equation.mathml()
    assert len(ElementTree.fromstring(line[-1][-1]).findall(".//mtr")) == 3


def test_a_choice_within_a_sum_is_bracketed():
    assert declared("(1 if wet else 2) + a").text() == ["y = ({1, if Wet: yes; 2, otherwise}) + a"]
    over = declared("(1 if wet else 2) / b * a").text()
    assert over == ["y = ({1/b, if Wet: yes; 2/b, otherwise}) · a"]


@pytest.mark.parametrize("name", ["html", "pdf"])
def test_a_report_gives_parameters_and_lookups_by_their_values(name, tmp_path):
    rules = tmp_path / "firm.toml"
    rules.write_text("""
        format = 1
        [ruleset]
        id = "firm"
        [parameters]
        spare_length = "0.25 m"
        [lookup.least_length]
        by = "rock_class"
        unit = "m"
        values = { III = 2.5, IV = 2.5, V = 3.5 }
        [[rule]]
        id = "length"
        value = "bolt_length"
        min = "least_length + spare_length if bolt_length > 0 else spare_length"
        source = "Test"
    """)
    data = project({"rock_class": "V", "rulesets": [str(rules)]})
    report = rockcheck.check(data).render(name)
    shown = ["T1 + 0.25 m", "otherwise", "T1 by Rock class: 2.5 m for III, IV; 3.5 m for V."]
    shown = shown if name == "html" else []  # A reviewer gets the limit that applied.
    assert missing_from(name, report, [*shown, "3.5 m + 0.25 m = 3.75 m"]) == []
    assert missing_from(name, report, ["spare", "least length"]) == ["spare", "least length"]
