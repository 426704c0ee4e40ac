"""Holding one part of a report to the same part recomputed: what is a fact, and what is a note."""

import operator
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from rockcheck._base.language import Message, joined, label
from rockcheck._review.compare import MISSING, Data, differences
from rockcheck._review.findings import Findings, mismatch
from rockcheck._review.quoting import recognised
from rockcheck._review.releases import Release

_WORDING = frozenset(("message", "title", "advice", "source", "title_zh", "advice_zh", "hazards"))
# These describe a fact, and one release may describe it otherwise than the last.
_DESCRIPTIONS = frozenset(("code", "hazard", "often_unmet", "confirmed", "basis"))
REMARKS = {"cautions": "caution", "problems": "problem", "qualifications": "qualification"}
REMARK_KEYS = frozenset((*REMARKS, *(f"{kind}_codes" for kind in REMARKS.values())))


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
        self, part: str, place: str, stored: Data, fresh: Data, follow_other_results: bool = False
    ) -> None:
        """Cautions, problems and qualifications, which may be reworded but not removed.

        Where they `follow_other_results`, as those of a corrected model, any may be new.
        """
        for key, kind in REMARKS.items():
            codes_key = f"{kind}_codes"
            was, now, codes = stored.get(key, MISSING), fresh[key], stored.get(codes_key, MISSING)
            if not self.release.earlier:
                self.differ(place, codes, fresh[codes_key], codes_key)
            if was is MISSING and self.release.lacks_key(part, key):
                self.added_names[key] = None
            elif not _is_texts(was):
                self.differ(place, was, now, key)
            elif self.release.lacks_key(part, codes_key):
                pairs = [(text, self._retired_code(text)) for text in was]
                self._match(place, key, pairs, fresh, codes_key, follow_other_results)
            elif not _is_texts(codes) or len(codes) != len(was):
                self.differ(place, codes, fresh[codes_key], codes_key)
            elif was != now:
                pairs = list(zip(was, codes, strict=True))
                self._match(place, key, pairs, fresh, codes_key, follow_other_results)

    def _retired_code(self, text: str) -> str | None:
        retired = self.release.amended.retired.items()
        return next((code for code, words in retired if words and words in text), None)

    def _match(
        self,
        place: str,
        key: str,
        stored: Sequence[tuple[str, str | None]],
        section: Data,
        codes_key: str,
        any_may_be_new: bool,
    ) -> None:
        """By text, and then by code. With no codes, one stands for any that its release gave."""
        fresh = dict(zip(section[key], section[codes_key], strict=True))
        left = [(text, code) for text, code in stored if text not in fresh]
        kept = {text for text, _ in stored}
        for text, code in (pair for pair in fresh.items() if pair[0] not in kept):
            is_new = self.release.lacks_remark(code, text)
            alike = (pair for pair in left if pair[1] == code or (pair[1] is None and not is_new))
            if worded := next(alike, None):
                left.remove(worded)
                self.reword(place, key, worded[0], text, f"{key} {code}")
            elif is_new or any_may_be_new:
                self.add(at(place, key), recognised(text), code)
            else:
                self.differences.add(
                    Message(
                        "verify.remark-removed",
                        "{place}: the report lacks this one: {text}",
                        place=at(place, key),
                        text=recognised(text),
                    )
                )
        for text, old_code in left:
            surplus = Message(
                "verify.remark-surplus",
                "{place}: only the report has this one: {text}",
                place=at(place, key),
                text=recognised(text),
            )
            if self.release.earlier:
                self.rewordings.add(surplus, (key, old_code))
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


def _is_texts(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(text, str) for text in value)


def at(place: str, path: str) -> str:
    return label("{place}, {path}", place=place, path=path) if place and path else place or path
