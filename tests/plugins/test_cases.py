"""Published and independently integrated values."""

import pytest

from tests.plugins.cases import ROWS
from tests.plugins.validation_page import PAGE, current_page


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row.case} {row.quantity}".replace("`", ""))
def test_reference_value(row):
    assert row.agrees, row


def test_validation_page_is_current():
    remedy = "run: python -m tests.plugins.validation_page"
    assert PAGE.read_text(encoding="utf-8") == current_page(), remedy
