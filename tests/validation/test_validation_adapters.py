"""The example adapters find the known differences of base R, NumPy and SciPy."""

import pytest

from edapac.validation import adapter_command, validate


def run(method, adapter, *arguments, **options):
    report = validate(
        method, command=[*adapter_command(adapter), *arguments], timeout=90, **options
    )
    return report, {failure.case.id.split("/", 1)[1]: failure for failure in report.failures}


@pytest.mark.r
@pytest.mark.parametrize("method", ["letter_values", "boxplot"])
def test_r_agrees(method):
    report, _ = run(method, "r")
    assert report and report.passed == report.total


@pytest.mark.r
def test_r_stem():
    report, failures = run("stem_and_leaf", "r")
    assert list(report.conventions) == ["rounded leaves", "no LO and HI lines", "another scale"]
    assert failures["one-leaf-to-cut"].actual["leaves"][0] == "027"
    assert failures["counties"].actual["lines_per_stem"] == 0.5
    assert "depths" in report.unchecked_fields and report.explained == report.failed


@pytest.mark.r
@pytest.mark.parametrize(
    ("iterations", "cycle", "cancer"), [("10", -0.694, 3.031), ("51", 0.833, 3.037)]
)
def test_r_line(iterations, cycle, cancer):
    report, failures = run("resistant_line", "r", iterations, count=12)
    assert list(report.conventions) == ["R's thirds", "plain iteration"]
    assert report.explained == report.failed
    assert failures["cycling-in-r"].actual["slope"] == pytest.approx(cycle, abs=5e-4)
    assert failures["exhibit-5-6"].actual["slope"] == pytest.approx(cancer, abs=5e-4)


@pytest.mark.r
def test_r_smoothers():
    report, failures = run("smooth", "r")
    assert list(report.conventions) == ["another end rule"]
    by_ends = {name.split("/")[0] for name, failure in failures.items() if failure.explained}
    otherwise = {name.split("/")[0] for name, failure in failures.items() if not failure.explained}
    assert (by_ends, otherwise) == ({"5", "7"}, {"3RS", "3RSS"})
    assert failures["5/ends"].actual["smooth"] == [3, 3, 3, 1, 1, 1, 1]
    assert failures["3RS/one-split"].actual["smooth"] == [3, 5, 5, 6, 6, 2, 0]
    assert failures["3RSS/flat-beside-an-end"].actual["smooth"] == [0, 0, 3, 1, 0, 0, 0]
    assert failures["3RSS/exhibit-6-13"].actual["smooth"][20:27] == [59, 60, 54, 60, 57, 54, 51]


@pytest.mark.r
def test_r_medpolish():
    report, failures = run("median_polish", "r")
    assert (list(report.conventions), report.explained) == (["no final centring"], report.failed)
    assert failures["final-centring"].actual["column_effects"] == [1.5, -1, 1.5, -3]
    assert all(d.field != "residuals" for each in failures.values() for d in each.differences)


@pytest.mark.parametrize(
    ("method", "named"), [("boxplot", "interpolated quartiles"), ("smooth", "another end rule")]
)
def test_numpy_and_scipy(method, named):
    report, _ = run(method, "scipy")
    assert (list(report.conventions), report.explained) == ([named], report.failed)


def test_scipy_loses_the_lambda_tails_and_nothing_else():
    report, failures = run("tukey_lambda", "scipy", count=10)
    assert list(report.conventions) == ["absolute accuracy in the tails"]
    assert "far-tail" in failures and all("tail" in name for name in failures)
