"""Seeded simulations of the fits. Each prints a table of the manual, in a few minutes.

Usage: fit_study.py choice | warnings | published | coverage
"""

import sys
import warnings
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial

import numpy as np
from scipy import stats

import edapac as eda
from harness import Array

Row = list[str]

MEMBERS: dict[str, list[tuple[float, ...]]] = {
    "g-and-h": [(0, 0), (0.5, 0.1), (0, 0.3), (1, 0)],
    "generalized-lambda": [(0, 0.2, 0.13, 0.13), (0, -0.3, -0.03, -0.1), (0, 1, 0.5, 0.6)],
    "tukey-lambda": [(-0.2,), (0.14,), (1,)],
}
PUBLISHED: dict[str, dict[str, Callable[[Array], object]]] = {
    "g-and-h": {"quantiles": eda.fit_g_and_h, "letter-values": eda.explore_shape},
    "generalized-lambda": {
        "q3q4": eda.fit_generalized_lambda,
        "moments": partial(eda.fit_generalized_lambda, method="moments"),
    },
    "tukey-lambda": {"correlation": eda.lambda_correlation},
}
# For each published estimator: members that it suits, and members whose tails are too long for it.
G_AND_H: list[tuple[float, ...]] = [(0, 0), (0.5, 0.1), (0, 0.3), (1, 0), (1, 0.2)]
SUITED: dict[str, list[tuple[float, ...]]] = {
    "quantiles": G_AND_H,
    "letter-values": G_AND_H,
    "q3q4": [(0, 0.2, 0.13, 0.13), (0, 1, 0.5, 0.6), (0, -1, -0.1, -0.1), (0, -1, -0.05, -0.2)],
    "moments": [(0, 0.2, 0.13, 0.13), (0, 0.2, 0.05, 0.3), (0, -1, -0.1, -0.1)],
    "correlation": [(1,), (0.14,), (-0.1,), (-0.2,)],
}
UNSUITED: dict[str, list[tuple[float, ...]]] = {
    "moments": [(0, -1, -0.03, -0.1), (0, -1, -0.05, -0.2)],
    "correlation": [(-0.3,), (-0.5,), (-1,)],
}
INTERIOR: dict[str, list[tuple[float, ...]]] = {
    "g-and-h": [(0.5, 0.1), (0, 0.3)],
    "generalized-lambda": [(0, 0.2, 0.13, 0.13), (0, -0.3, -0.05, -0.2)],
    "tukey-lambda": [(-0.5,), (0.14,)],
}
POPULATIONS = {
    "Gaussian": stats.norm(),
    "uniform": stats.uniform(),
    "t, 3 d.f.": stats.t(3),
    "exponential": stats.expon(),
    "lognormal": stats.lognorm(1),
    "Pareto, 1.5": stats.pareto(1.5),
    "2% wild": stats.norm(),  # with 1 value in 50 made 30 times as large
}


def draw(family: str, shapes: tuple[float, ...], samples: int, n: int) -> Array:
    """A row for each sample."""
    member = getattr(eda, family.replace("-", "_"))(*shapes)
    values: Array = member.rvs((samples, n), random_state=np.random.default_rng(n))
    return values


def choice(samples: int = 100) -> Iterator[Row]:
    """The median error of each fit: in the cdf, and in the 99% point as a share of its distance."""
    for n in (50, 1000):
        errors = defaultdict(list)
        for name, population in POPULATIONS.items():
            p = np.linspace(0.001, 0.999, 500)
            x, median, far = population.ppf(p), population.median(), population.ppf(0.99)
            for y in population.rvs((samples, n), random_state=np.random.default_rng(n)):
                y[::50] *= 30 if name == "2% wild" else 1
                comparison = eda.compare_fits(y)
                named = {f"{fit.family}, {fit.method}": fit for fit in comparison.fits}
                for label, fit in {**named, "`compare_fits(y).best`": comparison.best}.items():
                    family = getattr(eda, fit.family.replace("-", "_"))
                    body = np.abs(family.cdf(x, **fit.parameters) - p).max()
                    tail = abs(family.ppf(0.99, **fit.parameters) - far) / (far - median)
                    errors[label, name].append((body, tail))
        yield [f"**n = {n:,}**", *POPULATIONS]
        for label in sorted({label for label, _ in errors}):
            found = [errors[label, name] for name in POPULATIONS]
            yield [label, *(_errors(each, samples) for each in found)]


def _errors(found: list[tuple[float, float]], samples: int) -> str:
    if len(found) < samples / 2:
        return "mostly none"
    body, tail = 100 * np.median(found, axis=0)
    return f"{body:.1f} / {tail:.0f}"


def warning_rates() -> Iterator[Row]:
    """How many samples from the fitted family are said to be fitted poorly, or with no maximum."""
    cases = {"n = 30": (30, 200), "n = 200": (200, 150), "200, rounded": (200, 50)}
    cases |= {"n = 1,000": (1000, 50), "n = 100,000": (100_000, 10)}
    yield ["Family and method", *cases]
    for family, members in MEMBERS.items():
        general = {
            method: partial(eda.fit_distribution, family=family, method=method)
            for method in ("likelihood", "l-moments")
        }
        estimators: dict[str, Callable[[Array], object]] = {**general, **PUBLISHED[family]}
        warned: Counter[tuple[str, str]] = Counter()
        for case, (n, samples) in cases.items():
            for shapes in members:
                for y in draw(family, shapes, samples, n):
                    step = stats.iqr(y) / 4
                    values = step * np.round(y / step) if "rounded" in case else y
                    warned.update((m, case) for m, fit in estimators.items() if _warns(fit, values))
        for method in estimators:
            counts = [f"{warned[method, c]} of {cases[c][1] * len(members):,}" for c in cases]
            yield [f"{family}, {method}", *counts]


def _warns(fit: Callable[[Array], object], y: Array) -> bool:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            fit(y)
        except eda.EDAError:
            return False
    return any("poor" in str(one.message) or "no maximum" in str(one.message) for one in caught)


def published() -> Iterator[Row]:
    """Per cent of samples that warn; in brackets, their median distance from the true cdf."""
    sizes = {30: 400, 200: 400, 1000: 200, 3000: 100, 100_000: 4}
    yield ["Method", "Member", *(f"n = {n:,}" for n in sizes)]
    for family, estimators in PUBLISHED.items():
        for method in estimators:
            suited = [
                [_poor(family, method, shapes, n, samples)[0] for n, samples in sizes.items()]
                for shapes in SUITED[method]
            ]
            rates = zip(np.mean(suited, axis=0), np.max(suited, axis=0), strict=True)
            members = f"{len(suited)} that it suits: mean / worst"
            yield [method, members, *(f"{mean:.1f} / {worst:.1f}" for mean, worst in rates)]
            for shapes in UNSUITED.get(method, []):
                found = [_poor(family, method, shapes, n, sizes[n] // 2) for n in sizes]
                cells = [f"{rate:.0f} ({error:.2f})" if rate else "0" for rate, error in found]
                yield [method, ", ".join(f"{shape:g}" for shape in shapes), *cells]


def _poor(
    family: str, method: str, shapes: tuple[float, ...], n: int, samples: int
) -> tuple[float, float]:
    """The per cent of samples whose fit is called poor, and those fits' median error in the cdf."""
    fit, p = PUBLISHED[family][method], np.linspace(0.001, 0.999, 500)
    x = getattr(eda, family.replace("-", "_")).ppf(p, *shapes)
    poor = [y for y in draw(family, shapes, samples, n) if _warns(fit, y)]
    errors = [np.abs(fit(y).distribution.cdf(x) - p).max() for y in poor]  # type: ignore[attr-defined]
    return 100 * len(poor) / samples, float(np.median(errors or [0]))


def coverage(samples: int = 1000) -> Iterator[Row]:
    """How often 1.96 standard errors reach the truth, and the truth has the higher likelihood."""
    yield ["Member", "n", "With standard errors", "Coverage of each parameter, %", "Below truth"]
    for family, members in INTERIOR.items():
        name = family.replace("-", "_")
        for shapes in members:
            for n in (200, 1000):
                y = draw(family, shapes, samples, n)
                fits = eda.fit_distribution(y, family, axis=1)  # type: ignore[call-overload]
                truth = np.array([*shapes, 0, 1][: len(fits.parameters)])
                misses = np.abs(np.transpose([*fits.parameters.values()]) - truth)
                errors = np.transpose([*fits.standard_errors.values()])
                valid = ~np.isnan(errors[:, 0])
                covered = 100 * (misses <= 1.96 * errors)[valid].mean(axis=0)
                at_truth = getattr(eda, name).logpdf(y, *shapes).sum(axis=1)
                yield [
                    f"`{name}({', '.join(f'{shape:g}' for shape in shapes)})`",
                    f"{n:,}",
                    f"{valid.mean():.1%}",
                    ", ".join(f"{share:.1f}" for share in covered),
                    str(np.count_nonzero(fits.log_likelihood < at_truth)),
                ]


STUDIES: dict[str, Callable[[], Iterable[Row]]] = {
    "choice": choice,
    "warnings": warning_rates,
    "published": published,
    "coverage": coverage,
}

if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in STUDIES:
        sys.exit(__doc__)
    warnings.simplefilter("ignore", eda.EDAWarning)
    for number, row in enumerate(STUDIES[sys.argv[1]]()):
        print("| " + " | ".join(row) + " |", flush=True)
        if number == 0:
            print("|---" * len(row) + "|")
