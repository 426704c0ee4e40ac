"""The causes of an unfounded pass stay shut, in the examples and in generated projects."""

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import rockcheck
from rockcheck._judge.judgement import Verdict
from rockcheck._judge.outcome import Status
from rockcheck._judge.requirements import Assessment
from tests.resolve.worsening import CATALOG
from tests.safeguards import variations as vary

# A table of joint sets has no range to be moved across, so tests/wedge tries it.
SAFEGUARDS = [one for one, _ in CATALOG.safeguards if not CATALOG.inputs[one.input].table]
LOADS = [one for one in SAFEGUARDS if isinstance(one, rockcheck.Load)]
ASSUMED = sorted({one.input for one in SAFEGUARDS if isinstance(one, rockcheck.Assumption)})


def on_every_source(test):
    test = given(seed=st.integers(0, 2**32))(test)
    test = settings(max_examples=max(1, settings().max_examples // 60), phases=[Phase.generate])(
        test
    )
    return pytest.mark.slow(pytest.mark.parametrize("source", vary.SOURCES)(test))


def heaviest(name):
    """A tube close by loads more as it comes closer."""
    quantity = CATALOG.inputs[name]
    return 0.1 if name == "clear_distance" else 0.99 * (quantity.credible or quantity.usual)[1]


@on_every_source
def test_a_very_large_load_never_leaves_a_pass(source, seed):
    project, rows = vary.opened(source, seed)
    loaded = vary.copies(rows, len(LOADS))
    which = np.repeat([load.input for load in LOADS], rows.size)
    for load in LOADS:
        loaded = vary.with_values(loaded, load.input, heaviest(load.input), which == load.input)
    judgement = vary.judged(project, loaded)
    columns = judgement.resolved.columns
    passes = judgement.verdicts == Verdict.PASS
    # A slope is no load over deep cover.
    passes &= (which != "slope_angle") | (columns.column("overburden") < columns.column("span"))
    # The project says in so many words what water acts on its lining.
    stated = (columns.column("external_water_pressure") > 0) | columns.present("water_head")
    passes &= (which != "pore_pressure") | ~stated
    passes &= ~np.isin(which, ("pore_pressure", "water_head")) | (columns.column("drained") != 1)
    # A named document answers for these.
    assessment = Assessment(judgement.resolved, judgement.outcomes, {})
    for name, aside in assessment.loads_set_aside().items():
        passes &= (which != name) | ~aside
    assert sorted(set(which[passes])) == []


# What may be taken away quietly, and the rulesets whose failures may then become passes.
# docs/safeguards.md lists the same for users.
MAY_GO_QUIETLY = {
    # A warning then asks for it, and the Norwegian rule still applies.
    "minimum_principal_stress": ("confinement",),
    # The opening is then a circle of its span: the project describes another tunnel.
    "height": ("bolting", "ground", "overstress", "support", "convergence", "rrc"),
    # The cover is then the same all along, which a qualification says.
    "max_overburden": ("jtg-lining", "en1992-lining"),
    # The project then describes a tunnel without that load. A design basis asks for the first two.
    **dict.fromkeys(("slope_angle", "clear_distance", "surcharge"), ("jtg-lining",)),
    # The outer bars are then those of the inner face.
    **dict.fromkeys(("outer_rebar_diameter", "outer_rebar_spacing"), ("jtg-lining",)),
    # The invert is then as thick as the rest.
    "invert_thickness": ("jtg-lining",),
    # Of two analyses of one lining, the other is left. With neither, the section is incomplete.
    **dict.fromkeys(("lining_forces", "lining"), ("jtg-lining",)),
    # It is itself what these rules check. A lining that needs it cannot do without it.
    "design_rrc": ("rrc", "xiangan"),
}


def quiet_passes(before, after, rows_before, rows_after):
    """The rules whose failure became a pass, with nothing new to draw the eye."""
    newly_unchecked = np.any(
        [
            before.coverage.of(hazard)[rows_before] & ~after.coverage.of(hazard)[rows_after]
            for hazard in CATALOG.hazards
        ],
        axis=0,
    )
    turned = (before.verdicts[rows_before] == Verdict.FAIL) & (
        after.verdicts[rows_after] == Verdict.PASS
    )
    for old, new in np.column_stack([rows_before, rows_after])[turned & ~newly_unchecked]:
        cautions = [
            {n.message for n in vary.remarks(j, row, "caution")}
            for j, row in ((before, old), (after, new))
        ]
        if cautions[1] <= cautions[0]:
            yield from (one.rule.id for one in before.outcomes if one.status[old] == Status.FAIL)


@on_every_source
def test_taking_an_input_or_a_model_away_never_passes_quietly(source, seed):
    project, rows = vary.opened(source, seed)
    before = vary.judged(project, rows)
    failing = np.flatnonzero(before.verdicts == Verdict.FAIL)
    rows, found = rows.repeat(failing, np.arange(failing.size)), set()
    names = list(rows.given.values) if failing.size else []
    lacking, which = vary.copies(rows, len(names)), np.repeat(names, rows.size)
    for name in names:
        lacking = vary.without_input(lacking, name, which == name)
    after = names and vary.judged(project, lacking)
    for name in names:
        found |= {
            (name, r) for r in quiet_passes(before, after, failing, np.flatnonzero(which == name))
        }
    for model in before.resolved.listed if failing.size else ():
        after = vary.judged(project, vary.without_model(rows, model))
        found |= {(model, r) for r in quiet_passes(before, after, failing, np.arange(rows.size))}
    assert {
        one for one in found if one[1].split("/")[0] not in MAY_GO_QUIETLY.get(one[0], ())
    } == set()


def across_its_range(name, steps):
    quantity = CATALOG.inputs[name]
    if quantity.choices:
        return np.resize(np.array(quantity.choices, dtype=object), steps)
    low, high = quantity.usual or (quantity.at_least or 0.001, quantity.at_most or 1)
    return np.geomspace(low, high, steps) if low else np.linspace(low, high, steps)


@on_every_source
def test_no_assumed_value_turns_a_failure_into_a_silent_pass(source, seed):
    project, rows = vary.opened(source, seed)
    before = vary.judged(project, rows)
    failing, steps = np.flatnonzero(before.verdicts == Verdict.FAIL)[:8], 5
    rows, silent = rows.repeat(failing, np.arange(failing.size)), set()
    # A stress ratio is assumed only where it is not given, which the property above covers.
    read = before.resolved.columns.values.keys() - {"horizontal_stress_ratio"}
    for name in sorted(read.intersection(ASSUMED)) if failing.size else ():
        values = np.repeat(across_its_range(name, steps), rows.size)
        where = np.tile(before.resolved.columns.present(name)[failing], steps)
        tried = vary.with_values(vary.copies(rows, steps), name, values, where)
        after = vary.judged(project, tried)
        for row in np.flatnonzero(after.verdicts == Verdict.PASS):
            said = vary.remarks(after, row, "caution", "qualification")
            if not any(name in note.message for note in said):
                silent.add((name, values[row]))
    assert silent == set()
