"""The results of `explore_shape`, and their displays."""

import math
import textwrap

import numpy as np

from ... import _data, _text
from ..._base.errors import EDAError, warn
from ..._base.spelling import spell
from ..._base.types import Data, FloatArray, Frozen, Labelled
from ..._fortran import core as fortran
from ..._result import result
from ..estimates import Estimate, frozen

_SPREAD_NAMES = {"lower": "lower semi-spreads", "upper": "upper semi-spreads", "both": "spreads"}
_TAGS = "FEDCBAZYXWVUTSRQPON"
_SHOWN = 60


class _Constants(Estimate):
    """What one analysis and many have in common."""

    n: Labelled
    a: Labelled
    b: Labelled
    g_coefficients: FloatArray
    h_coefficients: FloatArray
    increasing_between: Labelled
    semi_spread: str

    @property
    def distribution(self) -> Frozen:
        """The fit as a frozen `g_and_h` distribution. It needs constant g and h, and h >= 0.

        For many batches it has arrays of parameters, and every batch needs such a fit.
        """
        members = self._members()
        _refuse_negative(members[..., 1])
        return frozen(members)

    _method = "letter-values"

    def _members(self) -> FloatArray:
        g, h = self.g_coefficients, self.h_coefficients
        if (abs(g[..., 1:]) > 0).any() or (abs(h[..., 1:]) > 0).any():
            raise EDAError("a g-and-h distribution has constant g and h; set both degrees to 0")
        if h.ndim == 1:
            _refuse_negative(h[:1])
        return np.stack([g[..., 0], h[..., 0], self.a, self.b], axis=-1)

    def _constants(self) -> dict[str, Labelled]:
        constants = {"n": self.n, "a": self.a, "b": self.b}
        for name, terms in (("g", self.g_coefficients), ("h", self.h_coefficients)):
            constants |= {f"{name}{k or ''}": terms[..., k] for k in range(terms.shape[-1])}
        limits = np.asarray(self.increasing_between)
        return constants | {"lowest_z": limits[..., 0], "highest_z": limits[..., 1]}

    def _summary(self) -> tuple[str, dict[str, Labelled]]:
        headings = {"a": "A", "b": "B", "lowest_z": "rises from z", "highest_z": "to z"}
        columns = {headings.get(name, name): values for name, values in self._constants().items()}
        return f"Shape of each batch, with B from the {_SPREAD_NAMES[self.semi_spread]}", columns


@result
class ShapeAnalysis(_Constants):
    """The skewness and elongation of a sample or a table of quantiles.

    The arrays from `depths` on have an element for each pair of quantiles, from the innermost
    outwards. The median is not among them.

    Attributes
    ----------
    a, b : float
        Location, which is the median, and scale.
    g, h : float
        The constant terms of g(z) and h(z).
    g_coefficients, h_coefficients : ndarray
        The coefficients of 1, ``z**2``, ``z**4`` and so on.
    increasing_between : (float, float)
        The range of z about 0 in which the fitted quantiles increase; infinite at an end where
        they never stop.
    tail_areas_beyond : (float, float)
        The Gaussian probabilities below and above that range.
    semi_spread : str
        The side that gave B and h.
    name : str or None
    n : int or None
        The size of the sample. This, `depths` and `tags` are None for a table.
    depths : ndarray or None
    p, z : ndarray
        Tail areas, and their Gaussian quantiles, which are negative.
    lower, upper, lower_semi_spreads, upper_semi_spreads : ndarray
        The quantiles, and their distances from the median.
    g_p, fitted_g : ndarray
        The g of each pair, NaN for a tie with the median, and g(z). Plot them against ``z**2``.
    log_spreads, fitted_log_spreads : ndarray
        Logarithms of the spreads adjusted for g(z), and ``ln B + h(z) z**2/2``. Likewise.
    fitted_lower, fitted_upper : ndarray
    quantiles, fitted_quantiles : ndarray
        The points of a Q-Q plot, from the lowest up, with the median.
    goodness : Goodness
        It needs a sample, and a fit that is a `distribution`.
    """

    a: float
    b: float
    g_coefficients: FloatArray
    h_coefficients: FloatArray
    increasing_between: tuple[float, float]
    tail_areas_beyond: tuple[float, float]
    semi_spread: str
    name: str | None
    n: int | None
    depths: FloatArray | None
    p: FloatArray
    z: FloatArray
    lower: FloatArray
    upper: FloatArray
    lower_semi_spreads: FloatArray
    upper_semi_spreads: FloatArray
    g_p: FloatArray
    fitted_g: FloatArray
    log_spreads: FloatArray
    fitted_log_spreads: FloatArray
    fitted_lower: FloatArray
    fitted_upper: FloatArray
    _sample: _data.Batch | None

    _derived = ("g", "h", "tags", "quantiles", "fitted_quantiles")

    @property
    def g(self) -> float:
        """The constant term of g(z)."""
        return float(self.g_coefficients[0])

    @property
    def h(self) -> float:
        """The constant term of h(z)."""
        return float(self.h_coefficients[0])

    @property
    def tags(self) -> tuple[str, ...] | None:
        """The letters of a sample's pairs, from F for the fourths; after N, their numbers."""
        if self.n is None:
            return None
        return tuple(_TAGS[row : row + 1] or str(row + 2) for row in range(self.p.size))

    @property
    def quantiles(self) -> FloatArray:
        """The quantiles from the lowest up, with the median."""
        return np.concatenate([self.lower[::-1], [self.a], self.upper])

    @property
    def fitted_quantiles(self) -> FloatArray:
        """The fitted value of each of `quantiles`."""
        return np.concatenate([self.fitted_lower[::-1], [self.a], self.fitted_upper])

    def quantile(self, p: Data) -> Labelled:
        """Fitted quantiles at cumulative probabilities strictly between 0 and 1.

        It warns of any that lie where the fit has stopped increasing.
        """
        probabilities = _data.floats(p, "p")
        if not ((probabilities > 0) & (probabilities < 1)).all():
            raise EDAError(spell("{p} must lie strictly between 0 and 1"))
        z, values = fortran.shape_quantiles(
            probabilities.ravel(), self.a, self.b, self.g_coefficients, self.h_coefficients
        )
        if ((z < self.increasing_between[0]) | (z > self.increasing_between[1])).any():
            warn(f"some p lie where the fit is not a quantile function. {self._turning_points()}")
        return values.reshape(probabilities.shape)[()]

    def _columns(self) -> dict[str, Labelled]:
        letters = {} if self.n is None else {"tag": self.tags, "depth": self.depths}
        return letters | {
            "p": self.p,
            "z": self.z,
            "lower": self.lower,
            "upper": self.upper,
            "lower_semi_spread": self.lower_semi_spreads,
            "upper_semi_spread": self.upper_semi_spreads,
            "g_p": self.g_p,
            "fitted_g": self.fitted_g,
            "log_spread": self.log_spreads,
            "fitted_log_spread": self.fitted_log_spreads,
            "fitted_lower": self.fitted_lower,
            "fitted_upper": self.fitted_upper,
        }

    def _render(self) -> str:
        subject = f"{2 * self.p.size + 1} quantiles" if self.n is None else f"{self.n:,} values"
        if self.name is not None:
            subject = f"{_text.label(self.name)} ({subject})"
        digits = _text.digits_to_resolve(self.a, self.b / 100, 5)
        lines = [
            f"Shape of {subject}{self._unit()}",
            "",
            *self._table(digits),
            f"* {_SPREAD_NAMES[self.semi_spread]}, adjusted for g",
            "",
            f"A = {_text.number(self.a, digits + 1)}",
            f"B = {_text.number(self.b)}",
            _equation("g", self.g_coefficients),
            _equation("h", self.h_coefficients),
        ]
        notes = self._turning_points()
        return "\n".join(lines + (["", *textwrap.wrap(notes, 79)] if notes else []))

    def _table(self, digits: int) -> list[str]:
        rows = slice(_SHOWN)
        if self.tags is None or self.depths is None:
            columns = {"p": [_text.number(p, 4) for p in self.p[rows]]}
        else:
            columns = {"": list(self.tags), "depth": list(map(_text.exact, self.depths))}
        scale = min(max(abs(self.lower[rows][-1]), abs(self.upper[rows][-1])), 100 * self.b)
        scale = max(scale, abs(self.a))
        columns |= {
            "lower": _text.column(self.lower[rows], digits + 1, scale=scale),
            "upper": _text.column(self.upper[rows], digits + 1, scale=scale),
            "z^2": _text.fixed(self.z[rows] ** 2, 3),
            "g_p": _text.fixed(self.g_p[rows], 3),
            "ln spread*": _text.fixed(self.log_spreads[rows], 3),
            "fit lower": _text.column(self.fitted_lower[rows], digits, scale=scale),
            "fit upper": _text.column(self.fitted_upper[rows], digits, scale=scale),
        }
        more = [f"... {self.p.size:,} pairs in all"] if self.p.size > _SHOWN else []
        return _text.grid([list(columns), *zip(*columns.values(), strict=True)]) + more

    def _turning_points(self) -> str:
        ends = zip(("below", "above"), self.increasing_between, self.tail_areas_beyond, strict=True)
        places = [
            f"{side} z = {_text.number(z, 4)}"
            + (f" (tail area {_text.number(area, 2)})" if area else "")
            for side, z, area in ends
            if math.isfinite(z)
        ]
        return f"The fitted quantiles stop increasing {' and '.join(places)}." if places else ""


@result
class ShapeAnalyses(_Constants):
    """The constants that `explore_shape` finds for each of many samples.

    Attributes
    ----------
    n, a, b, g, h : ndarray or Series
        As in `ShapeAnalysis`, with the shape of the data less the axis.
    g_coefficients, h_coefficients, increasing_between : ndarray
        The same, with one more dimension at the end.
    semi_spread : str
    goodness : Goodness
        It needs constant g and h, and is NaN for a batch whose h is negative.
    """

    n: Labelled
    a: Labelled
    b: Labelled
    g: Labelled
    h: Labelled
    g_coefficients: FloatArray
    h_coefficients: FloatArray
    increasing_between: FloatArray
    semi_spread: str
    _sample: _data.Batch


def _refuse_negative(h: FloatArray) -> None:
    if (h < 0).any():
        message = (
            "h is negative ({least:.4g}), so the fit is not a distribution; "
            "use its fitted quantiles, or fit again with {h=0}"
        )
        raise EDAError(spell(message, least=np.nanmin(h)))


def _equation(name: str, coefficients: FloatArray) -> str:
    text = f"{name}{'(z)' if coefficients.size > 1 else ''} = {_text.number(coefficients[0], 4)}"
    for power, value in enumerate(coefficients[1:], 1):
        text += f" {'-' if value < 0 else '+'} {_text.number(abs(value), 4)} z^{2 * power}"
    return text
