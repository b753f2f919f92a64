"""The selection behind every median, seen through one sweep of a table with one row."""

import numpy as np
import pytest

import edapac as eda

SIZES = [*range(1, 40), 99, 100, 101, 1000, 16_383, 16_384, 16_391, 50_002]
PATTERNS = {
    "random": lambda i, rng: rng.normal(size=i.size),
    "sorted": lambda i, rng: i,
    "reversed": lambda i, rng: -i,
    "constant": lambda i, rng: 0 * i,
    "alternating": lambda i, rng: i % 2,
    "two halves": lambda i, rng: i >= i.size // 2,
    "few values": lambda i, rng: rng.integers(-3, 4, i.size),
    "half tied": lambda i, rng: np.maximum(rng.normal(size=i.size), 0),
    "organ pipe": lambda i, rng: np.minimum(i, i[::-1]),
    "sawtooth": lambda i, rng: i % 64,
    "subnormal": lambda i, rng: rng.integers(-9, 9, i.size) * 5e-324,
}


@pytest.mark.parametrize("pattern", PATTERNS)
def test_the_median_is_numpys(pattern):
    rng = np.random.default_rng(8)
    for n in SIZES:
        y = PATTERNS[pattern](np.arange(n), rng).astype(float)
        assert eda.median_polish([y], half_steps=1).common == np.median(y), n
