"""A page that lists every check, as the flat records that programs read. They stay in English."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from rockcheck._report.page import Listing, Notes, Page, Paragraph, Table

_NONE = float("nan")
_CONTEXT = (
    "waiver", "exclusion", "override", "unconfirmed", "case", "rule", "model", "derived", "file",
    "ruleset", "plugin", "elsewhere", "design_basis", "confirmation",
)  # fmt: skip


class Place(NamedTuple):
    """A section in one design case."""

    section: str
    case: str
    governing_case: str
    chainage: float
    chainage_end: float
    rock: str
    support: str
    verdict: str
    tube: str


class Entry(NamedTuple):
    """`record` is "check" or the kind of a note. A number is NaN where there is none."""

    record: str
    rule: str = ""
    model: str = ""
    status: str = ""
    value: float = _NONE
    min: float = _NONE
    max: float = _NONE
    unit: str = ""
    utilisation: float = _NONE
    confirmed: bool | None = None
    message: str = ""


def verdict_text(page: Page) -> str:
    return f"{page.answer}. {page.reasons}".strip()


def project_entries(page: Page) -> Iterator[tuple[str, Entry]]:
    """What was left out, and what is said of the project as a whole, each with its subject."""
    for block in page.opening:
        if isinstance(block, Notes):
            yield from (("", Entry(block.key, message=text)) for text, _ in block.entries)
        elif isinstance(block, Table) and block.key == "unchecked":
            for hazard, details in _details(block):
                yield hazard, Entry(block.key, status=block.key, message=details)
        elif isinstance(block, Paragraph):
            yield "", Entry(block.key, status=block.status, message=block.text)


def requirements(page: Page) -> Iterator[tuple[str, Entry, str]]:
    """Each with its id, and with the status of a check that would weigh as much."""
    for block in page.opening:
        if isinstance(block, Table) and block.key == "compliance":
            for row, (title, details) in zip(block.rows, _details(block), strict=True):
                name, status = row[0].note, next(cell for cell in row if cell.status)
                said = title + details.removeprefix(name)
                word = status.text.replace(" ", "_")
                yield name, Entry("requirement", status=word, message=said), status.status


def listing(page: Page, key: str) -> Listing:
    return next(one for one in page.blocks if isinstance(one, Listing) and one.key == key)


def entries(page: Page) -> Iterator[tuple[Place, list[Entry]]]:
    """In input order. No list is empty: a row with no check has that as its problem."""
    checks = listing(page, "checks").lines("section", "case", *Entry._fields)
    places = listing(page, "sections").lines(*Place._fields)
    for place, (_, lines) in zip(places, groupby(checks, lambda line: line[:2]), strict=True):
        yield Place(*place), [Entry(*line[2:]) for line in lines]


def context_lines(page: Page) -> Iterator[tuple[str, str, str]]:
    """Each departure, case, source and hash as its kind, its subject and what is said of it."""
    for block in page.blocks:
        if isinstance(block, Table) and block.key in _CONTEXT:
            yield from ((block.key, subject, details) for subject, details in _details(block))


def _details(table: Table) -> Iterator[tuple[str, str]]:
    for subject, *cells in table.rows:
        said = zip(table.headings[1:], cells, strict=True)
        parts = [f"{h.title}: {' | '.join(cell.lines)}" for h, cell in said if cell.lines]
        yield subject.text, " | ".join([*subject.lines[1:], *parts])
