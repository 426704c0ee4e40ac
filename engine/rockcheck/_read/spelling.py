"""What a key that is not known may have been meant for. Likeness alone would make bq of Q."""

import re
from collections.abc import Mapping

from rockcheck._declare.quantity import Quantity

_SHORTEST_TYPO = 5


def folded(name: str) -> str:
    return re.sub(r"['’]s\b|[\s_.:*#'’\"-]", "", name.casefold())


def meant_by(word: str, keys: Mapping[str, Quantity | None]) -> list[str]:
    """The keys that it spells with a slip, or else those that declare it as a header."""
    plain = folded(word)
    spelt = [key for key in keys if plain == folded(key) or is_typo(plain, folded(key))]
    return spelt or [
        key
        for key, quantity in keys.items()
        if quantity
        and any(
            word == text or (len(text) > 1 and plain == folded(text))
            for text in (*quantity.headers, *quantity.proposed_for)
        )
    ]


def is_typo(word: str, name: str) -> bool:
    """One slip inside the name. A change at either end may be meant, as in cohesion2."""
    if len(name) < _SHORTEST_TYPO or word == name or word[:1] != name[0]:
        return False
    if word in (name[:-1], f"{name}s"):
        return True
    at = next((n for n, (a, b) in enumerate(zip(word, name, strict=False)) if a != b), len(name))
    typed, meant = word[at:], name[at:]
    if len(meant) < 2 or typed[:1].isdigit():
        return False
    swapped = typed == meant[1] + meant[0] + meant[2:]
    return swapped or meant[1:] in (typed, typed[1:]) or typed[1:] == meant
