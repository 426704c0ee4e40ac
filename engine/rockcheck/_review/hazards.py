"""Holding the hazards that a section of an earlier release's report leaves unchecked."""

from functools import cache

import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._base.language import Message, declared
from rockcheck._declare.columns import Flags
from rockcheck._review.compare import MISSING, Data
from rockcheck._review.facts import Facts


class HazardComparison:
    """What covers a hazard may change, but no release took one as covered with no rule or load."""

    def __init__(self, overview: Overview, stored: Data, facts: Facts) -> None:
        self._overview, self._facts = overview, facts
        self._known = stored["hazards"] if isinstance(stored.get("hazards"), dict) else {}
        self._weighed, self._demanded = (
            cache(self._rows_weighing),
            cache(overview.rows.rows_demanding),
        )

    def hold(self, row: int, place: str, then: Data, now: Data) -> None:
        facts, was, due = self._facts, then.get("unchecked", MISSING), now["unchecked"]
        if was is MISSING and facts.release.lacks_key("sections", "unchecked"):
            facts.added_names["unchecked"] = None
            return
        if not facts.release.earlier or not isinstance(was, list) or set(was) - self._known.keys():
            facts.differ(place, was, due, "unchecked")
            return
        for name in due:
            if name in was:
                continue
            if name in facts.release.amended.hazards and name not in self._known:
                facts.added_names[name] = None
            elif not self._weighed(name)[row]:
                facts.differ(place, was, due, "unchecked")
            else:
                text = Message(
                    "verify.hazard-unchecked",
                    "{place}: this release does not count {hazard} as checked.",
                    place=place,
                    hazard=declared(name),
                )
                facts.additions.add(text, ("unchecked", name))
        for name in (name for name in was if name not in due):
            text = Message(
                "verify.hazard-checked",
                "{place}: this release counts {hazard} as checked.",
                place=place,
                hazard=declared(name),
            )
            facts.additions.add(text, ("checked", name))

    def lacks_demanded(self, row: int, section: Data) -> bool:
        """Whether, by its own account, the section leaves a hazard of `must_cover` unchecked."""
        return any(self._demanded(name)[row] for name in section.get("unchecked") or ())

    def _rows_weighing(self, name: str) -> Flags:
        """The sections in which some case has a rule of this hazard, or an input that brings it."""
        judgement, section = self._overview.judgement, self._overview.rows.section
        inputs = self._overview.project.catalog.hazards[name].inputs
        signs = [one.applies() for one in judgement.outcomes if one.rule.hazard == name]
        signs += [judgement.resolved.columns.of_kind(one, "given", "derived") for one in inputs]
        return np.isin(section, section[np.any([np.zeros(section.size, bool), *signs], axis=0)])
