"""The first rows of a file, and where among them the data begin."""

from collections.abc import Sequence
from itertools import groupby

from .._base.errors import EDAError
from .margins import is_comment, is_note, is_rule, summary_kind
from .numerals import is_numeral
from .positions import Positions, find_positions
from .prose import SHORT_RUN, find_run, is_sentence
from .settings import ReadOptions, Row, are_successive
from .shape import Shape
from .splitting import located_cells

_SAMPLE_ROWS = 200
_HEADING_ROWS = 4


class Head:
    """The `rows`, and the position of the `first` row of data among them.

    That row `is_ruled` if a rule parts it from a heading. The rows of a heading over columns
    between blanks are cut anew, so that each has its words over their columns.
    """

    def __init__(
        self, rows: list[Row], delimiter: str, wanted: Sequence[str], options: ReadOptions
    ) -> None:
        self.rows = list(rows)
        run = find_run((row.line or "\t".join(row.cells) for row in rows), wanted, options)
        stop = run.stop if run else _SAMPLE_ROWS
        while (
            len(run) < SHORT_RUN and stop < len(rows) and are_successive(rows[stop - 1 : stop + 1])
        ):
            stop += 1
        sample = rows[run.start : stop]
        plain = [
            row
            for row in sample
            if not (is_comment(row.line, options) or is_rule(row.line) or is_note(row))
        ]
        if len(run) == 1 and plain[2:] and not any(map(is_numeral, plain[1].cells)):
            del plain[0]  # a title with a number in it, over a header and a single row
        self.shape = Shape(plain or sample, delimiter, options)
        self.first = self._first_row_of_data(run.start)
        self.is_ruled = self.first > 1 and is_rule(rows[self.first - 1].line)
        self.positions: Positions | None = None
        if self.shape.by_blanks:
            self._line_up()

    def below(self, at: int) -> list[Row]:
        """Some rows under the one at `at`, without comments, rules and notes."""
        shape = self.shape
        rows = [
            row
            for row in self.rows[at + 1 :][: 5 * _SAMPLE_ROWS]
            if not (shape.is_comment(row) or shape.is_rule(row) or is_note(row))
        ]
        while rows and is_sentence(rows[-1].cells) and not shape.is_data(rows[-1]):
            rows.pop()
        return rows

    def _is_data(self, at: int) -> bool:
        return self.shape.is_data(self.rows[at]) and not self.shape.is_comment(self.rows[at])

    def _data_from(self, start: int) -> int | None:
        return next(filter(self._is_data, range(start, len(self.rows))), None)

    def _first_row_of_data(self, start: int) -> int:
        """Climb from a row of the table, over any odd rows, to where the table begins."""
        rows = self.rows
        first = self._data_from(start)
        if first is None:  # a table of words has its header at the top
            return start + self.shape.could_name(rows[start])
        stretches = [list(at) for is_data, at in groupby(range(first), self._is_data) if is_data]
        for stretch in reversed(stretches):
            if not self._continues(rows[: stretch[0]], len(stretch), rows[stretch[-1] : first]):
                break
            first = stretch[0]
        while self._is_title_with_a_number(first) and (later := self._data_from(first + 1)):
            first = later
        if self._is_heading_by_its_rule(first):
            return first + 2
        while first and self._is_data_without_numbers(first - 1):
            first -= 1
        return first

    def _continues(self, above: list[Row], length: int, last_and_between: list[Row]) -> bool:
        """Whether a stretch of `length` rows that look like data is part of the table below."""
        shape, (last, *between) = self.shape, last_and_between
        sentences = sum(map(shape.is_prose, between))
        over = [row for row in above[-2:] if not shape.is_rule(row)][-1:]
        has_header = any(map(shape.could_name, over))
        if any(map(shape.is_rule, between)):
            has_rule = bool(above) and shape.is_rule(above[-1])
            is_table = has_rule if length < 3 else len(last.cells) == shape.width
            return is_table and (has_header or not above) and not sentences
        if not any(shape.could_name(row) and not shape.is_comment(row) for row in between):
            return length > 2 or not sentences
        # Another header, or a row with a word for a number. "Samples:,26" is a detail of a title.
        is_detail = last.cells[0].endswith(":") or len(last.cells) != shape.width
        is_apart = not are_successive([last, between[0]])
        return not is_detail and (length > 2 or sentences < 2) and (has_header or not is_apart)

    def _is_title_with_a_number(self, at: int) -> bool:
        """Whether a row such as ``Table 3`` or ``Samples:,26`` only looks like data."""
        row, shape = self.rows[at], self.shape
        if row.cells[0].endswith(":") and not self.rows[-1].cells[0].endswith(":"):
            return True
        is_short = shape.by_blanks and len(row.cells) != shape.width and shape.is_text(row.cells[0])
        return is_short and "  " not in row.line.strip() and not (at and self._is_under_header(at))

    def _is_heading_by_its_rule(self, at: int) -> bool:
        """Whether a row of numbers stands over the first rule that has data below."""
        rows, shape = self.rows, self.shape
        if at + 2 >= len(rows) or not shape.is_rule(rows[at + 1]) or not self._is_data(at + 2):
            return False
        is_ruled = at > 1 and shape.is_rule(rows[at - 1]) and shape.could_name(rows[at - 2])
        return not is_ruled and not summary_kind(rows[at + 2].cells[0])

    def _is_data_without_numbers(self, at: int) -> bool:
        """Whether the row above the data is one more, whose values are missing or mistyped."""
        row, shape = self.rows[at], self.shape
        if shape.is_comment(row) or shape.is_rule(row) or shape.is_units(row):
            return False
        if is_rule(row.line):  # a few dashes: a missing value, unless they underline a heading
            return at == 0 or (at == 1 and len(row.cells[0]) < len(self.rows[0].cells[0]))
        if shape.could_name(row):
            return at > 0 and self._has_label_of_data(at) and self._is_under_header(at)
        texts = shape.over_numbers(row) if len(row.cells) == shape.width else row.cells
        return not any(map(shape.is_text, texts)) and not shape.is_prose(row)

    def _has_label_of_data(self, at: int) -> bool:
        label, labels = self.rows[at].cells[0], [row.cells[0] for row in self.rows[at + 1 :][:20]]
        are_numbered = all(text[-1:].isdigit() for text in [label, *labels[:3]])
        return self.shape.has_labels and (are_numbered or label in labels)

    def _is_under_header(self, at: int) -> bool:
        above = self.rows[at - 1]
        is_adjacent = are_successive([above, self.rows[at]])
        return is_adjacent and (self.shape.could_name(above) or self.shape.is_rule(above))

    def _line_up(self) -> None:
        """Find the columns of a fixed-width table, and put the words of its heading over them."""
        rows = self.rows
        heading = [i for i in range(self.first)[-_HEADING_ROWS:] if not is_rule(rows[i].line)]
        for i in heading:  # NumPy and gnuplot put # before the header, and NIST puts "Data:"
            if rows[i].cells[0] in ("#", "Data:") and rows[i].cells[1:]:
                rows[i] = rows[i]._replace(cells=rows[i].cells[1:])
        data = list(filter(self.shape.is_data, self.below(self.first - 1)))
        if not data:
            return
        named = [rows[i] for i in heading if i == heading[0] or not self.shape.is_units(rows[i])]
        *widths, last = [len(row.cells) for row in data]
        if (
            self.is_ruled
            and named
            and len(widths) > 2
            and _wrap(len(named[-1].cells), [*widths, last])
        ):
            raise EDAError(
                f"rows {data[0].number} and {data[1].number} seem to share one record, and so do "
                "the rows below; put each record on one line"
            )
        is_uneven = len(set(widths)) > 1 or last > min(widths, default=last)
        has_gaps = is_uneven or any(len(row.cells) > last for row in named[-1:])
        sample = data if is_uneven else data[:_SAMPLE_ROWS]
        self.positions = find_positions(sample, named[-1] if named else None, self.shape.delimiter)
        if self.positions and has_gaps:
            self.shape = self.positions.shape_of(data[:_SAMPLE_ROWS], self.shape.options)
        if self.positions and len(self.positions.spans) != self.shape.width:
            self.positions = None
        for i in heading:
            # A word that stands alone names all the numbers below, and not one column of them.
            is_alone = len(rows[i].cells) == 1 and not (i and are_successive(rows[i - 1 : i + 1]))
            if len(rows[i].cells) != self.shape.width and not (is_alone and i == heading[-1]):
                rows[i] = self._cut_anew(rows[i], has_gaps, i == heading[-1])

    def _cut_anew(self, row: Row, has_gaps: bool, is_nearest: bool) -> Row:
        phrases = [phrase for phrase, _, _ in located_cells(row.line, "aligned")]
        if len(phrases) == self.shape.width:
            return row._replace(cells=phrases)
        is_spaced_out = len(phrases) > 1 or row.line.startswith("  ")
        is_placed = (is_nearest or is_spaced_out) if self.is_ruled else has_gaps and is_spaced_out
        return self.positions.names(row) if self.positions and is_placed else row


def _wrap(names: int, widths: list[int]) -> bool:
    """Whether long and short rows alternate, and each pair has one cell for each name."""
    long, short = widths[:2]
    return long > short and long + short == names and widths == [long, short] * (len(widths) // 2)
