"""A text that was spliced, or never made a Message, stays English whatever the catalogues hold."""

import io
import json

import openpyxl
import pytest

import rockcheck
from rockcheck._cli import cli
from tests.language.leftovers import english_in, in_chinese_without_latin, visible
from tests.support import ROOT, project, run, write_toml

PROJECTS = ROOT / "projects"
EXAMPLES = [
    pytest.param(path, id=path.parent.name, marks=pytest.mark.slow if is_slow else ())
    for path in sorted(PROJECTS.glob("*/project.toml"))
    for is_slow in [path.parent.name in ("long-tunnel", "deep-tunnel")]
]
# A terminal and a workbook quote a rule as its ruleset writes it.
AS_WRITTEN = "given and not else when value require sqrt"


@pytest.fixture(autouse=True)
def chinese():
    with in_chinese_without_latin():
        yield


def test_english_is_found():
    text = "锚杆 bolt_length，jtg-lining/cover，radius\n塑性区 Plastic zone 3 m"
    assert set(english_in(text)) == {"Plastic", "zone"}


@pytest.mark.parametrize("path", EXAMPLES)
def test_the_reports_of_an_example(path):
    audit = rockcheck.check(path)
    assert english_in(visible(audit.render("html").decode()), path.parent) == {}
    assert english_in(audit.render("text").decode(), path.parent) == {}
    markdown = visible(audit.render("markdown").decode())
    assert english_in(markdown, path.parent, but=AS_WRITTEN) == {}


@pytest.mark.parametrize(("name", "section"), [("two-tube", "Y10"), ("worked-example", "A1")])
def test_the_sheet_in_a_terminal(name, section):
    ran = run("explain", PROJECTS / name / "project.toml", section)
    assert "计算" in ran.out
    assert english_in(ran.out, PROJECTS / name) == {}


@pytest.mark.parametrize("name", ["two-tube", "worked-example"])
def test_the_workbook(name):
    content = rockcheck.check(PROJECTS / name / "project.toml").render("xlsx")
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True)
    cells = {str(cell) for sheet in book for row in sheet.values for cell in row if cell}
    assert english_in("\n".join([*cells, *book.sheetnames]), PROJECTS / name, AS_WRITTEN) == {}


BOLTS = ("--vary", "bolt_length", "--from", 0.5, "--to", 4, "--step", 0.5)


@pytest.mark.parametrize(
    "study",
    [
        ("size", *BOLTS),
        ("sweep", *BOLTS),
        ("sweep", *BOLTS, "--vary", "modulus", "--from", 1000, "--to", 2000, "--step", 1000),
        ("sweep", "--rank"),
        ("risk", "--samples", 200, "--target-probability", 0.001),
    ],
    ids=lambda study: " ".join(map(str, study[:2])),
)
def test_a_study(study, tmp_path):
    scatter = {"cohesion": {"mean": 2.9, "cov": 0.2, "distribution": "lognormal"}}
    data = project({}, {"in_situ_stress": 30}, defaults=scatter)
    path = write_toml(tmp_path / "project.toml", data)
    ran = run(study[0], path, *study[1:], "-o", tmp_path / "study.html")
    assert ran.code != 2
    assert english_in(ran.out + visible((tmp_path / "study.html").read_text("utf-8"))) == {}


def test_a_review(tmp_path):
    path, old, new = (tmp_path / name for name in ("project.toml", "old.json", "new.json"))
    run("check", write_toml(path, project({}, {"bolt_length": 0.5}, {})), "-o", old)
    assert english_in(run("verify", old, path).out) == {}

    revised = project({"bolt_length": 0.5}, {}, {"id": "B", "modulus": 200, "poisson": 0.49})
    revised["parameters"] = {"bolting": {"anchorage": "1 m"}}
    run("check", write_toml(path, revised), "-o", new)
    assert "Lengthen the bolts" in json.dumps(json.loads(new.read_bytes()))
    for ran in (run("diff", old, new), run("verify", old, path)):
        assert ran.code == 1
        assert english_in(ran.out, tmp_path) == {}


@pytest.mark.parametrize("command", [None, *cli.list_commands(None)])
def test_the_help(command):
    ran = run(*filter(None, [command, "--help"]))
    assert "用法" in ran.out
    typed = "".join(line.strip().split("  ")[0] + " " for line in ran.out.splitlines()[:1])
    typed += " ".join(cli.list_commands(None))
    assert english_in(ran.out, but=typed) == {}


@pytest.mark.parametrize("what", ["models", "inputs", "rules", "plugins"])
def test_a_list(what):
    assert english_in(run("list", what).out, but=AS_WRITTEN) == {}
