"""Write the type stubs of the Fortran extensions, from what f2py says of their routines.

With ``--check``, write nothing, and fail if a stub is out of date.
"""

import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

FOLDER = Path(__file__).parents[1] / "python" / "edapac" / "_fortran"
EXTENSIONS = ("core", "legacy_abcs", "legacy_datapac", "legacy_gandh", "legacy_qpow")
HEADER = """# Written by scripts/write_stubs.py.

import numpy as np
from numpy.typing import ArrayLike, NDArray
"""
DTYPES = {
    "b": "int8",
    "B": "uint8",
    "h": "int16",
    "i": "int32",
    "l": "int64",
    "q": "int64",
    "f": "float32",
    "d": "float64",
    "S": "bytes_",
}


def annotation(description: str) -> str:
    """The type that f2py describes as, say, ``input rank-1 array('d') with bounds (n)``."""
    is_converted = description.startswith("input")
    if array := re.search(r"array\((?:.*,)?'(\w)'\)|'(\w)'-", description):
        return "ArrayLike" if is_converted else f"NDArray[np.{DTYPES[array[1] or array[2]]}]"
    if "string" in description:
        return "str | bytes" if is_converted else "bytes"
    return "float" if "float" in description else "int"


def routine_stub(name: str, doc: str) -> str:
    """f2py's text is a call, then the sections Parameters, Other Parameters and Returns."""
    takes, _, gives = doc.partition("\nReturns\n")
    arguments = [
        f"{argument}: {annotation(description)}" + " = ..." * description.endswith("optional")
        for argument, description in re.findall(r"^(\w+) : (.*)", takes, re.MULTILINE)
    ]
    results = [annotation(found) for found in re.findall(r"^\w+ : (.*)", gives, re.MULTILINE)]
    returned = f"tuple[{', '.join(results)}]" if results[1:] else "".join(results) or "None"
    return f"def {name}({', '.join(arguments)}) -> {returned}: ..."


def common_block_stub(name: str, doc: str) -> str:
    members = re.findall(r"^(\w+) : (.*)", doc, re.MULTILINE)
    return f"class {name}:" + "".join(f"\n    {key}: {annotation(text)}" for key, text in members)


def extension_stub(name: str) -> str:
    parts = [HEADER]
    for key, value in vars(import_module(f"edapac._fortran.{name}")).items():
        if type(value).__name__ == "fortran":
            is_routine = "Wrapper for" in value.__doc__
            parts.append((routine_stub if is_routine else common_block_stub)(key, value.__doc__))
    text = "\n".join(parts)
    for step in (["check", "--fix-only"], ["format"]):
        command = ["ruff", *step, "--quiet", "--stdin-filename", str(FOLDER / f"{name}.pyi")]
        text = subprocess.run(command, input=text, capture_output=True, text=True).stdout
    return text


def main() -> None:
    for name in EXTENSIONS:
        path, text = FOLDER / f"{name}.pyi", extension_stub(name)
        if "--check" not in sys.argv:
            path.write_text(text)
        elif path.read_text() != text:
            sys.exit(f"{path.name} is out of date; run make generated")


if __name__ == "__main__":
    main()
