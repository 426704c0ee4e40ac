"""Input past a limit is refused at once: here, in a process with little memory and CPU time."""

import pytest

from rockcheck._base import limits
from tests.support import project, run_process, toml, write_ruleset, write_toml

resource = pytest.importorskip("resource")
pytestmark = pytest.mark.slow


def capped(*arguments):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (700 * 2**20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    done = run_process(*arguments, preexec_fn=cap, env={"OPENBLAS_NUM_THREADS": "1"})
    assert done.returncode == 2, done.stderr
    return done.stderr.decode()


def test_files_that_are_too_large(tmp_path):
    path = tmp_path / "huge"
    with path.open("wb") as file:
        file.truncate(limits.REPORT_BYTES + limits.MEGABYTE)
    assert "(limit 50 MB)" in capped("check", path)
    assert "(limit 1,000 MB)" in capped("diff", path, path)


@pytest.mark.parametrize(
    "text",
    ["a = " + "[" * 100_000, "a" + ".a" * 200_000 + " = 1", "x = {" + "a." * 200_000 + "a = 1}"],
    ids=["arrays", "dotted", "inline"],
)
def test_deep_toml(tmp_path, text):
    (tmp_path / "p.toml").write_text(f"format = 1\n{text}")
    assert "nested over 20 deep" in capped("check", tmp_path / "p.toml")


def test_powers_and_lengths_in_expressions_and_units(tmp_path):
    rules = ["9 ** 999999999 > 1", "(" * 900 + "1" + ")" * 900 + " > 0", "1 + " * 10**5 + "1 > 0"]
    ruleset = write_ruleset(tmp_path, *({"require": rule} for rule in rules))
    values = {"radius": "1 m**9**9**9", "span": "1 m^999999999", "depth": "1 " + "m*" * 10**5}
    path = write_toml(tmp_path / "p.toml", project(values))
    assert "Refused: 6 problems" in capped("check", path, "--ruleset", ruleset)


def test_sections_times_cases(tmp_path):
    cases = {f"c{n}": {} for n in range(1500)}
    data = project(*[{}] * 1500, defaults={"cases": list(cases)}, case=cases)
    assert "limit 2,000,000" in capped("check", write_toml(tmp_path / "p.toml", data))


def test_a_file_of_nothing_but_mistakes(tmp_path):
    mistakes = {f"key_{n}": 1 for n in range(100_000)}
    (tmp_path / "p.toml").write_text(f"format = 1\ndefaults = {toml(mistakes)}")
    assert "There may be more" in capped("check", tmp_path / "p.toml")
