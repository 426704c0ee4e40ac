"""What is installed, for the terminal."""

from collections.abc import Callable, Iterable

from rockcheck._base.language import declared, joined, label
from rockcheck._base.wording import status_word
from rockcheck._read.basis import Basis
from rockcheck._read.cases import ready_case_names
from rockcheck._read.library import Library
from rockcheck._report.reference import (
    INPUT_HEADERS,
    input_row,
    own_slots,
    parameter_lines,
    requirement_source,
    requirement_terms,
    rule_provenance,
    rule_statement,
    slot_default,
)
from rockcheck._report.terminal import STYLES, Screen, styled


def _models(screen: Screen, library: Library) -> None:
    for entry in library.catalog.models.values():
        inputs, results = own_slots(entry, library.catalog)
        screen.heading(joined([entry.name, declared(entry.title)], ": "))
        by_need: dict[str, list[str]] = {"required": [], "optional": []}
        for name, slot in inputs.items():
            default = slot_default(slot)
            by_need.get(default, by_need["optional"]).append(
                name if default in by_need else f"{name}={default}"
            )
        rows: list[list[str]] = [
            [label("builds on"), ", ".join(entry.variants) if entry.selector else ""],
            [label("needs"), ", ".join(by_need["required"])],
            [label("optional"), ", ".join(by_need["optional"])],
            [label("gives"), ", ".join(results)],
            [label("source"), declared(entry.source)],
            [label("from"), "" if entry.plugin.built_in else str(entry.plugin)],
        ]
        screen.table(["", ""], ([styled(key, "dim"), text] for key, text in rows if text))


def _inputs(screen: Screen, library: Library) -> None:
    screen.table(INPUT_HEADERS, (input_row(*item) for item in sorted(library.inputs.items())))


def _rules(screen: Screen, library: Library) -> None:
    for ruleset in library.rulesets.values():
        screen.heading(joined([ruleset.id, declared(ruleset.title)], ": "))
        for line in parameter_lines(ruleset):
            screen.line(styled(line, "dim"), indent=2)
        for rule in ruleset.rules:
            severity, title = status_word(rule.severity), declared(rule.title)
            asks = label("({severity}): {title}", severity=severity, title=title)
            screen.line(styled(rule.id, "bold"), " ", asks, indent=2)
            screen.line(rule_statement(rule), indent=4)
            screen.line(styled(rule_provenance(rule), "dim"), indent=4)
    if cases := ready_case_names(library.catalog):
        screen.heading(label("Ready design cases"))
        screen.line(", ".join(cases), indent=2)


def list_bases(screen: Screen, bases: Iterable[Basis]) -> None:
    for basis in bases:
        screen.heading(joined([basis.id, declared(basis.title)], ": "))
        for one in basis.requirements:
            screen.line(styled(one.id, "bold"), " ", declared(one.title), indent=2)
            screen.line(joined(requirement_terms(one)), indent=4)
            screen.line(styled(requirement_source(one), "dim"), indent=4)


def _plugins(screen: Screen, library: Library) -> None:
    catalog = library.catalog
    for plugin in catalog.plugins:
        package = f"{plugin.package} {plugin.version}".strip() or label(
            "file, sha256 {digest}", digest=plugin.sha256
        )
        screen.line(styled(plugin.name, "bold"), "  ", package)
        if plugin.fault:
            fault = label("FAILED TO LOAD: {fault}", fault=plugin.fault)
            screen.line(styled(fault, STYLES["error"]), indent=2)
        for kind, names in catalog.contributions(plugin).items():
            screen.line(
                styled(label("{kind}:", kind=declared(kind)), "dim"),
                " ",
                ", ".join(names),
                indent=2,
            )


LISTINGS: dict[str, Callable[[Screen, Library], None]] = {
    "models": _models,
    "inputs": _inputs,
    "rules": _rules,
    "plugins": _plugins,
}
