"""What `verify` must know of a release once the next is out, and keeping it.

Before the first change after a release, run `python -m tests.compatibility.releases` and raise
RELEASE in rockcheck/_audit/record.py. surface.txt pins each release, so that none is forgotten.
What a later release writes otherwise goes in rockcheck/_review/amendments.py.
"""

import ast
import hashlib
import json
from pathlib import Path

import rockcheck
import rockcheck_plugins
import rockcheck_rulesets
from rockcheck._audit.record import RELEASE
from rockcheck._base.problems import Place, Problems
from rockcheck._declare.signature import parameter_names
from rockcheck._plugins.catalog import load_catalog
from rockcheck._read.conditions import compile_conditions
from tests.support import project

OUTLINES = Path(rockcheck.__file__).parent / "_review" / "outlines"
EDITIONS = Path(rockcheck_rulesets.__file__).parent / "released"
_WITH_EVERY_PART = project(
    defaults={"cases": ["EN1997-M2"]},
    parameters={"bolting": {"anchorage": 0.6}},
    exclusion=[{"rule": "bolting/barton-length", "reason": "r"}],
    waiver=[{"rule": "bolting/bolt-length", "sections": "A1", "reason": "r", "approved_by": "a"}],
)


def pins():
    """A line for each edition and release, kept or current. Each must be there for ever."""
    kept = {path.name: path.read_bytes() for path in EDITIONS.glob("*.toml")}
    yield from (f"edition {name}" for name in kept | current_editions())
    outlines = {int(path.stem): json.loads(path.read_bytes()) for path in OUTLINES.glob("*.json")}
    for number, outline in [*outlines.items(), (RELEASE, current_outline())]:
        yield f"release {number} {_digest(json.dumps(outline).encode())}"


def current_editions():
    built_in = [plugin for plugin in load_catalog().plugins if plugin.built_in]
    files = [f for one in built_in for f in (*one.offered("rulesets"), *one.offered("bases"))]
    return {f"{Path(f.name).stem}.{_digest(f.content)}.toml": f.content for f in files}


def current_outline():
    """The fields of rockcheck._review.releases.Release, for the code as it stands."""
    catalog = load_catalog()
    models = [(name, one) for name, e in catalog.models.items() for one in e.variants.values()]
    root = Place(Problems(), "")
    outline = {
        "keys": _keys(json.loads(rockcheck.check(_WITH_EVERY_PART).render("json"))),
        "inputs": catalog.inputs,
        "derivations": [
            f"{one.target} from {name}"
            for one, _ in catalog.derivations
            for name in parameter_names(one.compute)
        ],
        "results": [f"{name}.{key}" for name, e in catalog.models.items() for key in e.results],
        "conditions": [r.id for _, one in models for r in compile_conditions(one, catalog, root)],
        "codes": [code for code in message_codes() if code != "model.notice"],
        "notices": [
            f"{name}: {notice.message}"
            for name, one in models
            for notice in (*one.invalid, *one.cautions)
        ],
    }
    return {key: sorted(set(names)) for key, names in outline.items()}


def message_codes():
    for package in (rockcheck, rockcheck_plugins):
        for path in Path(package.__file__).parent.rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_bytes())):
                is_message = (
                    isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Message"
                )
                if is_message and node.args and isinstance(node.args[0], ast.Constant):
                    yield node.args[0].value


def _keys(report):
    parts = {"report": [report], "project": [report["project"]]}
    parts |= {key: report[key].values() for key in ("rules", "models", "cases")}
    parts |= {key: report[key] for key in ("overrides", "waivers", "exclusions", "sections")}
    parts["checks"] = report["sections"][0]["checks"]
    return [f"{part}.{key}" for part, items in parts.items() for item in items for key in item]


def _digest(content):
    return hashlib.sha256(content).hexdigest()[:12]


if __name__ == "__main__":
    with (OUTLINES / f"{RELEASE}.json").open("x", encoding="utf-8", newline="\n") as file:
        print(json.dumps(current_outline(), indent=1), file=file)
    for name, content in current_editions().items():
        (EDITIONS / name).write_bytes(content)
