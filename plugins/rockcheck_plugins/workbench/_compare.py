"""A trial beside the audit of the files: what changes, for one section and for the rest."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from rockcheck import Check, Section, pages
from rockcheck_plugins.workbench._checked import Checked, Line
from rockcheck_plugins.workbench._text import declared, joined, label, number, shown, status

_MOST_SECTIONS = 12


class CheckChange(NamedTuple):
    rule: str
    title: str
    before: Check | None
    after: Check | None


class ResultChange(NamedTuple):
    term: pages.Term
    model: str
    before: str
    after: str


class Side(NamedTuple):
    """Before or after. The section is in the case that governs it on that side."""

    checked: Checked
    section: Section

    @property
    def line(self) -> Line:
        return self.checked.line(self.checked.governing[self.section.id])

    @property
    def counts(self) -> Mapping[str, int]:
        """The number of the project's sections with each verdict."""
        counts: Mapping[str, int] = self.checked.audit.record["section_summary"]
        return counts

    @property
    def plots(self) -> Markup:
        sheet = pages.sheet_page(self.checked.audit, self.section.id)
        plots = [block for block in sheet.blocks if isinstance(block, pages.Plots)]
        page = pages.Page(title="", headline=status(self.section.verdict), opening=plots)
        return Markup(pages.html_fragment(page) if plots else "")


class Comparison:
    """Its detail is of the section `focus`, or else of the worst of `members` after the trial."""

    def __init__(
        self, before: Checked, after: Checked, members: Sequence[str], focus: str | None = None
    ) -> None:
        changed = before.rows["section"][before.rows["verdict"] != after.rows["verdict"]]
        concerned = {*members, *changed.tolist()}
        ids: list[str] = [
            id for id in after.rows["section"][after.worst_first].tolist() if id in concerned
        ]
        if focus is None or focus not in concerned:
            own = set(members)
            focus = next(id for id in ids if id in own)
        self.before, self.after = (Side(one, one.audit.section(focus)) for one in (before, after))
        self.left_out = max(len(ids) - _MOST_SECTIONS, 0)
        self.sections = [
            (before.line(before.governing[id]), after.line(after.governing[id]))
            for id in ids[:_MOST_SECTIONS]
        ]

    @property
    def checks(self) -> list[CheckChange]:
        """Each that applies on either side."""
        before, after = (
            {(check.rule, check.model): check for check in side.section.checks}
            for side in (self.before, self.after)
        )
        rules = self.before.checked.audit.record["rules"]
        rules = {**rules, **self.after.checked.audit.record["rules"]}
        return [
            CheckChange(key[0], declared(rules[key[0]]["title"]), before.get(key), after.get(key))
            for key in before | after
            if any(key in side and side[key].status != "not_applicable" for side in (before, after))
        ]

    @property
    def results(self) -> list[ResultChange]:
        """Those that read differently."""
        return [one for one in self._results() if one.before != one.after]

    @property
    def remarks(self) -> list[str]:
        """All that keeps the section from passing with the trial, and what is newly doubtful."""
        before, after = self.before.section, self.after.section
        undecided = (one.message for one in after.checks if one.status in ("incomplete", "error"))
        cautions = (one for one in after.cautions if one not in before.cautions)
        return list(dict.fromkeys([*after.problems, *undecided, *self.new_warnings, *cautions]))

    @cached_property
    def new_warnings(self) -> list[str]:
        """In any section and case, as the one that is shown may have none."""
        new = _checks_with(self.after, "warn")
        if new:
            new -= _checks_with(self.before, "warn", "fail")
        rules = self.after.checked.audit.record["rules"]
        return [
            label(
                'The trial brings a new warning: "{title}" is not met.',
                title=declared(rules[rule]["title"]),
            )
            for rule in sorted({rule for *_, rule in new})
        ]

    def unreached(self, names: Iterable[str]) -> Iterator[str]:
        """Where the section takes a tried input from a place that beats the trial."""
        checked, section = self.after
        for name in names:
            source = checked.audit.source(section.id, name, section.case)
            if source:
                yield label(
                    "{name}: the trial does not reach {section}, which takes it from {file}, "
                    "{place}.",
                    name=checked.terms[name].title,
                    section=section.id,
                    file=source.file.name,
                    place=source.place,
                )

    def _results(self) -> Iterator[ResultChange]:
        sides = (self.before.section.results, self.after.section.results)
        terms = self.after.checked.terms
        for model in {**sides[0], **sides[1]}:
            before, after = (side.get(model, {}) for side in sides)
            for name in {**before, **after}:
                term = terms.get(name)
                if term and term.quantity.kind != "curve":
                    values = (shown(side.get(name), term) for side in (before, after))
                    yield ResultChange(term, model, *values)


def _checks_with(side: Side, *statuses: str) -> set[tuple[str, ...]]:
    columns = side.checked.audit.columns()
    chosen = np.isin(columns["status"], statuses)
    keys = (columns[key][chosen].tolist() for key in ("section", "case", "model", "rule"))
    return set(zip(*keys, strict=True))


def against_limit(check: Check) -> str:
    """Its value and limits, with enough digits that one which is broken does not read as met."""
    limits = [one for one in (check.min, check.max) if one is not None]
    if check.value is None:
        return ""
    digits = next(
        (n for n in range(4, 10) if all(number(x, n) != number(check.value, n) for x in limits)), 4
    )
    parts = [f"{number(check.value, digits)} {check.unit}".strip()]
    if check.min is not None:
        parts.append(label("min {limit}", limit=number(check.min, digits)))
    if check.max is not None:
        parts.append(label("max {limit}", limit=number(check.max, digits)))
    return joined(parts, ", ")
