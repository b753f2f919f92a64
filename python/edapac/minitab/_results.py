"""What a script leaves behind, whether it ends or fails."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TypeVar

from .._base.errors import EDAError
from .._base.types import FloatArray
from .._result import Result, result
from ._worksheet import Variable, Worksheet, name_key

_T = TypeVar("_T")


class _Variables(Mapping[str, _T]):
    """Listed by name where there is one, and found by name or number in any letter case."""

    def __init__(self, sheet: Worksheet, values: Mapping[Variable, _T]) -> None:
        self._values = {sheet.title(variable): values[variable] for variable in sorted(values)}
        self._titles = {name_key(str(variable)): sheet.title(variable) for variable in values}
        self._titles |= {name_key(title): title for title in self._values}

    def __getitem__(self, key: str) -> _T:
        title = self._titles.get(name_key(str(key)))
        if title is None:
            raise KeyError(key)
        return self._values[title]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return repr(self._values)


@result
class Session(Result):
    """What a script printed, and the worksheet as it was left.

    Attributes
    ----------
    text : str
        The output, with no final newline.
    columns : mapping of str to ndarray
        The columns that hold data, by name or as ``"C1"``, in any letter case. Missing values
        are NaN, and a column of text gives its level numbers.
    constants : mapping of str to float
        The constants that have been set, by name or as ``"K1"``.
    notes : tuple of str
        Remarks beside the output, such as a count of missing values that were left out.
    """

    columns: Mapping[str, FloatArray]
    constants: Mapping[str, float]
    notes: tuple[str, ...]
    _printed: tuple[str, ...]

    _derived = ("text",)

    def _render(self) -> str:
        return "\n".join(self._printed)


def session_of(sheet: Worksheet, printed: list[str], notes: list[str]) -> Session:
    """The public view of a worksheet, with arrays of its own."""
    columns = {variable: column.values.copy() for variable, column in sheet.columns.items()}
    return Session(
        _Variables(sheet, columns), _Variables(sheet, sheet.constants), tuple(notes), tuple(printed)
    )


class ScriptError(EDAError):
    """A line of a script that cannot be carried out.

    Attributes
    ----------
    line : int
        Its number, counted from 1.
    cause : str
        The message without that number.
    session : Session
        The output and the worksheet before the command that failed.
    """

    __module__ = "edapac.minitab"
    session: Session

    def __init__(self, line: int, cause: str, code: int | None = None) -> None:
        super().__init__(f"line {line}: {cause}", code)
        self.line, self.cause = line, cause

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.line, self.cause, self.code), self.__dict__


@contextmanager
def at_line(line: int) -> Iterator[None]:
    """Give a line number to an error that has none yet."""
    try:
        yield
    except ScriptError:
        raise
    except EDAError as error:
        raise ScriptError(line, str(error), error.code) from None
