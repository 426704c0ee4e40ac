"""A text that was spliced, or never made a Message, stays English whatever the catalogues hold."""

import html
import io
import json
import re
from urllib.parse import urlsplit

import openpyxl
import pytest

import rockcheck
from rockcheck._base import language
from rockcheck._cli import cli
from rockcheck._plugins.catalog import load_catalog
from tests.language.leftovers import WithoutLatin, english_in, in_chinese_without_latin, visible
from tests.support import ROOT, project, run, write_toml
from tests.workbench.support import PROJECT, Visitor

PROJECTS = ROOT / "projects"
EXAMPLES = [
    pytest.param(path, id=path.parent.name)
    for path in sorted(PROJECTS.glob("*/project.toml"))
    if path.parent.name != "long-tunnel"  # which takes as long as all the rest together
]
# A terminal and a workbook quote a rule as its ruleset writes it.
AS_WRITTEN = "given and not else when value require sqrt abs log true false anchorage"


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
    assert "利用率" in ran.out
    assert english_in(ran.out, PROJECTS / name) == {}


@pytest.mark.parametrize("name", ["two-tube", "worked-example"])
def test_the_workbook(name):
    content = rockcheck.check(PROJECTS / name / "project.toml").render("xlsx")
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True)
    cells = {cell for sheet in book for row in sheet.values for cell in row if type(cell) is str}
    as_typed = f"{AS_WRITTEN} basic deep dry hydrostatic shallow"  # The sheets of values are data.
    assert english_in("\n".join([*cells, *book.sheetnames]), PROJECTS / name, as_typed) == {}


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
    data = project({}, {"in_situ_stress": 30}, defaults=scatter, project={"name": "隧道"})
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
        said = re.sub(r'"[^"]*"', "", ran.out)  # `verify` shows what differs as JSON holds it.
        assert english_in(said, tmp_path, but="verdict project") == {}


@pytest.mark.parametrize("command", [None, *cli.list_commands(None)])
def test_the_help(command):
    ran = run(*filter(None, [command, "--help"]))
    assert "用法" in ran.out
    without_choices = re.sub(r"[\[{][\w|-]+[\]}]", "", ran.out)
    assert english_in(without_choices, but=" ".join(cli.list_commands(None))) == {}


@pytest.mark.parametrize("what", ["models", "inputs", "rules", "plugins"])
def test_a_list(what):
    catalog = load_catalog()
    quantities = [*catalog.inputs.values(), *catalog.results.values()]
    typed = [choice for one in quantities for choice in one.choices]
    typed += [*catalog.formats, AS_WRITTEN, "circle"]
    offered = [catalog.contributions(plugin) for plugin in catalog.plugins]
    typed += [name for one in offered for kind in ("stock", "figure") for name in one.get(kind, ())]
    assert english_in(run("list", what).out, but=" ".join(typed)) == {}


def test_the_screens_of_the_workbench(tmp_path, monkeypatch):
    monkeypatch.setattr(language, "catalogues", lambda code: WithoutLatin())
    heading = '[project]\nname = "隧道"\nlanguage = "zh"\n'
    (tmp_path / "project.toml").write_text(PROJECT + heading, "utf-8")
    visitor = Visitor(tmp_path)
    visitor.bench.follower.start()
    try:
        visitor.settled()
        home, screens, paths = urlsplit(visitor.address).path, {}, [""]
        for path in paths:
            screen = visitor.open(path)
            if screen.mimetype == "text/html" and "Content-Disposition" not in screen.headers:
                screens[path] = visible(screen.text)
                links = re.findall(f'<a [^>]*href="{re.escape(home)}([^"#]*)', screen.text)
                links = dict.fromkeys(map(html.unescape, links))
                paths += [one for one in links if one not in paths and "lang" not in one]
    finally:
        visitor.bench.follower.stop()
    assert len(screens) > 6
    named = " ".join(["English", *load_catalog().formats])
    assert english_in("\n".join(screens.values()), tmp_path, but=named) == {}
