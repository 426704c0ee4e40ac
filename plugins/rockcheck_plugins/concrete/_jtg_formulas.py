"""The section checks of JTG 3370.1-2018, for a strip with b = 1 m. Units are m, MN and MPa.

Each capacity is the thrust at which the strip fails at the eccentricity e0 = |M|/N. Over the
thrust that acts, it is the safety factor K.
"""

import attrs
import numpy as np

from rockcheck import Column

PLAIN_TENSION_FROM = 0.2  # e0/h
BALANCED_DEPTH = 0.55  # x/h0
CRACKS_FROM = 0.55  # e0/h0


@attrs.frozen
class Reinforced:
    """h, with A at the depth a on the face in tension, and A′ at a′ on the near, compressed one.

    Ra and Rw are the concrete's strengths, and Rg the steel's.
    """

    h: Column
    a: Column
    area: Column
    near_a: Column
    near_area: Column
    ra: Column
    rw: Column
    rg: Column

    @property
    def h0(self) -> Column:
        return self.h - self.a


def plain_compression(e0: Column, h: Column, ra: Column) -> Column:
    """α Ra b h: Eq. 9.2.11 with φ = 1, and α of note 2 to Table 9.2.11-2."""
    r = e0 / h
    alpha = np.minimum(1, 1 + r * (0.648 + r * (-12.569 + r * 15.444)))
    return np.asarray(alpha * ra * h)


def plain_tension(e0: Column, h: Column, rl: Column) -> Column:
    """1.75 Rl b h/(6 e0/h − 1): Eq. 9.2.12."""
    return 1.75 * rl * h / (6 * e0 / h - 1)


def compressed_depth(e: Column, h0: Column, rw: Column, steel_moment: Column) -> Column:
    """The x for which Rw b x (e − h0 + x/2) equals the steel's moment about N: Eq. N.0.8-3."""
    lever, product = e - h0, 2 * steel_moment / rw
    root = np.sqrt(np.maximum(lever * lever + product, 0))
    return np.where(lever > 0, product / (root + lever), root - lever)  # The same, less rounded.


def reinforced_capacity(e0: Column, strip: Reinforced) -> Column:
    """N.0.8 to N.0.10, with η = 1 as the code allows for a lining."""
    h, a, h0, rw = strip.h, strip.a, strip.h0, strip.rw
    steel, near_steel, arm = strip.rg * strip.area, strip.rg * strip.near_area, h0 - strip.near_a
    e, e_near = e0 + (h / 2 - a), e0 - (h / 2 - strip.near_a)
    surplus = steel - near_steel
    x = compressed_depth(e, h0, rw, steel * arm + surplus * e_near)  # Rg (A e − A′ e′)
    large = rw * x - surplus  # Eq. N.0.8-1
    # The compressed bars do not yield: Eq. N.0.8-4, or leave them out if that gives more.
    without = rw * compressed_depth(e, h0, rw, steel * e) - steel
    shallow = np.maximum(steel * arm / e_near, without)
    # Eq. N.0.9-1, with Ra. N.0.10 asks for a check as a centrally loaded member too.
    central = strip.ra * h + (steel + near_steel)
    small = np.minimum((0.5 * strip.ra * h0**2 + near_steel * arm) / e, central)
    if surplus.any() or np.any(a != strip.near_a):  # The far face may crush first: Eq. N.0.9-2.
        far_first = (0.5 * strip.ra * (h - strip.near_a) ** 2 + steel * arm) / -e_near
        small = np.where(e_near < 0, np.minimum(small, far_first), small)
    is_shallow, is_small = x < 2 * strip.near_a, x > BALANCED_DEPTH * h0
    # In a thin strip with deep cover both can hold, and then the lesser counts.
    capacity = np.where(is_shallow, shallow, np.where(is_small, small, large))
    return np.where(is_small, np.minimum(capacity, small), capacity)


def shear_strength(ra: Column, stirrups: Column) -> Column:
    """The greatest K Q/(b h0), where `stirrups` is w = Rg Ak/(b s): N.0.2, N.0.4 and N.0.7.

    It is τ = 0.07 Ra + α w. α is 2 up to τ = 0.2 Ra, and falls to 1.5 at the limit of 0.3 Ra.
    """
    concrete = 0.07 * ra
    falling = (concrete + 3 * stirrups) / (1 + 5 * stirrups / ra)
    return np.asarray(np.minimum(np.minimum(concrete + 2 * stirrups, falling), 0.3 * ra))


def steel_stress(thrust: Column, e0: Column, strip: Reinforced) -> Column:
    """σs = N (e − z)/(A z), with z = (0.87 − 0.12 (h0/e)²) h0: Eq. N.0.12-2."""
    e = e0 + (strip.h / 2 - strip.a)
    z = (0.87 - 0.12 * (strip.h0 / e) ** 2) * strip.h0
    return thrust * (e - z) / (strip.area * z)


def crack_width(
    stress: Column,
    strip: Reinforced,
    *,
    diameter: Column,
    cover: Column,
    surface: Column,
    modulus: Column,
    fctk: Column,
) -> Column:
    """w = 2.1 ψ γ (2.7 Cs + 0.1 d/ρ) σs/Es, in m: Eq. N.0.11. γ is the bars' `surface` factor."""
    rho = np.maximum(strip.area / (0.5 * strip.h), 0.01)
    psi = np.clip(1.1 - 0.65 * fctk / (rho * stress), 0.4, 1)
    spacing = 2.7 * np.maximum(cover, 0.02) + 0.1 * diameter / rho
    return np.asarray(2.1 * surface * spacing / modulus * psi * stress)
