"""Keeping a trial: editing the project's TOML, and nothing else. A workbook is never written."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

import rockcheck
from rockcheck import Audit, Message
from rockcheck_plugins.workbench._bench import Bench
from rockcheck_plugins.workbench._cells import how_to_type
from rockcheck_plugins.workbench._document import Document, Key
from rockcheck_plugins.workbench._folder import outside
from rockcheck_plugins.workbench._tasks import Watch
from rockcheck_plugins.workbench._text import Refused, Value, label
from rockcheck_plugins.workbench._trial import Subject

_NOT_THE_SAME = Message(
    "workbench.not-the-same",
    "Nothing was kept, because the edited project would not give the audit of this trial. "
    "Make the change in the file yourself.",
)


class Change(NamedTuple):
    """`how` says where the value goes. The workbench makes the change if it has a `key`."""

    name: str
    value: Value
    how: str
    key: Key = ()


def changes(
    bench: Bench, subject: Subject, values: Mapping[str, Value], after: Audit
) -> list[Change]:
    """`after` is the audit with these values."""
    try:
        document = bench.editor.document()
    except Refused as refused:
        return [Change(name, value, refused.message) for name, value in values.items()]
    found = []
    for name, value in values.items():
        source = subject.own_source(name)
        if source and source.key is None:
            found.append(Change(name, value, how_to_type(subject, name, source, after)))
        else:
            found.append(_change(bench.project.name, document, subject, name, value))
    return found


def keep(bench: Bench, subject: Subject, values: Mapping[str, Value], watch: Watch) -> list[str]:
    """Those of the values that belong in the TOML, if it is still the file that was audited."""
    with bench.editor.lock:
        bench.follower.current(subject.checked.revision)
        tried = subject.tried(values, watch)
        kept = [one for one in changes(bench, subject, values, tried) if one.key]
        if not kept:
            raise Refused(Message("workbench.nothing-to-keep", "There is nothing to keep."))
        if len(kept) < len(values):
            tried = subject.tried({one.name: one.value for one in kept}, watch)

        def approve(draft: Path) -> None:
            audit = rockcheck.check(
                draft,
                plugins=bench.plugins,
                reuse=tried,
                before_reading=lambda path: outside(bench.folder, path),
                **watch,
            )
            if not _judged_alike(audit, tried):
                raise Refused(_NOT_THE_SAME)
            bench.follower.current(subject.checked.revision)  # again, as checking takes time

        title = label("The trial for {name}", name=subject.name)
        bench.editor.change(title, {one.key: one.value for one in kept}, approve)
    return [one.name for one in kept]


def _change(file: str, document: Document, subject: Subject, name: str, value: Value) -> Change:
    holder = _holder(document, subject)
    replaced = (one.key for one in subject.replaced(name) if one.key)
    scattered = next((key for key in replaced if isinstance(document.get(key), Mapping)), None)
    if scattered:
        how = label(
            "Change it yourself in {file}, at {place}: it has a scatter there, which one number "
            "would lose.",
            file=file,
            place=".".join(str(part) for part in scattered if isinstance(part, str)),
        )
    elif not holder:
        how = label(
            "This section is a row of a table that does not give {input}. "
            "Give it there in a column of that name, or try it for the support class.",
            input=name,
        )
    else:
        how = label("Goes into {file}, for {name} alone.", file=file, name=subject.name)
        return Change(name, value, how, (*holder, name))
    return Change(name, value, how)


def _holder(document: Document, subject: Subject) -> Key:
    """The subject's own table in the TOML. A class that a table defines can be given one."""
    if subject.kind == "support":
        names = document.tables_under("support")
        return "support", next((n for n in names if n.strip() == subject.name), subject.name)
    ids = [str(one.get("id", "")).strip() for one in document.get(("section",), ())]
    return ("section", ids.index(subject.name)) if subject.name in ids else ()


def _judged_alike(one: Audit, other: Audit) -> bool:
    ours, theirs = one.columns(), other.columns()
    return (
        one.verdict == other.verdict
        and np.array_equal(ours["status"], theirs["status"])
        and np.allclose(ours["value"], theirs["value"], rtol=1e-9, atol=0, equal_nan=True)
    )
