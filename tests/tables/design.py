"""A small sound design on three sheets, for tests to spoil in one way each."""

import tomli

import rockcheck

SECTIONS = [
    ["Station", "Rock class", "Overburden (m)", "Span (m)", "Height (m)", "Support class"],
    ["K0+000~K0+100", "III", 80, 8, 8, "A"],
    ["K0+100~K0+200", "IV2", 80, 8, 8, "B"],
]
ROCKS = [
    ["Rock class", "Unit weight (kN/m3)", "Modulus (GPa)", "Poisson", "Cohesion", "Friction angle"],
    ["III", 24, 10, 0.27, 1.1, 44],
    ["Ⅳ级", 22, 3.5, 0.32, 0.45, 33],
]
SUPPORTS = [["Support class", "Shotcrete thickness (cm)"], ["A", 10], ["B", 20]]


def problems_of(survey):
    audit = rockcheck.check(survey.write())
    assert (audit.verdict == "pass") == (not audit.record["problems"])
    return " ".join(audit.record["problems"])


def beside(rows, column):
    return [[*row, cell] for row, cell in zip(rows, column, strict=True)]


def with_last(rows, cell):
    return [*rows[:-1], [*rows[-1][:-1], cell]]


def extent_of(survey):
    assert not survey.problems
    return tomli.loads(survey.text)["project"]["extent"]
