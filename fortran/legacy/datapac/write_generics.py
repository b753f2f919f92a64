"""Write the REAL*8 copy of DATAPAC, and the modules that make each name generic over both kinds.

    python write_generics.py COMPILER COPIES.f90 MODULES.f90 SOURCE...

The core is compiled twice under the same names, and a program links one build or the other.
A program that says `use M_datapac` needs both at once, so here the second gets other names:
each module that depends on the working precision, and each published routine, ends in _real64.

A published routine is a subroutine outside any module. It is the REAL*4 member of its generic,
and FORTRAN 77 programs call it directly. Where the two callers need different routines,
NAME_in_module is the one that M_datapac uses.

A generic name chooses its member by rank, so it would refuse an array element or a matrix in
place of a vector, which a plain name takes. Programs written for release 1.0.0 may pass those, so
a REAL*4 generic also gets members for the other ranks. One member of assumed rank cannot serve
for all: the published routine must stay a member, for its name to be passed as an argument.
These members are for gfortran alone, as that release was: flang 19 cannot compile them.
"""

import re
import sys
from graphlib import TopologicalSorter
from pathlib import Path
from typing import NamedTuple

MODULE = re.compile(r"^module (\w+)\n.*?^end module \1\n", re.MULTILINE | re.DOTALL)
ROUTINE = re.compile(r"^subroutine (\w+)\(.*?^end subroutine \1\n", re.MULTILINE | re.DOTALL)
VECTOR = re.compile(r"(\w+)\([n*]\)")  # in a declaration
KINDS = "edapac_kinds"
IN_MODULE = "_in_module"
HEADER = "! Written by write_generics.py. Do not edit.\n"

# Rank 0 is an array element. The last bound is left open, to take arrays of assumed size too.
OTHER_RANKS = {0: ""} | {rank: f"({'1, ' * (rank - 1)}*)" for rank in range(2, 8)}

# For an element, this relies on its being passed by address, as FORTRAN 77 programs need.
AS_VECTOR = """\
function as_vector(first, n) result(vector)
use, intrinsic :: iso_c_binding, only: c_f_pointer, c_loc
real(real32), target :: first(..)
integer, intent(in) :: n
real(real32), pointer, contiguous :: vector(:)
call c_f_pointer(c_loc(first), vector, [n])
end function
"""

# INVXWX has no real argument to choose by, so here it is the one for REAL*4.
BOTH_KINDS = """\
module m_datapac
use m_datapac__s
use m_datapac__d, other_invxwx => invxwx
implicit none
private :: other_invxwx
interface
subroutine label(string)
character(len=*), intent(in) :: string
end subroutine
end interface
end module m_datapac
"""


def used_by(unit: str) -> list[str]:
    return re.findall(r"^ *use (\w+)", unit, re.MULTILINE)


def modules_to_copy(modules: dict[str, str], routines: list[str]) -> list[str]:
    """Those that the routines need and that depend on the precision, each after what it uses."""
    uses = {name: used_by(text) for name, text in modules.items()}
    order = list(TopologicalSorter(uses).static_order())
    needed = {name for routine in routines for name in used_by(routine)}
    for name in reversed(order):
        if name in needed:
            needed.update(uses.get(name, []))
    copied = [KINDS]
    for name in order:
        if name in needed and any(used in copied for used in uses.get(name, [])):
            copied.append(name)
    return copied


def real64_copy(modules: dict[str, str], routines: list[str]) -> str:
    copied = modules_to_copy(modules, routines)
    text = "".join([*(modules[name] for name in copied), *routines])
    text = re.sub(rf"\b({'|'.join(copied)})\b", r"\1_real64", text)
    text = re.sub(r"^((end )?subroutine \w+)", r"\1_real64", text, flags=re.MULTILINE)
    return text.replace("/block2_real32/", "/block2_real64/")


def real32_copy(name: str, routine: str) -> str:
    """What the members for other ranks call.

    They share an object file. If it named every published routine, a program with a routine of
    its own called PLOT or TIME would not link.
    """
    return re.sub(rf"^((end )?subroutine {name})\b", r"\1_real32", routine, flags=re.MULTILINE)


class Heading(NamedTuple):
    """A routine's name, its dummy arguments, and the lines that declare them."""

    name: str
    arguments: str
    declarations: str


def heading(routine: str, kind: str) -> Heading:
    first, *body = re.sub(r"&\n *", "", routine.partition("\ncontains\n")[0]).splitlines()
    name, _, arguments = first.removeprefix("subroutine ").removesuffix(")").partition("(")
    lines = [line.replace("(wp)", f"({kind})") for line in body if "intent(" in line]
    count = arguments.count(",") + 1
    declared = sum(re.sub(r"\(.*?\)", "", line.split("::")[1]).count(",") + 1 for line in lines)
    if declared != count:
        raise SystemExit(f"{name} has {count} arguments, but {declared} with an intent")
    return Heading(name, arguments, "\n".join(lines))


def members_for_other_ranks(routine: Heading) -> dict[str, str]:
    """One for each vector at each other rank, by name.

    The vectors before that one have rank one, and those after it any rank. So exactly one member
    fits any mixture of ranks.
    """
    vectors = VECTOR.findall(routine.declarations)
    passed = [f"as_vector({a}, n)" if a in vectors else a for a in routine.arguments.split(", ")]
    call = f"call {routine.name}_real32(" + ", &\n".join(passed) + ")"
    members = {}
    for place, vector in enumerate(vectors):
        for rank, shape in OTHER_RANKS.items():
            name, later = f"{routine.name}_{vector}_rank{rank}", vectors[place + 1 :]
            shapes = ["(*)"] * place + [shape] + ["(..)"] * len(later)
            lines = [
                f"subroutine {name}({routine.arguments})",
                VECTOR.sub(r"\1", routine.declarations),
                "target :: " + ", ".join(map("".join, zip(vectors, shapes, strict=True))),
                *(f"contiguous :: {other}" for other in later),
                f"external :: {routine.name}_real32",
                call,
                "end subroutine\n",
            ]
            members[name] = "\n".join(lines)
    return members


def generic_module(module: str, kind: str, routines: dict[str, str], *, any_rank: bool) -> str:
    """One of the edition's modules for one precision: M_datapac__s or M_datapac__d."""
    lines = [f"module {module}", f"use, intrinsic :: iso_fortran_env, only: {kind}"]
    lines += ["implicit none", "private"]
    contained = [AS_VECTOR] if any_rank else []
    for generic, routine in routines.items():
        own = heading(routine, kind)
        others = members_for_other_ranks(own) if any_rank else {}
        suffix = "_real64" if kind == "real64" else ""
        lines += [f"interface {generic}", f"subroutine {own.name}{suffix}({own.arguments})"]
        lines += [f"import :: {kind}", "implicit none", own.declarations, "end subroutine"]
        lines += [f"module procedure {name}" for name in others]
        lines += ["end interface", f"public :: {generic}"]
        contained += others.values()
    return "\n".join([*lines, "contains", *contained, f"end module {module}\n"])


def update(path: Path, text: str) -> None:
    """Leave an unchanged file alone, so that it is not compiled again."""
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        path.write_text(text, encoding="utf-8")


def main() -> None:
    any_rank = sys.argv[1] == "gcc"
    copies_path, modules_path, *sources = map(Path, sys.argv[2:])
    text = "".join(path.read_text(encoding="utf-8") for path in sources)
    modules = {found[1]: found[0] for found in MODULE.finditer(text)}
    units = {found[1]: found[0] for found in ROUTINE.finditer(text)}
    routines = {
        name: units.get(name + IN_MODULE, unit)
        for name, unit in units.items()
        if "use datapac_" in unit and not name.endswith(IN_MODULE)
    }
    copies = [real64_copy(modules, list(routines.values()))]
    copies += [
        real32_copy(name, routine)
        for name, routine in routines.items()
        if any_rank and VECTOR.search(heading(routine, "real32").declarations)
    ]
    update(copies_path, HEADER + "".join(copies))
    single = generic_module("m_datapac__s", "real32", routines, any_rank=any_rank)
    double = generic_module("m_datapac__d", "real64", routines, any_rank=False)
    update(modules_path, HEADER + single + double + BOTH_KINDS)


if __name__ == "__main__":
    main()
