"""Holding one part of a report to the same part recomputed: what is a fact, and what is a note."""

import operator
from collections.abc import Collection, Mapping
from typing import Any

from rockcheck._base.language import Message, joined, label
from rockcheck._review.compare import MISSING, differences
from rockcheck._review.findings import Findings, mismatch
from rockcheck._review.quoting import recognised
from rockcheck._review.releases import Release

_WORDING = frozenset(("message", "title", "advice", "source", "title_zh", "advice_zh", "hazards"))
# These describe a fact, and one release may describe it otherwise than the last.
_DESCRIPTIONS = frozenset(("code", "hazard", "often_unmet", "unchecked", "confirmed", "basis"))
_REMARKS = {"cautions": "caution", "problems": "problem", "qualifications": "qualification"}
REMARK_KEYS = frozenset((*_REMARKS, *(f"{kind}_codes" for kind in _REMARKS.values())))


class Facts:
    """Collects the `differences`, the `additions` of later releases, and mere `rewordings`."""

    def __init__(self, release: Release) -> None:
        self.release = release
        self.differences = Findings()
        self.additions = Findings()
        self.rewordings = Findings()
        self.withdrawals = Findings()
        self.added_names: dict[str, None] = {}
        self._added_keys: dict[str, set[str]] = {}

    def differ(self, place: str, stored: Any, fresh: Any, path: str = "") -> None:
        """A difference for each value in which the two differ."""
        for inner, was, now in differences(stored, fresh, path):
            self.differences.add(lambda: mismatch(at(place, inner), was, now))  # noqa: B023

    def reword(self, place: str, path: str, stored: Any, fresh: Any, topic: str = "") -> None:
        self.rewordings.add(
            lambda: Message(
                "verify.reworded",
                "Worded otherwise: {mismatch}.",
                mismatch=mismatch(at(place, path), stored, fresh),
            ),
            topic or path,
        )

    def fields(
        self,
        part: str,
        place: str,
        stored: Mapping[str, Any],
        fresh: Mapping[str, Any],
        *,
        path: str = "",
        skip: Collection[str] = (),
        described_by_edition: bool = False,
    ) -> None:
        """Compares an object of the report. `part` is its kind, as `Release.keys` has it."""
        added = self._added_keys.setdefault(part, set())
        if skip:
            stored = {key: value for key, value in stored.items() if key not in skip}
            fresh = {key: value for key, value in fresh.items() if key not in skip}
        if stored.items() <= fresh.items() and fresh.keys() - stored.keys() <= added:
            return
        for key in (*stored, *(key for key in fresh if key not in stored)):
            was, now = stored.get(key, MISSING), fresh.get(key, MISSING)
            if was == now:
                continue
            inner = f"{path}.{key}" if path else key
            describes = key in _DESCRIPTIONS and self.release.earlier and not described_by_edition
            if was is MISSING and self.release.lacks_key(part, key):
                added.add(key)
                self.added_names[key] = None
            elif now is MISSING and not self._is_known(part, key):
                self._unknown(key)
            elif (describes and was is not MISSING) or (key in _WORDING and type(was) is type(now)):
                self.reword(place, inner, was, now)
            else:
                self.differ(place, was, now, inner)

    def all_match(self, part: str, stored: list[Any], fresh: list[Any]) -> bool:
        """A quick test that `fields` would find nothing new in any pair of these objects."""
        added = self._added_keys.get(part, set())
        return (
            len(stored) == len(fresh)
            and all(map(operator.le, map(dict.items, stored), map(dict.items, fresh)))
            and all(map(added.isdisjoint, stored))
            and sum(map(len, fresh)) - sum(map(len, stored)) == len(added) * len(fresh)
        )

    def remarks(
        self,
        part: str,
        place: str,
        stored: Mapping[str, Any],
        fresh: Mapping[str, Any],
    ) -> None:
        """Cautions, problems and qualifications, which may be reworded but not removed."""
        for key, kind in _REMARKS.items():
            codes_key = f"{kind}_codes"
            was, now = stored.get(key, MISSING), fresh[key]
            if not self.release.earlier:
                self.differ(place, stored.get(codes_key, MISSING), fresh[codes_key], codes_key)
            if was is MISSING and self.release.lacks_key(part, key):
                self.added_names[key] = None
            elif not isinstance(was, list) or not all(isinstance(text, str) for text in was):
                self.differ(place, was, now, key)
            elif was != now:
                self._match_remarks(place, key, was, dict(zip(now, fresh[codes_key], strict=True)))

    def _match_remarks(
        self, place: str, key: str, stored: list[str], fresh: Mapping[str, str]
    ) -> None:
        """`fresh` has each text's code. Those that the report's release gave are matched first."""
        left = [text for text in stored if text not in fresh]
        unmatched = [text for text in fresh if text not in stored]
        for text in sorted(
            unmatched, key=lambda text: self.release.lacks_remark(fresh[text], text)
        ):
            if left:
                self.reword(place, key, left.pop(0), text, f"{key} {fresh[text]}")
            elif self.release.lacks_remark(fresh[text], text):
                self.add(at(place, key), recognised(text), fresh[text])
            else:
                self.differences.add(
                    Message(
                        "verify.remark-removed",
                        "{place}: the report lacks this one: {text}",
                        place=at(place, key),
                        text=recognised(text),
                    )
                )
        for text in left:
            surplus = Message(
                "verify.remark-surplus",
                "{place}: only the report has this one: {text}",
                place=at(place, key),
                text=recognised(text),
            )
            if self.release.earlier:
                self.rewordings.add(surplus, key)
            else:
                self.differences.add(surplus)

    def add(self, place: str, text: str, topic: str) -> None:
        """Something that only a later release says. It is always shown, as it may matter."""
        self.additions.add(
            lambda: Message(
                "verify.added", "This release adds to {place}: {text}", place=place, text=text
            ),
            topic,
        )

    def notes(self) -> list[str]:
        notes = [*self.additions.texts()]
        if self.added_names:
            notes.append(
                Message(
                    "verify.added-names",
                    "This release also reports: {names}.",
                    names=joined(self.added_names, ", "),
                )
            )
        return [*notes, *self.rewordings.texts()]

    def _is_known(self, part: str, key: str) -> bool:
        """A rule has only the expressions that it uses, so another is not just a new key."""
        return part == "rules" and key in ("when", "require", "value", "min", "max")

    def _unknown(self, key: str) -> None:
        self.additions.add(
            Message(
                "verify.unknown-key",
                'The report has a key "{key}" that this release does not write, and cannot verify.',
                key=key,
            ),
            f"key {key}",
        )


def at(place: str, path: str) -> str:
    return label("{place}, {path}", place=place, path=path) if place and path else place or path
