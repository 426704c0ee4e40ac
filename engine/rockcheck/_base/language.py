"""Text for people. It keeps its template and parameters, and finds its language when rendered."""

import contextlib
import gettext
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextvars import ContextVar
from functools import partial
from typing import Any, Self

from rockcheck._base.catalogues import catalogues
from rockcheck._base.wrapping import is_wide

LANGUAGES = ("en", "zh")
_ENGLISH = gettext.NullTranslations()
_reader: ContextVar[gettext.NullTranslations | None] = ContextVar("reader", default=None)
# Full-width punctuation has its own room, so no space follows it.
_FULL_WIDTH_STOPS = tuple("。，、；：？！）”")
_PLACEHOLDER = re.compile(r"( ?)(\{(\w+)\})( ?)")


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

    def _translated(self, reader: gettext.NullTranslations) -> str:
        return _filled(reader.gettext(self.template), self.parameters)


class _Marked(Message):
    """A message that finds its translation in a way of its own, for which it has a `mark`."""

    mark: Any

    @classmethod
    def of(cls, mark: object, code: str, template: str, parameters: Mapping[str, Any]) -> Self:
        message = cls(code, template, **parameters)
        message.mark = mark
        return message

    def __reduce__(self) -> tuple[Any, ...]:
        return self.of, (self.mark, self.code, self.template, self.parameters)


class _InSense(_Marked):
    def _translated(self, reader: gettext.NullTranslations) -> str:
        return reader.pgettext(self.mark, self.template).format()


class _Own(_Marked):
    def _translated(self, reader: gettext.NullTranslations) -> str:
        return self.mark.get(language()) or self


class _Excerpt(_Marked):
    def _translated(self, reader: gettext.NullTranslations) -> str:
        cut, whole = self.mark
        return str(cut(translated(whole)))


class _Joined(_Marked):
    def _translated(self, reader: gettext.NullTranslations) -> str:
        separator = reader.pgettext("separator", self.mark)
        text, *others = map(translated, self.parameters.values())
        for part in others:
            is_spaced = separator == " " and text.endswith(_FULL_WIDTH_STOPS)
            text += part if is_spaced else separator + part
        return text.strip()


def label(template: str, /, **parameters: object) -> Message:
    """A heading or phrase on a page. No program looks for it, so it has no code."""
    return Message("", template, **parameters)


def declared(text: str) -> Message:
    """A title or description that a plugin or ruleset declares, and may have a translation for."""
    return text if isinstance(text, Message) else label(as_template(text))


def in_sense(sense: str, word: str) -> Message:
    """A word with several meanings, such as "cover", which is translated in this one."""
    return _InSense.of(sense, "", as_template(word), {})


def own_words(text: str, **translations: str) -> Message:
    """A user's text. No catalogue translates it, but they may give it in other languages."""
    return _Own.of(translations, "", as_template(text), {})


def joined(parts: Iterable[str], separator: str = " ") -> Message:
    """Sentences, or the items of a list, as one text. It has the first code among them."""
    named = {f"part{index}": part for index, part in enumerate(filter(None, parts))}
    code = next(filter(None, map(code_of, named.values())), "")
    return _Joined.of(separator, code, separator.join(f"{{{name}}}" for name in named), named)


def excerpt(text: str, cut: Callable[[str], str]) -> Message:
    """What `cut` leaves of a text. It cuts the translation, as a part of the English has none."""
    return _Excerpt.of((cut, text), "", as_template(cut(text)), {})


def as_template(text: str) -> str:
    return text.replace("{", "{{").replace("}", "}}")


def code_of(text: str) -> str:
    return text.code if isinstance(text, Message) else ""


def translated(text: str) -> str:
    """In the reader's language. A plain string is a user's own text, and stays as it is."""
    reader = _reader.get() or _ENGLISH
    if reader is _ENGLISH or not isinstance(text, Message) or not text:
        return text
    return text._translated(reader)


def translated_template(sense: str, template: str) -> str:
    """For a library that fills in its own parameters."""
    return (_reader.get() or _ENGLISH).pgettext(sense, template)


def _filled(template: str, parameters: Mapping[str, Any]) -> str:
    """Chinese has a space beside a number, a Latin word or a user's name, and none elsewhere."""
    words = {name: translated(one) for name, one in parameters.items() if isinstance(one, Message)}

    def spaced(field: re.Match[str]) -> str:
        before, placeholder, name, after = field.groups()
        value = words.get(name, "")
        if is_wide(value[:1]) and is_wide(template[: field.start()][-1:]):
            before = ""
        if is_wide(value[-1:]) and is_wide(template[field.end() :][:1]):
            after = ""
        return before + placeholder + ("" if value.endswith(_FULL_WIDTH_STOPS) else after)

    return _PLACEHOLDER.sub(spaced, template).format_map({**parameters, **words}).strip()


def language() -> str:
    """The reader's, as in `LANGUAGES`."""
    return language_tag().partition("-")[0]


def language_tag() -> str:
    """With its region, from which a browser knows which forms of the letters to use."""
    return (_reader.get() or _ENGLISH).info().get("language", "en").replace("_", "-")


def language_is_chosen() -> bool:
    """If not, a project's own language applies."""
    return _reader.get() is not None


def in_language(
    code: str | None, otherwise: str | None = None
) -> contextlib.AbstractContextManager[None]:
    """Texts are rendered in this language within the block.

    None keeps a language that was chosen before. If none was, it takes the one `otherwise`.
    """
    if code is None and not language_is_chosen():
        code = otherwise
    return contextlib.nullcontext() if code is None else reading(_reader_of(code))


def choose_language(code: str) -> None:
    """For the rest of this context, such as one run of the command line."""
    _reader.set(_reader_of(code))


def _reader_of(code: str) -> gettext.NullTranslations:
    if code not in LANGUAGES:
        raise ValueError(f"language must be one of {', '.join(LANGUAGES)}, not {code!r}")
    return _ENGLISH if code == "en" else catalogues(code)


@contextlib.contextmanager
def reading(translations: gettext.NullTranslations) -> Iterator[None]:
    token = _reader.set(translations)
    try:
        yield
    finally:
        _reader.reset(token)
