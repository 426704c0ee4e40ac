"""What holds for every model: batches, range ends, profiles and the sense of the answers."""

import math

import attrs
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rockcheck import Quantity
from rockcheck._declare.model import block_size
from rockcheck_plugins.reaction import reaction_curve
from tests.plugins.support import (
    GROUND_MODELS,
    MODELS,
    RANGES,
    noticed,
    random_columns,
    random_sections,
    run,
)

every_model = pytest.mark.parametrize("name", MODELS)
every_ground = pytest.mark.parametrize("name", GROUND_MODELS)


@every_model
def test_a_batch_equals_its_sections_one_by_one(name):
    size = block_size(MODELS[name]) + 50
    columns = random_columns(name, size)
    whole = run(MODELS[name], columns)
    for row in (*range(10), *range(size - 10, size)):
        alone = run(MODELS[name], {key: column[row] for key, column in columns.items()})
        for key, column in alone.items():
            np.testing.assert_array_equal(column[0], whole[key][row], key)


@every_model
def test_no_sections(name):
    assert MODELS[name](**random_columns(name, 0)).stable.shape == (0,)


def _ends(quantity):
    """The ends of the possible range, with a billionth and a billion standing in for open ones."""
    low = [quantity.above + 1e-9] if quantity.at_least is None else [quantity.at_least]
    if quantity.below is not None:
        return [*low, low[0] + 1e-9, quantity.below - 1e-9]
    return [*low, low[0] + 1e-9, min(quantity.at_most or 1e9, 1e9), quantity.at_most or 1e9]


def at_range_ends(name, size, seed=2):
    """Usual sections, with about a quarter of their numbers at an end of its range."""
    generator, columns = np.random.default_rng(seed), random_columns(name, size, seed)
    quantities = {field.name: Quantity.of(field) for field in attrs.fields(MODELS[name].inputs)}
    if name == "usc":
        columns["outer_radius"] = generator.choice([np.nan, 9.0], size, p=[0.8, 0.2])
    for key, column in columns.items():
        ends = generator.choice(_ends(quantities[key]), size)
        columns[key] = np.where(generator.random(size) < 0.25, ends, column)
    for key in columns:
        if ceiling := quantities[key].never_above:
            columns[key] = np.minimum(columns[key], columns[ceiling])
    return columns


@every_model
def test_range_ends_are_answered_or_unstable_or_invalid(name):
    model = MODELS[name]
    found = run(model, at_range_ends(name, 3000))
    valid = ~np.any([noticed(notice, found) for notice in model.invalid], axis=0)
    standing, fallen = valid & found["stable"], valid & ~found["stable"]
    assert standing.sum() > 300
    for field in attrs.fields(model.results):
        (slot,) = field.metadata.values()
        if slot.quantity.kind == "number" and not slot.optional:
            assert not np.isnan(found[field.name][standing]).any(), field.name
    for key in {"plastic_radius", "rrc_plastic_radius", "wall_displacement"} & found.keys():
        assert np.isfinite(found[key][standing]).all(), key
        assert np.isposinf(found[key][fallen]).all(), key
        if key.endswith("radius"):
            assert (found[key] >= found["radius"])[standing].all()


@every_model
def test_profiles_are_continuous_and_meet_the_wall(name):
    model = MODELS[name]
    columns = random_columns(name, 200)
    stable = model(**columns).stable
    columns = {key: column[stable] for key, column in columns.items()}
    found = run(model, columns)
    radius = found["radius"]
    boundaries = [radius + found.get("disturbed_depth", 0)]
    boundaries += [found[k] for k in found if k.endswith(("plastic_radius", "broken_radius"))][:2]
    for boundary in boundaries:
        boundary = np.fmin(boundary, 29 * radius)
        inside = model.profile_at(np.maximum(boundary * (1 - 1e-11), radius), **columns)
        outside = model.profile_at(boundary * (1 + 1e-11), **columns)
        np.testing.assert_allclose(inside.radial_stress, outside.radial_stress, 1e-7, 1e-7)
        np.testing.assert_allclose(inside.displacement, outside.displacement, 1e-7, 1e-10)

    wall = model.profile_at(radius, **columns)
    pressure = next(
        found[k] for k in ("wall_pressure", "contact_pressure", "lining_pressure") if k in found
    )
    np.testing.assert_allclose(wall.radial_stress, pressure, atol=1e-8)
    if name != "pressure_tunnel":
        moved = -pressure / found["rrc"] if name == "rrc" else found["wall_displacement"]
        np.testing.assert_allclose(wall.displacement, moved, rtol=1e-8)
    assert np.isnan(model.profile_at(0.1 * radius, **columns).hoop_stress).all()


@pytest.mark.parametrize("name", [*GROUND_MODELS, "pressure_tunnel", "rrc", "cylinder"])
def test_profiles_are_in_equilibrium(name):
    """ρ dσr/dρ = σθ − σr, less the seepage force."""
    model = MODELS.get(name, MODELS["usc"])
    columns = random_columns(model.name, 300)
    if name == "cylinder":
        columns["outer_radius"] = 3.1 * columns["radius"]
    at = columns["radius"] * np.linspace(0.9, 3, 300)
    here, before, after = (model.profile_at(at * (1 + d), **columns) for d in (0, -1e-6, 1e-6))
    drag = columns.get("biot", 0) * columns.get("pore_pressure", 0) / math.log(30)
    slope = (after.radial_stress - before.radial_stress) / 2e-6
    assert np.isfinite(slope).sum() > 150
    np.testing.assert_allclose(slope, here.hoop_stress - here.radial_stress - drag, 1e-6, 1e-6)


@every_ground
@given(data=st.data())
def test_more_support_never_gives_more_displacement(name, data):
    section = {key: data.draw(st.floats(*ends), key) for key, ends in RANGES[name].items()}
    curve = reaction_curve(MODELS[name], **section)
    moved = curve.wall_displacement
    assert (moved[1:] <= moved[:-1] + 1e-12).all()


@every_ground
def test_the_rock_yields_just_below_the_critical_pressure(name):
    model = MODELS[name]
    for section in random_sections(name, 10):
        critical = model(**section).critical_pressure
        if critical > 0:
            around = critical * np.array([1 + 1e-9, 1 - 1e-9])
            found = model(**section | {"support_pressure": around})
            elastic = section["radius"] + section.get("disturbed_depth", 0)
            assert found.plastic_radius[0] == elastic < found.plastic_radius[1]
            assert found.wall_displacement[0] == pytest.approx(found.wall_displacement[1], rel=1e-6)
