"""Holding the results and curves of one section's models to those recomputed."""

from collections.abc import Collection
from typing import Any

import numpy as np

from rockcheck._review.compare import MISSING, TOLERANCE, Data, differences
from rockcheck._review.facts import Facts

PARTS = ("results", "curves")


class ModelComparison:
    """`then` is the section in the report, and `now` the same recomputed."""

    def __init__(self, place: str, then: Data, now: Data, facts: Facts) -> None:
        self.place, self._facts = place, facts
        self._stored = {part: then.get(part, MISSING) for part in PARTS}
        self._due = {part: self._expected(part, now.get(part, MISSING)) for part in PARTS}

    def differ(self, model: str) -> bool:
        pairs = ((_of(self._stored[part], model), _of(self._due[part], model)) for part in PARTS)
        return any(was != due and any(differences(was, due)) for was, due in pairs)

    def hold(self, corrected: Collection[str]) -> None:
        """Finds a difference in every model but the `corrected` ones."""
        for part in PARTS:
            stored, due = (_without(one[part], corrected) for one in (self._stored, self._due))
            if stored != due:
                self._facts.differ(self.place, stored, due, part)

    def _expected(self, part: str, fresh: Any) -> Any:
        """What the report should have: not what its release lacked, and no mere rounding."""
        if fresh is MISSING or fresh == self._stored[part]:
            return fresh
        expected = {}
        for model, values in fresh.items():
            stored = _of(self._stored[part], model)
            absent = sorted(values.keys() - stored.keys())
            added = [name for name in absent if self._facts.release.lacks_result(model, name)]
            self._facts.added_names.update(dict.fromkeys(added))
            expected[model] = {
                name: stored[name] if _is_same_curve(stored.get(name), value) else value
                for name, value in values.items()
                if name not in added
            }
        return expected


def _is_same_curve(stored: Any, fresh: Any) -> bool:
    """To a share of its largest value, since one that should be zero is all rounding."""
    if not (isinstance(stored, list) and isinstance(fresh, list) and len(stored) == len(fresh)):
        return False
    if not all(type(one) in (int, float) for one in (*stored, *fresh)):
        return False
    return np.allclose(stored, fresh, rtol=0, atol=TOLERANCE * np.abs(fresh).max(initial=0))


def _of(models: Any, name: str) -> Data:
    found = models.get(name) if isinstance(models, dict) else None
    return found if isinstance(found, dict) else {}


def _without(models: Any, names: Collection[str]) -> Any:
    if not (names and isinstance(models, dict)):
        return models
    return {name: values for name, values in models.items() if name not in names}
