"""Workbooks, and the files of Arrow and of the statistical packages."""

import datetime
import decimal
import io
import struct
import zipfile

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.feather
import pyarrow.parquet
import pyreadstat
import pytest
from file_cases import column, load, workbook

from edapac import EDAError


def edited(book, *changes):
    """An .xlsx workbook with some of its XML replaced."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as source, zipfile.ZipFile(buffer, "w") as target:
        for name in source.namelist():
            content = source.read(name).decode().replace(" />", "/>")
            for old, new in changes:
                content = content.replace(old, new)
            target.writestr(name, content)
    return buffer.getvalue()


def ods(*rows):
    """A workbook with one sheet. A cell is a string, a number, or its XML."""

    def cell(value):
        if isinstance(value, str) and value.startswith("<"):
            return value
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
        text = f"<text:p>{value}</text:p>"
        return f"<table:table-cell office:value-type={kind}>{text}</table:table-cell>"

    spaces = " ".join(
        f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "text", "calcext")
    )
    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="S">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return buffer.getvalue()


def record(kind, content=b""):
    return struct.pack("<HH", kind, len(content)) + content


def xls(*values):
    """A workbook of Excel 97 with one column. A value is a number, or a record's type and end."""
    cells = [(0x0203, struct.pack("<d", v)) if isinstance(v, int | float) else v for v in values]
    sheet = b"".join(
        record(kind, struct.pack("<3H", i, 0, 0) + end) for i, (kind, end) in enumerate(cells)
    )
    begin = [record(0x0809, struct.pack("<HH12x", 0x0600, part)) for part in (5, 16)]
    names = record(0x0085, struct.pack("<IHBB", 37, 0, 1, 0) + b"S")
    stream = (begin[0] + names + record(10) + begin[1] + sheet + record(10)).ljust(4096, b"\0")

    def entry(name, kind, child, start, size):
        name = f"{name}\0".encode("utf-16-le")
        return struct.pack("<64sHBB3i36xiQ", name, len(name), kind, 1, -1, -1, child, start, size)

    signature, sizes = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", (0, 1, 1, 0, 4096, -2, 0, -2, 0, 0)
    header = struct.pack("<8s16x5H6x10i", signature, 62, 3, 0xFFFE, 9, 6, *sizes)
    chain = struct.pack("<10i", -3, -2, *range(3, 10), -2)
    folder = entry("Root Entry", 5, 1, -2, 0) + entry("Workbook", 2, -1, 2, 4096)
    return (
        header.ljust(512, b"\xff") + chain.ljust(512, b"\xff") + folder.ljust(512, b"\0") + stream
    )


def xls_formula(result):
    return 0x0006, result + struct.pack("<HIH", 0, 0, 3) + b"\x1e\x01\x00"


FORMULAS = workbook([["y"], [1], ["=A2*2"], ["=A2*3"]])
ODS_ERROR = (
    '<table:table-cell table:formula="of:=1/0" office:value-type="string" office:string-value="" '
    'calcext:value-type="error"><text:p>#DIV/0!</text:p></table:table-cell>'
)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (workbook([[], [None, "y"], [None, 1.5], [None, "#N/A"], [None, 3]]), [1.5, None, 3]),
        (edited(FORMULAS, ("<v/>", "<v>2</v>")), [1, 2, 2]),
        (edited(FORMULAS, ("2</f><v/>", "2</f><v>0</v>"), ("<v/>", "<v>3</v>")), [1, 0, 3]),
        (edited(FORMULAS, ("<v/>", "<v>0</v>"), ('fullCalcOnLoad="1"', "")), [1, 0, 0]),
        (edited(workbook([["y"], [1]]), ("</row>", '<c r="XFD900000" s="0"/></row>')), [1]),
        (ods(["y"], [1.5], [2]), [1.5, 2]),
        (xls(1.5, xls_formula(struct.pack("<d", 2)), (0x0205, b"\x2a\x01"), 4), [1.5, 2, None, 4]),
    ],
    ids=lambda value: "",
)
def test_sheets(content, expected):
    file = load(content)
    values = file.numbers(file.numeric_columns()[0])
    np.testing.assert_array_equal(values, np.array(expected, float))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (workbook([["y"], [1], ["#DIV/0!"], [3]]), "row 3.*'#DIV/0!'"),
        (workbook([["y"], [1], [2], ["#REF!"]]), "row 4.*'#REF!'"),
        (workbook([["y"], [1], [True], [3]]), "row 3.*'True'"),
        (FORMULAS, r"row 3.*'=A2\*2' is a formula"),
        (edited(FORMULAS, ("<v/>", "<v>0</v>")), "row 3.*formula"),
        (edited(workbook([["y"], [1]]), ('"A2"', '"XFD1048576"')), "50,000,000 cells"),
        (ods(["y"], [1], [ODS_ERROR], [3]), "row 3.*'#DIV/0!'"),
        (ods(["y"], [1], ['<table:table-cell table:formula="of:=1"/>'], [3]), "row 3.*formula"),
        (xls(1, 2, (0x0205, b"\x07\x01"), 4), "row 3.*'#DIV/0!'"),
        (xls(1, 2, xls_formula(b"\x02\0\x17\0\0\0\xff\xff"), 4), "row 3.*'#REF!'"),
        (xls(1, 2, xls_formula(b"\x03\0\0\0\0\0\xff\xff"), 4), "row 3.*formula"),
        (workbook([]), "empty"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_no_error_cell_or_formula_passes_for_a_value(content, message):
    with pytest.raises(EDAError, match=message):
        load(content).numbers(0)


SPANNING = '<table:table-cell table:number-rows-spanned="2" office:value-type="string"><text:p>a</text:p></table:table-cell>'  # noqa: E501


@pytest.mark.parametrize(
    "content",
    [
        workbook([["g", "y"], ["a", 1], [None, 2], [None, 3], ["b", 4]], merge=["A2:A3"]),
        ods(
            ["g", "y"],
            [SPANNING, 1],
            ["<table:covered-table-cell/>", 2],
            ["<table:table-cell/>", 3],
            ["b", 4],
        ),
    ],
    ids=["xlsx", "ods"],
)
def test_a_merged_label_covers_its_rows_and_no_more(content):
    assert load(content, notes=(notes := [])).labels(0).tolist() == ["a", "a", None, "b"]
    assert "merged" in notes[0]


def test_dates_and_durations_in_a_sheet():
    day, span = datetime.datetime(2024, 3, 8), datetime.timedelta(hours=25)
    file = load(workbook([["day", "span", "y"], [day, span, 1], [day + span, span / 25, 2]]))
    assert file.times(0).tolist() == [day, day + span]
    assert file.times(1).tolist() == [span, span / 25]
    assert file.numeric_columns() == [2]


@pytest.mark.parametrize("write", [pa.parquet.write_table, pa.feather.write_feather])
def test_arrow_files(write):
    frame = pd.DataFrame(
        {
            "size": pd.Categorical(["hi", "lo", None], ["lo", "mid", "hi"], ordered=True),
            "single": np.array([0.7, np.nan, 2.1], np.float32),
            "count": pd.array([1, None, 3], "Int64"),
            "price": [decimal.Decimal("1.25"), None, decimal.Decimal("3.50")],
            "day": pd.to_datetime(["2024-03-08", None, "2024-03-09"]),
            "far": [1.0, np.inf, 2.0],
        },
        index=[5, 3, 9],
    )
    write(pa.Table.from_pandas(frame), buffer := io.BytesIO())
    content = buffer.getvalue()
    file = load(content)
    assert (file.numeric_columns(), file.filled_columns()) == ([1, 2, 3, 5], [0, 1, 2, 3, 4, 5])
    assert column(content, "single") == [0.7, None, 2.1]
    assert column(content, "count", missing=("3",)) == [1, None, None]
    assert column(content, "price") == [1.25, None, 3.5]
    assert file.labels(2).tolist() == [1, None, 3]
    assert (file.labels(0).tolist(), file.categories(0)) == (["hi", "lo", None], ("lo", "hi"))
    assert file.times(4).astype("M8[D]").astype(str).tolist() == ["2024-03-08", "NaT", "2024-03-09"]
    assert file.labels(4).tolist() == ["2024-03-08", None, "2024-03-09"]
    with pytest.raises(EDAError, match=r"row 2, 'far'.*infinite"):
        file.numbers(5)
    assert column(content, "far", omit_rows=(range(2, 3),)) == [1, 2]
    with pytest.raises(EDAError, match="not a readable"):
        load(content[:-30]).numbers(1)


SURVEY = pd.DataFrame(
    {
        "level": [2.0, 1.0, 3.0, np.nan],
        "y": [1.5, -9.0, 3.0, np.nan],
        "day": [datetime.date(2024, 3, day) for day in (8, 9, 10, 11)],
        "town": ["Ash", "Élm", "", "Ash"],
    }
)
LEVELS = {"level": {1: "low", 2: "high", 3: "top"}}


@pytest.mark.parametrize(
    ("write", "choices", "y"),
    [
        (pyreadstat.write_sav, {"missing_ranges": {"y": [-9]}}, [1.5, None, 3, None]),
        (pyreadstat.write_sav, {"compress": True}, [1.5, -9, 3, None]),
        (pyreadstat.write_dta, {}, [1.5, -9, 3, None]),
        (pyreadstat.write_dta, {"version": 10}, [1.5, -9, 3, None]),
    ],
)
def test_value_labels_and_missing_codes(write, choices, y, tmp_path):
    write(SURVEY.replace("Élm", "Elm"), tmp_path / "file", variable_value_labels=LEVELS, **choices)
    file = load(content := (tmp_path / "file").read_bytes())
    assert column(content, "y", notes := []) == y
    assert len(notes) == ("missing_ranges" in choices)
    assert file.numeric_columns() == [1] and column(content, "level") == [2, 1, 3, None]
    assert file.labels(0).tolist() == ["high", "low", "top", None]
    assert file.categories(0) == ("low", "high", "top")
    assert file.times(2).tolist() == SURVEY["day"].tolist()
    assert file.labels(3).tolist() == ["Ash", "Elm", None, "Ash"]


def test_statas_lettered_missing_values(tmp_path):
    frame = pd.DataFrame({"y": [1.5, "a", 3.0]})
    pyreadstat.write_dta(frame, tmp_path / "file", missing_user_values={"y": ["a"]})
    assert column((tmp_path / "file").read_bytes(), "y") == [1.5, None, 3]


def test_sas_transport(tmp_path):
    pyreadstat.write_xport(SURVEY, tmp_path / "file")
    file = load((tmp_path / "file").read_bytes())
    np.testing.assert_array_equal(file.numbers(1), SURVEY["y"])
    assert file.labels(3).tolist() == ["Ash", "Élm", None, "Ash"]


@pytest.mark.parametrize("wanted", [(), ("y",)])
def test_a_table_in_the_middle_of_a_sheet(wanted):
    rows = [["g", "y"], [None, "kg"], ["a", 1], ["b", 2], ["c", 3], ["d", 6], ["Total", 12], []]
    rows = [["Survey"], [], *([None, None, *row] for row in [*rows, ["By the county office"]])]
    file = load(workbook(rows), wanted)
    assert (file.find("y"), file.numbers(3).tolist()) == (3, [1, 2, 3, 6])


def test_tags_with_a_prefix():
    tags = [
        (f"<{end}{tag}", f"<{end}x:{tag}") for tag in ("c ", "c>", "f>", "v") for end in ("", "/")
    ]
    space = ("<worksheet ", '<worksheet xmlns:x="urn:x" ')
    book = edited(FORMULAS, space, *tags, ("<x:vt:", "<vt:"), ("</x:vt:", "</vt:"))
    with pytest.raises(EDAError, match=r"row 3.*'=A2\*2' is a formula"):
        load(book).numbers(0)


def test_midnights_in_a_zone_keep_their_dates():
    days = pd.date_range("2024-03-30", periods=3, tz="Europe/London")
    file = load(pd.DataFrame({"day": days}).to_parquet())
    assert file.times(0).astype("datetime64[h]").astype(str).tolist() == [
        "2024-03-30T00",
        "2024-03-31T00",
        "2024-04-01T00",
    ]


@pytest.mark.parametrize(
    "content",
    [
        pd.DataFrame({"y": [1.5, 2.5, 4.5]}, index=[7, 3, 9]).to_parquet(),
        workbook([[None, "y"], [None, 1.5], [None, 2.5], [None, 4.5]]),
    ],
    ids=["row numbers of pandas", "empty first column"],
)
def test_all_numbers_are_those_of_the_table(content):
    assert load(content).all_numbers().tolist() == [1.5, 2.5, 4.5]
