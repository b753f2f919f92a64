"""The publications' exhibits, computed from their data and checked against the print."""

import copy
import difflib
import textwrap
from typing import TYPE_CHECKING, Any

from .._base.errors import EDAError
from .._result import Result
from .._result import result as _result
from . import _check, _compare, _registry
from ._check import Check

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["Check", "Exhibit", "check", "ids", "run", "title"]


@_result
class Exhibit(Result):
    """An exhibit, computed from its data.

    Attributes
    ----------
    id, title : str
    status : str
        ``"reproduced"``, ``"differs"`` when the print has errata, or ``"figure"``.
        `check` gives the exact verdict.
    display : str
        The computed display, without title or note.
    values, printed : dict
        The computed items and the printed ones, in the same shape. Empty for a figure.
    note : str
        Where and why the print differs.
    result : Result or None
        The main result behind the display.
    edited : str
        How the display was altered to look like the print, if it was.
    """

    id: str
    title: str
    status: str
    display: str
    values: _registry.Values
    printed: _registry.Values
    note: str
    result: Any
    edited: str = ""

    def _render(self) -> str:
        note = textwrap.fill(f"Note: {self.note}", 80) if self.note else ""
        return "\n\n".join(filter(None, [f"Exhibit {self.id}. {self.title}", self.display, note]))

    def figure(self) -> "Figure":
        """Draw the exhibit on a new Matplotlib figure. This needs the ``plot`` extra."""
        return self._drawn(pyplot=False)

    def _drawn(self, *, pyplot: bool) -> "Figure":
        from ..plot import new_figure

        figure = new_figure(pyplot=pyplot)
        draw = _entry(self.id).draw
        if draw is None:
            self.plot(figure.add_subplot())
        else:
            draw(figure)
        return figure

    def plot(self, ax: "Axes | None" = None, **options: Any) -> "Axes":
        """Draw the exhibit, and return its first axes. A figure takes no `ax` or options."""
        if self.status == "figure":
            if ax is not None or options:
                raise EDAError(f"Exhibit {self.id} lays out its own figure; call plot() bare")
            return self._drawn(pyplot=True).axes[0]
        if not isinstance(self.result, Result):
            raise EDAError(f"Exhibit {self.id} has no picture; print it instead")
        return self.result.plot(ax, **options)


def _entry(id: str) -> _registry.Entry:
    by_folded_id = {key.casefold(): entry for key, entry in _registry.entries().items()}
    if str(id).casefold() not in by_folded_id:
        close = difflib.get_close_matches(str(id), list(_registry.entries()))
        advice = f"try {', '.join(close)}, or " if close else ""
        raise EDAError(f"there is no exhibit {id!r}; {advice}see `edapac exhibit --list`")
    return by_folded_id[str(id).casefold()]


def ids(*, figures: bool = True) -> list[str]:
    """The ids that `run` takes, in order. With ``figures=False``, those that `check` takes."""
    return [id for id, entry in _registry.entries().items() if figures or entry.compute]


def title(id: str) -> str:
    """What an exhibit shows, without computing it."""
    return _entry(id).title


def run(id: str) -> Exhibit:
    """Compute an exhibit, such as ``"1-10"``, from its data."""
    entry = _entry(id)
    if entry.compute is None:
        hint = f"This is a figure. Draw it with: edapac exhibit {entry.id} --plot FILE"
        return Exhibit(entry.id, entry.title, "figure", hint, {}, {}, "", None)
    computed, golden = entry.compute(), _compare.golden()[entry.id]
    return Exhibit(
        entry.id,
        entry.title,
        "differs" if golden.get("errata") else "reproduced",
        computed.text.rstrip("\n"),
        computed.values,
        copy.deepcopy(golden["printed"]),
        golden.get("note", ""),
        computed.result,
        golden.get("edited", ""),
    )


def check(id: str) -> Check:
    """Compute an exhibit, and compare it with the printed values at their printed precision."""
    exhibit = run(id)
    if exhibit.status == "figure":
        raise EDAError(f"Exhibit {exhibit.id} is a figure, with no printed values to check")
    return _check.compare(exhibit.id, _compare.golden()[exhibit.id], exhibit.values)
