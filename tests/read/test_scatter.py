import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rockcheck
from rockcheck import Quantity
from rockcheck._base.problems import BadValue
from rockcheck._read.scatter import ScatterTable, parse_scatter
from rockcheck._studies.risk.distributions import truncate, values_at
from tests.support import project, refusal

STRESS = Quantity("MPa", "A stress", at_least=0)


@pytest.mark.parametrize(
    ("table", "used"),
    [
        ({"mean": 2.9, "cov": 0.2, "distribution": "lognormal"}, 2.9),
        ({"mean": "2900 kPa", "sd": "300 kPa", "value": 2.5}, 2.5),
        ({"distribution": "Uniform", "min": 2, "max": 4}, 3),
        ({"distribution": "triangular", "min": 2, "mode": 2.5, "max": 4.5}, 3),
    ],
)
def test_check_uses_the_value_or_else_the_mean(table, used):
    [section] = rockcheck.check(project({"cohesion": table})).sections
    assert section.inputs["cohesion"] == pytest.approx(used)


@pytest.mark.parametrize(("shape", "reach"), [("uniform", 3**0.5), ("triangular", 6**0.5)])
def test_mean_and_scatter_give_the_same_distribution_as_its_ends(shape, reach):
    by_moments = parse_scatter(ScatterTable(distribution=shape, mean=5, cov=0.2), STRESS)
    by_ends = parse_scatter(ScatterTable(distribution=shape, min=5 - reach, max=5 + reach), STRESS)
    assert (by_moments.low, by_moments.high) == pytest.approx((5 - reach, 5 + reach))
    assert (by_ends.mean, by_ends.sd, by_ends.mode) == pytest.approx((5, 1, 5))


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ({"mean": 3}, "either sd or cov"),
        ({"mean": 3, "sd": 1, "cov": 0.2}, "either sd or cov"),
        ({"mean": 3, "cov": 20}, "0.2 for 20 %"),
        ({"mean": 3, "cov": 5}, "0.2 for 20 %"),
        ({"mean": 3, "sd": 0}, "must be above 0"),
        ({"mean": 3, "sd": math.inf}, "must be finite"),
        ({"mean": 3, "sd": "1 m"}, "cohesion"),
        ({"mean": -3, "sd": 1}, "is impossible"),
        ({"mean": 3, "sd": 1, "min": -1}, "is impossible"),
        ({"mean": 3, "sd": 1, "min": 4}, "between min and max"),
        ({"mean": 3, "sd": 1, "mode": 3}, "Only a triangular"),
        ({"mean": 3, "std": 1}, 'Did you mean "sd"'),
        ({"mean": 3, "sd": 1, "distribution": "weibull"}, '"lognormal"'),
        ({"mean": 0, "sd": 1, "distribution": "lognormal"}, "mean above 0"),
        ({"mean": 1e-9, "sd": 1, "distribution": "lognormal"}, "not credible"),
        ({"distribution": "uniform", "min": 4, "max": 2}, "min must be below max"),
        ({"distribution": "uniform", "min": 2}, "either min and max"),
        ({"distribution": "uniform", "mean": 1, "sd": 1}, "reaches from -0.7321"),
        ({"distribution": "triangular", "min": 2, "max": 4, "mode": 5}, "between min and max"),
    ],
)
def test_a_bad_distribution_is_refused(table, said):
    assert said in refusal(project({"cohesion": table}))


def test_only_a_number_can_be_uncertain():
    assert "Only a number" in refusal(project({"rock_class": {"mean": 4, "sd": 1}}))


NUMBERS = st.floats(0, 10) | st.floats(allow_nan=False)


@given(
    st.sampled_from(["normal", "lognormal", "uniform", "triangular"]),
    st.fixed_dictionaries(
        {"mean": NUMBERS, "sd": NUMBERS}, optional={"min": NUMBERS, "max": NUMBERS}
    )
    | st.fixed_dictionaries({"min": NUMBERS, "max": NUMBERS}, optional={"mode": NUMBERS}),
)
def test_a_distribution_is_refused_or_gives_possible_samples(shape, table):
    try:
        scatter = parse_scatter(ScatterTable(distribution=shape, **table), STRESS)
    except BadValue:
        return
    values = values_at(np.array([0, 0.5, 1]), np.zeros(3, np.intp), [truncate(scatter, STRESS)])
    assert np.isfinite(values).all()
    assert max(scatter.low, 0) <= values[0] <= values[1] <= values[2] <= scatter.high


def test_a_bare_sd_beside_a_mean_in_another_unit_is_refused():
    assert '"0.15 GPa"' in refusal(project({"modulus": {"mean": "0.5 GPa", "sd": 0.15}}))
    assert rockcheck.check(project({"modulus": {"mean": "2000 MPa", "sd": 9}})).verdict == "pass"


def test_a_scatter_too_small_to_sample_is_refused():
    tiny = {"mean": 1.0, "sd": 1e-187, "distribution": "lognormal"}
    assert "write a plain number" in refusal(project({"cohesion": tiny}))
