"""The commands for pairs, sequences and tables: plot, line, smooth, coded-table and polish."""

from argparse import Namespace
from typing import Any

import edapac as eda

from .._files import DataFile
from ._analysis import Command, batch, given, number, pairs, refuse_unused, table


def add_commands(commands: Any) -> None:
    plot = Command(commands, "plot", "condensed x-y plot", "births.csv --x year --y birthrate")
    plot.takes_pairs()
    plot.option("--lines", type=int, metavar="N", help="the most lines (default: 10)")
    plot.option("--characters", type=int, metavar="N", help="digits to a line (default: 10)")
    for flag in ("--xbounds", "--ybounds"):
        plot.option(flag, type=number, nargs=2, metavar=("LOW", "HIGH"), help="the range to show")
    plot.option("--width", type=int, metavar="N", help="columns of text (default: 72)")
    plot.finish(_plot, "the points", ("points", "symbols"))

    line = Command(
        commands,
        "line",
        "resistant line",
        "cars.csv --x displacement --y mpg --ladder",
        "cars.csv --x displacement --y mpg --y-power -1 --output residuals.csv",
    )
    line.takes_pairs()
    line.takes_names("a label for each row of --output")
    line.option("--max-steps", type=int, metavar="N", help="the most slopes to try")
    line.option("--ladder", action="store_true", help="half-slope ratios at each pair of powers")
    line.finish(_line, "the fit and the residuals", ("fit", "residuals"))

    smooth = Command(
        commands, "smooth", "resistant smoothing", "cow.csv --column chirps --smoother 3RSSH,twice"
    )
    smooth.takes_batch()
    smooth.takes_names("a label for each row of --output, such as its date")
    smooth.option("--smoother", help="spans 2 to 9, R, S, E, H and ,twice (default: 4253H,twice)")
    smooth.finish(_smooth, "the smooth and the rough", ("smooth", "rough"))

    examples = ("wide.csv", "long.csv --rows poison --columns treatment --values time")
    coded = Command(commands, "coded-table", "two-way table with a symbol for each cell", *examples)
    coded.takes_table()
    coded.option(
        "--choose",
        choices=("extreme", "maximum", "minimum"),
        help="which of a cell's values to code (default: extreme)",
    )
    coded.finish(_coded_table, "each cell's value and code")

    polish = Command(commands, "polish", "median polish of a two-way table", *examples)
    polish.takes_table()
    polish.option("--half-steps", type=int, metavar="N", help="the number of sweeps (default: 4)")
    polish.option("--converge", action="store_true", help="sweep until nothing changes")
    polish.option("--start", choices=("rows", "columns"), help="sweep these first (default: rows)")
    polish.finish(
        _polish,
        "the fit, the residuals and the comparison values",
        ("diagnostic", "residuals", "effects"),
    )


def _plot(file: DataFile, arguments: Namespace) -> Any:
    options = given(arguments, "lines", "characters", "xbounds", "ybounds", "width")
    return eda.condensed_plot(*pairs(file, arguments), **options)


def _line(file: DataFile, arguments: Namespace) -> Any:
    if arguments.ladder:
        refuse_unused(arguments, "with --ladder", "max_steps", "names")
        return eda.ladder_of_half_slopes(*pairs(file, arguments), **given(arguments))
    return eda.resistant_line(*pairs(file, arguments), **given(arguments, "max_steps"))


def _smooth(file: DataFile, arguments: Namespace) -> Any:
    return eda.smooth(batch(file, arguments), **given(arguments, "smoother"))


def _coded_table(file: DataFile, arguments: Namespace) -> Any:
    return eda.coded_table(**table(file, arguments), **given(arguments, "choose"))


def _polish(file: DataFile, arguments: Namespace) -> Any:
    options = given(arguments, "half_steps", "start")
    if arguments.converge:
        refuse_unused(arguments, "with --converge", "half_steps")
        options["half_steps"] = None
    return eda.median_polish(**table(file, arguments), **options)
