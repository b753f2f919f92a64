"""From a column's cells to ``numbers``, ``dates`` or ``labels``.

``numerals`` says how a single number, or a missing one, may be written.
"""
