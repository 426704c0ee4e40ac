"""Text for people. It keeps its template and parameters, and finds its language when rendered."""

import contextlib
import gettext
from collections.abc import Iterable, Iterator, Mapping
from contextvars import ContextVar
from functools import partial
from pathlib import Path
from typing import Any, Self

LANGUAGES = ("en", "zh")
_ENGLISH = gettext.NullTranslations()
_reader: ContextVar[gettext.NullTranslations] = ContextVar("reader", default=_ENGLISH)


class Message(str):
    """Whole sentences with a stable `code`, and a `template` that names its `parameters`.

    As a string it is the English text, which JSON and programs get. To splice it into another
    string loses the rest, so pass it as a parameter of another message.
    """

    code: str
    template: str
    parameters: Mapping[str, Any]

    def __new__(cls, code: str, template: str, /, **parameters: object) -> Self:
        message = super().__new__(cls, template.format_map(parameters).strip())
        message.code, message.template, message.parameters = code, template, parameters
        return message

    def __str__(self) -> str:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(Message, self.code, self.template, **self.parameters), ()


def label(template: str, /, **parameters: object) -> Message:
    """A heading or phrase on a page. No program looks for it, so it has no code."""
    return Message("", template, **parameters)


def declared(text: str) -> Message:
    """A title or description that a plugin or ruleset declares, and may have a translation for."""
    return text if isinstance(text, Message) else label(text.replace("{", "{{").replace("}", "}}"))


def joined(parts: Iterable[str], separator: str = " ") -> Message:
    """Sentences, or the items of a list, as one text. It has the first code among them."""
    named = {f"part{index}": part for index, part in enumerate(filter(None, parts))}
    code = next(filter(None, map(code_of, named.values())), "")
    return Message(code, separator.join(f"{{{name}}}" for name in named), **named)


def code_of(text: str) -> str:
    return text.code if isinstance(text, Message) else ""


def translated(text: str) -> str:
    """In the reader's language. A plain string is a user's own text, and stays as it is."""
    translations = _reader.get()
    if translations is _ENGLISH or not isinstance(text, Message) or not text:
        return text
    parameters = {
        name: translated(value) if isinstance(value, str) else value
        for name, value in text.parameters.items()
    }
    return translations.gettext(text.template).format_map(parameters).strip()


def language() -> str:
    """The reader's, as its catalogue names it."""
    return _reader.get().info().get("language", "en").replace("_", "-")


def in_language(code: str | None) -> contextlib.AbstractContextManager[None]:
    """Texts are rendered in this language within the block. None leaves it as it is."""
    if code is None:
        return contextlib.nullcontext()
    if code not in LANGUAGES:
        raise ValueError(f"language must be one of {', '.join(LANGUAGES)}, not {code!r}")
    if code == "en":
        return reading(_ENGLISH)
    folder = Path(__file__).parent.with_name("locale")
    return reading(gettext.translation("rockcheck", folder, [code], fallback=True))


@contextlib.contextmanager
def reading(translations: gettext.NullTranslations) -> Iterator[None]:
    token = _reader.set(translations)
    try:
        yield
    finally:
        _reader.reset(token)
