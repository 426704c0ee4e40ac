"""What to type into a table's cell to keep a trial, and what else that cell gives its value to."""

import re
from typing import TYPE_CHECKING

from rockcheck import Audit, Section
from rockcheck_plugins.workbench._folder import TEXT_TABLES
from rockcheck_plugins.workbench._text import joined, label, shown
from rockcheck_plugins.workbench._trial import Subject

if TYPE_CHECKING:
    from rockcheck._audit.source import Source

_SLOT = re.compile(r"\{(\w+)(?::(\w+))?\}")
_MOST_NAMED = 8


def how_to_type(subject: Subject, name: str, source: "Source", after: Audit) -> str:
    """`after` is the audit with the trial."""
    audit, example = subject.checked.audit, subject.example
    names = [one for one in example.inputs if subject.source(one) == source]
    text = _text(subject, names, after.section(example.id, example.case))
    # The audit does not say which cells are merged. Only those of one column and value can be.
    others = {
        str(one.support) if subject.kind == "support" else one.id: None
        for one in subject.checked.samples
        if one.inputs.get(name) == example.inputs[name]
        and _column(audit.source(one.id, name, one.case)) == _column(source)
        and not source.file.name.lower().endswith(TEXT_TABLES)
    }
    others.pop(subject.name, None)
    typing = label(
        'Type "{text}" into {file}, {place}. The workbench never writes to a table.',
        text=text,
        file=source.file.name,
        place=source.place,
    )
    merged = label(
        "These have the same value in that column: {others}. If the cell is merged with theirs, "
        "unmerge it and give them the old value, or they change too.",
        others=joined(list(others)[:_MOST_NAMED], ", "),
    )
    return joined([typing, merged if others else ""])


def _column(source: "Source | None") -> object:
    return source and (source.file, source.layer, source.place.rstrip("0123456789"))


def _text(subject: Subject, names: list[str], tried: Section) -> str:
    """A cell such as Φ20@250 holds several inputs. A unit in a cell beats that of its column."""
    terms = subject.checked.terms

    def with_unit(name: str, implied: str = "") -> str:
        value, unit = (
            shown(subject.checked.as_saved(tried, name), terms[name], 10),
            terms[name].unit,
        )
        return value if unit == implied else f"{value} {unit}".strip()

    notations = (one for name in names for one in terms[name].quantity.notations)
    fitting = (one for one in notations if {m[1] for m in _SLOT.finditer(one)} == set(names))
    notation = next(fitting, None) if names[1:] else None
    if notation is None:
        return with_unit(names[0])
    return _SLOT.sub(lambda slot: with_unit(slot[1], slot[2] or ""), notation)
