"""The inputs and results of `hoek_brown`."""

import math

import attrs

from rockcheck import Column, Quantity
from rockcheck_plugins import vocabulary
from rockcheck_plugins._mechanics.columns import omissible
from rockcheck_plugins._mechanics.ground import GroundInputs, GroundResults


@attrs.frozen
class HoekBrownInputs(GroundInputs):
    intact_strength: Column = vocabulary.INTACT_STRENGTH.field()
    hb_mb: Column = vocabulary.HB_MB.field()
    hb_s: Column = vocabulary.HB_S.field()
    hb_a: Column = vocabulary.HB_A.field()
    residual_hb_mb: Column = attrs.evolve(
        vocabulary.HB_MB,
        description="Hoek-Brown constant mb of broken rock",
        never_above="hb_mb",
        label="Residual constant mb",
        symbol="m_br",
        headers=(),
        proposed_for=(),
    ).field(default_from="hb_mb")
    residual_hb_s: Column = attrs.evolve(
        vocabulary.HB_S,
        description="Hoek-Brown constant s of broken rock",
        never_above="hb_s",
        label="Residual constant s",
        symbol="s_r",
        headers=(),
        proposed_for=(),
    ).field(default_from="hb_s")
    residual_hb_a: Column = attrs.evolve(
        vocabulary.HB_A,
        description="Hoek-Brown exponent a of broken rock",
        label="Residual exponent",
        symbol="a_r",
        headers=(),
        proposed_for=(),
    ).field(default_from="hb_a")
    dilation_angle: Column = vocabulary.DILATION_ANGLE.field(default=0.0)


@attrs.frozen
class HoekBrownResults(GroundResults):
    dilation_integral: Column = omissible(
        Quantity(
            "MPa",
            "Integral J of the yielded rock's strength, where it dilates",
            label="Strength of the yielded rock, weighted for dilation",
            symbol="J",
        ).field(optional=True),
        math.nan,
    )
