"""The methods as the manual's table defines them, written without edapac.

Keyword options switch on a rival convention or a mistake.
"""

import math
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from statistics import median

import mpmath
import numpy as np
from scipy import optimize, special


def at_depth(ordered, depth):
    return (ordered[math.floor(depth) - 1] + ordered[math.ceil(depth) - 1]) / 2


def hinges_of(y, quantiles=None):
    if quantiles:
        return np.quantile(y, [0.25, 0.75], method=quantiles)
    ordered, depth = sorted(y), ((len(y) + 1) // 2 + 1) / 2
    return at_depth(ordered, depth), at_depth(ordered[::-1], depth)


def strays(y, hinges, reach, on_fence=False):
    step = reach * (hinges[1] - hinges[0])
    low, high = hinges[0] - step, hinges[1] + step
    return [v for v in sorted(y) if v < low or v > high or (on_fence and step and v in (low, high))]


def letter_values(y, quantiles=None):
    ordered, depths = sorted(y), [(len(y) + 1) / 2]
    while depths[-1] > 1:
        depths.append((int(depths[-1]) + 1) / 2 if depths[-1] > 2 else 1)
    lower, upper = (np.array([at_depth(s, d) for d in depths]) for s in (ordered, ordered[::-1]))
    for row in range(1, len(depths) - 1) if quantiles else ():
        area = 0.5 ** (row + 1)
        lower[row], upper[row] = np.quantile(y, [area, 1 - area], method=quantiles)
    fields = {"median": median(y), "hinges": hinges_of(y, quantiles), "extremes": (min(y), max(y))}
    rows = {"lower": lower, "upper": upper, "mids": (lower + upper) / 2, "spreads": upper - lower}
    return dict(fields, depths=depths, **rows)


def boxplot(y, quantiles=None, on_fence=False, notch=1.58, reach=1.5):
    low, high = hinges = hinges_of(y, quantiles)
    outside, half = strays(y, hinges, reach, on_fence), notch * (high - low) / math.sqrt(len(y))
    inside = [value for value in y if value not in outside]
    return {
        "median": median(y),
        "hinges": hinges,
        "inner_fences": (low - reach * (high - low), high + reach * (high - low)),
        "adjacent": (min(inside), max(inside)),
        "outside": outside,
        "far_outside": strays(y, hinges, 3, on_fence),
        "notch": (median(y) - half, median(y) + half),
    }


def exact(number):
    return Fraction(Decimal(repr(float(number))))


def cell(value, width):
    """Cells count from +0 upwards and from -0 downwards."""
    return int(value / width) - (value < 0)


def finest(low, high, mantissas, most):
    widths = (Fraction(m) * Fraction(10) ** k for k in range(-12, 12) for m in mantissas)
    return next(w for w in widths if cell(high, w) - cell(low, w) < most)


def stem_and_leaf(y, unit, lines_per_stem, trim, cut=None, on_fence=False, minus_zero=True):
    aside = strays(y, hinges_of(y), 1.5, on_fence) if trim else []
    body = [exact(value) for value in sorted(y) if value not in aside]
    if unit is None:
        width = finest(body[0], body[-1], (2, 5, 10), int(10 * math.log10(len(body))))
        unit = 10.0 ** math.ceil(math.log10(width) - 1 - 1e-9)
        lines_per_stem = round(10 * unit / width)
    cut = cut or (lambda size, unit: int(size / exact(unit)))
    digits = 10 // lines_per_stem
    sizes = [cut(abs(value), unit) for value in body]
    lines = [~(s // digits) if v < 0 else s // digits for s, v in zip(sizes, body, strict=True)]
    low = [value for value in aside if value < body[0]]
    stems, leaves, depths, passed = [], [], [], len(low)
    for line in range(lines[0], lines[-1] + 1):
        own = [size % 10 for size, place in zip(sizes, lines, strict=True) if place == line]
        if line == -1 and not own and not minus_zero:
            continue
        stems.append("-" * (line < 0) + str(max(line, ~line) // lines_per_stem))
        leaves.append(own)
        through, remaining = passed + len(own), len(y) - passed
        holds_median = through > len(y) / 2 and remaining > len(y) / 2
        depths.append(len(own) if holds_median else min(through, remaining))
        passed = through
    fields = {"unit": unit, "lines_per_stem": lines_per_stem, "stems": stems, "leaves": leaves}
    return dict(fields, depths=depths, low=low, high=aside[len(low) :])


def condensed_plot(x, y, lines, characters, ybounds, shift=0):
    inside = [value for value in y if value not in strays(y, hinges_of(y), 1.5)]
    low, high = map(exact, (min(inside), max(inside)) if ybounds is None else ybounds)
    step = finest(low, high, (1, 1.5, 2, 2.5, 3, 4, 5, 7), lines)
    cells = range(cell(high, step), cell(low, step) - 1, -1)
    rows = {line: {} for line in cells}
    for place, value in zip(x, map(exact, y), strict=True):
        line = cell(value, step)
        symbol = str(int(abs(value) % step / step * characters + shift))
        if line not in rows or (ybounds is not None and not low <= value <= high):
            line, symbol = (cells[0], "P") if value > high else (cells[-1], "M")
        rows[line][place] = max(symbol, rows[line].get(place, ""))
    edges = [(line + (line < 0)) * step for line in cells]
    symbols = ["".join(row[place] for place in sorted(row)) for row in rows.values()]
    return {"y_step": step, "edges": edges, "symbols": symbols}


def resistant_line(x, y, terciles=False, steps=None, averaged=False, centre=np.median):
    ordered, n = np.sort(x), len(x)
    share = (n + 2) // 3 if terciles else (n + 1) // 3
    left, right = x <= ordered[share - 1], x >= ordered[-share]
    thirds = left, ~(left | right), right

    def gap(slope):
        return centre((y - slope * x)[right]) - centre((y - slope * x)[left])

    xs, ys = ([np.median(values[part]) for part in thirds] for values in (x, y))
    slope = 0 if steps else optimize.brentq(gap, -1e3, 1e3, xtol=1e-20, rtol=5e-5)
    for _ in range(steps or 0):
        slope += gap(slope) / (xs[2] - xs[0])
    tilted = y - slope * x
    level = np.mean([np.median(tilted[p]) for p in thirds]) if averaged else np.median(tilted)
    halves = np.diff(ys) / np.diff(xs)
    fields = {"slope": slope, "intercept": level, "residuals": tilted - level}
    ratio = halves[1] / halves[0] if halves[0] else None
    return dict(fields, sizes=[part.sum() for part in thirds], half_slope_ratio=ratio)


def smooth(y, smoother, ends="book", weight=0.25):
    def medians(z, span):
        reach = [min(i, len(z) - 1 - i, span // 2) for i in range(len(z))]
        if ends == "kept":
            reach = [r if r == span // 2 else 0 for r in reach]
        return [median(z[i - r : i + r + 1]) for i, r in enumerate(reach)]

    def repeated(z):
        return z if (again := medians(z, 3)) == z else repeated(again)

    def end(value, near, far):
        return median([value, near, 3 * near - 2 * far])

    def split(z):
        new = list(z)
        for i in range(1, len(z) - 2):
            if z[i] == z[i + 1] and (z[i] - z[i - 1]) * (z[i] - z[i + 2]) > 0:
                new[i] = end(z[i], z[i - 1], z[i - 2]) if i > 1 else z[i]
                new[i + 1] = end(z[i], z[i + 2], z[i + 3]) if i + 3 < len(z) else z[i]
        return repeated(new)

    def four_two(z):
        fours = [median(z[i : i + 4]) for i in range(len(z) - 3)]
        halves = [median(z[:2]), *fours, median(z[-2:])]
        return [z[0], *((a + b) / 2 for a, b in pairwise(halves)), z[-1]]

    def hann(z):
        triples = zip(z, z[1:], z[2:], strict=False)
        return [z[0], *(weight * (a + c) + (1 - 2 * weight) * b for a, b, c in triples), z[-1]]

    def end_values(z):
        return z if ends == "copied" else [end(*z[:3]), *z[1:-1], end(*z[:-4:-1])]

    def once(z):
        known = {"R": repeated, "S": split, "4": four_two, "H": hann, "E": end_values}
        body = smoother.removesuffix(",twice")
        for step in {"4253H": "4253EH", "3RSSH": "3RESESEH"}.get(body, body).replace("2", ""):
            z = known[step](z) if step in known else medians(z, int(step))
        return np.array(z)

    smoothed = once(list(y))
    if smoother.endswith("twice"):
        smoothed = smoothed + once(list(y - smoothed))
    return {"smooth": smoothed, "rough": y - smoothed}


def coded_table(values, rows, columns, choose, quantiles=None, on_fence=False, signs="-=M+#P"):
    low, high = hinges = hinges_of(values, quantiles)
    pick = {"extreme": lambda v: max(v, key=abs), "maximum": max, "minimum": min}[choose]

    def code(own):
        if not own.size or low <= (value := pick(own)) <= high:
            return "." if own.size else " "
        level = sum(bool(strays([value], hinges, reach, on_fence)) for reach in (1.5, 3))
        return signs[level + 3 * (value > high)]

    down, across = range(1, max(rows) + 1), range(1, max(columns) + 1)
    codes = [[code(values[(rows == i) & (columns == j)]) for j in across] for i in down]
    return {"codes": codes, "hinges": hinges}


def median_polish(table, half_steps, start, final_centring=True, centre=median):
    def middle(values):
        kept = [value for value in values if not np.isnan(value)]
        return centre(kept) if kept else np.nan

    residuals, common = table.copy(), table.dtype.type(0)
    effects = [np.zeros(length, table.dtype) for length in table.shape]
    side = ["rows", "columns"].index(start)
    for step in range(half_steps + final_centring):
        if step < half_steps:
            lines = residuals.T if side else residuals
            swept = np.array([middle(line) for line in lines], table.dtype)
            lines -= swept[:, None]
            effects[side] += swept
        side = 1 - side
        shift = middle(effects[side])
        effects[side] -= shift
        common += shift
    fields = {"common": common, "row_effects": effects[0], "column_effects": effects[1]}
    return dict(fields, residuals=residuals, comparison_values=np.outer(*effects) / (common or 1))


def derenzo(z):
    v = abs(z)
    if v > 5.5:
        tails = math.sqrt(2 / math.pi) * math.exp(-v * v / 2 - 0.94 / v**2) / v
    else:
        tails = math.exp(-((83 * v + 351) * v + 562) * v / (165 * v + 703))
    return 1 - tails / 2 if z > 0 else tails / 2


def rootogram(counts, boundaries, mean, sd, fitted, cdf=special.ndtr, at_zero=1):
    def hinge(counts, edges):
        depth, passed = ((counts.sum() + 1) // 2 + 1) / 2, counts.cumsum()
        i = np.argmax(passed >= depth)
        return edges[i - 1] + (edges[i] - edges[i - 1]) * (depth - passed[i - 1] - 0.5) / counts[i]

    fields = {}
    if fitted is None:
        if sd is None:
            low, high = hinge(counts, boundaries), hinge(counts[::-1], boundaries[::-1])
            mean, sd = (low + high) / 2, (high - low) / 1.349
            fields = {"hinges": (low, high), "mean": mean, "sd": sd}
        fitted = counts.sum() * np.diff([0, *map(cdf, (boundaries - mean) / sd), 1])
    roots = np.where(counts, np.sqrt(2 + 4 * counts), at_zero)
    return dict(fields, fitted=fitted, double_root_residuals=roots - np.sqrt(1 + 4 * fitted))


def by_quantiles(quantile, slope, p, x):
    """A distribution from its quantile function of (p, 1 - p), and the derivative of that."""

    def areas(logit):
        return mpmath.mpf(special.expit(logit)), mpmath.mpf(special.expit(-logit))

    def solve(point):
        def misfit(logit):
            return float(mpmath.asinh(quantile(*areas(logit)) - point))

        if misfit(-300) > 0 or misfit(300) < 0:
            return (0, 1, 0) if misfit(0) > 0 else (1, 0, 0)
        pair = areas(optimize.brentq(misfit, -300, 300, xtol=1e-13, maxiter=500))
        return *pair, 1 / slope(*pair)

    with mpmath.workdps(40):
        cdf, sf, pdf = zip(*map(solve, x), strict=True)
        pairs = [(mpmath.mpf(area), 1 - mpmath.mpf(area)) for area in p]
        ppf, isf = [quantile(a, b) for a, b in pairs], [quantile(b, a) for a, b in pairs]
    return {"ppf": ppf, "isf": isf, "cdf": cdf, "sf": sf, "pdf": pdf}


def tukey_lambda(lam, p, x):
    def quantile(p, q):
        return (p**lam - q**lam) / lam if lam else mpmath.log(p / q)

    return by_quantiles(quantile, lambda p, q: p ** (lam - 1) + q ** (lam - 1), p, x)


def lambda_moments(l3, l4):
    """The mean, variance, skewness and kurtosis of p**l3 - (1 - p)**l4."""
    m1, m2, m3, m4 = (
        sum(
            (-1) ** j * math.comb(k, j) * special.beta(1 + (k - j) * l3, 1 + j * l4)
            for j in range(k + 1)
        )
        for k in range(1, 5)
    )
    variance = m2 - m1**2
    third, fourth = m3 - 3 * m1 * m2 + 2 * m1**3, m4 - 4 * m1 * m3 + 6 * m1**2 * m2 - 3 * m1**4
    return m1, variance, third / abs(variance) ** 1.5, fourth / variance**2


def generalized_lambda(l1, l2, l3, l4, p, x):
    def slope(p, q):
        return (l3 * p ** (l3 - 1) + l4 * q ** (l4 - 1)) / l2

    fields = by_quantiles(lambda p, q: l1 + (p**l3 - q**l4) / l2, slope, p, x)
    with np.errstate(all="ignore"):
        mean, variance, *_ = lambda_moments(l3, l4)
    return dict(fields, mean=l1 + mean / l2, variance=variance / l2**2)


def skewed(z, g):
    return np.expm1(g * z) / g if g else z


def g_and_h(g, h, loc, scale, p, x, halved=0.5):
    def quantile(z):
        return loc + scale * skewed(z, g) * np.exp(halved * h * z * z)

    def score(point):
        if not quantile(-25) < point < quantile(25):
            return math.copysign(math.inf, point - loc)
        return optimize.brentq(lambda z: np.arcsinh(quantile(z) - point), -25, 25, xtol=1e-14)

    z, finite = np.array([score(point) for point in x]), np.nan_to_num
    slopes = scale * np.exp(h * (w := finite(z).clip(-30, 30)) ** 2 / 2)
    slopes *= np.exp(g * w) + h * w * skewed(w, g)
    pdf = np.exp(-z * z / 2) / math.sqrt(2 * math.pi) / slopes
    ppf, isf = quantile(special.ndtri(p)), quantile(-special.ndtri(p))
    return {"ppf": ppf, "isf": isf, "cdf": special.ndtr(z), "sf": special.ndtr(-z), "pdf": pdf}


def fit_g_and_h(y, model, a_select, g_select, quantiles="linear"):
    def grid(first, count):
        p = first + 0.005 * np.arange(count)
        return special.ndtri(p), *np.quantile(y, [p, 1 - p], method=quantiles)

    def best(criterion, bounds):
        options = {"xatol": 1e-10}  # to convergence, which the R package is not
        return optimize.minimize_scalar(criterion, bounds=bounds, options=options).x

    (z, lower, upper), (hz, h_lower, h_upper) = grid(0.01, 59), grid(0.1, 41)

    def line(spreads):
        return np.polyfit(hz**2 / 2, np.log(spreads), 1)

    def disagreement(a, g, select):
        halves = line((h_lower - a) / skewed(hz, g)) - line((h_upper - a) / skewed(-hz, g))
        return halves[["h.optim", "B.optim"].index(select)] ** 2

    def g_p(a):
        return np.log((a - lower) / (upper - a)) / z

    def slope(u, v):
        return u @ v / (u @ u)

    a, g = np.median(y), 0
    if a_select != "median":
        criterion = (lambda a: disagreement(a, 0, a_select)) if model == "h" else None
        a = best(criterion or (lambda a: g_p(a).std()), np.quantile(y, [0.45, 0.55]))
    if g_select == "median":
        g = np.median(g_p(a))
    elif g_select == "optim":
        g = best(
            lambda g: (slope(skewed(z, g), lower - a) - slope(skewed(-z, g), upper - a)) ** 2,
            np.quantile(g_p(a), [0.4, 0.6]),
        )
    elif g_select:
        g = best(lambda g: disagreement(a, g, g_select), np.quantile(g_p(a), [0.4, 0.6]))
    if model == "g":
        return {
            "a": a,
            "b": slope(skewed(np.r_[z, -z], g), np.r_[lower, upper] - a),
            "g": g,
            "h": 0,
        }
    h, log_b = line((h_upper - h_lower) / (skewed(-hz, g) - skewed(hz, g)))
    return {"a": a, "b": np.exp(log_b), "g": g, "h": max(h, 0)}


def q3_q4(integral):
    """From the integral of a quantile function."""
    ends = [(0, 0.05), (0, 0.5), (0.25, 0.75), (0.5, 1), (0.95, 1)]
    l5, l50, m50, u50, u5 = ((integral(b) - integral(a)) / (b - a) for a, b in ends)
    return (u5 - m50) / (m50 - l5), (u5 - l5) / (u50 - l50)


def fit_generalized_lambda(y, method, mean, variance, q3, q4, skewness, kurtosis, ddof=0):
    if y is not None:
        mean, variance, sums = y.mean(), y.var(ddof=ddof), np.r_[0, np.sort(y).cumsum()] / len(y)
        skewness, kurtosis = ((((y - mean) / y.std()) ** k).mean() for k in (3, 4))
        q3, q4 = q3_q4(lambda p: np.interp(p * len(y), range(len(y) + 1), sums))

    def misfit(powers):
        a, b = powers
        if method == "moments":
            shape = lambda_moments(a, b)[2:]
            return np.sign(a) * shape[0] - skewness, shape[1] - kurtosis
        shape = q3_q4(lambda p: p ** (a + 1) / (a + 1) + (1 - p) ** (b + 1) / (b + 1))
        return shape[0] - q3, shape[1] - q4

    with np.errstate(all="ignore"):
        starts = [(0.1, 0.1), (-0.1, -0.1), (0.03, 0.03), (-0.03, -0.03), (0.2, 0.2)]
        runs = [optimize.root(misfit, start, options={"factor": 0.1}) for start in starts]
    roots = [run.x for run in runs if abs(run.fun).max() < 1e-7 and run.x.prod() > 0]
    powers = min(roots, key=lambda root: abs(root.sum()))
    centre, spread, *_ = lambda_moments(*powers)
    l2 = math.copysign(math.sqrt(spread / variance), powers[0])
    fields = {"q3": q3, "q4": q4, "skewness": skewness, "kurtosis": kurtosis}
    return dict(fields, lambdas=[mean - centre / l2, l2, *powers])
