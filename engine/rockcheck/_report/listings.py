"""What is installed, for the terminal."""

from collections.abc import Callable

from rockcheck._read.cases import ready_case_names
from rockcheck._read.library import Library
from rockcheck._report.reference import (
    INPUT_HEADERS,
    input_row,
    own_slots,
    parameter_lines,
    rule_provenance,
    rule_statement,
    slot_default,
)
from rockcheck._report.terminal import STYLES, Screen, styled


def _models(screen: Screen, library: Library) -> None:
    for entry in library.catalog.models.values():
        inputs, results = own_slots(entry, library.catalog)
        screen.heading(f"{entry.name}: {entry.title}")
        by_need: dict[str, list[str]] = {"required": [], "optional": []}
        for name, slot in inputs.items():
            default = slot_default(slot)
            by_need.get(default, by_need["optional"]).append(
                name if default in by_need else f"{name}={default}"
            )
        rows = [
            ["builds on", ", ".join(entry.variants) if entry.selector else ""],
            ["needs", ", ".join(by_need["required"])],
            ["optional", ", ".join(by_need["optional"])],
            ["yields", ", ".join(results)],
            ["source", entry.source],
            ["from", "" if entry.plugin.built_in else str(entry.plugin)],
        ]
        screen.table(["", ""], ([styled(key, "dim"), text] for key, text in rows if text))


def _inputs(screen: Screen, library: Library) -> None:
    screen.table(INPUT_HEADERS, (input_row(*item) for item in sorted(library.inputs.items())))


def _rules(screen: Screen, library: Library) -> None:
    for ruleset in library.rulesets.values():
        screen.heading(f"{ruleset.id}: {ruleset.title}")
        for line in parameter_lines(ruleset):
            screen.line(styled(line, "dim"), indent=2)
        for rule in ruleset.rules:
            screen.line(styled(rule.id, "bold"), f" ({rule.severity}): {rule.title}", indent=2)
            screen.line(rule_statement(rule), indent=4)
            screen.line(styled(rule_provenance(rule), "dim"), indent=4)
    if cases := ready_case_names(library.catalog):
        screen.heading("Ready design cases")
        screen.line(", ".join(cases), indent=2)


def _plugins(screen: Screen, library: Library) -> None:
    catalog = library.catalog
    for plugin in catalog.plugins:
        package = f"{plugin.package} {plugin.version}".strip() or f"file, sha256 {plugin.sha256}"
        screen.line(styled(plugin.name, "bold"), f"  {package}")
        if plugin.fault:
            screen.line(styled(f"FAILED TO LOAD: {plugin.fault}", STYLES["error"]), indent=2)
        for kind, names in catalog.contributions(plugin).items():
            screen.line(styled(f"{kind}: ", "dim"), ", ".join(names), indent=2)


LISTINGS: dict[str, Callable[[Screen, Library], None]] = {
    "models": _models,
    "inputs": _inputs,
    "rules": _rules,
    "plugins": _plugins,
}
