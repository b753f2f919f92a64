"""Print the throughput of two threads as a multiple of one thread's."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import edapac as eda
from harness import gaussian
from run import heading, row


def wall_time(call: Callable[[], object], threads: int, calls: int) -> float:
    with ThreadPoolExecutor(threads) as pool:
        start = time.perf_counter()
        for done in [pool.submit(lambda: call() and None) for _ in range(calls)]:
            done.result()
        return time.perf_counter() - start


def main() -> None:
    x, y = gaussian(200_000, 1), gaussian(200_000, 2)
    grid, lam = y.reshape(500, 400), eda.tukey_lambda(-0.2)
    jobs: dict[str, Callable[[], object]] = {
        "letter values": lambda: eda.letter_values(y),
        "letter values, `axis=`": lambda: eda.letter_values(grid, axis=1),
        "boxplot": lambda: eda.boxplot(y),
        "resistant line": lambda: eda.resistant_line(x, y),
        "smooth": lambda: eda.smooth(y),
        "median polish": lambda: eda.median_polish(grid),
        "`explore_shape`, `axis=`": lambda: eda.explore_shape(grid, axis=1),
        "lambda cdf": lambda: lam.cdf(y).size,
        "`legacy.abcs.rsm`": lambda: eda.legacy.abcs.rsm(y, 2),
        "`legacy.datapac.median`": lambda: eda.legacy.datapac.median(y),
    }
    heading("Job, 2e5 values", "Two threads / one")
    for job, call in jobs.items():
        calls = 2 * max(2, round(0.4 / wall_time(call, 1, 4)))
        one, two = (min(wall_time(call, threads, calls) for _ in range(5)) for threads in (1, 2))
        row(job, f"{one / two:.2f}")


if __name__ == "__main__":
    main()
