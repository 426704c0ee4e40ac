"""Where the rock that `seepage` takes as elastic would in truth yield."""

import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins._mechanics.ground import greater_stress
from rockcheck_plugins._mechanics.strength import unified
from rockcheck_plugins.seepage._zones import FAR


def yields_outward(
    wall_pressure: Column,
    critical_pressure: Column,
    peak_hoop_stress: Column,
    cohesion: Column,
    friction_angle: Column,
    usc_b: Column,
) -> Flags:
    """At the wall of elastic ground, with σr as the major stress."""
    slope, intercept = unified(cohesion, friction_angle, usc_b)
    beyond = wall_pressure > (1 + slope) * peak_hoop_stress + intercept
    return beyond & (wall_pressure > critical_pressure)


def yields_far_away(
    stable: Flags,
    in_situ_stress: Column,
    horizontal_stress_ratio: Column,
    pore_pressure: Column,
    biot: Column,
    poisson: Column,
    cohesion: Column,
    friction_angle: Column,
    usc_b: Column,
) -> Flags:
    """At R0, where seepage leaves σθ above σr by T (1 − 2ν)."""
    slope, intercept = unified(cohesion, friction_angle, usc_b)
    offset = biot * pore_pressure / FAR * (1 - 2 * poisson) / (2 * (1 - poisson))
    far_stress = greater_stress(in_situ_stress, horizontal_stress_ratio)
    return stable & np.greater(offset, slope * (far_stress + pore_pressure) + intercept)
