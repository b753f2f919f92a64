"""A forked child can use the legacy routines, whatever its parent's other threads were doing."""

import gc
import threading
from concurrent.futures import ThreadPoolExecutor

from entry_points import in_child, needs_linux

from edapac.legacy import abcs, datapac, gandh, qpow
from edapac.legacy._call import Printer

pytestmark = needs_linux


def displays():
    y = [1, 2, 3, 4, 5, 6, 10, 14]
    deck = ["1,1000,1D-5,1D-5"]
    return [
        shown.text for shown in (abcs.stmnlf(y), datapac.loc(y), gandh.shpsmp(y), qpow.qpow(deck))
    ]


def test_a_child_prints_while_threads_of_its_parent_are_printing():
    expected = displays()
    printers = [thing for thing in gc.get_objects() if issubclass(type(thing), Printer)]
    assert len(printers) == 4
    printing, finish = threading.Barrier(len(printers) + 1), threading.Event()

    def hold():
        printing.wait()
        finish.wait()

    with ThreadPoolExecutor(len(printers)) as threads:
        for printer in printers:
            threads.submit(printer.run, hold)
        printing.wait()
        try:
            assert in_child(displays, seconds=20) == expected
        finally:
            finish.set()
