"""The `rock-support` basis: what it asks for, and what does not get round it. All is assumed."""

import pytest

from tests.wedge.support import HELD, section_of

DESIGN = {
    "models": None,
    "rulesets": None,
    "design_basis": "rock-support",
    "shape": "d-shape",
    "span": 7,
    "height": 7,
    "overburden": 150,
    "horizontal_stress_ratio": 1,
    "groundwater": False,
    "intact_strength": 120,
    "mi": 20,
    "poisson": 0.25,
    "shotcrete_strength": 30,
    **HELD,
}
Q_LOG = {"rqd": 80, "jn": 9, "jr": 2, "ja": 2, "jw": 1, "srf": 1}
BY_GSI = {
    "gsi": 65,
    "install_distance": 6,
    "custom_support_capacity": 1,
    "custom_support_strain": 1,
}
BY_GSI |= {"shotcrete_modulus": 20_000, "shotcrete_poisson": 0.2, "bolt_diameter": 0.025}
BY_GSI |= {"bolt_modulus": 200_000, "bolt_slip": 0.14}


def met(section):
    return {name.split("/")[1] for name, status in section.requirements.items() if status == "met"}


@pytest.mark.parametrize(
    ("log", "chart"),
    [
        (Q_LOG, {"q-chart", "squeezing"}),
        ({"rmr": 65}, {"rmr-guide"}),
        (BY_GSI, {"support-capacity"}),
    ],
)
def test_each_kind_of_log_gets_its_own_checks(log, chart):
    section = section_of(**DESIGN | log)
    assert (section.verdict, section.cautions) == ("pass", ())
    assert met(section) == {"yielding", "overstress", "wedges", *chart}


@pytest.mark.parametrize("fact", ["joints", "groundwater", "horizontal_stress_ratio"])
def test_a_fact_that_decides_is_asked_for(fact):
    section = section_of(**DESIGN | Q_LOG | {fact: None})
    assert section.verdict == "incomplete"
    assert [fact in one for one in section.problems] == [True]


@pytest.mark.parametrize(
    ("log", "status"),
    [({"jn": 1, "rqd": 100}, "not_required"), ({"jn": 1}, "open"), ({"jn": 27}, "open")],
)
def test_only_massive_rock_needs_no_joint_sets(log, status):
    section = section_of(**DESIGN | Q_LOG | log | {"joints": None})
    assert section.requirements["rock-support/wedges"] == status
