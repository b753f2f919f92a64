"""A short seeded campaign, and proof that a campaign sees what it should."""

import dataclasses
import inspect
import subprocess
import sys
import warnings
from pathlib import Path

import numpy as np
import pytest
from fuzz_draw import Draw
from fuzz_files import COMMANDS
from fuzz_results import METHOD_ARGUMENTS, members
from fuzz_targets import Call, Nonsense, Target, targets
from fuzz_trial import run

import edapac as eda
from edapac._shape.distributions.base import QuantileDistribution
from edapac.cli import _parser
from edapac.legacy import abcs, datapac, gandh, qpow

HERE = Path(__file__).parent
PUBLIC = {name: getattr(eda, name) for name in eda.__all__}


def campaign(script, *options):
    command = [sys.executable, script, *options]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def test_a_short_campaign_finds_nothing():
    ended = campaign(HERE / "campaign.py", "--calls", "5000")
    assert ended.stdout.endswith("5,000 calls with seed 0, 0 findings\n"), ended.stdout[-3000:]
    assert ended.returncode == 0


def test_every_function_has_a_generator():
    wanted = {name for name, item in PUBLIC.items() if callable(item) and not inspect.isclass(item)}
    for family in (abcs, datapac, gandh, qpow):
        prefix = family.__name__.removeprefix("edapac.")
        routines = (name for name in family.__all__ if inspect.isfunction(getattr(family, name)))
        wanted |= {f"{prefix}.{name}" for name in routines}
    methods = {name for name in vars(QuantileDistribution) if name[0] != "_"} - {"freeze"}
    for name, item in PUBLIC.items():
        if isinstance(item, QuantileDistribution):
            wanted |= {f"{name}.{method}" for method in methods}
    assert len(wanted) > 250
    assert wanted - set(targets()) == set()


def test_every_method_of_a_result_has_arguments():
    classes = filter(dataclasses.is_dataclass, PUBLIC.values())
    assert {name for cls in classes for name in members(cls)[2]} == set(METHOD_ARGUMENTS)


def test_every_analysis_command_is_run():
    commands = _parser()._subparsers._group_actions[0].choices
    assert {name for name, c in commands.items() if "[FILE] [options]" in (c.usage or "")} == set(
        COMMANDS
    )


@pytest.mark.parametrize(
    ("function", "finding"),
    [
        (lambda y: y.sort(), Nonsense),
        (lambda y: dataclasses.replace(eda.letter_values(y), median=np.nan), Nonsense),
        (lambda y: warnings.warn("stray", stacklevel=1), UserWarning),
        (lambda y: y[9], IndexError),
    ],
)
def test_a_misbehaving_function_is_a_finding(function, finding):
    with pytest.raises(finding):
        run(Target("faulty", function, None, 1, 64, False), Call(np.array([3.0, 1, 2])), Draw(0))


@pytest.mark.parametrize("function", [lambda: eda.smooth([]), lambda: abcs.sort([])])
def test_refusing_a_valid_call_is_a_finding(function):
    refuser, draw = Target("legacy.refuser", function, None, 1, 64, False), Draw(0)
    assert run(refuser, Call(), draw) in ("EDAError", "error code")
    draw.valid = True
    with pytest.raises(Nonsense, match="a valid call"):
        run(refuser, Call(), draw)


FAULTY_CAMPAIGN = """
import os, sys
sys.path.insert(0, {folder!r})
import campaign
from fuzz_targets import Call, Target

def spin():
    while True:
        pass

faults = dict(stops=lambda: os._exit(0), spins=spin, writes=lambda: os.write(2, b"x"), fine=int)
made = {{name: Target(name, f, lambda draw: Call(), 1, 64, False) for name, f in faults.items()}}
campaign.targets = lambda: made
campaign._CPU_SECONDS = 0.3
sys.exit(campaign.main())
"""


def test_a_campaign_reports_a_stop_a_hang_and_stray_output(tmp_path):
    script = tmp_path / "faulty.py"
    script.write_text(FAULTY_CAMPAIGN.format(folder=str(HERE)))
    ended = campaign(script, "--calls", "4")
    assert ended.returncode == 1
    assert ended.stdout.splitlines()[-4:] == [
        "FOUND spins, 1 times (--replay 1): hang",
        "FOUND stops, 1 times (--replay 0): the process ended with status 0",
        "FOUND writes, 1 times (--replay 2): wrote to standard output or standard error",
        "4 calls with seed 0, 3 findings",
    ]
