"""Every closed-form model and derivation shows the formulas that it uses, on every branch."""

import math

import attrs
import numpy as np
import pytest

from rockcheck import Quantity
from rockcheck._audit.working import model_steps
from rockcheck._base.language import code_of
from rockcheck._declare.model import solve_columns
from rockcheck._working.steps import work_through
from rockcheck.testing import check_derivation, check_model
from rockcheck_plugins.derivations import rockcheck_derivations
from rockcheck_plugins.shapes import FROM_SHAPE
from tests.plugins.support import MODELS, RANGES, filled, noticed, random_columns

SIZE = 600
SUPPORT = {
    "install_displacement": (math.nan, math.nan, math.nan, 1),
    "install_distance": (0, 1, 4),
    "ldp": ("vlachopoulos", "panet", "chern"),
    "shotcrete_thickness": (0, 0.1),
    **{"steel_set_area": (0, 0.004), "steel_set_spacing": (1,)},
    **{"steel_set_modulus": (2e5,), "steel_set_strength": (50, 240)},
    **{"bolt_length": (0, 4), "bolt_spacing": (1.2,), "bolt_lesser_spacing": (math.nan, 1)},
    **{"bolt_diameter": (0.025,), "bolt_modulus": (2e5,), "bolt_capacity": (0.2,)},
    **{"bolt_slip": (0.1,), "custom_support_capacity": (0, 2), "custom_support_strain": (0.1, 1)},
}
# The values at which a formula changes its form. A part of the sections takes each.
SPECIAL = {
    "horizontal_stress_ratio": (0.8, 1, 1.3),
    "support_pressure": (0, 14),
    "friction_angle": (0,),
    "residual_friction_angle": (0,),
    "residual_cohesion": (0,),
    "dilation_angle": (0,),
    "usc_b": (0,),
    "outer_radius": (9, 40),
    "residual_hb_a": (1,),
    "softening_modulus": (0,),
    "softening_alpha": (0, 0.25, math.inf),
    "disturbed_depth": (0,),
    "lining_gap": (0.1,),
    "lining_pressure": (0,),
}


def on_every_branch(name):
    model, generator = MODELS[name], np.random.default_rng(3)
    columns = filled(model, random_columns(name, SIZE))
    for key in (key for key in columns if key in SPECIAL):
        special = generator.choice(SPECIAL[key], SIZE)
        columns[key] = np.where(generator.random(SIZE) < 0.3, special, columns[key])
    for key in (key for key in SUPPORT if model.base):
        columns[key] = generator.choice(SUPPORT[key], SIZE).astype(columns[key].dtype)
    if model.base:
        columns["install_displacement"] *= generator.uniform(0, 0.02, SIZE)
    if "residual_friction_angle" in columns:
        angles = columns["residual_friction_angle"], columns["friction_angle"]
        columns["residual_friction_angle"] = np.minimum(*angles)
    return columns


@pytest.mark.parametrize("name", MODELS)
def test_each_step_applies_somewhere_and_gives_what_the_code_gives(name):
    model, columns = MODELS[name], on_every_branch(name)
    columns |= solve_columns(model, columns, SIZE)
    stable = columns["stable"] == 1
    valid = ~np.any([noticed(one, columns | {"stable": stable}) for one in model.invalid], axis=0)
    shown = {}
    for step in work_through(model_steps(model), columns, SIZE):
        declared = step.checked.step
        wrong = np.flatnonzero(step.disagrees & valid)
        assert not wrong.size, (declared, {key: one[wrong[0]] for key, one in columns.items()})
        assert (step.applies & valid).any(), declared
        shown[declared.name] = shown.get(declared.name, False) | step.applies
    # Whatever a rule can read has a line of working, wherever it has a value.
    for field in attrs.fields(model.results):
        if Quantity.of(field).kind == "number" and field.name != "rrc_as_published":
            has_value = valid & stable & np.isfinite(columns[field.name])
            assert not (has_value & ~shown[field.name]).any(), field.name


@pytest.mark.parametrize("name", MODELS)
def test_a_model_conforms(name):
    others = {field.name: None for field in attrs.fields(MODELS[name].inputs)}
    check_model(MODELS[name], inputs=others | RANGES[name], sections=12)


@pytest.mark.parametrize(
    "derivation",
    [one for one in rockcheck_derivations() if one not in FROM_SHAPE],
    ids=lambda one: one.target,
)
def test_a_derivation_shows_its_working(derivation):
    assert derivation.steps[-1].name == derivation.target
    check_derivation(derivation)


@pytest.mark.parametrize("name", MODELS)
def test_a_reader_gets_words_and_symbols(name):
    model = MODELS[name]
    for field in (*attrs.fields(model.inputs), *attrs.fields(model.results)):
        quantity = Quantity.of(field)
        assert quantity.label and (quantity.symbol or quantity.kind != "number"), field.name
    assert all(code_of(notice.message) for notice in (*model.invalid, *model.cautions))
