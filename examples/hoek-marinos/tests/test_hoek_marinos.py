import pytest
from rockcheck_hoek_marinos.model import hoek_marinos

from rockcheck.testing import check_model, check_rule


def test_a_hand_calculation():
    results = hoek_marinos(radius=2, in_situ_stress=10, rock_mass_strength=1.5)
    assert results.wall_strain == pytest.approx(8.89, abs=0.005)
    assert results.plastic_radius == pytest.approx(7.37, abs=0.005)


def test_the_model_conforms():
    check_model(hoek_marinos)


def test_the_rule():
    assert check_rule("weak-rock/severity", wall_strain="2.5 %").status == "pass"
    assert check_rule("weak-rock/severity", wall_strain="2.6 %").status == "fail"
