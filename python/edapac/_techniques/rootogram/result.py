"""The result of `rootogram`, and its display."""

import math
import textwrap
from itertools import pairwise

import numpy as np

from ... import _data, _text
from ..._base.types import FloatArray, Frozen, IntArray, Labelled
from ..._fortran import core as fortran
from ..._result import Json, TabularResult, plain, result
from .bins import Bins
from .models import Model, description

_HALF = 16  # columns on either side of the axis; a bar of this length is one cut short
_GUIDE = 11
_WIDTH_FOR_BARS = 65
_PAGE = 80
_BIN_MEASURES = ("raw_residual", "width", "density", "rootogram_residual")  # in Fortran's order
_IN_BIN_NUMBERS = (
    "THE MEAN IS IN BIN NUMBERS, FROM 1: A DEFAULT INDEX IS TAKEN FOR ROW NUMBERS. "
    "NAME THE INDEX IF IT HOLDS THE VALUES."
)


@result
class Rootogram(TabularResult):
    """Counts in bins beside fitted counts. Its display is the suspended rootogram.

    The first and last bins are open, so there is one boundary fewer than there are bins.

    Attributes
    ----------
    boundaries : ndarray
        Where the bins meet.
    counts, fitted : ndarray or Series
        The observed and the fitted count of each bin.
    double_root_residuals : ndarray or Series
        ``sqrt(2 + 4 count) - sqrt(1 + 4 fitted)``, with 1 for the first term at a count of 0.
        Where the fit is good they behave like standard Gaussian values.
    total : float
        The sum of the counts.
    mean, sd : float or None
        Those of the named distribution; None when a frozen one or the fitted counts were given.
    hinges : (float, float) or None
        The hinges to which the curve was fitted, if it was.
    hinge_depth : float or None
        Their depth.
    sum_of_squares : float
        The sum of the squared double-root residuals, which is roughly chi-square.
    chi_square : float
        Pearson's statistic, with no bins combined.
    likelihood_ratio : float
        Twice the sum of ``count * log(count / fitted)``. Where each bin is one value of a discrete
        distribution, it takes the fit of that value alone, although the end bins are open.
    degrees_of_freedom : int
        The number of bins, less 1, less the number of parameters estimated.
    adjusted_degrees_of_freedom : float
        That less Tukey's allowance: the sum of ``(1 - fitted)**2`` over fitted counts below 1.
    closed : {"left", "right"}
        Which end of a bin belongs to it.
    name : str or None
        The name of the caller's Series or column.
    """

    boundaries: FloatArray
    counts: Labelled
    fitted: Labelled
    double_root_residuals: Labelled
    total: float
    mean: float | None
    sd: float | None
    hinges: tuple[float, float] | None
    hinge_depth: float | None
    sum_of_squares: float
    chi_square: float
    likelihood_ratio: float
    degrees_of_freedom: int
    adjusted_degrees_of_freedom: float
    closed: str
    name: str | None
    _bins: Bins
    _model: Model
    _bars: IntArray
    _width: int | None

    _derived = ("raw_residuals", "widths", "densities", "rootogram_residuals")

    @property
    def distribution(self) -> Frozen:
        """The frozen SciPy distribution behind the fitted counts; None if those were given."""
        if not self._is_gaussian:
            return self._model.distribution
        from scipy.stats import norm

        return norm(self.mean, self.sd)

    @property
    def raw_residuals(self) -> Labelled:
        """Observed less fitted counts."""
        return self._of_each_bin("raw_residual")

    @property
    def widths(self) -> Labelled:
        """The width of each bin; NaN for the two open ones."""
        return self._of_each_bin("width")

    @property
    def densities(self) -> Labelled:
        """Count per unit of width: the histogram's heights, whose roots are the rootogram's."""
        return self._of_each_bin("density")

    @property
    def rootogram_residuals(self) -> Labelled:
        """The root of the observed density less the root of the fitted density."""
        return self._of_each_bin("rootogram_residual")

    @property
    def p_value(self) -> float:
        """The chi-square probability above `sum_of_squares`; NaN with no `degrees_of_freedom`."""
        return self._upper_tail(self.sum_of_squares)

    @property
    def chi_square_p_value(self) -> float:
        """The chi-square probability above `chi_square`; NaN with no `degrees_of_freedom`."""
        return self._upper_tail(self.chi_square)

    @property
    def likelihood_ratio_p_value(self) -> float:
        """The chi-square probability above `likelihood_ratio`; NaN with no `degrees_of_freedom`."""
        return self._upper_tail(self.likelihood_ratio)

    def to_dict(self) -> dict[str, Json]:
        """The result's parts as plain values, with the distribution's SciPy name and arguments."""
        named = {"name": "norm", "args": (self.mean, self.sd), "kwds": {}}
        if not self._is_gaussian:
            named = self.distribution and description(self.distribution)
        return super().to_dict() | {"distribution": plain(named)}

    @property
    def _is_gaussian(self) -> bool:
        return self.mean is not None and self._model.distribution is None

    def _upper_tail(self, statistic: float) -> float:
        from scipy.special import chdtrc

        freedom = self.degrees_of_freedom
        return float(chdtrc(freedom, statistic)) if freedom > 0 else math.nan

    def _of_each_bin(self, name: str) -> Labelled:
        """One of the `_BIN_MEASURES`, with the caller's labels."""
        counts, fitted = np.asarray(self.counts), np.asarray(self.fitted)
        measures = fortran.bin_measures(self.boundaries, counts, fitted)
        return self._bins.index.series(measures[_BIN_MEASURES.index(name)], name)

    def _row_index(self) -> _data.Index:
        return self._bins.index

    def _columns(self) -> dict[str, Labelled]:
        labels = self._bins.labels
        return {
            **({"label": list(labels)} if labels and not self._row_index() else {}),
            **({} if self._bins.values is None else {"value": self._bins.values}),
            "lower": np.r_[-np.inf, self.boundaries],
            "upper": np.r_[self.boundaries, np.inf],
            "count": self.counts,
            "fitted": self.fitted,
            "raw_residual": self.raw_residuals,
            "double_root_residual": self.double_root_residuals,
        }

    def _render(self) -> str:
        columns = (
            ["BIN", *map(str, range(1, self._bars.size + 1))],
            ["COUNT", *_text.fixed(self.counts, 1)],
            ["RAWRES", *_text.fixed(self.raw_residuals, 1)],
            ["DRRES", *_text.fixed(self.double_root_residuals, 2)],
        )
        lines = _text.grid(list(zip(*columns, strict=True)), left=0, gap=3)
        room = self._width or math.inf
        notes = self._summary()
        axis = len(lines[0]) + 2 + _HALF
        if room >= max(_WIDTH_FOR_BARS, axis + _HALF):
            bars = ["    SUSPENDED ROOTOGRAM", *map(_bar, self._bars.tolist())]
            lines = [f"{line}  {bar:{2 * _HALF}}" for line, bar in zip(lines, bars, strict=True)]
            notes[:0] = ["IN DISPLAY, VALUE OF ONE CHARACTER IS .2".ljust(axis - 1) + "OO"]
        names = self._bin_names()
        if names and len(lines[0]) + 2 + max(map(_text.width, names)) <= room:
            lines = [f"{line}  {name}" for line, name in zip(lines, names, strict=True)]
        heading, *rows = (line.rstrip() for line in lines)
        return "\n".join([heading, "", *rows, "", *notes])

    def _bin_names(self) -> list[str]:
        """A heading, and each bin's value, its limits, or else the caller's label for it."""
        bins, digits = self._bins, self._digits()
        if not bins.has_scale:
            return [] if bins.labels is None else ["LABEL", *map(_text.label, bins.labels)]
        if bins.values is not None:
            names = [_text.number(value, digits) for value in bins.values.tolist()]
            low, high = self._support()
            names[0] = "<= " * bool(low < bins.values[0]) + names[0]
            names[-1] = ">= " * bool(high > bins.values[-1]) + names[-1]
            return [_text.with_unit("VALUE", bins.unit), *names]
        edges = [_text.number(edge, digits) for edge in self.boundaries.tolist()]
        below, between, above = (
            ("< {}", "[{}, {})", ">= {}")
            if self.closed == "left"
            else ("<= {}", "({}, {}]", "> {}")
        )
        inner = (between.format(*pair) for pair in pairwise(edges))
        heading = _text.with_unit("LIMITS", bins.unit)
        return [heading, below.format(edges[0]), *inner, above.format(edges[-1])]

    def _support(self) -> tuple[float, float]:
        """The least and the greatest value that the fit allows; NaN for given fitted counts."""
        if self._is_gaussian:
            return -math.inf, math.inf
        return (math.nan, math.nan) if self.distribution is None else self.distribution.support()

    def _digits(self) -> int:
        """Enough significant digits to place a number well within the narrowest bin."""
        narrowest = float(np.nanmin(np.asarray(self.widths)))
        return _text.digits_to_resolve(self.boundaries, narrowest)

    def _summary(self) -> list[str]:
        squares, pearson = _text.fixed([self.sum_of_squares, self.chi_square], 2)
        notes = [
            f"SUM OF SQUARED DRRES {squares}, CHI-SQUARE {pearson}, "
            f"DEGREES OF FREEDOM {self.degrees_of_freedom}"
        ]
        if self._model.title:
            title = self._model.title.upper() if self.mean is not None else self._model.title
            (ratio,) = _text.fixed([self.likelihood_ratio], 4)
            p_value = _text.number(self.likelihood_ratio_p_value, 3)
            test = f"P = {p_value}" if self.degrees_of_freedom > 0 else "TOO FEW BINS FOR A TEST"
            notes = [f"FIT: {title}", *notes, f"LIKELIHOOD RATIO {ratio}, {test}"]
        elif self.mean is not None and self.sd is not None:
            mean, sd = _text.number(self.mean, self._digits()), _text.number(self.sd)
            notes[:0] = [f"GAUSSIAN CURVE WITH MEAN {mean} AND STANDARD DEVIATION {sd}"]
            if not self._bins.has_scale and self._bins.index.is_default:
                notes.insert(1, _IN_BIN_NUMBERS)
        return [line for note in notes for line in textwrap.wrap(note, self._width or _PAGE)]


def _bar(length: int) -> str:
    """Signs that run left or right from the axis, over guide dots just beyond -2 and 2."""
    empty = ".".rjust(_GUIDE).ljust(_HALF)
    signs = ("-" if length < 0 else "+") * min(abs(length), _HALF - 1)
    if abs(length) == _HALF:
        signs += "*"
    side = signs + empty[len(signs) :]
    return side[::-1] + empty if length < 0 else empty[::-1] + side
