"""Write an extension's wrappers with f2py, and put each call to Fortran inside the guard.

Usage: wrap.py NAME SIGNATURES.pyf FOLDER
"""

import re
import subprocess
import sys
from pathlib import Path

WRAPPER = re.compile(r"^static PyObject \*f2py_rout_.*?^}", re.MULTILINE | re.DOTALL)
CALL = re.compile(r"^\s*(\(\*f2py_func\)\(.*\));", re.MULTILINE)
RESULT = re.compile(r'capi_buildvalue = Py_BuildValue\("(.*?)"(.*)\);')
RETURN = "return capi_buildvalue;"


def guarded(wrapper: str) -> str:
    """One routine's wrapper, with its call guarded and its output arrays always released.

    f2py hands its references to the output arrays on to the result, and so leaks them when there
    is none. Here the result takes references of its own ("O" for "N").
    """
    wrapper, calls = CALL.subn(r"GUARDED(\1);", wrapper)
    result = RESULT.search(wrapper)
    if calls != 1 or result is None or wrapper.count(RETURN) != 1:
        sys.exit(f"f2py wrote a wrapper of an unknown form: {wrapper.splitlines()[0]}")
    kinds, values = result.groups()
    wrapper = wrapper.replace(
        f'Py_BuildValue("{kinds}"', f'Py_BuildValue("{kinds.replace("N", "O")}"'
    )
    releases = "".join(f"Py_XDECREF({array}); " for array in re.findall(r"\w+_as_array", values))
    return wrapper.replace(RETURN, releases + RETURN)


def main(name: str, signatures: str, folder: str) -> None:
    f2py = [sys.executable, "-m", "numpy.f2py", "--lower", "--quiet"]
    subprocess.run([*f2py, signatures, "--build-dir", folder], check=True)
    source = Path(folder) / f"{name}module.c"
    text = WRAPPER.sub(lambda wrapper: guarded(wrapper[0]), source.read_text())
    last_include = '#include "fortranobject.h"'
    source.write_text(text.replace(last_include, last_include + '\n#include "guard.h"', 1))


if __name__ == "__main__":
    main(*sys.argv[1:])
