"""A change of origin and unit moves a display's numbers, and changes none of its judgements."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import edapac as eda

batches = st.lists(st.integers(-60, 60), min_size=12, max_size=12).map(np.array)
shifts = st.integers(-1000, 1000)
scales = st.sampled_from([0.001, 0.1, 3, 2.0**40])


@given(batches, shifts, scales)
def test_boxplot(y, shift, scale):
    (plain,), (moved,) = eda.boxplot(y).boxes, eda.boxplot(scale * (y + shift)).boxes
    for name in ("median", "hinges", "adjacent", "notch", "outside"):
        restored = np.divide(getattr(moved, name), scale) - shift
        assert restored == pytest.approx(np.asarray(getattr(plain, name)), abs=1e-9)
    assert moved.is_far.tolist() == plain.is_far.tolist()


@given(batches, shifts, scales)
def test_coded_table(y, shift, scale):
    table = y.reshape(3, 4)
    assert (eda.coded_table(scale * (table + shift)).codes == eda.coded_table(table).codes).all()


@given(st.lists(st.integers(1, 60), min_size=4, max_size=9), shifts, scales)
def test_rootogram(inner, shift, scale):
    counts, boundaries = [0, *inner, 0], np.arange(len(inner) + 1.0) ** 2
    plain = eda.rootogram(counts=counts, boundaries=boundaries)
    moved = eda.rootogram(counts=counts, boundaries=scale * (boundaries + shift))
    assert (moved.mean / scale - shift, moved.sd / scale) == pytest.approx((plain.mean, plain.sd))
    assert moved.fitted == pytest.approx(plain.fitted, abs=1e-8)
