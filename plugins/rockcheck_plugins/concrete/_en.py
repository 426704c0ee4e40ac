"""`en1992_concrete`: every node of a lining, for strength and cracks by EN 1992-1-1."""

import numpy as np

from rockcheck import Caveat, Column, Flags, Message, Model, Notice, Texts
from rockcheck_plugins._mechanics.catalogues import EN_CONCRETE, JTG_REBAR, is_in, look_up
from rockcheck_plugins.concrete import _en_formulas as code
from rockcheck_plugins.concrete._bars import BAR_NOTICES
from rockcheck_plugins.concrete._en_fields import En1992ConcreteInputs, En1992ConcreteResults
from rockcheck_plugins.concrete._en_solve import solve
from rockcheck_plugins.concrete._en_steps import STEPS
from rockcheck_plugins.concrete._listed_caveats import NO_FORCES


def _foreign(
    lining_concrete: Texts,
    rebar_grade: Texts,
    rebar_diameter: Column,
    stirrup_grade: Texts,
    stirrup_diameter: Column,
) -> Flags:
    foreign_links = (stirrup_diameter > 0) & is_in(JTG_REBAR, stirrup_grade)
    foreign_steel = (rebar_diameter > 0) & (is_in(JTG_REBAR, rebar_grade) | foreign_links)
    return ~is_in(EN_CONCRETE, lining_concrete) | foreign_steel


en1992_concrete = Model(
    name="en1992_concrete",
    title="Section checks of the lining, by Eurocode 2",
    description="Every node of the lining is checked for moment and thrust together, and for "
    "shear, under factored forces. Crack width is checked under unfactored forces.",
    source="EN 1992-1-1, 6.1, 6.2, 7.3.4, 9.2.1.1 and 12.6",
    confirmed=False,
    inputs=En1992ConcreteInputs,
    results=En1992ConcreteResults,
    solve=solve,
    steps=STEPS,
    invalid=(
        Notice(
            Message(
                "concrete.not-european",
                "This code needs European classes, such as C30/37 and B500. For Chinese grades, "
                "such as C30 and HRB400, use jtg_concrete.",
            ),
            _foreign,
        ),
        Notice(
            Message(
                "concrete.no-en-strength",
                "These strain limits need a lining_cylinder_strength of at most {most:g} MPa.",
                most=code.STRONGEST,
            ),
            lambda lining_concrete, lining_cylinder_strength: (
                is_in(EN_CONCRETE, lining_concrete) & ~(lining_cylinder_strength <= code.STRONGEST)
            ),
        ),
        *BAR_NOTICES,
        Notice(
            NO_FORCES,
            lambda utilisation_thrust, lining_cylinder_strength: (
                np.isnan(utilisation_thrust) & (lining_cylinder_strength > 0)
            ),
        ),
    ),
    cautions=(
        Notice(
            Message(
                "concrete.above-its-class",
                "lining_cylinder_strength is above that of lining_concrete. Leave it out, unless "
                "tests support it.",
            ),
            lambda lining_concrete, lining_cylinder_strength: (
                lining_cylinder_strength > look_up(EN_CONCRETE, lining_concrete, "fck")
            ),
        ),
    ),
)

TOO_LITTLE_STEEL = Caveat(
    "qualification",
    Message(
        "concrete.judged-as-plain",
        "The bars are less than the least steel of EN 1992-1-1, 9.2.1.1, so the lining is judged "
        "as plain concrete.",
    ),
    lambda rebar_diameter, counts_as_reinforced, section_utilisation: (
        (rebar_diameter > 0) & ~counts_as_reinforced & (section_utilisation >= 0)
    ),
    on="en1992_concrete",
)

LINKS_LEFT_OUT = Caveat(
    "qualification",
    Message(
        "concrete.links-left-out",
        "The links do not count in shear. EN 1992-1-1, 9.2.2 and 9.3.2 ask for a stirrup_spacing "
        "of at most 0.75 d, a stirrup_pitch of at most 1.5 d, and a ratio of 0.08 √fck/fyk.",
    ),
    lambda stirrup_diameter, stirrup_strength, counts_as_reinforced: (
        (stirrup_diameter > 0) & np.isnan(stirrup_strength) & counts_as_reinforced
    ),
    on="en1992_concrete",
)
