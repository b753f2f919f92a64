"""What the pictures show, against hand calculations and SciPy."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from artists import drawn, edges, heights, key, lines, texts, ticks, xy
from matplotlib import dates
from matplotlib.text import Text
from scipy import stats

import edapac as eda

approx = pytest.approx
GAUSSIAN = stats.norm(10, 2).ppf((np.arange(1, 2001) - 1 / 3) / (2000 + 1 / 3))
SEQUENCE = [16, 0, 4, 8, 4, 12, 8, 20]


def test_boxes_run_between_hinges_and_not_quartiles():
    ax = drawn(eda.boxplot([1, 2, 3, 4, 5, 6, 10, 14]))
    assert set(xy(ax, "boxes")[1]) == {2.5, 8}
    assert set(xy(ax, "caps")[1]) == {1, 14}
    assert xy(ax, "outside").size == 0


def test_widths_go_as_the_root_of_n_and_an_empty_group_keeps_its_place():
    boxes = eda.boxplot(range(20), by=["a"] * 4 + ["c"] * 16, levels=["a", "b", "c"])
    ax = drawn(boxes, variable_width=True)
    small, large = np.diff(xy(ax, "medians")[0])[::2]
    assert large / small == approx(2)
    assert ticks(ax.xaxis) == ["a", "b", "c"]


def test_outside_values_are_marked_and_labelled():
    values = [1, 2, 3, 4, 5, 6, 7, 15, 40]
    ax = drawn(eda.boxplot(values))
    assert (xy(ax, "outside")[1], xy(ax, "far outside")[1]) == ([15], [40])
    assert texts(ax) == ["40", "15"]
    dated = eda.boxplot(pd.Series(values, pd.date_range("2020-01-01", periods=9)))
    assert texts(drawn(dated)) == ["2020-01-09", "2020-01-08"]
    assert texts(drawn(dated, labels="values")) == ["40", "15"]
    assert texts(drawn(dated, labels=False)) == []


@pytest.mark.parametrize("orientation", ["vertical", "horizontal"])
def test_crowded_labels_do_not_overlap(orientation):
    values = np.r_[np.arange(40), 100 + np.arange(8) / 10]
    ax = drawn(eda.boxplot(values, names=[f"case {i}" for i in range(48)]), orientation=orientation)
    ax.figure.draw_without_rendering()
    boxes = [Text.get_window_extent(text) for text in ax.texts if text.get_visible()]
    assert len(boxes) >= 3
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))


def test_leaves_and_their_histogram():
    display = eda.stem_and_leaf(
        [10.9, 12.9, 21.9, 25.9, 33.9, 38.9, 47.9], unit=1, lines_per_stem=1
    )
    assert "".join(texts(drawn(display))) == "0215387"
    ax = drawn(display, kind="histogram")
    assert (edges(ax), heights(ax)) == ([10, 20, 30, 40, 50], [2, 2, 2, 1])


def test_letter_values_of_the_county_areas():
    letters = eda.letter_values(eda.datasets.load("nj_counties")["area"])
    assert {228, 329, 476} == {
        y for line in lines(drawn(letters), "H") for y in line.get_ydata()[:4]
    }
    assert xy(drawn(letters, kind="mids"), "curve")[1].tolist() == [329, 352, 354.5, 372.5, 433]


def test_gaussian_letter_values_are_straight_and_level():
    letters = eda.letter_values(GAUSSIAN)
    z, values = xy(drawn(letters, kind="qq"), "curve")
    assert values == approx(10 + 2 * z, abs=0.06)
    assert xy(drawn(letters.compare_with_gaussian()), "curve")[1][:4] == approx(2, abs=0.02)


def test_ladders_ring_the_power_that_works():
    doubling = 2.0 ** np.arange(9)
    assert xy(drawn(eda.ladder_of_mids(doubling[:7])), "best")[0] == [0]
    ladder = eda.ladder_of_half_slopes(range(9), doubling, x_powers=1)
    assert xy(drawn(ladder), "best").ravel() == approx([0, 1])


def test_points_beyond_the_bounds_are_drawn_at_the_edge():
    ax = drawn(eda.condensed_plot([1, 2, 3, 4], [1, 2, 3, 99], ybounds=(0, 9.5)))
    assert xy(ax, "data")[1].tolist() == [1, 2, 3]
    assert xy(ax, "beyond").ravel().tolist() == [4, 10]


def test_line_and_residuals_skip_an_omitted_point():
    line = eda.resistant_line(
        range(10), [1, 3, 5, 7, 9, 11, 13, 15, 170, np.nan], nan_policy="omit"
    )
    x, y = xy(drawn(line), "resistant line")
    assert y == approx(1 + 2 * x)
    assert xy(drawn(line, kind="residuals"), "residuals")[1].tolist() == [0] * 8 + [153]


def test_smooth_and_rough():
    fit = eda.smooth(SEQUENCE, "4253H")
    assert xy(drawn(fit), "smooth")[1].tolist() == [7, 7, 7, 7, 7.5, 9.25, 12.75, 18]
    assert xy(drawn(fit, kind="rough"), "rough")[1].tolist() == [9, -7, -3, 1, -3.5, 2.75, -4.75, 2]
    with pytest.raises(eda.EDAError, match="each of the 8 values"):
        drawn(fit, x=[1, 2])


@pytest.mark.parametrize(
    "index",
    [
        pd.date_range("2020-01-01", periods=8),
        pd.date_range("2020-01-01", periods=8, tz="Asia/Tokyo"),
        pd.period_range("2020-01-01", periods=8, freq="D"),
        pd.date_range("2020-01-01", periods=8).date,
    ],
)
def test_a_smooth_runs_along_its_dates(index):
    x = xy(drawn(eda.smooth(pd.Series(SEQUENCE, index))), "smooth")[0]
    assert x == approx(dates.date2num(np.datetime64("2020-01-01")) + np.arange(8))


@pytest.mark.parametrize("index", [list("abcdefgh"), [3, 1, 4, 1, 5, 9, 2, 6]])
def test_other_labels_name_evenly_spaced_places(index):
    ax = drawn(eda.smooth(pd.Series(SEQUENCE, index)))
    assert xy(ax, "smooth")[0].tolist() == list(range(8))
    assert ticks(ax.xaxis) == list(map(str, index))


def test_coded_table_leaves_an_empty_cell_blank():
    ax = drawn(eda.coded_table([[1, 4, 5, np.nan], [5, 6, 30, np.nan]]))
    codes = {text.get_position(): text.get_text() for text in ax.texts}
    assert (len(codes), codes[2, 1], codes[0, 0]) == (6, "P", "\N{MINUS SIGN}")
    assert ax.collections[0].get_array().mask[:, 3].all()


def test_a_multiplicative_table_has_slope_one():
    polish = eda.median_polish(np.outer([1, 2, 3, 5, 8], [1, 2, 4]))
    x, y = xy(drawn(polish), "residuals")
    assert y == approx(x)
    assert xy(drawn(polish, kind="effects"), "columns")[0].tolist() == [-3, 0, 6]


def test_a_polish_with_no_comparison_values_shows_its_residuals():
    assert (
        drawn(eda.median_polish([[-1, 0, 1], [-1, 0, 2], [-2, 0, 1]])).get_xlabel()
        == "Fitted value"
    )


def test_rootogram_of_unequal_bins_owns_up_to_the_open_ones():
    fit = eda.rootogram(counts=[3, 16, 36, 0], boundaries=[0, 4, 5], fitted=[1, 4, 49, 1])
    ax = drawn(fit, kind="residuals")
    assert heights(ax) == [1, -1]
    assert xy(ax, "guide")[1].tolist() == [0.5, 0.5, 1, 1]
    assert "3 below 0" in ax.get_title()


@pytest.mark.filterwarnings("ignore:the fitted counts total")
def test_counts_without_boundaries_are_all_drawn():
    fit = eda.rootogram(counts=[0, 4, 9], fitted=[1, 4, 6.25])
    assert heights(drawn(fit, kind="histogram")) == [0, 4, 9]
    assert heights(drawn(fit, kind="double-root")) == approx([-1.236, 0.12, 1.065], abs=5e-4)


def test_the_histogram_curve_is_on_the_scale_of_the_counts():
    fit = eda.rootogram(GAUSSIAN, boundaries=np.arange(2, 18.1, 0.5), mean=10, sd=2)
    x, y = xy(drawn(fit, kind="histogram"), "Gaussian")
    assert y == approx(2000 * 0.5 * stats.norm(10, 2).pdf(x))


@pytest.mark.filterwarnings("ignore::edapac.EDAWarning")
@pytest.mark.parametrize(
    "fit", ["explore_shape", "fit_g_and_h", "fit_generalized_lambda", "lambda_correlation"]
)
def test_fits_to_gaussian_data_look_gaussian(fit):
    result = getattr(eda, fit)(GAUSSIAN)
    fitted, observed = xy(drawn(result, kind="qq"), "quantiles")
    assert np.median(abs(fitted - observed)) < 0.02
    ax = drawn(result, kind="density")
    x, y = xy(ax, "fitted density")
    assert y == approx(stats.norm(10, 2).pdf(x), abs=0.004)
    assert np.diff(edges(ax)) @ heights(ax) == approx(1, abs=0.01)


def test_g_and_h_plots_of_an_exact_table():
    p = 0.5 ** np.arange(1, 9)
    z = stats.norm.isf(p)
    lower, upper = (np.expm1(0.4 * u) / 0.4 * np.exp(0.1 * u**2) for u in (-z, z))
    shape = eda.explore_shape(p=p, lower=lower, upper=upper)
    assert xy(drawn(shape, kind="g"), "pairs")[1] == approx(0.4)
    x, y = xy(drawn(shape, kind="h"), "pairs")
    assert (x, y) == (approx(z[1:] ** 2), approx(0.1 * z[1:] ** 2))


def test_bins_keep_step_with_rounded_data():
    fit = eda.fit_generalized_lambda(eda.datasets.load("yields")["yield"])
    assert np.array(edges(drawn(fit, kind="density"))) % 1 == approx(0.5)
    assert "4 of 70 beyond" in key(drawn(fit, kind="density", boundaries=[18.5, 25, 40]))[0]


def test_the_correlation_curve_is_scipys():
    x, y = xy(drawn(eda.lambda_correlation(GAUSSIAN)), "correlation")
    assert y[::30] == approx([stats.probplot(GAUSSIAN, (u,), "tukeylambda")[1][2] for u in x[::30]])


def test_chi_square_counts():
    ax = drawn(eda.chi_square_table([1, 2, 3, 9], stats.uniform(0, 10), boundaries=[2.5, 5]))
    assert (heights(ax), xy(ax, "expected")[1].tolist()) == ([2, 1, 1], [1, 1, 2])


def test_uniform_order_statistics():
    ax = drawn(eda.lambda_order_statistics((0.5, 2, 1, 1), 4))
    assert xy(ax, "mean")[1] == approx([0.2, 0.4, 0.6, 0.8])


def test_a_study_shows_every_sample():
    study = eda.compare_lambda_fits((0, 0.1975, 0.1349, 0.1349), 20, replications=6)
    for kind in ("moments", "q3q4"):
        ax = drawn(study, kind=kind)
        assert xy(ax, "fitted")[0].size + xy(ax, "no solution")[0].size == 6
    assert xy(drawn(study), "moments")[1][-1] == approx(1 - study.failures["moments"] / 6)


@pytest.mark.parametrize("fit", ["explore_shape", "fit_generalized_lambda", "tail_means"])
def test_many_batches_are_labelled_points(fit):
    frame = pd.DataFrame({"plain": GAUSSIAN, "skewed": np.exp(GAUSSIAN / 8)})
    ax = drawn(getattr(eda, fit)(frame, axis=0))
    assert texts(ax) == ["plain", "skewed"]
    assert xy(ax, "batches")[:, 0] == approx(xy(ax, "Gaussian")[:, 0], abs=0.03)
