"""One cell of an ODS file, from what it stores and what it shows."""

import re

from rockcheck._tables.grid import DATE, ERROR, UNCALCULATED, Cell, Formatted
from rockcheck._tables.number_formats import misleading, percentage, unit_before
from rockcheck._tables.workbooks.lettering import Font
from rockcheck._tables.workbooks.package import Attributes

TABLE = "urn:oasis:names:tc:opendocument:xmlns:table:1.0 "
_OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0 "
_STYLE = "urn:oasis:names:tc:opendocument:xmlns:style:1.0 "
_CALC_TYPE = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0 value-type"
_SHOWN = re.compile(r"(\D*+)([\d.,'’+\s]*+)([Ee][+-]\d+)?+\s*+((?:[^\W\d]|[%°‰]).*)?")


def font_of(properties: Attributes) -> Font | None:
    line = properties.get(_STYLE + "text-line-through-style")
    position = properties.get(_STYLE + "text-position")
    if line is None and position is None:
        return None
    height = (position or "0%").split()[0]
    shift = -1 if height.startswith(("sub", "-")) else int(height not in ("0", "0%"))
    return Font(line not in (None, "none"), shift)


def cell_of(attributes: Attributes, shown: Cell | None) -> Cell:
    kind = attributes.get(_OFFICE + "value-type")
    has_formula = TABLE + "formula" in attributes
    if attributes.get(_CALC_TYPE) == "error":
        return ERROR
    if kind in ("date", "time"):
        return DATE
    if kind == "boolean":
        return attributes.get(_OFFICE + "boolean-value", "").upper() or UNCALCULATED
    if kind not in ("float", "percentage", "currency"):
        stored = attributes.get(_OFFICE + "string-value")
        # A number that is stored as text may show a unit beside it.
        text = shown if shown and stored and stored[0].isdigit() else stored or shown
        return UNCALCULATED if text is None and has_formula else text or ""
    stored = attributes.get(_OFFICE + "value")
    if not stored or (has_formula and shown is None and float(stored) == 0):
        return UNCALCULATED
    if kind == "percentage":
        return percentage(float(stored))
    if not shown or shown == stored or not isinstance(shown, str):
        return float(stored)
    return _formatted(float(stored), shown.strip())


def _formatted(value: float, shown: str) -> Cell:
    parts = _SHOWN.fullmatch(shown)
    if parts is None or not parts[2]:
        return Formatted(value, "", shown=shown)
    before, digits, exponent, after = parts.groups()
    unit = after or unit_before(before)
    # Other words before it make it a name or a chainage, which may have digits of its own.
    is_amount = not exponent and "+" not in digits and (unit or not before.strip("-−("))
    if is_amount and not _rounds_to(abs(value), digits):
        if unit == "%" and _rounds_to(abs(value) * 100, digits):
            return percentage(value)
        return (
            Formatted(value, unit, shown=shown) if before[-1:] in (".", ",") else misleading(shown)
        )
    return Formatted(value, unit, shown=shown)


def _rounds_to(value: float, digits: str) -> bool:
    """With either sign as the decimal mark."""
    for mark in ".,":
        whole, _, fraction = re.sub(rf"[^\d{mark}]", "", digits).partition(mark)
        if mark not in fraction:
            error = abs(float(f"0{whole}.{fraction}") - value)
            if error <= 0.5001 * 10 ** -len(fraction) + 1e-14 * value:
                return True
    return False
