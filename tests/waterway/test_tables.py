"""A waterway's sections, from a table with an engineer's own headers."""

import pytest

import rockcheck
from rockcheck._plugins.catalog import load_catalog
from rockcheck_plugins import waterway
from tests.safeguards.support import codes
from tests.support import write_toml
from tests.waterway.support import STEEL, check_of

HEADERS = [
    "id,Axis elevation (m),Liner thickness (mm),Minor principal stress (MPa),Surge pressure (m)",
    "id,洞轴线高程(m),钢衬壁厚(mm),最小主应力(MPa),最大内水压力(m)",
]
IN_THE_TABLE = (
    "liner_thickness",
    "minimum_principal_stress",
    "internal_pressure",
    "surge_pressure",
)


@pytest.mark.parametrize("headers", HEADERS)
def test_a_table_gives_the_levels_and_the_liner(tmp_path, headers):
    (tmp_path / "reaches.csv").write_text(f"{headers}\nA,700,32,3.5,250\n", "utf-8")
    defaults = {key: one for key, one in STEEL.items() if key not in IN_THE_TABLE}
    data = {
        "format": 1,
        "defaults": defaults | {"reservoir_level": 900},
        "section_table": [{"path": "reaches.csv"}],
    }
    section = rockcheck.check(write_toml(tmp_path / "project.toml", data)).section("A")
    assert section.verdict == "pass"
    assert check_of(section, "steel-liner/free-stress").value == pytest.approx(2.4525 * 2.4 / 0.03)


@pytest.mark.parametrize("header", ["Ground elevation (m)", "地面高程(m)"])
def test_the_level_of_the_ground_is_doubted_as_that_of_the_axis(tmp_path, header):
    (tmp_path / "reaches.csv").write_text(f"id,{header}\nA,850\n", "utf-8")
    table = {"path": "reaches.csv", "columns": {header: "axis_elevation"}}
    data = {"format": 1, "defaults": STEEL, "section_table": [table]}
    audit = rockcheck.check(write_toml(tmp_path / "project.toml", data))
    assert "table.doubtful-header" in codes(audit.record["cautions"])


@pytest.mark.parametrize("header", ["Elevation (m)", "elevation", "高程(m)"])
def test_a_bare_elevation_is_not_believed_to_be_the_axis(tmp_path, header):
    (tmp_path / "reaches.csv").write_text(f"id,{header}\nA,850\n", "utf-8")
    data = {"format": 1, "defaults": STEEL, "section_table": [{"path": "reaches.csv"}]}
    with pytest.raises(rockcheck.InputError, match="axis_elevation"):
        rockcheck.check(write_toml(tmp_path / "project.toml", data))


def test_every_new_input_has_a_chinese_header():
    declared = [*vars(waterway._inputs).values(), *waterway.rockcheck_inputs().values()]
    ours = [one for one in load_catalog().inputs.values() if one in declared]
    assert len(ours) >= 19
    for quantity in ours:
        assert any(not header.isascii() for header in quantity.headers), quantity.label
