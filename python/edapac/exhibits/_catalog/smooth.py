"""The smoothers: Chapter 6 of the ABCs of EDA."""

from itertools import accumulate

import numpy as np

import edapac as eda

from ..._base.types import FloatArray
from ..._text import column
from ...datasets import load
from ...plot._sheet import Scale, Sheet
from .._layout import show, table
from .._registry import Axes, Computed, Values, exhibit, figure
from .condensed import BIRTHRATE

_STACKED: Values = {"layout": ("a", "b"), "size": (6.4, 6.4), "shared": "ab"}


def _cow(smoother: str) -> eda.Smooth:
    return eda.smooth(load("cow_temperatures")["chirps"], smoother, split_ends=False)


def _table(columns: Values, fit: eda.Smooth, *, with_data: bool = True) -> Computed:
    """Set columns beside the days. In one that has an extra value, each lies before its day."""
    shown: Values = {"day": range(1, fit.data.size + 1)} | ({"data": fit.data} if with_data else {})
    shown |= columns
    cells = {name.replace("_", " "): column(values, 9) for name, values in shown.items()}
    return Computed(table(cells, left=0), columns, fit)


def _named_so_far(steps: list[tuple[str, FloatArray]]) -> Values:
    """Name the result of each step by all the steps up to it."""
    names, columns = zip(*steps, strict=True)
    return dict(zip(accumulate(names), columns, strict=True))


def _stages_of_4253h(fit: eda.Smooth) -> Values:
    stages = _named_so_far(fit.steps())
    del stages["4253"]
    return stages


@exhibit("6-4", "Cow temperatures smoothed by running medians of 3 and of 5")
def medians_of_3_and_5() -> Computed:
    fit = _cow("5")
    return _table({"3": _cow("3").smooth, "5": fit.smooth}, fit)


@exhibit("6-6", "Cow temperatures smoothed by 4 and recentred by 2")
def medians_of_4_then_2() -> Computed:
    fit = _cow("42")
    return _table(_named_so_far(fit.steps()), fit)


@exhibit("6-8", "Cow temperatures smoothed by 5,twice")
def medians_of_5_twice() -> Computed:
    fit = _cow("5,twice")
    first, rough, second = (values for _, values in fit.steps())
    return _table({"5": first, "rough": rough, "rough_5": second, "5,twice": fit.smooth}, fit)


@exhibit("6-10", "The steps of 4253H on the cow temperatures")
def first_pass_of_4253h() -> Computed:
    fit = _cow("4253H")
    return _table(_stages_of_4253h(fit) | {"rough": fit.rough}, fit)


@exhibit("6-11", "The steps of 4253H on the rough, and the final smooth")
def second_pass_of_4253h() -> Computed:
    stages = _stages_of_4253h(eda.smooth(_cow("4253H").rough, "4253H"))
    fit = _cow("4253H,twice")
    return _table(stages | {"final_smooth": fit.smooth}, fit, with_data=False)


@exhibit("6-13", "The steps of 3RSSH on the cow temperatures")
def steps_of_3rssh() -> Computed:
    fit = _cow("3RSSH")
    # The exhibit counts the end-value rule as part of each 3R.
    stages = [values for step, values in fit.steps() if step != "3R"]
    names = ("3R", "3R_S", "3R_S_3R", "3R_S_3R_S", "3R_S_3R_S_3R", "3RSSH")
    return _table(dict(zip(names, stages, strict=True)), fit)


def _by_day(ax: Axes, chirps: FloatArray, title: str = "", first_day: float = 1) -> None:
    sheet = Sheet(Scale("Day", (0, 31)), Scale("Chirps in 5 minutes, less 800"), title)
    sheet.line("chirps", first_day + np.arange(chirps.size), chirps, marker="o", linewidth=0.8)
    show(sheet, ax)


@figure("6-3", "A cow's temperature on 30 mornings")
def cow_data(ax: Axes) -> None:
    _by_day(ax, load("cow_temperatures")["chirps"])


@figure("6-5", "The cow's temperatures after running medians", **_STACKED)
def cow_by_3_and_5(upper: Axes, lower: Axes) -> None:
    _by_day(upper, _cow("3").smooth, "(a) Medians of 3")
    _by_day(lower, _cow("5").smooth, "(b) Medians of 5")


@figure("6-7", "The cow's temperatures after 4, and after 42", **_STACKED)
def cow_by_4_and_42(upper: Axes, lower: Axes) -> None:
    (_, by_4), (_, by_42) = _cow("42").steps()
    _by_day(upper, by_4, "(a) Medians of 4, which fall between the days", first_day=0.5)
    _by_day(lower, by_42, "(b) Recentred by medians of 2")


@figure("6-9", "The cow's temperatures after 5,twice")
def cow_by_5_twice(ax: Axes) -> None:
    _by_day(ax, _cow("5,twice").smooth)


@figure("6-14", "The birthrate and its smooth by 4253H,twice", kind="smooth")
@figure("6-15", "The rough of the birthrate after 4253H,twice", kind="rough")
def birthrate(ax: Axes, kind: str) -> None:
    label = BIRTHRATE if kind == "smooth" else "Rough (births per 10,000)"
    data = load("birthrate")
    fit = eda.smooth(data["birthrate"], "4253H,twice")
    fit.plot(ax, kind=kind, x=data["year"], title="", xlabel="Year", ylabel=label)
