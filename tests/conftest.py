import ctypes
import os
import platform
import shutil

import pytest
from hypothesis import HealthCheck, settings

os.environ["MPLBACKEND"] = "Agg"

# glibc reserves a heap of 64 MB for each thread, in which the tests' caps on memory would not bite.
# So allow one heap, here and in any worker process.
if platform.libc_ver()[0] == "glibc":
    M_ARENA_MAX = -8
    ctypes.CDLL(None).mallopt(M_ARENA_MAX, 1)
    os.environ["MALLOC_ARENA_MAX"] = "1"

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_runtest_setup(item):
    if item.get_closest_marker("r") and not shutil.which("Rscript"):
        pytest.skip("Rscript is not installed")
