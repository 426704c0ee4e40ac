"""What an engineer decides and signs for: waivers, exclusions and the like."""

import contextlib
import datetime
import re
import unicodedata
from collections.abc import Container, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from rockcheck import Message
from rockcheck_plugins.workbench._checked import Checked
from rockcheck_plugins.workbench._document import Document, Key
from rockcheck_plugins.workbench._editing import Edits
from rockcheck_plugins.workbench._setup.controls import (
    NOT_A_CHOICE,
    as_typed,
    listed,
    mark_of,
    titled,
)
from rockcheck_plugins.workbench._text import Refused, label


class Entry(NamedTuple):
    """One key of a decision."""

    name: str
    title: str
    type: Literal["text", "list", "date", "number"] = "text"
    is_required: bool = True


class Kind(NamedTuple):
    """A decision is about one thing, which one of the keys in `about` names."""

    title: str
    hint: str
    about: Sequence[str]
    entries: Sequence[Entry]


_SECTIONS = Entry("sections", label("Sections (all, if empty)"), "list", is_required=False)
_REASON = Entry("reason", label("Reason"))
KINDS = {
    "checked_elsewhere": Kind(
        label("Checked elsewhere"),
        label("Name the document that checks a requirement which rockcheck cannot check."),
        ["requirement"],
        [_SECTIONS, Entry("document", label("Document")), Entry("by", label("Checked by"))],
    ),
    "waiver": Kind(
        label("Waivers"),
        label("A waiver accepts a failure or a warning. The report still shows the check."),
        ["rule"],
        [
            Entry("sections", label("Sections"), "list"),
            _REASON,
            Entry("approved_by", label("Approved by")),
            Entry("expires", label("Last day"), "date", is_required=False),
            Entry("max_utilisation", label("Up to a utilisation of"), "number", is_required=False),
        ],
    ),
    "exclusion": Kind(
        label("Exclusions"),
        label("An exclusion sets a rule, a load or an assumption aside. Every report lists it."),
        ["rule", "load", "assumption", "grading"],
        [_SECTIONS, _REASON],
    ),
    "confirmation": Kind(
        label("Confirmed limits"),
        label("Say that you have compared an unconfirmed limit with its source's own text."),
        ["rule"],
        [
            Entry("by", label("Checked by")),
            Entry("date", label("Date"), "date"),
            Entry("note", label("What it was compared with")),
        ],
    ),
}


class Decision(NamedTuple):
    """As its form shows it. One that is not in the project yet has no `number`."""

    kind: str
    content: Mapping[str, Any] = {}
    number: int | None = None

    @property
    def about(self) -> str:
        keys = (key for key in KINDS[self.kind].about if key in self.content)
        return next((f"{key}:{self.content[key]}" for key in keys), "")

    @property
    def mark(self) -> str:
        """It stays the same while the entry is corrected, so two quick changes are both saved."""
        return mark_of((self.kind, self.about, self.number))

    def text(self, entry: Entry) -> str:
        return as_typed(self.content.get(entry.name))


def decisions_in(document: Document, kind: str) -> list[Decision]:
    found = document.get((kind,))
    numbered = enumerate(found) if isinstance(found, list) else ()
    return [Decision(kind, one, number) for number, one in numbered if isinstance(one, dict)]


def subjects(kind: str, checked: Checked | None) -> list[tuple[str, str]]:
    """What a decision of this kind may be about."""
    if checked is None:
        return []
    record = checked.audit.record
    rules = {id: one["title"] for id, one in record["rules"].items() if one["kind"] != "condition"}
    found = {"rule": rules}
    if kind == "checked_elsewhere":
        needs = record.get("requirements", {})
        found = {"requirement": {id: one["title"] for id, one in needs.items()}}
    elif kind == "confirmation":
        every = {**record["rules"], **record.get("requirements", {})}
        found = {"rule": {id: one["title"] for id, one in every.items() if not one["confirmed"]}}
    elif kind == "exclusion":
        for key in ("load", "assumption", "grading"):
            used = (name for name in record.get(f"{key}s", ()) if name in record["units"])
            found[key] = {name: checked.terms[name].title for name in used if name in checked.terms}
    return [
        (f"{key}:{name}", title)
        for key, titles in found.items()
        for name, title in titled(titles, titles)
    ]


def to_close(checked: Checked) -> list[Decision]:
    """A decision to fill in for each requirement that the audit says it cannot check."""
    requirements = checked.audit.record.get("requirements", {})
    named: dict[str, dict[str, None]] = {}
    for section in checked.samples:
        for problem in section.problems:
            if getattr(problem, "code", "") == "requirement.beyond-rockcheck":
                for id in requirements.keys() & set(re.findall(r"[\w-]+/[\w-]+", problem)):
                    named.setdefault(id, {})[section.id] = None
    found = []
    for id in (one for one in requirements if one in named):
        # Of a long tunnel only samples were looked at, and half a list would be worse than none.
        is_some = len(named[id]) == requirements[id]["sections"]["open"] < len(checked.governing)
        sections = {"sections": list(named[id])} if is_some else {}
        found.append(Decision("checked_elsewhere", {"requirement": id, **sections}))
    return found


def to_waive(checked: Checked | None) -> list[Decision]:
    """One to fill in for each rule that is not met, but for those that sound designs often miss."""
    if checked is None:
        return []
    rules = checked.audit.record["rules"]
    return [
        Decision("waiver", {"rule": rule, "sections": ids})
        for rule, ids in checked.sections_with("fail", "warn").items()
        if rules[rule]["kind"] != "condition" and not rules[rule]["often_unmet"]
    ]


def edits_for(document: Document, form: Mapping[str, str], checked: Checked | None) -> Edits:
    kind = form["kind"]
    if kind not in KINDS:
        raise Refused(NOT_A_CHOICE)
    saved = decisions_in(document, kind)
    own = next((one for one in saved if one.mark == form.get("mark")), None)
    key: Key = (kind, len(saved) if own is None or own.number is None else own.number)
    if "remove" in form:
        # By all its content, or a double click would remove the next one too.
        return {key: None} if own and form["remove"] == mark_of(own.content) else {}
    if own is None and form.get("mark"):
        raise Refused(NOT_A_CHOICE)
    about, _, name = form["about"].partition(":")
    if about not in KINDS[kind].about:
        raise Refused(NOT_A_CHOICE)
    ids = checked.governing if checked else ()
    content = {**(own.content if own else {}), about: name}
    for entry in KINDS[kind].entries:
        content[entry.name] = _value(entry, form.get(entry.name, "").strip(), ids)
    content = {name: value for name, value in content.items() if value is not None}
    return {} if any(one.content == content for one in saved) else {key: content}


def _value(entry: Entry, text: str, ids: Container[str]) -> object:
    if not text and entry.is_required:
        message = Message("workbench.required", 'Fill in "{title}".', title=entry.title)
        raise Refused(message)
    if entry.type == "list":
        # A comma parts two sections, unless it is in the name of one.
        parts = ([one] if one in ids else listed(one, ",，、") for one in listed(text))
        return [id for part in parts for id in part] or None
    with contextlib.suppress(ValueError):  # The audit then says what it expects.
        if entry.type == "date":
            return datetime.date.fromisoformat(text)
        if entry.type == "number":
            return float(unicodedata.normalize("NFKC", text))
    return text or None
