"""Units and origin never matter: every method follows a shift and a rescaling of its values."""

import numpy as np
import pytest
from every_method import COLUMNS, METHODS, part
from scipy import stats

import edapac as eda

# The values become (y + shift) * scale. They are whole numbers, so a shift alone rounds nothing.
CHANGES = [(0, 1e9), (0, 1e-9), (1e9, 1), (-1e9, 1), (1e9, 1e-9), (1e3, 1e9)]


@pytest.mark.parametrize(
    ("method", "shift", "scale"),
    [
        pytest.param(method, shift, scale, id=f"{method.name} {shift:g} {scale:g}")
        for method in METHODS
        for shift, scale in CHANGES
        if method.location + method.scale + method.free and not (shift and method.true_zero)
        if not (shift < 0 and method.name == "stem_and_leaf")  # which cuts towards zero
    ],
)
def test_results_follow_the_values(method, shift, scale):
    values = method.arguments()[method.values]
    before, after = method(values), method((values + shift) * scale)
    close = {"rtol": 1e-5, "atol": 1e-5}
    for name in method.location.split():
        np.testing.assert_allclose(part(after, name) / scale - shift, part(before, name), **close)
    for name in method.scale.split():
        np.testing.assert_allclose(part(after, name) / scale, part(before, name), **close)
    for name in method.free.split():
        if part(before, name).dtype.kind == "f":
            np.testing.assert_allclose(part(after, name), part(before, name), **close)
        else:
            np.testing.assert_array_equal(part(after, name), part(before, name))


@pytest.mark.parametrize(("shift", "scale"), CHANGES)
def test_a_line_follows_x(shift, scale):
    x, y = COLUMNS["x"], COLUMNS["y"] + COLUMNS["x"]
    before, after = eda.resistant_line(x, y), eda.resistant_line((x + shift) * scale, y)
    assert after.slope * scale == pytest.approx(before.slope, rel=1e-6)
    np.testing.assert_allclose(after.residuals, before.residuals, atol=1e-5)


@pytest.mark.parametrize(("shift", "scale"), CHANGES)
def test_a_chi_square_follows_its_distribution(shift, scale):
    before = eda.chi_square_table(COLUMNS["y"], stats.norm(41.3, 11))
    moved = stats.norm((41.3 + shift) * scale, 11 * scale)
    after = eda.chi_square_table((COLUMNS["y"] + shift) * scale, moved)
    assert after.chi_square == pytest.approx(before.chi_square, rel=1e-5)


@pytest.mark.parametrize(("shift", "scale"), [change for change in CHANGES if change[0] >= 0])
def test_a_condensed_plot_follows_a_shift_by_whole_lines(shift, scale):
    def symbols(plot):  # which count away from zero, so that negative values have others
        return [sorted(row.replace(" ", "")) for row in plot.rows]

    x, y = COLUMNS["x"][::4], COLUMNS["y"][::4]
    before = eda.condensed_plot(x, y)
    after = eda.condensed_plot(x, (y + shift // before.y_step * before.y_step) * scale)
    assert symbols(after) == symbols(before)


@pytest.mark.parametrize("scale", [1e9, 1e-9])
def test_a_power_follows_the_unit(scale):
    found = eda.reexpress(COLUMNS["y"] * scale, 0.5)
    np.testing.assert_allclose(found, np.sqrt(COLUMNS["y"]) * scale**0.5, rtol=1e-14)


def test_every_method_says_what_follows_the_values():
    tested_apart = {"chi_square_table", "reexpress"}
    assert {m.name for m in METHODS if not m.location + m.scale + m.free} == tested_apart
