"""Time edapac beside its peers, or at two sizes, and print Markdown tables."""

import argparse
import pkgutil
import shutil
import warnings
from collections.abc import Iterator
from importlib import import_module
from types import ModuleType

import edapac as eda
import jobs
from harness import PATTERNS, Growth, Race, peak_bytes, timed


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def duration(seconds: float) -> str:
    return f"{seconds * 1e6:.3g} µs" if seconds < 1e-3 else f"{seconds * 1e3:.4g} ms"


def run_race(race: Race) -> bool:
    """Print one comparison, and return whether the answers agree."""
    ours, answer = timed(race.ours)
    theirs, their_answer = race.peer()
    agree = race.agree is None or race.agree(answer, their_answer)
    ratio = theirs / ours
    memory = peak_bytes(race.ours) / race.input_bytes
    row(
        race.job,
        race.peer_name,
        duration(ours),
        duration(theirs),
        f"{ratio:.1f}" + ("" if ratio >= race.target else " (short)"),
        f"{race.target:g}",
        f"{memory:.1f}" if race.input_bytes >= 100_000 else "-",
        "other method" if race.agree is None else "agree" if agree else "DISAGREE",
    )
    return agree


def run_growth(growth: Growth, n: int) -> None:
    """Print the slowest pattern's time at n, and the worst growth and memory over the patterns."""
    times, ratios, memory, refused = {}, {}, 0.0, []
    for name in growth.patterns or PATTERNS:
        try:
            small, _ = timed(growth.prepare(PATTERNS[name](n // 10)), budget=0.2)
            call = growth.prepare(PATTERNS[name](n))
            # A virtual machine is slow to supply memory the first time, so repeat more often.
            times[name], _ = timed(call, budget=0.2, least=4)
        except eda.EDAError:
            refused.append(name)
            continue
        ratios[name] = times[name] / small
        memory = max(memory, peak_bytes(call) / (8 * n * growth.inputs))
    slowest, steepest = max(times, key=times.__getitem__), max(ratios, key=ratios.__getitem__)
    row(
        growth.job,
        f"{duration(times[slowest])} ({slowest})",
        f"{ratios[steepest]:.1f} ({steepest})",
        f"{memory:.1f}",
        ", ".join(refused),
    )


def subjects(names: list[str]) -> Iterator[ModuleType]:
    for name in names or [module.name for module in pkgutil.iter_modules(jobs.__path__)]:
        yield import_module(f"jobs.{name}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("subjects", nargs="*", help="modules of benchmarks/jobs (default: all)")
    parser.add_argument("--growth", action="store_true", help="time n/10 and n values instead")
    parser.add_argument("-n", type=float, default=1e7, help="the larger size for --growth")
    options = parser.parse_args()
    modules = list(subjects(options.subjects))
    warnings.simplefilter("ignore", eda.EDAWarning)
    if options.growth:
        heading("Job", f"Slowest at n = {options.n:g}", "Worst growth", "Memory / input", "Refused")
        for module in modules:
            for growth in getattr(module, "growth", tuple)():
                run_growth(growth, int(options.n))
        return 0
    if not shutil.which("Rscript"):
        parser.error("several peers are in R: install it (on Debian, r-base-core)")
    heading("Job", "Peer", "Ours", "Peer's", "Ratio", "Target", "Memory / input", "Answers")
    agreed = [run_race(race) for module in modules for race in getattr(module, "races", tuple)()]
    for module in modules:
        if hasattr(module, "report"):
            print("\n" + module.report())
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    raise SystemExit(main())
