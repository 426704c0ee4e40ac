"""Finds the English that is left in a text for a Chinese reader."""

import contextlib
import gettext
import html
import re
from pathlib import Path

from rockcheck._base.catalogues import catalogues
from rockcheck._base.language import reading

_WORD = re.compile(r"[A-Za-z][A-Za-z0-9_]*(?:[-/.][A-Za-z][A-Za-z0-9_]*)*")
_LATIN_OUTSIDE_BRACES = re.compile(r"(\{[^{}]*\})|[A-Za-z]+")


class _WithoutLatin(gettext.NullTranslations):
    """Chinese, less the Latin words that a translator meant to keep."""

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
        return _LATIN_OUTSIDE_BRACES.sub(lambda match: match[1] or "字", chinese)


def in_chinese_without_latin() -> contextlib.AbstractContextManager:
    return reading(_WithoutLatin())


def visible(markup: str) -> str:
    markup = re.sub(r"<(script|style)\b.*?</\1>", "", markup, flags=re.S)
    spoken = re.findall(r' (?:title|aria-label|placeholder|alt)="([^"]*)"', markup)
    return html.unescape("\n".join([re.sub(r"<[^>]*>", "\n", markup), *spoken]))
