"""For each section, the lightest option of a stock that passes, or the lightest mix of several.

Passing need not be monotonic, so options are tried in order of weight until one passes.
"""

import itertools
from collections.abc import Iterator, Mapping, Sequence

import attrs
import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._base import limits
from rockcheck._base.language import Message, joined, label
from rockcheck._base.problems import refusal
from rockcheck._base.wording import listed
from rockcheck._declare.columns import Column, Flags, Rows
from rockcheck._declare.contain import PLUGIN_FAULTS, describe
from rockcheck._declare.signature import parameter_names
from rockcheck._declare.stock import Stock
from rockcheck._judge.judgement import Judgement, Verdict
from rockcheck._judge.outcome import Status
from rockcheck._resolve.arguments import argument
from rockcheck._resolve.layers import Layered
from rockcheck._resolve.origins import Layer
from rockcheck._studies.findings import Reasons, cautions_on, gaps, key_of
from rockcheck._studies.forecast import forecast
from rockcheck._studies.heading import SectionHeading, heading_of
from rockcheck._studies.influence import with_unmoved_waivers
from rockcheck._studies.study import Study

_FIRST_BATCH = 16


@attrs.frozen(kw_only=True)
class StockedSection(SectionHeading):
    """`value` is the option that is found, and `inputs` what it gives the section.

    `blocking` has the rules that stop the next lighter option or, if none passes, the `nearest`.
    """

    verdict: str
    value: str | None
    inputs: dict[str, float]
    weight: float | None
    written_weight: float | None
    nearest: str | None
    blocking: list[str]
    warnings: list[str]
    notes: list[str]
    cautions: list[str]
    problems: list[str]


@attrs.frozen(kw_only=True, eq=False)
class Stocking:
    """`proposed` is the audit with the options that are found, and `objections` its faults."""

    study: Study
    stocks: Sequence[Stock]
    sections: list[StockedSection]
    objections: list[str]
    proposed: Overview

    @property
    def verdict(self) -> Verdict:
        worst = max(Verdict[section.verdict.upper()] for section in self.sections)
        return Verdict.FAIL if self.objections else worst


@attrs.frozen(eq=False)
class _Mixes:
    """Every mix of one option from each stock. `values` is NaN where a mix leaves an input be."""

    stocks: Sequence[Stock]
    labels: list[str]
    values: Mapping[str, Column]

    @classmethod
    def of(cls, stocks: Sequence[Stock]) -> "_Mixes":
        mixes = list(itertools.product(*(stock.options.items() for stock in stocks)))
        merged = [{n: v for _, option in mix for n, v in option.items()} for mix in mixes]
        names = (name for stock in stocks for name in stock.inputs)
        values = {name: np.array([one.get(name, np.nan) for one in merged]) for name in names}
        return cls(stocks, [joined([text for text, _ in mix], "; ") for mix in mixes], values)

    def weights(self, written: Mapping[str, Column], row: int) -> Column:
        """Of each mix in the section of `row`, and last of that section as it is written."""
        count = len(self.labels) + 1
        columns = {name: np.repeat(column[[row]], count) for name, column in written.items()}
        for name in columns.keys() & self.values.keys():
            own = np.append(self.values[name], np.nan)
            columns[name] = np.where(np.isnan(own), columns[name], own)
        total = np.zeros(count)
        for stock in self.stocks:
            try:
                with np.errstate(all="ignore"):
                    total += stock.weight(*(columns[n] for n in parameter_names(stock.weight)))
            except PLUGIN_FAULTS as fault:
                message = Message(
                    "size.weight-failed",
                    "The weight of {name} could not be found: {reason}.",
                    name=stock.name,
                    reason=describe(fault),
                )
                raise refusal("--vary", "", message) from None
        return total

    def given(self, rows: Layered, mix: Rows) -> Layered:
        """`mix` has the number of each row's mix, or -1 to leave it as it is written."""
        for name, values in self.values.items():
            rows = rows.with_section_value(name, np.where(mix < 0, np.nan, values[mix]))
        return rows


def find_lightest(study: Study, stocks: Sequence[Stock]) -> Stocking:
    mixes = _Mixes.of(stocks)
    study = with_unmoved_waivers(study.varying(mixes.values), mixes.values)
    forecast(study, mixes.values, len(mixes.labels), limits.SIZE_TRIALS, label("options"))
    resolved, sections = study.written.judgement.resolved, study.sections.tolist()
    names = {name for stock in stocks for name in parameter_names(stock.weight)}
    written = {name: argument(resolved, name, name) for name in names}
    orders = {}
    for section in sections:
        weights = mixes.weights(written, study.rows_of(section)[0])[:-1].round(9)
        orders[section] = np.argsort(weights, kind="stable")[: np.sum(~np.isnan(weights))]
    found, stopped = _search(study, mixes, orders)
    proposed, lighter = (_judge_all(study, mixes, one) for one in (found, stopped))
    reasons = Reasons()
    reasons.add(lighter, gaps(lighter))

    def described(section: int) -> StockedSection:
        rows, mix, other = study.rows_of(section), found.get(section), stopped.get(section)
        weights, sized = mixes.weights(written, rows[0]), mix is not None
        failed = other is not None and (lighter.verdicts[rows] == Verdict.FAIL).any()
        inputs = {n: float(values[mix]) for n, values in mixes.values.items()} if sized else {}
        blocking = Status.WARN if proposed.strict else Status.INCOMPLETE
        return StockedSection(
            **heading_of(study, section),
            verdict="pass" if sized else "fail" if failed else "incomplete",
            value=None if mix is None else mixes.labels[mix],
            inputs={name: value for name, value in inputs.items() if not np.isnan(value)},
            weight=None if mix is None else float(weights[mix]),
            written_weight=None if np.isnan(weights[-1]) else float(weights[-1]),
            nearest=None if sized or other is None else mixes.labels[other],
            blocking=[] if other is None else _rules_from(lighter, rows, blocking),
            warnings=_rules_from(proposed, rows, Status.WARN) if sized else [],
            notes=list(_notes(study, mixes, rows, offered=bool(orders[section].size))),
            cautions=cautions_on(proposed, rows),
            problems=[] if sized or other is None else reasons.of(section),
        )

    return Stocking(
        study=study,
        stocks=stocks,
        sections=[described(section) for section in sections],
        objections=list(_objections(study, found, proposed)),
        proposed=Overview(proposed),
    )


def _search(
    study: Study, mixes: _Mixes, orders: Mapping[int, Rows]
) -> tuple[dict[int, int], dict[int, int]]:
    """The mix that each section gets, and the next lighter one or else the nearest to passing."""
    found: dict[int, int] = {}
    nearest: dict[int, tuple[float, int]] = {}
    start, batch = 0, _FIRST_BATCH
    while waiting := [s for s, order in orders.items() if s not in found and order.size > start]:
        group = study.needed
        if not study.compares_neighbours:
            group = group[np.isin(study.rows.section[group], waiting)]
        count = max(1, min(batch, study.rows_at_once // group.size))
        of_row = study.rows.section[group]
        tried = np.full((count, group.size), -1)
        for section in waiting:
            ranks = np.minimum(start + np.arange(count), orders[section].size - 1)
            tried[:, of_row == section] = orders[section][ranks, None]
        source = np.tile(group, count)
        rows = study.rows.repeat(source, np.repeat(np.arange(count), group.size))
        judgement = study.judge(mixes.given(rows, tried.ravel()), share=count / len(mixes.labels))
        faults = _faults(study, judgement, source).reshape(tried.shape)
        for section in waiting:
            own = faults[:, of_row == section].sum(axis=1)
            step = int(own.argmin())
            if own[step] == 0:
                found[section] = int(orders[section][start + step])
                nearest.pop(section, None)
                if start + step:
                    nearest[section] = 0, int(orders[section][start + step - 1])
            elif own[step] < nearest.get(section, (np.inf,))[0]:
                nearest[section] = own[step], int(tried[step, of_row == section][0])
        start, batch = start + count, 2 * batch
    return found, {section: mix for section, (_, mix) in nearest.items()}


def _faults(study: Study, judgement: Judgement, source: Rows) -> Column:
    """How far each row is from passing: 0 if it does, else 1 and more for each unmet rule."""
    faults = 1.0 * ((judgement.verdicts != Verdict.PASS) | _escapes(study, judgement, source))
    for rows in judgement.resolved.capped.values():
        faults += rows
    for outcome in judgement.outcomes:
        unmet = (outcome.status >= Status.INCOMPLETE) & (faults > 0)
        # A check with no number is as far from passing as any.
        faults[unmet] += np.fmin(outcome.severity()[unmet], 100)
    return np.asarray(faults)


def _escapes(study: Study, judgement: Judgement, source: Rows) -> Flags:
    """Where a rule that is not met as written stops applying, and names none to take over."""
    unmet = {
        key_of(one): one.status[source] >= Status.INCOMPLETE
        for one in study.written.judgement.outcomes
        if one.decided().any() and not one.rule.taken_over_by
    }
    escapes = np.zeros(source.size, bool)
    for outcome in judgement.outcomes:
        escapes |= outcome.where(Status.NOT_APPLICABLE) & unmet.get(key_of(outcome), False)
    return escapes


def _judge_all(study: Study, mixes: _Mixes, chosen: Mapping[int, int]) -> Judgement:
    mix = np.full(study.project.schedule.ids.size, -1)
    mix[list(chosen)] = list(chosen.values())
    return study.judge(mixes.given(study.rows, mix[study.rows.section]), True)


def _rules_from(judgement: Judgement, rows: list[int], least: Status) -> list[str]:
    found = (one.rule.id for one in judgement.outcomes if (one.status[rows] >= least).any())
    return list(dict.fromkeys(found))


def _notes(study: Study, mixes: _Mixes, rows: list[int], offered: bool) -> Iterator[str]:
    if not offered:
        names = (name for stock in mixes.stocks for name in parameter_names(stock.weight))
        yield Message(
            "size.nothing-offered",
            "No option suits this section. That depends on {names}.",
            names=listed([name for name in dict.fromkeys(names) if name not in mixes.values], 8),
        )
    for name, row in itertools.product(mixes.values, rows):
        if (
            name in study.rows.given.codes
            and study.rows.given.origin_at(name, row).layer > Layer.SECTION
        ):
            yield Message(
                "size.case-overrides",
                "Case {case} sets its own {name}, which was not varied.",
                case=study.written.case(row),
                name=name,
            )


def _objections(study: Study, found: Mapping[int, int], proposed: Judgement) -> Iterator[str]:
    """Each was tried beside other options in its neighbours, and the final mix may not pass."""
    for section in range(study.project.schedule.ids.size if study.compares_neighbours else 0):
        rows = study.rows_of(section)
        expected = section in found or not study.written.judgement.verdicts[rows].any()
        if expected and proposed.verdicts[rows].any():
            yield Message(
                "size.options-clash",
                "Section {section} does not pass beside the sizes of its neighbours: {rules}.",
                section=study.project.schedule.ids[section],
                rules=listed(_rules_from(proposed, rows, Status.INCOMPLETE), 3),
            )
    yield from proposed.cautions if proposed.strict else ()
