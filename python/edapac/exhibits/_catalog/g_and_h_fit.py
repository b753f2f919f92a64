"""Fitting g and h: the worked examples of Zhan's TukeyGH77 vignette (2025)."""

import math
import textwrap
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

import edapac as eda

from ..._base.errors import quietly
from ..._base.types import FloatArray
from ..._text import fixed
from ...datasets import load
from ...plot._sheet import figures
from .._layout import table
from .._registry import Axes, Computed, exhibit, figure

_TWISTER_WORDS, _DISCARDED_WORDS = 624, 51


def _quiet_fit(y: ArrayLike, model: Any = "gh", **options: Any) -> Any:
    """A fit whose clipped h is the point of the exhibit, and so needs no warning."""
    with quietly():
        return eda.fit_g_and_h(y, model, **options)


def _fit(seed: int, model: str) -> Any:
    return _quiet_fit(load(f"zhan-seed{seed}")["x"], model)


def r_normals(seeds: ArrayLike, n: int) -> FloatArray:
    """A row for each seed, holding what ``set.seed(seed); rnorm(n)`` gives in R."""
    from scipy.special import ndtri

    words = [np.array(seeds, np.uint32)]
    for _ in range(_DISCARDED_WORDS + _TWISTER_WORDS):
        words.append(69069 * words[-1] + 1)
    twister = np.random.MT19937(0)
    rows = []
    for key in np.array(words[-_TWISTER_WORDS:]).T:
        twister.state = {"bit_generator": "MT19937", "state": {"key": key, "pos": _TWISTER_WORDS}}
        coarse, fine = twister.random_raw(2 * n).reshape(n, 2).T
        rows.append(((coarse >> 5) + fine / 2**32) / 2**27)
    normals: FloatArray = ndtri(rows)
    return normals


@exhibit("Z-h", "The h model, for a sample with h = 0.2", 28, "h", 8)
@exhibit("Z-g", "The g model, for a sample with g = 0.3", 43, "g", 10)
@exhibit(
    "Z-gh-perfect", "The g-and-h model, for a 'perfect' sample with g = -0.3, h = 0.1", 54, "gh", 9
)
@exhibit("Z-gh-salvageable", "The g-and-h model, for a 'salvageable' sample", 335, "gh", 10)
@exhibit("Z-gh-hopeless", "The g-and-h model, for a 'hopeless' sample", 39, "gh", 8)
def estimates(seed: int, model: str, decimals: int) -> Computed:
    fit = _fit(seed, model)
    values = {"A": fit.a, "B": fit.b, "g": fit.g, "h": fit.h}
    columns = {name: fixed([value], decimals) for name, value in values.items()}
    return Computed(f"{table(columns, left=0)}\n\n{fit}", values, fit)


@exhibit("Z-roundtrip-g", "The error of inverting the g transformation", 24, g=0.3, h=0)
@exhibit("Z-roundtrip-h", "The error of inverting the h transformation", 91, g=0, h=0.1)
@exhibit("Z-roundtrip-gh", "The error of inverting the g-and-h transformation", 56, g=0.3, h=0.1)
def round_trip(seed: int, g: float, h: float) -> Computed:
    z = load(f"zhan-normal{seed}")["x"]
    errors = np.abs(eda.g_and_h_inverse(eda.g_and_h_transform(z, g, h), g, h) - z)
    error = errors.sum() / np.abs(z[errors > 0]).sum()
    # The digits of a rounding error vary with the platform, so only its size is shown.
    text = (
        f"{z.size} Gaussian values, transformed with g = {g:g} and h = {h:g}, and back again.\n"
        f"Mean relative difference: below 1e{math.ceil(math.log10(error))}"
    )
    return Computed(text, {"mean_relative_difference": error})


@exhibit("Z-hopeless-rate", "How often h is clipped, when g = -0.3 and h = 0.1")
def hopeless_rate() -> Computed:
    seeds = np.arange(1, 1001)
    fits = _quiet_fit(eda.g_and_h_transform(r_normals(seeds, 1000), -0.3, 0.1), axis=1)
    clipped = seeds[fits.h == 0]
    percent = 100 * clipped.size / seeds.size
    text = (
        f"Of the samples of 1000 from R's seeds 1 to {seeds.size}, {clipped.size} ({percent:g}%) "
        f"give h = 0. Their seeds are {', '.join(map(str, clipped))}."
    )
    return Computed(textwrap.fill(text, 80), {"percent": percent})


@figure("Z-fig1", "Choices of A in the h model", ("abc",), (10, 4.4), shared="abc")
def a_in_the_h_model(*panels: Axes) -> None:
    for ax, (rule, fit) in zip(panels, _fit(28, "h").a_choices.items(), strict=True):
        fit.plot(ax, kind="h", title=f"{rule}: A = {figures(fit.a)}")


def _choices_of_a(seed: int, model: str, *panels: Axes) -> None:
    fit = _fit(seed, model)
    for ax, rule in zip(panels, fit.a_choices, strict=True):
        fit.plot(ax, kind="a", a_select=rule)


def _choices_of_g(seed: int, model: str, first: Axes, *panels: Axes) -> None:
    fit = _fit(seed, model)
    fit.plot(first, kind="g")
    for ax, (rule, other) in zip(panels, fit.g_choices.items(), strict=True):
        other.plot(ax, kind="b" if model == "g" else "h", title=f"{rule}: g = {figures(other.g)}")


def _declare_pair(number: int, seed: int, model: str, subject: str) -> None:
    """Declare a sample's figure of the choices of A, and the next, of the choices of g."""
    of_a = figure(f"Z-fig{number}", f"Choices of A {subject}", ("ab",), (9, 4), shared="ab")
    of_a(partial(_choices_of_a, seed, model))
    below = "bc" if model == "g" else "bcd"
    layout = "a" * len(below), below
    of_g = figure(f"Z-fig{number + 1}", f"Choices of g {subject}", layout, (10, 8), shared=below)
    of_g(partial(_choices_of_g, seed, model))


_declare_pair(2, 43, "g", "in the g model")
_declare_pair(4, 54, "gh", "for the 'perfect' g-and-h sample")
_declare_pair(6, 335, "gh", "for the 'salvageable' g-and-h sample")
_declare_pair(8, 39, "gh", "for the 'hopeless' g-and-h sample")
