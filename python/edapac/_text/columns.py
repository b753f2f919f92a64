"""Labels, and cells aligned in columns."""

from collections.abc import Sequence
from unicodedata import combining, east_asian_width

from .._data import label_text


def label(value: object) -> str:
    """A user's label on one line, with control characters spelt out."""
    text = str(value) if type(value) in (str, int) else label_text(value)
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def titled(title: str, name: object, unit: str | None) -> str:
    """A title, with the name of the data and their unit if they have those."""
    return with_unit(title if name is None else f"{title} OF {label(name)}", unit)


def with_unit(text: str, unit: str | None) -> str:
    """A title, followed by the unit of its numbers if they are durations or dates."""
    return text if unit is None else f"{text} ({unit})".lstrip()


def width(text: str) -> int:
    """The number of terminal columns that `text` fills."""
    if text.isascii():
        return len(text)
    return sum(0 if combining(c) else 2 if east_asian_width(c) in "WF" else 1 for c in text)


def pad(text: str, columns: int, *, left: bool = False) -> str:
    """Fill `text` to `columns`, aligned right unless `left`."""
    blanks = " " * (columns - width(text))
    return text + blanks if left else blanks + text


def grid(rows: Sequence[Sequence[str]], *, left: int = 1, gap: int = 2) -> list[str]:
    """Lines of aligned cells: the first `left` columns to the left, the others to the right."""
    widths = [max(map(width, cells)) for cells in zip(*rows, strict=True)]
    return [
        (" " * gap).join(pad(cell, widths[j], left=j < left) for j, cell in enumerate(row)).rstrip()
        for row in rows
    ]
