"""A true report outlives its release, and an edited one cannot pose as an old one."""

import hashlib
import json
import shutil
from pathlib import Path

import attrs
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rockcheck
from rockcheck._audit.audit import overview_of
from rockcheck._audit.record import RELEASE
from rockcheck._plugins import loading
from rockcheck._plugins.released import RELEASED
from rockcheck._review import verify as verifying
from rockcheck._review.amendments import since
from tests.compatibility import releases
from tests.extending.kit import plugin
from tests.review.support import EXAMPLES, FORMAT_1, first_release, recount, verify_edited
from tests.solve.chain import beam, beams, chain, fibre, heap
from tests.support import project, run, write_ruleset, write_toml

WORDING = {"message", "title", "advice", "source", "origins", "cautions", "problems"}
WORDING |= {"qualifications", "hazards", "derivations"}


@pytest.fixture(scope="module", params=["first release", "this release"])
def issued(request, tmp_path_factory):
    report, path = first_release(tmp_path_factory.mktemp("issued"))
    if request.param == "this release":
        rockcheck.check(path).write(report)
    assert rockcheck.verify(report, path).differences == ()
    return report, path


@pytest.fixture(scope="module", params=["first release", "this release"])
def doubted(request, tmp_path_factory):
    """A report with failures and cautions."""
    folder = tmp_path_factory.mktemp("doubted")
    shutil.copytree(EXAMPLES / "gsi-tunnel", folder, dirs_exist_ok=True)
    report, path = folder / "project.json", folder / "project.toml"
    if request.param == "this release":
        rockcheck.check(path).write(report)
    assert verify_edited((report, path), recount).differences == ()
    return report, path


def places(data, path=()):
    """The path to every part of a report."""
    items = data.items() if isinstance(data, dict) else enumerate(data)
    for key, value in items:
        yield (*path, key)
        if isinstance(value, dict | list):
            yield from places(value, (*path, key))


def parent_of(report, path):
    for key in path[:-1]:
        report = report[key]
    return report


def outcome_of(files, edit):
    try:
        return verify_edited(files, edit).outcome
    except rockcheck.InputError:
        return "differs"


@settings(max_examples=40)
@given(st.data())
def test_no_fact_can_be_removed_or_changed(issued, data):
    report = json.loads(issued[0].read_bytes())
    facts = [p for p in places(report) if p[0] != "provenance" and not WORDING & set(p)]
    path = data.draw(st.sampled_from(facts))
    value = parent_of(report, path)[path[-1]]
    other = {float: lambda x: x * 1.001 + 0.001, int: lambda x: x + 1, str: lambda x: x + "1"}

    def edit(edited):
        if type(value) in other and path[-1] != "basis" and data.draw(st.booleans()):
            parent_of(edited, path)[path[-1]] = other[type(value)](value)
        else:
            del parent_of(edited, path)[path[-1]]

    assert outcome_of(issued, edit) == "differs"


def remove_checks(chosen):
    def edit(report):
        rule = next(c["rule"] for s in report["sections"] for c in s["checks"] if chosen(c))
        for section in report["sections"]:
            section["checks"] = [one for one in section["checks"] if one["rule"] != rule]
        recount(report)

    return edit


def pass_all(report):
    for check in (check for section in report["sections"] for check in section["checks"]):
        check["status"] = "pass" if check["status"] in ("fail", "incomplete") else check["status"]
    recount(report)


def remove_cautions(report):
    for part in (report, *report["sections"]):
        part.update({key: [] for key in ("cautions", "caution_codes") if key in part})


def remove_result(report):
    for section in report["sections"]:
        for results in section["results"].values():
            results.pop("wall_strain", None)
    del report["units"]["wall_strain"]


@pytest.mark.parametrize(
    "edit",
    [
        remove_checks(lambda check: check["status"] == "fail"),
        remove_checks(lambda check: check["rule"].endswith("/equilibrium")),
        pass_all,
        remove_cautions,
        remove_result,
    ],
)
@pytest.mark.parametrize("claim", [{"release": None, "engine": "0.0.1"}, {"release": 99}])
def test_a_removal_cannot_pose_as_a_later_addition(doubted, edit, claim):
    found = verify_edited(
        doubted, lambda report: (edit(report), report["provenance"].update(claim))
    )
    assert found.outcome == "differs"


def test_wording_and_unknown_keys_are_notes_that_show_both_texts(doubted):
    def reword(report):
        failed = next(c for s in report["sections"] for c in s["checks"] if c["status"] == "fail")
        failed.update(message="Too short.", remark="Seen")
        next(one for one in report["sections"] if one["cautions"])["cautions"][0] = "Mind this."

    found = verify_edited(doubted, reword)
    assert found.differences == ()
    for words in ('"Too short." in the report', '"Mind this." in the report', 'key "remark"'):
        assert any(words in note for note in found.notes), words


@pytest.fixture
def later_edition(monkeypatch):
    """Makes today's bolting ruleset another than it is."""

    def install(change):
        real = loading._read_toml

        def read(file):
            found = real(file)
            if file.name != "bolting.toml":
                return found
            content = change(found.content.decode()).encode()
            return attrs.evolve(found, content=content, data=loading.tomli.loads(content.decode()))

        monkeypatch.setattr(loading, "_read_toml", read)

    return install


HIGHWAY = EXAMPLES / "highway" / "project.json", EXAMPLES / "highway" / "project.toml"
LONGER = """
[[rule]]
id = "longer"
value = "bolt_length"
min = 99
source = "Test"
advice = "Drill on."
"""


def test_a_later_edition_that_changes_no_verdict_is_a_note(tmp_path, later_edition):
    before = rockcheck.verify(*HIGHWAY)
    later_edition(lambda text: text + LONGER + 'severity = "warn"\n')
    found = rockcheck.verify(*HIGHWAY)
    assert (found.differences, found.withdrawals) == ((), before.withdrawals)
    assert any("later edition" in note and "bolting" in note for note in found.notes)


def test_a_later_edition_that_fails_a_section_withdraws_its_pass(later_edition):
    later_edition(lambda text: text + LONGER)
    code, out, _ = run("verify", *HIGHWAY)
    words = " ".join(out.split())
    assert code == 1
    assert "is genuine, but its pass is withdrawn" in words
    assert "now fail. bolting/longer: Below the minimum. Drill on." in words


def test_an_edited_report_is_not_called_genuine_for_being_withdrawn(tmp_path, later_edition):
    later_edition(lambda text: text + LONGER)
    files = Path(shutil.copy(HIGHWAY[0], tmp_path)), HIGHWAY[1]
    found = verify_edited(files, lambda report: report["sections"][0]["inputs"].update(depth=40))
    assert (found.outcome, found.withdrawals) == ("differs", ())


def test_an_edition_that_was_never_released_cannot_claim_to_be_built_in(tmp_path, later_edition):
    path, report = write_toml(tmp_path / "p.toml", project()), tmp_path / "report.json"
    later_edition(lambda text: text + "# relaxed\n")
    rockcheck.check(path).write(report)
    assert rockcheck.verify(report, path).outcome == "verified"
    later_edition(lambda text: text.replace("# relaxed\n", ""))
    [difference] = rockcheck.verify(report, path).differences
    assert difference.code == "verify.edition-unreleased"


def test_a_report_carries_the_text_of_its_rulesets_and_may_not_alter_it(tmp_path):
    report, path = first_release(tmp_path)
    rockcheck.check(path).write(report)
    rulesets = json.loads(report.read_bytes())["provenance"]["rulesets"]
    assert "company.toml" in [one["file"] for one in rulesets]
    for position, one in enumerate(rulesets):
        assert hashlib.sha256(one["text"].encode()).hexdigest() == one["sha256"]
        found = verify_edited(
            (report, path), lambda r, n=position: r["provenance"]["rulesets"][n].update(text="")
        )
        assert [text.code for text in found.differences] == ["verify.ruleset-text"]


@pytest.fixture
def knew_less(monkeypatch):
    """Makes the first release one that did not know some of the names that it did."""

    def forget(**names):
        real = verifying.release_of

        def release_of(*reports):
            release = real(*reports)
            left = {key: getattr(release, key) - set(lost) for key, lost in names.items()}
            return attrs.evolve(release, **left)

        monkeypatch.setattr(verifying, "release_of", release_of)

    return forget


def test_conditions_and_results_of_a_later_release_are_notes(tmp_path, knew_less):
    files = first_release(tmp_path)
    models = {
        model for one in json.loads(files[0].read_bytes())["sections"] for model in one["results"]
    }
    knew_less(
        conditions=[f"{model}/equilibrium" for model in models],
        results=[f"{model}.wall_strain" for model in models],
    )
    without_condition = remove_checks(lambda check: check["rule"].endswith("/equilibrium"))
    found = verify_edited(files, lambda report: (without_condition(report), remove_result(report)))
    assert found.differences == ()
    assert any("wall_strain" in note and "/equilibrium" in note for note in found.notes)


def test_unchanged_files_that_are_refused_now_withdraw_the_report(tmp_path):
    report, path = first_release(tmp_path)
    path.write_text("format = 1\n")
    assert run("verify", report, path).code == 2
    digest = hashlib.sha256(path.read_bytes()).hexdigest()
    found = verify_edited(
        (report, path), lambda r: r["provenance"]["files"][0].update(sha256=digest)
    )
    assert (found.outcome, found.recomputed) == ("withdrawn", False)
    assert [text.code for text in found.withdrawals] == ["verify.refused-now", "project.no-section"]


def test_every_earlier_release_is_kept_and_this_one_is_not_yet():
    kept = sorted(int(path.stem) for path in releases.OUTLINES.glob("*.json"))
    assert kept == list(range(1, RELEASE))


def test_the_codes_of_an_earlier_release_are_still_given_or_retired():
    """A renamed code would let a removed caution pass as one that a later release added."""
    codes = set(releases.message_codes())
    for path in releases.OUTLINES.glob("*.json"):
        gone = set(json.loads(path.read_bytes())["codes"]) - codes
        assert gone - set(since(int(path.stem)).retired) == set()


@pytest.mark.slow
def test_a_release_that_edits_a_ruleset_and_keeps_no_edition_loses_a_pin(later_edition):
    later_edition(lambda text: text + "# released\n")
    pinned = set(releases.pins())
    later_edition(lambda text: text + "# edited since\n")
    assert [pin.split(".")[0] for pin in pinned - set(releases.pins())] == ["edition bolting"]


def test_a_third_partys_caution_is_no_addition_of_a_later_release(tmp_path):
    doubt = rockcheck.Notice("mind the heap", lambda heap_height: heap_height > 0)
    path = write_toml(tmp_path / "p.toml", beams(tmp_path, {"heap_height": 1, "beam_span": 2}))
    audit = rockcheck.check(
        path, plugins=[chain(attrs.evolve(heap(), cautions=[doubt]), beam(), fibre())]
    )
    old = json.loads((FORMAT_1 / "report.json").read_bytes())
    release = verifying.release_of(old, {}, overview_of(audit).judgement.runs)
    assert not release.lacks_remark("model.notice", "heap: mind the heap")
    assert release.lacks_remark("model.notice", "usc: mind the heap")


def test_a_cell_that_is_read_otherwise_now_differs_and_says_why_it_may(tmp_path):
    files = first_release(tmp_path)
    for name, is_cell in (("span", True), ("poisson", False)):
        found = verify_edited(files, lambda r, n=name: r["sections"][-1]["inputs"].update({n: 31}))
        codes = [note.code for note in found.notes]
        assert (found.outcome, "verify.misread" in codes) == ("differs", is_cell)


@pytest.mark.parametrize("owner", ["project", "plugin"])
def test_the_edition_of_a_ruleset_that_gave_up_its_name_is_found(
    tmp_path, later_edition, monkeypatch, owner
):
    """As if bolting had come after the first release, and a firm had one of that name."""
    monkeypatch.setitem(RELEASED, "ruleset", RELEASED["ruleset"] - {"bolting"})
    own = write_ruleset(tmp_path, {"value": "radius", "max": 9}, id="bolting")
    own = str(Path(own).rename(tmp_path / "ours.toml"))
    plugins = [plugin(rulesets=[own])] if owner == "plugin" else []
    listed = ["bolting" if plugins else own, "builtin_bolting"]
    path = write_toml(tmp_path / "p.toml", project(defaults={"rulesets": listed}))
    [first] = releases.EDITIONS.glob("bolting.b2b983c4cfb2.toml")
    later_edition(lambda _: first.read_bytes().decode())
    rockcheck.check(path, plugins=plugins).write(tmp_path / "report.json")
    later_edition(lambda text: text + "# edited since\n")
    found = rockcheck.verify(tmp_path / "report.json", path, plugins=plugins)
    assert (found.outcome, found.differences) == ("verified", ())
    assert "verify.later-edition" in [note.code for note in found.notes]
