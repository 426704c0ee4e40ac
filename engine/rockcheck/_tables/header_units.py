"""Finding units in headers, in a row of units, and in titles and notes."""

import re

from rockcheck._base.language import Message
from rockcheck._base.problems import BadValue
from rockcheck._base.wording import quoted
from rockcheck._declare.quantity import Quantity
from rockcheck._read.values import plain_characters
from rockcheck._tables.units import SCALE, is_unit_of, restated, size_of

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
_SCALED_UNIT = re.compile(rf"(?:{SCALE}) ?[·*]? ?{_UNIT}")
_FLATTENED = re.compile(rf"(?<![\d.])10([2-9]|-[1-9]) ?[·*]? ?({_UNIT})")
_PER = re.compile(r"(?i)([km](?:n|pa))[_ ](?:per[_ ])?(?=c?m[23]?$)")
_GLUED = re.compile(r"(?<=[A-Za-z])((?i:[kmg]pa|[mck]m|kn|[pk]si|rad)|F[Tt])$")
_OTHER_WORDS = re.compile(
    r"(?i)\w*pascals?|(?:zenti|de[cz]i)met\w+|\b(?:yards?|yd|dm|gon|grad|zoll|fu(?:ß|ss))\b"
    r"|\bin\.|英[尺寸]|公[分里厘]|分米|弧度"
)
_FEET_OR_INCHES = re.compile(r"""['"′’”]$""")
_NO_UNIT = ("", "-", "–", "—", "/", "1", "none", "text", "无量纲")
_ALSO_SYMBOLS = ("m", "N", "Pa", "psi", "rad", "bar", "Bar")
_SCALE = re.compile(rf"\b10(\^|0+\b)|[×x*] ?10|\b1[eE]-?\d|[ _/,]in$|\d(?!m\b){_WORD}\b")


class WrongDimension(BadValue):
    """A header has a unit that its quantity cannot be in, so no setting can make it right."""


def tidy(header: str) -> str:
    """On one line and in plain characters."""
    raised = re.sub(r"(?<=\d)(?=[⁰¹²³⁴-⁹⁻])", "^", header, count=1)
    return " ".join(plain_characters(raised).split())


def stem(header: str) -> str:
    """A header without its unit or whatever else is in brackets."""
    rest = _PER.sub(r"\1/", _SCALED_UNIT.sub(" ", _BRACKETS.sub(" ", header))).strip(" /,*:")
    trailing = _TRAILING.fullmatch(rest)
    return trailing[1] if trailing else rest


def unbracketed(cell: str) -> str:
    whole = _BRACKETS.fullmatch(cell.lstrip("/"))
    return (whole[1] if whole else cell.lstrip("/")).strip()


def looks_like_unit(cell: str) -> bool:
    inner = unbracketed(cell)
    return inner != cell or inner in (*_NO_UNIT, "in", "度") or bool(re.fullmatch(_UNIT, inner))


def units_written(header: str) -> list[str]:
    """The parts of a header that are certainly units: in brackets, or at its end."""
    texts = [_without_label(inner) for inner in _BRACKETS.findall(header)]
    words = _BRACKETS.sub(" ", header).strip()
    trailing = _TRAILING.fullmatch(words)
    texts += _SCALED_UNIT.findall(words) or ([trailing[2]] if trailing else [])
    return [text for text in texts if _is_unit(text)]


def unit_in_cell(cell: str, quantity: Quantity) -> str | None:
    unit = unbracketed(cell)
    if unit.lower() in _NO_UNIT:
        if unit and quantity.unit == "%":
            message = Message(
                "unit.fraction-or-percent",
                '"{text}" may mean a fraction ("m/m") or a percentage.',
                text=unit,
            )
            raise BadValue(message)
        return None
    _check(unit, quantity)
    return unit


def units_in_header(
    header: str, key: str, quantity: Quantity, in_other_words: bool, mapped: bool
) -> list[str]:
    """The units that a header states. BadValue if it has what may be a unit of something else.

    It is `in_other_words` unless it spells its key, and `mapped` if the settings gave that key.
    """
    symbol = quantity.description.rpartition(", ")[2]
    found = []
    for inner in map(_without_label, _BRACKETS.findall(header)):
        # Beside the user's own name for a plain number, only a scale could change its meaning.
        remark = mapped and not quantity.unit and not re.search(r"[\d%‰]|percent", inner)
        if inner != symbol and not remark and (unit := unit_in_cell(inner, quantity)):
            found.append(unit)
    words = _BRACKETS.sub(" ", header).strip()
    for unit in _SCALED_UNIT.findall(words):
        _check(unit, quantity)
        found.append(unit)
    words = _SCALED_UNIT.sub(" ", words).strip(" /")
    if re.sub("[ _]", "", words).lower() == key.replace("_", "").lower():
        return found
    words = _PER.sub(r"\1/", words)
    bare = [unit for unit in _UNIT_IN_WORDS.findall(words) if unit not in key.split("_")]
    if not found:
        _refuse_other_words(words, quantity)
    # A slash may part the names of two numbers, where a cell holds both.
    is_pair = words in quantity.headers or any("/" in form for form in quantity.notations)
    has_slash = "/" in words and quantity.unit and not found + bare and not is_pair
    if in_other_words and (_SCALE.search(words) or has_slash):
        raise BadValue(Message("unit.may-be-a-scale", "This may hold a unit or a scale."))
    in_brackets = bool(found)
    for unit in bare:
        is_symbol = unit in _ALSO_SYMBOLS and (
            in_brackets or unit == words or not is_unit_of(unit, quantity.unit)
        )
        if not (in_other_words and is_symbol):
            if unit.lower() == symbol.lower():
                raise BadValue(
                    Message("unit.or-symbol", "{text} may be a unit or a symbol.", text=unit)
                )
            _check(unit, quantity)
            found.append(unit)
    return found


def flattened_unit(header: str, quantity: Quantity) -> str | None:
    """10^4 MPa for 104MPa, which is what a text file makes of a raised 4."""
    match = _FLATTENED.search(header)
    unit = f"10^{match[1]} {match[2]}" if match else ""
    return unit if unit and is_unit_of(unit, quantity.unit) else None


def refuse_lost_scale(header: str, stated: str, quantity: Quantity) -> None:
    """`stated` must not leave out, or differ from, a power of ten in the header."""
    flattened = flattened_unit(header, quantity)
    if flattened and size_of(flattened, quantity.unit) != size_of(stated, quantity.unit):
        message = Message(
            "unit.flattened-scale",
            "The header seems to say {unit}, but units says {stated}. Correct one of them.",
            unit=flattened,
            stated=stated,
        )
        raise BadValue(message)
    scale = re.search(r"10\^\S+|[×x*] ?10+\b", _SCALED_UNIT.sub(" ", header))
    units = [one for one in units_written(header) if is_unit_of(one, quantity.unit)]
    if scale and size_of(stated, quantity.unit) in {size_of(one, quantity.unit) for one in units}:
        message = Message(
            "unit.scale-left-out",
            "The header has the scale {scale}, and units leaves it out. Write the power of ten "
            "that the numbers are to be multiplied by before the unit.",
            scale=quoted(scale[0]),
        )
        raise BadValue(message)


def units_in_prose(text: str) -> list[str]:
    """The units that follow no number, as in "All sizes in mm"."""
    return _UNIT_IN_PROSE.findall(tidy(text[:1000]))


def would_rescale(unit: str, quantity: Quantity) -> bool:
    """Whether values of the quantity would mean something else in this unit."""
    like = bool(quantity.unit) and is_unit_of(unit, quantity.unit)
    return like and size_of(unit, quantity.unit) != "1"


def _without_label(inner: str) -> str:
    return re.sub(r"(?i)^(in |units?: ?|单位: ?)", "", inner.strip())


def _is_unit(text: str) -> bool:
    return bool(re.fullmatch(_UNIT, text) or _SCALED_UNIT.fullmatch(text))


def _check(unit: str, quantity: Quantity) -> None:
    try:
        restated(1.0, unit, quantity.unit)
    except BadValue as error:
        # Some units are symbols too, and a slip of case, as in mPa, is only unclear.
        is_sure = _is_unit(unit) and unit not in ("N", "psi", "rad", "%") and quantity.unit
        if is_sure and _can_be_read(unit):
            raise WrongDimension(*error.args) from None
        raise


def _can_be_read(unit: str) -> bool:
    return is_unit_of(unit, re.sub(rf"^(?:{SCALE})\W*", "", unit) + " ")


def _refuse_other_words(words: str, quantity: Quantity) -> None:
    other = _OTHER_WORDS.search(words) or (quantity.unit == "m" and _FEET_OR_INCHES.search(words))
    glued = _GLUED.search(words)
    text = other[0] if other else glued[1] if glued and would_rescale(glued[1], quantity) else ""
    if text and quantity.unit:
        raise BadValue(Message("unit.in-other-words", "{text} may be a unit.", text=text))
