"""Which hazards were weighed in each section, and what the project demands but did not get."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import attrs
import numpy as np

from rockcheck._base.language import Message, joined, label
from rockcheck._base.wording import listed, metres
from rockcheck._declare.columns import Flags
from rockcheck._declare.contributions import Hazard
from rockcheck._judge.loads import Acting
from rockcheck._judge.outcome import Outcome
from rockcheck._judge.reading import Reading
from rockcheck._read.extent import length_of
from rockcheck._read.project import Project
from rockcheck._resolve.layers import Plan
from rockcheck._resolve.notes import Note
from rockcheck._resolve.origins import Layer
from rockcheck._resolve.resolved import Resolved

_LOAD_MISSED = Message("coverage.load-missed", "Its checks leave out a load that the section has.")
_ONLY_ASSUMED = Message(
    "coverage.only-assumed", "Its checks pass only on an assumed value: see the caution."
)


@attrs.frozen(eq=False)
class Coverage:
    """`doubted` has the rows on which an assumption keeps a hazard from being covered."""

    resolved: Resolved
    outcomes: Sequence[Outcome]
    loads: Sequence[Acting]
    doubted: Mapping[str, Flags]

    def of(self, name: str) -> Flags:
        """The rows of each section where some case weighed the hazard, and none leaves a doubt."""
        weighed = self.resolved.rows.in_any_case(
            self._weighed(self.resolved.project.catalog.hazards[name])
        )
        return weighed & ~self.misses_a_load(name) & ~self._rests_on_assumption(name)

    def misses_a_load(self, name: str) -> Flags:
        missed = np.zeros(self.resolved.rows.size, bool)
        for acting in (one for one in self.loads if name in one.without):
            missed |= acting.without[name] | acting.unfelt
        return self.resolved.rows.in_any_case(missed)

    def how_to_cover(self, name: str, rows: Flags) -> str:
        """What would cover a hazard on `rows`."""
        hazard = self.resolved.project.catalog.hazards[name]
        loads, assumed = rows & self.misses_a_load(name), rows & self._rests_on_assumption(name)
        if not hazard.inputs:
            # Where it has no checks at all, what it lacks is rules.
            loads &= self.resolved.rows.in_any_case(self._weighed(hazard))
        rest = rows & ~loads & ~assumed
        return joined(
            [
                _LOAD_MISSED if loads.any() else "",
                _ONLY_ASSUMED if assumed.any() else "",
                _rules_to_add(self.resolved, hazard, rest) if rest.any() else "",
            ]
        )

    def _rests_on_assumption(self, name: str) -> Flags:
        return self.resolved.rows.in_any_case(
            self.doubted.get(name, np.zeros(self.resolved.rows.size, bool))
        )

    def _weighed(self, hazard: Hazard) -> Flags:
        """A rule that reads what brings the hazard in weighs it, unless all of that is zero."""
        columns = self.resolved.columns
        bringers = [
            (Reading(self.resolved, name), columns.of_kind(name, "given", "derived"), name)
            for name in hazard.inputs
            if name in columns.values
        ]
        weighed = np.zeros(columns.size, bool)
        for outcome in (one for one in self.outcomes if one.rule.hazard):
            reads, acts = np.zeros((2, columns.size), bool)
            for reading, stated, name in bringers:
                read = reading.by(outcome) & stated
                reads |= read
                acts |= read & self._acts(name)
            named = outcome.rule.hazard == hazard.name
            if named or bringers:
                weighed |= outcome.decided() & (acts | named & ~reads)
        return weighed

    def _acts(self, name: str) -> Flags:
        found = [one.rows for one in self.loads if one.load.input == name]
        return np.asarray(
            np.any(found, axis=0) if found else self.resolved.columns.values[name] != 0
        )


def uncovered_hazards(coverage: Coverage) -> Iterator[Note]:
    """A problem wherever a hazard in `must_cover` was not covered."""
    rows = coverage.resolved.rows
    for name in rows.demanded_hazards:
        # A load that is missed is a problem of its own, with a better remedy.
        lacking = rows.rows_demanding(name) & ~coverage.of(name) & ~coverage.misses_a_load(name)
        if lacking.any():
            message = Message(
                "coverage.hazard",
                "must_cover has {hazard}, but that hazard is not covered. {remedy}",
                hazard=name,
                remedy=coverage.how_to_cover(name, lacking),
            )
            yield Note("problem", message, lacking)


def dropped_hazards(coverage: Coverage) -> Iterator[Note]:
    """A caution where a bundle's `must_cover` drops a weaker one's hazard, which goes unchecked."""
    rows = coverage.resolved.rows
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
        yield Note("caution", message, where & ~coverage.of(name))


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


def _rules_to_add(resolved: Resolved, hazard: Hazard, rows: Flags) -> str:
    """The rulesets that would weigh a hazard on `rows`."""
    plans = [resolved.rows.plans[index] for index in np.unique(resolved.rows.plan[rows])]
    able = _rulesets_of(resolved.project, hazard.name)
    idle = [name for name in able if any(name in plan.rulesets for plan in plans)]
    unlisted = [name for name in _fitting(resolved.project, able, plans) if name not in idle]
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
        text = Message(
            "coverage.give",
            "Or give {name} to a model that reads it. A value of 0 covers nothing.",
            name=first,
        )
        sentences.append(text)
    return joined(sentences)


def _fitting(project: Project, rulesets: Sequence[str], plans: Sequence[Plan]) -> Sequence[str]:
    """Those that suit the sections, so that one code's section is not sent to another's rules.

    Best are those that read only what its models give. Next, those of a code that it lists.
    """
    catalog = project.catalog
    models = {name for plan in plans for name in plan.models if name in catalog.models}
    lacking = catalog.results.keys() - catalog.inputs.keys()
    lacking -= {result for name in models for result in catalog.models[name].results}
    codes = {name.partition("-")[0] for plan in plans for name in plan.rulesets}

    def is_fed(name: str) -> bool:
        rules = (one for one in _written_rules(project, name) if one.get("hazard"))
        return not any(lacking & {*re.findall(r"\w+", str(one.get("value")))} for one in rules)

    of_its_code = [name for name in rulesets if name.partition("-")[0] in codes]
    return [*filter(is_fed, rulesets)] or of_its_code or rulesets


def _written_rules(project: Project, ruleset: str) -> list[dict[str, Any]]:
    """Of an installed ruleset, unread, as reading them all would slow every audit."""
    entry = project.catalog.rulesets.get(ruleset)
    rules = entry.file.data.get("rule") if entry and entry.file else None
    return [one for one in rules if isinstance(one, dict)] if isinstance(rules, list) else []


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
    found = {
        name
        for name, ruleset in project.rulesets.items()
        if any(rule.hazard == hazard for rule in ruleset.rules)
    }
    for name, entry in project.catalog.rulesets.items():
        tables = _written_rules(project, name)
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
