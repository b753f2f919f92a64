"""Time the reading of one column, and its letter values, as a whole process beside pandas.

pandas only reads. Each figure is the best of several runs, taken in turn.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from run import heading, row

TIME_TARGETS = {".csv": 1.25, ".xlsx": 1.5}
MEMORY_TARGET = 2
PEERS = {
    ".csv": "import sys, pandas; pandas.read_csv(sys.argv[1], usecols=['c4'])",
    ".xlsx": "import sys, pandas\n"
    "pandas.read_excel(sys.argv[1], usecols=['c4'], engine='calamine')",
}


def write_table(path: Path, rows: int, columns: int, decimals: int | None) -> None:
    """A column of labels, and Gaussian columns with some decimals or with every digit."""
    import pandas as pd

    rng = np.random.default_rng(1)
    table = pd.DataFrame(rng.normal(50, 10, (rows, columns - 1))).add_prefix("c")
    table = table if decimals is None else table.round(decimals)
    table.insert(0, "site", rng.choice(["north", "south", "east"], rows))
    if path.suffix == ".xlsx":
        table.to_excel(path, index=False)
    else:
        import polars as pl  # which writes ten times as fast

        pl.DataFrame({name: table[name].tolist() for name in table}).write_csv(path)


def cost(*arguments: str) -> tuple[float, float, float]:
    """The processor seconds, elapsed seconds and peak megabytes of a Python process."""
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(arguments)} failed")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return usage.ru_utime + usage.ru_stime, time.perf_counter() - start, megabytes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--write", nargs=4, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.write:
        name, *sizes = arguments.write
        rows, columns, decimals = map(int, sizes)
        return write_table(Path(name), rows, columns, decimals or None)
    heading(
        *("File", "Seconds", "pandas", "Processor time / pandas", "Elapsed / pandas", "Target"),
        *("Megabytes", "Memory / pandas", "Target"),
    )
    files = [
        ("CSV, 1e6 by 10, 4 decimals", ".csv", 1_000_000, 10, 4),
        ("CSV, 1e6 by 10, every digit", ".csv", 1_000_000, 10, 0),
        ("CSV, 1e5 by 10, 4 decimals", ".csv", 100_000, 10, 4),
        ("CSV, 1e5 by 100, 4 decimals", ".csv", 100_000, 100, 4),
        ("Workbook, 1e5 by 10", ".xlsx", 100_000, 10, 4),
        ("Workbook, 1e4 by 10", ".xlsx", 10_000, 10, 4),
    ]
    for title, suffix, *shape in files:
        with tempfile.TemporaryDirectory() as folder:
            path = str(Path(folder, "table").with_suffix(suffix))
            # A child's peak memory starts from its parent's, so another process writes the file.
            cost(__file__, "--write", path, *map(str, shape))
            commands = [
                ("-m", "edapac", "letter-values", path, "--column", "c4"),
                ("-c", PEERS[suffix], path),
            ]
            runs = [[cost(*command) for command in commands] for _ in range(arguments.runs)]
        ours, peer = np.min(runs, axis=0)
        processor, elapsed, memory = (f"{ratio:.2f}" for ratio in ours / peer)
        times = f"{ours[0]:.2f}", f"{peer[0]:.2f}", processor, elapsed, str(TIME_TARGETS[suffix])
        row(title, *times, f"{ours[2]:.0f}", memory, str(MEMORY_TARGET) * (suffix == ".csv"))
    return None


if __name__ == "__main__":
    main()
