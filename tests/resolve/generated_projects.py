"""Random but credible projects, with every model and every way of describing rock."""

import numpy as np

from tests.resolve.worsening import CATALOG, CLASSES

# Ranges are drawn from evenly in their logarithm. A list is a choice.
SUPPORT = {
    "bolt_length": (1.5, 9),
    "bolt_spacing": (0.7, 1.6),
    "bolt_capacity": (0.1, 0.5),
    "bolt_diameter": [0.025],
    "bolt_slip": [0.1],
    "shotcrete_thickness": (0.04, 0.35),
    "shotcrete_strength": [25],
    "shotcrete_modulus": [25_000],
    "shotcrete_poisson": [0.2],
    "bolt_modulus": [200_000],
    "reserved_deformation": (0.02, 0.2),
}
OPENINGS = [{"radius": (1.5, 8)}, {"span": (4, 16), "height": (5, 10)}]
STRESSES = [
    {"depth": (25, 900), "unit_weight": (20, 28)},
    {"overburden": (20, 900), "unit_weight": (20, 28)},
]
MEASURED = {
    "cohesion": (0.3, 8),
    "friction_angle": (22, 50),
    "modulus": (500, 30_000),
    "rock_class": CLASSES[:5],
}
INTACT = {"intact_strength": (15, 200), "mi": (7, 25), "rock_class": CLASSES[:5]}
Q_PARTS = {
    "rqd": (40, 100),
    "jn": [4, 9, 12],
    "jr": [1, 1.5, 3],
    "ja": [1, 2, 4],
    "jw": [1],
    "srf": [1, 2.5],
}
LOGGED = [
    {**INTACT, "gsi": (25, 90)},
    {**INTACT, "rmr": (30, 95)},
    {**INTACT, "q_value": (0.1, 100), "jr": [1, 3]},
    {**INTACT, **Q_PARTS},
]
BY_BQ = [
    {**MEASURED, "rock_class": [None], "bq": (260, 650)},
    {**MEASURED, "rock_class": [None], "saturated_strength": (15, 120), "integrity": (0.3, 0.9)},
]
ROCKS = [MEASURED, *LOGGED, *BY_BQ]
PRESSURE = {"support_pressure": [0, 0.05, 0.3]}
LINED = {
    "internal_pressure": (0.5, 8),
    "lining_thickness": (0.2, 0.6),
    "lining_modulus": [30_000],
    "lining_poisson": [0.2],
    "lining_gap": [0, 0.0005],
    "lining_compressive_strength": (15, 40),
    "lining_tensile_strength": (1.5, 4),
    "lining_reinforced": [False, True],
    "softening_alpha": [0, 0.5],
    "rock_cover": (50, 600),
    "slope_angle": [0, 30],
}
PLACES = (210, 900, 5), (-120, 1200, 90), (-60, 1400, 40), (-230, 1500, 220), (190, 1300, 10)
CONCRETE = {
    "shape": ["ellipse", "d-shape"],
    "span": (6, 12),
    "height": (6, 9),
    "load_method": ["jtg"],
    "overburden": (6, 150),
    "unit_weight": (19, 25),
    "lining_thickness": (0.25, 0.6),
    "lining_concrete": ["C30"],
    "rebar_grade": ["HRB400"],
    "rebar_diameter": [0, 0.018, 0.025],
    "rebar_spacing": [0.2],
    "rebar_cover": [0.05],
    "outer_rebar_diameter": [None, None, 0.016, 0.028],
    "outer_rebar_spacing": [None, None, 0.15],
    "stirrup_diameter": [None, 0.008, 0.012],
    "stirrup_spacing": [0.15, 0.4],
    "stirrup_pitch": [0.2],
    "stirrup_grade": ["HPB300"],
    "foot_width": [None, 0.7],
    "allowable_bearing": (0.5, 5),
    "lining_forces": [None, None, None, "light", "heavy"],
    "invert_thickness": [None, None, 0.6, 0.7],
    "corrosion": ["none"],
    "load_friction_angle": (42, 50),
    "slip_friction_ratio": [0.6],
    "slope_angle": [0],
    "lateral_load_ratio": [0.3],
    "rock_class": ["IV", "V"],
    "design_rrc": (80, 200),
}
_SHALLOW = {"overburden": (6, 12), "rock_class": ["V"], "rebar_diameter": [0.025]}
ACTIONS = [
    {**_SHALLOW, "slope_angle": (12, 25), "ring_restraint": [None, "invert"]},
    {**_SHALLOW, "surcharge": (0.01, 0.05)},
    {"clear_distance": (4, 14), "pillar_strength": (0.1, 0.6)},
    {
        "structure": ["cut-and-cover"],
        "overburden": (1, 5),
        "slope_angle": [0, 12],
        "backfill_unit_weight": (18, 21),
        "backfill_friction_angle": (30, 40),
        "backfill_rrc": [None, 40],
    },
    {
        **_SHALLOW,
        "load_combination": ["earthquake"],
        "peak_ground_acceleration": [0.15, 0.2],
        "seismic_category": ["B", "C"],
        "site_coefficient": [1],
        "vertical_seismic_ratio": [0.5],
    },
]
EUROPEAN = {
    "lining_concrete": ["C30/37"],
    "rebar_grade": ["B500"],
    "stirrup_grade": ["B500"],
    "rebar_diameter": [0.012, 0.02],
}
LOADS = [
    {},
    {"load_method": ["unal"], "rmr": (25, 70), "overburden": (60, 300)},
    {
        "load_method": ["barton"],
        "q_value": (0.05, 5),
        "jr": [1.5],
        "jn": [9],
        "overburden": (60, 300),
    },
]
OVAL = {
    "shape": ["ellipse"],
    "span": (6, 12),
    "height": (6, 9),
    "horizontal_stress_ratio": [0.7, 1.5],
}
WATERWAY = {
    "radius": [3],
    "overburden": (200, 600),
    "rock_cover": (60, 200),
    "slope_angle": [0, 30],
    "unit_weight": (24, 28),
    "axis_elevation": (400, 470),
    "reservoir_level": [500],
    "surge_level": (505, 540),
    "minimum_principal_stress": (0.8, 5),
    "rock_shares_pressure": [False, True, True],
    "contact_gap": (0.0007, 0.002),
    "modulus": (5000, 30_000),
    "design_rrc": (400, 1300),
    "lining_concrete": ["C30"],
}
OUTSIDE_WATER = [
    {"external_water_pressure": (0.2, 2.5)},
    {"water_head": (20, 250)},
    {"pore_pressure": (0.2, 2.5)},
]
HOOP_BARS = {
    "lining_thickness": (0.3, 0.7),
    "lining_out_of_roundness": [0.015],
    "rebar_grade": ["HRB400"],
    "rebar_diameter": [0.02, 0.025, 0.032],
    "rebar_spacing": [0.125, 0.2],
    "rebar_cover": [0.1],
    "rebar_layers": [1, 2],
    "corrosion": ["none"],
}
LINER = {
    "axis_elevation": (150, 450),
    "liner_radius": (1.8, 2.4),
    "liner_thickness": (0.014, 0.05),
    "liner_corrosion_allowance": [0.002],
    "liner_yield_strength": [345, 460],
    "liner_tensile_strength": [570],
    "weld_efficiency": [0.9],
}
JOINTS = {
    "steep": [(70, 36), (85, 144), (55, 262)],
    "four": [(35, 100), (60, 200), (75, 320), (80, 20)],
}
JOINTED = {
    "joints": list(JOINTS),
    "joint_friction_angle": (25, 40),
    "joint_cohesion": [None, 0.02],
    "joint_trace_length": [None, 6],
    "tunnel_trend": (1, 180),
    "shape": ["ellipse", "d-shape"],
    "span": (5, 10),
    "height": (5, 9),
    "shotcrete_shear_strength": (0.05, 1),
}
# Each design has its models, and for each group of keys the alternatives to draw from.
DESIGNS = {
    "usc": (["usc"], [OPENINGS, STRESSES, ROCKS, [SUPPORT], [PRESSURE]]),
    "mohr_coulomb": (["mohr_coulomb"], [OPENINGS, STRESSES, ROCKS, [SUPPORT], [PRESSURE]]),
    "hoek_brown": (["hoek_brown"], [OPENINGS, STRESSES, LOGGED, [SUPPORT], [PRESSURE]]),
    "softening": (
        ["softening"],
        [OPENINGS, STRESSES, ROCKS, [SUPPORT], [PRESSURE], [{"softening_alpha": (0.05, 2)}]],
    ),
    "seepage": (
        ["seepage"],
        [
            OPENINGS,
            STRESSES,
            [MEASURED],
            [SUPPORT],
            [PRESSURE],
            [
                {
                    "pore_pressure": (0.02, 0.4),
                    "residual_cohesion": (0.1, 0.3),
                    "softening_modulus": (100, 2000),
                }
            ],
        ],
    ),
    "convergence": (
        ["convergence"],
        [
            OPENINGS,
            STRESSES,
            LOGGED,
            [SUPPORT],
            [{"ground_model": ["hoek_brown", "mohr_coulomb", "usc"]}],
            [{"install_distance": (0.5, 8)}, {"install_displacement": (0.002, 0.05)}],
        ],
    ),
    "pressure_tunnel": (["pressure_tunnel"], [OPENINGS[:1], STRESSES, ROCKS, [LINED]]),
    "cracked_lining": (
        ["cracked_lining", "dewatered_lining"],
        [[WATERWAY], OUTSIDE_WATER, [HOOP_BARS]],
    ),
    "steel_liner": (["steel_liner"], [[WATERWAY], OUTSIDE_WATER, [LINER]]),
    "wedge": (["wedge"], [[JOINTED], STRESSES, [SUPPORT]]),
    "rrc": (
        ["rrc"],
        [
            OPENINGS,
            STRESSES,
            ROCKS,
            [{"lining_pressure": (0.1, 3), "design_rrc": [None, 150, 400, 900]}],
        ],
    ),
    "jtg_concrete": (["rock_load", "lining", "jtg_concrete"], [[CONCRETE]]),
    "uneven_loads": (["rock_load", "lining", "jtg_concrete"], [[CONCRETE], ACTIONS]),
    "en1992_concrete": (
        ["rock_load", "lining", "en1992_concrete"],
        [[CONCRETE], [EUROPEAN], LOADS],
    ),
    "plane_strain": (["plane_strain"], [[OVAL], STRESSES[:1], LOGGED[:1], [SUPPORT], [PRESSURE]]),
}


def generated_project(design, seed, count):
    """Every section lists every built-in ruleset; those that do not suit it stay undecided."""
    models, groups = DESIGNS[design]
    random = np.random.default_rng(seed)

    def drawn(choices):
        if isinstance(choices, list):
            return choices[random.integers(len(choices))]
        return float(np.exp(random.uniform(*np.log(choices))))

    sections = []
    for number in range(count):
        keys = {key: drawn(one) for group in groups for key, one in drawn(group).items()}
        sections.append({"id": f"G{number}"} | {k: v for k, v in keys.items() if v is not None})
    defaults = {"models": models, "rulesets": list(CATALOG.rulesets), "poisson": 0.25}
    data = {"format": 1, "defaults": defaults, "section": sections}
    if "lining" in models:
        data["lining_forces"] = {
            name: {
                "places": [{"moment": k * m, "thrust": k * n, "shear": k * v} for m, n, v in PLACES]
            }
            for name, k in (("light", 0.1), ("heavy", 1))
        }
    if "wedge" in models:
        data["joints"] = {
            name: {"sets": [{"dip": dip, "dip_direction": to} for dip, to in planes]}
            for name, planes in JOINTS.items()
        }
    return data
