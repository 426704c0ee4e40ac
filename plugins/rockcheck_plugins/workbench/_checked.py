"""One audit, with what the pages ask of it again and again."""

import datetime
import hashlib
import secrets
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from rockcheck import Audit, pages

Columns = dict[str, NDArray[np.object_]]


class Checked:
    """`revision` tells it from every other audit, so that a page can say which one it showed."""

    def __init__(self, audit: Audit) -> None:
        self.audit = audit
        self.revision = secrets.token_hex(8)
        self.time = datetime.datetime.now().strftime("%H:%M:%S")

    @cached_property
    def first_page(self) -> pages.Page:
        return pages.audit_page(self.audit, "first")

    @cached_property
    def terms(self) -> dict[str, pages.Term]:
        return pages.terms(self.audit)

    @cached_property
    def rows(self) -> Columns:
        """The list of sections as columns by key, with a row for each of `Audit.sections`."""
        blocks = pages.audit_page(self.audit, "data").blocks
        [listing] = [b for b in blocks if isinstance(b, pages.Listing) and b.key == "sections"]
        columns = zip(listing.headings, zip(*listing.parts(), strict=True), strict=True)
        return {heading.key: np.concatenate(parts, dtype=object) for heading, parts in columns}

    @cached_property
    def ranks(self) -> NDArray[np.intp]:
        """For each row: 0 for a pass, 1 where it is incomplete, and 2 for a failure."""
        verdicts = self.rows["verdict"]
        ranks: NDArray[np.intp] = (verdicts != "pass").astype(np.intp) + (verdicts == "fail")
        return ranks

    @cached_property
    def worst_first(self) -> NDArray[np.intp]:
        utilisation = np.nan_to_num(self.rows["utilisation"].astype(float), nan=-1)
        return np.lexsort((-utilisation, -self.ranks))

    def members(self, support: str) -> list[str]:
        """The sections of a support class, worst first."""
        rows = self.worst_first[self.rows["support"][self.worst_first] == support]
        return list(dict.fromkeys(self.rows["section"][rows].tolist()))

    def matches_files(self, folder: Path) -> bool:
        """By content, as a file can change and keep its size and its time."""
        files = self.audit.record["provenance"]["files"]
        try:
            return all(_sha256(folder / one["path"]) == one["sha256"] for one in files)
        except OSError:
            return False


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
