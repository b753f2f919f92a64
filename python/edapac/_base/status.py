"""The status table: what each number that Fortran can return means.

Numbers below 100 are also the ``err`` of the routines of `edapac.legacy.abcs`. The Fortran names
them in ``fortran/core/status.f90``, and the manual's list of codes is made from this table.
"""

from typing import NamedTuple

from .errors import EDAError
from .spelling import spell


class Status(NamedTuple):
    """One row of the table.

    Attributes
    ----------
    routines, cause : str
        The legacy routines that return it, if any, and when. A dagger marks our additions.
    message : str
        What the top level says, as a template for `spell`; empty if it never meets this status.
    """

    routines: str = ""
    cause: str = ""
    message: str = ""


_NO_ROOT = (
    "no solution: no generalized lambda distribution with lambda3 and lambda4 of one sign "
    "has {wanted}; "
)

# fmt: off
STATUSES = {
    1: Status("SORT, PSORT, and their callers", "No values: also an empty group, range or window"),
    2: Status("PUTNUM", "A number does not fit its field"),
    3: Status("INTFN", "A number is beyond the largest integer allowed, or † is not finite"),
    4: Status("PUTCHR", "A character code is not 1 to 46"),
    6: Status("CINIT", "The margins do not satisfy 1 ≤ IPMIN < IPMAX ≤ 130"),
    7: Status("CINIT", "1 + IEPSI is not above 1"),
    8: Status("NPOSW", "No positions to plot in, or no nice numbers"),
    9: Status("NPOSW", "HI is not above LO"),
    11: Status("STMNLF", "Fewer than 2 values"),
    12: Status("STMNLF", "A line is not 2, 5 or 10 digits wide, or † a subscript is out of range"),
    13: Status("STMNLF", "The page has fewer than 20 columns"),
    21: Status("LVALS", "Not 4 to 24,576 values"),
    22: Status("LVPRNT", "Not 3 to 15 letter values"),
    23: Status("LVPRNT", "The page ends before column 64"),
    31: Status("BOXES", "Fewer than 2 values"),
    41: Status("PLOT", "Fewer than 5 points"),
    42: Status("PLOT", "Lines not from 5 to 40, or characters not from 1 to 10"),
    44: Status("PLOT", "No range in X"),
    45: Status("PLOT", "All Y are equal"),
    51: Status("RLINE", "Fewer than 6 points"),
    52: Status("RLINE", "NSTEPS is below 1"),
    53: Status("RLINE", "X is constant",
        "x is constant, so a line has no slope; give at least two different values of x"),
    54: Status("RLINE", "Both outer thirds have under 3 points",
        "x has too many ties to split into resistant thirds: at most two values lie on each side "
        "of its median; give more points away from that value"),
    55: Status("RLINE", "† NaN, infinity or overflow",
        "the line overflows a 64-bit float; rescale x or y"),
    61: Status("RSM",
        "Fewer than 7 values; † 5 for S5 and S4253H, 4 for S4 and S3RSSH, LEN for RUNMED"),
    62: Status("RUNMED", "The work arrays are shorter than the span"),
    63: Status("RUNMED", "A value is NaN"),
    71: Status("CTBL", "NR or NC is below 1, or † subscripts lead outside SORTY"),
    72: Status("CTBL", "Too many columns for the page"),
    73: Status("CTBL", "SORTY is too short (from Python, over ten million cells)"),
    81: Status("MEDPOL, TWCVS", "NR or NC is below 1"),
    82: Status("MEDPOL", "HSTEPS is below 1, or † above 100,000 while rounding moves the fit"),
    83: Status("MEDPOL", "START is neither 1 nor 2"),
    85: Status("MEDPOL", "The table is empty"),
    86: Status("MEDPOL", "† NaN, infinity or overflow",
        "the polish overflows a 64-bit float; rescale the table"),
    88: Status("TWCVS", "G is 0",
        "the common value is 0, so there are no comparison values; "
        "they need data that are measured from a true zero, such as amounts or counts"),
    89: Status("TWCVS", "† A subscript is out of range"),
    91: Status("RGCOMP", "Fewer than 3 bins"),
    92: Status("RGCOMP", "A hinge falls in an open bin",
        "a hinge falls in an open end bin, where it cannot be interpolated; extend the "
        "boundaries, add a count of 0 at that end, or give {mean=} and {sd=}"),
    93: Status("RGPRNT", "The right margin is below 30"),
    94: Status("RGPRNT", "The right margin is below 65, so there are numbers but no bars"),
    95: Status("RGCOMP", "† The boundaries decrease, or a residual is NaN"),
    110: Status(message=
        "power {exponent} needs values that are not negative, but {culprit}; add a small "
        "{start=}, or change the sign of negative data"),
    111: Status(message=
        "power {exponent} needs values above zero, but {culprit}; add a small {start=}, or "
        "change the sign of negative data"),
    112: Status(message=
        "{culprit}, which overflows at power {exponent}; rescale {y}"),
    113: Status(message=
        "no value of {y} lies within {trim=}{bounds}; widen the bounds"),
    114: Status(message=
        "{given} is finer than the 15 digits that the values hold; choose 1e{finest} or more"),
    115: Status(message=
        "{given} needs {count:,} lines, and the limit is {most:,}; choose a larger unit, or "
        "leave it out"),
    130: Status(message=
        "a repeated step of {name} does not settle on these data within the work limit; write "
        "the step out a fixed number of times, or use 3R, which always settles"),
    131: Status(message=
        "the smooth or the rough is too large for a 64-bit float; rescale {y}"),
    132: Status(message=
        "{y} is constant, or too nearly so to be put in bins; give {boundaries=}"),
    133: Status(message=
        "the hinges do not differ, so they give no standard deviation; give {sd=}"),
    134: Status(message=
        "the fitted curve is too wide for a 64-bit float; rescale the data"),
    135: Status(message=
        "the variance of the counts is not above their mean, so no negative binomial fits "
        'better than the Poisson; pass {distribution="poisson"}'),
    136: Status(message=
        "ties in {x} leave no middle third, so there are no half-slopes to compare"),
    137: Status(message=
        "the comparison values overflow a 64-bit float; rescale the table"),
    160: Status(message=
        "{y} is constant, so it has no shape; give values that differ"),
    161: Status(message=
        "{subject} has too few values: fitting {wanted} takes more pairs of quantiles than it "
        "has; {remedy}"),
    162: Status(message=
        "{subject} has too many values tied with its median: fitting {wanted} takes more pairs "
        "of quantiles that differ from the median; {remedy}"),
    163: Status(message=
        "the fit is beyond the range of 64-bit floats; {remedy}"),
    164: Status(message=
        "{y} has too many ties: too few pairs of quantiles of the grids lie strictly outside "
        "its 40th and 60th percentiles; try {explore_shape}, or grids further out"),
    165: Status(message=
        'the interquartile range is 0; pass {match="mean-variance"}'),
    166: Status(message=
        'the distribution with {wanted} has no variance; pass {match="median-iqr"}'),
    167: Status(message=_NO_ROOT +
        "the tails are too short (the family's Q4 is never below 1.8525); try "
        '{method="moments"}, or re-express the data'),
    168: Status(message=_NO_ROOT +
        "Q4 must be below 10, which it reaches when the middle 90% are equal; try "
        '{method="moments"}, or re-express the data'),
    169: Status(message=_NO_ROOT +
        'Q3 is too far from 1 for that Q4; try {method="moments"}, or re-express the '
        "data"),
    170: Status(message=_NO_ROOT +
        "kurtosis is never below 1 + skewness**2; give it on the scale where the "
        "Gaussian has 3"),
    171: Status(message=_NO_ROOT +
        'the family\'s kurtosis is never below 1.7526; try {method="q3q4"}, or re-express '
        "the data"),
    172: Status(message=_NO_ROOT +
        'the skewness is too great for that kurtosis; try {method="q3q4"}, or re-express '
        "the data"),
    173: Status(message=
        "with lambda3 or lambda4 this far from zero, covariances need {n} up to 100, not "
        "{size:,}"),
    190: Status(message=
        "the fit is poor: it puts {fitted} of the probability below {x}, where the data have "
        "{observed}"),
    191: Status(message=
        "the fit is poor: {observed} of the values are ties at {x}, to which it gives {fitted} "
        "of the probability"),
    192: Status(message=
        "the fit is poor in a tail: it puts the {x} point at {fitted}, where the data have "
        "{observed}"),
    193: Status(message=
        "the fit is poor: its support ends at {x}, and {observed} of the values lie beyond that"),
    194: Status(message=
        "the values are constant, so no distribution fits them; give values that differ"),
    195: Status(message=
        "the range of the values, or a parameter of the fit, overflows a 64-bit float; rescale "
        "the data"),
    196: Status(message=
        "the likelihood has no maximum, because the fit collapses on the ties at {x}; this fit "
        "spreads tied values evenly over the interval that rounds to them"),
    197: Status(message=
        "the search found no maximum of the likelihood, which rises without limit as the fit "
        "gathers on one value; this is the best member that it met short of that"),
    198: Status(message=
        "a shape is at the end of its range, as h = 0 is, where the observed information is not "
        "valid"),
    199: Status(message=
        "an end of the support is set by the most extreme values, where the observed "
        "information is not valid"),
    200: Status(message=
        "the likelihood is flat in some direction, so the data do not determine every parameter"),
    201: Status(message=
        'they come from the observed information, which needs {method="likelihood"}'),
    202: Status(message=
        "no member of the family has the L-kurtosis of these data with their L-skewness; this "
        "is the nearest"),
}
# fmt: on


def book_number(status: int) -> int | None:
    """The book's error number for a status, if the book has one."""
    cause = STATUSES[status].cause
    return status if cause and not cause.startswith("†") else None


def error_for(status: int, /, **facts: object) -> EDAError:
    """The error that a status other than 0 stands for. `facts` fill in its message."""
    row = STATUSES[status]
    return EDAError(spell(row.message or row.cause, **facts), book_number(int(status)))


def check(status: int, /, **facts: object) -> None:
    """Raise the error that a status stands for, unless it is 0."""
    if status:
        raise error_for(status, **facts)
