import contextlib
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rockcheck._base.problems import BadValue
from rockcheck._base.wording import shown_chainage
from rockcheck._read.values import parse_chainage, parse_name, parse_number, parse_value
from rockcheck_plugins.vocabulary import COHESION, LINING_REINFORCED, ROCK_CLASS


@pytest.mark.parametrize(
    ("raw", "unit", "value"),
    [
        (2, "MPa", 2),
        ("2", "MPa", 2),
        ("2GPa", "MPa", 2000),
        ("\xa0２．５\u3000ＧＰａ", "MPa", 2500),
        ("−3e2 kPa", "MPa", -0.3),
        ("25 kN/m³", "kN/m3", 25),
        *((f"30{sign}", "deg", 30) for sign in "°º˚度"),
        ("25 %", "", 0.25),
    ],
)
def test_a_number_comes_in_the_declared_unit(raw, unit, value):
    assert parse_number(raw, unit) == value


@pytest.mark.parametrize(
    ("raw", "expected"),
    [
        *((raw, "not a number") for raw in (True, math.nan, "nan", "n/a", "", [2])),
        *((raw, "is unclear") for raw in ("1,200", "2,5 MPa", "1 200")),
        *((raw, "not one number") for raw in ("2.9-3.4", "2 to 3", "3±1", "3-")),
        *((raw, "too large") for raw in ("1e999", 10**400)),
        ("10³", "raised or lowered"),
        ("2①", "footnote"),
        ("1_000", "unit"),
        ("2 m", "a stress is needed"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_is_not_one_number_is_refused(raw, expected):
    with pytest.raises(BadValue, match=expected):
        parse_number(raw, "MPa")


@pytest.mark.parametrize("raw", ["IV", " iv", "Ⅳ", "ⅳ", "Ⅳ级", "IV 级", "４", 4, "四级"])
def test_a_rock_class_has_many_spellings(raw):
    assert parse_value(raw, ROCK_CLASS) == "IV"


@pytest.mark.parametrize(
    ("raw", "quantity"),
    [("VII", ROCK_CLASS), (4.5, ROCK_CLASS), ("false", LINING_REINFORCED), (-1, COHESION)],
)
def test_a_value_must_be_possible_for_its_quantity(raw, quantity):
    with pytest.raises(BadValue):
        parse_value(raw, quantity)


def test_a_name_keeps_its_zeros():
    assert (parse_name(" 007 "), parse_name(7)) == ("007", "7")


@pytest.mark.parametrize(
    ("raw", "metres"),
    [
        *((raw, 12340) for raw in ("K12+340", "k12 + 340", "12+340", "Ch. 12+340", "12.34 km")),
        ("DK12+340.5", 12340.5),
        ("ＺＫ１２＋０４０", 12040),
        ("K12+40", 12040),
        (-20, -20),
    ],
)
def test_a_chainage_is_metres(raw, metres):
    assert parse_chainage(raw) == metres


@pytest.mark.parametrize("raw", ["12+34", "K12+3400", "K12", "K12-340", "K1+000~K1+020", math.inf])
def test_an_unclear_chainage_is_refused(raw):
    with pytest.raises(BadValue):
        parse_chainage(raw)


@given(st.integers(0, 10**11))
def test_a_chainage_reads_back_as_shown(millimetres):
    assert parse_chainage(shown_chainage(millimetres / 1000)) == millimetres / 1000


@given(st.text("0123456789.,+-eEKkmMPa/^ ²−", max_size=12))
def test_any_text_is_a_number_or_refused(text):
    with contextlib.suppress(BadValue):
        assert not math.isnan(parse_number(text, "MPa"))
    with contextlib.suppress(BadValue):
        assert math.isfinite(parse_chainage(text))
