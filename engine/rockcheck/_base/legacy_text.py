"""Text for a stream in a legacy code page, which lacks such signs as −, ≤ and σ."""

import codecs
import unicodedata

PLAIN_SIGNS = "rockcheck.plain-signs"
_SIGNS = {
    "−": "-", "–": "-", "—": "-", "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "×": "x", "·": "*",
    "÷": "/", "±": "+/-", "√": "sqrt", "∞": "inf", "°": "deg", "′": "'", "″": '"', "‰": "permille",
    "→": "->", "‘": "'", "’": "'", "“": '"', "”": '"', "─": "-",
}  # fmt: skip
_RAISED = frozenset("⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def _plain(sign: str) -> str:
    """An escape is the last resort, for a name that would otherwise be lost."""
    if sign in _SIGNS:
        return _SIGNS[sign]
    bare = "".join(c for c in unicodedata.normalize("NFKD", sign) if not unicodedata.combining(c))
    if bare != sign:
        return "".join(one if one.isascii() else _plain(one) for one in bare)
    words = unicodedata.name(sign, "").split()
    if words[:1] == ["GREEK"]:
        letter = words[-1].replace("LAMDA", "LAMBDA")
        return letter.title() if sign.isupper() else letter.lower()
    return sign.encode("ascii", "backslashreplace").decode()


def _replace(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, place = error.object, error.start
    # Without its ^, a raised digit would join the number before it.
    opens_power = text[place] in _RAISED and text[place - 1 : place] not in _RAISED
    return ("^" if opens_power else "") + _plain(text[place]), place + 1


codecs.register_error(PLAIN_SIGNS, _replace)
