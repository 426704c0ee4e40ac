"""Sections on which a ground model's numbers stand, but may not pass, or rest on an assumption."""

import json

import attrs
import numpy as np
import pytest

import rockcheck
from rockcheck import Model, hookimpl
from rockcheck_plugins.convergence import convergence_on
from rockcheck_plugins.usc import UscInputs, UscResults, usc
from tests.plugins.support import GROUND_MODELS, MODELS, derive, filled, random_columns
from tests.support import MUDSTONE, check_of, project, run, write_toml

# Strong enough to stay elastic, so that every rule passes whatever the opening.
SOUND = {"cohesion": 9, "modulus": 20_000, "in_situ_stress": 6, "radius": 5}
BOLTS = {"bolt_spacing": 1.25, "bolt_capacity": "125 kN"}  # 80 kPa
SHOTCRETE = {"shotcrete_thickness": 0.1, "shotcrete_strength": 20}  # 10 (1 − 0.98²) = 396 kPa
SETS = {"steel_set_area": "30 cm2", "steel_set_spacing": 0.8, "steel_set_strength": 240}  # 180 kPa
CONVERGENCE = {"models": ["convergence"], "ground_model": "usc", "install_displacement": 0}
CONVERGENCE |= {"custom_support_capacity": 5, "custom_support_strain": 1}


def judged(cases, plugins=(), **defaults):
    """All in one layer, so that no depth is found to contradict a weaker layer's stress."""
    sections = [SOUND | defaults | case for case in cases]
    data = project(*sections, defaults=dict.fromkeys([*MUDSTONE.keys() & SOUND, *defaults]))
    return rockcheck.check(data, plugins=plugins).sections


def codes(texts):
    return {text.code for text in texts}


def outcomes(table, **defaults):
    """Each row is a section's inputs, and the code of its one problem or None."""
    for (given, code), section in zip(
        table, judged([g for g, _ in table], **defaults), strict=True
    ):
        assert codes(section.problems) == {code} - {None}, given
        assert section.verdict == ("incomplete" if code else "pass"), given
        assert [found["wall_displacement"] > 0 for found in section.results.values()] == [True]


def test_a_support_pressure_is_believed_up_to_what_the_listed_elements_carry():
    everything = BOLTS | SHOTCRETE | SETS | {"custom_support_capacity": 0.1}
    carried = [
        (BOLTS, 0.08),
        (BOLTS | {"bolt_lesser_spacing": 1}, 0.1),
        (SHOTCRETE | {"bolt_length": 0}, 0.396),
        (SETS | BOLTS | {"bolt_length": 0}, 0.18),
        (everything, 0.756),
        (everything | {"shotcrete_thickness": 0, "steel_set_area": 0}, 0.18),
    ]
    outcomes(
        [(given | {"support_pressure": most}, None) for given, most in carried]
        + [
            (g | {"support_pressure": most * 1.001}, "support.beyond-capacity")
            for g, most in carried
        ]
    )
    [section] = judged([BOLTS | {"support_pressure": 3}])
    assert [section.problems[0].parameters[key] for key in ("value", "bound")] == [
        "3000 kPa",
        "80 kPa",
    ]


def test_a_support_of_unknown_capacity_is_trusted_with_one_mpa():
    unknown = [({"bolt_length": 0}, 1), ({}, 1), (BOLTS | {"shotcrete_thickness": 0.1}, 1.08)]
    outcomes(
        [(given | {"support_pressure": most}, None) for given, most in unknown]
        + [(g | {"support_pressure": most + 0.001}, "support.beyond-trust") for g, most in unknown]
    )
    partly = unknown[-1][0]
    sections = judged([partly | {"support_pressure": p} for p in (0.08, 0.09)] + [{}])
    assert ["assumption.chosen" in codes(s.qualifications) for s in sections] == [True, True, False]


def test_convergence_finds_its_own_pressure():
    outcomes([(CONVERGENCE | {"support_pressure": 9}, None)])


def test_size_answers_no_pressure_beyond_the_support(tmp_path):
    weak = {"cohesion": 0.6, "bolt_length": 1.5} | BOLTS
    sections = (weak, weak | {"custom_support_capacity": 3})
    path = write_toml(tmp_path / "p.toml", project(*sections, defaults=SOUND))
    out = run(
        "size",
        path,
        "--vary",
        "support_pressure",
        "--from",
        0,
        "--to",
        3,
        "--step",
        0.5,
        "--format",
        "json",
    ).out
    assert [one["value"] for one in json.loads(out)["sections"]] == [None, 1.5]


@pytest.mark.parametrize("model", [{}, CONVERGENCE], ids=["usc", "convergence"])
def test_a_deep_model_passes_no_shallow_or_flat_opening(model):
    outcomes(
        [
            ({"overburden": 10}, None),
            ({"overburden": 9.9}, "ground.shallow"),
            ({"depth": 14.9}, "ground.shallow"),
            ({"overburden": 200, "rock_cover": 9}, "ground.shallow"),
            ({"overburden": 9, "max_overburden": 200}, "ground.shallow"),
            ({"in_situ_stress": 0.3}, None),
            ({"in_situ_stress": 0.29}, "ground.shallow-by-stress"),
            ({"in_situ_stress": 0.3, "unit_weight": 25}, "ground.shallow-by-stress"),
            ({"radius": 5, "span": 10, "height": 5}, None),
            ({"radius": 5, "span": 10, "height": 4.9}, "ground.not-round"),
            ({"radius": 5, "span": 4.9, "height": 10}, "ground.not-round"),
        ],
        **model,
    )


def test_only_a_model_of_hollow_cylinders_is_excused_by_an_outer_radius():
    specimen = {"in_situ_stress": 0.1, "outer_radius": 20}
    outcomes([(specimen, None)])
    outcomes([(specimen, "ground.shallow-by-stress")], models=["mohr_coulomb"])


def test_yield_that_reaches_the_surface():
    weak = {"cohesion": 0.1, "bolt_length": 20, "modulus": 50_000}  # yields 16.0 m deep
    outcomes([({"overburden": 17}, None), ({"overburden": 15}, "ground.yields-to-surface")], **weak)


def test_a_failure_stays_a_failure():
    [section] = judged([{"cohesion": 0.3, "bolt_length": 1, "overburden": 3}])
    assert section.verdict == "fail"


def test_what_is_not_given_is_a_qualification():
    bare, given = judged([{}, {"depth": 200, "horizontal_stress_ratio": 1}])
    assert codes(bare.qualifications) == {"ground.cover-assumed", "ground.ratio-assumed"}
    assert (given.qualifications, bare.cautions) == ((), ())


@pytest.mark.parametrize("model", [{}, CONVERGENCE], ids=["usc", "convergence"])
def test_a_circle_answers_only_for_nearly_equal_stresses(model):
    beyond = "ground.unequal-stresses"
    ratios = {0.79: beyond, 0.8: None, 1.5: None, 1.51: beyond}
    outcomes([({"horizontal_stress_ratio": k}, code) for k, code in ratios.items()], **model)


@pytest.mark.parametrize("name", [*GROUND_MODELS, "convergence on usc"])
def test_a_circle_takes_the_greater_stress(name):
    model, columns = MODELS[name], random_columns(name, 40)
    raised = columns | {"in_situ_stress": 1.4 * columns["in_situ_stress"]}
    for ratio, equal in ((1.4, raised), (0.8, columns)):
        found = model(**columns, horizontal_stress_ratio=ratio)
        np.testing.assert_equal(attrs.asdict(found), attrs.asdict(model(**equal)))


def test_strength_is_fitted_under_the_greater_stress():
    rock = {"gsi": 40, "mi": 10, "intact_strength": 30}
    unequal = derive(**rock, in_situ_stress=10, horizontal_stress_ratio=1.5)
    assert unequal["cohesion"] == derive(**rock, in_situ_stress=15)["cohesion"]


@pytest.mark.parametrize("name", ["usc", "softening", "convergence on usc"])
def test_a_program_may_build_the_inputs_as_first_released(name):
    model, given = MODELS[name], random_columns(name, 3)
    columns = filled(model, given)
    for later in ("horizontal_stress_ratio", "bolt_lesser_spacing"):
        columns.pop(later, None)
    found = model.run(model.inputs(**columns))
    np.testing.assert_array_equal(found.plastic_radius, model(**given).plastic_radius)


def _inheriting():
    @attrs.frozen
    class Inputs(UscInputs):
        pass

    def solve(inputs):
        return usc.solve(attrs.evolve(inputs, horizontal_stress_ratio=np.ones(len(inputs.radius))))

    return Model(name="ours", title="t", source="s", inputs=Inputs, results=UscResults, solve=solve)


def test_a_third_party_model_that_ignores_the_ratio_passes_only_equal_stresses():
    model = _inheriting()
    assert convergence_on(model).base is model

    class Plugin:
        @hookimpl
        def rockcheck_models(self):
            return [model]

    on_it = CONVERGENCE | {"ground_model": "ours"}
    cases = [{"horizontal_stress_ratio": k} | more for more in ({}, on_it) for k in (1, 1.1)]
    sections = judged(cases, [Plugin()], models=["ours"])
    assert [codes(s.problems) for s in sections] == [set(), {"ground.ratio-unread"}] * 2


def test_a_pressure_tunnel_doubts_unequal_stresses():
    lined = {"lining_thickness": 0.4, "lining_modulus": 30_000, "lining_poisson": 0.2}
    lined |= {"lining_gap": 0, "internal_pressure": 1, "softening_alpha": 0}
    cases = [{"horizontal_stress_ratio": ratio} for ratio in (1, 0.6)]
    sections = judged(cases, models=["pressure_tunnel"], **lined)
    doubted = ["pressure-tunnel.unequal-stresses" in codes(s.cautions) for s in sections]
    assert doubted == [False, True]


def test_a_strength_in_kpa_is_doubted():
    cases = [{"cohesion": c, "modulus": 300} for c in (18, "18 kPa")]
    cases += [{"cohesion": 0.25, "modulus": 30}]  # a stiff clay
    soft = {"models": ["softening"], "softening_alpha": 0, "modulus": 300}
    cases += [soft | {"rock_mass_strength": 90}, soft | {"cohesion": 18}, soft | {"cohesion": 1}]
    doubted = [any("is in kPa" in text for text in s.cautions) for s in judged(cases)]
    assert doubted == [True, False, False, True, True, False]


def test_the_worst_class_has_no_limit_of_convergence_and_does_not_pass():
    cases = [{"rock_class": grade} for grade in ("II", "V", "VI")]
    data = project(*cases, defaults=SOUND | {"depth": 200, "rulesets": ["china-road-tunnel"]})
    audit = rockcheck.check(data)
    statuses = [check_of(audit, "china-road-tunnel/convergence", row).status for row in range(3)]
    assert statuses == ["not_applicable", "pass", "incomplete"]


def test_a_use_beyond_the_table_of_convergence_is_stated():
    beyond = {
        "": {},
        "spans": {"radius": 5.1},
        "depth": {"depth": 500, "in_situ_stress": 12},
        "shapes": {"radius": 5, "span": 10, "height": 7.9},
        "classes I and II": {"rock_class": "II"},
    }
    sections = judged(beyond.values(), rock_class="V", depth=200, rulesets=["china-road-tunnel"])
    for words, section in zip(beyond, sections, strict=True):
        stated = [text for text in section.qualifications if "7.3.10" in text]
        assert [words in text for text in stated] == ([True] if words else [])


def test_a_span_beyond_the_table_of_bolts_does_not_pass():
    bolts = {"bolt_length": 2, "bolt_spacing": 1, "bolt_capacity": 0.25, "unit_weight": 25}
    sections = [{"id": str(span), "span": span} for span in (30, 31)]
    data = {"format": 1, "defaults": bolts | {"rulesets": ["usace"]}, "section": sections}
    assert [one.verdict for one in rockcheck.check(data).sections] == ["fail", "incomplete"]


@pytest.mark.parametrize("residual", [{"residual_cohesion": 1}, {"residual_friction_angle": 25}])
def test_yielding_rock_does_not_pass_on_a_peak_strength_that_it_loses(residual):
    yielding = {"cohesion": 2.5, "bolt_length": 9}
    outcomes(
        [
            (residual | yielding, "ground.residual-unread"),
            (
                residual | yielding | CONVERGENCE | {"install_displacement": 1},
                "ground.residual-unread",
            ),
            (residual, None),
            (yielding | {"residual_cohesion": 2.5, "residual_friction_angle": 30}, None),
        ]
    )
    [both] = judged([residual | yielding | {"models": ["usc", "mohr_coulomb"]}])
    assert both.verdict == "pass"


def test_an_opening_that_has_closed_does_not_pass():
    strain = 100 * 6 * (1 + 0.25)  # % at a modulus of 1 MPa
    soft = [{"modulus": strain / 99}, {"modulus": strain / 101}]
    data = project(*(SOUND | one for one in soft), defaults={"rulesets": ["bolting"]})
    still_open, closed = rockcheck.check(data).sections
    assert (still_open.verdict, codes(closed.problems)) == ("pass", {"ground.closes"})


def test_shotcrete_that_would_fill_the_opening_carries_no_pressure():
    in_mm = SHOTCRETE | {"shotcrete_thickness": 100, "support_pressure": 3}
    [section] = judged([in_mm])
    assert codes(section.problems) == {"support.beyond-trust", "input.incredible"}


def test_a_stress_well_under_the_weight_of_the_rock_is_stated():
    found = judged([{"depth": 260}, {"depth": 270}], unit_weight=25)  # 6 MPa is 240 m of it
    said = ["ground.less-than-weight" in codes(section.qualifications) for section in found]
    assert said == [False, True]
    assert [section.verdict for section in found] == ["pass", "pass"]


def test_covers_that_contradict_each_other_hide_nothing():
    outcomes(
        [
            ({"overburden": 200, "max_overburden": 4}, "ground.covers-swapped"),
            ({"overburden": 200, "max_overburden": 220}, None),
            ({"overburden": 600, "depth": 60}, "ground.depth-under-cover"),
            ({"overburden": 200, "depth": 205}, None),
        ]
    )
