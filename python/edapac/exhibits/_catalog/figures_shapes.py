"""The figures of Hoaglin and Peters, of Mykytka and Ramberg, and of Zhan."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

import edapac as eda

from ...plot._samples import add_density
from ...plot._sheet import Scale, Sheet, figures
from .figures_layout import drawing, show
from .hoaglin_peters import income_shape
from .mykytka_ramberg import MOMENT_FIT, Q_FIT, YIELD_CUTS
from .zhan import quiet_fit

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_INCOME_B, _INCOME_H = 1845, -0.0336  # as the paper rounds them


@drawing("HP-8", "Q-Q plot of the household incomes against their g-and-h fit", size=(6.4, 5.6))
def income_quantiles(ax: Axes) -> None:
    shape = income_shape(h=_INCOME_H)
    # The paper's B comes from a rounded intercept, and distances from A are proportional to B.
    lower, upper = (
        shape.a + (side - shape.a) * _INCOME_B / shape.b
        for side in (shape.fitted_lower, shape.fitted_upper)
    )
    printed = replace(shape, b=_INCOME_B, fitted_lower=lower, fitted_upper=upper)
    printed.plot(ax, xlabel="Fitted quantile (dollars)", ylabel="Letter value of income (dollars)")


@drawing("MR-F1", "The 70 yields and their two generalized lambda fits")
def yield_densities(ax: Axes) -> None:
    yields, width = eda.datasets.load("yields")["yield"], YIELD_CUTS[1] - YIELD_CUTS[0]
    edges = np.r_[YIELD_CUTS[0] - width, YIELD_CUTS, YIELD_CUTS[-1] + width]
    counts = eda.rootogram(yields, boundaries=edges).counts[1:-1]
    sheet = Sheet(Scale("Yield (pounds)"), Scale("Relative frequency per pound"))
    sheet.bars("yields", edges, counts / yields.size / width, key=True)
    reach = np.array([edges[0] - width, edges[-1] + width])
    add_density(sheet, "fit by Q3 and Q4", eda.generalized_lambda(*Q_FIT), reach)
    by_moments = eda.generalized_lambda(*MOMENT_FIT)
    add_density(sheet, "fit by moments", by_moments, reach, color="black", linestyle="--")
    show(sheet, ax)


def _fit(seed: int, model: str) -> Any:
    return quiet_fit(eda.datasets.load(f"zhan-seed{seed}")["x"], model)


@drawing("Z-fig1", "Choices of A in the h model", ("abc",), (10, 4.4), shared="abc")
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
    of_a = drawing(f"Z-fig{number}", f"Choices of A {subject}", ("ab",), (9, 4), shared="ab")
    of_a(partial(_choices_of_a, seed, model))
    below = "bc" if model == "g" else "bcd"
    layout = "a" * len(below), below
    of_g = drawing(f"Z-fig{number + 1}", f"Choices of g {subject}", layout, (10, 8), shared=below)
    of_g(partial(_choices_of_g, seed, model))


_declare_pair(2, 43, "g", "in the g model")
_declare_pair(4, 54, "gh", "for the 'perfect' g-and-h sample")
_declare_pair(6, 335, "gh", "for the 'salvageable' g-and-h sample")
_declare_pair(8, 39, "gh", "for the 'hopeless' g-and-h sample")
