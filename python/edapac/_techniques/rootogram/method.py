"""Fitting and comparing counts in bins."""

import math
from typing import Literal, NamedTuple

import numpy as np

from ..._base.errors import EDAError
from ..._base.options import choice, finite, whole
from ..._base.spelling import spell
from ..._base.types import Data, FloatArray, NanPolicy
from ..._data.batches import batch, omits, require_matching, series
from ..._fortran import core as fortran
from .bins import Bins, checked_counts, from_counts, from_data
from .result import Rootogram

_HINGE_IN_OPEN_BIN = 92
_TOO_NARROW = 93
_NO_DATA = np.empty(0)


class _Curve(NamedTuple):
    mean: float | None = None
    sd: float | None = None
    hinges: tuple[float, float] | None = None
    hinge_depth: float | None = None


def rootogram(
    y: Data | None = None,
    *,
    counts: Data | None = None,
    boundaries: Data | None = None,
    mean: float | None = None,
    sd: float | None = None,
    fitted: Data | None = None,
    parameters: int | None = None,
    closed: Literal["left", "right"] = "left",
    hinges: Literal["interpolated", "data"] = "interpolated",
    cdf: Literal["exact", "derenzo"] = "exact",
    width: int | None = None,
    nan_policy: NanPolicy = "raise",
) -> Rootogram:
    """Compare counts in bins with a Gaussian curve, or with given fitted counts.

    Parameters
    ----------
    y : array_like, optional
        Raw data, to be counted into bins. Give either this or `counts`.
    counts : array_like, optional
        The count in each bin; halves and other fractions are allowed. With one count more than
        there are `boundaries`, the first and last are those of the open bins below and above
        them. With one count fewer, as from `numpy.histogram`, two empty open bins are added.
    boundaries : array_like, optional
        The increasing values at which the bins meet; the bins may be unequal. For raw data the
        default is round bins like the lines of a stem-and-leaf display, and for counts it is
        bins of width 1 centred on 1, 2, 3 and so on.
    mean, sd : float, optional
        The curve's mean and standard deviation. The defaults are the midhinge and the H-spread
        divided by 1.349.
    fitted : array_like, optional
        A fitted count for each bin, from any model, in place of the Gaussian curve.
    parameters : int, optional
        How many parameters were estimated from these counts, for the degrees of freedom.
        By default it is how many of `mean` and `sd` are fitted here.
    closed : {"left", "right"}
        Which end of a bin belongs to it. Chapter 9 has "left", and Minitab has "right".
    hinges : {"interpolated", "data"}
        Interpolate the hinges within their bins, as the book's program does, or take those
        of `y` itself.
    cdf : {"exact", "derenzo"}
        The Gaussian distribution function, or the approximation behind the book's exhibits.
    width : int, optional
        Columns for the display, 30 or more. What does not fit is left out: first the bins'
        limits, then the bars, which need 65.
    nan_policy : {"raise", "omit"}
        Whether to leave out missing values of `y`.

    Returns
    -------
    Rootogram

    Examples
    --------
    >>> import edapac as eda
    >>> fit = eda.rootogram(counts=[0, 4, 9], fitted=[1, 4, 6.25])
    >>> fit.double_root_residuals.round(3).tolist()
    [-1.236, 0.12, 1.065]
    """
    closed = choice(closed, "closed", ("left", "right"))
    from_raw_data = choice(hinges, "hinges", ("interpolated", "data")) == "data"
    approximate = choice(cdf, "cdf", ("exact", "derenzo")) == "derenzo"
    width = None if width is None else whole(width, "width", 30, code=_TOO_NARROW)
    mean = None if mean is None else finite(mean, "mean")
    sd = None if sd is None else finite(sd, "sd", positive=True)
    omits(nan_policy)
    if (y is None) == (counts is None):
        raise EDAError(spell("give either the raw data, y, or the bins' {counts=}, and not both"))
    if from_raw_data and y is None:
        raise EDAError(spell('{hinges="data"} needs the raw data, y, in place of {counts=}'))
    if fitted is not None and (mean is not None or sd is not None):
        raise EDAError(
            spell("{fitted=} takes the place of the Gaussian curve; leave out {mean=} and {sd=}")
        )
    if fitted is not None and y is not None and boundaries is None:
        raise EDAError(spell("with raw data, {fitted=} needs the {boundaries=} of its bins"))

    if y is None:
        bins, values = from_counts(counts, boundaries), _NO_DATA
    else:
        data = batch(y, nan_policy=nan_policy)
        bins, values = from_data(data, boundaries, closed == "right"), data.values
    total = float(bins.counts.sum())

    first, last = 1, bins.counts.size
    if fitted is None:
        curve = _fit_curve(bins, values if from_raw_data else _NO_DATA, mean, sd)
        expected = fortran.gaussian_fit(bins.boundaries, total, curve.mean, curve.sd, approximate)
        estimated = (mean is None) + (sd is None)
    else:
        curve, expected, estimated = _Curve(), _given_fit(bins, counts, fitted), 0
        first, last = first + bins.padded, last - bins.padded
    if parameters is not None:
        estimated = whole(parameters, "parameters", 0, last - first)
    residuals, bars, sums = fortran.compare_counts(bins.counts, expected, first, last)

    freedom = last - first - estimated
    return Rootogram(
        boundaries=bins.boundaries,
        counts=series(bins.counts, bins.index, "count"),
        fitted=series(expected, bins.index, "fitted"),
        double_root_residuals=series(residuals, bins.index, "double_root_residual"),
        total=total,
        **curve._asdict(),
        sum_of_squares=float(sums[0]),
        chi_square=float(sums[1]),
        degrees_of_freedom=freedom,
        adjusted_degrees_of_freedom=freedom - float(sums[2]),
        closed=closed,
        name=bins.name,
        _bars=bars,
        _has_scale=y is not None or boundaries is not None,
        _width=width,
    )


def _fit_curve(bins: Bins, values: FloatArray, mean: float | None, sd: float | None) -> _Curve:
    """Fit what is not given, by the hinges of `values` or, if there are none, of the counts."""
    if not bins.counts.any():
        raise EDAError("the counts are all 0, so there is nothing to fit", _HINGE_IN_OPEN_BIN)
    if mean is not None and sd is not None:
        return _Curve(mean, sd)
    depth, hinges, middle, spread, found = fortran.fit_by_hinges(
        values, bins.boundaries, bins.counts
    )
    if not found:
        raise EDAError(
            spell(
                "a hinge falls in an open end bin, where it cannot be interpolated; extend the "
                "boundaries, add a count of 0 at that end, or give {mean=} and {sd=}"
            ),
            _HINGE_IN_OPEN_BIN,
        )
    if sd is None and not spread > 0:
        raise EDAError(
            spell("the hinges do not differ, so they give no standard deviation; give {sd=}")
        )
    curve = _Curve(middle if mean is None else mean, sd or spread, tuple(hinges.tolist()), depth)
    if not math.isfinite(middle) or curve.sd == math.inf:
        raise EDAError("the fitted curve is too wide for a 64-bit float; rescale the data")
    return curve


def _given_fit(bins: Bins, counts: Data | None, fitted: Data) -> FloatArray:
    values = checked_counts(fitted, "fitted").values
    lengths = {"counts": bins.counts.size - 2 * bins.padded, "fitted": values.size}
    require_matching(lengths, {"counts": counts, "fitted": fitted})
    return np.pad(values, int(bins.padded))
