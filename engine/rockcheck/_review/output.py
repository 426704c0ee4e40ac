"""The findings of `verify` and `diff`, as pages for people and as JSON for programs."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import TypeAlias

import orjson

from rockcheck._base.language import Message, label
from rockcheck._base.wording import counted
from rockcheck._read.files import FORMAT
from rockcheck._report.page import Block, Heading, Notes, Page, Paragraph, table
from rockcheck._review.changes import OTHER_CHANGES, REGRESSIONS, Change, Comparison
from rockcheck._review.compare import WORDS
from rockcheck._review.verify import Verification

# The files that were reviewed, each under what it is.
Reviewed: TypeAlias = Sequence[tuple[str, str]]
MOST_SHOWN = 30
MOST_IN_FILES = 1000
_LINES_AT_ONCE = 1000


def verification_page(found: Verification, facts: Reviewed, most: int) -> Page:
    blocks: list[Block] = [
        _notes("", found.differences, found.difference_count, most),
        _notes("", found.withdrawals, len(found.withdrawals), most),
    ]
    title: str
    if found.outcome == "differs":
        headline, status = label("differs"), "fail"
        count = counted(found.difference_count, "difference")
        title = label("{count} as of {date}", count=count, date=found.date)
    elif found.outcome == "withdrawn":
        headline, status = label("withdrawn"), "incomplete"
        title = _withdrawn(found)
        remedy = Message("verify.reissue", "Check the project again, and issue a new report.")
        blocks.append(Paragraph(remedy))
    else:
        headline, status = label("verified"), "pass"
        title = label(
            "The report matches the project as of {date}. Its verdict is {verdict}.",
            date=found.date,
            verdict=WORDS[found.verdict],
        )
    blocks.append(_notes(label("Notes"), found.notes, len(found.notes), most))
    caption = label("Verification of a report")
    return Page(
        title=title, headline=headline, status=status, caption=caption, opening=blocks, facts=facts
    )


def _withdrawn(found: Verification) -> str:
    if not found.recomputed:
        return label("The report of {date} cannot be relied on.", date=found.date)
    if found.verdict == "pass":
        return label("The report of {date} is genuine, but its pass is withdrawn.", date=found.date)
    return label(
        "The report of {date} is genuine, but its pass is withdrawn in some sections.",
        date=found.date,
    )


def _notes(title: str, texts: tuple[str, ...], count: int, most: int) -> Notes:
    shown = texts[:most]
    return Notes(title, [(text, "") for text in shown], count - len(shown))


def comparison_page(found: Comparison, facts: Reviewed, most: int) -> Page:
    headings: list[str | Heading] = [
        label("Section"),
        Heading(label("What"), "long"),
        label("Before"),
        label("Now"),
    ]
    blocks: list[Block] = [
        table(
            kind,
            label("{heading} ({count:,})", heading=heading, count=found.counts[kind]),
            headings,
            islice((_row(one) for one in found.changes if one.kind == kind), most),
            total=found.counts[kind],
        )
        for kind, heading in (REGRESSIONS | OTHER_CHANGES).items()
    ]
    return Page(
        title=label(
            "Verdict {old} before, {new} now",
            old=WORDS[found.old_verdict],
            new=WORDS[found.new_verdict],
        ),
        headline=label("regression") if found.regression else label("no regression"),
        status="fail" if found.regression else "",
        answer="" if found.changes else label("No check, limit or input has changed."),
        caption=label("Comparison of two reports"),
        description=label("Before: {old}. Now: {new}.", old=found._names[0], new=found._names[1]),
        facts=facts,
        opening=blocks,
        rest=label("--format json has them all."),
    )


def _row(change: Change) -> list[str]:
    return [change.section, change.subject, change.old, change.new]


def changes_json(found: Comparison) -> Iterator[bytes]:
    """One change to a line, so that a long list is never all in memory as text."""
    heading = {
        "format": FORMAT,
        "regression": found.regression,
        "old_verdict": found.old_verdict,
        "new_verdict": found.new_verdict,
    }
    yield orjson.dumps(heading, option=orjson.OPT_INDENT_2).removesuffix(b"\n}")
    changes = iter(found.changes)
    for kind, count in found.counts.items():
        yield b',\n  "%b": [' % kind.encode()
        for done in range(0, count, _LINES_AT_ONCE):
            rows = (
                {"section": one.section, "subject": one.subject, "old": one.old, "new": one.new}
                for one in islice(changes, min(_LINES_AT_ONCE, count - done))
            )
            yield (b",\n    " if done else b"\n    ") + b",\n    ".join(map(orjson.dumps, rows))
        yield b"\n  ]" if count else b"]"
    yield b"\n}\n"
