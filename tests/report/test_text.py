import rockcheck
from rockcheck._report.formats import text as text_report
from rockcheck.pages import audit_page
from tests.support import ROOT, project


def text_of(data):
    return rockcheck.check(data).render("text").decode()


def test_the_verdict_comes_first_and_failures_come_worst_first():
    text = text_of(project({"bolt_length": 1.2}, {"bolt_length": 0.6}, {}))
    assert text.startswith("FAIL")
    assert "3 sections: 1 pass, 2 fail; 3 warnings, 0 cautions, 0 waivers, 0 exclusions" in text
    failures = text.split("Failures, worst first\n")[1].splitlines()
    assert " ".join(failures[1].split()) == "A2 bolting/bolt-length 0.6 m min 1.328 m 2.21"
    assert failures[2].split()[0] == "A1"
    assert "Lengthen the bolts" in failures[3]


def test_a_long_list_is_capped_and_says_so():
    text = text_of(project(*[{"bolt_length": 1}] * 300))
    assert "and 280 more of 300" in text
    assert len(text.splitlines()) < 90


def test_a_narrow_failure_does_not_read_as_its_limit():
    text = text_of(project({"bolt_length": 1.32841}))
    assert "1.32841 m  min 1.32843 m      1.00001" in text


def test_what_was_not_checked_is_shown():
    text = text_of(
        project(
            {"rulesets": ["confinement"], "unit_weight": 45},
            parameters={"bolting": {"anchorage": 1}},
            exclusion=[{"rule": "ground/critical-pressure", "reason": "Yield is expected"}],
        )
    )
    for expected in (
        "Add rock_cover",
        "outside its usual range",
        "bolting.anchorage = 1 m, in place of 0.5 m",
        "ground/critical-pressure for all sections: Yield is expected",
        "ground/wall-strain *",
    ):
        assert expected in text


def test_users_text_stays_text():
    text = text_of(project({"id": "[/bold]:smile:\x1b[2J\nPASS\u202e", "bolt_length": 1}))
    assert "[/bold]:smile:\\x1b[2J PASS\\u202e" in text
    assert "\x1b" not in text


def test_a_narrow_terminal_drops_columns_rather_than_break_a_rule():
    audit = rockcheck.check(ROOT / "projects/gsi-tunnel/project.toml")
    wide, narrow = (text_report.render(audit_page(audit, "terminal"), width) for width in (140, 80))
    assert ("Chainage" in wide, "Chainage" in narrow) == (True, False)
    assert narrow.count("support/safety-factor") == wide.count("support/safety-factor")
