"""Saving changes to the project file, each whole or not at all, and undoing them."""

import contextlib
import os
import secrets
import shutil
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from threading import RLock
from typing import NamedTuple, TypeAlias

from rockcheck import Message
from rockcheck_plugins.workbench._document import Document, Key
from rockcheck_plugins.workbench._folder import outside, write_new
from rockcheck_plugins.workbench._text import Refused

# In order. A value of None removes its key.
Edits: TypeAlias = Mapping[Key, object]

_MOST_STEPS = 200
NOT_STRICT = Message(
    "workbench.not-strict",
    "The workbench cannot change the project file, which is not strict TOML. Correct it in a "
    "text editor: a curly quotation mark or a full-width space is the usual cause.",
)


class Step(NamedTuple):
    """The file before and after one change. Before the first, there may have been no file."""

    id: str
    title: str
    before: bytes | None
    after: bytes


class Editor:
    def __init__(self, project: Path) -> None:
        self._project, self._steps = project, list[Step]()
        self.lock = RLock()

    def document(self) -> Document:
        if objection := outside(self._project.parent, self._project):
            raise Refused(objection)
        try:
            return Document.of(self._project.read_bytes())
        except ValueError:
            raise Refused(NOT_STRICT) from None

    def create(self, title: str, content: bytes) -> None:
        with self.lock:
            write_new(self._project, content)
            self._steps = [Step(secrets.token_hex(4), title, None, content)]

    def change(
        self, title: str, edits: Edits, approve: Callable[[Path], object] = lambda draft: None
    ) -> None:
        """`approve` gets the edited file under another name, and may refuse it by raising."""
        with self.lock:
            before = self.document()
            after = edited(before, edits)
            if after.text != before.text:
                with self._draft(after.content) as draft:
                    approve(draft)
                step = Step(secrets.token_hex(4), title, before.content, after.content)
                self._steps = [*self._steps[-_MOST_STEPS:], step]

    def last(self) -> Step | None:
        """The change that can be undone. None can once the file has been saved by other means."""
        with contextlib.suppress(OSError):
            if self._steps and self._project.read_bytes() == self._steps[-1].after:
                return self._steps[-1]
        return None

    def undo(self, id: str) -> None:
        with self.lock:
            if all(one.id != id for one in self._steps):
                return  # It was pressed twice.
            step = self.last()
            if step is None or step.id != id:
                raise Refused(
                    Message(
                        "workbench.cannot-undo",
                        "Nothing was undone, because the project file has changed since then.",
                    )
                )
            if step.before is None:
                self._project.unlink()
            else:
                with self._draft(step.before):
                    pass
            self._steps.pop()

    @contextlib.contextmanager
    def _draft(self, content: bytes) -> Iterator[Path]:
        """It takes the project's place at the end, unless something is raised."""
        target = self._project.resolve()
        if not os.access(target, os.W_OK):
            raise Refused(
                Message(
                    "workbench.read-only",
                    "Nothing was saved, because {file} is read-only. Allow writing, and try again.",
                    file=self._project.name,
                )
            )
        draft = self._project.with_name(f".rockcheck-{secrets.token_hex(4)}.toml")
        write_new(draft, content)
        try:
            shutil.copymode(target, draft)
            yield draft
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


def edited(document: Document, edits: Edits) -> Document:
    try:
        for key, value in edits.items():
            document = document.with_value(key, value)
    except ValueError:
        raise Refused(
            Message(
                "workbench.cannot-edit",
                "Nothing was saved, because this does not fit the way that the project file is "
                "written at that place. Make the change in a text editor.",
            )
        ) from None
    return document
