"""Ways to read a file's content in a test, and to make workbooks."""

import io

import openpyxl

from edapac._files import ReadOptions, read_bytes


def load(content, wanted=(), notes=None, **options):
    data = content if isinstance(content, bytes) else content.encode()
    return read_bytes(data, ReadOptions(**options), ([] if notes is None else notes).append, wanted)


def column(content, name, notes=None, **options):
    """A named column's numbers, with None for the missing ones."""
    file = load(content, [name], notes, **options)
    return [None if v != v else v for v in file.numbers(file.find(name)).tolist()]


def workbook(*sheets, merge=()):
    book = openpyxl.Workbook()
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"S{number}")
        for row in rows:
            sheet.append(row)
        for cells in merge:
            sheet.merge_cells(cells)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()
