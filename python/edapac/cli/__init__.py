"""The ``edapac`` command.

``_commands`` has a module for each technique or tool. An analysis command is built by
``_analysis``, and runs in three steps: ``_reading`` opens the file, ``_inputs`` takes the data out
of it (with ``_selection`` and ``_two_way``), and ``_reporting`` prints and saves the result.
"""

import argparse
import io
import os
import re
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import Any, NoReturn

from .._base.errors import EDAError, EDAWarning
from ._terminal import say

__all__ = ["main"]

# Each has add_commands(commands), and gives its parsers a default `run` that takes the
# arguments and returns the exit status.
_COMMAND_MODULES = (
    *("stems", "letters", "boxes", "condensed", "line", "smooth", "coded", "polish", "rootogram"),
    *("shape", "published", "minitab", "validation", "linking"),
)
_CLOSED_PIPE, _INTERRUPTED = 141, 130  # what a shell reports for SIGPIPE and SIGINT


class _Parser(argparse.ArgumentParser):
    def __init__(self, *args: Any, **keywords: Any) -> None:
        # An abbreviation that works today would break when an option is added.
        keywords.update(allow_abbrev=False, formatter_class=argparse.RawDescriptionHelpFormatter)
        super().__init__(*args, **keywords)
        self._negative_number_matcher = re.compile(r"-\.?\d")

    def error(self, message: str) -> NoReturn:
        say(f"error: {message} (see {self.prog} --help)")
        raise SystemExit(2)


def _parser() -> argparse.ArgumentParser:
    from .. import __version__

    parser = _Parser(
        prog="edapac",
        description="Exploratory data analysis and distribution shape, computed in Fortran.",
        epilog="examples:\n  edapac exhibit 1-10\n  edapac data precipitation_ph > rain.csv\n"
        "  edapac stem rain.csv --column ph\n  edapac line --help",
    )
    parser.add_argument("--version", action="version", version=f"edapac {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name in _COMMAND_MODULES:
        import_module(f"{__name__}._commands.{name}").add_commands(commands)
    return parser


def _run(argv: Sequence[str] | None) -> int:
    parser = _parser()
    try:
        arguments = parser.parse_args(argv)
    except SystemExit as stop:
        return int(stop.code or 0)
    if "run" not in arguments:
        parser.print_help()
        return 0
    with warnings.catch_warnings():
        warnings.simplefilter("default", EDAWarning)
        warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
        return int(arguments.run(arguments))


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command with `argv`, or with the process's arguments, and return its exit status.

    An error is one line on standard error. Set ``EDAPAC_DEBUG=1`` to get the traceback.
    """
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        status = _run(argv)
        sys.stdout.flush()
    except BrokenPipeError:
        _discard_output()
        return _CLOSED_PIPE
    except KeyboardInterrupt:
        return _INTERRUPTED
    except Exception as error:
        if os.environ.get("EDAPAC_DEBUG"):
            raise
        notes = "".join(f" [{note}]" for note in getattr(error, "__notes__", ()))
        say(f"error: {_cause(error)}{notes}")
        try:
            sys.stdout.flush()
        except OSError:
            _discard_output()
        return 1
    return status


def _discard_output() -> None:
    """Keep the interpreter's own last flush from failing again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _cause(error: Exception) -> str:
    if isinstance(error, EDAError | ImportError):
        return str(error)
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    if isinstance(error, MemoryError):
        return "there is not enough memory for these data"
    return f"internal {type(error).__name__}: {error}; EDAPAC_DEBUG=1 shows where"
