"""What an earlier release could write. Only what it could not may be absent from its reports."""

from collections.abc import Mapping
from importlib.resources import files
from typing import Any

import attrs
import orjson

from rockcheck._audit.record import RELEASE


@attrs.frozen(kw_only=True)
class Release:
    """The names that a release knew, from outlines/NUMBER.json. This one has no file.

    `codes` are those of the cautions and reasons that it gave wherever this release does.
    `corrections` has a reason for each of its `MODEL.result` that a later release corrected.
    """

    earlier: bool = False
    keys: frozenset[str] = frozenset()
    inputs: frozenset[str] = frozenset()
    derivations: frozenset[str] = frozenset()
    results: frozenset[str] = frozenset()
    conditions: frozenset[str] = frozenset()
    codes: frozenset[str] = frozenset()
    corrections: Mapping[str, str] = attrs.field(factory=dict)

    def lacks_key(self, part: str, key: str) -> bool:
        return self.earlier and f"{part}.{key}" not in self.keys

    def lacks_condition(self, rule: str) -> bool:
        return self.earlier and rule not in self.conditions

    def lacks_code(self, code: str) -> bool:
        """A text with no code comes from a plugin or a ruleset, and is not this release's."""
        return self.earlier and bool(code) and code not in self.codes

    def lacks_result(self, model: str, name: str) -> bool:
        knew_model = any(result.startswith(f"{model}.") for result in self.results)
        return knew_model and f"{model}.{name}" not in self.results


def release_of(stored: Mapping[str, Any], fresh: Mapping[str, Any]) -> Release:
    """The release that a report claims, unless it has keys which that release could not write."""
    number = stored["provenance"].get("release") or 1
    if not 1 <= number < RELEASE:
        return Release()
    data = orjson.loads((files("rockcheck._review") / "outlines" / f"{number}.json").read_bytes())
    corrections = data.pop("corrections", {})
    names = {key: frozenset(listed) for key, listed in data.items()}
    release = Release(earlier=True, corrections=corrections, **names)
    is_later = any(key in fresh and release.lacks_key("report", key) for key in stored)
    return Release() if is_later else release
