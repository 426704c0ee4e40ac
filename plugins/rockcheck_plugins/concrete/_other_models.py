"""Other models take one size of bar and one thickness all round, which may flatter the lining."""

from collections.abc import Callable
from typing import Any

import attrs
import numpy as np

from rockcheck import Caveat, Column, Flags, Message, Model


def _takes_only(name: str, not_this: str) -> Callable[[Model[Any, Any]], bool]:
    def picks(model: Model[Any, Any]) -> bool:
        inputs = attrs.fields_dict(model.inputs)
        return name in inputs and not_this not in inputs

    return picks


def _lighter_outside(
    rebar_diameter: Column,
    rebar_spacing: Column,
    outer_rebar_diameter: Column,
    outer_rebar_spacing: Column,
) -> Flags:
    lighter = (outer_rebar_diameter < rebar_diameter) | (outer_rebar_spacing > rebar_spacing)
    return np.asarray(lighter & (rebar_diameter > 0))


OTHER_MODELS = (
    Caveat(
        "incomplete",
        Message(
            "concrete.outer-bars-unread",
            "A listed model takes rebar_diameter and rebar_spacing for both faces, but the outer "
            "bars are lighter. Give those of the lighter face for both.",
        ),
        _lighter_outside,
        on=_takes_only("rebar_diameter", "outer_rebar_diameter"),
        about="outer_rebar_diameter",
    ),
    Caveat(
        "incomplete",
        Message(
            "concrete.invert-unread",
            "A listed model takes lining_thickness all round, but the invert is thinner. Give the "
            "least thickness as lining_thickness.",
        ),
        lambda invert_thickness, lining_thickness: invert_thickness < lining_thickness,
        on=_takes_only("lining_thickness", "invert_thickness"),
        about="invert_thickness",
    ),
)
