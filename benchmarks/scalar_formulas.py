"""The models one section at a time, in `math` and `brentq`: the baselines of models.py.

Each yields the numbers that its model yields. None guards the limits (φ = 0, α = ¼) or checks its
inputs, and none looks for a root where the rock is elastic, so the baselines are not padded.
"""

from math import atan, atanh, cos, exp, inf, log, nan, pi, radians, sin, sqrt, tan, tanh

from scipy.optimize import brentq, minimize_scalar

ROOT3 = sqrt(3)
LN30 = log(30)


def _unified(c, phi, b):
    s = sin(radians(phi))
    scale = (2 + b) * (1 - s)
    return (2 + b + (2 + 3 * b) * s) / scale, 4 * (1 + b) * c * sqrt(1 - s * s) / scale


def usc(r, p0, e, nu, p, c, phi, b):
    m, n = _unified(c, phi, b)
    critical = (2 * p0 - n) / (1 + m)
    plastic, fenner, fenner_u = r, nan, nan
    shear = (p0 - max(p, critical)) * (1 + nu) / (e * r)
    if p < critical:
        plastic = r * (((m - 1) * critical + n) / ((m - 1) * p + n)) ** (1 / (m - 1))
        if b == 0:
            fenner = r * (((m - 1) * 2 * p0 / (1 + m) + n) / ((m - 1) * p + n)) ** (1 / (m - 1))
            fenner_u = shear * fenner**2
    u = shear * plastic**2
    return True, p, critical, plastic, u, 100 * u / r, fenner, fenner_u


def mohr_coulomb(r, p0, e, nu, p, c, phi, residual_c, residual_phi, psi):
    m, n = _unified(c, phi, 0)
    critical = (2 * p0 - n) / (1 + m)
    ratio, change = 1, p0 - p
    if p < critical:
        m, n = _unified(residual_c, residual_phi, 0)
        s = sin(radians(psi))
        k = (1 + s) / (1 - s)
        edge = (m - 1) * critical + n
        ratio = (edge / ((m - 1) * p + n)) ** (1 / (m - 1))
        integral = edge * (1 - ratio ** -(k + m)) / (k + m)
        flow = (2 * (p0 - critical) - (k - 1) * integral) * ratio ** (1 + k)
        change = (1 - nu) * flow - (1 - 2 * nu) * (p0 - p)
    strain = (1 + nu) / e * change
    return True, p, critical, r * ratio, r * strain, 100 * strain


def _integral(alpha, t):
    q = 4 * alpha - 1
    return 2 * atan(sqrt(q) * t) / sqrt(q) if q > 0 else 2 * atanh(sqrt(-q) * t) / sqrt(-q)


def _extent(alpha, integral):
    q = 4 * alpha - 1
    root = sqrt(abs(q))
    t = (tan if q > 0 else tanh)(root * integral / 2) / root
    return (1 + t) / (1 - t)


def softening(r, e, nu, depth, e0, nu0, p0, strength, alpha, p):
    r2, h = r + depth, strength / ROOT3
    p2, f = p * r / r2, (1 - nu0**2) * r * log(r2 / r) / e0
    bearing, load, critical = h * (1 + _integral(alpha, 1)), abs(p2 - p0), (p0 - h) * r2 / r
    if load >= bearing:
        return False, p, critical, inf, inf, inf, p2 + bearing
    x, u2 = 1, (1 + nu) * r2 * (p2 - p0) / e
    if load > h:
        x = _extent(alpha, load / h - 1)
        u2 = (1 if p2 > p0 else -1) * r2 * ((2 - nu) * h * x - (1 - 2 * nu) * load) / e
    u = -(u2 + f * p)
    return True, p, critical, r2 * sqrt(x), u, 100 * u / r, p2 + bearing


def rrc(r, e, nu, depth, e0, nu0, c, phi, p1, confinement):
    r2, s, bond = r + depth, sin(radians(phi)), c * cos(radians(phi))
    p2, f = p1 * r / r2, (1 - nu0**2) * r * log(r2 / r) / e0
    limit = bond + confinement * s
    x, u2 = 1, (1 + nu) * r2 * p2 / e
    if p2 > limit:
        x = ((limit + p2 * s) / (limit * (1 + s))) ** ((1 + s) / s)
        u2 = r2 * ((2 - nu) * limit * x - (1 - 2 * nu) * p2) / e
    h = bond / s
    flow = (p2 + h) * (2 - nu) * s / (1 - s) * (h * (1 - s) / (h + p2)) ** (1 / s)
    published = 1 / (f + r2 / (e * p1) * ((1 - 2 * nu) * p2 + flow))
    return True, p1 / (u2 + f * p1), e / ((1 + nu) * r), limit * r2 / r, r2 * sqrt(x), published


def pressure_tunnel(r, e, nu, depth, e0, nu0, p0, strength, alpha, pa, thickness, ed, nud, gap):
    r2, h, a = r + depth, strength / ROOT3, r - thickness
    f, wall = (1 - nu0**2) * r * log(r2 / r) / e0, r**2 - a**2
    k = 2 * (1 - nud**2) * a**2 * r / (ed * wall)
    inner = (r * (1 + nud) * ((1 - 2 * nud) * r**2 + a**2) / (ed * wall) + f) * r2 / r
    elastic, drive = inner + (1 + nu) * r2 / e, k * pa - gap - inner * p0
    x, change = 1, drive / elastic
    if abs(change) > h:

        def misfit(x):
            load = h * (1 + _integral(alpha, (x - 1) / (x + 1)))
            return inner * load + r2 * ((2 - nu) * h * x - (1 - 2 * nu) * load) / e - abs(drive)

        x = brentq(misfit, 1, 1 + abs(drive) * e / ((1 + nu) * r2 * h))
        change = (1 if drive > 0 else -1) * h * (1 + _integral(alpha, (x - 1) / (x + 1)))
    if change < -p0:
        x, change = _extent(alpha, p0 / h - 1) if p0 > h else 1, -p0
    p1 = (p0 + change) * r2 / r
    mean, shear = (p1 * r**2 - pa * a**2) / wall, (p1 - pa) / wall
    hoop = p0 + change - 2 * max(-h, min(change, h)) * x / (alpha * (x - 1) ** 2 + x)
    high, low = (inner * p0 + gap + elastic * h) / k, (inner * p0 + gap - elastic * h) / k
    low = low if p0 > h else min(low, 0)
    return True, high, low, r2 * sqrt(x), p1, mean + shear * r**2, mean + shear * a**2, hoop


def seepage(r, p0, e, nu, p, c, phi, b, pw, biot, residual_c, softening, a1, a2):
    m, n = _unified(c, phi, b)
    far, total, w, residual = 30 * r, p0 + pw, biot * pw / LN30, n * residual_c / c
    t = w / (2 * (1 - nu))

    def stresses(q, rho):
        mean = total + q / far**2 + t * log(far / rho)
        return mean - q / rho**2, mean + q / rho**2 + t * (1 - 2 * nu)

    def zones(rp):
        q = n + (m - 1) * total + t * ((m - 1) * log(far / rp) - (1 - 2 * nu))
        radial, hoop = stresses(q / ((1 + m) / rp**2 + (1 - m) / far**2), rp)
        rate = softening * (1 + nu) * (hoop - radial) / (e * (1 + a1))
        return radial, hoop, rate, max(r, rp * (1 + (n - residual) / rate) ** (-1 / (1 + a1)))

    def shortfall(rp):
        radial, _, rate, rb = zones(rp)
        y, z = (rb / rp) ** (m - 1), (r / rb) ** (m - 1)
        broken = radial * y + (n - w + rate) * (y - 1) / (m - 1)
        broken += rate * ((rp / rb) ** (1 + a1) - y) / (m + a1)
        return broken * z + (residual - w) * (z - 1) / (m - 1) - p

    critical, rp, rb = zones(r)[0], r, r
    if p < critical:
        beyond = 1.5 * r
        while beyond < far and shortfall(beyond) > 0:
            rp, beyond = beyond, 1.5 * beyond
        if beyond >= far:
            lowest = minimize_scalar(shortfall, bounds=(r, far))
            if lowest.fun > 0:
                return False, p, critical, inf, inf, inf, inf, nan
            rp, beyond = r, lowest.x
        rp = brentq(shortfall, rp, beyond)
        radial, hoop, _, rb = zones(rp)
    else:
        radial, hoop = stresses((total + t * LN30 - p) / (1 / r**2 - 1 / far**2), r)
    stretch = (rp / rb) ** (1 + a1)
    flow = (stretch - 1) / (1 + a1) + stretch * ((rb / r) ** (1 + a2) - 1) / (1 + a2)
    change = (1 - nu) * (hoop - p0) - nu * (radial - p0) + (hoop - radial) * flow
    strain = (1 + nu) / e * change
    return True, p, critical, rp, r * strain, 100 * strain, rb, hoop


def convergence(r, p0, e, nu, c, phi, b, distance, t, ec, nuc, fc, length, s, d, es, load, slip):
    """On `usc`, with shotcrete and bolts: its ground results, then capacity, demand and factor."""
    _, _, critical, plastic, reach, *_ = usc(r, p0, e, nu, 0, c, phi, b)
    start = reach * (1 - (1 - exp(-0.15 * plastic / r) / 3) * exp(-1.5 * distance / plastic))
    bore = (r - t) ** 2
    ring = ec * (r**2 - bore) / ((1 + nuc) * r * ((1 - 2 * nuc) * r**2 + bore))
    bolts = 1 / (s**2 * (4 * length / (pi * d**2 * es) + slip))
    stiffness = ring + bolts
    capacity = stiffness * min(fc * (1 - bore / r**2) / 2 / ring, load / s**2 / bolts)
    m, n = _unified(c, phi, b)
    edge, scale = (m - 1) * critical + n, r * (1 + nu) / e

    def gap(p):
        if p >= critical:
            return scale * (p0 - p) - start - p / stiffness
        yielded = (edge / ((m - 1) * p + n)) ** (2 / (m - 1))
        return scale * (p0 - critical) * yielded - start - p / stiffness

    demand = brentq(gap, 0, p0)
    return *usc(r, p0, e, nu, min(demand, capacity), c, phi, b), capacity, demand, capacity / demand
