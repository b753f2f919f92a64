"""Data files as people save them. The command line and the Minitab language read through here.

`read` looks at the top of a file and gives a `DataFile`, which reads a column when it is used.
There are four steps:

1. ``reading`` unpacks the file, and tells its kind.
2. ``formats`` cuts text and workbooks into rows of cells. Parquet and the statistical packages
   store typed columns, and so pass over step 3.
3. ``table`` finds the table among those rows, and leaves out what is not data.
4. ``values`` turns a column's cells into numbers, dates or labels.

Each folder lists its parts. They share ``settings`` (what the user asked), ``cells`` (what one
step hands to the next) and ``refusals`` (files that are too large, or damaged).
"""

from .cells import fold
from .data_file import DataFile
from .formats.decoding import decode
from .reading import read, read_bytes
from .settings import Notify, ReadOptions
from .table.row_kinds import is_total_column
from .values.dates import NotATimeError
from .values.numerals import counts_upward, is_number
from .writing import csv_text

__all__ = [
    "DataFile",
    "NotATimeError",
    "Notify",
    "ReadOptions",
    "counts_upward",
    "csv_text",
    "decode",
    "fold",
    "is_number",
    "is_total_column",
    "read",
    "read_bytes",
]
