import pytest

from tests.tables.support import Tables


@pytest.fixture
def tables(tmp_path):
    return Tables(tmp_path)
