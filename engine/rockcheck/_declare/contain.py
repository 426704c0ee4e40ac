"""Running a plugin's code so that a fault on one section does not take the others with it."""

import traceback
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from rockcheck._base.language import Message, label
from rockcheck._base.memory import is_short_of_memory
from rockcheck._declare.columns import BrokenContract, Rows

T = TypeVar("T")

# A plugin that calls sys.exit(0) must not end the run with the exit code of a pass.
PLUGIN_FAULTS = (Exception, SystemExit)
# Code that fails everywhere is not worth two calls for each of a million rows.
_MOST_FAILED_CALLS = 20_000
# NumPy raises a plain ValueError or TypeError for these, so only its own words tell them apart.
_SIGNS_OF_SCALAR_CODE = ("truth value of an array", "Python scalars")
_SIGNS_OF_CHANGED_INPUT = ("read-only",)
CHANGED_INPUT = "plugin.changed-input"


def describe(fault: BaseException) -> str:
    """The exception and the last line outside rockcheck and its libraries that led to it."""
    engine = Path(__file__).parent
    frames = [
        frame
        for frame in traceback.extract_tb(fault.__traceback__)
        if not Path(frame.filename).is_relative_to(engine)
        and not frame.filename.startswith("<")
        and not {"numpy", "scipy", "pluggy", "attr", "importlib"} & set(Path(frame.filename).parts)
    ]
    text = label("{kind}: {text}", kind=type(fault).__name__, text=_shortened(str(fault)))
    if frames:
        file, line = Path(frames[-1].filename).name, frames[-1].lineno
        text = label("{fault} ({file}, line {line})", fault=text, file=file, line=line)
    if _shows(fault, _SIGNS_OF_SCALAR_CODE):
        return Message(
            "plugin.scalar-code",
            "{fault}. For code that takes one section at a time, set scalar=True",
            fault=text,
        )
    if _shows(fault, _SIGNS_OF_CHANGED_INPUT):
        return Message("plugin.changed-input", "{fault}", fault=text)
    return Message("plugin.raised", "{fault}", fault=text)


def contained(
    call: Callable[[Rows], T], rows: Rows
) -> tuple[list[tuple[Rows, T]], list[tuple[Rows, str]]]:
    """Call on all rows; where that raises, on halves, down to the rows at fault.

    Returns the pieces that worked with their values, and those that failed with the reason.
    """
    done: list[tuple[Rows, T]] = []
    failed: list[tuple[Rows, str]] = []
    pending = [rows] if rows.size else []
    failed_calls = 0
    while pending:
        piece = pending.pop()
        try:
            done.append((piece, call(piece)))
        except PLUGIN_FAULTS as fault:
            if isinstance(fault, MemoryError) and is_short_of_memory():
                raise  # No section is at fault, as one that asked for a vast array would be.
            failed_calls += 1
            give_up = failed_calls > _MOST_FAILED_CALLS or _always(fault)
            if piece.size == 1 or give_up:
                failed.append((piece, describe(fault)))
            else:
                pending += [piece[piece.size // 2 :], piece[: piece.size // 2]]
    return done, failed


def _shortened(text: str) -> str:
    """A slice would turn a message into a plain string, so a short one is left whole."""
    return text if len(text) <= 300 else text[:300]


def _always(fault: BaseException) -> bool:
    """Faults of the code rather than of a section, which smaller pieces could only disguise."""
    signs = (*_SIGNS_OF_CHANGED_INPUT, *_SIGNS_OF_SCALAR_CODE)
    return isinstance(fault, BrokenContract) or _shows(fault, signs)


def _shows(fault: BaseException, signs: tuple[str, ...]) -> bool:
    return any(sign in str(fault) for sign in signs)
