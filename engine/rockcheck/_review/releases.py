"""What an earlier release could write. Only what it could not may be absent from its reports."""

from collections.abc import Iterable, Mapping
from importlib.resources import files
from typing import Any

import attrs
import orjson

from rockcheck._audit.record import RELEASE
from rockcheck._review.amendments import Amendments, since
from rockcheck._solve.run import Run


@attrs.frozen(kw_only=True)
class Release:
    """The names that a release knew, from outlines/NUMBER.json. This one has no file.

    `codes` are those of the cautions and reasons that it gave wherever this release does.
    The `notices` of its models may share one code, so they are known by their whole text.
    `amended` is what later releases changed.
    """

    earlier: bool = False
    keys: frozenset[str] = frozenset()
    inputs: frozenset[str] = frozenset()
    derivations: frozenset[str] = frozenset()
    results: frozenset[str] = frozenset()
    conditions: frozenset[str] = frozenset()
    codes: frozenset[str] = frozenset()
    notices: frozenset[str] = frozenset()
    amended: Amendments = attrs.field(factory=Amendments)

    def lacks_key(self, part: str, key: str) -> bool:
        return self.earlier and f"{part}.{key}" not in self.keys

    def lacks_condition(self, rule: str) -> bool:
        return self.earlier and rule not in self.conditions

    def lacks_remark(self, code: str, text: str) -> bool:
        """A text with no code comes from a plugin or a ruleset, and is not this release's."""
        known = code in self.codes or text in self.notices or text.removesuffix(".") in self.notices
        return self.earlier and bool(code) and not known

    def lacks_result(self, model: str, name: str) -> bool:
        knew_model = any(result.startswith(f"{model}.") for result in self.results)
        return knew_model and f"{model}.{name}" not in self.results


def release_of(stored: Mapping[str, Any], fresh: Mapping[str, Any], runs: Iterable[Run]) -> Release:
    """The release that a report claims, unless it has keys which that release could not write."""
    number = stored["provenance"].get("release") or 1
    if not 1 <= number < RELEASE:
        return Release()
    data = orjson.loads((files("rockcheck._review") / "outlines" / f"{number}.json").read_bytes())
    names = {key: frozenset(listed) for key, listed in data.items()}
    amended = since(number)
    names["codes"] -= set(amended.widened)
    # No release adds to what a third party's model says.
    names["notices"] |= {
        note.message for run in runs if not run.entry.plugin.built_in for note in run.notes
    }
    release = Release(earlier=True, amended=amended, **names)
    is_later = any(key in fresh and release.lacks_key("report", key) for key in stored)
    return Release() if is_later else release
