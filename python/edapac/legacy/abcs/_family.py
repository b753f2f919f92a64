"""The extension that holds the book's routines, and the capture of what they print."""

from collections.abc import Callable

from ..._fortran import legacy_abcs as fortran
from .._call import Arguments, Printer, Returned

__all__ = ["fortran", "printer"]

_BLANK = int.from_bytes(b"    ")


class _PagePrinter(Printer):
    """Ctrl-C or want of memory may end a display in mid-line. This clears the page for the next."""

    def run(
        self, routine: Callable[[*Arguments], Returned], *arguments: *Arguments
    ) -> tuple[Returned, str]:
        page = fortran.chrbuf
        with self.lock:
            margin = int(page.pmin)  # BOXES moves it while it draws.
            try:
                return super().run(routine, *arguments)
            except BaseException:
                page.p.fill(_BLANK)
                for column in page.pmin, page.outptr, page.maxptr:
                    column.fill(margin)
                raise


printer = _PagePrinter(fortran)
