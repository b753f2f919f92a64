"""How a command is declared, and what it is given when it runs."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from .._base.types import FloatArray
from .._data import Named, named
from .._files import ReadOptions
from ._arguments import Clause
from ._results import at_line
from ._worksheet import Column, Reference, Worksheet


@dataclass
class Settings:
    """What outlasts a command, apart from the worksheet."""

    folders: Sequence[Path]
    read_options: ReadOptions
    width: int | None = None  # None leaves each display its own default.


@dataclass
class Statement:
    """A command with its subcommands.

    A command only collects its `displays`, `notes` and `results`. They take effect together
    once it has succeeded.
    """

    command: "Command"
    main: Clause
    settings: Settings
    subcommands: list[Clause] = field(default_factory=list)
    displays: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    results: list[tuple[Reference, Column | float]] = field(default_factory=list)
    awaited: list[Reference] = field(default_factory=list)  # columns for the data that follow

    @property
    def sheet(self) -> Worksheet:
        """The worksheet."""
        return self.main.sheet

    @property
    def width(self) -> int:
        """The most columns of a display."""
        return self.settings.width or 72

    def option(self, name: str) -> Clause | None:
        """The subcommand with this full name, if it was given."""
        return next((clause for clause in self.subcommands if clause.name == name), None)

    def choice(self, default: str, *others: str) -> str:
        """Which of some rival subcommands was given last."""
        given = [clause.name for clause in self.subcommands if clause.name in (default, *others)]
        return given[-1] if given else default

    def whole(self, name: str, default: int, low: int, high: int) -> int:
        """The number that a subcommand gives."""
        clause = self.option(name)
        return default if clause is None else clause.whole(low, high)

    def data(self, reference: Reference) -> Named:
        """A column of numbers under its name."""
        with at_line(self.main.line):
            values = self.sheet.numbers(reference)
        return named(values, self.sheet.title(reference))

    def note_missing(self, *references: Reference) -> None:
        """Count the rows that an analysis of these columns leaves out."""
        missing = [np.isnan(self.sheet.column(reference).values) for reference in references]
        if count := int(np.logical_or.reduce(missing).sum()):
            what = "missing value{} of " if len(missing) == 1 else "row{} with a missing value in "
            names = " or ".join(map(self.sheet.shown, references))
            self.notes.append(f"omitted {count:,} {what.format('s' * (count > 1))}{names}")

    def store(
        self, targets: Iterable[Reference], *makers: Callable[[], FloatArray | float]
    ) -> None:
        """Compute one result for each target that was given, and no others."""
        for target, make in zip(targets, makers, strict=False):
            value = np.array(make(), dtype=np.float64)
            self.results.append((target, Column(value) if value.ndim else float(value)))

    def store_option(self, name: str, *makers: Callable[[], FloatArray | float]) -> None:
        """Store results where a subcommand says, if it was given."""
        if clause := self.option(name):
            with at_line(clause.line):
                self.store(clause.targets(), *makers)


@dataclass(frozen=True)
class Command:
    """A command's usage, as `Clause` explains it, and those of its subcommands.

    With `free_form`, the command reads its own text.
    """

    usage: str
    run: Callable[[Statement], None]
    subcommands: tuple[str, ...] = ()
    free_form: bool = False

    @property
    def name(self) -> str:
        """The full name, in capitals."""
        return self.usage.split()[0]
