"""Write the REAL*8 copy of DATAPAC, and the modules that make each name generic over both kinds.

    python write_generics.py COPY.f90 MODULES.f90 SOURCE...

The core is compiled twice under the same names, and a program links one build or the other.
A program that says `use M_datapac` needs both at once, so here the second gets other names:
each module that depends on the working precision, and each published routine, ends in _real64.

A published routine is a subroutine outside any module. It is the REAL*4 member of its generic,
and FORTRAN 77 programs call it directly. Where the two callers need different routines,
NAME_in_module is the one that M_datapac uses.
"""

import re
import sys
from graphlib import TopologicalSorter
from pathlib import Path

MODULE = re.compile(r"^module (\w+)\n.*?^end module \1\n", re.MULTILINE | re.DOTALL)
ROUTINE = re.compile(r"^subroutine (\w+)\(.*?^end subroutine \1\n", re.MULTILINE | re.DOTALL)
KINDS = "edapac_kinds"
IN_MODULE = "_in_module"
HEADER = "! Written by write_generics.py. Do not edit.\n"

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


def interface(generic: str, routine: str, kind: str) -> str:
    """A generic with one member, which has the routine's dummy arguments at the given kind."""
    first, *body = re.sub(r"&\n *", "", routine.partition("\ncontains\n")[0]).splitlines()
    if kind == "real64":
        first = first.replace("(", "_real64(", 1)
    arguments = [line.replace("(wp)", f"({kind})") for line in body if "intent(" in line]
    count = first.count(",") + 1
    declared = sum(re.sub(r"\(.*?\)", "", line.split("::")[1]).count(",") + 1 for line in arguments)
    if declared != count:
        raise SystemExit(f"{generic} has {count} arguments, but {declared} with an intent")
    lines = [f"interface {generic}", first, f"import :: {kind}", "implicit none", *arguments]
    return "\n".join([*lines, "end subroutine", "end interface", f"public :: {generic}", ""])


def generic_modules(routines: dict[str, str]) -> str:
    """M_datapac, and the edition's modules for one precision: M_datapac__s and M_datapac__d."""
    text = ""
    for module, kind in ("m_datapac__s", "real32"), ("m_datapac__d", "real64"):
        text += f"module {module}\nuse, intrinsic :: iso_fortran_env, only: {kind}\n"
        text += "implicit none\nprivate\n"
        text += "".join(interface(name, routine, kind) for name, routine in routines.items())
        text += f"end module {module}\n"
    return text + BOTH_KINDS


def update(path: Path, text: str) -> None:
    """Leave an unchanged file alone, so that it is not compiled again."""
    if not path.exists() or path.read_text(encoding="utf-8") != text:
        path.write_text(text, encoding="utf-8")


def main() -> None:
    copy_path, modules_path, *sources = map(Path, sys.argv[1:])
    text = "".join(path.read_text(encoding="utf-8") for path in sources)
    modules = {found[1]: found[0] for found in MODULE.finditer(text)}
    units = {found[1]: found[0] for found in ROUTINE.finditer(text)}
    routines = {
        name: units.get(name + IN_MODULE, unit)
        for name, unit in units.items()
        if "use datapac_" in unit and not name.endswith(IN_MODULE)
    }
    update(copy_path, HEADER + real64_copy(modules, list(routines.values())))
    update(modules_path, HEADER + generic_modules(routines))


if __name__ == "__main__":
    main()
