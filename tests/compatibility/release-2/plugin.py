"""Frozen: every later release must run this plugin as it is. It uses what release 2 added.

`joints`, `wedge` and `docx` are a firm's own names, which a later release may build in too.
"""

from pathlib import Path
from typing import Annotated

import attrs
import numpy as np

import rockcheck as rc
from rockcheck import pages
from rockcheck_plugins.lining import NODE_DISTANCE, NODE_MOMENT
from rockcheck_plugins.vocabulary import LINING_THICKNESS


@attrs.frozen
class Joints:
    spacings: list[Annotated[float, rc.Quantity("m", "Spacing of a set", above=0)]]


JOINTS = rc.Quantity(
    "", "Joint survey", kind="text", table=rc.Table(keys=Joints, ready={"none": Joints([9.0])})
)


@attrs.frozen
class Inputs:
    joints: rc.Texts = JOINTS.field()
    lining_thickness: rc.Column = LINING_THICKNESS.field()
    node_moment: rc.Column = NODE_MOMENT.field()
    node_distance: rc.Column = NODE_DISTANCE.field()
    water_head: rc.Column = rc.Quantity(
        "bar", "Head in the packer test", credible=(0, 900), label="Test head", symbol="h_t"
    ).field(default=0.0)


@attrs.frozen
class Results:
    block_size: rc.Column = rc.Quantity("m", "Block size", symbol="b", shown_in="mm").field()
    peak_moment: rc.Column = rc.Quantity("kN·m/m", "Greatest moment of either sign").field()
    states: rc.Column = rc.Quantity("", "Number of load states").field()
    bending_stress: rc.Column = rc.Quantity("MPa", "Bending stress").field()


def solve(given):
    peak = np.nanmax(np.abs(given.node_moment), axis=1)
    return Results(
        block_size=np.array([min(one.content.spacings) for one in given.joints]),
        peak_moment=peak,
        states=(given.node_distance == 0).sum(axis=1),
        bending_stress=6 * peak / 1000 / given.lining_thickness**2,
    )


wedge = rc.Model(
    name="wedge",
    title="Blocks on the lining",
    source="Assumed",
    inputs=Inputs,
    results=Results,
    solve=solve,
    steps=[
        rc.Step("peak_moment", title="The greatest of the nodes"),
        rc.Step("bending_stress", "6 * peak_moment / lining_thickness ** 2"),
    ],
)


@rc.hookimpl
def rockcheck_models():
    return [wedge]


@rc.hookimpl
def rockcheck_hazards():
    return [rc.Hazard(name="blocks", description="Blocks fall", inputs=("water_head",))]


@rc.hookimpl
def rockcheck_caveats():
    small = rc.Message("firm.small-blocks", "Blocks are under {least:g} m.", least=0.5)
    return [
        rc.Caveat(
            "qualification",
            small,
            lambda block_size, given_water_head: (block_size < 0.5) & ~given_water_head,
            on="wedge",
            detail=lambda block_size: f"Blocks are {block_size:g} m.",
        )
    ]


@rc.hookimpl
def rockcheck_rulesets():
    return [Path(__file__).with_name("plugin.toml")]


@rc.hookimpl
def rockcheck_report_formats():
    def render(audit):
        page = pages.audit_page(audit, "summary")
        tables = [block for block in page.blocks if isinstance(block, pages.Table)]
        return f"{page.status} {len(tables) > 0}"

    return [rc.ReportFormat(name="docx", extension=".docx", render=render)]
