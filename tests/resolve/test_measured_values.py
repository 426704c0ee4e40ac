"""A measured value in a weaker layer, beside an index that a stronger layer has logged."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rockcheck
from rockcheck import Derivation, Measurement, Quantity
from tests.extending.kit import plugin
from tests.support import project, refusal

WINS, TOO_KIND = "conflict.measured-wins", "conflict.kinder-than-logged"
DIFFER = "conflict.values-differ"
ROCK = {
    **dict.fromkeys(("cohesion", "friction_angle", "modulus")),
    "intact_strength": 100,
    "mi": 20,
    "in_situ_stress": 6,
    "rulesets": ["ground"],
}
# Each is that of a GSI of about 60.
MEASURED = {
    "modulus": ("usc", 20_000),
    "cohesion": ("usc", 2.0),
    "friction_angle": ("usc", 54),
    "hb_mb": ("hoek_brown", 4.8),
    "hb_s": ("hoek_brown", 0.012),
    "hb_a": ("hoek_brown", 0.5),
    "rock_mass_strength": ("softening", 30),
}
FAIR = [{"rmr": 58}, {"q_value": 3}, {"rqd": 70, "jn": 12, "jr": 1.5, "ja": 3}]
FAULT_ZONE = [{"rmr": 25}, {"rmr": 12}, {"q_value": 0.01}, {"rqd": 10, "jn": 20, "jr": 1, "ja": 12}]


def section(logged, plugins=(), case=None, **measured):
    data = project(logged, defaults=ROCK | measured, case=case or {})
    return rockcheck.check(data, plugins=plugins).sections[0]


def conflicts(texts):
    codes = (getattr(text, "code", "") for text in texts)
    return [code for code in codes if code.startswith("conflict.")]


@pytest.mark.parametrize("logged", FAIR)
@pytest.mark.parametrize("name", MEASURED)
def test_a_measured_value_beats_the_estimate_from_a_log(name, logged):
    model, value = MEASURED[name]
    found = section({**logged, "models": [model]}, **{name: value})
    beside = section({**logged, "models": [model], name: value})
    assert (conflicts(found.problems), conflicts(found.qualifications)) == ([], [WINS])
    assert (found.verdict, found.inputs[name]) == (beside.verdict, value)
    assert found.results == beside.results and not conflicts(beside.qualifications)


@pytest.mark.parametrize("logged", FAULT_ZONE)
@pytest.mark.parametrize("name", MEASURED)
def test_a_default_of_good_rock_does_not_beat_a_fault_zone(name, logged):
    model, value = MEASURED[name]
    found = section({**logged, "models": [model]}, **{name: value})
    assert conflicts(found.problems) in ([DIFFER], [TOO_KIND])
    assert found.verdict != "pass" and not conflicts(found.qualifications)


@settings(max_examples=15, deadline=None, derandomize=True)
@given(rmr=st.floats(5, 80), share=st.sampled_from([0.2, 0.99, 1.01, 1.5]))
def test_a_modulus_wins_up_to_that_of_a_gsi_20_higher(rmr, share):
    most = 100_000 / (1 + math.exp((75 - (rmr - 5 + 20)) / 11))
    found = section({"rmr": rmr}, modulus=share * most, cohesion=0.01, friction_angle=10)
    assert bool(conflicts(found.problems)) == (share > 1)


def test_a_log_too_poor_for_a_gsi_says_what_it_supports():
    found = section({"rmr": 15}, modulus=20_000, cohesion=0.3, friction_angle=30)
    [problem] = found.problems
    assert (found.verdict, problem.code) == ("incomplete", TOO_KIND)
    assert problem.parameters["bound"].startswith("164")  # 100 GPa / (1 + exp(45/11))


def test_a_weaker_gsi_does_not_hide_the_log():
    found = section({"q_value": 0.01}, gsi=65, modulus=20_000, cohesion=2, friction_angle=50)
    too_kind = {one.parameters["target"] for one in found.problems if one.code == TOO_KIND}
    assert too_kind == {"modulus", "cohesion", "friction_angle"}


def test_a_modulus_from_a_measured_shear_modulus_wins_too():
    found = section({"rmr": 58}, shear_modulus=8000)
    assert (found.verdict, found.inputs["modulus"]) == ("pass", 20_000)
    assert conflicts(found.qualifications) == [WINS]


def test_a_sections_own_measurement_is_still_a_conflict():
    found = section({"rmr": 58, "hb_s": 0.0001}, cohesion=2)
    assert conflicts(found.problems) == [DIFFER]
    for own, weaker in (
        ({"shear_modulus": 2000}, {"modulus": 20_000}),
        ({"cohesion": 0.5, "friction_angle": 30}, {"rock_mass_strength": 30}),
    ):
        assert "Conflict" in refusal(project({"rmr": 58, **own}, defaults=ROCK | weaker))


def test_the_log_of_a_design_case_is_not_overruled():
    found = section({"cases": ["poor"]}, case={"poor": {"rmr": 58}}, rmr=65, modulus=20_000)
    assert conflicts(found.problems) == [DIFFER]


def test_what_the_first_release_refused_is_still_refused():
    assert "Conflict: modulus" in refusal(project({"gsi": 53}, defaults=ROCK | {"modulus": 20_000}))


@pytest.mark.parametrize(("grade", "problems"), [("III", []), ("IV", []), ("V", [TOO_KIND])])
def test_a_rock_class_supports_the_values_of_the_next(grade, problems):
    found = section({"rock_class": grade}, rock_parameters="jtg-mid", modulus=15_000)
    assert conflicts(found.problems) == problems


def test_a_plugin_declares_its_own():
    firm = plugin(
        inputs={"blows": Quantity("", "Blow count")},
        derivations=[Derivation(target="modulus", compute=lambda blows: 50 * blows, source="Ours")],
        safeguards=[
            Measurement(
                input="modulus", indices=("blows",), bound=lambda blows: 99 * blows, flatters="high"
            )
        ],
    )
    [found] = rockcheck.check(project({"blows": 30}), plugins=[firm]).sections
    assert (found.verdict, conflicts(found.qualifications)) == ("pass", [WINS])
    assert "Conflict: modulus" in refusal(project({"blows": 5}), plugins=[firm])
