"""The Monte Carlo comparison of the two methods of fitting."""

from collections.abc import Callable
from concurrent.futures import Executor
from functools import partial
from typing import TypeAlias

import numpy as np

from ..._base.errors import EDAError
from ..._base.options import whole
from ..._base.spelling import spell
from ..._base.types import Data, FloatArray, Frozen, Labelled
from ..._fortran import core as fortran
from ..._result import TabularResult, result
from ..._text import column, grid, number
from ..estimates import FEWEST_VALUES
from .lambdas import NAMES, distribution_of, lambdas_of
from .matching import METHOD_TITLES, METHODS, Matching
from .tail_means import HEADINGS, tail_means

_Part: TypeAlias = tuple[FloatArray, FloatArray, FloatArray]

_MOMENTS = ("mean", "variance", "skewness", "kurtosis")
_STATISTICS = (*_MOMENTS, *HEADINGS)
_MOST_VALUES = 100_000_000
_MOST_REPLICATIONS = 1_000_000
_REPLICATIONS_A_TASK = 25
_VALUES_A_TASK = 1_000_000
_PROBABILITIES = (np.arange(200) + 0.5) / 200


@result
class LambdaFitStudy(TabularResult):
    """Both methods of fitting, applied to many samples from one distribution.

    Attributes
    ----------
    lambdas : ndarray
        The parameters of the distribution that was sampled.
    n, replications, seed : int
        The size and number of the samples, and the seed that gives them again.
    statistics : dict
        An array, with a value for each sample, of the mean, variance, skewness and kurtosis, and
        of each attribute of `TailMeans`.
    population : dict
        The same statistics of the distribution.
    fits : dict
        For "q3q4" and "moments", a row of four lambdas for each sample; NaN where there is none.
    distances : dict
        For each method, the greatest difference between each fitted distribution function and
        the true one, taken at 200 quantiles of the fit.
    """

    lambdas: FloatArray
    n: int
    replications: int
    seed: int
    statistics: dict[str, FloatArray]
    population: dict[str, float]
    fits: dict[str, FloatArray]
    distances: dict[str, FloatArray]

    _derived = ("failures",)

    _titles = METHOD_TITLES

    @property
    def distribution(self) -> Frozen:
        """The distribution that was sampled."""
        return distribution_of(self.lambdas)

    @property
    def failures(self) -> dict[str, int]:
        """For each method, the number of samples that it could not fit."""
        return {method: int(np.isnan(fits[:, 0]).sum()) for method, fits in self.fits.items()}

    def _columns(self) -> dict[str, Labelled]:
        columns = dict(self.statistics)
        for method, fits in self.fits.items():
            columns |= {f"{method}_{name}": fits[:, k] for k, name in enumerate(NAMES)}
            columns[f"{method}_distance"] = self.distances[method]
        return columns

    def _render(self) -> str:
        rows = [["statistic", "minimum", "maximum", "average", "sd", "population"]]
        for name, values in self.statistics.items():
            cells = column([*_behaviour(values), self.population[name]], 4)
            rows.append([HEADINGS.get(name, name), *cells])
        methods = [["fit by", "no solution", "average distance", "greatest"]]
        for method, distances in self.distances.items():
            _, greatest, average, _ = _behaviour(distances)
            cells = [str(self.failures[method]), *column([average, greatest], 3)]
            methods.append([METHOD_TITLES[method], *cells])
        title = (
            f"{self.replications} samples of {self.n}, "
            f"lambdas {', '.join(map(number, self.lambdas))}, seed {self.seed}"
        )
        return "\n".join([title, "", *grid(rows), "", *grid(methods)])


def _behaviour(values: FloatArray) -> list[float]:
    """The minimum, maximum, average and standard deviation of those that are not NaN."""
    values = values[~np.isnan(values)]
    if values.size == 0:
        return [np.nan] * 4
    with np.errstate(all="ignore"):
        sd = values.std(ddof=1) if values.size > 1 else np.nan
        return [values.min(), values.max(), values.mean(), sd]


def compare_lambda_fits(
    distribution: Data,
    n: int = 50,
    *,
    replications: int = 30,
    seed: int | None = 0,
    executor: Executor | None = None,
) -> LambdaFitStudy:
    """Rerun Mykytka and Ramberg's Monte Carlo comparison of Q3 and Q4 with moments.

    Each sample is fitted by both methods, matching its mean and variance. The paper drew 30
    samples of 50 and of 100 from distributions with skewness and kurtosis (0, 3), (0, 6) and
    (1, 5). Its random numbers are lost, so the figures agree only statistically.

    Parameters
    ----------
    distribution : frozen generalized_lambda, GeneralizedLambdaFit or four lambdas
        The distribution to sample. lambda3 and lambda4 must exceed -1.
    n : int
        The size of each sample.
    replications : int
        The number of samples, up to a million.
    seed : int or None
        Sample i has its own stream, ``SeedSequence(seed, spawn_key=(i,))``, so one seed gives
        every distribution the same uniform numbers. None draws a seed, which the result keeps.
    executor : concurrent.futures.Executor, optional
        Where to run the work: threads, processes, or a Dask client's ``get_executor()``.
        The numbers are the same on any.
    """
    lambdas = lambdas_of(distribution)
    n = whole(n, "n", FEWEST_VALUES, _MOST_VALUES)
    replications = whole(replications, "replications", 1, _MOST_REPLICATIONS)
    if seed is None:
        seed = int(np.random.default_rng().integers(2**53))
    seed = whole(seed, "seed", 0, 2**128)
    if executor is not None and not hasattr(executor, "submit"):
        message = "{executor} must be a concurrent.futures.Executor, not {found!r}"
        raise EDAError(spell(message, found=executor))
    population = _population(distribution_of(lambdas))

    size = max(1, min(_REPLICATIONS_A_TASK, _VALUES_A_TASK // n))
    tasks = [range(replications)[first : first + size] for first in range(0, replications, size)]
    work = partial(_replicate, lambdas, n, seed)
    parts = list(map(work, tasks)) if executor is None else _run_on(executor, work, tasks)
    statistics, fits, distances = (
        dict(zip(names, np.concatenate([part[k] for part in parts], axis=1), strict=True))
        for k, names in enumerate((_STATISTICS, METHODS, METHODS))
    )
    return LambdaFitStudy(lambdas, n, replications, seed, statistics, population, fits, distances)


def _run_on(executor: Executor, work: Callable[[range], _Part], tasks: list[range]) -> list[_Part]:
    futures = [executor.submit(work, task) for task in tasks]
    try:
        return [future.result() for future in futures]
    except BaseException:
        for future in futures:
            future.cancel()
        raise


def _population(distribution: Frozen) -> dict[str, float]:
    means = tail_means(distribution)
    mean, variance, skewness, excess = map(float, distribution.stats("mvsk"))
    moments = dict(zip(_MOMENTS, (mean, variance, skewness, excess + 3), strict=True))
    return moments | {name: getattr(means, name) for name in HEADINGS}


def _replicate(lambdas: FloatArray, n: int, seed: int, samples: range) -> _Part:
    """The statistics of some samples, and each method's fits and their distances."""
    true = distribution_of(lambdas)
    streams = (np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(i,))) for i in samples)
    values = true.ppf(np.concatenate([stream.random(n) for stream in streams]))
    if not np.isfinite(values).all():
        raise EDAError("a sample of this distribution overflows; give it a smaller scale")
    ends = n * np.arange(1, len(samples) + 1, dtype=np.int32)
    tails, moments = fortran.summarize_batches(values, ends)
    fits = np.array(
        [
            fortran.fit_lambda_batches(values, ends, by.arranged({}), *by.for_fortran)[1].T
            for by in (Matching(method, "mean-variance") for method in METHODS)
        ]
    )
    distances = np.full(fits.shape[:2], np.nan)
    solved = ~np.isnan(fits[..., 0])
    if solved.any():
        quantiles = distribution_of(fits[solved][:, np.newaxis]).ppf(_PROBABILITIES)
        distances[solved] = abs(true.cdf(quantiles) - _PROBABILITIES).max(axis=1)
    return np.concatenate([moments, tails]), fits, distances
