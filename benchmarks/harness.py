"""What a module of `jobs` declares, and how it is timed.

A module may define `races()`, which yields a `Race` for each comparison with a peer,
`growth()`, which yields a `Growth` for each job whose time should be near linear, and
`report()`, which returns further text, such as a table of accuracy.
"""

import subprocess
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Timing = tuple[float, Any]
"""The least processor time of a call, in seconds, and what the call returned."""


@dataclass(frozen=True)
class Race:
    """One job beside one peer.

    `peer` times itself, with `timed` or `timed_in_r`. `agree` takes our answer and the peer's;
    it is None where the methods differ.
    """

    job: str
    peer_name: str
    target: float
    input_bytes: int
    ours: Callable[[], Any]
    peer: Callable[[], Timing]
    agree: Callable[[Any, Any], bool] | None = None


@dataclass(frozen=True)
class Growth:
    """A job to time at two sizes, on each of `PATTERNS` or on the `patterns` named.

    `prepare` takes the data, and returns the call to time. `inputs` is the size of all that
    the call takes, as a multiple of the data's.
    """

    job: str
    prepare: Callable[[Array], Callable[[], Any]]
    patterns: tuple[str, ...] | None = None
    inputs: float = 1


def gaussian(n: int, seed: int = 1) -> Array:
    """A seeded Gaussian sample."""
    return np.random.default_rng(seed).standard_normal(n)


PATTERNS: dict[str, Callable[[int], Array]] = {
    "random": gaussian,
    "sorted": lambda n: np.sort(gaussian(n)),
    "reversed": lambda n: -np.sort(gaussian(n)),
    "constant": lambda n: np.full(n, 3.0),
    "two-valued": lambda n: (gaussian(n) > 0).astype(float),
    "organ-pipe": lambda n: np.minimum(np.arange(n), np.arange(n)[::-1]).astype(float),
    "alternating": lambda n: (np.arange(n) % 2).astype(float),
}


def timed(call: Callable[[], Any], *, budget: float = 1.0, least: int = 2) -> Timing:
    """Repeat `call` for about `budget` seconds, and `least` times or more; keep the best time."""
    best, spent, loops, rounds = float("inf"), 0.0, 1, 0
    while rounds < least or spent < budget:
        start = time.process_time()
        for _ in range(loops):
            answer = call()
        elapsed = time.process_time() - start
        if elapsed < 0.002:
            loops *= 4
            continue
        best, spent, rounds = min(best, elapsed / loops), spent + elapsed, rounds + 1
    return best, answer


def timed_in_r(
    expression: str, data: Mapping[str, Array], *, answer: str = "0", repeats: int = 3
) -> Timing:
    """Time an R expression inside R, with `data` as its vectors and matrices.

    `answer` is R code that turns the expression's value, `result`, into a numeric vector.
    What R prints is discarded.
    """
    with tempfile.TemporaryDirectory() as folder:
        lines = []
        for name, array in data.items():
            array.ravel(order="F").tofile(Path(folder, name))
            lines.append(f'{name} <- readBin("{name}", "double", {array.size})')
            if array.ndim == 2:
                lines.append(f"dim({name}) <- c({array.shape[0]}, {array.shape[1]})")
        lines += [
            "cpu <- function() sum(proc.time()[1:2]); best <- Inf; loops <- 1; rounds <- 0",
            f"while (rounds < {repeats}) {{",
            f"  start <- cpu(); for (i in 1:loops) result <- {expression}; took <- cpu() - start",
            "  if (took < 0.05) loops <- loops * 4",
            "  else { best <- min(best, took / loops); rounds <- rounds + 1 }",
            "}",
            f'writeBin(as.double(c(best, {answer})), "answer")',
        ]
        Path(folder, "job.R").write_text("\n".join(lines))
        command = ["Rscript", "--vanilla", "job.R"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        numbers = np.fromfile(Path(folder, "answer"))
    return float(numbers[0]), numbers[1:]


def peak_bytes(call: Callable[[], Any]) -> int:
    """The most memory that `call` adds to the process, its result and Fortran's arrays included."""
    import ctypes

    status = Path("/proc/self/status")
    if not status.exists():  # Without Linux's counters, only NumPy's arrays are seen.
        tracemalloc.start()
        call()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    def kilobytes(key: str) -> int:
        return int(status.read_text().partition(key)[2].split()[0])

    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")
    before = kilobytes("VmRSS:")
    call()
    return 1024 * max(0, kilobytes("VmHWM:") - before)
