"""Ordinary data in extreme units, where an intermediate result can overflow or underflow unseen.

A power of two changes no digit, so each answer is known from the same data in ordinary units.
"""

import math
import warnings
from functools import partial

import numpy as np
from fuzz_targets import Call, register, require

import edapac as eda


def _with_x(function, y):
    return function(np.arange(y.size) ** 1.5, y)


def _with_y(function, x):
    return function(x, np.sin(np.arange(x.size)) + np.arange(x.size))


def _as_table(function, y):
    return function(y[: y.size // 3 * 3].reshape(-1, 3))


def _box(y):
    return eda.boxplot(y).boxes[0]


def _rootogram(y):
    return eda.rootogram(y, boundaries=np.unique(y)[1:-1], hinges="data")


# For each method: how to call it, its weight, and the power of the unit in some of its answers.
_METHODS = {
    "boxplot": (_box, 1, {"hinges": 1, "notch": 1, "inner_fences": 1, "outside": 1, "is_far": 0}),
    "coded_table": (partial(_as_table, eda.coded_table), 1, {"codes": 0, "outer_fences": 1}),
    "explore_shape": (eda.explore_shape, 1, {"b": 1, "g": 0, "h": 0, "fitted_upper": 1}),
    "fit_g_and_h": (partial(eda.fit_g_and_h, rtol=1e-9), 0.2, {"a": 1, "b": 1, "g": 0, "h": 0}),
    "fit_generalized_lambda": (eda.fit_generalized_lambda, 0.1, {"fitted_quantiles": 1}),
    "ladder_of_mids": (partial(eda.ladder_of_mids, powers=[1]), 1, {"mids": 1, "skewness": 0}),
    "lambda_correlation": (eda.lambda_correlation, 0.3, {"correlations": 0, "loc": 1, "scale": 1}),
    "letter_values": (eda.letter_values, 0.5, {"mids": 1, "spreads": 1}),
    "letter_values.gaussian": (
        lambda y: eda.letter_values(y).compare_with_gaussian(),
        0.5,
        {"sigmas": 1},
    ),
    "median_polish": (
        partial(_as_table, eda.median_polish),
        1,
        {"common": 1, "residuals": 1, "comparison_values": 1},
    ),
    "resistant_line.x": (
        partial(_with_y, eda.resistant_line),
        1,
        {"slope": -1, "residuals": 0, "half_slope_ratio": 0},
    ),
    "resistant_line.y": (
        partial(_with_x, eda.resistant_line),
        1,
        {"slope": 1, "residuals": 1, "half_slopes": 1, "half_slope_ratio": 0},
    ),
    "rootogram": (_rootogram, 1, {"fitted": 0, "mean": 1, "sd": 1, "densities": -1}),
    "smooth.3RSSH": (partial(eda.smooth, smoother="3RSSH,twice"), 1, {"smooth": 1}),
    "smooth.4253H": (eda.smooth, 1, {"smooth": 1}),
    "tail_means": (eda.tail_means, 1, {"upper_5": 1, "middle_50": 1, "q3": 0, "q4": 0}),
}


def _generate(method, powers, draw):
    n = draw.randint(12, 40)
    rng = draw.numpy
    y = draw.pick(rng.normal, rng.laplace, rng.gumbel, partial(rng.uniform, -1))(size=n)
    if draw.valid:  # a small sample can lack a generalized lambda fit
        y = rng.permutation(-np.log(-np.log(np.arange(0.5, 48) / 48))) + rng.normal(0, 0.02, 48)
    y += draw.pick(0, 0, 0.5, 9)
    largest = draw.risky(
        draw.randint(-300, 300), 1024, 1024, 1023, 1022, draw.randint(-990, 1020), -990
    )
    shift = largest - math.frexp(abs(y).max())[1]
    draw.tame = False

    def oracle(result):
        with warnings.catch_warnings(action="ignore", category=eda.EDAWarning):
            ordinary = method(y)
        for name, power in powers.items():
            actual, expected = (
                np.asarray(getattr(result, name)),
                np.asarray(getattr(ordinary, name)),
            )
            require(actual.shape == expected.shape, f"{name} depends on the unit")
            if expected.dtype.kind != "f":
                require(actual == expected, f"{name} depends on the unit")
                continue
            overflows = actual == np.ldexp(expected, power * shift)
            agrees = np.isclose(np.ldexp(actual, -power * shift), expected, 1e-5, 1e-5, True)
            require(overflows | agrees, f"{name} depends on the unit")

    return Call(np.ldexp(y, shift)).judged_by(oracle)


for _name, (_method, _weight, _powers) in _METHODS.items():
    _generator = partial(_generate, _method, _powers)
    register(f"units.{_name}", _method, _generator, _weight, spoilable=False)
