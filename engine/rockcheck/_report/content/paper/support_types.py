"""The support types of a project, and the calculations that stand for each."""

from collections.abc import Iterable, Iterator, Sequence

import attrs
import numpy as np

from rockcheck._audit.figures import Exhibits, exhibits_at
from rockcheck._audit.overview import BINDING, Overview, precedence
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
    """The calculation of one row. It has only the models that it is there to show."""

    row: int
    sheet: Sheet
    exhibits: Exhibits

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
    wanted = _to_work(governing, [rows for *_, rows in groups])
    rank = np.argsort(order)
    turns = sorted((turn, rank[row]) for picks in wanted for turn, row in enumerate(picks))
    chosen = {int(order[position]) for _, position in turns[:_MOST_CALCULATIONS]}
    found: list[SupportType] = []
    for (name, title, rows, worst_first), picks in zip(groups, wanted, strict=True):
        worked = [
            Worked(row, sheet_at(overview, row, False, models), exhibits_at(overview, row, models))
            for row, models in picks.items()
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


def rivals(overview: Overview, model: str | None, row: int) -> dict[str, bool]:
    """The other models that the same rules judge on this row, and whether each is ever worse."""
    found: dict[str, bool] = {}
    for tally in overview.tallies:
        used = {x.model: x.utilisation[row] for x in tally.outcomes if x.decided()[row]}
        for other in used if model in used else ():
            if other and other != model:
                found[other] = found.get(other, False) or bool(used[other] > used[model])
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


def _to_work(governing: Governing, types: Sequence[Rows]) -> list[dict[int, set[str]]]:
    """The models to work on each row of each type, whose rows come worst first.

    A type has what governs it, each other way in which it fails, and any model that is checked
    along its outline. Each other model is worked once, where its checks are nearest their limits.
    With a model goes any other that gives the same section a worse check.
    """
    judgement = governing.overview.judgement
    runs = {run.entry.name: run for run in judgement.runs}
    ranks = {name: np.where(run.solved, -1.0, -2) for name, run in runs.items()}
    for one in judgement.outcomes:
        if one.model:
            rank = np.where(one.status > 0, precedence(one, judgement.strict), -2)
            np.fmax(ranks[one.model], rank, out=ranks[one.model])
    wanted: list[dict[int, set[str]]] = [{} for _ in types]

    def add(picks: dict[int, set[str]], row: int, names: Iterable[str]) -> None:
        picks.setdefault(row, set())
        names = list(names)
        others = (rivals(governing.overview, name, row) for name in names)
        names += [name for found in others for name, is_worse in found.items() if is_worse]
        for run in (runs[name] for name in names):
            feeding = (source.entry.name for source, rows in run.sources.items() if rows[row])
            picks[row] |= {run.entry.name, *feeding}

    for picks, rows in zip(wanted, types, strict=True):
        fails = judgement.verdicts[rows] == Verdict.FAIL
        firsts = np.unique(np.where(fails, governing.outcome[rows], -2), return_index=True)[1]
        for row in (int(rows[n]) for n in sorted(firsts) if n == 0 or fails[n]):
            position = governing.outcome[row]
            listed = [name for name, run in runs.items() if run.listed[row]]
            add(
                picks,
                row,
                filter(None, [judgement.outcomes[position].model]) if position >= 0 else listed,
            )
        for name, run in reversed(runs.items()):
            is_shown = any(name in names for names in picks.values())
            if (
                (run.curves or run.input_curves)
                and not is_shown
                and ranks[name][rows].max() >= BINDING
            ):
                add(picks, int(rows[ranks[name][rows].argmax()]), [name])
    for name in reversed(runs):
        is_shown = any(name in names for picks in wanted for names in picks.values())
        if not is_shown and runs[name].solved.any():
            row = int(np.where(runs[name].solved, ranks[name], -3).argmax())
            add(next(x for x, rows in zip(wanted, types, strict=True) if row in rows), row, [name])
    return wanted


def left_out(overview: Overview, types: Sequence[SupportType]) -> list[Block]:
    """What the calculations stand for, and what has none."""
    text = label(
        "Every section was checked in each of its load cases. Each type is worked here for the "
        "section and case that govern it, and any other method once, where it matters most. "
        "Numbers in brackets are those of the equations of chapter 3."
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
