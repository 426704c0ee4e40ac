"""One audit, with what the screens ask of it again and again."""

import datetime
import hashlib
import math
import secrets
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rockcheck import Audit, Message, Section, pages
from rockcheck_plugins.workbench._setup.asks import Ask, asks_of
from rockcheck_plugins.workbench._text import Refused, chainage, utilisation

_MOST_SAMPLES = 500
CHANGED = Message(
    "workbench.changed",
    "Nothing was done, because the project's files have changed since this audit. "
    "Look at the new audit, and then try again.",
)


class Line(NamedTuple):
    """A section in one case, as a list shows it."""

    id: str
    case: str
    stretch: str
    rock: str
    support: str
    verdict: str
    utilisation: str
    governing_check: str
    findings: str


class Checked:
    """`revision` tells it from every other audit, so that a screen can say which one it showed."""

    def __init__(self, audit: Audit) -> None:
        self.audit = audit
        self.revision = secrets.token_hex(8)
        self.time = datetime.datetime.now().strftime("%H:%M:%S")
        self._first_pages: dict[str, str] = {}

    def first_page(self, language: str) -> str:
        if language not in self._first_pages:
            page = pages.audit_page(self.audit, "first")
            self._first_pages[language] = pages.html_fragment(page, language)
        return self._first_pages[language]

    @cached_property
    def terms(self) -> dict[str, pages.Term]:
        return pages.terms(self.audit)

    @cached_property
    def rows(self) -> dict[str, NDArray[np.object_]]:
        """The list of sections as columns by key, with a row for each of `Audit.sections`."""
        blocks = pages.audit_page(self.audit, "data").blocks
        [listing] = [b for b in blocks if isinstance(b, pages.Listing) and b.key == "sections"]
        columns = zip(listing.headings, zip(*listing.parts(), strict=True), strict=True)
        return {heading.key: np.concatenate(parts, dtype=object) for heading, parts in columns}

    @cached_property
    def governing(self) -> dict[str, int]:
        """The row of each section's governing case, in the order of the project."""
        rows = np.flatnonzero(self.rows["case"] == self.rows["governing_case"])
        return dict(zip(self.rows["section"][rows].tolist(), rows.tolist(), strict=True))

    @cached_property
    def worst_first(self) -> NDArray[np.intp]:
        """The governing rows: failures, then the incomplete, then by utilisation."""
        rows = np.array(list(self.governing.values()))
        verdicts = self.rows["verdict"][rows]
        ranks = (verdicts != "pass").astype(int) + (verdicts == "fail")
        # A condition that is not met has words in place of a ratio.
        ratios = [np.inf if isinstance(one, str) else one for one in self.rows["utilisation"][rows]]
        ordered: NDArray[np.intp] = rows[np.lexsort((-np.array(ratios, float), -ranks))]
        return ordered

    @cached_property
    def supports(self) -> list[str]:
        return sorted(set(filter(None, self.rows["support"].tolist())))

    @cached_property
    def classes(self) -> dict[str, tuple[int, Line]]:
        """For each support class, the number of its sections and the worst of them."""
        members = {name: self.members(name) for name in self.supports}
        return {n: (len(ids), self.line(self.governing[ids[0]])) for n, ids in members.items()}

    @cached_property
    def samples(self) -> list[Section]:
        """Every section in every case; or in a long tunnel, one of each that are alike."""
        rows: Sequence[int] = range(len(self.audit.sections))
        if len(rows) > _MOST_SAMPLES:
            keys = ("rock", "support", "case", "verdict", "findings")
            kinds = zip(*(self.rows[key][::-1].tolist() for key in keys), strict=True)
            rows = sorted(dict(zip(kinds, reversed(rows), strict=True)).values())[:_MOST_SAMPLES]
        return [self.audit.sections[row] for row in rows]

    @cached_property
    def asks(self) -> list[Ask]:
        return asks_of(self)

    def sections_with(self, *statuses: str) -> dict[str, list[str]]:
        """For each rule, the sections in which it has one of these statuses, in any case."""
        found: dict[str, dict[str, None]] = {}
        for rule, status, id in self._unmet:
            if status in statuses:
                found.setdefault(rule, {})[id] = None
        return {rule: list(ids) for rule, ids in found.items()}

    @cached_property
    def _unmet(self) -> list[tuple[str, str, str]]:
        columns = self.audit.columns()
        unmet = (columns["status"] != "pass") & (columns["status"] != "not_applicable")
        keys = ("rule", "status", "section")
        return list(zip(*(columns[key][unmet].tolist() for key in keys), strict=True))

    def as_saved(self, section: Section, name: str) -> float | str:
        """An input's value before the factor of the section's design case."""
        value = section.inputs[name]
        if isinstance(value, str | bool):
            return value
        factors = self.audit.record["cases"].get(section.case, {}).get("factors", {})
        if f"tan_{name}" in factors:
            return math.degrees(math.atan(math.tan(math.radians(value)) / factors[f"tan_{name}"]))
        return float(value / (factors.get(name) or 1))

    def line(self, row: int) -> Line:
        cells = {key: column[row] for key, column in self.rows.items()}
        ratio = cells["utilisation"]
        return Line(
            id=cells["section"],
            stretch=self.stretch(row),
            utilisation=ratio if isinstance(ratio, str) else utilisation(ratio),
            **{key: cells[key] for key in ("case", "rock", "support", "verdict")},
            **{key: cells[key] for key in ("governing_check", "findings")},
        )

    def rows_of(self, id: str) -> list[int]:
        """One for each case of the section."""
        return np.flatnonzero(self.rows["section"] == id).tolist()

    def row_of(self, id: str, case: str | None = None) -> int:
        """That of the case, or else of the governing one."""
        if id not in self.governing:
            raise Refused(
                Message(
                    "workbench.no-section",
                    'The project has no section "{name}". Choose one from the list.',
                    name=id,
                )
            )
        named = (row for row in self.rows_of(id) if self.rows["case"][row] == case)
        return next(named, self.governing[id])

    def members(self, support: str) -> list[str]:
        """The sections that have a support class in any of their cases, worst first."""
        own = set(self.rows["section"][self.rows["support"] == support].tolist())
        return [id for id in self.rows["section"][self.worst_first].tolist() if id in own]

    def matches_files(self, folder: Path, plugins: Sequence[Path]) -> bool:
        """By content, as a file can change and keep its size and its time."""
        read = self.audit.record["provenance"]
        loaded = {one["sha256"] for one in read["plugins"]}
        try:
            return all(_sha256(one) in loaded for one in plugins) and all(
                _sha256(folder / one["path"]) == one["sha256"] for one in read["files"]
            )
        except OSError:
            return False

    def stretch(self, row: int) -> str:
        ends = (self.rows[key][row] for key in ("chainage", "chainage_end"))
        return " – ".join(filter(None, (chainage(self.rows["tube"][row], end) for end in ends)))


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
