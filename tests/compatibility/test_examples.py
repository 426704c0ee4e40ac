"""The example projects and their reports, as each release wrote them. Never edit them."""

from pathlib import Path

import pytest

from tests.support import run

HERE = Path(__file__).parent
REPORTS = [
    path.relative_to(HERE).with_suffix("").as_posix()
    for path in sorted(HERE.glob("*-examples/*/*.json"))
]
# Each report whose pass this release withdraws, with words from every reason that verify gives.
WITHDRAWN: dict[str, list[str]] = {}


@pytest.mark.parametrize("name", REPORTS)
def test_an_issued_report_is_genuine_and_stands_unless_listed(name):
    code, out, _ = run("verify", HERE / f"{name}.json", HERE / f"{name}.toml")
    assert (code, out.split()[0]) == ((1, "WITHDRAWN") if name in WITHDRAWN else (0, "VERIFIED")), (
        out
    )
    reasons = " ".join(out.partition("\nNotes\n")[0].split())
    assert [words for words in WITHDRAWN.get(name, ()) if words not in reasons] == []
