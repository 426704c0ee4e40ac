"""Putting samples in place of the uncertain inputs of rows."""

import attrs
import numpy as np

from rockcheck._base.language import Message
from rockcheck._base.problems import refusal
from rockcheck._declare.columns import Column
from rockcheck._resolve.layers import Layered
from rockcheck._studies.risk.distributions import Truncated, truncate, values_at
from rockcheck._studies.risk.hypercube import hypercube
from rockcheck._studies.study import Study


@attrs.frozen(eq=False)
class Sampler:
    """`distributions` has, for each uncertain input, the one behind each code of its scatters."""

    samples: int
    fractions: dict[str, Column]
    distributions: dict[str, dict[int, Truncated]]

    def sampled(self, rows: Layered) -> Layered:
        # A section's cases share a sample. Each section starts at its own place in the
        # hypercube, so that a criterion does not see neighbours that are always alike.
        sample = (rows.scenario + rows.section) % self.samples
        for name, fractions in self.fractions.items():
            codes = rows.scatter_codes[name]
            uncertain, values = codes != 0, np.full(rows.size, np.nan)
            used, which = np.unique(codes[uncertain], return_inverse=True)
            distributions = [self.distributions[name][code] for code in used.tolist()]
            values[uncertain] = values_at(fractions[sample[uncertain]], which, distributions)
            rows = rows.with_samples(name, values)
        return rows


def open_sampler(study: Study, samples: int, seed: int) -> Sampler:
    project, rows = study.project, study.rows
    if not rows.scatter_codes:
        message = Message(
            "risk.nothing-uncertain",
            "No input is uncertain, so there is nothing to sample. Give one a distribution, as in "
            'cohesion = {{ mean = 2.9, cov = 0.2, distribution = "lognormal" }}.',
        )
        raise refusal(project.file, "", message)
    distributions = {
        name: {
            code: truncate(scatter, project.inputs[name])
            for code in np.unique(codes[study.needed]).tolist()
            if (scatter := rows.scatters[code])
        }
        for name, codes in rows.scatter_codes.items()
    }
    return Sampler(samples, hypercube(project, rows, samples, seed), distributions)
