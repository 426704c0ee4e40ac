"""Forces from another program: judged as ours are, and never taken to include a load."""

import attrs
import pytest

import rockcheck
import rockcheck.pages
from rockcheck import Model, Quantity
from rockcheck_plugins import materials
from tests.lining.support import all_said, project_of

ROWS = [(210, 900, 5), (-120, 1200, 90), (-60, 1400, 40), (-230, 1500, 220), (190, 1300, 10)]
ALONE = {"models": ["jtg_concrete"], "lining_forces": "F"}
EUROPEAN = {"rulesets": ["en1992-lining"], "lining_concrete": "C30/37", "rebar_grade": "B500"}
CODES = pytest.mark.parametrize(
    ("model", "code"), [("jtg_concrete", {}), ("en1992_concrete", EUROPEAN)], ids=["jtg", "en"]
)


def places(rows, **more):
    return [dict(zip(("moment", "thrust", "shear"), row, strict=True)) | more for row in rows]


def audit_of(*changes, rows=None, plugins=(), **tables):
    forces = {"lining_forces": {"F": {"places": rows or places(ROWS)}}}
    return rockcheck.check(project_of(*changes) | forces | tables, plugins=plugins)


def section_of(changes, **keys):
    return audit_of(ALONE | changes, **keys).sections[0]


@CODES
def test_the_forces_of_our_own_frame_give_the_same_results_when_listed(model, code):
    ours = audit_of(code | {"models": ["rock_load", "lining", model], "outer_rebar_diameter": 0.02})
    curves = ours.curves("A1")["lining"]
    rows = zip(
        *(curves[f"node_{name}"].tolist() for name in ("moment", "thrust", "shear")), strict=True
    )
    listed = section_of(code | {"models": [model], "outer_rebar_diameter": 0.02}, rows=places(rows))
    expected = ours.sections[0].results[model]
    names = [name for name in expected if name.endswith(("_factor", "_utilisation", "_width"))]
    assert [listed.results[model][name] for name in names] == [expected[name] for name in names]
    assert (listed.verdict, listed.cautions) == (ours.verdict, ())
    assert any("another program" in one for one in listed.qualifications)


@CODES
def test_beside_a_lining_the_worse_of_the_two_governs(model, code):
    both = code | {"models": ["rock_load", "lining", model]}
    heavy = section_of(both, rows=places([*ROWS, (-700, 900, 10)]))
    assert (heavy.verdict, heavy.results[model]["crack_row"]) == ("fail", 6)
    assert section_of(both | {"load_share": 1, "rock_class": "VI"}).verdict != "pass"


def test_sections_with_and_without_a_table_do_not_affect_each_other():
    first, second = audit_of({}, ALONE).sections
    assert first.results == audit_of({}).sections[0].results
    assert second.results == section_of({}).results


def test_only_a_row_that_says_so_has_the_inverts_thickness():
    thick, heavy = {"invert_thickness": 0.6, "rebar_diameter": 0.025}, [(370, 1200, 10)]
    marked = section_of(thick, rows=places(ROWS) + places(heavy, in_invert=True))
    assert marked.verdict == "pass"
    assert (
        section_of(thick, rows=places(ROWS + heavy)).results["jtg_concrete"]["reinforced_thickness"]
        == 0.5
    )


@pytest.mark.parametrize(
    ("rows", "changes", "words"),
    [
        (places(ROWS[:4]), {}, "fewer than 5"),
        (places(ROWS[:2] * 3), {}, "fewer than 5"),
        (
            places((m / 9, -n / 9, v / 9) for m, n, v in ROWS),
            EUROPEAN | {"models": ["en1992_concrete"]},
            "change their sign",
        ),
        (places((m / 1e3, n / 1e3, v / 1e3) for m, n, v in ROWS), {}, "in MN"),
        (places((m, n, 0) for m, n, _ in ROWS), {}, "Copy all three"),
        (places(ROWS, in_invert=True), {"invert_thickness": 0.6}, "outside the invert"),
        (places((abs(m), n, v) for m, n, v in ROWS), {"outer_rebar_diameter": 0.018}, "one sign"),
        (None, {"water_head": 20}, 'load = "water_head"'),
        (None, {"peak_ground_acceleration": 0.2}, 'load = "peak_ground_acceleration"'),
        (None, {"overburden": 12, "span": 12, "slope_angle": 25}, 'load = "slope_angle"'),
        (None, {"load_combination": "accidental"}, "lower safety factors"),
        (None, {"models": ["rock_load", "lining"]}, "No listed model checks lining_forces"),
    ],
)
def test_forces_that_cannot_be_believed_are_incomplete(rows, changes, words):
    section = section_of(changes, rows=rows)
    assert section.verdict == "incomplete"
    assert words in all_said(section)


def test_a_crown_that_bends_outward_is_doubted_only_where_the_faces_differ():
    rows = places((-m, n, v) for m, n, v in ROWS)
    rows[0]["place"] = "拱顶"
    assert not section_of({}, rows=rows).cautions
    assert "other sign" in " ".join(section_of({"outer_rebar_diameter": 0.025}, rows=rows).cautions)


def test_a_load_that_the_other_program_included_can_be_set_aside():
    exclusion = [{"load": "water_head", "reason": "It is in the forces of CAL-7"}]
    assert section_of({"water_head": 20}, exclusion=exclusion).verdict == "pass"


def test_under_a_basis_a_document_answers_for_each_load():
    twins_on_a_slope = {
        "design_basis": "jtg-road-forces", "models": None, "rulesets": None, "overburden": 20,
        "slope_angle": 25, "clear_distance": 6, "water_head": 5, "peak_ground_acceleration": 0.2,
        "seismic_category": "B", "special_ground": False, "lanes": 2, "shotcrete_thickness": 0.25,
        "bolt_length": 3.5, "reserved_deformation": 0.1, "load_share": None,
    }  # fmt: skip
    before = section_of(twins_on_a_slope)
    still_open = [name for name, one in before.requirements.items() if one == "open"]
    loads = {
        f"jtg-road/{name}" for name in ("sloping-ground", "close-tubes", "water", "earthquake")
    }
    assert {*loads, "jtg-road-forces/analysis"} <= set(still_open)
    documents = [
        {"requirement": name, "document": "CAL-7", "by": "A checker"}
        for name in still_open
        if name != "jtg-road-forces/lining"
    ]
    after = section_of(twins_on_a_slope, checked_elsewhere=documents)
    assert (after.verdict, after.requirements["jtg-road-forces/lining"]) == ("pass", "met")
    heavy = places([*ROWS, (-700, 900, 10)])
    assert section_of(twins_on_a_slope, rows=heavy, checked_elsewhere=documents).verdict == "fail"


def test_a_sheet_gives_the_same_as_the_project(tmp_path):
    sheet = tmp_path / "forces.csv"
    lines = [f"F,{n},{m},{t / 1000},{v}" for n, (m, t, v) in enumerate(ROWS)]
    sheet.write_text(
        "\n".join(["内力编号,位置,弯矩(kN·m/m),轴力(MN/m),剪力(kN/m)", *lines]), "utf-8"
    )
    project = project_of(ALONE) | {"lining_forces_table": [{"path": str(sheet)}]}
    assert rockcheck.check(project).sections[0].results == section_of({}).results


@CODES
@pytest.mark.parametrize("beside", [[], ["rock_load", "lining"]], ids=["alone", "beside"])
def test_the_sheet_is_drawn(model, code, beside):
    steel = {"invert_thickness": 0.6, "outer_rebar_diameter": 0.025}
    audit = audit_of(ALONE | code | steel | {"models": [*beside, model]})
    html = rockcheck.pages.render(rockcheck.pages.sheet_page(audit, "A1", None), "html").decode()
    assert "of the invert" in html


def test_a_model_that_knows_one_size_of_bar_is_not_flattered_by_the_heavier_face():
    @attrs.frozen
    class Inputs:
        rebar_diameter = materials.REBAR_DIAMETER.field()

    @attrs.frozen
    class Results:
        hoop_bar = Quantity("m", "Bar").field()

    class Firm:
        @rockcheck.hookimpl
        def rockcheck_models(self):
            def solve(given):
                return Results(hoop_bar=given.rebar_diameter)

            return [
                Model(
                    name="hoops",
                    title="Hoops",
                    source="Assumed",
                    inputs=Inputs,
                    results=Results,
                    solve=solve,
                )
            ]

    models = {"models": ["jtg_concrete", "hoops"]}
    assert section_of(models, plugins=[Firm()]).verdict == "pass"
    lighter = section_of(models | {"outer_rebar_diameter": 0.02}, plugins=[Firm()])
    assert "lighter face" in all_said(lighter)
