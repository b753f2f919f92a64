import numpy as np
import pandas as pd
import pytest

import edapac as eda


@pytest.mark.parametrize(
    ("power", "expected"),
    [
        (3, [1, 1e6, 1e12]),
        (2, [1, 1e4, 1e8]),
        (1, [1, 100, 1e4]),
        (0.5, [1, 10, 100]),
        (0, [0, 2, 4]),
        (-0.5, [-1, -0.1, -0.01]),
        (-1, [-1, -0.01, -1e-4]),
        (-1.5, [-1, -1e-3, -1e-6]),
        (-2, [-1, -1e-4, -1e-8]),
    ],
)
def test_each_rung_keeps_the_order(power, expected):
    y = np.array([1.0, 100, 10_000])
    assert eda.reexpress(y, power).tolist() == expected
    assert y.tolist() == [1, 100, 10_000]


def test_zeros_and_negatives_pass_where_the_order_survives():
    assert eda.reexpress([-2, 0, 3], 3).tolist() == [-8, 0, 27]
    assert eda.reexpress([0, 4], 0.5).tolist() == [0, 2]
    assert eda.reexpress([0, 9], 0, start=1).tolist() == [0, 1]


@pytest.mark.parametrize(
    ("y", "power", "message"),
    [
        ([1, 0], 0, r"y\[1\] is 0"),
        ([[1, 2], [-3, 4]], 2, r"y\[1, 0\] is -3"),
        ([1, -1], -1, "above zero"),
        ([1, 1e200], 2, "overflows"),
        ([1e-200], -2, "overflows"),
        ([1, np.nan], 1, "nan_policy"),
        ([1], np.inf, "power must be finite"),
    ],
)
def test_values_that_a_power_cannot_take_are_named(y, power, message):
    with pytest.raises(eda.EDAError, match=message):
        eda.reexpress(y, power)


def test_labels_masks_and_gaps_come_back():
    table = pd.DataFrame({"a": [1, None], "b": [100.0, 10]}, index=["x", "y"])
    logs = pd.DataFrame({"a": [0, None], "b": [2.0, 1]}, index=["x", "y"])
    pd.testing.assert_frame_equal(eda.reexpress(table, 0, nan_policy="omit"), logs)
    pd.testing.assert_series_equal(eda.reexpress(table["b"], 0), logs["b"])
    assert eda.reexpress(np.ma.array([4, -1], mask=[0, 1]), 0.5).tolist() == [2, None]
    assert eda.reexpress(9, 0.5) == 3
    assert eda.reexpress([], 0).shape == (0,)


def test_the_table_has_the_mids_of_the_reexpressed_batch():
    y = np.random.default_rng(2).gamma(3, size=500)
    ladder = eda.ladder_of_mids(y, powers=[3, 1 / 3, 0, -2], start=0.5)
    for power, mids in zip(ladder.powers, ladder.mids.T, strict=True):
        expected = eda.letter_values(eda.reexpress(y, power, start=0.5)).mids
        np.testing.assert_array_equal(mids, expected)
    assert ladder.to_frame()["log(y)"].tolist() == ladder.mids[:, 2].tolist()


@pytest.mark.parametrize("power", [2, 1, 0.5, -0.5, -1])
def test_the_power_that_gives_symmetry_is_found(power):
    assert eda.ladder_of_mids(np.linspace(1, 9, 101) ** (1 / power)).power == power


def test_the_books_choice_for_march_precipitation_is_the_root():
    assert eda.ladder_of_mids(eda.datasets.load("march_precipitation")["inches"]).power == 0.5


def test_with_nothing_to_choose_the_data_stay_raw():
    for y in [5] * 9, [1, 1, 1, 1, 7, 7, 7, 7]:
        assert eda.ladder_of_mids(y).text.endswith("POWER 1")


def test_the_ladder_names_a_refused_value_by_its_place_in_the_data():
    with pytest.raises(eda.EDAError, match=r"y\[2\] is 0; add a small start"):
        eda.ladder_of_mids([np.nan, 3, 0, 1, 2], nan_policy="omit")


@pytest.mark.parametrize("scale", [1e-9, 1e9])
def test_the_power_does_not_depend_on_the_unit(scale):
    y = np.random.default_rng(2).gamma(2, size=99)
    plain, scaled = eda.ladder_of_mids(y), eda.ladder_of_mids("y", data={"y": y * scale})
    assert (scaled.power, scaled.skewness) == (plain.power, pytest.approx(plain.skewness))


def test_the_culprit_is_found_far_into_the_data():
    y = np.ones((3, 5000))
    y[2, 17] = 0
    with pytest.raises(eda.EDAError, match=r"above zero, but y\[2, 17\] is 0"):
        eda.reexpress(y, 0)
