"""What the routines return, under the published names of their arguments."""

from ..._result import result
from .._call import RealArray


@result
class Value:
    """The value of a function."""

    value: float


@result
class Lvals:
    """Depths, letter values, and the number of their rows."""

    d: RealArray
    xlv: RealArray
    nlv: int


@result
class Lvldsp:
    """Mids, spreads and the letter-value display."""

    mid: RealArray
    spread: RealArray
    text: str


@result
class Dtop:
    """Tail areas."""

    pval: RealArray


@result
class Ptoz:
    """Gaussian quantiles."""

    zp: RealArray


@result
class Lvtoq:
    """Letter values in one vector."""

    q: RealArray


@result
class Lvq2gp:
    """Lower and upper semi-spreads, the logarithms of their ratios, and g_p."""

    lss: RealArray
    uss: RealArray
    lnrat: RealArray
    gp: RealArray


@result
class Gpdspy:
    """The display of g_p."""

    text: str


@result
class Qtoh:
    """Logarithms of pseudosigmas."""

    lpsgma: RealArray


@result
class Qtohag:
    """Logarithms of adjusted semi-spreads."""

    hp: RealArray


@result
class Z2qgh:
    """Standard g-and-h quantiles."""

    stdghq: RealArray


@result
class Shpsmp:
    """The sorted batch, the four constants of its shape, and the two displays."""

    x: RealArray
    a: float
    b: float
    g0: float
    h0: float
    text: str
    err: int
