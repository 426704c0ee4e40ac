"""The package as generated, found by its entry point. CI also installs it with pip."""

import os
import subprocess
import sys
import tomllib

import pytest

from tests.support import run


@pytest.mark.slow
def test_its_tests_pass_as_generated(tmp_path):
    folder = tmp_path / "Our Firm"
    assert run("new-plugin", folder).code == 0
    declared = tomllib.loads((folder / "pyproject.toml").read_text())["project"]
    [(name, module)] = declared["entry-points"]["rockcheck"].items()
    info = folder / "src" / "our_firm-0.1.0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text(f"Name: {declared['name']}\nVersion: 0.1.0\n")
    (info / "entry_points.txt").write_text(f"[rockcheck]\n{name} = {module}\n")
    env = os.environ | {"PYTHONPATH": str(folder / "src")}
    done = subprocess.run(
        [sys.executable, "-m", "pytest"], cwd=folder, env=env, capture_output=True
    )
    assert b"4 passed" in done.stdout


@pytest.mark.parametrize("name", ["usc", "plugins", "3d", "隧道"])
def test_any_folder_name_gives_a_package_that_clashes_with_nothing(tmp_path, name):
    run("new-plugin", tmp_path / name)
    [package] = (tmp_path / name / "src").iterdir()
    assert package.name.isidentifier()
    assert package.name.startswith("rockcheck_plugin_")


def test_nothing_is_overwritten(tmp_path):
    (tmp_path / "README.md").write_text("mine")
    assert run("new-plugin", tmp_path).code == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
