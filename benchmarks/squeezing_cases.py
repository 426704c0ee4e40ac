"""Singh's line and predicted strains on real tunnels.

Run: python -m benchmarks.squeezing_cases FILE.csv

The 117 cases were compiled by zexxr, at github.com/zexxr/tunnel-squeezing-classification (MIT).
The columns of its tunnel.csv are a number, the diameter and the cover in m, Q, the stiffness of
the support in MPa, and the measured strain in %.
"""

import csv
import statistics
import sys
from collections import Counter
from pathlib import Path

import rockcheck

_SQUEEZES_FROM = 1.0  # % of strain
_SEVERE = 2.5
_BANDS = (("Under 0.03", 0, 0.03), ("0.03 to 0.3", 0.03, 0.3), ("Over 0.3", 0.3, 1e9))
# The table gives none of these, so all are assumed. The support has the recorded stiffness.
_ASSUMED = {
    "models": ["convergence"],
    "ground_model": "hoek_brown",
    "intact_strength": 25,
    "mi": 10,
    "poisson": 0.3,
    "unit_weight": 27,
    "install_distance": 2,
    "custom_support_strain": 5,
}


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
    _strains(cases, sections)
    return 0


def _strains(cases: list[list[float]], sections: list[dict]) -> None:
    share = _ASSUMED["custom_support_strain"] / 100
    supported = [
        section | {"custom_support_capacity": max(case[3], 0.01) * share}
        for case, section in zip(cases, sections, strict=True)
    ]
    data = {"format": 1, "defaults": _ASSUMED, "section": supported}
    audit = rockcheck.check(data, rulesets=["squeezing", "ground"])
    found = [
        (quality, measured, section.results["convergence"]["wall_strain"], section.verdict)
        for (_, _, quality, _, measured), section in zip(cases, audit.sections, strict=True)
    ]
    print("\n| Q | Cases | Predicted over measured, median | Middle half | Predicted too low |")
    print("|---|--:|--:|--:|--:|")
    for name, low, high in _BANDS:
        ratios = [ours / real for q, real, ours, _ in found if low < q <= high and real > 0]
        first, median, third = statistics.quantiles(ratios, n=4)
        spread, too_low = f"{first:.2g} to {third:.3g}", sum(ratio < 1 for ratio in ratios)
        print(f"| {name} | {len(ratios)} | {median:.2g} | {spread} | {too_low} |")
    severe = [(ours, verdict) for _, real, ours, verdict in found if real > _SEVERE]
    missed = sum(ours <= _SEVERE for ours, _ in severe)
    passed = sum(verdict == "pass" for _, verdict in severe)
    print(f"\n{sum(one[3] == 'pass' for one in found)} of all {len(found)} pass.")
    print(
        f"\nOf {len(severe)} over {_SEVERE} %, {missed} are predicted under it, and {passed} pass."
    )


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) == 2 else __doc__)
