"""Headers in other words: those that are matched, and those that are only proposed."""

import types

import pytest

import rockcheck
from rockcheck._read.library import installed_library
from rockcheck._tables.header_units import tidy
from rockcheck._tables.words import Words
from tests.support import project, write_ruleset
from tests.tables.support import catalog, codes


def audit_of(folder, content, defaults=None, **settings):
    (folder / "t.csv").write_text(content, "utf-8")
    table = {"path": str(folder / "t.csv"), **settings}
    return rockcheck.check(project(defaults=defaults, section_table=[table]))


@pytest.mark.parametrize(
    ("header", "cell", "key", "value"),
    [
        ("UCS", "60", "intact_strength", 60),
        ("Young's modulus (GPa)", "2", "modulus", 2000),
        ("Cohesion c (kPa)", "300", "cohesion", 0.3),
        ("围岩级别", "Ⅳ", "rock_class", "IV"),
        ("埋深（m）", "40", "overburden", 40),
        ("埋深", "40 m", "overburden", 40),
        ("喷砼厚度/cm", "25", "shotcrete_thickness", 0.25),
        ("内摩擦角φ(°)", "30", "friction_angle", 30),
        ("锚杆间距(纵×环)(m)", "1.2", "bolt_spacing", 1.2),
        ("密度(kg/m³)", "2500", "unit_weight", 24.516625),
        ("泊松比", "0.3", "poisson", 0.3),
    ],
)
def test_a_word_that_can_mean_nothing_else_is_matched(tables, header, cell, key, value):
    content = f"id,{header}\nA1,{cell}\n"
    assert tables.read(content)[key] == [pytest.approx(value)]
    [said] = tables.remarks(content).qualifications
    assert f'"{tidy(header)}" as {key}' in said


def test_every_declared_header_means_its_input_alone():
    words = Words(installed_library(catalog(), [], with_rules=False), "section")
    for key, quantity in words.quantities.items():
        for header in map(tidy, quantity.headers if quantity else ()):
            assert len(header) > 1 and (words.named(header) or words.aliased(header)) == key, header


@pytest.mark.parametrize(
    ("header", "cell", "proposed"),
    [
        ("Q", "8", "q_value"),
        ("K0", "1.9", "horizontal_stress_ratio"),
        ("侧压力系数", "0.3", "lateral_load_ratio"),
        ("E (GPa)", "2", "modulus"),
        ("c (kPa)", "20", "cohesion"),
        ("D (m)", "10", "span"),
        ("H", "40", "overburden"),
        ("Cohesoin", "2", "cohesion"),
    ],
)
def test_a_symbol_is_only_proposed(tables, header, cell, proposed):
    content = f"id,{header}\nA1,{cell}\n"
    assert f'"{proposed}"' in tables.refusal(content)
    assert tables.read(content, ignore_others=True) == {"id": ["A1"]}
    assert proposed in tables.remarks(content, ignore_others=True).problems[0]


@pytest.mark.parametrize(
    "header",
    ["gsi_sd", "friction_angle_sd", "steelSetInertia", "cohesion2", "min_radius", "Q (m3)"],
)
def test_a_name_that_is_only_alike_gets_no_hint(tables, header):
    assert "Did you mean" not in tables.refusal(f"id,{header}\nA1,6\n")


@pytest.mark.parametrize(("key", "hint"), [("Q", "q_value"), ("gsi_sd", "See them all")])
def test_an_unknown_key_in_the_project_is_hinted_at_as_a_header_is(key, hint):
    with pytest.raises(rockcheck.InputError, match=hint):
        rockcheck.check(project({key: 8}))


@pytest.mark.parametrize(
    ("header", "cell"), [("喷砼厚度", "0.25"), ("埋深", "20~65"), ("Density", "2.5")]
)
def test_a_unit_is_asked_for_where_the_inputs_own_may_not_be_meant(tables, header, cell):
    content = f"id,{header}\nA1,{cell}\n"
    assert "table.no-unit" in tables.refusal(content)
    assert codes(tables.remarks(content, ignore_others=True).problems) == ["table.column-undecided"]


def test_headers_over_two_rows_are_read_together(tables):
    content = "序号,锚杆,,埋深,钢架\n,长度(m),间距(cm),(m),间距(m)\n1,3,120,40,0.8\n"
    assert tables.read(content) == {
        "id": ["1"],
        "bolt_length": [3],
        "bolt_spacing": [1.2],
        "overburden": [40],
        "steel_set_spacing": [0.8],
    }


@pytest.mark.parametrize(
    "headers",
    [
        "id,Borehole,\n,From,To",
        "id,Bolts,\n,No.,length",
        "id,Grout,\n,Young's modulus,thickness",
    ],
)
def test_a_known_word_is_not_matched_below_an_unknown_header(tables, headers):
    assert "unknown" in tables.refusal(f"{headers}\nA1,2000,3\n")


@pytest.mark.parametrize(
    ("group", "header", "is_read"),
    [
        ("Rock mass properties", "Deformation modulus (MPa)", True),
        ("物理力学指标", "黏聚力(MPa)", True),
        ("Laboratory", "Deformation modulus (MPa)", False),
        ("断层泥", "黏聚力(MPa)", False),
        ("Gouge", "Cohesion (MPa)", False),
        ("Standard deviation", "GSI", False),
    ],
)
def test_a_word_below_another_subject_is_only_proposed(tables, group, header, is_read):
    content = f"id,span,{group}\n,,{header}\nA1,9,90\n"
    assert len(tables.read(content, ignore_others=True)) == 2 + is_read
    assert len(tables.remarks(content, ignore_others=True).problems) == (not is_read)


def test_a_title_that_holds_aliases_is_not_the_header(tables):
    content = "From,North portal,To,South portal\nRevision B\nid,radius\nA1,2\n"
    assert tables.read(content) == {"id": ["A1"], "radius": [2]}


def test_the_corrected_index_wins_where_it_is_given(tables):
    assert tables.read("id,BQ,[BQ]\nB1,268,228\nB2,300,\n")["bq"] == [228, 300]


def test_a_log_of_rmr_q_and_k0_gives_its_gsi_and_two_proposals(tables):
    content = "id,Q,RMR,K0\nA1,1.2,47,0.8\nA2,6,58,1.1\n"
    hints = '"Q" may be q_value. "K0" may be horizontal_stress_ratio.'
    assert hints in tables.refusal(content)
    (tables.folder / "log.csv").write_text(content)
    table = {"path": str(tables.folder / "log.csv"), "ignore": ["Q", "K0"]}
    project = {"format": 1, "defaults": {"models": ["hoek_brown"]}, "section_table": [table]}
    assert [one.inputs["gsi"] for one in rockcheck.check(project).sections] == [42, 53]


def test_two_words_for_one_input_are_both_only_proposed(tables):
    content = "id,弹性模量(GPa),变形模量(GPa)\nA1,5,2\n"
    assert "2 columns are unknown" in tables.refusal(content)
    assert tables.read(content, ignore=["弹性模量"])["modulus"] == [2000]


def test_an_alias_gives_way_to_the_settings_and_the_report_says_so(tables):
    content = "id,UCS,RMR\nA1,6,47\n"
    stated = {"columns": {"UCS": "rock_mass_strength"}, "ignore": ["RMR"]}
    assert tables.read(content, **stated) == {"id": ["A1"], "rock_mass_strength": [6]}
    assert (
        '"UCS" (intact_strength), "RMR" (rmr)'
        in tables.remarks(content, **stated).qualifications[0]
    )


def test_an_alias_gives_way_to_a_users_own_input(tmp_path):
    inputs = {"ucs": {"unit": "kPa"}, "station": {"type": "text"}}
    ruleset = write_ruleset(tmp_path, {"value": "ucs", "min": 3}, input=inputs)
    audit = audit_of(tmp_path, "id,UCS,Station\nB1,5,Central\n", {"rulesets": [ruleset]})
    inputs = audit.sections[1].inputs
    assert (inputs["ucs"], inputs["station"]) == (5, "Central") and "intact_strength" not in inputs


def test_many_unknown_columns_make_one_message(tmp_path, tables):
    content = "id," + ",".join(f"Other {n}" for n in range(17)) + "\nB1" + ",1" * 17 + "\n"
    [message] = tables.refusal(content).splitlines()
    assert "17 columns are unknown" in message and "ignore_others = true" in message
    audit = audit_of(tmp_path, content, ignore_others=True)
    assert audit.verdict == "pass" and '"Other 16"' in audit.record["qualifications"][0]


def test_a_proposal_keeps_the_audit_incomplete_until_it_is_settled(tmp_path):
    content = "id,K0\nB1,1\n"
    assert audit_of(tmp_path, content, ignore_others=True).verdict == "incomplete"
    assert audit_of(tmp_path, content, ignore=["K0"]).verdict == "pass"


@pytest.mark.parametrize("format", ["text", "markdown", "html", "json", "csv", "junit"])
def test_reports_list_the_headers_that_were_matched_by_alias(tmp_path, format):
    audit = audit_of(tmp_path, "id,泊松比\nB1,0.3\n")
    assert "泊松比" in audit.render(format).decode()


def test_a_plugin_may_add_its_own_words_for_a_support(tmp_path):
    subject = rockcheck.Subject("support", headers=("Ausbauklasse",), groups=("ausbau",))
    spiles = rockcheck.Quantity("m", "Length of the spiles", subject=subject)
    plugin = types.ModuleType("spiles")
    plugin.rockcheck_inputs = rockcheck.hookimpl(lambda: {"spile_length": spiles})
    (tmp_path / "t.csv").write_text("id,Ausbauklasse,Ausbau\n,,Spile length (m)\nA1,4b,6\n")
    survey = rockcheck.survey(tmp_path / "t.csv", plugins=[plugin])
    assert [one.key for one in survey.tables[0].columns] == ["id", "support", "spile_length"]
    assert "[support.4b]" in survey.text and not survey.problems
