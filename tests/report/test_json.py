import json
import math

import attrs
import pytest

import rockcheck
from rockcheck._report import json as json_report
from tests.support import ROOT, project, run_process

MIXED = project(
    {"id": 'a"\\\n隧道', "chainage": "K12+340", "bolt_length": 1, "modulus": 2},
    {"cohesion": 0, "lining_reinforced": True, "rock_class": "Ⅳ"},
    {"models": [], "cases": ["EN1997-M2", "dry"]},
    {"models": ["seepage", "usc"], "softening_alpha": math.inf},
    {"models": ["convergence"], "ground_model": "usc", "lining_reinforced": False},
    {"models": ["convergence"]},
    case={"dry": {}},
)


def strict_load(content):
    def refuse(constant):
        raise AssertionError(f"{constant} is not JSON")

    return json.loads(content, parse_constant=refuse)


def as_json(value):
    if attrs.has(type(value)):
        value = attrs.asdict(value, recurse=False)
    if hasattr(value, "items"):
        return {key: as_json(item) for key, item in value.items()}
    if isinstance(value, tuple):
        return [as_json(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def with_codes(section):
    data = as_json(section)
    assert (data.pop("design_basis"), data.pop("requirements")) == (None, {})
    for kind in ("caution", "problem", "qualification"):
        data[f"{kind}_codes"] = [getattr(text, "code", "") for text in getattr(section, f"{kind}s")]
    for written, check in zip(data["checks"], section.checks, strict=True):
        written["code"] = getattr(check.message, "code", "")
    return data


@pytest.mark.parametrize("rows_at_once", [1, 3, 2000])
@pytest.mark.parametrize("source", [MIXED, ROOT / "projects/highway/project.toml"])
def test_the_report_is_the_audit(monkeypatch, source, rows_at_once):
    monkeypatch.setattr(json_report, "_ROWS_AT_ONCE", rows_at_once)
    audit = rockcheck.check(source)
    expected = as_json(audit.record) | {"sections": [with_codes(one) for one in audit.sections]}
    assert strict_load(audit.render("json")) == expected


def test_the_documented_keys_hold_the_audits_values():
    report = strict_load(rockcheck.check(MIXED).render("json"))
    first, collapsed = report["sections"][:2]
    assert (report["format"], report["verdict"]) == (1, "fail")
    assert report["units"]["plastic_radius"] == "m"
    assert (first["case"], first["chainage"], first["origins"]["modulus"]) == (
        None,
        12340,
        "section",
    )
    assert collapsed["results"]["usc"]["stable"] is False
    assert collapsed["results"]["usc"]["plastic_radius"] is None
    checks = [check for section in report["sections"] for check in section["checks"]]
    assert {check["rule"] for check in checks} == set(report["rules"])
    assert report["summary"] == {
        status: sum(check["status"] == status for check in checks) for status in report["summary"]
    }


def test_the_same_inputs_give_the_same_bytes_from_any_folder():
    path = ROOT / "projects/xiangan/project.toml"
    outputs = [
        run_process("check", where, "--format", "json", cwd=cwd, env=env).stdout
        for where, cwd, env in (
            (path, ROOT, {"SOURCE_DATE_EPOCH": "86400", "PYTHONHASHSEED": "1"}),
            (path.name, path.parent, {"SOURCE_DATE_EPOCH": "86400", "PYTHONHASHSEED": "2"}),
        )
    ]
    assert outputs[0] == outputs[1]
    assert strict_load(outputs[0])["provenance"]["date"] == "1970-01-02"
