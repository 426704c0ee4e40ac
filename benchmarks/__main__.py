"""Every speed target, as a ratio measured within this run. Run: python -m benchmarks"""

import math
import sys
from itertools import chain

from benchmarks import basis, commands, reports, review, workbooks


def main() -> int:
    print("| Work | Baseline | Ours | Ratio | Target | Met |\n|---|--:|--:|--:|---|---|")
    met = []
    # Commands go first: a child's peak memory would otherwise include this process's arrays.
    whole = chain(
        commands.compare(),
        workbooks.compare(),
        reports.compare(),
        review.compare(),
        basis.compare(),
    )
    for work, baseline, ours, most, megabytes in whole:
        ratio = ours.seconds / baseline.seconds
        memory = f", {megabytes:,.0f} MB" if math.isfinite(megabytes) else ""
        met.append(ratio <= most and ours.megabytes <= megabytes)
        costs = (f"{cost.seconds:.2f} s, {cost.megabytes:,.0f} MB" for cost in (baseline, ours))
        _row(work, *costs, f"{ratio:.2f}× the time", f"at most {most:g}×{memory}", met=met[-1])

    from benchmarks import models

    for model, size, ranges in models.WORK:
        baseline_seconds, seconds = models.compare(model, size, ranges)
        speed, least = baseline_seconds / seconds, 15 if size == models.CLOSED_FORM else 20
        met.append(speed >= least)
        times = f"{baseline_seconds:.2f} s", f"{seconds:.3f} s"
        work = f"`{model.name}`, {size:,} sections"
        _row(work, *times, f"{speed:.0f}× faster", f"at least {least}×", met=met[-1])
    return 0 if all(met) else 1


def _row(*cells: str, met: bool) -> None:
    print("|", " | ".join(cells), "|", "yes" if met else "NO", "|", flush=True)


sys.exit(main())
