"""Where fitted counts come from: the Gaussian curve, or another distribution."""

from dataclasses import dataclass

import numpy as np

from ... import _text
from ..._base.errors import EDAError
from ..._base.spelling import argument, spell
from ..._base.status import check
from ..._base.types import FloatArray, Frozen, Pair
from ..._fortran import core as fortran
from .bins import Bins, require_possible

_HINGE_IN_OPEN_BIN = 92


@dataclass
class Model:
    """Fitted counts, and their source."""

    fitted: FloatArray
    estimated: int = 0  # how many parameters were fitted
    mean: float | None = None
    sd: float | None = None
    hinges: Pair | None = None
    hinge_depth: float | None = None
    distribution: Frozen = None  # None for the Gaussian, which needs no SciPy, and for given counts
    title: str = ""  # what the display calls that
    exact: FloatArray | None = None  # for classes, those of just their values, with no end open


def gaussian(
    bins: Bins, y: FloatArray, mean: float | None, sd: float | None, approximate: bool
) -> Model:
    """Fit what is not given, by the hinges of `y` or, if that is empty, of the counts."""
    if not (total := bins.total):
        raise EDAError("the counts are all 0, so there is nothing to fit", _HINGE_IN_OPEN_BIN)
    estimated, hinges, depth = (mean is None) + (sd is None), None, None
    if mean is None or sd is None:
        edges, counts = bins.boundaries, bins.counts
        if bins.values is not None:  # A hinge can be placed within an end class too.
            edges, counts = np.pad(edges, 1), np.pad(counts, 1)
            edges[[0, -1]] = bins.values[[0, -1]] + (bins.values[[0, -1]] - edges[[1, -2]])
        depth, found, middle, spread, status = fortran.curve_by_hinges(
            y, edges, counts, total, sd is None
        )
        check(status)
        mean, sd, hinges = middle if mean is None else mean, sd or spread, tuple(found.tolist())
    fitted = fortran.counts_under_curve(bins.boundaries, total, mean, sd, approximate)
    return Model(fitted, estimated, mean, sd, hinges, depth)


def likeliest(name: str, bins: Bins, y: FloatArray) -> Model:
    """Fit the Poisson or the negative binomial to classes; or if the bins are wider, to `y`."""
    from scipy import stats

    values, counts = bins.values, bins.counts
    if values is None:
        require_possible(y, 0, argument("y"))
        values, counts = y, np.ones(y.size)
    if name == "poisson":
        fit = stats.poisson(mean := fortran.likeliest_poisson(values, counts))
        title = f"Poisson with mean {_text.number(mean)}"
    else:
        size, probability, status = fortran.likeliest_negative_binomial(values, counts)
        check(status)
        fit = stats.nbinom(size, probability)
        title = "Negative binomial with size {} and probability {}".format(
            *map(_text.number, fit.args)
        )
    fitted, exact = _expected(fit, bins)
    mean, sd = float(fit.mean()), float(fit.std())
    return Model(fitted, len(fit.args), mean, sd, distribution=fit, title=title, exact=exact)


def given(distribution: Frozen, bins: Bins) -> Model:
    """The counts that the caller's distribution expects."""
    fitted, exact = _expected(distribution, bins)
    name, args, keywords = description(distribution).values()
    settings = [*map(_setting, args), *(f"{k}={_setting(v)}" for k, v in keywords.items())]
    title = _text.label(f"{name}({', '.join(settings)})" if settings else name)
    return Model(fitted, distribution=distribution, title=title, exact=exact)


def _setting(value: float) -> str:
    return _text.number(float(value))


def description(distribution: Frozen) -> dict[str, Frozen]:
    """A distribution's name, and the arguments that froze it."""
    family = getattr(distribution, "dist", None)
    if family is None:
        return {"name": str(distribution), "args": (), "kwds": {}}
    return {"name": family.name, "args": distribution.args, "kwds": distribution.kwds}


def least_count(distribution: Frozen) -> float | None:
    """Check a distribution. Return its least value if it is discrete, and otherwise None."""
    is_frozen = hasattr(distribution, "median") and not hasattr(distribution, "freeze")
    if not is_frozen or not hasattr(distribution, "cdf") or isinstance(distribution, type):
        message = (
            '{distribution} must be "gaussian", "poisson", "negative-binomial" or a frozen SciPy '
            "distribution, such as scipy.stats.binom(10, 0.3), not {found!r:.60}"
        )
        raise EDAError(spell(message, found=distribution))
    median = distribution.median()
    if np.ndim(median) or np.isnan(median):
        raise EDAError(spell("{distribution} must have one valid value of each parameter"))
    is_discrete = hasattr(distribution, "pmf") and distribution.pmf(median) > 0
    return float(distribution.support()[0]) if is_discrete else None


def _expected(distribution: Frozen, bins: Bins) -> tuple[FloatArray, FloatArray | None]:
    """The `fitted` and the `exact` counts of a `Model`."""
    total, edges = bins.total, bins.boundaries
    is_discrete, is_newer = least_count(distribution) is not None, hasattr(distribution, "ccdf")
    at = np.floor(edges) if is_discrete and is_newer else edges  # Those interpolate their steps.
    below, above = distribution.cdf(at), (distribution.ccdf if is_newer else distribution.sf)(at)
    if is_discrete and not bins.right_closed:
        on_edges = distribution.pmf(edges)
        below, above = below - on_edges, above + on_edges
    if np.isnan(below + above).any():
        raise EDAError(spell("{distribution} gives NaN at some boundaries"))
    fitted = fortran.counts_by_probabilities(total, below, above)
    if not is_discrete or bins.values is None:
        return fitted, None
    return fitted, total * distribution.pmf(bins.values)
