"""Caveats that compare a section with its neighbours."""

from types import SimpleNamespace

import numpy as np
import pytest

import rockcheck
from rockcheck import Caveat, hookimpl


def widens(span):
    return np.diff(span, prepend=span[:1]) > 0


def test_neighbours_are_by_tube_and_chainage():
    caveat = Caveat("caution", "Wider than the last.", widens, along=True)
    places = [("ZK0+030", 9), ("YK0+020", 12), ("ZK0+010", 8), ("ZK0+020", 10), ("YK0+040", 11)]
    sections = [{"id": at, "chainage": at, "span": span} for at, span in places]
    defaults = {"rulesets": ["usace"], "bolt_length": 0}
    plugin = SimpleNamespace(rockcheck_caveats=hookimpl(lambda: [caveat]))
    audit = rockcheck.check(
        {"format": 1, "defaults": defaults, "section": sections}, plugins=[plugin]
    )
    assert [one.id for one in audit.sections if caveat.message in one.cautions] == ["ZK0+020"]


def test_it_cannot_decide_a_verdict():
    with pytest.raises(TypeError, match="Criterion"):
        Caveat("incomplete", "Wider than the last.", widens, along=True)
