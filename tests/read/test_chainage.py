import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rockcheck._base.problems import BadValue
from rockcheck._base.wording import shown_chainage
from rockcheck._read.chainage import parse_stretch


@pytest.mark.parametrize(
    ("raw", "tube"),
    [
        ("ZK7+310", "ZK"), ("yk7+310", "YK"), ("左K7+310", "ZK"), ("右线 YK7+310", "YK"),
        ("左7+310", "ZK"), ("D2K7+310", "D2K"), ("ＺＫ７＋３１０", "ZK"), ("K7+310", ""),
        ("7+310", ""), ("Ch. 7+310", ""), (7310, ""), ("7.31 km", ""),
    ],
)  # fmt: skip
def test_letters_name_the_tube(raw, tube):
    found = parse_stretch(raw)
    assert found[:2] == (tube, 7310)
    assert math.isnan(found.end)


@pytest.mark.parametrize("between", ["-", "~", "～", "—", "至", " to ", " - "])
@pytest.mark.parametrize("end", ["ZK7+385", "K7+385", "+385", "385"])
def test_a_range(between, end):
    assert parse_stretch(f"ZK7+310{between}{end}") == ("ZK", 7310, 7385)


@pytest.mark.parametrize(
    ("raw", "said"),
    [
        ("ZK7+310~YK7+385", "ends in another"),
        ("ZK7+910~+020", "ends before it starts"),
        ("ZK7+310~", "not a chainage"),
        ("左YK7+310", "not a chainage"),
        ("1+000~2+000~3+000", "not a chainage"),
    ],
)
def test_what_is_no_range(raw, said):
    with pytest.raises(BadValue, match=said):
        parse_stretch(raw)


@given(st.integers(0, 10**8), st.integers(0, 10**6))
def test_a_range_reads_back(start, length):
    ends = (start / 1000, (start + length) / 1000)
    assert parse_stretch("~".join(f"YK{shown_chainage(end)}" for end in ends)) == ("YK", *ends)
