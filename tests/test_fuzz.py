"""Whatever is in a project, ruleset or report, the answer is an audit or a refusal."""

import copy
import datetime
import json
import tomllib
from functools import cache

from hypothesis import given, settings
from hypothesis import strategies as st

from rockcheck import Audit, InputError, _pipeline
from rockcheck._audit.audit import overview_of
from rockcheck._audit.sheet import sheet_at
from rockcheck._plugins.catalog import load_catalog
from tests.support import ROOT, run, toml

FIXTURES = ROOT / "tests" / "compatibility" / "format-1"
WORDS = [
    "", " ", "usc", "IV", "radius", "1 m", "2 GPa", "1e999", "nan", "inf", "-0", "5 %", "K1+000",
    "a/b", "./x.toml", "\x00", "1/0", "radius > 0", "9**9**9", "1 m**99", "A1", "wet",
    "隧道", "fail",
]  # fmt: skip
LEAVES = st.one_of(
    st.sampled_from(WORDS),
    st.sampled_from([0, 1, -1, 2, 90, 0.5, 1e-320, 1e308, 10**30, True, False]),
    st.floats(),
    st.text(max_size=8),
)
VALUES = st.recursive(
    LEAVES,
    lambda inner: (
        st.lists(inner, max_size=2)
        | st.dictionaries(
            st.sampled_from(["mean", "cov", "id", "unit", "IV", "x"]), inner, max_size=2
        )
    ),
    max_leaves=3,
)
catalog = cache(load_catalog)


def places(node):
    for key in node if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


def mutated(draw, original, values=VALUES):
    data = copy.deepcopy(original)
    for _ in range(draw(st.integers(1, 2))):
        found = list(places(data))
        parent, key = found[draw(st.integers(0, len(found) - 1))]
        action = draw(st.sampled_from(["replace", "replace", "replace", "delete", "rename"]))
        if action == "replace":
            parent[key] = draw(values)
        elif action == "rename" and isinstance(parent, dict):
            parent[draw(st.sampled_from(WORDS))] = parent.pop(key)
        else:
            del parent[key]
    return data


def audits_or_is_refused(data):
    try:
        resolved = _pipeline.open_project(data, catalog())
    except InputError as error:
        return all(problem.message for problem in error.problems)
    audit = Audit(_pipeline.judge_resolved(resolved, datetime.date(2027, 1, 1)))
    sheet_at(overview_of(audit), 0)
    return json.loads(audit.render("json"))["verdict"].upper() in audit.render("text").decode()


def load(name):
    return tomllib.loads((FIXTURES / name).read_text("utf-8"))


@settings(max_examples=150)
@given(st.data())
def test_a_damaged_project(monkeypatch, data):
    monkeypatch.chdir(FIXTURES)
    assert audits_or_is_refused(mutated(data.draw, load("project.toml")))


@settings(max_examples=150)
@given(st.data())
def test_a_damaged_ruleset(tmp_path, monkeypatch, data):
    monkeypatch.chdir(FIXTURES)
    damaged = mutated(data.draw, load("company.toml"))
    path = tmp_path / "company.toml"
    path.write_text("".join(f"{toml(k)} = {toml(v)}\n" for k, v in damaged.items()), "utf-8")
    project = load("project.toml")
    project["defaults"]["rulesets"] = ["ground", "bolting", str(path)]
    assert audits_or_is_refused(project)


@settings(max_examples=40)
@given(st.data())
def test_a_damaged_report(tmp_path, data):
    stored, path = FIXTURES / "report.json", tmp_path / "report.json"
    original = json.loads(stored.read_bytes())
    original["sections"] = original["sections"][:1]
    original["rules"] = dict(list(original["rules"].items())[:3])
    path.write_text(json.dumps(mutated(data.draw, original, VALUES | st.none())))
    assert run("diff", stored, path).code in (0, 1, 2)
    assert run("diff", path, stored).code in (0, 1, 2)
    assert run("verify", path, FIXTURES / "project.toml").code in (1, 2)
