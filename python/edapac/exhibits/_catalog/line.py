"""The resistant line: Chapter 5 of the ABCs of EDA."""

from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

import edapac as eda

from ..._base.types import FloatArray
from ..._text import fixed, number
from ...datasets import load
from ...plot._sheet import Math
from .._layout import scatter, show, table
from .._registry import Axes, Computed, Values, exhibit, figure
from .stems import stem_exhibit, with_bare_marks, with_plus_zero

_TEMPERATURE = "Mean annual temperature (°F)"
_DISPLACEMENT = "Displacement (cubic inches)"
_RECIPROCAL_ROOT = Math("Displacement$^{-1/3}$")


def _cancer() -> tuple[FloatArray, FloatArray]:
    """Temperature and mortality, in order of temperature."""
    data = load("breast_cancer")
    order = np.argsort(data["temperature"])
    return data["temperature"][order], data["mortality"][order]


def _one_step(intercept: float = 0, slope: float = 0) -> eda.ResistantLine:
    """The summary points of the residuals from a line, and the slope of the outer two."""
    x, y = _cancer()
    return eda.resistant_line(x, y - (intercept + slope * x), max_steps=1)


def _mean_level(line: eda.ResistantLine, slope: float) -> float:
    """The intercept of Section 5.3: the mean of those that the summary points give."""
    x, y = line.summary_points.T
    return float(np.mean(y - slope * x))


def _hand_work() -> Values:
    """Section 5.6, which rounds each slope to three decimals and each intercept to two."""
    data = _one_step()
    slopes = [round(data.slope, 3)]
    start = round(_mean_level(data, slopes[0]), 2)
    steps = [_one_step(start, slopes[0])]
    slopes.append(round(slopes[0] + steps[0].slope, 3))
    for _ in range(2):
        steps.append(_one_step(start, slopes[-1]))
        shift = steps[-1].slope * (slopes[-1] - slopes[-2]) / (steps[-1].slope - steps[-2].slope)
        slopes.append(round(slopes[-1] - shift, 3))
    steps.append(_one_step(start, slopes[-1]))
    adjustment = round(_mean_level(steps[-1], 0), 2)
    points = zip("LMR", data.summary_points.tolist(), strict=True)
    return {
        "summary_points": [[third, *point] for third, point in points],
        "initial_intercept": start,
        "first_residual_medians": steps[0].summary_points[:, 1],
        "slopes": slopes,
        "residual_slopes": [step.slope for step in steps],
        "fourth_residual_medians": steps[-1].summary_points[:, 1],
        "intercept_adjustment": adjustment,
        "intercept": start + adjustment,
        "x_at_zero_mortality": -(start + adjustment) / slopes[-1],
    }


@exhibit("5-5", "Residuals at three stages of fitting the breast cancer data by hand")
def hand_residuals() -> Computed:
    (x, y), work = _cancer(), _hand_work()
    start, (first, *_, last) = work["initial_intercept"], work["slopes"]
    values = {
        "temperature": x,
        "mortality": y,
        "first_residual": y - (start + first * x),
        "fourth_residual": y - (start + last * x),
        "final_residual": y - (work["intercept"] + last * x),
    }
    columns = {
        name.replace("_", " ").upper(): fixed(numbers, 2 if "residual" in name else 1)
        for name, numbers in values.items()
    }
    return Computed(table(columns, left=0), values)


@exhibit("5-6", "The resistant line of mortality on temperature")
def cancer_line() -> Computed:
    line = eda.resistant_line(*_cancer())
    by_hand = _mean_level(_one_step(slope=line.slope), 0)
    text = f"{line}\nINTERCEPT FROM THE SUMMARY POINTS: {by_hand:.6g}"
    return Computed(text, {"slopes": line.slopes, "intercept": by_hand, "slope": line.slope}, line)


@exhibit("5-7", "Stems and leaves of the final residuals of Exhibit 5-5")
def residual_stems() -> Computed:
    display = eda.stem_and_leaf(hand_residuals().values["final_residual"])
    return stem_exhibit(with_bare_marks(with_plus_zero(display), "TFS"), every_depth=True)


@exhibit("5-15", "Gallons per mile against the reciprocal cube root of displacement")
def mileage_line() -> Computed:
    cars = load("gas_mileage")
    line = eda.resistant_line(cars["displacement"] ** (-1 / 3), 1 / cars["mpg"])
    names = ("half_slope_ratio", "slopes", "intercept", "slope")
    return Computed(str(line), {name: getattr(line, name) for name in names}, line)


@exhibit("5.6-text", "The steps of fitting the breast cancer data by hand")
def hand_steps() -> Computed:
    work = _hand_work()
    thirds, x, y = zip(*work["summary_points"], strict=True)
    medians = {
        "MEDIANS": thirds,
        "X": map(number, x),
        "Y": fixed(y, 2),
        "FIRST RESIDUAL": fixed(work["first_residual_medians"], 2),
        "FOURTH RESIDUAL": fixed(work["fourth_residual_medians"], 2),
    }
    steps = {
        "STEP": "1234",
        "SLOPE": fixed(work["slopes"], 3),
        "RESIDUAL SLOPE": fixed(work["residual_slopes"], 3),
    }
    ending = (
        "INTERCEPT: {initial_intercept:.2f} + {intercept_adjustment:.2f} = {intercept:.2f}\n"
        "THE LINE REACHES ZERO AT X = {x_at_zero_mortality:.1f}"
    )
    return Computed("\n\n".join([table(medians), table(steps), ending.format(**work)]), work)


@exhibit("5.8-text", "Straightening mileage (y) against displacement (x)")
def mileage_ladder() -> Computed:
    cars = load("gas_mileage")
    x, y = cars["displacement"], cars["mpg"]
    names = ["1", "1/2", "0", "-1", "-1/3"]
    powers = [float(Fraction(name)) for name in names]
    ladder = eda.ladder_of_half_slopes(x, y, x_powers=powers, y_powers=[1, -1])
    raw, reciprocal = ladder.ratios.tolist()
    ratios = [["1", "1", raw[0]], *(["-1", *pair] for pair in zip(names, reciprocal, strict=True))]
    left, right = eda.resistant_line(x, y).half_slopes
    text = f"HALF-SLOPES OF THE RAW DATA: LEFT {left:.3f}, RIGHT {right:.3f}\n\n{ladder}"
    return Computed(text, {"raw_half_slopes": [left, right], "ratios": ratios}, ladder)


def _residuals(ax: Axes, x: ArrayLike, y: ArrayLike, x_label: str, y_label: str) -> None:
    sheet = scatter(x, y, x_label, y_label)
    sheet.level("zero", 0)
    show(sheet, ax)


@figure("5-4", "Breast cancer mortality against temperature")
def cancer_points(ax: Axes) -> None:
    data = load("breast_cancer")
    show(scatter(data["temperature"], data["mortality"], _TEMPERATURE, "Mortality index"), ax)


@figure("5-8", "Final residuals of mortality against temperature")
def cancer_residuals(ax: Axes) -> None:
    values = hand_residuals().values
    _residuals(ax, values["temperature"], values["final_residual"], _TEMPERATURE, "Residual")


@figure("5-9", "Mortality against education in 60 metropolitan areas")
def city_mortality(ax: Axes) -> None:
    data = load("smsa")
    x, y, cities = data["education"], data["mortality"], data["smsa"]
    sheet = scatter(x, y, "Median years of schooling", "Age-adjusted mortality")
    strays = [row for row, city in enumerate(cities) if city.startswith(("York", "Lancaster"))]
    sheet.name_points(x[strays], y[strays], cities[strays].tolist())
    show(sheet, ax)


@figure("5-12", "Mileage against engine displacement")
def mileage(ax: Axes) -> None:
    cars = load("gas_mileage")
    show(scatter(cars["displacement"], cars["mpg"], _DISPLACEMENT, "Miles per gallon"), ax)


@figure("5-13", "Gallons per mile against engine displacement")
def consumption(ax: Axes) -> None:
    cars = load("gas_mileage")
    show(scatter(cars["displacement"], 1 / cars["mpg"], _DISPLACEMENT, "Gallons per mile"), ax)


@figure("5-14", "The mileage data, straightened by re-expressing both")
def straightened(ax: Axes) -> None:
    line = mileage_line().result
    show(scatter(line.x, line.y, _RECIPROCAL_ROOT, "Gallons per mile"), ax)


@figure("5-16", "Residuals from the line of the straightened mileage data")
def straightened_residuals(ax: Axes) -> None:
    line = mileage_line().result
    _residuals(ax, line.x, line.residuals, _RECIPROCAL_ROOT, "Residual (gallons per mile)")
