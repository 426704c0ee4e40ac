"""One rule: its keys in a ruleset file, and its checked form."""

import math
import re
from typing import Any, Literal

import attrs

from rockcheck._base.language import Message, label, own_words
from rockcheck._base.problems import BadValue, Place
from rockcheck._base.units import parse_unit, unit_for
from rockcheck._base.wording import quoted, suggestion
from rockcheck._declare.contributions import Criterion
from rockcheck._expressions.parse import Namespace, parse_expression
from rockcheck._expressions.tree import Expression, Node
from rockcheck._expressions.types import Type, common, of_unit
from rockcheck._plugins.catalog import Catalog
from rockcheck._plugins.claims import ID_PATTERN
from rockcheck._read.structure import attempt, like

PARTS = ("when", "require", "value", "min", "max")
_BARE_NUMBER = re.compile(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")


@attrs.frozen(kw_only=True)
class RuleTable:
    id: str = like('"bolt-length"')
    title: str = ""
    title_zh: str = ""
    when: Any = None
    require: Any = None
    value: Any = None
    min: Any = None
    max: Any = None
    unit: str | None = None
    severity: Literal["fail", "warn", "incomplete"] = "fail"
    source: str = like(label('"the document and clause that set this limit"'))
    basis: Literal["code", "literature", "project"] = "project"
    confirmed: bool = True
    advice: str = ""
    advice_zh: str = ""
    hazard: str = ""
    often_unmet: bool = False
    screening: bool = False
    in_one_case: bool = False
    taken_over_by: tuple[str, ...] = ()
    except_models: tuple[str, ...] = ()


@attrs.frozen(kw_only=True)
class QualificationTable:
    when: Any = True
    text: str = like(label('"what is assumed, or left unchecked"'))
    text_zh: str = ""


@attrs.frozen(kw_only=True, eq=False)
class Rule:
    """A rule, a criterion, or a condition that a model or the engine brings (`own`).

    `parts` has its expressions by key. `factor` takes its `unit` to coherent units.
    """

    id: str
    title: str
    source: str
    basis: str = "project"
    confirmed: bool = True
    severity: str = "fail"
    advice: str = ""
    hazard: str = ""
    often_unmet: bool = False
    screening: bool = False
    in_one_case: bool = False
    taken_over_by: tuple[str, ...] = ()
    except_models: tuple[str, ...] = ()
    unit: str = ""
    factor: float = 1.0
    parts: dict[str, Expression] = attrs.field(factory=dict)
    names: tuple[str, ...] = ()
    criterion: Criterion | None = None
    own: bool = False

    @property
    def can_fail(self) -> bool:
        """A model's own condition counts only if it weighs a hazard."""
        return self.severity == "fail" and bool(self.hazard or not self.own)


def compile_rule(
    owner: str, table: RuleTable, namespace: Namespace, units: dict[str, str], place: Place
) -> Rule | None:
    """`units` has the declared unit of each name."""
    before = place.problems.count
    _check_keys(table, place)
    parts = {}
    for key in PARTS:
        raw = getattr(table, key)
        found = None if raw is None else attempt(place.at(key), _part, key, raw, namespace)
        if found:
            parts[key] = found
    unit, factor = "", 1.0
    reported = attempt(place.at("unit"), _unit, table, parts, units) if "value" in parts else None
    if reported:
        unit, factor, bare_type = reported
        for key in parts.keys() & {"min", "max"}:
            limit = attempt(place.at(key), _limit, parts[key], parts["value"], bare_type, factor)
            parts[key] = limit or parts[key]
    if place.problems.count > before:
        return None
    return Rule(
        id=full_id(owner, table.id),
        title=worded(table.title or table.id, table.title_zh),
        source=table.source,
        basis=table.basis,
        confirmed=table.confirmed,
        severity=table.severity,
        advice=worded(table.advice, table.advice_zh),
        hazard=table.hazard,
        often_unmet=table.often_unmet,
        screening=table.screening,
        in_one_case=table.in_one_case,
        taken_over_by=tuple(full_id(owner, one) for one in table.taken_over_by),
        except_models=table.except_models,
        unit=unit,
        factor=factor,
        parts=parts,
        names=tuple(dict.fromkeys(name for part in parts.values() for name in part.names)),
    )


def full_id(owner: str, name: str) -> str:
    """A rule may name another of its own ruleset without the ruleset's id."""
    return name if "/" in name else f"{owner}/{name}"


def compile_qualification(
    owner: str, table: QualificationTable, namespace: Namespace, place: Place
) -> Rule | None:
    """As a rule with only a `when`, and its text for a title. It makes no check."""
    if not table.text.strip():
        place.at("text").refuse(
            Message("qualification.empty", "This is empty. Say what is assumed or left unchecked.")
        )
    raw = str(table.when).lower() if isinstance(table.when, bool) else table.when
    when = attempt(place.at("when"), _part, "when", raw, namespace)
    if when is None:
        return None
    text = worded(table.text, table.text_zh)
    return Rule(id=owner, title=text, source="", parts={"when": when}, names=when.names)


def worded(text: str, chinese: str) -> str:
    """With the Chinese that a ruleset gives beside it, if it does."""
    return own_words(text or chinese, zh=chinese) if chinese else text


def _check_keys(table: RuleTable, place: Place) -> None:
    has_limit = table.min is not None or table.max is not None
    if table.require is not None:
        if has_limit or table.value is not None or table.unit is not None:
            place.refuse(
                Message(
                    "rule.require-and-value",
                    "A rule with require has no value, min, max or unit. Split it in two.",
                )
            )
    elif table.value is None or not has_limit:
        place.refuse(
            Message(
                "rule.no-test", 'Give value with min, max or both; or else require = "<condition>".'
            )
        )
    if not ID_PATTERN.fullmatch(table.id):
        place.at("id").refuse(
            Message("id.malformed", "An id may hold only letters, digits, _ . and -. Change it.")
        )
    if not table.source:
        place.at("source").refuse(
            Message("rule.no-source", "This is empty. Name the document that sets this limit.")
        )
    if table.often_unmet and table.severity != "warn":
        place.at("often_unmet").refuse(
            Message(
                "rule.often-unmet-fails",
                "A rule that sound designs often do not meet cannot fail them. "
                'Add severity = "warn", or remove often_unmet.',
            )
        )
    if table.screening and table.severity != "warn":
        place.at("screening").refuse(
            Message(
                "rule.screening-fails",
                "A screening rule leaves the decision to another rule. "
                'Add severity = "warn", or remove screening.',
            )
        )


def check_hazard(name: str, catalog: Catalog, place: Place) -> None:
    if name not in catalog.hazards:
        hint = suggestion(name, catalog.hazards)
        message = Message(
            "hazard.unknown", "There is no hazard {name}. {hint}", name=quoted(name), hint=hint
        )
        place.refuse(message)


def _part(key: str, raw: object, namespace: Namespace) -> Expression:
    if not isinstance(raw, str | int | float) or (
        isinstance(raw, float) and not math.isfinite(raw)
    ):
        raise BadValue(
            Message(
                "rule.not-an-expression",
                "{text} is not an expression. Write one in quotes, or a number.",
                text=quoted(raw),
            )
        )
    expression = parse_expression(str(raw), namespace)
    found = expression.root.type
    if key in ("when", "require") and found.kind != "boolean":
        raise BadValue(
            Message(
                "rule.not-a-condition",
                "{text} is {found}, not a condition. Compare it, as in x > 0.",
                text=quoted(raw),
                found=str(found),
            )
        )
    if key not in ("when", "require") and found.kind != "number":
        raise BadValue(
            Message(
                "rule.not-a-number",
                "{text} is {found}, not a number. Use require for a condition.",
                text=quoted(raw),
                found=str(found),
            )
        )
    return expression


def _unit(
    table: RuleTable, parts: dict[str, Expression], units: dict[str, str]
) -> tuple[str, float, Type | None]:
    """The reported unit, its factor, and the type of a bare limit if the unit is a stated one."""
    value = parts["value"].root
    stated = table.unit
    if stated is None and value.operation == "name":
        stated = units[value.payload]
    if stated is not None:
        # A plain ratio may be reported in percent, but a percentage never as a plain number.
        common(attrs.evolve(value.type, unitless=False), of_unit(stated), "match")
        return stated, parse_unit(stated).factor, of_unit(stated)
    types = [parts[key].root.type for key in ("value", "min", "max") if key in parts]
    return *unit_for(max((one.powers for one in types), key=len)), None


def _limit(
    limit: Expression, value: Expression, bare_type: Type | None, factor: float
) -> Expression:
    if _BARE_NUMBER.fullmatch(limit.text) and not limit.root.type.zero:
        if bare_type is not None:
            scaled = Node("constant", bare_type, payload=limit.root.payload * factor)
            return attrs.evolve(limit, root=scaled)
        if value.root.type.powers:
            raise BadValue(
                Message(
                    "rule.bare-limit",
                    "{text} has no unit, and the value is {found}. "
                    'Add unit = "{unit}" to the rule.',
                    text=limit.text,
                    found=str(value.root.type),
                    unit=unit_for(value.root.type.powers)[0],
                )
            )
    common(value.root.type, limit.root.type, "compare")
    if bare_type is not None and not bare_type.unitless:
        common(bare_type, limit.root.type, "compare")
    return limit
