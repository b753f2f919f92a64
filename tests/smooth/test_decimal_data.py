"""Data on equal steps give what their whole numbers give, where all arithmetic is exact."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import edapac as eda


@pytest.mark.parametrize("smoother", ["3RSSH,twice", "3RSR,twice", "4253H,twice", "3RE"])
@pytest.mark.parametrize("shape", [(200, 100), (2, 5000)])
@pytest.mark.parametrize("scale", [10, 1000])
def test_smooths(smoother, shape, scale):
    whole = np.random.default_rng(1).integers(-20, 60, shape)
    exact, fit = eda.smooth(whole, smoother, axis=1), eda.smooth(whole / scale, smoother, axis=1)
    assert_array_equal(fit.smooth, exact.smooth / scale)
    assert_array_equal(fit.rough, exact.rough / scale)


def test_splitting_finds_the_ties_of_products():
    tenths = np.array([2, 1, 10, 14, 18, 5, 9, 3, 6, 7]) * 0.1
    exact = eda.smooth(np.round(10 * tenths), "3RSSH")
    assert_array_equal(eda.smooth(tenths, "3RSSH").smooth, exact.smooth / 10)


def test_one_long_value_leaves_the_others_as_they_are():
    y = np.append(np.arange(3000) / 10, 300 + np.pi)
    assert_array_equal(eda.smooth(y, "3").smooth, y)


def test_polish():
    rng = np.random.default_rng(2)
    for _ in range(50):
        whole = np.where(rng.random((5, 6)) < 0.1, np.nan, rng.integers(80, 130, (5, 6)))
        exact, fit = eda.median_polish(whole), eda.median_polish(whole / 100)
        assert fit.common == exact.common / 100
        assert_array_equal(fit.residuals, exact.residuals / 100)
        assert_array_equal(fit.row_effects, exact.row_effects / 100)
        assert_array_equal(fit.column_effects, exact.column_effects / 100)


def test_an_additive_table_has_no_residuals_to_code():
    fit = eda.median_polish([[1.1, 1.2, 1.3], [2.1, 2.2, 2.3], [3.1, 3.2, 3.3]])
    assert set(eda.coded_table(fit.residuals).codes.ravel()) == {"."}


def test_the_suggested_power_does_not_depend_on_the_unit():
    rng = np.random.default_rng(3)
    for _ in range(200):
        whole = rng.integers(5, 30, (5, 5))
        exact = eda.median_polish(whole).to_dict()["suggested_power"]
        power = eda.median_polish(whole / 10).to_dict()["suggested_power"]
        assert power is None if exact is None else abs(power - exact) < 1e-6


HELD_AS = {
    "times pi": (0, np.pi, np.float64),
    "thirds, shifted": (1e9, 1 / 3, np.float64),
    "tiny sevenths": (0, 1e-9 / 7, np.float64),
    "huge": (0, 1e9 * np.e, np.float64),
    "Celsius": (-160 / 9, 5 / 9, np.float64),
    "float32 tenths": (0, 0.1, np.float32),
    "float32 times pi": (0, np.pi, np.float32),
}


@pytest.mark.parametrize("smoother", ["3RSSH,twice", "3RSR,twice", "4253H,twice"])
@pytest.mark.parametrize("shape", [(200, 40), (1, 5000)])
@pytest.mark.parametrize(("shift", "scale", "dtype"), HELD_AS.values(), ids=HELD_AS)
def test_ties_survive_any_unit(smoother, shape, shift, scale, dtype):
    whole = np.random.default_rng(4).integers(-20, 60, shape)
    fit = eda.smooth((shift + scale * whole).astype(dtype), smoother, axis=1)
    exact = eda.smooth(whole, smoother, axis=1)
    assert_allclose((fit.smooth - shift) / scale, exact.smooth, atol=1e-4)
    assert_allclose(fit.rough / scale, exact.rough, atol=1e-4)


@pytest.mark.parametrize(("shift", "scale", "dtype"), HELD_AS.values(), ids=HELD_AS)
def test_a_polish_and_its_diagnosis_survive_any_unit(shift, scale, dtype):
    whole = np.random.default_rng(5).integers(5, 30, (100, 5, 5))
    fit = eda.median_polish((shift + scale * whole).astype(dtype), axis=0)
    exact = eda.median_polish(whole, axis=0)
    assert_allclose(fit.residuals / scale, exact.residuals, atol=1e-4)
    assert_allclose((fit.common - shift) / scale, exact.common, atol=1e-4)
    if not shift:
        assert_allclose(fit.suggested_power, exact.suggested_power, rtol=1e-4, atol=1e-4)


def test_float32_data_on_no_grid_are_left_as_they_are():
    y = np.random.default_rng(6).normal(5, 1, (500, 9)).astype(np.float32)
    fits = [eda.smooth(values, "3RS", axis=1) for values in (y, y.astype(float))]
    assert_array_equal(fits[0].smooth, fits[1].smooth)


@pytest.mark.parametrize(("wild", "dtype"), [(9.97e36, float), (1e17, float), (1e8, np.float32)])
@pytest.mark.parametrize("spread", [1, 0])
def test_a_wild_value_does_not_make_the_others_look_equal(wild, dtype, spread):
    y = (np.pi + spread * np.random.default_rng(7).normal(size=25)).astype(dtype)
    tame = y.astype(float)
    y[12], tame[12] = wild, 100
    assert_allclose(eda.smooth(y, "3RS").smooth, eda.smooth(tame, "3RS").smooth, rtol=1e-12)
    polish, expected = (eda.median_polish(values.reshape(5, 5)) for values in (y, tame))
    assert_allclose(polish.fitted, expected.fitted, rtol=1e-12)
