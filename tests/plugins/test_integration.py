"""Each model against numerical integration of its governing equations, on seeded random cases."""

import math

import pytest

from tests.plugins import governing
from tests.plugins.support import MODELS, random_sections

CASES = 60


def close(expected):
    return pytest.approx(expected, rel=1e-6, abs=1e-9)


def solved(name, change=lambda section: {}):
    """The stable cases. Most are, and they include both elastic and yielded rock."""
    sections = [section | change(section) for section in random_sections(name, CASES)]
    pairs = [(section, MODELS[name](**section)) for section in sections]
    stable = [(section, found) for section, found in pairs if found.stable]
    assert len(stable) > CASES / 2
    assert {_has_yielded(*pair) for pair in stable} == {True, False}
    return stable


def _has_yielded(section, found):
    outer = getattr(found, "plastic_radius", None) or found.rrc_plastic_radius
    return outer > section["radius"] + section.get("disturbed_depth", 0)


def test_usc():
    for section, found in solved("usc"):
        strength = governing.unified_strength(
            section["cohesion"], section["friction_angle"], section["usc_b"]
        )
        wall = governing.brittle(section, found.plastic_radius, strength, strength, False)
        assert (found.wall_pressure, found.wall_displacement) == close(wall)


def test_hollow_cylinder():
    for section, found in solved("usc", lambda section: {"outer_radius": 2.5 * section["radius"]}):
        wall = governing.cylinder(section, found.plastic_radius)
        assert (found.wall_pressure, found.wall_displacement) == close(wall)


def test_mohr_coulomb():
    for section, found in solved("mohr_coulomb"):
        peak, residual = (
            governing.unified_strength(section[f"{at}cohesion"], section[f"{at}friction_angle"])
            for at in ("", "residual_")
        )
        wall = governing.brittle(section, found.plastic_radius, peak, residual)
        assert (found.wall_pressure, found.wall_displacement) == close(wall)


@pytest.mark.parametrize(
    "change",
    [{}, {"residual_hb_s": 0, "support_pressure": 0}, {"hb_a": 1, "residual_hb_a": 1}],
    ids=["as drawn", "no strength at a bare wall", "linear"],
)
def test_hoek_brown(change):
    for section, found in solved("hoek_brown", lambda _: change):
        peak, residual = (
            governing.hoek_brown_strength(
                section["intact_strength"], *(section[f"{at}hb_{c}"] for c in ("mb", "s", "a"))
            )
            for at in ("", "residual_")
        )
        wall = governing.brittle(section, found.plastic_radius, peak, residual)
        assert (found.wall_pressure, found.wall_displacement) == close(wall)


def test_seepage():
    for section, found in solved("seepage"):
        ours = found.wall_pressure, found.wall_displacement, found.broken_radius
        expected = governing.seepage(section, found.plastic_radius)
        assert (*ours, found.peak_hoop_stress) == close(expected)


def test_softening():
    for section, found in solved("softening"):
        wall = governing.softening(section, found.plastic_radius, found.wall_pressure)[:2]
        assert (found.wall_pressure, found.wall_displacement) == close(wall)


def test_pressure_tunnel():
    in_contact = set()
    for section, found in solved("pressure_tunnel"):
        contact = found.contact_pressure
        pressure, rock_moves, hoop = governing.softening(section, found.plastic_radius, contact)
        inner, outer, lining_moves = governing.lining(section, contact)
        assert (contact, found.rock_hoop_stress) == close((pressure, hoop))
        assert (found.lining_hoop_stress_inner, found.lining_hoop_stress_outer) == close(
            (inner, outer)
        )
        in_contact.add(contact > 0)
        if contact > 0:
            assert rock_moves == close(lining_moves + section["lining_gap"])
        else:
            assert rock_moves < lining_moves + section["lining_gap"]
    assert in_contact == {True, False}


def test_rrc():
    for section, found in solved("rrc"):
        pressure, inward, _ = governing.expansion(section, found.rrc_plastic_radius)
        assert (section["lining_pressure"], found.rrc) == close((pressure, -pressure / inward))


def test_rrc_as_published_is_equation_32():
    for section, found in solved("rrc"):
        radius, poisson, p1 = section["radius"], section["poisson"], section["lining_pressure"]
        ring, angle = radius + section["disturbed_depth"], math.radians(section["friction_angle"])
        s, h, p2 = math.sin(angle), section["cohesion"] / math.tan(angle), p1 * radius / ring
        f = (1 - section["disturbed_poisson"] ** 2) * radius * math.log(ring / radius)
        flow = (p2 + h) * (2 - poisson) * s / (1 - s) * (h * (1 - s) / (h + p2)) ** (1 / s)
        rock = ring / (section["modulus"] * p1) * ((1 - 2 * poisson) * p2 + flow)
        assert 1 / found.rrc_as_published == close(f / section["disturbed_modulus"] + rock)
