"""Calls of the book's techniques at the top level, with oracles that hold for any finite data."""

from decimal import Decimal

import numpy as np
from fuzz_targets import Call, generator_for, require

import edapac as eda

fuzzes = generator_for(eda)

_POWERS = (-2, -1, -0.5, 0, 1 / 3, 0.5, 1, 2, 3)


def policy(draw):
    """Usually omit missing values if any were drawn, so that the call reaches Fortran."""
    return {"nan_policy": "omit"} if draw.chance(0.1 if draw.complete else 0.9) else {}


def present(values):
    return values[~np.isnan(values)]


def near(actual, expected, *sizes, rtol=1e-11):
    """Whether the difference is rounding error beside `sizes`. An expected NaN is a gap."""
    largest = max(np.nanmax(abs(np.asarray(size, float)), initial=0) for size in sizes)
    actual, expected = np.asarray(actual, float), np.asarray(expected, float)
    return (
        (abs(actual - expected) <= rtol * largest + 1e-321)
        | np.isnan(expected)
        | (actual == expected)
    )


def stacked(draw, least, chance=0.2, **how):
    """A batch, or several along an axis: the container, a batch to a row, and the options."""
    if not draw.chance(chance):
        y, values = draw.batch(least, **how)
        return y, values[np.newaxis], policy(draw)
    n, others = draw.size(least, 300), draw.pick((1,), (3,), (2, 2))
    rows = np.array([draw.values(n, **how) for _ in np.ndindex(others)])
    axis = draw.pick(0, 1, -1)
    y = draw.dressed(np.moveaxis(rows.reshape(*others, n), -1, axis))
    return y, rows, {"axis": axis, **policy(draw)}


def _at_depths(ordered, depths):
    """The means of the order statistics on either side of each depth."""
    places = np.asarray(depths) - 1
    return ordered[np.floor(places).astype(int)] / 2 + ordered[np.ceil(places).astype(int)] / 2


def _hinges(values):
    ordered, depth = np.sort(values), ((values.size + 1) // 2 + 1) / 2
    return _at_depths(ordered, [depth, values.size + 1 - depth])


def _width(draw):
    return draw.whole(60 if draw.valid else 20, 200)


def _pairs(draw, least, **how):
    x, xs = draw.batch(least, **how)
    ys = draw.values(xs.size + draw.hostile(0.005), **how)
    return x, draw.dressed(ys), xs, ys


@fuzzes("stem_and_leaf", 10)
def _(draw):
    y, values = draw.batch()
    options = draw.some(
        0.25,
        trim=lambda: draw.risky(False, False, (draw.number(-9, 0), draw.number(0, 70))),
        unit=lambda: draw.risky(0.1, 1, 10, 10.0 ** draw.randint(-323, 308), draw.number()),
        lines_per_stem=lambda: draw.pick(1, 2, 5),
        width=lambda: _width(draw),
        sort_leaves=False,
    )

    def oracle(display):
        ordered, low, high = np.sort(present(values)), len(display.low), len(display.high)
        require(list(map(len, display.leaves)) == display.counts, "the counts are not the leaves'")
        require(low + display.counts.sum() + high == ordered.size, "values are lost or repeated")
        body, unit = ordered[low : ordered.size - high], Decimal(f"1e{display._place}")
        if body.size < 100:
            lines = zip(display.stems, display.leaves, strict=True)
            shown = sorted(int(stem.rstrip("*TFS.") + leaf) for stem, row in lines for leaf in row)
            for digits, value in zip(shown, body.tolist(), strict=True):
                exact = Decimal(repr(value)) / unit  # beyond 15 digits, it may be rounded
                rounded = (
                    exact * (1 + Decimal("1e-15"))
                    + Decimal(value and 5e-324).copy_sign(exact) / unit
                )
                require(digits in (int(exact), int(rounded)), "a leaf is not its value's digit")
        require(np.sort(np.asarray(display.low)) == ordered[:low], "wrong values on LO")
        require(np.sort(np.asarray(display.high)) == ordered[ordered.size - high :], "wrong HI")

    return Call(y, **options, **policy(draw)).judged_by(oracle)


@fuzzes("letter_values", 10)
def _(draw):
    y, rows, options = stacked(draw, 1)

    def oracle(letters):
        def first(part):
            part = np.asarray(part)
            part = part if part.ndim == 1 else np.moveaxis(part, options["axis"], -1)
            return part.reshape(-1, part.shape[-1])[0]

        ordered, depths = np.sort(present(rows[0])), first(letters.depths)
        if not ordered.size:
            return  # an empty batch among others has NaN
        for part, order in ((letters.lower, ordered), (letters.upper, ordered[::-1])):
            exact = _at_depths(order, depths)
            require(abs(first(part) - exact) <= 1e-15 * abs(exact) + 1e-323, "not a sorted copy's")

    return Call(y, **options).judged_by(oracle)


@fuzzes("reexpress", 4)
def _(draw):
    y, values = draw.batch(positive=not draw.hostile(0.1))
    power = draw.pick(*_POWERS, draw.number(wild=0.5))
    options = draw.some(start=lambda: draw.number(0, 1))

    def oracle(result):
        started = values + options.get("start", 0)
        exact = np.sign(power) * started**power if power else np.log10(started)
        got = np.ma.filled(result, np.nan) if isinstance(result, np.ndarray) else result
        require(np.isclose(got, exact, 1e-12, 1e-307, equal_nan=True), "not NumPy's power")

    return Call(y, power, **options, **policy(draw)).judged_by(oracle)


def _powers(draw):
    return [draw.pick(*_POWERS, draw.number(wild=0.5)) for _ in range(draw.randint(1, 3))]


@fuzzes("ladder_of_mids", 4)
def _(draw):
    y, _ = draw.batch(4, positive=not draw.hostile(0.05))
    options = draw.some(0.6, powers=lambda: _powers(draw), start=lambda: draw.number(0, 1))

    def oracle(ladder):
        require(abs(ladder.skewness) <= 0.5 + 1e-9, "a skewness beyond 1/2")

    return Call(y, **options, **policy(draw)).judged_by(oracle)


@fuzzes("boxplot", 7)
def _(draw):
    y, values = draw.batch()
    options = draw.some(
        0.3,
        by=lambda: draw.labels(values.size, draw.randint(1, 5)),
        notch=True,
        lines=1,
        width=lambda: _width(draw),
        names=lambda: draw.labels(values.size, 7),
    )
    if "by" in options and values.size and draw.chance(0.2):
        options["levels"] = [options["by"][0], "absent"]
    if draw.chance(0.05):
        return Call({label: draw.batch()[0] for label in draw.labels(3, 7)}, **policy(draw))

    def oracle(plot):
        kept = present(values)
        if "levels" not in options:
            require(sum(box.n for box in plot.boxes) == kept.size, "values are lost or repeated")
        for box in plot.boxes:
            five = [box.extremes[0], box.hinges[0], box.median, box.hinges[1], box.extremes[1]]
            require(not box.n or five == sorted(five), "the summary is out of order")
            require(values[box.outside_positions] == box.outside, "outside values are misplaced")
        if "by" not in options:
            require(near(box.hinges, _hinges(kept), box.hinges), "not a sorted copy's hinges")
            beyond = (kept < box.adjacent[0]) | (kept > box.adjacent[1])
            require(np.array_equal(np.sort(kept[beyond]), box.outside), "wrong outside values")

    return Call(y, **options, **policy(draw)).judged_by(oracle)


@fuzzes("condensed_plot", 7)
def _(draw):
    def bounds():
        return draw.risky("extremes", (None, draw.number()), sorted([draw.number(), draw.number()]))

    options = draw.some(
        0.3,
        lines=lambda: draw.whole(2, 40),
        characters=lambda: draw.whole(1, 10),
        xbounds=bounds,
        ybounds=bounds,
        width=lambda: _width(draw),
    )

    def oracle(plot):
        require(0 < len(plot.rows) <= options.get("lines", 10), "too many lines")
        require("".join(plot.rows).strip(), "no point is drawn")
        require(len(set(plot.line_labels)) == len(plot.rows), "two lines have one label")

    return Call(*_pairs(draw, 5)[:2], **options, **policy(draw)).judged_by(oracle)


@fuzzes("resistant_line", 10)
def _(draw):
    x, y, xs, ys = _pairs(draw, 6)
    options = draw.some(
        0.2,
        max_steps=lambda: draw.whole(1, 30),
        rtol=lambda: draw.number(0, 0.01),
        intercept="summary-points",
    )

    def oracle(line):
        fitted, residuals = np.asarray(line.fitted), np.asarray(line.residuals)
        data = np.where(np.isnan(xs), np.nan, ys)
        require(near(fitted / 2 + residuals / 2, data / 2, data, fitted), "not fit plus residual")
        if draw.tame:
            straight = line.intercept + line.slope * xs
            require(near(straight, fitted, line.slope * xs, data), "the fit is not on the line")

    return Call(x, y, **options, **policy(draw)).judged_by(oracle)


@fuzzes("ladder_of_half_slopes", 3)
def _(draw):
    options = draw.some(0.7, x_powers=lambda: _powers(draw), y_powers=lambda: _powers(draw))
    return Call(*_pairs(draw, 6, positive=not draw.hostile(0.1))[:2], **options, **policy(draw))


def _smoother(draw):
    if draw.hostile(0.05):
        return "".join(draw.choices("0123456789RSEH, ", k=draw.randint(0, 6)))
    steps = ("3", "5", "7", "9", "3R", "5R", "9R", "42", "22", "68", "S", "SR", "E", "H")
    made = "".join(draw.choices(steps, k=draw.randint(1, 4)))
    return draw.pick("4253H", "3RSSH", made, made.lower()) + draw.pick("", ",twice")


@fuzzes("smooth", 10)
def _(draw):
    y, _, options = stacked(draw, 7)
    smoother = _smoother(draw)

    def oracle(fit):
        data, smooth, rough = map(np.asarray, (fit.data, fit.smooth, fit.rough))
        require(np.isnan(smooth) == np.isnan(data), "the gaps have moved")
        require(near(smooth / 2 + rough / 2, data / 2, data), "data are not smooth plus rough")
        if not set("SEHT") & set(smoother.upper()):
            require(~(smooth < np.nanmin(data)) & ~(smooth > np.nanmax(data)), "beyond the data")

    return Call(y, smoother, **options, **draw.some(0.2, split_ends=draw.flag)).judged_by(oracle)


def _table(draw):
    """A wide or long table: its container, its values, and the options that describe it."""
    shape = [draw.randint(1, draw.pick(4, 7, 7, 7, 7, 7, 7, 7, 7, 40)) for _ in range(2)]
    if draw.flag():
        values = draw.values(shape[0] * shape[1], spoil=0.3).reshape(shape)
        return draw.dressed(values), values, draw.some(0.1, rows=lambda: draw.labels(shape[0], 7))
    y, values = draw.batch()
    labels = [draw.labels(values.size, count) for count in shape]
    options = {"rows": labels[0], "columns": labels[1], **policy(draw)}
    if values.size and draw.chance(0.1):
        side = draw.randrange(2)
        options[("row_levels", "column_levels")[side]] = [labels[side][0], "absent"]
        draw.complete = False
    return y, values, options


def _whole_table(options):
    return not {"row_levels", "column_levels"} & set(options)


@fuzzes("coded_table", 5)
def _(draw):
    table, values, options = _table(draw)

    def oracle(coded):
        cells, codes = np.asarray(coded.values).ravel(), np.asarray(coded.codes).ravel()
        require((codes == " ") == np.isnan(cells), "a blank is not an empty cell")
        ranks = ["M=-.+#P".index(code) for code in codes[np.argsort(cells)] if code != " "]
        require(ranks == sorted(ranks), "the codes are not in the order of the values")
        if _whole_table(options):
            require(near(coded.hinges, _hinges(present(values)), coded.hinges), "wrong hinges")

    choose = "min" if draw.hostile(0.1) else draw.pick("extreme", "maximum", "minimum")
    return Call(table, choose=choose, **options).judged_by(oracle)


@fuzzes("median_polish", 8)
def _(draw):
    table, values, options = _table(draw)
    options |= draw.some(
        0.3, half_steps=lambda: draw.pick(None, draw.whole(1, 9)), start="columns", center=False
    )

    def oracle(polish):
        if not _whole_table(options):
            return
        fitted, residuals = np.asarray(polish.fitted), np.asarray(polish.residuals)
        require(near(fitted / 2 + residuals / 2, values / 2, values), "not fit plus residual")
        if values.ndim == 2:
            effects = np.add.outer(
                *(np.asarray(e) / 4 for e in (polish.row_effects, polish.column_effects))
            )
            total = polish.common / 4 + effects + residuals / 4
            require(near(total, values / 4, values), "the effects do not add up to the data")

    return Call(table, **options).judged_by(oracle)


@fuzzes("rootogram", 8)
def _(draw):
    def boundaries(n):
        if draw.valid:  # wide enough to hold the hinges
            return np.linspace(-20, 60, n)
        return draw.dressed(np.unique(draw.values(n)) if draw.flag() else np.arange(n) - 3.0)

    options = draw.some(
        0.15,
        mean=draw.number,
        sd=lambda: draw.number(0, 9),
        closed="right",
        cdf="derenzo",
        width=lambda: _width(draw),
    )
    if draw.chance(0.6):
        options["y"], values = draw.batch(3)
        options |= draw.some(0.25, boundaries=lambda: boundaries(draw.size(2, 40)), hinges="data")
        total = present(values).size
    else:
        options["counts"], values = draw.batch(3, 200, positive=True)
        options |= draw.some(boundaries=lambda: boundaries(max(0, values.size + draw.pick(-1, 1))))
        if draw.chance(0.3):
            options = {"counts": options["counts"], "parameters": draw.whole(0, 2)}
            options["fitted"] = draw.values(values.size, positive=True)
        total = values.sum()

    def oracle(fit):
        require(near(np.sum(fit.counts), total, total), "values are lost or repeated")
        require(np.diff(fit.boundaries) > 0, "the boundaries do not increase")
        require(np.asarray(fit.fitted) >= 0, "a negative fitted count")
        if "fitted" not in options:
            require(near(np.sum(fit.fitted), total, total, rtol=1e-6), "the fit loses counts")

    return Call(**options, **policy(draw)).judged_by(oracle)
