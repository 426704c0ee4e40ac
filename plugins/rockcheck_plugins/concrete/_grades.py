"""Cautions on numbers that take the place of a grade's own, and flatter the lining."""

import numpy as np

from rockcheck import Caveat, Column, Flags, Message, Texts
from rockcheck_plugins._mechanics.catalogues import (
    EN_REBAR,
    JTG_CONCRETE,
    JTG_REBAR,
    look_up,
    secant_modulus,
)
from rockcheck_plugins.concrete._section import is_a_code

# Room for a modulus that was rounded to whole GPa.
_ROUNDING = 0.02
_REBAR = {**JTG_REBAR, **EN_REBAR}


def _softer_than_its_grade(
    lining_concrete: Texts, lining_cylinder_strength: Column, lining_modulus: Column
) -> Flags:
    tabled = look_up(JTG_CONCRETE, lining_concrete, "E")
    modulus = np.where(np.isnan(tabled), secant_modulus(lining_cylinder_strength), tabled)
    return lining_modulus < (1 - _ROUNDING) * modulus


def _bars_above_their_grade(
    rebar_diameter: Column, rebar_grade: Texts, rebar_strength: Column, rebar_modulus: Column
) -> Flags:
    stronger = rebar_strength > look_up(_REBAR, rebar_grade, "strength")
    stiffer = rebar_modulus > look_up(_REBAR, rebar_grade, "E")
    return (rebar_diameter > 0) & (stronger | stiffer)


GRADE_CAVEATS = (
    Caveat(
        "caution",
        Message(
            "concrete.softer-than-its-grade",
            "lining_modulus is below that of lining_concrete, and a softer lining draws less "
            "moment. Leave it out, or check a design case with the full modulus too.",
        ),
        _softer_than_its_grade,
        on=is_a_code,
    ),
    Caveat(
        "caution",
        Message(
            "concrete.bars-above-their-grade",
            "rebar_strength or rebar_modulus is above the value for rebar_grade. Leave them out, "
            "unless tests support them.",
        ),
        _bars_above_their_grade,
        on=is_a_code,
    ),
)
