"""Seeded awkward arguments: numbers, batches, and the containers that users keep them in."""

import math
import random
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

import numpy as np
import pandas as pd

HUGE, TINY = 1.7976931348623157e308, 5e-324
INT_MAX = 2**31 - 1
NOT_FINITE = (math.nan, math.inf, -math.inf)
EDGES = {
    64: (0.0, 1.0, TINY, 1e-310, 2.3e-308, 1e-160, 1e-17, 2.0**53, 1e15, 1e154, 1e300, 1e308, HUGE),
    32: (0.0, 1.0, 1.5e-45, 1e-40, 1.2e-38, 1e-20, 1e-7, 2.0**24, 2e9, 2.0**31, 2e19, 1e38, 3.4e38),
}
WILD_INTEGERS = (
    0,
    -1,
    1,
    2,
    -7,
    131,
    46341,
    65536,
    2**30,
    INT_MAX - 1,
    INT_MAX,
    -INT_MAX,
    -(2**31),
)
ODD_LABELS = ("", " ", "a\nb", "<b>", "=1+1", "日本", "e\u0301", "x" * 90, "\x1b[0m", "1", "LO")
JUNK = (
    *(None, True, -1, 0, 2.5, -0.0, 1e308, TINY, 2**40, 2**63, -(10**400), 1j, *NOT_FINITE),
    *("", "text", "3", b"12", Decimal("1.5"), Decimal("sNaN"), Fraction(1, 3), date(2000, 1, 1)),
    *([], [[]], [None], ["a", "b"], [1, "2"], [[1, 2], [3]], (3, 1), [10**400], {}, {1, 2}),
    *({"a": []}, range(9), len, ..., pd.NA, pd.NaT, np.ma.masked, np.float32(3), np.int8(-128)),
    *(np.array(2.0), np.zeros((0, 3)), np.ones((2, 2, 2)), np.arange(8) * 1j, np.array(["1", "2"])),
    *(np.arange(8).astype("M8[D]"), np.zeros(8, "f8,i4"), np.ma.masked_all(8), np.eye(3) > 0),
    *(np.ma.array(["a", "b"], mask=[0, 1]), pd.Series([], dtype=float), pd.Series(list("abcdef"))),
    *(pd.DataFrame(), pd.DataFrame({"a": [1, 2], "b": ["x", "y"]}), pd.Categorical([1, 2, 2])),
)  # fmt: skip


class Draw(random.Random):
    """The random choices of one call. `bits` is the precision whose edges are probed.

    `tame` stays true while every number drawn is far from those edges, and `complete` while no
    value is missing.

    If `valid` is set, the call must be answered: a refusal is a finding. Numbers then stay in the
    ranges asked for, batches are 30 to 60 distinct values, and the generator must keep to what
    the function documents.
    """

    bits = 64
    valid = False
    tame = complete = True

    @cached_property
    def numpy(self):
        return np.random.default_rng(self.getrandbits(64))

    def chance(self, probability):
        return self.random() < probability

    def hostile(self, probability):
        """Whether to do something that may be refused."""
        return not self.valid and self.chance(probability)

    def risky(self, safe, *others):
        """Pick one, but only `safe` for a valid call."""
        return safe if self.valid else self.pick(safe, *others)

    def pick(self, *choices):
        return self.choice(choices)

    def flag(self):
        return self.chance(0.5)

    def some(self, probability=0.4, /, **options):
        """Some of `options`. A callable one is drawn only if it is chosen."""
        chosen = {name: value for name, value in options.items() if self.chance(probability)}
        return {name: value() if callable(value) else value for name, value in chosen.items()}

    def edge(self):
        self.tame = False
        return self.choice(EDGES[self.bits]) * self.pick(1, 1, -1)

    def magnitude(self):
        self.tame = False
        return 10 ** (self.uniform(-323, 308) if self.bits == 64 else self.uniform(-45, 38))

    def number(self, low=-5.0, high=5.0, wild=0.2):
        """Usually between `low` and `high`."""
        if not self.hostile(wild):
            value = self.uniform(low, high)
            return self.risky(value, value, min(high, max(low, round(2 * value) / 2)))
        self.tame = False
        if self.chance(0.12):
            return self.choice(NOT_FINITE)
        return self.edge() if self.flag() else self.magnitude() * self.pick(1, 1, -1)

    def whole(self, low, high, wild=0.1):
        """Usually from `low` to `high`."""
        if not self.hostile(wild):
            return self.randint(low, high)
        self.tame = False
        return self.pick(low - 1, high + 1, *WILD_INTEGERS)

    def size(self, least=1, most=6000):
        """A length, at times too short, and at times long enough for the blocked algorithms."""
        if self.valid:
            return min(most, self.randint(30, 60))
        luck = self.random()
        if luck < 0.05:
            return self.randint(0, least)
        if luck < 0.99:
            return min(most, least + int(self.expovariate(1 / 14)))
        return min(
            most,
            self.pick(255, 256, 1024, 2048, 4096, self.randint(100, most + 100))
            + self.randint(0, 2),
        )

    def probabilities(self, n):
        """Increasing, with some in the far tails."""
        ends = (0.0, 0.5, 1.0, TINY, 1e-300, 1e-38, 1e-9, 1 - 1e-7, 1 - 1e-16)
        tails = self.hostile(0.3)
        self.tame &= not tails
        chosen = (
            self.choice(ends) if tails and self.flag() else self.uniform(0.001, 0.999)
            for _ in range(n)
        )
        return np.array(sorted(chosen))

    def values(self, n, *, positive=False, spoil=0.06):
        """`n` float64 values of some pattern and scale. `spoil` is the chance of NaN or inf."""
        if self.valid:
            return self.numpy.gamma(20, size=n) - (0 if positive else self.pick(0, 20))
        values = self.choice(_PATTERNS)(self.numpy, n).astype(float)
        luck = self.random()
        with np.errstate(all="ignore"):
            if luck < 0.15:
                values *= 10.0 ** self.randint(-4, 4)
            elif luck < 0.25:
                values = values / max(1, abs(values).max(initial=0)) * self.magnitude()
            elif luck < 0.33:
                values = values / max(1, abs(values).max(initial=0)) * self.edge()
            elif luck < 0.38:
                self.tame = False
                values += 10.0 ** self.randint(3, 17 if self.bits == 64 else 8) * self.pick(1, -1)
            elif luck < 0.41:  # neighbours in floating point
                centre = self.pick(self.edge(), self.magnitude(), 0.1)
                values = centre * (
                    1 - abs(values.round()) % 9 * 2.0 ** (-52 if self.bits == 64 else -23)
                )
            elif luck < 0.5 and n:
                for _ in range(self.pick(1, 2, min(n, 50))):
                    values[self.randrange(n)] = self.edge()
            elif luck < 0.52:
                values = np.sign(values) * np.resize([self.magnitude() for _ in range(9)], n)
        if n and self.chance(spoil):
            self.tame = self.complete = False
            for _ in range(self.pick(1, 1, 2, min(n, 50))):
                values[self.randrange(n)] = self.pick(math.nan, math.nan, *NOT_FINITE)
        return abs(values) if positive else values

    def subscripts(self, n, count):
        """`n` subscripts, usually from 1 to `count`."""
        chosen = self.numpy.integers(1, min(max(count, 1), 50) + 1, n)
        if n and self.hostile(0.12):
            self.tame = False
            chosen[self.randrange(n)] = self.choice(WILD_INTEGERS)
        return chosen

    def labels(self, n, count):
        """`n` labels from at most `count` groups, of any type."""
        codes = self.numpy.integers(0, count, n)
        kind = self.randrange(9)
        if kind < 3:
            return (codes, codes * -(10**17), codes / 4)[kind]
        if kind == 3:
            return codes.astype("M8[D]")
        names = self.sample(ODD_LABELS if kind < 8 else (*ODD_LABELS[:4], 7, 2.5, (1, 2)), 7)
        listed = [names[code % 7] for code in codes]
        return pd.Categorical(listed) if kind == 4 else listed

    def dressed(self, values):
        """`values` in a container that holds exactly the same numbers."""
        if self.chance(0.6):
            return values
        return self.choice(_CONTAINERS if self.chance(0.75) else _LABELLED)(self, values)

    def batch(self, least=1, most=6000, **how):
        """A container of values, and the values as float64."""
        values = self.values(self.size(least, most), **how)
        return self.dressed(values), values


_PATTERNS = (
    lambda rng, n: rng.normal(size=n),
    lambda rng, n: rng.normal(50, 10, n).round(1),
    lambda rng, n: rng.standard_cauchy(n).clip(-1e4, 1e4),
    lambda rng, n: rng.lognormal(size=n),
    lambda rng, n: rng.uniform(-1, 1, n),
    lambda rng, n: rng.integers(-3, 4, n),
    lambda rng, n: rng.integers(0, 100, n),
    lambda rng, n: np.sort(rng.normal(size=n))[:: rng.choice((1, -1))],
    lambda rng, n: np.arange(n) + 1,
    lambda rng, n: np.minimum(np.arange(n), np.arange(n)[::-1]),
    lambda rng, n: np.resize(rng.integers(-1, 2, rng.integers(1, 5)), n),
    lambda rng, n: np.where(rng.random(n) < 0.8, 5, rng.normal(size=n)),
)


def _strided(draw, values):
    wide = np.repeat(values, 3, axis=-1)
    return wide[..., 1::3] if draw.flag() else np.flip(np.flip(values).copy())


def _read_only(draw, values):
    frozen = values.copy(order=draw.pick("C", "F"))
    frozen.flags.writeable = False
    return frozen


def _unaligned(draw, values):
    return np.frombuffer(b"\0" + values.tobytes(), values.dtype, offset=1).reshape(values.shape)


def _retyped(draw, values):
    dtype = draw.pick(">f8", "g", "O", "i8", "u8", "i1", "f4", "f2", "?")
    with np.errstate(all="ignore"):
        narrow = values.astype(dtype)
    # A narrow float stands for a short decimal, which only a small whole number is exactly.
    exact = dtype not in ("f4", "f2") or ((abs(values) < 1000).all() and not (values % 1).any())
    return narrow if exact and (narrow.astype(float) == values).all() else values


def _masked(draw, values):
    hidden = np.isnan(values)
    return np.ma.array(np.where(hidden, draw.pick(1e300, np.nan, np.inf), values), mask=hidden)


def _pandas(draw, values):
    if values.ndim > 2:
        return values
    n = len(values)
    index = draw.pick(None, None, range(n, 0, -1), [ODD_LABELS[i % 11] for i in range(n)])
    dtype = draw.pick(None, None, "Float64") if values.dtype == float else None
    if values.ndim == 1:
        return pd.Series(values, index, dtype, name=draw.pick(None, 0, ("a", 1), *ODD_LABELS))
    columns = draw.pick(None, [ODD_LABELS[j % 7] for j in range(values.shape[1])])
    return pd.DataFrame(values, index, columns, dtype)


_CONTAINERS = (_strided, _read_only, _unaligned, _retyped, lambda draw, values: values.tolist())
_LABELLED = (_masked, _pandas, _pandas)
