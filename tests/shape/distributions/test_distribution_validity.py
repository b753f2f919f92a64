"""Parameters are accepted exactly when the quantile function increases."""

import itertools

import numpy as np
import pytest
from exact_distributions import mp

import edapac as eda


def accepted(l2, l3, l4):
    return ~np.isnan(eda.generalized_lambda.cdf(0, 0, l2, l3, l4))


def test_all_regions_against_the_sign_of_the_derivative():
    shapes = [-3, -1, -0.9, -0.5, -0.2, -0.05, 0, 0.3, 0.9, 1, 1.1, 2, 3, 10, 30, 1e4]
    t = np.linspace(-200, 200, 4001)
    log_p, log_q = -np.logaddexp(0, -t), -np.logaddexp(0, t)
    for l2, l3, l4 in itertools.product([-2, 2], shapes, shapes):
        with np.errstate(over="ignore"):
            slope = (l3 * np.exp((l3 - 1) * log_p) + l4 * np.exp((l4 - 1) * log_q)) / l2
        assert accepted(l2, l3, l4) == (slope.min() >= 0 and slope.max() > 0), (l2, l3, l4)


@pytest.mark.parametrize("l4", [1 + 1e-9, 1.01, 2, 30, 1e3, 1e12])
def test_the_curved_boundary_is_exact_to_the_last_bit(l4):
    def margin(a, b=mp.mpf(l4)):  # noqa: B008
        peak = (1 - a) / (b - a)
        return mp.log(-a / b) - (1 - a) * mp.log(peak) - (b - 1) * mp.log(1 - peak)

    outside, inside = -1e-3, -1.0
    while (middle := (outside + inside) / 2) not in (outside, inside):
        outside, inside = (outside, middle) if margin(mp.mpf(middle)) >= 0 else (middle, inside)
    assert accepted(-1, inside, l4) and accepted(-1, l4, inside)
    assert not accepted(-1, outside, l4) and not accepted(-1, l4, outside)

    # The quantile function is flat at one point there, which the solver must get past.
    member = eda.generalized_lambda(0, -1, inside, l4)
    p = np.linspace(0.001, 0.999, 999)
    np.testing.assert_allclose(member.cdf(member.ppf(p)), p, atol=1e-4)


@pytest.mark.parametrize(
    ("name", "parameters", "cause"),
    [
        ("tukey_lambda", (np.nan,), "lam must be finite"),
        ("tukey_lambda", (0, np.inf), "loc must be finite"),
        ("tukey_lambda", (0, 0, 0), "scale must be above 0"),
        ("g_and_h", (0.5, -1e-300), "h must be at least 0"),
        ("g_and_h", (0.5, [0.1, -0.1]), "not -0.1.*position 1"),
        ("generalized_lambda", (0, 1, 0, 0), "constant"),
        ("generalized_lambda", (0, 0, 0.1, 0.1), "l2 must be above 0"),
        ("generalized_lambda", (0, -1, 0.1, 0.1), "l2 must be above 0"),
        ("generalized_lambda", (0, 1, 0, -0.1), "l2 must be below 0"),
        ("generalized_lambda", (0, 1, -0.2, 30), "l2 must be below 0"),
        ("generalized_lambda", (0, -1, -0.2, 3), "opposite signs"),
        ("generalized_lambda", (0, 1e-320, 1, 1), "64-bit"),
    ],
)
def test_refusals_name_the_cause(name, parameters, cause):
    family = getattr(eda, name)
    with pytest.raises(eda.EDAError, match=cause):
        family(*parameters)
    with pytest.raises(eda.EDAError, match=cause):
        family.rvs(*parameters)
    for function in (family.pdf, family.cdf, family.ppf):
        assert np.isnan(function(0.5, *parameters)).any()
    assert np.isnan(family.support(*parameters)).any()
    assert np.isnan(family.mean(*parameters)).any()


def test_text_and_mismatched_shapes():
    with pytest.raises(eda.EDAError, match="lam is the text"):
        eda.tukey_lambda("0.1")
    with pytest.raises(eda.EDAError, match=r"x\[1\] is the text"):
        eda.tukey_lambda(0).cdf([1, "a"])
    with pytest.raises(eda.EDAError, match=r"x has shape \(3,\), g has shape \(2,\)"):
        eda.g_and_h.cdf([1, 2, 3], [0, 1], 0)
