"""How calls may use the machine."""

from collections.abc import Iterator
from contextlib import contextmanager

from pingala import _core
from pingala._arguments import word

MOST_THREADS = 2**16


@contextmanager
def limits(
    *, threads: int | None = None, max_memory: int | None = None, time_limit: bool | None = None
) -> Iterator[None]:
    """Sets limits for the calls in a `with` block, in this thread or task. Results never depend on them.

    `threads` and `max_memory` (in bytes) default to what the process may use. `time_limit=False` allows work
    that is estimated at over a day. What is left out stays as it was.
    """
    outer_threads, outer_memory, outer_time_limit = _core.limits.get((0, 0, True))
    token = _core.limits.set(
        (
            outer_threads if threads is None else min(word("threads", threads, 1), MOST_THREADS),
            outer_memory if max_memory is None else word("max_memory", max_memory, 1),
            outer_time_limit if time_limit is None else bool(time_limit),
        )
    )
    try:
        yield
    finally:
        _core.limits.reset(token)
