"""Where two pieces of JSON differ, in words."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from rockcheck._wording import quoted

MISSING: Any = object()
# Another processor or NumPy may round the last digits of a result differently.
_TOLERANCE = 1e-9


def same(first: Any, second: Any) -> bool:
    if type(first) in (int, float) and type(second) in (int, float):
        return math.isclose(first, second, rel_tol=_TOLERANCE, abs_tol=1e-14)
    return type(first) is type(second) and bool(first == second)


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


def described(value: Any, unit: Any = "") -> str:
    if value is MISSING or value is None:
        return "absent" if value is MISSING else "none"
    if isinstance(value, list | dict):
        return f"{len(value)} entries" if len(value) != 1 else "1 entry"
    if type(value) in (int, float):
        return f"{value:.10g} {unit or ''}".strip()
    return f'"{value}"' if isinstance(value, str) and len(value) < 200 else quoted(value)


def keyed(items: list[dict[str, Any]], first: str, second: str) -> dict[str, dict[str, Any]]:
    """Sections or checks by a label such as "A1 [dewatered]". Repeats are numbered, never lost."""
    found: dict[str, dict[str, Any]] = {}
    repeats: dict[str, int] = {}
    for item in items:
        label = f"{item[first]} [{item[second]}]" if item.get(second) else item[first]
        while label in found:
            repeats[label] = repeats.get(label, 1) + 1
            label = f"{label} ({repeats[label]})"
        found[label] = item
    return found


def sections_of(report: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    return keyed(report["sections"], "id", "case")


def checks_of(section: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    return keyed(section["checks"], "rule", "model")
