"""Phrases that several reports share."""

from rockcheck._audit.overview import Overview
from rockcheck._audit.section import Check
from rockcheck._read.departures import Exclusion, Waiver
from rockcheck._wording import listed, shown


def title(overview: Overview) -> str:
    heading = overview.project.heading
    return f"{heading.name}, revision {heading.revision}" if heading.revision else heading.name


def value_and_limit(check: Check) -> tuple[str, str]:
    """With enough digits that a value does not read the same as a limit that it breaks."""
    limits = [limit for limit in (check.min, check.max) if limit is not None]
    digits = 4
    while (
        digits < 10
        and check.status != "pass"
        and any(
            limit != check.value and shown(limit, "", digits) == shown(check.value, "", digits)
            for limit in limits
        )
    ):
        digits += 1
    value, low, high = (shown(x, check.unit, digits) for x in (check.value, check.min, check.max))
    if len(limits) == 2:
        return value, f"{shown(check.min, '', digits)} to {high}"
    return value, f"min {low}" if check.min is not None else f"max {high}" if limits else "-"


def coverage(departure: Waiver | Exclusion) -> str:
    sections = "all sections" if departure.sections is None else listed(departure.sections, 8)
    return f"{sections} in {listed(departure.cases)}" if departure.cases else sections
