"""Weaker rock, a larger opening or a higher stress never turns a failure into a pass."""

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import rockcheck
from tests.resolve.generated_projects import DESIGNS, generated_project
from tests.resolve.worsening import CATALOG, WEAKER_ROCK, WORSENINGS, reversals
from tests.support import ROOT, check_of, project, write_ruleset

CLASS = {"rock_class", "bq", "saturated_strength", "integrity"}
LOGGED = {"gsi", "rmr", "q_value", "rqd"}
WEAKER = {names.split()[0] for names in WEAKER_ROCK}
LARGER = {"radius", "span", "height"}
DEEPER = {"depth", "radius", "height"}  # Under a given cover, a larger opening's centre is deeper.
MORE_STRESS = DEEPER | {"unit_weight", "in_situ_stress"}
LINING_RULES = ["reinforced", "shear", "crack-width", "plain-tension", "plain-compression"]
FORCE_RULES = [
    "jtg-lining/stirrups",
    "en1992-lining/links",
    "en1992-lining/plain-shear",
    "en1992-lining/shear",
    "en1992-lining/crack-width",
    "jtg-feet/bearing",
    "jtg-feet/eccentricity",
]
SHARED_WITH_ROCK = [
    *(f"cracked-lining/{rule}" for rule in ("bars-static", "bars-surge", "crack-width")),
    *(f"steel-liner/stress-{rule}" for rule in ("alone", "with-rock")),
]
# Rules, the model (None: any), and the first input of each worsening that may make them pass.
# docs/design-cases.md lists the same for users.
EXCEPTIONS = [
    # GB 50086 allows more in a worse class and deeper down.
    (["china-road-tunnel/convergence"], None, CLASS | DEEPER),
    # Ground that yields ahead of the face has less left to give the support. And a given distance
    # or displacement is less of a larger opening, whose support so goes in earlier.
    (["convergence/capacity", "support/safety-factor"], "convergence", WEAKER | LARGER),
    (["ground/wall-strain", "china-road-tunnel/convergence"], "convergence", LARGER),
    # Ground that moves more presses harder on its support, which then confines it more.
    (["bolting/bolt-length"], "convergence", LOGGED | MORE_STRESS),
    # The weight of the cover is what resists the water.
    (["confinement/norwegian", "confinement/norwegian-surge"], None, {"unit_weight"}),
    # Heavier rock is credited with more. And the same design_rrc on a wider hole is stiffer rock.
    (SHARED_WITH_ROCK, None, {"unit_weight", "radius"}),
    # The stress confines the water, and in softer rock the lining takes more of its pressure.
    (["pressure-tunnel/critical-pressure"], None, LOGGED | {"modulus"} | MORE_STRESS),
    # Closure beyond the gap prestresses the lining.
    (["pressure-tunnel/lining-tension"], None, WEAKER | MORE_STRESS),
    # Each class has its own range, and a lower design value claims less. The cohesion that is
    # fitted to logged rock rises with the stress, and can rise as mi falls.
    (["rrc/code-range"], None, CLASS | MORE_STRESS | {"mi"}),
    (["rrc/design-in-range"], None, CLASS | {"design_rrc"}),
    (["rrc/design-supported"], None, MORE_STRESS | {"design_rrc", "mi"}),
    (["xiangan/printed-range"], None, {"design_rrc"}),
    # Rock that is not brittle yields instead of bursting. The report says that this is not judged.
    (["overstress/rockburst", "overstress/bolt-length"], None, LOGGED | {"intact_strength"}),
    # The code's load drops at the limit of shallow cover. And more thrust, more side load or a
    # rounder arch lessens the bending.
    (
        [
            *(f"jtg-lining/{rule}" for rule in LINING_RULES),
            *FORCE_RULES,
            "en1992-lining/utilisation",
        ],
        None,
        {"depth", "rock_class", "load_friction_angle", "radius", "height"},
    ),
    # A tall arch that is pressed from the sides is rounder where it is wider.
    (["jtg-lining/crack-width"], None, {"span"}),
    # Softer rock lets a foot sink and turn, so it presses less, and more evenly.
    (["jtg-feet/bearing"], None, {"design_rrc"}),
]
# The number of sections.
COSTLY = {
    "jtg_concrete": 12,
    "uneven_loads": 12,
    "en1992_concrete": 12,
    "plane_strain": 1,
    "wedge": 6,
}


def unexplained(found):
    def is_listed(moved, rule, model):
        return any(
            rule in rules and its_model in (None, model) and moved.split()[0] in inputs
            for rules, its_model, inputs in EXCEPTIONS
        )

    return [one for one in found if not all(is_listed(one.moved, *rule) for rule in one.rules)]


@pytest.mark.slow
@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("projects/*/project.toml")), ids=lambda p: p.parent.name
)
def test_in_the_examples(path):
    found, tested = reversals(path, steps=5)
    assert tested and unexplained(found) == []


@pytest.mark.slow
@pytest.mark.parametrize("design", DESIGNS)
# One example holds thousands of rows.
@settings(max_examples=max(1, settings().max_examples // 60), phases=[Phase.generate])
@given(seed=st.integers(0, 2**32))
def test_in_generated_projects(design, seed):
    found, tested = reversals(generated_project(design, seed, COSTLY.get(design, 200)), steps=9)
    assert unexplained(found) == []
    assert tested or design == "plane_strain", "Nothing both passed and failed"


def test_every_built_in_model_is_generated():
    assert {name for models, _ in DESIGNS.values() for name in models} == set(CATALOG.models)
    assert {name for names in WORSENINGS for name in names.split()} <= set(CATALOG.inputs)


def test_a_rule_that_larger_openings_escape_is_found(tmp_path):
    rule = {"when": "radius < limit", "value": "bolt_length", "min": "2 * radius"}
    ruleset = write_ruleset(tmp_path, rule, parameters={"limit": "3 m"})
    found, _ = reversals(project({"rulesets": [ruleset]}), steps=9)
    assert {(one.moved, *one.rules) for one in unexplained(found)} == {
        ("radius span height", ("firm/r1", None))
    }


def qualifications_of(ruleset, **inputs):
    data = project(inputs, defaults={"rulesets": [ruleset]})
    [section] = rockcheck.check(data).sections
    return " ".join(section.qualifications)


@pytest.mark.parametrize(("cohesion", "yields"), [(2, True), (20, False)])
def test_a_support_in_yielding_ground_is_told_that_stronger_rock_may_govern(cohesion, yields):
    support = {"custom_support_capacity": 1, "custom_support_strain": 0.5, "bolt_length": 0}
    said = qualifications_of(
        "support",
        models=["convergence"],
        ground_model="usc",
        install_distance=1,
        cohesion=cohesion,
        **support,
    )
    assert ("stronger rock can load the support more" in said) == yields


@pytest.mark.parametrize("pressure", [0.1, 2])
def test_a_plain_lining_that_passes_only_on_prestress_is_warned(pressure):
    lined = {"models": ["pressure_tunnel"], "rulesets": ["pressure-tunnel"], "softening_alpha": 1}
    lined |= {"in_situ_stress": 3, "cohesion": 6, "bolt_length": None}
    lined |= {"internal_pressure": pressure, "lining_thickness": 0.4, "lining_modulus": 30_000}
    lined |= {"lining_poisson": 0.2, "lining_compressive_strength": 50}
    lined |= {"lining_tensile_strength": 2.2}
    closure = 3 * 2 * (1 + 0.25) / 2000  # σv r (1 + ν)/E, of the unlined elastic rock
    audit = rockcheck.check(project({"lining_gap": 0}, {"lining_gap": closure}, defaults=lined))
    leaning = check_of(audit, "pressure-tunnel/prestress", 0)
    cast_late = check_of(audit, "pressure-tunnel/lining-tension", 1)
    assert check_of(audit, "pressure-tunnel/lining-tension", 0).status == "pass"
    assert leaning.value == pytest.approx(cast_late.value)
    expected = ("warn", "fail") if pressure == 2 else ("pass", "pass")
    assert (leaning.status, cast_late.status) == expected


def test_rock_that_has_collapsed_before_the_support_is_in_does_not_pass_it():
    ring = {"shotcrete_thickness": 0.05, "shotcrete_modulus": 20_000, "shotcrete_poisson": 0.2}
    ring |= {"shotcrete_strength": 25, "models": ["convergence"], "ground_model": "mohr_coulomb"}
    weak = {"cohesion": 0.3, "friction_angle": 22, "modulus": 500, "install_distance": 100}
    audit = rockcheck.check(project(ring | weak, defaults={"rulesets": ["support"]}))
    assert check_of(audit, "support/safety-factor").status == "pass"
    assert check_of(audit, "support/small-strain").status == audit.verdict == "incomplete"
