"""One model feeds another."""

import pytest

import rockcheck
from rockcheck import Quantity
from tests.extending.kit import plugin
from tests.solve.chain import LOAD, beam, beams, chain, checked, declared, fibre, heap
from tests.support import check_of, project, refusal


def test_results_flow_down_a_chain_whatever_the_order_of_models(tmp_path):
    section = checked(tmp_path, {"heap_height": 10}).sections[0]
    assert section.verdict == "pass"
    assert list(section.results) == ["heap", "beam", "fibre"]
    assert section.results["beam"]["beam_moment"] == pytest.approx(0.2 * 4**2 / 8)
    assert section.results["fibre"]["beam_stress"] == pytest.approx(6 * 0.45)
    assert section.origins["heap_load"] == "result of heap"
    assert section.results["beam"]["beam_end_load"] == 0.2
    assert not section.cautions


@pytest.mark.parametrize(
    ("section", "verdict", "said"),
    [
        ({"heap_height": 60}, "incomplete", "fibre cannot run, as beam is incomplete"),
        ({}, "incomplete", "fibre cannot run, as beam is incomplete"),
        ({"heap_height": 13}, "fail", "beam cannot run, as heap finds no equilibrium"),
        ({"models": ["beam", "fibre"]}, "incomplete", "Give heap_load, or add one of these"),
        ({"models": ["fibre"]}, "incomplete", "For beam_moments, add one of these to models: beam"),
        (
            {"models": ["heap", "pile", "beam", "fibre"], "heap_height": 1},
            "incomplete",
            "several listed models produce: heap, pile. List only one, or give heap_load",
        ),
    ],
)
def test_without_one_sound_source_nothing_passes(tmp_path, section, verdict, said):
    models = (heap(), heap("pile"), beam(), fibre())
    audit = checked(tmp_path, section, {"heap_height": 1}, models=models)
    assert [one.verdict for one in audit.sections] == [verdict, "pass"]
    assert check_of(audit, "firm/r1").status == "incomplete"
    assert any(said in one.message for one in audit.sections[0].checks)


@pytest.mark.parametrize(("exclusive", "verdict"), [(False, "pass"), (True, "incomplete")])
def test_a_given_value_beats_a_result_and_is_never_silent(tmp_path, exclusive, verdict):
    alone = {"models": ["beam", "fibre"], "heap_load": 0.1}
    models = (heap(exclusive=exclusive), beam(), fibre())
    audit = checked(tmp_path, {"heap_height": 40, "heap_load": 0.1}, alone, models=models)
    both, alone = audit.sections
    assert (both.verdict, alone.verdict) == (verdict, "pass")
    assert both.results["beam"] == alone.results["beam"]
    assert "heap_load is given" in "".join(both.problems + both.qualifications)


@pytest.mark.parametrize("name", ["heap_load", "heap_height"])
def test_a_factor_acts_once_on_its_way_down_the_chain(tmp_path, name):
    audit = checked(
        tmp_path,
        {"heap_height": 5, "cases": ["heavy"]},
        rules=[{"value": "heap_load", "max": "allowed"}],
        case={"heavy": {"factors": {name: 1.5}}},
    )
    section = audit.sections[0]
    assert section.verdict == "pass"
    assert section.results["beam"]["beam_moment"] == pytest.approx(0.15 * 2)
    assert section.results["beam"]["beam_end_load"] == pytest.approx(0.15)
    assert check_of(audit, "firm/r1").value == pytest.approx(0.15)


def test_a_rule_may_name_results_from_all_along_a_chain(tmp_path):
    rule = {"when": "stable and beam_moment > 0", "value": "beam_stress / heap_load", "max": "99"}
    audit = checked(tmp_path, {"heap_height": 10}, {"heap_height": 60}, rules=[rule])
    found = check_of(audit, "firm/r1")
    assert (found.model, found.value) == ("fibre", pytest.approx(2.7 / 0.2))
    assert check_of(audit, "firm/r1", 1).status == "incomplete"


def test_a_rule_reads_a_load_that_is_given_in_place_of_its_model(tmp_path):
    rules = [{"value": "heap_load", "max": "allowed"}, {"require": "beam_stress > heap_load"}]
    audit = checked(tmp_path, {"models": ["beam", "fibre"], "heap_load": 0.1}, rules=rules)
    assert audit.verdict == "pass"
    assert check_of(audit, "firm/r1").value == 0.1


def test_an_optional_result_is_taken_where_its_model_is_listed_and_cannot_be_given():
    stiffness = Quantity("MPa/m", "K")
    springs = declared(
        "springs",
        {"rrc": stiffness.field(optional=True, from_model=True)},
        {"spring_rate": stiffness.field(optional=True)},
        lambda given: {"spring_rate": given.rrc},
    )
    sections = {"models": ["usc", "springs", "rrc"], "lining_pressure": 1}, {}
    defaults, plugins = {"models": ["usc", "springs"]}, [plugin(models=[springs])]
    audit = rockcheck.check(project(*sections, defaults=defaults), plugins=plugins)
    fed, unfed = audit.sections
    assert fed.results["springs"]["spring_rate"] == fed.results["rrc"]["rrc"] > 0
    assert fed.origins["rrc"] == "result of rrc"
    assert (unfed.results["springs"]["spring_rate"], audit.verdict) == (None, "pass")
    assert all(audit.render(name) for name in ("json", "html", "xlsx", "csv", "markdown"))
    assert "is a result" in refusal(project({"rrc": 100}), plugins=plugins)


def test_models_that_feed_each_other_are_refused_at_load():
    settle = declared(
        "settle",
        {"heap_load": LOAD.field()},
        {"heap_height": Quantity("m", "Height").field()},
        lambda given: {"heap_height": 1},
    )
    audit = rockcheck.check(project(), plugins=[chain(heap(), settle)])
    assert audit.verdict == "incomplete"
    assert "in a circle: heap → settle → heap" in audit.record["problems"][0]


def test_a_rule_cannot_name_a_curve_nor_a_section_give_one(tmp_path):
    rules = [{"value": "beam_moments", "max": "0"}]
    assert "beam_moments" in refusal(beams(tmp_path, {}, rules=rules), plugins=[chain()])
    assert "beam_moments" in refusal(beams(tmp_path, {"beam_moments": 1}), plugins=[chain()])
