"""Calls by group, by frequency and along an axis. Each has a plain call as its oracle."""

import warnings
from contextlib import suppress
from functools import partial

import numpy as np
from fuzz_targets import Call, generator_for, register, require
from fuzz_techniques import near, policy, present

import edapac as eda

fuzzes = generator_for(eda)


def _alone(function, *arguments, **options):
    """The plain call, or None if that is refused."""
    with warnings.catch_warnings(action="ignore", category=eda.EDAWarning), suppress(eda.EDAError):
        return function(*arguments, **options, nan_policy="omit")
    return None


def _same(one, other, part):
    first, second = (np.asarray(getattr(result, part), float) for result in (one, other))
    return np.array_equal(first, second, equal_nan=True)


def _in_groups(draw, least, **how):
    """Values, and a code for each. Every group is a draw of its own, and they are interleaved."""
    groups = [draw.values(draw.size(least, 300), **how) for _ in range(draw.randint(2, 4))]
    codes = np.repeat(np.arange(len(groups)), list(map(len, groups)))
    order = draw.numpy.permutation(codes.size)
    return np.concatenate(groups)[order], codes[order]


def _by(function, least, part, draw):
    y, codes = _in_groups(draw, least)
    columns = [draw.values(y.size), y] if function is eda.resistant_line else [y]

    def oracle(groups):
        for code in np.unique(codes).tolist():
            alone = _alone(function, *(column[codes == code] for column in columns))
            require((alone is None) != (code in groups), "a group is answered only one way")
            require(alone is None or _same(groups[code], alone, part), "not the group's own result")

    return Call(*columns, by=draw.dressed(codes), **policy(draw)).judged_by(oracle)


for _function, _least, _part, _weight in [
    (eda.letter_values, 1, "mids", 2),
    (eda.smooth, 7, "smooth", 2),
    (eda.resistant_line, 6, "residuals", 2),
    (eda.explore_shape, 8, "b", 1),
    (eda.fit_g_and_h, 10, "b", 0.5),
    (eda.lambda_correlation, 4, "correlations", 0.2),
]:
    register(f"by.{_function.__name__}", _function, partial(_by, _function, _least, _part), _weight)


def _stems_by(draw):
    y, codes = _in_groups(draw, 1)

    def oracle(groups):
        require(len({(one.unit, one.stems) for one in groups.values()}) == 1, "stems differ")
        shown = sum(len(one.low) + one.counts.sum() + len(one.high) for one in groups.values())
        require(shown == present(y).size, "values are lost or repeated")

    labels = codes if draw.flag() else draw.labels(y.size, 3)
    return Call(y, by=labels, **policy(draw)).judged_by(oracle)


register("by.stem_and_leaf", eda.stem_and_leaf, _stems_by, 2)


def _by_frequency(function, parts, draw):
    y = draw.values(draw.size())
    counts = draw.numpy.integers(0 if draw.hostile(0.3) else 1, 5, y.size)
    if draw.hostile(0.2):
        return Call(y, frequencies=counts * draw.pick(10**12, 10**18, -1, 0.5), **policy(draw))

    def oracle(result):
        expanded = _alone(function, np.repeat(y, counts))
        for ours, theirs in zip(parts(result), parts(expanded), strict=True):
            require(np.array_equal(ours, theirs), "not the result of the expanded data")

    return Call(y, frequencies=draw.dressed(counts), **policy(draw)).judged_by(oracle)


for _function, _parts in [
    (eda.letter_values, lambda letters: (letters.depths, letters.lower, letters.upper)),
    (eda.stem_and_leaf, lambda display: (display.stems, display.leaves, display.depths)),
    (eda.boxplot, lambda plot: (plot.boxes[0].hinges, plot.boxes[0].adjacent)),
]:
    _generator = partial(_by_frequency, _function, _parts)
    register(f"frequencies.{_function.__name__}", _function, _generator, 1.5)


def _stack_of_tables(draw):
    shape = draw.randint(1, 6), draw.randint(1, 6)
    tables = np.array([draw.values(shape[0] * shape[1], spoil=0.3).reshape(shape) for _ in "abc"])
    options = draw.some(eps=lambda: draw.number(0.001, 0.1), start="columns", center=False)

    def oracle(polishes):
        for table, residuals in zip(tables, polishes.residuals, strict=True):
            if alone := _alone(eda.median_polish, table, **options):
                require(np.array_equal(residuals, alone.residuals, True), "not its own polish")

    return Call(tables, axis=0, **options, **policy(draw)).judged_by(oracle)


register("axis.median_polish", eda.median_polish, _stack_of_tables, 2)


def _counted(draw):
    y = draw.numpy.negative_binomial(1, 0.1, draw.size(3)).astype(float)
    y = draw.values(y.size).round() if draw.hostile(0.3) else y

    def oracle(fit):
        require(near(fit.distribution.mean(), np.nanmean(y), y, rtol=1e-6), "not the data's mean")
        require(near(np.sum(fit.fitted), fit.total, fit.total, rtol=1e-6), "the fit loses counts")

    family = draw.pick("poisson", "negative-binomial")
    return Call(y, distribution=family, **policy(draw)).judged_by(oracle)


register("counts.rootogram", eda.rootogram, _counted, 1)


@fuzzes("spread_vs_level", 2)
def _(draw):
    y, codes = _in_groups(draw, 4, positive=not draw.hostile(0.1))

    def oracle(fit):
        require(near(fit.suggested_power, 1 - fit.slope, 1, fit.slope), "not 1 less the slope")

    return Call(draw.dressed(y), by=codes, **policy(draw)).judged_by(oracle)
