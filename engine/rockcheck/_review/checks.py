"""Holding the checks of a report's sections to those recomputed."""

from collections import Counter
from collections.abc import Collection
from functools import cache

import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._base.language import label
from rockcheck._declare.columns import Flags
from rockcheck._expressions.evaluate import FALSE, Evaluator
from rockcheck._judge.outcome import Outcome
from rockcheck._read.conditions import RUN
from rockcheck._review.compare import MISSING, WORDS, Data, checks_of
from rockcheck._review.facts import Facts, at
from rockcheck._review.quoting import recognised

_NUMBERS = ("value", "min", "max", "utilisation")
_JUDGED = ("status", "message", "code")
_UNJUDGED = ("incomplete", "error")
_UNMET = {"fail": ("fail", "waived"), "warn": ("warn", "waived"), "incomplete": ("incomplete",)}


class CheckComparison:
    """`surplus` is how many more checks the report has than the recomputation, by rule and status.

    `stored_rules` are those of the report's heading.
    """

    def __init__(self, overview: Overview, stored_rules: Data, facts: Facts) -> None:
        self.surplus: Counter[tuple[str, str]] = Counter()
        self._stored_rules, self._facts, self._release = stored_rules, facts, facts.release
        self._overview, self._switched_off = overview, cache(self._switched_off_by_factors)
        self._outcomes: dict[tuple[str, str | None], list[Outcome]] = {}
        for one in overview.judgement.outcomes:
            self._outcomes.setdefault((one.rule.id, one.model), []).append(one)

    def hold(self, row: int, place: str, then: Data, now: Data, corrected: Collection[str]) -> None:
        """A check that reads a `corrected` model or input cannot be recomputed as it was."""
        facts = self._facts
        if facts.all_match("checks", then["checks"], now["checks"]):
            return
        before, after = checks_of(then), checks_of(now)
        added = {one["rule"] for name, one in after.items() if name not in before}
        for name in before | after:
            stored, fresh = before.get(name), after.get(name)
            either = stored or fresh or {}
            changed: Collection[str] | None = None
            reads = self._outcome(row, fresh).rule.names if fresh and corrected else ()
            is_corrected = any(one in corrected for one in (either.get("model"), *reads))
            if is_corrected:
                changed = (*_NUMBERS, *_JUDGED) if not stored or self._follows(stored) else None
            elif stored and fresh:
                changed = self._changed_since(row, stored, fresh)
            elif fresh and self._is_added(row, fresh, then):
                changed = ()
            # A rule that found no model to read goes to one that has gained its results.
            elif stored and self._release.earlier and stored.get("model") is None:
                changed = () if stored["rule"] in added and stored.get("value") is None else None
            if stored and fresh:
                facts.fields("checks", place, stored, fresh, path=name, skip=changed or ())
            elif changed is None:
                facts.differ(place, stored or MISSING, fresh or MISSING, name)
            if changed is not None:
                self._count(stored, fresh)
                if fresh and not is_corrected:
                    self._note(at(place, name), name, stored, fresh)

    def _count(self, stored: Data | None, fresh: Data | None) -> None:
        for check, count in ((stored, 1), (fresh, -1)):
            if check:
                self.surplus[check["rule"], check["status"]] += count

    def _note(self, place: str, name: str, stored: Data | None, fresh: Data) -> None:
        status = fresh["status"]
        if status in ("pass", "not_applicable"):
            self._facts.added_names[fresh["rule"]] = None
        elif not stored or stored["status"] != status:
            finding = label(
                "{status}. {message}", status=WORDS[status], message=recognised(fresh["message"])
            )
            self._facts.add(place, finding, f"{name} {status}")

    def _changed_since(self, row: int, stored: Data, fresh: Data) -> Collection[str] | None:
        """The keys of a check that a later release writes otherwise, or None if there are none."""
        was, status = stored["status"], fresh["status"]
        if not self._release.earlier:
            return None
        if was == status:
            is_measured = stored.get("utilisation") is None and fresh["utilisation"] is not None
            return ("utilisation",) if status == "incomplete" and is_measured else None
        was_skipped = was == "not_applicable" and all(stored.get(key) is None for key in _NUMBERS)
        if was_skipped and self._switched_off(self._outcome(row, fresh))[row]:
            return (*_NUMBERS, *_JUDGED)
        is_withheld = status == "incomplete" and was not in _UNJUDGED and self._follows(stored)
        return _JUDGED if is_withheld and self._has_later_reason(fresh) else None

    def _switched_off_by_factors(self, outcome: Outcome) -> Flags:
        """Where a rule applies only before a case's factors. Earlier releases left it out there."""
        rows = np.array([bool(p.case and p.case.factors) for p in self._overview.rows.plans])
        factored: Flags = rows[self._overview.rows.plan]
        when = outcome.rule.parts.get("when")
        if when and outcome.scope:
            return np.asarray(factored & (Evaluator(outcome.scope, factored)(when.root) == FALSE))
        return factored & bool(outcome.rule.criterion)

    def _follows(self, check: Data) -> bool:
        """Whether a check that cannot be recomputed has the status that its own numbers give."""
        value, low, high = (check.get(key) for key in _NUMBERS[:3])
        if value is None or check["status"] in _UNJUDGED:
            return True
        excesses = (sign * (value - x) for sign, x in ((-1, low), (1, high)) if x is not None)
        excess = max(excesses, default=0)
        if abs(excess) <= 1e-6 * abs(value):
            return True
        outcomes = (
            one for one in self._overview.judgement.outcomes if one.rule.id == check["rule"]
        )
        severity = next((one.rule.severity for one in outcomes), "fail")
        return check["status"] in (_UNMET[severity] if excess > 0 else ("pass",))

    def _is_added(self, row: int, check: Data, section: Data) -> bool:
        """A built-in model may gain a condition, or a result that a rule of any edition reads."""
        model, rule = check["model"], self._outcome(row, check).rule
        entry = self._overview.project.catalog.models.get(model)
        if not (entry and entry.plugin.built_in):
            return False
        if not rule.own:
            gained = (name for name in rule.names if name in entry.results)
            return any(self._release.lacks_result(model, name) for name in gained)
        if rule.id == f"{model}/{RUN}":
            return self._has_later_reason(check) and bool(section["results"].get(model))
        return self._release.lacks_condition(rule.id) and rule.id not in self._stored_rules

    def _outcome(self, row: int, check: Data) -> Outcome:
        return next(one for one in self._outcomes[check["rule"], check["model"]] if one.status[row])

    def _has_later_reason(self, check: Data) -> bool:
        return self._release.lacks_remark(check["code"], check["message"])
