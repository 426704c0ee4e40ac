"""The inputs and results of `rock_load`."""

import attrs

from rockcheck import Column, Flags, Quantity, Texts
from rockcheck_plugins import vocabulary
from rockcheck_plugins._quantities.classification import JN, JR, Q_VALUE, RMR
from rockcheck_plugins._quantities.loads import (
    LATERAL_LOAD,
    LATERAL_LOAD_BOTTOM,
    LOAD_REGIME,
    STRETCH_COVER,
    STRETCH_LATERAL_LOAD,
    STRETCH_LATERAL_LOAD_BOTTOM,
    STRETCH_VERTICAL_LOAD,
    VERTICAL_LOAD,
)
from rockcheck_plugins._quantities.materials import (
    LATERAL_LOAD_RATIO,
    LOAD_FRICTION_ANGLE,
    SLIP_FRICTION_RATIO,
)

_JTG, _UNAL = ("load_method", "jtg"), ("load_method", "unal")
_BARTON, _USACE = ("load_method", "barton"), ("load_method", "usace")


@attrs.frozen
class RockLoadInputs:
    load_method: Texts = Quantity(
        "",
        "How the rock load is found",
        kind="text",
        choices=("jtg", "unal", "barton", "usace"),
        label="Load method",
    ).field()
    span: Column = vocabulary.SPAN.field()
    height: Column = vocabulary.HEIGHT.field(optional=True)
    overburden: Column = vocabulary.OVERBURDEN.field()
    max_overburden: Column = vocabulary.MAX_OVERBURDEN.field(optional=True)
    unit_weight: Column = vocabulary.UNIT_WEIGHT.field(optional=True)
    lateral_load_ratio: Column = LATERAL_LOAD_RATIO.field(optional=True)

    rock_class: Texts = vocabulary.ROCK_CLASS.field(optional=True, only_if=_JTG)
    separate_drifts: Flags = Quantity(
        "",
        "Whether a span of 14 m or more is dug in separate drifts, not full-face or in benches",
        kind="boolean",
        label="Dug in separate drifts",
    ).field(default=False, only_if=_JTG)
    load_friction_angle: Column = LOAD_FRICTION_ANGLE.field(optional=True, only_if=_JTG)
    slip_friction_ratio: Column = SLIP_FRICTION_RATIO.field(optional=True, only_if=_JTG)
    slope_angle: Column = vocabulary.SLOPE_ANGLE.field(optional=True, only_if=_JTG)

    rmr: Column = RMR.field(optional=True, only_if=_UNAL)
    q_value: Column = Q_VALUE.field(optional=True, only_if=_BARTON)
    jn: Column = JN.field(optional=True, only_if=_BARTON)
    jr: Column = JR.field(optional=True, only_if=_BARTON)

    usace_ground: Texts = Quantity(
        "",
        "The ground, for the usace load: ordinary, a stabilised shatter zone, or squeezing",
        kind="text",
        choices=("ordinary", "shatter-zone", "squeezing"),
        label="Ground for the USACE load",
    ).field(optional=True, only_if=_USACE)
    squeezing_load_ratio: Column = Quantity(
        "",
        "Height of the usace load in squeezing rock over the tunnel's: less, the more it has moved",
        at_least=1,
        at_most=2,
        label="Load ratio in squeezing rock",
        symbol="k_s",
    ).field(default=2.0, only_if=_USACE)
    blasted: Flags = Quantity(
        "", "Whether the tunnel is blasted, for the usace load", kind="boolean", label="Blasted"
    ).field(default=True, only_if=_USACE)
    horseshoe: Flags = Quantity(
        "",
        "Whether the tunnel is not a circle, for the usace load",
        kind="boolean",
        label="Horseshoe",
    ).field(default=True, only_if=_USACE)


@attrs.frozen
class RockLoadResults:
    vertical_load: Column = VERTICAL_LOAD.field(exclusive=True)
    lateral_load: Column = LATERAL_LOAD.field(exclusive=True)
    lateral_load_bottom: Column = LATERAL_LOAD_BOTTOM.field(exclusive=True)
    load_regime: Texts = LOAD_REGIME.field()
    load_cover: Column = Quantity(
        "m",
        "The cover, from overburden to max_overburden, that gives the greatest vertical load",
        label="Cover of the greatest load",
        symbol="H_g",
    ).field()
    load_height: Column = Quantity(
        "m",
        "Height of the rock that loads a deep tunnel, hq; jtg only",
        label="Equivalent load height",
        symbol="h_q",
    ).field(optional=True)
    shallow_limit: Column = Quantity(
        "m",
        "Greatest cover that counts as shallow, Hp; jtg only",
        label="Limit of shallow cover",
        symbol="H_p",
    ).field(optional=True)
    stretch_cover: Column = STRETCH_COVER.field(optional=True)
    stretch_vertical_load: Column = STRETCH_VERTICAL_LOAD.field(optional=True)
    stretch_lateral_load: Column = STRETCH_LATERAL_LOAD.field(optional=True)
    stretch_lateral_load_bottom: Column = STRETCH_LATERAL_LOAD_BOTTOM.field(optional=True)
