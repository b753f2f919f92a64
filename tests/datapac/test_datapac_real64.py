"""The REAL*8 functions against SciPy, to the accuracy that docs/datapac.md gives for each."""

import numpy as np
import pytest
from scipy import stats

P = np.array([1e-4, 0.003, 0.05, 0.2, 0.4, 0.55, 0.7, 0.9, 0.98, 0.9999])

# The prefix, its parameters as Fortran, the distribution, and the error allowed in each function.
CLOSED = {"cdf": 1e-14, "ppf": 1e-11}
ALL_FOUR = CLOSED | {"pdf": 1e-14, "sf": 1e-11}
FAMILIES = [
    ("uni", "", stats.uniform(), ALL_FOUR),
    ("exp", "", stats.expon(), ALL_FOUR),
    ("dex", "", stats.laplace(), ALL_FOUR),
    ("log", "", stats.logistic(), ALL_FOUR),
    ("cau", "", stats.cauchy(), ALL_FOUR | {"ppf": 1e-10, "sf": 1e-10}),
    ("ev1", "", stats.gumbel_r(), CLOSED),
    ("ev2", "2.5d0,", stats.invweibull(2.5), CLOSED),
    ("par", "2.5d0,", stats.pareto(2.5), CLOSED),
    ("wei", "2.5d0,", stats.weibull_min(2.5), CLOSED),
    ("nor", "", stats.norm(), {"cdf": 1e-7, "ppf": 2e-8, "pdf": 1e-11, "sf": 1e-7}),
    ("hfn", "", stats.halfnorm(), {"cdf": 2e-7, "ppf": 2e-8}),
    ("lgn", "", stats.lognorm(1), {"cdf": 1e-7, "ppf": 2e-8}),
    ("lam", "0.3d0,", stats.tukeylambda(0.3), {"cdf": 1e-6, "ppf": 1e-14, "pdf": 1e-5, "sf": 1e-9}),
    *[("gam", f"{a}d0,", stats.gamma(a), {"cdf": 1e-10, "ppf": 1e-7}) for a in (0.5, 7.0, 300.0)],
    ("gam", "5000d0,", stats.gamma(5000), {"cdf": 1e-8, "ppf": 1e-7}),
    ("chs", "8,", stats.chi2(8), {"cdf": 1e-14, "ppf": 1e-7}),
    ("chs", "5,", stats.chi2(5), {"cdf": 2e-7, "ppf": 1e-7}),
    ("chs", "1500,", stats.chi2(1500), {"cdf": 2e-5, "ppf": 1e-7}),
    *[("t", f"{nu},", stats.t(nu), {"cdf": 1e-14, "ppf": 1e-9}) for nu in (1, 2, 3, 6)],
    ("t", "7,", stats.t(7), {"cdf": 1e-14, "ppf": 1e-2}),
    ("t", "2000,", stats.t(2000), {"cdf": 1e-7, "ppf": 2e-8}),
    *[("f", f"{m}, {n},", stats.f(m, n), {"cdf": 1e-13}) for m, n in ((3, 5), (4, 9), (7, 60))],
    ("f", "99, 1000,", stats.f(99, 1000), {"cdf": 4e-4}),
    ("geo", "0.1d0,", stats.nbinom(1, 0.1), {"cdf": 1e-14, "ppf": 0}),
    ("bin", "0.3d0, 40,", stats.binom(40, 0.3), {"cdf": 1e-13, "ppf": 0}),
    ("nb", "0.3d0, 6,", stats.nbinom(6, 0.3), {"cdf": 1e-13, "ppf": 0}),
    *[("poi", f"{m}d0,", stats.poisson(m), {"cdf": 1e-10, "ppf": 0}) for m in (3.3, 900.0)],
]
CASES = [(*family[:3], *limit) for family in FAMILIES for limit in family[3].items()]


def arguments_of(law, suffix):
    return P if suffix in ("ppf", "sf") else law.ppf(P)


@pytest.fixture(scope="module")
def answers(run_fortran):
    lines = ["use M_datapac", "double precision :: y"]
    for prefix, parameters, law, suffix, _ in CASES:
        for x in arguments_of(law, suffix):
            lines.append(f"call {prefix}{suffix}({x:.17e}_8, {parameters} y); print *, y")
    return np.float64(run_fortran("\n".join([*lines, "end"])).split()).reshape(len(CASES), -1)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0] + case[3] + case[1])
def test_the_error_is_that_of_the_approximation(case, answers):
    _, _, law, suffix, allowed = case
    x = arguments_of(law, suffix)
    expected = 1 / law.pdf(law.ppf(x)) if suffix == "sf" else getattr(law, suffix)(x)
    error = abs(answers[CASES.index(case)] - expected) / np.maximum(1, abs(expected))
    assert error.max() <= allowed


def test_statistics_keep_their_digits_and_range(run_fortran):
    source = """
    use M_datapac
    double precision :: x(4) = 1d100*(1d6 + [4, 7, 13, 16]), y(6)
    call mean(x, 4, 0, y(1))
    call sd(x, 4, 0, y(2))
    call median(x, 4, 0, y(3))
    call tcdf(1d200, 2, y(4))
    call fcdf(1d307, 3, 5, y(5))
    call gamcdf(1d0, tiny(1d0)/8, y(6))
    print '(*(es25.16e3))', y
    call norppf(2d0, y(1))
    print *, y(1)
    end
    """
    values, diagnostic, unset = run_fortran(source).splitlines()
    expected = [1.00001e106, 30**0.5 * 1e100, 1.00001e106, 1, 1, 1]
    np.testing.assert_allclose(np.float64(values.split()), expected, 1e-10)
    assert "NORPPF" in diagnostic and unset.strip() == "NaN"
