"""Figures, and the pictures along the tunnel."""

import math
import re
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rockcheck
from rockcheck import Figure, Series
from rockcheck._audit.audit import overview_of
from rockcheck._report.along.frame import NARROW, PAPER, WIDE
from rockcheck._report.along.strip import strip_svg
from rockcheck._report.along.utilisation import utilisation_svg
from rockcheck._report.content.governing import Governing
from rockcheck._report.pictures.axes import Axis
from rockcheck._report.pictures.figure import figure_svg
from rockcheck._report.pictures.svg import TONES
from tests.report.samples import long_tunnel
from tests.support import project, write_ruleset


def drawn(*series, title="T", to_scale=False):
    figure = Figure(title=title, x_label="x", y_label="y", series=series, to_scale=to_scale)
    return ElementTree.fromstring(figure_svg(figure))


def numbers_in(path):
    return [float(one) for one in re.findall(r"-?[\d.]+", path.get("d"))]


def marks(audit, status, frame=WIDE, tube=""):
    """The start and end of each mark of the strip, leaving out those of its key."""
    root = ElementTree.fromstring(strip_svg(Governing(overview_of(audit)), tube, frame))
    boxes = root.findall(f"{{*}}rect[@class='{status}']")
    return [(float(box.get("x")), float(box.get("x")) + float(box.get("width"))) for box in boxes]


@given(
    st.lists(st.tuples(st.floats(), st.floats()), max_size=5),
    st.sampled_from(["line", "dashed", "points", "area"]),
    st.booleans(),
)
def test_any_numbers_are_drawn_within_the_picture(points, style, to_scale):
    x, y = ([point[n] for point in points] for n in (0, 1))
    for path in drawn(Series("a", x, y, style=style), to_scale=to_scale).findall("{*}path"):
        assert not re.search("nan|inf|e", path.get("d"))
        assert all(-10 <= number <= 400 for number in numbers_in(path))


@pytest.mark.parametrize(
    ("low", "high", "labels"),
    [
        (0, 1, "0 0.2 0.4 0.6 0.8 1.0"),
        (-7, 13, "-5 0 5 10"),
        (1000, 1000.04, "1000.00 1000.01 1000.02 1000.03 1000.04"),
        (0, 3e-9, "0 1e-09 2e-09 3e-09"),
    ],
)
def test_ticks_are_round(low, high, labels):
    assert [text for _, text in Axis(low, high, 0, 1).ticks(5)] == labels.split()


def test_a_figure_to_scale_keeps_a_square_square():
    root = drawn(Series("", [0, 3, 3, 0], [0, 0, 3, 3], style="area"), to_scale=True)
    left, bottom, right, _, _, top, *_ = numbers_in(root.find("{*}path[@fill-rule]"))
    assert right - left == pytest.approx(bottom - top, abs=0.2)


def test_lines_differ_without_colour_and_a_nan_breaks_one():
    root = drawn(*(Series("", [0, 1, math.nan, 2, 3], [n] * 5) for n in range(5)))
    lines = root.findall("{*}path[@stroke-linecap]")
    assert len({line.get("stroke-dasharray") for line in lines}) == 5
    assert lines[0].get("d").count("M") == 2


def test_text_is_escaped():
    root = drawn(Series("<b>&", [], []), title='"</svg>\x00')
    assert {"<b>&", '"</svg>\\x00', "Nothing finite to draw"} <= set(root.itertext())


@pytest.mark.parametrize("frame", [WIDE, PAPER, NARROW])
def test_one_failure_in_ten_thousand_shows_in_its_place(frame):
    failures = marks(long_tunnel(), "fail", frame)
    third = frame.left + (frame.right - frame.left) / 3
    assert len(failures) == 2  # the verdict, and the rule
    for start, end in failures:
        assert end - start >= 2.9
        assert start == pytest.approx(third, abs=4)
    assert marks(long_tunnel(), "incomplete", frame)
    plot = ElementTree.fromstring(utilisation_svg(Governing(overview_of(long_tunnel())), "", frame))
    bar = plot.find(f"{{*}}path[@fill='{TONES['fail']}']")
    assert numbers_in(bar)[0] == pytest.approx(third, abs=4)


@pytest.mark.parametrize("chainages", [(None, None), (5, None), (5, 5), (-900, 1e6), (9, 2)])
def test_a_failure_shows_whatever_the_chainages(chainages):
    first, second = ({} if one is None else {"chainage": one} for one in chainages)
    failures = marks(rockcheck.check(project(first, second | {"bolt_length": 1})), "fail")
    assert len(failures) == 2
    assert all(WIDE.left <= start < end <= WIDE.right for start, end in failures)


def test_rules_that_share_the_last_lane_still_show_their_failures(tmp_path):
    rules = [{"require": f"radius != {n} * radius / radius * one"} for n in range(1, 16)]
    path = write_ruleset(tmp_path, *rules, parameters={"one": "1 m"})
    sections = ({"radius": n, "chainage": 100 * n} for n in range(1, 16))
    audit = rockcheck.check(project(*sections, defaults={"models": [], "rulesets": [path]}))
    assert len(marks(audit, "fail")) == 2 * 15
