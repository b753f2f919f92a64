"""Compiling and running Fortran programs against the library that `link-flags` names."""

import os
import shutil
import subprocess
import sys
import textwrap

import pytest


def folded(source):
    """The same program, with long lines continued."""
    lines = (textwrap.wrap(line, 120, drop_whitespace=False) for line in source.splitlines())
    return "".join("&\n&".join(pieces) + "\n" for pieces in lines)


@pytest.fixture(scope="session")
def run_fortran(tmp_path_factory):
    """A function from a program's source to what it prints."""
    compiler = os.environ.get("FC", "gfortran")
    if not shutil.which(compiler):
        pytest.skip(f"needs {compiler}")
    command = [sys.executable, "-m", "edapac", "link-flags", "datapac"]
    flags = subprocess.check_output(command, text=True).split()

    def run(source, name="main.f90"):
        folder = tmp_path_factory.mktemp("fortran")
        (folder / name).write_text(folded(source))
        subprocess.run([compiler, name, *flags, "-o", "main"], cwd=folder, check=True)
        return subprocess.check_output([folder / "main"], text=True)

    return run
