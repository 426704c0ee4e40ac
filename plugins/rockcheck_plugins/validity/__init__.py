"""Where a ground model's answer may not pass a section, and what it only assumes.

These are caveats: the numbers stand, in the report and in a model called from Python.
"""

from rockcheck import Caveat, hookimpl
from rockcheck_plugins.validity._opening import OF_THE_OPENING
from rockcheck_plugins.validity._strength import OF_THE_STRENGTH
from rockcheck_plugins.validity._stress_ratio import OF_THE_STRESS_RATIO
from rockcheck_plugins.validity._support import OF_THE_SUPPORT


@hookimpl
def rockcheck_caveats() -> list[Caveat]:
    return [*OF_THE_OPENING, *OF_THE_STRESS_RATIO, *OF_THE_SUPPORT, *OF_THE_STRENGTH]
