import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rockcheck
from tests.support import MUDSTONE, project, refusal, write_ruleset

M2 = "EN1997-M2"
GSI = {"intact_strength": 35, "mi": 7, "gsi": 40}
FROM_GSI = {"cohesion": None, "friction_angle": None, "modulus": None}


def both(case, section=None, defaults=None, **tables):
    """One section as written, and in `case`: a table of its own, or a ready case's name."""
    name = case if isinstance(case, str) else "changed"
    cases = {"plain": {}} | ({} if case is name else {name: case})
    listing = {**(section or {}), "cases": ["plain", name]}
    return rockcheck.check(project(listing, defaults=defaults, case=cases, **tables)).sections


def reduced(angle):
    return math.degrees(math.atan(math.tan(math.radians(angle)) / 1.25))


def test_m2_divides_cohesion_and_the_tangent_of_the_angle():
    plain, design = both(M2)
    by_hand = {"cohesion": MUDSTONE["cohesion"] / 1.25, "friction_angle": reduced(30)}
    expected = rockcheck.check(project(by_hand)).sections[0].results["usc"]
    assert dict(design.results["usc"]) == pytest.approx(dict(expected))
    assert design.origins["friction_angle"] == f"defaults, tangent × 0.8 by case.{M2}"
    assert (plain.inputs["friction_angle"], plain.governing_case) == (30, M2)


def test_a_derived_input_takes_its_own_factor_and_not_its_sources():
    plain, design = both(M2, GSI, FROM_GSI)
    for name, divisor in {
        "intact_strength": 1.4,
        "cohesion": 1.25,
        "rock_mass_strength": 1.4,
    }.items():
        assert design.inputs[name] == pytest.approx(plain.inputs[name] / divisor)
    assert design.inputs["friction_angle"] == pytest.approx(reduced(plain.inputs["friction_angle"]))


def test_a_derived_input_with_no_factor_follows_its_sources():
    _, changed = both({"factors": {"gsi": 0.75}}, GSI, FROM_GSI)
    expected = rockcheck.check(project(GSI | {"gsi": 30}, defaults=FROM_GSI)).sections[0]
    assert dict(changed.inputs) == pytest.approx(dict(expected.inputs))


def test_a_factor_on_a_derived_input_leaves_its_source_alone():
    overburden = {"depth": 600, "unit_weight": 25}
    _, changed = both({"factors": {"in_situ_stress": 1.2}}, overburden, {"in_situ_stress": None})
    assert (changed.inputs["in_situ_stress"], changed.inputs["depth"]) == (pytest.approx(18), 600)


def test_inputs_that_derive_from_each_other_are_factored_once():
    _, changed = both({"factors": {"radius": 1.1, "span": 1.1}}, {"esr": 1})
    assert (changed.inputs["radius"], changed.inputs["span"]) == pytest.approx((2.2, 4.4))


@pytest.mark.parametrize("case", [M2, {"factors": {"cohesion": 0.8}}])
def test_a_default_that_copies_an_input_is_factored_once(case):
    _, changed = both(case, {"models": ["mohr_coulomb"]})
    assert changed.inputs["residual_cohesion"] == pytest.approx(0.8 * MUDSTONE["cohesion"])


def test_m2_reduces_every_strength_of_hoek_brown_once():
    section = {"models": ["hoek_brown"], **GSI}
    _, design = both(M2, section, FROM_GSI)
    by_hand = project(section | {"intact_strength": 25}, defaults=FROM_GSI)
    expected = rockcheck.check(by_hand).sections[0].results["hoek_brown"]
    assert dict(design.results["hoek_brown"]) == pytest.approx(dict(expected))


def test_a_factor_multiplies_a_default_and_the_cases_own_value(tmp_path):
    grout = {"grout": {"unit": "m", "description": "Grout", "default": 2}}
    rules = write_ruleset(tmp_path, {"value": "grout", "min": 1.5}, input=grout)
    case = {"cohesion": 4, "factors": {"cohesion": 0.5, "grout": "50 %"}}
    _, changed = both(case, {"rulesets": [rules], "cohesion": 3})
    assert (changed.inputs["cohesion"], changed.inputs["grout"], changed.verdict) == (2, 1, "fail")


def test_a_residual_is_capped_at_the_factored_peak():
    section = {"models": ["mohr_coulomb"], "cohesion": 3, "residual_cohesion": 2}
    _, changed = both({"factors": {"cohesion": 0.5}}, section)
    assert changed.inputs["residual_cohesion"] == 1.5
    assert changed.origins["residual_cohesion"] == "section, capped at cohesion"


def test_based_on_adds_to_a_ready_case_and_replaces_its_factor():
    _, changed = both({"based_on": M2, "support_pressure": 0.1, "factors": {"friction_angle": 0.9}})
    found = [changed.inputs[name] for name in ("support_pressure", "friction_angle", "cohesion")]
    assert found == pytest.approx([0.1, 27, MUDSTONE["cohesion"] / 1.25])


def test_a_case_swaps_the_support_whole():
    supports = {"final": {"support_pressure": 1}, "early": {"bolt_length": 2}}
    section = {"support": "final", "bolt_length": 5}
    _, early = both({"support": "early"}, section, support=supports)
    assert (early.support, early.inputs["bolt_length"], early.inputs["support_pressure"]) == (
        "early",
        2,
        0,
    )


@pytest.mark.parametrize(
    ("case", "section", "defaults", "said"),
    [
        ({"factors": {"pore_pressure": 1.2}}, {"pore_pressure": 1}, None, "reaches no model"),
        ({"factors": {"outer_radius": 0.9}}, {}, None, "reaches no model"),
        ({"factors": {"gsi": 0.9}}, {}, GSI, "reaches no model"),
        ({"factors": {"span": 1.01}}, {"span": 4, "esr": 1}, None, "does not reach radius"),
        (
            {"factors": {"gsi": 0.9, "cohesion": 0.9, "friction_angle": 0.9}},
            GSI | {"modulus": 900},
            FROM_GSI,
            "on gsi reaches no model",
        ),
        (M2, {"models": [], "esr": 1}, {"rulesets": ["usace"]}, "reaches no model"),
        ({"factors": {"poisson": 3}}, {}, None, "poisson comes out impossible"),
    ],
)
def test_a_factor_that_does_nothing_or_too_much_never_passes(case, section, defaults, said):
    _, changed = both(case, section, defaults)
    assert changed.verdict != "pass"
    assert said in " ".join(changed.problems)


@pytest.mark.parametrize(
    ("cases", "listed", "said"),
    [
        ({"wet": {}}, [], "No section lists this case"),
        ({}, ["EN1997-M3"], f'Did you mean "{M2}"'),
        ({M2: {"support_pressure": 0}}, [M2], f'write based_on = "{M2}"'),
        ({"a": {"based_on": "M2"}}, ["a"], "no ready case"),
        ({"a": {"cases": ["a"]}}, ["a"], "cannot be set here"),
        ({"a": {"factors": 0.8}}, ["a"], "not a table"),
        ({"a": {"factors": {"cohesoin": 0.8}}}, ["a"], 'Did you mean "cohesion"'),
        ({"a": {"factors": {"cohesion": -1}}}, ["a"], "is impossible"),
        ({"a": {"factors": {"cohesion": math.nan}}}, ["a"], "not a number"),
        ({"a": {"factors": {"cohesion": True}}}, ["a"], "not a number"),
        ({"a": {"factors": {"cohesion": "0.8 MPa"}}}, ["a"], "case.a.factors.cohesion"),
        ({"a": {"factors": {"rock_class": 2}}}, ["a"], "is not a number"),
        ({"a": {"factors": {"tan_cohesion": 0.8}}}, ["a"], "is not an angle"),
        ({"a": {"factors": {"friction_angle": 1, "tan_friction_angle": 1}}}, ["a"], "two factors"),
        ({"a": {"span": 9}}, ["a"], "Conflict: radius"),
    ],
)
def test_a_bad_case_is_refused(cases, listed, said):
    assert said in refusal(project({"cases": listed}, case=cases))


@settings(max_examples=12)
@given(
    st.dictionaries(
        st.sampled_from(
            [
                "intact_strength",
                "gsi",
                "hb_mb",
                "cohesion",
                "depth",
                "in_situ_stress",
                "span",
                "radius",
                "residual_cohesion",
            ]
        ),
        st.floats(0.5, 1),
        min_size=1,
    )
)
def test_no_factor_acts_twice_or_outside_its_case(factors):
    section = {**GSI, "depth": 300, "unit_weight": 25, "models": ["mohr_coulomb"]}
    defaults = {**FROM_GSI, "in_situ_stress": None}
    plain, changed = both({"factors": factors}, section, defaults)
    assert plain.inputs == rockcheck.check(project(section, defaults=defaults)).sections[0].inputs
    for name, factor in factors.items():
        if "capped" not in changed.origins[name]:
            assert changed.inputs[name] == pytest.approx(plain.inputs[name] * factor)


def test_a_ready_set_acts_on_top_of_the_cases_other_factors():
    _, factored = both({"based_on": M2, "factors": {"gsi": 0.75}}, GSI, FROM_GSI)
    _, stated = both({"based_on": M2, "gsi": 30}, GSI, FROM_GSI)
    assert dict(factored.inputs) == pytest.approx(dict(stated.inputs))
    assert (factored.problems, factored.cautions) == ((), stated.cautions)


def test_a_factor_that_replaces_one_of_a_set_is_not_compounded_with_the_rest():
    plain, design = both({"based_on": M2, "factors": {"intact_strength": 0.5}}, GSI, FROM_GSI)
    assert design.inputs["cohesion"] == pytest.approx(plain.inputs["cohesion"] / 1.25)


@pytest.mark.parametrize(
    ("factors", "section", "defaults", "said"),
    [
        ({"gsi": 0.9, "cohesion": 0.9}, GSI, FROM_GSI, "on gsi does not reach cohesion, which has"),
        ({"gsi": 0.9}, {**GSI, "modulus": 900}, FROM_GSI, "not reach modulus, which is given"),
    ],
)
def test_a_factor_that_misses_an_input_gets_a_caution(factors, section, defaults, said):
    plain, changed = both({"factors": factors}, section, defaults)
    assert [said in " ".join(one.cautions) for one in (plain, changed)] == [False, True]
