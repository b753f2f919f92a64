"""Right implementations pass, wrong ones fail, and a convention is named only if it is at work."""

from functools import partial

import numpy as np
import other_implementations as other
import pytest

from edapac.validation import METHODS, assert_valid, cases, validate

QUARTILES, FENCE, ENDS = "interpolated quartiles", "a value on a fence", "another end rule"
UNSORTED = ["exhibit-1-3", "exhibit-1-8", "exhibit-2-5"]  # untrimmed, so they meet STMNLF-1


def run(method, options, **keywords):
    return validate(method, partial(getattr(other, method), **options), **keywords)


def names(report):
    return sorted(failure.case.id.split("/", 1)[1] for failure in report.failures)


@pytest.mark.parametrize("method", METHODS)
def test_an_independent_implementation_passes_every_field(method):
    report = assert_valid(method, getattr(other, method), count=26, require_all=True)
    assert report.passed == report.total > 26
    assert report.unchecked_fields == {}


@pytest.mark.parametrize("method", ["stem_and_leaf", "boxplot", "condensed_plot", "coded_table"])
def test_no_random_case_turns_on_rounding(method):
    assert validate(method, getattr(other, method), count=450).verdict == "passed"


@pytest.mark.parametrize(
    ("method", "options", "named"),
    [
        ("letter_values", {"quantiles": "linear"}, [QUARTILES]),
        ("letter_values", {"quantiles": "weibull"}, [QUARTILES]),
        ("boxplot", {"quantiles": "hazen"}, [QUARTILES]),
        ("boxplot", {"on_fence": True}, [FENCE]),
        ("boxplot", {"quantiles": "linear", "on_fence": True}, [QUARTILES, FENCE]),
        ("coded_table", {"quantiles": "linear"}, [QUARTILES]),
        ("coded_table", {"on_fence": True}, [FENCE]),
        ("stem_and_leaf", {"on_fence": True}, [FENCE]),
        ("stem_and_leaf", {"cut": lambda v, unit: round(float(v) / unit)}, ["rounded leaves"]),
        ("stem_and_leaf", {"cut": lambda v, unit: int(float(v) / unit)}, ["binary leaves"]),
        ("resistant_line", {"terciles": True}, ["R's thirds"]),
        ("resistant_line", {"steps": 10}, ["plain iteration"]),
        ("resistant_line", {"terciles": True, "steps": 2}, ["R's thirds", "plain iteration"]),
        ("resistant_line", {"averaged": True}, ["intercept from summary points"]),
        ("smooth", {"ends": "kept"}, [ENDS]),
        ("smooth", {"ends": "copied"}, [ENDS]),
        ("median_polish", {"final_centring": False}, ["no final centring"]),
        ("rootogram", {"cdf": other.derenzo}, ["another Gaussian function"]),
    ],
)
def test_a_convention_is_named(method, options, named):
    report = run(method, options)
    assert (report.verdict, list(report.conventions)) == ("failed", named)
    assert report.explained == report.failed


def test_a_polish_with_no_common_value_or_in_the_other_order():
    def sweeps(table, half_steps, start):
        fit = other.median_polish(table, half_steps, start)
        return {**fit, "common": 0, "row_effects": fit["row_effects"] + fit["common"]}

    def turned(table, half_steps, start):
        return other.median_polish(table, half_steps, "rows" if start == "columns" else "columns")

    assert list(validate("polish", sweeps).conventions) == ["no final centring"]
    assert list(validate("polish", turned).conventions) == ["the other order"]


@pytest.mark.parametrize(
    ("method", "options"),
    [
        ("boxplot", {"notch": 1.57}),
        ("boxplot", {"reach": 1.6}),
        ("boxplot", {"quantiles": "lower"}),
        ("letter_values", {"quantiles": "nearest"}),
        ("stem_and_leaf", {"minus_zero": False}),
        ("condensed_plot", {"shift": 0.5}),
        ("coded_table", {"signs": "-=M+XP"}),
        ("resistant_line", {"centre": np.mean}),
        ("smooth", {"weight": 1 / 3}),
        ("median_polish", {"centre": np.mean}),
        ("median_polish", {"centre": np.mean, "final_centring": False}),
        ("rootogram", {"at_zero": 2**0.5}),
        ("g_and_h", {"halved": 1}),
        ("fit_g_and_h", {"quantiles": "hazen"}),
        ("fit_generalized_lambda", {"ddof": 1}),
    ],
)
def test_a_mistake_fails_and_is_not_taken_for_a_convention(method, options):
    report = run(method, options)
    assert (report.verdict, report.conventions) == ("failed", {})
    assert "No known convention" in str(report)


def test_a_convention_that_a_passing_case_refutes_is_not_named():
    def once(y):
        return other.boxplot(y, quantiles="linear" if len(y) == 8 else None)

    report = validate("boxplot", once)
    assert report.failed and report.conventions == {}


def test_short_sequences_do_not_prove_an_end_rule():
    report = validate("smooth", lambda y, smoother: {"smooth": 2 * y}, select="/ends")
    assert report.failed and report.conventions == {}


def test_what_a_convention_leaves_unexplained_is_shown():
    def flawed(y):
        return other.boxplot(y, quantiles="linear") | ({"median": -1} if y[0] == 569 else {})

    report = validate("boxplot", flawed)
    unexplained = [failure.case.id for failure in report.failures if not failure.explained]
    assert (list(report.conventions), unexplained) == ([QUARTILES], ["boxplot/exhibit-2-3"])
    assert "Smallest unexplained case: boxplot/exhibit-2-3" in str(report)


def in_single_precision(function):
    def single(value):
        is_real = np.asarray(value).dtype.kind in "fO" and value is not None
        with np.errstate(over="ignore"):
            return np.asarray(value, np.float32) if is_real else value

    def wrapped(**given):
        arrays = {k: single(v) for k, v in given.items() if np.ndim(v) and k not in ("p", "x")}
        return {name: single(value) for name, value in function(**given | arrays).items()}

    return wrapped


@pytest.mark.parametrize(
    "method",
    [
        "letter_values",
        "boxplot",
        "resistant_line",
        "smooth",
        "median_polish",
        "rootogram",
        "g_and_h",
    ],
)
def test_single_precision(method):
    report = validate(method, in_single_precision(getattr(other, method)), count=26)
    assert (list(report.conventions), report.explained) == (["single precision"], report.failed)


def test_single_precision_beside_a_convention_or_a_mistake():
    uncentred = in_single_precision(partial(other.median_polish, final_centring=False))
    assert list(validate("polish", uncentred).conventions) == [
        "no final centring",
        "single precision",
    ]
    assert not validate(
        "boxplot", in_single_precision(partial(other.boxplot, notch=1.57))
    ).conventions


@pytest.mark.parametrize(
    ("spoil", "named"),
    [
        (lambda value: float(f"{value:.7g}"), ["too few digits"]),
        (lambda value: round(value, 4), ["too few digits"]),
        (lambda value: value * (1 + 1e-7), []),
        (lambda value: float(f"{value:.15g}"), None),
    ],
)
def test_other_small_errors_are_not_single_precision(spoil, named):
    report = validate("boxplot", lambda y: {"notch": [*map(spoil, other.boxplot(y)["notch"])]})
    assert (None if report else list(report.conventions)) == named


@pytest.mark.parametrize(
    ("method", "function", "slips"),
    [
        (
            "stem_and_leaf",
            partial(other.stem_and_leaf, on_fence=True),
            ["STMNLF-1", "STMNLF-2", *UNSORTED],
        ),
        ("letter_values", other.letter_values, []),
        ("boxplot", partial(other.boxplot, on_fence=True), ["YINFO-2"]),
        ("condensed_plot", other.condensed_plot, ["PLOT-1", "PLOT-4", "PLOT-5", "PLOT-7"]),
        ("resistant_line", lambda x, y, max_steps: other.resistant_line(x, y), ["RLINE-4"]),
        ("smooth", other.smooth, ["3/MEDOF3-1", "3RSSH/SPLIT-1"]),
        ("coded_table", partial(other.coded_table, signs="-=M+XP"), []),
        ("median_polish", other.median_polish, ["MEDPOL-1", "empty-rows"]),
        ("rootogram", partial(other.rootogram, cdf=other.derenzo), []),
        ("tukey_lambda", other.tukey_lambda, ["outside-the-support"]),
        (
            "g_and_h",
            lambda g, h, z: {"quantiles": other.skewed(z, g) * np.exp(h * z * z / 2)},
            ["g-near-zero"],
        ),
        ("generalized_lambda", partial(other.generalized_lambda, p=[0.5], x=[0.0]), []),
        (
            "fit_generalized_lambda",
            lambda **given: other.fit_generalized_lambda(
                None, "q3q4", **given, skewness=None, kurtosis=None
            ),
            [],
        ),
    ],
)
def test_the_printed_level_departs_from_the_text_only_at_the_errata(method, function, slips):
    report = validate(method, function, level="printed", count=26)
    assert names(report) == slips
    errors = [case for case in cases(method, level="printed", count=0) if case.expected.get("err")]
    assert report.unchecked == len(errors)


def test_the_printed_level_puts_a_value_on_a_fence_outside():
    report = validate("boxplot", other.boxplot, level="printed")
    assert "YINFO-1" in names(report) and list(report.conventions) == [FENCE]
