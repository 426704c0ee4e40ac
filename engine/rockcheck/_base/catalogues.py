"""Translations, read from the .po files of the engine and the plugins when first needed."""

import gettext
import threading
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from string import Formatter
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from importlib.resources.abc import Traversable

# Like gettext's own domains, these last as long as the process: a text may outlive its run.
_files: list["Traversable"] = [*Path(__file__).parent.with_name("locale").glob("*.po")]
_lock = threading.Lock()


def add_catalogues(files: Iterable["Traversable"]) -> None:
    """Each is named after its language, as zh.po is. None changes what an earlier one says."""
    with _lock:
        _files.extend(file for file in files if str(file) not in map(str, _files))


@cache
def catalogues(code: str) -> "_Catalogues":
    return _Catalogues(code)


def placeholders(template: str) -> set[tuple[str, str, str]]:
    """Each parameter with its conversion and format. ValueError if a brace has no partner."""
    fields = Formatter().parse(template)
    return {(name, how or "", form or "") for _, name, form, how in fields if name is not None}


class _Catalogues(gettext.NullTranslations):
    def __init__(self, code: str) -> None:
        super().__init__()
        self._code = code
        self._texts: dict[tuple[str | None, str], str] = {}
        self._templates: frozenset[str] = frozenset()
        self._files_read = 0
        self._language = ""

    def gettext(self, message: str) -> str:
        return self._all().get((None, message), message)

    def pgettext(self, context: str, message: str) -> str:
        return self._all().get((context, message), message)

    def info(self) -> dict[str, str]:
        self._all()
        return {"language": self._language or self._code}

    def templates(self) -> frozenset[str]:
        """The English texts that have a translation."""
        self._all()
        return self._templates

    def _all(self) -> dict[tuple[str | None, str], str]:
        if self._files_read < len(_files):
            with _lock:
                for file in _files[self._files_read :]:
                    if file.name == f"{self._code}.po":
                        self._read(file)
                self._templates = frozenset(text for sense, text in self._texts if sense is None)
                self._files_read = len(_files)
        return self._texts

    def _read(self, file: "Traversable") -> None:
        import logging

        from babel.messages.pofile import PoFileError, read_po

        try:
            with file.open("rb") as stream:
                catalogue = read_po(stream, abort_invalid=True)
        except (OSError, ValueError, LookupError, PoFileError) as error:
            logging.getLogger("rockcheck").warning("Left out the catalogue %s: %s", file, error)
            return
        self._language = self._language or catalogue.locale_identifier or ""
        for entry in catalogue:
            english, text = entry.id, entry.string
            is_single = isinstance(english, str) and isinstance(text, str)
            if is_single and not entry.fuzzy and _can_stand_for(str(text), str(english)):
                self._texts.setdefault((entry.context, str(english)), str(text))


def _can_stand_for(text: str, english: str) -> bool:
    """A translation that lost a number, or names one that there is not, is worse than none."""
    try:
        return bool(text and english) and placeholders(text) == placeholders(english)
    except ValueError:
        return False
