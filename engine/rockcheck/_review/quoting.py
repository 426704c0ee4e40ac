"""A JSON report's texts are English. To quote one in another language, its template is found."""

import re
from functools import lru_cache
from string import Formatter

import attrs

from rockcheck._base.catalogues import catalogues
from rockcheck._base.language import Message, joined, label, language

# A shorter template, such as "{first} and {last}", would also fit what a user wrote.
_LEAST_LETTERS = 16
_LONGEST_TEXT = 1000
_OWNER = re.compile(r"([\w/.-]+): (.*)")


def recognised(text: str) -> str:
    """The same text, as a message where a catalogue has its template. Numbers stay as written."""
    code = language()
    if code == "en" or type(text) is not str or len(text) > _LONGEST_TEXT:
        return text
    return _recognised(text, catalogues(code).templates())


@attrs.frozen
class _Written:
    """A number that has been formatted already."""

    text: str

    def __format__(self, form: str) -> str:
        return self.text


@lru_cache(maxsize=4096)
def _recognised(text: str, templates: frozenset[str]) -> str:
    if message := _filled_in(text, templates):
        return message
    if owned := _OWNER.fullmatch(text):
        return joined([owned[1], _recognised(owned[2], templates)], ": ")
    for stop in re.finditer(r"\. ", text):
        if first := _filled_in(text[: stop.start() + 1], templates):
            return joined([first, _recognised(text[stop.end() :], templates)])
    return text


def _filled_in(text: str, templates: frozenset[str]) -> Message | None:
    for template, words in _longest_first(templates):
        parameters = all(one in text for one in words) and _parameters(template, text)
        if isinstance(parameters, dict):
            known = {
                name: _recognised(value, templates) if isinstance(value, str) else value
                for name, value in parameters.items()
            }
            return label(template, **known)
    return None


@lru_cache(maxsize=2)
def _longest_first(templates: frozenset[str]) -> list[tuple[str, list[str]]]:
    """Each template, with the words between its parameters."""
    found = [(one, [part[0].strip() for part in Formatter().parse(one)]) for one in templates]
    found.sort(key=lambda pair: (-len("".join(pair[1])), pair[0]))
    return [(one, words) for one, words in found if len("".join(words)) >= _LEAST_LETTERS]


def _parameters(template: str, text: str) -> dict[str, str | _Written] | None:
    """Those that make the template give exactly this text."""
    parameters: dict[str, str | _Written] = {}
    parts, rest = list(Formatter().parse(template)), text
    for (words, name, form, _), (following, *_) in zip(parts, [*parts[1:], ("",)], strict=True):
        rest = rest.removeprefix(words)
        if name is not None:
            value = rest.partition(following)[0] if following else rest
            rest = rest[len(value) :]
            parameters[name] = _Written(value) if form else value
    return parameters if label(template, **parameters) == text else None
