"""A load on a simply supported beam, its moments, and their stress: three models in a chain."""

import attrs
import numpy as np

import rockcheck
from rockcheck import Model, Notice, Quantity
from tests.extending.kit import plugin
from tests.support import write_ruleset

LOAD = Quantity("MPa", "Load", at_least=0, usual=(0.01, 1))
MOMENTS = Quantity("MN*m", "Moments along the beam", kind="curve", usual=(0, 2))
STABLE = Quantity("", "Stands", kind="boolean")


def declared(name, inputs, results, solve, **options):
    inputs, results = (attrs.make_class(name, fields, frozen=True) for fields in (inputs, results))
    return Model(
        name=name,
        title=name,
        source="Test",
        inputs=inputs,
        results=results,
        solve=lambda given: results(**solve(given)),
        **options,
    )


def heap(name="heap", exclusive=False):
    return declared(
        name,
        {"heap_height": Quantity("m", "Height", at_least=0).field()},
        {"heap_load": LOAD.field(exclusive=exclusive), "stable": STABLE.field()},
        lambda given: {"heap_load": 0.02 * given.heap_height, "stable": given.heap_height != 13},
        invalid=[Notice("the heap is too high", lambda heap_height: heap_height > 50)],
    )


def _bend(given):
    """A point at every metre, so that beams differ in their number of points."""
    span = given.beam_span[:, None]
    x = np.arange(span.max() + 1)
    moments = np.where(x <= span, given.heap_load[:, None] * x * (span - x) / 2, np.nan)
    return {
        "beam_moments": moments,
        "beam_moment": np.nanmax(moments, axis=1),
        "beam_end_load": given.heap_end_load,
    }


def beam(**options):
    return declared(
        "beam",
        {
            "heap_load": LOAD.field(),
            "heap_end_load": LOAD.field(default_from="heap_load"),
            "beam_span": Quantity("m", "Span", above=0, usual=(2, 20)).field(default=4),
        },
        {
            "beam_moments": MOMENTS.field(),
            "beam_moment": Quantity("MN*m", "Greatest moment").field(),
            "beam_end_load": LOAD.field(),
        },
        _bend,
        **options,
    )


def _stress(given):
    # The beam's own weight grows with its depth, so that a deeper one is not always safer.
    moment = np.nanmax(given.beam_moments, axis=1) + 0.05 * given.beam_depth**4
    return {"beam_stress": 6 * moment / given.beam_depth**2}


def fibre():
    return declared(
        "fibre",
        {
            "beam_moments": MOMENTS.field(),
            "beam_depth": Quantity("m", "Depth", above=0, usual=(0.2, 5)).field(default=1),
        },
        {"beam_stress": Quantity("MPa", "Stress").field()},
        _stress,
    )


def chain(*models):
    return plugin(models=list(models or (heap(), beam(), fibre())))


def beams(folder, *sections, rules=(), defaults=None, **tables):
    rules = rules or [{"value": "beam_stress", "max": "allowed"}]
    ruleset = write_ruleset(folder, *rules, parameters={"allowed": "3 MPa"})
    shared = {"models": ["fibre", "beam", "heap"], "rulesets": [ruleset], **(defaults or {})}
    listed = [{"id": f"A{n}", **one} for n, one in enumerate(sections, start=1)]
    return {"format": 1, "defaults": shared, "section": listed, **tables}


def checked(folder, *sections, models=(), **options):
    return rockcheck.check(beams(folder, *sections, **options), plugins=[chain(*models)])
