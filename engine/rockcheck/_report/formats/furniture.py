"""What the layouts of several formats add to a page."""

from rockcheck._base.language import joined, label
from rockcheck._report.page import Counts

# The layout puts its own numbers in place of %1, %2 and %3.
WORDS = {
    "contents": label("Contents"),
    "sheets": label("Calculation sheets"),
    "sign_off": label("Sign-off"),
    "name": label("Name"),
    "signature": label("Signature"),
    "date": label("Date"),
    "none": label("None."),
    "find": label("Find"),
    "find_what": label("Section, rock, support, case"),
    "any": label("any"),
    "showing": label("Showing %1 of %2."),
    "showing_matches": label("Showing %1 of %2 that match, out of %3."),
    "back": label("Back to the table of sections"),
    "page": label("Page %1 of %2"),
    "continued": label("%1, continued"),
    "verdict": label("Verdict: %1"),
}


def count_lines(counts: Counts) -> list[str]:
    """A line for each group that has anything to count."""
    lines: list[str] = []
    for title, group in counts.groups:
        parts = [label("{what} {count:,}", count=c.count, what=c.title) for c in group if c.count]
        if parts:
            lines.append(label("{name}: {value}", name=title, value=joined(parts, ", ")))
    return lines


def picture_kind(content: bytes) -> str:
    return "png" if content.startswith(b"\x89PNG") else "jpeg"
