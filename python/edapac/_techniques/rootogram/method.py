"""Fitting and comparing counts in bins."""

from typing import Literal, NoReturn

import numpy as np

from ... import _data, _text
from ..._base.errors import EDAError
from ..._base.options import choice, finite, whole
from ..._base.spelling import spell
from ..._base.types import Data, Frozen, NanPolicy
from ..._fortran import core as fortran
from ..._result import cautioned
from . import bins as binning
from . import models
from .result import Rootogram

_TOO_NARROW = 93
_COUNT_MODELS = ("poisson", "negative-binomial")
_NO_DATA = np.empty(0)
_ALLOWED_SHORTFALL = 0.01  # of the total, for fitted counts that were rounded or lack a far tail
_PROPORTIONS = (
    "the counts total 1, so they seem to be proportions, for which the fit, the residuals and the "
    "statistics mislead; multiply them by the number of observations"
)


def rootogram(
    y: Data | None = None,
    *,
    counts: Data | None = None,
    boundaries: Data | None = None,
    data: Data = None,
    distribution: str | Frozen = "gaussian",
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
    """Compare counts in bins with a Gaussian curve, another distribution, or fitted counts.

    Parameters
    ----------
    y : array_like, optional
        Raw data, to be counted into bins. Give either this or `counts`.
    counts : array_like, optional
        The count in each bin; halves and other fractions are allowed. With one count more than
        there are `boundaries`, the first and last are those of the open bins below and above
        them. With one count fewer, as from `numpy.histogram`, two empty open bins are added.
        Labels that are numbers or intervals, as from ``value_counts()``, say what was counted.
    boundaries : array_like, optional
        The increasing values at which the bins meet; the bins may be unequal. For raw data the
        default is round bins like the lines of a stem-and-leaf display, and for bare counts it is
        bins of width 1 centred on 1, 2, 3 and so on. A discrete distribution has a bin for each
        whole number, and bare counts are then those of 0, 1, 2 and so on.
    data : DataFrame or mapping, optional
        Where to find the arguments that are given as names.
    distribution : {"gaussian", "poisson", "negative-binomial"} or a frozen SciPy distribution
        The Gaussian is fitted by hinges, and the other two by maximum likelihood.
    mean, sd : float, optional
        The curve's mean and standard deviation. The defaults are the midhinge and the H-spread
        divided by 1.349.
    fitted : array_like, optional
        A fitted count for each bin, from any model, in place of the Gaussian curve. They are
        matched to `counts` by label if both have labels, and otherwise by position.
    parameters : int, optional
        How many parameters were estimated from these counts, for the degrees of freedom.
        By default it is how many are fitted here.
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
    >>> fit = eda.rootogram(counts=[109, 65, 22, 3, 1], distribution="poisson")
    >>> fit.mean, round(fit.likelihood_ratio, 4), fit.degrees_of_freedom
    (0.61, 0.8682, 3)
    """
    right = choice(closed, "closed", ("left", "right")) == "right"
    from_raw_data = choice(hinges, "hinges", ("interpolated", "data")) == "data"
    approximate = choice(cdf, "cdf", ("exact", "derenzo")) == "derenzo"
    width = None if width is None else whole(width, "width", 30, code=_TOO_NARROW)
    mean = None if mean is None else finite(mean, "mean")
    sd = None if sd is None else finite(sd, "sd", positive=True)
    choice(nan_policy, "nan_policy", ("raise", "omit"))
    name = distribution if isinstance(distribution, str) else None
    least = None  # the least value of a discrete distribution
    if name != "gaussian":
        least = 0.0 if name in _COUNT_MODELS else models.least_count(distribution)
    has_curve = mean is not None or sd is not None
    if (y is None) == (counts is None):
        _refuse("give either the raw data, y, or the bins' {counts=}, and not both")
    if from_raw_data and y is None:
        _refuse('{hinges="data"} needs the raw data, y, in place of {counts=}')
    if fitted is not None and has_curve:
        _refuse("{fitted=} takes the place of the Gaussian curve; leave out {mean=} and {sd=}")
    if fitted is not None and y is not None and boundaries is None:
        _refuse("with raw data, {fitted=} needs the {boundaries=} of its bins")
    if fitted is not None and name != "gaussian":
        _refuse("give {fitted=} or {distribution=}, and not both")
    if name != "gaussian" and (has_curve or from_raw_data or approximate):
        _refuse("{mean=}, {sd=}, {hinges=} and {cdf=} are for the Gaussian {distribution=} alone")

    source: _data.Checked  # It gathers the cautions.
    if y is not None:
        source = batch = _data.batch(y, data=data, nan_policy=nan_policy)
        if least is not None and boundaries is None:
            bins = binning.classes_of_data(batch, least)
        else:
            bins = binning.from_data(batch, boundaries, right)
        raw = batch.values
        expected = (
            None if fitted is None else _data.counts(bins.counts, fitted=fitted, data=data).fitted
        )
    else:
        raw, tally = _NO_DATA, binning.given_counts(counts, fitted, data, boundaries)
        source, expected = tally, tally.fitted
        if abs(tally.counts.sum() - 1) < _ALLOWED_SHORTFALL and tally.counts.max() < 1:
            source.tell(_PROPORTIONS)
        if least is not None and (name or (boundaries is None and tally.edges is None)):
            bins = binning.classes_of_counts(tally, boundaries, right, least)
        else:
            bins = binning.from_counts(tally, boundaries, right)

    if expected is not None:
        model = models.Model(np.pad(expected, int(bins.padded)))
        _check_totals(bins.total, float(model.fitted.sum()), source)
    elif name == "gaussian":
        model = models.gaussian(bins, raw if from_raw_data else _NO_DATA, mean, sd, approximate)
    elif name is not None:
        model = models.likeliest(name, bins, raw)
    else:
        model = models.given(distribution, bins)
    unfitted = int(bins.padded and fitted is not None)
    return cautioned(_compared(bins, model, unfitted, parameters, width), source)


def _refuse(template: str) -> NoReturn:
    raise EDAError(spell(template))


def _check_totals(observed: float, fitted: float, source: _data.Checked) -> None:
    """Give a caution if the totals differ by 1%, or by enough to add 1 to chi-square."""
    if abs(fitted - observed) > min(_ALLOWED_SHORTFALL * observed, observed**0.5):
        digits = _text.digits_to_resolve(observed, abs(fitted - observed))
        message = (
            "the fitted counts total {expected}, but the observed counts total {observed}, so the "
            "residuals and the statistics mislead; rescale {fitted=} to the observed total"
        )
        texts = _text.number(fitted, digits), _text.number(observed, digits)
        source.tell(spell(message, expected=texts[0], observed=texts[1]))


def _compared(
    bins: binning.Bins,
    model: models.Model,
    unfitted: int,
    parameters: int | None,
    width: int | None,
) -> Rootogram:
    """Compare the counts with the fit, but for so many `unfitted` bins at each end."""
    first, last = 1 + unfitted, bins.counts.size - unfitted
    estimated = model.estimated
    if parameters is not None:
        estimated = whole(parameters, "parameters", 0, last - first)
    exact = model.fitted if model.exact is None else model.exact
    residuals, bars, squares, chi_square, ratio, allowance = fortran.compare_counts(
        bins.counts, model.fitted, exact, first, last
    )
    freedom = last - first - estimated
    return Rootogram(
        boundaries=bins.boundaries,
        counts=bins.index.series(bins.counts, "count"),
        fitted=bins.index.series(model.fitted, "fitted"),
        double_root_residuals=bins.index.series(residuals, "double_root_residual"),
        total=bins.total,
        mean=model.mean,
        sd=model.sd,
        hinges=model.hinges,
        hinge_depth=model.hinge_depth,
        sum_of_squares=squares,
        chi_square=chi_square,
        likelihood_ratio=ratio,
        degrees_of_freedom=freedom,
        adjusted_degrees_of_freedom=freedom - allowance,
        closed="right" if bins.right_closed else "left",
        name=bins.name,
        _bins=bins,
        _model=model,
        _bars=bars,
        _width=width,
    )
