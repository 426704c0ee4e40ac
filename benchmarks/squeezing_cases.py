"""The `squeezing` ruleset on real tunnels. Run: python -m benchmarks.squeezing_cases FILE.csv

The 117 cases were compiled by zexxr, at github.com/zexxr/tunnel-squeezing-classification (MIT).
The file's columns are a number, the diameter and the cover in m, Q, the stiffness of the support,
and the measured strain in %.
"""

import csv
import sys
from collections import Counter
from pathlib import Path

import rockcheck

_SQUEEZES_FROM = 1.0  # % of strain


def main(path: str) -> int:
    with Path(path).open(encoding="utf-8-sig", errors="replace", newline="") as file:
        cases = [[float(cell) for cell in row[1:6]] for row in list(csv.reader(file))[1:] if row]
    sections = [
        {"id": str(number), "span": span, "overburden": cover, "q_value": quality}
        for number, (span, cover, quality, *_) in enumerate(cases, start=1)
    ]
    audit = rockcheck.check({"format": 1, "section": sections}, rulesets=["squeezing"])
    counts = Counter(
        (strain >= _SQUEEZES_FROM, section.checks[0].status)
        for (*_, strain), section in zip(cases, audit.sections, strict=True)
    )
    print("| Measured strain | Cases | Warned | Passed |\n|---|--:|--:|--:|")
    for squeezed, name in ((True, "1 % or more"), (False, "Under 1 %")):
        total = sum(count for (kind, _), count in counts.items() if kind == squeezed)
        print(f"| {name} | {total} | {counts[squeezed, 'warn']} | {counts[squeezed, 'pass']} |")
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) == 2 else __doc__)
