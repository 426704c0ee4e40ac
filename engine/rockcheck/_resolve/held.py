"""Inputs that stay as they are, although an input that could derive them is factored or varied."""

from collections.abc import Iterator, Mapping

from rockcheck._declare.columns import Flags
from rockcheck._declare.signature import parameter_names
from rockcheck._notes import Note
from rockcheck._resolve.factors import factored_cases
from rockcheck._resolve.resolved import Resolved


def held_inputs(resolved: Resolved, reached: Mapping[str, Flags]) -> Iterator[Note]:
    """`reached` has the rows on which each input gets to a model or rule."""
    for name, varied in resolved.rows.varied.items():
        for target, rows in _held(resolved, reached, name, varied.effective, by_factor=False):
            if target in resolved.rows.varied:
                rows = rows & ~resolved.rows.varied[target].effective
            message = (
                f"{name} is varied, but {target} is given, and so does not follow it. "
                f"Remove {target} to have it derived."
            )
            yield Note("caution", message, rows)
    for case, in_case in factored_cases(resolved.rows):
        for name in (name for name, factor in case.factors.items() if not factor.with_set):
            for target, rows in _held(resolved, reached, name, in_case, by_factor=True):
                why = "has a factor of its own" if target in case.factors else "is given"
                message = (
                    f"The factor of case.{case.name} on {name} does not reach {target}, which "
                    f"{why}. To let it, remove that."
                )
                yield Note("caution", message, rows)


def _held(
    resolved: Resolved, reached: Mapping[str, Flags], name: str, moved: Flags, by_factor: bool
) -> Iterator[tuple[str, Flags]]:
    columns = resolved.columns
    pending, seen = [(name, moved & columns.present(name))], {name}
    while pending:
        source, rows = pending.pop()
        followers: dict[str, Flags] = {}
        for derivation, _ in resolved.project.catalog.derivations:
            target, needs = derivation.target, parameter_names(derivation.compute)
            if target in seen or target not in reached or source not in needs:
                continue
            ready = rows & reached[target] & columns.ready_for(derivation)
            for origin, part in columns.split_by_origin(target, ready):
                is_cut_off = by_factor and origin.factored and not origin.with_set
                if source in origin.sources and not is_cut_off:
                    followers[target] = part | followers.get(target, False)
                elif source in origin.sources or (
                    origin.kind == "given"
                    and not origin.factored
                    and source not in derivation.context
                ):
                    yield target, part
        pending += followers.items()
        seen |= followers.keys()
