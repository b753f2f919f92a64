import json
import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from statistics import median

import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import edapac as eda

CYCLING = [0, 1, 2, 3, 4, 5, 6, 7, 20], [0, 0, 0, 0, 0, 0, -8, 8, 2]
CANCER = tuple(eda.datasets.load("breast_cancer").values())
CARS = eda.datasets.load("gas_mileage")

points = st.lists(st.tuples(st.integers(-30, 30), st.integers(-99, 99)), min_size=6, max_size=40)


def exact_gap(x, y, sizes, slope):
    """The right third's median residual less the left third's, in rational arithmetic."""
    pairs = sorted(zip(x, y, strict=True))
    residuals = [Fraction(b) - Fraction(slope) * Fraction(a) for a, b in pairs]
    return median(residuals[-sizes[2] :]) - median(residuals[: sizes[0]])


def fitted_if_possible(pairs, **options):
    x, y = np.array(pairs, dtype=float).T
    try:
        return x, y, eda.resistant_line(x, y, **options)
    except eda.EDAError as error:
        assume(error.code not in (53, 54))
        raise


@pytest.mark.parametrize(
    ("x", "y", "slope", "intercept"),
    [
        (*CYCLING, 2 / 19, -4 / 19),
        ([-4, -3, -2, -1, 0, 1, 2, 3, 12], [0, 0, 0, 0, 0, 0, -5, 5, 1], 1 / 15, 2 / 15),
    ],
)
def test_data_on_which_plain_refitting_cycles(x, y, slope, intercept):
    line = eda.resistant_line(x, y)
    assert line.converged
    assert (line.slope, line.intercept) == pytest.approx((slope, intercept), rel=1e-12)


@pytest.mark.parametrize("steps", [1, 2])
def test_a_limit_on_steps_is_kept_and_reported(steps):
    line = eda.resistant_line(*CYCLING, max_steps=steps)
    assert not line.converged
    assert len(line.slopes) == steps
    assert line.slope in line.slopes
    assert line.bounds[0] < 2 / 19 < line.bounds[1]
    assert np.median(line.residuals) == 0
    assert "NOT CONVERGED" in str(line)


def test_the_books_example():
    line = eda.resistant_line(*CANCER)
    assert line.sizes == (5, 6, 5)
    assert_allclose(line.summary_points, [[40.2, 67.3], [45.7, 85.15], [49.9, 100.4]])
    assert line.half_slopes == pytest.approx((17.85 / 5.5, 15.25 / 4.2))
    assert line.slope == pytest.approx((102.5 - 52.5) / (51.3 - 34.0), rel=1e-14)
    assert str(line).splitlines() == [
        "HALF-SLOPE RATIO = 1.11878 (LEFT 3.24545, RIGHT 3.63095)",
        "SLOPE 1: 3.41237",
        "SLOPE 2: 2.53938",
        "SLOPE 3: 2.90383",
        "SLOPE 4: 2.89017",
        "FITTED LINE: Y = -45.9058 + 2.89017 X",
    ]


@pytest.mark.parametrize("y_scale", [1e-150, 1e-5, 1e150])
@pytest.mark.parametrize("x_scale", [1e-150, 1, 1e150])
def test_the_tolerance_is_relative(x_scale, y_scale):
    line = eda.resistant_line(CANCER[0] * x_scale, CANCER[1] * y_scale)
    assert line.slope * x_scale / y_scale == pytest.approx(50 / 17.3, rel=1e-10)
    assert line.half_slope_ratio == pytest.approx(1.11878, abs=1e-5)


def test_a_distant_origin_costs_no_digits():
    x, y = np.array(CYCLING, dtype=float)
    near, far = eda.resistant_line(x, y), eda.resistant_line(x + 1e15, y - 1e12)
    assert far.slope == near.slope
    assert_array_equal(far.residuals, near.residuals)
    assert_allclose(far.fitted, near.fitted - 1e12, rtol=1e-15)


@pytest.mark.parametrize(
    ("x", "sizes"),
    [
        (range(6), (2, 2, 2)),
        (range(7), (2, 3, 2)),
        (range(8), (3, 2, 3)),
        (range(10), (3, 4, 3)),
        ([1, 2, 3, 3, 4, 5, 6, 7, 8], (4, 2, 3)),
        ([1, 2, 3, 5, 5, 5, 5, 5, 5, 7, 8, 9], (3, 6, 3)),
        ([2, 2, 2, 2, 2, 2, 2, 3, 4, 5, 8], (7, 0, 4)),
        ([1, 2, 5, 5, 5, 5, 7, 8, 9], (6, 0, 3)),
        ([0, 0, 0, 1, 1, 1], (3, 0, 3)),
    ],
)
def test_thirds_keep_ties_together(x, sizes):
    for sign in (1, -1):
        line = eda.resistant_line(sign * np.array(x), np.arange(len(x)))
        assert line.sizes == sizes[::sign]
        assert math.isnan(line.half_slope_ratio) == (sizes[1] == 0)


@given(points, st.sampled_from([1, 2, 3, 4, 100]))
def test_the_bounds_enclose_the_exact_slope(pairs, steps):
    x, y, line = fitted_if_possible(pairs, max_steps=steps)
    lower, upper = line.bounds
    assert exact_gap(x, y, line.sizes, lower) >= 0 >= exact_gap(x, y, line.sizes, upper)
    assert lower <= line.slope <= upper
    assert line.converged or len(line.slopes) == steps < 100
    assert not line.converged or upper - lower <= 1.1e-10 * abs(line.slope) + 1e-12


def test_the_bounds_allow_for_rounding_in_data_of_wildly_mixed_sizes():
    rng = np.random.default_rng(7)
    for _ in range(500):
        x = rng.lognormal(0, 8, 6)
        y = x + rng.lognormal(0, 8, 6) * rng.choice([-1, 1], 6)
        line = eda.resistant_line(x, y)
        lower, upper = (exact_gap(x, y, line.sizes, bound) for bound in line.bounds)
        assert lower >= 0 >= upper


@given(points)
def test_data_are_fit_plus_residual(pairs):
    x, y, line = fitted_if_possible(pairs)
    assert_allclose(line.intercept + line.slope * x + line.residuals, y, atol=1e-11)
    assert_allclose(line.fitted + line.residuals, y, atol=1e-11)
    assert abs(np.median(line.residuals)) < 1e-12


@given(points, st.sampled_from([-3, 0.1]), st.sampled_from([-0.7, 50]), st.integers(-5, 5))
def test_equivariance(pairs, stretch, scale, tilt):
    x, y, line = fitted_if_possible(pairs)
    moved = eda.resistant_line((stretch * x + 4)[::-1], (scale * y + tilt * x - 9)[::-1])
    assert moved.slope * stretch == pytest.approx(scale * line.slope + tilt, rel=1e-9, abs=1e-9)
    assert_allclose(moved.residuals[::-1], scale * line.residuals, atol=1e-5)


@pytest.mark.parametrize("ties", [False, True])
def test_a_large_fit_levels_the_outer_medians(ties):
    rng = np.random.default_rng(5)
    x = rng.standard_cauchy(100_003).round(0 if ties else 12)
    y = 3 * x + rng.standard_cauchy(x.size)
    line = eda.resistant_line(x, y)
    left, _, right = np.split(line.residuals[np.argsort(x)], np.cumsum(line.sizes[:2]))
    assert line.converged
    assert np.median(left) == pytest.approx(np.median(right), abs=1e-8)
    assert np.median(line.residuals) == 0


def test_wild_values_change_nothing():
    y = 2.0 * np.arange(12) + 1
    y[[0, 11]] = 1e308, -1e308
    line = eda.resistant_line(np.arange(12), y)
    assert (line.slope, line.intercept) == (2, 1)


@pytest.mark.parametrize("wild", [1e10, 1e38, 1e200])
def test_a_wild_x_that_decides_the_slope(wild):
    # The median residual is wild times the slope on the left, and 1 - 7 slope on the right.
    line = eda.resistant_line([-wild, 1, 2, 3, 4, 5, 6, 7, 8], [0, -3, 4, 0, 0, 0, 1, 1, 1])
    assert line.converged
    assert line.slope == pytest.approx(1 / (wild + 7), rel=1e-9, abs=0)


@pytest.mark.parametrize("level", [0, 0.1, 1.7e308, 5e-324])
def test_constant_y(level):
    line = eda.resistant_line(range(9), [level] * 9)
    assert (line.slope, line.intercept, line.converged) == (0, level, True)
    assert not line.residuals.any()
    assert "NO HALF-SLOPE RATIO" in str(line)


def test_labels_come_back_and_omitted_points_keep_their_places():
    frame = pd.DataFrame({"dose": range(9), "effect": range(1, 19, 2)}, index=list("abcdefghi"))
    frame = frame.astype("Float64")
    frame.loc["c", "effect"] = pd.NA
    line = eda.resistant_line(frame.dose, frame.effect, nan_policy="omit")
    assert line.residuals.index.equals(frame.index)
    assert line.residuals.isna().tolist() == [label == "c" for label in frame.index]
    assert line.predict(frame.dose)["c"] == 5
    assert line.to_frame().loc["d"].to_dict() == {"x": 3, "y": 7, "fitted": 7, "residual": 0}
    assert str(line).endswith("effect = 1 + 2 dose")


def test_predict_keeps_the_shape():
    line = eda.resistant_line(range(9), range(1, 19, 2))
    assert line.predict(10) == 21
    assert_array_equal(line.predict([[0, np.nan]]), [[1, np.nan]])
    with pytest.raises(eda.EDAError, match="overflows"):
        line.predict(1e308)


def test_the_result_owns_its_data_and_travels():
    x, y = np.array(CYCLING, dtype=float)
    line = eda.resistant_line(x, y)
    assert_array_equal([x, y], CYCLING)
    x[:] = y[:] = 0
    copy = pickle.loads(pickle.dumps(line))
    assert_array_equal([copy.x, copy.y], CYCLING)
    assert json.loads(json.dumps(copy.to_dict(), allow_nan=False))["slope"] == line.slope


def test_threads_share_nothing():
    batches = np.random.default_rng(2).normal(size=(8, 2, 20_000))
    with ThreadPoolExecutor(8) as pool:
        together = list(pool.map(lambda pair: eda.resistant_line(*pair).slope, batches))
    assert together == [eda.resistant_line(*pair).slope for pair in batches]


@pytest.mark.parametrize(
    ("x", "y", "options", "cause", "code"),
    [
        (range(5), range(5), {}, "too few", 51),
        ([], [], {}, "too few", 51),
        (*CYCLING, {"max_steps": 0}, "max_steps", 52),
        (*CYCLING, {"max_steps": True}, "max_steps", 52),
        (*CYCLING, {"rtol": -1}, "rtol", None),
        ([4] * 8, range(8), {}, "constant", 53),
        ([0, 5, 5, 5, 5, 5, 9], range(7), {}, "ties", 54),
        (range(7), range(8), {}, "same length", None),
        (range(7), [*range(6), np.nan], {}, r"y\[6\] is NaN", None),
        (np.arange(7) * 1e-300, np.arange(7) * 1e300, {}, "overflows", None),
    ],
)
def test_bad_input_names_its_cause(x, y, options, cause, code):
    with pytest.raises(eda.EDAError, match=cause) as caught:
        eda.resistant_line(x, y, **options)
    assert caught.value.code == code


def test_the_ladder_agrees_with_fits_to_reexpressed_data():
    x, y = CARS["displacement"][:30], CARS["mpg"][:30]
    ladder = eda.ladder_of_half_slopes(x, y)
    for _, (y_power, x_power, ratio) in ladder.to_frame().iterrows():
        line = eda.resistant_line(eda.reexpress(x, x_power), eda.reexpress(y, y_power))
        assert ratio == pytest.approx(line.half_slope_ratio, rel=1e-12)


def test_the_ladder_prefers_the_least_change():
    x = np.arange(1.0, 10)
    straight, curved = eda.ladder_of_half_slopes(x, 3 * x), eda.ladder_of_half_slopes(x, x**2)
    assert (straight.x_power, straight.y_power) == (1, 1)
    assert (curved.x_power, curved.y_power) == (1, 0.5)


@pytest.mark.parametrize(
    ("x_powers", "y_powers", "power", "chosen"),
    [
        ([1, 0.5, 1.5], [2.5, 1.25, 3.75], 0.4, (0.5, 1.25)),  # before (1, 2.5), though x changes
        ([1, 1.5], [0.4, 0.6], 2.5, (1.5, 0.6)),  # two small changes before one larger
        ([0.5, 1], [0.75, 1.5], 2 / 3, (1, 1.5)),  # of equal changes, the one that spares x
    ],
)
def test_the_choice_among_equally_straight_pairs(x_powers, y_powers, power, chosen):
    # y is a power of x, so a pair is straight if the power of x is that many times y's.
    x = np.arange(1.0, 10)
    ladder = eda.ladder_of_half_slopes(x, x**power, x_powers=x_powers, y_powers=y_powers)
    assert (ladder.x_power, ladder.y_power) == chosen


@pytest.mark.parametrize(
    ("rise", "ratios", "chosen"), [(3.6, [1.8, 0.45], 1), (4.004, [2.002, 0.5005], 2)]
)
def test_a_ratio_and_its_reciprocal_are_equally_bent(rise, ratios, chosen):
    x, y = np.repeat([0, 1, 3], 3), np.repeat([0, 1, 1 + rise], 3)
    ladder = eda.ladder_of_half_slopes(x, y, x_powers=[1, 2], y_powers=1)
    assert_allclose(ladder.ratios[0], ratios)
    assert ladder.x_power == chosen


def test_the_ladder_leaves_out_powers_that_the_data_refuse():
    x, y = range(9), [-1, 5, 6, 9, 9, 9, 3, 2, 1]
    ladder = eda.ladder_of_half_slopes(x, y, x_powers=[1, 0.5, 0], y_powers=[1, 0.5])
    assert np.isnan(ladder.ratios).tolist() == [[False, False, True], [True] * 3]
    assert math.isnan(ladder.x_power)
    assert "WILL NOT STRAIGHTEN" in str(ladder)
    with pytest.raises(eda.EDAError, match="allows none of y_powers"):
        eda.ladder_of_half_slopes(x, y, y_powers=0)
    with pytest.raises(eda.EDAError, match="no middle third"):
        eda.ladder_of_half_slopes([0, 0, 0, 1, 1, 1], range(6))
