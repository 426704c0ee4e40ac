"""The support types of a project, and the calculations that stand for each."""

from collections.abc import Iterator, Sequence

import attrs
import numpy as np

from rockcheck._audit.figures import Exhibits, exhibits_at
from rockcheck._audit.overview import Overview
from rockcheck._audit.sheet import Sheet, sheet_at
from rockcheck._base.language import Message, label
from rockcheck._base.wording import counted
from rockcheck._declare.columns import Flags, Rows
from rockcheck._judge.judgement import Verdict
from rockcheck._judge.outcome import Outcome
from rockcheck._report.content.governing import Governing
from rockcheck._report.content.result_tables import place_of
from rockcheck._report.page import Block, Paragraph

_FEW_SECTIONS, _MOST_CALCULATIONS = 6, 40


@attrs.frozen(eq=False)
class Worked:
    """The calculation of one row. It has only the `models` that add to those before it."""

    row: int
    sheet: Sheet
    exhibits: Exhibits
    models: Sequence[str]

    def place(self, outcome: Outcome) -> str:
        return place_of([one for _, one in self.exhibits.tables], outcome, self.row)


@attrs.frozen(eq=False, kw_only=True)
class SupportType:
    """`outcome` governs it, on its `worst` row. `number` is that of its chapter, if it has one."""

    name: str
    title: str
    rows: Flags
    worst: int
    outcome: Outcome | None
    worked: Sequence[Worked]
    number: str


def support_types(governing: Governing, chapter: str) -> list[SupportType]:
    """In the order of the project. Where not all can be worked, the worst are."""
    overview, outcomes = governing.overview, governing.overview.judgement.outcomes
    order = np.lexsort((-governing.precedence, -overview.judgement.verdicts))
    groups = [(name, title, rows, order[rows[order]]) for name, title, rows in _groups(overview)]
    wanted = [list(_to_work(governing, rows)) for *_, rows in groups]
    rank = np.argsort(order)
    turns = sorted((turn, rank[x[0]]) for picks in wanted for turn, x in enumerate(picks))
    chosen = {int(order[position]) for _, position in turns[:_MOST_CALCULATIONS]}
    found: list[SupportType] = []
    for (name, title, rows, worst_first), picks in zip(groups, wanted, strict=True):
        worked = [
            Worked(row, sheet_at(overview, row, in_full=False), exhibits_at(overview, row), models)
            for row, models in picks
            if row in chosen
        ]
        governs = governing.outcome[worst_first[0]]
        found.append(
            SupportType(
                name=name,
                title=title,
                rows=rows,
                worst=int(worst_first[0]),
                outcome=outcomes[governs] if governs >= 0 else None,
                worked=worked,
                number=f"{chapter}.{sum(bool(x.worked) for x in found) + 1}" if worked else "",
            )
        )
    return found


def _groups(overview: Overview) -> Iterator[tuple[str, str, Flags]]:
    """Sections with no support type stand alone if they are few, and else go by their rock."""
    layered, project = overview.rows, overview.project
    for name in project.supports:
        rows = np.array([plan.support == name for plan in layered.plans])[layered.plan]
        if rows.any():
            yield name, label("Type {name}", name=name), rows
    untyped = layered.rows_where(lambda plan: plan.support is None)
    if (sections := np.unique(layered.section[untyped])).size <= _FEW_SECTIONS:
        for section in sections:
            name = str(project.schedule.ids[section])
            yield name, label("Section {name}", name=name), untyped & (layered.section == section)
        return
    for rock in (*project.rocks, None):
        rows = untyped & np.array([plan.rock == rock for plan in layered.plans])[layered.plan]
        title = label("Rock {name}", name=rock) if rock else label("Sections with no support type")
        if rows.any():
            yield title, title, rows


def _to_work(governing: Governing, worst_first: Rows) -> Iterator[tuple[int, list[str]]]:
    """The worst row of a type, each other way in which it fails, and each model that is left."""
    judgement = governing.overview.judgement
    verdicts = judgement.verdicts[worst_first]
    way = np.where(verdicts == Verdict.FAIL, governing.outcome[worst_first], -2)
    firsts = np.sort(np.unique(way, return_index=True)[1])
    whole = [n for n in firsts.tolist() if n == 0 or verdicts[n] == Verdict.FAIL]
    for_a_model = [
        int(x.argmax()) for run in judgement.runs if (x := run.solved[worst_first]).any()
    ]
    shown: set[str] = set()
    for position in dict.fromkeys([*whole, *sorted(for_a_model)]):
        row = int(worst_first[position])
        runs = [run for run in judgement.runs if run.listed[row]]
        new = [run for run in runs if position in whole or run.entry.name not in shown]
        if position in whole or any(run.solved[row] for run in new):
            feeding = {source for run in new for source, rows in run.sources.items() if rows[row]}
            yield row, [run.entry.name for run in runs if run in new or run in feeding]
            shown |= {run.entry.name for run in new if run.solved[row]}


def left_out(overview: Overview, types: Sequence[SupportType]) -> list[Block]:
    """What the calculations stand for, and what has none."""
    text = label(
        "Every section was checked in each of its load cases. Each type is worked here for the "
        "section and case that govern it. Numbers in brackets are those of the equations of "
        "chapter 3."
    )
    blocks: list[Block] = [Paragraph(text)]
    if unworked := [one for one in types if not one.worked]:
        text = Message(
            "sheets.types-left-out",
            "There is no room here for {types}, of which {unpassed:,} did not pass.",
            types=counted(len(unworked), "type"),
            unpassed=sum(bool(overview.judgement.verdicts[one.worst]) for one in unworked),
        )
        blocks.append(Paragraph(text, "warn"))
    return blocks
