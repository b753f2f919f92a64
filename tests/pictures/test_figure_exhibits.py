"""The redrawn figures, against numbers that the publications print."""

import csv
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from artists import edges, heights, key, lines, texts, ticks, tops, xy
from scipy.integrate import trapezoid

import edapac as eda
from edapac.exhibits._compare import golden

approx = pytest.approx
FIGURES = sorted(set(eda.exhibits.ids()) - set(eda.exhibits.ids(figures=False)))
PEER_FITS = Path(__file__).parents[1] / "shape" / "g_and_h" / "tukeygh77.csv"


@cache
def panels(id):
    return eda.exhibits.run(id).figure().axes


def printed(id, item):
    return np.array(golden()[id]["printed"][item], dtype=float)


def peer(seed, model, a_select, g_select):
    """The fit of the R package."""
    wanted = [f"zhan-seed{seed}", model, a_select, g_select]
    with PEER_FITS.open() as file:
        row = next(row for row in csv.reader(file) if row[:4] == wanted)
    return dict(zip("ABgh", map(float, row[4:]), strict=True))


def test_there_are_43():
    assert len(FIGURES) == 43


@pytest.mark.parametrize("id", FIGURES)
def test_has_a_heading_labelled_axes_and_data(id):
    assert panels(id)[0].figure.get_suptitle() == f"Exhibit {id}. {eda.exhibits.title(id)}"
    for ax in panels(id):
        assert ax.get_xlabel() or ticks(ax.xaxis)[0].startswith("n = ")
        assert ax.get_ylabel() or ticks(ax.yaxis)[0].startswith("n = ")
        assert ax.has_data()


def test_skeletal_boxplot_has_the_five_numbers():
    (ax,) = panels("3-2")
    assert xy(ax, "whiskers")[0].tolist() == [228, 47, 476, 819]
    assert set(xy(ax, "medians")[0]) == {329}


def test_outside_ph_values_are_dated():
    (ax,) = panels("3-4")
    ax.figure.draw_without_rendering()
    assert xy(ax, "whiskers")[1] == approx([4.31, 4.12, 4.82, 5.51])
    dates = {text.xy[1]: text.get_text() for text in ax.texts if text.get_visible()}
    assert dates == {5.62: "25-26 Dec. 1973", 5.67: "9-11 Feb. 1974", 5.78: "9 Mar. 1974"}


def test_audit_boxes_and_notches():
    (plain,), (notched,) = panels("3-6"), panels("3-7")
    assert xy(plain, "medians")[0][::2] == approx([2.1, 2.1, 2.3, 1.4, 1.75, 2.25, 2.1])
    assert texts(plain) == ["New York", "Michigan"]
    assert ticks(notched.yaxis)[1:3] == ["Mid-Atlantic", "Southeast"]
    notches = xy(notched, "boxes")[0].reshape(7, -1)[1:3, [1, 3]]
    assert notches.ravel() == approx([1.959, 2.241, 2.061, 2.539], abs=5e-4)


def test_condensed_plots_put_the_symbols_where_the_text_says():
    def symbols(id):
        return {text.get_position(): text.get_text() for text in panels(id)[0].texts}

    assert symbols("4-3")[1917, 182] == "0"
    assert (symbols("4-4")[1917, 190], symbols("4-4")[1921, 190]) == ("1", "0")
    assert texts(panels("4-7")[0]).count("P") == 3
    assert panels("4-7")[0].get_ylim() == approx((4.05, 5.55))
    assert {"P", "R", "-"} <= set(texts(panels("4-8")[0]))


@pytest.mark.parametrize(
    ("id", "panel", "name", "table", "column", "tolerance"),
    [
        ("5-8", 0, "data", "5-5", "final_residual", 0.0051),
        ("6-5", 0, "chirps", "6-4", "3", 0),
        ("6-5", 1, "chirps", "6-4", "5", 0),
        ("6-7", 0, "chirps", "6-6", "4", 0),
        ("6-7", 1, "chirps", "6-6", "42", 0),
        ("6-9", 0, "chirps", "6-8", "5,twice", 0),
    ],
)
def test_plotted_columns_are_the_printed_ones(id, panel, name, table, column, tolerance):
    assert xy(panels(id)[panel], name)[1] == approx(printed(table, column), abs=tolerance)


def test_medians_of_4_fall_between_the_days():
    assert xy(panels("6-7")[0], "chirps")[0][[0, -1]].tolist() == [0.5, 30.5]


def test_mileage_residuals_are_from_the_printed_line():
    x, y = xy(panels("5-14")[0], "data")
    assert (x[0], y[0]) == approx((160 ** (-1 / 3), 1 / 21))
    assert xy(panels("5-16")[0], "data")[1] == approx(y - (0.12 - 0.375 * x), abs=5e-4)


def test_birthrate_is_smooth_plus_rough():
    years, births = xy(panels("4-2")[0], "data")
    assert (years[0], births[0]) == (1917, 183.1)
    assert xy(panels("6-14")[0], "smooth")[1] + xy(panels("6-15")[0], "rough")[1] == approx(births)


def test_diagnostic_plot_has_the_printed_cells():
    cells = printed("8-14", "comparison_values").ravel(), printed("8-13", "residuals").ravel()
    x, y = xy(panels("8-15")[0], "residuals")
    assert sorted(zip(x.round(1), y, strict=True)) == sorted(zip(*cells, strict=True))


def test_histograms_and_rootograms_have_the_printed_heights():
    assert heights(panels("9-2")[0]) == printed("9-3", "count").tolist()
    assert sum(heights(panels("9-5")[0])) == 5738
    assert edges(panels("9-7")[0]) == [140, 143, 145, 147, 150, 153, 155, 157]
    assert heights(panels("9-7")[0]) == approx([45.67, 77, 99.5, 93, 73.67, 47, 25.5], abs=0.005)
    for id in ("9-9", "9-12", "9-13"):
        assert heights(panels(id)[0]) == approx(printed("9-8", "root"), abs=0.005)


def test_the_comparison_curve_and_the_residuals():
    peak = (5738 / 2.056 / np.sqrt(2 * np.pi)) ** 0.5
    assert xy(panels("9-12")[0], "Gaussian")[1].max() == approx(peak, abs=0.01)
    assert xy(panels("9-13")[0], "Gaussian")[1].min() == approx(-peak, abs=0.01)
    residuals = heights(panels("9-14")[0])
    assert residuals[44 - 33] == approx(-2.69, abs=0.005)
    assert tops(panels("9-13")[0]) == approx(residuals)
    assert {line.get_ydata()[0] for line in lines(panels("9-14")[0], "guide")} == {-1, 1}


def test_income_quantiles_follow_the_printed_formula():
    z = printed("HP-6", "z")
    z = np.r_[-z[::-1], 0, z]
    g = 0.493 - 0.025 * z**2
    formula = 3480 + 1845 * np.expm1(g * z) / g * np.exp(-0.0168 * z**2)
    assert xy(panels("HP-8")[0], "quantiles")[0] == approx(formula, abs=0.15)


def test_yields_under_their_densities():
    (ax,) = panels("MR-F1")
    assert np.array(heights(ax)) * 2 * 70 == approx(printed("MR-T3", "observed"))
    for name, column in (("fit by Q3", "expected_q"), ("fit by moments", "expected_moments")):
        grid = np.linspace(22.5, 24.5, 50)
        area = trapezoid(np.interp(grid, *xy(ax, name)), grid)
        assert 70 * area == approx(printed("MR-T3", column)[2], abs=0.02)


def test_choices_of_a_are_those_of_the_r_package():
    for ax, rule in zip(panels("Z-fig1"), ("median", "B.optim", "h.optim"), strict=True):
        fit = peer(28, "h", rule, "")
        assert ax.get_title().endswith(f"{-fit['A']:.4g}")
        x, y = xy(ax, "whole")
        assert y == approx(np.log(fit["B"]) + fit["h"] * x)
    for ax, rule in zip(panels("Z-fig6"), ("median", "optim"), strict=True):
        assert key(ax)[0].startswith(f"{rule}: A = {peer(335, 'gh', rule, 'median')['A']:.4g},")


@pytest.mark.parametrize(("number", "seed"), [(5, 54), (7, 335), (9, 39)])
def test_choices_of_g_are_those_of_the_r_package(number, seed):
    first, *rest = panels(f"Z-fig{number}")
    for ax, rule in zip(rest, ("median", "B.optim", "h.optim"), strict=True):
        fit = peer(seed, "gh", "optim", rule)
        assert lines(first, rule)[0].get_ydata()[0] == approx(fit["g"])
        slope, intercept = np.polyfit(*xy(ax, "whole"), 1)
        assert (np.exp(intercept), max(slope, 0)) == approx((fit["B"], fit["h"]))
