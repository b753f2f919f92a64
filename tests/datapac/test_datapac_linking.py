"""Fortran programs call the published routines through the library that `link-flags` names."""

import inspect
import shutil
import subprocess
import sys

import numpy as np
import pytest

from edapac.legacy import datapac

pytestmark = pytest.mark.skipif(not shutil.which("gfortran"), reason="needs gfortran")

VALUES = {"alamba": 1.5, "alpha": 2.0, "beta": 3.0, "gamma": 2.5, "p": 0.25, "ppar": 0.375}
VALUES |= {"p1": 0.125, "p2": 0.25, "xmin": 1.0, "xmax": 9.0, "x": 1.0}
VALUES |= {"n": 16, "npar": 6, "nu": 5, "nu1": 3, "nu2": 4, "iwrite": 1, "iseed": 7, "istart": 7}
VECTORS = {"x": [(7 * i) % 17 for i in range(16)], "y": [(5 * i) % 19 for i in range(16)]}

FORTRAN_77 = """\
      REAL X(3), Y(3)
      DATA X /1., 2., 4./
      CALL MAX(X, 3, 0, TOP)
      P = 0.5
      CALL EXPSF(P, P)
      WRITE (6, '(2F4.1)') TOP, P
      CALL NORPLT(X, 3)
      CALL SORT
      END
      SUBROUTINE SORT
      WRITE (6, '(A)') 'ITS OWN SORT'
      END
"""


def run(folder, name, source):
    command = [sys.executable, "-m", "edapac", "link-flags", "datapac"]
    flags = subprocess.check_output(command, text=True).split()
    (folder / name).write_text(source)
    subprocess.run(["gfortran", name, *flags, "-o", "main"], cwd=folder, check=True)
    return subprocess.check_output([folder / "main"], text=True)


def call_both_ways(name):
    """Fortran statements that call a routine and print its outputs, and what Python gets."""
    is_function = name.endswith(("cdf", "pdf", "ppf", "sf"))
    keys = list(inspect.signature(getattr(datapac, name)).parameters)
    vectors = [key for key in keys if key in VECTORS and not is_function]
    found = getattr(datapac, name)(**{k: VECTORS[k] if k in vectors else VALUES[k] for k in keys})
    outputs = [v for key, v in getattr(found, "outputs", {}).items() if key not in keys]
    targets = [f"out({':' if np.ndim(v) else 1}, {i})" for i, v in enumerate(outputs, 1)]
    others = ["seed" if k in ("iseed", "istart") else str(VALUES[k]) for k in keys[len(vectors) :]]
    arguments = [*vectors, *["16"] * bool(vectors), *others, *targets]
    statements = ["seed = 7", f"call {name}({', '.join(arguments)})"]
    statements += [f"print '(*(z8.8))', {target}" for target in targets]
    printed = "".join(np.asarray(v, ">f4").tobytes().hex().upper() + "\n" for v in outputs)
    return statements, found.text + printed


def test_every_routine_through_the_module_matches_python(tmp_path):
    calls = [call_both_ways(name) for name in datapac.__all__ if name.islower()]
    lines = ["use M_datapac", "implicit none", "integer :: seed", "real :: out(16, 2)"]
    lines += [f"real :: {name}(16) = {values}" for name, values in VECTORS.items()]
    lines += ["call label('all')", *(line for statements, _ in calls for line in statements), "end"]
    banner = [" " + "=" * 79, f" {'=' * 37} all {'=' * 37}", " " + "=" * 79]
    expected = "".join(text for _, text in calls).splitlines()
    assert run(tmp_path, "every.f90", "\n".join(lines)).splitlines() == banner + expected


def test_a_fortran_77_program_needs_no_module(tmp_path):
    expected = " 4.0 2.0\n" + datapac.norplt([1, 2, 4]).text + "ITS OWN SORT\n"
    assert run(tmp_path, "old.f", FORTRAN_77) == expected
