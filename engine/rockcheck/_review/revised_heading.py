"""What changed between two reports apart from their sections: rules, options and named tables."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any

from rockcheck._base.language import label
from rockcheck._review.changes import Changes
from rockcheck._review.compare import MISSING, Data, described, differences, tables_in

_RULE_KEYS = ("when", "require", "value", "min", "max", "unit", "severity")
_REQUIREMENT_KEYS = ("when", "advised", "hazard", "rulesets", "loads")


def changed_rules(old: Data, new: Data, found: Changes) -> set[str]:
    """Gives the rules that are stated otherwise now."""
    restated = set()
    for name in (name for name in old["rules"] if name in new["rules"]):
        pair = _limits(old["rules"][name]), _limits(new["rules"][name])
        for key, then, now in differences(*pair):
            found.add("changed_limits", "", f"{name}: {key}", (_text(then), _text(now)), weight=1)
            restated.add(name)
        then, now = (one["rules"][name] for one in (old, new))
        _changed_successors(name, then, now, found)
    was, strict = (_table(one["provenance"], "options").get("strict") for one in (old, new))
    if was != strict:
        states = {True: label("on"), False: label("off")}
        found.add("changed_limits", "", "--strict", (states[bool(was)], states[bool(strict)]), 1)
    return restated


def _changed_successors(name: str, then: Any, now: Any, found: Changes) -> None:
    """A new one may be why a check that is switched off is no regression."""
    lists = [one.get("taken_over_by") if isinstance(one, dict) else None for one in (then, now)]
    if lists[0] != lists[1] and all(isinstance(one, list) for one in lists):
        was, text = (", ".join(map(str, one or ())) or label("none") for one in lists)
        found.add("changed_limits", "", f"{name}: taken_over_by", (was, text), weight=1)


def changed_bases(old: Data, new: Data, found: Changes) -> None:
    """A requirement that is stated otherwise, and what is said to be checked elsewhere."""
    before, after = _table(old, "requirements"), _table(new, "requirements")
    for name in (name for name in before if name in after):
        pair = (
            {key: _table(one, name).get(key) for key in _REQUIREMENT_KEYS}
            for one in (before, after)
        )
        for key, then, now in differences(next(pair), next(pair)):
            found.add("changed_limits", "", f"{name}: {key}", (_text(then), _text(now)), weight=1)
    for name, then, now in differences(_documents(old), _documents(new)):
        if MISSING not in (then, now):  # or else the sections' statuses have changed
            found.add("changed_requirements", "", name, (_text(then), _text(now)))


def _documents(report: Data) -> dict[str, str]:
    found: dict[str, list[str]] = {}
    for one in tables_in(report.get("checked_elsewhere")):
        found.setdefault(str(one.get("requirement")), []).append(
            f"{one.get('document')} ({one.get('by')})"
        )
    return {name: "; ".join(documents) for name, documents in found.items()}


def changed_tables(old: Data, new: Data, found: Changes) -> None:
    """Such as [shape.NAME]. A section holds only the name, so its inputs need not show a change."""
    before, after = _table(old, "tables"), _table(new, "tables")
    for kind in before | after:
        for pair in differences(_table(before, kind), _table(after, kind), kind):
            for path, then, now in _by_row(*pair):
                found.add("changed_tables", "", path, (_text(then), _text(now)))
        files = _hashes(old, kind), _hashes(new, kind)
        for path, then, now in differences(*files):
            if MISSING not in (then, now):  # or else the table that names the file has changed
                found.add("changed_tables", "", path, (f"SHA-256 {then}", f"SHA-256 {now}"))


def _by_row(path: str, then: Any, now: Any) -> Iterator[tuple[str, Any, Any]]:
    """Where rows were added or removed, it names those rows, and not all that follow them."""
    if not all(isinstance(one, list) for one in (then, now)):
        yield path, then, now
        return
    old, new = ([_row_text(row) for row in rows] for rows in (then, now))
    for change, *ends in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if change != "equal":
            for was, at in zip_longest(range(*ends[:2]), range(*ends[2:])):
                yield (
                    f"{path}[{(was if at is None else at) + 1}]",
                    MISSING if was is None else old[was],
                    MISSING if at is None else new[at],
                )


def _row_text(row: Any) -> str:
    if not isinstance(row, dict):
        return _text(row)
    return ", ".join(f"{key} = {described(value)}" for key, value in row.items())


def _hashes(report: Data, role: str) -> dict[str, str]:
    """Of the files that tables of one kind read, such as drawings."""
    files = report["provenance"].get("files")
    return {
        str(file.get("path")): str(file.get("sha256"))[:12]
        for file in (files if isinstance(files, list) else ())
        if isinstance(file, dict) and file.get("role") == role
    }


def _limits(rule: Any) -> Data:
    rule = rule if isinstance(rule, dict) else {}
    return {key: rule[key] for key in _RULE_KEYS if key in rule} | _table(rule, "parameters")


def _table(data: Data, key: str) -> dict[str, Any]:
    found = data.get(key)
    return found if isinstance(found, dict) else {}


def _text(value: Any) -> str:
    return value if isinstance(value, str) else described(value)
