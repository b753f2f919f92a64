"""What holds for every picture: options, errors, labels, and awkward or large data."""

import io
import subprocess
import sys
import warnings

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from artists import drawn, xy

import edapac as eda
from edapac.plot import kinds, new_figure

NOISE = np.random.default_rng(4).normal(size=36)
ANALYSES = {
    "stem": eda.stem_and_leaf,
    "letters": eda.letter_values,
    "boxplot": lambda y: eda.boxplot(y, notch=True),
    "condensed": lambda y: eda.condensed_plot(np.arange(y.size), y),
    "line": lambda y: eda.resistant_line(np.arange(y.size), y),
    "smooth": eda.smooth,
    "codes": lambda y: eda.coded_table(y.reshape(-1, min(6, y.size))),
    "polish": lambda y: eda.median_polish(y.reshape(-1, min(6, y.size))),
    "rootogram": eda.rootogram,
    "shape": eda.explore_shape,
    "fit": eda.fit_g_and_h,
    "correlation": eda.lambda_correlation,
}
AWKWARD = {
    "one": np.array([3.0]),
    "constant": np.full(36, 7.0),
    "huge": NOISE / abs(NOISE).max() * 1.7e308,
    "subnormal": NOISE * 1e-320,
}


@pytest.mark.parametrize("name", AWKWARD)
def test_whatever_can_be_analysed_can_be_drawn(name):
    count = 0
    for analyse in ANALYSES.values():
        try:
            with warnings.catch_warnings(action="ignore", category=eda.EDAWarning):
                result = analyse(AWKWARD[name])
        except eda.EDAError:
            continue
        for kind in kinds(result):
            ax = drawn(result, kind=kind)
            assert np.isfinite([*ax.get_xticks(), *ax.get_yticks()]).all()
            assert ax.has_data()
            count += 1
    assert count >= 5


def test_extreme_numbers_are_drawn_in_a_stated_unit():
    ax = drawn(eda.boxplot([1e-300, 2e-300, 3e-300]))
    assert "1e-300" in ax.get_ylabel()
    assert xy(ax, "caps")[1] == pytest.approx([1, 1, 3, 3])


def test_with_no_axes_pyplot_gets_a_new_figure_and_keeps_its_settings():
    before = dict(mpl.rcParams)
    ax = eda.boxplot(NOISE).plot(title="Noise", ylabel="Volts", color="red")
    assert ax.figure is plt.gcf()
    assert (ax.get_title(), ax.get_ylabel(), ax.lines[0].get_color()) == ("Noise", "Volts", "red")
    assert dict(mpl.rcParams) == before
    plt.close(ax.figure)


def test_given_axes_are_used_and_pyplot_is_not():
    ax, figures = new_figure().add_subplot(), plt.get_fignums()
    assert eda.boxplot(NOISE).plot(ax) is ax
    assert plt.get_fignums() == figures


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"kind": "pie"}, "'boxes', 'skeletal'"),
        ({"notches": True}, "takes notch, variable_width"),
        ({"orientation": "up"}, "'vertical', 'horizontal'"),
        ({"color": "reddish"}, "colour"),
        ({"ax": "boxes"}, "kind="),
    ],
)
def test_a_refusal_says_what_to_change_and_opens_no_figure(options, message):
    figures = plt.get_fignums()
    with pytest.raises(eda.EDAError, match=message):
        eda.boxplot(NOISE).plot(**options)
    assert plt.get_fignums() == figures


def test_a_result_with_no_picture_lists_those_that_have_one():
    with pytest.raises(eda.EDAError, match="Boxplot, ChiSquareTable"):
        eda.datasets.load("pulse").plot()


def test_every_class_of_result_at_the_top_level_has_a_picture():
    with pytest.raises(eda.EDAError) as refusal:
        eda.plot.draw(None)
    classes = [name for name in eda.__all__ if "plot" in dir(getattr(eda, name))]
    missing = {name for name in classes if name not in str(refusal.value)}
    # Groups have the pictures of their results, and a goodness those of its fit.
    assert len(classes) > 20 and missing <= {"Grouped", "Goodness"}


def test_kinds_follow_the_model():
    y = eda.datasets.load("zhan-seed54")["x"]
    assert kinds(eda.fit_g_and_h(y, "g")) == ("qq", "density", "a", "g", "b")
    assert kinds(eda.fit_g_and_h(y, "h")) == ("qq", "density", "a", "h")
    given = eda.fit_generalized_lambda(mean=0, variance=1, skewness=0, kurtosis=3)
    assert xy(drawn(given), "fitted density")[1].max() == pytest.approx(0.4, abs=0.01)


def test_labels_stay_text():
    label = r"_$\nonsense{$ <b>"
    column = pd.Series(np.r_[NOISE, 50], [label] * 37, name=label)
    frame = pd.DataFrame({label: NOISE[:9], "other": NOISE[9:18]})
    for result in (
        eda.boxplot(column, by=pd.Series(label, column.index, name=label)),
        eda.smooth(frame, axis=0),
        eda.coded_table(frame),
    ):
        picture = io.StringIO()
        with mpl.rc_context({"svg.fonttype": "none"}):
            drawn(result).figure.savefig(picture, format="svg")
        assert r">_$\nonsense{$ &lt;b&gt;</text>" in picture.getvalue()


def test_large_results_make_small_files_and_keep_their_extremes():
    y = np.random.default_rng(5).standard_t(3, size=60_000)
    fit = eda.smooth(y, "3")
    assert np.ptp(xy(drawn(fit), "smooth")[1]) == np.ptp(fit.smooth)
    for result in (fit, eda.boxplot(y, by=np.arange(y.size) // 10)):
        picture = io.BytesIO()
        drawn(result).figure.savefig(picture, format="svg")
        assert picture.tell() < 300_000


def test_without_matplotlib_exhibits_are_listed_and_the_error_names_the_extra():
    script = (
        "import sys; sys.modules['matplotlib'] = None; import edapac as eda\n"
        "print('9-13' in eda.exhibits.ids()); eda.boxplot([1, 2]).plot()"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "True\n"
    assert done.stderr.endswith(
        "ImportError: pictures need Matplotlib: pip install 'edapac[plot]'\n"
    )
