"""What `verify` finds, collected so that a fault in 100,000 sections takes no more memory."""

from collections.abc import Callable
from typing import Any

import attrs

from rockcheck._base.language import Message, joined, label
from rockcheck._review.compare import described

_MOST_KEPT = 1000


@attrs.define
class Findings:
    """The first findings of one kind, and how many there are."""

    count: int = 0
    _kept: dict[object, str] = attrs.field(factory=dict)
    _repeats: dict[object, int] = attrs.field(factory=dict)

    def add(self, text: str | Callable[[], str], topic: object = None) -> None:
        """Of those with one `topic` only the first is worded, so `text` may be a function."""
        if topic is not None and topic in self._kept:
            self._repeats[topic] = self._repeats.get(topic, 0) + 1
            return
        self.count += 1
        if len(self._kept) < _MOST_KEPT:
            self._kept[topic or self.count] = text if isinstance(text, str) else text()

    def texts(self) -> tuple[str, ...]:
        return tuple(
            joined([text, label("(And {count:,} more like it.)", count=self._repeats[topic])])
            if topic in self._repeats
            else text
            for topic, text in self._kept.items()
        )


def mismatch(place: str, stored: Any, fresh: Any) -> Message:
    return Message(
        "verify.differs",
        "{place}: {stored} in the report, {fresh} recomputed",
        place=place,
        stored=described(stored),
        fresh=described(fresh),
    )
