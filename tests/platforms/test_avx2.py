"""The core for AVX2 is chosen where it can run, and gives the same bits as the baseline."""

import json
import os
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest
import same_bits

from edapac._fortran import core

pytestmark = pytest.mark.skipif(
    not find_spec("edapac._fortran.avx2.processor"), reason="this build has no core for AVX2"
)
needs_avx2 = pytest.mark.skipif("avx2" not in core.__name__, reason="the baseline is in use")
WHICH_CORE = """
import edapac as eda
print("avx2" in eda._fortran.core.__name__, eda.smooth(range(99)).smooth[50])
"""


def output_of(*command, **variables):
    return subprocess.check_output(command, env=os.environ | variables, text=True)


@pytest.mark.skipif(sys.platform != "linux" or "EDAPAC_BASELINE" in os.environ, reason="uses /proc")
def test_it_is_chosen_if_the_processor_has_avx2():
    has_avx2 = "avx2" in Path("/proc/cpuinfo").read_text().split()
    assert ("avx2" in core.__name__) == has_avx2


def test_the_baseline_can_be_forced():
    assert output_of(sys.executable, "-c", WHICH_CORE, EDAPAC_BASELINE="1") == "False 50.0\n"


@needs_avx2
def test_the_baseline_gives_the_same_bits():
    baseline = output_of(sys.executable, same_bits.__file__, EDAPAC_BASELINE="1")
    assert json.loads(baseline) == same_bits.digests()


@pytest.mark.skipif(not shutil.which("qemu-x86_64"), reason="needs qemu-user")
def test_a_processor_without_avx2_gets_the_baseline():
    emulator = "qemu-x86_64", "-cpu", "Westmere"
    assert output_of(*emulator, sys.executable, "-c", WHICH_CORE) == "False 50.0\n"
