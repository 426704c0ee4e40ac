"""A small design basis of a firm, and projects under it. All values are assumed."""

import rockcheck
from tests.support import MUDSTONE, write_toml

GROUND = {"id": "ground", "models": [["seepage", "usc"]], "rulesets": ["ground"]}
BOLTS = {"id": "bolts", "models": ["usc"], "rulesets": ["bolting"], "hazard": "yielding"}
PORTAL = {"id": "portal"}


def write_basis(folder, *requirements, id="firm", heading=(), **tables):
    listed = [{"source": "Our manual", **one} for one in requirements]
    data = {"format": 1, "basis": {"id": id, **dict(heading)}, "requirement": listed, **tables}
    return str(write_toml(folder / f"{id}.toml", data))


def under(basis, *sections, defaults=(), **tables):
    """Plain data. Sections get ids A1, A2, ...; a default of None is left out."""
    merged = {"design_basis": basis, **MUDSTONE, **dict(defaults)}
    return {
        "format": 1,
        "defaults": {key: value for key, value in merged.items() if value is not None},
        "section": [{"id": f"A{n}", **one} for n, one in enumerate(sections or [{}], start=1)],
        **tables,
    }


def elsewhere(requirement, **keys):
    return {"requirement": requirement, "document": "TUN-014 rev B", "by": "The checker", **keys}


def checked(basis, *sections, **keys):
    return rockcheck.check(under(basis, *sections, **keys)).sections


def summary(section, requirement):
    codes = [text.code for text in (*section.problems, *section.cautions)]
    return section.verdict, section.requirements[f"firm/{requirement}"], *codes
