from typing import Annotated

import attrs

from rockcheck import Quantity, Table
from rockcheck_plugins import vocabulary

TOP = Quantity(
    "m",
    "Depth of the top of the layer",
    at_least=0,
    label="Top",
    headers=("Depth", "From"),
    notations=("{top}~{bottom}",),
    pitfalls={"Level": "A level is a height above a datum. Give depths below the ground."},
    proposed_for=("Level",),
)
BOTTOM = Quantity("m", "Depth of the bottom of the layer", above=0, label="Bottom", headers=("To",))
STRATUM = Quantity("", "What the layer is", kind="text", label="Stratum", headers=("Lithology",))


@attrs.frozen(kw_only=True)
class Layer:
    stratum: Annotated[str, STRATUM] | None = None
    top: Annotated[float, TOP]
    bottom: Annotated[float, BOTTOM]
    unit_weight: Annotated[float, vocabulary.UNIT_WEIGHT] | None = None


@attrs.frozen
class Log:
    layers: list[Layer]


def build(log, read):
    depth = 0
    for layer in sorted(log.layers, key=lambda layer: layer.top):
        if layer.top != depth or layer.bottom <= layer.top:
            raise ValueError(f"No layer runs down from {depth:g} m. Leave no gap and no overlap.")
        depth = layer.bottom
    return log


BOREHOLE = Quantity(
    "",
    "The borehole that describes the ground above",
    kind="text",
    label="Borehole",
    headers=("Hole",),
    table=Table(keys=Log, build=build, rows="layers", defaults_from={"unit_weight": "unit_weight"}),
)
