"""The Latin hypercube: for each uncertain input, one fraction from each of N equal strata."""

import numpy as np
from scipy import stats

from rockcheck._base.language import Message, label
from rockcheck._base.problems import Place, Problems
from rockcheck._base.wording import listed
from rockcheck._declare.columns import Column
from rockcheck._read.project import Project
from rockcheck._resolve.layers import Layered


def hypercube(project: Project, rows: Layered, samples: int, seed: int) -> dict[str, Column]:
    """Each input is seeded by its name, so that adding one leaves the others' samples alone."""
    correlated, mixing = _mixing(project, rows)
    fractions = {}
    for name in rows.scatter_codes:
        generator = np.random.default_rng([seed, *name.encode()])
        fractions[name] = stats.qmc.LatinHypercube(1, rng=generator).random(samples)[:, 0]
    scores = [stats.norm.ppf(fractions[name]) for name in correlated]
    # Reordering, in place of mixing, keeps every stratum filled exactly once.
    for name, weights in zip(correlated, mixing, strict=True):
        mixed = sum(weight * score for weight, score in zip(weights, scores, strict=True))
        fractions[name][np.argsort(mixed, kind="stable")] = np.sort(fractions[name])
    return fractions


def _mixing(project: Project, rows: Layered) -> tuple[list[str], Column]:
    """The correlated inputs, and the Cholesky factor of their correlation matrix."""
    problems = Problems()
    names = sorted({name for one in project.correlations for name in one.inputs})
    matrix = np.eye(len(names))
    for number, one in enumerate(project.correlations, start=1):
        place = Place(problems, project.file, label("correlation number {number}", number=number))
        first, second = one.inputs
        if certain := [name for name in one.inputs if name not in rows.scatter_codes]:
            message = Message(
                "risk.correlation-of-certain",
                "No section has an uncertain {names}. Give it a distribution, as "
                "in {{ mean = 30, sd = 3 }}, or remove the correlation.",
                names=certain[0]
                if len(certain) == 1
                else label("{first} or {second}", first=first, second=second),
            )
            place.refuse(message)
        elif not np.logical_and(rows.scatter_codes[first], rows.scatter_codes[second]).any():
            message = Message(
                "risk.correlation-apart",
                "{first} and {second} are never both uncertain in one section. "
                "Give both a distribution, or remove the correlation.",
                first=first,
                second=second,
            )
            place.refuse(message)
        pair = [names.index(first), names.index(second)]
        matrix[pair, pair[::-1]] = one.coefficient
    if names and np.linalg.eigvalsh(matrix)[0] < 1e-12:
        message = Message(
            "risk.correlations-contradict",
            "The correlations of {names} contradict each other: their matrix is not "
            "positive definite. A pair that is not listed counts as 0: add it, or weaken these.",
            names=listed(names, 8),
        )
        Place(problems, project.file, "correlation").refuse(message)
    problems.raise_any()
    return names, np.linalg.cholesky(matrix).astype(float)
