"""Calls of the three distributions' methods, and of the functions that fit a shape."""

from functools import partial

import numpy as np
from fuzz_targets import Call, generator_for, register, require
from fuzz_techniques import near, policy, present, stacked

import edapac as eda

fuzzes = generator_for(eda)


def _lambdas(draw, wild=0.12):
    sign = draw.pick(1, -1)
    l2, l3, l4 = (sign * draw.number(0, draw.risky(0.24, 0.24, 3), wild) for _ in range(3))
    if draw.hostile(0.08):
        l2, l3, l4 = -abs(l2), -abs(l3), draw.number(1, 30)
    return [draw.number(wild=wild), l2, l3, l4]


_SHAPES = {
    "tukey_lambda": lambda draw: [draw.number(-2, 3, 0.3)],
    "g_and_h": lambda draw: [draw.number(-2, 2), draw.pick(0, *[draw.number(0, 1)] * 3)],
    "generalized_lambda": _lambdas,
}


def _member(draw, family):
    return _SHAPES[family](draw), draw.some(loc=draw.number, scale=lambda: draw.number(0.1, 9))


def _frozen(draw, family=None):
    family = family or draw.choice(list(_SHAPES))
    shapes, placing = _member(draw, family)
    try:
        return getattr(eda, family)(*shapes, **placing)
    except eda.EDAError:
        return eda.generalized_lambda(0, 0.2, 0.13, 0.14)


def _pointwise(family, method, draw):
    distribution = getattr(eda, family)
    shapes, placing = _member(draw, family)
    n = draw.size()
    points = draw.probabilities(n) if method in ("ppf", "isf") else np.sort(draw.values(n))
    if draw.chance(0.1):  # a member for each point
        shapes[-1] = np.full(n, shapes[-1])

    def oracle(values):
        known = ~np.isnan(points)
        if np.isnan(distribution.ppf(0, *shapes, **placing)).any():
            return require(np.isnan(values), "a value for invalid parameters")
        require(np.isnan(values) != known, "NaN for valid parameters")
        values = values[known]
        if method in ("cdf", "sf", "pdf"):
            require((values >= 0) & ((values <= 1) | (method == "pdf")), "out of range")
        elif method in ("logcdf", "logsf"):
            require(values <= 0, "the logarithm of a probability is positive")
        if "pdf" not in method:
            rising = -values if method.endswith("sf") else values
            slack = 1e-9 * abs(rising[1:]) + 1e-300
            require(~(np.diff(rising) < -slack), "not monotone")
        if method == "ppf":  # p lies between the probabilities just below and above its quantile
            step = 1e-9 * (abs(values) + abs(distribution.ppf(0.5, *shapes, **placing))) + 1e-307
            step += 1e-9 * abs(placing.get("loc", 0)) + 1e-307 * placing.get("scale", 1)
            below, above = (distribution.cdf(values + d, *shapes, **placing) for d in (-step, step))
            wrong = (below > points * (1 + 1e-6) + 1e-300) | (above < points * (1 - 1e-6) - 1e-300)
            require(~wrong | ~np.isfinite(values + step), "cdf does not invert ppf")
        return None

    return Call(draw.dressed(points), *shapes, **placing).judged_by(oracle)


def _summary(family, method, draw):
    shapes, placing = _member(draw, family)
    first = {"moment": draw.whole(0, draw.pick(4, 100)), "interval": draw.uniform(0, 1)}
    options = {"stats": {"moments": "mvsk"}, "rvs": {"size": 5, "random_state": 1}}.get(method, {})

    def oracle(answer):
        low, high = getattr(eda, family).support(*shapes, **placing)
        if np.isnan(low):
            return
        slack = 1e-9 * min(abs(low), abs(high)) + 1e-9 * (high - low)
        inside = (np.asarray(answer) >= low - slack) & (np.asarray(answer) <= high + slack)
        if method in ("rvs", "median", "interval", "support"):
            require(inside | (np.isnan(slack) & ~np.isnan(answer)), "outside the support")
        elif method == "mean" and np.isfinite([low, high]).all():
            require(inside, "the mean is outside the support")
        elif method in ("var", "std"):
            require(answer >= 0 or not np.isfinite(high - low), "no spread on a bounded support")
        elif method == "stats":
            require(not answer[3] + 2.001 < 0.999 * answer[2] ** 2, "an impossible kurtosis")
        elif method == "entropy":
            require(not np.isnan(answer), "NaN for valid parameters")

    leading = [first[method]] if method in first else []
    return Call(*leading, *shapes, **placing, **options).judged_by(oracle)


def _freezing(family, draw):
    shapes, placing = _member(draw, family)
    return Call(*shapes, **placing).judged_by(lambda frozen: require(frozen.cdf(1) <= 1, "no cdf"))


def _fitting(family, draw):
    y, values = draw.batch(8, 30)

    def oracle(parameters):
        require(np.isfinite(parameters), "a parameter is not finite")
        require(getattr(eda, family).cdf(present(values), *parameters) <= 1, "an invalid fit")

    return Call(y, **policy(draw)).judged_by(oracle)


def _expectation(family, draw):
    shapes, placing = _member(draw, family)

    def oracle(total):
        require(abs(total - 1) < 1e-6 or not draw.tame, "the probability does not come to 1")

    return Call(lambda x: 1, tuple(shapes), **placing).judged_by(oracle if draw.valid else None)


def _of_sample(family, method, draw):
    y, shapes = draw.batch(8, 60)[0], _SHAPES[family](draw)
    if method == "nnlf":
        return Call([*shapes, draw.number(), draw.number(1, 9)], y)
    return Call(y, *([0.1] * len(shapes) if draw.valid else shapes))


POINTWISE = ("pdf", "logpdf", "cdf", "logcdf", "sf", "logsf", "ppf", "isf")
SUMMARIES = {"rvs": 0.5, "support": 0.5, "stats": 1, "moment": 0.5, "entropy": 0.01}
SUMMARIES |= dict.fromkeys(("mean", "median", "var", "std", "interval"), 0.2)

for _family in _SHAPES:
    _distribution = getattr(eda, _family)
    register(_family, _distribution, partial(_freezing, _family), 0.2)
    register(f"{_family}.fit", _distribution.fit, partial(_fitting, _family), 0.02)
    register(f"{_family}.expect", _distribution.expect, partial(_expectation, _family), 0.01)
    for _method in ("nnlf", "fit_loc_scale"):
        _generate = partial(_of_sample, _family, _method)
        register(f"{_family}.{_method}", getattr(_distribution, _method), _generate, 0.1)
    for _method, _weight in (dict.fromkeys(POINTWISE, 1) | SUMMARIES).items():
        _generate = partial(_pointwise if _method in POINTWISE else _summary, _family, _method)
        register(f"{_family}.{_method}", getattr(_distribution, _method), _generate, _weight)


@fuzzes("g_and_h_transform g_and_h_inverse", 2)
def _(draw):
    points = np.sort(draw.values(draw.size()))
    g, h = _SHAPES["g_and_h"](draw)

    def oracle(result):
        values = np.asarray(result)
        require(np.isnan(values) == np.isnan(points), "NaN from a number")
        require(~(values * np.sign(points) < 0), "the sign changed")
        require(h < 0 or (~(np.diff(values) < -1e-9 * abs(values[1:]) - 1e-300)).all(), "decreases")

    return Call(draw.dressed(points), g, h).judged_by(oracle)


@fuzzes("explore_shape", 5)
def _(draw):
    options = draw.some(
        0.2,
        g_degree=lambda: draw.whole(0, 3),
        h_degree=lambda: draw.whole(0, 2),
        semi_spread=draw.pick("lower", "both"),
    )
    for name in "gh":
        if f"{name}_degree" not in options and draw.chance(0.15):
            options[name] = draw.pick(0, draw.number(-1, 1), [draw.number(-1, 1), draw.number()])
    if draw.chance(0.7):
        y, _, more = stacked(draw, 8)
        return Call(y, **options, **more, **draw.some(0.2, tail_areas="nominal"))
    n = draw.randint(8 if draw.valid else 1, 12)
    quantiles, tails = np.sort(draw.values(2 * n + 1)), draw.probabilities(n) / 2
    if draw.flag():
        p = np.concatenate([tails, [0.5], 1 - tails[::-1]])
        return Call(draw.dressed(quantiles), p=p, **options, **policy(draw))
    sides = draw.some(1 if draw.valid else 0.8, lower=quantiles[:n], upper=quantiles[:n:-1])
    return Call(p=draw.dressed(tails), median=quantiles[n], **sides, **options)


@fuzzes("fit_g_and_h", 1.5)
def _(draw):
    y, _, options = stacked(draw, 10, 0.1)
    model = draw.pick("gh", "g", "h")
    both = ("median", "B.optim", "h.optim")
    options |= draw.some(a_select=draw.choice(both if model == "h" else ("median", "optim")))
    if model != "h":
        options |= draw.some(g_select=draw.choice(both if model == "gh" else ("median", "optim")))

    def grid():
        if draw.valid:
            return np.linspace(0.05, 0.3, draw.randint(3, 6))
        return draw.probabilities(draw.randint(1, 6)) / 2

    options |= draw.some(0.15, rtol=lambda: draw.number(0, 0.01), g_grid=grid, h_grid=grid)

    def oracle(fit):
        require(~(np.asarray(fit.b) <= 0) & ~(np.asarray(fit.h) < 0), "no distribution")

    return Call(y, model, **options).judged_by(oracle)


@fuzzes("fit_generalized_lambda", 0.6)
def _(draw):
    def oracle(fit):
        if isinstance(fit, eda.GeneralizedLambdaFit):
            require(not np.isnan(eda.generalized_lambda.ppf(0.5, *fit.lambdas)), "invalid lambdas")

    if draw.valid:  # a sample may have no solution, but the quantiles of a member do
        y = eda.generalized_lambda(0, 1, 0.1, draw.number(0.05, 0.2)).ppf(np.arange(0.5, 99) / 99)
        return Call(draw.dressed(y), **draw.some(method="moments")).judged_by(oracle)
    if draw.chance(0.6):
        y, _, options = stacked(draw, 8, 0.1)
        options |= draw.some(method="moments", match="median-iqr")
        return Call(y, **options).judged_by(oracle)
    shape = {"q3": draw.number(0.3, 3), "q4": draw.number(1.7, 4)}
    if draw.flag():
        shape = {"skewness": draw.number(-2, 2), "kurtosis": draw.number(1.8, 12)}
    names = draw.pick(("mean", "variance"), ("median", "iqr"))
    placing = dict(zip(names, (draw.number(), draw.number(0, 9)), strict=True))
    return Call(**shape, **draw.some(0.6, **placing)).judged_by(oracle)


@fuzzes("fit_distribution", 0.3)
def _(draw):
    y, values = draw.batch(8, 300)
    family = draw.pick("g-and-h", "generalized-lambda", "tukey-lambda")

    def oracle(fit):
        require(np.isfinite(list(fit.parameters.values())), "a parameter is not finite")
        require(0 < fit.goodness.ks <= 1, "the distance is no probability")
        if draw.tame and np.isfinite(fit.log_likelihood):
            direct = fit.distribution.logpdf(present(values)).sum()
            require(near(fit.log_likelihood, direct, direct, 1, rtol=1e-6), "not its likelihood")

    return Call(y, family, **draw.some(method="l-moments"), **policy(draw)).judged_by(oracle)


fuzzes("compare_fits", 0.03)(lambda draw: Call(draw.batch(8, 100)[0], **policy(draw)))


@fuzzes("tail_means", 3)
def _(draw):
    def oracle(means):
        five = np.array(
            [means.lower_5, means.lower_50, means.middle_50, means.upper_50, means.upper_5]
        )
        require(near(np.sort(five, axis=0), five, five, rtol=1e-9), "the means are out of order")

    if draw.hostile(0.02):
        return Call(_frozen(draw)).judged_by(oracle)
    y, _, options = stacked(draw, 4)
    return Call(y, **options).judged_by(oracle)


@fuzzes("lambda_correlation", 1)
def _(draw):
    y, _, options = stacked(draw, 4)
    options |= draw.some(
        0.7, lambdas=lambda: [draw.number(-3, 3) for _ in range(draw.randint(1, 4))]
    )

    def oracle(fit):
        require(~(abs(fit.correlations) > 1 + 1e-12), "a correlation beyond 1")
        require(~(np.asarray(fit.correlation) < fit.correlations.max(-1) - 1e-9), "not the best")

    return Call(y, **options).judged_by(oracle)


@fuzzes("chi_square_table", 0.6)
def _(draw):
    y, values = draw.batch(10)
    options = draw.some(
        boundaries=lambda: np.unique(draw.values(draw.size(2, 9))),
        min_expected=lambda: draw.number(0, 5),
        parameters=lambda: draw.whole(0, 2),
    )

    def oracle(table):
        n = present(values).size
        require(table.observed.sum() == n, "values are lost or repeated")
        require(near(table.expected.sum(), n, n, rtol=1e-9), "the expected counts miss the total")
        require(not (table.p_value < 0 or table.p_value > 1), "the p-value is no probability")

    if draw.valid:
        return Call(y, eda.g_and_h(0.1, 0.1, np.median(values), 4)).judged_by(oracle)
    return Call(y, _frozen(draw), **options, **policy(draw)).judged_by(oracle)


@fuzzes("lambda_order_statistics", 0.6)
def _(draw):
    member = _frozen(draw, "generalized_lambda") if draw.chance(0.1) else _lambdas(draw)

    def oracle(order):
        finite = order.means[np.isfinite(order.means)]
        require(near(np.sort(finite), finite, finite, rtol=1e-9), "the means are out of order")
        require(~(order.variances < 0), "a negative variance")

    return Call(member, draw.whole(1, 12, 0.03)).judged_by(oracle)


@fuzzes("compare_lambda_fits", 0.04)
def _(draw):
    if draw.valid:
        return Call(_lambdas(draw), 30, replications=2)
    n, replications = draw.pick(draw.randint(0, 60), 2**31), draw.pick(0, 1, 2, 2, 3, 2**31)
    seed = draw.whole(0, 99)
    return Call(_lambdas(draw), n if draw.chance(0.1) else 30, replications=replications, seed=seed)
