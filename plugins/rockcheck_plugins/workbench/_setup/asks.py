"""What an audit still asks for, in its own words, with the inputs that would answer it."""

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

import attrs

from rockcheck import Message, Section

if TYPE_CHECKING:
    from rockcheck_plugins.workbench._checked import Checked

_JOINED = re.compile(r"\{part\d+\}( \{part\d+\})*")
# A key such as water_head, or one that is set, as in "drained = true". Plain "depth" is a word.
_KEY = re.compile(r"\b[a-z]\w*(?:_\w+|(?= =))")
_WORD = re.compile(r"(?<![\w/-])[a-z]+(?![\w/-])")
# The first only passes on what another model lacks. The second has a form for each requirement.
_ANSWERED_OTHERWISE = ("chain.source-incomplete", "requirement.beyond-rockcheck")


@attrs.define(eq=False)
class Ask:
    """It is for the first of `inputs`, and the others may do instead.

    `messages` are alike, and may differ in their numbers.
    """

    inputs: tuple[str, ...]
    messages: dict[str, None] = attrs.field(factory=dict)
    sections: dict[str, None] = attrs.field(factory=dict)

    @property
    def is_about_a_table(self) -> bool:
        return self._has_code("table.")

    @property
    def may_be_decided(self) -> bool:
        """Whether a waiver, an exclusion or another document may settle it."""
        return self._has_code("requirement.") or self._names("[[exclusion]]", "[[waiver]]")

    @property
    def is_about_the_basis(self) -> bool:
        return self._names("rulesets", "models:", "must_cover", "design_basis")

    def _has_code(self, start: str) -> bool:
        return any(getattr(one, "code", "").startswith(start) for one in self.messages)

    def _names(self, *keys: str) -> bool:
        return any(key in one for one in self.messages for key in keys)


def asks_of(checked: "Checked", only: Section | None = None) -> list[Ask]:
    """The inputs that the project lacks, or `only` one section; then all else that it waits for."""
    found: dict[object, Ask] = {}

    def add(message: str, inputs: tuple[str, ...], ids: Iterable[str]) -> None:
        code = getattr(message, "code", "") or message
        ask = found.setdefault(frozenset(inputs) or code, Ask(inputs))
        ask.messages[message] = None
        ask.sections |= dict.fromkeys(ids)

    of_the_project = checked.audit.record["problems"]
    for one in checked.audit.asks:
        if only is None or only.id in one.sections:
            section = only or checked.audit.section(one.sections[0])
            others = _lacking(_keys_in(one.question), checked, section)
            add(one.question, tuple(dict.fromkeys((one.name, *others))), one.sections)
    for section in [only] if only else checked.samples:
        undecided = (one.message for one in section.checks if one.status in ("incomplete", "error"))
        for message in _sentences((*section.problems, *undecided)):
            if not _is_answered_otherwise(message) and message not in of_the_project:
                # With no key in it, a word will do: "a d-shape needs its span and height".
                inputs = _lacking(_keys_in(message), checked, section)
                add(
                    message,
                    inputs or _lacking(_WORD.findall(message), checked, section),
                    [section.id],
                )
    for message in of_the_project:
        add(message, (), ())
    return sorted(found.values(), key=lambda ask: not ask.inputs)


def _is_answered_otherwise(message: object) -> bool:
    """`Audit.asks` has the inputs of each message that `asks` for some."""
    return isinstance(message, Message) and (
        message.code in _ANSWERED_OTHERWISE
        or bool(message.parameters.get("asks"))
        or any(map(_is_answered_otherwise, message.parameters.values()))
    )


def _sentences(messages: Iterable[str]) -> Iterator[str]:
    for one in dict.fromkeys(messages):
        if isinstance(one, Message) and _JOINED.fullmatch(one.template):
            yield from _sentences(one.parameters.values())
        elif one:
            yield one


def _lacking(names: Iterable[str], checked: "Checked", section: Section) -> tuple[str, ...]:
    """Those of the names that are inputs, and that the section neither gives nor derives."""
    audit, terms = checked.audit, checked.terms
    derived = section.inputs.keys() & audit.record["derivations"].keys()
    named = (name for name in dict.fromkeys(names) if name not in derived)
    inputs = (name for name in named if name in terms and terms[name].is_input)
    return tuple(name for name in inputs if not audit.source(section.id, name, section.case))


def _keys_in(message: object) -> Iterator[str]:
    if isinstance(message, Message):
        for part in message.parameters.values():
            yield from _keys_in(part)
        yield from _KEY.findall(message)
    elif isinstance(message, str):
        yield message
