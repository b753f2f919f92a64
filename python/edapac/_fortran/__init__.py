"""The f2py extension modules. `core` is the build for AVX2 where that can be used."""

import sys

from .avx2 import usable_core

if _wider := usable_core():
    globals()["core"] = sys.modules[f"{__name__}.core"] = _wider
