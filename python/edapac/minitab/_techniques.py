"""The nine commands of Appendix D, each a call of the Python layer."""

from collections.abc import Callable
from typing import Any

import numpy as np

import edapac as eda

from .._base.errors import EDAError
from .._base.spelling import spelt_as
from .._base.types import FloatArray
from .._data import named
from ._arguments import Clause
from ._levels import levels_of
from ._results import ScriptError, at_line
from ._statement import Command, Statement

_Handler = Callable[[Statement], None]

COMMANDS: list[Command] = []

_SMOOTHERS = ("4253H", "3RSSH")
_SPELLINGS = {
    "boundaries": "a column of boundaries",
    "half_steps": "ITERATIONS",
    "max_steps": "MAXITER",
    "mean": "MEAN",
    "sd": "STDEV",
    "width": "OUTPUTWIDTH",
    "xbounds": "XBOUNDS",
    "ybounds": "YBOUNDS",
}


def _command(usage: str, *subcommands: str) -> Callable[[_Handler], _Handler]:
    def declare(handler: _Handler) -> _Handler:
        def run(statement: Statement) -> None:
            try:
                with spelt_as(_SPELLINGS):
                    handler(statement)
            except ScriptError:
                raise
            except EDAError as error:
                raise EDAError(f"{statement.main.name}: {error}", error.code) from None

        COMMANDS.append(Command(usage, run, subcommands))
        return handler

    return declare


@_command("STEM-AND-LEAF of C...C", "TRIM", "NOTRIM")
def _stem(statement: Statement) -> None:
    trim = statement.choice("TRIM", "NOTRIM") == "TRIM"
    for column in statement.main.references:
        y = statement.data(column)
        statement.note_missing(column)
        display = eda.stem_and_leaf(y, trim=trim, width=statement.width, nan_policy="omit")
        statement.displays.append(display.text)


@_command("LVALS of C [letter values in C [mids in C [spreads in C]]]")
def _lvals(statement: Statement) -> None:
    column, *targets = statement.main.references
    letters = eda.letter_values(statement.data(column), nan_policy="omit")
    statement.note_missing(column)
    statement.displays.append(letters.text)
    statement.store(
        targets,
        lambda: np.concatenate([letters.lower[::-1], letters.upper[1:]]),
        lambda: letters.mids,
        lambda: letters.spreads,
    )


@_command("BOXPLOTS for C [levels in C]", "LINES = K", "NOTCH", "NONOTCH", "LEVELS K...K [for C]")
def _boxplots(statement: Statement) -> None:
    column, *groups = statement.main.references
    lines = 3
    if clause := statement.option("LINES"):
        if clause.number() not in (1, 3):
            raise clause.error(f"LINES must be 1 or 3, not {clause.number():g}")
        lines = int(clause.number())
    statement.sheet.require_equal_lengths([column, *groups])
    levels = levels_of(statement, groups)
    display = eda.boxplot(
        statement.data(column),
        by=levels[0].labels if levels else None,
        levels=levels[0].order if levels else None,
        notch=statement.choice("NONOTCH", "NOTCH") == "NOTCH",
        lines=lines,
        width=statement.width,
        nan_policy="omit",
    )
    statement.note_missing(column, *groups)
    statement.displays.append(display.text)


@_command(
    "CPLOT y in C versus x in C",
    "LINES = K",
    "CHARACTERS = K",
    "XBOUNDS K to K",
    "YBOUNDS K to K",
)
def _cplot(statement: Statement) -> None:
    y, x = statement.main.references
    statement.sheet.require_equal_lengths([y, x])
    plot = eda.condensed_plot(
        statement.data(x),
        statement.data(y),
        lines=statement.whole("LINES", 10, 2, 40),
        characters=statement.whole("CHARACTERS", 10, 1, 10),
        xbounds=_bounds(statement.option("XBOUNDS")),
        ybounds=_bounds(statement.option("YBOUNDS")),
        width=statement.width,
        nan_policy="omit",
    )
    statement.note_missing(y, x)
    statement.displays.append(plot.text)


def _bounds(clause: Clause | None) -> tuple[float, float] | None:
    if clause is None:
        return None
    low, high = clause.number(0), clause.number(1)
    if low >= high:
        raise clause.error(f"{clause.name} must run from low to high, not from {low:g} to {high:g}")
    return low, high


@_command(
    "RLINE y in C, x in C [residuals into C [predicted into C [coefficients into C]]]",
    "MAXITER = K",
    "HALFSLOPES left in K, right in K",
    "REPORT",
    "NOREPORT",
)
def _rline(statement: Statement) -> None:
    y, x, *targets = statement.main.references
    statement.sheet.require_equal_lengths([y, x])
    steps = statement.whole("MAXITER", 10, 1, 1_000_000)
    line = eda.resistant_line(
        statement.data(x), statement.data(y), max_steps=steps, nan_policy="omit"
    )
    statement.note_missing(y, x)
    reports = statement.choice("REPORT", "NOREPORT") == "REPORT"
    statement.displays.append(line._render(with_steps=reports))
    statement.store(
        targets,
        lambda: line.residuals,
        lambda: line.predict(statement.data(x)),
        lambda: np.array([line.intercept, line.slope]),
    )
    statement.store_option("HALFSLOPES", lambda: line.half_slopes[0], lambda: line.half_slopes[1])


@_command("RSMOOTH C [rough in C [smooth in C]]", "SMOOTH 4253H or 3RSSH, twice")
def _rsmooth(statement: Statement) -> None:
    column, *targets = statement.main.references
    y = statement.data(column)
    present = np.flatnonzero(~np.isnan(y))
    gaps = present[:-1][np.diff(present) > 1]
    if gaps.size:
        raise EDAError(
            f"row {gaps[0] + 2} of {statement.sheet.shown(column)} is missing, and missing values "
            "are allowed only at the beginning and the end"
        )
    fit = eda.smooth(y, f"{_smoother(statement.option('SMOOTH'))},twice", nan_policy="omit")
    statement.store(targets, lambda: fit.rough, lambda: fit.smooth)


def _smoother(clause: Clause | None) -> str:
    if clause is None:
        return _SMOOTHERS[0]
    names = {word.upper() for word in clause.words if word[0].isdigit()}
    if len(names) != 1 or not names <= set(_SMOOTHERS):
        raise clause.error(f"SMOOTH needs either 4253H or 3RSSH, not {clause.text.strip()!r:.40}")
    return names.pop()


def _two_way(statement: Statement) -> dict[str, Any]:
    """The table of the first three columns, as arguments of the Python layer."""
    references = statement.main.references[:3]
    statement.sheet.require_equal_lengths(references)
    table = statement.data(references[0])
    rows, columns = levels_of(statement, references[1:])
    statement.note_missing(*references)
    return {
        "table": table,
        "rows": rows.labels,
        "columns": columns.labels,
        "row_levels": rows.order,
        "column_levels": columns.order,
        "nan_policy": "omit",
    }


@_command(
    "CTABLE of C, row levels in C, column levels in C",
    "LEVELS K...K for C",
    "MAXIMUM",
    "MINIMUM",
    "EXTREME",
)
def _ctable(statement: Statement) -> None:
    choose: Any = statement.choice("EXTREME", "MAXIMUM", "MINIMUM").lower()
    statement.displays.append(eda.coded_table(**_two_way(statement), choose=choose).text)


@_command(
    "MPOLISH C, row levels in C, column levels in C [residuals into C [predicted into C]]",
    "ROWS first",
    "COLUMNS first",
    "ITERATIONS = K",
    "COMPARISON values into C",
    "EFFECTS common in K, row effects in C, column effects in C",
    "LEVELS K...K for C",
)
def _mpolish(statement: Statement) -> None:
    start: Any = statement.choice("ROWS", "COLUMNS").lower()
    half_steps = statement.whole("ITERATIONS", 4, 1, 100_000)
    polish = eda.median_polish(**_two_way(statement), half_steps=half_steps, start=start)
    statement.displays.append(polish.text)
    statement.store(statement.main.references[3:], lambda: polish.residuals, lambda: polish.fitted)
    statement.store_option("COMPARISON", lambda: polish.comparison_values)
    statement.store_option(
        "EFFECTS", lambda: polish.common, lambda: polish.row_effects, lambda: polish.column_effects
    )


@_command(
    "ROOTOGRAM [of C [with bin boundaries in C]]",
    "BOUNDARIES stored in C",
    "DRRS stored in C",
    "FITTED values stored in C",
    "COUNTS stored in C",
    "FREQUENCIES in C [with bin boundaries in C]",
    "MEAN = K",
    "STDEV = K",
)
def _rootogram(statement: Statement) -> None:
    mean, sd = statement.option("MEAN"), statement.option("STDEV")
    if sd and sd.number() <= 0:
        raise sd.error(f"STDEV must be above 0, not {sd.number():g}")
    fit = eda.rootogram(
        **_binned(statement),
        mean=mean.number() if mean else None,
        sd=sd.number() if sd else None,
        closed="right",
        width=statement.settings.width,
        nan_policy="omit",
    )
    statement.displays.append(fit.text)
    statement.store_option("BOUNDARIES", lambda: fit.boundaries)
    statement.store_option("DRRS", lambda: fit.double_root_residuals)
    statement.store_option("FITTED", lambda: fit.fitted)
    statement.store_option("COUNTS", lambda: fit.counts)


def _binned(statement: Statement) -> dict[str, Any]:
    """The raw data or the frequencies, and any boundaries, as arguments of the Python layer."""
    frequencies = statement.option("FREQUENCIES")
    if frequencies and statement.main.arguments:
        raise frequencies.error("FREQUENCIES cannot be used when ROOTOGRAM names columns; drop one")
    source = frequencies or statement.main
    if not source.arguments:
        raise EDAError("give a column of data, or the subcommand FREQUENCIES")
    boundaries = _bin_column(statement, source, 1) if source.arguments[1:] else None
    if boundaries is not None and not (rising := boundaries[1:] > boundaries[:-1]).all():
        raise source.error(f"bin boundaries must increase, but row {rising.argmin() + 2} does not")
    if not frequencies:
        statement.note_missing(source.references[0])
        return {"y": statement.data(source.references[0]), "boundaries": boundaries}
    counts = _bin_column(statement, source, 0)
    if (negative := counts < 0).any():
        raise source.error(f"the frequency in row {negative.argmax() + 1} is negative")
    if boundaries is not None and counts.size != boundaries.size + 1:
        raise source.error(
            f"{boundaries.size} bin boundaries need {boundaries.size + 1} frequencies, not "
            f"{counts.size}; the first and the last are for the open bins, and may be 0"
        )
    return {
        "counts": named(counts, statement.sheet.title(source.references[0])),
        "boundaries": boundaries,
    }


def _bin_column(statement: Statement, clause: Clause, position: int) -> FloatArray:
    """Frequencies or boundaries, less the missing values that pad the shorter one in a file."""
    reference = clause.references[position]
    with at_line(clause.line):
        column = statement.sheet.numbers(reference)
    missing = np.isnan(column)
    count = column.size - int(missing.sum())
    if missing[:count].any():
        shown = statement.sheet.shown(reference)
        raise clause.error(f"row {missing.argmax() + 1} of {shown} is missing, and a bin needs it")
    statement.note_missing(reference)
    return column[:count]
