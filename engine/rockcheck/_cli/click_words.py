"""Click's own words in the reader's language.

Click asks gettext, which takes its language from the environment and wants a compiled catalogue.
So for the length of a command it asks here.
"""

import contextlib
from collections.abc import Iterator

from click import core, exceptions, formatting, parser, types

from rockcheck._base.language import translated_template

# The extractor reads this list. A text that another release of click words anew stays English.
CLICK_WORDS = (
    "Usage:",
    "Options",
    "Show this message and exit.",
    "Show the version and exit.",
    "default: {default}",
    "required",
    "Error: {message}",
    "Try '{command} {option}' for help.",
    "Missing command.",
    "Missing argument",
    "Missing option",
    "Choose from:\n\t{choices}",
    "No such command {name!r}.",
    "No such option {name!r}.",
    "No such option: {name}",
    "Did you mean {possibility}?",
    "(Did you mean one of: {possibilities}?)",
    "(Possible options: {possibilities})",
    "Got unexpected extra argument ({args})",
    "Got unexpected extra arguments ({args})",
    "Option {name!r} does not take a value.",
    "Option {name!r} requires an argument.",
    "Invalid value: {message}",
    "Invalid value for {param_hint}: {message}",
    "{value!r} is not {choice}.",
    "{value!r} is not one of {choices}.",
    "{value!r} is not a valid {number_type}.",
    "{value} is not in the range {range}.",
    "{name} {filename!r} is not readable.",
)
# Click keeps this one for good, in whatever language first asked. `help.py` translates it.
_KEPT = "Show this message and exit."


@contextlib.contextmanager
def click_in_readers_language() -> Iterator[None]:
    ours = {"_": _gettext, "ngettext": _ngettext}
    modules = [vars(module) for module in (core, exceptions, formatting, parser, types)]
    theirs = [(names, name, names[name]) for names in modules for name in ours if name in names]
    for names, name, _ in theirs:
        names[name] = ours[name]
    try:
        yield
    finally:
        for names, name, function in theirs:
            names[name] = function


def click_word(english: str) -> str:
    return translated_template("click", english)


def _gettext(english: str) -> str:
    return english if english == _KEPT else click_word(english)


def _ngettext(one: str, several: str, count: int) -> str:
    return click_word(one if count == 1 else several)
