"""Frozen: every later release must run this script as it is, and print script.txt."""

import tempfile
from pathlib import Path

import rockcheck
from rockcheck import pages

HERE = Path(__file__).parent
EXAMPLES = HERE.parent / "release-2-examples"
PLUGINS = [HERE / "plugin.py"]

audit = rockcheck.check(HERE / "project.toml", plugins=PLUGINS, jobs=1)
print(audit.verdict, audit.render("docx").decode(), [path.name for path in audit.files])
for section in audit.sections:
    found = section.results["wedge"]
    print(section.id, section.verdict, *(f"{found[name]:.4g}" for name in sorted(found)))
curves = audit.curves("A")["lining"]
print(f"{curves['node_moment'][0]:.4g} {curves['node_thrust'][-1]:.4g}", curves["node_x"].size)
print(audit.source("B", "vertical_load").key, pages.terms(audit)["block_size"].unit)
print(pages.plain(pages.sheet_page(audit, "A", None).status))

tried = rockcheck.check(audit, trial={"section": {"B": {"lining_thickness": 0.5}}}, reuse=audit)
print(f"{tried.section('B').results['wedge']['bending_stress']:.4g}")

with tempfile.TemporaryDirectory() as folder:
    report = Path(folder) / "report.json"
    audit.write(report)
    print(rockcheck.verify(report, HERE / "project.toml", plugins=PLUGINS).outcome)
    print(len(rockcheck.diff(report, report).changes))

example = EXAMPLES / "worked-example" / "project.toml"
print(rockcheck.size(example, "bolt_length", 1, 9, 0.5).sections[0]["value"])
print([one.kind for one in rockcheck.survey(EXAMPLES / "workbook-zh" / "design-zh.xlsx").tables])
