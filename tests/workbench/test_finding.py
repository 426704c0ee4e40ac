"""Finding sections in the list."""

import re

import pytest

from tests.support import write_ruleset
from tests.workbench.support import PROJECT, WITH_TABLE

# T1 fails the bolts' length, but is governed by its strain.
TABLE = """\
id,chainage,support,bolt_length,modulus
T1,DK43+500~DK43+700,heavy,1.2,20
T2,DK43+700~DK44+000,heavy,3,2000
Ⅳ3,ZK43+500~ZK43+650,heavy,3,2000
"""


@pytest.mark.parametrize(
    ("asked", "found"),
    [
        ({"find": "bolt-length"}, {"A1", "T1"}),
        ({"find": "锚杆"}, {"A1", "T1"}),
        ({"find": "DK43+610"}, {"T1"}),
        ({"find": "K43+610"}, {"T1", "Ⅳ3"}),
        ({"find": "ＤＫ４３＋９００"}, {"T2"}),
        ({"find": "iv3"}, {"Ⅳ3"}),
        ({"support": "renamed", "find": "A2"}, {"A2"}),
    ],
)
def test_a_search_finds_all_that_it_should(visit, folder, asked, found):
    (folder / "sections.csv").write_text(TABLE, "utf-8")
    visitor = visit(WITH_TABLE.replace('["bolting"]', '["bolting", "ground"]'))
    visitor.post("language", language="zh")
    rows = re.findall(r'<th scope="row"><a [^>]*>([^<]*)', visitor.get("sections", **asked).text)
    assert set(rows) == found


def test_sections_are_filtered_by_warning(visit, folder):
    write_ruleset(folder, {"value": "bolt_length", "max": 2, "severity": "warn"})
    visitor = visit(PROJECT.replace('"bolting"', '"bolting", "firm.toml"'))
    assert re.findall(r"section\?id=(\w+)", visitor.get("sections", verdict="warn").text) == ["A2"]
