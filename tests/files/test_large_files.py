"""What lies beyond the head of a file is read, refused and named as it is within the head."""

import bz2
import gzip
import io
import lzma
import tracemalloc
import zipfile

import numpy as np
import pytest
from file_cases import column, load, workbook

from edapac import EDAError
from edapac._files import ReadOptions, read, refusals
from edapac._files.formats import decoding
from edapac._files.formats.fast_lines import FastLines

ROWS, ODD = 6000, 4000
VALUES = (np.random.default_rng(0).normal(50, 20, ROWS).round(2)).tolist()


@pytest.fixture(autouse=True)
def small_pieces(monkeypatch):
    monkeypatch.setattr(decoding, "PIECE_BYTES", 5000)


@pytest.fixture
def blocks(monkeypatch):
    """The rows that NumPy cut out, in a list for each piece."""
    found, block = [], FastLines.block

    def spy(*arguments):
        cut = block(*arguments)
        found.append(cut.rows.size if cut else 0)
        return cut

    monkeypatch.setattr(FastLines, "block", spy)
    return found


def lines(pattern="s{i},{y},7"):
    return ["site,y,z", *(pattern.format(i=i % 9, y=y) for i, y in enumerate(VALUES))]


def with_row(row):
    """The file with `row` as its row number ODD."""
    rows = lines()
    return "\n".join([*rows[: ODD - 1], row, *rows[ODD - 1 :]])


CLEAN = "\n".join(lines()) + "\n"
FAST_FORMS = {
    "commas": CLEAN,
    "tabs": CLEAN.replace(",", "\t"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "blanks": CLEAN.replace(",", "  "),
    "fixed width": "site       y   z\n" + "\n".join(lines("s{i} {y:9.2f}   7")[1:]),
    "padded": CLEAN.replace(",", " , "),
    "quoted": "\n".join(lines('"s,{i}","{y}",7')),
    "percent": "\n".join(lines("s{i},{y}%,7")),
    "windows": CLEAN.replace("\n", "\r\n").replace("s1", "é").encode("cp1252"),
    "empty lines": CLEAN.replace("\n", "\r\r\n"),
    "old mac": CLEAN.replace("\n", "\r"),
    "utf-16": CLEAN.encode("utf-16"),
    "a grade called Average": CLEAN.replace("s1", "Average").replace("s2", "Summer"),
    "one column": "\n".join(["y", *map(str, VALUES)]),
    "title and summary": "Survey\n\n" + CLEAN + "Mean,50,7\nSD,20,0\n\nSource: invented\n",
}


@pytest.mark.parametrize("form", FAST_FORMS)
def test_plain_rows_are_cut_out_at_once(form, blocks):
    assert column(FAST_FORMS[form], "y") == VALUES
    assert sum(blocks) > ROWS / 2


@pytest.mark.parametrize(
    ("row", "added", "note"),
    [
        ("", [], None),
        (",,", [], None),
        (" , , ", [], None),
        ("# a,5,7", [], f"comment: row {ODD}"),
        ("---,---,---", [], f"rule: row {ODD}"),
        ("site,y,z", [], f"repeated header: row {ODD}"),
        ("s,NULL,7", [None], f"row {ODD}, 'y': 'NULL'"),
        ("Mean,5,7", [5], f"row {ODD} ('Mean') is read as data"),
        ('"Std. dev.",5,7', [5], f"row {ODD} ('Std. dev.') is read as data"),
        ("Summer,5,7", [5], None),
        *((f"{mark}1,5,7", [5], f"row {ODD} ('{mark}1')") for mark in ("%", ";", "--", "#")),
        ("\nyear,2020,2021", [2020], f"row {ODD + 1} is read as data; if it heads a second"),
        ("s", [None], None),
        ('"a\nb",5,7', [5], None),
        ('"a ""b"", c",5,7', [5], None),
        ('5" pipe,5,7', [5], None),
        ('s,"1,234.5",7', [1234.5], None),
        ("s,\N{MINUS SIGN}5,7", [-5], None),
        ("s,5D2,7", [500], None),
        ("s" * 1000 + ",5,7", [5], None),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_an_odd_row_far_down(row, added, note):
    assert column(with_row(row), "y", notes := []) == VALUES[: ODD - 2] + added + VALUES[ODD - 2 :]
    assert [note in said for said in notes] == [True] * bool(note)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("s,abc,7", ", 'y': 'abc' is not a number"),
        ("s,1_000,7", ", 'y': '1_000' is not a number"),
        ("s,inf,7", ", 'y': 'inf' is not a number"),
        ("s,1.2.3,7", ", 'y': '1.2.3' is not a number"),
        ("s,5\x005,7", ", 'y': .* is not a number"),
        ("s,1e999,7", ", 'y': '1e999' is too large"),
        ('s,"1,5",7', ", 'y': '1,5' has a decimal comma"),
        ("s,1,5,7", " has 4 cells"),
        ("s,1,5,7\ns,1", " has 4 cells"),
        ("Subtotal,5,7", r" \('Subtotal'\) looks like a row of totals"),
        ("#s,5,7", r" \('#s'\) could be data"),
        ('"s,5,7', " has an unclosed quotation mark"),
    ],
)
def test_a_bad_row_far_down_is_named(row, message):
    with pytest.raises(EDAError, match=f"^row {ODD}{message}"):
        column(with_row(row), "y")
    assert (
        column(with_row(row.strip('"').partition("\n")[0]), "y", omit_rows=(range(ODD, ODD + 1),))
        == VALUES
    )


def test_rows_are_counted_through_empty_lines():
    with pytest.raises(EDAError, match=f"^row {2 * ODD - 1}, 'y'"):
        column(with_row("s,abc,7").replace("\n", "\n\n"), "y")
    assert column(FAST_FORMS["one column"].replace("\n", "\n\n"), "y", notes := []) == VALUES
    assert notes == [f"omitted {ROWS - 1} empty rows as missing"]


def test_a_byte_far_down_that_is_not_utf_8():
    content = with_row("é,5,7").encode("cp1252")
    column(content, "y", notes := [])
    assert f"row {ODD} is not UTF-8" in notes[0]
    with pytest.raises(EDAError, match=f"row {ODD} is not valid ascii"):
        column(content, "y", encoding="ascii")


def test_labels_and_a_column_that_begins_late():
    file = load("\n".join([*lines("s{i},{y},"), "t,1,5"]))
    assert file.numeric_columns() == [1, 2]
    assert file.labels(0).tolist() == [f"s{i % 9}" for i in range(ROWS)] + ["t"]
    assert file.row_number(ROWS) == ROWS + 2


def test_a_long_sheet():
    rows = [["site", "y"], *([f"s{i % 9}", y] for i, y in enumerate(VALUES[:2000])), ["Total", 1]]
    assert column(workbook(rows), "y") == VALUES[:2000]
    rows[1499][1] = "#REF!"
    with pytest.raises(EDAError, match="row 1500, 'y': '#REF!'"):
        column(workbook(rows), "y")


def test_memory_follows_the_columns_that_are_used(tmp_path, monkeypatch):
    monkeypatch.setattr(decoding, "PIECE_BYTES", 1 << 19)
    path = tmp_path / "wide.csv"
    path.write_text("y" + ",z" * 50 + "\n" + ("1.5" + ",2.250000000000000000" * 50 + "\n") * 50_000)
    file = read(path, ReadOptions(), print, ["y"])
    tracemalloc.start()
    total, peak = file.numbers(0).sum(), tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert total == 75_000 and peak < path.stat().st_size / 2


def zipped(**members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


PACKERS = [gzip.compress, bz2.compress, lzma.compress, lambda data: zipped(table=data)]


@pytest.mark.parametrize("pack", PACKERS)
def test_archives_are_read_as_they_are(pack):
    assert column(pack(CLEAN.encode()), "y") == VALUES
    assert column(pack(workbook([["y"], [2.5]])), "y") == [2.5]
    with pytest.raises(EDAError, match="not a readable"):
        load(pack(CLEAN.encode())[:-40])


def test_a_zip_archive_must_hold_one_file():
    assert column(zipped(**{"a.csv": "y\n1", "__MACOSX/._a.csv": "\0"}), "y") == [1]
    with pytest.raises(EDAError, match="holds 2 files"):
        load(zipped(a="1", b="2"))


@pytest.mark.parametrize("pack", PACKERS)
def test_an_archive_that_grows_too_much(pack, monkeypatch):
    monkeypatch.setattr(refusals, "_ALWAYS_UNPACKED_BYTES", 100_000)
    with pytest.raises(EDAError, match="bytes once it is unpacked"):
        load(pack(b"1\n" * 1_000_000))


def test_the_other_limits(monkeypatch):
    monkeypatch.setattr(decoding, "PIECE_BYTES", 1 << 22)
    with pytest.raises(EDAError, match="20,000,000 bytes in a line"):
        load(b"1" * 20_000_001)
    with pytest.raises(EDAError, match="100,000 columns"):
        load("a," * 100_001 + "b\n" + "1," * 100_001 + "2\n").numbers(0)
    monkeypatch.setattr("edapac._files.table.table_file.MOST_CELLS", 5000)
    with pytest.raises(EDAError, match="5,000 cells"):
        column(CLEAN, "y")
