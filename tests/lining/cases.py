"""The lining check's rows of docs/validation.md, as the fields of tests.plugins.cases.Row."""

from scipy.optimize import brentq

from rockcheck_plugins.concrete import en1992_concrete, jtg_concrete
from rockcheck_plugins.rock_load import rock_load
from tests.lining.support import (
    EN_STRIP,
    JTG_STRIP,
    RING,
    TWO_LANE,
    arcs_table,
    at_nodes,
    shape_of,
    solved,
)

EXAM = "Answer keys of Chinese exams"
OWN = "A separate program of ours"
FRAMES = "OpenSees, run by us"


def _loads():
    jtg = {"load_method": "jtg", "overburden": 200, "lateral_load_ratio": 0.3}
    for grade, span, weight, printed in [
        ("V", 12, 20, "244.8"),
        ("IV", 6.4, 24, "98.50"),
        ("III", 8, 24, "56.16"),
    ]:
        found = rock_load(**jtg, rock_class=grade, span=span, unit_weight=weight)
        case = f"`rock_load`, class {grade}, B = {span} m"
        yield EXAM, case, "q, kPa", printed, 1000 * found.vertical_load, "rounding"
    shallow = jtg | {"rock_class": "V", "span": 12, "height": 10, "unit_weight": 20}
    shallow |= {"load_friction_angle": 45, "slip_friction_ratio": 0.6}
    for cover, printed in [
        (10, ("200.00", "51.47", "51.47")),
        (20, ("324.03", "89.46", "134.19")),
        (30.6, ("434.16", "136.87", "181.60")),
    ]:
        found = rock_load(**shallow | {"overburden": cover})
        loads = found.vertical_load, found.lateral_load, found.lateral_load_bottom
        for name, value, load in zip(("q", "e1", "e2"), printed, loads, strict=True):
            case = f"`rock_load`, class V, H = {cover} m"
            yield OWN, case, f"{name}, kPa", value, 1000 * load, "rounding"


def _concrete():
    for thrust, moment, printed in [
        (2067, 465, "2.782"),
        (300, 200, "2.490"),
        (1200, 180, "7.835"),
    ]:
        found = at_nodes(jtg_concrete, JTG_STRIP, [thrust], [moment])
        case = f"`jtg_concrete`, N = {thrust}, M = {moment}"
        yield OWN, case, "reinforced_factor", printed, found.reinforced_factor, "rounding"
    c50 = {"lining_concrete": "C50", "lining_compressive_strength": 36.5}
    c50 |= {"lining_tensile_strength": 3.1, "lining_thickness": 0.7}
    strip = JTG_STRIP | c50 | {"rebar_spacing": 0.2, "rebar_cover": 0.05}
    width = at_nodes(jtg_concrete, strip, [867.94], [405.97]).crack_width
    yield OWN, "`jtg_concrete`, C50, h = 0.7 m", "crack_width", "0.340", width, "rounding"
    plain = {"rebar_diameter": 0, "lining_thickness": 0.4, "lining_tensile_strength": 1.9}
    factor = at_nodes(jtg_concrete, JTG_STRIP | plain, [400], [50]).plain_tension_factor
    yield EXAM, "`jtg_concrete`, plain", "plain_tension_factor", "3.8", factor, "rounding"
    oracle = "structuralcodes, run by us"
    for thrust, printed in [(0, "223.6"), (1000, "365.25"), (3000, "560.0")]:
        case = f"`en1992_concrete`, N = {thrust}"
        yield oracle, case, "MRd", printed, _resistance(thrust), "0.1 %"
    for thrust, printed in [(0, "173.17"), (1000, "300.67")]:
        found = at_nodes(en1992_concrete, EN_STRIP, [thrust], [0], node_shear=[1])
        case = f"`en1992_concrete`, N = {thrust}"
        yield oracle, case, "VRd,c", printed, 1 / found.shear_utilisation, "rounding"
    width = at_nodes(en1992_concrete, EN_STRIP, [0], [150]).crack_width
    yield oracle, "`en1992_concrete`, M = 150", "crack_width", "0.4383", width, "rounding"


def _resistance(thrust):
    def spare(moment):
        return at_nodes(en1992_concrete, EN_STRIP, [thrust], [moment]).section_utilisation - 1

    return brentq(spare, 100, 1000)


def _frames():
    """Elements 0.25 m long are good to 0.6 %."""
    for case, inputs, printed in [
        ("`lining`, a ring", RING, ("35.7", "424.2", "0.001210", "-21.8")),
        ("`lining`, two lanes", TWO_LANE, ("212.1", "801.9", "0.00931", "-248")),
    ]:
        found = solved(inputs)
        names = "crown_moment", "crown_thrust", "crown_deflection", "min_moment"
        for name, value in zip(names, printed, strict=True):
            yield FRAMES, case, name, value, getattr(found, name), "0.6 %"
    found = solved(TWO_LANE, water_head=5)
    moments, thrusts = (
        curve[found.node_state == 2] for curve in (found.node_moment, found.node_thrust)
    )
    case = "`lining`, two lanes under 5 m of water"
    yield OWN, case, "crown_moment, wet", "178.2", moments[0], "0.6 %"
    yield OWN, case, "crown_thrust, wet", "1136", thrusts[0], "0.6 %"
    yield OWN, case, "min_moment", "-371.2", found.min_moment, "0.6 %"
    found = solved(
        {
            "shape": shape_of(arcs_table([(7 - 0.35, 108.238), (2.564 - 0.35, 56.307)])),
            "lining_thickness": 0.7,
            "lining_modulus": 34_500,
            "lining_unit_weight": 23.7,
            "design_rrc": 143.8,
            "vertical_load": 0.1744,
            "lateral_load": 0.0299,
            "lateral_load_bottom": 0.0681,
        }
    )
    case = "`lining`, the ANSYS model"
    yield OWN, case, "crown_moment", "427.3", found.crown_moment, "0.6 %"
    yield OWN, case, "crown_thrust", "847.2", found.crown_thrust, "0.6 %"


def lining_rows():
    rows = [*_loads(), *_concrete(), *_frames()]
    sources = list(dict.fromkeys(row[0] for row in rows))
    return sorted(rows, key=lambda row: sources.index(row[0]))
