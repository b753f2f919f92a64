"""Sharing the batches of one call among the processor's cores."""

import os
from collections.abc import Callable
from itertools import pairwise
from typing import TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from .._base.types import FloatArray, IntArray

_Outputs = TypeVar("_Outputs", bound=tuple[NDArray[np.generic], ...])

_BLOCKS_A_THREAD = 4  # so that a thread with easy batches does not wait long for the others
_LEAST_WORK = 200_000  # less is done before threads could start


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
    from concurrent.futures import ThreadPoolExecutor

    def run(block: tuple[int, int]) -> _Outputs:
        first, last = block
        start = ends[first - 1] if first else 0
        own = (array[..., first:last] for array in per_batch)
        return routine(values[start : ends[last - 1]], ends[first:last] - start, *own, *options)

    threads = thread_count()
    work = ends + effort * np.arange(1.0, ends.size + 1)
    shares = np.linspace(0, work[-1], _BLOCKS_A_THREAD * threads + 1)
    blocks = pairwise(np.unique(work.searchsorted(shares, side="right")).tolist())
    pool = ThreadPoolExecutor(threads)
    try:
        parts = list(pool.map(run, blocks))
    except RuntimeError:  # No thread can be started, as under a tight cap on memory.
        return routine(values, ends, *per_batch, *options)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
    return cast(_Outputs, tuple(np.concatenate(same, axis=-1) for same in zip(*parts, strict=True)))
