"""Phrases that several reports share."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._audit.section import Check, telling_digits
from rockcheck._notes import Note
from rockcheck._read.departures import Exclusion, Waiver
from rockcheck._read.overrides import Override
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


def departure_line(departure: Waiver | Exclusion) -> str:
    return f"{departure.rule} for {coverage(departure)}: {departure.reason}"


def override_line(one: Override) -> str:
    return f"{one.ruleset}.{one.parameter} = {one.value}, in place of {one.default}"


def software(provenance: Mapping[str, Any]) -> str:
    plugins = [
        f"{one['package']} {one['version']}" if one["package"] else one["name"]
        for one in provenance["plugins"]
    ]
    return ", ".join(dict.fromkeys([f"rockcheck {provenance['engine']}", *plugins]))


def checksum_lines(provenance: Mapping[str, Any]) -> list[str]:
    files = [
        *((one["path"], one["sha256"]) for one in provenance["files"]),
        *((one["file"], one["sha256"]) for one in provenance["rulesets"]),
        *((one["name"], one["sha256"]) for one in provenance["plugins"]),
    ]
    return [f"sha256 {digest}  {name}" for name, digest in dict.fromkeys(files) if digest]
