"""What the docs take from the declarations. Run: python -m tests.docs.reference_pages"""

import re

from rockcheck._base.wording import shown
from rockcheck._plugins.catalog import load_catalog
from rockcheck._read.basis import installed_bases
from rockcheck._read.library import installed_library
from rockcheck._report import reference
from tests.docs.equations import with_equations
from tests.support import ROOT

DOCS = ROOT / "docs"
GENERATED = "<!-- Written by: python -m tests.docs.reference_pages -->"


def table(headers, rows):
    lines = [headers, ["---"] * len(headers), *rows]
    return "\n".join("| " + " | ".join(c.replace("|", "\\|") for c in row) + " |" for row in lines)


def inputs_page(library):
    yield "# Inputs"
    yield (
        "A bare number is in the unit shown. A value outside the possible range is refused, and "
        "one outside the usual range, other than zero, gets a caution. Outside the credible range, "
        "which is our own estimate, it also makes a section that uses it incomplete. "
        "`rockcheck list inputs` shows those of your plugins too."
    )
    rows = (reference.input_row(*item) for item in sorted(library.inputs.items()))
    yield table(reference.INPUT_HEADERS, ([f"`{name}`", *rest] for name, *rest in rows))


def page_of(model):
    """As the list of models links it. The two concrete codes share a page."""
    listing = (DOCS / "models" / "README.md").read_text("utf-8")
    return re.search(rf"`{model}`[^]\n]*\]\((\w+\.md)\)", listing)[1]


def models_page(library):
    yield "# What each model takes and gives"
    yield "The ranges are under [inputs](inputs.md)."
    for entry in library.catalog.models.values():
        inputs, results = reference.own_slots(entry, library.catalog)
        yield f"## `{entry.name}`"
        yield f"[{entry.title}](../models/{page_of(entry.name)})."
        if entry.selector:
            yield f"It also takes and gives what its `{entry.selector}` does."
        rows = ([f"`{n}`", s.quantity.unit, reference.slot_default(s)] for n, s in inputs.items())
        yield table(["Input", "Unit", "Default"], rows)
        rows = ([f"`{n}`", s.quantity.unit, s.quantity.description] for n, s in results.items())
        yield table(["Result", "Unit", "Meaning"], rows)


def rules_page(library):
    yield "# Built-in rulesets"
    yield (
        "*Confirmed* means that the limit was compared with its source's own text, or is "
        "rockcheck's own. Check the others against your copy of the source before you rely on "
        "them. A project can [override](../project-file.md#overriding-a-limit) any parameter."
    )
    for ruleset in library.rulesets.values():
        yield f"## `{ruleset.id}`: {ruleset.title}"
        if parameters := [f"- `{line}`" for line in reference.parameter_lines(ruleset)]:
            yield "\n".join(parameters)
        rows = (
            [
                f"`{rule.id.partition('/')[2]}`",
                f"{rule.title}: `{reference.rule_statement(rule)}`",
                rule.severity,
                reference.rule_provenance(rule),
            ]
            for rule in ruleset.rules
        )
        yield table(["Rule", "Check", "Severity", "Source"], rows)


def bases_page(library):
    yield "# Built-in design bases"
    yield "[Design bases](../design-basis.md) explains each term."
    for basis in installed_bases(library):
        yield f"## `{basis.id}`: {basis.title}"
        if parameters := basis.requirements[-1].parameters:
            yield "\n".join(
                f"- `{name} = {shown(one.value, one.quantity.unit)}`"
                for name, one in parameters.items()
            )
        rows = (
            [
                f"`{one.id.partition('/')[2]}`",
                one.title,
                " ".join(reference.requirement_terms(one)).replace(
                    one.when.text, f"`{one.when.text}`", 1
                ),
                reference.requirement_source(one),
            ]
            for one in basis.requirements
        )
        yield table(["Requirement", "Demands", "Check", "Source"], rows)


def pages():
    library = installed_library(load_catalog(), (), with_rules=True)
    makers = {
        "inputs.md": inputs_page,
        "models.md": models_page,
        "rules.md": rules_page,
        "bases.md": bases_page,
    }
    written = {
        DOCS / "reference" / name: "\n\n".join([GENERATED, *make(library)]) + "\n"
        for name, make in makers.items()
    }
    models = sorted((DOCS / "models").glob("*.md"))
    return written | {path: with_equations(path.read_text("utf-8"), library) for path in models}


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, "utf-8")
