"""Each screen of the workbench at 10,000 sections, in CPU time against one check of them.

Run: python -m benchmarks.workbench
"""

import csv
import itertools
import shutil
import tempfile
import time
from pathlib import Path

import rockcheck
from rockcheck_plugins.workbench._app import create_app
from rockcheck_plugins.workbench._bench import Bench

SECTIONS = 10_000
EXAMPLE = Path(__file__).parent.parent / "projects" / "long-tunnel"
SCREENS = {
    "The audit": "/",
    "Set-up": "/setup",
    "The list of sections": "/sections",
    "A search": "/sections?find=fault",
    "A sheet": "/section?id=5000",
    "A trial for a class": "/try?support=S3&value.bolt_length=2",
    "Sizing a class": "/try?support=S3&size=bolt_length",
}


def write_project(folder: Path) -> Path:
    """The long tunnel's rows, over and over."""
    with (EXAMPLE / "sections.csv").open(encoding="utf-8") as file:
        _, header, *rows = csv.reader(file)
    with (folder / "sections.csv").open("w", encoding="utf-8", newline="") as file:
        lines = zip(range(SECTIONS), itertools.cycle(rows))
        csv.writer(file).writerows([header, *([n, 2 * n, 2 * n + 2, *row[3:]] for n, row in lines)])
    return Path(shutil.copy(EXAMPLE / "project.toml", folder))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        project = write_project(Path(folder).resolve())
        bench = Bench(project)
        bench.follower.start()
        while bench.follower.now().phase == "checking":
            time.sleep(0.1)
        start = time.process_time()
        rockcheck.check(project)
        baseline = time.process_time() - start
        print(f"One check: {baseline:.2f} s\n\n| Screen | Time | Ratio | Size |\n|---|--:|--:|--:|")
        client = create_app(bench).test_client()
        for title, address in SCREENS.items():
            start = time.process_time()
            screen = client.get(address).text
            seconds = time.process_time() - start
            assert 'id="refus' not in screen, screen
            size = f"{len(screen.encode()) / 1000:.0f} kB"
            print(f"| {title} | {seconds:.2f} s | {seconds / baseline:.1f}× | {size} |")
        bench.follower.stop()


if __name__ == "__main__":
    main()
