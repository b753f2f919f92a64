"""What the recorded calls of the gandh family leave open: the driver, and undefined inputs."""

import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import edapac as eda
from edapac.legacy import abcs, gandh

PROGRAM = """\
      REAL X(200), D(15), XLV(15,2), W(200), U(200), IGAU
      LOGICAL LERROR
      DO 10 I = 1, 200
         U(I) = FLOAT(I)
   10    X(I) = FLOAT(MOD(37*I, 200)**2)/64.0
      OPEN(9, FILE='shape.txt')
      CALL SHPSMP(X, 200, 9, A, B, G0, H0)
      CALL SORT(X, 200)
      CALL LVALS(X, 200, D, XLV, NLV)
      CALL RLINE(U, U, 200, 4, .FALSE., YINT, SLOPE, LERROR, W)
      IF (LERROR) STOP 1
      WRITE(6, *) A, B, G0, H0, XLV(NLV,2), YINT, SLOPE, IGAU(0.975)
      END
"""


def batch(seed, n):
    z = np.random.default_rng(seed).standard_normal(n)
    return (10 + 2 * eda.g_and_h_transform(z, 0.3, 0.1)).astype(np.float32)


def constants(found):
    return [found.a, found.b, found.g0, found.h0]


@pytest.mark.parametrize("n", [97, 200, 994, 5000, 24576])
def test_shpsmp_is_the_published_sequence_of_calls(n):
    x = batch(n, n)
    found = gandh.shpsmp(x)
    letters = gandh.lvals(np.sort(x))
    z = gandh.ptoz(gandh.dtop(letters.d, n).pval).zp
    skew = gandh.lvq2gp(letters.xlv, z)
    g0 = np.median(skew.gp[1:])
    logs = gandh.qtohag(skew.uss, z, np.full(z.size, g0), True).hp
    line = abcs.rline(x=z[1:] ** 2, y=logs[1:], nsteps=4, trace=False)
    assert (found.err, found.a, found.g0, found.h0) == (0, np.median(x), g0, 2 * line.slope)
    assert found.b == pytest.approx(np.exp(line.level), rel=3e-7)
    assert found.text == (
        gandh.lvldsp(letters.d, letters.xlv).text
        + gandh.gpdspy(skew.lss, skew.uss, skew.lnrat, z, skew.gp).text
    )
    assert found.x.tolist() == sorted(x) != x.tolist()


@pytest.mark.parametrize("n", [4, 5, 12, 30, 60, 1000])
def test_shpsmp_is_close_to_the_top_level(n):
    shape = eda.explore_shape(batch(n, n))
    expected = [shape.a, shape.b, shape.g, shape.h]
    assert constants(gandh.shpsmp(batch(n, n))) == pytest.approx(expected, rel=0.01, abs=0.002)


@pytest.mark.parametrize("x", [[], [1, 2, 3], np.arange(24577), [1, 2, np.nan, 4, 5]])
def test_shpsmp_refuses(x):
    found = gandh.shpsmp(x)
    assert (found.err, found.text) == (1, "")
    assert np.isnan(constants(found)).all()


@pytest.mark.parametrize("x", [[3] * 20, [3] * 15 + [4] * 5])
def test_shpsmp_prints_but_cannot_fit_ties(x):
    found = gandh.shpsmp(x)
    assert (found.err, found.a) == (2, 3)
    assert np.isnan([found.b, found.h0]).all()
    assert "CALCULATION OF GP" in found.text


def test_tables_of_no_rows_and_of_too_many():
    assert gandh.lvtoq([]).q.size == gandh.lvq2gp([], []).gp.size == 0
    assert gandh.lvldsp([], []).text == gandh.gpdspy([], [], [], [], []).text == ""
    assert gandh.qtohag([], [], [], True).hp.size == gandh.z2qghp([], [], []).stdghq.size == 0
    assert gandh.lvtoq(np.ones((16, 2))).q.tolist() == [0] * 15 + [1] + [0] * 15
    assert not gandh.lvtoq(np.ones((40, 2))).q.any()
    rows = gandh.gpdspy(*np.ones((5, 17))).text.splitlines()[4:-1]
    assert "".join(row[1] for row in rows) == "FEDCBAZYXWVUTS  "


def test_what_fortran_cannot_be_handed():
    with pytest.raises(eda.EDAError, match="same length"):
        gandh.qtoh([1, 2], [1])
    with pytest.raises(eda.EDAError, match="lower, upper"):
        gandh.lvtoq(np.ones((2, 3)))


def test_threads_keep_their_own_text():
    batches = [batch(seed, 50 + seed) for seed in range(32)]
    with ThreadPoolExecutor(8) as pool:
        texts = [found.text for found in pool.map(gandh.shpsmp, batches)]
    assert texts == [gandh.shpsmp(x).text for x in batches]


COMPILER = os.environ.get("FC", "gfortran")


@pytest.mark.skipif(not shutil.which(COMPILER), reason="needs a Fortran compiler")
def test_a_fortran_77_program_prints_on_its_own_unit(tmp_path):
    def run(*command):
        return subprocess.check_output(command, cwd=tmp_path, text=True).split()

    (tmp_path / "old.f").write_text(PROGRAM)
    run(COMPILER, "old.f", *run(sys.executable, "-m", "edapac", "link-flags", "gandh"))
    printed = [float(word) for word in run("./a.out")]
    found = gandh.shpsmp(np.arange(200) ** 2 / 64)
    assert printed[:7] == pytest.approx([*constants(found), 199**2 / 64, 0, 1])
    assert printed[7] == pytest.approx(1.96, abs=1e-3)
    assert (tmp_path / "shape.txt").read_text() == found.text
