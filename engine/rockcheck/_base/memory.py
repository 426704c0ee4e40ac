"""Finding out that memory is short while that can still be said.

Where an allocation fails inside them, NumPy can crash and OpenBLAS retries for ever.
"""

from rockcheck._base import limits


def is_short_of_memory(needed: int = 0) -> bool:
    try:
        # Nothing touches it, so it costs no time or real memory.
        bytes(needed or limits.SPARE_MEMORY_BYTES)
    except MemoryError:
        return True
    return False


def require_spare_memory(needed: int = 0) -> None:
    if is_short_of_memory(needed):
        raise MemoryError("too little memory is left to go on")
