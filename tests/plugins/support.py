"""What the tests of the models share."""

import attrs
import numpy as np

import rockcheck
from rockcheck import Quantity
from rockcheck_plugins.convergence import convergence_on
from rockcheck_plugins.hoek_brown import hoek_brown
from rockcheck_plugins.mohr_coulomb import mohr_coulomb
from rockcheck_plugins.rrc import rrc
from rockcheck_plugins.seepage import seepage
from rockcheck_plugins.softening import pressure_tunnel, softening
from rockcheck_plugins.usc import usc

GROUND_MODELS = {model.name: model for model in (usc, mohr_coulomb, hoek_brown, softening, seepage)}
MODELS = {
    **GROUND_MODELS,
    "pressure_tunnel": pressure_tunnel,
    "rrc": rrc,
    **{f"convergence on {name}": convergence_on(base) for name, base in GROUND_MODELS.items()},
}

_ELASTIC = {"radius": (1, 8), "modulus": (800, 20_000), "poisson": (0.1, 0.48)}
_GROUND = _ELASTIC | {"in_situ_stress": (3, 25), "support_pressure": (0, 2.5)}
_COULOMB = {"cohesion": (1, 5), "friction_angle": (20, 50)}
_RING = {"disturbed_depth": (0, 1), "disturbed_modulus": (200, 800), "disturbed_poisson": (0, 0.5)}
_SUPPORT = {
    "install_displacement": (0, 0.01),
    "shotcrete_thickness": (0.03, 0.3),
    "shotcrete_modulus": (5000, 30_000),
    "shotcrete_poisson": (0.15, 0.25),
    "shotcrete_strength": (10, 40),
}
RANGES = {
    "usc": _GROUND | _COULOMB | {"usc_b": (0, 1)},
    "mohr_coulomb": _GROUND
    | _COULOMB
    | {"residual_cohesion": (0, 1), "residual_friction_angle": (15, 20), "dilation_angle": (0, 20)},
    "hoek_brown": _GROUND
    | {"intact_strength": (10, 80), "dilation_angle": (0, 30)}
    | {"hb_mb": (1, 6), "hb_s": (0.002, 0.05), "hb_a": (0.5, 0.55)}
    | {"residual_hb_mb": (0.4, 0.7), "residual_hb_s": (0, 0.002), "residual_hb_a": (0.55, 0.65)},
    "softening": _GROUND
    | _RING
    | {"support_pressure": (0, 30), "rock_mass_strength": (6, 20), "softening_alpha": (0, 1)},
    "seepage": _GROUND
    | _COULOMB
    | {"usc_b": (0, 1), "pore_pressure": (0, 4), "biot": (0, 1), "residual_cohesion": (0, 1)}
    | {"softening_modulus": (0, 9000), "dilatancy_softening": (1, 3), "dilatancy_broken": (1, 2)},
    "pressure_tunnel": _ELASTIC
    | _RING
    | {"in_situ_stress": (0.5, 6), "rock_mass_strength": (1, 4), "softening_alpha": (0, 1)}
    | {"internal_pressure": (0, 12), "lining_thickness": (0.1, 0.6), "lining_gap": (0, 0.006)}
    | {"lining_modulus": (20_000, 35_000), "lining_poisson": (0.15, 0.25)},
    "rrc": _ELASTIC | _RING | _COULOMB | {"lining_pressure": (0.1, 12), "rrc_confinement": (0, 3)},
}
for _name in GROUND_MODELS:
    _ground = {key: ends for key, ends in RANGES[_name].items() if key != "support_pressure"}
    RANGES[f"convergence on {_name}"] = _ground | _SUPPORT


def random_columns(name, size, seed=1):
    generator = np.random.default_rng(seed)
    return {key: generator.uniform(*ends, size) for key, ends in RANGES[name].items()}


def random_sections(name, size, seed=1):
    columns = random_columns(name, size, seed)
    return [{key: float(column[row]) for key, column in columns.items()} for row in range(size)]


def filled(model, given):
    """Every input as a column, with the defaults that the engine would fill in."""
    size = max(np.size(value) for value in given.values())
    columns = {}
    for field in attrs.fields(model.inputs):
        (slot,) = field.metadata.values()
        kind, blank = (object, "") if Quantity.of(field).kind == "text" else (float, np.nan)
        absent = columns.get(slot.default_from, blank if slot.default is None else slot.default)
        columns[field.name] = np.broadcast_to(np.asarray(given.get(field.name, absent), kind), size)
    return columns


def run(model, given):
    """Inputs and results as columns, even for sections that the model finds invalid."""
    columns = filled(model, given)
    return columns | attrs.asdict(model.run(model.inputs(**columns)), recurse=False)


def noticed(notice, columns):
    blank = np.full(len(columns["radius"]), np.nan)
    with np.errstate(all="ignore"):
        found = notice.when(*(columns.get(name, blank) for name in notice.needs))
    return np.broadcast_to(found, blank.shape)


def messages(notices, model, given):
    """The messages of those notices that apply to one section."""
    columns = {name: np.array([value]) for name, value in given.items()} | run(model, given)
    return [notice.message for notice in notices if noticed(notice, columns)[0]]


def derive(**given):
    """One section's inputs, with all that the derivations add."""
    return rockcheck.check({"format": 1, "section": [{"id": "A", **given}]}).sections[0].inputs
