import json
import shutil

import rockcheck
from tests.support import ROOT, project

EXAMPLES = ROOT / "tests" / "compatibility" / "format-1-examples"
FORMAT_1 = ROOT / "tests" / "compatibility" / "format-1"


def first_release(folder):
    """A copy of a project, and of its report by the first release. It has every part."""
    shutil.copytree(FORMAT_1, folder, dirs_exist_ok=True)
    return folder / "report.json", folder / "project.toml"


def verify_edited(files, edit):
    report = json.loads(files[0].read_bytes())
    edit(report)
    edited = files[0].with_name("edited.json")
    edited.write_text(json.dumps(report))
    return rockcheck.verify(edited, files[1])


def recount(report):
    """Make verdicts and totals agree with the checks that are left, as a careful forger would."""
    ranks, worst = ["pass", "incomplete", "fail"], {}
    for counts in (report["summary"], *(rule["summary"] for rule in report["rules"].values())):
        counts.update(dict.fromkeys(counts, 0))
    for section in report["sections"]:
        for check in section["checks"]:
            report["summary"][check["status"]] += 1
            report["rules"][check["rule"]]["summary"][check["status"]] += 1
        statuses = {check["status"] for check in section["checks"]}
        unjudged = section["problems"] or statuses & {"incomplete", "error"}
        section["verdict"] = "fail" if "fail" in statuses else "incomplete" if unjudged else "pass"
        worst[section["id"]] = max(worst.get(section["id"], 0), ranks.index(section["verdict"]))
    report["rules"] = {k: v for k, v in report["rules"].items() if any(v["summary"].values())}
    report["section_summary"] = {word: [*worst.values()].count(n) for n, word in enumerate(ranks)}
    report["verdict"] = ranks[max(worst.values())]


def shaped(points):
    return project({"shape": "adit"}, defaults={"radius": None}, shape={"adit": {"points": points}})
