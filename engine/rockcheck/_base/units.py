"""Units, resolved to plain factors. Coherent units are m, MN and radians, so MPa is coherent."""

import math
import re
import unicodedata
from functools import cache, lru_cache
from typing import Any, TypeAlias

import attrs

from rockcheck._base import limits
from rockcheck._base.language import Message, label
from rockcheck._base.problems import BadValue
from rockcheck._base.wording import quoted

Powers: TypeAlias = tuple[tuple[str, float], ...]


@attrs.frozen
class Unit:
    """A factor to coherent units, and a dimension. Angle and percent count as dimensions."""

    factor: float
    powers: Powers = ()


class WaterUnit(str):
    """The unit of a water pressure or of a head of water, for a `Quantity` that takes either.

    With `WaterUnit("MPa")`, "10 m" is 0.0981 MPa. With `WaterUnit("m")`, "98.1 kPa" is 10 m.
    """

    __slots__ = ()


def combined(first: Powers, second: Powers, exponent: float = 1) -> Powers:
    """The dimension of first * second ** exponent."""
    total = dict(first)
    for name, power in second:
        total[name] = round(total.get(name, 0) + power * exponent, 9)
    return tuple(sorted((name, power) for name, power in total.items() if power))


def without_percent(powers: Powers) -> Powers:
    return tuple(entry for entry in powers if entry[0] != "percent")


LENGTH: Powers = (("length", 1),)
FORCE: Powers = (("force", 1),)
STRESS: Powers = (("force", 1), ("length", -2))
ANGLE: Powers = (("angle", 1),)
PERCENT: Powers = (("percent", 1),)
_GRAVITY: Powers = (("length", 1), ("time", -2))
_METRE_OF_WATER = 9.81e-3  # MPa
_OF_WATER = re.compile(r"(.+?)\s*(?:H2O|of water|水柱|水头)", re.IGNORECASE)

# pint takes half a second to start, so it is asked only about units that are not listed here.
EVERYDAY_UNITS = {
    "m": Unit(1, LENGTH),
    "mm": Unit(1e-3, LENGTH),
    "cm": Unit(1e-2, LENGTH),
    "km": Unit(1e3, LENGTH),
    "Pa": Unit(1e-6, STRESS),
    "kPa": Unit(1e-3, STRESS),
    "MPa": Unit(1, STRESS),
    "GPa": Unit(1e3, STRESS),
    "N": Unit(1e-6, FORCE),
    "kN": Unit(1e-3, FORCE),
    "MN": Unit(1, FORCE),
    "deg": Unit(math.pi / 180, ANGLE),
    "rad": Unit(1, ANGLE),
    "%": Unit(0.01, PERCENT),
}
# Of flow and permeability. Steps cannot name these, and their case matters.
FLOW_UNITS = {"s": Unit(1, (("time", 1),)), "L": Unit(1e-3, (("length", 3),))}
_SPELLINGS = {name.casefold(): name for name in EVERYDAY_UNITS} | {
    "°": "deg", "度": "deg", "米": "m", "毫米": "mm", "厘米": "cm", "千帕": "kPa", "兆帕": "MPa",
    "千米": "km", "帕": "Pa", "吉帕": "GPa", "千牛": "kN", "percent": "%", "pct": "%",
}  # fmt: skip
_SHORTHANDS = {
    "pcf": "lbf/ft3",
    "psf": "lbf/ft2",
    "ksf": "kip/ft2",
    "kips": "kip",
    "tsf": "ton_force/ft2",
}
# Real units, a thousand million times from what their writer almost surely meant.
_CASE_SLIPS = {"mPa": "MPa", "mN": "MN", "Mm": "mm"}
_RARE_PREFIXES = (
    "quecto", "ronto", "yocto", "zepto", "atto", "femto", "pico", "nano",
    "tera", "peta", "exa", "zetta", "yotta", "ronna", "quetta", "gigameter",
)  # fmt: skip
_TERM = re.compile(r"\s*([^\W\d]+|[%°‰])(?:\^?\(?(-?\d+(?:\.\d+)?)\)?)?\s*[*.·⋅]?")
_DIMENSION_NAMES: dict[Powers, str] = {
    (): label("a plain number"),
    LENGTH: label("a length"),
    FORCE: label("a force"),
    STRESS: label("a stress"),
    ANGLE: label("an angle"),
    PERCENT: label("a percentage"),
    (("length", 2),): label("an area"),
    (("force", 1), ("length", -3)): label("a unit weight or a stress per length"),
}


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """A unit such as "kN/m3", "kN/m³" or "kN m^-3"; BadValue if it is not one."""
    if len(text) > limits.UNIT_LENGTH:
        raise BadValue(
            Message(
                "unit.too-long",
                "{text} is too long for a unit (limit {limit} characters). Write one such as "
                "MPa or kN/m3.",
                text=quoted(text),
                limit=limits.UNIT_LENGTH,
            )
        )
    plain = unicodedata.normalize("NFKC", re.sub("[º˚]", "°", text))
    plain = plain.replace("−", "-").replace("∕", "/").replace("**", "^").strip()
    if plain in ("", "-", "1"):
        return Unit(1)
    if (head := _OF_WATER.fullmatch(plain)) and parse_unit(head[1]).powers == LENGTH:
        return Unit(parse_unit(head[1]).factor * _METRE_OF_WATER, STRESS)
    factor = 1.0
    powers: Powers = ()
    for index, part in enumerate(plain.split("/")):
        part = part.strip()
        if index == 0 and part == "1":
            continue
        if part.startswith("(") and part.endswith(")"):
            part = part[1:-1]
        for name, power in _terms(part, text):
            unit, exponent = _named_unit(name), -power if index else power
            factor *= unit.factor**exponent
            powers = combined(powers, unit.powers, exponent)
    if not 1e-100 < factor < 1e100:
        raise BadValue(
            Message(
                "unit.out-of-scale",
                "The unit {text} is beyond any useful size. Write one such as MPa.",
                text=quoted(text),
            )
        )
    return Unit(factor, powers)


def converted(value: Any, source: str, target: str) -> Any:
    """A number or column in the unit `source`, restated in `target`."""
    if source == target:
        return value
    origin, goal = parse_unit(source), parse_unit(target)
    if isinstance(target, WaterUnit) and {origin.powers, goal.powers} == {LENGTH, STRESS}:
        ratio = _METRE_OF_WATER if origin.powers == LENGTH else 1 / _METRE_OF_WATER
        origin = Unit(origin.factor * ratio, goal.powers)
    if without_percent(origin.powers) != without_percent(goal.powers):
        remedy = (
            Message("hint.like-unit", "Write it in {unit} or a like unit.", unit=target)
            if target
            else Message("hint.no-unit", "Leave the unit out.")
        )
        if combined(origin.powers, _GRAVITY) == goal.powers:
            raise BadValue(
                Message(
                    "unit.mass-for-force",
                    "{unit} is a unit of mass, not of force. Write it in {target}, or with kgf, tf "
                    "or lbf.",
                    unit=quoted(source),
                    target=target,
                )
            )
        raise BadValue(
            Message(
                "unit.wrong-dimension",
                "{unit} is {found}, but {needed} is needed. {remedy}",
                unit=quoted(source),
                found=dimension_name(origin.powers),
                needed=dimension_name(goal.powers),
                remedy=remedy,
            )
        )
    # Dividing by 1000 gives the float that typing the decimal would; multiplying by 0.001 may not.
    if origin.factor >= goal.factor:
        return value * float(f"{origin.factor / goal.factor:.15g}")
    return value / float(f"{goal.factor / origin.factor:.15g}")


def dimension_name(powers: Powers) -> str:
    if powers in _DIMENSION_NAMES:
        return _DIMENSION_NAMES[powers]
    unit = unit_for(powers)[0]
    return label("a quantity in {unit}", unit=unit) if unit else label("a quantity in powers of %")


def unit_for(powers: Powers) -> tuple[str, float]:
    """The name and factor of the unit in which to report a dimension."""
    everyday = {STRESS: "MPa", ANGLE: "deg", PERCENT: "%", combined(STRESS, LENGTH, -1): "MPa/m"}
    if powers in everyday:
        return everyday[powers], parse_unit(everyday[powers]).factor
    symbols = {"length": "m", "force": "MN", "angle": "rad", "time": "s"}
    terms = [
        (power, symbols.get(name, name) + ("" if abs(power) == 1 else f"{abs(power):g}"))
        for name, power in without_percent(powers)
    ]
    above = "*".join(term for power, term in terms if power > 0)
    below = "".join(f"/{term}" for power, term in terms if power < 0)
    return (above or "1") + below if below else above, 1.0


def _terms(part: str, whole: str) -> list[tuple[str, float]]:
    terms: list[tuple[str, float]] = []
    position = 0
    while position < len(part) or not terms:
        match = _TERM.match(part, position)
        if match is None:
            raise BadValue(
                Message(
                    "unit.malformed",
                    "{text} is not a unit. Write one such as m, MPa or kN/m3.",
                    text=quoted(whole),
                )
            )
        power = float(match[2] or 1)
        if not 0 < abs(power) <= limits.UNIT_POWER:
            raise BadValue(
                Message(
                    "unit.bad-power",
                    "The unit {whole} has a power of {power:g} (limit {limit}, and not 0). Write "
                    "one such as kN/m3.",
                    whole=quoted(whole),
                    power=power,
                    limit=limits.UNIT_POWER,
                )
            )
        terms.append((match[1], power))
        position = match.end()
    return terms


def _named_unit(name: str) -> Unit:
    if name in _CASE_SLIPS:
        raise BadValue(
            Message(
                "unit.wrong-case",
                '"{name}" is another unit than {meant}. Write the latter.',
                name=name,
                meant=_CASE_SLIPS[name],
            )
        )
    folded = name.casefold()
    if folded == "grad":
        raise BadValue(
            Message(
                "unit.grad",
                '"{name}" is a degree in German and a gon in English. Write deg or gon.',
                name=name,
            )
        )
    if name in FLOW_UNITS:
        return FLOW_UNITS[name]
    if folded in _SPELLINGS:
        return EVERYDAY_UNITS[_SPELLINGS[folded]]
    if folded in _SHORTHANDS:
        return parse_unit(_SHORTHANDS[folded])
    for spelling in (folded, name) if len(name) > 1 and name.isupper() else (name, folded):
        unit = unit_from_pint(spelling)
        if unit:
            return unit
    raise BadValue(
        Message(
            "unit.unknown",
            "{name} is not a known unit. Write one such as m, MPa, deg or kN/m3.",
            name=quoted(name),
        )
    )


def unit_from_pint(name: str) -> Unit | None:
    registry = _registry()
    try:
        full_name = registry.get_name(name)
        one, nothing = (registry.Quantity(x, full_name).to_base_units() for x in (1.0, 0.0))
    except Exception:  # pint has many ways to say that it does not know a name
        return None
    # Else symbols such as Rm and Em would be ronnametres and exametres.
    if full_name.startswith(_RARE_PREFIXES):
        return None
    if full_name in ("percent", "permille"):
        return Unit(one.magnitude, PERCENT)
    if nothing.magnitude:  # a scale with an offset, such as degC, converts only to itself
        return Unit(1, ((full_name, 1),))
    base = dict(one.unit_items())
    if not base or not 1e-30 < one.magnitude < 1e30:
        return None
    mass = base.pop("kilogram", 0)
    renamed = {"meter": "length", "second": "time", "radian": "angle"}
    rest = tuple((renamed.get(key, key), power) for key, power in base.items())
    mass_as_force = (("force", 1), ("length", -1), ("time", 2))
    return Unit(one.magnitude / 1e6**mass, combined(rest, mass_as_force, mass))


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
