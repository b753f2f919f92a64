import json

import numpy as np
import pandas as pd
import pytest

import edapac as eda
from edapac.plot import new_figure

# Beebe's counts of insects after five sprays, from R's InsectSprays.
SPRAYS = {
    "A": [10, 7, 20, 14, 14, 12, 10, 23, 17, 20, 14, 13],
    "B": [11, 17, 21, 11, 16, 14, 17, 17, 19, 21, 7, 13],
    "D": [3, 5, 12, 6, 4, 3, 5, 5, 5, 5, 2, 4],
    "E": [3, 5, 3, 5, 3, 6, 1, 1, 3, 2, 6, 4],
    "F": [11, 9, 15, 22, 15, 16, 13, 10, 26, 26, 24, 13],
}


def with_spreads(levels, spreads):
    """A group of three for each level: its hinges lie half-way to its ends."""
    pairs = enumerate(zip(levels, spreads, strict=True))
    return {k: [level - spread, level, level + spread] for k, (level, spread) in pairs}


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
def test_few_groups_agree_with_r_in_any_unit(scale):
    # car::spreadLevelPlot(count ~ spray, robust.line = FALSE)
    long = pd.DataFrame(SPRAYS).mul(scale).melt(var_name="spray", value_name="count")
    fit = eda.spread_vs_level("count", by="spray", data=long)
    assert fit.levels == pytest.approx(np.array([14, 16.5, 5, 3, 15]) * scale)
    assert fit.spreads == pytest.approx(np.array([7.5, 6, 1.5, 2.5, 11]) * scale)
    assert fit.suggested_power == pytest.approx(0.0945890088455745, abs=1e-12)
    assert fit.method == "least-squares" and "BY LEAST SQUARES" in fit.text
    assert fit.to_frame()["label"].tolist() == json.loads(json.dumps(fit.to_dict()))["labels"]


@pytest.mark.parametrize("power", [1, 0.5, 0, -1])
def test_the_resistant_line_finds_the_power_despite_a_wild_group(power):
    levels = 2.0 ** np.arange(9)
    spreads = levels ** (1 - power) / 1000
    spreads[0] *= 1 / 50
    fit = eda.spread_vs_level(with_spreads(levels, spreads))
    assert fit.method == "resistant" and "BY THE RESISTANT LINE" in fit.text
    assert (fit.suggested_power, fit.intercept) == pytest.approx((power, -3), abs=1e-8)


def test_six_groups_are_enough_unless_their_levels_tie():
    assert eda.spread_vs_level(with_spreads(range(1, 7), [1] * 6)).method == "resistant"
    tied = eda.spread_vs_level(with_spreads([1, 4, 4, 4, 4, 16], [1, 2, 2, 2, 2, 4]))
    assert (tied.method, tied.slope) == ("least-squares", pytest.approx(0.5))


def test_a_group_without_a_logarithm_is_named_and_left_out():
    with pytest.warns(eda.EDAWarning, match="groups 'flat', 'negative'"):
        fit = eda.spread_vs_level(SPRAYS | {"flat": [4, 4, 4], "negative": [-3, -2, 0]})
    assert fit.slope == eda.spread_vs_level(SPRAYS).slope
    assert np.isnan(fit.log_spreads[5:]).all() and "NOTE" in fit.text
    (points,) = (x for x in fit.plot(new_figure().add_subplot()).lines if "groups" in x.get_label())
    assert 10 ** points.get_ydata() == pytest.approx([7.5, 6, 1.5, 2.5, 11])


def test_frequencies():
    table = pd.DataFrame(SPRAYS).melt().value_counts().reset_index()
    fit = eda.spread_vs_level("value", by="variable", frequencies="count", data=table)
    assert fit.suggested_power == pytest.approx(0.0945890088455745, abs=1e-12)


@pytest.mark.parametrize(
    ("y", "message"),
    [
        ([1, 2, 3], "give by="),
        ({"a": [1, 2, 3]}, "1 of 1 groups"),
        ({"a": [1, 2, 3], "b": [0, 2, 4]}, "medians are equal"),
        ({"a": [-1, -2], "b": [3, 3]}, "0 of 2 groups"),
        ({"a": [1, 2], "b": [-1.7e308, 1.7e308]}, "overflows"),
    ],
)
def test_no_slope_is_an_error(y, message):
    with pytest.raises(eda.EDAError, match=message):
        eda.spread_vs_level(y)
