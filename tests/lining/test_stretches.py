"""A stretch whose cover varies, against sections at each cover in it."""

import numpy as np
import pytest

import rockcheck
from rockcheck._audit.figures import exhibits_at
from rockcheck_plugins._mechanics.catalogues import LOAD_RANGES
from tests.lining.support import all_said, arcs_table, project_of
from tests.report.samples import figures_at

SHAPES = {
    "two-lane": arcs_table([(5.5, 90), (8, 8), (3, 55)]),
    "passage": arcs_table([(2.2, 90), 2.0], invert=False),
    "railway": arcs_table([(2.8, 50), (6.5, 62), (1.2, 50)]),
}
# Under the greatest vertical load, at the deep end, this lining passes.
NARROW = {
    "shape": "passage",
    "rock_class": "VI",
    "design_rrc": 80,
    "lateral_load_ratio": 0.5,
    "load_friction_angle": 32,
    "slip_friction_ratio": 0.5,
    "load_share": 0.3,
    "rebar_diameter": 0,
    "lining_concrete": "C40",
}


def audit_of(*changes, **tables):
    return rockcheck.check(project_of(*changes) | {"shape": SHAPES} | tables)


def highest_utilisation(section):
    found = section.results["jtg_concrete"]
    factors = {"plain_compression": 2.4, "plain_tension": 3.6, "reinforced": 2, "shear": 2}
    ratios = [(needed, found[f"{name}_factor"]) for name, needed in factors.items()]
    strength = max(needed / factor for needed, factor in ratios if factor is not None)
    return max(strength, (found["crack_width"] or 0) / 0.2)


def random_stretch(random):
    grade, rrc, arch = [("IV", 300, 5), ("V", 150, 10), ("VI", 80, 20)][random.integers(3)]
    least = arch * np.exp(random.uniform(-2, 1))
    return {
        **{name: random.uniform(*ranges[grade]) for name, ranges in LOAD_RANGES.items()},
        "rock_class": grade,
        "design_rrc": rrc,
        "shape": str(random.choice(list(SHAPES))),
        "lining_thickness": random.uniform(0.3, 0.6),
        "rebar_diameter": float(random.choice([0, 0.025])),
        "overburden": least,
        "max_overburden": least * np.exp(random.uniform(0, 2)),
    }


def test_no_cover_in_a_stretch_is_worse_than_the_stretch():
    random, count = np.random.default_rng(0), 16
    stretches = [random_stretch(random) for _ in range(40)]
    points = [
        one | {"overburden": cover, "max_overburden": cover}
        for one in stretches
        for cover in np.linspace(one["overburden"], one["max_overburden"], count).tolist()
    ]
    found = [highest_utilisation(one) for one in audit_of(*stretches, *points).sections]
    whole, each = np.split(found, [len(stretches)])
    assert (whole * 1.02 >= each.reshape(-1, count).max(axis=1)).all()


def test_a_narrow_lining_fails_at_a_cover_with_less_vertical_load():
    stretch, deep, shallow = audit_of(
        NARROW | {"overburden": 30, "max_overburden": 80},
        NARROW | {"overburden": 80},
        NARROW | {"overburden": 36},
    ).sections
    assert [one.verdict for one in (stretch, deep, shallow)] == ["fail", "pass", "fail"]
    assert stretch.results["rock_load"] == deep.results["rock_load"]
    assert "carries the rest" in all_said(stretch)


@pytest.mark.parametrize("water", [0, 0.1])
def test_each_state_has_the_nodes_of_its_own_section(water):
    wet = {"external_water_pressure": water}
    audit = audit_of(
        wet | {"overburden": 4, "max_overburden": 9},
        wet | {"overburden": 9},
        wet | {"overburden": 4},
    )
    stretch, *ends = (audit.curves(f"A{n}")["lining"]["node_moment"] for n in (1, 2, 3))
    states = 3 if water else 1
    expected = np.stack([np.reshape(end, (states, -1)) for end in ends], axis=1)
    np.testing.assert_allclose(stretch, expected.ravel(), atol=1e-9)
    figures, faults = figures_at(audit._overview, 0)
    assert not faults
    assert any("Envelope" in series.label for _, one in figures for series in one.series)
    [states] = [x for _, x in exhibits_at(audit._overview, 0).tables if x.title == "Load states"]
    assert states.names[1].startswith("State 2. Rock: 45.6 kPa from above")
    assert states.columns[0][1][1] == 4  # its cover


def test_a_case_factors_the_loads_at_every_cover():
    factors = {"vertical_load": 1.5, "lateral_load": 0.5, "lateral_load_bottom": 0.5}
    case = {"heavy": {"factors": factors}}
    common = {"cases": ["heavy"], "overburden": 4}
    audit = audit_of(common | {"max_overburden": 9}, common, case=case)
    stretch, end = (audit.curves(f"A{n}", "heavy")["lining"]["node_moment"] for n in (1, 2))
    np.testing.assert_allclose(stretch[len(end) :], end, atol=1e-9)


def test_feet_that_lift_at_one_cover_leave_the_stretch_incomplete():
    lifting = {"shape": "passage", "lining_unit_weight": 0, "floor_load": 0.3, "load_share": 1}
    shapes = {"passage": arcs_table([(2.2, 130)], invert=False)}
    stretch, end = audit_of(
        lifting | {"overburden": 1, "max_overburden": 7}, lifting | {"overburden": 7}, shape=shapes
    ).sections
    assert ["feet would have to pull" in all_said(one) for one in (stretch, end)] == [True, False]
