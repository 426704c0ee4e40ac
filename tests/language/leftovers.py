"""Finds the English that is left in a text for a Chinese reader."""

import contextlib
import csv
import gettext
import html
import re
import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import openpyxl

from rockcheck._base.catalogues import catalogues
from rockcheck._base.language import reading
from rockcheck._plugins.catalog import load_catalog
from tests.language.extraction import RULESETS

# Not a part of a name such as bolt_length, jtg-lining/cover, project.toml or --strict.
_WORD = re.compile(r"(?<![-\w/.\\])[A-Z]?[a-z]{3,}(?![-\w/\\]|\.\w)", re.ASCII)
_MATHEMATICS = "sin cos tan arcsin arctan exp log min max deg rad"
_NAMES = "rockcheck defaults section Vlachopoulos"


class WithoutLatin(gettext.NullTranslations):
    """Chinese, less the Latin words that its translator meant to keep."""

    def gettext(self, message):
        return self._blanked(message, catalogues("zh").gettext(message))

    def pgettext(self, context, message):
        return self._blanked(message, catalogues("zh").pgettext(context, message))

    def info(self):
        return catalogues("zh").info()

    @staticmethod
    def _blanked(english, chinese):
        if chinese == english:
            return english
        return re.sub(r"(\{[^{}]*\})|[A-Za-z]+", lambda match: match[1] or "x", chinese)


def in_chinese_without_latin() -> contextlib.AbstractContextManager:
    return reading(WithoutLatin())


def visible(markup: str) -> str:
    """The words of an HTML page, with those of its pictures, but not the subscripts of symbols."""
    markup = re.sub(r"<(script|style|mtext|sub)\b.*?</\1>", "", markup, flags=re.S)
    spoken = re.findall(r' (?:title|aria-label|placeholder|alt)="([^"]*)"', markup)
    return html.unescape("\n".join([re.sub(r"<[^>]*>", "\n", markup), *spoken]))


def english_in(text: str, folder: Path | None = None, but: str = "") -> dict[str, str]:
    """Each English word, with a line that has it. Names, and what `folder` says, are none."""
    own = " ".join([*_users_texts(folder), but]) if folder else but
    allowed = _built_in_names() | set(re.findall(r"[A-Za-z]+", own))
    found = {word: line for line in text.splitlines() for word in _WORD.findall(line)}
    return {word: line.strip() for word, line in found.items() if word not in allowed}


@cache
def _built_in_names() -> frozenset[str]:
    """What a user types, and so must read as it is typed."""
    catalog = load_catalog()
    names = [*catalog.inputs, *catalog.results, *catalog.models, *(p.name for p in catalog.plugins)]
    names += [*catalog.hazards, *(path.stem for path in RULESETS.glob("**/*.toml"))]
    bases = (tomllib.loads(path.read_text("utf-8")) for path in RULESETS.glob("bases/*.toml"))
    names += [name for basis in bases for name in basis.get("input", ())]
    return frozenset([*names, *_MATHEMATICS.split(), *_NAMES.split()])


def _users_texts(folder: Path) -> Iterator[str]:
    for path in folder.glob("*.toml"):
        yield from _strings(tomllib.loads(path.read_text("utf-8")))
    for path in folder.glob("*.csv"):
        yield from {
            cell for row in csv.reader(path.read_text("utf-8").splitlines()) for cell in row
        }
    for path in folder.glob("*.xlsx"):
        for sheet in openpyxl.load_workbook(path):
            yield from _strings([sheet.title, *map(list, sheet.values)])


def _strings(value) -> Iterator[str]:
    if isinstance(value, dict):
        value = [*value, *value.values()]
    if isinstance(value, list):
        for item in value:
            yield from _strings(item)
    elif isinstance(value, str):
        yield value
