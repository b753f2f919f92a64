"""One caller for each kind of routine. Arguments come by keyword, so errors can name them."""

from typing import Any

import numpy as np

from ..._base.options import whole
from ..._base.types import Data
from ..._data.numbers import as_floats
from ..._fortran import legacy_datapac as fortran
from .._call import Printer, RealArray, integer, real, reals, same_length
from ._results import Outputs, Report

_INTEGERS = frozenset({"n", "npar", "nu", "nu1", "nu2"})
_LONGEST_SAMPLE = 100_000_000

_printer = Printer(fortran)


def evaluate(routine: str, argument: Data, **parameters: Any) -> Outputs:
    """A cdf, pdf, ppf or sf at one number, or at each element of an array of any shape."""
    output = "sf" if routine.endswith("sf") else routine[-3:]
    name = "x" if output in ("cdf", "pdf") else "p"
    given = as_floats(argument, name)
    values = reals(given.reshape(-1), name)
    shapes, counts = _by_type(parameters)
    message = fortran.datapac_evaluate(_name(routine), values, shapes[0], counts)
    answer = values.reshape(given.shape) if given.ndim else float(values[0])
    return _quiet(message, {output: answer})


def statistic(
    routine: str, output: str, x: Data, iwrite: int, *pair: Data, **options: Any
) -> Outputs:
    """A statistic of `x`, or of `x` and one more vector."""
    first, second = _vectors(x, *pair)
    value, message, line = fortran.datapac_statistic(
        _name(routine), first, second, _by_type(options)[0], integer(iwrite, "iwrite")
    )
    return _quiet(
        message, {output: value}, f" \n {line.decode().rstrip()}\n" if line.strip() else ""
    )


def rearrange(routine: str, outputs: tuple[str, ...], x: Data, *pair: Data) -> Outputs:
    """A sort or a ranking, with one or two vectors as its `outputs`."""
    first, second = _vectors(x, *pair)
    carried = second.copy() if len(outputs) == 2 else second[:0].copy()
    message = fortran.datapac_rearrange(_name(routine), first, carried)
    return _quiet(message, dict(zip(outputs, (first, carried), strict=False)))


def medians(n: int) -> Outputs:
    """The routine UNIMED."""
    x, message = fortran.datapac_medians(_sample_size(n))
    return _quiet(message, {"x": x})


def generate(
    routine: str, n: int, seed: int, seed_name: str = "iseed", **parameters: Any
) -> Outputs:
    """A sample from the shared stream."""
    (seed, x, err), text = _printer.run(
        fortran.datapac_generate,
        _name(routine),
        _sample_size(n),
        *_by_type(parameters),
        integer(seed, seed_name),
    )
    return Outputs(err, text, {"x": x, seed_name: seed})


def report(routine: str, x: Data, *pair: Data, **parameters: Any) -> Report:
    """A plot or an analysis of `x`, or of `x` and one more vector."""
    shapes, counts = _by_type(parameters)
    err, text = _printer.run(
        fortran.datapac_print, _name(routine), *_vectors(x, *pair), shapes[0], counts[0]
    )
    return Report(err, text)


def recode(x: Data) -> Outputs:
    """The routine CODE, which both prints and returns a vector."""
    values = reals(x, "x")
    codes = np.empty_like(values)
    err, text = _printer.run(fortran.datapac_print, _name("code"), values, codes, 0.0, 0)
    return Outputs(err, text, {"y": codes})


def _name(routine: str) -> str:
    return routine.upper().ljust(6)


def _sample_size(n: int) -> int:
    return whole(n, "n", -(2**31), _LONGEST_SAMPLE)


def _by_type(parameters: dict[str, Any]) -> tuple[list[float], list[int]]:
    """The real parameters and the integer ones, each in order and padded to two."""
    shapes = [real(value, name) for name, value in parameters.items() if name not in _INTEGERS]
    counts = [integer(value, name) for name, value in parameters.items() if name in _INTEGERS]
    return [*shapes, 0.0, 0.0][:2], [*counts, 1, 1][:2]


def _vectors(x: Data, *pair: Data) -> tuple[RealArray, RealArray]:
    """The vectors x and y. A routine that has no y is handed x twice, and ignores the second."""
    first = reals(x, "x")
    second = reals(pair[0], "y") if pair else first
    same_length(x=first, y=second)
    return first, second


def _quiet(message: bytes, outputs: dict[str, Any], printed: str = "") -> Outputs:
    """The result of a routine that hands back its diagnostic, which is blank if all is well."""
    diagnostic = message.decode().rstrip()
    return Outputs(int(bool(diagnostic)), (diagnostic and diagnostic + "\n") + printed, outputs)
