"""Cells give the numbers, dates and labels that they show."""

import math

import numpy as np
import pytest
from file_cases import column, load
from hypothesis import given
from hypothesis import strategies as st

from edapac import EDAError
from edapac._files.values.fast_numbers import plain_values


def table(*cells, delimiter=";"):
    return f"k{delimiter}y\n" + "".join(f"r{i}{delimiter}{cell}\n" for i, cell in enumerate(cells))


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["37.7%", "-2 %", "0", "(1.5%)"], [37.7, -2, 0, -1.5]),
        (["$1,234.50", "-$5", "$-6", "($7.25)", "$ (8)", "9"], [1234.5, -5, -6, -7.25, -8, 9]),
        (["1.234,50 €", "-3,00\u00a0€", "€ 4"], [1234.5, -3, 4]),
        (["£5.5", "£6"], [5.5, 6]),
        (["R$ 1,50", "R$ 2"], [1.5, 2]),
        (["CHF 1'234.50", "CHF 2"], [1234.5, 2]),
        (["12,5 kr", "3 kr"], [12.5, 3]),
        (["(37.7)", "5", "12.5-"], [-37.7, 5, -12.5]),
        (["7.7*", "8.5#", "9"], [7.7, 8.5, 9]),
        *[
            (["1.5", mark, "2"], [1.5, None, 2])
            for mark in (".", "..", "-", "---", "\N{EM DASH}", "NULL", "None", "?", "\\N", "<NA>")
        ],
    ],
)
def test_what_is_interpreted_is_named(cells, expected):
    assert column(table(*cells), "y", notes := []) == expected
    assert any("is read as" in note for note in notes)


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["$1", "€2"], "row 3.*not in the unit of"),
        (["5%", "0.25"], "row 2.*percent sign"),
        (["1", "(-2)", "3"], "row 3.*not a number"),
        (["1", "(2", "3"], "row 3.*not a number"),
        (["1", "2k", "3"], "row 3.*not a number"),
        (["1", "2 m", "3"], "row 3.*not a number"),
        (["1", "<2", "3"], "row 3.*not a number"),
        (["1", "2-3", "4"], "row 3.*not a number"),
        (["1", "$ -", "4"], "row 3.*not a number"),
        (["1", "#DIV/0!", "4"], "row 3.*not a number"),
        (["1.234 €", "5 €"], "ambiguous"),
    ],
)
def test_what_would_be_a_guess_is_refused(cells, message):
    with pytest.raises(EDAError, match=message):
        column(table(*cells), "y")


@pytest.mark.parametrize("cells", [["51.5N", "33.9S"], ["900", "1.2k"], ["15", "1O"]])
def test_a_letter_that_may_change_the_value_is_no_flag(cells):
    with pytest.raises(EDAError, match="not a number"):
        column(table(*cells, delimiter="   "), "y")


def test_whole_numbers_that_lose_digits_are_named():
    column(table("1700000000000000001", "5"), "y", notes := [])
    assert "'1700000000000000001' is read as 1.7e+18" in notes[0]


NUMERALS = st.from_regex(r"[-+]?[0-9]{0,21}\.?[0-9]{0,21}(e-?[0-9]{1,2})?", fullmatch=True)
# Each lies within a rounding of 64 bits of the point midway between two floats.
NEAR_MIDPOINTS = ["9007199254740993", "9007199254740993.001", "1.000000000000000111"]


@given(st.lists(NUMERALS | st.floats().map(repr) | st.text("01.-+e _,x", max_size=5), min_size=1))
def test_many_numbers_at_once_have_the_bits_of_float(cells):
    cells += NEAR_MIDPOINTS
    values = plain_values(np.array([cell.encode() for cell in cells]), "point")
    for cell, value in zip(cells, values.tolist(), strict=True):
        assert math.isnan(value) or (value.hex() == float(cell).hex() and "_" not in cell)


@pytest.mark.parametrize("spelling", ["{!r}", "{:.4f}", "{:.15f}", "{:.6e}", " {:.0f} "])
@pytest.mark.parametrize("decimal", ["point", "comma"])
def test_every_ordinary_number_is_converted_at_once(spelling, decimal):
    rng = np.random.default_rng(1)
    texts = list(map(spelling.format, rng.normal(0, 10.0 ** rng.integers(-3, 4, 30_000)).tolist()))
    cells = np.array([text.replace(".", "," if decimal == "comma" else ".") for text in texts], "S")
    assert plain_values(cells, decimal).tolist() == list(map(float, texts))


def times(*cells, notes=None, **options):
    content = "y\tday\n" + "".join(f"{i}\t{cell}\n" for i, cell in enumerate(cells))
    file = load(content, ["day"], notes, **options)
    assert file.time_kind(1) and file.numeric_columns()[0] == 0
    return list(map(str, file.times(1)))


@pytest.mark.parametrize(
    "cells",
    [
        ("2024-03-08", "2024-03-13"),
        ("2024/3/8", "2024/3/13"),
        ("08/03/2024", "13/03/2024"),
        ("3/8/2024", "3/13/2024"),
        ("08.03.2024", "13.03.2024"),
        ("8-3-24", "13-3-24"),
        ("08 Mar 2024", "13 Mar 2024"),
        ("8-Mar-24", "13-MAR-24"),
        ("08MAR2024", "13mar2024"),
        ("March 8, 2024", "Mar. 13 2024"),
        ("Friday, 8th March 2024", "Wed 13 Mar 2024"),
    ],
)
def test_spellings_of_a_date(cells):
    assert times(*cells, "", "NA") == ["2024-03-08", "2024-03-13", "NaT", "NaT"]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("2024-03-08 14:30", "2024-03-08T14:30:00"),
        ("2024-03-08T14:30:05.25Z", "2024-03-08T14:30:05.250000"),
        ("2024-03-08T01:30:00+05:30", "2024-03-07T20:00:00"),
        ("2024-03-08 23:00:00 -0100", "2024-03-09T00:00:00"),
        ("3/13/2024 12:05 AM", "2024-03-13T00:05:00"),
        ("3/13/2024 2:05:09 pm", "2024-03-13T14:05:09"),
        ("31 Dec 69", "1969-12-31"),
        ("1 Sept 1666", "1666-09-01"),
        ("2024-03", "2024-03"),
        ("Mar 2024", "2024-03"),
        ("1:02:03", "3723 seconds"),
        ("-0:00:01.5", "-1500000 microseconds"),
        ("2 days 01:00:00", "176400 seconds"),
        ("-1 day, 23:00:00", "-3600 seconds"),
    ],
)
def test_times_months_and_durations(cell, expected):
    assert times(cell, cell) == [expected] * 2


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (("01/03/2024", "02/03/2024"), "row 2.*ambiguous.*--date-order"),
        (("24/03/08", "24/03/09", "24/03/10"), "ambiguous.*ymd"),
        (("13/03/2024", "03/14/2024"), "row 2.*day first.*row 3.*month first"),
        (("2024-03-01", "2024-03-02", "2024-02-30"), "row 4.*not a date"),
        (("2024-03-01", "soon", "2024-03-02"), "row 3.*'soon' is not a date"),
    ],
)
def test_doubtful_dates_are_refused(cells, message):
    with pytest.raises(EDAError, match=message):
        times(*cells)


def test_the_order_of_a_date_can_be_given():
    assert times("01/03/04", date_order="dmy") == ["2004-03-01"]
    assert times("01/03/04", date_order="mdy") == ["2004-01-03"]
    assert times("01/03/04", date_order="ymd") == ["2001-03-04"]
    assert times("20240308", date_order="ymd") == ["2024-03-08"]


@pytest.mark.parametrize(
    ("cells", "expected", "note"),
    [
        (["north", "North"], ["north", "North"], "kept apart"),
        (["a  b", "a b"], ["a  b", "a b"], "kept apart"),
        (["1.1", "1.10", "2"], ["1.1", "1.10", "2"], "kept apart"),
        (["1", "1.0", "2"], [1, 1, 2], "one number"),
        (["1", ".", "2"], [1, None, 2], "missing"),
        (["None", "1", "2"], ["None", "1", "2"], None),
        (["-", "0", "+"], ["-", "0", "+"], None),
        (["1.2.3", "1.2.10"], ["1.2.3", "1.2.10"], None),
    ],
)
def test_labels(cells, expected, note):
    content = "y;g\n" + "".join(f"{i};{cell}\n" for i, cell in enumerate(cells))
    file = load(content, ["g"], notes := [])
    assert file.labels(1).tolist() == expected and file.time_kind(1) is None
    assert [note in said for said in notes] == [True] * bool(note)


def test_local_midnights_keep_their_dates():
    file = load("day,y\n2024-03-31T00:00+00:00,1\n2024-04-01T00:00+01:00,2\n")
    assert file.times(0).astype("datetime64[h]").astype(str).tolist() == [
        "2024-03-31T00",
        "2024-04-01T00",
    ]
