"""The benchmark's plain loops give the models' answers. Nothing is timed here."""

import pytest

from benchmarks.models import WORK, compare


@pytest.mark.parametrize(("model", "ranges"), [(model, ranges) for model, _, ranges in WORK])
def test_baseline_agrees(model, ranges):
    compare(model, 1000, ranges)
