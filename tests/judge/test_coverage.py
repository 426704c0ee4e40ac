"""The extent and the hazards that a project demands."""

import json

import pytest

import rockcheck
from tests.support import project, run


def audit_of(extent, *chainages):
    sections = ({"chainage": one} for one in chainages)
    return rockcheck.check(project(*sections, project={"extent": extent}))


def test_sections_that_cover_the_extent_pass():
    audit = audit_of(["ZK0+000~ZK0+200"], "ZK0+100~ZK0+200", "ZK0+000~ZK0+100")
    assert audit.verdict == "pass"
    assert json.loads(audit.render("json"))["tubes"] == [
        {"tube": "ZK", "extent": [[0, 200]], "length": 200, "covered": 200, "gaps": []}
    ]


@pytest.mark.parametrize(
    ("chainages", "said"),
    [
        (["ZK0+000~ZK0+150"], "50 m of the extent: ZK0+150 to ZK0+200"),
        (["ZK0+000", "ZK0+200"], "200 m of the extent"),
        (["YK0+000~YK0+200"], "No section is in that tube"),
    ],
)
def test_a_stretch_that_no_section_covers_is_incomplete(chainages, said):
    audit = audit_of("ZK0+000~ZK0+200", *chainages)
    assert audit.verdict == "incomplete"
    assert said in audit.record["problems"][0]
    assert audit.record["problem_codes"] == ("coverage.extent",)


@pytest.mark.parametrize("extent", [["K0+100"], ["K0+200~K0+100"], ["the lot"]])
def test_an_extent_that_is_no_range_is_refused(extent):
    with pytest.raises(rockcheck.InputError, match="extent"):
        audit_of(extent, "K0+100")


def test_a_hazard_that_must_be_covered():
    lacking = rockcheck.check(project({"must_cover": ["water"]}))
    assert lacking.verdict == "incomplete"
    assert "confinement" in lacking.sections[0].problems[0]
    assert rockcheck.check(project({"must_cover": ["yielding"]})).verdict == "pass"


def test_a_ruleset_that_is_listed_already_is_not_advised():
    lists = ({"rulesets": ["bolting", "ground"]}, {"rulesets": ["bolting"]})
    data = project(*lists, defaults={"rulesets": [], "must_cover": ["spalling"]})
    [problem] = rockcheck.check(data).sections[0].problems
    assert "Add to rulesets: overstress. Where ground is listed, no such rule" in problem


def test_a_bundle_that_drops_a_hazard_which_goes_unchecked_gets_a_caution():
    rocks = {"drops": {"must_cover": ["yielding"]}}
    data = project(
        {"rock": "drops"},
        {"rock": "drops", "must_cover": []},
        defaults={"must_cover": ["squeezing", "lining"]},
        rock=rocks,
    )
    dropped, meant = rockcheck.check(data).sections
    [caution] = dropped.cautions
    assert "rock.drops replaces that of defaults, and lining is not checked" in caution
    assert not meant.cautions


def test_init_writes_both_keys(tmp_path):
    assert run("init", tmp_path).code == 0
    file = tmp_path / "project.toml"
    assert "\ndesign_basis = " in file.read_text()
    file.write_text(file.read_text().replace('K0+320"]', 'K0+400"]'))
    assert "80 m of the extent" in rockcheck.check(file).record["problems"][0]
