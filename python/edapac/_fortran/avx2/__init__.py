"""The float64 core as built for AVX2. Only the builds for x86-64 Linux and macOS have it."""

import os
from importlib import import_module
from types import ModuleType


def usable_core() -> ModuleType | None:
    """That core, if it was built, the processor can run it, and EDAPAC_BASELINE is not set."""
    if os.environ.get("EDAPAC_BASELINE", "") not in ("", "0"):
        return None
    try:
        processor = import_module(".processor", __name__)
    except ModuleNotFoundError:
        return None
    return import_module(".core", __name__) if processor.has_avx2() else None
