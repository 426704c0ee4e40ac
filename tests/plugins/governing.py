"""The governing equations, integrated numerically. Nothing here uses a model's closed form.

The variable is ln ρ, and the strain is the inward hoop strain u/ρ. Each function starts from a
plastic radius and integrates to the wall, where the pressure and displacement must come out right.
"""

from math import cos, exp, log, radians, sin, sqrt

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq


def integrate(slopes, start, end, state, until=None):
    """The radius reached and the state there."""
    if start == end:
        return end, list(state)
    if until is not None:
        until.terminal = True
    path = solve_ivp(
        slopes, (log(start), log(end)), state, "DOP853", rtol=1e-11, atol=1e-14, events=until
    )
    return (exp(path.t[-1]) if path.status == 1 else end), list(path.y[:, -1])


def hooke(modulus, poisson, radial, hoop):
    """εr and εθ in plane strain."""
    scale = (1 + poisson) / modulus
    mean = poisson * (radial + hoop)
    return scale * (radial - mean), scale * (hoop - mean)


def unified_strength(cohesion, friction_angle, b=0):
    """σθ − σr at yield as a function of σr: Xu & Yu, Eq. 5."""
    s, bond = sin(radians(friction_angle)), 2 * cohesion * cos(radians(friction_angle))
    hoop, radial = (2 + b) * (1 - s) / (2 + 2 * b), (2 + b + (2 + 3 * b) * s) / (2 + 2 * b)
    return lambda stress: (bond + radial * stress) / hoop - stress


def hoek_brown_strength(intact, mb, s, a):
    return lambda stress: intact * max(mb * stress / intact + s, 0) ** a


def brittle(section, plastic_radius, peak, residual, compressible=True):
    """Wall pressure and displacement of infinite ground that drops to `residual`."""
    p0, modulus, poisson = section["in_situ_stress"], section["modulus"], section["poisson"]
    s = sin(radians(section.get("dilation_angle", 0)))
    flow = (1 + s) / (1 - s)
    critical = brentq(lambda p: 2 * (p0 - p) - peak(p), -1e3, p0, xtol=1e-14)
    edge = max(critical, section["support_pressure"])

    def slopes(_, state):
        radial, strain = state
        elastic = hooke(modulus, poisson, radial - p0, radial + residual(radial) - p0)
        source = elastic[0] + flow * elastic[1] if compressible else 0
        return residual(radial), source - (1 + flow) * strain

    start = edge, hooke(modulus, poisson, edge - p0, p0 - edge)[1]
    radius, (pressure, strain) = integrate(slopes, plastic_radius, section["radius"], start)
    return pressure, strain * radius


def elastic_rings(section, outer, outer_stress, inner, condition, drag=0.0):
    """σr and σθ at `inner` that zero the linear `condition`, by shooting from `outer`."""

    def slopes(_, state):
        radial, hoop = state
        # Equilibrium with the seepage force, and compatibility.
        slope = hoop - radial - drag
        return slope, -slope - drag / (1 - section["poisson"])

    first, second = (
        np.array(integrate(slopes, outer, inner, (outer_stress, outer_stress + trial))[1])
        for trial in (0, (inner / outer) ** 2)
    )
    share = condition(*first) / (condition(*first) - condition(*second))
    return first + share * (second - first)


def _edge_condition(section, plastic_radius, strength):
    if plastic_radius > section["radius"]:
        return lambda radial, hoop: hoop - radial - strength(radial)
    return lambda radial, _: radial - section["support_pressure"]


def cylinder(section, plastic_radius):
    strength = unified_strength(section["cohesion"], section["friction_angle"], section["usc_b"])
    condition = _edge_condition(section, plastic_radius, strength)
    radial, hoop = elastic_rings(
        section, section["outer_radius"], section["in_situ_stress"], plastic_radius, condition
    )
    start = radial, hooke(section["modulus"], section["poisson"], radial, hoop)[1]
    radius, (pressure, strain) = integrate(
        lambda _, state: (strength(state[0]), -2 * state[1]),
        plastic_radius,
        section["radius"],
        start,
    )
    return pressure, strain * radius


def seepage(section, plastic_radius):
    """Wall pressure, displacement, broken radius and the hoop stress at the plastic radius."""
    radius, p0, water = section["radius"], section["in_situ_stress"], section["pore_pressure"]
    drag = section["biot"] * water / log(30)
    peak, residual = (
        unified_strength(section[name], section["friction_angle"], section["usc_b"])
        for name in ("cohesion", "residual_cohesion")
    )
    condition = _edge_condition(section, plastic_radius, peak)
    radial, hoop = elastic_rings(section, 30 * radius, p0 + water, plastic_radius, condition, drag)
    strains = hooke(section["modulus"], section["poisson"], radial - p0, hoop - p0)

    def softened(state):
        return peak(state[0]) - section["softening_modulus"] * (state[2] - strains[1])

    def slopes(strength, dilatancy):
        return lambda _, y: (strength(y) - drag, -dilatancy * (y[1] - y[2]), y[1] - y[2])

    broken_radius, state = integrate(
        slopes(softened, section["dilatancy_softening"]),
        plastic_radius,
        radius,
        (radial, *strains),
        until=lambda _, state: softened(state) - residual(state[0]),
    )
    broken = slopes(lambda state: residual(state[0]), section["dilatancy_broken"])
    _, (pressure, _, strain) = integrate(broken, broken_radius, radius, state)
    return pressure, strain * radius, broken_radius, hoop


def total_strain(section, plastic_radius, far_stress, edge_stress, difference):
    """Wall pressure, displacement and the hoop stress behind the cracked ring.

    The yielded rock changes volume elastically, with σz midway between σr and σθ.
    """
    modulus, poisson = section["modulus"], section["poisson"]

    def yielded(at, state):
        radial, strain = state
        shear = difference(exp(at), radial)
        return shear, (1 - 2 * poisson) * (2 * (radial - far_stress) + shear) / modulus - 2 * strain

    def cracked(_, state):
        radial, strain = state
        stiffness = section["disturbed_modulus"] / (1 - section["disturbed_poisson"] ** 2)
        return -radial, radial / stiffness - strain

    relief = far_stress - edge_stress
    start = edge_stress, hooke(modulus, poisson, -relief, relief)[1]
    ring = section["radius"] + section["disturbed_depth"]
    _, state = integrate(yielded, plastic_radius, ring, start)
    hoop = state[0] + (difference(ring, state[0]) if plastic_radius > ring else 2 * relief)
    radius, (pressure, strain) = integrate(cracked, ring, section["radius"], state)
    return pressure, strain * radius, hoop


def softening(section, plastic_radius, wall_pressure):
    p0, shear = section["in_situ_stress"], section["rock_mass_strength"] / sqrt(3)
    pressure = wall_pressure * section["radius"] / (section["radius"] + section["disturbed_depth"])
    peak = min(max(p0 - pressure, -shear), shear)

    def difference(at, _):
        strain = (plastic_radius / at) ** 2
        return 2 * peak * strain / (section["softening_alpha"] * (strain - 1) ** 2 + strain)

    return total_strain(section, plastic_radius, p0, p0 - peak, difference)


def expansion(section, plastic_radius):
    """Mohr-Coulomb rock pushed outward. Stresses count from the confinement."""
    s, confinement = sin(radians(section["friction_angle"])), section["rrc_confinement"]
    bond = section["cohesion"] * cos(radians(section["friction_angle"]))
    ring = section["radius"] + section["disturbed_depth"]
    edge = min(section["lining_pressure"] * section["radius"] / ring, bond + confinement * s)

    def difference(_, radial):
        return -2 * (bond + (radial + confinement) * s) / (1 + s)

    return total_strain(section, plastic_radius, 0, edge, difference)


def lining(section, contact):
    """The hoop stresses on the two faces, and the inward displacement of the outer one."""
    radius, water = section["radius"], section["internal_pressure"]
    bore, material = radius - section["lining_thickness"], {"poisson": section["lining_poisson"]}
    _, inner = elastic_rings(material, radius, contact, bore, lambda radial, _: radial - water)
    _, outer = elastic_rings(material, bore, water, radius, lambda radial, _: radial - contact)
    strain = hooke(section["lining_modulus"], section["lining_poisson"], contact, outer)[1]
    return inner, outer, strain * radius
