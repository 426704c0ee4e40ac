"""What changed between two reports, and whether any of it is a step back."""

import keyword
import re
from collections.abc import Iterator, Mapping
from typing import Any

import attrs

from rockcheck._judge.judgement import Verdict
from rockcheck._review.compare import (
    checks_of,
    described,
    differences,
    same,
    sections_of,
)
from rockcheck._wording import shown_utilisation

REGRESSIONS = {
    "new_failures": "New failures",
    "newly_incomplete": "No longer judged",
    "vanished_sections": "Sections that vanished",
    "vanished_checks": "Checks that vanished or were switched off",
    "worse_verdicts": "Other verdicts that got worse",
}
OTHER_CHANGES = {
    "changed_limits": "Changed limits and rules",
    "newly_waived": "Newly waived",
    "new_warnings": "New warnings",
    "fixes": "Fixed",
    "other_statuses": "Other changes of status",
    "utilisation_moves": "Large moves in utilisation",
    "changed_inputs": "Changed inputs",
    "new_sections": "New sections",
}
_UNJUDGED = ("incomplete", "error")
_RULE_KEYS = ("when", "require", "value", "min", "max", "unit", "severity")


@attrs.frozen
class Change:
    """`subject` is a rule with its model, or an input. `weight` puts the largest first."""

    kind: str
    section: str
    subject: str
    old: str
    new: str
    weight: float = 0


def changes(old: Mapping[str, Any], new: Mapping[str, Any], threshold: float) -> list[Change]:
    found = list(_changed_rules(old["rules"], new["rules"]))
    restated = {change.subject.partition(":")[0] for change in found}
    before, after = sections_of(old), sections_of(new)
    gates = {name: _gate(name, rule) for name, rule in new["rules"].items()}
    units = {**old["units"], **new["units"]}
    for label in before | after:
        then, now = before.get(label), after.get(label)
        if now is None:
            found.append(Change("vanished_sections", label, "", before[label]["verdict"], "absent"))
        elif then != now:
            found += _changed_section(label, then, now, units, restated, gates, threshold)
    explained = any(change.kind in REGRESSIONS for change in found)
    if _rank(new) > _rank(old) and not explained:
        found.append(Change("worse_verdicts", "", "the project", old["verdict"], new["verdict"]))
    return sorted(found, key=lambda change: -change.weight)


def _rank(judged: Mapping[str, Any] | None) -> int:
    return Verdict[judged["verdict"].upper()] if judged else Verdict.PASS


def _changed_rules(old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[Change]:
    def limits(rule: Any) -> dict[str, Any]:
        rule = rule if isinstance(rule, dict) else {}
        parameters = rule.get("parameters")
        stated = {key: rule[key] for key in _RULE_KEYS if key in rule}
        return stated | (parameters if isinstance(parameters, dict) else {})

    for name in (name for name in old if name in new):
        for key, then, now in differences(limits(old[name]), limits(new[name])):
            was, value = (x if isinstance(x, str) else described(x) for x in (then, now))
            yield Change("changed_limits", "", f"{name}: {key}", was, value)


def _changed_section(
    label: str,
    then: Mapping[str, Any] | None,
    now: Mapping[str, Any],
    units: Mapping[str, Any],
    restated: set[str],
    gates: Mapping[str, object],
    threshold: float,
) -> list[Change]:
    found = [] if then else [Change("new_sections", label, "", "absent", now["verdict"])]
    for name, was, value in differences(_inputs(then), _inputs(now)) if then else ():
        unit = "m" if name.startswith("chainage") else units.get(name)
        found.append(
            Change("changed_inputs", label, name, described(was, unit), described(value, unit))
        )
    same_inputs = not found
    before, after = checks_of(then) if then else {}, checks_of(now)
    took_over = {
        gates.get(check["rule"])
        for name, check in after.items()
        if check["status"] == "pass" and before.get(name, {}).get("status") == "not_applicable"
    }
    for name in before | after:
        old, new = before.get(name), after.get(name)
        gate = gates.get(new["rule"]) if new and not same_inputs else None
        kind = _kind(old, new, gate is not None and gate in took_over, threshold)
        limit_moved = bool(old and new and _limit_moved(old, new))
        by_rule = new is not None and new["rule"] in restated
        if kind:
            remark = " (its rule changed)" if by_rule else ""
            weight = abs(_utilisation(new) - _utilisation(old))
            found.append(Change(kind, label, name, _state(old), _state(new) + remark, weight))
        if old and new and limit_moved and same_inputs and not by_rule:
            found.append(Change("changed_limits", label, name, _limits(old), _limits(new)))
    if _rank(now) > _rank(then) and not any(change.kind in REGRESSIONS for change in found):
        old_verdict = then["verdict"] if then else "absent"
        found.append(Change("worse_verdicts", label, "", old_verdict, now["verdict"]))
    return found


def _inputs(section: Mapping[str, Any] | None) -> dict[str, Any]:
    keys = ("chainage", "chainage_end", "rock", "support")
    return {**{key: section.get(key) for key in keys}, **section["inputs"]} if section else {}


def _kind(
    old: Mapping[str, Any] | None,
    new: Mapping[str, Any] | None,
    succeeded: bool,
    threshold: float,
) -> str | None:
    if new is None:
        return "vanished_checks"
    was, status = old["status"] if old else None, new["status"]
    if was == status or (was in _UNJUDGED and status in _UNJUDGED):
        moved = abs(_utilisation(new) - _utilisation(old)) >= max(threshold, 1e-9)
        return "utilisation_moves" if moved else None
    if status in _UNJUDGED:
        return "newly_incomplete"
    if status == "not_applicable":
        excluded = (new.get("message") or "").startswith("Excluded")
        handed_over = succeeded and not excluded
        return None if was is None else "other_statuses" if handed_over else "vanished_checks"
    if status == "pass":
        return None if was is None else "other_statuses" if was == "not_applicable" else "fixes"
    return {"fail": "new_failures", "waived": "newly_waived", "warn": "new_warnings"}[status]


def _gate(name: str, rule: Any) -> object:
    """Rules of one ruleset that switch on the same inputs can take over from each other.

    Adding bolts hands over in this way. A rule that waits for an optional input has no successor.
    """
    when = rule.get("when") if isinstance(rule, dict) else None
    if not isinstance(when, str) or "given" in when:
        return None
    parameters = rule["parameters"] if isinstance(rule.get("parameters"), dict) else {}
    words = re.findall(r"[^\W\d]\w*", re.sub(r"'[^']*'|\"[^\"]*\"", "", when))
    inputs = {word for word in words if not keyword.iskeyword(word) and word not in parameters}
    return name.partition("/")[0], frozenset(inputs)


def _utilisation(check: Mapping[str, Any] | None) -> float:
    """JSON has null for an infinite one."""
    if check is None or check.get("utilisation") is None:
        return 1e300 if check and check["status"] in ("fail", "warn") else 0
    return float(check["utilisation"])


def _state(check: Mapping[str, Any] | None) -> str:
    if check is None:
        return "absent"
    utilisation = check.get("utilisation")
    status = check["status"].replace("_", " ")
    return status if utilisation is None else f"{status} at {shown_utilisation(utilisation)}"


def _limit_moved(old: Mapping[str, Any], new: Mapping[str, Any]) -> bool:
    measured = old.get("value") is not None and new.get("value") is not None
    return measured and not all(same(old.get(key), new.get(key)) for key in ("min", "max"))


def _limits(check: Mapping[str, Any]) -> str:
    stated = [key for key in ("min", "max") if check.get(key) is not None]
    return (
        ", ".join(f"{key} {described(check[key], check.get('unit'))}" for key in stated) or "none"
    )
