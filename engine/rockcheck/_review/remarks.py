"""The cautions, problems and qualifications that one report has and the other has not."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from rockcheck._review.changes import Changes
from rockcheck._review.quoting import recognised

_NUMBERS = re.compile(r"[\d.,+-]*\d")
_CODES = {
    "cautions": "caution_codes",
    "problems": "problem_codes",
    "qualifications": "qualification_codes",
}


def changed_remarks(
    name: str, then: Mapping[str, Any], now: Mapping[str, Any], one_release: bool, found: Changes
) -> None:
    """Of the section `name`, or of the project. `then` is empty for a new section."""
    for key, codes_key in _CODES.items():
        if then.get(key) == now.get(key) or (then and key not in then) or key not in now:
            continue
        if key == "qualifications" and not then:  # nearly every new section has some
            continue
        # Another release may word a remark anew, but keeps its code.
        by_code = not one_release and codes_key in then and codes_key in now
        before, after = (_identified(one, key, by_code) for one in (then, now))
        for text in _only_in(after, before):
            found.add(f"new_{key}", name, text, ("", ""))
        for text in _only_in(before, after) if key == "problems" else ():
            found.add("vanished_problems", name, text, ("", ""))


def _identified(part: Mapping[str, Any], key: str, by_code: bool) -> list[tuple[str, str]]:
    """Each text, after what makes it the same remark: its code, or else all but its numbers."""
    texts, codes = part.get(key), part.get(_CODES[key])
    if not isinstance(texts, list):
        return []
    if not (by_code and isinstance(codes, list) and len(codes) == len(texts)):
        codes = [""] * len(texts)
    return [
        (str(code) if code else _NUMBERS.sub("", str(text)), str(text))
        for code, text in zip(codes, texts, strict=True)
    ]


def _only_in(remarks: list[tuple[str, str]], others: list[tuple[str, str]]) -> Iterator[str]:
    unmatched = Counter(identity for identity, _ in others)
    # Of several with one identity, those that are word for word the same are matched first.
    for identity, text in sorted(remarks, key=lambda remark: remark not in others):
        unmatched[identity] -= 1
        if unmatched[identity] < 0:
            yield recognised(text)
