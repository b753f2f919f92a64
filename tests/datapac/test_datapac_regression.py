"""POLY, DECOMP and INVXWX against NIST's certified values, exact arithmetic and NumPy."""

import json
import re
from pathlib import Path

import mpmath
import numpy as np
import pytest
from scipy import stats

from edapac.legacy import datapac

NIST = json.loads(Path(__file__).with_name("nist_polynomials.json").read_text())["problems"]
X = np.repeat([-1.0, 0, 1, 2], 3)
Y = np.array([1.1, 0.9, 1.3, 2, 2.2, 1.9, 2.7, 3.1, 2.9, 4.4, 4.6, 4.2])
ONES = np.ones(12)
NOT_FOUND = np.float32(1e10 + 1000)


def digits(found, certified):
    """The fewest correct digits, which are decimal places where the certified value is 0."""
    certified = np.asarray(certified, float)
    error = np.max(abs(found - certified) / np.where(certified == 0, 1, abs(certified)))
    return -np.log10(max(error, 1e-16))


def exact_coefficients(y, x, k):
    with mpmath.workdps(80):
        design = mpmath.matrix([[mpmath.mpf(float(v)) ** j for j in range(k)] for v in x])
        normal = design.T * design, design.T * mpmath.matrix(y.tolist())
        return [float(b) for b in mpmath.lu_solve(*normal)]


@pytest.fixture(scope="module")
def real64_fits(run_fortran):
    lines = ["use M_datapac", "double precision :: b(11), sdb(11), s, df, w(99) = 1, p(99), r(99)"]
    for problem in NIST.values():
        y, x = (", ".join(f"{value:.17e}_8" for value in problem[name]) for name in "yx")
        n, k = len(problem["y"]), len(problem["b"])
        lines.append(f"call poly([{y}], [{x}], w, {n}, {k - 1}, 0, b, sdb, s, df, p, r)")
        lines.append(f"print '(a, *(es25.16e3))', '@', b(:{k}), sdb(:{k}), s")
    found = re.findall("@(.*)", run_fortran("\n".join([*lines, "end"])))
    return {name: np.float64(line.split()) for name, line in zip(NIST, found, strict=True)}


@pytest.mark.parametrize("name", NIST)
def test_nist_in_real64(name, real64_fits):
    problem, k = NIST[name], len(NIST[name]["b"])
    b, sdb, s = np.split(real64_fits[name], [k, 2 * k])
    assert digits(b, problem["b"]) > 13
    assert digits(sdb, problem["sdb"]) > (7 if name == "Filip" else 12)
    assert digits(s, problem["s"]) > 13


@pytest.mark.parametrize("name", sorted(set(NIST) - {"Filip"}))
def test_nist_in_real32(name):
    problem, k = NIST[name], len(NIST[name]["b"])
    y, x = np.float32(problem["y"]), np.float32(problem["x"])
    fit = datapac.poly(y, x, np.ones(len(y)), k - 1)
    assert fit.err == 0 and fit.df == len(y) - k
    assert digits(fit.b, exact_coefficients(y, x, k)) > (4.5 if name == "Wampler5" else 7)
    # Rounding Wampler5's data to REAL*4 already changes the first digit of its exact solution.
    assert digits(fit.b, problem["b"]) > (0.8 if name == "Wampler5" else 4.5)
    assert digits(fit.sdb, problem["sdb"]) > 3.5 and digits(fit.s, problem["s"]) > 5


def test_real32_is_too_short_for_filip_and_says_so():
    fit = datapac.poly(NIST["Filip"]["y"], NIST["Filip"]["x"], np.ones(82), 10)
    assert fit.err == 1 and "centre X" in fit.text
    assert (fit.b == NOT_FOUND).all() and np.isnan(fit.pred).all()


def test_the_report_has_the_digits_of_fillibens_program():
    assert datapac.poly(Y, X, ONES, 1, iwrite=1).text.splitlines()[2:16] == [
        " LEAST SQUARES POLYNOMIAL FIT",
        "           SAMPLE SIZE N =       12",
        "           DEGREE =        1",
        "           EQUAL WEIGHTS CASE",
        "           RESIDUAL STANDARD DEVIATION =  0.24515299E+00",
        "           RESIDUAL DEGREES OF FREEDOM =       10",
        "           COEFFICIENTS:",
        "           J        B(J)      SD(B(J))        B(J)/SD(B(J))",
        "           1 0.20699999E+01 0.77524185E-01 0.26701344E+02",
        "           2 0.10766666E+01 0.63298233E-01 0.17009426E+02",
        " ",
        "           REPLICATION STANDARD DEVIATION  =   0.1892969D+00",
        "           REPLICATION DEGREES OF FREEDOM  =        8",
        "           NUMBER OF DISTINCT SUBSETS      =        4",
    ]


@pytest.mark.parametrize("w", [ONES, X + 2, np.arange(12.0), 1e-20 * (X + 2), 1e20 * (X + 2)])
def test_weights_and_the_test_for_lack_of_fit(w):
    fit = datapac.poly(Y, X, w, 1, iwrite=1)
    b, unscaled = np.polyfit(X, Y, 1, w=np.sqrt(w), cov="unscaled")
    squares = [np.sum(w * (Y - np.polyval(np.polyfit(X, Y, k, w=w**0.5), X)) ** 2) for k in (1, 3)]
    df = np.count_nonzero(w) - 2
    assert (fit.err, fit.df) == (0, df)
    np.testing.assert_allclose(fit.b, b[::-1], 1e-6)
    np.testing.assert_allclose(fit.sdb, np.sqrt(np.diag(unscaled) * squares[0] / df)[::-1], 1e-5)
    np.testing.assert_allclose(fit.res, Y - np.polyval(b, X), atol=1e-6)
    ratio = (squares[0] - squares[1]) / 2 / (squares[1] / (df - 2))
    printed = np.float64(re.search(r"F RATIO = +(\S+) = THE +(\S+)%", fit.text).groups())
    np.testing.assert_allclose(printed, [ratio, 100 * stats.f.cdf(ratio, 2, df - 2)], 1e-4)


def test_equal_weights_count_as_one_even_if_they_are_zero():
    assert datapac.poly(Y, X, 0 * ONES, 1).s == datapac.poly(Y, X, ONES, 1).s


def test_a_long_sample_and_a_polynomial_through_every_point():
    x = np.linspace(-3, 5, 50_000, dtype=np.float32)
    y = np.float32(np.exp(x / 2))
    expected = np.polyfit(np.float64(x), np.float64(y), 4)[::-1]
    np.testing.assert_allclose(datapac.poly(y, x, np.ones(x.size), 4).b, expected, 1e-5)
    fit = datapac.poly([1, 2, 5], [0, 1, 2], [1, 1, 1], 2, iwrite=1)
    assert (fit.err, fit.b.tolist(), fit.df, fit.s) == (0, [1, 0, 1], 0, NOT_FOUND)
    assert fit.text.endswith("3 0.10000000E+01\n")


@pytest.mark.parametrize(
    ("w", "ideg", "cause"),
    [(ONES, 4, "rank 4"), (ONES, 12, "IDEG must be below"), (ONES, -1, "at least 0"), (X, 1, "W")],
)
def test_poly_names_what_it_cannot_fit(w, ideg, cause):
    fit = datapac.poly(Y, X, w, ideg)
    assert fit.err == 1 and cause in fit.text and fit.s == NOT_FOUND


@pytest.mark.parametrize("eta", [2**-24, 2])
def test_invxwx_inverts_what_decomp_leaves(eta):
    random = np.random.default_rng(4)
    design, w = random.normal(size=(9, 4)) * [1, 5, 2, 9], random.uniform(1, 3, 9)
    found = datapac.decomp(design * np.sqrt(w)[:, None], eta, 4 * 2**-24)
    assert (found.irank, found.insing) == (4, 1) and found.ipivot.tolist() != [1, 2, 3, 4]
    inverse = datapac.invxwx((found.r + np.eye(4)) * np.sqrt(found.d)[:, None], found.ipivot).r
    np.testing.assert_allclose(inverse, np.linalg.inv(design.T @ np.diag(w) @ design), 1e-5)
    assert "square roots of D" in datapac.invxwx(found.r, found.ipivot).text
