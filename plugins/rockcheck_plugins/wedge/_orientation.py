"""The orientation of a plane as geologists write it. What could be read two ways is refused."""

import re
import unicodedata

from rockcheck import Message

_ANGLE = r"\d{1,3}(?:\.\d+)?"
_QUARTER = r"[NS][EW]|[NSEW]"
_COMPASS = {"N": 0, "NE": 45, "E": 90, "SE": 135, "S": 180, "SW": 225, "W": 270, "NW": 315}
_BEARING = re.compile(rf"([NS])({_ANGLE})([EW])")
_DIP_FIRST = re.compile(r"(?P<dip>\d{1,2}(?:\.\d+)?)/(?P<towards>\d{3}(?:\.\d+)?)")
_DIRECTION_FIRST = re.compile(rf"(?P<towards>{_ANGLE})[∠<](?P<dip>{_ANGLE})")
_STRIKE = rf"(?P<strike>[NS]{_ANGLE}[EW]|{_ANGLE})"
_WITH_A_STRIKE = (
    re.compile(rf"{_STRIKE}[/,]?(?P<side>{_QUARTER})[∠<](?P<dip>{_ANGLE})"),
    re.compile(rf"{_STRIKE}[/,∠<](?P<dip>{_ANGLE})(?P<side>{_QUARTER})"),
)
_CLEARLY_ON_ONE_SIDE = 70  # degrees between the dip direction and the compass point
_ROUNDING = 10  # degrees


def _plain(text: str) -> str:
    return re.sub(r"[\s°度]", "", unicodedata.normalize("NFKC", text.replace("º", ""))).upper()


def _apart(first: float, second: float) -> float:
    return abs((first - second + 180) % 360 - 180)


def _azimuth(text: str) -> float | None:
    """Of 035, or of N35E."""
    if match := _BEARING.fullmatch(text):
        turn = float(match[2]) if match[1] + match[3] in ("NE", "SW") else -float(match[2])
        return (_COMPASS[match[1]] + turn) % 360 if abs(turn) <= 90 else None
    return float(text) if re.fullmatch(_ANGLE, text) and float(text) <= 360 else None


def read_orientation(text: str) -> tuple[float, float]:
    """The dip and the dip direction."""
    plain = _plain(text)
    for form in (_DIP_FIRST, _DIRECTION_FIRST, *_WITH_A_STRIKE):
        if (match := form.fullmatch(plain)) and float(match["dip"]) <= 90:
            towards = _dip_direction(match.groupdict())
            if towards is not None:
                return float(match["dip"]), towards
    raise ValueError(
        Message(
            "joints.unclear-orientation",
            'It is not clear which way "{text}" dips, or how steeply. Write the dip and dip '
            "direction as 70/036 or 36°∠70°, or a strike with its side as N54°W/NE∠70°.",
            text=text,
        )
    )


def _dip_direction(parts: dict[str, str]) -> float | None:
    if "towards" in parts:
        return _azimuth(parts["towards"])
    strike = _azimuth(parts["strike"])
    sides = [] if strike is None else [(strike + 90) % 360, (strike - 90) % 360]
    named = _COMPASS[parts["side"]]
    return next((one for one in sides if _apart(one, named) <= _CLEARLY_ON_ONE_SIDE), None)


def check_strike(text: str, dip_direction: float | None) -> None:
    """A strike is read only to check the dip direction, since it leaves two to choose from."""
    if dip_direction is None:
        raise ValueError(
            Message(
                "joints.strike-alone",
                "A strike of {text} does not say to which side the set dips. Give its "
                "dip_direction, which is 90° more or less than the strike.",
                text=text,
            )
        )
    strike = _azimuth(_plain(text))
    if strike is not None and abs(_apart(strike, dip_direction) - 90) > _ROUNDING:
        raise ValueError(
            Message(
                "joints.strike-disagrees",
                "The dip direction, {direction:g}°, is not square to the strike, {text}. Correct "
                "one of them.",
                direction=dip_direction,
                text=text,
            )
        )
