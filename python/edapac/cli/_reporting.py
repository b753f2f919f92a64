"""A result's text, and saving its numbers and its picture."""

import argparse
import json
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from .._base.errors import EDAError
from .._base.types import Data
from .._files import csv_text
from .._result import TabularResult
from ._terminal import progress

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PICTURE_SUFFIXES = (".png", ".svg", ".pdf")


def add_output_options(
    parser: argparse.ArgumentParser, table: str | None, kinds: tuple[str, ...] = ()
) -> None:
    """Add --json and --plot; --output if `table` describes a CSV; --kind if there are `kinds`."""
    group = parser.add_argument_group("output")
    group.add_argument("--json", action="store_true", help="print the numbers as JSON")
    if table:
        group.add_argument(
            "--output", metavar="FILE", help=f"write {table} as CSV; - is standard output"
        )
    group.add_argument(
        "--plot", type=_picture_path, metavar="FILE", help="draw a picture: .png, .svg or .pdf"
    )
    if kinds:
        group.add_argument("--kind", help=f"which picture to draw: {', '.join(kinds)}")
    parser.set_defaults(kind=None)


def _picture_path(text: str) -> str:
    if Path(text).suffix.lower() not in _PICTURE_SUFFIXES:
        raise argparse.ArgumentTypeError("the name must end in .png, .svg or .pdf")
    return text


def check_destinations(arguments: argparse.Namespace) -> None:
    """Refuse, before any work, outputs that clash or would destroy the input."""
    if arguments.kind and not arguments.plot:
        raise EDAError("--kind chooses a picture, so it needs --plot FILE")
    if arguments.json and arguments.output == "-":
        raise EDAError("--json and --output - both want standard output; name a file")
    for path in (arguments.output, arguments.plot):
        if path not in (None, "-") and os.path.isfile(path) and _is_input(path, arguments.file):
            raise EDAError(f"{path!r} is the input file; write to another name")
    if arguments.output and Path(arguments.output).suffix.lower() in (".xlsx", ".xls"):
        raise EDAError("--output writes CSV; give a name that ends in .csv")


def _is_input(path: str, source: str | None) -> bool:
    try:
        read = os.fstat(sys.stdin.fileno()) if source in (None, "-") else os.stat(str(source))
    except (OSError, AttributeError):
        return False
    return os.path.samestat(os.stat(path), read)


def save_picture(figure: "Figure", path: str) -> None:
    """Write a Matplotlib figure in the format of the name's suffix."""
    figure.savefig(path, dpi=200)


def report(result: TabularResult, arguments: argparse.Namespace, leading: dict[str, Data]) -> str:
    """Write the files asked for, and return what to print. `leading` columns open the CSV."""
    with progress("writing"):
        if arguments.plot:
            from ..plot import new_figure

            figure = new_figure()
            result.plot(
                figure.add_subplot(), **({"kind": arguments.kind} if arguments.kind else {})
            )
            save_picture(figure, arguments.plot)
        if arguments.output == "-":
            text = _csv(result, leading).removesuffix("\n")
        else:
            if arguments.output:
                Path(arguments.output).write_text(_csv(result, leading), "utf-8")
            text = json.dumps(result.to_dict()) if arguments.json else str(result)
    return text


def _csv(result: TabularResult, leading: dict[str, Data]) -> str:
    columns = leading | result._columns()
    if leading and len(set(map(len, columns.values()))) > 1:
        raise EDAError("--names has one name a row, but a row has several values; pass --column")
    return csv_text(columns)
