"""Mathematics as it is laid out, and its three forms: plain text, MathML and typst."""

from collections.abc import Iterator
from html import escape
from itertools import groupby, pairwise
from typing import Literal, TypeAlias

import attrs

from rockcheck._base.language import translated
from rockcheck._base.wording import printable

Math: TypeAlias = "Token | Row | Fraction | Power | Root | Brackets | Cases"


@attrs.frozen
class Token:
    """In a symbol, what follows _ is lowered.

    A sign has no space around it, an operator has some, and a link ("and", "or") has more.
    """

    kind: Literal["symbol", "number", "unit", "operator", "link", "sign", "words", "space"]
    text: str = ""


@attrs.frozen
class Row:
    parts: tuple[Math, ...]


@attrs.frozen
class Fraction:
    above: Math
    below: Math


@attrs.frozen
class Power:
    base: Math
    exponent: Math


@attrs.frozen
class Root:
    inside: Math


@attrs.frozen
class Brackets:
    inside: Math
    pair: Literal["()", "||", "{}"] = "()"


@attrs.frozen
class Cases:
    """Values one above another behind a brace, each beside the words that say when it holds."""

    rows: tuple[tuple[Math, Math], ...]


SPACE = Token("space")
_ROOM = {"space": "\u2005", "operator": "\u2005", "link": "\u2002"}  # a quarter and half an em
_LONGEST_PIECE = 30  # letters; more may not fit a phone
_LONGEST_BRACKET = 80  # a longer one wraps within, and so cannot grow to the height of a fraction


def row(*parts: Math) -> Row:
    return Row(parts)


def wrappable(piece: Math) -> list[Math]:
    """A long piece cut before each of its outermost operators, where it may wrap if it must."""
    return _cut(piece, "operator", "link") if len(as_text(piece)) > _LONGEST_PIECE else [piece]


def clauses(condition: Math) -> tuple[Math, ...]:
    """Cut before each "and" and "or", where it wraps best."""
    return tuple(_cut(condition, "link"))


def _cut(math: Math, *kinds: str) -> list[Math]:
    parts = list(_flattened(math))
    starts = [
        n for n, one in enumerate(parts) if n == 0 or (isinstance(one, Token) and one.kind in kinds)
    ]
    return [row(*parts[start:end]) for start, end in pairwise([*starts, len(parts)])]


def _flattened(math: Math) -> Iterator[Math]:
    if isinstance(math, Row):
        for part in math.parts:
            yield from _flattened(part)
    elif isinstance(math, Brackets) and _may_wrap_within(math):
        yield Token("sign", math.pair[0])
        yield from _flattened(math.inside)
        yield Token("sign", math.pair[1])
    else:
        yield math


def _may_wrap_within(brackets: Brackets) -> bool:
    inside = brackets.inside.parts if isinstance(brackets.inside, Row) else ()
    has_clauses = any(isinstance(one, Token) and one.kind == "link" for one in inside)
    return has_clauses or len(as_text(brackets)) > _LONGEST_BRACKET


def as_text(math: Math) -> str:
    match math:
        case Token(kind="operator" | "link"):
            return f" {_words(math)} "
        case Token(kind="space"):
            return " "
        case Token():
            return _words(math)
        case Row(parts):
            return "".join(map(as_text, parts))
        case Fraction(above, below):
            return f"{_as_one_term(above)}/{_as_one_term(below)}"
        case Power(base, exponent):
            return f"{as_text(base)}^{_as_one_term(exponent)}"
        case Root(inside):
            return f"√({as_text(inside)})"
        case Brackets(inside, pair):
            return f"{pair[0]}{as_text(inside)}{pair[1]}"
        case Cases(rows):
            return "{" + "; ".join(", ".join(map(as_text, one)) for one in rows) + "}"


def as_mathml(math: Math) -> str:
    """One `math` element, which needs no script."""
    return f'<math displaystyle="true">{_mathml(math)}</math>'


def as_typst(math: Math) -> str:
    """Source for typst's math mode. All text stands in string literals, so none of it runs."""
    match math:
        case Token(kind="symbol"):
            base, _, lowered = _words(math).partition("_")
            symbol = _typst_text(base, "italic" if len(base.rstrip("′*")) == 1 else "upright")
            return f"attach({symbol}, br: {_typst_text(lowered)})" if lowered else symbol
        case Token():
            return _typst_text(_spaced(math))
        case Row():
            # Typst sets one long text several times faster than its words one by one.
            return "".join(
                _typst_text("".join(map(_spaced, run))) if is_text else "".join(map(as_typst, run))
                for is_text, run in groupby(_in_line(math), _is_upright)
            )
        case Fraction(above, below):
            return f"frac({as_typst(above)}, {as_typst(below)})"
        case Power(base, exponent):
            return f"attach({as_typst(base)}, tr: {as_typst(exponent)})"
        case Root(inside):
            return f"sqrt({as_typst(inside)})"
        case Brackets(inside, "||"):
            return f"abs({as_typst(inside)})"
        case Brackets(inside, "{}"):
            return f"lr({{{as_typst(inside)}}})"
        case Cases(rows):
            lines = (f"display({as_typst(value)}) & quad {as_typst(when)}" for value, when in rows)
            return f"cases({', '.join(lines)})"
        case _:
            return f"lr(({as_typst(math.inside)}))"


def _words(token: Token) -> str:
    text = translated(token.text)
    return text if text.isprintable() else printable(text)


def _as_one_term(math: Math) -> str:
    """On one line, brackets must do what a fraction's bar or a raised position does."""
    is_one = isinstance(math, Power | Root | Brackets | Cases)
    is_one |= isinstance(math, Token) and " " not in math.text
    return as_text(math) if is_one else f"({as_text(math)})"


def _mathml(math: Math) -> str:
    match math:
        case Token():
            return _mathml_token(math)
        case Row(parts):
            return f"<mrow>{''.join(map(_mathml, parts))}</mrow>"
        case Fraction(above, below):
            return f"<mfrac>{_mathml(above)}{_mathml(below)}</mfrac>"
        case Power(base, exponent):
            return f"<msup>{_mathml(base)}{_mathml(exponent)}</msup>"
        case Root(inside):
            return f"<msqrt>{_mathml(inside)}</msqrt>"
        case Brackets(inside, pair):
            left, right = (f'<mo lspace="0" rspace="0" stretchy="true">{x}</mo>' for x in pair)
            return f"<mrow>{left}{_mathml(inside)}{right}</mrow>"
        case Cases(rows):
            cells = ("".join(f"<mtd>{_mathml(part)}</mtd>" for part in one) for one in rows)
            lines = "".join(f"<mtr>{one}</mtr>" for one in cells)
            table = f'<mtable displaystyle="true">{lines}</mtable>'
            return f'<mrow><mo stretchy="true">{{</mo>{table}</mrow>'


def _mathml_token(token: Token) -> str:
    text = escape(_words(token))
    match token.kind:
        case "symbol":
            base, _, lowered = text.partition("_")
            letters = base.rstrip("′*") or base  # only a lone letter is set in italics
            symbol = f"<mi>{letters}</mi>"
            if letters != base:
                symbol = f"<mrow>{symbol}<mtext>{base.removeprefix(letters)}</mtext></mrow>"
            return f"<msub>{symbol}<mtext>{lowered}</mtext></msub>" if lowered else symbol
        case "number":
            return f"<mn>{text}</mn>"
        case "operator":
            return f'<mo lspace=".25em" rspace=".25em">{text}</mo>'
        case "link":
            return f'<mo lspace=".6em" rspace=".6em">{text}</mo>'
        case "sign":
            return f'<mo lspace="0" rspace="0">{text}</mo>'
        case "space":
            return '<mspace width=".25em"></mspace>'
        case _:
            # A browser takes mtext for a space, and would misplace the operator beside it.
            return f'<mi mathvariant="normal">{text}</mi>'


def _in_line(math: Math) -> Iterator[Math]:
    if isinstance(math, Row):
        for part in math.parts:
            yield from _in_line(part)
    else:
        yield math


def _is_upright(math: Math) -> bool:
    return isinstance(math, Token) and math.kind != "symbol"


def _spaced(math: Math) -> str:
    assert isinstance(math, Token)
    room = _ROOM.get(math.kind, "")
    return room if math.kind == "space" else f"{room}{_words(math)}{room}"


def _typst_text(text: str, style: str = "upright") -> str:
    literal = text.replace("\\", "\\\\").replace('"', '\\"')
    return f'class("normal", {style}("{literal}"))'
