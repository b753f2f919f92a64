"""``edapac minitab``: files, pipes and the prompt."""

import io
import os
import pty
import subprocess
import sys
from pathlib import Path

import pytest

from edapac.cli import main


@pytest.fixture
def minitab(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=""):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        return main(["minitab", *arguments]), *capsys.readouterr()

    return run


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file(encoding, minitab):
    Path("job.mtb").write_bytes("NOTE café\r\nLET K1 = 2\r\nPRINT K1\r\n".encode(encoding))
    assert minitab("job.mtb")[:2] == (0, "café\n\nK1  2\n")


@pytest.mark.parametrize("arguments", [(), ("-",)])
def test_an_error_ends_a_piped_script(arguments, minitab):
    status, out, err = minitab(*arguments, stdin="NOTE a\nTABLE C1\nNOTE b\n")
    assert (status, out) == (1, "a\n")
    assert err.startswith("edapac: error: line 2: TABLE ") and err.count("\n") == 1


def test_data_with_text_missing_values_and_reading_options(minitab):
    Path("d.csv").write_text("Site;Depth\nnorth;1,5\nsouth;-99\nsouth;2,5\n")
    script = "LET K1 = SUM('depth')\nPRINT K1\nBOXPLOT 'DEPTH' 'SITE'"
    status, out, err = minitab("--data", "d.csv", "--missing", "-99", stdin=script)
    assert status == 0 and out.startswith("K1  4\n") and "south" in out
    assert err == "edapac: line 3: omitted 1 row with a missing value in 'Depth' or 'Site'\n"


def test_data_from_a_pipe(minitab):
    Path("job.mtb").write_text("PRINT 'y'")
    assert minitab("job.mtb", "--data", "-", stdin="y\n1\n2\n") == (0, "y\n  1  2\n", "")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["absent.mtb"], "cannot read 'absent.mtb'"),
        (["--data", "absent.csv"], "--data: cannot read"),
        (["--data", "-"], "cannot both"),
    ],
)
def test_unusable_arguments(arguments, cause, minitab):
    status, _, err = minitab(*arguments)
    assert status == 1 and cause in err


def test_the_prompt_carries_on_after_errors(tmp_path):
    keyboard, terminal = pty.openpty()
    typed = "oops\nSET C1\n1 2\nx\n3\nEND\nSTEM C1;\nwrong.\nPRINT C1\nSTOP\n"
    os.write(keyboard, typed.encode())
    done = subprocess.run(
        [sys.executable, "-m", "edapac", "minitab"],
        stdin=terminal,
        capture_output=True,
        text=True,
        cwd=tmp_path,
        timeout=120,
        check=True,
    )
    os.close(keyboard)
    os.close(terminal)
    assert done.stdout == "C1\n  1  2  3\n"
    assert [line.partition("edapac: error: ")[0] for line in done.stderr.split("\n")] == [
        "MTB > ",
        "MTB > DATA> DATA> ",
        "DATA> DATA> MTB > SUBC> ",
        "MTB > MTB > ",
    ]
