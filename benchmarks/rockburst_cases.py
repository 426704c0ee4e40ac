"""The `overstress` ruleset on real rockbursts. Run: python -m benchmarks.rockburst_cases FILE.csv

The 246 records are the supplement to Zhou, Li & Mitri (2016), as a table in
github.com/lamauamal/RockBurst: static/data/supplemental_data_cp.1943-5487.0000553_zhou.csv.
It has no licence, so none of it is kept here. Its columns include the hoop stress σθ and the
strength σc in MPa, the grade MR from 0 (no burst) to 3 (strong), and the depth H in m.
"""

import csv
import sys
from collections import Counter
from pathlib import Path

import rockcheck

_GRADES = ("None", "Slight", "Moderate", "Strong")
_OUTCOMES = ("Fail", "Warn", "Pass", "Not judged")
_UNIT_WEIGHT = 27  # kN/m³, assumed


def _outcome(section: rockcheck.Section) -> str:
    status = {check.rule: check.status for check in section.checks}
    if status["overstress/rockburst"] == "fail":
        return "Fail"
    if status["overstress/rockburst"] != "pass":
        return "Not judged"
    return "Warn" if status["overstress/moderate-rockburst"] == "warn" else "Pass"


def _score(title: str, records: list[dict[str, str]], inputs) -> None:
    sections = [
        {"id": str(number), "span": 8, "intact_strength": float(one["σc"]), **inputs(one)}
        for number, one in enumerate(records)
    ]
    audit = rockcheck.check({"format": 1, "section": sections}, rulesets=["overstress"])
    pairs = zip(records, audit.sections, strict=True)
    counts = Counter((int(one["MR"]), _outcome(section)) for one, section in pairs)
    for grade, name in enumerate(_GRADES):
        row = [counts[grade, outcome] for outcome in _OUTCOMES]
        print("|", " | ".join(map(str, ["" if grade else title, name, sum(row), *row])), "|")


def main(path: str) -> int:
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        records = list(csv.DictReader(file))
    print(f"| Stress from | Burst | Records | {' | '.join(_OUTCOMES)} |\n|---|---|{'--:|' * 5}")
    _score("The record", records, lambda one: {"max_hoop_stress": float(one["σθ"])})
    with_depth = [one for one in records if one["H"].strip()]
    for ratio in (1, 2.5):
        site = {"unit_weight": _UNIT_WEIGHT, "horizontal_stress_ratio": ratio}
        _score(
            f"Depth, K0 = {ratio}",
            with_depth,
            lambda one, site=site: {"depth": float(one["H"]), **site},
        )
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) == 2 else __doc__)
