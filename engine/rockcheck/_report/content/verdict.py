"""The verdict, why it is what it is, and the counts that go beside it."""

import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._base.language import Message, joined, label
from rockcheck._base.wording import counted, status_word
from rockcheck._judge.outcome import REPORTED_STATUSES
from rockcheck._report.content.doubts import unconfirmed
from rockcheck._report.content.qualifications import project_problems
from rockcheck._report.content.stretches import sections_with
from rockcheck._report.page import Count, Counts

_DETAILS = {"incomplete": "incomplete", "error": "incomplete", "not_applicable": "not_applicable"}


def reasons(overview: Overview) -> str:
    """Empty for a pass. A project can fail, or be incomplete, with every check passed."""
    judgement, summary = overview.judgement, overview.summary
    sentences = []
    if summary["fail"]:
        checks = counted(summary["fail"], "check")
        sentences.append(Message("verdict.failed", "{checks} failed.", checks=checks))
    soft = [counted(summary["warn"], "warning")] * bool(summary["warn"])
    soft += [counted(overview.caution_count, "caution")] * bool(overview.caution_count)
    if judgement.strict and soft:
        what = label("{first} and {second}", first=soft[0], second=soft[1]) if soft[1:] else soft[0]
        sentences.append(Message("verdict.strict", "{what} failed under --strict.", what=what))
    if summary["incomplete"] or summary["error"]:
        checks = counted(summary["incomplete"] + summary["error"], "check")
        sentences.append(
            Message("verdict.unjudged", "{checks} could not be judged.", checks=checks)
        )
    troubled = int(np.count_nonzero(sections_with(overview, judgement.with_problems())))
    if troubled:
        sections = counted(troubled, "section")
        sentences.append(
            Message(
                "verdict.problem", "A problem keeps {sections} from passing.", sections=sections
            )
        )
    return joined([*sentences, *project_problems(overview)[:2]])


def counts(overview: Overview) -> Counts:
    project, judgement = overview.project, overview.judgement
    doubted = len(list(unconfirmed(overview)))
    assumed = sum(note.kind == "qualification" for note in judgement.notes)
    checks = [
        Count(status_word(word), overview.summary[word], _DETAILS.get(word, "findings"), word)
        for word in (status.word for status in REPORTED_STATUSES)
    ]
    qualifications = [
        Count(label("cautions"), overview.caution_count, "caution", "warn"),
        Count(label("assumed"), assumed + len(judgement.qualifications), "qualification", "waived"),
        Count(label("waivers"), len(project.waivers), "waiver", "waived"),
        Count(label("exclusions"), len(project.exclusions), "exclusion", "waived"),
        Count(label("overrides"), len(project.overrides), "override", "waived"),
        Count(label("unconfirmed"), doubted, "unconfirmed", "warn"),
    ]
    return Counts([(label("Checks"), checks), (label("Qualifications"), qualifications)])
