"""Where a model's answer may not pass a section, what it only assumes, and what it must feel.

The numbers stand, in the report and in a model called from Python.
"""

from rockcheck import Assumption, Caveat, Grading, Load, Quantity, hookimpl
from rockcheck_plugins._quantities import actions
from rockcheck_plugins.validity._assumptions import ASSUMPTIONS
from rockcheck_plugins.validity._gradings import GRADINGS
from rockcheck_plugins.validity._left_out import LEFT_OUT
from rockcheck_plugins.validity._loads import LOADS
from rockcheck_plugins.validity._opening import OF_THE_OPENING
from rockcheck_plugins.validity._strength import OF_THE_STRENGTH
from rockcheck_plugins.validity._stress_ratio import OF_THE_STRESS_RATIO
from rockcheck_plugins.validity._support import OF_THE_SUPPORT


@hookimpl
def rockcheck_caveats() -> list[Caveat]:
    return [*OF_THE_OPENING, *OF_THE_STRESS_RATIO, *OF_THE_STRENGTH, *LEFT_OUT]


@hookimpl
def rockcheck_safeguards() -> list[Load | Assumption | Grading]:
    return [*LOADS, *OF_THE_SUPPORT, *ASSUMPTIONS, *GRADINGS]


@hookimpl
def rockcheck_inputs() -> dict[str, Quantity]:
    """Loads that no built-in model takes. A project that states one cannot pass unawares."""
    return {
        "surge_pressure": actions.SURGE_PRESSURE,
    }
