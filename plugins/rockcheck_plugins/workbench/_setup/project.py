"""The project as Set-up shows it, and the edit that each of its fields stands for."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import attrs

from rockcheck import pages
from rockcheck_plugins.workbench._bench import Bench
from rockcheck_plugins.workbench._checked import Checked
from rockcheck_plugins.workbench._document import Document, Key
from rockcheck_plugins.workbench._editing import Edits
from rockcheck_plugins.workbench._follow import Fault
from rockcheck_plugins.workbench._setup.controls import (
    NOT_A_CHOICE,
    Control,
    as_typed,
    listed,
    titled,
)
from rockcheck_plugins.workbench._setup.named import NamedForm
from rockcheck_plugins.workbench._setup.tables import SETTINGS, Tables
from rockcheck_plugins.workbench._setup.values import KINDS, Values
from rockcheck_plugins.workbench._text import Refused, as_written, declared, label

_HEADING = {
    "name": label("Name of the project"),
    "revision": label("Revision"),
    "client": label("Client"),
    "document_number": label("Document number"),
    "prepared_by": label("Prepared by"),
    "checked_by": label("Checked by"),
    "approved_by": label("Approved by"),
    "extent": label("Chainages that must be covered"),
    "description": label("Description"),
}
_LISTS = {
    "rulesets": label("Rulesets"),
    "models": label("Models"),
    "must_cover": label("Hazards that must be checked"),
}
_BASIS: Key = ("defaults", "design_basis")


@attrs.frozen(slots=False, eq=False)
class Project:
    """`checked` is the last good audit, which may be of an earlier `document`."""

    bench: Bench
    document: Document
    checked: Checked | None

    @cached_property
    def terms(self) -> Mapping[str, pages.Term]:
        return self.bench.offered.terms | (self.checked.terms if self.checked else {})

    @cached_property
    def values(self) -> Values:
        return Values(self.document, self.terms, self.checked)

    @cached_property
    def tables(self) -> Tables:
        with_rows = {name: self.titles[name] for name, one in self.named.items() if one.table.rows}
        return Tables(self.document, self.bench.folder, self.bench.plugins, with_rows)

    @cached_property
    def titles(self) -> dict[str, str]:
        """Of all that a column may be."""
        return {
            "id": label("Section"),
            "chainage": label("Chainage"),
            "chainage_end": label("End of the stretch"),
            "rock": label("Rock"),
            "support": label("Support class"),
            **{name: one.title for name, one in self.values.terms.items()},
        }

    @cached_property
    def named(self) -> dict[str, NamedForm]:
        """The shape first, since every tunnel has one."""
        terms = sorted(self.values.terms.items(), key=lambda one: (one[0] != "shape", one[0]))
        return {
            name: NamedForm(name, one.quantity.table, self.bench.folder, self.bench.offered)
            for name, one in terms
            if one.quantity.table
        }

    def contents(self, kind: str) -> dict[str, Mapping[str, Any]]:
        """The named tables of a kind, each as it is being typed or else as it is saved."""
        drafts = {name: one for (own, name), one in self.bench.drafts.items() if own == kind}
        return {**self.document.tables_under(kind), **drafts}

    @property
    def heading(self) -> list[Control]:
        keys = {("project", name): title for name, title in _HEADING.items()}
        return [Control(key, one, as_typed(self.document.get(key))) for key, one in keys.items()]

    @property
    def basis(self) -> Control:
        bases, chosen = self.bench.offered.bases, as_typed(self.document.get(_BASIS))
        return Control(_BASIS, label("Design basis"), chosen, titled(bases, bases))

    @property
    def lists(self) -> dict[str, list[Control]]:
        """Under its title, a box to tick for all that each list of [defaults] has or may have."""
        return {
            title: [
                Control(("defaults", kind, name), text, "on" if name in self._listed(kind) else "")
                for name, text in self._boxes(kind)
            ]
            for kind, title in _LISTS.items()
        }

    def remedies(self, fault: Fault) -> tuple[list[Control], list[Control]]:
        """For a refusal: the values to correct, and the settings that it advises."""
        holders: list[Key] = [("defaults",)]
        holders += [(kind, name) for kind in KINDS for name in self.document.tables_under(kind)]
        keys = [(*one, name) for one in holders for name in self.document.table(one)]
        places = fault.place.split(", ")
        wrong = [k for k in keys if ".".join(map(str, k)) in places and k[-1] in self.values.terms]
        controls = list(map(self.values.control, wrong))
        controls += [self.basis] if "defaults.design_basis" in places else []
        controls += [one for one in self.heading if f"project.{one.key[1]}" in places]
        return controls, list(self.tables.advised(*fault))

    def edits(self, key: Key, text: str, mark: str) -> tuple[str, Edits]:
        """The title and the edits for a field. Only these keys are taken: none names a file."""
        match key:
            case ("project", str(name)) if name in _HEADING:
                return _HEADING[name], {key: (listed(text) if name == "extent" else text) or None}
            case ("defaults", "design_basis") if not text or text in self.bench.offered.bases:
                return self.basis.title, {key: text or None}
            case ("defaults", str(kind), str(name)) if name in self._may_list(kind):
                others = [one for one in self._listed(kind) if one != name]
                return _LISTS[kind], {key[:2]: ([*others, name] if text else others) or None}
            case ("rock" | "support", str(name)):
                return name, {key: self.document.get(key, {})}
            case ("defaults", str(name)) | ("rock" | "support", str(), str(name)):
                if name in self.values.terms and not (control := self.values.control(key)).is_fixed:
                    term = self.terms[name]
                    value = as_written(text, term.quantity, term.unit) if text else None
                    return control.title, {key: value}
            case (str(), int(), "columns" | "units" as part, str(header)):
                change = self.tables.with_meaning if part == "columns" else self.tables.with_unit
                return header, change(self.tables.at(key[:2], mark), header, text)
            case (str(), int(), str(setting)) if setting in SETTINGS:
                sheet = self.tables.at(key[:2], mark)
                return SETTINGS[setting].title, self.tables.with_setting(sheet, setting, text)
        raise Refused(NOT_A_CHOICE)

    def _listed(self, kind: str) -> list[str]:
        found = self.document.get(("defaults", kind), [])
        return list(map(str, found)) if isinstance(found, list) else [str(found)]

    def _may_list(self, kind: str) -> dict[str, str]:
        if kind not in _LISTS:
            return {}
        offered = getattr(self.bench.offered, "hazards" if kind == "must_cover" else kind)
        return {**dict.fromkeys(self._listed(kind), ""), **offered}

    def _boxes(self, kind: str) -> list[tuple[str, str]]:
        """A hazard's key is a plain word, which its description says better."""
        titles = self._may_list(kind)
        if kind == "must_cover":
            return [(name, declared(title or name)) for name, title in titles.items()]
        return titled(titles, titles)
