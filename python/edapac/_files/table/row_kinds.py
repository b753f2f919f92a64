"""Telling one kind of row from another: data, names, units, rules, comments, notes, summaries.

The functions judge a row by how it is written. A `Pattern` judges it beside the table's data.
"""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from ..cells import BLANK_DELIMITERS, Row
from ..settings import Request
from ..values.numerals import is_numeral, is_text

_COLUMNS_LOOKED_AT = 200
_STROKES = "-=_~─━═╌\N{EN DASH}\N{EM DASH}"
_DRAWN = re.compile(rf"[{_STROKES}─-╬+|:,;\s]+|\s*\*{{10,}}\s*")
_TWO_STROKES = re.compile(rf"[{_STROKES}*]{{2}}|\|:?-:?\|")
_FENCE = re.compile(r"\s*```\w*\s*")
_COMMENT = re.compile(r"\s*(#+\s|#$|##\w|//|% [^,;|\t\d]*$)")
_HASH = re.compile(r"#(?!N/A|[A-Z/0]+[!?]|##+$)")
_NUMBERED = re.compile(r"#\d+\D*")  # #1 or #2 pencil, but no date that is commented out
_NOTE = re.compile(
    r"(data )?(sources?|notes?|footnotes?|key|legend|nb|n\.b\.)( \d)?(:|--)"
    r"|end of (data|file)|\d+ rows .*\d+ columns"
    r"|\(\d+ (rows?|records?)\b|\d+ rows? (in set|selected|affected)|\[\d+ rows x "
    r"|(\*+|[†‡©¹²³]) ?[^\W\d]+ [^\W\d]",
    re.IGNORECASE,
)
_UNIT = re.compile(
    r"[(\[].*[)\]]|[%‰$€£]|.*[°µμ²³^].*|\w{1,6}(/\w{1,6})+|\w+ \w+-\d|(?i:deg.?.?|degrees?.*)"
    r"|[kcmnu]?(m[23]?|g|s|L|V|W|J|Hz|Pa|mol|Wh|bar|cal)|[CFK]|m[lA]|(?i:hpa|mb|ha|in|ft|lbs?|oz"
    r"|kg|sec|hrs?|yrs?|pp[mbt]|psi|[kmr]p[hm]|kts?|db|usd|eur|gbp|pct|inch(es)?|feet|celsius"
    r"|(second|minute|hour|day|week|month|year|met(er|re)|gram|tonne|knot|mile|dollar)s)"
)


def _label(words: str) -> re.Pattern[str]:
    """The words, perhaps in bold, and perhaps with a remark in brackets or a colon."""
    return re.compile(rf"[*_]*({words})( ?\(.*\))?[*_:.]*", re.IGNORECASE)


_SUMMARIES = {
    "total": _label(r"(grand |sub-? ?|row |column |overall )?total[se]?|summe|(ins)?gesamt"),
    "summary": _label(
        r"(grand |overall |column )?(sum|mean|average|avg|median|variance|minimum|maximum)"
        r"|std|(std?|standard)[._ ]*(dev(iation|\.[sp])?|err(or)?)|mittelwert|moyenne"
    ),
    "perhaps": _label(
        r"s\.?[de]\.?m?|n|min|max|var|cv|iqr|count|range|mode|all|overall|rows|records"
        r"|[257][05]%|(lower|upper|first|third|1st|3rd) qu(artile)?|skewness|kurtosis"
        r"|(sub-?)?totals?\b.*|.*\b(total|mean|average|median)s?|(mean|average|sum) .*"
        r"|all \w+|annual|year|ave|tot|highest|lowest|[øΣ]"
    ),
}
SUMMARY_PARTS = b"sum mean average avg median variance imum std standard mittel moyenne".split()
"""A label of the kind "summary" holds one of these, by which it is found among many."""


def is_rule(line: str) -> bool:
    """Whether a line is drawn, as under a header, or is the fence of a Markdown block."""
    return bool((_DRAWN.fullmatch(line) and _TWO_STROKES.search(line)) or _FENCE.fullmatch(line))


def is_comment(line: str, request: Request) -> bool:
    """Whether a line is a comment beyond doubt."""
    if request.comment is None:
        return _COMMENT.match(line) is not None
    return request.comment != "none" and line.lstrip().startswith(request.comment)


def has_hash(row: Row) -> bool:
    """Whether a line begins with ``#``, as a comment may, and as the label ``#1`` does."""
    return _HASH.match(row.line) is not None


def is_note(row: Row) -> bool:
    """Whether a row begins as a note under a table does, or is a query's count of rows."""
    return _NOTE.match(" ".join(filter(None, row.cells[:4]))) is not None


def is_sentence(cells: Sequence[str]) -> bool:
    """Whether cells make up four words or more, few of which are numbers."""
    words = " ".join(cells[:50]).split()
    return len(words) > 3 and 3 * sum(map(is_numeral, words)) < len(words)


@lru_cache(maxsize=4096)
def summary_kind(label: str) -> str | None:
    """``"total"``, ``"summary"``, or ``"perhaps"`` for a label such as Max that data may have."""
    kinds = (kind for kind, pattern in _SUMMARIES.items() if pattern.fullmatch(label))
    return next(kinds, None) if len(label) < 80 else None


def is_total_column(name: str, is_last: bool) -> bool:
    """Whether a column's name announces a summary of the other columns."""
    is_summary = name.casefold().rstrip(":") in ("sum", "mean", "average", "all")
    return (summary_kind(name) == "total" and "(" not in name) or (is_last and is_summary)


class Pattern:
    """What some rows of data have in common: their usual `width`, and their `numeric` columns.

    Any columns before `first_column` are empty, and it `has_labels` unless it is numeric.
    """

    def __init__(self, rows: Sequence[Row], delimiter: str, request: Request) -> None:
        self.delimiter, self.request = delimiter, request
        self.by_blanks = delimiter in BLANK_DELIMITERS
        rows = [row for row in rows if any(map(is_numeral, row.cells))] or rows
        widths = Counter(len(row.cells) for row in rows)
        self.width = max(widths, key=lambda width: (widths[width], width))
        votes: Counter[int] = Counter()
        # Between blanks, a cell of a row with a gap may belong to another column.
        for row in (row for row in rows if len(row.cells) >= self.width or not self.by_blanks):
            for j, cell in enumerate(row.cells[:_COLUMNS_LOOKED_AT]):
                if not self.request.is_missing(cell):
                    votes[j] += 1 if is_numeral(cell) else -1
        self.numeric = sorted(j for j in votes if votes[j] >= 0)
        self.first_column = min(row.cells.index(row.first) for row in rows)
        self.has_labels = self.first_column not in self.numeric
        self.words_in_label = max(len(row.first.split()) for row in rows[:-2] or rows[:1])
        self._all_have_hashes = all(map(has_hash, rows))
        self.has_quoted_labels = all(row.line.startswith('"') for row in rows)

    def is_word(self, cell: str) -> bool:
        """Whether a cell is neither a number nor missing. It may be a date, or be mistyped."""
        return not is_numeral(cell) and not self.request.is_missing(cell)

    def is_text(self, cell: str) -> bool:
        """Whether a cell is a word that does not even begin as a number."""
        return is_text(cell, self.request.missing_marks)

    def over_numbers(self, row: Row) -> list[str]:
        """A row's cells in the numeric columns."""
        return [row.cells[j] for j in self.numeric if j < len(row.cells)]

    def is_data(self, row: Row) -> bool:
        """Whether a row has numbers where the table has them, and no text there."""
        if self.by_blanks and len(row.cells) != self.width:  # it may have gaps, or a remark
            begins_well = self.has_labels or not self.is_text(row.cells[0])
            return begins_well and any(map(is_numeral, row.cells)) and not is_sentence(row.cells)
        cells = self.over_numbers(row)
        for cell in cells:
            if not cell[:1].isdigit() and self.is_text(cell):
                return False
        return any(map(is_numeral, cells))

    def is_prose(self, row: Row) -> bool:
        """Whether a row is a sentence, and not a long label whose values are missing."""
        cells = max(len(row.cells), row.line.count(self.delimiter) + 1 if row.line else self.width)
        is_row = cells == self.width > 1 and not any(map(self.is_text, self.over_numbers(row)))
        return not is_row and is_sentence(row.cells) and not self.is_comment(row)

    def is_rule(self, row: Row) -> bool:
        """Whether a row is a rule. In a single column, a few dashes mark a missing value."""
        return is_rule(row.line) and not (self.width == 1 and self.request.is_missing(row.cells[0]))

    def is_comment(self, row: Row) -> bool:
        """Whether a row is a comment, and could not be data whose label begins with ``#``."""
        if is_comment(row.line, self.request):
            return True
        if self.request.comment or not has_hash(row) or self.has_hash_label(row):
            return False
        return not self.is_data(row) or (self.by_blanks and len(row.cells) != self.width)

    def has_hash_label(self, row: Row) -> bool:
        """Whether a row's ``#`` belongs to its label: all have one, or it is a number sign."""
        if self._all_have_hashes:
            return True
        if len(row.cells) == self.width:
            fits = not any(map(self.is_text, self.over_numbers(row)))
        else:
            fits = self.is_data(row) and not self.by_blanks
        return fits and self.has_labels and _NUMBERED.fullmatch(row.cells[0]) is not None

    def could_name(self, row: Row) -> bool:
        """Whether a row has a word over the numbers, and about as many cells as the table."""
        filled, is_short = row.filled, len(row.cells) < self.width
        is_quoted = self.has_quoted_labels and row.line.startswith('"')
        if len(row.cells) == self.width - 1 and (self.by_blanks or is_quoted):
            fits = True  # R writes no name over its row labels
        elif self.by_blanks:
            fits = len(row.cells) == self.width
        else:
            inner = self.width - self.first_column
            fits = filled >= inner - (not row.cell(self.first_column)) or filled > max(
                1, inner // 2
            )
        cells = row.cells if is_short or not self.numeric else self.over_numbers(row)
        words = list(filter(self.is_word, cells))
        has_names = len(words) > 1 or any(map(self.is_text, words))
        return fits and has_names and not is_rule(row.line)

    def is_units(self, row: Row) -> bool:
        """Whether a row under the names, with no number in it, gives their units."""
        is_shifted = self.by_blanks and len(row.cells) != self.width
        words = list(filter(self.is_word, row.cells if is_shifted else self.over_numbers(row)))
        if not words or any(map(is_numeral, row.cells)):
            return False
        has_no_label = (
            self.has_labels and not row.cell(self.first_column) and all(map(self.is_text, words))
        )
        units = [word for word in words if _UNIT.fullmatch(word[:80])]
        return has_no_label or 2 * len(units) >= len(words) + self.by_blanks
