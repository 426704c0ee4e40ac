import attrs
import numpy as np

from rockcheck import Column, Model, Notice, Quantity, Texts
from rockcheck_borehole.log import BOREHOLE
from rockcheck_plugins import vocabulary


@attrs.frozen
class Inputs:
    borehole: Texts = BOREHOLE.field()
    overburden: Column = vocabulary.OVERBURDEN.field()
    unit_weight: Column = vocabulary.UNIT_WEIGHT.field()


@attrs.frozen
class Results:
    weight_of_layers: Column = Quantity(
        "MPa", "Weight of the layers above the tunnel", label="Weight of the layers"
    ).field()


def solve(given: Inputs) -> Results:
    weight = np.zeros(given.overburden.shape)  # kPa
    for borehole in set(given.borehole):
        here = given.borehole == borehole
        for layer in borehole.content.layers:
            thickness = np.clip(given.overburden[here], layer.top, layer.bottom) - layer.top
            own = layer.unit_weight
            weight[here] += thickness * (given.unit_weight[here] if own is None else own)
    return Results(weight_of_layers=weight / 1000)


def ends_above(borehole, overburden):
    depths = [max((layer.bottom for layer in one.content.layers), default=0) for one in borehole]
    return overburden > depths


layered_ground = Model(
    name="layered_ground",
    title="Weight of layered ground",
    source="Statics",
    inputs=Inputs,
    results=Results,
    solve=solve,
    invalid=[Notice("the borehole ends above the tunnel: name a deeper one", ends_above)],
)
