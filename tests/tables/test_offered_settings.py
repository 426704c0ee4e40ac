"""Pasting a setting that a refusal offers never changes what a value means."""

import re

import pytest
import tomli
from hypothesis import given, settings
from hypothesis import strategies as st

from rockcheck import InputError

SETTING = re.compile(
    r"\b(?:columns|units|ignore|ignore_others|ignore_rows|empty|header_row|transpose|short_rows) = "
    r'(?:\{[^}]*\}|\[(?:"[^"]*"(?:, )?)*\]|true|\d+)'
)
# A header, a unit that it or the title may state, what is written, and what that means.
COLUMNS = [
    *((name, "GPa", "2.5", {"modulus": 2500}) for name in ("modulus", "E", "Erm", "弹性模量")),
    *((name, "10⁴ MPa", "1.2", {"modulus": 12000}) for name in ("E", "Modulus")),
    *((name, "g/cm3", "2.55", {"unit_weight": 25.00696}) for name in ("Density", "ρ", "容重")),
    *((name, "kPa", "18", {"cohesion": 0.018}) for name in ("Cohesion", "c", "Cohesoin")),
    *((name, "cm", "25", {"shotcrete_thickness": 0.25}) for name in ("喷砼厚度", "Shotcrete")),
    ("Q", "", "8", {"q_value": 8}),
    ("K0", "", "1.9", {"horizontal_stress_ratio": 1.9}),
    ("[BQ]", "", "228", {"bq": 228}),
    *((name, "", "6", {}) for name in ("gsi_sd", "steelSetInertia", "Cohesion (residual)", "BH")),
]
FORMS = ["{} ({})", "{}/{}", "{} [{}]", "{} ({}) mean", "{} (peak) ({})"]


@st.composite
def schedules(draw):
    chosen = draw(st.lists(st.sampled_from(COLUMNS), min_size=1, max_size=2))
    headers, title = [], ""
    for name, unit, _, _ in chosen:
        in_title = unit in ("GPa", "kPa", "cm") and draw(st.booleans())
        title += f"Values in {unit}. " if in_title else ""
        headers.append(
            draw(st.sampled_from(FORMS)).format(name, unit) if unit and not in_title else name
        )
    cells = [cell for _, _, cell, _ in chosen]
    rows = [["id", "span", *headers], ["A1", "9", *cells], ["A2", "9", *cells]]
    rows[2:2] = draw(st.sampled_from([[], [["Fault", "", *[""] * len(cells)]]]))
    rows = zip(*rows, strict=True) if draw(st.sampled_from([0, 0, 1])) else rows
    meant = {"span": 9} | {key: value for *_, values in chosen for key, value in values.items()}
    return title + "\n" + "\n".join(map("\t".join, rows)) + "\n", meant


def pasted(stated, setting):
    [(key, value)] = tomli.loads(setting).items()
    old = stated.get(key)
    merged = (
        old | value if isinstance(old, dict) else old + value if isinstance(old, list) else value
    )
    return stated | {key: merged}


def outcomes(tables, content, stated, depth):
    """What is read after each way of following the advice, as it stands."""
    try:
        yield stated, tables.read(content, **stated)
    except InputError as error:
        for problem in error.problems if depth else ():
            offered = SETTING.findall(problem.message)
            # "Map it with A and B" offers the two together.
            together = "} and units = " in problem.message
            for group in (
                [offered[:2], *([one] for one in offered[2:])]
                if together
                else ([one] for one in offered)
            ):
                further = stated
                for setting in group:
                    further = pasted(further, setting)
                if further != stated:
                    yield from outcomes(tables, content, further, depth - 1)


@settings(max_examples=40)
@given(schedules())
def test_pasted_advice_never_changes_a_value(tables, schedule):
    content, meant = schedule
    for stated, read in outcomes(tables, content, {}, 3):
        assert read.pop("id") == ["A1", "A2"], stated
        for key, column in read.items():
            assert column == [pytest.approx(meant.get(key))] * 2, (key, stated)


@pytest.mark.parametrize(
    ("header", "key", "unit"),
    [
        ("Density (g/cm3)", "unit_weight", "kN/m3"),
        ("E (10⁴ MPa)", "modulus", "MPa"),
        ("E×10^4 (MPa)", "modulus", "MPa"),
        ("E (m)", "modulus", "MPa"),
        ("E kg/cm2", "modulus", "MPa"),
    ],
)
def test_a_setting_that_contradicts_its_header_is_refused(tables, header, key, unit):
    assert "line 1, column B" in tables.refusal(
        f"id,{header}\nA1,2\n", columns={header: key}, units={key: unit}
    )


def test_a_setting_may_have_a_scale(tables):
    stated = {"columns": {"E": "modulus"}, "units": {"E": "10^4 MPa"}}
    assert tables.read("id,E\nA1,1.2\n", **stated)["modulus"] == [12000]


def test_every_missing_rock_is_named_as_valid_toml(tables):
    message = tables.refusal("id,rock\nM1,砂岩\nM2,weak shale\nM3,F1.2\n")
    headings = "\n".join(re.findall(r"\[rock\.[^]]+\]", message))
    assert list(tomli.loads(headings)["rock"]) == ["砂岩", "weak shale", "F1.2"]
