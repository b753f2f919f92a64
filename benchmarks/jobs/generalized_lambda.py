"""The generalized lambda fit: growth of its statistics, and the time of one solution."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

import edapac as eda
from harness import Array, Growth, gaussian, timed


def _attempt(function: Callable[[Array], object], y: Array) -> None:
    """Constant and two-valued data have no fit, but are refused only after the whole summary."""
    with suppress(eda.EDAError):
        function(y)


def growth() -> Iterator[Growth]:
    yield Growth("tail_means", lambda y: partial(_attempt, eda.tail_means, y))
    yield Growth(
        "fit_generalized_lambda", lambda y: partial(_attempt, eda.fit_generalized_lambda, y)
    )


def report() -> str:
    y = eda.datasets.load("yields")["yield"]
    table = gaussian(100_000).reshape(1000, 100)
    fit, gaussian_lambdas = eda.fit_generalized_lambda, (0, 0.1975, 0.1349, 0.1349)
    jobs: dict[str, Callable[[], object]] = {
        "fit of 70 values by Q3 and Q4": lambda: fit(y),
        "fit of 70 values by moments": lambda: fit(y, "moments"),
        "fit by moments with only distant roots": lambda: fit(skewness=2.3762, kurtosis=9.9702),
        "1,000 fits of 100 values along an axis": lambda: fit(table, axis=1),
        "Monte Carlo study, 30 samples of 50": lambda: eda.compare_lambda_fits(gaussian_lambdas),
        "covariances of 1,000 order statistics": lambda: (
            eda.lambda_order_statistics(gaussian_lambdas, 1000).covariances
        ),
    }
    return "\n".join(
        f"{name:<42}{1000 * timed(job, budget=0.3)[0]:8.2f} ms" for name, job in jobs.items()
    )
