"""From an office's workbook to an audit."""

import io
import re
import shutil
import subprocess

import openpyxl
import pytest
import tomli

import rockcheck
from tests.support import run
from tests.tables.offices import CHINESE, ENGLISH, office_workbook

# The last section of each, in declared units, worked out from the sheets.
MEANT = {
    "zh": {
        "rock_class": "IV", "overburden": 60, "max_overburden": 150, "span": 12.3, "height": 9.9,
        "unit_weight": 22, "modulus": 3500, "poisson": 0.32, "cohesion": 0.45,
        "friction_angle": 32.5, "design_rrc": 350, "load_friction_angle": 55,
        "shotcrete_thickness": 0.2, "shotcrete_grade": "C25", "bolt_diameter": 0.022,
        "bolt_length": 3, "bolt_spacing": 1.2, "bolt_lesser_spacing": 1, "steel_set": "I16",
        "steel_set_spacing": 1, "reserved_deformation": 0.08, "lining_thickness": 0.4,
        "lining_concrete": "C30", "rebar_diameter": 0.02, "rebar_spacing": 0.25,
    },
    "en": {
        "overburden": 210, "max_overburden": 330, "span": 8, "height": 7.6,
        "unit_weight": 2.65 * 9.80665, "intact_strength": 120, "gsi": 65, "mi": 28,
        "modulus": 22000, "poisson": 0.22, "horizontal_stress_ratio": 1,
        "shotcrete_thickness": 0.05, "bolt_length": 3, "bolt_spacing": 2,
        "bolt_lesser_spacing": 2, "bolt_capacity": 0.15,
    },
}  # fmt: skip
BOOKS = {"zh": CHINESE, "en": ENGLISH}


def saved(folder, language):
    path = folder / f"{language}.xlsx"
    path.write_bytes(office_workbook(BOOKS[language]))
    return path


def audit_from(book, folder):
    """With every proposal taken as it stands."""
    before = book.read_bytes()
    assert run("init", folder, "--from", book).code == 0
    path = folder / "project.toml"
    text = re.sub(r"(?m)^# (?=columns\.|units\.)", "", path.read_text("utf-8"))
    path.write_text(text, "utf-8")
    assert book.read_bytes() == before
    return rockcheck.check(path)


def from_the_workbook(audit):
    last = audit.sections[-1]
    return {
        key: value
        for key, value in last.inputs.items()
        if re.search(r"\.(xls|ods)", last.origins[key])
    }


@pytest.mark.parametrize("language", BOOKS)
def test_an_office_workbook_goes_to_an_audit_unedited(tmp_path, language):
    audit = audit_from(saved(tmp_path, language), tmp_path / "audit")
    assert from_the_workbook(audit) == pytest.approx(MEANT[language])
    assert any(check.status == "pass" for check in audit.sections[-1].checks)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_so_does_it_after_libreoffice_has_saved_it(tmp_path):
    books = [saved(tmp_path, language) for language in BOOKS]
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [
        "soffice",
        profile,
        "--headless",
        "--convert-to",
        "xlsx",
        "--outdir",
        tmp_path / "again",
    ]
    subprocess.run([*command, *books], check=True, capture_output=True)
    for book in books:
        audit = audit_from(tmp_path / "again" / book.name, tmp_path / book.stem)
        assert from_the_workbook(audit) == pytest.approx(MEANT[book.stem])


def test_a_proposal_stays_a_comment_until_it_is_chosen(tmp_path):
    book = saved(tmp_path, "en")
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
    assert tomli.loads(chosen.text)["rock_table"][0]["ignore"] == ["K0", "Source"]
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


def test_a_chosen_column_with_no_unit_is_not_read_in_ours(tmp_path):
    table = tmp_path / "t.csv"
    table.write_text("id,span,拱墙\nA1,9,0.4\n", "utf-8")
    survey = rockcheck.survey(table, {"tables": {"": {"columns": {"拱墙": "lining_thickness"}}}})
    assert survey.tables[0].columns[2].state == "open" and "no unit" in str(survey.problems[0])


def survey_of(folder, sheets):
    (folder / "d.xlsx").write_bytes(office_workbook(sheets))
    return rockcheck.survey(folder / "d.xlsx")


def test_a_count_is_not_taken_for_a_support_class(tmp_path):
    classes = [["Type", "Bolt length (m)"], [1, 3], [2, 4]]
    rows = [["K0+000", 2, 1], ["K0+100", 1, 2]]
    survey = survey_of(tmp_path, {"S": [["Station", "Drifts", "Type"], *rows], "C": classes})
    assert survey.tables[0].settings["columns"] == {"Station": "chainage", "Type": "support"}


def test_a_dash_in_a_section_never_inherits_the_support_that_it_denies(tmp_path):
    sections = [["Station", "Support", "Bolt length (m)"], ["K0+000", "S1", "-"]]
    survey = survey_of(tmp_path, {"S": sections, "C": [["Support", "Bolt length (m)"], ["S1", 3]]})
    assert "is not a value" in str(survey.problems[0])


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
    ran = run("check", saved(tmp_path, "en"))
    assert ran.code == 2 and "init --from" in ran.err


def test_the_workbook_to_fill_in_passes_as_it_is(tmp_path):
    assert run("init", tmp_path, "--workbook").code == 0
    audit = rockcheck.check(tmp_path / "project.toml")
    assert (audit.verdict, audit.sections[2].inputs["cohesion"]) == ("pass", 1.4)
    book = openpyxl.load_workbook(io.BytesIO((tmp_path / "design.xlsx").read_bytes()))
    lists = [rule.formula1 for sheet in book for rule in sheet.data_validations.dataValidation]
    assert {"Rocks!$A$4:$A$1000", '"I,II,III,IV,V,VI"'} <= set(lists)
