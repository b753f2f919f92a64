"""``edapac link-flags``: what a Fortran program needs in order to call the legacy routines."""

import argparse
from importlib import resources
from pathlib import Path

from ..._base.errors import EDAError
from .._analysis import Commands

_CORES = {"abcs": "core32", "gandh": "core32", "qpow": "core64", "datapac": "core32"}


def add_commands(commands: Commands) -> None:
    parser = commands.add_parser(
        "link-flags",
        help="name the libraries for a Fortran program",
        description="Print the libraries that hold one family of legacy routines.",
        epilog="example:\n  gfortran old.f $(edapac link-flags abcs)",
    )
    parser.add_argument("family", choices=list(_CORES), help="the family that the program calls")
    parser.set_defaults(run=_run)


def _run(arguments: argparse.Namespace) -> int:
    folder = resources.files("edapac") / "_lib"
    flags = [str(folder / f"libedapac_{n}.a") for n in (arguments.family, _CORES[arguments.family])]
    if arguments.family == "datapac":  # for programs that say USE M_datapac
        flags.append(f"-I{Path(str(folder / 'm_datapac.mod')).parent}")
    if any(len(flag.split()) > 1 for flag in flags):
        raise EDAError(
            "a shell would split these paths at their blanks; pass them in quotes yourself: "
            + " ".join(f'"{flag}"' for flag in flags)
        )
    print(*flags)
    return 0
