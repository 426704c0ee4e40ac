"""Phrases that several reports share."""

import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._audit.section import Check, telling_digits
from rockcheck._notes import Note
from rockcheck._read.departures import Exclusion, Waiver
from rockcheck._read.rules import Rule
from rockcheck._wording import listed, shown


def title(overview: Overview) -> str:
    heading = overview.project.heading
    return f"{heading.name}, revision {heading.revision}" if heading.revision else heading.name


def value_and_limit(check: Check) -> tuple[str, str]:
    limits = [limit for limit in (check.min, check.max) if limit is not None]
    digits = telling_digits(check)
    value, low, high = (shown(x, check.unit, digits) for x in (check.value, check.min, check.max))
    if len(limits) == 2:
        return value, f"{shown(check.min, '', digits)} to {high}"
    return value, f"min {low}" if check.min is not None else f"max {high}" if limits else "-"


def shared_text(note: Note) -> str:
    """With its numbers, if a few sections have the note and it reads the same for them all."""
    first = np.flatnonzero(note.rows)[:20].tolist()
    alike = len(first) < 20 and len(set(map(note.text, first))) == 1
    return note.text(first[0]) if alike else note.message


def source_of(rule: Rule) -> str:
    confirmed = "" if rule.confirmed else "; not confirmed against its source"
    return f"{rule.source} ({rule.basis}{confirmed})"


def coverage(departure: Waiver | Exclusion, most: int = 8) -> str:
    sections = "all sections" if departure.sections is None else listed(departure.sections, most)
    return f"{sections} in {listed(departure.cases, most)}" if departure.cases else sections
