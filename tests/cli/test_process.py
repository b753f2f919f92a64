"""What only a real process shows: pipes, terminals, locales, and linking from Fortran."""

import json
import os
import pty
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

EDAPAC = [sys.executable, "-m", "edapac"]
RECORDED = Path(__file__).parents[1] / "recorded"


def test_a_closed_pipe_is_quiet():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [*EDAPAC, "data", "smsa"], stdout=writer, stderr=subprocess.PIPE, check=False
    )
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_an_ascii_locale_can_print_any_label():
    done = subprocess.run(
        [*EDAPAC, "boxplot", "--by", "g"],
        input="g,y\né,1\né,2\n".encode(),
        env={**os.environ, "PYTHONIOENCODING": "ascii"},
        capture_output=True,
        check=True,
    )
    assert b"\\xe9" in done.stdout


def test_progress_shows_on_a_terminal_and_is_erased(monkeypatch):
    from edapac.cli import _terminal

    screen, terminal = pty.openpty()
    monkeypatch.setattr(_terminal, "_DELAY", 0)
    with open(terminal, "w") as stream:
        monkeypatch.setattr("sys.stderr", stream)
        with _terminal.progress("reading"):
            shown = os.read(screen, 1000)
        while not shown.endswith(b"s\r\x1b[K"):
            shown += os.read(screen, 1000)
    os.close(screen)
    assert b"reading ... 0 s" in shown


@pytest.mark.parametrize(
    ("hidden", "arguments", "extra"),
    [
        ("matplotlib", "'--plot', 'x.png'", "edapac[plot]"),
        ("python_calamine", "'x.xlsx'", "edapac[excel]"),
        ("pyarrow", "'x.parquet'", "edapac[files]"),
        ("pyreadstat", "'x.sav'", "edapac[files]"),
    ],
)
def test_a_missing_library_names_its_extra(hidden, arguments, extra, tmp_path):
    openpyxl.Workbook().save(tmp_path / "x.xlsx")
    (tmp_path / "x.parquet").write_bytes(b"PAR1")
    (tmp_path / "x.sav").write_bytes(b"$FL2@(#)")
    script = (
        f"import sys; sys.modules['{hidden}'] = sys.modules['pandas'] = None\n"
        f"from edapac.cli import main; sys.exit(main(['boxplot', {arguments}]))"
    )
    done = subprocess.run(
        [sys.executable, "-c", script],
        input=b"1 2 3",
        cwd=tmp_path,
        capture_output=True,
        check=False,
    )
    assert done.returncode == 1 and extra in done.stderr.decode()
    assert done.stderr.count(b"\n") == 1


def recorded(family, routine, size):
    """The first recorded case that prints, with the default page and `size` accepting it."""
    cases = map(json.loads, (RECORDED / family / f"{routine}.jsonl").read_text().splitlines())
    return next(
        c for c in cases if c["expect"].get("text") and "before" not in c and size(c["args"])
    )


def build_and_run(folder, family, statements, numbers):
    (folder / "old.f").write_text("".join(f"      {line}\n" for line in [*statements, "END"]))
    flags = subprocess.check_output([*EDAPAC, "link-flags", family], text=True).split()
    subprocess.run([os.environ.get("FC", "gfortran"), "old.f", *flags], cwd=folder, check=True)
    lines = "\n".join(map(str, numbers)) + "\n"
    return subprocess.run(
        ["./a.out"], input=lines, cwd=folder, capture_output=True, text=True, check=True
    ).stdout


def test_a_program_for_the_book_prints_on_its_own_unit(tmp_path):
    case = recorded("abcs", "stmnlf", lambda args: len(args["y"]) > 20 and not args["xtrems"])
    y = case["args"]["y"]
    printed = build_and_run(
        tmp_path,
        "abcs",
        [
            "COMMON /CHRBUF/ P, PMAX, PMIN, OUTPTR, MAXPTR, OUNIT",
            "INTEGER P(130), PMAX, PMIN, OUTPTR, MAXPTR, OUNIT",
            "INTEGER IW(999), ERR",
            "REAL Y(999), SORTY(999)",
            "READ (5,*) N, (Y(I), I = 1, N)",
            "ERR = 0",
            "CALL CINIT(9, 1, 72, 1.0E-6, 2000000000, ERR)",
            "CALL STMNLF(Y, N, SORTY, IW, .FALSE., ERR)",
            "WRITE (6,*) ERR, PMAX, OUNIT",
        ],
        [len(y), *y],
    )
    assert printed.split() == ["0", "72", "9"]
    assert (tmp_path / "fort.9").read_text() == case["expect"]["text"]


def test_a_program_for_the_g_and_h_routines_prints_on_its_own_unit(tmp_path):
    case = recorded("gandh", "lvldsp", lambda args: len(args["depths"]) > 5)
    depths, pairs = case["args"]["depths"], case["args"]["vlpair"]
    build_and_run(
        tmp_path,
        "gandh",
        [
            "REAL D(15), V(15,2), MID(15), SPREAD(15)",
            "READ (5,*) N, (D(I), I = 1, N), (V(I,1), V(I,2), I = 1, N)",
            "CALL LVLDSP(D, V, N, MID, SPREAD, 9)",
        ],
        [len(depths), *depths, *(value for pair in pairs for value in pair)],
    )
    assert (tmp_path / "fort.9").read_text() == case["expect"]["text"]
