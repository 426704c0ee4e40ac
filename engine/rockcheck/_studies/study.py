"""What every study starts from: the project as written, its audit, and the sections asked for."""

import datetime
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain

import attrs
import numpy as np

from rockcheck._audit.overview import Overview
from rockcheck._base.language import Message, label
from rockcheck._base.problems import Place, Problems, refusal
from rockcheck._base.wording import listed, quoted, suggestion
from rockcheck._declare.columns import Flags, Rows
from rockcheck._judge.judgement import Judgement
from rockcheck._pipeline import judge_resolved, judge_rows
from rockcheck._read.project import Project
from rockcheck._read.waivers import Waiver
from rockcheck._resolve.layers import Layered, select
from rockcheck._resolve.resolved import Resolved, resolve
from rockcheck._solve.solver import Solver

_ROWS_AT_ONCE = 50_000
_CURVE_BYTES_AT_ONCE = 50_000_000
# A model that lacks the varied input has drawn no curve yet, by which to judge its length.
_LEAST_CURVE_BYTES = 500


@attrs.frozen(kw_only=True, eq=False)
class Study:
    """`written` is the audit of the project as it stands, and `chosen` its rows under study.

    Only `waivers` are honoured.
    """

    written: Overview
    chosen: Flags
    cases: Sequence[str] = ()
    waivers: Sequence[Waiver] = ()
    solver: Solver
    rows_at_once: int

    @property
    def project(self) -> Project:
        return self.written.project

    @property
    def rows(self) -> Layered:
        return self.written.rows

    @cached_property
    def sections(self) -> Rows:
        return np.unique(self.rows.section[self.chosen])

    @cached_property
    def compares_neighbours(self) -> bool:
        """Whether a Python criterion sees several sections at once."""
        rules = (outcome.rule for outcome in self.written.judgement.outcomes)
        return any(rule.criterion and not rule.criterion.scalar for rule in rules)

    @cached_property
    def needed(self) -> Rows:
        """The rows that each step or sample must hold."""
        if self.compares_neighbours:
            return np.flatnonzero(select(self.project, self.rows, None, self.cases or None))
        return np.flatnonzero(self.chosen)

    def rows_of(self, section: int) -> list[int]:
        """A section's rows in the cases under study."""
        rows = range(*np.searchsorted(self.rows.section, [section, section + 1]))
        return [row for row in rows if not self.cases or self.written.case(row) in self.cases]

    def varying(self, names: Iterable[str]) -> "Study":
        """With rows for the cases that a design basis may add as these inputs move."""
        judgement = self.written.judgement
        resolved, everywhere = judgement.resolved, np.ones(self.rows.size, bool)
        requirements = (one for basis in self.project.bases.values() for one in basis.requirements)
        deciding = {
            name: everywhere
            for one in requirements
            if one.cases
            for name in (*one.when.names, *chain.from_iterable(one.needs))
        }
        if resolved.columns.traced_back(deciding).keys().isdisjoint(names):
            return self
        whole = resolve(self.project, resolved.stacked, Place(Problems(), ""), keep_rows=True)
        sections = self.project.schedule.ids[self.sections].tolist()
        return open_study(
            whole, judgement.date, sections, self.cases, judgement.strict, self.solver
        )

    def judge(self, rows: Layered, with_cautions: bool = False, share: float = 0) -> Judgement:
        """`share` is how much of the study's work this is."""
        project, written = attrs.evolve(self.project, waivers=self.waivers), self.written.judgement
        with self.solver.progress.part(share):
            return judge_rows(
                project, rows, written.date, written.strict, with_cautions, self.solver
            )


def open_study(
    resolved: Resolved,
    date: datetime.date,
    sections: Sequence[str] = (),
    cases: Sequence[str] = (),
    strict: bool = False,
    solver: Solver | None = None,
) -> Study:
    """No `sections`, or no `cases`, stands for all."""
    project, rows, problems = resolved.project, resolved.rows, Problems()
    for name in (name for name in sections if name not in project.schedule.index):
        hint = suggestion(name, project.schedule.index)
        message = Message(
            "study.unknown-section",
            "There is no section {name}. {hint}",
            name=quoted(name),
            hint=hint,
        )
        problems.add(project.file, "--section", message)
    for name in (name for name in cases if name not in project.cases):
        hint = suggestion(name, project.cases) or label("The project has none.")
        message = Message(
            "study.unknown-case", "There is no case {name}. {hint}", name=quoted(name), hint=hint
        )
        problems.add(project.file, "--case", message)
    problems.raise_any()
    chosen = select(project, rows, sections or None, cases or None)
    if lacking := set(sections) - set(project.schedule.ids[rows.section[chosen]].tolist()):
        message = Message(
            "study.no-such-case",
            "{sections} has no such case. Choose another, or leave it out.",
            sections=listed(sorted(lacking)),
        )
        raise refusal(project.file, "--case", message)
    solver = solver or Solver(jobs=1)
    with solver.progress.part(0):
        judgement = judge_resolved(resolved, date, strict, solver=solver)
    return Study(
        written=Overview(judgement),
        chosen=chosen,
        cases=tuple(dict.fromkeys(cases)),
        solver=solver,
        rows_at_once=_rows_at_once(judgement),
    )


def _rows_at_once(judgement: Judgement) -> int:
    curves = (one for run in judgement.runs for one in run.curves.values())
    per_row = sum(max(one.row_bytes, _LEAST_CURVE_BYTES) for one in curves)
    return max(1, min(_ROWS_AT_ONCE, _CURVE_BYTES_AT_ONCE // max(per_row, 1)))
