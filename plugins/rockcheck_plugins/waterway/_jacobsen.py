"""Jacobsen's buckling of a tube in a rigid cavity, in one lobe.

USACE EM 1110-2-2901, Eqs. 9-24 to 9-26. α is half the angle of the lobe at the tube's centre, and
β half its angle at its own centre. n is R/t, g is δ/R, and stresses are over E′.
"""

from typing import NamedTuple

import numpy as np

from rockcheck import Column

_MOST_STEPS = 40
_LONGEST_STEP = 0.5  # in the logarithm of an angle
_NUDGE = 1e-6
_BALANCED = 1e-10
_WIDEST_LOBE = 3.0  # rad of β; the equations end at π


class Lobe(NamedTuple):
    alpha: Column
    beta: Column
    pressure: Column


def buckle(n: Column, g: Column, yield_strain: Column) -> Lobe:
    """The lobe in which the steel first yields, or NaN where there is none.

    Newton's method, on the logarithms of β and α − β, in which both equations are nearly straight.
    Each row iterates on its own values alone.
    """
    found = np.full((2, n.size), np.nan)
    rows = np.flatnonzero(np.isfinite(n + g + yield_strain))
    tube = np.array([n[rows], g[rows], yield_strain[rows]])
    angles = _first_guess(*tube)
    for _ in range(_MOST_STEPS):
        errors = _errors(*angles, *tube)
        error = np.abs(errors).max(axis=0)
        found[:, rows[error < _BALANCED]] = angles[:, error < _BALANCED]
        going = np.flatnonzero(error >= _BALANCED)
        if not going.size:
            break
        rows = rows[going]
        tube, angles, errors = (one.take(going, axis=1) for one in (tube, angles, errors))
        angles = _newton_step(angles, errors, tube)
    beta, opening = found
    alpha = beta + opening
    return Lobe(alpha, beta, _pressure(_waves(beta), n * np.sin(alpha) / np.sin(beta)))


def _first_guess(n: Column, g: Column, yield_strain: Column) -> Column:
    """α − β is fitted to solved tubes. For small angles, Eq. 9-24 is then a quadratic in β²."""
    opening = 0.33 * yield_strain * n**0.8 + 0.5 * g * np.sqrt(n)
    gap = np.pi * g
    beta = np.sqrt(1.5 * (gap + np.sqrt(gap * gap + opening * np.pi**3 / (4 * n * n))) / opening)
    return np.array([np.minimum(beta, 2), opening])


def _waves(beta: Column) -> Column:
    return 2.25 * np.pi**2 / (beta * beta) - 1


def _pressure(waves: Column, slenderness: Column) -> Column:
    """Eq. 9-25, where `slenderness` is that of the lobe, n sin α/sin β."""
    return waves / (12 * slenderness * slenderness * slenderness)


def _errors(beta: Column, opening: Column, n: Column, g: Column, yield_strain: Column) -> Column:
    """The logarithm of one side over the other, for Eqs. 9-24 and 9-26."""
    alpha, tan = beta + opening, np.tan(opening)
    ratio = (1 + tan / np.tan(beta)) / np.sqrt(1 + tan * tan)  # sin α/sin β
    thrust = n * _pressure(_waves(beta), n * ratio)
    slack = np.pi * g + beta * ratio * tan * tan / 4 + thrust * (np.pi - alpha + beta * ratio**2)
    strain = thrust * ratio * (1 + 4 / np.pi * beta * n * ratio * tan)
    bending = (1 - 1 / ratio) / (2 * n)
    # Past β = π/2 the bending term is negative, and changes sides to keep both positive.
    sides = (strain + np.maximum(bending, 0)) / (yield_strain - np.minimum(bending, 0))
    return np.log([(alpha - beta * ratio) / slack, sides])


def _newton_step(angles: Column, errors: Column, tube: Column) -> Column:
    beta, opening = angles
    a, c = (_errors(beta * (1 + _NUDGE), opening, *tube) - errors) / _NUDGE
    b, d = (_errors(beta, opening * (1 + _NUDGE), *tube) - errors) / _NUDGE
    first, second = errors
    step = np.array([b * second - d * first, c * first - a * second]) / (a * d - b * c)
    step *= _LONGEST_STEP / np.maximum(np.abs(step).max(axis=0), _LONGEST_STEP)
    return np.asarray(np.minimum(angles * np.exp(step), _WIDEST_LOBE))
