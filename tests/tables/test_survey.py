"""From an office's workbook to an audit."""

import io

import openpyxl
import pytest
import tomli

import rockcheck
from tests.support import run
from tests.tables.offices import ACROSS, BOOKS, DOWN, EXAMPLES, office_workbook
from tests.tables.support import refused

# The last section of each, in declared units, worked out from the sheets.
MEANT = {
    "zh": {
        "rock_class": "IV", "overburden": 45, "max_overburden": 115, "span": 12.3, "height": 9.9,
        "unit_weight": 22, "modulus": 3500, "poisson": 0.32, "cohesion": 0.45,
        "friction_angle": 32.5, "design_rrc": 350, "load_friction_angle": 55,
        "shotcrete_thickness": 0.2, "shotcrete_grade": "C25", "bolt_diameter": 0.022,
        "bolt_length": 3.5, "bolt_spacing": 1.2, "bolt_lesser_spacing": 1, "steel_set": "I16",
        "steel_set_spacing": 1, "reserved_deformation": 0.08, "lining_thickness": 0.4,
        "lining_concrete": "C30", "rebar_diameter": 0.02, "rebar_spacing": 0.25,
    },
    "en": {
        "overburden": 150, "max_overburden": 330, "span": 8, "height": 7.6,
        "unit_weight": 2.65 * 9.80665, "intact_strength": 120, "gsi": 65, "mi": 28,
        "modulus": 22000, "poisson": 0.22,
        "shotcrete_thickness": 0.08, "bolt_length": 3.5, "bolt_spacing": 1.5,
        "bolt_lesser_spacing": 1.5, "bolt_capacity": 0.15,
    },
}  # fmt: skip


def saved(folder, sheets):
    path = folder / "design.xlsx"
    path.write_bytes(office_workbook(sheets))
    return path


def from_the_workbook(section):
    return {key: value for key, value in section.inputs.items() if ".xlsx" in section.origins[key]}


@pytest.mark.parametrize("language", BOOKS)
@pytest.mark.parametrize("through_libreoffice", [False, True])
def test_an_office_workbook_goes_to_an_audit_unedited(tmp_path, language, through_libreoffice):
    shipped = EXAMPLES / f"design-{language}.xlsx"
    book = shipped if through_libreoffice else saved(tmp_path, BOOKS[language])
    before = book.read_bytes()
    assert run("init", tmp_path / "audit", "--from", book).code == 0
    audit = rockcheck.check(tmp_path / "audit" / "project.toml")
    assert from_the_workbook(audit.sections[-1]) == pytest.approx(MEANT[language])
    assert audit.sections[0].design_basis == {"zh": "jtg-road", "en": "rock-support"}[language]
    assert (audit.verdict, book.read_bytes()) == ("incomplete", before) and audit.asks


def test_a_proposal_stays_a_comment_until_it_is_chosen(tmp_path):
    rocks = [
        [*row, cell]
        for row, cell in zip(BOOKS["en"]["Rock"][1:], ["K0", "-", 1, 1, 1], strict=True)
    ]
    cover = [["Example tunnel"], ["Revision", "B"], ["Status", "For review"]]
    book = saved(tmp_path, {"Cover": cover} | BOOKS["en"] | {"Rock": rocks})
    survey = rockcheck.survey(book)
    kinds = {table.name: table.kind for table in survey.tables}
    assert kinds == {"Cover": "", "Schedule": "section", "Rock": "rock", "Support": "support"}
    [unsettled] = [c for table in survey.tables[1:] for c in table.columns if c.state == "open"]
    assert (unsettled.header, unsettled.proposals) == ("K0", ("horizontal_stress_ratio",))
    assert '\n# columns."K0" = "horizontal_stress_ratio"' in survey.text and not survey.problems
    assert "may be horizontal_stress_ratio" in rockcheck.check(survey.write()).record["problems"][0]
    with pytest.raises(rockcheck.InputError, match="overwrites nothing"):
        survey.write()
    chosen = rockcheck.survey(book, {"tables": {"Rock": {"columns": {"K0": ""}}}})
    assert tomli.loads(chosen.text)["rock_table"][0]["ignore"] == ["Source", "K0"]
    assert "ignore_others" not in chosen.text


def test_choices_settle_units_and_give_what_is_missing(tmp_path):
    table = tmp_path / "t.csv"
    table.write_text("里程,岩性,喷砼厚度,跨度(m)\nK1+000~K1+050,砂岩,25,9\n", "gbk")
    survey = rockcheck.survey(table)
    thickness = survey.tables[0].columns[2]
    assert (thickness.state, thickness.key, thickness.units) == (
        "open",
        "shotcrete_thickness",
        ("mm", "cm"),
    )
    data = tomli.loads(survey.text)
    assert data["rock"] == {"砂岩": {}} and data["project"]["extent"] == ["K1+000~K1+050"]
    assert "cohesion" in next(one for one in survey.models if one.name == "usc").inputs
    rock = {"modulus": "2 GPa", "poisson": 0.3, "cohesion": 1, "friction_angle": 30}
    choices = {
        "tables": {"": {"columns": {"跨度(m)": "span"}, "units": {"喷砼厚度": "cm"}}},
        "defaults": {"in_situ_stress": 3, "height": 9, "rulesets": ["ground"]},
        "rock": {"砂岩": rock},
    }
    audit = rockcheck.check(rockcheck.survey(table, choices).write())
    assert (audit.verdict, audit.sections[0].inputs["shotcrete_thickness"]) == ("pass", 0.25)


def test_a_chosen_column_with_no_unit_is_not_read_in_the_inputs_own(tmp_path):
    table = tmp_path / "t.csv"
    table.write_text("id,span,拱墙\nA1,9,0.4\n", "utf-8")
    survey = rockcheck.survey(table, {"tables": {"": {"columns": {"拱墙": "lining_thickness"}}}})
    assert survey.tables[0].columns[2].state == "open" and refused(survey) == ["table.not-a-unit"]


def survey_of(folder, sheets):
    return rockcheck.survey(saved(folder, sheets))


def keys_of(table):
    return [column.key if column.state == "read" else column.state for column in table.columns]


@pytest.mark.parametrize(
    ("rows", "keys"),
    [
        ([["K1+000", "K1+100"], ["K1+300", "K1+400"]], ["chainage", "chainage_end"]),
        ([["K1+000", "～", "K1+100"]], ["chainage", "ignored", "chainage_end"]),
        ([[0, 100], [100, 250]], ["chainage", "chainage_end"]),
        ([["K1+000", ACROSS], ["K1+100", ACROSS]], ["chainage", "chainage"]),
        ([[12, 340], [13, 120]], None),  # kilometres and metres
    ],
)
def test_one_header_may_stand_over_start_and_end(tmp_path, rows, keys):
    header = ["Chainage (m)", *[ACROSS] * (len(rows[0]) - 1), "Rock class"]
    survey = survey_of(tmp_path, {"S": [header, *([*row, "IV"] for row in rows)]})
    if keys:
        assert (keys_of(survey.tables[0])[:-1], survey.problems) == (keys, ())
    else:
        assert refused(survey) == ["table.given-twice"]


@pytest.mark.parametrize(
    ("names", "letters", "extent"),
    [
        (("左线", "右线"), ("K", "K"), ["ZK1+000~ZK1+200", "YK1+000~YK1+200"]),
        (("Northbound", "Southbound"), ("", ""), ["NB1+000~NB1+200", "SB1+000~SB1+200"]),
        (("Left tube", "Right tube"), ("AK", "BK"), ["AK1+000~AK1+200", "BK1+000~BK1+200"]),
    ],
)
def test_sheets_may_name_their_tubes(tmp_path, names, letters, extent):
    sheets = {
        name: [["From", "To"], [f"{k}1+000", f"{k}1+200"]]
        for name, k in zip(names, letters, strict=True)
    }
    survey = survey_of(tmp_path, sheets)
    assert (tomli.loads(survey.text)["project"]["extent"], survey.problems) == (extent, ())


@pytest.mark.parametrize(("names", "kind"), [(["Ⅱ级", "Ⅲ级围岩"], "rock"), ([2, 3], "")])
def test_rocks_are_known_by_their_classes_but_not_by_a_count(tmp_path, names, kind):
    rocks = [["名称", "弹性模量(GPa)", "泊松比"], *([name, 5, 0.3] for name in names)]
    survey = survey_of(tmp_path, {"S": [["里程", "围岩级别"], ["K0+000", "Ⅲ"]], "R": rocks})
    assert (survey.tables[1].kind, survey.problems) == (kind, ())


@pytest.mark.parametrize(
    ("upper", "lower", "line"),
    [
        ("Intact rock", "E (GPa)", '# columns."Intact rock E (GPa)" = "intact_modulus"'),
        ("Grout", "c (MPa)", '# columns."Grout c (MPa)" = "..."  # cohesion?'),
        ("围岩类别", DOWN, '# columns."围岩类别" = "..."  # rock_class?'),
        ("Cover (m)", DOWN, '# columns."Cover (m)" = "..."  # overburden or rock_cover?'),
    ],
)
def test_only_a_proposal_in_no_doubt_is_filled_in(tmp_path, upper, lower, line):
    rows = [["Station", "Excavation", upper], [DOWN, "Span (m)", lower], ["K0+000", 9, 4]]
    assert line in survey_of(tmp_path, {"S": rows}).text


@pytest.mark.parametrize(
    "rows",
    [
        [["Typ", "Anker"], ["A", 3], ["B", 4]],
        [["Support", "Bolt length (m)"], [None, 3], [None, 4]],
    ],
)
def test_a_support_is_not_taken_as_empty_while_a_sheet_may_hold_it(tmp_path, rows):
    sheets = {
        "S": [["Station", "Support"], ["K0+000", "A"]],
        "T": rows,
    }
    assert "no [support.A]" in str(survey_of(tmp_path, sheets).problems[0])
    given = {"support": {"A": {"bolt_length": 3}}}
    assert not rockcheck.survey(tmp_path / "design.xlsx", given).problems


@pytest.mark.parametrize(
    ("header", "names"), [("Ort,Breite\n", ("Ort", "Breite")), ("", ("column A", "column B"))]
)
def test_columns_can_be_chosen_where_no_header_is_known(tmp_path, header, names):
    table = tmp_path / "t.csv"
    table.write_text(f"{header}K0+000,9\nK0+100,8\n")
    first = rockcheck.survey(table)
    assert first.problems and tuple(one.header for one in first.tables[0].columns) == names
    chosen = {"columns": dict(zip(names, ("chainage", "span"), strict=True))}
    audit = rockcheck.check(rockcheck.survey(table, {"tables": {"": chosen}}).write())
    assert [one.inputs["span"] for one in audit.sections] == [9, 8]


@pytest.mark.parametrize(
    ("header", "reason"),
    [
        (["围岩类别", "弹性模量(GPa)", "泊松比"], "rock_class.category"),
        (["围岩级别", "锚杆长度(m)", "喷砼厚度(cm)"], "survey.other-names"),
        (["围岩级别", "长度(m)", "比例"], "survey.nothing-known"),
    ],
)
def test_a_table_by_class_is_left_out_where_it_may_not_be_meant(tmp_path, header, reason):
    sections = [["里程", "围岩级别", "衬砌类型"], ["K0+000", "Ⅴ", "S4"]]
    survey = survey_of(tmp_path, {"S": sections, "T": [header, ["Ⅳ", 3, 0.3], ["Ⅴ", 4, 0.4]]})
    assert survey.tables[1].reason.code == reason and keys_of(survey.tables[0])[-1] == "support"


def test_detailing_rules_alone_make_no_pass(tmp_path):
    rows = [["里程", "喷砼厚度(cm)"], ["K0+000~K0+100", 20]]
    assert rockcheck.check(survey_of(tmp_path, {"S": rows}).write()).verdict == "incomplete"


def test_a_model_asks_for_the_least_that_would_feed_it(tmp_path):
    needs = {one.name: one.inputs for one in survey_of(tmp_path, BOOKS["zh"]).models}
    assert needs["hoek_brown"] == ("intact_strength", "gsi", "mi")


def test_a_need_follows_other_models_and_the_chosen_variant():
    choices = {"defaults": {"ground_model": "softening", "rulesets": []}}
    survey = rockcheck.survey(EXAMPLES / "design-zh.xlsx", choices)
    needs = {one.name: (one.inputs, one.models) for one in survey.models}
    assert needs["lining"] == (("shape",), ("rock_load",))
    assert needs["convergence"] == (("softening_alpha",), ())


def test_a_count_is_not_taken_for_a_support_class(tmp_path):
    classes = [["Type", "Bolt length (m)"], [1, 3], [2, 4]]
    rows = [["K0+000", 2, 1], ["K0+100", 1, 2]]
    survey = survey_of(tmp_path, {"S": [["Station", "Drifts", "Type"], *rows], "C": classes})
    assert survey.tables[0].settings["columns"] == {"Station": "chainage", "Type": "support"}


def test_a_dash_in_a_section_never_inherits_the_support_that_it_denies(tmp_path):
    sections = [["Station", "Support", "Bolt length (m)"], ["K0+000", "S1", "-"]]
    survey = survey_of(tmp_path, {"S": sections, "C": [["Support", "Bolt length (m)"], ["S1", 3]]})
    assert refused(survey) == ["cell.not-a-value"]


def test_tubes_that_are_each_numbered_from_one_take_their_chainages_as_ids(tmp_path):
    sheets = {tube: [["序号", "里程"], [1, f"{tube}0+000~{tube}0+100"]] for tube in ("ZK", "YK")}
    survey = survey_of(tmp_path, sheets)
    assert not survey.problems and len(tomli.loads(survey.text)["project"]["extent"]) == 2


def test_a_users_text_stays_text_in_the_project(tmp_path):
    odd = 'a"b\\\n[defaults]\x7f\x1b'
    survey = survey_of(tmp_path, {"S": [["id", "rock", "K0", odd], [odd + "1", odd, odd, odd]]})
    assert not survey.problems and set(tomli.loads(survey.text)) == {
        "format", "project", "section_table", "defaults", "rock",
    }  # fmt: skip


@pytest.mark.parametrize(
    "choices", [{"colour": {}}, {"tables": {"": {"kind": "x"}}}, {"tables": {"": 1}}, {"rock": 1}]
)
def test_bad_choices_are_refused(tmp_path, choices):
    with pytest.raises(rockcheck.InputError, match="choices"):
        rockcheck.survey(tmp_path / "t.csv", choices)


def test_check_of_a_workbook_points_to_init(tmp_path):
    ran = run("check", EXAMPLES / "design-en.xlsx")
    assert ran.code == 2 and "init --from" in ran.err


def test_a_project_keeps_the_language_in_which_it_was_started(tmp_path):
    assert run("init", tmp_path, "--lang", "zh", "--from", EXAMPLES / "design-en.xlsx").code == 0
    assert 'language = "zh"' in (tmp_path / "project.toml").read_text("utf-8")


@pytest.mark.parametrize(("language", "rocks"), [("en", "Rocks"), ("zh", "围岩参数")])
def test_the_workbook_to_fill_in_passes_as_it_is(tmp_path, language, rocks):
    assert run("init", tmp_path, "--workbook", "--lang", language).code == 0
    audit = rockcheck.check(tmp_path / "project.toml")
    inputs = audit.sections[2].inputs
    assert (audit.verdict, inputs["modulus"], inputs["shotcrete_thickness"]) == ("pass", 2000, 0.2)
    book = openpyxl.load_workbook(io.BytesIO((tmp_path / "design.xlsx").read_bytes()))
    lists = [rule.formula1 for sheet in book for rule in sheet.data_validations.dataValidation]
    assert {f"{rocks}!$A$4:$A$1000", '"I,II,III,IV,V,VI"'} <= set(lists)
