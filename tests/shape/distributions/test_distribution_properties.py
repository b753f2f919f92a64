"""Identities that hold for every member, and survival of extreme input."""

import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import edapac as eda

positive, negative = st.floats(1e-12, 8), st.floats(-3, -1e-12)
members = st.one_of(
    st.builds(eda.tukey_lambda, st.floats(-3, 8)),
    st.builds(eda.g_and_h, st.floats(-3, 3), st.floats(0, 1)),
    st.builds(eda.generalized_lambda, st.floats(-5, 5), positive, positive, positive),
    st.builds(eda.generalized_lambda, st.floats(-5, 5), negative, negative, negative),
    st.builds(eda.generalized_lambda, st.just(0), negative, st.floats(-3, -0.5), st.floats(3, 50)),
)
TAILS = np.r_[np.geomspace(1e-90, 0.01, 200), np.linspace(0.01, 0.5, 4000)]


@given(members, st.sampled_from([1, 40]))
def test_cdf_inverts_ppf_as_nearly_as_rounding_x_allows(member, stride):
    p = TAILS[::stride]
    for quantile, probability, sign in ((member.ppf, member.cdf, 1), (member.isf, member.sf, -1)):
        x = quantile(p)
        nudge = sign * 2 * np.spacing(abs(x))
        assert (probability(x - nudge) <= p * (1 + 1e-12)).all()
        assert (probability(x + nudge) >= p * (1 - 1e-12)).all()


@given(members)
def test_tails_add_to_one_and_the_ends_are_exact(member):
    x = member.ppf(np.linspace(0, 1, 41))
    assert (np.diff(x) >= 0).all()
    assert_allclose(member.cdf(x) + member.sf(x), 1, rtol=5e-16)
    assert member.cdf(member.support()).tolist() == [0, 1]
    assert member.isf([1, 0]).tolist() == [x[0], x[-1]]
    assert np.isnan(member.ppf([-0.1, 1.1, np.nan])).all()


@given(st.floats(-3, 3), st.floats(0, 1), st.floats(-20, 20))
def test_changing_the_sign_of_g_reflects(g, h, x):
    assert eda.g_and_h.cdf(x, g, h) == eda.g_and_h.sf(-x, -g, h)


EXTREMES = [0, 5e-324, 1e-200, 1e-17, 0.3, 1, 1e3, 1e17, 1e200, 1.7e308]
SIGNED = np.array(sorted({sign * value for value in EXTREMES for sign in (-1, 1)}))


@pytest.mark.parametrize(
    ("family", "choices"),
    [
        (eda.tukey_lambda, [SIGNED]),
        (eda.g_and_h, [SIGNED, EXTREMES]),
        (eda.generalized_lambda, [[0], [-1, 1], SIGNED, SIGNED]),
    ],
)
def test_extreme_members_still_give_probabilities(family, choices):
    shapes = np.array(list(itertools.product(*choices)), float)
    shapes = shapes[~np.isnan(family.support(*shapes.T)[0])].T[..., np.newaxis]
    x = np.r_[-np.inf, SIGNED, np.inf]
    p = family.cdf(x, *shapes)
    assert ((p >= 0) & (p <= 1)).all()
    assert (np.diff(p) >= -1e-12).all()
    assert (family.pdf(x, *shapes) >= 0).all()
    quantiles = family.ppf([0, 5e-324, 1e-100, 0.3, 0.5, 0.9, 1], *shapes)
    assert (quantiles[:, 1:] >= quantiles[:, :-1]).all()
    assert not (family.var(*shapes) < 0).any()
