"""Small pieces of wording that every message and report shares."""

import difflib
import math
import re
from collections.abc import Iterable, Sequence
from functools import reduce

from rockcheck._base.language import Message, joined, label

# Control and direction-changing characters could redraw a terminal or reorder a verdict.
_UNPRINTABLE = re.compile(
    "[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)

_STATUS_WORDS = {
    "pass": label("pass"),
    "fail": label("fail"),
    "warn": label("warn"),
    "waived": label("waived"),
    "not_applicable": label("n/a"),
    "incomplete": label("incomplete"),
    "error": label("error"),
}


def printable(text: str) -> str:
    """`text` on one line, with control characters spelt out."""
    return _UNPRINTABLE.sub(lambda m: " " if m[0] in "\t\n\r" else ascii(m[0])[1:-1], text)


def quoted(value: object) -> str:
    text = str(value).lower() if isinstance(value, bool) else str(value)
    text = text if len(text) <= 60 else text[:57] + "..."
    return f'"{text}"' if isinstance(value, str) else text


def sentence(text: str) -> str:
    return text if text.endswith((".", "?", "!")) else label("{clause}.", clause=text)


def counted(count: int, noun: str, plural: str = "") -> str:
    return label("{count:,} " + (noun if count == 1 else plural or noun + "s"), count=count)


def status_word(status: str) -> str:
    return _STATUS_WORDS.get(status, status)


def with_status(count: int, status: str) -> str:
    return label("{count:,} {status}", count=count, status=status_word(status))


def listed(names: Sequence[str], most: int = 5, total: int | None = None) -> str:
    """The first few names, and how many of `total` were left out."""
    left_out = (len(names) if total is None else total) - len(names[:most])
    first = joined(names[:most], ", ")
    return label("{names} and {count:,} more", names=first, count=left_out) if left_out else first


def alternatives(names: Sequence[str]) -> str:
    """One name or another."""
    return reduce(lambda first, last: label("{first} or {last}", first=first, last=last), names)


def together(names: Sequence[str]) -> str:
    """One name and another."""
    return reduce(lambda first, last: label("{first} and {last}", first=first, last=last), names)


def in_case(name: str, case: str | None) -> str:
    return f"{name} [{case}]" if case else name


def nearest(name: str, known: Iterable[str]) -> str | None:
    by_folded = {candidate.casefold(): candidate for candidate in sorted(known)}
    found = difflib.get_close_matches(name[:80].casefold(), by_folded, n=1, cutoff=0.6)
    return by_folded[found[0]] if found else None


def suggestion(name: str, known: Iterable[str], otherwise: str = "") -> str:
    """A remedy for an unknown name: the nearest known one, or else what there is."""
    known = sorted(known)
    near = nearest(name, known)
    if near:
        return Message("hint.nearest", 'Did you mean "{name}"?', name=near)
    if otherwise or not known:
        return otherwise
    return Message("hint.choices", "Choose from: {names}.", names=listed(known, 15))


def number(value: float, digits: int = 4) -> str:
    """A number for people: `digits` significant figures, and whole numbers in full."""
    if math.isnan(value):
        return "-"
    if math.isinf(value):
        return label("infinite") if value > 0 else label("-infinite")
    if 10 ** (digits - 1) <= abs(value) < 1e9:
        return f"{value:.0f}"
    return f"{value + 0.0:.{digits}g}"


def shown(value: float | bool | str | None, unit: str = "", digits: int = 4) -> str:
    if value is None:
        return "-"
    if isinstance(value, bool):
        return label("true") if value else label("false")
    if isinstance(value, str):
        return value
    text = number(value, digits)
    return f"{text} {unit}".strip() if math.isfinite(value) else text


def shown_utilisation(utilisation: float | None) -> str:
    """Two decimals, or as many as it takes for a failure not to read as 1.00."""
    if utilisation is None or not math.isfinite(utilisation):
        return shown(utilisation)
    if utilisation >= 1e6:
        return f"{utilisation:.1e}"
    decimals = 2
    while utilisation > 1 + 1e-9 and round(utilisation, decimals) == 1:
        decimals += 1
    return f"{utilisation:.{decimals}f}"


def shown_chainage(metres: float | None) -> str:
    if metres is None or math.isnan(metres):
        return ""
    kilometres, rest = divmod(round(abs(metres), 3), 1000)
    along = f"{rest:07.3f}".rstrip("0").rstrip(".")
    return f"{'-' if metres < 0 else ''}{kilometres:.0f}+{along}"


def stretch(chainages: Iterable[float | None]) -> str:
    ends = [text for text in map(shown_chainage, chainages) if text]
    return label("{start} to {end}", start=ends[0], end=ends[1]) if ends[1:] else "".join(ends)


def metres(length: float) -> str:
    """A length along a tunnel, to the millimetre at most."""
    return label("{length} m", length=f"{length:,.3f}".rstrip("0").rstrip("."))
