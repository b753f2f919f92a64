"""Zhan's estimators of the g-and-h distribution."""

import numpy as np

from ... import _data
from ..._base.errors import warn
from ..._base.spelling import argument, spell
from ..._base.types import BoolArray, Data, NanPolicy
from ..._grouped import Grouped, answer
from ..._result import cautioned
from ..distributions.search import caution_if_poor
from ..estimates import FEWEST_VALUES, TRY_LIKELIHOOD, takes_axis_or_by
from .fit_results import BOTH, GAndHFit, GAndHFits, estimate
from .settings import Model, Selector, checked_settings

_TOO_COARSE = (
    "R's absolute tolerance is too coarse for the units of {y}, so the search for A ended early; "
    "pass {rtol=1e-8} for a fit that is free of units"
)
_CLIPPED = (
    "h is negative for {which}, and is clipped to 0 without refitting B; "
    "{explore_shape} allows a negative h"
)


@takes_axis_or_by(GAndHFit, GAndHFits)
def fit_g_and_h(
    y: Data,
    model: Model = "gh",
    a_select: Selector | None = None,
    g_select: Selector | None = None,
    *,
    rtol: float | None = None,
    g_grid: Data = None,
    h_grid: Data = None,
    by: Data = None,
    axis: int | None = None,
    data: Data = None,
    nan_policy: NanPolicy = "raise",
) -> GAndHFit | GAndHFits | Grouped[GAndHFit]:
    """Fit a g-and-h distribution to sample quantiles, as the R package TukeyGH77 does.

    Parameters
    ----------
    y : array_like
        At least 4 values.
    model : {"gh", "g", "h"}
        Fit both shape parameters, or g with h = 0, or h with g = 0.
    a_select : str, optional
        How A is chosen between the 45th and 55th percentiles. For the models with g:
        ``"optim"`` (default), which makes the g_p least variable, or ``"median"``. For the
        h model: ``"median"`` (default), or ``"B.optim"`` or ``"h.optim"``, which make the two
        halves of the data agree best on B or on h.
    g_select : str, optional
        How g is chosen between the 40th and 60th percentiles of the g_p: ``"median"``, or by
        agreement of the halves. That is ``"h.optim"`` (default) or ``"B.optim"`` for the gh
        model, and ``"optim"`` (default) for the g model.
    rtol : float, optional
        End each search within this fraction of its interval, such as 1e-8. The fit is then the
        same in any units. By default the searches have R's absolute tolerance, 2**-13, which
        gives the published digits and suits data whose spread is about 1 or more.
    g_grid, h_grid : array_like, optional
        Tail areas between 0 and 0.5 for the g_p, and for the lines that give B and h. By default
        they run from 0.01, and from 0.1, to 0.3 in steps of 0.005.
    by : array_like, frame or list of str, optional
        Labels that divide `y` into groups, each of which is fitted.
    axis : int, optional
        Fit each of the samples that lie along this axis.
    data : frame or mapping, optional
        Strings then name its columns.
    nan_policy : {"raise", "omit"}

    Returns
    -------
    GAndHFit
        With `by`, a `Grouped` of them; with `axis`, `GAndHFits`.

    Warns
    -----
    EDAWarning
        When the fit is poor, when a negative h is reported as 0, and when R's tolerance is too
        coarse for the data. Among many batches, also when one has no fit.

    References
    ----------
    T. Zhan (2025), vignette of TukeyGH77, version 0.2.0.

    Examples
    --------
    >>> import edapac as eda
    >>> fit = eda.fit_g_and_h(eda.datasets.load("zhan-seed54")["x"])
    >>> round(fit.g, 4), round(fit.h, 4)
    (-0.295, 0.1587)
    """
    settings = checked_settings(model, a_select, g_select, rtol, g_grid, h_grid)
    batch = _data.batch(
        y, by=by, axis=axis, data=data, nan_policy=nan_policy, minimum=FEWEST_VALUES
    )
    found = estimate(batch, settings)
    batch.check(found.statuses, remedy="rescale or re-express the data")
    b, unclipped_h = found.b[BOTH], found.h[BOTH]
    h = np.maximum(unclipped_h, 0.0)
    if found.coarse.any():
        batch.caution(found.coarse != 0, spell(_TOO_COARSE))
    if (clipped := unclipped_h < 0).any():
        _warn_of_clipping(batch, clipped)
    caution_if_poor(batch, np.array([found.g, h, found.a, b]).T, "quantiles", TRY_LIKELIHOOD)

    if batch.axis is None:
        return answer(batch, lambda one: GAndHFit._of(one.own_copy(), settings, found, one.number))
    constants = {"a": found.a, "b": b, "g": found.g, "h": h, "unclipped_h": unclipped_h}
    fits = GAndHFits(
        n=batch.size_of_each(),
        **{name: batch.per_batch(values, name) for name, values in constants.items()},
        model=settings.model,
        a_select=settings.a_select,
        g_select=settings.g_select,
        _sample=batch.own_copy(),
    )
    return cautioned(fits, batch)


def _warn_of_clipping(batch: _data.Batch, clipped: BoolArray) -> None:
    """The display of one fit has a sentence of its own for this, so it gets no note."""
    if batch.is_lone:
        warn(spell(_CLIPPED, which=argument("y")))
    else:
        batch.tell(spell(_CLIPPED, which=batch.naming(clipped)))
