"""`convergence` and the reaction curve on a ground model that is not ours."""

import attrs
import numpy as np
import pytest

from rockcheck_plugins.convergence import convergence_on
from rockcheck_plugins.reaction import reaction_curve
from rockcheck_plugins.rrc import rrc
from rockcheck_plugins.softening import pressure_tunnel
from rockcheck_plugins.usc import usc
from tests.plugins.cases import XU_YU
from tests.plugins.support import messages
from tests.plugins.third_party import linear

model = convergence_on(linear)
# The support is as stiff as the ground, so it takes half of what is left when it starts.
SECTION = {"radius": 2, "load": 2, "custom_support_capacity": 4, "custom_support_strain": 4}
AT_ONCE = SECTION | {"install_displacement": 0}


def test_equilibrium():
    found = model(**SECTION, install_displacement=[0, 0.02])
    np.testing.assert_allclose(found.wall_pressure, [1, 0.5])
    np.testing.assert_allclose(found.wall_strain, [1, 1.5])
    np.testing.assert_allclose(found.support_safety_factor, [4, 8])
    assert model.base is linear
    assert model.profile is None
    assert "support_pressure" not in attrs.fields_dict(model.inputs)


def test_its_conditions_and_notices_are_judged_at_the_equilibrium():
    carried, own = model.conditions
    assert (carried.id, carried.require) == ("ground-capacity", "wall_pressure <= load")
    assert own.id == "capacity"
    assert messages(model.cautions, model, AT_ONCE) == ["barely held"]
    assert messages(model.cautions, model, AT_ONCE | {"load": 5}) == []
    assert messages(model.invalid, model, AT_ONCE | {"load": 7}) == ["pressed too hard"]


@pytest.mark.parametrize(
    ("section", "words"),
    [
        (AT_ONCE | {"blind_spot": 0.5}, "gave no displacement"),
        (AT_ONCE | {"blind_spot": -1}, "gave no displacement"),
        (SECTION | {"install_distance": 1, "blind_spot": -1}, "give install_displacement"),
        (SECTION | {"install_distance": 1, "load": 9.5}, "give install_displacement"),
    ],
)
def test_no_answer_is_built_on_one_that_the_ground_model_does_not_give(section, words):
    assert any(words in message for message in messages(model.invalid, model, section))


@pytest.mark.parametrize("other", [rrc, pressure_tunnel, model])
def test_only_a_ground_model_suits(other):
    with pytest.raises(ValueError, match="does not suit"):
        convergence_on(other)
    with pytest.raises(ValueError, match="not a ground model"):
        reaction_curve(other)


def test_reaction_curve():
    curve = reaction_curve(linear, [0, 1, 2], radius=[2, 4], load=2)
    np.testing.assert_allclose(curve.wall_displacement, [[0.04, 0.08], [0.02, 0.04], [0, 0]])
    curve = reaction_curve(usc, **XU_YU)
    assert curve.support_pressure[[0, -1]].tolist() == [0, 40]
    assert curve.wall_displacement[[0, -1]].tolist() == [usc(**XU_YU).wall_displacement, 0]
