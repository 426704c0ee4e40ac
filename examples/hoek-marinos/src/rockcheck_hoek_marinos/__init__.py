from importlib.resources import files

import numpy as np

from rockcheck import Criterion, Measure, hookimpl
from rockcheck_hoek_marinos.model import hoek_marinos


def strain_step(wall_strain, max_strain_step):
    """Sections arrive in order of chainage. The first has none before it."""
    step = np.abs(np.diff(wall_strain, prepend=wall_strain[0]))
    return Measure(step, max=max_strain_step, applies=np.arange(step.size) > 0)


@hookimpl
def rockcheck_models():
    return [hoek_marinos]


@hookimpl
def rockcheck_rulesets():
    return [files(__name__) / "squeezing.toml"]


@hookimpl
def rockcheck_criteria():
    return [
        Criterion(
            ruleset="weak-rock",
            id="strain-step",
            title="Strain changes gradually from the section before",
            source="An assumed limit, for illustration",
            check=strain_step,
            unit="%",
            severity="warn",
            confirmed=False,
            advice="Add a transition between the two sections.",
        )
    ]
