"""Where the rock that `seepage` takes as elastic would in truth yield."""

import numpy as np

from rockcheck import Column, Flags
from rockcheck_plugins._mechanics.ground import greater_stress
from rockcheck_plugins._mechanics.strength import unified
from rockcheck_plugins.seepage._zones import LOG_FAR


def yields_outward(
    wall_pressure: Column,
    critical_pressure: Column,
    peak_hoop_stress: Column,
    cohesion: Column,
    friction_angle: Column,
    usc_b: Column,
) -> Flags:
    """At the wall of elastic ground, with σr as the major stress."""
    slope, n = unified(cohesion, friction_angle, usc_b)
    beyond = wall_pressure > (1 + slope) * peak_hoop_stress + n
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
    slope, n = unified(cohesion, friction_angle, usc_b)
    t_hoop = biot * pore_pressure / LOG_FAR * (1 - 2 * poisson) / (2 * (1 - poisson))
    p0 = greater_stress(in_situ_stress, horizontal_stress_ratio)
    return stable & np.greater(t_hoop, slope * (p0 + pore_pressure) + n)
