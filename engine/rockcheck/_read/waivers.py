"""Waivers, which accept a failure, and exclusions, which say that a rule does not apply."""

import datetime
import math
from collections.abc import Collection, Mapping
from typing import Any

import attrs

from rockcheck._base.language import Message, label
from rockcheck._base.problems import Place
from rockcheck._base.wording import quoted, suggestion
from rockcheck._read.conditions import RUN
from rockcheck._read.library import Library
from rockcheck._read.structure import (
    like,
    listed_tables,
    structure,
)


@attrs.frozen(kw_only=True)
class Waiver:
    rule: str = like('"bolting/bolt-length"')
    sections: tuple[str, ...] = like('["A1"]')
    cases: tuple[str, ...] | None = None
    reason: str = like(label('"why the failure is acceptable"'))
    approved_by: str = like(label('"who accepted it"'))
    expires: datetime.date | None = None
    max_utilisation: float | None = None


@attrs.frozen(kw_only=True)
class Exclusion:
    rule: str = like('"bolting/bolts-needed"')
    sections: tuple[str, ...] | None = None
    cases: tuple[str, ...] | None = None
    reason: str = like(label('"why the rule does not apply"'))


def read_waivers(data: Mapping[str, Any], own: Collection[str], root: Place) -> list[Waiver]:
    """`own` has the ids of the models' conditions. A waiver that matches nothing is kept."""
    waivers = []
    for table, place in listed_tables(data, "waiver", root):
        waiver = structure(Waiver, table, place)
        if waiver:
            _check_shared_keys(waiver, own, place)
            if not waiver.approved_by:
                place.at("approved_by").refuse(
                    Message("waiver.no-approver", "This is empty. Name who accepted the failure.")
                )
            if waiver.max_utilisation is not None and not 1 <= waiver.max_utilisation < math.inf:
                place.at("max_utilisation").refuse(
                    Message(
                        "waiver.bad-utilisation", "Write a finite number of at least 1, as 1.2."
                    )
                )
            waivers.append(waiver)
    return waivers


def read_exclusions(
    data: Mapping[str, Any],
    own: Collection[str],
    library: Library,
    names: Mapping[str, Collection[str]],
    root: Place,
) -> list[Exclusion]:
    """`names` has the project's "sections" and "cases"."""
    exclusions = []
    for table, place in listed_tables(data, "exclusion", root):
        exclusion = structure(Exclusion, table, place)
        if exclusion is None:
            continue
        _check_shared_keys(exclusion, own, place)
        ruleset_id = exclusion.rule.partition("/")[0]
        if ruleset_id in library.catalog.rulesets:
            library.require(ruleset_id, place)
        rules = [rule.id for ruleset in library.rulesets.values() for rule in ruleset.rules]
        if exclusion.rule not in rules and exclusion.rule not in own:
            hint = suggestion(exclusion.rule, rules)
            place.at("rule").refuse(
                Message(
                    "rule.unknown",
                    "There is no rule {name}. {hint}",
                    name=quoted(exclusion.rule),
                    hint=hint,
                )
            )
        for key, known in names.items():
            for name in getattr(exclusion, key) or ():
                if name not in known:
                    hint = suggestion(
                        name, known, Message("hint.correct-or-remove", "Correct or remove it.")
                    )
                    place.at(key).refuse(
                        Message(
                            "case.unknown",
                            "There is no case {name}. {hint}",
                            name=quoted(name),
                            hint=hint,
                        )
                        if key == "cases"
                        else Message(
                            "section.unknown",
                            "There is no section {name}. {hint}",
                            name=quoted(name),
                            hint=hint,
                        )
                    )
        exclusions.append(exclusion)
    return exclusions


def _check_shared_keys(entry: Waiver | Exclusion, own: Collection[str], place: Place) -> None:
    if entry.rule in own:
        place.at("rule").refuse(
            Message(
                "waiver.of-model-run",
                "{rule} is a model's running, which cannot be waived or excluded. Change the "
                "design, or the section's models.",
                rule=entry.rule,
            )
            if entry.rule.endswith(f"/{RUN}")
            else Message(
                "waiver.of-condition",
                "{rule} is a model's own condition, which cannot be waived or excluded. Change "
                "the design, or the section's models.",
                rule=entry.rule,
            )
        )
    if not entry.reason:
        place.at("reason").refuse(Message("waiver.no-reason", "This is empty. Say why."))
    for key in ("sections", "cases"):
        if getattr(entry, key) == ():
            place.at(key).refuse(
                Message("waiver.empty-list", "This list is empty. Name at least one.")
            )
