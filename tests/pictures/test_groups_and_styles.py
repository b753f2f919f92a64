"""Pictures of groups, date axes, and light and dark styles."""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from artists import drawn, xy
from every_method import COLUMNS, METHODS, N
from matplotlib import dates
from matplotlib.colors import to_rgb

import edapac as eda
from edapac.plot import kinds, new_figure

Y, G = COLUMNS["y"], COLUMNS["g"]


def painted(result, kind):
    """The axes with their artists, but not rendered, which takes far longer."""
    return result.plot(new_figure().add_subplot(), kind=kind)


@pytest.mark.parametrize(
    "method", [m for m in METHODS if m.takes("by") and "by" not in m.columns], ids=lambda m: m.name
)
def test_every_picture_of_groups_names_them_all(method):
    groups = method(by=G)
    for kind in kinds(groups):
        figure = painted(groups, kind).figure
        texts = " ".join(text.get_text() for text in figure.findobj(plt.Text))
        assert "north" in texts and "east" in texts, kind


def test_panels_share_their_scales_and_show_their_own_groups():
    groups = eda.smooth(np.where(G == "north", Y, 10 * Y), by=pd.Series(G, name="$side"))
    first, second = drawn(groups).figure.axes
    assert (first.get_title(), second.get_title()) == ("$side = north", "$side = east")
    assert first.get_ylim() == second.get_ylim()
    assert first.get_ylim()[0] < Y[::2].min() and 10 * Y[1::2].max() < first.get_ylim()[1]
    assert xy(second, "smooth")[1] == pytest.approx(groups["east"].smooth)


@pytest.mark.parametrize("on_a_grid", [True, False])
def test_panels_stay_within_the_axes_that_were_given(on_a_grid):
    figure = plt.Figure()
    other = figure.add_subplot(1, 2, 1)
    ax = figure.add_subplot(1, 2, 2) if on_a_grid else figure.add_axes((0.55, 0.1, 0.4, 0.8))
    size = figure.get_size_inches().tolist()
    assert eda.smooth(Y, by=np.arange(N) % 4).plot(ax) is ax
    assert len(figure.axes) == 5 and figure.get_size_inches().tolist() == size
    assert all(panel.get_position().x0 > other.get_position().x1 for panel in figure.axes[1:])


def test_too_many_panels_are_cut_short_with_a_warning():
    groups = eda.smooth(np.tile(Y, 2), by=np.arange(2 * N) % 30)
    with pytest.warns(eda.EDAWarning, match="first 25 of 30 groups"):
        assert len(painted(groups, "rough").figure.axes) == 25


def test_dates_as_x_get_a_date_axis():
    days = pd.date_range("2024-01-01", periods=N)
    for result in (eda.resistant_line(days, Y), eda.condensed_plot(days, Y)):
        ax = drawn(result)
        assert isinstance(ax.xaxis.get_major_formatter(), dates.ConciseDateFormatter)
        low, high = ax.get_xlim()
        assert low <= dates.date2num(days[0]) < dates.date2num(days[-1]) <= high < low + 2 * N


def contrast(first, second):
    """The contrast ratio of the Web Content Accessibility Guidelines: from 1 to 21."""
    rgb = np.array([to_rgb(first), to_rgb(second)])
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    darker, lighter = np.sort(linear @ [0.2126, 0.7152, 0.0722])
    return (lighter + 0.05) / (darker + 0.05)


@pytest.mark.parametrize("style", ["default", "dark_background"])
@pytest.mark.parametrize(
    "method",
    [m for m in METHODS if m.name not in ("reexpress", "coded_table")],
    ids=lambda m: m.name,
)
def test_every_line_shows_against_the_background(method, style):
    result = method()
    with plt.style.context(style):
        for kind in kinds(result):
            ax = painted(result, kind)
            colors = [line.get_color() for line in ax.lines] + [t.get_color() for t in ax.texts]
            ratios = [contrast(color, ax.get_facecolor()) for color in colors]
            assert min(ratios, default=21) >= 2 and max(ratios, default=21) >= 3, kind


@pytest.mark.parametrize("color", ["#707070", "#1f4e79"])
def test_a_chosen_colour_is_kept_even_if_it_is_one_of_our_own(color):
    with plt.style.context("dark_background"):
        assert drawn(eda.boxplot(Y), color=color).lines[0].get_color() == color


def test_a_notebook_is_told_to_keep_a_display_monospaced():
    assert "font-family: monospace" in eda.boxplot(Y)._repr_html_()
