from tests.support import ROOT, project, run, write_toml


def test_each_rule_is_shown_as_expression_numbers_and_outcome(tmp_path):
    path = write_toml(tmp_path / "p.toml", project({}, {"bolt_length": 1}))
    code, out, _ = run("explain", path, "A2")
    words = " ".join(out.split())
    assert code == 1
    assert "span B 4 m derived from radius" in words
    assert "plastic_radius R_p 2.8284 m" in words
    assert "Utilisation 1.33 bolting/bolt-length with usc" in words
    assert "R_p − r + anchorage = 2.8284 m − 2 m + 0.5 m = 1.3284 m" in words
    assert "applies, as L_b = 1 m > 0" in words
    assert "Hoek & Marinos (2000)" in words
    assert run("explain", path, "A1").code == 0


def test_the_path_to_the_equilibrium_is_shown():
    out = run("explain", ROOT / "projects/gsi-tunnel/project.toml", "R05").out
    assert "governed by the shotcrete" in out
    assert "Hoek & Diederichs 2006" in out


def test_cases_are_shown_together_or_by_name(tmp_path):
    data = project({"cases": ["a", "b"]}, case={"a": {}, "b": {"bolt_length": 1}})
    path = write_toml(tmp_path / "p.toml", data)
    out = run("explain", path, "A1").out
    assert "verdict is fail, by case b" in out
    assert "Case b (governing case)" in out
    assert run("explain", path, "A1", "--case", "a").code == 0
    assert run("explain", path, "A1", "--case", "c").code == 2


def test_an_unknown_section_gets_a_suggestion(tmp_path):
    code, _, err = run("explain", write_toml(tmp_path / "p.toml", project()), "a1")
    assert (code, 'Did you mean "A1"' in err) == (2, True)


def test_results_that_a_section_does_not_have_are_left_out():
    out = run("explain", ROOT / "projects/two-tube/project.toml", "Y10").out
    assert "crown_moment" in out
    assert "seismic_horizontal_force" not in out
    assert "uneven_load" not in out
