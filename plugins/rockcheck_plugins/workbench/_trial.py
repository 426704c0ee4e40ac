"""What may be tried for a section or a support class, and the audit with those values."""

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

import attrs
import numpy as np

import rockcheck
from rockcheck import Message, Section, pages
from rockcheck_plugins.workbench._checked import Checked
from rockcheck_plugins.workbench._tasks import Watch
from rockcheck_plugins.workbench._text import Refused, Value, as_written, shown

if TYPE_CHECKING:
    from rockcheck._audit.source import Source

_LAYERS = {"section": ("section",), "support": ("support", "case_support")}
# Weaker layers than a support class, which a value of its own would replace.
_UNDER_SUPPORT = ("defaults", "rock")
_LOOKED_AT = 10
_DIMENSIONS = (
    *("thickness", "length", "spacing", "diameter", "cover", "distance"),
    *("radius", "span", "height", "reserved_deformation"),
)


class Field(NamedTuple):
    """An input that may be tried. It `is_main` if a file gives it, and for this very subject."""

    name: str
    term: pages.Term
    value: float | str
    origin: str
    is_main: bool

    @property
    def now(self) -> str:
        return shown(self.value, self.term, digits=6)

    @property
    def can_be_sized(self) -> bool:
        """A designer chooses the sizes of things, and not the ground, a load or a modulus."""
        quantity = self.term.quantity
        is_support = quantity.subject is not None and quantity.subject.key == "support"
        is_designed = is_support or self.name.endswith(_DIMENSIONS)
        return self.value != "" and bool(self.term.unit) and is_designed and not quantity.of_ground


@attrs.frozen(slots=False, eq=False)
class Subject:
    """The section or support class for which values are tried."""

    checked: Checked
    kind: Literal["section", "support"]
    name: str

    @cached_property
    def members(self) -> list[str]:
        """Its sections, worst first."""
        if self.kind == "section":
            return [self.checked.line(self.checked.row_of(self.name)).id]
        members = self.checked.members(self.name)
        if not members:
            raise Refused(
                Message(
                    "workbench.no-support",
                    'No section has the support class "{name}". Choose one from the list.',
                    name=self.name,
                )
            )
        return members

    @cached_property
    def rows(self) -> list[int]:
        """Its rows of the audit. A case may give a section this class, or take it away."""
        rows: list[int] = np.flatnonzero(self.checked.rows[self.kind] == self.name).tolist()
        return rows

    @cached_property
    def example(self) -> Section:
        """The section and case that show its values best, as others may replace some of them."""
        checked = self.checked
        ids = dict.fromkeys(self.members[:_LOOKED_AT] + self.members[-_LOOKED_AT:])
        cases = [checked.audit.sections[row] for id in ids for row in checked.rows_of(id)]

        def merit(one: Section) -> tuple[int, int]:
            sources = (checked.audit.source(one.id, name, one.case) for name in one.inputs)
            own = sum(source.layer in _LAYERS[self.kind] for source in sources if source)
            # A case's factor lengthens the origin of each value that it scales.
            return own, -sum(map(len, one.origins.values()))

        return max(
            (c for c in cases if self.kind == "section" or c.support == self.name), key=merit
        )

    @cached_property
    def fields(self) -> list[Field]:
        fields = []
        for name in self.example.inputs:
            term, source = self.checked.terms[name], self.source(name)
            is_own = source is not None and source.layer in _LAYERS[self.kind]
            is_beaten = source is not None and not is_own and source.layer not in _UNDER_SUPPORT
            if self.kind == "support" and not is_own and (is_beaten or term.quantity.of_ground):
                continue
            if _can_be_typed(term):
                is_main = source is not None and (is_own or self.kind == "section")
                value = self.checked.as_saved(self.example, name)
                fields.append(Field(name, term, value, self.example.origins[name], is_main))
        return sorted(fields, key=self._place)

    def _place(self, field: Field) -> tuple[bool, bool]:
        """What a designer chooses comes first."""
        source = self.source(field.name)
        is_support = source is not None and source.layer in _LAYERS["support"]
        return field.term.quantity.of_ground, not is_support

    @cached_property
    def absent(self) -> dict[str, Field]:
        """The inputs that it has no value for, and may be given."""
        return {
            name: Field(name, term, "", "", is_main=True)
            for name, term in sorted(self.checked.terms.items())
            if term.is_input and name not in self.example.inputs and _can_be_typed(term)
        }

    def source(self, name: str) -> "Source | None":
        return self.checked.audit.source(self.example.id, name, self.example.case)

    def own_source(self, name: str) -> "Source | None":
        """Where the section or class itself states the input, if it does."""
        source = self.source(name)
        return source if source and source.layer in _LAYERS[self.kind] else None

    def replaced(self, name: str) -> list["Source"]:
        """Where its sections now take the input from, if a value of its own would win over that."""
        layers = (*_LAYERS[self.kind], *_UNDER_SUPPORT, "support")
        own = (one for one in self.checked.samples if one.support == self.name)
        sections = [self.example, *(own if self.kind == "support" else ())]
        sources = (self.checked.audit.source(one.id, name, one.case) for one in sections)
        return [one for one in sources if one and one.layer in layers]

    def values(self, typed: Mapping[str, str]) -> dict[str, Value]:
        """As a project would state them."""
        terms = self.checked.terms
        return {
            name: as_written(text, terms[name].quantity, terms[name].unit)
            if name in terms
            else text
            for name, text in typed.items()
        }

    def tried(self, values: Mapping[str, Value], watch: Watch) -> rockcheck.Audit:
        if not values:
            return self.checked.audit
        return rockcheck.check(self.checked.audit, trial={self.kind: {self.name: values}}, **watch)


def _can_be_typed(term: pages.Term) -> bool:
    return term.quantity.kind == "number" or bool(term.quantity.choices)
