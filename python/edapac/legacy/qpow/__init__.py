"""Mykytka and Ramberg's (1979) program QPOW and its subprograms, in REAL*8.

Variables of the blank COMMON block are keywords on the way in and attributes on the way out, so
no call depends on another. For new work use `edapac.fit_generalized_lambda`.
"""

from ._program import QpowProblem, QpowResult, qpow
from ._routines import BetaResult, CalcfxResult, Fn2Result, MvchckResult, beta, calcfx, fn2, mvchck

__all__ = [
    "BetaResult",
    "CalcfxResult",
    "Fn2Result",
    "MvchckResult",
    "QpowProblem",
    "QpowResult",
    "beta",
    "calcfx",
    "fn2",
    "mvchck",
    "qpow",
]
