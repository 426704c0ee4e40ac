"""The rows of a project: one for each section in each of its design cases."""

from collections.abc import Callable, Mapping, Sequence

import attrs
import numpy as np

from rockcheck._base.language import label
from rockcheck._declare.columns import Column, Flags, Rows
from rockcheck._read.bundles import Bundle
from rockcheck._read.cases import Case
from rockcheck._read.project import Project
from rockcheck._read.scatter import Scatter
from rockcheck._resolve.origins import Codes, Columns, Layer, Origin


@attrs.frozen
class DroppedCases:
    """`cases` that `weaker` lists, and that `stronger` ("" for the section itself) leaves out."""

    cases: tuple[str, ...]
    weaker: str
    stronger: str


@attrs.frozen(eq=False)
class Plan:
    """What the rows that make the same choices have in common.

    Its `basis` may have `added` its case, perhaps for one requirement `alone`. Once the basis has
    brought its models and rulesets, `written` is the plan without them.
    """

    rock: str | None
    support: str | None
    case: Case | None
    models: tuple[str, ...]
    rulesets: tuple[str, ...]
    must_cover: tuple[str, ...]
    bundles: tuple[tuple[Layer, Bundle], ...]
    dropped: DroppedCases | None
    basis: str | None = None
    added: bool = False
    alone: bool = False
    written: "Plan | None" = None

    @property
    def case_name(self) -> str | None:
        return self.case.name if self.case else None


@attrs.frozen
class Varied:
    """The rows on which a study set an input, and those where no case then overrode it."""

    meant: Flags
    effective: Flags


@attrs.frozen(kw_only=True, eq=False)
class Layered:
    """The values that the project gives, before anything is derived.

    Row i is section `section[i]` of the schedule under `plans[plan[i]]`. An uncertain input has a
    code into `scatters` for each row (0: certain). Studies repeat rows, and tell the repeats apart
    by `scenario`. `before_sampling` has the values that samples replaced.
    """

    section: Rows
    scenario: Rows
    plan: Rows
    plans: Sequence[Plan]
    given: Columns
    scatter_codes: Mapping[str, Codes]
    scatters: Sequence[Scatter | None]
    varied: Mapping[str, Varied] = attrs.field(factory=dict)
    before_sampling: Mapping[str, Column] = attrs.field(factory=dict)

    @property
    def size(self) -> int:
        return self.section.size

    def plan_at(self, row: int) -> Plan:
        return self.plans[int(self.plan[row])]

    def rows_where(self, test: Callable[[Plan], bool]) -> Flags:
        found = np.array([test(plan) for plan in self.plans], dtype=bool)
        return np.full(self.size, found.all()) if found.all() == found.any() else found[self.plan]

    @property
    def demanded_hazards(self) -> list[str]:
        return list(dict.fromkeys(name for plan in self.plans for name in plan.must_cover))

    def rows_demanding(self, *hazards: str) -> Flags:
        """Those whose `must_cover` has one of them."""
        return self.rows_where(lambda plan: any(one in plan.must_cover for one in hazards))

    def in_any_case(self, flagged: Flags) -> Flags:
        """All the rows of each section that has one of these, in the same scenario."""
        if not (flagged.any() and any(plan.case for plan in self.plans)):
            return flagged
        section = self.scenario * (int(self.section.max()) + 1) + self.section
        return np.isin(section, section[flagged])

    def rows_of(self, case: Case) -> Flags:
        return self.rows_where(lambda plan: plan.case is case)

    def repeat(self, rows: Rows, scenario: Rows) -> "Layered":
        """The chosen rows, in any order and as often as wanted. Do this before varying."""
        return attrs.evolve(
            self,
            section=self.section[rows],
            scenario=scenario,
            plan=self.plan[rows],
            given=self.given.take(rows),
            scatter_codes={name: codes[rows] for name, codes in self.scatter_codes.items()},
        )

    def with_section_value(self, name: str, values: Column) -> "Layered":
        """As if each section stated this value (NaN: none), so that a case still beats it."""
        given, meant = self.given.take(), ~np.isnan(values)
        effective = meant & (given.layers(name) <= Layer.SECTION)
        given.fill(name, effective, values, Origin(label("the study"), "given", Layer.SECTION))
        varied = Varied(meant, effective)
        return attrs.evolve(self, given=given, varied={**self.varied, name: varied})

    def with_samples(self, name: str, values: Column) -> "Layered":
        """With `values` in place of an input on the rows where it is uncertain."""
        given = self.given.take()
        uncertain = self.scatter_codes[name] != 0
        given.values[name] = np.where(uncertain, values, given.values[name])
        varied = Varied(uncertain, uncertain)
        before = {name: self.given.values[name], **self.before_sampling}
        return attrs.evolve(
            self, given=given, varied={**self.varied, name: varied}, before_sampling=before
        )


def select(
    project: Project, rows: Layered, sections: Sequence[str] | None, cases: Sequence[str] | None
) -> Flags:
    """The rows of the named sections and cases; None stands for all."""
    chosen = rows.rows_where(
        lambda p: cases is None or (p.case is not None and p.case.name in cases)
    )
    if sections is None:
        return chosen
    index = project.schedule.index
    named = np.zeros(len(index), bool)
    named[[index[name] for name in sections if name in index]] = True
    return chosen & named[rows.section]
