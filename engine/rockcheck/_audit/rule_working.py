"""A rule as mathematics: in words for a report's basis, and with one section's numbers."""

from collections.abc import Iterator, Mapping, Sequence

import attrs

from rockcheck._audit.section import Check, telling_digits
from rockcheck._base.language import declared, joined, label
from rockcheck._declare.quantity import Quantity
from rockcheck._expressions.tree import Node
from rockcheck._judge.outcome import Outcome
from rockcheck._judge.scope import Scope
from rockcheck._read.rules import Rule
from rockcheck._read.ruleset_names import Lookup
from rockcheck._working.equations import Equation, Line, equality, worked_terms
from rockcheck._working.formulas import DIGITS, Writer, name_of, symbol_of, value_of, word_of
from rockcheck._working.notation import SPACE, Math, Token, as_text, clauses, row
from rockcheck._working.steps import Values
from rockcheck._working.substitution import Substitution, listing, said_once

_NAMES = {"value": label("value"), "min": label("minimum"), "max": label("maximum")}
_MET, _BROKEN = {"min": "≥", "max": "≤"}, {"min": "<", "max": ">"}


def rule_equation(rule: Rule, scope: Scope) -> Equation:
    """What it asks of any section. Quantities go by their names, as no list of symbols is near.

    A parameter stands as its value. Lookups are T1, T2 and so on, which the remark spells out.
    """
    lookups = scope.ruleset.lookups
    used = [key for key in rule.names if key in lookups]
    tabled = {key: f"T{n}" for n, key in enumerate(used, start=1)}
    write = _in_words(scope, tabled)
    parts = {
        key: write.condition(part.root) if key in ("when", "require") else write(part.root)
        for key, part in rule.parts.items()
    }
    for key in _MET.keys() & parts.keys():
        if rule.parts[key].root.operation == "constant" and rule.unit:
            number = rule.parts[key].root.payload / rule.factor
            parts[key] = value_of(number, Quantity(rule.unit, ""), 10)
    lines: list[Line] = [clauses(parts["require"])] if "require" in parts else []
    lines += [
        (parts["value"], row(Token("operator", sign), parts[key]))
        for key, sign in _MET.items()
        if key in parts
    ]
    if "when" in parts:
        lines.append(clauses(row(Token("words", label("where")), SPACE, parts["when"])))
    remark = joined(_entries(symbol, lookups[key]) for key, symbol in tabled.items())
    return Equation(declared(rule.title), declared(rule.source), tuple(lines), remark)


def condition_text(rule: Rule, scope: Scope) -> str:
    """Where a rule with a `when` applies, in words."""
    condition = as_text(_in_words(scope, {}).condition(rule.parts["when"].root))
    return label("Applies only where {condition}.", condition=condition)


def _in_words(scope: Scope, symbols: Mapping[str, str]) -> Writer:
    def name(key: str) -> Math:
        parameter = scope.ruleset.parameters.get(key)
        if parameter:
            return value_of(parameter.value, parameter.quantity, 10)
        return symbol_of(key, attrs.evolve(scope.quantity(key), symbol=symbols.get(key, "")))

    return Writer(name, quantity=scope.quantity)


def _entries(symbol: str, lookup: Lookup) -> str:
    keys: dict[float, list[str]] = {}
    for key, entry in lookup.values.items():
        keys.setdefault(entry, []).append(word_of(key, lookup.key))
    entries = (
        label(
            "{value} for {key}",
            value=as_text(value_of(entry, lookup.quantity, 10)),
            key=joined(alike, ", "),
        )
        for entry, alike in keys.items()
    )
    return label(
        "{name} by {key}: {entries}.",
        name=symbol,
        key=name_of(lookup.by, lookup.key),
        entries=joined(entries, "; "),
    )


def check_equation(outcome: Outcome, check: Check, row: int, in_full: bool) -> Equation:
    """Its value against each limit. `in_full` says why it applies, and names each parameter."""
    rule, scope = outcome.rule, outcome.scope
    lines: list[Line] = []
    if scope:
        fixed = (
            () if in_full or rule.criterion else {*scope.ruleset.parameters, *scope.ruleset.lookups}
        )
        digits = max(telling_digits(check), DIGITS)
        write = Substitution(_values(scope, rule.names, row), digits, fixed)
        lines += _check_lines(rule, check, write, in_full)
    return Equation(declared(rule.title), declared(rule.source), tuple(lines))


def _check_lines(rule: Rule, check: Check, write: Substitution, in_full: bool) -> Iterator[Line]:
    roots = {key: part.root for key, part in rule.parts.items()}
    known, applies = write.values.quantities, check.status != "not_applicable"
    said: set[str] = set()
    if "when" in roots and in_full:
        lead = label("applies, as") if applies else label("as")
        yield from said_once(lead, write.facts(roots["when"], with_given=not applies), said)
    if not applies:
        return
    if "require" in roots:
        yield from said_once("", write.facts(roots["require"], with_given=True), set())
    if rule.criterion and rule.names:
        yield listing([row(*equality(symbol_of(n, known[n]), write.number(n))) for n in rule.names])
    choices = (fact for key in _NAMES if key in roots for fact in write.choices(roots[key]))
    yield from said_once(label("as"), choices, said)
    reported = Quantity(rule.unit, "")
    if "value" in roots and roots["value"].operation == "name":
        named = known[roots["value"].payload]
        reported = named if named.unit == rule.unit else reported
    terms = {}
    for key in _NAMES:
        number = getattr(check, key)
        result = [] if number is None else [value_of(number, reported, write.digits)]
        terms[key] = [*_worked(write, roots.get(key), in_full or key == "value"), *result]
    limits = [key for key in _MET if terms[key]]
    if (check.status in ("incomplete", "error") and check.utilisation is None) or not limits:
        yield from (equality(Token("words", _NAMES[k]), *terms[k]) for k in _NAMES if terms[k])
        return
    value = terms["value"] or [Token("words", _NAMES["value"])]
    if len(limits) == 2 and check.status == "pass" and len(terms["min"] + terms["max"]) == 2:
        first, *others = equality(*value)
        between = Token("operator", "≤")
        yield terms["min"][0], row(between, first), *others, row(between, terms["max"][0])
        return
    for key in limits:
        first, *others = equality(*terms[key])
        yield (*equality(*value), row(Token("operator", _sign(check, key)), first), *others)
        value = value[-1:]


def _worked(write: Substitution, root: Node | None, with_names: bool) -> list[Math]:
    """A bare limit is in the rule's unit, so the result alone states it rightly."""
    taken = root and write.branch(root)
    if not taken or taken.operation == "constant":
        return []
    if taken.operation == "name" and not (
        with_names or write.values.quantities[taken.payload].symbol
    ):
        return []
    return worked_terms(write, taken)


def _sign(check: Check, key: str) -> str:
    value, limit = check.value, getattr(check, key)
    if check.status == "pass":
        return _MET[key]
    if value is None or limit is None:
        return "?"
    return _BROKEN[key] if (value < limit if key == "min" else value > limit) else _MET[key]


def _values(scope: Scope, names: Sequence[str], row: int) -> Values:
    quantities = {name: scope.quantity(name) for name in names}
    columns = {name: scope.column(name)[row : row + 1] for name in names}
    return Values(1, quantities, columns, lambda name: scope.given(name)[row : row + 1])
