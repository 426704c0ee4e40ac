import csv
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rockcheck
from rockcheck._studies.axis import read_axis
from tests.studies.support import refused, report, run_on, study_of, vary
from tests.support import MUDSTONE, ROOT, check_of, project, run

PROJECT = study_of(project()).project


def results(name, model, result, *arguments):
    ran = run("sweep", ROOT / "projects" / name / "project.toml", "--format", "json", *arguments)
    assert ran.code == 0
    return [p["results"][model][result] for p in json.loads(ran.out)["sections"][0]["points"]]


def test_table_1_of_xu_and_yu_is_one_command():
    b = vary("usc_b", 0, 1, 0.25)
    ratios = [radius / 3 for radius in results("xu-yu", "usc", "plastic_radius", *b)]
    assert ratios == pytest.approx([2.12, 1.91, 1.80, 1.71, 1.66], abs=0.01)
    strains = results("xu-yu", "usc", "wall_strain", *b)
    assert strains == pytest.approx([1.01, 0.87, 0.79, 0.74, 0.71], abs=0.01)


@pytest.mark.parametrize(
    ("arguments", "result", "printed", "tolerance"),
    [
        (vary("pore_pressure", 1, 3, 2), "plastic_radius", [3.2, 3.9], 0.03),
        (
            vary("softening_modulus", "1 GPa", "3 GPa", "1 GPa"),
            "broken_radius",
            [2.4, 2.9, 3.1],
            0.03,
        ),
        (vary("usc_b", 0, 1, 1), "peak_hoop_stress", [29.5, 31.2], 0.02),
        (vary("residual_cohesion", 0.6, 2, 1.4), "broken_radius", [3.3, 2.65], 0.03),
        (
            vary("dilatancy_softening", 1, 3.4, 2.4) + vary("dilatancy_broken", 1, 1.6, 0.6),
            "wall_displacement",
            [0.050, 0.0662, 0.0526, 0.0725],
            0.1,
        ),
    ],
)
def test_each_study_of_the_seepage_paper_is_one_command(arguments, result, printed, tolerance):
    found = results("seepage-roadway", "seepage", result, *arguments)
    assert found == pytest.approx(printed, rel=tolerance)


def test_each_point_is_what_check_gives(tmp_path):
    def data(**section):
        return project({"cases": ["EN1997-M2"], **section})

    found = report(tmp_path, "sweep", data(), *vary("cohesion", 1, 3, 1))
    points = found["sections"][0]["points"]
    assert (found["code"], found["verdict"]) == (0, None)
    assert [point["verdict"] for point in points] == ["fail", "pass", "pass"]
    for point in points:
        [section] = rockcheck.check(data(**point["values"])).sections
        assert point["results"]["usc"] == dict(section.results["usc"])


@given(st.integers(0, 500), st.integers(1, 300), st.integers(0, 40))
def test_values_are_those_that_would_be_typed(start, step, count):
    stop = start + step * count
    axis = read_axis(PROJECT, "bolt_length", f"{start} mm", f"{stop / 10} cm", str(step / 1000))
    assert axis.values.tolist() == [n / 1000 for n in range(start, stop + 1, step)]


def test_the_last_value_never_passes_the_end():
    assert read_axis(PROJECT, "bolt_length", "1", "2", "0.3").values.tolist() == [1, 1.3, 1.6, 1.9]


def test_collapse_is_a_failure_and_no_gap(tmp_path):
    found = report(tmp_path, "sweep", project(), *vary("cohesion", 0, 3, 3))
    fallen = found["sections"][0]["points"][0]
    assert (found["code"], fallen["verdict"], fallen["results"]["usc"]["stable"]) == (
        0,
        "fail",
        False,
    )


def test_a_value_that_check_refuses_shows_no_results(tmp_path):
    wet = {
        "models": ["seepage"],
        "pore_pressure": 0,
        "softening_modulus": 9,
        "residual_cohesion": 1,
    }
    found = report(tmp_path, "sweep", project(wet), *vary("residual_cohesion", 2, 3, 1))
    allowed, above = found["sections"][0]["points"]
    assert (found["code"], bool(allowed["results"]), above["results"]) == (3, True, {})
    assert "above cohesion" in above["problems"][0]


def test_an_input_that_reaches_nothing_is_incomplete(tmp_path):
    assert report(tmp_path, "sweep", project(), *vary("pore_pressure", 0, 1, 1))["code"] == 3


def test_varying_an_input_that_conflicts_with_a_given_one_is_refused(tmp_path):
    assert "Conflict: radius" in refused(tmp_path, "sweep", project(), *vary("span", 4, 6, 1))


def test_the_csv_has_a_row_for_each_section_and_value(tmp_path):
    ran = run_on(tmp_path, "sweep", project({}, {}), *vary("usc_b", 0, 1, 0.5), "--format", "csv")
    rows = list(csv.DictReader(ran.out.lstrip("\ufeff").splitlines()))
    assert [(row["section"], row["usc_b"]) for row in rows[2:4]] == [("A1", "1.0"), ("A2", "0.0")]
    assert float(rows[0]["usc.plastic_radius (m)"]) == pytest.approx(8**0.5)


def ranked(tmp_path, data, *arguments):
    found = report(tmp_path, "sweep", data, "--rank", *arguments)
    section = found["sections"][0]
    return found["code"], section, {effect["input"]: effect for effect in section["effects"]}


def test_inputs_are_ranked_by_what_check_gives_on_either_side(tmp_path):
    code, section, effects = ranked(tmp_path, project({"support_pressure": 0}), "--change", 20)
    assert (code, section["rule"]) == (0, "ground/wall-strain")
    assert (section["no_effect"], section["at_zero"]) == (
        ["bolt_length", "radius"],
        ["support_pressure"],
    )
    swings = [effect["swing"] for effect in effects.values()]
    assert swings == sorted(swings, reverse=True)
    for name, effect in effects.items():
        for side, share in (("low", 0.8), ("high", 1.2)):
            audit = rockcheck.check(project({name: MUDSTONE[name] * share}))
            expected = check_of(audit, "ground/wall-strain").utilisation
            assert effect[side]["utilisation"] == pytest.approx(expected)


def test_ranking_stays_within_what_is_possible_and_meets_no_conflict(tmp_path):
    data = project({"usc_b": 1, "span": 4})
    code, _, effects = ranked(tmp_path, data, "--rule", "bolting/bolt-length")
    assert (code, effects["usc_b"]["high"]["value"]) == (0, 1)
    assert {"radius", "bolt_length"} <= set(effects)


def test_an_input_that_brings_collapse_ranks_first(tmp_path):
    data = project({"outer_radius": 4.2, "bolt_length": 9})
    _, section, _ = ranked(tmp_path, data, "--change", 30, "-o", tmp_path / "rank.html")
    first = section["effects"][0]
    assert (first["swing"], "fail" in (first["low"]["status"], first["high"]["status"])) == (
        None,
        True,
    )
    assert "∞" in (tmp_path / "rank.html").read_text("utf-8")


@pytest.mark.parametrize("defaults", [{"cohesion": 0}, {"modulus": None}])
def test_a_check_with_no_number_cannot_be_ranked(tmp_path, defaults):
    code, section, effects = ranked(tmp_path, project(defaults=defaults))
    assert (code, effects) == (3, {})
    assert "nothing to rank" in section["problems"][-1]
