"""Trials: what they show, and that only keeping one changes a file."""

import codecs
import html
import json
import re

import pytest

import rockcheck
from rockcheck import Quantity, pages
from rockcheck_plugins.workbench import _editing, _keeping, _sizing
from rockcheck_plugins.workbench._text import as_written
from rockcheck_plugins.workbench._trial import Field
from tests.tables.offices import CHINESE, office_workbook
from tests.workbench.support import PROJECT, TABLE, WITH_TABLE, files_in, words

LONGER = {"support": "light", "value.bolt_length": "2"}
LONG_BOLTS = """\
format = 1
ruleset.id = "firm"

[[rule]]
id = "long"
title = "Long"
value = "bolt_length"
min = 2.3
severity = "warn"
source = "Assumed"
"""


def test_a_trial_shows_both_sides_and_is_in_no_file_or_report(visit, folder):
    visitor, before = visit(), files_in(folder)
    shown = words(visitor.get("try", **LONGER))
    assert "As saved · A1 fail bolting/bolt-length 1.33" in shown
    assert "With the trial · A1 pass bolting/bolt-length 0.66" in shown
    assert "1 m, min 1.328" in shown and "2 m, min 1.328" in shown
    report = visitor.get(
        "report", format="json", language="en", revision=visitor.revision, **LONGER
    )
    assert json.loads(report.data)["verdict"] == "fail"
    assert files_in(folder) == before


def test_a_class_does_not_pass_by_its_best_section(visit, folder):
    (folder / "sections.csv").write_text(TABLE)
    visitor = visit(WITH_TABLE)
    shown = words(visitor.get("try", **LONGER))
    assert "With the trial · T1 fail" in shown
    assert "does not reach T1, which takes it from sections.csv, line 2, column C" in shown
    assert "does not reach" not in words(visitor.get("try", focus="A1", **LONGER))


def test_a_class_offers_a_value_that_its_worst_section_replaces(visit, folder):
    (folder / "sections.csv").write_text(TABLE.replace("120", "60"))
    assert "Bolt length support.light 1 m" in words(visit(WITH_TABLE).get("try", support="light"))


@pytest.mark.parametrize(("typed", "said"), [("-1", "impossible"), ("2 kg", "kg"), ("1,5", "1,5")])
def test_a_bad_value_is_refused_and_stays_in_its_field(visit, typed, said):
    screen = visit().get("try", **LONGER | {"value.bolt_length": typed})
    assert said in re.search(r'id="refused".*?</div>', screen.text, re.S)[0]
    assert f'value="{typed}"' in screen.text and 'id="keep"' not in screen.text


@pytest.mark.parametrize(
    ("typed", "unit", "written"),
    [
        ("2", "m", 2),
        ("２．５", "m", 2.5),
        ("250", "mm", "250 mm"),
        ("2.5e2", "mm", "2.5e2 mm"),
        ("0.3 m", "mm", "0.3 m"),
        ("10²", "m", "10²"),
    ],
)
def test_a_bare_number_is_in_the_unit_beside_its_field(typed, unit, written):
    assert as_written(typed, Quantity("m", "A length"), unit) == written


@pytest.mark.parametrize(
    ("mark", "encoding", "ending"),
    [(b"", "utf-8", "\n"), (codecs.BOM_UTF8, "utf-8", "\r\n"), (b"\xff\xfe", "utf-16-le", "\r\n")],
)
def test_keeping_changes_the_value_and_not_a_byte_more(visit, folder, mark, encoding, ending):
    def saved(text):
        return mark + text.replace("\n", ending).encode(encoding)

    visitor = visit(saved(PROJECT))
    visitor.post("keep", revision=visitor.revision, **LONGER)
    expected = saved(PROJECT.replace("bolt_length = 1 ", "bolt_length = 2 "))
    assert files_in(folder) == {folder / "project.toml": expected}
    assert visitor.settled().last.audit.verdict == "pass"


def test_a_sections_value_goes_into_the_section_above_the_next_ones_comment(visit, folder):
    visitor = visit()
    visitor.post("keep", revision=visitor.revision, section="A1", **{"value.bolt_length": "150 cm"})
    expected = PROJECT.replace('"light"\n', '"light"\nbolt_length = "150 cm"\n')
    assert (folder / "project.toml").read_text("utf-8") == expected


def test_an_input_that_is_missing_can_be_added_tried_and_kept(visit, folder):
    visitor = visit(PROJECT.replace("poisson = 0.25\n", ""))
    offered = visitor.get("try", section="A2").text
    assert 'option value="poisson"' in offered and 'option value="plastic_radius"' not in offered
    assert 'name="value.poisson"' in visitor.get("try", section="A2", add="poisson").text
    trial = {"section": "A2", "value.poisson": "0.25"}
    assert "As saved · A2 incomplete" in words(visitor.get("try", **trial))
    visitor.post("keep", revision=visitor.revision, **trial)
    assert visitor.settled().last.audit.section("A2").verdict == "pass"


@pytest.mark.parametrize("when", ["before", "during"])
def test_keeping_is_refused_if_the_file_has_changed(visit, folder, monkeypatch, when):
    visitor, path, theirs = visit(), folder / "project.toml", PROJECT + "# A colleague's note\n"
    revision = visitor.revision
    if when == "before":
        path.write_text(theirs, "utf-8")
        visitor.settled()
    else:
        monkeypatch.setattr(_keeping, "_judged_alike", lambda *_: path.write_text(theirs, "utf-8"))
    assert "Nothing was done" in words(visitor.post("keep", revision=revision, **LONGER))
    assert files_in(folder) == {path: theirs.encode()}


def test_an_edit_that_would_not_give_the_trials_audit_is_not_kept(visit, folder, monkeypatch):
    edited = _editing.edited
    monkeypatch.setattr(
        _editing, "edited", lambda text, edits: edited(text, dict.fromkeys(edits, 4))
    )
    visitor, before = visit(), files_in(folder)
    assert "Nothing was kept" in words(visitor.post("keep", revision=visitor.revision, **LONGER))
    assert files_in(folder) == before


@pytest.mark.parametrize(
    ("trial", "said"),
    [
        (
            {"section": "T1", "value.bolt_length": "2"},
            'Type "2 m" into sections.csv, line 2, column C',
        ),
        ({"section": "T1", "value.radius": "1"}, "a table that does not give radius"),
        ({"support": "tabled", "value.bolt_length": "2"}, "into classes.csv, line 2, column B"),
        ({"support": "heavy", "value.bolt_length": "2"}, "it has a scatter"),
    ],
)
def test_what_cannot_be_kept_says_where_to_change_it(visit, folder, trial, said):
    (folder / "sections.csv").write_text(TABLE + "T2,tabled,\n")
    (folder / "classes.csv").write_text("support,bolt_length (m)\ntabled,1\n")
    scattered = WITH_TABLE.replace("bolt_length = 3", "bolt_length = { mean = 3, cov = 0.1 }")
    visitor = visit(scattered + '[[support_table]]\npath = "classes.csv"\n')
    before, screen = files_in(folder), visitor.get("try", **trial)
    assert said in words(screen) and 'id="keep"' not in screen.text
    assert "nothing to keep" in words(visitor.post("keep", revision=visitor.revision, **trial))
    assert files_in(folder) == before


@pytest.mark.parametrize(
    ("asked", "said"),
    [
        ({"size": "bolt_length"}, "the least value that passes is 1.4 m, of those from 0.5 to 5 m"),
        ({"size": "bolt_length", "start": "1.3", "step": "1 cm"}, "that passes is 1.33 m"),
        # Half the radius halves the plastic zone, so 0.914 m is needed.
        ({"size": "bolt_length", "value.radius": "1"}, "the least value that passes is 1 m"),
        ({"size": "radius"}, "the greatest value that passes is 1.2 m"),
        ({"size": "radius", "stop": "1"}, "the greatest value that passes is"),
        # Six times the radius needs 5.47 m, which is beyond the first range.
        ({"size": "bolt_length", "value.radius": "12"}, "passes is 6 m, of those from 1 to 40 m"),
        ({"size": "bolt_length", "stop": "1.2"}, "stand in the way: bolting/bolt-length."),
        ({"size": "bolt_length", "start": "2"}, "That is the end of the range"),
    ],
)
def test_sizing_finds_the_least_safe_value_that_passes(visit, asked, said):
    assert said in words(visit().get("try", support="light", **asked))


def test_the_range_of_any_input_is_possible_and_near_its_value(folder):
    (folder / "project.toml").write_text(PROJECT, "utf-8")
    for name, term in pages.terms(rockcheck.check(folder / "project.toml")).items():
        quantity = term.quantity
        for value in quantity.usual if quantity.usual and term.unit else ():
            tried = _sizing.range_for(Field(name, term, float(value), "", True))
            start, stop, step = (float(text) / term.scale for text in tried[:3])
            assert (quantity.above or 0) <= start <= stop < (quantity.below or float("inf")), name
            assert stop <= (quantity.at_most or stop) * (1 + 1e-9), name
            assert (stop - start) / step < 80, name
            assert value <= 0 or start - step <= value <= stop + step * 1.001, name


def test_a_size_that_brings_a_warning_can_be_found_again_without_it(visit, folder):
    (folder / "firm.toml").write_text(LONG_BOLTS)
    visitor = visit(PROJECT.replace('["bolting"]', '["bolting", "firm.toml"]'))
    screen = visitor.get("try", support="heavy", size="bolt_length")
    assert "passes is 1.4 m" in words(screen) and "brings new warnings" in words(screen)
    link = re.search(r'id="size-strictly"[^>]*/(try[^"]*)', screen.text)[1]
    shown = words(visitor.open(html.unescape(link)))
    assert "passes is 2.4 m" in shown and "new warning" not in shown


def test_a_new_warning_is_named_though_it_is_not_in_the_section_shown(visit, folder):
    (folder / "firm.toml").write_text(LONG_BOLTS)
    (folder / "sections.csv").write_text("id,support,bolt_length\nT1,heavy,1\n")
    visitor = visit(WITH_TABLE.replace('["bolting"]', '["bolting", "firm.toml"]'))
    shown = words(visitor.get("try", **LONGER | {"support": "heavy"}))
    assert "With the trial · T1 fail" in shown and 'a new warning: "Long" is not met' in shown
    assert "new warning" not in words(visitor.get("try", **LONGER))


def test_keeping_leaves_a_waiver_between_two_sections_where_it_is(visit, folder):
    waiver = '[[waiver]]\nrule = "bolting/bolt-length"\nsections = ["A1"]\n'
    waiver += 'reason = "Assumed"\napproved_by = "Nobody"\n\n# Under the river.'
    before = PROJECT.replace("# Under the river.", waiver)
    visitor = visit(before)
    visitor.post("keep", revision=visitor.revision, section="A2", **{"value.bolt_length": "4"})
    assert (folder / "project.toml").read_text("utf-8") == before + "bolt_length = 4\n"


def test_a_scatter_that_a_section_inherits_is_not_lost_by_keeping(visit):
    scattered = PROJECT.replace("bolt_length = 3", "bolt_length = { mean = 3, cov = 0.1 }")
    screen = visit(scattered).get("try", section="A2", **{"value.bolt_length": "2"})
    assert "at support.heavy.bolt_length: it has a scatter" in words(screen)
    assert 'id="keep"' not in screen.text


@pytest.mark.parametrize(("own", "is_enough"), [(9, True), (1, False)])
def test_a_class_is_not_sized_for_a_section_that_states_its_own(visit, own, is_enough):
    wide = f'[[section]]\nid = "A3"\nsupport = "light"\nradius = 8\nbolt_length = {own}\n'
    screen = visit(PROJECT + wide).get("try", support="light", size="bolt_length")
    assert "the least value that passes is 1.4 m" in words(screen)
    assert ('id="sized" class="notice pass"' in screen.text) == is_enough
    assert ("in some case or in all: A3." in words(screen)) != is_enough


def test_a_class_is_sized_for_the_cases_that_have_it(visit):
    # A2 has the light class only when narrow. In its wide case it would need 3.81 m.
    cases = 'cases = ["wide", "narrow"]\n[case.wide]\nradius = 8\n'
    cases += '[case.narrow]\nradius = 3\nsupport = "light"\n'
    visitor = visit(PROJECT.replace("bolt_length = 3", "bolt_length = 9") + cases)
    shown = words(visitor.get("try", support="light", size="bolt_length"))
    assert "the least value that passes is 1.8 m" in shown


def test_a_backward_range_is_said_in_its_form(visit):
    screen = visit().get("try", support="light", size="bolt_length", start="3", stop="2")
    assert "The lowest value is above the highest." in words(screen)
    assert 'name="start" size="7" value="3"' in screen.text


def test_a_value_is_shown_as_saved_and_not_as_its_case_factors_it(visit):
    case = "[case.weak]\nfactors = { cohesion = 0.5, tan_friction_angle = 0.8 }\n"
    shown = words(visit(PROJECT + 'cases = ["weak"]\n' + case).get("try", section="A2"))
    assert re.search(r"Cohesion .*? 2\.88675 MPa", shown) and " 30 °" in shown


def test_only_what_is_designed_is_offered_for_sizing(visit):
    stiff = PROJECT.replace("[defaults]", "[defaults]\nsteel_set_modulus = 200000")
    offered = re.findall(r'name="size" value="(\w+)"', visit(stiff).get("try", section="A1").text)
    assert "bolt_length" in offered and not {"steel_set_modulus", "cohesion"} & set(offered)


def test_the_form_of_a_trial_stays_while_the_files_are_refused(visit, folder):
    visitor = visit()
    (folder / "project.toml").write_text("format = ")
    visitor.settled()
    screen = visitor.get("try", **LONGER)
    assert 'name="value.bolt_length" value="2"' in screen.text and 'id="keep"' not in screen.text


@pytest.mark.parametrize(
    ("trial", "said"),
    [
        ({"support": "S4", "value.rebar_spacing": "150"}, 'Type "Φ20@150" into'),
        ({"support": "S4", "value.lining_thickness": "450"}, 'Type "450 mm" into'),
        ({"section": "2", "value.overburden": "60"}, 'Type "60 m~110 m" into'),
        ({"support": "S4", "value.shotcrete_grade": "C30"}, "in that column: S5, S3. If"),
    ],
)
def test_a_cell_is_given_the_whole_of_its_text(visit, folder, trial, said):
    (folder / "a.xlsx").write_bytes(office_workbook(CHINESE))
    choices = {"defaults": {"models": ["usc"], "rulesets": ["bolting"]}}
    visitor = visit(rockcheck.survey(folder / "a.xlsx", choices).text)
    assert said in words(visitor.get("try", **trial))
