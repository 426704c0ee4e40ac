"""Which hazards were weighed in each section, and what the project demands but did not get."""

from collections.abc import Iterator, Sequence

import numpy as np

from rockcheck._base.language import Message, joined, label
from rockcheck._base.wording import listed, metres
from rockcheck._declare.columns import Flags
from rockcheck._declare.contributions import Hazard
from rockcheck._declare.quantity import slots_of
from rockcheck._judge.outcome import Outcome
from rockcheck._read.extent import length_of
from rockcheck._read.project import Project
from rockcheck._resolve.layers import Layered, Plan
from rockcheck._resolve.notes import Note
from rockcheck._resolve.origins import Layer
from rockcheck._resolve.resolved import Resolved


def covered_rows(resolved: Resolved, outcomes: Sequence[Outcome], hazard: Hazard) -> Flags:
    """The rows of each section in which, in some case, a rule of this hazard was decided."""
    covered = np.zeros(resolved.rows.size, bool)
    for outcome in outcomes:
        if outcome.rule.hazard == hazard.name:
            covered |= outcome.decided()
        elif outcome.rule.hazard and hazard.inputs:
            covered |= outcome.decided() & _read_given(resolved, outcome, hazard.inputs)
    return _whole_sections(resolved.rows, covered) if resolved.project.cases else covered


def _read_given(resolved: Resolved, outcome: Outcome, names: Sequence[str]) -> Flags:
    """Where the outcome's model read one of these inputs, and that was no mere default."""
    rows = np.zeros(resolved.rows.size, bool)
    run = outcome.scope.run if outcome.scope else None
    for model, part in run.variants if run else ():
        for name in slots_of(model.inputs).keys() & set(names):
            rows |= part & resolved.columns.of_kind(name, "given", "derived")
    return rows


def _whole_sections(rows: Layered, flagged: Flags) -> Flags:
    section = rows.scenario * (int(rows.section.max()) + 1) + rows.section
    return np.isin(section, section[flagged])


def uncovered_hazards(resolved: Resolved, outcomes: Sequence[Outcome]) -> Iterator[Note]:
    """A problem wherever a hazard in `must_cover` was not covered."""
    project, rows = resolved.project, resolved.rows
    for name in rows.demanded_hazards:
        hazard = project.catalog.hazards[name]
        lacking = rows.rows_demanding(name)
        lacking &= ~covered_rows(resolved, outcomes, hazard)
        if lacking.any():
            message = Message(
                "coverage.hazard",
                "must_cover has {hazard}, but no rule of that hazard was decided. {remedy}",
                hazard=name,
                remedy=how_to_cover(resolved, hazard, lacking),
            )
            yield Note("problem", message, lacking)


def dropped_hazards(resolved: Resolved, outcomes: Sequence[Outcome]) -> Iterator[Note]:
    """A caution where a bundle's `must_cover` drops a weaker one's hazard, which goes unchecked."""
    rows = resolved.rows
    dropped = [_dropped(plan) for plan in rows.plans]
    for name, weaker, stronger in dict.fromkeys(one for ones in dropped for one in ones):
        where = np.array([(name, weaker, stronger) in ones for ones in dropped])[rows.plan]
        message = Message(
            "coverage.dropped",
            "The must_cover of {stronger} replaces that of {weaker}, and {hazard} is not checked. "
            "Add it to that list, or give must_cover in the section itself.",
            stronger=stronger,
            weaker=weaker,
            hazard=name,
        )
        covered = covered_rows(resolved, outcomes, resolved.project.catalog.hazards[name])
        yield Note("caution", message, where & ~covered)


def _dropped(plan: Plan) -> list[tuple[str, str, str]]:
    """Each hazard, who asked for it and who left it out. A section's own list is taken as meant."""
    listing = {layer: one for layer, one in plan.bundles if one.choices.must_cover is not None}
    if not listing or Layer.SECTION in listing:
        return []
    return [
        (name, bundle.label, listing[max(listing)].label)
        for bundle in listing.values()
        for name in bundle.choices.must_cover or ()
        if name not in plan.must_cover
    ]


def how_to_cover(resolved: Resolved, hazard: Hazard, rows: Flags) -> str:
    """The rulesets that would weigh a hazard on `rows`."""
    plans = [resolved.rows.plans[index] for index in np.unique(resolved.rows.plan[rows])]
    able = _rulesets_of(resolved.project, hazard.name)
    idle = [name for name in able if any(name in plan.rulesets for plan in plans)]
    unlisted = [name for name in able if name not in idle]
    sentences = []
    if unlisted:
        sentences.append(_add_one_of(unlisted))
    if idle:
        text = Message(
            "coverage.idle",
            "Where {names} is listed, no such rule was decided: rockcheck explain says why.",
            names=_any(idle),
        )
        sentences.append(text)
    if not able:
        text = Message("coverage.write", 'Write a rule with hazard = "{name}".', name=hazard.name)
        sentences.append(text)
    if hazard.inputs:
        first = hazard.inputs[0]
        text = Message("coverage.give", "Or give {name} to a model that reads it.", name=first)
        sentences.append(text)
    return joined(sentences)


def other_rulesets(project: Project, hazard: str, than: str) -> str:
    """Which rulesets but this one weigh a hazard, or nothing if none does."""
    others = [name for name in _rulesets_of(project, hazard) if name != than]
    return _add_one_of(others) if others else ""


def _add_one_of(rulesets: Sequence[str]) -> str:
    return Message("coverage.list", "Add to rulesets: {names}.", names=_any(rulesets))


def _any(names: Sequence[str]) -> str:
    if len(names) == 1:
        return names[0]
    return label("{others} or {last}", others=joined(names[:-1], ", "), last=names[-1])


def _rulesets_of(project: Project, hazard: str) -> list[str]:
    """Installed ones are looked into unread, as reading them all would slow every audit."""
    found = {
        name
        for name, ruleset in project.rulesets.items()
        if any(rule.hazard == hazard for rule in ruleset.rules)
    }
    for name, entry in project.catalog.rulesets.items():
        rules = entry.file.data.get("rule") if entry.file else None
        tables = [one for one in rules if isinstance(one, dict)] if isinstance(rules, list) else []
        if hazard in (*(one.get("hazard") for one in tables), *(c.hazard for c in entry.criteria)):
            found.add(name)
    return sorted(found)


def uncovered_extent(project: Project) -> Iterator[str]:
    """A problem of the project for each tube whose sections do not cover its extent."""
    for tube in project.tubes if project.extent else ():
        if not (tube.declared and tube.gaps):
            continue
        if tube.name in project.schedule.tubes:
            remedy = Message(
                "coverage.add-sections",
                "Add sections there, each with chainage and chainage_end, or shorten extent.",
            )
        else:
            remedy = Message(
                "coverage.no-such-tube",
                "No section is in that tube. Write the same letters before the chainages of both.",
            )
        yield Message(
            "coverage.extent",
            "No section covers {length} of the extent: {gaps}. {remedy}",
            length=metres(length_of(tube.gaps)),
            gaps=listed([gap.text for gap in tube.gaps[:8]], 8, len(tube.gaps)),
            remedy=remedy,
        )
