"""Each rule of a pressure tunnel on its limit, for `tests/rulesets/test_built_in.py`."""
# ruff: noqa: E501

BARS = {"rebar_strength": 400, "rebar_diameter": 0.02, "lining_thickness": 0.4}
STEEL = {"weld_efficiency": 0.9, "liner_yield_strength": 400, "liner_tensile_strength": 500}
ALONE, SHARED = STEEL | {"rock_credited": False}, STEEL | {"rock_credited": True}
PLAIN = {"internal_pressure": 1, "lining_tensile_strength": 3.6, "unprestressed_hoop_stress": -0.5}
RING = {"radius": 2, "lining_thickness": 1}
SLOPE = {"unit_weight": 25, "slope_angle": 60}
LIMITS = [
    ("confinement/norwegian-surge", SLOPE | {"surge_pressure": 1}, "rock_cover", 88, -1, "fail"),
    ("confinement/least-stress", {"minimum_principal_stress": 2.6}, "internal_pressure", 2, 1, "fail"),
    ("confinement/least-stress-surge", {"minimum_principal_stress": 2.2}, "surge_pressure", 2, 1, "fail"),
    ("plain-lining/surge-tension", PLAIN | {"lining_hoop_stress_inner": 0}, "surge_pressure", 3, 1, "fail"),
    ("plain-lining/surge-yield", {"critical_internal_pressure": 3}, "surge_pressure", 3, 1, "fail"),
    ("plain-lining/no-prestress", PLAIN, "surge_pressure", 2, 1, "incomplete"),
    ("plain-lining/contact", PLAIN | RING, "surge_pressure", 0.6, 1, "warn"),
    ("plain-lining/gap", PLAIN | RING | {"contact_gap": 0.001}, "surge_pressure", 0.6, 1, "incomplete"),
    ("cracked-lining/bars-static", BARS, "rebar_stress", 360 / 1.4, 1, "fail"),
    ("cracked-lining/bars-surge", BARS, "rebar_surge_stress", 360 / 1.1, 1, "fail"),
    ("cracked-lining/crack-width", {}, "hoop_crack_width", 0.25, 1, "fail"),
    ("cracked-lining/crack-width", {"corrosion": "mild"}, "hoop_crack_width", 0.2, 1, "fail"),
    ("cracked-lining/least-steel", {}, "hoop_steel_ratio", 0.28, -1, "fail"),
    ("cracked-lining/inner-cover", {}, "rebar_cover", 0.075, -1, "fail"),
    ("cracked-lining/outer-cover", BARS | {"rebar_layers": 2}, "rebar_cover", 0.1, -1, "fail"),
    ("cracked-lining/outer-cover", BARS | {"rebar_layers": 1}, "rebar_cover", 0.28, 1, "fail"),
    ("cracked-lining/leakage", {"allowable_leakage": 1e-5}, "leakage", 1e-5, 1, "fail"),
    ("dewatered/compression", {"lining_compressive_strength": 24}, "dewatered_hoop_stress", 10, 1, "fail"),
    ("steel-liner/stress-alone", ALONE, "liner_stress", 173.25, 1, "fail"),
    ("steel-liner/stress-with-rock", SHARED | {"liner_free_stress": 280}, "liner_stress", 211.05, 1, "fail"),
    ("steel-liner/stress-with-rock", SHARED | {"liner_free_stress": 193.25}, "liner_stress", 183.25, 1, "fail"),
    ("steel-liner/free-stress", SHARED, "liner_free_stress", 283.5, 1, "fail"),
    ("steel-liner/buckling", {"liner_buckling_pressure": 3}, "outside_pressure", 2, 1, "fail"),
    ("steel-liner/buckling-margin", {"liner_buckling_pressure": 3}, "outside_pressure", 1.5, 1, "warn"),
    ("steel-liner/outside-pressure", {}, "outside_pressure", 0.1, -1, "incomplete"),
    ("steel-liner/least-thickness", {"liner_radius": 2}, "liner_thickness", 0.009, -1, "fail"),
    ("steel-liner/least-thickness", {"liner_radius": 0.5}, "liner_thickness", 0.006, -1, "fail"),
]  # fmt: skip
WITHOUT_A_LIMIT = {"confinement/stress-measured"}
UNCONFIRMED = {
    "confinement/least-stress", "confinement/least-stress-surge",
    *(f"cracked-lining/{rule}" for rule in ("bars-static", "bars-surge", "crack-width")),
    *(f"steel-liner/{rule}" for rule in ("stress-alone", "stress-with-rock", "free-stress", "least-thickness")),
}  # fmt: skip
