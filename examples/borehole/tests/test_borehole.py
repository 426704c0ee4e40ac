import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import rockcheck


@pytest.fixture
def folder(tmp_path):
    for name in ("project.toml", "logs.csv"):
        shutil.copy(Path(__file__).parents[1] / name, tmp_path)
    return tmp_path


def run(folder, *arguments):
    command = [sys.executable, "-m", "rockcheck", *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", check=False)


def test_each_section_weighs_the_layers_of_its_own_borehole(folder):
    sections = rockcheck.check(folder / "project.toml").sections
    weights = [one.results["layered_ground"]["weight_of_layers"] for one in sections]
    by_hand = [10 * 19 + 15 * 23 + 15 * 26, 30 * 23 + 70 * 26]
    assert weights == pytest.approx([kilopascals / 1000 for kilopascals in by_hand])


def test_the_layers_are_on_the_calculation_sheet(folder):
    lines = run(folder, "explain", "project.toml", "valley").stdout.splitlines()
    assert ["3", "Sandstone", "25", "60", "26*"] in [line.split() for line in lines]


def test_diff_shows_a_changed_layer(folder):
    run(folder, "check", "project.toml", "-o", "old.json")
    logs = folder / "logs.csv"
    logs.write_text(logs.read_text().replace("0-10,19", "0-10,18"))
    run(folder, "check", "project.toml", "-o", "new.json")
    assert (
        "borehole.BH1.layers[1].unit_weight" in run(folder, "diff", "old.json", "new.json").stdout
    )
