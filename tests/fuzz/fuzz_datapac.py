"""Calls of DATAPAC. Each argument is drawn according to its published name."""

import inspect
import re
from functools import partial

import numpy as np
from fuzz_targets import Call, generator_for, require
from scipy import special

from edapac.legacy import datapac

fuzzes = generator_for(datapac, bits=32)

_SLACK = 1e-3  # NORCDF-1: the distribution functions have only absolute accuracy
_CDFS = {
    "bincdf": lambda x, p, n: special.bdtr(np.floor(x), n, p),
    "caucdf": lambda x: 0.5 + np.arctan(x) / np.pi,
    "chscdf": lambda x, nu: special.chdtr(nu, x),
    "fcdf": lambda x, nu1, nu2: special.fdtr(nu1, nu2, x),
    "gamcdf": lambda x, gamma: special.gammainc(gamma, x),
    "geocdf": lambda x, p: -np.expm1((x + 1) * np.log1p(-p)),
    "logcdf": special.expit,
    "nbcdf": lambda x, p, n: special.betainc(n, x + 1, p),
    "norcdf": special.ndtr,
    "poicdf": special.pdtr,
    "tcdf": lambda x, nu: special.stdtr(nu, x),
}
_STATISTICS = {
    "max": np.max,
    "mean": np.mean,
    "median": np.median,
    "midr": lambda x: (x.min() + x.max()) / 2,
    "min": np.min,
    "range": np.ptp,
    "sd": partial(np.std, ddof=1),
}
_NOT_A_NUMBER = re.compile(r"NaN|Inf(inity)?\b")
_SUPPORTS = {"uni": (0.01, 0.99), "lam": (-0.2, 0.2), "par": (1, 30), "bin": (0, 1)}
_VECTORS = ("x", "y", "char", "d", "d1", "d2", "a", "b")
_WHOLE = {
    "iseed": (-1, 99999), "istart": (-1, 99999), "iwrite": (0, 1), "idf": (0, 400),
    "numcla": (2, 40), "ideg": (0, 2), "imin": (1, 9), "imax": (0, 25), "m": (2, 9),
    "ix1": (1, 9), "iy1": (1, 9),
}  # fmt: skip


def _parameter(draw, name):
    if name in _WHOLE:
        return draw.whole(*_WHOLE[name])
    if name in ("n", "npar", "nu", "nu1", "nu2"):
        return draw.whole(1, draw.pick(5, 40, 2000))
    if name.endswith("id"):
        return draw.risky("NAME", "", "n/a", "1.5", "TOO LONG", "é")
    if name == "f":
        return draw.number(0.08, 0.49)
    if name in ("p", "ppar", "p1", "p2"):
        return draw.number(
            draw.risky(0.1, 0.01), 0.45 if name[-1] in "12" else draw.risky(0.7, 0.99)
        )
    if name.endswith(("min", "max")):
        return draw.number(-9, 0) if name.endswith("min") else draw.number(draw.risky(25, 0), 60)
    return draw.number(draw.risky(1, 1, -2), draw.risky(3, 3, 40, 900))


def _single(value):
    return np.asarray(value).astype(np.float32).astype(float)


def _function(name, draw, parameters):
    n = draw.size(1, 9)
    if name.endswith(("ppf", "sf")) and not draw.hostile(0.1):
        points = draw.probabilities(n)
    elif not draw.hostile(0.7):
        points = np.sort(draw.numpy.uniform(*_SUPPORTS.get(name[:3], (0.01, 30)), n))
    else:
        points = np.sort(draw.values(n, positive=draw.chance(0.7)))
    if name in ("bincdf", "geocdf", "nbcdf", "poicdf"):
        points = points.round()
    shapes = [_parameter(draw, parameter) for parameter in parameters[1:]]

    def oracle(result):
        (values,) = result.outputs.values()
        if result.err:
            return
        require(~np.isnan(values), "NaN without a diagnostic")
        if name.endswith("cdf"):
            require((values >= -1e-6) & (values <= 1 + 1e-6), "not a probability")
            require(np.diff(values) >= -_SLACK, "the probabilities decrease")
        elif name.endswith("ppf"):
            values = values[points >= 1e-9] if name == "tppf" else values  # TPPF-2
            require(~(np.diff(values) < -_SLACK * (1 + abs(values[1:]))), "the quantiles decrease")
        else:
            require(values >= 0, "a negative density")
        if name in _CDFS:
            held = [shape if isinstance(shape, int) else _single(shape) for shape in shapes]
            require(~(abs(values - _CDFS[name](_single(points), *held)) > _SLACK), "not SciPy's")

    return Call(draw.dressed(points), *shapes).judged_by(oracle)


def _sample(name, draw, parameters):
    datapac.uniran(1, 1)  # a seed below 1 continues the stream
    n = draw.pick(-1, -(2**31), 2**31 - 1) if draw.hostile(0.03) else draw.size(1, 300)

    def oracle(result):
        require(result.err or (result.x.size == n and not np.isnan(result.x).any()), "NaN drawn")
        if name == "ranper" and not result.err:
            require(np.sort(result.x) == np.arange(1, n + 1), "not a permutation")

    return Call(n, *(_parameter(draw, parameter) for parameter in parameters[1:])).judged_by(oracle)


def _analysis(name, draw, parameters):
    x, values = draw.batch(2, 3100)
    if name == "plotco" and not draw.hostile(0.3):
        x = values = np.sin(np.nan_to_num(values))
    rest = [
        draw.dressed(draw.values(values.size, positive=p == "w"))
        if p in (*_VECTORS, "w")
        else _parameter(draw, p)
        for p in parameters[1:]
    ]

    def oracle(result):
        outputs = list(getattr(result, "outputs", {}).values())
        if result.err:
            require(result.text, "an error without a diagnostic")
        elif name in ("sort", "sortc", "sortp"):
            require(outputs[0] == np.sort(_single(values)), "not sorted")
        elif name == "rank":
            require(outputs[0].sum(dtype=float) == values.size * (values.size + 1) / 2, "bad ranks")
        elif name in ("delete", "retain"):
            low, high = np.sort(_single(rest))
            inside = (low <= _single(values)) & (_single(values) <= high)
            kept = _single(values)[inside == (name == "retain")]
            require(np.array_equal(result.x[: result.newn], kept), "the wrong values are kept")
        elif draw.tame:
            require(all(np.isfinite(output).all() for output in outputs), "NaN from tame data")
            require(not _NOT_A_NUMBER.search(result.text), "NaN printed for tame data")
            if name == "poly":
                error = abs(result.pred + result.res - values)
                require(error <= 1e-5 * (abs(values) + abs(result.res)), "fit + residual is not y")
            if name in _STATISTICS:
                error = abs(outputs[0] - _STATISTICS[name](values))
                require(error <= 1e-3 * abs(values).max(), "not NumPy's value")

    return Call(x, *rest).judged_by(oracle)


@fuzzes("decomp")
def _decomposition(draw):
    n, k = draw.size(1, 60), draw.randint(1, 5)
    q = draw.values(n * k).reshape(n, k)

    def oracle(result):
        if result.insing and draw.tame:
            order = result.ipivot - 1
            error = abs(result.q[:, order] @ (result.r + np.eye(k)) - q[:, order])
            require(error <= 1e-4 * abs(q).max(), "the factors do not give the matrix")

    return Call(q, draw.number(0, 1e-6), draw.number(0, 1e-6)).judged_by(oracle)


@fuzzes("invxwx")
def _inversion(draw):
    k = draw.randint(1, 5)
    pivots = draw.subscripts(k, k) if draw.hostile(0.2) else draw.numpy.permutation(k) + 1

    def oracle(result):
        require(result.err or np.array_equal(result.r, result.r.T), "not symmetric")

    return Call(np.triu(draw.values(k * k).reshape(k, k)), pivots).judged_by(oracle)


for _name in sorted(set(datapac.__all__) - {"decomp", "invxwx"}):
    if inspect.isfunction(_routine := getattr(datapac, _name)):
        _signature = inspect.signature(_routine)
        _parameters = list(_signature.parameters)
        if _name.endswith(("cdf", "pdf", "ppf", "sf")):
            _kind = _function
        else:
            _kind = _sample if _parameters[0] == "n" else _analysis
        _weight = 0.25 if _signature.return_annotation is datapac.Report else 1
        fuzzes(_name, _weight)(partial(_kind, _name, parameters=_parameters))
