"""A table is found under any prose and above any notes, and all that is left out is named."""

import pytest
from file_cases import column, load

from edapac import EDAError

DEPTHS = [37.7, 76.4, 147.6, 3.1]
ROWS = "s1,37.7\ns2,76.4\ns3,147.6\ns4,3.1\n"
CSV = "site,depth\n" + ROWS
COLUMNS = "  37.7    1    20\n  76.4    2    20\n 147.6    1    30\n   3.1    2    30\n"
DESCRIPTION = """Lake depths, second survey
Source--Fisheries Board (1971). Annual report,
        Northtown, 1972, page 31.
Number of observations       =  4
Number of variables per line =  3
   1. Response = depth
   2. Factor 1 = shore (2 levels:  1 and  2)
                     1     2     3
To read this file--
   SKIP 25
   READ LAKES.DAT Y X1 X2
"""
RULE = "-" * 20 + "\n"


def barred(top, rule, bottom, bar="|"):
    lines = [f"{bar} {line.replace(',', f' {bar} ')} {bar}\n" for line in CSV.splitlines()]
    return top + lines[0] + rule + "".join(lines[1:]) + bottom


FRAME = "+------+-------+\n"
# Each file, and a part of each note that it must cause.
SAME_DEPTHS = {
    "rule": ("site  depth\n----  -----\n" + ROWS.replace(",", "    "), []),
    "rule in a CSV": ("site,depth\n-----,-----\n" + ROWS, []),
    "double rules": ("=====\nsite depth\n=====\n" + ROWS.replace(",", " ") + "=====\n", ["rule"]),
    "underlined title": ("Lake data\n=========\n\n" + CSV.replace(",", " "), ["title"]),
    "markdown": (barred("", "|---|---:|\n", ""), []),
    "markdown in prose": (
        barred("# Lakes\n\nSounded in 2020, twice.\n\n", "|:-|-:|\n", "\nSee the map for these.\n"),
        ["title", "note"],
    ),
    "markdown with no frame": ("site | depth\n--- | ---\n" + ROWS.replace(",", " | "), []),
    "markdown total": (barred("", "|--|--|\n", "| **Total** | **264.8** |\n"), ["Total"]),
    "mysql": (barred(FRAME, FRAME, FRAME + "4 rows in set (0.01 sec)\n"), ["rule", "note"]),
    "grid": (FRAME + barred("", "", "").replace("\n", "\n" + FRAME), ["rules"]),
    "boxes": (barred("┌────┬────┐\n", "├────┼────┤\n", "└────┴────┘\n", "│"), ["rule"]),
    "psql": (" site | depth\n------+------\n" + ROWS.replace(",", " | ") + "(4 rows)\n", ["note"]),
    "sqlite": (CSV.replace(",", "|"), []),
    "comments": ("# a, b\n" + CSV.replace("s3", "# moved, 5\ns3") + "# end", ["title", "2 comm"]),
    "comment under the header": ("site,depth\n# in feet, roughly\n" + ROWS, ["comment"]),
    "comment with a quote": (CSV.replace("s3", '# see,"the log\ns3'), ["comment"]),
    "slashes": (CSV.replace("s3", "// moved\ns3"), ["comment"]),
    "commented header": ("# by hand\n# site depth\n" + ROWS.replace(",", " "), ["title"]),
    "hash labels": (CSV.replace("\ns", "\n#"), []),
    "hash as a name": (CSV.replace("site", "#"), []),
    "units": ("site,depth\n,m\n" + ROWS, ["units"]),
    "units of labels too": ("site,depth\n(name),(fathoms)\n" + ROWS, ["units"]),
    "unknown units": ("site,depth\n,fathoms\n" + ROWS, ["units"]),
    "units between blanks": ("site  depth\n          m\n" + ROWS.replace(",", "     "), ["units"]),
    "units over a rule": ("site  depth\n-     m\n" + RULE + ROWS.replace(",", "    "), ["units"]),
    "total": (CSV + "Total,264.8\n", ["'Total'"]),
    "total under a rule": (CSV + "-----\nTOTAL:,264.8\n", ["rule", "'TOTAL:'"]),
    "statistics": (CSV + "\nn,4\nMean,66.2\nStd. Dev.,61.9\nMax,147.6\n", ["'Mean'"]),
    "count before the mean": (CSV + "N,4\nMean,66.2\n", ["'N'"]),
    "quartiles": (CSV + "Mean,66.2\n25%,20.4\nQ3,112\nSkewness,0.5\n", ["'Mean'", "note"]),
    "rows affected": (CSV.replace(",", "  ") + "\n(4 rows affected)\n", ["note"]),
    "percent as a comment": (CSV.replace("s3", "% moved\ns3"), ["comment"]),
    "extremes": (CSV + "Min,3.1\nMax,147.6\n", ["'Min'"]),
    "summary and notes": (CSV + "Average,66.2\n\nSource: census, 2020\n", ["'Average'", "note"]),
    "notes": (CSV + "\nSource: field survey\nNote: rough, unchecked, 2020\n", ["2 notes"]),
    "note with no gap": (CSV + "* estimated from a chart\n", ["note"]),
    "note padded by a spreadsheet": (CSV + ",\nPrepared by the survey office,\n", ["note"]),
    "note with a comma": (CSV + "\nAll sounded in May, by boat\n", ["note"]),
    "numbered notes": (CSV + "\n1. Sounded from a boat\n2. Taken from a chart\n", ["2 notes"]),
    "note between blanks": (CSV.replace(",", " ") + "Source: survey\n", ["note"]),
    "header on each page": (CSV.replace("s3", "site,depth\ns3"), ["repeated header"]),
    "long prose": ("Line 7 of the story, told at length.\n" * 3000 + CSV, ["rows 1-3000"]),
    "prose with an open quote": ('"Lakes, as sounded\nin 2020\n\n' + CSV, ["title"]),
    "prose with the name": ("The depth is in feet\nSee depth\n\n" + CSV.replace(",", " "), ["1-2"]),
    "details": ("Station,7\nElevation,25,m\nRows:,4\n\n" + CSV, ["title"]),
    "description": (DESCRIPTION + CSV, ["title"]),
    "R with commas": ("depth,plot\n1,37.7,0\n2,76.4,1\n3,147.6,2\n4,3.1,0\n", ["one name short"]),
    "R with names": ('"depth"\n"a",37.7\n"b",76.4\n"c",147.6\n"d",3.1\n', ["one name short"]),
    "R with semicolons": ('"depth"\n"1";37,7\n"2";76,4\n"5";147,6\n"7";3,1\n', ["one name short"]),
    "R with blanks": ('"depth"\n"1" 37.7\n"2" 76.4\n"5" 147.6\n"7" 3.1\n', []),
    "pandas printed": (
        "  site  depth\n0   s1   37.7\n1   s2   76.4\n2   s3  147.6\n3   s4    3.1",
        [],
    ),
    "labels with numbers": (CSV.replace("\ns", "\nSite "), []),
    "aligned labels with numbers": (CSV.replace("\ns", "\nSite ").replace(",", "   "), []),
    "names of two words": ("lake name   depth\n" + ROWS.replace(",", "          "), []),
    "line end in a name": ('"site\nname",depth\n' + ROWS, []),
    "line end in a label": (CSV.replace("s2", '"s\n2"'), []),
}


@pytest.mark.parametrize("wanted", [(), ("depth",)])
@pytest.mark.parametrize("form", SAME_DEPTHS)
def test_the_table_is_found_and_the_rest_is_named(form, wanted):
    content, expected = SAME_DEPTHS[form]
    file = load(content, wanted, notes := [])
    assert file.numbers(file.find("depth")).tolist() == DEPTHS
    assert len(notes) == len(expected), notes
    assert all(any(part in note for note in notes) for part in expected), notes


@pytest.mark.parametrize("rule", [RULE, "  ---- ---- ----\n", "\n" + RULE + " \n", "======\n"])
@pytest.mark.parametrize(
    "heading",
    [
        "   Y     X1    X2\n",
        " Depth  Shore  Age\n   Y     X1    X2\n",
        "Lake depth  Shore  Age\n",
        "Mean depth of the lake (in feet)\n",
        " MEAN   CONC  CONC\nDEPTH     1     2\n",
        "    3     1     2\n",
        "# of feet  Shore  Age\n",
        "   Y      X\n",
        "   Y     X1    X2\n (ft)\n",
        "",
    ],
)
@pytest.mark.parametrize("columns", [COLUMNS, COLUMNS.replace("30\n", "30\n \n"), COLUMNS + "\x1a"])
def test_columns_under_a_description_and_a_rule(heading, rule, columns):
    assert column(DESCRIPTION + heading + rule + columns, "1") == DEPTHS


@pytest.mark.parametrize(
    "heading", ["  Y\n----\n", "Depth in feet\n--------\n", "1969\n-----\n", "\n"]
)
def test_one_column_under_a_description(heading):
    assert column(DESCRIPTION + heading + "37.7\n76.4\n147.6\n3.1\n", "1") == DEPTHS


def test_any_line_of_a_heading_names_the_columns():
    content = DESCRIPTION + " Depth  Shore  Age\n   Y     X1    X2\n" + RULE + COLUMNS
    assert column(content, "depth") == column(content, "Y") == DEPTHS


WEATHER = """Northtown
Location 4509E 2072N, Lat 51.761 Lon -1.262, 63 metres amsl
Estimated data is marked with a * after the value.
   yyyy  mm   tmax    tmin      af    rain     sun
              degC    degC    days      mm   hours
   1999  11    8.4     2.7       4    62.8     ---
   1999  12    3.2    -1.8      19    29.3
   2000   1    7.7*   -0.6*           25.9   101.5#
   2000   2   12.6 E   4.5       0            99.0   Change of site in 2000
   2000   3            6.1       0    59.5   140.2#  Provisional
   2000   4   20.1    10.7       0    82.0           Provisional
Site closed
"""


@pytest.mark.parametrize("wanted", [(), ("rain",)])
def test_fixed_width_with_gaps_flags_and_remarks(wanted):
    file = load(WEATHER, wanted, notes := [])
    found = {
        name: [None if v != v else v for v in file.numbers(j)] for j, name in enumerate(file.names)
    }
    assert found == {
        "yyyy": [1999, 1999, 2000, 2000, 2000, 2000],
        "mm": [11, 12, 1, 2, 3, 4],
        "tmax": [8.4, 3.2, 7.7, 12.6, None, 20.1],
        "tmin": [2.7, -1.8, -0.6, 4.5, 6.1, 10.7],
        "af": [4, 19, None, 0, 0, 0],
        "rain": [62.8, 29.3, 25.9, None, 59.5, 82],
        "sun": [None, None, 101.5, 99, 140.2, None],
    }
    for part in ("title", "units", "place on the line", "'7.7*'", "'---'", "note"):
        assert any(part in note for note in notes), part


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("a    b    c\n1         3\n     5    6\n7    8\n", [None, 5, 8]),
        ("   a    b    c\n   1         3\n   4         6\n   7         9\n", [None] * 3),
        ("   a    b    c\n   1         3\n        5    6\n", [None, 5]),
        (
            "town        b    c\nNew York    2    3\nRome             6\nLa Paz      8\n",
            [2, None, 8],
        ),
        (
            "town     b   c\n-------- --- ---\nNew York 2   3\nRome     5   6\nLa Paz   8   9",
            [2, 5, 8],
        ),
        ("a    b    c\n1    2    3\n4    5    6\n7    8\n", [2, 5, 8]),
        ("a     b      c\n1   2.5 A  3.0\n4   5.5    6.0\n7   8.5E   9.0\n", [2.5, 5.5, 8.5]),
        ("day         b     c\n2024-01-01  2     3\n2024-01-02        6\n", [2, None]),
    ],
)
def test_fixed_width(content, expected):
    assert column(content, "b") == expected
    file = load(content)
    assert [None if v != v else v for v in file.numbers(file.find("b"))] == expected


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("site,depth\ns0,\n" + ROWS + "s5,\nNew York\n", [None, *DEPTHS, None, None]),
        ("site,depth\ns0,NA\ns00,NULL\n" + ROWS, [None, None, *DEPTHS]),
        ("site,depth\na,1\nb,2\nc,NA\n" + ROWS, [1, 2, None, *DEPTHS]),
        ("site,depth\na,1\nNorth\n" + ROWS, [1, None, *DEPTHS]),
        ("stat,depth\nmean,1\nsd,2\nmin,3\nmax,4\n", [1, 2, 3, 4]),
        ("site,depth\nNote,1\nKey West,2\nSource 3,3\n", [1, 2, 3]),
        ("site,depth\nND,1\nSD,2\nTN,3\n", [1, 2, 3]),
        ("site,depth\nQ1,1\nQ2,2\nQ3,3\n", [1, 2, 3]),
        ("depth\n1\n---\n2\n", [1, None, 2]),
        ("site|depth\n--+--\na|1\n--+--\nb|2\nc|3\nd|4\n", [1, 2, 3, 4]),
    ],
)
@pytest.mark.parametrize("wanted", [(), ("depth",)])
def test_no_row_of_data_is_lost(content, expected, wanted):
    file = load(content, wanted)
    assert [None if v != v else v for v in file.numbers(file.find("depth"))] == expected


@pytest.mark.parametrize(
    ("content", "note"),
    [
        ("name,depth\nAnn,1\nBob,2\nMax,3\n", "row 4 ('Max') is read as data"),
        ("site,depth\na,1\nMean,1\nb,2\nMean,2\n", "row 3 ('Mean') is read as data"),
        ("site,depth\na,1\nNorth total,1\nb,2\n", "row 3 ('North total') is read as data"),
        ("site,depth\na,1\nb,-999\nc,2\n", "--missing -999"),
    ],
)
def test_a_doubtful_row_is_named(content, note):
    assert len(column(content, "depth", notes := [])) == content.count("\n") - 1
    assert len(notes) == 1 and note in notes[0]


@pytest.mark.parametrize("wanted", [(), ("depth",)])
@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("site,depth\ns0,deep\n" + ROWS, "row 2, 'depth': 'deep'"),
        ("site depth\ns0 deep\n" + ROWS.replace(",", " "), "row 2, 'depth': 'deep'"),
        ("site|depth\n---|---\ns0|deep\n" + ROWS.replace(",", "|"), "row 3, 'depth': 'deep'"),
        ("site,depth\na,1\nb,deep\n" + ROWS, "row 3, 'depth': 'deep'"),
        (CSV + "s5,deep\n", "row 6, 'depth': 'deep'"),
        (CSV + "s5,too deep to sound\n", "row 6, 'depth': 'too deep"),
        (CSV + "\ns5,deep\n", "row 7, 'depth': 'deep'"),
        (CSV + "\nsite,width\n" + ROWS + ROWS, "row 7, 'depth': 'width'"),
        (CSV.replace("s3", "#s3"), "row 4.*--comment"),
        (CSV + "SD,5\nTotal,269.8\n", "row 6.*'SD'.*--omit-rows 6,7"),
        ("depth  a  b\n-----------\n1.5    1\n 5\n2.5    2\n 6\n", "rows 3 and 4.*one record"),
        (CSV + "All,5\n", "row 6.*--keep-totals"),
        (CSV + ",264.8\n", "row 6.*--keep-totals"),
        (CSV.replace(".", ","), "row 2 has 3 cells"),
        ("site,depth\na,1,234.5\nb,2,345.5\n", "row 2 has 3 cells"),
        ("site  depth  age\n1 2 3\n44 5\n6  77777 8\n", "row 3 has 2 cells"),
    ],
)
def test_a_guess_is_an_error(content, message, wanted):
    with pytest.raises(EDAError, match=message):
        (file := load(content, wanted)).numbers(file.find("depth"))


def test_options_settle_comments_and_summaries():
    marked = CSV.replace("s3", "#s3")
    assert column(marked, "depth", comment="#") == [37.7, 76.4, 3.1]
    assert column(marked, "depth", comment="none") == DEPTHS
    assert column(CSV.replace("s3", ";s3"), "depth", comment=";") == [37.7, 76.4, 3.1]
    assert column(CSV + "Mean,5\n", "depth", keep_totals=True) == [*DEPTHS, 5]


@pytest.mark.parametrize("delimiter", [",", " ", "\t", ";"])
@pytest.mark.parametrize("wanted", [(), ("2021",)])
def test_years_alone_as_names(delimiter, wanted):
    file = load("2020,2021\n38.7,37.7\n77.4,76.4\n".replace(",", delimiter), wanted)
    assert file.numbers(file.find("2021")).tolist() == [37.7, 76.4]


@pytest.mark.parametrize(
    ("content", "name", "expected"),
    [
        ("Speed test\nhours miles\n1 2\n3 4\n", "miles", [2, 4]),
        ("Table 3\nm\n2\n4\n", "m", [2, 4]),
        ("Study, spring\nname,hours\na,2\nb,4\n", "hours", [2, 4]),
        ("time distance\nhours miles\n1 2\n3 4\n", "distance", [2, 4]),
        ("Body weight\n(kg)\n2\n4\n", "Body weight", [2, 4]),
        ("Plot 1, 2, 3\nx y\n1 2\n", "y", [2]),
        ("Certified values\n\nData:   x   y\n        1   2\n        3   4\n", "y", [2, 4]),
        ("x  y\n----\n1  2\n3  4\n5  6   this was measured again by hand\n", "y", [2, 4, 6]),
        ("yr  mon  y\n20  Jan  2\n    Feb  4\n21  Jan  6\n    Feb  8\n", "y", [2, 4, 6, 8]),
        ("name,y\nA,2\nB,4\n\nThe University of New South Wales,3\n", "y", [2, 4, 3]),
    ],
)
def test_the_last_column_of_a_short_table(content, name, expected):
    file = load(content)
    assert file.names[-1] == name
    assert file.numbers(len(file.names) - 1).tolist() == expected


def test_one_name_over_a_rule_names_all_the_numbers():
    file = load("Lake depths\n\nY\n-----\n 1.5 2.5 3.5\n 4.5 5.5 6.5\n", ["Y"])
    assert (file.title, file.has_header) == ("Y", False)
    assert file.all_numbers().tolist() == [1.5, 2.5, 3.5, 4.5, 5.5, 6.5]


@pytest.mark.parametrize(
    "row", ["Annual,5", "Weighted average,5", "Totaal,264.8", "Promedio,66.2", "\n4,264.8"]
)
def test_a_last_row_that_may_be_a_summary_is_named(row):
    assert len(column(CSV + row, "depth", notes := [])) == 5
    assert len(notes) == 1 and "if it is a summary" in notes[0]


def test_a_rounded_mean_with_no_label_is_named():
    assert column("site,y\na,1.1\nb,2.3\nc,6.1\n,3.17\n", "y", notes := []) == [1.1, 2.3, 6.1, 3.17]
    assert "row 5 is read as data, but holds the sum or mean" in notes[0]


@pytest.mark.parametrize("label", ["Total", "Mean"])
def test_a_summary_in_the_first_row_is_named(label):
    assert column(f"site,depth\n{label},5\n{ROWS}", "depth", notes := []) == [5, *DEPTHS]
    assert notes == [f"row 2 ('{label}') is read as data; pass --omit-rows 2 if it is a summary"]


@pytest.mark.parametrize("wanted", [(), ("y",)])
@pytest.mark.parametrize("delimiter", [",", "\t", " "])
@pytest.mark.parametrize("labels", ["#1 #2 C", "A #2 C", "A B #30", "#1 #2b C"])
def test_numbered_labels_are_data(labels, delimiter, wanted):
    rows = [("id", "y"), *zip(labels.split(), ("3", "NA", "9"), strict=True)]
    file = load("\n".join(map(delimiter.join, rows)), wanted, notes := [])
    assert [None if v != v else v for v in file.numbers(1)] == [3, None, 9]
    assert file.labels(0).tolist() == labels.split()
    assert len(notes) == 1 and "if such rows are commented out" in notes[0]


def test_a_date_with_a_hash_is_no_numbered_label():
    with pytest.raises(EDAError, match=r"row 3.*--comment"):
        column("day,y\n2024-03-07,1\n#2024-03-08,5\n2024-03-09,2\n", "y")


@pytest.mark.parametrize("mark", ["%", "% ", ";", "--", "-- "])
def test_rows_that_may_be_commented_out_are_named(mark):
    content = f"x,y\n1,3\n{mark}2,5\n3,9\n{mark}4,1\n"
    assert column(content, "y", notes := []) == [3, 5, 9, 1]
    assert notes == [
        f"row 3 ('{mark}2') is read as data; pass --omit-rows 3,5 if such rows are commented out"
    ]
    assert column(content, "y", notes := [], comment=mark.strip()) == [3, 9]
    assert notes == ["left out 2 comments: rows 3, 5"]


@pytest.mark.parametrize(
    ("content", "name", "row"),
    [
        ("x;y\n1;1\n2;2\n3;4\n\n2020;2021\n5;6\n", "y", 6),
        ("2019;2020\n1;1\n2;2\n3;4\n\n2021;2022\n5;6\n", "2", 6),
        ("id,2019,2020\na,1,2\nb,2,3\nid,2019,2020\na,5,6\n", "2020", 4),
        ("id,x,y\na,1,2\nb,2,3\n\nid,7,5\na,5,6\n", "y", 5),
        ("id,x,y\na,1.5,2.0\nb,2.5,3.1\nc,.5,.7\n\ndose,10,20\na,5,6\n", "y", 6),
        ("id,x,y\na,1,2\nb,2,3\n\nTable 2\n,10,20\na,5,6\n", "y", 6),
        ("id x y\na 1 2\nb 2 3\n\nsite 2001 2002\na 5 6\n", "y", 5),
    ],
)
def test_the_numeric_header_of_a_second_table_is_named(content, name, row):
    column(content, name, notes := [])
    assert len(notes) == 1 and f"row {row} is read as data; if it heads a second" in notes[0]
    assert column(content, "3" if content[0] == "i" else "2", header=row) == [6]


@pytest.mark.parametrize(
    "content", ["y\n1\n2\n4\n7\n", "y\n-1.5\n-2\n-4\n-7.5\n", "x,y\n1,1\n2,2\n3,4\n6,7\n"]
)
def test_a_sum_among_numbers_alone_is_named(content):
    assert len(column(content, "y", notes := [])) == 4
    assert len(notes) == 1 and "row 5 is read as data, but holds the sum" in notes[0]
    assert len(load(content, notes=(all_notes := [])).all_numbers()) in (4, 8)
    assert all_notes == notes


@pytest.mark.parametrize(
    "content",
    [
        "x,y\n1,3\n--,5\n3,9\n",
        "x,y\n% male,3\n% female,5\n",
        'x,y\na,3\n"% b",5\n',
        "x;y\na;3\n;5\nc;9\n",
        "id,x,y\na,1,2\nb,2,3\n\nc,3,4\n",
        "id,x,y\na,1.5,2.5\nb,2,3.5\nc,0.5,1.5\n\nd,3,4\n",
        "x,y\n1990,1995\n1991,1993\n\n2000,2004\n",
        "y\n0\n0\n1\n1\n",
        "y\n-3\n1\n4\n2\n",
    ],
)
def test_ordinary_rows_raise_no_doubt(content):
    column(content, "y", notes := [])
    assert notes == []
