"""Finding units in headers, in a row of units, and in titles and notes."""

import re

from rockcheck._declare.quantity import Quantity
from rockcheck._problems import BadValue
from rockcheck._read.values import plain_characters
from rockcheck._units import converted, parse_unit

# Outside brackets only these count: pint would take nearly any symbol for some unit.
_WORD = (
    r"(?:(?i:[kmg]pa|[mck]m|(?:milli|centi|kilo)?met(?:re|er)s?|f(?:oo|ee)?t|inch(?:es)?|[pk]s[if]"
    r"|pcf|tsf|bar|[km]n|kips?|lbf?|kgf?|tf|deg(?:rees?)?|rad(?:ians?)?|percent|pct)|Pa|m|N"
    r"|[tg](?=/)|[毫厘千]?米|[千兆吉]?帕|千牛)"
)
_POWER = r"(?:\^?-?\d)?"
_UNIT = rf"(?:{_WORD}{_POWER}(?:[/·*.]\(?(?:{_WORD}|in){_POWER}\)?)*(?![A-Za-z\d])|[%°‰])"
_UNIT_IN_WORDS = re.compile(rf"(?<![A-Za-z\d]){_UNIT}")
_UNIT_IN_PROSE = re.compile(rf"(?<![A-Za-z\d.'])(?<!\d ){_UNIT}(?! ?\d)")
_TRAILING = re.compile(rf"(.+?)(?:[\s_]+in\s+|[\s_,/:-]+|(?<![A-Za-z\d])|(?=[%°]))({_UNIT})")
_BRACKETS = re.compile(r"[(\[{【〔]((?:[^()\[\]{}【】〔〕]|\([^()]*\))*)[)\]}】〕]")
_PER = re.compile(r"(?i)([km](?:n|pa))[_ ](?:per[_ ])?(?=c?m[23]?$)")
_GLUED = re.compile(r"(?<=[A-Za-z])((?i:[kmg]pa|[mck]m|kn|[pk]si|rad)|F[Tt])$")
_OTHER_WORDS = re.compile(
    r"(?i)\w*pascals?|(?:zenti|de[cz]i)met\w+|\b(?:yards?|yd|dm|gon|grad|zoll|fu(?:ß|ss))\b"
    r"|\bin\.|英[尺寸]|公[分里厘]|分米|弧度"
)
_FEET_OR_INCHES = re.compile(r"""['"′’”]$""")
_NO_UNIT = ("", "-", "–", "—", "/", "1", "none", "text", "无量纲")
_ALSO_SYMBOLS = ("m", "N", "Pa", "psi", "rad")
_SCALE = re.compile(rf"\b10(\^|0+\b)|[×x*] ?10|\b1[eE]-?\d|[ _/,]in$|\d(?!m\b){_WORD}\b")


def tidy(header: str) -> str:
    """On one line and in plain characters."""
    raised = re.sub(r"(?<=\d)(?=[⁰¹²³⁴-⁹⁻])", "^", header, count=1)
    return " ".join(plain_characters(raised).split())


def stem(header: str) -> str:
    """A header without its unit or whatever else is in brackets."""
    rest = _PER.sub(r"\1/", _BRACKETS.sub(" ", header)).strip(" /,*:")
    trailing = _TRAILING.fullmatch(rest)
    return trailing[1] if trailing else rest


def unbracketed(cell: str) -> str:
    whole = _BRACKETS.fullmatch(cell.lstrip("/"))
    return (whole[1] if whole else cell.lstrip("/")).strip()


def looks_like_unit(cell: str) -> bool:
    inner = unbracketed(cell)
    return inner != cell or inner in (*_NO_UNIT, "in", "度") or bool(re.fullmatch(_UNIT, inner))


def unit_in_cell(cell: str, quantity: Quantity) -> str | None:
    unit = unbracketed(cell)
    if unit.lower() in _NO_UNIT:
        if unit and quantity.unit == "%":
            raise BadValue(f'"{unit}" may mean a fraction ("m/m") or a percentage.')
        return None
    converted(1.0, unit, quantity.unit)
    return unit


def units_in_header(header: str, key: str, quantity: Quantity, mapped: bool) -> list[str]:
    """BadValue if it holds something that may be a unit, but is none of this quantity."""
    symbol = quantity.description.rpartition(", ")[2]
    found = []
    for inner in _BRACKETS.findall(header):
        inner = re.sub(r"(?i)^(in |units?: ?|单位: ?)", "", inner.strip())
        # Beside the user's own name for a plain number, only a scale could change its meaning.
        remark = mapped and not quantity.unit and not re.search(r"[\d%‰]|percent", inner)
        if inner != symbol and not remark and (unit := unit_in_cell(inner, quantity)):
            found.append(unit)
    words = _BRACKETS.sub(" ", header).strip()
    if re.sub("[ _]", "", words).lower() == key.replace("_", "").lower():
        return found
    words = _PER.sub(r"\1/", words)
    other = _OTHER_WORDS.search(words) or (quantity.unit == "m" and _FEET_OR_INCHES.search(words))
    if other and quantity.unit and not found:
        raise BadValue(f"{other[0]} may be a unit.")
    if not found and (glued := _GLUED.search(words)) and would_rescale(glued[1], quantity):
        raise BadValue(f"{glued[1]} may be a unit.")
    bare = [unit for unit in _UNIT_IN_WORDS.findall(words) if unit not in key.split("_")]
    if mapped and (_SCALE.search(words) or ("/" in words and quantity.unit and not found + bare)):
        raise BadValue("This may hold a unit or a scale.")
    in_brackets = bool(found)
    for unit in bare:
        is_symbol = unit in _ALSO_SYMBOLS and (
            in_brackets or unit == words or not _is_unit_of(unit, quantity)
        )
        if not (mapped and is_symbol):
            if unit.lower() == symbol.lower():
                raise BadValue(f"{unit} may be a unit or a symbol.")
            converted(1.0, unit, quantity.unit)
            found.append(unit)
    return found


def units_in_prose(text: str) -> list[str]:
    """Those that follow no number, as in "All sizes in mm"."""
    return _UNIT_IN_PROSE.findall(tidy(text[:1000]))


def would_rescale(unit: str, quantity: Quantity) -> bool:
    """Whether values of the quantity would mean something else in this unit."""
    like = bool(quantity.unit) and _is_unit_of(unit, quantity)
    return like and parse_unit(unit) != parse_unit(quantity.unit)


def _is_unit_of(unit: str, quantity: Quantity) -> bool:
    try:
        converted(1.0, unit, quantity.unit)
    except BadValue:
        return False
    return True
