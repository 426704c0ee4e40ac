"""Finding out that memory is short while that can still be said.

Where an allocation fails inside them, NumPy can crash and OpenBLAS retries for ever.
"""

from rockcheck._base import limits


def is_short_of_memory() -> bool:
    try:
        bytes(limits.SPARE_MEMORY_BYTES)  # Nothing touches it, so it costs no time or real memory.
    except MemoryError:
        return True
    return False


def require_spare_memory() -> None:
    if is_short_of_memory():
        raise MemoryError("too little memory is left to go on")
