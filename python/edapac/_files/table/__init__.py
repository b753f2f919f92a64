"""Finding the table among the rows of a text file or a sheet.

The *top* of a file is its first rows, which are held in memory. A table's *heading* is the few
rows over its data, and its *header* is the one of them that names the columns.

``row_kinds``    tells data from rules, comments, notes, units and summaries
``layout``       looks at the top, and asks in turn
``start``            where the data begin,
``fixed_width``      whether the columns line up, and
``header``           which row names them
``sieve``        leaves out what is not data, from there to the end of the file
``doubts``       names the rows that pass, but may not be data
``table_file``   keeps the columns that are used
"""
