import re
from xml.etree import ElementTree

import attrs
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rockcheck
from rockcheck import Derivation, Model, Quantity, Step
from rockcheck._audit.sheet import sheet_at
from rockcheck._audit.working import model_steps
from rockcheck._working.equations import declared_equations, worked_equations
from rockcheck._working.steps import check_steps, work_through
from rockcheck.testing import check_derivation, check_model
from tests.extending.kit import plugin
from tests.support import project, write_ruleset


@attrs.frozen
class Inputs:
    ring_radius = Quantity("m", "Radius", above=0, usual=(1, 9), symbol="r").field()
    ring_load = Quantity("MPa", "Load", usual=(-1, 3), symbol="p_i", shown_in="kPa").field()


@attrs.frozen
class Results:
    ring_thrust = Quantity("kN/m", "Thrust", symbol="N").field()
    ring_side = Quantity("m", "Side of a square of equal area", symbol="a").field()


def solve(given):
    thrust = 1000 * np.maximum(given.ring_load, 0) * given.ring_radius
    return Results(ring_thrust=thrust, ring_side=np.sqrt(np.pi) * given.ring_radius)


STEPS = [
    Step("area", "pi * ring_radius**2", unit="m2", symbol="A", title="Area"),
    Step("ring_thrust", "ring_load * ring_radius", when="ring_load > 0", source="Eq. 1"),
    Step("ring_thrust", "0", when="ring_load <= 0"),
    Step("ring_side", solves="ring_side**2 == area"),
]


def ring(steps=STEPS):
    return Model(
        name="ring",
        title="Ring",
        source="Test",
        inputs=Inputs,
        results=Results,
        solve=solve,
        steps=steps,
    )


def sheet(data, **offers):
    audit = rockcheck.check(data, plugins=[plugin(**offers)] if offers else [])
    return sheet_at(audit._overview, 0)


def ring_equations(steps=STEPS):
    section = {"id": "a", "models": ["ring"], "ring_radius": 2, "ring_load": 0.25}
    return sheet({"format": 1, "section": [section]}, models=[ring(steps)]).models[0].equations


def written(formula, unit="", **values):
    known = {name: Quantity("", "", symbol=name) for name in values}
    steps = check_steps([Step("y", formula, symbol="y", unit=unit)], known, {})
    columns = {name: np.array([float(value)]) for name, value in values.items()}
    return worked_equations(list(work_through(steps, columns, 1)))


def test_a_step_is_its_formula_the_numbers_and_the_result_in_the_branch_that_applied():
    area, thrust, side = ring_equations()
    assert area.text() == ["A = π · r^2 = π × (2 m)^2 = 12.566 m²"]
    assert thrust.text() == ["as p_i = 250 kPa > 0", "N = p_i · r = 250 kPa × 2 m = 500 kN/m"]
    assert (thrust.title, thrust.source) == ("Thrust", "Eq. 1")
    assert side.text() == [
        "a = 3.5449 m",
        "solves a^2 = A",
        "left side = (3.5449 m)^2 = 12.566 m²",
        "right side = 12.566 m²",
    ]
    assert side.remark == "The two sides agree to 1 part in 1,000,000,000."


def test_true_steps_conform():
    check_model(ring())


@pytest.mark.parametrize(
    ("step", "complaint"),
    [
        (Step("ring_thrust", "ring_load * ring_radius"), "where the code gives 0"),
        (Step("ring_side", "1.7724 * ring_radius"), "where the code gives"),
        (Step("ring_side", solves="ring_side == ring_radius"), "against"),
        (Step("ring_side", solves="ring_side"), "left == right"),
        (Step("ring_side", "ring_load"), "is a stress, but it is declared as a length"),
        (Step("ring_side", "ring_radios"), 'Did you mean "ring_radius"'),
        (Step("twice", "2 * ring_radius", unit="m", symbol="r"), "share the symbol r"),
        (Step("unknown"), "give it a formula"),
    ],
)
def test_a_false_or_unsound_step_does_not_conform(step, complaint):
    with pytest.raises(AssertionError, match=re.escape(complaint)):
        check_model(ring([step]))


def test_a_sheet_never_shows_a_formula_that_the_model_did_not_use():
    [wrong] = ring_equations([Step("ring_side", "2 * ring_radius")])
    assert wrong.text() == ["a = 3.5449 m"]
    assert wrong.remark.code == "step.disagrees"
    [unsound] = ring_equations([Step("ring_side", "nothing")])
    assert (unsound.text(), unsound.remark.code) == ([], "step.not-shown")


def test_a_derivation_is_held_to_its_steps_and_shown():
    def derivation(formula):
        steps = [Step("esr", formula, symbol="ESR")]
        return Derivation(
            target="esr", compute=lambda span: 2 - span / 50, source="Ours", steps=steps
        )

    true = derivation("2 - span / (50 * m)")
    check_derivation(true)
    with pytest.raises(AssertionError, match="where the code gives"):
        check_derivation(derivation("2 - span / (40 * m)"))
    last = sheet(project(), derivations=[true]).derived
    [esr] = [one for one in last if one.source == "Ours"]
    assert esr.text()[0].endswith("= 2 − (4 m)/(50 m) = 1.92")


def test_a_check_shows_why_it_applies_its_value_and_its_limit():
    [part] = [p for p in sheet(project()).checks if p.rule.id == "bolting/bolt-length"]
    assert part.equation.text() == [
        "applies, as L_b = 3.5 m > 0",
        "L_b = 3.5 m ≥ R_p − r + anchorage = 2.8284 m − 2 m + 0.5 m = 1.3284 m",
    ]


@pytest.mark.parametrize(
    ("rule", "line"),
    [
        ({"value": "radius", "min": 3}, "r = 2 m < 3 m"),
        ({"value": "radius", "max": 1}, "r = 2 m > 1 m"),
        ({"value": "radius", "min": 1, "max": 3}, "1 m ≤ r = 2 m ≤ 3 m"),
        ({"value": "radius", "min": 1, "max": 1.5}, "r = 2 m ≥ 1 m | 2 m > 1.5 m"),
        ({"require": "radius == 0 or not given(esr)"}, "ESR is not given"),
        ({"require": "radius > 0 and poisson > 0.4"}, "ν = 0.25 ≤ 0.4"),
    ],
)
def test_a_check_states_only_what_is_true(rule, line, tmp_path):
    data = project({"poisson": 0.25}, defaults={"rulesets": [write_ruleset(tmp_path, rule)]})
    assert " | ".join(sheet(data).checks[-1].equation.text()) == line


def test_a_fact_is_stated_once_and_the_power_of_a_function_is_bracketed():
    known = {"a": Quantity("", "", symbol="a")}
    steps = [Step(name, "exp(a) ** 2", when="a > 0", symbol=name) for name in "yz"]
    worked = work_through(check_steps(steps, known, {}), {"a": np.array([1.0])}, 1)
    first, second = (one.text() for one in worked_equations(list(worked)))
    assert first == ["as a = 1 > 0", "y = (exp(a))^2 = (exp(1))^2 = 7.3891"]
    assert len(second) == 1


@pytest.mark.parametrize(
    ("formula", "unit", "line"),
    [
        ("a / b * b / a", "", "y = a/b · b/a = 2/4 × 4/2 = 1"),
        ("tan(atan(a)) ** 2", "", "y = tan²(arctan(a)) = tan²(arctan(2)) = 4"),
        ("0", "kPa", "y = 0 kPa"),
        ("a * 3", "", "y = a × 3 = 2 × 3 = 6"),
        ("abs(a)", "", "y = |a| = 2"),
        ("a * b + (1 if not given(a) else 0)", "", "y = a · b = 2 × 4 = 8"),
    ],
)
def test_a_formula_is_set_as_an_engineer_writes_it(formula, unit, line):
    [equation] = written(formula, unit, a=2, b=4)
    assert equation.text() == [line]


@pytest.mark.parametrize(("unit", "numbers"), [("m", "2"), ("mm", "(2 m)/mm")])
def test_a_unit_cancels_only_against_itself(unit, numbers):
    [equation] = ring_equations([Step("twice", f"2 * (ring_radius / {unit})", symbol="y")])
    assert equation.text()[0].split(" = ")[2] == f"2 × {numbers}"


def test_only_the_choice_that_applied_is_shown():
    [equation] = written("1 if a < 1 else 2 * a if a < 5 else 3", a=4)
    assert equation.text() == ["as a = 4 ≥ 1; a = 4 < 5", "y = 2 · a = 2 × 4 = 8"]


def test_the_manual_has_every_branch():
    texts = [one.text() for one in declared_equations(model_steps(ring()))]
    assert texts[1:3] == [["N = p_i · r", "where p_i > 0"], ["N = 0", "where p_i ≤ 0"]]


FORMULAS = st.recursive(
    st.sampled_from(["a", "b", "c", "2", "-3"]),
    lambda inner: st.one_of(
        st.builds("({}) {} ({})".format, inner, st.sampled_from("+-*/"), inner),
        st.builds("-({})".format, inner),
        st.builds("({}) ** 2".format, inner),
    ),
    max_leaves=7,
)


@given(FORMULAS)
def test_the_printed_numbers_recompute_to_the_printed_result(formula):
    values = {"a": -1.5, "b": 7, "c": 2e-5}
    for equation in written(formula, **values):
        terms = equation.text()[0].split(" = ")[1:][-2:]
        python = [term.replace("−", "-").replace("×", "*").replace("^", "**") for term in terms]
        assert eval(python[0], values) == pytest.approx(eval(python[-1]), rel=1e-4, abs=1e-12)


def test_users_text_stays_text_in_mathml_and_typst():
    typst = pytest.importorskip("typst")
    nasty = '<b>&"$#panic("x")\\'
    known = {"name": Quantity("", "", kind="text", symbol="<" + nasty)}
    steps = check_steps([Step("y", "sqrt(abs(-2 / 3)) ** 2", when="name != 'x'")], known, {})
    [equation] = worked_equations(list(work_through(steps, {"name": np.array([nasty], object)}, 1)))
    pieces = [
        ElementTree.fromstring(x) for line in equation.mathml() for piece in line for x in piece
    ]
    assert "".join("".join(piece.itertext()) for piece in pieces).count(nasty) == 2
    source = " ".join(f"${''.join(piece)}$" for line in equation.typst() for piece in line)
    assert typst.compile(source.encode()).startswith(b"%PDF")
