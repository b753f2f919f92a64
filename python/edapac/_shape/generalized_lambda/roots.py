"""Solving for lambda3 and lambda4: Fortran finds the starts, and SciPy refines them."""

from collections.abc import Iterator
from functools import cache
from typing import Literal, TypeAlias

import numpy as np

from ..._base.types import FloatArray
from ..._fortran import core as fortran

Method: TypeAlias = Literal["q3q4", "moments"]
Powers: TypeAlias = tuple[float, float]

METHODS: tuple[Method, ...] = ("q3q4", "moments")
GREATEST_Q4 = 10 - 1e-7  # Q4 nears 10 at the edges of the family, where it fixes no shape.

_CODES = {"q3q4": 1, "moments": 2}
# Stretches of the chart, as the first reach and a count of nodes a quarter apart. The first takes
# in the negative lambdas and the positive ones to beyond 2; the second goes on to beyond 1e6.
_STRETCHES = {"q3q4": ((-14.0, 63), (1.5, 51)), "moments": ((-14.0, 67), (2.5, 53))}
_MOST_STARTS = 24
_TOLERANCE = 2e-9
# MINPACK's steps are relative to the unknowns, so those are kept well away from zero.
_OFFSET = 64.0


def roots(method: Method, statistics: tuple[float, float]) -> Iterator[Powers]:
    """Each (lambda3, lambda4) of one sign that has the statistics, the preferred one first.

    The roots far from the origin are sought only if the caller asks for more.
    """
    first, second = statistics
    if method == "q3q4":
        possible = 0 < first < np.inf and 1 < second < GREATEST_Q4
    else:
        possible = 1 + first * first < second < np.inf
    if not possible:
        return
    code = _CODES[method]
    wanted = np.array(statistics)
    image = fortran.mirror_statistics(code, wanted)
    seen: list[Powers] = []
    for stretch in _STRETCHES[method]:
        found = _roots_in(stretch, code, wanted)
        found += [(right, left) for left, right in _roots_in(stretch, code, image)]
        for root in sorted(found, key=_preference):
            if not any(_same(root, other) for other in seen):
                seen.append(root)
                yield root


def _preference(root: Powers) -> tuple[bool, float]:
    """Nearest the origin first; but a symmetric root up to (1, 1) goes before its lopsided kin."""
    symmetric = root[0] == root[1] and root[0] < 1 + 1e-6
    return not symmetric, float(f"{abs(root[0] + root[1]):.7g}")


def _same(one: Powers, other: Powers) -> bool:
    close = 1e-5 * max(map(abs, one))
    return all(
        abs(a - b) <= min(close, 1e-5 * (1 + abs(a))) for a, b in zip(one, other, strict=True)
    )


@cache
def _table(code: int, stretch: tuple[float, int]) -> FloatArray:
    table: FloatArray = fortran.tabulate_chart(code, *stretch)
    return table


def _roots_in(stretch: tuple[float, int], code: int, wanted: FloatArray) -> list[Powers]:
    """The roots in one stretch that have the larger lambda on the right."""
    table = _table(code, stretch)
    starts, count = fortran.search_chart(code, wanted, stretch[0], table, _MOST_STARTS)
    points: list[FloatArray] = []
    found = []
    for start, cell in starts.T[:count].reshape(-1, 2, 2):
        if any((abs(start - point) < cell / 2).all() for point in points):
            continue
        point = _refine(start, cell, code, wanted)
        if root := _accept(point, code, wanted):
            points.append(point)
            found.append(root)
    return found


def _refine(start: FloatArray, cell: FloatArray, code: int, wanted: FloatArray) -> FloatArray:
    from scipy.optimize import root

    origin = start - _OFFSET * cell
    options = {"xtol": 1e-13, "factor": 0.02, "diag": (1.0, 1.0), "maxfev": 100}
    arguments = (origin, cell, code, wanted)
    steps = root(fortran.misfit_at, (_OFFSET, _OFFSET), arguments, options=options).x
    point: FloatArray = origin + steps * cell
    return point


def _accept(point: FloatArray, code: int, wanted: FloatArray) -> Powers | None:
    """The shape at a point, if it is a root; made exactly symmetric or one-sided if it may be."""
    reach, ratio = point.tolist()
    powers, error = fortran.shape_of_point(code, wanted, point)
    edge = 0 if ratio < 0.5 else 1
    if abs(ratio - edge) < 1e-3:
        on_edge, edge_error = fortran.shape_of_point(code, wanted, (reach, edge))
        if edge_error <= max(2 * error, 1e-12):
            powers, error = on_edge, edge_error
    return (float(powers[0]), float(powers[1])) if error <= _TOLERANCE else None
