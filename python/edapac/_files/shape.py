"""What a table's rows have in common, by which a row of data is told from any other."""

from collections import Counter
from collections.abc import Sequence

from . import margins
from .numerals import is_numeral, is_text, missing_marks
from .prose import is_sentence
from .settings import ReadOptions, Row
from .splitting import BLANK_DELIMITERS

_COLUMNS_LOOKED_AT = 200


class Shape:
    """The usual `width` of some rows of data, and their `numeric` columns."""

    def __init__(self, rows: Sequence[Row], delimiter: str, options: ReadOptions) -> None:
        self.delimiter, self.options = delimiter, options
        self.missing = missing_marks(options.missing)
        self.by_blanks = delimiter in BLANK_DELIMITERS
        rows = [row for row in rows if any(map(is_numeral, row.cells))] or rows
        widths = Counter(len(row.cells) for row in rows)
        self.width = max(widths, key=lambda width: (widths[width], width))
        votes: Counter[int] = Counter()
        # Between blanks, a cell of a row with a gap may belong to another column.
        for row in (row for row in rows if len(row.cells) >= self.width or not self.by_blanks):
            for j, cell in enumerate(row.cells[:_COLUMNS_LOOKED_AT]):
                if cell.casefold() not in self.missing:
                    votes[j] += 1 if is_numeral(cell) else -1
        self.numeric = sorted(j for j in votes if votes[j] >= 0)
        self.margin = min(row.cells.index(row.first) for row in rows)  # of empty columns
        self.has_labels = self.margin not in self.numeric
        self.words_in_label = max(len(row.first.split()) for row in rows[:-2] or rows[:1])
        self.has_hash_labels = all(map(margins.has_hash, rows))
        self.has_quoted_labels = all(row.line.startswith('"') for row in rows)

    def is_word(self, cell: str) -> bool:
        """Whether a cell is neither a number nor missing. It may be a date, or be mistyped."""
        return not is_numeral(cell) and cell.casefold() not in self.missing

    def is_text(self, cell: str) -> bool:
        """Whether a cell is a word that does not even begin as a number."""
        return is_text(cell, self.missing)

    def over_numbers(self, row: Row) -> list[str]:
        """A row's cells in the numeric columns."""
        return [row.cells[j] for j in self.numeric if j < len(row.cells)]

    def is_data(self, row: Row) -> bool:
        """Whether a row has numbers where the table has them, and no text there."""
        if self.by_blanks and len(row.cells) != self.width:  # it may have gaps, or a remark
            begins_well = self.has_labels or not self.is_text(row.cells[0])
            return begins_well and any(map(is_numeral, row.cells)) and not is_sentence(row.cells)
        cells = self.over_numbers(row)
        others = [cell for cell in cells if not cell[:1].isdigit()]
        return any(map(is_numeral, cells)) and not any(map(self.is_text, others))

    def is_prose(self, row: Row) -> bool:
        """Whether a row is a sentence, and not a long label whose values are missing."""
        cells = max(len(row.cells), row.line.count(self.delimiter) + 1 if row.line else self.width)
        is_row = cells == self.width > 1 and not any(map(self.is_text, self.over_numbers(row)))
        return not is_row and is_sentence(row.cells) and not self.is_comment(row)

    def is_rule(self, row: Row) -> bool:
        """Whether a row is a rule. In a single column, a few dashes mark a missing value."""
        return margins.is_rule(row.line) and not (self.width == 1 and row.cells[0] in self.missing)

    def is_comment(self, row: Row) -> bool:
        """Whether a row is a comment, and could not be data whose label begins with ``#``."""
        if margins.is_comment(row.line, self.options):
            return True
        if self.options.comment or self.has_hash_labels or not margins.has_hash(row):
            return False
        return not self.is_data(row) or (self.by_blanks and len(row.cells) != self.width)

    def could_name(self, row: Row) -> bool:
        """Whether a row has a word over the numbers, and about as many cells as the table."""
        filled, is_short = row.filled, len(row.cells) < self.width
        is_quoted = self.has_quoted_labels and row.line.startswith('"')
        if len(row.cells) == self.width - 1 and (self.by_blanks or is_quoted):
            fits = True  # R writes no name over its row labels
        elif self.by_blanks:
            fits = len(row.cells) == self.width
        else:
            inner = self.width - self.margin
            fits = filled >= inner - (not row.cell(self.margin)) or filled > max(1, inner // 2)
        cells = row.cells if is_short or not self.numeric else self.over_numbers(row)
        words = list(filter(self.is_word, cells))
        has_names = len(words) > 1 or any(map(self.is_text, words))
        return fits and has_names and not margins.is_rule(row.line)

    def is_units(self, row: Row) -> bool:
        """Whether a row under the names, with no number in it, gives their units."""
        is_shifted = self.by_blanks and len(row.cells) != self.width
        words = list(filter(self.is_word, row.cells if is_shifted else self.over_numbers(row)))
        if not words or any(map(is_numeral, row.cells)):
            return False
        has_no_label = (
            self.has_labels and not row.cell(self.margin) and all(map(self.is_text, words))
        )
        return has_no_label or 2 * sum(map(margins.is_unit, words)) >= len(words) + self.by_blanks
