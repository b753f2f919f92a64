"""Fuzz every public and legacy function, the file reader and the command line.

The calls run in a child process, so that a crash, a Fortran run-time error or a hang is a finding
like any other, and the campaign goes on after it. `make fuzz` uses the build with run-time checks.
"""

import argparse
import json
import os
import re
import resource
import signal
import subprocess
import sys
import tempfile
import time
import traceback
from collections import defaultdict
from pathlib import Path

import numpy as np
from fuzz_targets import Nonsense, targets
from fuzz_trial import OUTCOMES, Plan, make_call, run

_CPU_SECONDS = 10  # of one call
_WALL_SECONDS = 600  # of one call, which catches a deadlock
_MEMORY_BYTES = 6 << 30
_CHILD_SETTINGS = {"GFORTRAN_UNBUFFERED_PRECONNECTED": "y", "OPENBLAS_NUM_THREADS": "1"}


class Ledger:
    """The record of a campaign, in files that outlive a child that dies."""

    def __init__(self, folder, plan):
        self.folder = Path(folder)
        self._rows = {target.name: row for row, target in enumerate(plan.targets)}
        path, columns = self.folder / "counts", len(OUTCOMES) + 1
        mode = "r+" if path.exists() else "w+"
        cells = np.asarray(np.memmap(path, np.int64, mode, shape=1 + len(self._rows) * columns))
        self.done = cells[:1]
        self.counts = cells[1:].reshape(-1, columns)  # the last column holds microseconds
        (self.folder / "findings").touch()

    def record(self, target, outcome, seconds, finding=None):
        if finding:
            with (self.folder / "findings").open("a") as file:
                print(json.dumps([int(self.done[0]), target.name, finding]), file=file)
        row = self.counts[self._rows[target.name]]
        row[OUTCOMES.index("finding" if finding else outcome)] += 1
        row[-1] += int(seconds * 1e6)
        self.done[0] += 1

    def findings(self):
        return map(json.loads, (self.folder / "findings").read_text().splitlines())


def work(plan, calls, ledger):
    """Make the remaining calls. The timers are left to kill the process, even inside Fortran."""
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    if sys.platform == "linux" and resource.getrlimit(resource.RLIMIT_AS)[1] < 0:
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
    os.chdir(ledger.folder)
    written = 0
    for number in range(ledger.done[0], calls):
        signal.setitimer(signal.ITIMER_PROF, _CPU_SECONDS)
        signal.alarm(_WALL_SECONDS)
        started = time.thread_time()
        target, draw = plan.choose(number)
        outcome = finding = None
        try:
            outcome = run(target, make_call(target, draw), draw)
        except Nonsense as error:
            finding = str(error)
        except Exception as error:
            frames = traceback.extract_tb(error.__traceback__)
            place = next((f for f in frames[::-1] if "/edapac/" in f.filename), frames[-1])
            finding = (
                f"{type(error).__name__} in {Path(place.filename).name}, {place.name}: {error}"
            )
        if (size := os.fstat(1).st_size) > written:
            written, finding = size, "wrote to standard output or standard error"
        ledger.record(target, outcome, time.thread_time() - started, finding)


def supervise(plan, calls, ledger):
    """Start a child, and another after each call that kills one."""
    command = [sys.executable, "-u", *sys.argv, "--child", str(ledger.folder)]
    output = ledger.folder / "output"
    while ledger.done[0] < calls:
        with output.open("wb") as file:
            status = subprocess.call(
                command,
                stdin=subprocess.DEVNULL,
                stdout=file,
                stderr=file,
                env=os.environ | _CHILD_SETTINGS,
            )
        if ledger.done[0] < calls:
            said = " ".join(
                output.read_text(errors="replace").split("Error termination")[0].split()
            )
            hung = -status in (signal.SIGPROF, signal.SIGALRM)
            finding = "hang" if hung else f"the process ended with status {status} {said[-300:]}"
            ledger.record(plan.choose(int(ledger.done[0]))[0], None, 0, finding.strip())


def report(plan, ledger):
    """Print the counts and each kind of finding, and return the number of findings."""
    print(f"{'':34}" + "".join(f"{name:>11}" for name in (*OUTCOMES, "seconds")))
    names = [target.name for target in plan.targets]
    for name, row in [*zip(names, ledger.counts, strict=True), ("all", ledger.counts.sum(0))]:
        print(f"{name:34}" + "".join(f"{n:11,}" for n in row[:-1]) + f"{row[-1] / 1e6:11.1f}")
    kinds = defaultdict(list)
    for number, name, finding in ledger.findings():
        kinds[name, re.sub(r"[-+.\d]+", "", finding)[:70]].append((number, finding))
    for (name, _), found in sorted(kinds.items()):
        print(f"FOUND {name}, {len(found)} times (--replay {found[0][0]}): {found[0][1]:.350}")
    total = sum(map(len, kinds.values()))
    print(f"{ledger.done[0]:,} calls with seed {plan.seed}, {total:,} findings")
    return total


def replay(plan, number):
    """Show one call and make it in this process."""
    target, draw = plan.choose(number)
    call = make_call(target, draw)
    with np.printoptions(floatmode="unique", linewidth=100):
        shown = [*map(repr, call.args), *(f"{k}={v!r}" for k, v in call.keywords.items())]
    print(f"{target.name}({', '.join(shown)})", flush=True)
    print(run(target, call, draw))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--calls", type=int, default=10_000, metavar="N")
    parser.add_argument("--seed", type=int, default=0, metavar="S")
    parser.add_argument("--only", default="", metavar="REGEX", help="the functions to call")
    parser.add_argument(
        "--replay", type=int, metavar="K", help="make call K of the same --seed and --only again"
    )
    parser.add_argument("--child", help=argparse.SUPPRESS)
    options = parser.parse_args()
    chosen = [target for name, target in targets().items() if re.search(options.only, name)]
    if not chosen:
        parser.error(f"no function matches {options.only!r}")
    plan = Plan(chosen, options.seed)
    if options.child:
        return work(plan, options.calls, Ledger(options.child, plan))
    with tempfile.TemporaryDirectory(prefix="edapac-fuzz-") as folder:
        if options.replay is not None:
            os.chdir(folder)
            return replay(plan, options.replay)
        ledger = Ledger(folder, plan)
        supervise(plan, options.calls, ledger)
        return int(report(plan, ledger) > 0)


if __name__ == "__main__":
    sys.exit(main())
