import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from rockcheck._studies.risk.estimate import estimate, samples_needed
from rockcheck._studies.risk.sampler import open_sampler
from tests.studies.support import NEIGHBOURS, plugin, refused, report, run_on, study_of
from tests.support import project, write_ruleset

COHESION = {"mean": 2.9, "cov": 0.2, "distribution": "lognormal"}
FRICTION = {"mean": 30, "sd": 3}
SAFE = {"cohesion": {"mean": 2.9, "cov": 0.01}}
# Kastner at 30 degrees: Rp² = r² (p0 + √3 c)/(2 √3 c). Bolts of 1.5 m allow Rp = 3 m.
CRITICAL_COHESION = 15 / (3.5 * math.sqrt(3))


@pytest.fixture
def risk(tmp_path):
    def of(data, *arguments, samples=2000):
        return report(tmp_path, "risk", data, "--samples", samples, *arguments)

    return of


def check_in(section, rule, case=None):
    [found] = [one for one in section["checks"] if (one["rule"], one["case"]) == (rule, case)]
    return found


def correlation(first, second, coefficient):
    return {"inputs": [first, second], "coefficient": coefficient}


def lognormal(mean, cov):
    return stats.lognorm(math.sqrt(math.log1p(cov**2)), scale=mean / math.sqrt(1 + cov**2))


def samples_of(data, count=4000):
    study = study_of(data)
    rows = study.rows.repeat(np.zeros(count, np.intp), np.arange(count))
    return open_sampler(study, count, 1).sampled(rows).given.values


@pytest.mark.parametrize(
    ("spread", "exact"),
    [
        (COHESION, lognormal(2.9, 0.2)),
        ({"mean": 2.9, "sd": 0.3}, stats.norm(2.9, 0.3)),
        ({"mean": 2.9, "sd": 0.5, "min": 2.2, "max": 3}, stats.truncnorm(-1.4, 0.2, 2.9, 0.5)),
        ({"mean": 2.9, "sd": 2.9}, stats.truncnorm(-1, np.inf, 2.9, 2.9)),
        ({"distribution": "uniform", "min": 2, "max": 4}, stats.uniform(2, 2)),
        ({"distribution": "triangular", "min": 2, "mode": 3.5, "max": 4}, stats.triang(0.75, 2, 2)),
    ],
)
def test_an_exact_probability_lies_within_the_interval(risk, spread, exact):
    [section] = risk(project({"cohesion": spread, "bolt_length": 1.5}))["sections"]
    check, probability = check_in(section, "bolting/bolt-length"), exact.cdf(CRITICAL_COHESION)
    assert check["interval"][0] < probability < check["interval"][1]
    assert check["probability"] == pytest.approx(probability, abs=1 / 2000)  # one stratum
    assert check["beta"] == pytest.approx(-stats.norm.ppf(probability), abs=0.01)
    assert (check["model"], section["probability"]) == ("usc", check["probability"])


@pytest.mark.parametrize("coefficient", [-0.7, 0.5])
def test_correlated_inputs_give_the_exact_probability(risk, tmp_path, coefficient):
    rules = write_ruleset(tmp_path, {"value": "bolt_length", "min": "disturbed_depth"})
    inputs = {"bolt_length": {"mean": 5, "sd": 0.5}, "disturbed_depth": {"mean": 4, "sd": 0.6}}
    data = project(
        inputs, defaults={"rulesets": [rules]}, correlation=[correlation(*inputs, coefficient)]
    )
    low, high = risk(data, samples=20_000)["sections"][0]["interval"]
    assert low < stats.norm.cdf(-1 / math.sqrt(0.61 - 0.6 * coefficient)) < high


def test_correlation_keeps_one_sample_in_each_stratum():
    inputs = {"cohesion": COHESION, "friction_angle": FRICTION}
    values = samples_of(project(inputs, correlation=[correlation(*inputs, -0.5)]))
    scores = [
        stats.norm.ppf(lognormal(2.9, 0.2).cdf(values["cohesion"])),
        (values["friction_angle"] - 30) / 3,
    ]
    assert np.corrcoef(scores)[0, 1] == pytest.approx(-0.5, abs=0.03)
    for score in scores:
        assert sorted((stats.norm.cdf(score) * 4000).astype(int)) == list(range(4000))


def test_samples_are_possible_and_the_cut_is_reported(tmp_path):
    data = project({"poisson": {"mean": 0.25, "sd": 0.25}, "modulus": {"mean": 100, "sd": 400}})
    values = samples_of(data)
    assert 0 <= values["poisson"].min() < values["poisson"].max() <= 0.5
    assert values["modulus"].min() > 0
    assert "cuts off 32 % of its distribution" in run_on(tmp_path, "risk", data, "--samples", 9).out


def test_derived_inputs_follow_their_samples(risk):
    depth = {"depth": {"distribution": "uniform", "min": 400, "max": 900}, "unit_weight": 25}
    data = project(depth, defaults={"in_situ_stress": None, "bolt_length": 1.5})
    assert risk(data)["sections"][0]["probability"] == pytest.approx(0.4, abs=1e-3)  # below 700 m


def test_the_cases_of_a_section_share_each_sample(risk):
    cases = {"a": {}, "b": {}, "weak": {"factors": {"cohesion": 0.9}}}
    data = project({"cohesion": COHESION, "bolt_length": 1.5, "cases": list(cases)}, case=cases)
    [section] = risk(data)["sections"]
    a, b, weak = (case["failures"] for case in section["cases"])
    assert a == b < weak == section["failures"]
    assert section["governing_case"] == "weak"
    assert weak / 2000 == pytest.approx(lognormal(2.9, 0.2).cdf(CRITICAL_COHESION / 0.9), abs=1e-3)
    assert risk(data, "--case", "b")["sections"][0]["failures"] == b


def test_the_seed_fixes_the_result_whatever_sections_are_chosen(risk):
    data = project(
        {}, {}, defaults={"cohesion": COHESION, "friction_angle": FRICTION, "bolt_length": 1.5}
    )
    first = risk(data, "--seed", 1)["sections"]
    assert risk(data, "--seed", 1, "--section", "A2")["sections"] == first[1:]
    assert risk(data, "--seed", 2)["sections"] != first


def test_no_failure_is_an_upper_bound(risk, tmp_path):
    found = risk(project(SAFE))
    [section] = found["sections"]
    bound = 1 - 0.025 ** (1 / 2000)
    assert (found["code"], found["verdict"], section["failures"]) == (0, None, 0)
    assert (section["probability"], section["is_upper_bound"]) == (pytest.approx(bound), True)
    assert section["interval"] == [0, pytest.approx(bound)]
    assert all(check["probability"] != 0 for check in section["checks"])
    assert "up to 0.00184" in run_on(tmp_path, "risk", project(SAFE), "--samples", 2000).out


def test_a_target_passes_only_with_the_samples_to_show_it(risk):
    found = risk(project(SAFE), "--target-probability", 0.001)
    needed = found["sections"][0]["samples_needed"]
    assert (found["code"], needed) == (3, math.ceil(math.log(0.025) / math.log(0.999)))
    assert risk(project(SAFE), "--target-probability", 0.001, samples=needed)["code"] == 0
    assert risk(project(SAFE), "--target-probability", 0.001, samples=needed - 1)["code"] == 3


@pytest.mark.parametrize(("beta", "code"), [(0.5, 0), (0.68, 3), (1, 1)])
def test_the_target_sets_the_exit_code(risk, beta, code):
    data = project({"cohesion": COHESION, "bolt_length": 1.5})  # beta is 0.70
    assert risk(data, "--target-beta", beta)["code"] == code


def test_no_equilibrium_is_a_failure(risk):
    outer = {"outer_radius": {"distribution": "uniform", "min": 2.1, "max": 6}, "bolt_length": 30}
    found = risk(project(outer))
    [section] = found["sections"]
    fallen = check_in(section, "usc/equilibrium")["failures"]
    assert (found["code"], section["unjudged"]) == (0, 0)
    assert 0 < fallen == check_in(section, "bolting/bolt-length")["failures"] <= section["failures"]


def test_unjudged_samples_are_counted_and_never_help(risk, tmp_path):
    rules = write_ruleset(tmp_path, {"value": "sqrt(poisson - 0.21)", "max": 1})
    poisson = {"distribution": "uniform", "min": 0.2, "max": 0.3}
    found = risk(project({"poisson": poisson, "rulesets": [rules]}), "--target-probability", 0.5)
    [section] = found["sections"]
    assert (found["code"], section["failures"], section["unjudged"]) == (3, 0, 200)
    assert section["interval"][1] >= section["probability"] > 0.1
    assert (check_in(section, "firm/r1")["unjudged"], "NaN" in section["problems"][0]) == (
        200,
        True,
    )


def test_a_waiver_hides_no_failing_sample(risk):
    waiver = {"rule": "bolting/bolt-length", "sections": ["A1"], "reason": "x", "approved_by": "y"}
    found = risk(project({"cohesion": COHESION, "bolt_length": 0.6}, waiver=[waiver]))
    assert (found["sections"][0]["probability"] > 0.99, found["waivers"][0]["honoured"]) == (
        True,
        False,
    )


def test_a_warning_is_counted_but_does_not_fail_the_section(risk):
    [section] = risk(project(SAFE))["sections"]
    assert (check_in(section, "ground/critical-pressure")["probability"], section["failures"]) == (
        1,
        0,
    )


@pytest.mark.parametrize("second", [{}, {"pore_pressure": {"mean": 1, "sd": 0.1}}])
def test_a_section_that_no_uncertainty_reaches_has_no_probability(risk, second):
    found = risk(project(SAFE, second), "--target-probability", 0.1)
    assert [section["verdict"] for section in found["sections"]] == ["pass", "incomplete"]
    assert (found["code"], found["sections"][1]["probability"]) == (3, None)
    assert {check["probability"] for check in found["sections"][1]["checks"]} <= {None, 1}


def test_a_residual_above_the_sampled_peak_is_capped_and_said(risk):
    wet = {
        "models": ["seepage"],
        "pore_pressure": 0,
        "softening_modulus": 9,
        "residual_cohesion": 2.5,
    }
    data = project({**wet, "cohesion": {"distribution": "uniform", "min": 2, "max": 4}})
    [section] = risk(data, samples=100)["sections"]
    assert "above cohesion in 25 of 100 samples" in section["cautions"][-1]


def test_neighbours_are_sampled_independently(risk, tmp_path):
    extra = plugin(tmp_path, NEIGHBOURS.format(name="cohesion"))
    defaults = {"rulesets": ["along"], "cohesion": {"mean": 5, "sd": 0.5}}
    data = project({"chainage": 0}, {"chainage": 10}, defaults=defaults)
    low, high = risk(data, "--plugin", extra, "--section", "A2")["sections"][0]["interval"]
    assert low < 2 * stats.norm.cdf(-(2**0.5)) < high


THREE = {"cohesion": COHESION, "friction_angle": FRICTION, "poisson": {"mean": 0.25, "sd": 0.02}}


@pytest.mark.parametrize(
    ("sections", "pairs", "said"),
    [
        ([{}], [], "No input is uncertain"),
        ([SAFE], [("cohesion", "modulus", 0.5)], "No section has an uncertain modulus"),
        ([SAFE, {"friction_angle": FRICTION}], [("cohesion", "friction_angle", 0.5)], "never both"),
        (
            [THREE],
            [("cohesion", "friction_angle", 0.9), ("cohesion", "poisson", 0.9)],
            "positive definite",
        ),
    ],
)
def test_what_cannot_be_sampled_is_refused(tmp_path, sections, pairs, said):
    data = project(*sections, correlation=[correlation(*pair) for pair in pairs])
    assert said in refused(tmp_path, "risk", data)


@settings(max_examples=20)
@given(st.integers(0, 50), st.integers(0, 50), st.integers(1, 5000))
def test_the_interval_holds_the_estimate_and_widens_with_unjudged_samples(
    failures, unjudged, passes
):
    samples = failures + unjudged + passes
    found, exact = estimate(failures, unjudged, samples), stats.binomtest(failures, samples)
    assert found.interval[0] == pytest.approx(exact.proportion_ci().low, abs=1e-9)
    assert found.interval[1] >= exact.proportion_ci().high - 1e-9
    assert found.interval[0] < found.probability <= found.interval[1]
    assert found.probability >= (failures + unjudged) / samples


def test_the_samples_needed_allow_for_the_failures_seen():
    needed = samples_needed(0.005, 0.01)
    assert (
        estimate(needed // 200, 0, needed).interval[1]
        <= 0.01
        < estimate(needed // 400 + 1, 0, needed // 2).interval[1]
    )


def test_a_given_input_that_cannot_follow_the_samples_is_a_problem(risk):
    found = risk(project({"radius": 2, "span": {"mean": 4, "sd": 0.5}, "esr": 1}), samples=50)
    assert "span is varied, but a model reads radius" in " ".join(found["sections"][0]["problems"])
