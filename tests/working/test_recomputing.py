"""The examples' sheets, recomputed from their printed text alone, as a checker would."""

import math
import re

import pytest

import rockcheck
from rockcheck import pages
from tests.support import ROOT

UNITS = {
    "m": 1, "mm": 1e-3, "cm": 1e-2, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "kN": 1e3, "MN": 1e6,
    "%": 1e-2, "°": math.pi / 180, "rad": 1,
}  # fmt: skip
FUNCTIONS = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "exp", "sqrt", "pi")},
    **{f"arc{name}": getattr(math, f"a{name}") for name in ("sin", "cos", "tan")},
    "sin2": lambda x: math.sin(x) ** 2,
    "cos2": lambda x: math.cos(x) ** 2,
    "tan2": lambda x: math.tan(x) ** 2,
    "ln": math.log,
    "lg": math.log10,
}
_UNIT = "(?:{})[²³⁴]?(?![A-Za-z_])".format("|".join(sorted(UNITS, key=len, reverse=True)))
MEASURE = re.compile(rf"([\d.]+(?:×10\^−?\d+)?)? ?((?<![A-Za-z_]){_UNIT}(?:[·/]{_UNIT})*)")


def in_si(match):
    factors = re.sub(_UNIT, _factor, match[2])
    return f"({match[1]}*{factors})" if match[1] else f"@({factors})"


def _factor(match):
    name = match[0].rstrip("²³⁴")
    return repr(UNITS[name] ** {"": 1, "²": 2, "³": 3, "⁴": 4}[match[0].removeprefix(name)])


def computed(text):
    text = re.sub(r"\|(.*?)\|", r"abs(\1)", MEASURE.sub(in_si, text))
    text = text.replace("/@", "/").replace("@", "*")
    signs = {"−": "-", "×": "*", "·": "*", "^": "**", "√": "sqrt", "π": "pi", "²": "2"}
    return eval(text.translate(str.maketrans(signs)), dict(FUNCTIONS))


@pytest.mark.parametrize("name", ["highway", "two-tube", "gsi-tunnel"])
def test_the_numbers_put_into_each_step_give_its_result(name):
    sheets = pages.audit_page(rockcheck.check(ROOT / "projects" / name / "project.toml")).sheets
    blocks = (block for sheet in sheets.items[: sheets.needed] for block in sheet.blocks())
    steps = (step for one in blocks if isinstance(one, pages.Equations) for step in one.equations)
    lines = [line for step in steps for line in step.text() if not re.match("as |solves ", line)]
    worked = [line for line in lines if line.count(" = ") == 3 and ";" not in line]
    assert len(worked) > 10 * sheets.needed
    for line in worked:
        numbers, result = line.split(" = ")[2:]
        # A difference of two near numbers, each of five figures, keeps about three.
        assert computed(numbers) == pytest.approx(computed(result), rel=1e-3), line
