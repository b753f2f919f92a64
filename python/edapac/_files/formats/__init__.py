"""A reader for each kind of file.

``text``        rows of a text file, with ``decoding``, ``delimiters`` and ``fast_lines``
``workbook``    rows of a sheet, with ``workbook_scan`` for what calamine does not report
``typed_file``  columns that come with names and types, from ``arrow`` or ``readstat``
"""
