"""The published programs, with their own names, arguments, precision and slips.

Each family is a module: `abcs`, `gandh`, `qpow` and `datapac`. A routine reports a failure in
the `err` of its result. It raises only for what Fortran cannot be handed.
"""

from . import abcs, datapac, gandh, qpow

__all__ = ["abcs", "datapac", "gandh", "qpow"]
