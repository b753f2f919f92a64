"""The exhibits against their printed values, and their layout against the saved displays."""

from pathlib import Path

import pytest

import edapac as eda
from edapac.cli import main
from edapac.exhibits._check import compare
from edapac.exhibits._compare import golden

DISPLAYS = Path(__file__).parents[2] / "golden_outputs" / "displays"
PRINTED = eda.exhibits.ids(figures=False)


@pytest.mark.parametrize("id", PRINTED)
def test_exhibit(id, file_regression):
    exhibit = eda.exhibits.run(id)
    comparison = compare(id, golden()[id], exhibit.values)
    assert comparison.failures == ()
    assert comparison.agreed + len(comparison.misprints) > 0
    assert exhibit.note or exhibit.status == "reproduced"
    file_regression.check(f"{exhibit}\n", fullpath=DISPLAYS / f"{id}.txt", encoding="utf-8")


def test_every_printed_exhibit_is_covered():
    assert set(PRINTED) == set(golden())
    assert sum(id[0].isdigit() for id in PRINTED) == 61
    assert len(PRINTED) == 61 + 28
    assert len(eda.exhibits.ids()) == 61 + 28 + 43


@pytest.mark.parametrize(
    ("entry", "values", "passes"),
    [
        ({"printed": {"a": "2.54"}}, {"a": 2.5449}, True),
        ({"printed": {"a": "2.54"}}, {"a": 2.5451}, False),
        ({"printed": {"a": "2.540"}}, {"a": 2.5449}, False),
        ({"printed": {"a": "2.54"}}, {"a": float("nan")}, False),
        ({"printed": {"a": "2.54"}}, {}, False),
        ({"printed": {"a": "2.54"}, "tolerance": {"": 1}}, {"a": 2.549}, True),
        ({"printed": {"a": ["1", "2"]}}, {"a": [1]}, False),
        ({"printed": {"a": []}}, {"a": [1]}, False),
        ({"printed": {"a": ["1", "2"]}, "errata": {"a/1": "3"}}, {"a": [1, 3]}, True),
        ({"printed": {"a": ["1", "2"]}, "errata": {"a/1": "3"}}, {"a": [1, 4]}, False),
        ({"printed": {"a": ["1", "2"]}, "errata": {"a/1": "2.0"}}, {"a": [1, 2]}, False),
        ({"printed": {"a": "1"}, "errata": {"b": "2"}}, {"a": 1}, False),
    ],
)
def test_comparison_is_at_the_printed_precision(entry, values, passes):
    assert (not compare("0-0", entry, values).failures) == passes


def test_unknown_exhibit_suggests_a_near_one():
    with pytest.raises(eda.EDAError, match="try 1-10"):
        eda.exhibits.run("1_10")


def test_data_sets_carry_their_credits():
    loaded = [eda.datasets.load(name) for name in eda.datasets.names()]
    assert sum(data.source.startswith("Velleman") for data in loaded) == 19
    assert all(data.credit in str(data) and data.about for data in loaded)
    assert eda.datasets.load("chest")["count"].sum() == 5738
    assert eda.datasets.load("bangladesh_heights").to_frame()["count"].sum() == 1243


def test_a_data_set_is_a_fresh_copy():
    eda.datasets.load("pulse")["pulse"][0] = 0
    assert eda.datasets.load("pulse")["pulse"][0] == 52


@pytest.mark.parametrize(
    ("id", "verdict", "told"),
    [
        ("2-3", "as printed", "every printed digit"),
        ("1-10", "as printed", "labels are edited"),
        ("HP-1", "within tolerance", "24 to the digit, 3 within 1"),
        ("MR-T3", "within tolerance", "restored by recomputation"),
        ("7-4", "differs", "is the lower hinge itself"),
        ("MR-F3", "not comparable", "no simulated number is compared"),
        ("Z-roundtrip-h", "not comparable", "zero to 15 decimals"),
    ],
)
def test_a_verdict_claims_no_more_than_was_compared(id, verdict, told):
    check = eda.exhibits.check(id)
    assert (check.passed, check.verdict) == (True, verdict)
    assert told in str(check)


def test_an_item_within_a_tolerance_does_not_count_as_agreed():
    entry = {"printed": {"a": ["2.54", "1.0"]}, "tolerance": {"": 1}}
    found = compare("0-0", entry, {"a": [2.549, 1]})
    assert (found.agreed, len(found.tolerated), found.failures) == (1, 1, ())


def test_an_edited_display_says_so(capsys):
    assert main(["exhibit", "1-10"]) == 0
    assert "edited to look like the print" in capsys.readouterr().err
