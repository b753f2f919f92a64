"""Chapter 5 of the ABCs of EDA: the resistant line."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from ... import ResistantLine, ladder_of_half_slopes, resistant_line, stem_and_leaf
from ..._base.types import FloatArray
from ..._text import grid
from ...datasets import load
from .._registry import Computed, Values, exhibit


def _cancer() -> tuple[FloatArray, FloatArray]:
    """Temperature and mortality, in order of temperature."""
    data = load("breast_cancer")
    order = np.argsort(data["temperature"])
    return data["temperature"][order], data["mortality"][order]


def _one_step(intercept: float = 0, slope: float = 0) -> ResistantLine:
    """The summary points of the residuals from a line, and the slope of the outer two."""
    x, y = _cancer()
    return resistant_line(x, y - (intercept + slope * x), max_steps=1)


def _mean_level(line: ResistantLine, slope: float) -> float:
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
    rows = [
        [f"{value:.{1 if j < 2 else 2}f}" for j, value in enumerate(row)]
        for row in zip(*values.values(), strict=True)
    ]
    headings = [name.replace("_", " ").upper() for name in values]
    return Computed("\n".join(grid([headings, *rows], left=0)), values)


@exhibit("5-6", "The resistant line of mortality on temperature")
def cancer_line() -> Computed:
    line = resistant_line(*_cancer())
    by_hand = _mean_level(_one_step(slope=line.slope), 0)
    text = f"{line}\nINTERCEPT FROM THE SUMMARY POINTS: {by_hand:.6g}"
    return Computed(text, {"slopes": line.slopes, "intercept": by_hand, "slope": line.slope}, line)


@exhibit("5-7", "Stems and leaves of the final residuals of Exhibit 5-5")
def residual_stems() -> Computed:
    display = stem_and_leaf(hand_residuals().values["final_residual"])
    signed = ("+" + stem if stem.startswith("0") else stem for stem in display.stems)
    display = replace(display, stems=tuple(s[-1] if s[-1] in "TFS" else s for s in signed))
    values = {
        "unit": display.unit,
        "example": 12 * display.unit,
        "lo": display.low_listed,
        "lines": display.lines,
        "hi": display.high_listed,
    }
    return Computed(str(display), values, display)


@exhibit("5-15", "Gallons per mile against the reciprocal cube root of displacement")
def mileage_line() -> Computed:
    cars = load("gas_mileage")
    line = resistant_line(cars["displacement"] ** (-1 / 3), 1 / cars["mpg"])
    names = ("half_slope_ratio", "slopes", "intercept", "slope")
    return Computed(str(line), {name: getattr(line, name) for name in names}, line)


@exhibit("5.6-text", "The steps of fitting the breast cancer data by hand")
def hand_steps() -> Computed:
    work = _hand_work()
    medians = work["first_residual_medians"], work["fourth_residual_medians"]
    thirds = [
        [third, f"{x:g}", f"{y:.2f}", f"{first:.2f}", f"{fourth:.2f}"]
        for (third, x, y), first, fourth in zip(work["summary_points"], *medians, strict=True)
    ]
    pairs = enumerate(zip(work["slopes"], work["residual_slopes"], strict=True), 1)
    steps = [[str(step), f"{slope:.3f}", f"{tilt:z.3f}"] for step, (slope, tilt) in pairs]
    lines = [
        *grid([["MEDIANS", "X", "Y", "FIRST RESIDUAL", "FOURTH RESIDUAL"], *thirds]),
        "",
        *grid([["STEP", "SLOPE", "RESIDUAL SLOPE"], *steps]),
        "",
        "INTERCEPT: {initial_intercept:.2f} + {intercept_adjustment:.2f} = {intercept:.2f}",
        "THE LINE REACHES ZERO AT X = {x_at_zero_mortality:.1f}",
    ]
    return Computed("\n".join(lines).format(**work), work)


@exhibit("5.8-text", "Straightening mileage (y) against displacement (x)")
def mileage_ladder() -> Computed:
    cars = load("gas_mileage")
    x, y = cars["displacement"], cars["mpg"]
    names = ["1", "1/2", "0", "-1", "-1/3"]
    powers = [float(Fraction(name)) for name in names]
    ladder = ladder_of_half_slopes(x, y, x_powers=powers, y_powers=[1, -1])
    raw, reciprocal = ladder.ratios.tolist()
    ratios = [["1", "1", raw[0]], *(["-1", *pair] for pair in zip(names, reciprocal, strict=True))]
    left, right = resistant_line(x, y).half_slopes
    text = f"HALF-SLOPES OF THE RAW DATA: LEFT {left:.3f}, RIGHT {right:.3f}\n\n{ladder}"
    return Computed(text, {"raw_half_slopes": [left, right], "ratios": ratios}, ladder)
