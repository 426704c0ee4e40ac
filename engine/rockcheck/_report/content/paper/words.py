"""The names that a project file uses, put into words for a reader who has never seen one."""

import re
from typing import Any

import attrs

from rockcheck._audit.overview import Overview
from rockcheck._base.language import Message, declared, excerpt, joined, label, translated
from rockcheck._report.page import Cell, Chapter, Equations, Notes, Paragraph, Table
from rockcheck._working.formulas import name_of, title_of

_KEY = re.compile(r"[A-Za-z][A-Za-z0-9-]*(?:[_/][A-Za-z0-9][A-Za-z0-9-]*)+")
_SENTENCE_ENDS = re.compile(r"(?<=[.?] )(?=[A-Z])|(?<=[。？])")
_NAMES_A_TABLE = re.compile(r"\[\[\w+\]\]|\[defaults\]")
# By the code of a message, its parameters that list inputs or models.
_LISTS_OF_NAMES = {"input.unused-in-project": ["names"], "basis.model-chosen": ["model", "models"]}


class Words:
    """A user's own text stays as it is, unless it is nothing but the id of a rule."""

    def __init__(self, overview: Overview) -> None:
        project, judgement = overview.project, overview.judgement
        quantities = {**project.catalog.results, **project.inputs}
        self._names = {name: name_of(name, one) for name, one in quantities.items()}
        rules = [rule for ruleset in project.rulesets.values() for rule in ruleset.rules]
        rules += [one.rule for one in judgement.outcomes]
        required = [one.requirement for one in judgement.requirements]
        self._titles = {one.id: declared(one.title) for one in rules}
        self._titles |= {one.id: declared(one.title) for one in required}
        self._titles |= {
            name: declared(one.title) for name, one in project.catalog.models.items() if "_" in name
        }
        self._models, self._inputs = project.catalog.models, project.inputs
        # A section, a rock or a case may have a name that looks like a key.
        self._own = {*project.schedule.index, *project.rocks, *project.supports, *project.cases}

    def chapter(self, chapter: Chapter) -> Chapter:
        blocks, parts = map(self._block, chapter.blocks), map(self.chapter, chapter.parts)
        return attrs.evolve(chapter, blocks=list(blocks), parts=list(parts))

    def text(self, text: str) -> str:
        if text in self._titles and "/" in text:
            return self._titles[text]
        if isinstance(text, Message) and text.code in _LISTS_OF_NAMES:
            text = self._with_titles(text)
        if isinstance(text, Message) and (_KEY.search(text) or _NAMES_A_TABLE.search(text)):
            return excerpt(text, self._in_words)
        return text

    def _with_titles(self, text: Message) -> Message:
        """A name of one word, such as cohesion, does not look like a key."""
        parameters = dict(text.parameters)
        for key in _LISTS_OF_NAMES[text.code]:
            names = str(parameters[key]).split(", ")
            parameters[key] = joined(map(self._title, names), ", ")
        return Message(text.code, text.template, **parameters)

    def _title(self, name: str) -> str:
        if name in self._models:
            return label("“{title}”", title=declared(self._models[name].title))
        quantity = self._inputs.get(name)
        if quantity is None:
            return name
        if not quantity.label:
            return label("“{title}”", title=title_of(name, quantity))
        return excerpt(self._names[name], _in_a_sentence)

    def _block(self, block: Any) -> Any:
        match block:
            case Table() if block.key not in ("file", "ruleset", "plugin", "unconfirmed"):
                rows = [[self._cell(cell) for cell in row] for row in block.rows]
                return attrs.evolve(block, rows=rows, note=self.text(block.note))
            case Notes():
                entries = [(self.text(text), self.text(at)) for text, at in block.entries]
                return attrs.evolve(block, entries=entries)
            case Paragraph():
                return attrs.evolve(block, text=self.text(block.text))
            case Equations():
                return attrs.evolve(block, note=self.text(block.note))
        return block

    def _cell(self, cell: Cell) -> Cell:
        note = "" if cell.note in self._titles else self.text(cell.note)
        text, outcome = self.text(cell.text), self.text(cell.outcome)
        if cell.formulas:  # what a design case changes
            text = joined((excerpt(one, self._in_words) for one in cell.formulas), "; ")
        return attrs.evolve(cell, formulas=(), text=text, outcome=outcome, note=note)

    def _in_words(self, text: str) -> str:
        """Without the sentences that say what to type."""
        first, *others = _SENTENCE_ENDS.split(text)
        text = first + "".join(one for one in others if not _NAMES_A_TABLE.search(one))
        return _KEY.sub(self._word, text).strip()

    def _word(self, found: re.Match[str]) -> str:
        key = found[0]
        if key in self._own:
            return key
        if key in self._titles:
            return translated(label("“{title}”", title=self._titles[key]))
        name = translated(self._names.get(key, key))
        starts_sentence = found.string[: found.start()][-2:] in ("", ". ")
        return _in_a_sentence(name) if key in self._names and not starts_sentence else name


def _in_a_sentence(name: str) -> str:
    """An abbreviation keeps its capitals."""
    return name[0].lower() + name[1:] if name[1:2].islower() else name
