"""What a report shows of the wedges, and of the Q support chart."""

import json

import numpy as np
import pytest

import rockcheck
from rockcheck import pages
from tests.wedge.support import BOLTS, project_of


def blocks_of(data, id="A"):
    return pages.sheet_page(rockcheck.check(data, jobs=1), id, None).blocks


def figure_of(blocks, word):
    figures = [f for one in blocks if isinstance(one, pages.Plots) for f in one.figures]
    return next((one for one in figures if word in one.title), None)


def test_the_sheet_lists_each_wedge_with_its_place_mode_weight_and_factor():
    tables = [one for one in blocks_of(project_of(**BOLTS)) if isinstance(one, pages.Table)]
    [table] = [one for one in tables if one.title == "Wedges"]
    rows = [[cell.text for cell in row] for row in table.rows]
    [largest] = [row for row in rows if row[0].endswith("Roof, falls (J1-J2-J3 111)")]
    assert (largest[1], largest[3], largest[5]) == ("648.0", "6", "0.926")


def test_the_json_has_the_worst_wedge_and_the_list():
    [section] = json.loads(rockcheck.check(project_of()).render("json-curves"))["sections"]
    results, listed = section["results"]["wedge"], section["curves"]["wedge"]
    assert (results["worst_wedge_place"], results["worst_wedge_mode"]) == ("roof", "falling")
    assert listed["wedges_weight"][0] == results["worst_wedge_weight"] == pytest.approx(648)


def test_the_wedge_and_the_bolts_are_drawn_to_scale():
    figure = figure_of(blocks_of(project_of(**BOLTS)), "Wedges")
    roof, bolts = figure.series[0], figure.series[-1]
    assert figure.to_scale
    assert (np.ptp(roof.x), np.ptp(roof.y)) == pytest.approx((6, 12**0.5))
    assert np.nanmax(bolts.y) == pytest.approx(2 + 5)


def test_a_great_circle_is_deepest_towards_its_dip_direction():
    first = figure_of(blocks_of(project_of()), "lower hemisphere").series[1]
    points = first.x + 1j * first.y
    deepest = points[np.abs(points).argmin()]
    assert deepest == pytest.approx(np.tan(np.radians(15)) * (0.5 + 0.75**0.5 * 1j))


@pytest.mark.parametrize("ruleset", ["q-system", "squeezing"])
def test_the_q_chart_has_every_section_where_its_rules_are_listed(ruleset):
    sections = [{"id": "A", "q_value": 0.1, "esr": 2}, {"id": "B", "q_value": 10}]
    data = {"format": 1, "defaults": {"rulesets": [ruleset], "span": 20}, "section": sections}
    chart = figure_of(blocks_of(data), "Q support chart")
    if ruleset == "q-system":
        every, own = chart.series[-2:]
        assert [*every.x, *every.y] == pytest.approx([-1, 1, 1, np.log10(20)])
        assert [*own.x, *own.y] == pytest.approx([-1, 1])
    else:
        assert chart is None
