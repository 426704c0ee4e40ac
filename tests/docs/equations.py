"""The equations on the models' pages, from the steps that the sheets show too.

A page asks with <!-- equations: MODEL --> or <!-- equations: derive TARGET… -->, and then
<!-- /equations -->.
"""

import re

from rockcheck._audit.working import derivation_steps, model_steps
from rockcheck._working.equations import declared_equations
from rockcheck._working.formulas import symbol_of
from tests.docs.latex import as_latex

_MARKED = re.compile(r"(?s)(<!-- equations: (.*?) -->\n).*?(<!-- /equations -->)")


def with_equations(page, library):
    def fill(match):
        return f"{match[1]}\n{_section(_steps(match[2].split(), library))}\n\n{match[3]}"

    return _MARKED.sub(fill, page)


def _steps(asked, library):
    """A list of (step, source to show if it has none)."""
    catalog = library.catalog
    if asked[0] == "derive":
        return [
            (step, derivation.source)
            for target in asked[1:]
            for derivation, _ in catalog.derivations
            if derivation.target == target
            for step in derivation_steps(derivation, library.inputs)
        ]
    variants = list(catalog.models[asked[0]].variants.values())
    # Of a family's steps, those that are the same on every model that it builds on.
    return [
        (step, "")
        for step in model_steps(variants[0])
        if all(step.step in other.steps for other in variants)
    ]


def _section(steps):
    items = {}
    equations = declared_equations([step for step, _ in steps])
    for equation, (_, source) in zip(equations, steps, strict=True):
        lines = [_math("".join(map(as_latex, line))) for line in equation._lines]
        source = equation.source or source
        heading = f"- {equation.title}" + (f" (*{source}*)" if source else "")
        items.setdefault((equation.title, *lines), "<br>\n  ".join([heading, *lines]))
    return "\n\n".join([*_legend([step for step, _ in steps]), *items.values()])


def _legend(steps):
    found = {step.step.name for step in steps}
    given = {
        name: step.known[name]
        for step in steps
        for name in step.names
        if name in step.known and name not in found and step.known[name].symbol
    }
    entries = [f"{_math(as_latex(symbol_of(name, one)))} `{name}`" for name, one in given.items()]
    return [f"With {', '.join(entries)}:"] if entries else []


def _math(latex):
    return f"$`{latex.strip()}`$"
