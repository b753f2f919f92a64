"""Data files as people save them. The command line and the Minitab language read through here.

`read` looks at the head of a file, and gives a `DataFile`, which reads a column when it is used.

The way in: ``reading``, ``opening`` (pipes and archives), ``settings`` and ``limits``.

Sources of rows:
    ``text``, with ``decoding``, ``delimiters``, ``splitting``, and ``blocks`` (many rows at once)
    ``workbook``, with ``surveys`` (error cells and formulas)

Finding the table among those rows, in this order:
    ``prose`` (where the figures are), ``shape`` (what a row of data is like), ``head`` (the first
    such row), ``positions`` (fixed widths), ``header``, ``layout``, and ``body`` (what to leave
    out further down). ``margins`` says how rules, comments, units, notes and summaries are written.

The result: ``columns``, as ``grid`` for text and sheets, or as ``typed`` for ``arrow`` and
``readstat``.

From ``cells`` to values: ``numbers`` (with ``numerals`` and ``decimals``), ``dates``, ``labels``.
"""

from .columns import DataFile
from .decoding import decode
from .reading import read, read_bytes
from .settings import ReadOptions
from .writing import csv_text

__all__ = ["DataFile", "ReadOptions", "csv_text", "decode", "read", "read_bytes"]
