"""The rock loads that `rock_load` gives and `lining` takes."""

from rockcheck import Quantity


def _load(description: str, label: str, symbol: str) -> Quantity:
    return Quantity(
        "MPa",
        description,
        at_least=0,
        usual=(0.0005, 3),
        credible=(0, 20),
        slip="kPa",
        label=label,
        symbol=symbol,
        shown_in="kPa",
    )


VERTICAL_LOAD = _load("Vertical rock load on the lining, q", "Vertical load", "q")
LATERAL_LOAD = _load("Lateral rock load at the top of the lining", "Lateral load, top", "e_1")
LATERAL_LOAD_BOTTOM = _load(
    "Lateral rock load at the bottom of the lining", "Lateral load, bottom", "e_2"
)
LOAD_REGIME = Quantity(
    "",
    "Whether the cover of the greatest vertical load is deep, shallow or very shallow",
    kind="text",
    choices=("deep", "shallow", "very-shallow"),
    label="Regime of the load",
)


def _at_each_cover(description: str, label: str) -> Quantity:
    return Quantity("MPa", f"{description} at each stretch_cover", kind="curve", label=label)


STRETCH_COVER = Quantity(
    "m",
    "The covers at which a stretch is checked, with load_cover first",
    kind="curve",
    label="Covers of the stretch",
)
STRETCH_VERTICAL_LOAD = _at_each_cover("Vertical load", "Vertical loads")
STRETCH_LATERAL_LOAD = _at_each_cover("Lateral load at the top", "Lateral loads, top")
STRETCH_LATERAL_LOAD_BOTTOM = _at_each_cover("Lateral load at the bottom", "Lateral loads, bottom")
