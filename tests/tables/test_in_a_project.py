"""Tables among the other parts of a project."""

import hashlib
import json

import rockcheck
from rockcheck._read.bundles import Choices
from tests.support import ROOT, check_of, project, refusal, run, write_ruleset, write_toml


def with_tables(folder, *contents, **parts):
    for number, content in enumerate(contents, start=1):
        (folder / f"t{number}.csv").write_text(content, "utf-8")
    listed = [{"path": f"t{number}.csv"} for number in range(1, len(contents) + 1)]
    return write_toml(folder / "p.toml", project(section_table=listed, **parts))


def test_an_empty_cell_inherits_and_a_value_names_its_file(tmp_path):
    path = with_tables(tmp_path, "id,Modulus (GPa)\nB1,3\nB2,\n")
    report = json.loads(run("check", path, "--format", "json").out)
    found = [(s["id"], s["inputs"]["modulus"], s["origins"]["modulus"]) for s in report["sections"]]
    assert found == [("A1", 2000, "defaults"), ("B1", 3000, "t1.csv"), ("B2", 2000, "defaults")]
    digest = hashlib.sha256((tmp_path / "t1.csv").read_bytes()).hexdigest()
    assert {"role": "table", "path": "t1.csv", "sha256": digest} in report["provenance"]["files"]


def test_names_are_chosen_as_in_a_section(tables):
    tables.project["case"] = {"wet": {}, "long term": {}}
    [block] = tables.schedule(
        "id,rock,support,models,rulesets,cases\n"
        'A1,Mudstone,s3,"usc, seepage",ground bolting,long term；wet\n'
        "A2,Ⅳ,,,,\n"
        "A3,泥岩,,USC,,\n"
        "A4,Ⅳ,,,,\n"
    ).blocks
    assert [block.choices[index] for index in block.choice] == [
        Choices("mudstone", "S3", ("usc", "seepage"), ("ground", "bolting"), ("long term", "wet")),
        Choices("IV"),
        Choices("泥岩", models=("usc",)),
        Choices("IV"),
    ]


def test_a_ruleset_named_in_any_table_declares_columns_for_all(tmp_path):
    rule = {"value": "grout_depth", "min": 3}
    write_ruleset(tmp_path, rule, input={"grout_depth": {"unit": "m"}})
    tables = "id,grout_depth\nB1,1\n", "id,Grout depth (cm),rulesets\nC1,250,./firm.toml\n"
    check = check_of(rockcheck.check(with_tables(tmp_path, *tables)), "firm/r1", section=2)
    assert (check.status, check.value) == ("fail", 2.5)


def test_a_mistake_in_a_ruleset_that_a_table_names_is_reported(tmp_path):
    write_ruleset(tmp_path, {"value": "nothing", "min": 3})
    assert "firm.toml: rule" in refusal(with_tables(tmp_path, "id,rulesets\nB1,./firm.toml\n"))


def test_every_problem_of_every_table_is_listed_at_once(tmp_path):
    path = with_tables(tmp_path, "id,radius,colour\nA1,x,red\n", "id,poisson\nB1,2\n", "")
    ran = run("check", path)
    assert ran.code == 2 and "Refused: 5 problems" in ran.err


def test_a_missing_table_is_refused_with_the_nearest_name(tmp_path):
    path = with_tables(tmp_path, "id\nB1\n")
    (tmp_path / "t1.csv").rename(tmp_path / "t1.tsv")
    assert 'Did you mean "t1.tsv"' in refusal(path)


def test_a_report_never_overwrites_a_table(tmp_path):
    ran = run("check", with_tables(tmp_path, "id\nB1\n"), "-o", tmp_path / "t1.csv")
    assert ran.code == 2 and (tmp_path / "t1.csv").read_text() == "id\nB1\n"


def test_the_long_tunnel_passes():
    audit = rockcheck.check(ROOT / "projects/long-tunnel/project.toml")
    seventh = audit.sections[6]
    assert (audit.verdict, len(audit.sections), seventh.id) == ("pass", 360, "007")
    assert (seventh.inputs["modulus"], seventh.inputs["cohesion"]) == (1100, 0.56)


def test_rows_that_are_only_guessed_to_be_notes_get_a_caution(tmp_path):
    path = with_tables(tmp_path, "id,cohesion\nB1,3\n\nCross passage 1,\n")
    [caution] = rockcheck.check(path).record["cautions"]
    assert 't1.csv ends with "Cross passage 1", taken as notes' in caution
