"""A report of release 2 that this release would write otherwise is genuine, unless it is edited."""

import hashlib
import json
import shutil
from pathlib import Path

import pytest

import rockcheck
from rockcheck._review.results import _is_same_curve
from tests.review.support import first_release, recount, verify_edited

AMENDED = Path(__file__).parent / "amended"
SLOPE = Path(__file__).parent / "slope"


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = shutil.copytree(AMENDED, tmp_path_factory.mktemp("amended"), dirs_exist_ok=True)
    return folder / "project.json", folder / "project.toml"


def section(report, id):
    return next(one for one in report["sections"] if one["id"] == id)


def check(report, id, rule):
    return next(one for one in section(report, id)["checks"] if one["rule"] == rule)


def test_each_correction_withdraws_the_report_with_its_reason(files):
    found = verify_edited(files, recount)
    assert (found.outcome, found.differences) == ("withdrawn", ())
    corrected = [one.parameters for one in found.withdrawals if one.code == "verify.corrected"]
    assert [(one["place"], one["result"], one["reason"].code) for one in corrected] == [
        ("section wet", "lining", "correction.water-has-weight"),
        ("section mesh", "en1992_concrete", "correction.token-steel"),
        ("section low", "lateral_load_ratio", "correction.lateral-ratio"),
    ]
    codes = {note.code for note in found.notes}
    assert {"verify.hazard-unchecked", "verify.hazard-checked", "verify.remark-surplus"} <= codes


def test_a_slope_that_had_no_load_withdraws_the_report():
    found = rockcheck.verify(SLOPE / "project.json", SLOPE / "project.toml")
    assert (found.outcome, found.differences) == ("withdrawn", ())
    [corrected] = [one.parameters for one in found.withdrawals if one.code == "verify.corrected"]
    assert corrected["place"] == "section slope"
    assert corrected["reason"].code == "correction.sloping-ground"


def switch_off(one):
    one.update(dict.fromkeys(("value", "min", "max", "utilisation")), status="not_applicable")


def claim_water(report):
    section(report, "dry")["unchecked"].remove("water")


def drop_qualification(report):
    dry = section(report, "dry")
    del dry["qualifications"][0], dry["qualification_codes"][0]


EDITS = {
    "a dry lining": lambda r: section(r, "dry")["results"]["lining"].update(max_moment=1),
    "a model before the corrected one": lambda r: section(r, "wet")["results"]["rock_load"].update(
        vertical_load=0.01
    ),
    "an input beside a correction": lambda r: section(r, "wet")["inputs"].update(overburden=50),
    "a given ratio": lambda r: section(r, "dry")["inputs"].update(lateral_load_ratio=0.3),
    "a check of inputs alone": lambda r: check(r, "wet", "jtg-lining/cover").update(value=0.08),
    "a status against its numbers": lambda r: check(r, "wet", "jtg-lining/reinforced").update(
        value=0.5, status="pass"
    ),
    "a screen": lambda r: check(r, "stiff", "jtg-lining/springs").update(status="pass"),
    "a rule that no factor switched off": lambda r: switch_off(
        check(r, "empty", "overstress/rockburst")
    ),
    "a hazard that nothing weighed": claim_water,
    "a qualification": drop_qualification,
}


@pytest.mark.parametrize("what", EDITS)
def test_an_edit_cannot_hide_behind_an_amendment(files, what):
    found = verify_edited(files, lambda report: (EDITS[what](report), recount(report)))
    assert found.outcome == "differs"


def test_a_hazard_that_was_demanded_and_unchecked_cannot_lose_its_problem(files):
    def edit(report):
        section(report, "empty")["unchecked"].append("water")

    assert verify_edited(files, edit).outcome == "differs"


def test_a_curve_may_differ_by_rounding_of_its_largest_value_and_no_more():
    assert _is_same_curve([-1e-10, 300.0], [1e-10, 300.0])
    assert not _is_same_curve([1e-5, 300.0], [0.0, 300.0])


def test_a_retired_caution_does_not_stand_in_for_one_that_was_removed(tmp_path):
    report, path = first_release(tmp_path)
    path.write_text(path.read_text("utf-8") + "\n[parameters.usace]\nsmall_span = 5\n", "utf-8")

    def edit(report):
        report["provenance"]["files"][0]["sha256"] = hashlib.sha256(path.read_bytes()).hexdigest()
        report["cautions"].append("esr is given, but no model or rule of this section uses it.")

    codes = [one.code for one in verify_edited((report, path), edit).differences]
    assert "verify.remark-removed" in codes


def test_a_table_whose_total_was_taken_for_a_section_withdraws_the_report(tmp_path):
    report, path = first_release(tmp_path)
    table = tmp_path / "sections.csv"
    header, first, *others = table.read_text("utf-8").splitlines()
    numbers = ",".join(str(n) for n in range(1, header.count(",") + 2))
    table.write_text("\n".join([header, numbers, first, *others]), "utf-8")

    def as_misread(report):
        [entry] = [one for one in report["provenance"]["files"] if one["path"] == table.name]
        entry["sha256"] = hashlib.sha256(table.read_bytes()).hexdigest()
        report["sections"].append(json.loads(json.dumps(report["sections"][-1])) | {"id": "1"})

    found = verify_edited((report, path), as_misread)
    assert (found.outcome, found.recomputed) == ("withdrawn", False)
    assert rockcheck.verify(report, path).outcome == "differs"
