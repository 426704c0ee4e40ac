"""Mathematics as Office Math markup, which Word shows as an equation that can be edited."""

from collections.abc import Iterator, Sequence
from html import escape

from rockcheck._working.notation import (
    Brackets,
    Cases,
    Fraction,
    Math,
    Power,
    Root,
    Row,
    Token,
    as_text,
    row,
)

_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_UPRIGHT, _TEXT = '<m:rPr><m:sty m:val="p"/></m:rPr>', "<m:rPr><m:nor/></m:rPr>"


def in_lengths(line: Sequence[Math], letters: int) -> list[Math]:
    """A line cut into lengths of about so many `letters`, as LibreOffice never wraps one."""
    lengths: list[Math] = []
    for part in (part for piece in line for part in _narrowed(piece, letters)):
        if lengths and _width(lengths[-1]) + _width(part) <= letters:
            part = row(lengths.pop(), part)
        lengths.append(part)
    return lengths


def _narrowed(math: Math, letters: int) -> Iterator[Math]:
    """What is too wide, such as a long fraction, is written on one line, where it can be cut."""

    def enclosed(inside: Math, pair: str = "()") -> Iterator[Math]:
        yield Token("sign", pair[0])
        yield from _narrowed(inside, letters)
        yield Token("sign", pair[1])

    match math if _width(math) > letters else None:
        case Row(parts):
            for part in parts:
                yield from _narrowed(part, letters)
        case Fraction(above, below):
            yield from enclosed(
                row(*enclosed(above), Token("operator", "/"), *enclosed(below)), "[]"
            )
        case Brackets(inside, pair):
            yield from enclosed(inside, pair)
        case Root(inside):
            yield from (Token("sign", "√"), *enclosed(inside))
        case Power(base, exponent):
            yield from (*_narrowed(base, letters), Token("sign", "^"), *enclosed(exponent))
        case _:
            yield math


def _width(math: Math) -> int:
    """In letters."""
    match math:
        case Row(parts):
            return sum(map(_width, parts))
        case Fraction(above, below):
            return max(_width(above), _width(below))
        case Root(inside) | Brackets(inside):
            return _width(inside) + 2
        case Power(base, exponent):
            return _width(base) + _width(exponent)
    return len(as_text(math))


def as_omml(math: Math) -> str:
    return _element("oMath", _omml(math))


def _omml(math: Math) -> str:
    match math:
        case Token():
            return _token(math)
        case Row(parts):
            return "".join(map(_omml, parts))
        case Fraction(above, below):
            return _element("f", _element("num", _omml(above)), _element("den", _omml(below)))
        case Power(base, exponent):
            return _element("sSup", _element("e", _omml(base)), _element("sup", _omml(exponent)))
        case Root(inside):
            square = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
            return _element("rad", square, _element("e", _omml(inside)))
        case Brackets(inside, pair):
            return _bracketed(_omml(inside), pair[0], pair[1])
        case Cases(rows):
            lines = (_element("e", _omml(x), _run(", ", _TEXT), _omml(when)) for x, when in rows)
            return _bracketed(_element("eqArr", *lines), "{", "")


def _token(token: Token) -> str:
    text = as_text(token)
    if token.kind == "symbol":
        base, _, lowered = text.partition("_")
        symbol = _run(base, "" if len(base) == 1 else _TEXT)
        if not lowered:
            return symbol
        return _element("sSub", _element("e", symbol), _element("sub", _run(lowered, _TEXT)))
    # LibreOffice cannot read an operator that lacks an operand, so all else is plain text.
    return _run(text, _UPRIGHT if token.kind == "number" and text[0].isdigit() else _TEXT)


def _bracketed(inside: str, left: str, right: str) -> str:
    pair = f'<m:dPr><m:begChr m:val="{left}"/><m:endChr m:val="{right}"/></m:dPr>'
    return _element("d", pair, _element("e", inside))


def _run(text: str, style: str) -> str:
    return _element("r", style, _FONT, f'<m:t xml:space="preserve">{escape(text)}</m:t>')


def _element(name: str, *content: str) -> str:
    return f"<m:{name}>{''.join(content)}</m:{name}>"
