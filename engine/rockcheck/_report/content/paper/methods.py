"""The codes and the software, and each method once, with its equations in symbols."""

import re
from collections.abc import Iterator, Sequence

import attrs

from rockcheck._audit.overview import Overview
from rockcheck._audit.record import provenance
from rockcheck._base.language import Message, declared, excerpt, joined, label
from rockcheck._report.content.calculation import cited_once
from rockcheck._report.content.paper.support_types import Worked
from rockcheck._report.content.phrases import UNCONFIRMED
from rockcheck._report.page import Block, Chapter, Equations, Notes, Paragraph
from rockcheck._working.equations import Equation, in_symbols, with_numbers

DERIVED = ""  # in place of the name of a model


class Methods:
    """Only the equations that some calculation of the report uses, each under a number."""

    def __init__(self, overview: Overview, worked: Sequence[Worked], chapter: str) -> None:
        self._overview, self._chapter = overview, chapter
        self.read = {line.name for one in worked for line in one.sheet.inputs if line.is_read}
        used: dict[str, list[tuple[str, Equation]]] = {DERIVED: []}
        used |= {run.entry.name: [] for run in overview.judgement.runs}
        for one in worked:
            _merge(used[DERIVED], one.sheet.derived)
            for model in one.sheet.models:
                _merge(used[model.name], model.equations)
        self._used = used
        every = ((name, text) for name, equations in used.items() for text, _ in equations)
        self._numbers = {key: f"({chapter}.{n})" for n, key in enumerate(every, start=1)}

    def applied(self, model: str, equations: Sequence[Equation]) -> list[Equation]:
        """With the numbers of one section, and the number of its equation for a source."""
        found = []
        for one in equations:
            if general := in_symbols(one):
                number, mark = self._numbers[model, general.text()[0]], one.source.endswith("*")
                one = attrs.evolve(with_numbers(one), source=number + "*" * mark)
            found.append(one)
        return found

    def chapters(self) -> list[Chapter]:
        parts: list[tuple[str, Sequence[Block]]] = [(label("Codes and software"), self._codes())]
        if self._used[DERIVED]:
            parts.append((label("Derived values"), self._equations(DERIVED)))
        for run in self._overview.judgement.runs:
            name, models = run.entry.name, [model for model, _ in run.variants]
            doubted = not (
                self._overview.project.confirms(name) or all(x.confirmed for x in models)
            )
            sources = dict.fromkeys(map(declared, [x.source for x in models] or [run.entry.source]))
            source = joined([joined(sources, "; "), "*" * doubted], "")
            said = [*dict.fromkeys(declared(model.description) for model in models)]
            text = joined([*said, label("Source: {source}", source=source)])
            parts.append((declared(run.entry.title), [Paragraph(text), *self._equations(name)]))
        return [
            Chapter("method", title, blocks, number=f"{self._chapter}.{n}")
            for n, (title, blocks) in enumerate(parts, start=1)
        ]

    def _equations(self, model: str) -> list[Block]:
        numbered = [
            attrs.evolve(one, title=joined([self._numbers[model, text], one.title]))
            for text, one in self._used[model]
        ]
        return [Equations("", cited_once(numbered))]

    def _codes(self) -> list[Block]:
        overview = self._overview
        software = Message(
            "report.software",
            "The calculations were made with rockcheck {version}. The last appendix identifies "
            "each file that it read.",
            version=provenance(overview)["engine"],
        )
        return [
            Notes("", [(text, "") for text in self._standards()], key="codes"),
            Paragraph(software),
            Paragraph(UNCONFIRMED),
        ]

    def _standards(self) -> Iterator[str]:
        overview = self._overview
        bases = [declared(one.title or one.id) for one in overview.project.bases.values()]
        rules = [declared(x.title or x.id) for x, _ in overview.judgement.resolved.rulesets]
        for title, names in (
            (label("Codes"), _codes(overview)),
            (label("Design basis"), bases),
            (label("Sets of rules"), rules),
        ):
            if names:
                yield label("{name}: {value}.", name=title, value=joined(names, "; "))


def codes_named(overview: Overview) -> str:
    """The design bases, whose titles name their codes in full, or else the codes of the rules."""
    bases = [declared(one.title or one.id) for one in overview.project.bases.values()]
    codes = [code for code in _codes(overview) if not any(code in title for title in bases)]
    return joined(
        label("{name}: {value}.", name=title, value=joined(names, "; "))
        for title, names in ((label("Design basis"), bases), (label("Codes"), codes))
        if names
    )


def _codes(overview: Overview) -> list[str]:
    coded = (one.rule.source for one in overview.tallies if one.rule.basis == "code")
    return list(dict.fromkeys(excerpt(declared(source), _document) for source in coded))


def _document(source: str) -> str:
    """Without its clause."""
    return re.split(r"[,:;，：；]|\s*[(（第表]", source)[0]


def _merge(known: list[tuple[str, Equation]], equations: Sequence[Equation]) -> None:
    """Adds those that are new, each after the one that it follows in this calculation."""
    position = len(known)
    for general in filter(None, map(in_symbols, equations)):
        [text], texts = general.text(), [text for text, _ in known]
        if text in texts:
            position = texts.index(text) + 1
        else:
            known.insert(position, (text, general))
            position += 1
