"""Which inputs the models and rules of each row read."""

from collections.abc import Iterable, Mapping

import attrs
import numpy as np

from rockcheck._declare.columns import Flags, absent
from rockcheck._declare.quantity import Slot, slots_of
from rockcheck._declare.safeguards import Assumption
from rockcheck._declare.signature import parameter_names
from rockcheck._plugins.caveats import CaveatEntry
from rockcheck._read.rules import Rule
from rockcheck._resolve.layers import select
from rockcheck._resolve.origins import Columns
from rockcheck._resolve.resolved import Resolved


def inputs_read(resolved: Resolved, count_excluded: bool) -> dict[str, Flags]:
    """The rows on which a model computes with each input, or a rule names it."""
    project = resolved.project
    needs: dict[str, Flags] = {}
    for name, rows in resolved.listed.items():
        _add(needs, filter(None, [project.catalog.models[name].selector]), rows)
        for model, part in resolved.variants[name]:
            for input_name, slot in slots_of(model.inputs).items():
                _add(needs, [input_name], where_read(resolved, slot, part))
    for ruleset, rows in resolved.rulesets:
        installed = project.catalog.rulesets.get(ruleset.id)
        for rule in ruleset.rules:
            part = rows
            for one in () if count_excluded else project.exclusions:
                if one.rule == rule.id:
                    part = part & ~select(project, resolved.rows, one.sections, one.cases)
            is_built_in = bool(installed and installed.plugin.built_in)
            counted = _without_scope(rule) if is_built_in and not count_excluded else rule
            _add(needs, ruleset.section_names(counted), part)
    return needs


def where_read(resolved: Resolved, slot: Slot, rows: Flags) -> Flags:
    if slot.only_if is None:
        return rows
    name, value = slot.only_if
    chosen = resolved.columns.column(name)
    return np.asarray(rows & ((chosen == value) | absent(chosen)))


def _without_scope(rule: Rule) -> Rule:
    """To bound a built-in method, or decide whether its warning applies, is too little to do."""
    if rule.severity == "incomplete":
        return attrs.evolve(rule, names=())
    if rule.severity != "warn" or "when" not in rule.parts:
        return rule
    names = (name for key, part in rule.parts.items() if key != "when" for name in part.names)
    return attrs.evolve(rule, names=tuple(names))


def inputs_looked_at(resolved: Resolved) -> dict[str, Flags]:
    """Also those of excluded rules, of remarks, and of a family that has no base chosen yet."""
    needs = inputs_read(resolved, count_excluded=True)
    doubts = inputs_of_caveats(resolved, resolved.project.catalog.caveats)
    for name, rows in [*doubts.items(), *inputs_of_bounds(resolved, needs).items()]:
        _add(needs, [name], rows)
    for ruleset, rows in resolved.rulesets:
        for stated in ruleset.qualifications:
            _add(needs, ruleset.section_names(stated), rows)
    for name, rows in resolved.listed.items():
        settled = np.zeros(resolved.columns.size, bool)
        for model, part in resolved.variants[name]:
            settled |= part
            _add(needs, (n for one in (*model.invalid, *model.cautions) for n in one.needs), part)
        _add(needs, resolved.project.catalog.models[name].inputs, rows & ~settled)
    return needs


def inputs_of_caveats(resolved: Resolved, entries: Iterable[CaveatEntry]) -> dict[str, Flags]:
    """To be doubted is no use of an input, so the one that a caveat is about is left out."""
    needs: dict[str, Flags] = {}
    variants = [pair for pairs in resolved.variants.values() for pair in pairs]
    for entry in entries:
        caveat = entry.caveat
        judged = np.full(resolved.columns.size, caveat.on is None)
        for model, rows in variants:
            if model in entry.models:
                judged |= rows
        if caveat.about:
            judged &= _given_and_not_zero(resolved.columns, caveat.about)
        if judged.any():
            _add(needs, (name for name in caveat.needs if name != caveat.about), judged)
    return needs


def inputs_of_bounds(resolved: Resolved, read: Mapping[str, Flags]) -> dict[str, Flags]:
    """Those that bound an assumption, where it is `read` and may not go beyond them."""
    needs: dict[str, Flags] = {}
    for one, _ in resolved.project.catalog.safeguards:
        if isinstance(one, Assumption) and one.bound and one.beyond == "incomplete":
            rows = _given_and_not_zero(resolved.columns, one.input) & read.get(one.input, False)
            if rows.any():
                _add(needs, parameter_names(one.bound), rows)
    return needs


def _given_and_not_zero(columns: Columns, name: str) -> Flags:
    given = columns.of_kind(name, "given", "derived")
    return given & (columns.values[name] != 0) if given.any() else given


def _add(needs: dict[str, Flags], names: Iterable[str], rows: Flags) -> None:
    for name in names:
        known = needs.get(name)
        needs[name] = rows if known is None or known is rows else known | rows
