"""What calamine does not tell of a sheet, found in the workbook's own bytes.

It reads an error cell as empty, and a formula that was never calculated as empty or as 0. It
knows no merged cells in .ods. And it takes memory for the whole rectangle around the values.
"""

import html
import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

import numpy as np

from ..._base.errors import EDAError
from ..refusals import MOST_LINE_BYTES, MOST_SHEET_CELLS, require_at_most

Place = tuple[int, int]
"""A cell's row and column, from 0."""

# A tag may have a prefix, as in <x:c>.
_ANY_VALUE = re.compile(rb"[<:](v|is|f)[ >/]")
_PLACE = re.compile(rb' r="(?P<column>[A-Za-z]+)(?P<row>\d+)')
_FILLED_BEYOND_Z = re.compile(rb' r="([A-Z][A-Z]+)\d+"[^>]*(?<!/)>(?!\s*</)')
_CELL = re.compile(rb"[<:]c( [^>]*)?(?<!/)>(.*?)[/:]c>", re.DOTALL)
_FORMULA = re.compile(rb"f(?<=[<:]f)[ >/]")
_FORMULA_TEXT = re.compile(rb"[<:]f(?: [^>]*)?(?<!/)>([^<]+)<")
_SAVED_VALUE = re.compile(rb"[<:]v(?: [^>]*)?(?<!/)>([^<\s][^<]*)<")
_ONE_LETTER_COLUMNS = 26
_ERRORS = {
    0: "#NULL!",
    7: "#DIV/0!",
    15: "#VALUE!",
    23: "#REF!",
    29: "#NAME?",
    36: "#NUM!",
    42: "#N/A",
}
_BYTES_IN_CELL = 32
_UNKNOWN_FORMULA = "=(formula)"


@dataclass
class Scan:
    """`faults` has, by row and column, the text of each error and each formula with no value."""

    faults: dict[int, dict[int, str]] = field(default_factory=dict)
    merges: list[tuple[Place, Place]] = field(default_factory=list)
    _placeholders: dict[int, dict[int, str]] = field(default_factory=dict)
    _calculated_columns: set[int] = field(default_factory=set)

    def add_fault(self, row: int, column: int, text: str) -> None:
        _require_room(row + 1, column + 1)
        self.faults.setdefault(row, {})[column] = text

    def add_formula(self, row: int, column: int, text: str, is_placeholder: bool) -> None:
        """A program that cannot calculate stores 0, or nothing, for every formula."""
        if is_placeholder:
            self._placeholders.setdefault(column, {})[row] = text
        else:
            self._calculated_columns.add(column)

    def finished(self) -> "Scan":
        """Take placeholders for faults, in the columns in which no formula has another value."""
        for column in self._placeholders.keys() - self._calculated_columns:
            for row, text in self._placeholders[column].items():
                self.add_fault(row, column, text)
        return self


def _require_room(rows: int, columns: int) -> None:
    require_at_most(
        rows * columns, MOST_SHEET_CELLS, "cells in the rectangle around a sheet's values"
    )


def has_values(stream: IO[bytes], name: str) -> bool:
    """Whether a sheet of an .xlsx workbook holds anything."""
    return any(map(_ANY_VALUE.search, _rows_as_xml(ZipFile(stream), name)))


def _rows_as_xml(archive: ZipFile, name: str) -> Iterator[bytes]:
    """A sheet's XML in pieces that end where a row does."""
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    sheet = next(sheet for sheet in sheets if sheet.get("name") == name)
    link = next(value for key, value in sheet.items() if key.endswith("}id"))
    target = next(item.attrib["Target"] for item in links if item.get("Id") == link)
    held = b""
    with archive.open("xl/" + target.removeprefix("/").removeprefix("xl/")) as xml:
        while data := xml.read(1 << 20):
            rows, end, held = (held + data).rpartition(b"row>")
            require_at_most(len(held), MOST_LINE_BYTES, "bytes in a row")
            yield rows + end


def scan_xlsx(stream: IO[bytes], name: str) -> Scan:
    archive, found = ZipFile(stream), Scan()
    settings = archive.read("xl/workbook.xml")
    is_uncalculated = re.search(rb'fullCalcOnLoad="(1|true)"|calcOnSave="(0|false)"', settings)
    height, width = 0, _ONE_LETTER_COLUMNS
    for xml in _rows_as_xml(archive, name):
        last_value = max(xml.rfind(b"v>"), xml.rfind(b"is>"), 0)
        if place := _PLACE.match(xml, max(xml.rfind(b' r="', 0, last_value), 0)):
            height = int(place["row"])
        width = max([width, *map(_column_number, set(_FILLED_BEYOND_Z.findall(xml)))])
        _require_room(height, width)
        if b'"e"' in xml or (b"f" in xml and _FORMULA.search(xml)):
            for attributes, content in _CELL.findall(xml):
                if b'"e"' in attributes or _FORMULA.search(content):
                    _scan_cell(found, attributes, content, bool(is_uncalculated))
    # calamine ends the process if it cannot have its memory. NumPy raises an error instead.
    if width > _ONE_LETTER_COLUMNS:
        np.empty(height * width * _BYTES_IN_CELL, np.uint8)
    return found.finished()


def _scan_cell(found: Scan, attributes: bytes, content: bytes, is_uncalculated: bool) -> None:
    """Look at a cell that holds an error or a formula."""
    value = _SAVED_VALUE.search(content)
    is_fault = b't="e"' in attributes or (value is None and b't="str"' not in attributes)
    if not is_fault and not is_uncalculated:
        return
    place, formula = _PLACE.search(attributes), _FORMULA_TEXT.search(content)
    if place is None:
        raise EDAError("the sheet has an error or a formula with no saved value; correct it")
    row, column = int(place["row"]) - 1, _column_number(place["column"]) - 1
    text = f"={html.unescape(formula[1].decode())}" if formula else _UNKNOWN_FORMULA
    if is_fault:
        found.add_fault(row, column, value[1].decode() if value else text)
    else:
        found.add_formula(row, column, text, value is not None and value[1] == b"0")


def _column_number(letters: bytes) -> int:
    """A is 1, and AA is 27."""
    return sum(26**i * (letter % 32) for i, letter in enumerate(reversed(letters[:8])))


def scan_xls(stream: IO[bytes]) -> list[Scan]:
    """Find the records of sheets, errors and formulas by their type and length.

    A record that two distant sectors of the file share is missed, and its cell counts as empty.
    """
    stream.seek(0)
    records = re.compile(
        rb"(?P<sheet>\x09\x08\x10\x00\x00\x06[\x10\x40]\x00)"
        rb"|\x05\x02\x08\x00(?P<cell>...\x00)..(?P<error>.)\x01"
        rb"|\x06\x00[\x17-\xff][\x00-\x07](?P<formula>...\x00)..(?P<kind>[\x02\x03])\x00(?P<code>.)\x00\x00\x00\xff\xff",
        re.DOTALL,
    )
    scans: list[Scan] = []
    for record in records.finditer(stream.read()):
        if record["sheet"]:
            scans.append(Scan())
        elif scans:
            row, column = struct.unpack("<HH", record["cell"] or record["formula"])
            code = (record["error"] or record["code"])[0]
            if record["kind"] == b"\x03":
                scans[-1].add_formula(row, column, _UNKNOWN_FORMULA, True)
            elif code in _ERRORS:
                scans[-1].add_fault(row, column, _ERRORS[code])
    return [found.finished() for found in scans]


def scan_ods(stream: IO[bytes]) -> list[Scan]:
    archive, walk = ZipFile(stream), _OdsWalk()
    with archive.open("content.xml") as xml:
        pieces = iter(lambda: xml.read(1 << 20) + xml.readline(200), b"")
        if not any(re.search(rb'formula=|-spanned=|"error"|-repeated="\d\d', p) for p in pieces):
            return []
    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.CharacterDataHandler = walk.start, walk.text
    with archive.open("content.xml") as xml:
        parser.ParseFile(xml)
    return walk.scans


class _OdsWalk:
    """Follows the rows and cells of an .ods workbook, each of which may stand for many."""

    def __init__(self) -> None:
        self.scans: list[Scan] = []
        self._row = self._next_row = self._column = self._width = 0
        self._errors: list[Place] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            self.scans.append(Scan())
            self._next_row = self._width = 0
        elif tag == "table:table-row":
            self._row, self._column = self._next_row, 0
            self._next_row += int(attributes.get("table:number-rows-repeated", 1))
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            first = self._column
            self._column += int(attributes.get("table:number-columns-repeated", 1))
            self._errors = []
            if "office:value-type" in attributes or "table:formula" in attributes:
                self._cell(first, attributes)

    def _cell(self, first: int, attributes: dict[str, str]) -> None:
        self._width = max(self._width, self._column)
        _require_room(self._next_row, self._width)
        found = self.scans[-1]
        if covered := int(attributes.get("table:number-rows-spanned", 1)) - 1:
            found.merges.append(((self._row, first), (self._row + covered, first)))
        is_error = attributes.get("calcext:value-type") == "error"
        if is_error or "office:value-type" not in attributes:
            places = [
                (i, j) for i in range(self._row, self._next_row) for j in range(first, self._column)
            ]
            self._errors = places
            for place in places:
                found.add_fault(*place, "#ERROR!" if is_error else _UNKNOWN_FORMULA)

    def text(self, data: str) -> None:
        for place in self._errors if data.startswith(("#", "Err:")) else ():
            self.scans[-1].add_fault(*place, data)
