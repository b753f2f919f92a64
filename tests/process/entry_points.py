"""A call of every public function on data of any size, and a child process to make it in."""

import inspect
import os
import pickle
import signal
import sys
import traceback
import warnings
from functools import cached_property, partial

import numpy as np
import pytest
import scipy.stats  # noqa: F401 (loaded once, and not in each child)

import edapac as eda

needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="uses fork, /proc and glibc")


class Sample:
    """About `n` values in each of the forms that the functions take."""

    def __init__(self, n):
        self.n = n

    def draw(self, seed):
        return np.random.default_rng(seed).random(self.n) * 0.98 + 0.01

    p = cached_property(lambda self: self.draw(1))
    x = cached_property(lambda self: 1 + self.draw(2))
    y = cached_property(lambda self: 5 + np.log(self.p / (1 - self.p)) + self.x)
    steps = cached_property(lambda self: np.arange(self.n))
    counts = cached_property(lambda self: np.floor(9 * self.x))
    groups = cached_property(lambda self: self.steps % 10 + 1)
    rows = cached_property(lambda self: self.steps // 10 + 1)
    grid = cached_property(lambda self: self.y.reshape(-1, 100))


LAMBDA = eda.generalized_lambda(0, 0.2, 0.1, 0.15)

# The first word of a name is the public name that it tries. Each entry gives a call, ready to make.
TOP_LEVEL = {
    "boxplot": lambda s: partial(eda.boxplot, s.y),
    "boxplot by": lambda s: partial(eda.boxplot, s.y, by=s.groups),
    "chi_square_table": lambda s: partial(eda.chi_square_table, s.y - 6.5, LAMBDA),
    "coded_table": lambda s: partial(eda.coded_table, s.grid),
    "coded_table long": lambda s: partial(eda.coded_table, s.y, rows=s.rows, columns=s.groups),
    "compare_lambda_fits": lambda s: partial(
        eda.compare_lambda_fits, LAMBDA, n=s.n, replications=2
    ),
    "compare_fits": lambda s: partial(eda.compare_fits, s.y),
    "condensed_plot": lambda s: partial(eda.condensed_plot, s.x, s.y),
    "explore_shape": lambda s: partial(eda.explore_shape, s.y),
    "explore_shape axis": lambda s: partial(eda.explore_shape, s.grid, axis=1),
    "fit_distribution": lambda s: partial(eda.fit_distribution, s.y, "g-and-h"),
    "fit_distribution lambda": lambda s: partial(eda.fit_distribution, s.y, "generalized-lambda"),
    "fit_distribution l-moments": lambda s: partial(
        eda.fit_distribution, s.y, "tukey-lambda", method="l-moments"
    ),
    "fit_g_and_h": lambda s: partial(eda.fit_g_and_h, s.y),
    "fit_g_and_h axis": lambda s: partial(eda.fit_g_and_h, s.grid, axis=1),
    "fit_generalized_lambda": lambda s: partial(eda.fit_generalized_lambda, s.y),
    "g_and_h cdf": lambda s: partial(eda.g_and_h(0.5, 0.1).cdf, s.y),
    "g_and_h ppf": lambda s: partial(eda.g_and_h.ppf, s.p, s.x, 0.1),
    "g_and_h stats": lambda s: partial(eda.g_and_h.stats, s.x, 0.1),
    "g_and_h_inverse": lambda s: partial(eda.g_and_h_inverse, s.y, 0.5, 0.1),
    "g_and_h_transform": lambda s: partial(eda.g_and_h_transform, s.y, 0.5, 0.1),
    "generalized_lambda pdf": lambda s: partial(LAMBDA.pdf, s.x),
    "generalized_lambda cdf": lambda s: partial(eda.generalized_lambda.cdf, 0, 0, 1, s.x, 0.5),
    "generalized_lambda stats": lambda s: partial(eda.generalized_lambda.stats, 0, 1, s.x, 0.5),
    "ladder_of_half_slopes": lambda s: partial(eda.ladder_of_half_slopes, s.x, s.y),
    "ladder_of_mids": lambda s: partial(eda.ladder_of_mids, s.y),
    "lambda_correlation": lambda s: partial(eda.lambda_correlation, s.y),
    "lambda_order_statistics": lambda s: partial(
        eda.lambda_order_statistics, LAMBDA, min(s.n // 500, 1000)
    ),
    "letter_values": lambda s: partial(eda.letter_values, s.y),
    "letter_values by": lambda s: partial(eda.letter_values, s.y, by=s.steps // 500),
    "letter_values frequencies": lambda s: partial(eda.letter_values, s.y, frequencies=s.counts),
    "letter_values axis": lambda s: partial(eda.letter_values, s.grid, axis=1),
    "median_polish": lambda s: partial(eda.median_polish, s.grid),
    "median_polish long": lambda s: partial(eda.median_polish, s.y, rows=s.rows, columns=s.groups),
    "median_polish axis": lambda s: partial(eda.median_polish, s.y.reshape(-1, 25, 20), axis=0),
    "reexpress": lambda s: partial(eda.reexpress, s.y, 0.3),
    "resistant_line": lambda s: partial(eda.resistant_line, s.x, s.y),
    "resistant_line by": lambda s: partial(eda.resistant_line, s.x, s.y, by=s.steps // 500),
    "rootogram": lambda s: partial(eda.rootogram, s.y),
    "rootogram poisson": lambda s: partial(eda.rootogram, s.counts, distribution="poisson"),
    "smooth": lambda s: partial(eda.smooth, s.y),
    "smooth 3RSR": lambda s: partial(eda.smooth, s.y, "3RSR"),
    "smooth 9R": lambda s: partial(eda.smooth, s.y, "9R"),
    "smooth axis": lambda s: partial(eda.smooth, s.grid, axis=1),
    "spread_vs_level": lambda s: partial(eda.spread_vs_level, s.y, by=s.groups),
    "stem_and_leaf": lambda s: partial(eda.stem_and_leaf, s.y),
    "stem_and_leaf by": lambda s: partial(eda.stem_and_leaf, s.y, by=s.groups),
    "stem_and_leaf frequencies": lambda s: partial(
        eda.stem_and_leaf, s.y, frequencies=s.counts, sort_leaves=False
    ),
    "tail_means": lambda s: partial(eda.tail_means, s.y),
    "tukey_lambda cdf": lambda s: partial(eda.tukey_lambda(-0.2).cdf, s.y),
}

# The legacy routines name their arguments alike, so one table serves them all.
LEGACY_ARRAYS = {
    "y": "y on sorty resid w uprqnt semisp lss uss",
    "x": "x with_ z zp gp hp fitgp lnrat depths yhat drr a b d d1 d2",
    "p": "pval",
    "counts": "char",
    "rows": "rsub iw",
    "groups": "csub gsub",
}
LEGACY_SCALARS = [
    (0.2, "p ppar p1 p2 u g h g0 h0 alamba npw unit endsav slope x1 x2 x3 xdel xnew parpro f"),
    (0.2, "lo hl xmin ymin dmin d1min d2min"),
    (2.5, "hi hh xmax ymax dmax d1max d2max alpha beta gamma q3 q4 mu sigma2"),
    (0, "negnow mzero"),
    (1, "line3 notch upsprd hiend medyet"),
    (1, "iseed istart from_ pt1 pt2 versn posn imin ix1 iy1 i rank stem"),
    (5, "nu nu1 nu2 npar len l3rd r3rd to cut iadjh linwid slbrk maxp idf numcla ideg"),
    ("NAME", "yaxid xaxid plchid"),
]
LETTERS = {"vlpair": [[5, 5], [3, 8], [1, 12]]}
LEGACY_OWN = {
    "abcs.boxes": lambda s: {"gsub": s.groups, "ng": 10},
    "abcs.ctbl": lambda s: {"nr": s.n // 10, "nc": 10},
    "abcs.depthp": lambda s: {"hi": 9},
    "abcs.floor": lambda s: {"y": 1.5},
    "abcs.gau": lambda s: {"z": 1.5},
    "abcs.intfn": lambda s: {"x": 1.5},
    "abcs.lvprnt": lambda s: {"d": [3, 2, 1], "ylv": LETTERS["vlpair"]},
    "abcs.medpol": lambda s: {"nr": s.n // 10, "nc": 10},
    "abcs.nposw": lambda s: {"nicnos": [1, 2, 5, 10]},
    "abcs.outlyp": lambda s: {"to": s.n},
    "abcs.pltpos": lambda s: {"x": 1.5},
    "abcs.putchr": lambda s: {"char": 1},
    "abcs.putnum": lambda s: {"n": 7, "w": 2},
    "abcs.rgcomp": lambda s: {"x": s.steps, "y": s.counts},
    "abcs.rl3med": lambda s: {"to": s.n},
    "abcs.twcvs": lambda s: {"re": s.x, "ce": s.x},
    "datapac.decomp": lambda s: {"q": s.grid, "eta": 1e-7, "tol": 1e-7},
    "datapac.demod": lambda s: {"x": s.x[:5000]},
    "datapac.dot": lambda s: {"imax": s.n},
    "datapac.fourie": lambda s: {"x": s.x[: min(s.n // 10, 15_000)]},
    "datapac.invxwx": lambda s: {
        "r": np.eye(order := min(s.n // 1000, 2000)),
        "ipivot": s.steps[:order] + 1,
    },
    "datapac.move": lambda s: {"m": s.n},
    "datapac.poly": lambda s: {"w": s.x, "iwrite": 1},
    "gandh.lvldsp": lambda s: {"depths": [3, 2, 1], **LETTERS},
    "gandh.lvq2gp": lambda s: {"zp": [0, -1, -2], **LETTERS},
    "gandh.lvtoq": lambda s: LETTERS,
    "gandh.qg": lambda s: {"z": 1.5},
    "gandh.qgh": lambda s: {"z": 1.5},
    "gandh.qh": lambda s: {"z": 1.5},
    "qpow.beta": lambda s: {"x": 1.5, "y": 2},
    "qpow.calcfx": lambda s: {"l": [0.1, 0.1]},
    "qpow.fn2": lambda s: {"lambda_": [0, 0.2, 0.1, 0.1]},
    "qpow.mvchck": lambda s: {"lambda_": [0, 0.2, 0.1, 0.1]},
    "qpow.qpow": lambda s: {"deck": ["1,1000,1D-5,1D-5", "0,1,1,2.5959", "0.1,0.1"]},
}


def legacy_argument(routine, name, sample):
    if name == "p" and routine.endswith(("ppf", "sf")):
        return sample.p
    if name == "n":
        return 20 if routine.endswith(("cdf", "ppf")) else sample.n
    for form, names in LEGACY_ARRAYS.items():
        if name in names.split():
            return getattr(sample, form)
    for value, names in LEGACY_SCALARS:
        if name in names.split():
            return value
    raise LookupError(f"give {routine} a value for {name} in {__name__}")


def legacy_call(name, function, sample):
    arguments = LEGACY_OWN.get(name, lambda _: {})(sample)
    for key, parameter in inspect.signature(function).parameters.items():
        if key not in arguments and parameter.default is parameter.empty:
            arguments[key] = legacy_argument(name, key, sample)
    return partial(function, **arguments)


LEGACY = {
    f"{family}.{name}": partial(legacy_call, f"{family}.{name}", function)
    for family in eda.legacy.__all__
    for name in getattr(eda.legacy, family).__all__
    if inspect.isfunction(function := getattr(getattr(eda.legacy, family), name))
}

CALLS = TOP_LEVEL | LEGACY


def in_child(work, seconds=300):
    """What `work` returns in a forked process, which must live to tell it."""
    reader, writer = os.pipe()
    with warnings.catch_warnings(action="ignore"):  # Python 3.12 warns of fork beside threads.
        if (child := os.fork()) == 0:
            try:
                signal.signal(signal.SIGALRM, signal.SIG_DFL)
                signal.alarm(seconds)
                os.write(writer, pickle.dumps((work(), "")))
            except BaseException:
                os.write(writer, pickle.dumps((None, traceback.format_exc())))
            finally:
                os._exit(0)
    os.close(writer)
    with open(reader, "rb") as pipe:
        told = pipe.read()
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    assert told, f"the process ended, with status {status}"
    returned, failure = pickle.loads(told)
    assert not failure, failure
    return returned
