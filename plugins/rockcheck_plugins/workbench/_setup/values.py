"""The values that the project file gives: to every section, or to a rock or a support class."""

from collections.abc import Collection, Iterable, Mapping
from functools import cached_property
from typing import NamedTuple

from rockcheck import Section, pages
from rockcheck_plugins.workbench._checked import Checked
from rockcheck_plugins.workbench._document import Document, Key
from rockcheck_plugins.workbench._setup.controls import Control, as_typed, options_of
from rockcheck_plugins.workbench._text import label, shown

KINDS = ("rock", "support")
# From the weakest. A design case is meant to replace a value, so it is not said to win.
_LAYERS = ("defaults", "rock", "support", "section")

_READY = {"circle": label("Circle"), "ellipse": label("Ellipse"), "d-shape": label("D-shape")}


class Cell(NamedTuple):
    control: Control
    is_lacking: bool


class Grid(NamedTuple):
    """For each input, a cell for every section and then one for each of the `classes`."""

    kind: str
    classes: list[str]
    rows: dict[str, list[Cell]]


class Values:
    """`checked` is the last good audit, if there has been one."""

    def __init__(
        self, document: Document, terms: Mapping[str, pages.Term], checked: Checked | None
    ) -> None:
        self._document, self._checked = document, checked
        self.terms = {name: one for name, one in terms.items() if one.is_input}

    def grid(self, kind: str, inputs: Iterable[str]) -> Grid:
        classes = list(self._members[kind])
        holders: list[Key] = [("defaults",), *((kind, name) for name in classes)]
        rows = {name: [self._cell((*one, name)) for one in holders] for name in inputs}
        return Grid(kind, classes, rows)

    def grids(self, wanted: Collection[str]) -> list[Grid]:
        """Of what is `wanted`, and of all that the file gives already."""
        tables = {kind: self._document.tables_under(kind).values() for kind in KINDS}
        stated = {kind: {name for one in tables[kind] for name in one} for kind in KINDS}
        loose = {*wanted, *self._document.table(("defaults",))}.difference(*stated.values())
        for name in loose & set(self.terms):
            stated[self.kind_of(name)].add(name)
        grids = (self.grid(kind, (n for n in self.terms if n in stated[kind])) for kind in KINDS)
        return [one for one in grids if one.rows]

    def kind_of(self, name: str) -> str:
        return "rock" if self.terms[name].quantity.of_ground else "support"

    def control(self, key: Key) -> Control:
        name = str(key[-1])
        term, value = self.terms[name], self._document.get(key)
        holder = label("Every section") if key[0] == "defaults" else key[1]
        title = label("{input}, {holder}", input=term.title, holder=holder)
        options = options_of(term.quantity)
        if term.quantity.table:
            own = [*term.quantity.table.ready, *self._document.tables_under(name)]
            names = dict.fromkeys([*own, *dict(options)])
            options = [(one, _READY.get(one, one)) for one in names]
        control = Control(key, title, _in_its_unit(value, term), options, term.printed_unit)
        if isinstance(value, Mapping):
            note = label("It has a scatter, which one number would lose. Edit it in the file.")
            return control._replace(is_fixed=True, note=note)
        return self._beside_the_tables(control, name)

    def _cell(self, key: Key) -> Cell:
        control, name = self.control(key), key[-1]
        asks = self._checked.asks if self._checked else ()
        asking = {id for ask in asks if name in ask.inputs[:1] for id in ask.sections}
        is_lacking = not control.text and any(one.id in asking for one in self._sections(key))
        return Cell(control, is_lacking)

    def _beside_the_tables(self, control: Control, name: str) -> Control:
        """Shows what a class's own table gives, and says where a value is beaten by another."""
        layer = str(control.key[0])
        for section in self._sections(control.key):
            assert self._checked is not None
            source = self._checked.audit.source(section.id, name, section.case)
            if source is None or source.layer not in _LAYERS:
                continue
            where = {"file": source.file.name, "place": source.place}
            if source.layer == layer and source.key is None and not control.text:
                text = shown(self._checked.as_saved(section, name), self.terms[name], digits=6)
                note = label("{file}, {place}", **where)
                return control._replace(text=text, is_fixed=True, note=note)
            if control.text and _LAYERS.index(source.layer) > _LAYERS.index(layer):
                note = label(
                    "Not used for {section}: its own value in {file}, {place}, wins.",
                    section=section.id,
                    **where,
                )
                return control._replace(note=note)
        return control

    def _sections(self, key: Key) -> list[Section]:
        if key[0] == "defaults":
            return self._checked.samples if self._checked else []
        return self._members[str(key[0])].get(str(key[1]), [])

    @cached_property
    def _members(self) -> dict[str, dict[str, list[Section]]]:
        names = self._document.tables_under
        members = {kind: {name: list[Section]() for name in names(kind)} for kind in KINDS}
        for section in self._sections(("defaults",)):
            for kind in KINDS:
                if name := getattr(section, kind):
                    members[kind].setdefault(name, []).append(section)
        return {kind: dict(sorted(found.items())) for kind, found in members.items()}


def _in_its_unit(value: object, term: pages.Term) -> str:
    """A bare number in the field is in the unit beside it, which need not be the file's."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return as_typed(float(value * term.scale))
    return as_typed(value).removesuffix(f" {term.unit}")
