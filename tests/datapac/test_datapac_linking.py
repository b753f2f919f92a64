"""Fortran programs call the published routines, by their plain names or through M_datapac."""

import inspect
import os
import re

import numpy as np
import pytest

from edapac.legacy import datapac

N = 16
VALUES = {"alamba": 1.5, "alpha": 2.0, "beta": 3.0, "gamma": 2.5, "p": 0.25, "ppar": 0.375}
VALUES |= {"p1": 0.125, "p2": 0.25, "x": 1.0, "f": 0.1875, "xdel": 2.0, "xnew": 0.5, "parpro": 1.0}
VALUES |= {f"{name}min": 1.0 for name in ("x", "y", "d", "d1", "d2")}
VALUES |= {f"{name}max": 9.0 for name in ("x", "y", "d", "d1", "d2")}
VALUES |= {"n": N, "npar": 6, "nu": 5, "nu1": 3, "nu2": 4, "iwrite": 1, "iseed": 7, "istart": 7}
VALUES |= {"idf": 9, "numcla": 3, "ideg": 2, "imin": 2, "imax": 9, "m": 3, "ix1": 2, "iy1": 5}
VALUES |= {"yaxid": "UP", "xaxid": "LONG", "plchid": "KIND"}
VECTORS = {
    name: [(step * i) % 17 + 1 for i in range(N)]
    for step, name in enumerate(["y", "char", "d", "d1", "d2", "x", "w", "a", "b"], 2)
}
ROUTINES = sorted({name for name in datapac.__all__ if name.islower()} - {"decomp", "invxwx"})
ANY_RANK = pytest.mark.skipif("flang" in os.environ.get("FC", ""), reason="needs gfortran's module")

FORTRAN_77 = """\
      REAL X(3), Y(3)
      DATA X /1., 2., 4./
      CALL MAX(X, 3, 0, TOP)
      P = 0.5
      CALL EXPSF(P, P)
      CALL COPY(X, 3, Y)
      CALL MOVE(X, 2, 2, 1, Y)
      CALL DOT(X, Y, 1, 3, 0.5, SUM)
      WRITE (6, '(3F5.1)') TOP, P, SUM
      CALL NORPLT(X, 3)
      CALL SORT
      END
      SUBROUTINE SORT
      WRITE (6, '(A)') 'ITS OWN SORT'
      END
"""

COMMON_BLOCK = """\
{use}
real({kind}) :: ws, eta
integer :: ipivot(2)
common /{block}/ ws(15000)
equivalence (ipivot(1), ws(12551))
ws(:6) = [1, 0, 1, 1, 1, 3]
eta = 2.0**(-24)
call decomp(3, 2, eta, 2*eta, irank, insing)
print *, irank, insing, ipivot
ws([10001, 10004]) = 1
ws(10001:10004) = ws(10001:10004)*sqrt(ws([12501, 12501, 12502, 12502]))
call invxwx(3, 2)
print *, ws(10001:10004)
end
"""

FOR_RELEASE_1_0_0 = """\
use M_datapac, only: mean, median, sort, sortc
real :: x(8) = [9, 8, 7, 6, 5, 1, 3, 2], y(8) = 0, table(2, 4), deep(1, 2, 1, 2, 1, 1, 2)
call sort(x(5), 4, y)
call sort(x(1), 2, y(7))
print '(8f3.0)', y
table = reshape(x, [2, 4])
call sortc(table, x, 8, deep, y(1))
print '(8f3.0)', deep, y
y = 0
call sortc(table(:, 1::3), x(2::2), 4, y(::2), table(:, 2:3))
print '(8f3.0)', y, table
call mean(table(1, 3), 4, 0, value)
print '(f4.2)', value
call columns(table)
call apply(median, x)
call plot
contains
subroutine columns(given)
real :: given(2, *), sorted(2, 2)
call sortc(given(1, 1), given, 4, sorted, y)
print '(8f3.0)', sorted
end subroutine
end
subroutine apply(statistic, x)
real :: x(8)
call statistic(x, 8, 0, value)
print '(f4.2)', value
end
subroutine plot
print '(a)', 'its own PLOT'
end
"""


def call_both_ways(name, form):
    """A block that calls a routine by keywords and prints its outputs, and what Python gets.

    Its vectors are passed in the given form: as they are, by their first element, or as matrices.
    """
    form = "vector" if name in ("copy", "dot", "move") else form
    is_function = name.endswith(("cdf", "pdf", "ppf", "sf"))
    keys = inspect.signature(getattr(datapac, name)).parameters
    inputs = {k: VECTORS[k] if k in VECTORS and not is_function else VALUES[k] for k in keys}
    found = getattr(datapac, name)(**inputs)
    outputs = getattr(found, "outputs", {})
    if not is_function and name not in ("dot", "move"):
        inputs["n"] = N
    arguments = {key: np.zeros_like(value).tolist() for key, value in outputs.items()} | inputs
    lines, passed = ["block"], []
    for key, value in arguments.items():
        kind = "integer" if isinstance(value, int) else "real(wp)"
        shape = f"({len(value)})" if np.ndim(value) else ""
        initial = f"transfer('{value:8}', 1.0_wp)" if isinstance(value, str) else value
        if shape and form == "matrix":
            shape, initial = f"(1, {len(value)})", f"reshape({value}, [1, {len(value)}])"
        passed.append(f"{key}=my_{key}" + ("(1)" if shape and form == "element" else ""))
        lines.append(f"{kind} :: my_{key}{shape} = {initial}")
    lines.append(f"call {name}({', '.join(passed)})")
    lines += [f"print '(a, *(1x, g0))', '@', my_{key}" for key in outputs]
    return [*lines, "end block"], found.text, list(outputs.values())


@pytest.mark.parametrize(
    ("kind", "form"),
    [
        (4, "vector"),
        (8, "vector"),
        pytest.param(4, "element", marks=ANY_RANK),
        pytest.param(4, "matrix", marks=ANY_RANK),
    ],
)
def test_every_routine_through_the_module_matches_python(kind, form, run_fortran):
    calls = [call_both_ways(name, form) for name in ROUTINES]
    lines = ["use M_datapac", "implicit none", f"integer, parameter :: wp = {kind}"]
    lines += ["call label('all')", *(line for block, _, _ in calls for line in block), "end"]
    printed = run_fortran("\n".join(lines))
    outputs = [
        (name, value) for name, call in zip(ROUTINES, calls, strict=True) for value in call[2]
    ]
    for (name, value), line in zip(outputs, re.findall("^@(.*)", printed, re.M), strict=True):
        slack = 0 if kind == 4 else 1e-4
        np.testing.assert_allclose(np.float32(line.split()), value, slack, slack, err_msg=name)

    banner = f" {'=' * 79}\n {'=' * 37} all {'=' * 37}\n {'=' * 79}\n"
    expected = banner + "".join(text for _, text, _ in calls)
    text = re.sub("^@.*\n", "", printed, flags=re.M)
    if kind == 4:
        assert text.splitlines() == expected.splitlines()
    else:
        assert re.findall("[A-WYZ]{3,}", text) == re.findall("[A-WYZ]{3,}", expected)


@ANY_RANK
def test_elements_and_arrays_of_any_rank_stand_for_vectors_as_in_release_1_0_0(run_fortran):
    assert run_fortran(FOR_RELEASE_1_0_0).splitlines() == [
        " 1. 2. 3. 5. 0. 0. 8. 9.",
        " 1. 2. 3. 5. 6. 7. 8. 9.",
        " 1. 2. 3. 5. 6. 7. 8. 9.",
        " 2. 0. 3. 0. 8. 0. 9. 0.",
        " 9. 8. 2. 1. 6. 8. 3. 2.",
        "4.75",
        " 1. 2. 8. 9.",
        "5.50",
        "its own PLOT",
    ]


def test_a_fortran_77_program_needs_no_module(run_fortran):
    expected = "  4.0  2.0 26.5\n" + datapac.norplt([1, 2, 4]).text + "ITS OWN SORT\n"
    assert run_fortran(FORTRAN_77, "old.f") == expected


@pytest.mark.parametrize(
    ("use", "kind", "block"),
    [
        ("", 4, "block2"),
        ("use M_datapac", 4, "block2_real32"),
        ("use M_datapac__d", 8, "block2_real64"),
    ],
)
def test_decomp_and_invxwx_work_in_the_common_block(use, kind, block, run_fortran):
    printed = run_fortran(COMMON_BLOCK.format(use=use, kind=kind, block=block)).split()
    assert printed[:4] == ["2", "1", "2", "1"]
    design = np.array([[1, 0], [1, 1], [1, 3]])
    expected = np.linalg.inv(design.T @ design).ravel()
    np.testing.assert_allclose(np.float64(printed[4:]), expected, 1e-6 if kind == 4 else 1e-14)


def test_one_program_mixes_kinds_sections_and_routines_as_arguments(run_fortran):
    source = """
    use M_datapac, only: copy, norcdf, sort, uniran
    real :: single(6) = [9, 3, 7, 1, 5, 8], short(2)
    double precision :: double(2)
    integer :: seeds(2) = 5
    call sort(single(::2), 2, single(2::2))
    call uniran(2, seeds(1), short)
    call uniran(2, seeds(2), double)
    print '(6f3.0, l2)', single, all(abs(short - double) < 1e-7 .and. short /= double)
    call copy(single, 3, short)
    call apply(norcdf)
    end
    subroutine apply(routine)
    call routine(0.0, p)
    print '(f4.2)', p
    end
    """
    assert run_fortran(source).splitlines() == [
        " 9. 7. 7. 9. 5. 8. T",
        " ***** COPY: a stretch of 3 from position 1 passes the end of Y, which has 2",
        "0.50",
    ]
