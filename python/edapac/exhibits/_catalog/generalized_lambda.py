"""The generalized lambda fit: Mykytka and Ramberg (1979)."""

from functools import partial

import numpy as np

import edapac as eda

from ..._base.types import FloatArray
from ..._text import fixed, grid, number
from ...datasets import load
from ...plot._samples import add_density
from ...plot._sheet import Scale, Sheet
from .._layout import show, table
from .._registry import Axes, Computed, Values, exhibit, figure

# Lambdas that the paper puts into further calculations, with the digits that it used.
_MOMENT_FIT = (22.122, 0.0349, 0.0435, 0.1283)
_Q_FIT = (22.706, 0.0006184, 0.0008252, 0.001742)
_NEAR_EXPONENTIAL = (0.0004, 0.0004, 0, 0.0004)
_NEAR_GAUSSIAN = (0, 0.1975, 0.1349, 0.1349)
_LONG_TAILED = (0, -0.1686, -0.0802, -0.0802)
_SKEWED = (-0.533, 0.034, 0.009695, 0.0285)

_YIELD_CUTS = np.arange(18.5, 35, 2)

# The (skewness, kurtosis) pairs for which the study of each population and n reports no solution.
_UNSOLVED: dict[object, list[tuple[float, float]]] = {
    (_NEAR_GAUSSIAN, 50): [
        (0.0487, 1.3132), (0.2428, 1.6360), (0.0795, 1.4148),
        (-0.2126, 1.2616), (-0.1860, 1.1471), (-0.0566, 1.5082),
    ],
    (_LONG_TAILED, 50): [
        (-0.0178, 1.0139), (0.3873, 1.7385), (0.1072, 1.1206),
        (-0.2777, 1.3161), (-0.2208, 0.9514), (-0.1441, 1.3227),
    ],
    (_SKEWED, 50): [
        (0.5572, 2.0429), (3.1295, 16.9619), (1.0338, 1.7667), (0.9107, 0.3097),
        (0.4514, 1.6498), (0.1059, 0.8689), (0.0733, 0.6749), (3.4517, 14.4515),
        (0.3814, 1.7880), (2.2734, 8.7950), (0.2459, 1.1087), (0.2499, 1.6776),
    ],
    (_SKEWED, 100): [(4.2466, 27.2252), (0.6159, 2.3576), (2.3762, 9.9702), (0.1925, 1.6667)],
}  # fmt: skip


def _yields() -> FloatArray:
    return np.asarray(load("yields")["yield"])


def _tail_values(means: eda.TailMeans) -> Values:
    return {
        "l05": means.lower_5,
        "l50": means.lower_50,
        "m50": means.middle_50,
        "u50": means.upper_50,
        "u05": means.upper_5,
        "q3": means.q3,
        "q4": means.q4,
    }


@exhibit("MR-T1", "Percentiles of the exponential distribution and of its lambda approximation")
def exponential() -> Computed:
    p = np.array([0.01, 0.05, 0.1, 0.5, 0.75, 0.9, 0.95, 0.99, 0.995])
    approximated = eda.generalized_lambda(*_NEAR_EXPONENTIAL).ppf(p)
    cdf = -np.expm1(-approximated)
    values = {
        "p": p,
        "actual": -np.log1p(-p),
        "approximated": approximated,
        "cdf": cdf,
        "distance": abs(p - cdf),
    }
    columns = {name: fixed(numbers, 4) for name, numbers in values.items()}
    return Computed(table(columns, left=0), values)


@exhibit("MR-T2", "Tail means, Q3 and Q4 of the 70 yields")
def tail_means_of_yields() -> Computed:
    means = eda.tail_means(_yields())
    return Computed(str(means), _tail_values(means), means)


@exhibit("MR-T3", "Chi-square tests of the two fits to the yields")
def chi_square_tests() -> Computed:
    from scipy.stats import chi2

    test = partial(eda.chi_square_table, _yields(), boundaries=_YIELD_CUTS, parameters=4)
    moments = test(eda.generalized_lambda(*_MOMENT_FIT), min_expected=4)
    q = test(eda.generalized_lambda(*_Q_FIT), min_expected=4)
    quartile, median = chi2.ppf([0.25, 0.5], q.degrees_of_freedom)
    values = {
        "observed": test(eda.generalized_lambda(*_Q_FIT)).observed,
        "expected_moments": moments.expected,
        "expected_q": q.expected,
        "chi_square_moments": moments.chi_square,
        "chi_square_q": q.chi_square,
        "chi_square_2df_median": median,
        "chi_square_2df_lower_quartile": quartile,
    }
    text = (
        f"By moments\n{moments}\n\nBy Q3 and Q4\n{q}\n\n"
        f"Chi-square on 2 degrees of freedom: lower quartile {quartile:.3f}, median {median:.2f}"
    )
    return Computed(text, values, q)


@exhibit("MR-example", "The yields, fitted by moments and by Q3 and Q4")
def two_fits() -> Computed:
    sample = eda.fit_generalized_lambda(_yields(), "moments").statistics
    means = eda.tail_means(_yields())
    # The paper works from rounded statistics, and takes its moment fit from a nearby table entry.
    mean, variance = round(sample["mean"], 3), round(sample["variance"], 3)
    fit = partial(eda.fit_generalized_lambda, _yields(), mean=mean, variance=variance)
    by_moments = fit(skewness=0.65, kurtosis=3.6)
    by_q = fit(q3=round(means.q3, 4), q4=round(means.q4, 4))
    values = {
        "mean": sample["mean"],
        "variance": sample["variance"],
        "alpha3": sample["skewness"],
        "alpha4": sample["kurtosis"],
        "lambda_moments": by_moments.lambdas,
        "lambda_q": by_q.lambdas,
    }
    summary = ", ".join(f"{name} {number(value, 5)}" for name, value in sample.items())
    return Computed(f"Sample: {summary}\n\n{by_moments}\n\n{by_q}", values, by_q)


@exhibit("MR-normal", "The lambda approximation to the Gaussian distribution")
def gaussian() -> Computed:
    from scipy.special import ndtr

    fit = eda.fit_generalized_lambda(skewness=0, kurtosis=3)
    p = np.linspace(0, 1, 10_001)
    error = abs(ndtr(eda.generalized_lambda(*_NEAR_GAUSSIAN).ppf(p)) - p).max()
    text = f"{fit}\n\nAt four decimals, the distribution function is off by at most {error:.6f}"
    return Computed(text, {"lambda": fit.lambdas, "max_cdf_error": error}, fit)


@exhibit("MR-F2", "Monte Carlo study: skewness 0, kurtosis 3, n = 50", _NEAR_GAUSSIAN, 50)
@exhibit("MR-F3", "Monte Carlo study: skewness 0, kurtosis 3, n = 100", _NEAR_GAUSSIAN, 100)
@exhibit("MR-F4", "Monte Carlo study: skewness 0, kurtosis 6, n = 50", _LONG_TAILED, 50)
@exhibit("MR-F5", "Monte Carlo study: skewness 0, kurtosis 6, n = 100", _LONG_TAILED, 100)
@exhibit("MR-F6", "Monte Carlo study: skewness 1, kurtosis 5, n = 50", _SKEWED, 50)
@exhibit("MR-F7", "Monte Carlo study: skewness 1, kurtosis 5, n = 100", _SKEWED, 100)
def monte_carlo(lambdas: tuple[float, ...], n: int) -> Computed:
    means = eda.tail_means(eda.generalized_lambda(*lambdas))
    unsolved, rows = [], [("skewness", "kurtosis", "lambda3, lambda4")]
    for skewness, kurtosis in _UNSOLVED.get((lambdas, n), ()):
        try:
            fit = eda.fit_generalized_lambda(skewness=skewness, kurtosis=kurtosis)
        except eda.EDAError:
            unsolved.append((skewness, kurtosis))
            solution = "none"
        else:
            solution = ", ".join(number(value, 5) for value in fit.lambdas[2:])
        rows.append((f"{skewness:.4f}", f"{kurtosis:.4f}", solution))
    study = eda.compare_lambda_fits(lambdas, n)
    parts = [f"Population values\n{means}", f"A new simulation\n{study}"]
    if len(rows) > 1:
        parts.insert(1, "\n".join(["Pairs said to have no solution", *grid(rows, left=0)]))
    values = _tail_values(means) | {
        "no_solution_alpha3": [pair[0] for pair in unsolved],
        "no_solution_alpha4": [pair[1] for pair in unsolved],
    }
    return Computed("\n\n".join(parts), values, study)


@figure("MR-F1", "The 70 yields and their two generalized lambda fits")
def yield_densities(ax: Axes) -> None:
    yields, width = _yields(), _YIELD_CUTS[1] - _YIELD_CUTS[0]
    edges = np.r_[_YIELD_CUTS[0] - width, _YIELD_CUTS, _YIELD_CUTS[-1] + width]
    counts = eda.rootogram(yields, boundaries=edges).counts[1:-1]
    sheet = Sheet(Scale("Yield (pounds)"), Scale("Relative frequency per pound"))
    sheet.bars("yields", edges, counts / yields.size / width, key=True)
    reach = np.array([edges[0] - width, edges[-1] + width])
    add_density(sheet, "fit by Q3 and Q4", eda.generalized_lambda(*_Q_FIT), reach)
    by_moments = eda.generalized_lambda(*_MOMENT_FIT)
    add_density(sheet, "fit by moments", by_moments, reach, color="black", linestyle="--")
    show(sheet, ax)
