"""`size`, `sweep` and `risk`."""

import re
from collections.abc import Callable
from typing import Any

import click

from rockcheck._base.language import Message, label, translated
from rockcheck._cli import options
from rockcheck._cli.study_run import CommandT, run_study, shared_options

_RANGE = (
    ("--vary", "names", "INPUT", label("The input to vary, such as bolt_length.")),
    ("--from", "starts", "VALUE", label('Its first value, in its own unit or with one: "50 mm".')),
    ("--to", "stops", "VALUE", label("Its last value.")),
    ("--step", "steps", "VALUE", label("The distance between two values.")),
)
_DEFAULT_CHANGE = 10.0
_cases = click.option(
    "--case",
    "cases",
    multiple=True,
    metavar="NAME",
    help=label("Study this design case, not all. May be repeated."),
)


def _range_options(required: bool) -> Callable[[CommandT], CommandT]:
    """Only --vary can be `required`: support classes have no range."""

    def decorate(command: CommandT) -> CommandT:
        for flag, name, metavar, text in reversed(_RANGE):
            keys: dict[str, Any] = {"metavar": metavar, "help": text}
            keys["required"] = required and flag == "--vary"
            command = click.option(flag, name, multiple=True, **keys)(command)
        return command

    return decorate


def _misuse(message: Message) -> click.UsageError:
    return click.UsageError(translated(message))


def _ranges(given: dict[str, Any], most: int) -> list[tuple[str, str, str, str]]:
    """Takes the range options out of `given`."""
    names, starts, stops, steps = (given.pop(name) for _, name, _, _ in _RANGE)
    if not len(names) == len(starts) == len(stops) == len(steps):
        raise _misuse(
            Message("usage.range", "Give one --from, one --to and one --step for each --vary.")
        )
    if most == 1 and len(names) > 1:
        raise _misuse(Message("usage.one-input", "Vary one input."))
    if len(set(names)) < len(names) or len(names) > most:
        raise _misuse(Message("usage.too-many-inputs", "Vary one input, or two different ones."))
    return list(zip(names, starts, stops, steps, strict=True))


@click.command(
    short_help=label("Find the least value of an input that passes."),
    help=label(
        "Find the least value of one input at which each section passes.\n\n"
        "With --vary support and no range, find the first support class that passes. With "
        "--vary bars, faces or stirrups, find the lightest that are sold and pass.\n\n"
        "Exit codes: 0 all are sized, 1 one has no passing value, 3 one could not be judged. "
        "-o writes .html, .csv, .json or .txt."
    ),
)
@_range_options(required=True)
@click.option(
    "--greatest", is_flag=True, help=label("Find the greatest passing value, as for a spacing.")
)
@click.option(
    "--classes",
    multiple=True,
    metavar="S1,S2",
    help=label("The support classes to try, lightest first (default: all, as they are written)."),
)
@shared_options
@options.strict
def size(greatest: bool, classes: tuple[str, ...], **given: Any) -> int:
    from rockcheck._studies.size.question import ask_size

    stated = [given[key] for _, key, _, _ in _RANGE]
    if given["names"] == ("support",) or not any(stated[1:]):
        names, *ranges = (given.pop(key) for _, key, _, _ in _RANGE)
        name, ends = ",".join(names), [one for part in ranges for one in part]
    else:
        [(name, *ends)] = _ranges(given, 1)
    named = [one.strip() for text in classes for one in re.split("[,，、]", text) if one.strip()]
    return run_study(lambda study: ask_size(study, name, ends, greatest, named), **given)


@click.command(
    short_help=label("Show results against an input, or rank the inputs."),
    help=label(
        "Show results and utilisation against one input, or rank the inputs.\n\n"
        "Give --vary, --from, --to and --step twice for every pair of values of two inputs. "
        "Exit codes: 0 every value was judged, whether it passes or not; 3 one was not. -o "
        "writes .html, .csv, .json or .txt."
    ),
)
@_range_options(required=False)
@click.option(
    "--rank", is_flag=True, help=label("Rank all inputs by their effect: a tornado plot.")
)
@click.option(
    "--rule", metavar="ID", help=label("The check to rank on (default: the most utilised).")
)
@click.option(
    "--change",
    type=float,
    metavar="PERCENT",
    help=label("How far --rank moves each input (default: 10)."),
)
@_cases
@shared_options
def sweep(rank: bool, rule: str | None, change: float | None, **given: Any) -> int:
    from rockcheck._studies import questions

    ranges = _ranges(given, 2)
    if rank == bool(ranges):
        raise _misuse(
            Message(
                "usage.vary-or-rank", "Give either --vary with --from, --to and --step, or --rank."
            )
        )
    if not rank and (rule or change is not None):
        raise _misuse(
            Message("usage.needs-rank", "--rule and --change go with --rank. Remove them.")
        )
    if rank:
        percent = _DEFAULT_CHANGE if change is None else change
        return run_study(lambda study: questions.rank(study, percent, rule), **given)
    return run_study(lambda study: questions.sweep(study, ranges), **given)


@click.command(
    short_help=label("Estimate the probability of failure."),
    help=label(
        "Estimate each section's probability of failure from its uncertain inputs.\n\n"
        "Exit codes: 0 the target is met, or there is none; 1 it is missed; 3 samples could "
        "not be judged, or are too few to show it. -o writes .html, .csv, .json or .txt."
    ),
)
@click.option(
    "--samples", type=int, default=10_000, metavar="N", help=label("How many (default: 10000).")
)
@click.option(
    "--seed", type=int, default=0, metavar="S", help=label("Fixes the samples (default: 0).")
)
@click.option(
    "--target-probability",
    type=float,
    metavar="P",
    help=label("The greatest acceptable probability of failure of a section, such as 0.001."),
)
@click.option(
    "--target-beta",
    type=float,
    metavar="BETA",
    help=label("The same as the least reliability index, such as 3.8."),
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
    from rockcheck._studies import questions

    asked = questions.Sampling(samples, seed, target_probability, target_beta)
    return run_study(lambda study: questions.risk(study, asked), **given)
