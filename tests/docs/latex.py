"""The working as LaTeX, which is what Markdown viewers typeset."""

import re

from rockcheck._working.notation import Brackets, Cases, Fraction, Power, Root, Row, Token

_SIGNS = {
    "−": "-", "·": r"\cdot ", "×": r"\times ", "≤": r"\le ", "≥": r"\ge ", "≠": r"\ne ",
    "<": r"\lt ", ">": r"\gt ", "∈": r"\in ", "∉": r"\notin ",
}  # fmt: skip


def as_latex(math):
    match math:
        case Token():
            return _token(math)
        case Row(parts):
            return "".join(map(as_latex, parts))
        case Fraction(above, below):
            return rf"\dfrac{{{as_latex(above)}}}{{{as_latex(below)}}}"
        case Power(base, exponent):
            raised = as_latex(exponent).replace(r"\dfrac", r"\frac")
            return f"{{{as_latex(base)}}}^{{{raised}}}"
        case Root(inside):
            return rf"\sqrt{{{as_latex(inside)}}}"
        case Brackets(inside, "||"):
            return rf"\left\lvert {as_latex(inside)}\right\rvert "
        case Brackets(inside, "{}"):
            return rf"\lbrace {as_latex(inside)}\rbrace "
        case Cases(rows):
            # Markdown would take the usual end of a row for an escaped backslash.
            lines = r" \cr ".join(" & ".join(map(as_latex, one)) for one in rows)
            return rf"\begin{{cases}}{lines}\end{{cases}}"
    inside = as_latex(math.inside)
    return rf"\left({inside}\right)" if re.search("frac|cases", inside) else f"{{({inside})}}"


def _token(token):
    if token.kind == "space":
        return r"\ "
    if token.kind == "symbol":
        base, _, lowered = token.text.partition("_")
        symbol = base if len(base.rstrip("′*")) == 1 else _upright(base)
        return f"{symbol}_{{{_upright(lowered)}}}" if lowered else symbol
    if token.kind == "link":
        return rf"\ {_upright(token.text)}\ "
    if token.kind in ("operator", "sign", "number"):
        return _SIGNS.get(token.text, token.text)
    return r"\%" if token.text == "%" else _upright(token.text)


def _upright(text):
    return r"\text{" + re.sub(r"[\\{}$|_%&#]", " ", text) + "}"
