import math

import numpy as np
import pytest

import rockcheck
from rockcheck import Condition, Criterion, Derivation, Function, Measure, Notice, Quantity
from tests.extending.kit import Results, model, plugin
from tests.support import check_of, project, refusal, write_ruleset

OURS = {"models": ["firm_ground"], "rulesets": ["bolting"]}


def audit_of(*sections, defaults=OURS, **offers):
    return rockcheck.check(project(*sections, defaults=defaults), plugins=[plugin(**offers)])


def test_a_model_gets_units_validation_cautions_and_the_built_in_rules():
    audit = audit_of({"squeeze": "2 cm"}, {"squeeze": 0.02}, models=[model()])
    assert audit.sections[0].results["firm_ground"]["wall_displacement"] == 0.02
    assert check_of(audit, "bolting/bolt-length").min == 2.5
    assert any('write "0.02 m"' in caution for caution in audit.sections[1].cautions)
    assert "impossible" in refusal(project({"squeeze": -1}), plugins=[plugin(models=[model()])])
    recorded = audit.record["provenance"]["plugins"][-1]
    assert (recorded["name"], dict(recorded["contributions"])) == (
        "firm",
        {"model": ("firm_ground",)},
    )


def test_scalar_python_is_mapped_over_sections():
    def solve(given):
        extent = math.sqrt(given.radius) if given.radius > 3 else given.radius
        return Results(plastic_radius=extent, wall_displacement=0)

    wide = Notice("wide", lambda radius: True if radius > 3 else False)  # noqa: SIM210
    scalar = model(solve=solve, scalar=True, cautions=[wide])
    sections = audit_of({}, {"radius": 9}, models=[scalar]).sections
    assert [one.results["firm_ground"]["plastic_radius"] for one in sections] == [2, 3]
    assert ["firm_ground: wide" in one.cautions for one in sections] == [False, True]
    assert scalar(radius=[[2, 9]]).plastic_radius.tolist() == [[2, 3]]


def test_a_model_is_callable_and_says_what_is_wrong():
    assert model()(radius=2).plastic_radius == 4
    with pytest.raises(ValueError, match=r"radius is -1\.0, but must be above 0 m"):
        model()(radius=[1, -1])
    with pytest.raises(TypeError, match="needs radius"):
        model()()


def test_a_models_own_condition_is_checked_whatever_the_rulesets():
    ours = model(conditions=[Condition("extent", "Small", value="plastic_radius", max="3")])
    audit = audit_of(defaults=OURS | {"rulesets": []}, models=[ours])
    assert (audit.verdict, check_of(audit, "firm_ground/extent").max) == ("fail", 3)


def test_convergence_builds_on_a_third_partys_model():
    support = {
        "custom_support_capacity": 2,
        "custom_support_strain": 0.5,
        "install_displacement": 0,
    }
    section = {"models": ["convergence"], "ground_model": "firm_ground", **support}
    results = audit_of(section, models=[model()]).sections[0].results["convergence"]
    # p / 200 = 0.01 / (1 + p) at p = 1
    assert results["support_safety_factor"] == pytest.approx(2)
    assert results["plastic_radius"] == pytest.approx(3)


def test_a_derivation_fills_an_input_and_shows_its_source():
    rmr = Derivation(target="modulus", compute=lambda rmr, scale=1.0: scale * rmr * 50, source="R7")
    inputs = {"rmr": Quantity("", "Rating"), "scale": Quantity("", "Scale")}
    audit = audit_of({"rmr": 40}, defaults={"modulus": None}, inputs=inputs, derivations=[rmr])
    section = audit.sections[0]
    assert (section.inputs["modulus"], section.origins["modulus"]) == (2000, "derived from rmr")
    assert audit.record["derivations"]["modulus"][0]["source"] == "R7"


def test_a_function_gets_and_gives_its_declared_units(tmp_path):
    def millimetres(x):
        return 1 / (x - 3000) * 0 + x / 2

    half = Function(name="half", compute=millimetres, takes=("mm",), gives="mm", scalar=True)
    path = write_ruleset(tmp_path, {"value": "half(radius)", "max": "bolt_length"})
    audit = audit_of({}, {"radius": 3}, defaults={"rulesets": [path]}, functions=[half])
    assert check_of(audit, "firm/r1").value == 1
    broken = check_of(audit, "firm/r1", 1)
    assert broken.status == "error"
    assert 'half of plugin "firm" failed: ZeroDivisionError' in broken.message


def criterion(check, **options):
    return Criterion(ruleset="firm", id="step", title="Step", source="R7", check=check, **options)


def step(radius):
    return Measure(np.abs(np.diff(radius, prepend=radius[0])), max=1)


def statuses(audit):
    return [check_of(audit, "firm/step", row).status for row in range(len(audit.sections))]


def test_a_criterion_sees_neighbours_in_order_of_chainage_and_one_case_at_a_time():
    data = project(
        *({"chainage": at, "radius": radius} for at, radius in ((30, 4), (10, 2), (20, 2.5))),
        defaults={"rulesets": ["firm"], "cases": ["a", "b"]},
        case={"a": {}, "b": {"radius": 9}},
    )
    audit = rockcheck.check(data, plugins=[plugin(criteria=[criterion(step)])])
    assert statuses(audit) == ["fail", "pass", "pass", "pass", "pass", "pass"]


def test_a_criterion_never_passes_a_section_that_lacks_what_it_names():
    careless = criterion(lambda esr: Measure(np.nan_to_num(esr), max=1, applies=esr > 0))
    audit = audit_of({"esr": 1}, {}, defaults={"rulesets": ["firm"]}, criteria=[careless])
    assert statuses(audit) == ["pass", "incomplete"]


@pytest.mark.parametrize(
    ("check", "scalar", "expected"),
    [
        (lambda radius: Measure(1 / (radius - 3), max=1), True, ["pass", "error"]),
        (lambda radius: Measure(np.sqrt(2.5 - radius), max=1), False, ["pass", "incomplete"]),
        (
            lambda radius: Measure(radius, min=3, applies=radius < 3),
            False,
            ["fail", "not_applicable"],
        ),
        (lambda radius: Measure(radius, min=3 if radius > 2 else None, max=9), True, ["pass"] * 2),
        (lambda radius: Measure(radius, max=9 / (radius - 2)), False, ["incomplete", "pass"]),
        (lambda radius: Measure(9 / (radius - 2), min=1), False, ["incomplete", "pass"]),
        (lambda radius: Measure(9 / (radius - 2), max=9), False, ["fail", "pass"]),
        (lambda radius: radius < 9, False, ["error"] * 2),
        (lambda radius: Measure(radius), False, ["error"] * 2),
        (lambda radius: Measure(radius[:1], max=9), False, ["error"] * 2),
    ],
)
def test_what_a_criterion_returns(check, scalar, expected):
    offered = [criterion(check, scalar=scalar)]
    audit = audit_of({}, {"radius": 3}, defaults={"rulesets": ["firm"]}, criteria=offered)
    assert statuses(audit) == expected


def test_a_criterion_takes_results_and_parameters_that_a_project_overrides(tmp_path):
    path = write_ruleset(tmp_path, {"value": "radius", "max": 9}, parameters={"most": "9 m"})
    extent = criterion(lambda plastic_radius, most: Measure(plastic_radius, max=most), unit="m")
    data = project({"rulesets": ["firm"]}, parameters={"firm": {"most": 2}})
    audit = rockcheck.check(data, plugins=[plugin(rulesets=[path], criteria=[extent])])
    check = check_of(audit, "firm/step")
    assert (check.status, check.model, check.max) == ("fail", "usc", 2)


def test_a_report_format(tmp_path):
    ids = rockcheck.ReportFormat(
        name="ids", extension=".ids", render=lambda audit: " ".join(s.id for s in audit.sections)
    )
    audit_of({}, {}, defaults={}, report_formats=[ids]).write(tmp_path / "a.ids")
    assert (tmp_path / "a.ids").read_text() == "A1 A2"


def test_an_exception_in_a_criterion_spares_the_sections_that_do_not_depend_on_it():
    def fussy(radius):
        if np.any(radius == 3):
            raise ValueError("not that one")
        return step(radius)

    sections = ({"radius": radius} for radius in (2, 2, 3, 2, 4, 4))
    audit = audit_of(*sections, defaults={"rulesets": ["firm"]}, criteria=[criterion(fussy)])
    assert statuses(audit) == ["pass", "pass", "error", "incomplete", "fail", "pass"]


def test_a_function_that_divides_by_zero_decides_nothing(tmp_path):
    inverse = Function(name="inverse", compute=lambda x: 1 / (x - 2), takes=("m",), gives="m")
    path = write_ruleset(tmp_path, {"value": "radius", "max": "inverse(radius)"})
    assert audit_of(defaults={"rulesets": [path]}, functions=[inverse]).verdict == "incomplete"
