"""The rock resistance coefficient: the stiffness with which rock resists a lining's push."""

from typing import Any

from rockcheck import Column, Flags, Message, Model, Notice, hookimpl
from rockcheck_plugins._mechanics.notices import OPENING_CAUTIONS
from rockcheck_plugins.rrc._fields import RrcInputs, RrcResults
from rockcheck_plugins.rrc._solve import profile, solve
from rockcheck_plugins.rrc._steps import STEPS

__all__ = ["RrcInputs", "RrcResults", "rrc"]


def _published_too_stiff(rrc_as_published: Column, rrc_elastic: Column) -> Flags:
    return rrc_as_published > rrc_elastic


rrc = Model(
    name="rrc",
    title="Rock resistance coefficient, Mohr-Coulomb",
    description="The resistance coefficient is the outward push of the lining over the "
    "displacement of the wall, in Mohr-Coulomb rock that may yield under that push.",
    source="The RRC paper on the Xiamen Xiang'an undersea tunnel; as corrected",
    inputs=RrcInputs,
    results=RrcResults,
    solve=solve,
    profile=profile,
    steps=STEPS,
    cautions=(
        *OPENING_CAUTIONS,
        Notice(
            Message(
                "rrc.published-too-stiff",
                "rrc_as_published (the paper's Eq. 32) exceeds rrc_elastic, the stiffness of rock "
                "that has not yielded: design the lining with rrc instead",
            ),
            _published_too_stiff,
        ),
    ),
)


@hookimpl
def rockcheck_models() -> list[Model[Any, Any]]:
    return [rrc]
