"""From given values to the inputs that models and rules see."""

from collections.abc import Mapping, Sequence
from functools import partial, reduce
from typing import Any, TypeAlias

import attrs
import numpy as np

from rockcheck._base.problems import Place, Problems
from rockcheck._declare.columns import Flags
from rockcheck._declare.model import Model
from rockcheck._declare.quantity import slots_of
from rockcheck._read.project import Project
from rockcheck._read.ruleset import Ruleset
from rockcheck._read.sections import refuse_sections
from rockcheck._resolve.basis.applying import Applied, apply_bases
from rockcheck._resolve.conflicts import Conflict, conflicts
from rockcheck._resolve.defaults import fill_model_defaults, fill_ruleset_defaults
from rockcheck._resolve.derive import Deriver, Fault
from rockcheck._resolve.factors import (
    apply_factors,
    cap_at_ceilings,
    ceiling_breaches,
    factored_cases,
)
from rockcheck._resolve.layers import Layered
from rockcheck._resolve.origins import Columns

Variants: TypeAlias = list[tuple[Model[Any, Any], Flags]]


@attrs.frozen(kw_only=True, eq=False)
class Resolved:
    """`listed` has the rows of each model name, and `variants` the model that each then runs.

    `capped` has the rows on which a study took a given input above its ceiling.
    `conflicts` are those that are not refused. Where a case has factors, `unfactored` has the
    columns as they were before them. `stacked` has the rows before any design basis was `applied`,
    with every case that one could add.
    """

    project: Project
    rows: Layered
    columns: Columns
    listed: Mapping[str, Flags]
    variants: Mapping[str, Variants]
    rulesets: Sequence[tuple[Ruleset, Flags]]
    faults: Sequence[Fault]
    capped: Mapping[str, Flags]
    conflicts: Sequence[Conflict]
    unfactored: Columns | None
    stacked: Layered
    applied: Applied | None = None


def resolve(project: Project, rows: Layered, root: Place, keep_rows: bool = False) -> Resolved:
    """Values that contradict each other are put down to `root`.

    Unless it must `keep_rows`, it drops the cases that a design basis does not need.
    """
    if not project.bases:
        return resolve_as_planned(project, rows, root)
    unheard = Place(Problems(), "")
    planned, applied = apply_bases(
        rows, partial(resolve_as_planned, project, root=unheard), keep_rows
    )
    return attrs.evolve(resolve_as_planned(project, planned, root), stacked=rows, applied=applied)


def resolve_as_planned(project: Project, rows: Layered, root: Place) -> Resolved:
    """With the models and rulesets that the rows' plans have now."""
    listed = _rows_by_name(rows, "models")
    rulesets = [(project.rulesets[n], r) for n, r in _rows_by_name(rows, "rulesets").items()]

    def complete(columns: Columns, deriver: Deriver) -> dict[str, Variants]:
        variants = {name: _variants(project, name, part, columns) for name, part in listed.items()}
        for model, part in (pair for pairs in variants.values() for pair in pairs):
            fill_model_defaults(columns, model, part)
        deriver.record_assumptions()
        for ruleset, part in rulesets:
            fill_ruleset_defaults(columns, ruleset.id, ruleset.inputs, part)
        return variants

    def used(name: str) -> Flags:
        users = [
            part
            for model, listing in listed.items()
            for variant, part in _variants(project, model, listing, columns)
            if name in slots_of(variant.inputs)
        ]
        users += [
            part
            for ruleset, part in rulesets
            if any(name in ruleset.section_names(rule) for rule in ruleset.rules)
        ]
        return reduce(np.logical_or, users, np.zeros(rows.size, bool))

    columns = rows.given.take()
    deriver = Deriver(columns, project.catalog)
    deriver.derive()
    found = list(conflicts(columns.take(), deriver, project.catalog, used))
    contradictions = [
        (np.flatnonzero(one.note.rows), one.note.text(int(np.argmax(one.note.rows))))
        for one in found
        if one.refused
    ]
    variants = complete(columns, deriver)
    faults = deriver.faults
    if not rows.varied:
        contradictions += ceiling_breaches(columns)
    for wrong, message in contradictions:
        refuse_sections(project.schedule, np.unique(rows.section[wrong]), message, root)
    capped = cap_at_ceilings(columns)
    cases, fixed = factored_cases(rows), rows.given.take()
    unfactored = columns if cases else None
    # A case's own factors describe the ground, so a ready set's partial factors come on top.
    for with_set in sorted({one.with_set for case, _ in cases for one in case.factors.values()}):
        apply_factors(columns, fixed, cases, with_set)
        columns = fixed.take()
        deriver = Deriver(columns, project.catalog)
        deriver.derive()
        variants = complete(columns, deriver)
        cap_at_ceilings(columns)
        faults = faults + deriver.faults
    return Resolved(
        project=project,
        rows=rows,
        columns=columns,
        listed=listed,
        variants=variants,
        rulesets=rulesets,
        faults=faults,
        capped=capped,
        unfactored=unfactored,
        stacked=rows,
        conflicts=[one for one in found if not one.refused],
    )


def _rows_by_name(rows: Layered, key: str) -> dict[str, Flags]:
    def listing(name: str) -> Flags:
        return rows.rows_where(lambda plan: name in getattr(plan, key))

    names = dict.fromkeys(name for plan in rows.plans for name in getattr(plan, key))
    return {name: part for name in names if (part := listing(name)).any()}


def _variants(project: Project, name: str, rows: Flags, columns: Columns) -> Variants:
    entry = project.catalog.models[name]
    if entry.selector is None:
        return [(entry.variants[""], rows)]
    chosen = columns.column(entry.selector)
    parts = ((model, rows & (chosen == key)) for key, model in entry.variants.items())
    return [(model, part) for model, part in parts if part.any()]
