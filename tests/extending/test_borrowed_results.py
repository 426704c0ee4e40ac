"""A plugin's input with the name and unit of a built-in result, of whichever release."""

import attrs
import pytest

import rockcheck
from rockcheck import Derivation, Model, Quantity
from tests.extending.kit import plugin
from tests.lining.support import project_of
from tests.support import check_of, write_ruleset

LISTED = {"models": ["rock_load", "lining", "jtg_concrete", "doubling"]}
THRUST = Quantity("kN/m", "Thrust at the crown")
[PLAIN] = rockcheck.check(project_of({})).sections
CROWN_THRUST = PLAIN.results["lining"]["crown_thrust"]


def doubling(field, name="crown_thrust", gives="doubled", unit="kN/m"):
    inputs = attrs.make_class("Inputs", {name: field}, frozen=True)
    results = attrs.make_class("Results", {gives: Quantity(unit, "Twice it").field()}, frozen=True)
    return Model(
        name="doubling",
        title="Doubling",
        source="Test",
        inputs=inputs,
        results=results,
        solve=lambda given: results(**{gives: 2 * getattr(given, name)}),
    )


def audit_of(model, *sections, rulesets=(), **offers):
    firm = plugin(models=[model], **offers)
    return rockcheck.check(project_of(*sections), plugins=[firm], rulesets=rulesets)


def doubled(section):
    return section.results["doubling"]["doubled"]


@pytest.mark.parametrize("options", [{}, {"optional": True}, {"from_model": True}])
def test_the_built_in_result_fills_it_and_keeps_its_name(options):
    audit = audit_of(doubling(THRUST.field(**options)), LISTED)
    [section] = audit.sections
    assert (section.verdict, doubled(section)) == ("pass", 2 * CROWN_THRUST)
    assert section.results["lining"] == PLAIN.results["lining"]
    assert not [one for one in audit.record["qualifications"] if "builtin_" in one]


def test_a_result_that_is_a_built_in_input_too_fills_it():
    model = doubling(Quantity("MPa", "Load").field(), "vertical_load")
    [section] = audit_of(model, LISTED).sections
    assert doubled(section) == 2 * PLAIN.results["rock_load"]["vertical_load"]


def test_with_no_model_to_fill_it_the_section_is_told_which_to_list():
    [section] = audit_of(doubling(THRUST.field()), {"models": ["doubling"]}).sections
    assert section.verdict == "incomplete"
    assert any("models: lining" in one.message for one in section.checks)


@pytest.mark.parametrize(
    ("field", "given", "offers"),
    [
        (THRUST.field(), {"crown_thrust": 7}, {}),
        (THRUST.field(default=7), {}, {}),
        (Quantity("kN", "In another unit").field(), {"crown_thrust": 7}, {}),
        (
            THRUST.field(),
            {},
            {"derivations": [Derivation(target="crown_thrust", compute=lambda: 7, source="Ours")]},
        ),
    ],
)
def test_an_input_with_a_value_of_its_own_stays_the_plugins(field, given, offers):
    [section] = audit_of(doubling(field), LISTED | given, **offers).sections
    assert (section.verdict, doubled(section)) == ("pass", 14)
    assert section.results["lining"]["builtin_crown_thrust"] == CROWN_THRUST


def test_a_plugins_own_load_does_not_reach_the_lining():
    model = doubling(Quantity("MPa", "Load").field(), "vertical_load")
    [section] = audit_of(model, LISTED | {"vertical_load": -3}).sections
    assert (section.verdict, doubled(section)) == ("pass", -6)
    assert section.results["lining"] == PLAIN.results["lining"]


def test_one_section_may_give_it_and_another_have_it_filled():
    given, filled = audit_of(
        doubling(THRUST.field()), LISTED | {"crown_thrust": 7}, LISTED
    ).sections
    assert (doubled(given), doubled(filled)) == (14, 2 * CROWN_THRUST)
    assert given.results["jtg_concrete"] == PLAIN.results["jtg_concrete"]


def test_a_project_that_does_not_list_the_model_keeps_the_names_of_its_earlier_reports():
    [section] = audit_of(doubling(THRUST.field()), {}).sections
    assert section.results["lining"]["builtin_crown_thrust"] == CROWN_THRUST


def test_a_ruleset_that_knows_the_result_by_its_other_name_still_opens(tmp_path):
    ruleset = write_ruleset(tmp_path, {"value": "builtin_crown_thrust", "min": 0})
    audit = audit_of(doubling(THRUST.field()), LISTED, rulesets=[ruleset])
    assert check_of(audit, "firm/r1").value == CROWN_THRUST


def test_a_model_that_would_feed_the_lining_in_turn_keeps_its_own_input():
    model = doubling(THRUST.field(), gives="lining_thickness", unit="m")
    assert audit_of(model, {}).verdict == "pass"
