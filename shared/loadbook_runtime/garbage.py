"""Garbage collection, as it suits a service."""

import gc

# More objects than a report has. They form next to no cycles, and searching them cost a fifth of its time.
ALLOCATIONS = 50_000


def collect_seldom() -> None:
    """Call once start-up is over. What exists by then is never searched again."""
    gc.freeze()
    gc.set_threshold(ALLOCATIONS)
