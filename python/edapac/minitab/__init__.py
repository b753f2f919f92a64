"""The Minitab commands of Appendix D of the ABCs of EDA, and the worksheet that they need."""

import os
from pathlib import Path

from .._base.errors import EDAError
from .._base.types import Data as _Data
from .._text.page import MOST_CHARACTERS
from ._interpreter import Interpreter
from ._limits import require_at_most
from ._loading import preload, read_script
from ._results import ScriptError, Session, session_of

__all__ = ["ScriptError", "Session", "run"]


def run(
    script: str | os.PathLike[str],
    *,
    data: _Data = None,
    directory: str | os.PathLike[str] | None = None,
) -> Session:
    """Run a Minitab script on a fresh worksheet.

    Parameters
    ----------
    script : str or Path
        The commands themselves, or the `pathlib.Path` of a file of them.
    data : mapping or DataFrame, optional
        Named columns, which fill C1, C2 and so on. A key such as ``"C5"`` chooses its column,
        and a key such as ``"K1"`` with one number sets that constant. A column of text can
        serve as levels.
    directory : str or Path, optional
        Where SET and READ look for files. By default they look in the current directory,
        and then beside a script that is a file.

    Returns
    -------
    Session

    Raises
    ------
    ScriptError
        At the first line that cannot be carried out.

    Examples
    --------
    >>> import edapac as eda
    >>> session = eda.minitab.run("LVALS 'Y' PUT IN C2", data={"y": [1, 2, 3, 4, 5, 6, 10, 14]})
    >>> session.columns["C2"].tolist()
    [1.0, 1.5, 2.5, 4.5, 8.0, 12.0, 14.0]
    """
    if not isinstance(script, str | os.PathLike):
        raise EDAError(f"script must be text or a Path, not {type(script).__name__}")
    if not isinstance(directory, str | os.PathLike | None):
        raise EDAError(f"directory must be text or a Path, not {type(directory).__name__}")
    printed: list[str] = []
    notes: list[str] = []
    size = 0

    def write(text: str) -> None:
        nonlocal size
        size += len(text) + 1
        require_at_most(size, MOST_CHARACTERS, "characters of output", "use the edapac command")
        printed.append(text)

    folders = [Path(directory or "")]
    if not isinstance(script, str):
        path = Path(script)
        script = read_script(path, None, notes.append)
        if directory is None:
            folders.append(path.parent)
    interpreter = Interpreter(write, notes.append, folders)
    if data is not None:
        preload(interpreter.sheet, data)
    try:
        interpreter.run(script)
    except ScriptError as error:
        error.session = session_of(interpreter.sheet, printed, notes)
        raise
    return session_of(interpreter.sheet, printed, notes)
