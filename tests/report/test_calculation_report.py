"""The report that a reviewer signs: what it says of each type, and what it leaves out."""

import functools
import math
import re

import pytest

import rockcheck
from rockcheck import pages
from rockcheck._report.content.paper import support_types
from tests.report.samples import mixed, pdf_pages
from tests.support import ROOT, project, run, write_ruleset, write_toml

# All values are assumed.
LINED = {
    "format": 1,
    "defaults": {
        "models": ["lining", "jtg_concrete"],
        "rulesets": ["jtg-lining"],
        "shape": "circle",
        "span": 10,
        "design_rrc": 200,
        "rock_class": "V",
        "vertical_load": 0.2,
        "lateral_load": 0.06,
        "lining_concrete": "C30",
        "lining_thickness": 0.5,
    },
    "support": {
        "barred": {
            "rebar_diameter": "20 mm",
            "rebar_spacing": "200 mm",
            "rebar_cover": "50 mm",
            "rebar_grade": "HRB400",
        },
        "plain": {"rebar_diameter": 0},
    },
    "section": [
        {"id": "light", "support": "barred", "vertical_load": 0.15},
        {"id": "heavy", "support": "barred"},
        {"id": "bare", "support": "plain"},
    ],
}


@functools.cache
def lined():
    audit = rockcheck.check(LINED)
    return audit, pages.audit_page(audit, "paper")


def rows_of(page, key, title=""):
    tables = (x for x in page.blocks if isinstance(x, pages.Table) and x.key == key)
    rows = (row for one in tables if one.title.startswith(title) for row in one.rows)
    return [[" ".join(cell.lines) for cell in row] for row in rows]


def places_of(page, number):
    tables = (x for x in page.blocks if isinstance(x, pages.Table))
    table = [one for one in tables if one.title.startswith("Internal forces and")][number]
    titles = [one.title for one in table.headings]
    return {row[0].text: dict(zip(titles, row, strict=True)) for row in reversed(table.rows)}


def test_a_type_is_governed_by_its_worst_section_and_never_by_detailing_that_is_met():
    audit, page = lined()
    checks = {one.rule: one for one in audit.section("heavy").checks}
    strength = max(
        (checks[f"jtg-lining/{x}"] for x in ("reinforced", "crack-width")),
        key=lambda x: x.utilisation,
    )
    assert checks["jtg-lining/min-steel"].utilisation > strength.utilisation
    barred, plain = rows_of(page, "types")
    assert barred[:2] == ["barred", "light, heavy"]
    assert barred[2].endswith("heavy, Crown")
    assert barred[-3:] == [f"{strength.utilisation:.2f}", "pass", "5.1"]
    assert plain[-2:] == ["fail", "5.2"]


def test_a_place_recomputes_from_its_own_line_and_is_judged_by_the_rules_limit():
    places = places_of(lined()[1], 1)
    assert {"Crown", "Haunch", "Springline", "Foot of the wall", "Invert"} <= set(places)
    crown = places["Crown"]
    moment, thrust, factor = (crown[name].number for name in ("M", "N", "K_t"))
    # Eq. 9.2.12 of JTG 3370.1, with 2.2 MPa for C30.
    assert factor == pytest.approx(1.75 * 2200 * 0.5 / (6 * moment / 0.5 - thrust), rel=2e-3)
    assert (places["Limit"]["K_t"].text, crown["Conclusion"].status) == ("≥ 3.6", "fail")
    assert places["Invert"]["Conclusion"].status == "pass"


def test_the_places_of_a_circle_lie_at_each_eighth_of_it():
    places, radius = places_of(lined()[1], 0), 5 - 0.25
    names = ["Crown", "Haunch", "Springline", "Foot of the wall", "Invert"]
    expected = [radius * math.pi * n / 4 for n in range(5)]
    assert [places[name]["l"].number for name in names] == pytest.approx(expected, abs=0.15)


def test_the_table_has_the_worst_value_of_each_check():
    audit, page = lined()
    results, lines = audit.section("heavy").results["jtg_concrete"], places_of(page, 0).values()
    for symbol, name, worst in (("K_r", "reinforced_factor", min), ("K_v", "shear_factor", min)):
        numbers = [one[symbol].number for one in lines if one[symbol].number is not None]
        assert worst(numbers) == pytest.approx(results[name])


def test_a_formula_is_given_once_and_each_calculation_refers_to_it():
    steps = [
        x for one in lined()[1].blocks if isinstance(one, pages.Equations) for x in one.equations
    ]
    [general] = [one for one in steps if one.title.endswith(") Bending stiffness")]
    applied = [one for one in steps if one.title == "Bending stiffness"]
    assert [one.source for one in applied] == [general.title.split()[0]] * 2
    assert "500 mm" in applied[0].text()[0]
    assert "E_c" in general.text()[0]
    assert "E_c" not in applied[0].text()[0]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["two-tube", "headrace", "jointed-tunnel"])
def test_an_example_has_no_key_and_no_advice_on_what_to_type(name):
    audit = rockcheck.check(ROOT / "projects" / name / "project.toml")
    printed = pdf_pages(audit.render("pdf"))
    assert "Governing check" in "".join(printed[1:4])
    text = "".join(printed).rpartition("Unconfirmed limits")[0]
    keys = {name for name in pages.terms(audit) if "_" in name}
    assert not keys & {*re.findall(r"\w+", text)}
    assert not re.search(r"\[\[|Add to rulesets|given\(", text)


def test_a_section_that_was_not_solved_shows_no_utilisation():
    [unsolved] = [
        row for row in rows_of(pages.audit_page(mixed(), "paper"), "types") if row[0] == "A4"
    ]
    assert unsolved[2:-1] == ["It could not be judged", "", "", "", "incomplete"]


def test_where_not_all_types_fit_the_worst_are_worked(monkeypatch):
    monkeypatch.setattr(support_types, "_MOST_CALCULATIONS", 1)
    page = pages.audit_page(mixed(), "paper")
    assert [one.title for _, one in page.outline if one.key == "type"] == ["Section A3"]
    assert any("4 types, of which 1 did not" in getattr(one, "text", "") for one in page.blocks)


def test_a_description_keeps_its_paragraphs():
    audit = rockcheck.check(project(project={"description": "One.\n\nTwo, with load_share."}))
    texts = [x.text for x in pages.audit_page(audit, "paper").chapters[0].blocks[:2]]
    assert texts == ["One.", "Two, with load_share."]


def test_a_condition_is_named_in_words_and_a_screen_has_its_value(tmp_path):
    rules = write_ruleset(
        tmp_path,
        {"title": "The height is known", "require": "given(rock_cover)"},
        {"title": "The tunnel is small", "value": "radius", "max": 1, "severity": "incomplete"},
    )
    audit = rockcheck.check(project(defaults={"rulesets": [rules]}))
    assert audit.sections[0].checks[-2].message == 'Not met: "The height is known".'
    assert b'"The tunnel is small" (2 m; max 1 m). Above the maximum.' in audit.render("text")


def test_advice_keeps_to_the_sections_own_code():
    for changes in ({"rulesets": ["jtg-support"]}, {"rulesets": ["jtg-support"], "models": []}):
        audit = rockcheck.check(LINED | {"defaults": LINED["defaults"] | changes})
        advice = {
            row[0].split()[0]: row[-1] for row in rows_of(pages.audit_page(audit), "unchecked")
        }
        assert advice["lining"] == "Add to rulesets: jtg-lining."


def test_the_terminal_is_brief_unless_the_text_report_is_asked_for(tmp_path):
    path = write_toml(tmp_path / "p.toml", project({"bolt_length": 1}))
    brief, whole = run("check", path).out, run("check", path, "--format", "text").out
    assert len(brief.splitlines()) < 30
    assert ("Lengthen the bolts" in brief, "sha256" in brief, "sha256" in whole) == (
        True,
        False,
        True,
    )


@functools.cache
def road():
    audit = rockcheck.check(ROOT / "projects/road-tunnel/project.toml")
    return audit, pages.audit_page(audit, "paper")


def check_of(audit, section, case, rule, model=None):
    checks = audit.section(section, case).checks
    return next(one for one in checks if one.rule == rule and model in (None, one.model))


@pytest.mark.parametrize(
    ("support", "section", "rule"),
    [("S3-shallow", "Z11", "jtg-lining/shear"), ("S4-shallow", "Z03", "jtg-lining/stirrups")],
)
def test_shear_governs_where_it_is_nearest_its_limit_though_it_names_no_hazard(
    support, section, rule
):
    audit, page = road()
    shear = check_of(audit, section, "E1", rule)
    [line] = (one for one in rows_of(page, "types") if one[0] == support)
    assert line[-3] == f"{shear.utilisation:.2f}"
    assert audit.section(section).case == "E1"
    titles = (x.title for x in page.blocks if isinstance(x, pages.Table))
    assert any(x.startswith(f"Section {section},") and x.endswith("case E1") for x in titles)


def test_the_range_of_a_method_does_not_govern_even_where_it_is_met_exactly():
    page = road()[1]
    assert not any("subgrade" in x[2] or "vertical load" in x[2] for x in rows_of(page, "types"))
    assert any("vertical load" in x[0] and x[-2] == "1.00" for x in rows_of(page, "checks"))


def test_a_requirement_gives_the_worse_value_of_a_case_that_it_leaves_to_another():
    audit, page = road()
    [line] = (one for one in rows_of(page, "compliance") if one[0].startswith("Bearing"))
    shaken = check_of(audit, "Z11", "E1", "jtg-feet/bearing").value
    assert f"In Z11 [E1], under another requirement: {shaken:.0f} kPa" in line[-1]


def test_a_table_of_places_says_which_of_its_columns_has_no_limit_in_this_case():
    page = road()[1]
    tables = (x for x in page.blocks if isinstance(x, pages.Table) and x.key == "result")
    limits = {
        places_of(page, n)["Limit"]["w"].text: one.note
        for n, one in enumerate(x for x in tables if x.title.startswith("Internal forces and"))
    }
    assert set(limits) == {"≤ 0.2", "no limit"}
    assert "does not apply to" in limits["no limit"]
    assert "does not apply to" not in limits["≤ 0.2"]


def test_of_two_models_that_a_rule_judges_the_worse_is_named_and_worked():
    page = road()[1]
    said = [x.text for x in page.blocks if isinstance(x, pages.Paragraph) and x.key == "rivals"]
    worse = "Ground and support in equilibrium"
    assert any(f"Y05, {worse}" in line[2] for line in rows_of(page, "checks"))
    assert any(f"those of “{worse}”" in one and "Unified strength" in one for one in said)


def test_the_cover_names_the_code_in_full_and_counts_what_is_not_confirmed():
    page = road()[1]
    cover = page.opening[0].text
    assert "JTG 3370.1-2018, Specifications for Design of Highway Tunnels" in cover
    assert f": {len(rows_of(page, 'unconfirmed'))}. " in cover
    assert cover.endswith("Appendix C.")


def test_what_is_checked_elsewhere_or_warns_has_its_own_sections():
    page = road()[1]
    assert rows_of(page, "elsewhere")[0][1] == "Z01, Z12, Y01, Y12"
    assert {line[0] for line in rows_of(page, "warn")} == {"Z05 to Z09", "Y05 to Y09"}


def test_a_load_that_is_even_is_given_once():
    loads = [line[0] for line in rows_of(road()[1], "result", "Load states")]
    assert loads
    assert not any(re.search(r" (-?[\d.]+) to \1 ", one) for one in loads)
