"""One section in one design case, as plain Python values."""

from collections.abc import Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import overload

import attrs

from rockcheck._audit.overview import Overview
from rockcheck._base.wording import shown
from rockcheck._declare.columns import Scalar, to_scalar
from rockcheck._judge.outcome import Outcome, Status
from rockcheck._judge.requirements import Compliance


@attrs.frozen(kw_only=True)
class Check:
    """One rule on one section. A number is None where there is none, and may be infinite."""

    rule: str
    model: str | None
    status: str
    value: float | None
    min: float | None
    max: float | None
    unit: str
    utilisation: float | None
    message: str


@attrs.frozen(kw_only=True)
class Section:
    """Values are in their declared units. Any of `problems` keeps the section from passing.

    `unchecked` has the hazards of which no rule was decided for it, in any of its cases.
    `requirements` has the status of each requirement of its `design_basis`, by id.
    """

    id: str
    case: str | None
    governing_case: str | None
    chainage: float | None
    chainage_end: float | None
    rock: str | None
    support: str | None
    verdict: str
    inputs: Mapping[str, Scalar]
    origins: Mapping[str, str]
    cautions: tuple[str, ...]
    problems: tuple[str, ...]
    results: Mapping[str, Mapping[str, Scalar | None]]
    checks: tuple[Check, ...]
    qualifications: tuple[str, ...] = ()
    tube: str | None = None
    unchecked: tuple[str, ...] = ()
    design_basis: str | None = None
    requirements: Mapping[str, str] = MappingProxyType({})


class Sections(Sequence[Section]):
    """Builds each section when it is asked for, so that a million cost nothing until then."""

    def __init__(self, overview: Overview) -> None:
        self._overview = overview

    def __len__(self) -> int:
        return self._overview.rows.size

    def __iter__(self) -> Iterator[Section]:
        return (section_at(self._overview, row) for row in range(len(self)))

    @overload
    def __getitem__(self, index: int) -> Section: ...
    @overload
    def __getitem__(self, index: slice) -> list[Section]: ...
    def __getitem__(self, index: int | slice) -> Section | list[Section]:
        if isinstance(index, slice):
            return [self[row] for row in range(len(self))[index]]
        return section_at(self._overview, range(len(self))[index])


def check_at(outcome: Outcome, row: int) -> Check:
    return Check(
        rule=outcome.rule.id,
        model=outcome.model,
        status=Status(int(outcome.status[row])).word,
        value=_number(outcome.value[row]),
        min=_number(outcome.min[row]),
        max=_number(outcome.max[row]),
        unit=outcome.rule.unit,
        utilisation=_number(outcome.utilisation[row]),
        message=outcome.message[row],
    )


def telling_digits(check: Check) -> int:
    """Enough digits that a value does not read the same as a limit that it breaks."""
    limits = [x for x in (check.min, check.max) if x is not None and x != check.value]
    for digits in range(4, 10):
        value = shown(check.value, "", digits)
        if check.status == "pass" or all(shown(x, "", digits) != value for x in limits):
            return digits
    return 10


def section_at(overview: Overview, row: int) -> Section:
    judgement, project = overview.judgement, overview.project
    columns, index = judgement.resolved.columns, overview.rows.section[row]
    plan = overview.rows.plan_at(row)
    inputs, origins = {}, {}
    for name, quantity in project.inputs.items():
        if name in columns.codes and (code := columns.codes[name][row]):
            value = to_scalar(quantity.kind, columns.values[name][row])
            inputs[name] = float("nan") if value is None else value
            origins[name] = columns.origins[code].label
    results = {
        run.entry.name: MappingProxyType(
            {
                name: to_scalar(run.entry.results[name].quantity.kind, column[row])
                for name, column in run.results.items()
                if run.solved[row] and run.produces[name][row]
            }
        )
        for run in judgement.runs
        if run.listed[row]
    }
    notes = [note for note in judgement.notes if note.rows[row]]
    return Section(
        id=overview.section_id(row),
        case=overview.case(row),
        governing_case=overview.case(overview.governing_row(row)),
        chainage=_number(project.schedule.chainage[index]),
        chainage_end=_number(project.schedule.chainage_end[index]),
        tube=project.schedule.tube[index] or None,
        unchecked=tuple(name for name, rows in overview.unchecked.items() if rows[row]),
        design_basis=plan.basis,
        requirements=MappingProxyType(
            {
                one.requirement.id: Compliance(one.status[row]).word
                for one in judgement.requirements
                if one.status[row]
            }
        ),
        rock=plan.rock,
        support=plan.support,
        verdict=judgement.verdict_at(row).word,
        inputs=MappingProxyType(inputs),
        origins=MappingProxyType(origins),
        cautions=tuple(note.text(row) for note in notes if note.kind == "caution"),
        problems=tuple(note.text(row) for note in notes if note.kind == "problem"),
        qualifications=tuple(note.text(row) for note in notes if note.kind == "qualification"),
        results=MappingProxyType(results),
        checks=tuple(check_at(o, row) for o in judgement.outcomes if o.status[row]),
    )


def _number(value: float) -> float | None:
    return None if value != value else float(value)
