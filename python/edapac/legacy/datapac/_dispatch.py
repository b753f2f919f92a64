"""One caller for each kind of routine. Arguments come by keyword, so errors can name them."""

from collections.abc import Mapping, Sequence

import numpy as np

from ... import _data
from ..._base.errors import EDAError
from ..._base.options import whole
from ..._base.spelling import spell
from ..._base.types import Data
from ..._fortran import legacy_datapac as fortran
from .._call import Printer, RealArray, integer, real, reals, same_length, vectors
from ._results import Output, Outputs, Report

_INTEGERS = frozenset({"idf", "n", "npar", "nu", "nu1", "nu2", "numcla"})
_LONGEST_SAMPLE = 100_000_000

printer = Printer(fortran)


def evaluate(routine: str, argument: Data, **parameters: float) -> Outputs:
    """A cdf, pdf, ppf or sf at one number, or at each element of an array of any shape."""
    output = "sf" if routine.endswith("sf") else routine[-3:]
    name = "x" if output in ("cdf", "pdf") else "p"
    given = _data.floats(argument, name)
    values = reals(given.reshape(-1), name)
    shapes, counts = _by_type(parameters)
    message = fortran.datapac_evaluate(_name(routine), values, shapes[0], counts)
    answer = values.reshape(given.shape) if given.ndim else float(values[0])
    return quiet(message, {output: answer})


def statistic(
    routine: str, output: str, x: Data, iwrite: int, *pair: Data, **options: float
) -> Outputs:
    """A statistic of `x`, or of `x` and one more vector."""
    first, second = _vectors(x, *pair)
    value, message, line = fortran.datapac_statistic(
        _name(routine), first, second, _by_type(options)[0], integer(iwrite, "iwrite")
    )
    return quiet(
        message, {output: value}, f" \n {line.decode().rstrip()}\n" if line.strip() else ""
    )


def rearrange(routine: str, outputs: tuple[str, ...], x: Data, *pair: Data) -> Outputs:
    """A sort or a ranking, with one or two vectors as its `outputs`."""
    first, second = _vectors(x, *pair)
    carried = second.copy() if len(outputs) == 2 else second[:0].copy()
    message = fortran.datapac_rearrange(_name(routine), first, carried)
    return quiet(message, dict(zip(outputs, (first, carried), strict=False)))


def generate(
    routine: str, n: int, seed: int, seed_name: str = "iseed", **parameters: float
) -> Outputs:
    """A sample from the shared stream."""
    (seed, x, err), text = printer.run(
        fortran.datapac_generate,
        _name(routine),
        sample_size(n),
        *_by_type(parameters),
        integer(seed, seed_name),
    )
    return Outputs(err, text, {"x": x, seed_name: seed})


def report(routine: str, x: Data, **parameters: float) -> Report:
    """A plot or an analysis of one vector."""
    shapes, counts = _by_type(parameters)
    values = reals(x, "y" if routine in ("plotco", "plotsp") else "x")
    return Report(*printer.run(fortran.datapac_print, _name(routine), values, shapes[0], counts[0]))


def scatter(routine: str, arguments: Mapping[str, Data]) -> Report:
    """A plot of y against x, from its `arguments` by name. Others are filled in, and ignored."""
    named = {name: arguments[name] for name in ("y", "x", "char", "d") if name in arguments}
    given = dict(zip(named, vectors(**named), strict=True))
    y, x = given["y"], given["x"]
    char, d = given.get("char", x), given.get("d", x)
    limits = [
        real(arguments[name], name) if name in arguments else 0.0
        for name in ("ymin", "ymax", "xmin", "xmax", "dmin", "dmax")
    ]
    words = {name: arguments[name] for name in ("yaxid", "xaxid", "plchid") if name in arguments}
    names = _as_reals(words) if words else np.zeros(3, np.float32)
    err, text = printer.run(
        fortran.datapac_plot, _name(routine), y, x, char, d, limits[:4], limits[4:], names
    )
    return Report(err, text)


def transform(
    routine: str, outputs: Sequence[str], data: Mapping[str, Data], **parameters: float
) -> Outputs:
    """A routine that changes x or makes y. The first vector of the `data` is x."""
    x, *others = vectors(**data)
    d1, d2, *_ = *others, x, x
    options, counts = _by_type(parameters, 4)
    (y, kept, err), text = printer.run(
        fortran.datapac_transform, _name(routine), x, d1, d2, options, counts[0]
    )
    found: dict[str, Output] = {"x": x, "y": y[:kept], "newn": kept, "ny": kept}
    return Outputs(err, text, {name: found[name] for name in outputs})


def _as_reals(names: Mapping[str, str]) -> RealArray:
    """Words as FORTRAN 66 holds them, with four characters in each REAL."""
    for key, word in names.items():
        if not (isinstance(word, str) and word.isascii() and word.isprintable() and len(word) <= 4):
            rule = "{" + key + "} must be up to four printable ASCII characters, but is {word!r}"
            raise EDAError(spell(rule, word=word))
    return np.frombuffer("".join(word.ljust(4) for word in names.values()).encode(), np.float32)


def _name(routine: str) -> str:
    return routine.upper().ljust(6)


def sample_size(n: int) -> int:
    return whole(n, "n", -(2**31), _LONGEST_SAMPLE)


def _by_type(parameters: Mapping[str, float], places: int = 2) -> tuple[list[float], list[int]]:
    """The real parameters in order, padded to `places`, and the integer ones, padded to two."""
    shapes = [real(value, name) for name, value in parameters.items() if name not in _INTEGERS]
    counts = [integer(value, name) for name, value in parameters.items() if name in _INTEGERS]
    return shapes + [0.0] * (places - len(shapes)), [*counts, 1, 1][:2]


def _vectors(x: Data, *pair: Data) -> tuple[RealArray, RealArray]:
    """The vectors x and y. A routine that has no y is handed x twice, and ignores the second."""
    first = reals(x, "x")
    second = reals(pair[0], "y") if pair else first
    same_length(x=first, y=second)
    return first, second


def quiet(message: bytes, outputs: dict[str, Output], printed: str = "") -> Outputs:
    """The result of a routine that hands back its diagnostic, which is blank if all is well."""
    diagnostic = message.decode().rstrip()
    return Outputs(int(bool(diagnostic)), (diagnostic and diagnostic + "\n") + printed, outputs)
