"""The findings of `verify` and `diff`, for people and for programs."""

from collections.abc import Sequence

import orjson

from rockcheck._language import Message, label, translated
from rockcheck._read.files import FORMAT
from rockcheck._report.terminal import STYLES, Screen, styled
from rockcheck._review.changes import OTHER_CHANGES, REGRESSIONS, Comparison
from rockcheck._review.compare import WORDS
from rockcheck._review.verify import Verification
from rockcheck._wording import counted

MOST_SHOWN = 30


def show_verification(screen: Screen, found: Verification) -> None:
    date, verdict = found.date, WORDS[found.verdict]
    if found.outcome == "differs":
        word, style = label("DIFFERS"), STYLES["fail"]
        count = counted(found.difference_count, "difference")
        text = label("{count} as of {date}", count=count, date=date)
    elif found.outcome == "withdrawn":
        word, style = label("WITHDRAWN"), STYLES["incomplete"]
        text = label(
            "The report of {date} is genuine, but its pass is withdrawn."
            if found.verdict == "pass"
            else "The report of {date} is genuine, but its pass is withdrawn in some sections.",
            date=date,
        )
    else:
        word, style = label("VERIFIED"), f"bold {STYLES['pass']}"
        text = label(
            "The report matches the project as of {date}. Its verdict is {verdict}.",
            date=date,
            verdict=verdict,
        )
    screen.line(styled(translated(word), style), "  ", translated(text))
    _lines(screen, found.differences, found.difference_count, indent=2)
    _lines(screen, found.withdrawals, len(found.withdrawals), indent=2)
    if found.withdrawals:
        remedy = Message("verify.reissue", "Check the project again, and issue a new report.")
        screen.line(translated(remedy))
    notes = [label("Note: {note}", note=note) for note in found.notes]
    _lines(screen, notes, len(notes), indent=0)


def _lines(screen: Screen, texts: Sequence[str], count: int, indent: int) -> None:
    for text in texts[:MOST_SHOWN]:
        screen.line(translated(text), indent=indent)
    if count > MOST_SHOWN:
        more = label("... and {count:,} more.", count=count - MOST_SHOWN)
        screen.line(translated(more), indent=indent)


def show_changes(screen: Screen, found: Comparison) -> None:
    word, style = label("NO REGRESSION"), "bold"
    if found.regression:
        word, style = label("REGRESSION"), STYLES["fail"]
    verdicts = label(
        "verdict {old} before, {new} now",
        old=WORDS[found.old_verdict],
        new=WORDS[found.new_verdict],
    )
    screen.line(styled(translated(word), style), "  ", translated(verdicts))
    if not found.changes:
        screen.line(translated(label("No check, limit or input has changed.")))
    headers = [label("Section"), label("What"), label("Before"), label("Now")]
    for kind, heading in (REGRESSIONS | OTHER_CHANGES).items():
        count = found.counts[kind]
        if count:
            screen.heading(f"{translated(heading)} ({count:,})")
            chosen = [one for one in found.changes if one.kind == kind][:MOST_SHOWN]
            rows = ([one.section, one.subject, one.old, one.new] for one in chosen)
            screen.table([*map(translated, headers)], ([*map(translated, row)] for row in rows))
        if count > MOST_SHOWN:
            more = label("... and {count:,} more; --format json has all.", count=count - MOST_SHOWN)
            screen.line(translated(more), indent=2)


def changes_json(found: Comparison) -> bytes:
    rows: dict[str, list[dict[str, str]]] = {kind: [] for kind in found.counts}
    for one in found.changes:
        row = {"section": one.section, "subject": one.subject, "old": one.old, "new": one.new}
        rows[one.kind].append(row)
    data = {
        "format": FORMAT,
        "regression": found.regression,
        "old_verdict": found.old_verdict,
        "new_verdict": found.new_verdict,
    }
    return orjson.dumps(data | rows, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)
