"""The three families in mpmath, straight from their definitions. The benchmarks use them too."""

import mpmath
from scipy.special import ndtri

mp = mpmath.mp.clone()
mp.dps = 140


class Family:
    """x as a function of a score t, whose own distribution is symmetric about 0."""

    def score(self, x, start):
        """Solve at(t) = x by Newton's method inside a bracket that grows from `start`."""
        low = high = mp.mpf(start)
        reach = mp.mpf("1e-9")
        while not self.at(low) <= x <= self.at(high):
            low, high, reach = low - reach, high + reach, reach * 30
            assert reach < 1e30
        t = (low + high) / 2
        for step in range(2000):
            gap = self.at(t) - x
            low, high = (low, t) if gap > 0 else (t, high)
            move = gap / self.slope(t)
            if abs(move) < 1e-25:
                return t - move
            t = t - move if low < t - move < high and step % 4 != 3 else (low + high) / 2
        raise ArithmeticError("no convergence")

    def density(self, t):
        return self.reference_density(t) / self.slope(t)


class Lambda(Family):
    """Tukey's lambda from one shape, the generalized lambda from four."""

    def __init__(self, *shapes, loc=0, scale=1):
        self.l1, self.l2, self.l3, self.l4 = map(mp.mpf, shapes if shapes[1:] else (0, *shapes * 3))
        self.loc, self.scale = mp.mpf(loc), mp.mpf(scale)

    def probability(self, t):
        return 1 / (1 + mp.exp(-t))

    def score_of(self, p):
        return mp.log(p / (1 - mp.mpf(p)))

    def reference_density(self, t):
        return self.probability(t) * self.probability(-t)

    def at(self, t):
        p, q = self.probability(t), self.probability(-t)
        y = (p**self.l3 - q**self.l4) / self.l2 if self.l2 else t
        return self.loc + self.scale * self.l1 + self.scale * y

    def slope(self, t):
        p, q = self.probability(t), self.probability(-t)
        rate = self.l3 * p**self.l3 * q + self.l4 * q**self.l4 * p
        return self.scale * (rate / self.l2 if self.l2 else 1)

    def standard_moment(self, n):
        a, b = self.l3, self.l4
        terms = (
            mp.binomial(n, r) * (-1) ** r * mp.beta(a * (n - r) + 1, b * r + 1)
            for r in range(n + 1)
        )
        return mp.fsum(terms) / self.l2**n

    def moment(self, n, about=0):
        shift = self.loc + self.scale * self.l1 - about
        return mp.fsum(
            mp.binomial(n, j) * shift ** (n - j) * self.scale**j * self.standard_moment(j)
            for j in range(n + 1)
        )


class GAndH(Family):
    def __init__(self, g, h, loc=0, scale=1):
        self.g, self.h, self.loc, self.scale = map(mp.mpf, (g, h, loc, scale))

    def probability(self, t):
        with mp.workdps(30):
            tail = mp.ncdf(-abs(t))
        return tail if t < 0 else 1 - tail

    def score_of(self, p):
        with mp.workdps(30):
            return mp.findroot(lambda z: mp.log(mp.ncdf(z) / p), ndtri(p))

    def reference_density(self, t):
        return mp.npdf(t)

    def skewed(self, t):
        return mp.expm1(self.g * t) / self.g if self.g else t

    def at(self, t):
        return self.loc + self.scale * self.skewed(t) * mp.exp(self.h * t * t / 2)

    def slope(self, t):
        rate = mp.exp(self.g * t) + self.h * t * self.skewed(t)
        return self.scale * rate * mp.exp(self.h * t * t / 2)

    def standard_moment(self, n):
        g, room = self.g, 1 - n * self.h
        if g == 0:
            return 0 if n % 2 else mp.fac2(n - 1) / room ** (mp.mpf(n + 1) / 2)
        terms = (
            mp.binomial(n, r) * (-1) ** r * mp.exp(((n - r) * g) ** 2 / (2 * room))
            for r in range(n + 1)
        )
        return mp.fsum(terms) / (g**n * mp.sqrt(room))

    def moment(self, n, about=0):
        return mp.fsum(
            mp.binomial(n, j)
            * (self.loc - about) ** (n - j)
            * self.scale**j
            * self.standard_moment(j)
            for j in range(n + 1)
        )


FAMILIES = {"tukey_lambda": Lambda, "g_and_h": GAndH, "generalized_lambda": Lambda}


def tail_points(exact, tails):
    """For each tail probability, on each side: the nearest float x, and the exact score there."""
    for tail in tails:
        for start in (exact.score_of(tail), -exact.score_of(tail)):
            x = float(exact.at(start))
            # Rounding may carry x to an end of the support, or beyond the floats.
            if abs(x) < mp.inf and exact.at(-2 * abs(start) - 50) < x < exact.at(
                2 * abs(start) + 50
            ):
                yield x, exact.score(x, start)


def summaries(exact):
    """Mean, variance, skewness and excess kurtosis."""
    mean = exact.moment(1)
    second, third, fourth = (exact.moment(n, mean) for n in (2, 3, 4))
    return [float(v) for v in (mean, second, third / second**1.5, fourth / second**2 - 3)]
