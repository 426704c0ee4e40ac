"""`check` under a design basis, against the same models and rulesets listed by hand."""

import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

import rockcheck
from benchmarks.commands import _ROCKCHECK, Comparison, _costs

_SECTIONS = 10_000
_SHARED = """format = 1
[[section_table]]
path = "sections.csv"
[defaults]
shape = "ellipse"
span = 11
height = 9
rock_class = "IV"
unit_weight = 23
poisson = 0.3
friction_angle = 35
lateral_load_ratio = 0.15
lining_concrete = "C35"
rebar_grade = "HRB400"
rebar_diameter = "22 mm"
rebar_spacing = "200 mm"
rebar_cover = "50 mm"
bolt_length = 4
bolt_spacing = 1
shotcrete_thickness = "200 mm"
reserved_deformation = "80 mm"
intact_strength = 25
lanes = 2
groundwater = false
peak_ground_acceleration = 0.03
twin_tubes = false
special_ground = false
portal = false
"""
_UNDER_THE_BASIS = """design_basis = "jtg-road"
[[checked_elsewhere]]
requirement = "jtg-road/temperature"
document = "Assumed"
by = "The checker"
"""
_RANGES = {
    "overburden": (60, 300),
    "modulus": (2000, 6000),
    "cohesion": (0.8, 2),
    "design_rrc": (200, 400),
    "lining_thickness": (0.4, 0.5),
}


def compare() -> Iterator[Comparison]:
    with tempfile.TemporaryDirectory() as name:
        folder, draw = Path(name), random.Random(0).uniform
        with (folder / "sections.csv").open("w") as file:
            print("id", *_RANGES, sep=",", file=file)
            for row in range(_SECTIONS):
                print(row, *(f"{draw(*ends):.3g}" for ends in _RANGES.values()), sep=",", file=file)
        under, by_hand = folder / "basis.toml", folder / "listed.toml"
        under.write_text(_SHARED + _UNDER_THE_BASIS)
        audit = rockcheck.check(under)
        rulesets = [one["id"] for one in audit.record["provenance"]["rulesets"]]
        listed = (
            f'models = {list(audit.record["models"])}\nrulesets = {rulesets}\nload_method = "jtg"\n'
        )
        by_hand.write_text(_SHARED + listed)
        del audit
        costs = _costs(*([*_ROCKCHECK, "check", str(one)] for one in (by_hand, under)), repeats=3)
        yield Comparison("`check` under `jtg-road`, 10,000 sections", *costs, 1.3, float("inf"))
