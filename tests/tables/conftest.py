import pytest

import rockcheck
from tests.tables.design import ROCKS, SECTIONS, SUPPORTS
from tests.tables.offices import office_workbook
from tests.tables.support import Tables


@pytest.fixture
def tables(tmp_path):
    return Tables(tmp_path)


@pytest.fixture
def surveyed(tmp_path):
    """Surveys the sheets of `design`, with any that are given added or put in their place."""

    def survey(choices=None, **sheets):
        path = tmp_path / "design.xlsx"
        path.write_bytes(office_workbook({"S": SECTIONS, "R": ROCKS, "C": SUPPORTS} | sheets))
        return rockcheck.survey(path, {"defaults": {"rulesets": ["ground"]}} | (choices or {}))

    return survey
