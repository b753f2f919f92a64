"""Check that a wheel runs on its own copy of the Fortran run-time library."""

import subprocess
import sys
import tempfile
import zipfile

PROBE = """
import pathlib, edapac as eda
assert eda.boxplot([1, 2, 3, 4, 5, 6, 10, 14]).boxes[0].hinges == (2.5, 8)
assert "STEM-AND-LEAF" in eda.legacy.abcs.stmnlf([1, 2, 3]).text
assert eda.exhibits.check("1-10").passed
print(eda.__file__)
for line in pathlib.Path("/proc/self/maps").read_text().splitlines():
    if "libgfortran" in line or "libquadmath" in line:
        print(line.split(maxsplit=5)[-1])
"""


def main(wheel: str) -> None:
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(wheel) as archive:
        if not any(name.endswith("/licenses/BUNDLED.txt") for name in archive.namelist()):
            sys.exit(f"{wheel} lacks the licences of the libraries that it bundles")
        archive.extractall(folder)
        loaded = subprocess.check_output([sys.executable, "-c", PROBE], cwd=folder, text=True)
    # NumPy's wheel brings a copy of its own, for its linear algebra.
    foreign = {p for p in loaded.splitlines() if not (p.startswith(folder) or "numpy.libs" in p)}
    if foreign:
        sys.exit(f"{wheel} needs files from outside itself: {', '.join(sorted(foreign))}")
    print(f"{wheel} is self-contained")


if __name__ == "__main__":
    main(sys.argv[1])
