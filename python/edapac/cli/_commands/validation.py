"""``edapac vectors``, ``edapac validate`` and ``edapac adapter``: checking other programs."""

import argparse
import json
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from ..._base.errors import EDAError
from .._analysis import Commands
from .._inputs import given
from .._terminal import progress, say

if TYPE_CHECKING:
    from ...validation import Report

_ADAPTERS = ["r", "scipy"]
_LEVELS = ["text", "printed"]
_LEVEL_HELP = "the method as the text defines it (the default), or as the printed program runs"
_METHODS = """methods:
  stem_and_leaf  letter_values  boxplot  condensed_plot  resistant_line  smooth
  coded_table  median_polish  rootogram  tukey_lambda  g_and_h  generalized_lambda
  fit_g_and_h  fit_generalized_lambda
"""
_PROTOCOL = """Check another implementation of a method against test vectors.

The program gets a case on each line of standard input:
  {"id": "...", "method": "letter_values", "input": {"y": [1, 2, 3, 4, 5, 6]}, ...}
and prints a line for each, with as many of the expected fields as it has:
  {"median": 3.5, "hinges": [2, 5]}
`edapac vectors` shows each method's input and fields. The exit status is 0 only if
something was checked and nothing failed."""


def add_commands(commands: Commands) -> None:
    parser = commands.add_parser(
        "vectors",
        help="write test vectors for other implementations",
        description="Write the exhibits, hard cases and seeded random cases of each method, with\n"
        "their expected results and tolerances, to DIR/METHOD.LEVEL.jsonl.",
        epilog=f"{_METHODS}\nexamples:\n  edapac vectors vectors\n"
        "  edapac vectors vectors --method median_polish --level printed",
    )
    parser.add_argument("folder", metavar="DIR", help="the folder, which is made if need be")
    parser.add_argument("--method", action="append", help="only this method; may be repeated")
    parser.add_argument("--level", choices=_LEVELS, default="text", help=_LEVEL_HELP)
    _add_random_options(parser)
    parser.set_defaults(run=_vectors)

    parser = commands.add_parser(
        "validate",
        help="check another implementation of a method",
        description=_PROTOCOL,
        epilog=f'{_METHODS}\nexamples:\n  edapac validate median_polish --command "julia polish.jl"'
        "\n  edapac validate resistant_line --adapter r\n"
        "  edapac validate smooth --vectors vectors --results answers.jsonl",
    )
    parser.add_argument("method", metavar="METHOD", help='one of the methods below, or "all"')
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--command", metavar="PROGRAM", help="the program, with its arguments")
    source.add_argument("--results", metavar="FILE", help="a file of answers, one on each line")
    source.add_argument("--adapter", choices=_ADAPTERS, help="base R, or NumPy and SciPy")
    parser.add_argument("--level", choices=_LEVELS, help=_LEVEL_HELP)
    parser.add_argument("--vectors", metavar="PATH", help="a stored vector file or folder")
    _add_random_options(parser)
    parser.add_argument("--select", metavar="TEXT", help="only the cases whose id contains this")
    parser.add_argument(
        "--timeout",
        type=float,
        default=20,
        metavar="SECONDS",
        help="the longest wait for an answer (default 20)",
    )
    parser.add_argument(
        "--require-all", action="store_true", help="fail a case or a field that is left unchecked"
    )
    parser.add_argument("--json", action="store_true", help="print the report as JSON")
    parser.set_defaults(run=_validate)

    parser = commands.add_parser(
        "adapter",
        help="print an example program for `validate`",
        description="Print the source of an example adapter, to copy and change.",
        epilog="example:\n  edapac adapter r > mine.R",
    )
    parser.add_argument("name", choices=_ADAPTERS, help="base R, or NumPy and SciPy")
    parser.set_defaults(run=_adapter)


def _add_random_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--seed", type=int, metavar="N", help="of the random cases (default 0)")
    parser.add_argument("--count", type=int, metavar="N", help="random cases a method (default 40)")


def _vectors(arguments: argparse.Namespace) -> int:
    from ... import validation

    options = given(arguments, "level", "seed", "count")
    with progress("writing vectors"):
        paths = validation.write_vectors(arguments.folder, methods=arguments.method, **options)
    print(*paths, sep="\n")
    if not arguments.method:
        for name in set(validation.METHODS) - {path.name.split(".")[0] for path in paths}:
            say(f"{name} has no printed program, so it has no vectors at this level")
    return 0


@contextmanager
def _unwinding_on_termination() -> Iterator[None]:
    """The program has a process group of its own, so a signal to ours would leave it running."""
    in_main_thread = threading.current_thread() is threading.main_thread()
    endings = (number for number in signal.Signals if number.name in ("SIGTERM", "SIGHUP"))
    numbers = [n for n in endings if in_main_thread and signal.getsignal(n) == signal.SIG_DFL]
    for number in numbers:
        signal.signal(number, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)


@_unwinding_on_termination()
def _validate(arguments: argparse.Namespace) -> int:
    from ... import validation

    names = "command", "results", "level", "vectors", "seed", "count", "select", "timeout"
    options = given(arguments, *names, "require_all")
    if arguments.adapter:
        options["command"] = validation.adapter_command(arguments.adapter)
    if arguments.method == "all":
        return _validate_all(options, arguments.json)
    with progress(f"validating {arguments.method}"):
        report = validation.validate(arguments.method, **options)
    print(json.dumps(report.to_dict()) if arguments.json else report)
    return 0 if report else 1


def _validate_all(options: dict[str, Any], as_json: bool) -> int:
    """A line for each method. One that the program passes over altogether is no failure,
    unless all are required.
    """
    from ... import validation
    from ...validation._methods import REGISTRY

    if "results" in options or "select" in options:
        raise EDAError('--results and --select are for one method; name it in place of "all"')
    level = options.get("level")
    names = [name for name, method in REGISTRY.items() if (level or "text") in method.levels]
    if "vectors" in options:
        stored = options["vectors"] = validation.read_vectors(options["vectors"])
        found = {case.method for case in stored if level in (None, case.level)}
        names = [name for name in names if name in found] or names
    verdicts = set()
    for name in names:
        with progress(f"validating {name}"):
            report = validation.validate(name, **options)
        print(json.dumps(report.to_dict()) if as_json else _brief(report), flush=True)
        verdicts.add(report.verdict)
        if report.verdict == "not started":
            break
    return 0 if verdicts - {"nothing checked"} == {"passed"} else 1


def _brief(report: "Report") -> str:
    if report.detail:
        return f"{report.summary}\n  {report.detail}"
    if report.conventions:
        return (
            f"{report.summary}\n  {report.explained} explained by {', '.join(report.conventions)}"
        )
    return report.summary


def _adapter(arguments: argparse.Namespace) -> int:
    from ...validation import adapter_path

    print(adapter_path(arguments.name).read_text("utf-8"), end="")
    return 0
