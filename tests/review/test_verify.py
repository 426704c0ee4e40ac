import datetime
import json
import threading

import pytest

import rockcheck
from tests.review.support import shaped, verify_edited
from tests.solve.chain import beams, chain
from tests.support import project, run, write_ruleset, write_toml

WAIVER = {
    "rule": "bolting/bolt-length",
    "sections": ["A2"],
    "reason": "Cables",
    "approved_by": "Checker",
    "expires": datetime.date(2001, 1, 1),
}
DATA = project(
    {}, {"bolt_length": 1}, {"bolt_length": 1}, waiver=[WAIVER], project={"name": "Adit"}
)


@pytest.fixture
def files(tmp_path, monkeypatch):
    """A report from when its waiver was in force, made with --ruleset and --strict."""
    (tmp_path / "job").mkdir()
    path, report = write_toml(tmp_path / "job" / "p.toml", DATA), tmp_path / "report.json"
    rules = write_ruleset(tmp_path, {"value": "radius", "max": 9})
    with monkeypatch.context() as patch:
        patch.setenv("SOURCE_DATE_EPOCH", "900000000")
        run("check", path, "--ruleset", rules, "--ruleset", "ground", "--strict", "-o", report)
    return report, path


def test_a_report_is_verified_as_of_its_own_date_and_options(files):
    assert json.loads(files[0].read_bytes())["summary"]["waived"] == 1
    code, out, _ = run("verify", *files)
    assert (code, "as of 1998-07-09. Its verdict is fail" in out) == (0, True)


def test_layout_encoding_and_the_projects_name_do_not_matter(files):
    report, path = files
    report.write_text(json.dumps(json.loads(report.read_bytes()), indent=1), "utf-16")
    assert run("verify", report, path.rename(path.with_name("q.toml"))).code == 0


@pytest.mark.parametrize(
    ("name", "expected"), [("job/p.toml", "The project file"), ("firm.toml", "The ruleset firm")]
)
def test_even_a_comment_in_an_input_is_a_difference(files, tmp_path, name, expected):
    with (tmp_path / name).open("a") as file:
        file.write("# note\n")
    code, out, _ = run("verify", *files)
    assert (code, f"{expected} has changed" in out) == (1, True)


def bolts(report):
    return next(c for c in report["sections"][2]["checks"] if c["rule"] == "bolting/bolt-length")


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (lambda r: r.update(verdict="pass"), 'verdict: "pass" in the report, "fail" recomputed'),
        (lambda r: r["sections"].pop(), "section A3: only in the project"),
        (lambda r: r["sections"].append(r["sections"][0]), "section A1 (2): only in the report"),
        (lambda r: r["sections"].reverse(), "another order"),
        (
            lambda r: r["sections"][2]["checks"].remove(bolts(r)),
            "A3, bolting/bolt-length [usc]: absent",
        ),
        (lambda r: bolts(r).update(status="pass"), "[usc].status"),
        (lambda r: bolts(r).update(min=1.3284), "[usc].min: 1.3284"),
        (lambda r: r["sections"][0]["inputs"].update(radius=2.1), "inputs.radius: 2.1"),
        (lambda r: r["sections"][0]["results"]["usc"].update(stable=False), "results.usc.stable"),
        (lambda r: r["summary"].update(fail=0), "summary.fail"),
        (
            lambda r: r["provenance"]["rulesets"][0].update(version="7"),
            "The version of the ruleset",
        ),
        (lambda r: r.pop("waivers"), "waivers: absent"),
        (lambda r: r["rules"]["ground/wall-strain"].update(confirmed=True), "confirmed"),
        (lambda r: r["provenance"]["options"].update(strict=False), "section A1, verdict"),
    ],
)
def test_an_edited_report_says_what_differs(files, edit, expected):
    report = json.loads(files[0].read_bytes())
    edit(report)
    files[0].write_text(json.dumps(report))
    code, out, _ = run("verify", *files)
    assert (code, expected in out) == (1, True)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("", "not JSON"),
        ("[]", "not a report"),
        ('{"format": 2}', "format 2"),
        ('{"format": 1, "verdict": "fine"}', "verdict: This is missing"),
        ('{"format": 1, "x": ' + "[" * 500 + "]" * 500 + "}", "not a report"),
    ],
    ids=lambda text: text[:20],
)
def test_what_is_not_a_report_is_refused(files, content, expected):
    files[0].write_text(content)
    for arguments in (("verify", *files), ("diff", files[0], files[0])):
        code, _, err = run(*arguments)
        assert (code, expected in err) == (2, True)


def test_a_report_with_curves_is_held_to_them(tmp_path):
    data = beams(tmp_path, {"heap_height": 50, "beam_span": 2})
    path, report = write_toml(tmp_path / "p.toml", data), tmp_path / "r.curves.json"
    plugins = [chain()]
    rockcheck.check(path, plugins=plugins).write(report)
    assert rockcheck.verify(report, path, plugins=plugins).outcome == "verified"
    report.write_bytes(report.read_bytes().replace(b"[0.0,0.5,0.0]", b"[0.0,0.4,0.0]"))
    [difference] = rockcheck.verify(report, path, plugins=plugins).differences
    assert "curves.beam.beam_moments[2]: 0.4 in the report" in difference


def test_verify_shows_its_progress_and_can_be_cancelled(files):
    shares, stop = [], threading.Event()
    assert rockcheck.verify(*files, progress=shares.append, cancel=stop).outcome == "verified"
    assert (shares[0], shares[-1]) == (0, 1)
    stop.set()
    with pytest.raises(rockcheck.Cancelled):
        rockcheck.verify(*files, cancel=stop)


def test_a_named_table_is_a_fact(tmp_path):
    path = write_toml(tmp_path / "p.toml", shaped([[0, 2], [1.5, 1], [2, 0], [0, -2]]))
    files = tmp_path / "report.json", path
    rockcheck.check(path).write(files[0])
    assert rockcheck.verify(*files).outcome == "verified"
    found = verify_edited(files, lambda r: r["tables"]["shape"]["adit"]["points"][1].reverse())
    assert "tables.shape.adit.points[2][1]: 1 in the report" in found.differences[0]
    assert verify_edited(files, lambda report: report.pop("tables")).outcome == "differs"
