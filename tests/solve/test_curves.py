"""Results along an outline, and solving in blocks."""

import numpy as np
import pytest

import rockcheck
from rockcheck import Quantity
from rockcheck.testing import check_model
from tests.extending.kit import plugin
from tests.solve.chain import MOMENTS, beam, beams, checked, declared, fibre, heap


def test_a_call_from_python_adds_an_axis_of_points():
    assert beam()(heap_load=2, beam_span=2).beam_moments.tolist() == [0, 1, 0]
    moments = beam()(heap_load=[[2], [4]], beam_span=[2, 3]).beam_moments
    np.testing.assert_array_equal(moments[1], [[0, 2, 0, np.nan], [0, 4, 4, 0]])
    stress = fibre()(beam_moments=moments).beam_stress
    np.testing.assert_allclose(stress, 6 * (np.array([[1, 2], [2, 4]]) + 0.05))
    with pytest.raises(ValueError, match="is a curve"):
        fibre()(beam_moments=1)


def test_blocks_whose_curves_differ_in_length_are_joined(tmp_path):
    spans = np.repeat([2, 8, 4], 500)
    found = beam()(heap_load=1, beam_span=spans)
    np.testing.assert_array_equal(np.sum(~np.isnan(found.beam_moments), axis=1), spans + 1)
    audit = checked(tmp_path, *({"heap_height": 1, "beam_span": int(span)} for span in spans))
    for row in (0, 700, 1499):
        stress = audit.sections[row].results["fibre"]["beam_stress"]
        assert stress == pytest.approx(6 * (0.02 * spans[row] ** 2 / 8 + 0.05))


def test_a_long_column_reaches_a_model_in_blocks():
    sizes = []

    def solve(given):
        sizes.append(given.x.size)
        return {"y": 2 * given.x}

    number = Quantity("", "")
    double = declared("double", {"x": number.field()}, {"y": number.field()}, solve)
    np.testing.assert_array_equal(double(x=np.arange(40_000)).y, 2 * np.arange(40_000))
    assert sizes == [16_000, 16_000, 8000]


def test_scalar_code_takes_and_returns_lists():
    tail = declared(
        "tail",
        {"beam_moments": MOMENTS.field()},
        {"rest": MOMENTS.field()},
        lambda given: {"rest": [*given.beam_moments[1:], 9]},
        scalar=True,
    )
    found = tail(beam_moments=[[1, 2, 3], [4, np.nan, np.nan]]).rest
    np.testing.assert_array_equal(found, [[2, 3, 9], [9, np.nan, np.nan]])


@pytest.mark.parametrize(
    ("returned", "status"), [(np.ones(1), "error"), (np.full((1, 3), np.nan), "incomplete")]
)
def test_a_curve_that_is_none_feeds_nothing(tmp_path, returned, status):
    bad = declared(
        "beam", {}, {"beam_moments": MOMENTS.field()}, lambda _: {"beam_moments": returned}
    )
    audit = checked(tmp_path, {"heap_height": 1}, models=(heap(), bad, fibre()))
    assert {c.rule: c.status for c in audit.sections[0].checks}["beam/run"] == status
    assert not audit.sections[0].results["fibre"]


def test_a_figure_gets_the_curves_that_its_model_took_or_gave(tmp_path):
    seen = {}

    def figure(model, values):
        seen[model.name] = list(values.get("beam_moments", ()))

    project = beams(tmp_path, {"heap_height": 50, "beam_span": 2})
    offered = plugin(models=[heap(), beam(), fibre()], figures=[figure])
    rockcheck.check(project, plugins=[offered]).render("html")
    assert seen == {"heap": [], "beam": [0, 0.5, 0], "fibre": [0, 0.5, 0]}


def test_conformance_covers_curves_and_their_padding():
    check_model(beam())
    check_model(fibre())
    counting = declared(
        "counting",
        {"beam_moments": MOMENTS.field()},
        {"points": Quantity("", "").field()},
        lambda given: {"points": given.beam_moments.shape[1]},
    )
    with pytest.raises(AssertionError, match="points differs between a batch and one by one"):
        check_model(counting)
