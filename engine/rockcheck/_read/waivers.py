"""Waivers, which accept a failure, and exclusions, which say that a rule does not apply."""

import datetime
import math
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import attrs

from rockcheck._base.language import Message, label
from rockcheck._base.problems import Place
from rockcheck._base.wording import quoted, suggestion, together
from rockcheck._declare.safeguards import EXCLUSION_KEYS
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
    """Where it sets a safeguard aside, `rule` is that safeguard's id, as "load:pore_pressure"."""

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
    own: Mapping[str, bool],
    library: Library,
    names: Mapping[str, Collection[str]],
    root: Place,
) -> list[Exclusion]:
    """`own` says of each condition whether it is a screen. `names` has "sections" and "cases"."""
    exclusions = []
    for table, place in listed_tables(data, "exclusion", root):
        exclusion = structure(Exclusion, _with_rule(table, place), place)
        if exclusion is None:
            continue
        _check_shared_keys(
            exclusion, [one for one, is_screen in own.items() if not is_screen], place
        )
        ruleset_id = exclusion.rule.partition("/")[0]
        if ruleset_id in library.catalog.rulesets:
            library.require(ruleset_id, place)
        rules = [rule.id for ruleset in library.rulesets.values() for rule in ruleset.rules]
        kind, is_safeguard, name = exclusion.rule.partition(":")
        if is_safeguard and kind in EXCLUSION_KEYS:
            _check_safeguard(kind, name, library, place.at(kind))
        elif exclusion.rule not in rules and exclusion.rule not in own:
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
            check_names(key, getattr(exclusion, key) or None, known, place)
        exclusions.append(exclusion)
    return exclusions


def check_names(
    key: str, names: Sequence[str] | None, known: Collection[str], place: Place
) -> None:
    """`key` is "sections" or "cases". None stands for all of them."""
    if names is not None and not names:
        place.at(key).refuse(Message("waiver.empty-list", "This list is empty. Name at least one."))
    for name in (name for name in names or () if name not in known):
        hint = suggestion(name, known, Message("hint.correct-or-remove", "Correct or remove it."))
        said = {"name": quoted(name), "hint": hint}
        place.at(key).refuse(
            Message("case.unknown", "There is no case {name}. {hint}", **said)
            if key == "cases"
            else Message("section.unknown", "There is no section {name}. {hint}", **said)
        )


def _with_rule(table: Mapping[str, Any], place: Place) -> dict[str, Any]:
    keys = [key for key in ("rule", *EXCLUSION_KEYS) if key in table]
    if keys[1:]:
        message = Message(
            "exclusion.several",
            "An exclusion sets one thing aside, but this has {keys}. Write one for each.",
            keys=together(keys),
        )
        place.refuse(message)
    plain = {key: one for key, one in table.items() if key not in EXCLUSION_KEYS}
    named = next((f"{key}:{table[key]}" for key in keys if key != "rule"), None)
    return plain | {"rule": named} if named else plain


def _check_safeguard(kind: str, name: str, library: Library, place: Place) -> None:
    safeguards = library.catalog.safeguards
    known = {one.input for one, _ in safeguards if isinstance(one, EXCLUSION_KEYS[kind])}
    if name not in known:
        message = Message(
            "exclusion.unknown-input",
            "{name} is not one of the inputs that {key} can name. {hint}",
            name=quoted(name),
            key=kind,
            hint=suggestion(name, known),
        )
        place.refuse(message)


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
