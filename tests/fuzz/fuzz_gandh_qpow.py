"""Calls of Hoaglin and Peters's routines, and of the program QPOW and its subprograms."""

import math
from statistics import NormalDist

import numpy as np
from fuzz_targets import Call, generator_for, require

from edapac.legacy import gandh, qpow

of_gandh, of_qpow = generator_for(gandh, bits=32), generator_for(qpow)


def _columns(draw, count):
    n = draw.size(2, 40)
    return [draw.dressed(draw.values(n + draw.hostile(0.005))) for _ in range(count)]


def _letters(draw):
    n = draw.randint(0, 15) if draw.chance(0.9) else draw.randint(16, 40)
    return draw.dressed(draw.values(2 * n).reshape(n, 2)), draw.dressed(draw.values(n))


def _numbers(draw, count):
    return [draw.number(-2, 2) for _ in range(count)]


of_gandh("qg qh")(lambda draw: Call(*_numbers(draw, 2)))
of_gandh("qgh")(lambda draw: Call(*_numbers(draw, 3)))
of_gandh("z2qghc")(lambda draw: Call(*_columns(draw, 1), *_numbers(draw, 2)))
of_gandh("z2qghp")(lambda draw: Call(*_columns(draw, 3)))
of_gandh("qtoh")(lambda draw: Call(*_columns(draw, 2)))
of_gandh("qtohag")(lambda draw: Call(*_columns(draw, 3), draw.flag()))
of_gandh("gpdspy", 0.5)(lambda draw: Call(*_columns(draw, 5)))
of_gandh("dtop")(lambda draw: Call(*_columns(draw, 1), draw.whole(1, 99)))
of_gandh("ptoz")(lambda draw: Call(draw.pick(draw.probabilities(5), *_columns(draw, 1))))
of_gandh("lvtoq")(lambda draw: Call(_letters(draw)[0]))
of_gandh("lvq2gp")(lambda draw: Call(*_letters(draw)))
of_gandh("lvldsp")(lambda draw: Call(*_letters(draw)[::-1]))


@of_gandh("igau")
def _(draw):
    u = draw.number(0.001, 0.999)

    def oracle(result):
        if draw.tame:
            require(abs(result.value - NormalDist().inv_cdf(u)) < 1e-3, "not the quantile")

    return Call(u).judged_by(oracle)


@of_gandh("lvals")
def _(draw):
    x = np.sort(draw.values(draw.size(4, 25000)))

    def oracle(result):
        if draw.tame and result.nlv:
            require(result.xlv[-1] == x[[0, -1]].astype(np.float32), "not the extremes")

    return Call(draw.dressed(x)).judged_by(oracle)


@of_gandh("shpsmp", 3)
def _(draw):
    def oracle(fit):
        require(fit.err or np.isfinite([fit.a, fit.b, fit.g0, fit.h0]), "NaN without an error")

    return Call(draw.batch(4, 25000)[0]).judged_by(oracle)


of_qpow("calcfx")(lambda draw: Call(_numbers(draw, 2), *_numbers(draw, 2), draw.whole(0, 99)))
of_qpow("fn2")(lambda draw: Call(_numbers(draw, 4), draw.number(), draw.number(0, 9)))
of_qpow("mvchck")(lambda draw: Call(draw.dressed(np.array(_numbers(draw, 4)))))


@of_qpow("beta")
def _(draw):
    x, y = draw.number(-3, 30), draw.number(-3, 30)

    def oracle(result):
        if draw.tame and min(x, y) > 0:
            exact = math.exp(math.lgamma(x) + math.lgamma(y) - math.lgamma(x + y))
            require(math.isclose(result.value, exact, rel_tol=1e-9), "not the beta function")

    return Call(x, y).judged_by(oracle)


@of_qpow("qpow", 0.05)
def _(draw):
    def card(*numbers):
        text = ",".join(f"{number:.3g}" for number in numbers)
        if draw.hostile(0.1):
            at = draw.randrange(len(text))
            text = text[:at] + draw.choice(" ,.+-DEQ*/\t\0é9") * draw.pick(1, 1, 12) + text[at:]
        return text

    controls = draw.whole(1, 20), draw.number(1, 1000), draw.number(0, 0.01), draw.number(0, 0.01)
    wanted = draw.number(), draw.number(0, 9), draw.number(0.3, 3), draw.number(1.5, 4)
    deck = [card(*controls), card(*wanted), card(draw.number(-0.4, 1), draw.number(-0.4, 1))]
    return Call(draw.risky(deck, "\n".join(deck), deck[: draw.randint(0, 3)]))
