"""``edapac minitab``: a script from a file or a pipe, or commands typed at a prompt."""

import argparse
import contextlib
import sys
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from ..._base.errors import EDAError
from ..._files import read
from .._analysis import Commands
from .._reading import add_reading_options, read_options
from .._terminal import progress, say

if TYPE_CHECKING:
    from ...minitab._interpreter import Interpreter


def add_commands(commands: Commands) -> None:
    parser = commands.add_parser(
        "minitab",
        help="run the Minitab commands of the book's Appendix D",
        description="Run a script in the Minitab language of Appendix D of the ABCs of EDA.\n"
        "The command HELP lists what it supports.",
        epilog="examples:\n  edapac minitab old.mtb\n"
        "  echo \"STEM 'PH'\" | edapac minitab --data rain.csv",
    )
    parser.add_argument(
        "file",
        nargs="?",
        metavar="FILE",
        help="the script (default: standard input, or a prompt on a terminal)",
    )
    parser.add_argument(
        "--data",
        metavar="FILE",
        help="load this file's columns, with their names, into C1, C2, ...",
    )
    add_reading_options(parser)
    parser.set_defaults(run=_run)


def _remark(message: str) -> None:
    sys.stdout.flush()
    say(message)


def _run(arguments: argparse.Namespace) -> int:
    from ...minitab._interpreter import Interpreter
    from ...minitab._loading import preload_file, read_script

    path = None if arguments.file in (None, "-") else Path(arguments.file)
    if path is None and arguments.data == "-":
        raise EDAError("the script and --data cannot both be standard input; name a FILE")
    if path is None and sys.stdin is None:
        raise EDAError("standard input is closed; name a FILE")
    options = read_options(arguments)
    interpreter = Interpreter(print, _remark, [Path(), *([path.parent] if path else [])], options)
    if arguments.data is not None:
        try:
            with contextlib.nullcontext() if arguments.data == "-" else progress("reading"):
                preload_file(interpreter.sheet, read(arguments.data, options, say))
        except EDAError as error:
            raise EDAError(f"--data: {error}") from None
    if path is None and sys.stdin.isatty():
        _converse(interpreter)
        return 0
    try:
        interpreter.run(read_script(path, options.encoding, say))
    except EDAError:
        sys.stdout.flush()  # so that the message follows the output
        raise
    return 0


def _converse(interpreter: "Interpreter") -> None:
    """Prompt until STOP or the end of input. An error or Ctrl-C drops only the one command."""
    if sys.stdout.isatty():
        with contextlib.suppress(ImportError):
            import_module("readline")  # gives input() editing and history
    while not interpreter.stopped:
        try:
            interpreter.feed(_ask(interpreter.prompt))
        except EDAError as error:
            _remark(f"error: {getattr(error, 'cause', error)}")
        except UnicodeDecodeError:
            _remark("error: the line is not text in the terminal's encoding")
        except KeyboardInterrupt:
            print(file=sys.stderr)
            interpreter.cancel()
        except EOFError:
            print(file=sys.stderr)
            interpreter.finish()
            return


def _ask(prompt: str) -> str:
    """Read a line. The prompt stays out of output that is redirected."""
    if sys.stdout.isatty():
        return input(prompt)
    sys.stdout.flush()
    print(prompt, end="", file=sys.stderr, flush=True)
    return input()
