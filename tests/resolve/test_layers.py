import pytest

import rockcheck
from tests.support import project, refusal


def first(data):
    return rockcheck.check(data).sections[0]


def test_section_beats_support_beats_rock_beats_defaults():
    section = first(
        project(
            {"rock": "r", "support": "s", "radius": 4},
            rock={"r": {"radius": 3, "bolt_length": 5, "modulus": "3 GPa"}},
            support={"s": {"radius": 3.5, "bolt_length": 6}},
        )
    )
    names = ("radius", "bolt_length", "modulus", "poisson", "span", "support_pressure")
    assert [(section.inputs[name], section.origins[name]) for name in names] == [
        (4, "section"),
        (6, "support.s"),
        (3000, "rock.r"),
        (0.25, "defaults"),
        (8, "derived from radius"),
        (0, "default of usc"),
    ]


def test_models_replace_each_other_and_rulesets_add_up():
    data = project(
        {"models": ["mohr_coulomb"], "rulesets": ["usace"]},
        defaults={"rulesets": ["ground"], "rock": "r"},
        rock={"r": {"rulesets": ["bolting"], "support": "s"}},
        support={"s": {"rulesets": []}},
    )
    section = rockcheck.check(data, rulesets=["confinement"]).sections[0]
    assert (list(section.results), section.rock, section.support) == (["mohr_coulomb"], "r", "s")
    owners = {check.rule.partition("/")[0] for check in section.checks}
    assert owners == {"mohr_coulomb", "ground", "bolting", "usace", "confinement"}


def test_derivations_chain_and_fill_only_what_is_absent():
    defaults = {"radius": None, "in_situ_stress": None, "modulus": None, "unit_weight": 25}
    given = {"span": 6, "height": 8, "depth": 400, "shear_modulus": 1000}
    inputs = first(project(given, defaults=defaults)).inputs
    assert (inputs["radius"], inputs["span"], inputs["modulus"]) == (4, 6, 2500)
    assert inputs["in_situ_stress"] == pytest.approx(10)


@pytest.mark.parametrize(
    ("defaults", "section", "target"),
    [
        ({}, {"span": 12}, "radius is 2 m (defaults), but is 6 m by span (section)"),
        ({"radius": None, "span": 4}, {"radius": 3}, "span is 4 m (defaults)"),
        ({"unit_weight": 25}, {"depth": 100}, "in_situ_stress is 15 MPa (defaults)"),
        ({"intact_strength": 50, "mi": 10, "modulus": None}, {"gsi": 45}, "cohesion is"),
        ({"span": 4}, {"height": 5.8}, "radius is 2 m (defaults), but is 2.9 m"),
        (
            {"modulus": None, "shear_modulus": 8000},
            {"gsi": 20},
            "modulus is 20000 MPa (derived from shear_modulus, poisson)",
        ),
        ({"modulus": 20000, "shear_modulus": 8000}, {"gsi": 20}, "modulus is 20000 MPa (defaults)"),
        ({"install_displacement": 0.02}, {"install_distance": 1}, "install_distance would be"),
        ({"rock_class": "II"}, {"bq": 300}, "rock_class is II"),
    ],
)
def test_a_weaker_value_that_a_stronger_layer_contradicts_is_refused(defaults, section, target):
    assert f"Conflict: {target}" in refusal(project(section, defaults=defaults))


@pytest.mark.parametrize(
    ("defaults", "section"),
    [
        ({}, {"span": 4}),
        ({}, {"height": 5}),
        ({"radius": 2.05, "span": 4}, {"height": 3}),
        ({"radius": None, "height": 12}, {"span": 4}),
        ({"radius": None, "span": 4}, {"height": 12}),
        ({"install_distance": 1}, {"install_displacement": 0.02}),
        ({"modulus": None, "gsi": 20}, {"shear_modulus": 8000}),
        ({}, {"span": 12, "radius": 5.5}),
        ({"unit_weight": 25, "depth": 100}, {"in_situ_stress": 8}),
        ({"intact_strength": 50, "mi": 10, "gsi": 45}, {"in_situ_stress": 8}),
    ],
)
def test_values_that_do_not_contradict_a_stronger_layer_stand(defaults, section):
    inputs = first(project(section, defaults=defaults)).inputs
    assert {name: inputs[name] for name in section} == section


def test_inputs_that_nothing_uses_are_one_qualification_of_the_project():
    audit = rockcheck.check(project({"intact_modulus": 9000}, {"bolt_diameter": 0.025}))
    [remark] = audit.record["qualifications"]
    assert remark.parameters["names"] == "bolt_diameter, intact_modulus"
    assert not any(section.cautions for section in audit.sections)


def test_an_input_that_is_used_through_a_derivation_is_not_listed():
    data = project({"depth": 600, "unit_weight": 25}, defaults={"in_situ_stress": None})
    assert rockcheck.check(data).record["qualifications"] == ()


def test_the_default_of_one_model_does_not_reach_another():
    inputs = {"pore_pressure": 1, "softening_modulus": 500}
    section = first(project({"models": ["mohr_coulomb", "seepage"], **inputs}))
    assert section.results["mohr_coulomb"]["stable"] is True
    assert section.verdict == "incomplete"
    assert any("seepage cannot run. Add residual_cohesion" in c.message for c in section.checks)


@pytest.mark.parametrize(
    ("section", "expected"),
    [
        ({"radius": 2, "span": 12}, "radius is well under"),
        ({"depth": 2000}, "under half the weight"),
    ],
)
def test_an_input_that_the_models_pass_over_but_contradict_gets_a_caution(section, expected):
    [caution] = first(project(section)).cautions
    assert expected in caution
