"""The codes and the software, and each method once, with its equations in symbols."""

from collections.abc import Iterator, Sequence

import attrs

from rockcheck._audit.overview import Overview
from rockcheck._audit.record import provenance
from rockcheck._base.language import Message, declared, joined, label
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
        used: dict[str, list[Equation]] = {DERIVED: []}
        used |= {run.entry.name: [] for run in overview.judgement.runs}
        for one in worked:
            _merge(used[DERIVED], one.sheet.derived)
            for model in (model for model in one.sheet.models if model.name in one.models):
                _merge(used[model.name], model.equations)
        self._used = used
        every = (_key(name, one) for name, equations in used.items() for one in equations)
        self._numbers = {key: f"({chapter}.{n})" for n, key in enumerate(every, start=1)}

    def applied(self, model: str, equations: Sequence[Equation]) -> list[Equation]:
        """With the numbers of one section, and the number of its equation for a source."""
        return [
            attrs.evolve(with_numbers(one), source=self._numbers[_key(model, general)])
            if (general := in_symbols(one))
            else one
            for one in equations
        ]

    def chapters(self) -> list[Chapter]:
        parts: list[tuple[str, Sequence[Block]]] = [(label("Codes and software"), self._codes())]
        if self._used[DERIVED]:
            parts.append((label("Derived values"), self._equations(DERIVED)))
        for run in self._overview.judgement.runs:
            name, models = run.entry.name, [model for model, _ in run.variants]
            doubted = not (
                self._overview.project.confirms(name) or all(x.confirmed for x in models)
            )
            sources = dict.fromkeys(
                declared(one.source) for one in (*models, run.entry)[: len(models) or 1]
            )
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
            attrs.evolve(one, title=joined([self._numbers[_key(model, one)], one.title]))
            for one in cited_once(self._used[model])
        ]
        return [Equations("", numbered)]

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
        for basis in self._overview.project.bases.values():
            yield label("Design basis: {title}", title=declared(basis.title or basis.id))
        for ruleset, _ in self._overview.judgement.resolved.rulesets:
            yield declared(ruleset.title or ruleset.id)


def _key(model: str, general: Equation) -> tuple[str, ...]:
    return model, *general.text()


def _merge(known: list[Equation], equations: Sequence[Equation]) -> None:
    """Adds those that are new, each after the one that it follows in this calculation."""
    position = len(known)
    for general in filter(None, map(in_symbols, equations)):
        texts = [one.text() for one in known]
        if general.text() in texts:
            position = texts.index(general.text()) + 1
        else:
            known.insert(position, general)
            position += 1
