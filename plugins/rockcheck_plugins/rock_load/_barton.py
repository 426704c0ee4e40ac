"""The load of Barton, Lien & Lunde (1974), as USACE EM 1110-2-2901 gives it."""

import numpy as np

from rockcheck import Column

_THREE_JOINT_SETS = 9.0


def roof_pressure(q_value: Column, jn: Column, jr: Column) -> Column:
    """The permanent support pressure on the roof, in MPa: 0.2 Q^(−1/3)/Jr.

    With fewer than three joint sets (Jn < 9) it is √Jn/3 of that.
    """
    few_sets = np.sqrt(np.minimum(jn, _THREE_JOINT_SETS)) / 3
    return np.asarray(0.2 * few_sets / (np.cbrt(q_value) * jr))
