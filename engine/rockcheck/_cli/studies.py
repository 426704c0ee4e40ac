"""`size`, `sweep` and `risk`."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import click

from rockcheck import _limits
from rockcheck._cli import options
from rockcheck._cli.study_run import CommandT, run_study, shared_options

if TYPE_CHECKING:
    from rockcheck._studies.report.page import Report
    from rockcheck._studies.study import Study

_RANGE = (
    ("--vary", "names", "INPUT", "The input to vary, such as bolt_length."),
    ("--from", "starts", "VALUE", 'Its first value, in its own unit or with one: "50 mm".'),
    ("--to", "stops", "VALUE", "Its last value."),
    ("--step", "steps", "VALUE", "The distance between two values."),
)
_DEFAULT_CHANGE = 10.0
_cases = click.option(
    "--case",
    "cases",
    multiple=True,
    metavar="NAME",
    help="Study this design case, not all. May be repeated.",
)


class _Between(click.ParamType):  # type: ignore[type-arg, unused-ignore]
    """A number inside an open range. Unlike click's own, it refuses NaN."""

    name = "number"

    def __init__(self, low: float, high: float) -> None:
        self._low, self._high = low, high

    def convert(self, value: Any, param: Any, ctx: Any) -> float:
        number: float = click.FLOAT.convert(value, param, ctx)
        if not self._low < number < self._high:
            self.fail(f"Write a number above {self._low:g} and below {self._high:g}.", param, ctx)
        return number


def _range_options(required: bool) -> Callable[[CommandT], CommandT]:
    def decorate(command: CommandT) -> CommandT:
        for flag, name, metavar, text in reversed(_RANGE):
            keys: dict[str, Any] = {"metavar": metavar, "help": text, "required": required}
            command = click.option(flag, name, multiple=True, **keys)(command)
        return command

    return decorate


def _ranges(given: dict[str, Any], most: int) -> list[tuple[str, str, str, str]]:
    """Takes the range options out of `given`."""
    names, starts, stops, steps = (given.pop(name) for _, name, _, _ in _RANGE)
    if not len(names) == len(starts) == len(stops) == len(steps):
        raise click.UsageError("Give one --from, one --to and one --step for each --vary.")
    if len(set(names)) < len(names) or len(names) > most:
        allowed = "one input" if most == 1 else "one input, or two different ones"
        raise click.UsageError(f"Vary {allowed}.")
    return list(zip(names, starts, stops, steps, strict=True))


@click.command(short_help="Find the least value of an input that passes.")
@_range_options(required=True)
@click.option("--greatest", is_flag=True, help="Find the greatest passing value, as for a spacing.")
@shared_options
@options.strict
def size(greatest: bool, **given: Any) -> int:
    """Find the least value of one input at which each section passes.

    Exit codes: 0 all are sized, 1 one has no passing value, 3 one could not be judged.
    -o writes .html, .csv, .json or .txt.
    """
    [stated] = _ranges(given, 1)

    def perform(study: "Study") -> "Report":
        from rockcheck._studies.axis import read_axis
        from rockcheck._studies.report.size import size_report
        from rockcheck._studies.size import search

        return size_report(search.size(study, read_axis(study.project, *stated), greatest))

    return run_study(perform, **given)


@click.command(short_help="Show results against an input, or rank the inputs.")
@_range_options(required=False)
@click.option("--rank", is_flag=True, help="Rank all inputs by their effect: a tornado plot.")
@click.option("--rule", metavar="ID", help="The check to rank on (default: the most utilised).")
@click.option(
    "--change",
    type=_Between(0, 100),
    metavar="PERCENT",
    help=f"How far --rank moves each input (default: {_DEFAULT_CHANGE:g}).",
)
@_cases
@shared_options
def sweep(rank: bool, rule: str | None, change: float | None, **given: Any) -> int:
    """Show results and utilisation against one input, or rank the inputs.

    Give --vary, --from, --to and --step twice for every pair of values of two inputs.
    Exit codes: 0 every value was judged, whether it passes or not; 3 one was not.
    -o writes .html, .csv, .json or .txt.
    """
    ranges = _ranges(given, 2)
    if rank == bool(ranges):
        raise click.UsageError("Give either --vary with --from, --to and --step, or --rank.")
    if not rank and (rule or change):
        raise click.UsageError("--rule and --change go with --rank. Remove them.")

    def swept(study: "Study") -> "Report":
        from rockcheck._studies.axis import read_axis
        from rockcheck._studies.report.sweep import sweep_report
        from rockcheck._studies.sweep import sweep

        return sweep_report(sweep(study, [read_axis(study.project, *one) for one in ranges]))

    def ranked(study: "Study") -> "Report":
        from rockcheck._studies.rank import rank
        from rockcheck._studies.report.rank import rank_report

        return rank_report(rank(study, (change or _DEFAULT_CHANGE) / 100, rule))

    return run_study(ranked if rank else swept, **given)


@click.command(short_help="Estimate the probability of failure.")
@click.option("--samples", type=int, default=10_000, metavar="N", help="How many (default: 10000).")
@click.option("--seed", type=int, default=0, metavar="S", help="Fixes the samples (default: 0).")
@click.option(
    "--target-probability",
    type=_Between(1e-15, 1),
    metavar="P",
    help="The greatest acceptable probability of failure of a section, such as 0.001.",
)
@click.option(
    "--target-beta",
    type=_Between(0, 7.5),
    metavar="BETA",
    help="The same as the least reliability index, such as 3.8.",
)
@_cases
@shared_options
def risk(
    samples: int,
    seed: int,
    target_probability: float | None,
    target_beta: float | None,
    **given: Any,
) -> int:
    """Estimate each section's probability of failure from its uncertain inputs.

    Exit codes: 0 the target is met, or there is none; 1 it is missed; 3 samples could not be
    judged, or are too few to show it. -o writes .html, .csv, .json or .txt.
    """
    if not 1 <= samples <= _limits.SAMPLES:
        raise click.UsageError(f"--samples must be from 1 to {_limits.SAMPLES:,} (the limit).")
    if not 0 <= seed < 2**63:
        raise click.UsageError("--seed must be a whole number from 0, of at most 18 digits.")
    if target_probability and target_beta:
        raise click.UsageError("Give --target-probability or --target-beta, not both.")

    def perform(study: "Study") -> "Report":
        from rockcheck._studies.report.risk import risk_report
        from rockcheck._studies.risk.estimate import probability_of
        from rockcheck._studies.risk.simulation import simulate

        target = probability_of(target_beta) if target_beta else target_probability
        return risk_report(simulate(study, samples, seed, target))

    return run_study(perform, **given)
