"""Reference values. The tests check them, and docs/validation.md is written from them."""

import attrs

from rockcheck_plugins.convergence import convergence_on
from rockcheck_plugins.hoek_brown import hoek_brown
from rockcheck_plugins.mohr_coulomb import mohr_coulomb
from rockcheck_plugins.rrc import rrc
from rockcheck_plugins.seepage import seepage
from rockcheck_plugins.softening import pressure_tunnel, softening
from rockcheck_plugins.usc import usc
from tests.lining.cases import lining_rows
from tests.plugins import plane_strain_cases
from tests.plugins.support import derive


@attrs.frozen
class Row:
    """`printed` has its source's digits. `allowed` is a difference, a percentage or "rounding"."""

    source: str
    case: str
    quantity: str
    printed: str
    ours: float
    allowed: str
    note: str = ""

    @property
    def difference(self):
        return self.ours - float(self.printed)

    @property
    def agrees(self):
        if self.printed == "inf":
            return self.ours == float("inf")
        if self.allowed == "rounding":
            return abs(self.difference) <= 0.5 * 10 ** -len(self.printed.partition(".")[2])
        if self.allowed.endswith("%"):
            return abs(self.difference / float(self.printed)) <= float(self.allowed[:-1]) / 100
        return abs(self.difference) <= float(self.allowed)


def _ground(radius, stress, modulus, poisson, **others):
    elastic = {"radius": radius, "modulus": modulus, "poisson": poisson}
    return elastic | {"in_situ_stress": stress} | others


# G = 5000 MPa. The paper needs no ν for infinite ground.
XU_YU = _ground(3, 40, 12_500, 0.25, cohesion=2.9, friction_angle=30)
ROADWAY = _ground(2, 15, 2000, 0.25, cohesion=3, residual_cohesion=1, friction_angle=30) | {
    "usc_b": 0.5,
    "pore_pressure": 2,
    "softening_modulus": 2000,
    "dilatancy_softening": 2,
    "dilatancy_broken": 1.5,
}
SOFT = _ground(3, 10, 4000, 0.25, rock_mass_strength=8, softening_alpha=1)
LINED = _ground(3.5, 1.3, 3000, 0.25, rock_mass_strength=1, softening_alpha=1) | {
    "lining_thickness": 0.5,
    "lining_modulus": 30_000,
    "lining_poisson": 0.25,
    "lining_gap": 0,
    "internal_pressure": 2,
}
XIANGAN = {"radius": 8.2, "modulus": 1000, "poisson": 0.46, "cohesion": 0.3, "friction_angle": 30}
ITASCA = _ground(2, 30, 5500, 0.25, intact_strength=30, hb_mb=1.7, hb_s=0.0039, hb_a=0.5) | {
    "support_pressure": 5
}
TUTORIAL = _ground(6, 1.62, 352.817, 0.3, cohesion=0.147645, friction_angle=25.6394)
TUTORIAL_BOLTS = {
    "custom_support_capacity": 0.354,
    "custom_support_strain": 0.2,
    "install_distance": 3,
    "ldp": "chern",
}

_SYMBOLS = {
    "pcr": "critical_pressure",
    "Rp": "plastic_radius",
    "Rb": "broken_radius",
    "u": "wall_displacement",
    "peak σθ": "peak_hoop_stress",
    "strain %": "wall_strain",
}


def _rows(source, case, results, printed, allowed):
    for quantity, text in printed.items():
        name = quantity.removesuffix(" mm")
        ours = getattr(results, _SYMBOLS.get(name, name)) * (1 if name == quantity else 1000)
        limit = allowed if isinstance(allowed, str) else allowed[quantity]
        yield Row(source, case, quantity, text, ours, limit)


def _xu_yu():
    source = "Xu & Yu, Table 1"
    table = {0: ("2.12", "1.01"), 0.25: ("1.91", "0.87"), 0.5: ("1.80", "0.79")}
    table |= {0.75: ("1.71", "0.74"), 1: ("1.66", "0.71")}
    for b, (ratio, strain) in table.items():
        found, case = usc(**XU_YU, usc_b=b), f"`usc`, b {b}"
        note = "printed as 2.17, a slip" if b == 0 else ""
        yield Row(source, case, "Rp/r", ratio, found.plastic_radius / 3, "0.01", note)
        yield Row(source, case, "strain %", strain, found.wall_strain, "0.01")
    found, case = usc(**XU_YU), "`usc`, Fenner"
    yield Row(source, case, "Rp/r", "2.23", found.fenner_plastic_radius / 3, "0.01")
    yield Row(source, case, "strain %", "1.12", found.fenner_wall_displacement / 0.03, "0.01")


def _roadway():
    def dilatancy(first, second):
        return f"α1 {first}, α2 {second}", {
            "dilatancy_softening": first,
            "dilatancy_broken": second,
        }

    for case, change, printed in (
        ("pw 1", {"pore_pressure": 1}, {"Rp": "3.2", "u mm": "50", "peak σθ": "28.7"}),
        ("pw 3", {"pore_pressure": 3}, {"Rp": "3.9", "u mm": "90", "peak σθ": "33.8"}),
        ("M 1000", {"softening_modulus": 1000}, {"Rb": "2.4", "u mm": "51.8"}),
        ("M 2000", {}, {"Rb": "2.9"}),
        ("M 3000", {"softening_modulus": 3000}, {"Rb": "3.1", "u mm": "62.3"}),
        (*dilatancy(1, 1), {"u mm": "50.0"}),
        (*dilatancy(3.4, 1), {"u mm": "66.2"}),
        (*dilatancy(1, 1.6), {"u mm": "52.6"}),
        (*dilatancy(3.4, 1.6), {"u mm": "72.5"}),
        ("b 0", {"usc_b": 0}, {"Rp": "4.4", "u mm": "92", "peak σθ": "29.5"}),
        ("b 1", {"usc_b": 1}, {"Rp": "3.15", "u mm": "48", "peak σθ": "31.2"}),
        ("c\\* 0.6", {"residual_cohesion": 0.6}, {"Rb": "3.3"}),
        ("c\\* 2", {"residual_cohesion": 2}, {"Rb": "2.65"}),
    ):
        allowed = {"Rp": "3 %", "Rb": "3 %", "peak σθ": "2 %", "u mm": "10 %"}
        found = seepage(**ROADWAY | change)
        yield from _rows("Seepage paper, section 4", f"`seepage`, {case}", found, printed, allowed)


def _lining():
    # The contact pressure is linear in the gap while the rock is elastic; 1.48 MPa is fitted.
    elastic = LINED | {"in_situ_stress": 2, "rock_mass_strength": 10}
    tight, loose = pressure_tunnel(**elastic | {"lining_gap": [0, 1e-4]}).contact_pressure
    fitted = elastic | {"lining_gap": 1e-4 * (tight - 1.48) / (tight - loose)}
    for at, radial, hoop in ((3, "1.96", "-1.92"), (3.25, "1.74", "-1.62"), (3.5, "1.47", "-1.37")):
        found = pressure_tunnel.profile_at(min(at, 3.5 - 1e-12), **fitted)
        head = "Zhang & Wang, Table 1", f"`pressure_tunnel` lining at {at} m"
        yield Row(*head, "σr", radial, found.radial_stress, "0.05")
        yield Row(*head, "σθ", hoop, found.hoop_stress, "0.05")


def _practice():
    found, head = hoek_brown(**ITASCA), ("Itasca FLAC3D, Hoek-Brown hole", "`hoek_brown`")
    yield Row(*head, "pcr", "15.8", found.critical_pressure, "rounding")
    yield Row(*head, "Rp/r", "1.62", found.plastic_radius / 2, "rounding")
    table = ((3.45, 30, "1.74"), (3.45, 20, "1.47"), (5, 30, "1.49"), (5, 20, "1.29"))
    for model in (mohr_coulomb, usc):
        for cohesion, stress, radius in table:
            found = model(**_ground(1, stress, 10_000, 0.2, cohesion=cohesion, friction_angle=30))
            case = f"`{model.name}`, c {cohesion}, p0 {stress}"
            yield from _rows("RocSupport verification 5 †", case, found, {"Rp": radius}, "0.01")
    source, printed = "RocSupport tutorial 1 †", {"Rp": "13.77", "strain %": "2.03"}
    yield from _rows(source, "`mohr_coulomb`", mohr_coulomb(**TUTORIAL), printed, "0.1 %")
    found = convergence_on(mohr_coulomb)(**TUTORIAL, **TUTORIAL_BOLTS)
    printed = {"support_safety_factor": "1.84", "Rp": "10.01", "strain %": "0.99"}
    yield from _rows(source, "`convergence`, bolted", found, printed, "0.2 %")
    found = mohr_coulomb(**_ground(3, 2, 749.9, 0.3, cohesion=0.222123, friction_angle=24.7171))
    printed = {"pcr": "0.96", "Rp": "6.43", "u mm": "30.5957"}
    allowed = {"pcr": "rounding", "Rp": "rounding", "u mm": "0.01 %"}
    yield from _rows("Hoek, Tunnels in weak rock †", "`mohr_coulomb`", found, printed, allowed)
    found = derive(intact_strength=50, mi=10, gsi=45, depth=100, unit_weight=27)
    head = "Hoek, Carranza-Torres & Corkum 2002 †", "Derivations, GSI 45"
    yield Row(*head, "φ", "47.16", found["friction_angle"], "rounding")
    yield Row(*head, "c", "0.58", found["cohesion"], "rounding")


def _integrated():
    ring = {"disturbed_depth": 0.5, "disturbed_modulus": 2000, "support_pressure": 1}
    brittle = {"in_situ_stress": 15, "support_pressure": 0.5, "modulus": 5700, "hb_a": 0.55}
    brittle |= {"residual_hb_mb": 0.85, "residual_hb_s": 0.0019, "residual_hb_a": 0.6}
    cylinder = XU_YU | {"usc_b": 0.5, "outer_radius": 15}
    tresca = _ground(3, 5, 1000, 0.3, cohesion=2, friction_angle=0)
    flooded = ROADWAY | {"residual_cohesion": 0.1, "pore_pressure": 4}
    cracked = XIANGAN | {"disturbed_depth": 0.82}
    plain, zones = ("pcr", "Rp", "u"), ("pcr", "Rp", "Rb", "u", "peak σθ")
    limits = ("critical_internal_pressure", "critical_internal_pressure_low")
    lining = ("contact_pressure", "lining_hoop_stress_inner", "lining_hoop_stress_outer")
    resistance = ("rrc", "rrc_plastic_radius", "rrc_as_published")
    for model, case, inputs, names, values in (
        (usc, "outer radius 15", cylinder, plain, "15.8985 5.56455 0.0499329"),
        (usc, "φ 0", tresca, plain, "3 6.35100 0.0349572"),
        (seepage, "base", ROADWAY, zones, "5.55008 3.55500 2.93331 0.0628723 31.0394"),
        (seepage, "M 200", ROADWAY | {"softening_modulus": 200}, zones[1:4], "2.77668 2 0.0360444"),
        (seepage, "pi 8", ROADWAY | {"support_pressure": 8}, plain[1:], "2 0.0152053"),
        (seepage, "c\\* 0.1, pw 4", flooded, ("Rp",), "inf"),
        (softening, "α 0", SOFT | {"softening_alpha": 0}, plain, "5.38120 5.37170 0.0156861"),
        (softening, "α 0.1", SOFT | {"softening_alpha": 0.1}, plain[1:], "5.53580 0.0168917"),
        (softening, "α 0.25", SOFT | {"softening_alpha": 0.25}, plain[1:], "5.84098 0.0192304"),
        (softening, "α 1", SOFT, plain[1:], "14.4331 0.136566"),
        (softening, "α 2", SOFT | {"softening_alpha": 2}, ("Rp",), "inf"),
        (softening, "α 1, cracked ring", SOFT | ring, plain, "6.27806 7.66466 0.0297009"),
        (pressure_tunnel, "pa 2", LINED, limits, "3.49324 -0.580282"),
        (pressure_tunnel, "pa 2", LINED, lining, "1.45407 -2.11549 -1.56955"),
        (pressure_tunnel, "pa 6", LINED | {"internal_pressure": 6}, ("Rp",), "5.25754"),
        (pressure_tunnel, "pa 6", LINED | {"internal_pressure": 6}, lining[:1], "2.27010"),
        (rrc, "p1 0.2", cracked | {"lining_pressure": 0.2}, resistance, "79.4397 9.02 125.694"),
        (rrc, "p1 1", cracked | {"lining_pressure": 1}, resistance, "45.0703 22.3852 518.552"),
        (hoek_brown, "Itasca's", ITASCA, ("u",), "0.0198636"),
        (hoek_brown, "brittle", ITASCA | brittle, plain, "6.37853 5.05061 0.0329916"),
    ):
        printed = dict(zip(names, values.split(), strict=True))
        label = f"`{model.name}`, {case}"
        yield from _rows("Numerical integration", label, model(**inputs), printed, "0.001 %")


ROWS = [*_xu_yu(), *_roadway(), *_lining(), *_practice(), *_integrated()]
ROWS += [Row(*fields) for fields in lining_rows()]
ROWS += [Row(*cells) for cells in plane_strain_cases.rows()]
