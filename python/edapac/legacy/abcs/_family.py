"""The extension that holds the book's routines, and the capture of what they print."""

from ..._fortran import legacy_abcs as fortran
from .._call import Printer

__all__ = ["fortran", "printer"]

printer = Printer(fortran)
