"""The one rule for digits, and the ways of writing numbers."""

import math

import numpy as np
import pytest

from edapac import _text


@pytest.mark.parametrize("shift", [0, 1e3, -1e6, 1e9, 1e15])
@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
def test_distinct_values_stay_distinct_whatever_their_origin_and_unit(shift, scale):
    values = (shift + np.array([1.0, 2, 3, 5, 8])) * scale
    texts = _text.column(values, _text.digits_to_resolve(values))
    assert len(set(texts)) == 5
    np.testing.assert_allclose(list(map(float, texts)), values, rtol=0, atol=0.3 * scale)


@pytest.mark.parametrize(
    ("values", "detail", "digits"),
    [
        (999, 1, 6),
        (1000, 1, 7),
        (1e20, 1e7, 15),
        (1e20, 1, 17),
        (0, 1, 6),
        (5, 0, 6),
        ([], None, 6),
    ],
)
def test_digits_grow_with_the_ratio_of_size_to_detail(values, detail, digits):
    assert _text.digits_to_resolve(values, detail) == digits


def test_typed_numbers_are_shown_in_full():
    assert _text.as_typed([1.5, -20, 0.125, math.nan]) == ["1.500", "-20.000", "0.125", "."]
    assert _text.as_typed([1e-12, 3]) == ["1e-12", "3"]
    assert _text.as_typed([0, 100]) == ["0", "100"]
    assert _text.as_typed([1 / 3]) is None


def test_depths_line_up():
    assert _text.depths([10.5, 5, 1]) == ["10.5", "5  ", "1  "]
    assert _text.depths([5e11, 1]) == ["500000000000", "1"]


def test_bounds_still_hold_when_rounded():
    assert _text.enclosing(2 / 3, 4 / 3) == ("0.666666", "1.33334")
