"""Design cases: what each changes, how it fares, and the sections that it governs."""

from typing import Any

from rockcheck._audit.overview import Overview
from rockcheck._base.language import declared, joined, label
from rockcheck._base.wording import number, shown, status_word
from rockcheck._declare.quantity import Quantity
from rockcheck._judge.judgement import Verdict
from rockcheck._read.cases import Case, Factor
from rockcheck._report.page import Cell, Heading, Table, count_cell, numbers, table
from rockcheck._working.formulas import word_of


def case_table(overview: Overview, most_names: int = 40) -> Table:
    verdicts = (Verdict.PASS, Verdict.FAIL, Verdict.INCOMPLETE)
    rows: list[list[str | Cell]] = []
    for name, case in overview.cases.items():
        counts, governed = overview.case_summary(case, most_names)
        factors = [_factor(key, factor) for key, factor in case.factors.items()]
        source = joined(map(declared, (case.title, case.source)), "; ")
        rows.append(
            [
                Cell(name, note="" if case.confirmed else label("unconfirmed")),
                Cell(formulas=_overrides(overview, case)),
                Cell(formulas=factors, note=source),
                *(count_cell(int(counts[one]), one.word) for one in verdicts),
                governed or label("no section"),
            ]
        )
    return table(
        "case",
        label("What each design case changes, and where it governs"),
        [
            label("Case"),
            Heading(label("Overrides"), "long"),
            Heading(label("Factors"), "long"),
            *numbers(*(status_word(one.word) for one in verdicts)),
            Heading(label("Governs"), "long"),
        ],
        rows,
        note=label(
            "A section takes the verdict of its governing case: the one with the worst verdict, "
            "and then the highest utilisation."
        ),
    )


def _overrides(overview: Overview, case: Case) -> list[str]:
    choices, inputs = case.bundle.choices, overview.project.inputs
    lines = [
        choices.rock and f"rock = {choices.rock}",
        choices.support and f"support = {choices.support}",
        choices.models is not None and f"models = {', '.join(choices.models) or 'none'}",
        choices.rulesets and f"rulesets + {', '.join(choices.rulesets)}",
        *(_override(name, value, inputs[name]) for name, value in case.bundle.values.items()),
    ]
    return [line for line in lines if isinstance(line, str) and line]


def _override(name: str, value: Any, quantity: Quantity) -> str:
    said = word_of(value, quantity) if isinstance(value, str) else shown(value, quantity.unit, 10)
    return joined([name, said], " = ")


def _factor(name: str, factor: Factor) -> str:
    """A ready case divides, as its standard does."""
    what = f"tan({name})" if factor.on_tangent else name
    if factor.from_set:
        return f"{what} ÷ {number(1 / factor.value, 10)}"
    return f"{what} × {number(factor.value, 10)}"
