"""A ruleset's demand and limit on the longitudinal profile."""

import re

import pytest

import rockcheck
from rockcheck import pages
from tests.support import ROOT
from tests.waterway.support import UNLINED


def profile_of(project):
    page = pages.audit_page(rockcheck.check(project), "first")
    drawings = [block.svg("wide") for block in page.blocks if isinstance(block, pages.Drawing)]
    return drawings[0]


def steel_needed(svg):
    return re.findall(r">Steel liner needed: ([^<]*)<", svg)


def tunnel(*changes, **tables):
    sections = [
        {"id": f"S{i}", "chainage": 100 * i, "chainage_end": 100 * i + 100, **one}
        for i, one in enumerate(changes)
    ]
    return {"format": 1, "defaults": UNLINED, "section": sections, **tables}


def test_the_headrace_shows_where_steel_must_begin_though_it_has_that_steel():
    assert steel_needed(profile_of(ROOT / "projects/headrace/project.toml")) == ["8+200 to 9+000"]


@pytest.mark.parametrize(
    ("name", "holds", "jacks"),
    [
        ("minimum_principal_stress", 1.33, 1.31),
        ("rock_cover", 56.1, 55.9),
        ("surge_pressure", 3.18, 3.19),
    ],
)
def test_steel_is_marked_just_where_confinement_fails(name, holds, jacks):
    project = tunnel({name: holds}, {name: jacks}, {})
    assert [one.verdict for one in rockcheck.check(project).sections] == ["pass", "fail", "pass"]
    assert steel_needed(profile_of(project)) == ["0+100 to 0+200"]


def test_the_mark_follows_the_projects_own_safety_factor():
    assert 'class="beyond"' not in profile_of(tunnel({}, {}))
    strict = tunnel({}, {}, parameters={"confinement": {"safety_factor": 4}})
    assert steel_needed(profile_of(strict)) == ["0+000 to 0+200"]


def test_a_tunnel_with_no_head_has_no_such_plot():
    dry = tunnel({}, {})
    dry["defaults"] = {key: one for key, one in UNLINED.items() if key != "internal_pressure"}
    assert "Static head" not in profile_of(dry)
