"""One ordinary call of every public function of data, for tests that run over them all."""

import inspect
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from scipy import stats

import edapac as eda

N = 120
_random = np.random.default_rng(3)
_z = stats.norm.ppf((np.arange(N) + 0.5) / N)
_in_halves = np.column_stack([_random.permutation(_z[k::2]) for k in (0, 1)]).ravel()
# Whole numbers that every dtype holds. Each half, by "g", is skewed and a little long-tailed.
COLUMNS = {
    "y": np.round(40 + 10 * np.expm1(0.25 * _in_halves) / 0.25 * np.exp(0.05 * _in_halves**2)),
    "x": np.arange(1.0, N + 1),
    "row": np.arange(N) // 12,
    "column": np.arange(N) // 2 % 6,
    "g": np.array(["north", "east"] * (N // 2)),
    "level": np.arange(N) % 5,
}
COLUMNS["y_by_level"] = np.round(COLUMNS["y"] * (1 + COLUMNS["level"]) / 5)


@dataclass
class Method:
    """A function, the column for each of its arguments of data, and its other arguments.

    `location`, `scale` and `free` are parts of the result that follow the origin and the unit of
    the values, follow their unit alone, and follow neither.
    """

    name: str
    columns: dict = field(default_factory=lambda: {"y": "y"})
    options: dict = field(default_factory=dict)
    location: str = ""
    scale: str = ""
    free: str = ""
    true_zero: bool = False  # it takes powers, or counts round steps from 0, so a shift matters

    @property
    def function(self):
        return getattr(eda, self.name)

    @property
    def values(self):
        """The argument that holds the measurements."""
        return next(name for name, column in self.columns.items() if column.startswith("y"))

    def takes(self, argument):
        return argument in inspect.signature(self.function).parameters

    def arguments(self, hold=np.array, rows=slice(None)):
        return {name: hold(COLUMNS[column][rows]) for name, column in self.columns.items()}

    def __call__(self, values=None, rows=slice(None), **more):
        """Call it with the usual columns, or with other `values`."""
        given = {} if values is None else {self.values: values}
        return self.function(**self.arguments(rows=rows) | given | self.options | more)


_POINTS = {"x": "x", "y": "y"}
_LONG = {"table": "y", "rows": "row", "columns": "column"}
METHODS = [
    Method("stem_and_leaf", scale="unit", free="leaves counts depths"),
    Method("letter_values", location="lower upper mids", scale="spreads", free="depths"),
    Method("boxplot", location="boxes.0.hinges boxes.0.adjacent boxes.0.outside"),
    Method(
        "spread_vs_level",
        {"y": "y_by_level", "by": "level"},
        scale="levels spreads",
        free="slope",
        true_zero=True,
    ),
    Method("reexpress", options={"power": 0.5}, true_zero=True),
    Method("ladder_of_mids", free="skewness", true_zero=True),
    Method("condensed_plot", _POINTS, free="rows", true_zero=True),
    Method("resistant_line", _POINTS, location="intercept fitted", scale="slope residuals"),
    Method("ladder_of_half_slopes", _POINTS, free="ratios", true_zero=True),
    Method("smooth", location="smooth", scale="rough"),
    Method("coded_table", _LONG, {"choose": "max"}, location="hinges", free="codes"),
    Method("median_polish", _LONG, location="common", scale="row_effects residuals"),
    Method("rootogram", location="mean boundaries", scale="sd", free="counts fitted"),
    Method("explore_shape", location="a", scale="b", free="g h"),
    Method("fit_g_and_h", options={"rtol": 1e-10}, location="a", scale="b", free="g h"),
    Method("fit_generalized_lambda", location="fitted_quantiles"),
    Method(
        "fit_distribution",
        options={"family": "g-and-h"},
        location="parameters.loc",
        scale="parameters.scale",
        free="parameters.g parameters.h",
    ),
    Method("compare_fits", free="best.goodness.ks"),
    Method("lambda_correlation", location="loc", scale="scale", free="correlations"),
    Method("tail_means", location="upper_5 middle_50", free="q3 q4"),
    Method("chi_square_table", options={"distribution": stats.lognorm(0.27, scale=40)}),
]

# These take a distribution or its argument, as the functions of scipy.stats do, and no data.
NOT_OF_DATA = {
    "compare_lambda_fits",
    "g_and_h_inverse",
    "g_and_h_transform",
    "lambda_order_statistics",
}


def part(result, path):
    """A part of a result, such as ``"boxes.0.hinges"`` or ``"parameters.g"``."""
    for step in path.split("."):
        if step.isdigit() or isinstance(result, Mapping):
            result = result[int(step) if step.isdigit() else step]
        else:
            result = getattr(result, step)
    return np.asarray(result)


def numbers(result):
    """All that a result says, without the names and the index of the caller's columns."""
    if not hasattr(result, "to_dict") or isinstance(result, pd.Series):
        return [None if np.isnan(v) else v for v in np.ma.filled(result, np.nan).tolist()]
    table = result.to_frame()
    return table.astype(object).where(table.notna(), None).to_numpy().tolist()
