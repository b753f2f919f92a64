"""Notes, errors and progress on standard error."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from types import TracebackType
from typing import Self

from .._text import label

_ERASE = "\r\x1b[K"
_DELAY, _INTERVAL = 0.7, 0.2
_held: list[list[str]] = []


def say(message: str) -> None:
    """Write one line to standard error, over any progress line."""
    if _held:
        _held[-1].append(message)
        return
    erase = _ERASE if sys.stderr.isatty() else ""
    print(f"{erase}edapac: {label(message)}", file=sys.stderr, flush=True)


@contextmanager
def notes_held() -> Iterator[None]:
    """Keep notes until the work ends. If it fails they join the error, which stays one line."""
    _held.append([])
    try:
        yield
    except BaseException as error:
        for note in dict.fromkeys(_held.pop()):
            error.add_note(note)
        raise
    for note in dict.fromkeys(_held.pop()):
        say(note)


class Progress:
    """Shows `stage` and the time spent on a terminal, once the wait is noticeable."""

    def __init__(self, stage: str) -> None:
        self.stage = stage
        self._done = threading.Event()
        self._thread = threading.Thread(target=self._show, daemon=True)

    def __enter__(self) -> Self:
        if sys.stderr.isatty():
            self._thread.start()
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        trace: TracebackType | None,
    ) -> None:
        self._done.set()
        if self._thread.is_alive():
            self._thread.join()

    def _show(self) -> None:
        start = time.monotonic()
        if self._done.wait(_DELAY):
            return
        while True:
            elapsed = time.monotonic() - start
            print(f"{_ERASE}{self.stage} ... {elapsed:.0f} s", end="", file=sys.stderr, flush=True)
            if self._done.wait(_INTERVAL):
                break
        print(_ERASE, end="", file=sys.stderr, flush=True)
