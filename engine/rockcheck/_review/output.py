"""The findings of `verify` and `diff`, for people and for programs."""

from collections.abc import Mapping, Sequence
from typing import Any

import orjson

from rockcheck._read.files import FORMAT
from rockcheck._report.terminal import STYLES, Screen, styled
from rockcheck._review.diff import OTHER_CHANGES, REGRESSIONS, Change
from rockcheck._review.verify import Verification
from rockcheck._wording import counted

_MOST = 30


def show_verification(screen: Screen, found: Verification) -> None:
    if found.differences:
        count = counted(len(found.differences), "difference")
        screen.line(styled("DIFFERS", STYLES["fail"]), f"  {count} as of {found.date}")
    else:
        screen.line(
            styled("VERIFIED", f"bold {STYLES['pass']}"),
            f"  The report matches the project as of {found.date}. Its verdict is {found.verdict}.",
        )
    for text in found.differences[:_MOST]:
        screen.line(text, indent=2)
    if len(found.differences) > _MOST:
        screen.line(f"... and {len(found.differences) - _MOST:,} more.", indent=2)
    for note in found.notes:
        screen.line(f"Note: {note}")


def regressed(changes: Sequence[Change]) -> bool:
    return any(change.kind in REGRESSIONS for change in changes)


def show_changes(
    screen: Screen, old: Mapping[str, Any], new: Mapping[str, Any], changes: Sequence[Change]
) -> None:
    word = ("REGRESSION", STYLES["fail"]) if regressed(changes) else ("NO REGRESSION", "bold")
    screen.line(styled(*word), f"  verdict {old['verdict']} before, {new['verdict']} now")
    if not changes:
        screen.line("No check, limit or input has changed.")
    for kind, heading in (REGRESSIONS | OTHER_CHANGES).items():
        chosen = [change for change in changes if change.kind == kind]
        if chosen:
            screen.heading(f"{heading} ({len(chosen):,})")
            rows = ([one.section, one.subject, one.old, one.new] for one in chosen[:_MOST])
            screen.table(["Section", "What", "Before", "Now"], rows)
        if len(chosen) > _MOST:
            screen.line(f"... and {len(chosen) - _MOST:,} more; --format json has all.", indent=2)


def changes_json(
    old: Mapping[str, Any], new: Mapping[str, Any], changes: Sequence[Change]
) -> bytes:
    data = {
        "format": FORMAT,
        "regression": regressed(changes),
        "old_verdict": old["verdict"],
        "new_verdict": new["verdict"],
    } | {
        kind: [
            {"section": one.section, "subject": one.subject, "old": one.old, "new": one.new}
            for one in changes
            if one.kind == kind
        ]
        for kind in REGRESSIONS | OTHER_CHANGES
    }
    return orjson.dumps(data, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)
