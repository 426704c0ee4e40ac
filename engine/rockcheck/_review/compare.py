"""Where two pieces of JSON differ, in words."""

import math
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any, TypeAlias

from rockcheck._base.language import Message, label
from rockcheck._base.wording import counted, quoted
from rockcheck._judge.judgement import Verdict

Data: TypeAlias = Mapping[str, Any]
MISSING: Any = object()
# Another processor or NumPy may round the last digits of a result differently.
TOLERANCE = 1e-9
WORDS = {
    "pass": label("pass"),
    "fail": label("fail"),
    "warn": label("warn"),
    "waived": label("waived"),
    "not_applicable": label("not applicable"),
    "incomplete": label("incomplete"),
    "error": label("error"),
}


def same(first: Any, second: Any) -> bool:
    if type(first) in (int, float) and type(second) in (int, float):
        return math.isclose(first, second, rel_tol=TOLERANCE, abs_tol=1e-14)
    return type(first) is type(second) and bool(first == second)


def rank(judged: Data | None) -> int:
    """Of the verdict of a report or a section. One that is absent counts as a pass."""
    return Verdict[judged["verdict"].upper()] if judged else Verdict.PASS


def differences(first: Any, second: Any, path: str = "") -> Iterator[tuple[str, Any, Any]]:
    """Each path whose values differ, with both. A key that one side lacks is MISSING there."""
    if isinstance(first, dict) and isinstance(second, dict):
        for key in first | second:
            pair = first.get(key, MISSING), second.get(key, MISSING)
            if not same(*pair):
                yield from differences(*pair, f"{path}.{key}" if path else key)
    elif isinstance(first, list) and isinstance(second, list) and len(first) == len(second):
        for position, pair in enumerate(zip(first, second, strict=True), start=1):
            yield from differences(*pair, f"{path}[{position}]")
    elif not same(first, second):
        yield path, first, second


def tables_in(entries: object) -> list[dict[str, Any]]:
    """The objects of a list that a report may lack, or may hold in another shape."""
    return [one for one in entries if isinstance(one, dict)] if isinstance(entries, list) else []


def described(value: Any, unit: Any = "") -> str:
    if value is MISSING or value is None:
        return label("absent") if value is MISSING else label("none")
    if isinstance(value, Message):
        return value
    if isinstance(value, list | dict):
        return counted(len(value), "entry", "entries")
    if type(value) in (int, float):
        return f"{value:.10g} {unit or ''}".strip()
    return f'"{value}"' if isinstance(value, str) and len(value) < 400 else quoted(value)


def labels_of(pairs: Iterable[tuple[str, str | None]]) -> list[str]:
    """Such as "A1 [dewatered]", for sections or checks. Repeats are numbered, never lost."""
    found: dict[str, None] = {}
    repeats: dict[str, int] = {}
    for first, second in pairs:
        name = f"{first} [{second}]" if second else first
        while name in found:
            repeats[name] = repeats.get(name, 1) + 1
            name = f"{name} ({repeats[name]})"
        found[name] = None
    return list(found)


def checks_of(section: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    checks = section["checks"]
    pairs = tuple([(one["rule"], one.get("model")) for one in checks])
    return dict(zip(_check_labels(pairs), checks, strict=True))


# Most sections have the same checks.
_check_labels = lru_cache(maxsize=256)(labels_of)
