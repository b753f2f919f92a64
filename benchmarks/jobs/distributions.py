"""The distribution functions beside SciPy's, for speed and for accuracy."""

import runpy
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy import special, stats
from scipy.optimize.elementwise import find_root

import edapac as eda
from harness import Array, Growth, Race, timed

N = 10**6
EXACT = Path(__file__).parents[2] / "tests" / "shape" / "distributions" / "exact_distributions.py"
FIND_ROOT = "scipy.optimize.elementwise.find_root"


def g_and_h_by_find_root(x: Array, g: float, h: float) -> Array:
    def gap(z: Array, x: Array) -> Array:
        return np.expm1(g * z) / g * np.exp(h * z * z / 2) - x

    reach = 8.3 if np.size(x) == N else 40.0  # the narrowest bracket that holds the roots
    return np.asarray(special.ndtr(find_root(gap, (-reach, reach), args=(x,)).x))


def lambda_by_find_root(x: Array, l1: float, l2: float, l3: float, l4: float) -> Array:
    def gap(p: Array, x: Array) -> Array:
        return l1 + (p**l3 - (1 - p) ** l4) / l2 - x

    with np.errstate(all="ignore"):
        return np.asarray(find_root(gap, (1e-300, 1 - 2**-53), args=(x,)).x)


PEERS: dict[str, tuple[str, Callable[..., Array]]] = {
    "tukey_lambda": ("scipy.stats.tukeylambda", stats.tukeylambda.cdf),
    "g_and_h": (FIND_ROOT, g_and_h_by_find_root),
    "generalized_lambda": (FIND_ROOT, lambda_by_find_root),
}
TIMED = [
    ("tukey_lambda", (-0.5,), 80),
    ("tukey_lambda", (0.14,), 80),
    ("g_and_h", (0.3, 0.1), 60),
    ("generalized_lambda", (0, 0.0349, 0.0435, 0.1283), 8),
]
CHECKED = [
    *[("tukey_lambda", (lam,)) for lam in (-2, -0.5, 1e-9, 0.14)],
    ("g_and_h", (0.3, 0.1)),
    ("g_and_h", (1e-9, 0.2)),
    ("generalized_lambda", (0, 0.0349, 0.0435, 0.1283)),
    ("generalized_lambda", (0, -0.3, -0.05, -0.2)),
    ("generalized_lambda", (0, -1, -0.2, 30)),
]


def spelt(name: str, shapes: tuple[float, ...]) -> str:
    return f"{name}({', '.join(f'{shape:g}' for shape in shapes)})"


def races() -> Iterator[Race]:
    for name, shapes, target in TIMED:
        member = getattr(eda, name)(*shapes)
        x = member.rvs(N, random_state=1)
        peer_name, peer = PEERS[name]
        yield Race(
            job=f"{spelt(name, shapes)}.cdf, 1e6 points",
            peer_name=peer_name,
            target=target,
            input_bytes=x.nbytes,
            ours=partial(member.cdf, x),
            peer=partial(timed, partial(peer, x, *shapes)),
            agree=partial(np.allclose, rtol=0, atol=1e-12),
        )


def _calling(function: Callable[[Array], object]) -> Callable[[Array], Callable[[], object]]:
    return lambda y: partial(function, y)


def growth() -> Iterator[Growth]:
    # Patterns that grow with n would move the points along the distribution.
    patterns = ("random", "sorted", "constant", "two-valued")
    for name, shapes, _ in TIMED[1:]:
        yield Growth(f"{name}.cdf", _calling(getattr(eda, name)(*shapes).cdf), patterns)
    yield Growth("lambda_correlation", _calling(eda.lambda_correlation), ("random",))


def report() -> str:
    """The largest relative error of each tail's probability, against mpmath."""
    reference = runpy.run_path(str(EXACT))
    bands = {"1/2 to 1e-6": (0.4, 1e-6), "1e-6 to 1e-100": (1e-6, 1e-100)}
    heading = [f"{who}, p from {band}" for band in bands for who in ("Ours", "SciPy")]
    rows = [["Largest relative error of cdf and sf", *heading], ["---"] * 5]
    for name, shapes in CHECKED:
        member, exact = getattr(eda, name)(*shapes), reference["FAMILIES"][name](*shapes)
        low, high = member.support()
        row = [spelt(name, shapes)]
        for band in bands.values():
            points = reference["tail_points"](exact, np.geomspace(*band, 25).tolist())
            inside = [(x, t < 0, exact.probability(-abs(t))) for x, t in points if low < x < high]
            x, lower, tail = np.array(inside, float).T
            ours = np.where(lower, member.cdf(x), member.sf(x))
            theirs = _peer_tails(name, shapes, x, lower.astype(bool))
            row += [f"{np.max(abs(found / tail - 1)):.0e}" for found in (ours, theirs)]
        rows.append(row)
    return "\n".join("| " + " | ".join(row) + " |" for row in rows)


def _peer_tails(name: str, shapes: tuple[float, ...], x: Array, lower: NDArray[np.bool_]) -> Array:
    """The peer at its best: an upper tail is found as the lower tail of the mirror image."""
    mirrored = {
        "tukey_lambda": shapes,
        "g_and_h": (-shapes[0], *shapes[1:]),
        "generalized_lambda": (-shapes[0], *shapes[1:2], *shapes[:1:-1]),
    }[name]
    peer = PEERS[name][1]
    return np.where(lower, peer(x, *shapes), peer(-x, *mirrored))
