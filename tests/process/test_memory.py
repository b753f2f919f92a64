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
from entry_points import CALLS, TOP_LEVEL, Sample, in_child, needs_linux

import edapac as eda

resource = pytest.importorskip("resource")
pytestmark = needs_linux

BLOCK = 16_384  # From this size up, each allocation gets pages of its own, and so meets the cap.
CAPS = 16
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


def use_up_the_heap():
    """Leave malloc no large free block, from which it could serve a call in spite of the cap.

    Small ones are left, and NumPy's buffers are made to fit them: NumPy 2.4 itself crashes if it
    cannot allocate those.
    """
    np.setbufsize(256)
    libc, mmap_threshold = ctypes.CDLL(None), -3
    libc.mallopt(mmap_threshold, BLOCK)
    malloc = libc.malloc
    malloc.restype = ctypes.c_void_p
    small = [malloc(BLOCK * 3 // 4) for _ in range(200)]
    with capped(0), suppress(MemoryError):
        for size in 64 * BLOCK, BLOCK:
            while malloc(size):
                pass
    for block in sorted(small)[1:-1:2]:
        libc.free(ctypes.c_void_p(block))


def contents(result):
    if isinstance(result, np.ndarray | tuple):
        return np.array(result).tobytes()
    return pickle.dumps(result.to_dict() if hasattr(result, "to_dict") else vars(result))


def refusals_under_a_falling_cap(name):
    call = CALLS[name](Sample(20_000 if name in TOP_LEVEL else 5000))
    expected, refusals = contents(call()), []
    use_up_the_heap()

    def is_answered(room):
        try:
            with capped(room):
                result = call()
        except MemoryError as refusal:
            refusals.append(str(refusal))
            return False
        assert contents(result) == expected
        return True

    enough = 8 * BLOCK
    while not is_answered(enough):
        enough *= 2
    for room in np.linspace(enough, 0, min(CAPS, enough // BLOCK // 2), dtype=int)[1:].tolist():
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
        use_up_the_heap()
        before = address_space()
        for _ in range(5):
            # There is room for RLINE's residuals and work space, and for one of its own two arrays.
            with capped(int(3.5 * y.nbytes)), pytest.raises(MemoryError, match="these data"):
                eda._fortran.legacy_abcs.rline(y, y, 10, False)
        return (address_space() - before) / y.nbytes

    assert in_child(growth) < 0.5
