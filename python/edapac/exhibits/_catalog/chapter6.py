"""Chapter 6: smoothing the cow's temperatures."""

from itertools import accumulate, zip_longest

from ... import Smooth, _text, datasets, smooth
from ..._base.types import FloatArray
from .._registry import Computed, Values, exhibit


def _cow(smoother: str) -> Smooth:
    return smooth(datasets.load("cow_temperatures")["chirps"], smoother, split_ends=False)


def _table(columns: Values, fit: Smooth, *, with_data: bool = True) -> Computed:
    """Set columns beside the days. In one that has an extra value, each lies before its day."""
    shown = {"day": range(1, fit.data.size + 1)} | ({"data": fit.data} if with_data else {})
    cells = [
        [name.replace("_", " "), *_text.column(values, 9)]
        for name, values in {**shown, **columns}.items()
    ]
    lines = _text.grid(list(zip_longest(*cells, fillvalue="")), left=0)
    return Computed("\n".join(lines), dict(columns), fit)


def _named_so_far(steps: list[tuple[str, FloatArray]]) -> Values:
    """Name the result of each step by all the steps up to it."""
    names, columns = zip(*steps, strict=True)
    return dict(zip(accumulate(names), columns, strict=True))


def _stages_of_4253h(fit: Smooth) -> Values:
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
    stages = _stages_of_4253h(smooth(_cow("4253H").rough, "4253H"))
    fit = _cow("4253H,twice")
    return _table(stages | {"final_smooth": fit.smooth}, fit, with_data=False)


@exhibit("6-13", "The steps of 3RSSH on the cow temperatures")
def steps_of_3rssh() -> Computed:
    fit = _cow("3RSSH")
    # The exhibit counts the end-value rule as part of each 3R.
    stages = [values for step, values in fit.steps() if step != "3R"]
    names = ("3R", "3R_S", "3R_S_3R", "3R_S_3R_S", "3R_S_3R_S_3R", "3RSSH")
    return _table(dict(zip(names, stages, strict=True)), fit)
