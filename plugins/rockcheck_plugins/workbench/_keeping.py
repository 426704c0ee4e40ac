"""Keeping a trial: editing the project's TOML, and nothing else. A workbook is never written."""

import codecs
import os
import secrets
import shutil
from collections.abc import Mapping, MutableMapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import tomli
import tomlkit
import tomlkit.items

import rockcheck
from rockcheck import Audit, Message
from rockcheck_plugins.workbench._bench import Bench
from rockcheck_plugins.workbench._folder import outside, write_new
from rockcheck_plugins.workbench._tasks import Watch
from rockcheck_plugins.workbench._text import Refused, Value, label
from rockcheck_plugins.workbench._trial import Subject

_NOT_THE_SAME = Message(
    "workbench.not-the-same",
    "Nothing was kept, because the edited project would not give the audit of this trial. "
    "Make the change in the file yourself.",
)
_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


class Change(NamedTuple):
    """`how` says where the value goes. The workbench makes the change if it `can_be_kept`."""

    name: str
    value: Value
    how: str
    can_be_kept: bool = False


def changes(project: Path, subject: Subject, values: Mapping[str, Value]) -> list[Change]:
    try:
        holder = _holder(tomli.loads(_decoded(project.read_bytes())[0]), subject)
    except (UnicodeDecodeError, tomli.TOMLDecodeError):
        # A check forgives more than TOML does, such as the spaces of a word processor.
        how = label("Change it yourself in {file}, which is not strict TOML.", file=project.name)
        return [Change(name, value, how) for name, value in values.items()]
    return [_change(project, subject, holder, name, value) for name, value in values.items()]


def keep(bench: Bench, subject: Subject, values: Mapping[str, Value], watch: Watch) -> list[str]:
    """Those of the values that belong in the TOML, if it is still the file that was audited."""
    with bench.writing:
        content = bench.project.read_bytes()
        bench.follower.current(subject.checked.revision)
        planned = changes(bench.project, subject, values)
        kept = {one.name: one.value for one in planned if one.can_be_kept}
        if not kept:
            raise Refused(Message("workbench.nothing-to-keep", "There is nothing to keep."))
        tried = subject.tried(kept, watch)
        target = bench.project.resolve()
        if not os.access(target, os.W_OK):
            raise Refused(
                Message(
                    "workbench.read-only",
                    "Nothing was kept, because {file} is read-only. Allow writing, and try again.",
                    file=bench.project.name,
                )
            )
        draft = bench.project.with_name(f".rockcheck-{secrets.token_hex(4)}.toml")
        write_new(draft, _edited(content, subject, kept))
        try:
            shutil.copymode(target, draft)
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
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    return list(kept)


def _change(
    project: Path, subject: Subject, holder: Mapping[str, Any] | None, name: str, value: Value
) -> Change:
    source = subject.own_source(name)
    if source and source.key is None:
        how = label(
            "Change it yourself in {file}, {place}, in that cell's own unit. "
            "The workbench never writes to a table.",
            file=source.file.name,
            place=source.place,
        )
    elif holder is None and subject.kind == "section":
        how = label(
            "This section is a row of a table that does not give {input}. "
            "Give it there in a column of that name, or try it for the support class.",
            input=name,
        )
    elif holder is None:
        how = label(
            "This support class is in a table that does not give {input}. "
            "Give it there under that name.",
            input=name,
        )
    elif isinstance(holder.get(name), Mapping):
        how = label(
            "Change it yourself in {file}: it has a scatter there, which one number would lose.",
            file=project.name,
        )
    else:
        how = label("Goes into {file}, for {name} alone.", file=project.name, name=subject.name)
        return Change(name, value, how, can_be_kept=True)
    return Change(name, value, how)


def _holder(document: Mapping[str, Any], subject: Subject) -> MutableMapping[str, Any] | None:
    """The subject's own table in the TOML."""
    if subject.kind == "support":
        named = document.get("support", {}).items()
    else:
        named = ((one.get("id", ""), one) for one in document.get("section", ()))
    return next((table for name, table in named if str(name).strip() == subject.name), None)


def _decoded(content: bytes) -> tuple[str, bytes]:
    """The text, and the byte order mark that it had."""
    mark = next((one for one in _MARKS if content.startswith(one)), b"")
    return content.removeprefix(mark).decode(_MARKS.get(mark, "utf-8")), mark


def _edited(content: bytes, subject: Subject, values: Mapping[str, Value]) -> bytes:
    """With its comments, its line endings and its encoding."""
    text, mark = _decoded(content)
    ending = "\r\n" if text.count("\r\n") == text.count("\n") > 0 else "\n"
    document = tomlkit.parse(text.replace(ending, "\n"))
    holder = _holder(document, subject)
    assert holder is not None
    # The comments above the next table count as this one's end, and a new key belongs before them.
    body = holder.value.body if isinstance(holder, tomlkit.items.Table) else []
    trailing = []
    while body and body[-1][0] is None:
        trailing.append(body.pop())
    for name, value in values.items():
        holder[name] = value
    body.extend(reversed(trailing))
    return mark + tomlkit.dumps(document).replace("\n", ending).encode(_MARKS.get(mark, "utf-8"))


def _judged_alike(one: Audit, other: Audit) -> bool:
    ours, theirs = one.columns(), other.columns()
    return (
        one.verdict == other.verdict
        and np.array_equal(ours["status"], theirs["status"])
        and np.allclose(ours["value"], theirs["value"], rtol=1e-9, atol=0, equal_nan=True)
    )
