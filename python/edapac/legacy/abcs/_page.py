"""The page: the COMMON blocks, and the routines that build a line in them."""

from collections.abc import Callable

from ..._result import result
from .._call import Arguments, integer, real
from ._family import fortran, printer

chrbuf = fortran.chrbuf
"""COMMON /CHRBUF/, live: ``p``, ``pmax``, ``pmin``, ``outptr``, ``maxptr`` and ``ounit``."""

numbrs = fortran.numbrs
"""COMMON /NUMBRS/, live: ``epsi`` and ``maxint``."""

chario = fortran.chario
"""COMMON /CHARIO/, live: ``chars``, ``cmax``, and CHA to CHPT as the array ``codes``."""


@result
class Status:
    """The error flag of a routine that gives nothing else."""

    err: int


@result
class Printed:
    """The records that a routine wrote, each ended by a newline, and its error flag."""

    text: str
    err: int

    def __str__(self) -> str:
        return self.text


def printed(routine: Callable[[*Arguments], int], *arguments: *Arguments) -> Printed:
    """Run a routine that prints, and returns only its error flag."""
    err, text = printer.run(routine, *arguments)
    return Printed(text, err)


@result
class Width:
    """The value of WDTHOF."""

    value: int


def cinit(
    ipmin: int = 1, ipmax: int = 72, iepsi: float = 1e-6, imaxin: int = 2_000_000_000
) -> Status:
    """Set the page for later calls, and clear its line. The defaults hold until the first call.

    Parameters
    ----------
    ipmin, ipmax : int
        The margins, from 1 to 130.
    iepsi : float
        The relative fuzz of `intfn`.
    imaxin : int
        The largest integer allowed.

    Returns
    -------
    Status
        ``err`` is 6 for bad margins, and 7 if ``1 + iepsi`` is not above 1. The page is then
        left as it was.
    """
    margins = integer(ipmin, "ipmin"), integer(ipmax, "ipmax")
    constants = real(iepsi, "iepsi"), integer(imaxin, "imaxin")
    with printer.lock:
        return Status(fortran.cinit(*margins, *constants))


def putchr(posn: int, char: int) -> Status:
    """Put a character in column `posn` of the line, or in the next column if that is 0.

    `char` is 1 to 26 for A to Z, 27 to 36 for 0 to 9, 37 for a blank, and 38 to 46 for
    ``=+-*/(),.`` in turn. Any other code gives ``err`` 4.
    """
    with printer.lock:
        return Status(fortran.putchr(integer(posn, "posn"), integer(char, "char")))


def putnum(posn: int, n: int, w: int) -> Status:
    """Put `n` at the right of the `w` columns from `posn`. ``err`` is 2 if it does not fit."""
    with printer.lock:
        return Status(fortran.putnum(integer(posn, "posn"), integer(n, "n"), integer(w, "w")))


def print() -> Printed:
    """Return the line as ``text``, and clear it."""
    return Printed(printer.run(fortran.print_line)[1], 0)


def wdthof(i: int) -> Width:
    """Count the columns that `i` needs, as ``value``."""
    return Width(fortran.wdthof(integer(i, "i")))


cinit()
