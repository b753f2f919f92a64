"""The g-and-h transformation and its inverse."""

import numpy as np
import pandas as pd
import pytest
from exact_distributions import GAndH
from hypothesis import given
from hypothesis import strategies as st
from numpy import inf, nan
from numpy.testing import assert_allclose, assert_array_equal

import edapac as eda


@pytest.mark.parametrize("h", [-0.3, 0, 0.2])
@pytest.mark.parametrize("g", [-2, -1e-15, 0, 1e-7, 0.5])
def test_transform_against_mpmath(g, h):
    z = [-20, -1.5, -1e-200, 0, 0.3, 8]
    expected = [float(GAndH(g, h).at(value)) for value in z]
    assert_allclose(eda.g_and_h_transform(z, g, h), expected, rtol=2e-14)


@given(st.floats(-3, 3), st.floats(1e-3, 2), st.sampled_from([1, 50]))
def test_inverse_recovers_the_score(g, h, stride):
    sizes = np.r_[np.geomspace(1e-300, 1, 500), np.linspace(0, 20, 2000)][::stride]
    z = np.r_[-sizes, sizes]
    assert_allclose(eda.g_and_h_inverse(eda.g_and_h_transform(z, g, h), g, h), z, rtol=1e-13)


def test_limits():
    z = [-inf, inf, nan]
    assert_array_equal(eda.g_and_h_transform(z, 0.5, 0), [-2, inf, nan])
    assert_array_equal(eda.g_and_h_transform(z, 0, 0), z)
    assert_array_equal(eda.g_and_h_transform(z, 0.5, 0.1), z)
    assert_array_equal(eda.g_and_h_transform(z, 0.5, -0.1), [0, 0, nan])
    assert_array_equal(eda.g_and_h_inverse([-3, -2, inf, nan], 0.5, 0), [-inf, -inf, inf, nan])
    assert_allclose(eda.g_and_h_inverse([-1.5, 1e300], 0.5, 0), 2 * np.log([0.25, 5e299]))


def test_labels_and_broadcasting():
    z = pd.Series([-1.0, 2.0], index=["a", "b"], name="z")
    y = eda.g_and_h_transform(z, 0, [0, 1])
    pd.testing.assert_series_equal(y, z * [1, np.exp(2)])
    pd.testing.assert_frame_equal(eda.g_and_h_inverse(y.to_frame(), 0, [[0], [1]]), z.to_frame())


def test_refusals():
    with pytest.raises(eda.EDAError, match="h must be at least 0"):
        eda.g_and_h_inverse(1, 0.5, -0.1)
    with pytest.raises(eda.EDAError, match="g must be finite"):
        eda.g_and_h_transform(1, nan, 0)
