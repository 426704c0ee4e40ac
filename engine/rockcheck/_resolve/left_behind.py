"""Inputs that stay as they are, although an input that could derive them is factored or varied.

Where a model reads such an input, and so never feels the change, the section is incomplete.
Where the change gets to the model by another way, or only a rule misses it, that is a caution.
"""

from collections.abc import Iterator, Mapping

import numpy as np

from rockcheck._base.language import Message
from rockcheck._declare.columns import Flags
from rockcheck._declare.quantity import slots_of
from rockcheck._declare.signature import parameter_names
from rockcheck._resolve.factors import factored_cases
from rockcheck._resolve.notes import Note
from rockcheck._resolve.origins import Layer
from rockcheck._resolve.resolved import Resolved


def inputs_left_behind(resolved: Resolved, reached: Mapping[str, Flags]) -> Iterator[Note]:
    """`reached` has the rows on which each input gets to a model or rule."""
    varied = resolved.rows.varied
    for name in varied:
        moved = varied[name].effective
        for target, rows in _left_behind(resolved, reached, name, moved, by_factor=False):
            if target in varied:
                rows = rows & ~varied[target].effective
            missed = _missed_by_a_model(resolved, name, target, rows)
            problem = Message(
                "study.misses-model",
                "{name} is varied, but a model reads {target}, which is given and does not follow "
                "it. Remove {target} to have it derived, or vary it too.",
                name=name,
                target=target,
            )
            caution = Message(
                "study.misses-input",
                "{name} is varied, but {target} is given, and so does not follow it. "
                "Remove {target} to have it derived.",
                name=name,
                target=target,
            )
            yield from (Note("problem", problem, missed), Note("caution", caution, rows & ~missed))
    for case, in_case in factored_cases(resolved.rows):
        for name in (name for name, factor in case.factors.items() if not factor.with_set):
            for target, rows in _left_behind(resolved, reached, name, in_case, by_factor=True):
                names = {"case": case.name, "name": name, "target": target}
                missed = np.zeros_like(rows)
                if target not in case.factors:
                    missed = _missed_by_a_model(resolved, name, target, rows)
                problem = Message(
                    "factor.misses-model",
                    "The factor of case.{case} on {name} does not reach {target}, which is given, "
                    "and which a model reads instead. Remove {target} to have it derived, or give "
                    "it a factor of its own.",
                    **names,
                )
                caution = _factor_misses_input(names, target in case.factors)
                yield Note("problem", problem, missed)
                yield Note("caution", caution, rows & ~missed)


def _factor_misses_input(names: Mapping[str, str], has_own_factor: bool) -> Message:
    if has_own_factor:
        return Message(
            "factor.misses-input",
            "The factor of case.{case} on {name} does not reach {target}, which has a factor of "
            "its own. To let it, remove that.",
            **names,
        )
    return Message(
        "factor.misses-input",
        "The factor of case.{case} on {name} does not reach {target}, which is given. "
        "To let it, remove that.",
        **names,
    )


def _missed_by_a_model(resolved: Resolved, name: str, target: str, rows: Flags) -> Flags:
    """Where a model depends on `target` and not on `name`, unless the case sets `target`."""
    columns = resolved.columns
    rows = rows & (columns.layers(target) <= Layer.SECTION)
    missed = np.zeros_like(rows)
    for model, part in (pair for pairs in resolved.variants.values() for pair in pairs):
        slots = slots_of(model.inputs)
        read = columns.traced_back(dict.fromkeys(slots, rows & part))
        # An optional input may do no more than bound the model's validity.
        essential = (one for one, slot in slots.items() if not slot.optional or one == name)
        felt = columns.traced_back(dict.fromkeys(essential, rows & part))
        missed |= read.get(target, np.False_) & ~felt.get(name, np.False_)
    return missed


def _left_behind(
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
            ready = rows & reached[target] & columns.ready_but_for_context(derivation)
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
