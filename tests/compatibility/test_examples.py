"""The example projects and their reports, as format 1 was released. Never edit them."""

from pathlib import Path

import pytest

from tests.support import run

FROZEN = Path(__file__).parent / "format-1-examples"


@pytest.mark.parametrize(
    "report", sorted(FROZEN.glob("*/*.json")), ids=lambda path: f"{path.parent.name}/{path.stem}"
)
def test_an_issued_report_verifies(report):
    code, out, _ = run("verify", report, report.with_suffix(".toml"))
    assert code == 0, out
