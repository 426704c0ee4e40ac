"""Loads that a revision deleted or set aside, or lowered until a check passed."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

from rockcheck._base.language import label
from rockcheck._base.wording import listed
from rockcheck._review.changes import Changes
from rockcheck._review.compare import MISSING, Data, checks_of, described, rank, same
from rockcheck._review.declarations import Declarations
from rockcheck._review.exclusions import is_excluded, set_aside

_UNMET = ("fail", "waived", "warn", "incomplete", "error")


class LoadChanges:
    """Adds to `found`. `old` and `new` are the headings.

    Two reports cannot show which of several changes made a check pass. So a lowered load is held
    to have done it, unless it does not drive that check, or the check is met by its old limits.
    """

    def __init__(self, old: Data, new: Data, declared: Declarations, found: Changes) -> None:
        self._old, self._new, self._found = old, new, found
        self._loads = declared.loads
        self._hazards = {**declared.drivers, **declared.loads}
        self._flatters = dict.fromkeys(self._hazards, "low") | {
            name: "either" if name in declared.drivers and kind != "low" else kind
            for name, kind in declared.assumptions.items()
        }
        self._set_aside = set_aside(new)
        self._units = {**old["units"], **new["units"]}

    def compare(self, place: str, then: Data, now: Data) -> None:
        """Of a section, or of a stretch that went from the section `then` to the section `now`."""
        for rule, name in self._set_aside.items():
            is_new = is_excluded(self._new, rule, now) and not is_excluded(self._old, rule, then)
            if is_new and then["inputs"].get(name):
                self._add(place, name, then["inputs"][name], label("set aside"))
        if then["inputs"] == now["inputs"]:
            return
        stated = then["inputs"].keys() | now["inputs"].keys()
        may_have_gained = rank(now) < rank(then) or _unmet(then) - _unmet(now)
        for name, flatters in self._flatters.items():
            if name not in stated:
                continue
            is_deleted = name in self._loads and self._is_deleted(name, then, now)
            if not (is_deleted or may_have_gained):
                continue
            was, value = _value(name, then), _value(name, now)
            if _is_result(name, then) and _is_result(name, now):
                # It is no one's assumption, and a thicker lining may raise it.
                if name not in self._hazards:
                    continue
                flatters = "low"
            if not (is_deleted or _is_kinder(was, value, flatters, name in self._loads)):
                continue
            state = described(value, self._units.get(name))
            if gained := list(self._passes_gained(self._hazards.get(name, ()), then, now)):
                state = label("{value}; now passing: {what}", value=state, what=listed(gained, 3))
            if gained or is_deleted:
                self._add(place, name, was, state)

    def _add(self, place: str, name: str, was: Any, state: str) -> None:
        before = described(was, self._units.get(name))
        self._found.add("lowered_loads", place, name, (before, state))

    def _is_deleted(self, name: str, then: Data, now: Data) -> bool:
        """It is not if a new load drives its hazards, as when a head replaces a pressure."""
        before, after, hazards = then["inputs"], now["inputs"], set(self._loads[name])
        return (
            bool(before.get(name))
            and not after.get(name)
            and not any(
                after.get(other) and not before.get(other) and hazards.issubset(driven)
                for other, driven in self._loads.items()
            )
        )

    def _passes_gained(self, hazards: Collection[str], then: Data, now: Data) -> Iterator[str]:
        """What passes only now, and may owe that to a load on these `hazards`, or on any."""
        before, is_explained = checks_of(then), False
        for subject, check in checks_of(now).items():
            old = before.get(subject)
            if old and old["status"] in _UNMET and check["status"] in ("pass", "not_applicable"):
                is_explained = True
                rule = self._new["rules"].get(check["rule"], {})
                is_driven = not hazards or rule.get("hazard") in (*hazards, None)
                if is_driven and not self._is_strengthened(rule, old, check, now):
                    yield subject
        lost_problem = len(now.get("problems") or ()) < len(then.get("problems") or ())
        if rank(now) < rank(then) and (lost_problem or not is_explained):
            yield label("the section")

    def _is_strengthened(self, rule: Data, old: Data, new: Data, section: Data) -> bool:
        """Whether the rule's value is a given size, which now meets even the old limits."""
        name = rule.get("value")
        is_size = name in section["inputs"] and name not in self._flatters
        if not is_size or name in self._new.get("derivations", ()) or new.get("value") is None:
            return False
        return old.get("utilisation") is not None and _is_within(new["value"], old)


def _unmet(section: Data) -> set[tuple[int, str, str | None]]:
    """Each with its position, since a rule and model may come twice."""
    return {
        (position, check["rule"], check.get("model"))
        for position, check in enumerate(section["checks"])
        if check["status"] in _UNMET
    }


def _is_result(name: str, section: Data) -> bool:
    return any(name in results for results in section.get("results", {}).values())


def _value(name: str, section: Data) -> Any:
    """A load that is not given may be a model's result."""
    holders: Sequence[Data] = (section["inputs"], *section.get("results", {}).values())
    return next((one[name] for one in holders if one.get(name) is not None), MISSING)


def _is_kinder(was: Any, value: Any, flatters: str, is_load: bool) -> bool:
    """An absent load is zero, and an absent flag false. Of any other value nothing is known."""
    if is_load and value is MISSING:
        return was is not MISSING
    if flatters == "either" and isinstance(was, str):
        return bool(was != value)
    absent = 0 if (is_load and flatters == "low") or bool in (type(was), type(value)) else MISSING
    before, after = (absent if one is MISSING else one for one in (was, value))
    if not (isinstance(before, int | float) and isinstance(after, int | float)):
        return False
    return not same(before, after) and flatters != ("high" if after < before else "low")


def _is_within(value: float, check: Data) -> bool:
    low, high = check.get("min"), check.get("max")
    return (low is None or value >= low) and (high is None or value <= high)
