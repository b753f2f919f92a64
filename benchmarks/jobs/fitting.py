"""The likelihood fits beside SciPy's generic fit and gldpy's, on 1,000 values."""

import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np
from gldpy import GLD
from scipy import stats

import edapac as eda
from harness import Array, Growth, Race, Timing, timed

N = 1000


def no_less_likely(y: Array, fit: eda.DistributionFit, theirs: Sequence[float]) -> bool:
    """Whether our likelihood is at least that of the peer's parameters."""
    return bool(fit.log_likelihood >= fit.distribution.dist.logpdf(y, *theirs).sum() - 1e-6)


def gldpy_fit(y: Array, start: Sequence[float]) -> Timing:
    """gldpy at its fastest: started by L-moments from the true shapes, not by its default grid.

    One fit takes many seconds, so it is timed once.
    """
    began = time.process_time()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        lambdas = GLD("RS").fit_ML(y, start, "LMM", disp_optimizer=False, disp_fit=False)
    return time.process_time() - began, lambdas


def races() -> Iterator[Race]:
    for lam in (-0.2, 0.14):
        y = eda.tukey_lambda.rvs(lam, size=N, random_state=1)
        yield Race(
            job=f"fit_distribution, tukey-lambda({lam:g}), 1,000 values",
            peer_name="scipy.stats.tukeylambda.fit",
            target=20,
            input_bytes=y.nbytes,
            ours=partial(eda.fit_distribution, y, "tukey-lambda"),
            peer=partial(timed, partial(stats.tukeylambda.fit, y), least=1),
            agree=partial(no_less_likely, y),
        )
    y = eda.generalized_lambda.rvs(0, -0.3, -0.05, -0.2, size=N, random_state=1)
    yield Race(
        job="fit_distribution, generalized-lambda, 1,000 values",
        peer_name="gldpy fit_ML",
        target=20,
        input_bytes=y.nbytes,
        ours=partial(eda.fit_distribution, y, "generalized-lambda"),
        peer=partial(gldpy_fit, y, (-0.05, -0.2)),
        agree=partial(no_less_likely, y),
    )


def _fitting(family: str, method: str) -> Callable[[Array], Callable[[], object]]:
    return lambda y: partial(eda.fit_distribution, np.sinh(y), family, method)


def growth() -> Iterator[Growth]:
    for method in ("likelihood", "l-moments"):
        yield Growth(f"fit_distribution, {method}", _fitting("g-and-h", method), ("random",))
