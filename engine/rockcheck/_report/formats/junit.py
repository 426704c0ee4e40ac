"""The JUnit XML report: a suite for each section in each case, and a test for each check."""

import html
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from rockcheck._base.wording import printable, shown, shown_chainage, shown_utilisation
from rockcheck._report.formats.records import (
    Entry,
    Place,
    context_lines,
    entries,
    listing,
    project_entries,
    requirements,
    verdict_text,
)
from rockcheck._report.page import Page

_ELEMENTS = {
    "fail": "failure", "incomplete": "error", "error": "error", "not_applicable": "skipped",
    "waived": "skipped", "qualification": "skipped", "unchecked": "skipped",
    "advised": "skipped",
}  # fmt: skip


def escaped(text: str) -> str:
    return html.escape(printable(text))


_escaped = lru_cache(maxsize=4096)(escaped)


def render(page: Page) -> Iterator[bytes]:
    elements = _ELEMENTS | ({"warn": "failure"} if page.strict else {})
    own = [Entry("verdict", status=page.status, message=verdict_text(page))]
    own += [
        entry._replace(rule=f"requirement {name}", status="advised" if weight == "warn" else weight)
        for name, entry, weight in requirements(page)
    ]
    own += [
        entry._replace(rule=f"{entry.record} {subject}") if subject else entry
        for subject, entry in project_entries(page)
    ]
    # The totals come before the first test.
    statuses = Counter(status for (status,) in listing(page, "checks").lines("status"))
    totals = _totals(statuses + Counter(one.status for one in own), elements)
    yield b'<?xml version="1.0" encoding="UTF-8"?>\n'
    yield f'<testsuites name="{escaped(page.full_title)}" {totals}>\n'.encode()
    facts = [*page.facts]
    facts += [(f"{kind} {subject}", details) for kind, subject, details in context_lines(page)]
    yield _suite("(project)", facts, own, elements)
    for place, found in entries(page):
        name = f"{place.section} [{place.case}]" if place.case else place.section
        yield _suite(name, _facts(place), found, elements)
    yield b"</testsuites>\n"


def _totals(statuses: Counter[str], elements: Mapping[str, str]) -> str:
    counts: Counter[str] = Counter()
    for status, count in statuses.items():
        counts[elements.get(status, "")] += count
    return (
        f'tests="{counts.total()}" failures="{counts["failure"]}" '
        f'errors="{counts["error"]}" skipped="{counts["skipped"]}"'
    )


def _facts(place: Place) -> list[tuple[str, str]]:
    return [
        ("verdict", place.verdict),
        ("governing_case", place.governing_case),
        ("tube", place.tube),
        ("chainage", shown_chainage(place.chainage)),
    ]


def _suite(
    name: str, facts: Sequence[tuple[str, str]], found: Sequence[Entry], elements: Mapping[str, str]
) -> bytes:
    name, totals = escaped(name), _totals(Counter(one.status for one in found), elements)
    lines = [f'<testsuite name="{name}" {totals}>', "<properties>"]
    lines += [f'<property name="{_escaped(k)}" value="{_escaped(v)}"/>' for k, v in facts if v]
    lines.append("</properties>")
    seen: Counter[str] = Counter()
    for entry in found:
        test = f"{entry.rule} ({entry.model})" if entry.model else entry.rule or entry.record
        # CI servers merge tests of the same name, and may keep the one that passed.
        seen[test] += 1
        test += f" {seen[test]}" if seen[test] > 1 else ""
        inner = _outcome(entry, elements.get(entry.status))
        lines.append(f'<testcase classname="{name}" name="{_escaped(test)}">{inner}</testcase>')
    return "\n".join([*lines, "</testsuite>\n"]).encode()


def _outcome(entry: Entry, element: str | None) -> str:
    numbers = {"value": entry.value, "min": entry.min, "max": entry.max}
    parts = [f"{key} {shown(x, entry.unit, 10)}" for key, x in numbers.items() if x == x]
    if entry.utilisation == entry.utilisation:
        parts.append(f"utilisation {shown_utilisation(entry.utilisation)}")
    sentences = [
        entry.status and f"{entry.status}:",
        ", ".join(parts) + "." if parts and entry.status != "not_applicable" else "",
        entry.message,
        "This fails under --strict." if element == "failure" and _is_soft(entry) else "",
        "The limit is not confirmed against its source." if entry.confirmed is False else "",
    ]
    text = _escaped(" ".join(filter(None, sentences)).removesuffix(":"))
    if element == "skipped":
        return f'<skipped message="{text}"/>'
    if element:
        return f'<{element} type="{entry.status}" message="{text}">{text}</{element}>'
    return f"<system-out>{text}</system-out>"


def _is_soft(entry: Entry) -> bool:
    return entry.status == "warn" or entry.record == "caution"
