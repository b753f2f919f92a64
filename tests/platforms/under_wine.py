"""A pytest plugin that hands each legacy call to a Fortran program for Windows.

For each family it links caller.f90 to the libraries that MinGW built, and starts it under Wine.
The extension's routines are then replaced by requests to that program, so the tests run unchanged,
while the Windows build does all the arithmetic and all the printing.
"""

import subprocess
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest
from numpy.f2py.crackfortran import crackfortran

HERE = Path(__file__).parent
BINDINGS = HERE.parents[1] / "fortran" / "bindings"
CORES = {"abcs": "core32", "gandh": "core32", "qpow": "core64", "datapac": "core32"}


def dtype_of(variable):
    if variable["typespec"] == "character":
        return np.dtype("S" + "".join(variable["charselector"].values()))
    size = "".join(variable.get("kindselector", {}).values()) or "4"
    return np.dtype(("f" if variable["typespec"] == "real" else "i") + size)


class Routine:
    """One signature of a .pyf file. A function's value counts as its first argument."""

    def __init__(self, block):
        self.name = block["name"]
        self.symbol = block.get("f2pyenhancements", {}).get("fortranname", self.name).strip()
        self.variables = block["vars"]
        self.is_function = block["block"] == "function"
        self.arguments = [self.name] * self.is_function + block["args"]
        self.inputs = [name for name in block["args"] if self.has_intent(name, "in", "inout")]
        self.outputs = [n for n in self.arguments if n == self.name or self.has_intent(n, "out")]

    def has_intent(self, name, *intents):
        return any(intent in self.variables[name].get("intent", []) for intent in intents)

    def case(self):
        """Its branch of the `select case` in caller.f90."""
        actual, after = [], []
        for place, name in enumerate(self.arguments, 1):
            is_text = self.variables[name]["typespec"] == "character"
            actual.append(f"a({place})%{'text' if is_text else 'bytes'}")
            after += [f"a({place})%bytes = transfer(a({place})%text, [0_int8])"] * is_text
        if self.is_function:
            kind = dtype_of(self.variables[self.name])
            declared = f"{'real' if kind.kind == 'f' else 'integer'}({kind.itemsize}), external"
            call = f"a(1)%bytes = transfer({self.symbol}({', '.join(actual[1:])}), [0_int8])"
        else:
            declared, call = "external", f"call {self.symbol}({', '.join(actual)})"
        lines = f'case ("{self.name}")', "block", f"{declared} :: {self.symbol}", call, *after
        return "\n".join([*lines, "end block\n"])

    def complete(self, given):
        """All the arguments as arrays, with the hidden ones filled in as f2py does."""
        values = dict(zip(self.inputs, given, strict=True))
        for name in self.arguments:
            if "=" in self.variables[name]:
                values.setdefault(name, eval(self.variables[name]["="], {}, values))
        arrays = {}
        for name in self.arguments:
            variable = self.variables[name]
            if name in values:
                arrays[name] = np.array(values[name], dtype_of(variable))
            else:
                shape = [eval(extent, {}, values) for extent in variable.get("dimension", [])]
                arrays[name] = np.zeros(shape, dtype_of(variable))
            if variable["typespec"] == "character":
                arrays[name] = np.strings.ljust(arrays[name], arrays[name].itemsize)
        return arrays


class Caller:
    """One family's program, running under Wine."""

    calls = 0

    def __init__(self, family, routines, build):
        program = self.link(family, routines, build)
        self.process = subprocess.Popen(
            ["wine", program], stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="latin-1"
        )
        self.printed = ""

    @staticmethod
    def link(family, routines, build):
        folder = build / f"call_{family}"
        folder.mkdir(exist_ok=True)
        cases = "".join(routine.case() for routine in routines)
        (folder / "calls.inc").write_text(f"select case (routine)\n{cases}end select\n")
        libraries = [
            build / "fortran" / "legacy" / f"libedapac_{family}.a",
            build / "fortran" / "core" / f"libedapac_{CORES[family]}.a",
        ]
        glue = sorted((BINDINGS / f"legacy_{family}").glob("*.f90"))
        command = ["x86_64-w64-mingw32-gfortran", "-static", "-ffree-line-length-none", "-I."]
        command += [f"-I{library}.p" for library in libraries]
        command += [HERE / "caller.f90", *glue, *libraries, "-o", "caller.exe"]
        subprocess.run(command, cwd=folder, check=True)
        return folder / "caller.exe"

    def call(self, routine, given):
        Caller.calls += 1
        arrays = routine.complete(given)
        request = [f"{routine.name} {len(arrays)}"]
        for array in arrays.values():
            request += [array.nbytes, array.tobytes("F").hex()]
        print(*request, sep="\n", file=self.process.stdin, flush=True)

        while (line := self.process.stdout.readline()) != "@\n":
            assert line, f"the program ended in {routine.name}"
            self.printed += line
        for name, sent in arrays.items():
            answer = np.frombuffer(bytes.fromhex(self.process.stdout.readline()), sent.dtype)
            arrays[name] = answer.reshape(sent.shape, order="F").copy()

        for name, value in zip(routine.inputs, given, strict=True):
            if routine.has_intent(name, "inout"):
                value[...] = arrays[name]
        results = tuple(as_from_f2py(arrays[name]) for name in routine.outputs)
        return results[0] if len(results) == 1 else results or None

    def stand_in_for(self, extension, routines):
        for routine in routines:
            setattr(extension, routine.name, lambda *given, r=routine: self.call(r, given))
        extension.capture_start = lambda: setattr(self, "printed", "")
        extension.capture_finish = lambda _: np.frombuffer(self.printed.encode("latin-1"), np.int8)


def as_from_f2py(array):
    value = array if array.ndim else array.item()
    return value.rstrip(b" ") if isinstance(value, bytes) else value


def pytest_addoption(parser):
    parser.addoption("--mingw-build", type=Path, help="the folder in which MinGW built")


@pytest.fixture(scope="session", autouse=True)
def callers(request):
    started = []
    for family in CORES:
        name = f"legacy_{family}"
        [module] = crackfortran([str(BINDINGS / name / f"{name}.pyf")])
        blocks = module["body"][0]["body"]
        routines = [Routine(block) for block in blocks if not block["name"].startswith("capture")]
        started.append(Caller(family, routines, request.config.getoption("mingw_build")))
        started[-1].stand_in_for(import_module(f"edapac._fortran.{name}"), routines)
    yield
    for caller in started:
        caller.process.communicate()


@pytest.fixture(autouse=True)
def calls_reach_wine():
    before = Caller.calls
    yield
    assert Caller.calls > before, "this test ran the native extension"
