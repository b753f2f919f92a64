"""Which row of a file's top names the columns."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ..cells import Row, are_successive, fold
from ..values.numerals import is_numeral
from .row_kinds import Pattern, is_rule, is_sentence
from .start import Top

_YEAR = re.compile(r"1[5-9]\d\d|20\d\d")
_CANDIDATES = 6


def find_header(top: Top, wanted: Sequence[str]) -> int | None:
    """The position of the row of names, if there is one. The `wanted` names settle which it is."""
    width = top.pattern.width
    names = {fold(name) for name in wanted if not (name.isdecimal() and float(name) <= width)}
    at = _row_naming(top, names) if names else None
    return _likely_header(top) if at is None else at


def _row_naming(top: Top, names: set[str]) -> int | None:
    rows, pattern, first = top.rows, top.pattern, top.first
    later = [i for i in range(first + 1, len(rows))[:50] if not pattern.is_data(rows[i])]
    nearest_first = [*reversed(range(len(rows))[: first + 1]), *later]
    found = [i for i in nearest_first if names <= set(map(fold, rows[i].cells))]
    fitting = [i for i in found if pattern.could_name(rows[i])]
    at = next((i for i in fitting + found if i in fitting or not is_sentence(rows[i].cells)), None)
    return None if at is None or (len(rows[at].cells) == 1 and _is_title(top, at)) else at


def _likely_header(top: Top) -> int | None:
    """The nearest row above the data that could name the columns, unless it is under another."""
    rows, pattern, first = top.rows, top.pattern, top.first
    heading = [i for i in range(first) if not is_rule(rows[i].line)]
    if top.is_ruled and heading:
        candidates = [i for i in heading[-_CANDIDATES:-1] if _could_be_header(top, i)]
        at = _topmost(top, [*candidates, heading[-1]])
        return None if len(rows[at].cells) == 1 and _is_title(top, at) else at
    plain = [i for i in heading if not pattern.is_comment(rows[i])][-_CANDIDATES:]
    candidates = [i for i in plain if _could_be_header(top, i)]
    # A comment names the columns only if no plain row does, directly above the comments.
    if heading and heading[-1] not in plain:
        last = candidates[-1] if candidates else None
        if last is None or not are_successive(rows[last:first]):
            candidates += [i for i in heading[-1:] if _could_be_header(top, i)]
    if first < len(rows) and has_numbers_as_names(pattern, rows[first], top.below(first)):
        is_named = any(rows[i].cells[0] and rows[i].cell(pattern.width - 1) for i in candidates)
        if rows[first].cells[0] or not is_named:
            return first
    if not candidates:
        return None
    between = [row for row in rows[candidates[-1] + 1 : first] if not pattern.is_comment(row)]
    if any(pattern.is_prose(row) and not pattern.is_units(row) for row in between):
        return None
    return _topmost(top, candidates)


def _could_be_header(top: Top, at: int) -> bool:
    if top.pattern.could_name(top.rows[at]):
        return top.is_ruled or not _is_title(top, at)
    return has_numbers_as_names(top.pattern, top.rows[at], top.below(at))


def _topmost(top: Top, candidates: list[int]) -> int:
    *above, at = candidates
    while above and _stands_over(top, top.rows[above[-1] : at + 1]):
        at = above.pop()
    return at


def _stands_over(top: Top, rows: list[Row]) -> bool:
    """Of two rows that could each be the header, whether the upper is, and is not a title."""
    pattern, (upper, *between, lower) = top.pattern, rows
    if not are_successive(rows) or not all(map(pattern.is_rule, between)):
        return False
    has_prose_commas = ", " in upper.line and ", " not in lower.line
    if between or pattern.is_units(lower):  # "hours miles" are names under "Speed test"
        is_title = has_prose_commas or _is_phrase(pattern, upper)
        are_distinct = len(set(lower.cells)) == len(lower.cells)
        are_names = are_distinct and not re.search(r"[(\[°]", lower.line)
        return pattern.is_units(lower) and not (is_title and are_names and not between)
    if pattern.by_blanks or pattern.width == 1:
        return pattern.width == 1 and " " not in upper.cells[0] and not top.is_ruled
    is_fuller = upper.filled < pattern.width - pattern.first_column <= lower.filled
    return not (is_fuller or has_prose_commas or any(is_sentence([cell]) for cell in upper.cells))


def _is_phrase(pattern: Pattern, row: Row) -> bool:
    """Whether a line of words reads on, as ``Rain data`` and ``Table 3`` do."""
    first, *others = row.line.strip().split(" ")
    if not (pattern.by_blanks or pattern.width == 1) or not others or not all(others):
        return False
    reads_on = first.istitle() and all(word.isalpha() and word.islower() for word in others)
    return reads_on or any(map(is_numeral, [first, *others])) or is_sentence([row.line])


def has_numbers_as_names(pattern: Pattern, row: Row, below: Sequence[Row]) -> bool:
    """Years over columns that hold none, or numbers with no corner over labelled rows."""
    cells = row.cells
    if not below or not any(map(is_numeral, cells)):
        return False
    corner = int(pattern.is_text(cells[0]) or not cells[0])
    if len(cells) > corner + 1 and all(map(_YEAR.fullmatch, cells[corner:])):
        steps = {int(later) - int(earlier) for earlier, later in pairwise(cells[corner:])}
        are_evident = corner or (len(steps) == 1 and len(below) > 1)
        others = (cell for later in below for cell in later.cells[corner:])
        if min(steps) > 0 and are_evident and not any(map(_YEAR.fullmatch, others)):
            return True
    if pattern.by_blanks:
        fits = len(cells) == pattern.width - 1 and is_numeral(cells[0])
        return fits and all(pattern.is_text(later.cells[0]) for later in below)
    fits = not cells[0] and all(cells[1:]) and len(cells) >= pattern.width
    return fits and pattern.has_labels and all(later.cells[0] for later in below)


def _is_title(top: Top, at: int) -> bool:
    """Whether a row stands over lines of several bare numbers, and is not a name for each."""
    pattern, title = top.pattern, top.rows[at]
    if not pattern.by_blanks and (pattern.delimiter != "\t" or len(title.cells) > 1):
        return False
    below = top.below(at)
    lengths = [len(row.cells) for row in below]
    if max(lengths, default=0) < 2 or any(pattern.is_word(c) for row in below for c in row.cells):
        return False
    if len(title.cells) == 1:
        return not pattern.has_quoted_labels
    if "  " in title.line.strip() and len(title.cells) == pattern.width:
        return False
    if max(lengths) > len(title.cells):
        return not (pattern.has_quoted_labels or _are_row_numbers(below))
    ends_early = lengths[-1] < lengths[0] == min(lengths[:-1], default=0)
    is_capitalised = title.cells[0][:1].isupper() and not title.cells[-1][:1].isupper()
    is_apart = not are_successive([title, below[0]])
    return ends_early or (is_capitalised and (is_apart or min(lengths) < max(lengths)))


def _are_row_numbers(rows: Sequence[Row]) -> bool:
    """Whether rows begin with 1, 2, 3, as R's do, or with 0, 1, 2, as pandas's do."""
    first = [row.cells[0] for row in rows]
    return any(first == list(map(str, range(start, start + len(rows)))) for start in (0, 1))


def lacks_name_for_row_labels(header: Row, sample: Sequence[Row], pattern: Pattern) -> bool:
    """Whether the header is R's. An unquoted ``1,5`` or ``1,234`` also makes one cell more."""
    width, widths = len(header.cells) + 1, {len(row.cells) for row in sample}
    if pattern.by_blanks or pattern.delimiter == "\t":
        return widths == {width}
    labels = {row.cells[0] for row in sample}
    if max(widths) != width or len(labels) < len(sample) or not header.line:
        return False
    if pattern.has_quoted_labels and header.line.startswith('"') and pattern.width == width:
        return not pattern.has_labels or all(map(_is_whole_cell, sample))
    return widths == {width} and (_are_row_numbers(sample) or all(map(_is_whole_cell, sample)))


def _is_whole_cell(row: Row) -> bool:
    """Whether no comma of a row could lie inside a number."""
    return not re.search(r"(^|,)[-+]?(\d+,\d+(,|$)|\d{1,3},\d{3}\.)", row.line)
