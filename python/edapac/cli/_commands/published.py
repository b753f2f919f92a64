"""``edapac exhibit`` and ``edapac data``: what the publications print."""

import argparse
import json

from ..._base.errors import EDAError
from ..._files import csv_text
from .._analysis import Commands
from .._reporting import add_output_options, save_picture
from .._terminal import progress, say


def add_commands(commands: Commands) -> None:
    parser = commands.add_parser(
        "exhibit",
        help="recompute a published exhibit",
        description="Compute an exhibit from its data, or check the exhibits against the print.",
        epilog="examples:\n  edapac exhibit 1-10\n  edapac exhibit 9-14 --plot chest.png\n"
        "  edapac exhibit --check",
    )
    parser.add_argument("ids", nargs="*", metavar="ID", help="such as 1-10 or HP-3")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--list", action="store_true", help="list the exhibits")
    mode.add_argument(
        "--check",
        action="store_true",
        help="compare the exhibits named, or all, with the print; fail on a difference that "
        "neither an erratum nor a stated tolerance covers",
    )
    add_output_options(parser, None)
    parser.set_defaults(run=_exhibit)

    parser = commands.add_parser(
        "data",
        help="print a published data set as CSV",
        description="Print a data set as CSV, or list them all with their credits.",
        epilog="example:\n  edapac data nj_counties | edapac letter-values",
    )
    parser.add_argument("name", nargs="?", metavar="NAME", help="leave it out for the list")
    parser.set_defaults(run=_data)


def _exhibit(arguments: argparse.Namespace) -> int:
    from ... import exhibits

    if arguments.plot and (arguments.list or arguments.check or len(arguments.ids) != 1):
        raise EDAError("--plot draws one exhibit: give one ID, without --list or --check")
    if arguments.check:
        return _check(arguments.ids, arguments.json)
    if arguments.list:
        computed = set(exhibits.ids(figures=False))
        for id in arguments.ids or exhibits.ids():
            entry = {"id": id, "title": exhibits.title(id), "figure": id not in computed}
            line = f"{id:<16} {entry['title']}{' (figure)' if entry['figure'] else ''}"
            print(json.dumps(entry) if arguments.json else line)
        return 0
    if not arguments.ids:
        raise EDAError("name an exhibit, such as 1-10, or pass --list or --check")
    with progress("computing"):
        results = [exhibits.run(id) for id in arguments.ids]
        if arguments.plot:
            save_picture(results[0].figure(), arguments.plot)
    if arguments.json:
        print(*(json.dumps(exhibit.to_dict()) for exhibit in results), sep="\n")
    elif arguments.plot and results[0].status == "figure":
        print(f"Exhibit {results[0].id}. {results[0].title}")
    else:
        print(*results, sep="\n\n", flush=True)
        for exhibit in results:
            if exhibit.edited:
                say(f"Exhibit {exhibit.id}: {exhibit.edited}")
    return 0


def _check(named: list[str], as_json: bool) -> int:
    from ... import exhibits
    from ...exhibits._check import tally

    ids, checks = named or exhibits.ids(figures=False), []
    for number, id in enumerate(ids, 1):
        with progress(f"checking {number} of {len(ids)}"):
            checks.append(exhibits.check(id))
        print(json.dumps(checks[-1].to_dict()) if as_json else checks[-1], flush=True)
    if not named and not as_json:
        print(f"\n{tally(checks)}")
    return 0 if all(check.passed for check in checks) else 1


def _data(arguments: argparse.Namespace) -> int:
    from ... import datasets

    if arguments.name is not None:
        print(csv_text(datasets.load(arguments.name)), end="")
        return 0
    for dataset in map(datasets.load, datasets.names()):
        print(f"{dataset.name}\n    {dataset.about}\n    Credit: {dataset.credit}")
    return 0
