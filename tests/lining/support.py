"""Linings for the tests, as a project gives them and as Python does."""

import attrs
import numpy as np

import rockcheck
from rockcheck import Named, Quantity
from rockcheck_plugins.lining import LiningInputs, _mesh, lining
from rockcheck_plugins.shapes._table import ArcTable, ShapeTable, build_outline

TWO_LANE_ARCS = ((5.5, 90), (8.0, 13), (1.2, 60))


def arcs_table(arcs, **keys):
    """A [shape.NAME] table. An arc is (radius, angle), and a straight wall is a length."""
    pieces = [
        {"radius": arc[0], "angle": arc[1]} if isinstance(arc, tuple) else {"length": arc}
        for arc in arcs
    ]
    return {"line": "inner", "arcs": pieces, **keys}


def shape_of(table):
    """The value of `shape` for a table, as a model gets it."""
    arcs = [ArcTable(**arc) for arc in table["arcs"]] if "arcs" in table else None
    outline = build_outline(ShapeTable(**table | {"arcs": arcs}), read=None)
    return Named(str(table), outline)


def column_of(*shapes):
    column = np.empty(len(shapes), dtype=object)
    column[:] = shapes
    return column


TWO_LANE = {
    "shape": shape_of(arcs_table(TWO_LANE_ARCS)),
    "lining_thickness": 0.5,
    "lining_modulus": 30_000,
    "design_rrc": 150,
    "vertical_load": 0.18,
    "lateral_load": 0.072,
}
# Its axis has a radius of 5 m.
RING = {
    "shape": "circle",
    "span": 10.4,
    "height": 10.4,
    "lining_thickness": 0.4,
    "lining_modulus": 30_000,
    "lining_unit_weight": 0,
    "design_rrc": 160,
    "vertical_load": 0.1,
    "floor_load": 0.1,
    "lateral_load": 0.05,
}


def axis_of(inputs):
    """The right half of a lining that has a drawn shape."""
    outline, h = inputs["shape"].content, np.array([inputs["lining_thickness"]])
    decay = _mesh.decay_length(h, inputs["lining_modulus"], inputs["design_rrc"])
    [(axis, _)] = _mesh.axes(outline, outline.axis_offset(h, 0, 0), h, decay)
    return axis


def inputs_of(values):
    columns = {}
    for field in attrs.fields(LiningInputs):
        slot = field.metadata["rockcheck"]
        blank = {"text": "", "curve": [np.nan]}.get(Quantity.of(field).kind, np.nan)
        value = values.get(field.name, values.get(slot.default_from, slot.default))
        value = blank if value is None else value
        columns[field.name] = column_of(value) if isinstance(value, str) else np.array([value])
    return LiningInputs(**columns)


def solved(base, **changes):
    return lining(**base | changes)


# 1900 mm² on each face, 50 mm deep.
JTG_STRIP = {
    "lining_thickness": 0.5,
    "lining_concrete": "C40",
    "lining_compressive_strength": 29.5,
    "lining_tensile_strength": 2.7,
    "rebar_grade": "HRB400",
    "rebar_strength": 400,
    "rebar_modulus": 200_000,
    "rebar_diameter": 0.02,
    "rebar_spacing": np.pi * 0.01**2 / 0.0019,
    "rebar_cover": 0.04,
}
EN_STRIP = {
    "lining_thickness": 0.4,
    "lining_concrete": "C30/37",
    "lining_cylinder_strength": 30,
    "rebar_grade": "B500",
    "rebar_strength": 500,
    "rebar_modulus": 200_000,
    "rebar_diameter": 0.02,
    "rebar_spacing": 0.2,
    "rebar_cover": 0.05,
    "load_factor": 1,
}


def at_nodes(model, strip, thrust, moment, **curves):
    """A concrete code on stated forces, at nodes that are 1 m apart."""
    nodes = np.shape(thrust)[-1]
    if hasattr(model.inputs, "node_shear"):
        curves.setdefault("node_shear", np.zeros(nodes))
    forces = {"node_thrust": thrust, "node_moment": moment, "node_distance": np.arange(nodes)}
    return model(**strip, **forces, **curves)


def random_shape(random):
    """Smooth or cornered, closed or on feet."""
    crown, kind = random.uniform(2, 8), random.integers(4)
    if kind == 0:
        wall, floor = crown * random.uniform(0.5, 1.2), crown * random.uniform(0, 0.2)
        turns = np.radians(np.linspace(0, 90, random.integers(3, 12)))
        points = [[crown * np.sin(turn), crown * np.cos(turn)] for turn in turns]
        points += [[crown, -wall], [0, -wall - floor]]
        return shape_of({"points": points, "line": "excavation", "invert": True})
    arcs = [
        (crown, random.uniform(60, 90)),
        (crown * random.uniform(0.6, 1.6), random.uniform(10, 25)),
    ]
    if kind == 1:
        return shape_of(arcs_table([(crown, 90), random.uniform(0.5, 4)], invert=False))
    if kind == 2:
        return shape_of(arcs_table(arcs, invert=False))
    corner = (crown * random.uniform(0.2, 0.4), random.uniform(155, 172) - arcs[0][1] - arcs[1][1])
    return shape_of(arcs_table([*arcs, corner]))


def random_lining(seed):
    random = np.random.default_rng(seed)
    load = random.uniform(0.03, 0.3)
    return {
        "shape": random_shape(random),
        "lining_thickness": random.uniform(0.3, 0.7),
        "lining_modulus": random.uniform(25_000, 35_000),
        "design_rrc": np.exp(random.uniform(np.log(80), np.log(2500))),
        "vertical_load": load,
        "lateral_load": load * random.uniform(0, 0.7),
        "lateral_load_bottom": load * random.uniform(0, 0.9),
        "floor_load": load * random.choice([0, 0.5]),
        "load_share": random.uniform(0.4, 1),
        "lining_unit_weight": 25,
    }


SECTION = {
    "models": ["rock_load", "lining", "jtg_concrete"],
    "rulesets": ["jtg-lining"],
    "load_method": "jtg",
    "rock_class": "V",
    "overburden": 80,
    "unit_weight": 19,
    "lateral_load_ratio": 0.4,
    "load_friction_angle": 45,
    "slip_friction_ratio": 0.6,
    "design_rrc": 150,
    "load_share": 0.6,
    "shape": "two-lane",
    "lining_thickness": 0.5,
    "lining_concrete": "C30",
    "rebar_grade": "HRB400",
    "rebar_diameter": 0.022,
    "rebar_spacing": 0.2,
    "rebar_cover": 0.05,
}


def project_of(*changes):
    """A passing class V section for each set of changes, in which None leaves an input out."""
    sections = [
        {key: value for key, value in (SECTION | one).items() if value is not None}
        | {"id": f"A{number}"}
        for number, one in enumerate(changes, start=1)
    ]
    shapes = {
        "two-lane": arcs_table(TWO_LANE_ARCS),
        "open": arcs_table(TWO_LANE_ARCS[:2], invert=False),
    }
    return {"format": 1, "shape": shapes, "section": sections}


def section_of(plugins=(), **changes):
    return rockcheck.check(project_of(changes), plugins=plugins).sections[0]


def all_said(section):
    return " ".join([*section.problems, *(check.message or "" for check in section.checks)])
