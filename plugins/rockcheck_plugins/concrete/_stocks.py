"""The bars and stirrups that are sold, at the spacings that drawings use. Sizes are in mm."""

from itertools import product

import numpy as np

from rockcheck import Column, Message, Stock, Texts
from rockcheck_plugins._mechanics.catalogues import EN_CONCRETE, is_in

_CHINESE_BARS, _EUROPEAN_BARS = (16, 18, 20, 22, 25, 28, 32), (12, 16, 20, 25, 32)
_BARS = sorted({*_CHINESE_BARS, *_EUROPEAN_BARS})
# Widest first, so that of two equal weights the one with fewer pieces to fix wins.
_BAR_SPACINGS = 250, 200, 150, 125, 100
_STIRRUPS = 8, 10, 12, 14, 16
_STIRRUP_SPACINGS, _STIRRUP_PITCHES = (400, 300, 250, 200, 150), (400, 375, 300, 250, 200, 150)
_DENSITY = 7850  # kg/m³
_UNIT = "kg/m2"


def _bar_weight(
    rebar_diameter: Column,
    rebar_spacing: Column,
    outer_rebar_diameter: Column,
    outer_rebar_spacing: Column,
    lining_concrete: Texts,
) -> Column:
    """For each m² of lining, without laps or distribution bars."""
    european, total = is_in(EN_CONCRETE, lining_concrete), np.zeros(len(rebar_diameter))
    for diameter, spacing in (
        (rebar_diameter, rebar_spacing),
        (outer_rebar_diameter, outer_rebar_spacing),
    ):
        d = np.where(np.isnan(diameter), rebar_diameter, diameter)
        s = np.where(np.isnan(spacing), rebar_spacing, spacing)
        size = (1000 * d).round(6)
        sold = np.where(european, np.isin(size, _EUROPEAN_BARS), np.isin(size, _CHINESE_BARS))
        total += np.where(sold, _DENSITY * np.pi * d**2 / (4 * s), np.nan)
    return np.where(rebar_diameter == 0, 0, total)


def _stirrup_weight(
    stirrup_diameter: Column,
    stirrup_spacing: Column,
    stirrup_pitch: Column,
    rebar_spacing: Column,
    lining_thickness: Column,
) -> Column:
    """A leg is taken to be as long as the lining is thick, and stands at a main bar."""

    def at_a_bar(pitch: Column | float) -> Column:
        bars = pitch / rebar_spacing
        return np.asarray(np.abs(bars - bars.round()) < 1e-6)

    # Bars at an odd spacing suit no pitch of the list, and then any will do.
    any_suits = np.any([at_a_bar(pitch / 1000) for pitch in _STIRRUP_PITCHES], axis=0)
    area = np.pi * stirrup_diameter**2 / (4 * stirrup_spacing * stirrup_pitch)
    weight = np.where(any_suits > at_a_bar(stirrup_pitch), np.nan, _DENSITY * area)
    return np.where(stirrup_diameter > 0, weight * lining_thickness, 0)


def _in_metres(**sizes: int) -> dict[str, float]:
    return {name: size / 1000 for name, size in sizes.items()}


def _bars(inner: int, outer: int, spacing: int) -> dict[str, float]:
    return _in_metres(
        rebar_diameter=inner,
        rebar_spacing=spacing,
        outer_rebar_diameter=outer,
        outer_rebar_spacing=spacing,
    )


_PLAIN: dict[str, dict[str, float]] = {Message("", "plain concrete"): {"rebar_diameter": 0}}
STOCKS = (
    Stock(
        name="bars",
        title=Message("", "main bars, the same on both faces"),
        options=_PLAIN | {f"Φ{d}@{s}": _bars(d, d, s) for s, d in product(_BAR_SPACINGS, _BARS)},
        weight=_bar_weight,
        unit=_UNIT,
    ),
    Stock(
        name="faces",
        title=Message("", "main bars, inner / outer"),
        options=_PLAIN
        | {
            f"Φ{inner}@{s} / Φ{outer}@{s}": _bars(inner, outer, s)
            for s, inner, outer in product(_BAR_SPACINGS, _BARS, _BARS)
        },
        weight=_bar_weight,
        unit=_UNIT,
    ),
    Stock(
        name="stirrups",
        title=Message("", "stirrups, round the ring × along the tunnel"),
        options={
            Message("", "no stirrups for shear"): {"stirrup_diameter": 0.0},
            **{
                f"Φ{d}@{s}×{p}": _in_metres(stirrup_diameter=d, stirrup_spacing=s, stirrup_pitch=p)
                for s, p, d in product(_STIRRUP_SPACINGS, _STIRRUP_PITCHES, _STIRRUPS)
                if p <= s  # As a cell is read: the wider spacing is round the ring.
            },
        },
        weight=_stirrup_weight,
        unit=_UNIT,
    ),
)
