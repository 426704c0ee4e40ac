import pytest

import rockcheck


def test_init_does_not_drop_a_section_that_stands_above_the_header(tmp_path):
    path = tmp_path / "log.csv"
    path.write_text(
        "F,900,1000,80,4,0.01\nID,From,To,Overburden (m),Span (m),Q\nA,1000,1200,80,4,20"
    )
    with pytest.raises(rockcheck.InputError, match="This looks like a section"):
        rockcheck.survey(path)
    [table] = rockcheck.survey(path, {"tables": {"": {"header_row": 2}}}).tables
    assert table.rows == 1
