"""From text to a checked expression. Whatever is not handled here is refused."""

import ast
import math
import re
import warnings
from collections.abc import Collection, Mapping
from functools import reduce

import attrs

from rockcheck._base import limits
from rockcheck._base.language import Message
from rockcheck._base.problems import BadValue
from rockcheck._base.wording import quoted, suggestion
from rockcheck._declare.contributions import Function
from rockcheck._expressions.operations import (
    OF_ANGLE,
    TO_ANGLE,
    arithmetic,
    as_condition,
    as_number,
    comparison,
    constant,
    function_type,
)
from rockcheck._expressions.tree import Expression, Node
from rockcheck._expressions.types import CONDITION, Type, common, of_unit

_ARITHMETIC = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_COMPARISONS = {
    ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!=",
}  # fmt: skip
_OF_NUMBER = ("log", "log10", "exp")
_CONSTANTS = {"pi": math.pi, "true": True, "false": False}
FUNCTION_NAMES = ("given", "min", "max", "abs", "sqrt", *OF_ANGLE, *TO_ANGLE, *_OF_NUMBER)
RESERVED_WORDS = (*FUNCTION_NAMES, *_CONSTANTS)


@attrs.frozen
class Namespace:
    """What an expression may name. `given` may ask about those that `may_be_absent`.

    Each of the `terms` stands for the expression that is its text.
    """

    types: Mapping[str, Type]
    may_be_absent: Collection[str]
    functions: Mapping[str, Function]
    terms: Mapping[str, str] = attrs.field(factory=dict)


def parse_expression(text: str, namespace: Namespace) -> Expression:
    text = " ".join(line.strip() for line in text.strip().splitlines())
    if len(text) > limits.EXPRESSION_LENGTH:
        raise BadValue(
            Message(
                "expression.too-long",
                "The expression has {count:,} characters (limit {limit:,}). Split it into "
                "several rules.",
                count=len(text),
                limit=limits.EXPRESSION_LENGTH,
            )
        )
    checker = _Checker(namespace)
    try:
        root = checker.node(_syntax_tree(text), 0)
    except BadValue as error:
        raise BadValue(
            Message(
                "expression.invalid", "In {text}: {reason}", text=quoted(text), reason=str(error)
            )
        ) from None
    return Expression(text, root, tuple(checker.names))


def _syntax_tree(text: str) -> ast.expr:
    unquoted = re.sub(r""""[^"]*"|'[^']*'""", '""', text)
    if "#" in unquoted:
        raise BadValue(
            Message(
                "expression.comment",
                "a # would hide the rest of the expression. Put comments outside the quotes.",
            )
        )
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return ast.parse(text, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        remedy = _syntax_remedy(unquoted)
        raise BadValue(
            Message("expression.syntax", "this is not an expression. {remedy}", remedy=remedy)
        ) from None


def _syntax_remedy(unquoted: str) -> Message:
    if re.search(r"(?<![\w.])\d[\d.]*\s*(?!and\b|or\b|if\b|else\b|in\b|e\d)[A-Za-z%°]", unquoted):
        return Message(
            "hint.unit-by-parameter",
            'A number with a unit enters as a parameter: under [parameters], x = "0.5 m".',
        )
    if re.search(r"(?<![<>=!])=(?!=)", unquoted):
        return Message("hint.double-equals", "Write == to compare.")
    sign = re.search("[–—−×÷≤≥≠（），“”‘’]", unquoted)
    if sign:
        return Message(
            "hint.plain-signs",
            "Retype {sign} with plain signs such as - * / <= ( ) and straight quotes.",
            sign=sign[0],
        )
    return Message("hint.brackets", "Check its brackets and operators.")


class _Checker:
    def __init__(self, namespace: Namespace) -> None:
        self.namespace = namespace
        self.names: dict[str, None] = {}
        self._terms: dict[tuple[str, int], Node] = {}

    def node(self, syntax: ast.expr, depth: int) -> Node:
        if depth > limits.EXPRESSION_DEPTH:
            raise BadValue(
                Message(
                    "expression.too-deep",
                    "it is nested over {limit} deep. Simplify it.",
                    limit=limits.EXPRESSION_DEPTH,
                )
            )
        depth += 1
        match syntax:
            case ast.Constant(value=bool() | int() | float() | str() as value):
                return constant(value)
            case ast.Name(id=name):
                is_term = name in self.namespace.terms
                return self._term(name, depth) if is_term else self._name(name)
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                return Node("not", CONDITION, (as_condition(self.node(operand, depth)),))
            case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign, operand=operand):
                inner = as_number(self.node(operand, depth))
                if isinstance(sign, ast.UAdd):
                    return inner
                if inner.operation == "constant":
                    return constant(-inner.payload)
                return Node("negative", inner.type, (inner,))
            case ast.BinOp(op=ast.BitXor()):
                raise BadValue(Message("expression.caret", "write ** for a power, not ^."))
            case ast.BinOp(left=left, op=operator, right=right) if type(operator) in _ARITHMETIC:
                operands = as_number(self.node(left, depth)), as_number(self.node(right, depth))
                return arithmetic(_ARITHMETIC[type(operator)], *operands)
            case ast.BoolOp(op=operator, values=values):
                parts = tuple(as_condition(self.node(value, depth)) for value in values)
                return Node("and" if isinstance(operator, ast.And) else "or", CONDITION, parts)
            case ast.Compare():
                return self._comparisons(syntax, depth)
            case ast.IfExp(test=test, body=body, orelse=orelse):
                yes, no = self.node(body, depth), self.node(orelse, depth)
                kind = common(yes.type, no.type, "choose")
                return Node("if", kind, (as_condition(self.node(test, depth)), yes, no))
            case ast.Call(func=ast.Name(id="given"), args=arguments, keywords=[]):
                return self._given(arguments)
            case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]):
                return self._call(name, tuple(as_number(self.node(a, depth)) for a in arguments))
        raise BadValue(
            Message(
                "expression.not-allowed",
                "this is not allowed in a rule. Use names, numbers, + - * / **, comparisons, "
                "and, or, not, if-else, in, and the functions {functions}.",
                functions=", ".join(FUNCTION_NAMES),
            )
        )

    def _term(self, name: str, depth: int) -> Node:
        """Its node is shared, so that terms which repeat one another cannot grow without bound."""
        if (name, depth) not in self._terms:
            self._terms[name, depth] = self.node(_syntax_tree(self.namespace.terms[name]), depth)
        return self._terms[name, depth]

    def _name(self, name: str) -> Node:
        if name in _CONSTANTS:
            return constant(_CONSTANTS[name])
        if name not in self.namespace.types:
            declare = Message("hint.declare-name", "Declare it under [parameters] or [input.NAME].")
            hint = suggestion(name, self.namespace.types, declare)
            raise BadValue(
                Message(
                    "expression.unknown-name",
                    "{name} is no input, result, parameter or lookup. {hint}",
                    name=quoted(name),
                    hint=hint,
                )
            )
        self.names[name] = None
        return Node("name", self.namespace.types[name], payload=name)

    def _given(self, arguments: list[ast.expr]) -> Node:
        match arguments:
            case [ast.Name(id=name)]:
                self._name(name)
                if name in self.namespace.may_be_absent:
                    return Node("given", CONDITION, payload=name)
        raise BadValue(
            Message(
                "expression.given-misused",
                "given takes the name of one input or result, as in given(depth).",
            )
        )

    def _comparisons(self, syntax: ast.Compare, depth: int) -> Node:
        parts = []
        first = self.node(syntax.left, depth)
        for operator, right in zip(syntax.ops, syntax.comparators, strict=True):
            if isinstance(operator, ast.In | ast.NotIn):
                is_last = right is syntax.comparators[-1]
                if not (
                    isinstance(right, ast.List | ast.Tuple | ast.Set) and right.elts and is_last
                ):
                    raise BadValue(
                        Message(
                            "expression.in-misused",
                            "in takes a list, as in rock_class in ['IV', 'V'].",
                        )
                    )
                equal = tuple(comparison("==", first, self.node(e, depth)) for e in right.elts)
                found = Node("or", CONDITION, equal)
                is_in = isinstance(operator, ast.In)
                parts.append(found if is_in else Node("not", CONDITION, (found,)))
            elif type(operator) in _COMPARISONS:
                second = self.node(right, depth)
                parts.append(comparison(_COMPARISONS[type(operator)], first, second))
                first = second
            else:
                raise BadValue(Message("expression.is-misused", "write == or != in place of is."))
        return parts[0] if len(parts) == 1 else Node("and", CONDITION, tuple(parts))

    def _call(self, name: str, arguments: tuple[Node, ...]) -> Node:
        types = [argument.type for argument in arguments]
        function = self.namespace.functions.get(name)
        if function:
            if len(arguments) != len(function.takes):
                raise BadValue(
                    Message(
                        "expression.argument-count",
                        "{name} takes {needed} arguments, not {found}.",
                        name=name,
                        needed=len(function.takes),
                        found=len(types),
                    )
                )
            for found, unit in zip(types, function.takes, strict=True):
                common(found, of_unit(unit), "match", name)
            return Node("plugin", of_unit(function.gives), arguments, function)
        if name not in FUNCTION_NAMES:
            known = [*FUNCTION_NAMES, *self.namespace.functions]
            raise BadValue(
                Message(
                    "expression.unknown-function",
                    "{name} is not a function. {hint}",
                    name=quoted(name),
                    hint=suggestion(name, known),
                )
            )
        if name in ("min", "max"):
            if len(arguments) < 2:
                raise BadValue(
                    Message(
                        "expression.needs-two-arguments",
                        "{name} takes two or more arguments.",
                        name=name,
                    )
                )
            return Node(name, reduce(lambda a, b: common(a, b, "compare"), types), arguments)
        if len(arguments) != 1:
            raise BadValue(
                Message("expression.needs-one-argument", "{name} takes one argument.", name=name)
            )
        return Node(name, function_type(name, types[0]), arguments)
