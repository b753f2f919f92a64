"""scripts/require, with stand-ins for apt-get, sudo and id that only keep a log."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="a POSIX shell script")
REQUIRE = Path(__file__).parents[1] / "scripts" / "require"


@pytest.mark.parametrize(("typed", "installs"), [("y\n", True), ("\n", False), (None, True)])
def test_sudo_needs_consent_on_a_terminal(tmp_path, typed, installs):
    log = tmp_path / "log"
    for name, body in {"id": "echo 1000", "apt-get": "", "sudo": f'echo "$*" >> "{log}"'}.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
        (tmp_path / name).chmod(0o755)
    keyboard, terminal = os.openpty()
    os.write(keyboard, (typed or "").encode())
    said = subprocess.run(
        [REQUIRE, "no-such-command", "some-package"],
        env={"PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}"},
        stdin=terminal if typed else subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=60,
    ).stderr
    os.close(keyboard)
    os.close(terminal)
    assert "will run: sudo apt-get install some-package" in said
    assert ("Go ahead?" in said) == bool(typed)
    assert log.exists() == installs
