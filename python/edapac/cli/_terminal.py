"""Notes, errors and progress on standard error."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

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


@contextmanager
def progress(stage: str) -> Iterator[None]:
    """Show `stage` and the time spent on a terminal, once the wait is noticeable."""
    done = threading.Event()
    thread = threading.Thread(target=_show_time, args=(stage, done), daemon=True)
    if sys.stderr.isatty():
        thread.start()
    try:
        yield
    finally:
        done.set()
        if thread.is_alive():
            thread.join()


def _show_time(stage: str, done: threading.Event) -> None:
    start = time.monotonic()
    if done.wait(_DELAY):
        return
    while True:
        elapsed = time.monotonic() - start
        print(f"{_ERASE}{stage} ... {elapsed:.0f} s", end="", file=sys.stderr, flush=True)
        if done.wait(_INTERVAL):
            break
    print(_ERASE, end="", file=sys.stderr, flush=True)
