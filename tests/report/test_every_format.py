"""What must hold of every format."""

import hashlib
import time

import pytest

import rockcheck
from tests.report.samples import (
    DATE,
    FORMATS,
    QUIET,
    SIGNED,
    missing_from,
    mixed,
    mixed_project,
    rendered,
    waiver,
)
from tests.support import project, run, write_ruleset, write_toml

every_format = pytest.mark.parametrize("name", FORMATS)


@every_format
def test_all_that_qualifies_the_verdict_is_shown(name):
    typed = name not in SIGNED  # A report that is signed has words for keys, and no unread value.
    phrases = [
        "North adit",
        "5 sections: 3 pass, 1 fail, 1 incomplete",
        "3 checks failed.",
        "seepage cannot run",
        "is outside its usual range",
        *("Cable bolts", "Design checker", "Segments"),
        *("bolting.anchorage", "0.6 m"),
        *(["support_pressure =", "cohesion × 0.9", "tan(friction_angle)"] * typed),
        *("= 0.2 MPa", "× 0.9", "÷ 1.25", "Governs"),
        *("case EN1997-M2", "Hoek & Marinos (2000)"),
        *(["Span: 4 m" if name == "html" else "derived from radius", "Twice the radius"] * typed),
        "bolting/bolts-needed" if typed else "Without bolts, the rock stays elastic",
        *("2027-03-01", f"rockcheck {mixed().record['provenance']['engine']}"),
    ]
    assert missing_from(name, rendered(mixed, name), phrases) == []


@every_format
def test_provenance_and_a_plugin_that_failed_to_load_are_shown(name, tmp_path):
    rules = write_ruleset(tmp_path, {"value": "radius", "max": 9})
    source = write_toml(tmp_path / "p.toml", project(defaults={"models": [], "rulesets": [rules]}))
    plugin = tmp_path / "broken.py"
    plugin.write_text("raise RuntimeError('no licence')")
    audit = rockcheck.check(source, plugins=[plugin])
    files = (source, tmp_path / "firm.toml", plugin)
    phrases = [hashlib.sha256(file.read_bytes()).hexdigest() for file in files]
    phrases += ["no licence", "A problem keeps 1 section from passing."]
    assert missing_from(name, audit.render(name), phrases) == []


@every_format
def test_a_strict_failure_with_no_failed_check_is_explained(name):
    audit = rockcheck.check(project(defaults=QUIET, waiver=[waiver("A1")]), strict=True)
    assert (audit.verdict, audit.sections[0].verdict) == ("fail", "pass")
    phrases = ["1 caution failed under --strict.", "matches no failure"]
    assert missing_from(name, audit.render(name), phrases) == []


@every_format
def test_a_project_with_no_check_is_shown_as_incomplete(name):
    audit = rockcheck.check(project(defaults={"models": [], "rulesets": []}))
    assert missing_from(name, audit.render(name), ["1 incomplete", "No rule was decided"]) == []


@every_format
def test_the_same_audit_gives_the_same_bytes(name, monkeypatch):
    first = rendered(mixed, name)
    monkeypatch.setattr(time, "time", lambda now=time.time: now() + 1e6)
    assert rockcheck.check(mixed_project(), date=DATE).render(name) == first


@every_format
def test_users_text_stays_text(name, tmp_path):
    text = '=1+1 </script><b a="1">#read("x") $y$ *z* [a](b) | `c` @d &amp; \\ {{7}} ]]>'
    fields = ("id", "name", "revision", "case", "rock", "reason", "by", "title", "advice", "source")
    said = {field: f"{text} {field}" for field in fields}
    rule = {
        "value": "radius",
        "max": 1,
        **{key: said[key] for key in ("title", "advice", "source")},
    }
    data = project(
        {"id": said["id"], "rock": said["rock"], "cases": [said["case"]], "bolt_length": 1},
        defaults={"rulesets": ["bolting", write_ruleset(tmp_path, rule | {"confirmed": False})]},
        project={"name": said["name"], "revision": said["revision"]},
        rock={said["rock"]: {}},
        case={said["case"]: {}},
        waiver=[waiver(said["id"], reason=said["reason"] + "\x07\u202e", approved_by=said["by"])],
    )
    left_out = ("rock", "advice") if name in SIGNED else ("rock",)
    phrases = [said[field] for field in fields if field not in left_out] + ["reason\\x07\\u202e"]
    assert missing_from(name, rockcheck.check(data).render(name), phrases) == []


def test_one_run_writes_every_format(tmp_path):
    source = write_toml(tmp_path / "p.toml", project({"bolt_length": 1}))
    starts = {
        "html": b"<!DOCTYPE html>", "pdf": b"%PDF", "xlsx": b"PK", "csv": b"\xef\xbb\xbfrecord",
        "xml": b"<?xml", "md": b"## FAIL", "docx": b"PK",
    }  # fmt: skip
    options = [part for ending in starts for part in ("-o", tmp_path / f"report.{ending}")]
    assert run("check", source, *options).code == 1
    for ending, start in starts.items():
        assert (tmp_path / f"report.{ending}").read_bytes().startswith(start)
