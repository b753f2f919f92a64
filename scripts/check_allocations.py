"""List the memory that the Fortran takes out of the guard's sight (fortran/bindings/guard.c).

Usage: check_allocations.py BUILD_FOLDER, after a build with gfortran. The first two checks read
what the compiler made, so nothing is hidden from them.
"""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

SOURCES = Path(__file__).parents[1] / "fortran"
LARGEST_FRAME = 100_000

# Routines of libgfortran that allocate nothing, or no more than one line of text needs.
HARMLESS = re.compile(
    r"(os|runtime)_(error|warning).*|st_(read|write).*|transfer_.*|ieee_.*|pow_.*|.*_string"
    r"|string_.*|adjust[lr]|(min|max|find)loc0_.*|is_contiguous0|size0"
)


def objects(build: Path) -> Iterator[tuple[Path, str]]:
    """Each object file of the present build that came from Fortran, and its source."""
    rule = re.compile(r"^build (\S+\.o)\b.*?: fortran_COMPILER\w* (\S+)", re.MULTILINE)
    for made, source in rule.findall((build / "build.ninja").read_text()):
        path = (build / source).resolve()
        if path.is_relative_to(SOURCES):
            yield build / made, str(path.relative_to(SOURCES.parent))


def run_time_allocations(made: Path) -> Iterator[str]:
    listing = subprocess.run(["objdump", "-dr", made], capture_output=True, text=True, check=True)
    routine = ""
    for label, called in re.findall(r"<(\w+)[\w.]*>:$|\t_gfortran_(\w+)", listing.stdout, re.M):
        routine = label.split("_MOD_")[-1] or routine
        if called and not HARMLESS.fullmatch(called):
            if called.startswith("internal_"):
                yield f"{routine} may copy an argument to make it contiguous; name the copy"
            else:
                yield f"{routine} lets libgfortran allocate for {called}; write the loop"


def large_frames(made: Path) -> Iterator[str]:
    usage = made.with_suffix(".su")
    for line in usage.read_text().splitlines() if usage.exists() else []:
        place, size, kind = line.split("\t")
        routine = place.split(":")[-1]
        if kind == "dynamic":
            yield f"{routine} sizes a string on the stack at run time; make it allocatable"
        elif int(size) > LARGEST_FRAME:
            yield f"{routine} takes {size} bytes of the stack; make its arrays allocatable"


def saved_allocatables(source: str) -> Iterator[str]:
    text = (SOURCES.parent / source).read_text()
    heads = re.findall(r"^module .*?^(?:contains|end module)", text, re.MULTILINE | re.DOTALL)
    saved = re.findall(r"^   \w.*\ballocatable\b.*:: *(\w+)", "\n".join(heads), re.MULTILINE)
    saved += re.findall(r"^(?=.*\bsave\b).*\ballocatable\b.*:: *(\w+)", text, re.MULTILINE)
    for name in saved:
        if f"call let_go({name})" not in text:
            yield f"{name} outlives the call that allocates it, but the guard may free it"


def main(build: Path) -> None:
    faults = {
        f"{source}: {fault}"
        for made, source in objects(build)
        for fault in (*run_time_allocations(made), *large_frames(made), *saved_allocatables(source))
    }
    if faults:
        sys.exit("\n".join(sorted(faults)))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
