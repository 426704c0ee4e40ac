import copy
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rockcheck
from rockcheck._studies.axis import read_axis
from rockcheck._studies.size.search import size
from tests.studies.support import NEIGHBOURS, plugin, report, study_of, vary
from tests.support import ROOT, project, write_ruleset

BOLTS = vary("bolt_length", 0, 6, 0.25)  # the mudstone needs 1.328 m
ELASTIC = {"in_situ_stress": 2}
PATTERN = {"bolt_spacing": 1.0, "bolt_capacity": 0.2, "unit_weight": 25}
WAIVER = {"sections": ["A1"], "reason": "Accepted", "approved_by": "Checker"}


@pytest.fixture
def sized(tmp_path):
    return lambda data, *arguments: report(tmp_path, "size", data, *(arguments or BOLTS))


def values(found):
    return [section["value"] for section in found["sections"]]


def codes(data, *tried, section=0):
    """Those of the problems and notes that sizing gives a section."""
    study = study_of(data)
    name, *limits = (tried or BOLTS)[1::2]
    found = size(study, read_axis(study.project, name, *limits)).sections[section]
    return [text.code for text in (*found.problems, *found.notes)]


def with_values(data, name, each):
    changed = copy.deepcopy(data)
    for section, value in zip(changed["section"], each, strict=True):
        section[name] = value
    return changed


def gsi_tunnel():
    return tomllib.loads((ROOT / "projects/gsi-tunnel/project.toml").read_text("utf-8"))


def test_the_least_value_and_the_rule_that_governs(sized):
    found = sized(project({}, {"in_situ_stress": 30}))
    first = found["sections"][0]
    assert (found["code"], found["verdict"], values(found)) == (1, "fail", [1.5, None])
    assert first["governing"] == {"rule": "bolting/bolt-length", "model": "usc", "case": None}
    assert first["utilisation"] == pytest.approx((8**0.5 - 1.5) / 1.5)
    assert (first["written"], first["passing"]) == (3.5, [[1.5, 6.0]])
    assert [one["rule"] for one in found["sections"][1]["blocking"]] == ["ground/wall-strain"]


@settings(max_examples=6)
@given(st.lists(st.floats(8, 17), min_size=1, max_size=3), st.sampled_from(["0.05", "0.1", "0.3"]))
def test_a_sized_design_passes_check_and_one_step_less_fails(stresses, step):
    sections = ({"in_situ_stress": stress} for stress in stresses)
    data = project(*sections, defaults={"cases": ["dry", "EN1997-M2"]}, case={"dry": {}})
    study = study_of(data)
    axis = read_axis(study.project, "bolt_length", "0.1", "5", step)
    found = [section.value for section in size(study, axis).sections]
    assert rockcheck.check(with_values(data, "bolt_length", found)).verdict == "pass"
    less = rockcheck.check(with_values(data, "bolt_length", [v - float(step) for v in found]))
    assert {less.section(one["id"]).verdict for one in data["section"]} == {"fail"}


def test_the_governing_case_is_named(sized):
    found = sized(project({"cases": ["dry", "EN1997-M2"]}, case={"dry": {}}))
    assert (values(found), found["sections"][0]["governing"]["case"]) == ([2.25], "EN1997-M2")


def test_the_greatest_value_on_request(sized):
    data = project(PATTERN, defaults={"rulesets": ["usace"]})
    found = sized(data, *vary("bolt_spacing", 0.5, 3, 0.1), "--greatest")
    assert values(found) == [1.7]
    assert found["sections"][0]["governing"]["rule"] == "usace/length-spacing"


def test_passing_need_not_be_monotonic(sized, tmp_path):
    rules = write_ruleset(
        tmp_path,
        {"require": "bolt_length == a or bolt_length >= b"},
        parameters={"a": "2 m", "b": "5 m"},
    )
    data = project(defaults={"rulesets": [rules]})
    [section] = sized(data)["sections"]
    assert (section["value"], section["passing"]) == (2, [[2, 2], [5, 6]])
    assert codes(data) == ["size.not-monotonic"]


def test_two_rules_can_block_between_them(sized, tmp_path):
    rules = write_ruleset(tmp_path, {"value": "bolt_length", "max": 1})
    [section] = sized(project({"rulesets": [rules]}))["sections"]
    assert (section["verdict"], section["value"]) == ("fail", None)
    assert [one["rule"] for one in section["blocking"]][:2] == ["firm/r1", "bolting/bolt-length"]


@pytest.mark.parametrize("written", [0, 3.5, None])
@pytest.mark.parametrize(
    ("section", "rulesets", "expected"),
    [
        ({}, ["ground", "bolting"], 1.5),
        (ELASTIC, ["ground", "bolting"], 0),
        (PATTERN, ["ground", "usace"], 2),
        (PATTERN | ELASTIC, ["ground", "bolting", "usace"], 2),
    ],
)
def test_no_bolts_is_the_answer_only_where_a_rule_says_so(
    sized, written, section, rulesets, expected
):
    data = project(section, defaults={"rulesets": rulesets, "bolt_length": written})
    assert values(sized(data)) == [expected]


def test_no_bolts_cannot_get_out_of_a_warning_or_an_excluded_rule(sized):
    excluded = [
        {"rule": f"bolting/{name}", "reason": "Lined"} for name in ("bolts-needed", "bolt-length")
    ]
    [section] = sized(project({"esr": 1}, exclusion=excluded))["sections"]
    assert (section["value"], section["warnings"][-1]) == (0.25, "bolting/barton-length")
    assert codes(project({"esr": 1}, exclusion=excluded)) == ["size.bypass"]
    assert values(sized(project(exclusion=excluded[:1]))) == [1.5]


def test_span_bands_take_over_from_each_other_but_beyond_them_is_no_answer(sized):
    bolts = {"bolt_length": 9, "radius": None, "span": 5, "bolt_spacing": 1, "bolt_capacity": 1}
    data = project(
        PATTERN | {"bolt_capacity": 1}, defaults={"rulesets": ["usace"], "models": [], **bolts}
    )
    assert values(sized(data, *vary("span", 4, 40, 1), "--greatest")) == [30]
    assert values(sized(data, *vary("span", 10, 40, 1))) == [10]


@pytest.mark.parametrize("written", [1, 3.5])
def test_a_value_below_a_rules_threshold_is_rejected(sized, tmp_path, written):
    rule = {"when": "bolt_length >= short", "value": "bolt_length", "min": 4}
    rules = write_ruleset(tmp_path, rule, parameters={"short": "2 m"})
    assert values(sized(project({"rulesets": [rules], "bolt_length": written}))) == [4]


def test_a_rule_that_only_longer_bolts_bring_in_is_no_obstacle(sized, tmp_path):
    rule = {"when": "bolt_length > long", "value": "bolt_spacing", "max": 0.5}
    rules = write_ruleset(tmp_path, rule, parameters={"long": "5 m"})
    assert values(sized(project({"rulesets": [rules], "bolt_spacing": 1}))) == [1.5]


def test_an_overloaded_element_cannot_pass_by_vanishing(sized):
    data = gsi_tunnel()
    data["section"] = [one for one in data["section"] if one["id"] in ("R02", "R05")]
    found = sized(data, *vary("shotcrete_thickness", 0, "400 mm", "20 mm"))
    assert rockcheck.check(with_values(data, "shotcrete_thickness", [0, 0])).verdict == "pass"
    assert values(found) == [0, 0.34]  # R02 has bolts alone, and needs no more
    assert "Rejected 0 m" in found["sections"][1]["notes"][0]


def test_a_value_that_check_refuses_is_never_the_answer(sized):
    wet = {"models": ["seepage"], "pore_pressure": 0, "softening_modulus": 500}
    data = project({**wet, "residual_cohesion": 2, "in_situ_stress": 5})
    assert values(sized(data, *vary("cohesion", 1, 4, 0.5))) == [2]
    assert values(sized(data, *vary("residual_cohesion", 1, 4, 0.5), "--greatest")) == [2.5]
    assert sized(data, *vary("residual_cohesion", 3, 4, 0.5))["code"] == 3


def test_a_residual_that_only_a_factor_caps_is_allowed(sized):
    wet = {"models": ["seepage"], "pore_pressure": 0, "softening_modulus": 500, "cases": ["weak"]}
    data = project(
        {**wet, "residual_cohesion": 2, "in_situ_stress": 5},
        case={"weak": {"factors": {"cohesion": 0.5}}},
    )
    assert values(sized(data, *vary("cohesion", 1, 4, 0.5))) == [2]


def test_a_waiver_does_not_shorten_the_bolts(sized):
    found = sized(project({"bolt_length": 1}, waiver=[{"rule": "bolting/bolt-length", **WAIVER}]))
    assert (values(found), found["waivers"][0]["honoured"]) == ([1.5], False)


def test_a_waiver_holds_only_if_the_input_cannot_move_its_rule(sized):
    strain = {"ground": {"max_wall_strain": 0.5}}
    data = project(parameters=strain, waiver=[{"rule": "ground/wall-strain", **WAIVER}])
    assert values(sized(data)) == [1.5]
    assert values(sized(data, *vary("support_pressure", 0, 0.5, 0.1))) == [None]
    data["defaults"] |= {"unit_weight": 25, "depth": 600}
    del data["defaults"]["in_situ_stress"]
    assert values(sized(data, *vary("depth", 600, 700, 50))) == [None]


@pytest.mark.parametrize("stress", [15, 40])
def test_an_input_that_reaches_nothing_is_incomplete(sized, stress):
    found = sized(project({"in_situ_stress": stress}), *vary("lining_thickness", 0.2, 0.6, 0.2))
    assert (found["code"], values(found)) == (3, [None])
    assert "reaches no model or rule" in found["sections"][0]["problems"][0]


def test_a_missing_input_is_incomplete_and_named(sized):
    found = sized(project(defaults={"modulus": None}))
    assert (found["code"], values(found)) == (3, [None])
    assert "Add modulus" in found["sections"][0]["problems"][0]


def test_a_case_that_sets_the_input_keeps_its_own_value(sized):
    data = project({"cases": ["early", "final"]}, case={"early": {"bolt_length": 1}, "final": {}})
    [section] = sized(data)["sections"]
    assert (section["value"], section["written"], section["blocking"][0]["case"]) == (
        None,
        3.5,
        "early",
    )


def test_a_rule_that_the_input_cannot_move_does_not_govern(sized, tmp_path):
    rules = write_ruleset(tmp_path, {"value": "radius", "max": 2})
    [section] = sized(project({"rulesets": [rules]}), *vary("bolt_length", 3, 4, 1))["sections"]
    assert section["governing"]["rule"] == "bolting/bolt-length"
    assert codes(project({"rulesets": [rules]}), *vary("bolt_length", 3, 4, 1)) == [
        "size.first-passes"
    ]


def test_strict_sizes_for_warnings_too(sized):
    pressure = vary("support_pressure", 0, 8, 0.5)
    assert values(sized(project({"custom_support_capacity": 8}), *pressure)) == [0]
    assert values(sized(project({"custom_support_capacity": 8}), *pressure, "--strict")) == [5]
    assert sized(project({"unit_weight": 45}), *pressure, "--strict")["code"] == 1  # a caution


def test_a_support_class_gets_a_value_that_all_its_sections_accept(sized):
    sections = [
        {"support": "S", **ELASTIC},
        {"support": "S"},
        {"support": "T", "in_situ_stress": 40},
    ]
    found = sized(project(*sections, support={"S": {}, "T": {}}))
    assert values(found) == [0, 1.5, None]
    assert found["support_classes"] == [
        {"support": "S", "sections": 2, "sized": 2, "value": 1.5, "governing_section": "A2"},
        {"support": "T", "sections": 1, "sized": 0, "value": None, "governing_section": "A3"},
    ]


def test_a_plugins_fault_at_a_lesser_value_leaves_the_least_unknown(sized, tmp_path):
    source = NEIGHBOURS.format(name="bolt_length").replace("1.0", "1 / int(bolt_length[0] != 1.5)")
    found = sized(along(2), *BOLTS, "--plugin", plugin(tmp_path, source))
    assert (found["code"], values(found)) == (3, [1.75])
    assert "ZeroDivisionError" in found["sections"][0]["problems"][0]


def along(*radii):
    sections = ({"radius": radius, "chainage": 10 * n} for n, radius in enumerate(radii))
    return project(*sections, defaults={"rulesets": ["bolting", "along"], "bolt_length": 4})


def test_the_mix_passes_a_criterion_that_compares_neighbours(sized, tmp_path):
    extra = plugin(tmp_path, NEIGHBOURS.format(name="bolt_length"))
    data = along(2, 2, 8, 2)
    found = sized(data, *BOLTS, "--plugin", extra)
    assert (found["code"], values(found)) == (0, [2, 3, 4, 3])
    audit = rockcheck.check(with_values(data, "bolt_length", values(found)), plugins=[extra])
    assert audit.verdict == "pass"


def test_one_section_is_sized_beside_its_neighbours_as_written(sized, tmp_path):
    extra = plugin(tmp_path, NEIGHBOURS.format(name="bolt_length"))
    assert values(sized(along(2, 2), *BOLTS, "--plugin", extra, "--section", "A1")) == [3]
    found = sized(
        along(2, 2), *vary("bolt_length", 1, 2, 0.5), "--plugin", extra, "--section", "A1"
    )
    assert found["code"] == 1
    assert "Section A2 passes as written" in found["objections"][0]


def test_a_section_that_fits_no_mix_has_no_value(sized, tmp_path):
    extra = plugin(tmp_path, NEIGHBOURS.format(name="bolt_length"))
    data = along(40, 2)
    data["section"][0]["bolt_length"] = 20
    found = sized(data, *BOLTS, "--plugin", extra)
    assert (found["code"], values(found)) == (1, [None, None])
    assert found["sections"][1]["blocking"][0]["rule"] == "along/jump"


def test_a_range_that_lies_wholly_where_a_failing_rule_is_off_sizes_nothing(sized, tmp_path):
    rule = {"when": "bolt_length > short", "value": "bolt_length", "min": 5}
    path = write_ruleset(tmp_path, rule, parameters={"short": "2 m"})
    data = project(defaults={"rulesets": ["ground", path]})
    assert values(sized(data, *vary("bolt_length", 0, 2, 0.5))) == [None]
