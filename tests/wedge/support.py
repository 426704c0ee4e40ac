"""Sections in jointed rock. All values are assumed."""

from types import SimpleNamespace

import attrs
import numpy as np

import rockcheck

SYMMETRICAL = [(60, 30), (60, 150), (60, 270)]
HOEK = [(70, 36), (85, 144), (55, 262)]
BOLTS = {"bolt_length": 5, "bolt_spacing": 1.5, "bolt_capacity": 0.1}
SHOTCRETE = {"shotcrete_thickness": 0.05, "shotcrete_shear_strength": 1}
HELD = {**BOLTS, "shotcrete_thickness": 0.1, "shotcrete_shear_strength": 1}
ROOF, RIGHT, FLOOR, LEFT = 1, 2, 3, 4
STABLE, FALLS, ON_ONE, ON_TWO, PUSHED = range(5)


def box(span, height):
    corners = [[0, height], [span / 2, height], [span / 2, 0], [0, 0]]
    return {"points": corners, "invert": True}


def sets(planes):
    """Each is (dip, dip direction), and perhaps a dict of its own values."""
    rows = [{"dip": dip, "dip_direction": to, **dict(*own)} for dip, to, *own in planes]
    return {"sets": rows}


def project_of(planes=SYMMETRICAL, tables=None, **changes):
    """One section, a rectangle 6 m wide and 4 m high. A change to None takes that key away."""
    keys = {
        "models": ["wedge"],
        "rulesets": ["wedges"],
        "joints": "mapped",
        "shape": "box",
        "unit_weight": 27,
        "tunnel_trend": 0,
        "joint_friction_angle": 30,
        **changes,
    }
    return {
        "format": 1,
        "shape": {"box": box(6, 4), "square": box(3, 3)},
        "joints": {"mapped": sets(planes)},
        "section": [{"id": "A", **{k: v for k, v in keys.items() if v is not None}}],
        **(tables or {}),
    }


def section_of(planes=SYMMETRICAL, tables=None, **changes):
    """With its list of `wedges`."""
    audit = rockcheck.check(project_of(planes, tables, **changes), jobs=1)
    curves = {k.removeprefix("wedges_"): v for k, v in audit.curves("A").get("wedge", {}).items()}
    rows = [dict(zip(curves, row, strict=True)) for row in zip(*curves.values(), strict=True)]
    return SimpleNamespace(**attrs.asdict(audit.section("A"), recurse=False), wedges=rows)


def largest_in(section, place):
    found = [one for one in section.wedges if one["place"] == place and one["largest"]]
    return max(found, key=lambda one: one["volume"])


def random_planes(seed, count=3):
    draw = np.random.default_rng(seed)
    return list(
        zip(draw.uniform(15, 89, count).tolist(), draw.uniform(0, 360, count).tolist(), strict=True)
    )


def codes(texts):
    return [text.code for text in texts]


def status_of(section, rule):
    [found] = [one.status for one in section.checks if one.rule == rule]
    return found
