"""From counts of samples to a probability, its interval and its reliability index."""

from bisect import bisect_left
from functools import lru_cache

import attrs
from scipy import special

CONFIDENCE = 0.95
_TAIL = (1 - CONFIDENCE) / 2
_MOST_DOUBLINGS = 53


@attrs.frozen(kw_only=True)
class Estimate:
    """Unjudged samples count as failures in `probability` and at the top of `interval`.

    With no failure, `probability` is the top of the interval. In both cases it `is_upper_bound`,
    and `beta` is then a lower bound. With nothing judged, there is no probability.
    """

    failures: int
    unjudged: int
    probability: float | None
    is_upper_bound: bool
    interval: tuple[float, float] | None
    beta: float | None


NO_ESTIMATE = Estimate(
    failures=0, unjudged=0, probability=None, is_upper_bound=False, interval=None, beta=None
)


@lru_cache(maxsize=4096)
def estimate(failures: int, unjudged: int, samples: int) -> Estimate:
    """The interval is Clopper and Pearson's exact one."""
    if unjudged == samples:
        return attrs.evolve(NO_ESTIMATE, unjudged=unjudged)
    low = float(special.betaincinv(failures, samples - failures + 1, _TAIL)) if failures else 0.0
    high = _upper(failures + unjudged, samples)
    probability = (failures + unjudged) / samples if failures else high
    return Estimate(
        failures=failures,
        unjudged=unjudged,
        probability=probability,
        is_upper_bound=not failures or bool(unjudged),
        interval=(low, high),
        beta=beta_of(probability),
    )


def beta_of(probability: float) -> float:
    return 0.0 - float(special.ndtri(probability))


def probability_of(beta: float) -> float:
    return float(special.ndtr(-beta))


@lru_cache(maxsize=4096)
def samples_needed(rate: float, target: float) -> int:
    """The fewest samples whose interval ends at or below `target`, if this share of them fails."""

    def enough(samples: int) -> bool:
        return _upper(rate * samples, samples) <= target

    # From below, as the beta function loses its accuracy at counts far beyond those needed.
    top = next((n for n in (2**power for power in range(_MOST_DOUBLINGS)) if enough(n)), None)
    return bisect_left(range(top), True, top // 2, key=enough) if top else 2**_MOST_DOUBLINGS


def _upper(failures: float, samples: int) -> float:
    if failures >= samples:
        return 1.0
    return float(special.betaincinv(failures + 1, samples - failures, 1 - _TAIL))
