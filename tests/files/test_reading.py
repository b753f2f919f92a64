"""Files as people save them give the numbers that were meant, or a message that says why not."""

import csv
import io

import numpy as np
import pytest
from file_cases import load, workbook
from hypothesis import given
from hypothesis import strategies as st

from edapac import EDAError
from edapac._files import csv_text

CLEAN = "name,weight,height\nAnné,1234.5,-3.25\nBob B,22.75,4.5\nCy,31,150\n"
WEIGHT, HEIGHT, NAMES = [1234.5, 22.75, 31], [-3.25, 4.5, 150], ["Anné", "Bob B", "Cy"]
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")


SAME_AS_CLEAN = {
    "clean": CLEAN,
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", " | "),
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": EUROPEAN,
    "decimal commas between tabs": EUROPEAN.replace(";", "\t"),
    "decimal commas between blanks": EUROPEAN.replace("Bob B", '"Bob B"').replace(";", " "),
    "quoted decimal commas": '"' + EUROPEAN.replace(";", '","').replace("\n", '"\n"')[:-1],
    "thousands points": EUROPEAN.replace("1234", "1.234"),
    "thousands blanks": EUROPEAN.replace("1234", "1\u00a0234"),
    "thousands commas": CLEAN.replace("1234.5", '"1,234.5"'),
    "thousands commas between tabs": CLEAN.replace(",", "\t").replace("1234", "1,234"),
    "thousands apostrophes": CLEAN.replace("1234", "1'234"),
    "blanks": CLEAN.replace("Bob B", '"Bob B"').replace(",", " "),
    "aligned": CLEAN.replace(",", "    "),
    "blank after the comma": CLEAN.replace(",", ", "),
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-be"),
    "windows-1252": CLEAN.encode("cp1252"),
    "separate accents": CLEAN.replace("é", "e\u0301"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no final line end": CLEAN.rstrip(),
    "title": "Survey of 2020\n" + CLEAN,
    "title with a comma": "Survey, spring 2020\n\n" + CLEAN,
    "title padded by a spreadsheet": "Survey,,\n,,\n" + CLEAN,
    "title over decimal commas": "Survey, spring\n" + EUROPEAN,
    "title over blanks": "A small survey\n" + CLEAN.replace(",", "   "),
    "export details": "Exported:,2020-01-03\nRows:,3\n\n" + CLEAN,
    "comment": "# made by a scale\n" + CLEAN,
    "empty rows": "\n" + CLEAN.replace("\nCy", "\n\n  \n,,\nCy") + ",,\n\n",
    "empty last column": CLEAN.replace("\n", ",\n"),
    "capitals": CLEAN.replace("name,weight,height", "NAME ,Weight , HEIGHT"),
    "declared delimiter": "sep=;\n" + EUROPEAN,
    "code fence": "```csv\n" + CLEAN + "```\n",
    "fortran exponent": CLEAN.replace("150", "1.5D+02"),
    "unicode minus": CLEAN.replace("-", "\u2212"),
    "xlsx": workbook(
        [["Survey"], [], ["name", "weight", "height"], *zip(NAMES, WEIGHT, HEIGHT, strict=True)]
    ),
}


@pytest.mark.parametrize("wanted", [(), ("weight",)])
@pytest.mark.parametrize("form", SAME_AS_CLEAN)
def test_same_result_as_the_clean_file(form, wanted):
    file = load(SAME_AS_CLEAN[form], wanted)
    assert file.numbers(file.find("weight")).tolist() == WEIGHT
    assert file.numbers(file.find("height")).tolist() == HEIGHT
    assert file.labels(file.find("name")).tolist() == NAMES
    assert file.numeric_columns() == [1, 2]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("1\n2\n3", [1, 2, 3]),
        ("7", [7]),
        ("1 2 3\n4 5\n6\n", [1, 2, 3, 4, 5, 6]),
        ("1\n2 3\n4 5 6\n", [1, 2, 3, 4, 5, 6]),
        ("100 200 300\n400 500 600\n", [100, 200, 300, 400, 500, 600]),
        ("1 234\n2 345\n", [1, 234, 2, 345]),
        ("1, 2, 3,\n4, 5\n", [1, 2, 3, 4, 5]),
        ("1,2,3,4", [1, 2, 3, 4]),
        ("1.5,2.5\n3,4", [1.5, 2.5, 3, 4]),
        ("1,5 2,5 3\n4,25 5\n", [1.5, 2.5, 3, 4.25, 5]),
        ("1,5;2,5;3\n", [1.5, 2.5, 3]),
        ("ph\n4.1 4.2 4.3\n4.4 4.5\n", [4.1, 4.2, 4.3, 4.4, 4.5]),
        ("ph\n4.1 4.2\n4.4 4.5\n", [4.1, 4.2, 4.4, 4.5]),
        ("Rain in 1974 by day\n1 2 3\n4 5 6\n7\n", [1, 2, 3, 4, 5, 6, 7]),
        ("Rain data\n1 2\n3 4\n5\n", [1, 2, 3, 4, 5]),
        ("Rain data\n4 2 3\n5 6 7\n", [4, 2, 3, 5, 6, 7]),
        ("Body weight\n1\n2\n", [1, 2]),
        ("My title\nweight\n1\n2\n", [1, 2]),
        ("x\n1,5\n2,25\n3\n", [1.5, 2.25, 3]),
        ("x\n1,234.5\n2,000\n3\n", [1234.5, 2000, 3]),
        ("x\n1 234,5\n2 000\n3\n", [1234.5, 2000, 3]),
        ('x\n"1,234.5"\n7\n', [1234.5, 7]),
        ("x,y\n1,5\n2,25\n", [1, 5, 2, 25]),
        ("Title\nx,y\n1,5\n2,25\n", [1, 5, 2, 25]),
        ("x y\n1 500\n2 250\n", [1, 500, 2, 250]),
        ("# x y\n1 2\n3 4\n", [1, 2, 3, 4]),
        ("NA\n1\n*\nnan\n2", [np.nan, 1, np.nan, np.nan, 2]),
        ("1 NA 2\n* 3\n", [1, np.nan, 2, np.nan, 3]),
    ],
)
def test_bare_numbers(content, expected):
    np.testing.assert_array_equal(load(content).all_numbers(), expected)


def test_missing_values_keep_their_rows():
    file = load("x,y\n1,\n2,NA\n3,NaN\n4,*\n5,7\n6\n7,-99\n", missing=("-99",))
    np.testing.assert_array_equal(file.numbers(1), [np.nan] * 4 + [7] + [np.nan] * 2)


def test_a_numeric_mark_for_missing_is_matched_by_value():
    file = load("x;y\n1;-99,0\n2;\u221299\n3;5\n", missing=("-99",))
    np.testing.assert_array_equal(file.numbers(1), [np.nan, np.nan, 5])


def test_r_leaves_out_the_name_over_row_labels():
    file = load('"x" "y"\n"1" 5 6\n"2" 7 8\n', ["y"])
    assert file.numbers(file.find("y")).tolist() == [6, 8]


@pytest.mark.parametrize("content", [",1973,1974\na,1,2\nb,3,4\n", "k,1973,1974\na,1,2\nb,3,4\n"])
def test_years_as_column_names(content):
    file = load(content, ["1974"])
    assert file.numbers(file.find("1974")).tolist() == [2, 4]


def test_labels_are_numbers_only_when_all_are():
    file = load("a,b,c,y\n10,NA,007,1\n9,EU,7,2\nNA,,7,3\n")
    assert file.labels(0).tolist() == [10, 9, None]
    assert file.labels(1).tolist() == ["NA", "EU", None]
    assert file.labels(2).tolist() == ["007", "7", "7"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("x,y\n", "no data"),
        ("x,y\n1,abc\n2,3\n4,5", "row 2, 'y': 'abc' is not a number.*--missing"),
        ("y\nabc\n2\n3", "row 2.*'abc'"),
        ("y\n1\n2\nabout 5\n7", "row 4.*'about"),
        ("1.2.3\n4\n5", "row 1.*'1.2.3'"),
        ("1O\n4\n5", "row 1.*'1O'"),
        ("y\n1\n1_000\n3", "row 3"),
        ("y\n1\n10²\n3", "row 3"),
        ("y\n1\ninf\n3", "row 3"),
        ("y\n1\n1e999\n3", "row 3.*too large"),
        ("x,y\na,1\nSubtotal,1\nb,2", "row 3.*--keep-totals"),
        ("site;y\n1.1;3,125\n1.2;4,250", "ambiguous"),
        ("x,y\na,1\nb,1,234\nc,3", "row 3 has 3 cells"),
        ("x y\n1 2\n3\n4 5", "row 3 has 1 cells"),
        ("1,5\n2,7\n", "row 1.*--delimiter.*--decimal"),
        ("x\ty\na\t1,234\nb\t5", "row 2.*ambiguous.*--decimal"),
        ("x;y\na;1.234\nb;5", "row 2.*ambiguous.*--decimal"),
        ("x;y\na;1,5\nb;2.5", "row 3.*--decimal point"),
        ('x,y\n"a,1\nb,2\nc,3\n', "row 2.*quotation"),
        (b"\xd0\xcf\x11\xe0 and so on", "not a readable .xls"),
        (b"\x89PNG\r\n\x1a\n\x00\x01\x02", "not text"),
        (b"PK\x03\x04 damaged", "not a readable"),
        (workbook([["y"], [1], ["=A2+1"], [3]]), "row 3.*formula"),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "bytes",
)
def test_refusals_name_the_row_and_the_remedy(content, message):
    with pytest.raises(EDAError, match=message):
        (file := load(content)).numbers(len(file.names) - 1)


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        ("1,5\n2,7\n", {"decimal": "comma"}, [1.5, 2.7]),
        ("1,5\n2,7\n", {"decimal": "point"}, [5, 7]),
        ("1,5\n2,7\n", {"delimiter": ","}, [5, 7]),
        ("1,500\n2,700\n", {"decimal": "point"}, [1500, 2700]),
        ("x;y\na;1.234\nb;5", {"decimal": "comma"}, [1234, 5]),
        ("x;y\n0,5;1.234\n2;5", {}, [1234, 5]),
        ("x,y\nkg,cm\n1,2\n3,4", {"omit_rows": (range(2, 3),)}, [2, 4]),
        ("x,y\na,1\nb,2\nTotal,3", {"keep_totals": True}, [1, 2, 3]),
        ("x\ty\n0,5\t1.234\n2\t5", {}, [1234, 5]),
        ("x,y\nAverage,1\nGood,2\nAverage,3", {}, [1, 2, 3]),
        ("1,5\n2,7\n", {"several_columns": True}, [5, 7]),
        ("1\n2\n3\n4", {"header": 2}, [3, 4]),
        ("y\n1\n2".encode("cp037"), {"encoding": "cp037"}, [1, 2]),
        (workbook([["y"], [1]], [["y"], [2.125]]), {"sheet": "s2"}, [2.125]),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "",
)
def test_options_settle_it(content, options, expected):
    file = load(content, **options)
    assert file.numbers(len(file.names) - 1).tolist() == expected


@pytest.mark.parametrize(
    ("content", "note"),
    [
        ("Title\nx,y\n1,2", "row 1 is taken for a title"),
        ("x;y\na;1,234", "read as 1.234"),
        ('x,y\na,"1,234"', "read as 1234"),
        ("y\n1\n\n2\n\n", "omitted 1 empty row"),
        ("k,7\na,1\nb,2", "row 1 is read as data"),
        ("x,y\né,1".encode("cp1252"), "Windows-1252"),
        (workbook([["y"], [1]], [["y"], [2]]), "--sheet"),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "bytes",
)
def test_no_guess_is_silent(content, note):
    notes = []
    (file := load(content, notes=notes)).numbers(len(file.names) - 1)
    assert len(notes) == 1 and note in notes[0]


@given(
    st.lists(
        st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=2, max_size=2),
        min_size=1,
    ),
    st.sampled_from([",", "\t", " ", ", "]),
)
def test_floats_survive_to_the_bit(rows, delimiter):
    lines = [["x", "y"], *([repr(value) for value in row] for row in rows)]
    file = load("\n".join(delimiter.join(line) for line in lines))
    assert np.column_stack([file.numbers(0), file.numbers(1)]).tolist() == rows


def test_written_labels_are_not_formulas():
    text = csv_text({"=a": ["=1+1", "@x", "+b", "-c", "-5", "ok,\n"], "y": [-1.5] * 5 + [np.nan]})
    header, *rows = csv.reader(io.StringIO(text))
    assert header == ["'=a", "y"]
    assert [row[0] for row in rows] == ["'=1+1", "'@x", "'+b", "'-c", "-5", "ok,\n"]
    assert [row[1] for row in rows] == ["-1.5"] * 5 + [""]
