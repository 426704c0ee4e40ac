"""How much better than its log a rock mass may have been measured to be."""

import inspect
from collections.abc import Callable
from functools import partial

import numpy as np

from rockcheck import Column, Measurement
from rockcheck_plugins._mechanics.gsi import gsi_of_q, gsi_of_rmr
from rockcheck_plugins.derivations._gsi import FROM_GSI

# Our own choice: one class of RMR. Any more, and the two describe different ground.
_GSI_MARGIN = 20
# Tests are often fitted with a = 0.5, which the formula reaches only in intact rock.
_EXPONENT_MARGIN = 0.01


def _estimates(**known: Column | float) -> dict[str, Column]:
    """All that follows from a GSI. Of two ways to one input, the first that gives a number wins."""
    found: dict[str, Column] = {}
    for derivation in FROM_GSI:
        names = inspect.signature(derivation.compute).parameters
        value = np.asarray(derivation.compute(*({**known, **found}[name] for name in names)))
        first = found.get(derivation.target, value)
        found[derivation.target] = np.where(np.isnan(first), value, first)
    return found


def _bound(name: str) -> Callable[..., Column]:
    def bound(
        gsi: Column,
        rmr: Column,
        q_value: Column,
        jn: Column,
        mi: Column,
        intact_strength: Column,
        intact_modulus: Column,
        in_situ_stress: Column,
        horizontal_stress_ratio: Column,
        disturbance: Column | float = 0.0,
    ) -> Column:
        # The poorest log counts, even an RMR too low to give a GSI. Where Q has its parts, gsi
        # is already from Q′, which leaves out water and stress.
        by_q = np.where(np.isnan(jn), gsi_of_q(q_value), np.nan)
        logged = np.fmin(gsi, np.fmin(gsi_of_rmr(rmr), by_q))
        estimates = partial(
            _estimates,
            mi=mi,
            intact_strength=intact_strength,
            intact_modulus=intact_modulus,
            in_situ_stress=in_situ_stress,
            horizontal_stress_ratio=horizontal_stress_ratio,
            disturbance=disturbance,
        )
        better = estimates(gsi=np.minimum(logged + _GSI_MARGIN, 100))[name]
        if name == "hb_a":
            return better - _EXPONENT_MARGIN
        # The fitted friction angle falls again in the best rock.
        return np.asarray(np.maximum(better, estimates(gsi=logged)[name]))

    return bound


MEASURED = tuple(
    Measurement(
        input=name,
        indices=("gsi", "rmr", "q_value"),
        bound=_bound(name),
        flatters="low" if name == "hb_a" else "high",
    )
    for name in (
        "modulus", "cohesion", "friction_angle", "rock_mass_strength", "hb_mb", "hb_s", "hb_a",
    )
)  # fmt: skip
