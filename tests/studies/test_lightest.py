"""`size` on sizes that are sold, against checking every option."""

import json

import pytest

import rockcheck
from rockcheck import InputError, Stock
from rockcheck_plugins.concrete._stocks import STOCKS
from tests.lining.support import project_of

SHEARED = {"load_share": 1, "stirrup_grade": "HPB300"}


def sized(project, vary, **options):
    result = rockcheck.size(project, vary, **options)
    return json.loads(result.render("json"))["sections"]


def plugin_of(stock):
    class Firm:
        @rockcheck.hookimpl
        def rockcheck_stocks(self):
            return [stock]

    return [Firm()]


def test_no_lighter_bars_pass():
    options = [one for one in STOCKS[0].options.values() if one["rebar_diameter"] > 0.012]
    checked = rockcheck.check(project_of(*options)).sections
    passing = [one for one, it in zip(options, checked, strict=True) if it.verdict == "pass"]
    least = min(passing, key=lambda one: one["rebar_diameter"] ** 2 / one["rebar_spacing"])
    [found] = sized(project_of({}), "bars")
    assert found["inputs"] == least
    assert found["weight"] == pytest.approx(
        2 * 7850 * 0.785398 * least["rebar_diameter"] ** 2 / least["rebar_spacing"]
    )
    assert found["blocking"]


def test_bars_and_stirrups_are_found_together_where_neither_passes_alone():
    project = project_of(SHEARED | {"rebar_diameter": 0.016}, {"stirrup_grade": "HPB300"})
    assert sized(project, "bars")[0]["value"] is sized(project, "stirrups")[0]["value"] is None
    heavy, light = sized(project, "bars,stirrups")
    assert (heavy["inputs"]["stirrup_diameter"] > 0, light["inputs"]["stirrup_diameter"]) == (
        True,
        0,
    )
    assert rockcheck.check(project_of(SHEARED | heavy["inputs"])).verdict == "pass"
    bars = heavy["inputs"]["stirrup_pitch"] / heavy["inputs"]["rebar_spacing"]
    assert bars == pytest.approx(round(bars))


def test_other_bars_on_each_face_are_never_heavier():
    project = project_of({"shape": "open"})
    assert sized(project, "faces")[0]["weight"] <= sized(project, "bars")[0]["weight"]


def test_each_code_gets_the_sizes_of_its_own_market():
    european = {
        "models": ["rock_load", "lining", "en1992_concrete"],
        "rulesets": ["en1992-lining"],
        "lining_concrete": "C30/37",
        "rebar_grade": "B500",
        "shape": "open",
    }
    [found] = sized(project_of(european), "faces")
    assert {found["inputs"][f"{face}rebar_diameter"] for face in ("", "outer_")} <= {
        0.012,
        0.016,
        0.02,
        0.025,
        0.032,
    }


def test_where_nothing_passes_it_names_the_nearest_and_what_blocks_it():
    failing, lacking = sized(project_of({"rebar_cover": 0.02}, {"design_rrc": None}), "bars")
    assert (failing["verdict"], failing["blocking"]) == ("fail", ["jtg-lining/cover"])
    assert failing["nearest"]
    assert lacking["value"] is None
    assert "design_rrc" in " ".join(lacking["problems"])


def test_a_waiver_of_one_design_is_not_carried_to_another():
    waiver = {
        "rule": "jtg-lining/min-steel",
        "sections": ["A1"],
        "reason": "Assumed",
        "approved_by": "A checker",
    }
    light = {"rebar_diameter": 0.018}
    assert (
        sized(project_of(light) | {"waiver": [waiver]}, "bars")[0]["value"]
        == sized(project_of(light), "bars")[0]["value"]
    )


def test_a_plugin_declares_its_own_stock():
    thick = Stock(
        name="forms",
        title="formwork",
        options={f"{n} mm": {"lining_thickness": n / 1000} for n in (500, 150, 450)},
        weight=lambda lining_thickness: 2500 * lining_thickness,
        unit="kg/m2",
    )
    [found] = sized(project_of({"rebar_diameter": 0.025}), "forms", plugins=plugin_of(thick))
    assert (found["value"], found["weight"], found["written_weight"]) == ("450 mm", 1125, 1250)


@pytest.mark.parametrize(
    ("vary", "words"),
    [
        ("rebar_diameter", "bars, faces, stirrups"),
        ("bars,faces", "same input"),
        ("odd", "do not exist"),
    ],
)
def test_what_cannot_be_varied_so_is_refused(vary, words):
    odd = Stock(name="odd", title="odd", options={"a": {"colour": 1}}, weight=lambda: 1, unit="")
    with pytest.raises(InputError, match=words):
        rockcheck.size(project_of({}), vary, plugins=plugin_of(odd))
