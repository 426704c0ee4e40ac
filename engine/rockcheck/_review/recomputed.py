"""A recomputed audit, written as the report that it is held against."""

import io
from collections.abc import Iterator
from itertools import chain
from typing import Any

import orjson

from rockcheck._audit.audit import Audit, overview_of, rendered
from rockcheck._review.stored import Report, read_heading


def as_reported(audit: Audit, report: Report) -> tuple[dict[str, Any], Iterator[bytes]]:
    """The heading, and each section's line. Equal bytes are far quicker to tell than values."""
    formats = overview_of(audit).project.catalog.formats
    pieces = rendered(audit, formats["json-curves" if _has_curves(report) else "json"])
    lines = chain.from_iterable(map(io.BytesIO, pieces))
    heading = orjson.loads(read_heading(lines))
    del heading["sections"]
    sections = (line for line in lines if line.startswith(b'    {"id":'))
    return heading, (line[4 : line.rindex(b"}") + 1] for line in sections)


def _has_curves(report: Report) -> bool:
    first = next(iter(report.entries.values()), None)
    return first is not None and "curves" in report.section(first, report.line(first))
