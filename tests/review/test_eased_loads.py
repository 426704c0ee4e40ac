"""`diff` tells a load that was eased, and a failure that spread, from a real strengthening."""

import json
import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rockcheck
from rockcheck import Assumption, Load, Quantity
from tests.extending.kit import plugin
from tests.support import project, write_ruleset

INPUTS = {
    "surf": Quantity("MPa", "A load"),
    "swell": Quantity("MPa", "The same load, stated another way"),
    "wall": Quantity("MPa", "A resistance"),
    "share": Quantity("", "The part of the load that acts"),
    "vented": Quantity("", "Whether the load is relieved", kind="boolean"),
    "gap": Quantity("m", "A load that falls as it grows"),
}
SAFEGUARDS = [
    Load(input="surf", hazards=("lining",), answered={"lining": lambda vented: vented}),
    Load(input="swell", hazards=("lining",)),
    Load(input="gap", hazards=("lining",), when=lambda gap: gap < 5),
    Assumption(input="gap", flatters="high"),
    Assumption(input="share", flatters="low"),
]
DEMAND = "(surf if given(surf) else 0) + (swell if given(swell) else 0)"
RULE = {"value": f"0 if given(vented) and vented else share * ({DEMAND})", "max": "wall"}
WET, SHORT = {"surf": 2}, {"bolt_length": 1}
PROPPED = {"custom_support_capacity": 4, "support_pressure": 3}
SET_ASIDE = {"exclusion": [{"load": "gap", "reason": "Checked elsewhere"}]}


@pytest.fixture
def compared(tmp_path):
    rules = write_ruleset(tmp_path, RULE | {"hazard": "lining", "unit": "MPa"})

    def compare(old, new, edit=lambda report: None):
        for name, data in (("old", old), ("new", new)):
            listed = {"rulesets": ["ground", "bolting", rules]}
            data["defaults"] = {"wall": 1, "share": 1} | data["defaults"] | listed
            audit = rockcheck.check(data, plugins=[plugin(inputs=INPUTS, safeguards=SAFEGUARDS)])
            report = json.loads(audit.render("json"))
            edit(report)
            (tmp_path / f"{name}.json").write_text(json.dumps(report))
        return rockcheck.diff(tmp_path / "old.json", tmp_path / "new.json")

    return compare


def of_kind(comparison, kind):
    return [one for one in comparison.changes if one.kind == kind]


def eased(comparison):
    return [one.subject for one in of_kind(comparison, "lowered_loads")]


@pytest.mark.parametrize(
    ("old", "new", "names"),
    [
        (WET, {"surf": 0.9}, ["surf"]),
        (WET, {}, ["surf"]),
        (WET, {"surf": 0}, ["surf"]),
        ({"surf": 0.5}, {}, ["surf"]),
        (WET, {"swell": 0.9}, ["surf"]),
        (WET, {"surf": 1.5, "wall": 1.6}, ["surf"]),
        (WET, WET | {"share": 0.4}, ["share"]),
        (WET, WET | {"vented": True}, ["vented"]),
        ({"gap": 1}, {"gap": 9}, ["gap"]),
        (SHORT, SHORT | {"in_situ_stress": 8}, ["in_situ_stress"]),
        (
            SHORT | {"in_situ_stress": None, "depth": 600, "unit_weight": 25},
            SHORT | {"in_situ_stress": None, "depth": 300, "unit_weight": 25},
            ["depth", "in_situ_stress", "overburden"],
        ),
    ],
)
def test_a_load_that_is_deleted_or_eased_until_a_check_passes_is_a_regression(
    compared, old, new, names
):
    found = compared(project(defaults=old), project(defaults=new))
    assert (found.regression, sorted(eased(found))) == (True, names)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (WET, WET | {"wall": 3}),
        (WET, {"surf": 2.5, "wall": 3}),
        (WET, {"surf": 1.5}),
        ({"surf": 0.9}, {"surf": 0.5}),
        ({"surf": 0.5}, {"swell": 0.5}),
        ({"surf": 0.9} | SHORT, {"surf": 0.5, "in_situ_stress": 15}),
        (SHORT | {"custom_support_capacity": 1}, SHORT | PROPPED),
        (SHORT, {"bolt_length": 3.5, "in_situ_stress": 14}),
    ],
)
def test_a_strengthening_or_a_lowered_load_that_gains_no_pass_is_no_regression(compared, old, new):
    assert not compared(project(old), project(new)).regression


@pytest.mark.parametrize(
    ("change", "names"),
    [
        ({"external_water_pressure": None}, ["external_water_pressure"]),
        ({"external_water_pressure": 0.001}, ["external_water_pressure"]),
        ({"water_distribution": "uniform"}, ["water_distribution"]),
        ({"lining_thickness": 1.2, "rebar_diameter": "32 mm"}, []),
    ],
)
def test_water_on_a_lining_is_not_made_to_pass_unnoticed(tmp_path, change, names):
    data = tomllib.loads((Path(__file__).parent / "amended" / "project.toml").read_text("utf-8"))
    [wet] = [one for one in data["section"] if one["id"] == "wet"]
    wet |= {"external_water_pressure": 0.2}
    for name, section in (("old", wet), ("new", wet | change)):
        given = {key: value for key, value in section.items() if value is not None}
        rockcheck.check(data | {"section": [given], "case": {}}).write(tmp_path / f"{name}.json")
    found = rockcheck.diff(tmp_path / "old.json", tmp_path / "new.json")
    assert (found.counts["fixes"] > 0, eased(found)) == (True, names)


def test_a_load_that_a_case_factors_down_is_eased(compared):
    def factored(by):
        return project(WET | {"cases": ["c"]}, case={"c": {"factors": {"surf": by}}})

    [change] = of_kind(compared(factored(1), factored(0.4)), "lowered_loads")
    assert (change.section, change.old) == ("A1 [c]", "2 MPa")
    assert change.new == "0.8 MPa; now passing: firm/r1"


def test_a_load_is_a_regression_where_it_is_newly_set_aside(compared):
    near = {"gap": 1}
    found = compared(project(near, {}), project(near, {}, **SET_ASIDE))
    [change] = of_kind(found, "lowered_loads")
    assert (change.section, change.subject, change.new) == ("A1", "gap", "set aside")
    longer = project(near | {"bolt_length": 4}, **SET_ASIDE)
    assert not compared(project(near, **SET_ASIDE), longer).regression


def test_reports_that_name_no_loads_take_the_installed_ones(compared):
    def as_before(report):
        for key in ("loads", "drivers", "assumptions"):
            del report[key]
        for rule in report["rules"].values():
            del rule["taken_over_by"]

    shallower = project(SHORT | {"in_situ_stress": 8})
    assert eased(compared(project(SHORT), shallower, as_before)) == ["in_situ_stress"]
    bolted = compared(project({"bolt_length": 0}), project(), as_before)
    assert not bolted.regression


def along(*ends, **inputs_by_id):
    """Sections from chainage 0 to each end in turn."""
    places = zip(inputs_by_id.items(), (0, *ends), ends, strict=False)
    return project(
        *({"id": id, "chainage": a, "chainage_end": b, **one} for (id, one), a, b in places)
    )


def test_metres_that_go_to_a_section_with_less_load_are_eased(compared):
    found = compared(along(800, A=WET), along(10, 800, A=WET, B={"surf": 0.5}))
    [change] = of_kind(found, "lowered_loads")
    assert (change.section, change.subject) == ("0+010 to 0+800, from A to B", "surf")
    stronger = along(10, 800, A=WET, B=WET | {"wall": 3})
    assert not compared(along(800, A=WET), stronger).regression


@pytest.mark.parametrize(
    "new",
    [
        along(800, 1000, A=SHORT, B={}),
        along(800, 1000, Renamed=SHORT, B={}),
        along(200, 800, 1000, A=SHORT, Split=SHORT, B={}),
        along(350, 800, 1000, A=SHORT, Added=SHORT, B={}),
    ],
)
def test_a_failing_stretch_that_grows_is_a_regression(compared, new):
    found = compared(along(350, 1000, A=SHORT, B={}), new)
    [change] = of_kind(found, "longer_failures")
    assert (found.regression, change.subject) == (True, "bolting/bolt-length")
    assert change.section.endswith("0+800")
    assert int(change.new.split()[2]) - int(change.old.split()[2]) == 450


UNJUDGED = {"models": ["usc", "hoek_brown"]}
STATES = {"pass": {}, "incomplete": UNJUDGED, "fail": SHORT}


@settings(max_examples=12)
@given(
    st.lists(st.sampled_from(list(STATES)), min_size=3, max_size=3),
    *[st.lists(st.integers(1, 9), min_size=2, max_size=2, unique=True).map(sorted)] * 2,
)
def test_moved_boundaries_regress_exactly_where_a_metre_gets_a_worse_verdict(
    tmp_path_factory, verdicts, old_ends, new_ends
):
    folder, ranks = tmp_path_factory.mktemp("moved"), {}
    for name, ends in (("old", old_ends), ("new", new_ends)):
        sections = dict(zip("ABC", map(STATES.get, verdicts), strict=True))
        rockcheck.check(along(*ends, 10, **sections)).write(folder / f"{name}.json")
        owners = [sum(metre >= end for end in ends) for metre in range(10)]
        ranks[name] = [list(STATES).index(verdicts[owner]) for owner in owners]
    found = rockcheck.diff(folder / "old.json", folder / "new.json")
    is_worse = any(now > was for was, now in zip(ranks["old"], ranks["new"], strict=True))
    assert bool(found.counts["longer_failures"]) == is_worse
