"""Sharing the batches of one call among the processor's cores."""

import _thread
import os
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from itertools import pairwise
from typing import TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from .._base.types import FloatArray, IntArray

_Outputs = TypeVar("_Outputs", bound=tuple[NDArray[np.generic], ...])
_Block: TypeAlias = tuple[int, int]  # its first batch, and the one after its last

_BLOCKS_A_THREAD = 4  # so that a thread with easy batches does not wait long for the others
_LEAST_WORK = 200_000  # less is done before threads could start
_MOST_WORK = 2_000_000  # in a block of several batches, so that Ctrl-C soon stops every thread


def thread_count() -> int:
    """The cores that this process may use, or fewer if ``OMP_NUM_THREADS`` asks for fewer."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    limit = os.environ.get("OMP_NUM_THREADS", "")
    return max(1, min(cores or 1, int(limit))) if limit.isdecimal() else cores or 1


def in_blocks(
    routine: Callable[..., _Outputs],
    values: FloatArray,
    ends: IntArray,
    *per_batch: NDArray[np.generic],
    options: tuple[object, ...] = (),
    effort: int = 5000,
) -> _Outputs:
    """Return ``routine(values, ends, *per_batch, *options)``, by blocks of batches in threads.

    The last axis of each of `per_batch` runs over the batches, and the outputs are joined along
    theirs. The results do not depend on the number of threads. `effort` is roughly the work of
    one batch, in steps of 10 ns, besides one step for each value.
    """
    if ends.size == 1 or values.size + effort * ends.size < _LEAST_WORK or thread_count() == 1:
        return routine(values, ends, *per_batch, *options)

    def run(block: _Block) -> _Outputs:
        first, last = block
        start = ends[first - 1] if first else 0
        own = (array[..., first:last] for array in per_batch)
        return routine(values[start : ends[last - 1]], ends[first:last] - start, *own, *options)

    work = ends + effort * np.arange(1.0, ends.size + 1)
    count = max(_BLOCKS_A_THREAD * thread_count(), int(work[-1] / _MOST_WORK))
    shares = np.linspace(0, work[-1], min(count, ends.size) + 1)
    parts = _map_in_threads(run, list(pairwise(np.unique(work.searchsorted(shares, "right")))))
    return cast(_Outputs, tuple(np.concatenate(same, axis=-1) for same in zip(*parts, strict=True)))


def _map_in_threads(run: Callable[[_Block], _Outputs], blocks: list[_Block]) -> list[_Outputs]:
    """Run the blocks in this thread and in others, which are only ever a help to it.

    They are started by `_thread`, because `threading` waits for ever for one that runs out of
    memory as it starts. Ctrl-C reaches this thread alone, and the others stop after their block.
    """
    waiting = deque(blocks)
    done: dict[_Block, _Outputs] = {}

    def work() -> None:
        while True:
            try:
                block = waiting.popleft()
            except IndexError:
                return
            done[block] = run(block)

    def help_out(busy: _thread.LockType) -> None:
        with busy, suppress(Exception):  # The block is run again below, which raises its error.
            work()

    locks = [_thread.allocate_lock() for _ in blocks[1 : thread_count()]]
    try:
        with suppress(RuntimeError):  # No thread can start under a tight cap on memory.
            for busy in locks:
                _thread.start_new_thread(help_out, (busy,))
        work()
    finally:
        waiting.clear()
    for busy in locks:
        with busy:  # Wait for that thread's last block.
            pass
    return [done[block] if block in done else run(block) for block in blocks]
