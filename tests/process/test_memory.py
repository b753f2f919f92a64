"""Want of memory is MemoryError, whichever allocation meets it, and the next call works."""

import ctypes
import inspect
import mmap
import pickle
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from entry_points import CALLS, LEGACY, TOP_LEVEL, Sample, in_child, needs_linux

import edapac as eda

resource = pytest.importorskip("resource")
pytestmark = needs_linux

STEP = 32_768  # the least by which the cap falls
# NumPy 2.4 crashes if it cannot allocate the buffer of a loop, so those are spared the cap.
NUMPY_BUFFER = 66_000
CAPS = 12
VALUES, FEW_VALUES = 20_000, 5000
COSTLY = "compare_", "fit_distribution", "g_and_h stats", "generalized_lambda stats"
GREEDY = {"median_polish", "resistant_line", "smooth", "abcs.rsm", "datapac.sort"}


def address_space():
    return int(Path("/proc/self/statm").read_text().split()[0]) * mmap.PAGESIZE


@contextmanager
def capped(room):
    limits = resource.getrlimit(resource.RLIMIT_AS)
    resource.setrlimit(resource.RLIMIT_AS, (address_space() + room, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_AS, limits)


def use_up_the_heap(size):
    """Make each allocation of over `size` bytes need pages of its own, and so meet the cap."""
    libc, mmap_threshold = ctypes.CDLL(None), -3
    libc.mallopt(mmap_threshold, size + 4096)
    malloc = libc.malloc
    malloc.restype = ctypes.c_void_p
    spare = [malloc(size) for _ in range(200)]
    with capped(0), suppress(MemoryError):
        for block in 16 * size, size:
            while malloc(block):
                pass
    for address in sorted(spare)[1:-1:2]:
        libc.free(ctypes.c_void_p(address))


def contents(result):
    if isinstance(result, np.ndarray | tuple):
        return np.array(result).tobytes()
    return pickle.dumps(result.to_dict() if hasattr(result, "to_dict") else vars(result))


def refusals_under_a_falling_cap(name):
    is_cheap = name in GREEDY or (name in TOP_LEVEL and not name.startswith(COSTLY))
    call = CALLS[name](Sample(VALUES if is_cheap else FEW_VALUES))
    expected, refusals = contents(call()), []
    use_up_the_heap(12_000 if name in LEGACY else NUMPY_BUFFER)

    def is_answered(room):
        try:
            with capped(room):
                result = call()
        except MemoryError as refusal:
            refusals.append(str(refusal))
            return False
        assert contents(result) == expected
        return True

    enough = 4 * STEP
    while not is_answered(enough):
        enough *= 2
    for room in np.linspace(enough, 0, min(CAPS, enough // STEP), dtype=int)[1:].tolist():
        is_answered(room)
    assert contents(call()) == expected
    return refusals


@pytest.mark.parametrize("name", CALLS)
def test_each_call_is_answered_in_full_or_raises_memory_error(name):
    refusals = in_child(partial(refusals_under_a_falling_cap, name))
    assert refusals or name not in GREEDY, "the cap never bit"


def test_every_public_function_is_tried():
    public = {name: getattr(eda, name) for name in eda.__all__}
    functions = {name for name, it in public.items() if callable(it) and not inspect.isclass(it)}
    assert functions == {name.split()[0] for name in TOP_LEVEL}


def test_an_abandoned_call_gives_back_all_its_memory():
    def growth():
        y = np.arange(500_000, dtype=np.float32)
        use_up_the_heap(NUMPY_BUFFER)
        before = address_space()
        for _ in range(5):
            # There is room for RLINE's residuals and work space, and for one of its own two arrays.
            with capped(int(3.5 * y.nbytes)), pytest.raises(MemoryError, match="these data"):
                eda._fortran.legacy_abcs.rline(y, y, 10, False)
        return (address_space() - before) / y.nbytes

    assert in_child(growth) < 0.5
