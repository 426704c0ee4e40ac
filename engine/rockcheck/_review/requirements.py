"""The requirements of a design basis that a revision opens, moves elsewhere, or drops."""

from rockcheck._base.language import label
from rockcheck._review.changes import Changes
from rockcheck._review.compare import Data

_WORDS = {
    None: label("absent"),
    "met": label("met"),
    "not_met": label("not met"),
    "not_required": label("not required"),
    "elsewhere": label("checked elsewhere"),
    "open": label("open"),
}


class RequirementChanges:
    """Every case of a section has the same statuses, so each change is told once."""

    def __init__(self, found: Changes) -> None:
        self._found = found
        self._told: set[str] = set()

    def compare(self, then: Data, now: Data) -> None:
        before, after = _statuses(then), _statuses(now)
        if before == after or now["id"] in self._told:
            return
        self._told.add(now["id"])
        for name in before | after:
            was, status = before.get(name), after.get(name)
            if kind := _kind(was, status):
                self._found.add(kind, now["id"], name, (_WORDS[was], _WORDS[status]))


def _statuses(section: Data) -> dict[str, str]:
    return {one["id"]: one["status"] for one in section.get("requirements") or ()}


def _kind(was: str | None, status: str | None) -> str | None:
    if was == status:
        return None
    if status in ("open", "elsewhere"):
        return "opened_requirements"
    if was not in (None, "not_required") and status is None:
        return "opened_requirements"
    # A changed fact may rightly end a requirement, but not one that was failing.
    if was == "not_met" and status == "not_required":
        return "opened_requirements"
    return "changed_requirements" if was else None
