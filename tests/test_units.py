import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rockcheck._base.problems import BadValue
from rockcheck._base.units import EVERYDAY_UNITS, FLOW_UNITS, converted, parse_unit, unit_from_pint


@pytest.mark.parametrize("name", EVERYDAY_UNITS | FLOW_UNITS)
def test_the_everyday_units_agree_with_pint(name):
    ours, theirs = (EVERYDAY_UNITS | FLOW_UNITS)[name], unit_from_pint(name)
    assert (ours.factor, ours.powers) == (pytest.approx(theirs.factor), theirs.powers)


@pytest.mark.parametrize(
    ("source", "target", "factor"),
    [
        *((name, "MN/m3", 1e-3) for name in ("kN/m3", "kN/m³", "KN/M^3", "kN·m⁻³", "kN/(m**3)")),
        *((name, "MPa", 1) for name in ("Mpa", "N/mm2", "兆帕", "㎫")),
        ("psi", "kPa", 6.894757),
        ("KSI", "MPa", 6.894757),
        ("tsf", "kPa", 95.76052),
        ("kgf/cm2", "kPa", 98.0665),
        ("pcf", "kN/m3", 0.1570875),
        ("ft", "m", 0.3048),
        ("rad", "°", 57.29578),
        ("‰", "%", 0.1),
        ("mm/m", "%", 0.1),
    ],
)
def test_units_convert(source, target, factor):
    assert converted(1, source, target) == pytest.approx(factor)


def test_a_decimal_prefix_gives_the_number_that_would_be_typed():
    assert (converted(9, "mm", "m"), converted(1.1, "GPa", "MPa")) == (0.009, 1100)


@pytest.mark.parametrize(
    ("source", "target", "expected"),
    [
        ("m", "MPa", "is a length, but a stress is needed"),
        ("deg", "", "Leave the unit out"),
        ("t/m3", "kN/m3", "mass, not of force"),
        ("mPa", "MPa", "another unit than MPa"),
        ("Grad", "deg", "deg or gon"),
        ("Rm", "m", "not a known unit"),
        ("m^99", "m", "limit 9"),
        ("m*" * 30, "m", "too long"),
        ("kN//m", "m", "not a unit"),
    ],
)
def test_a_wrong_unit_is_refused(source, target, expected):
    with pytest.raises(BadValue, match=expected):
        converted(1, source, target)


@given(st.lists(st.sampled_from([*"m/*^()-.19 %°", "GPa", "kN", "ft", "degC"]), max_size=10))
def test_any_text_is_a_usable_unit_or_refused(pieces):
    with contextlib.suppress(BadValue):
        assert 1e-100 < parse_unit("".join(pieces)).factor < 1e100
