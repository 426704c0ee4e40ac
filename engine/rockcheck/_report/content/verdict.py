"""The verdict, why it is what it is, and the counts that go beside it."""

from collections.abc import Iterable

import attrs
import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._judge.outcome import REPORTED_STATUSES
from rockcheck._report.terminal import status_word
from rockcheck._wording import counted


@attrs.frozen
class Count:
    """`key` is that of the table with the details."""

    label: str
    count: int
    key: str
    status: str = ""


def reasons(overview: Overview) -> str:
    """Empty for a pass. A project can fail, or be incomplete, with every check passed."""
    judgement, summary = overview.judgement, overview.summary
    unjudged = summary["incomplete"] + summary["error"]
    sections = np.unique(overview.rows.section[judgement.with_problems()]).size
    soft = {"warning": summary["warn"], "caution": overview.caution_count}
    strict = " and ".join(counted(n, noun) for noun, n in soft.items() if n and judgement.strict)
    sentences = [
        summary["fail"] and f"{counted(summary['fail'], 'check')} failed.",
        strict and f"{strict} failed under --strict.",
        unjudged and f"{counted(unjudged, 'check')} could not be judged.",
        sections and f"A problem keeps {counted(sections, 'section')} from passing.",
    ]
    return " ".join(one for one in sentences if isinstance(one, str) and one)


def verdict_text(overview: Overview) -> str:
    return f"{overview.verdict_line}. {reasons(overview)}".strip()


def counts_text(counts: Iterable[Count]) -> str:
    return ", ".join(f"{one.count:,} {one.label}" for one in counts if one.count) or "none"


def check_counts(overview: Overview) -> list[Count]:
    keys = {"pass": "tally", "error": "incomplete"}
    return [
        Count(
            status_word(one.word),
            overview.summary[one.word],
            keys.get(one.word, one.word),
            one.word,
        )
        for one in REPORTED_STATUSES
    ]


def qualification_counts(overview: Overview) -> list[Count]:
    project = overview.project
    unconfirmed = [t.rule for t in overview.tallies if not t.rule.confirmed]
    cases = [case for case in project.cases.values() if not case.confirmed]
    counts = [
        ("caution", overview.caution_count, "warn"),
        ("waiver", len(project.waivers), "waived"),
        ("exclusion", len(project.exclusions), "waived"),
        ("override", len(project.overrides), "waived"),
    ]
    return [
        *(Count(noun + "s" * (n != 1), n, noun, status) for noun, n, status in counts),
        Count("unconfirmed", len(unconfirmed) + len(cases), "unconfirmed", "warn"),
    ]
