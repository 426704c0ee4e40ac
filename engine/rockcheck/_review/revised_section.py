"""What changed in one section between two reports."""

from collections import Counter
from collections.abc import Set
from functools import lru_cache, partial
from typing import Any

from rockcheck._base.language import joined, label
from rockcheck._base.wording import shown_utilisation
from rockcheck._review.changes import Changes
from rockcheck._review.compare import MISSING, WORDS, Data, checks_of, described, rank, same
from rockcheck._review.declarations import Declarations
from rockcheck._review.exclusions import is_excluded
from rockcheck._review.loads import LoadChanges
from rockcheck._review.remarks import changed_remarks
from rockcheck._review.requirements import RequirementChanges

_UNJUDGED = ("incomplete", "error")
_PLACEMENT = ("chainage", "chainage_end", "tube", "rock", "support")
_NEW = {"fail": "new_failures", "waived": "newly_waived", "warn": "new_warnings"}


class SectionChanges:
    """Adds to `found`. `old` and `new` are the headings; `restated` rules have other limits now.

    `first_reported` counts the inputs of a later release, which are no change of the design.
    """

    def __init__(
        self,
        old: Data,
        new: Data,
        declared: Declarations,
        restated: Set[str],
        threshold: float,
        found: Changes,
    ) -> None:
        self.first_reported: Counter[str] = Counter()
        self._restated, self._threshold, self._found = restated, max(threshold, 1e-9), found
        self._units = {**old["units"], **new["units"], "chainage": "m", "chainage_end": "m"}
        self._new, self._successors = new, declared.successors
        self.loads = LoadChanges(old, new, declared, found)
        self._requirements = RequirementChanges(found)
        self.one_release = old["provenance"].get("release") == new["provenance"].get("release")
        self._later_names = () if self.one_release else new["units"].keys() - old["units"].keys()

    def compare(self, name: str, then: Data | None, now: Data) -> None:
        found, regressions = self._found, self._found.regressions
        if then is None:
            found.add("new_sections", name, "", (label("absent"), WORDS[now["verdict"]]))
        same_inputs = then is not None and not self._changed_inputs(name, then, now)
        self._checks(name, then, now, same_inputs)
        if then:
            self.loads.compare(name, then, now)
            self._requirements.compare(then, now)
        changed_remarks(name, then or {}, now, self.one_release, found)
        if rank(now) > rank(then) and found.regressions == regressions:
            was = WORDS[then["verdict"]] if then else label("absent")
            found.add("worse_verdicts", name, "", (was, WORDS[now["verdict"]]))

    def _changed_inputs(self, name: str, then: Data, now: Data) -> bool:
        before, after = then["inputs"], now["inputs"]
        pairs = [
            (key, then.get(key), now.get(key)) for key in _PLACEMENT if key in then and key in now
        ]
        if before != after:
            pairs += [
                (key, was, after.get(key, MISSING))
                for key, was in before.items()
                if was != after.get(key, MISSING)
            ]
            pairs += [(key, MISSING, value) for key, value in after.items() if key not in before]
        changed = False
        for key, was, value in pairs:
            if was == value or same(was, value):
                continue
            if key in self._later_names:
                self.first_reported[key] += 1
            else:
                changed = True
                self._found.add("changed_inputs", name, key, partial(self._values, key, was, value))
        return changed

    def _values(self, key: str, was: Any, value: Any) -> tuple[str, str]:
        unit = self._units.get(key)
        return described(was, unit), described(value, unit)

    def _checks(self, name: str, then: Data | None, now: Data, same_inputs: bool) -> None:
        if then and then["checks"] == now["checks"]:
            return
        before, after = checks_of(then) if then else {}, checks_of(now)
        for subject, old in before.items():
            if subject not in after:
                states = partial(self._states, old, None)
                self._found.add("vanished_checks", name, subject, states, _utilisation(old))
        for subject, new in after.items():
            old_check = before.get(subject)
            if old_check == new:
                continue
            move = _utilisation(new) - _utilisation(old_check)
            kind = self._kind(old_check, new, move)
            if kind == "vanished_checks" and not same_inputs and self._hands_over(new, now):
                kind = "other_statuses"
            if kind:
                states = partial(self._states, old_check, new)
                self._found.add(kind, name, subject, states, abs(move))
            by_rule = new["rule"] in self._restated
            if old_check and same_inputs and not by_rule and _limit_moved(old_check, new):
                self._found.add("changed_limits", name, subject, (_limits(old_check), _limits(new)))

    def _kind(self, old: Data | None, new: Data, move: float) -> str | None:
        was, status = old["status"] if old else None, new["status"]
        is_past_limit = status in ("fail", "waived") or (
            status == "incomplete" and _utilisation(old) > 1
        )
        if was == status and is_past_limit and move > 1e-9 * _utilisation(old):
            return "worse_failures"
        if was == status or (was in _UNJUDGED and status in _UNJUDGED):
            return "utilisation_moves" if abs(move) >= self._threshold else None
        if status in _UNJUDGED:
            return "newly_incomplete"
        if status == "not_applicable":
            return "vanished_checks" if was else None
        if status == "pass":
            return None if was is None else "other_statuses" if was == "not_applicable" else "fixes"
        return _NEW[status]

    def _hands_over(self, check: Data, section: Data) -> bool:
        """Whether a rule that is declared to take over, and is no less severe, applies now."""
        rule, rules = check["rule"], self._new["rules"]
        severe = ("fail", rules.get(rule, {}).get("severity"))
        return not is_excluded(self._new, rule, section) and any(
            other["rule"] in self._successors.get(rule, ())
            and other["status"] != "not_applicable"
            and rules.get(other["rule"], {}).get("severity") in severe
            for other in section["checks"]
        )

    def _states(self, old: Data | None, new: Data | None) -> tuple[str, str]:
        if new and new["rule"] in self._restated:
            return _state(old), label("{state} (its rule changed)", state=_state(new))
        return _state(old), _state(new)


def _utilisation(check: Data | None) -> float:
    """JSON has null for an infinite one."""
    if check is None or check.get("utilisation") is None:
        return 1e300 if check and check["status"] in ("fail", "warn") else 0
    return float(check["utilisation"])


def _state(check: Data | None) -> str:
    if check is None:
        return label("absent")
    utilisation = check.get("utilisation")
    if utilisation is None:
        return WORDS[check["status"]]
    return _status_at(check["status"], shown_utilisation(utilisation))


@lru_cache(maxsize=20_000)  # a long list of changes repeats these
def _status_at(status: str, utilisation: str) -> str:
    return label("{status} at {utilisation}", status=WORDS[status], utilisation=utilisation)


def _limit_moved(old: Data, new: Data) -> bool:
    measured = old.get("value") is not None and new.get("value") is not None
    return measured and not all(same(old.get(key), new.get(key)) for key in ("min", "max"))


def _limits(check: Data) -> str:
    unit, limits = check.get("unit"), []
    if check.get("min") is not None:
        limits.append(label("min {limit}", limit=described(check["min"], unit)))
    if check.get("max") is not None:
        limits.append(label("max {limit}", limit=described(check["max"], unit)))
    return joined(limits, ", ") or label("none")
