"""What an audit asks for, as data."""

import rockcheck
from tests.support import write_ruleset, write_toml

GROUND = {"radius": 4, "in_situ_stress": 5, "poisson": 0.25, "modulus": 2000, "friction_angle": 30}


def asks(defaults, *sections, **tables):
    sections = [{"id": f"S{n}", **one} for n, one in enumerate(sections or [{}], start=1)]
    audit = rockcheck.check({"format": 1, "defaults": defaults, "section": sections, **tables})
    return {one.name: one for one in audit.asks}


def test_a_model_asks_only_of_the_sections_and_classes_that_lack_its_input():
    found = asks(
        GROUND | {"models": ["mohr_coulomb"], "rulesets": ["ground"]},
        {"rock": "hard", "support": "A"},
        {"rock": "soft", "support": "B"},
        {"rock": "soft", "support": "A", "cohesion": 1},
        rock={"hard": {"cohesion": 3}, "soft": {"unit_weight": 22}},
        support={"A": {}, "B": {}},
    )
    [ask] = found.values()
    assert (ask.name, ask.quantity.unit, ask.question.code) == ("cohesion", "MPa", "input.missing")
    assert (ask.sections, ask.rocks, ask.supports) == (("S2",), ("soft",), ("B",))


def test_a_rule_asks_for_what_it_reads_and_a_complete_audit_for_nothing(tmp_path):
    ruleset = write_ruleset(tmp_path, {"value": "bolt_length", "min": "bolt_spacing"})
    given = {"rulesets": [ruleset], "bolt_spacing": 1}
    assert list(asks(given)) == ["bolt_length"]
    assert not asks(given | {"bolt_length": 3})


def test_it_asks_for_the_fewest_inputs_that_would_do():
    given = {"radius": 4, "in_situ_stress": 5, "poisson": 0.25, "modulus": 2000}
    found = asks(given | {"models": ["hoek_brown"], "rulesets": ["ground"]})
    assert set(found) == {"intact_strength", "gsi", "mi"}


def test_a_basis_asks_in_its_own_words_but_not_for_what_it_only_advises(tmp_path):
    basis = {
        "format": 1,
        "basis": {"id": "firm"},
        "question": {"span": {"text": "How wide is it?"}},
        "requirement": [
            {"id": "wide", "source": "Test", "when": "span > 2 * height"},
            {"id": "deep", "source": "Test", "when": "overburden > span", "advised": True},
        ],
    }
    found = asks({"design_basis": str(write_toml(tmp_path / "b.toml", basis)), "height": 5})
    assert {name: one.question for name, one in found.items()} == {"span": "How wide is it?"}
