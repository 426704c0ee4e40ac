"""The limits of the lining's rulesets, in the form that tests/rulesets/test_built_in.py takes."""
# ruff: noqa: E501

PLAIN = {"rebar_diameter": 0}
BARS = {"rebar_diameter": 0.02}
# With these bars, a lining that is 1 m thick has 0.6 % of steel.
STEEL = BARS | {"rebar_spacing": 3.141592653589793 * 0.02**2 / 2 / 0.006}
CLASSES = ("I", "II", "III", "IV", "V", "VI")
JTG = {"load_method": "jtg"}


def _ranges(rule, name, ends):
    for grade, (low, high) in ends.items():
        yield f"jtg-lining/{rule}", JTG | {"rock_class": grade}, name, low, -1, "warn"
        yield f"jtg-lining/{rule}", JTG | {"rock_class": grade}, name, high, 1, "warn"


def _tabled(rule, name, side, two_lanes, three_lanes):
    for lanes, limits in ((2, two_lanes), (3, three_lanes)):
        for grade, limit in zip(CLASSES[5 - len(limits) : 5], limits, strict=True):
            yield f"jtg-support/table-{rule}", {"lanes": lanes, "rock_class": grade}, name, limit, side, "warn"  # fmt: skip


LIMITS = [
    *(
        (f"jtg-lining/{rule}", fixed | combination, name, limit, -1, broken)
        for rule, fixed, name, limits, broken in [
            ("plain-compression", PLAIN, "plain_compression_factor", (2.4, 2.0, 1.8, 1.8), "fail"),
            ("plain-tension", PLAIN, "plain_tension_factor", (3.6, 3.0, 2.7, 2.5), "fail"),
            ("reinforced", BARS, "reinforced_factor", (2.0, 1.7, 1.5, 1.5), "fail"),
            ("shear", BARS, "shear_factor", (2.0, 1.7, 1.5, 1.8), "incomplete"),
        ]
        for combination, limit in zip(({}, {"load_combination": "other-variable"}, {"load_combination": "accidental"}, {"load_combination": "earthquake"}), limits, strict=True)
    ),
    ("jtg-lining/crack-width", BARS, "crack_width", 0.2, 1, "fail"),
    ("jtg-lining/crack-width", BARS | {"corrosion": "severe"}, "crack_width", 0.15, 1, "fail"),
    ("jtg-lining/eccentricity", PLAIN, "eccentricity_ratio", 0.45, 1, "warn"),
    ("jtg-lining/min-steel", STEEL, "lining_thickness", 1, 1, "fail"),
    ("jtg-lining/max-steel", STEEL, "lining_thickness", 0.2, -1, "warn"),
    ("jtg-lining/bar-diameter", {}, "rebar_diameter", 0.016, -1, "fail"),
    ("jtg-lining/bar-spacing", BARS, "rebar_spacing", 0.1, -1, "warn"),
    *(
        ("jtg-lining/cover", BARS | {"corrosion": corrosion, "lining_thickness": h}, "rebar_cover", cover / 1000, -1, "fail")
        for corrosion, covers in [("none", (30, 35, 40)), ("mild", (40, 40, 50)), ("severe", (55, 60, 60))]
        for h, cover in zip((0.3, 0.5, 0.501), covers, strict=True)
    ),
    ("jtg-lining/min-thickness", {}, "lining_thickness", 0.2, -1, "fail"),
    ("jtg-lining/usual-thickness", {}, "lining_thickness", 0.3, -1, "warn"),
    *(
        (f"{ruleset}/springs", {"rock_class": grade, "springs_supported": False}, "lining_rrc", most, 1, "incomplete")
        for ruleset in ("jtg-lining", "en1992-lining")
        for grade, most in zip(CLASSES, (2800, 1800, 1200, 500, 200, 100), strict=True)
    ),
    *(
        (f"{ruleset}/springs", {"springs_supported": False}, "lining_rrc", 2800, 1, "incomplete")
        for ruleset in ("jtg-lining", "en1992-lining")
    ),
    *_ranges("lateral-load-ratio", "lateral_load_ratio", {"IV": (0.15, 0.3), "V": (0.3, 0.5), "VI": (0.5, 1)}),
    *(
        (f"{ruleset}/side-load", {"load_method": method} | grade, "lateral_load_ratio", most, 1, "warn")
        for ruleset, method in (("jtg-lining", "unal"), ("jtg-lining", "barton"), ("en1992-lining", "jtg"), ("en1992-lining", "unal"))
        for grade, most in (({"rock_class": "III"}, 0.15), ({"rock_class": "IV"}, 0.3), ({"rock_class": "V"}, 0.5), ({}, 1))
    ),
    *_ranges("load-friction-angle", "load_friction_angle", {"II": (70, 78), "IV": (50, 60), "VI": (30, 40)}),
    *_ranges("slip-friction-ratio", "slip_friction_ratio", {"III": (0.9, 0.9), "V": (0.5, 0.7)}),
    *(
        (f"{ruleset}/shallow-share", {"under_shallow_load": True}, "load_share", 1, -1, "warn")
        for ruleset in ("jtg-lining", "en1992-lining")
    ),
    *(
        (f"{ruleset}/load-share", {"under_shallow_load": False, "rock_class": grade}, "load_share", least, -1, "warn")
        for ruleset in ("jtg-lining", "en1992-lining")
        for grade, least in (("IV", 0.2), ("V", 0.6))
    ),
    ("jtg-lining/stirrups", {"rebar_diameter": 0.02, "stirrup_strength": 400}, "shear_factor", 2.0, -1, "fail"),
    ("jtg-lining/stirrup-diameter", {"rebar_diameter": 0.02}, "stirrup_diameter", 0.006, -1, "fail"),
    ("jtg-lining/stirrup-spacing", {"rebar_diameter": 0.02, "stirrup_diameter": 0.008, "stirrup_pitch": 0.3}, "stirrup_spacing", 0.6, 1, "warn"),
    ("jtg-lining/invert-thickness", {"lining_thickness": 0.5}, "invert_thickness", 0.5, -1, "fail"),
    ("jtg-feet/bearing", {"foot_force": 500, "axis_length": 20, "allowable_bearing": 2}, "foot_bearing", 2, 1, "fail"),
    ("jtg-feet/eccentricity", {"foot_force": 500, "axis_length": 20}, "foot_eccentricity_ratio", 0.25, 1, "fail"),
    ("jtg-feet/usual-eccentricity", {"foot_force": 500, "axis_length": 20}, "foot_eccentricity_ratio", 0.2, 1, "warn"),
    ("jtg-feet/rock-strength", {"foot_force": 500, "intact_strength": 5}, "allowable_bearing", 5, 1, "incomplete"),
    ("en1992-lining/links", {"counts_as_reinforced": True, "stirrup_strength": 400}, "shear_utilisation", 1, 1, "fail"),
    ("en1992-lining/utilisation", {}, "section_utilisation", 1, 1, "fail"),
    ("en1992-lining/plain-shear", {"counts_as_reinforced": False}, "shear_utilisation", 1, 1, "fail"),
    ("en1992-lining/shear", {"counts_as_reinforced": True}, "shear_utilisation", 1, 1, "incomplete"),
    ("en1992-lining/crack-width", {"counts_as_reinforced": True}, "crack_width", 0.3, 1, "incomplete"),
    ("jtg-deformation/reserved", {"reserved_deformation": 0.08}, "wall_displacement", 0.08, 1, "fail"),
    ("jtg-support/shotcrete-thickness", {}, "shotcrete_thickness", 0.05, -1, "fail"),
    ("jtg-support/shotcrete-grade", {}, "shotcrete_strength", 9.6, -1, "fail"),
    ("jtg-support/mesh-thickness", {"mesh_layers": 1}, "shotcrete_thickness", 0.08, -1, "fail"),
    ("jtg-support/mesh-thickness", {"mesh_layers": 2}, "shotcrete_thickness", 0.15, -1, "fail"),
    ("jtg-support/bolt-spacing", {"bolt_length": 2.5}, "bolt_spacing", 1.25, 1, "warn"),
    ("jtg-support/bolt-spacing", {"bolt_length": 4}, "bolt_spacing", 1.5, 1, "warn"),
    ("jtg-support/bolt-length", {"lanes": 2}, "bolt_length", 2, -1, "warn"),
    ("jtg-support/bolt-length", {"lanes": 3}, "bolt_length", 2.5, -1, "warn"),
    ("jtg-support/set-spacing", {}, "steel_set_spacing", 0.5, -1, "warn"),
    ("jtg-support/set-spacing", {}, "steel_set_spacing", 1.2, 1, "warn"),
    *_tabled("shotcrete", "shotcrete_thickness", -1, (0.05, 0.08, 0.12, 0.18), (0.08, 0.12, 0.16, 0.2)),
    *_tabled("bolt-length", "bolt_length", -1, (2, 2.5, 3), (2.5, 3, 3.5)),
    *_tabled("bolt-spacing", "bolt_spacing", 1, (1.2, 1.2, 1), (1.2, 1.2, 1)),
    *_tabled("set-spacing", "steel_set_spacing", 1, (1.2, 1), (1.2, 1)),
    *_tabled("lining", "lining_thickness", -1, (0.3, 0.3, 0.35, 0.35), (0.35, 0.35, 0.4, 0.5)),
    *_tabled("reserved", "reserved_deformation", -1, (0.02, 0.05, 0.08), (0.01, 0.03, 0.06, 0.1)),
    ("jtg-support/table-reinforced", {"lanes": 2, "rock_class": "V"}, "rebar_diameter", 1e-4, -1, "warn"),
    ("jtg-loads/deep-load", {"rock_class": "IV", "span": 10, "unit_weight": 20, "overburden": 50}, "vertical_load", 0.108, -1, "incomplete"),
    ("jtg-loads/lateral-load", {"rock_class": "IV", "vertical_load": 0.1, "load_method": "unal"}, "lateral_load", 0.03, 1, "incomplete"),
]  # fmt: skip
# These have no limit to step across, and are tested in this folder or in tests/basis.
WITHOUT_A_LIMIT = {
    *(f"jtg-lining/{rule}" for rule in ("plain-grade", "reinforced-grade", "not-only-earthquake")),
    *(f"jtg-lining/{rule}" for rule in ("face-steel", "listed-combination")),
    *(f"jtg-lining/{rule}-reinforced" for rule in ("cut-and-cover", "slope")),
    *(f"jtg-loads/{rule}" for rule in ("basic-combination", "shallow-method", "twin-slope-known")),
}
UNCONFIRMED = {
    *(
        "jtg-lining/stirrups",
        "jtg-lining/load-share",
        "en1992-lining/links",
        "en1992-lining/load-share",
    ),
    "jtg-loads/lateral-load",
    *(
        f"jtg-lining/{rule}"
        for rule in ("reinforced", "shear", "crack-width", "lateral-load-ratio")
    ),
    *(row[0] for row in LIMITS if row[0].startswith("jtg-support/table-")),
    *(f"en1992-lining/{rule}" for rule in ("utilisation", "plain-shear", "shear", "crack-width")),
}
