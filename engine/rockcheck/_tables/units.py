"""The unit of a column, which may have a scale (10^4 MPa) or state a weight as a mass (g/cm3)."""

import re
from typing import Any

from rockcheck._base.problems import BadValue
from rockcheck._base.units import combined, converted, parse_unit

SCALE = r"(?:[×xX*] ?)?10\^\(?[-+]?\d{1,2}\)?|[×xX*] ?10+(?![\d^])|1[eE][-+]?\d{1,2}"
_SCALED = re.compile(rf"({SCALE})\s*[·*]?\s*(.*)")
_GRAVITY = 9.80665  # m/s2
_ACCELERATION = (("length", 1), ("time", -2))


def restated(value: Any, unit: str, target: str) -> Any:
    """A number or array in the `unit` of its column, in `target`."""
    scaled = _SCALED.fullmatch(unit)
    if scaled is None:
        return weighed(value, unit, target)
    scale = float(re.sub(r"[×xX* ()]", "", scaled[1]).replace("10^", "1e"))
    if target and not scaled[2]:  # The scale alone does not say of which unit.
        return converted(value, unit, target)
    return weighed(value * scale if scale >= 1 else value / round(1 / scale), scaled[2], target)


def weighed(value: Any, unit: str, target: str) -> Any:
    """`converted`, with a mass taken as its weight, as engineers write t/m3 and kg/cm2."""
    if unit != target:
        origin, goal = parse_unit(unit), parse_unit(target)
        if combined(origin.powers, _ACCELERATION) == goal.powers:
            return value * (origin.factor * _GRAVITY / goal.factor)
    return converted(value, unit, target)


def is_unit_of(unit: str, target: str) -> bool:
    try:
        restated(1.0, unit, target)
    except BadValue:
        return False
    return True


def size_of(unit: str, target: str) -> str:
    """Equal for units that mean the same."""
    return f"{restated(1.0, unit, target):.9g}"
