"""Where a table's data begin.

`find_run` finds lines that are surely among the data, before anything is known of the columns.
`Top` learns their pattern, and climbs from them to the first row of data.
"""

import re
from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby

from ..cells import BARS, Row, are_successive, fold, trimmed
from ..settings import Request
from ..values.numerals import is_numeral
from .row_kinds import Pattern, is_comment, is_note, is_rule, is_sentence, summary_kind

SAMPLE_ROWS = 200
SHORT_RUN = 5
"""A shorter run says too little of a table, and the lines that follow it are looked at too."""
_DIGIT = re.compile(r"\d")
_LONGEST_RUN = 200
_LONGEST_LINE = 2000
_WEIGHT_OF_A_RULE = 4
_MOST_LINES_WITH_NUMBERS = 20_000
_PROSE, _MIXED, _FIGURES = 0, 1, 100
"""What a line counts for: it has no number, has numbers among words, or reads as a table's row."""


@dataclass
class _Run:
    """Successive lines of one worth. `is_named` if the wanted names stand just above them."""

    start: int
    stop: int
    worth: int
    is_named: bool = False
    is_ruled: bool = False
    length: int = 0

    def rank(self) -> tuple[bool, int]:
        length = min(self.length, _LONGEST_RUN)
        worth = self.worth if length > 1 or self.is_ruled else min(self.worth, _MIXED + 1)
        return self.is_named, length * worth * (_WEIGHT_OF_A_RULE if self.is_ruled else 1)


def find_run(lines: Iterable[str], request: Request) -> range:
    """The positions of the stretch of `lines` that is most like the data of a table.

    It need not be the table's beginning. It is empty if no line has a number.
    """
    names = [fold(name) for name in request.wanted if not (name.isdecimal() and len(name) < 4)]
    marks = re.escape(f",;\t{BARS}{request.delimiter if len(request.delimiter or '') == 1 else ''}")
    above: deque[str] = deque(maxlen=5)
    best = run = _Run(0, 0, _PROSE)
    is_ruled, with_numbers, with_figures = False, 0, 0
    for i, line in enumerate(lines):
        line = line[:_LONGEST_LINE]
        if not trimmed(line):
            continue
        above.append(line)
        if is_comment(line, request):
            continue
        worth = _worth(line, marks)
        if worth != run.worth:
            run = _Run(i, i, worth, bool(worth and names) and _names_all(above, names), is_ruled)
        # A rule counts when it is under a heading, and not when it is above a row of totals.
        is_ruled = not worth and is_rule(line) and (best.stop < i or best.length < 3)
        run.length += 1
        if worth and run.length <= _LONGEST_RUN:
            run.stop = i + 1
            best = max(best, run, key=_Run.rank)
        with_numbers += bool(worth)
        with_figures += worth == _FIGURES
        is_settled = with_figures >= _LONGEST_RUN and (best.is_named or not names)
        if is_settled or with_numbers >= _MOST_LINES_WITH_NUMBERS:
            break
    return range(best.start, best.stop)


def _worth(line: str, marks: str) -> int:
    if not _DIGIT.search(line):
        return _PROSE
    words = re.findall(rf'[^\s"{marks}]+', line)[:30]
    numbers = sum(map(is_numeral, words))
    if not numbers:
        return _PROSE
    if " = " in line or (words[0].endswith(":") and len(words) < 4):
        return _MIXED
    if 2 * numbers >= len(words):
        return _FIGURES
    cells = re.split(rf'["{marks}]|\s\s', line)
    return _FIGURES if any(is_numeral(cell.strip()) for cell in cells) else _MIXED


def _names_all(lines: Iterable[str], names: list[str]) -> bool:
    return any(
        all(re.search(rf"(?<!\w){re.escape(name)}(?!\w)", line) for name in names)
        for line in map(fold, lines)
    )


class Top:
    """A file's first `rows`, the `pattern` of its data, and the position of their `first` row.

    That row `is_ruled` if a rule parts it from a heading.
    """

    def __init__(self, rows: list[Row], delimiter: str, request: Request) -> None:
        self.rows = list(rows)
        run = find_run((row.line or "\t".join(row.cells) for row in rows), request)
        self.pattern = Pattern(_sample(rows, run, request), delimiter, request)
        self.first = self._first_row_of_data(run.start)
        self.is_ruled = self.first > 1 and is_rule(rows[self.first - 1].line)

    def below(self, at: int) -> list[Row]:
        """Some rows under the one at `at`, without comments, rules and notes."""
        pattern = self.pattern
        rows = [
            row
            for row in self.rows[at + 1 :][: 5 * SAMPLE_ROWS]
            if not (pattern.is_comment(row) or pattern.is_rule(row) or is_note(row))
        ]
        while rows and is_sentence(rows[-1].cells) and not pattern.is_data(rows[-1]):
            rows.pop()
        return rows

    def _is_data(self, at: int) -> bool:
        return self.pattern.is_data(self.rows[at]) and not self.pattern.is_comment(self.rows[at])

    def _data_from(self, start: int) -> int | None:
        return next(filter(self._is_data, range(start, len(self.rows))), None)

    def _first_row_of_data(self, start: int) -> int:
        """Climb from a row of the table, over any odd rows, to where the table begins."""
        rows = self.rows
        first = self._data_from(start)
        if first is None:  # a table of words has its header at the top
            return start + self.pattern.could_name(rows[start])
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
        pattern, (last, *between) = self.pattern, last_and_between
        sentences = sum(map(pattern.is_prose, between))
        over = [row for row in above[-2:] if not pattern.is_rule(row)][-1:]
        has_header = any(map(pattern.could_name, over))
        if any(map(pattern.is_rule, between)):
            has_rule = bool(above) and pattern.is_rule(above[-1])
            is_table = has_rule if length < 3 else len(last.cells) == pattern.width
            return is_table and (has_header or not above) and not sentences
        if not any(pattern.could_name(row) and not pattern.is_comment(row) for row in between):
            return length > 2 or not sentences
        # Another header, or a row with a word for a number. "Samples:,26" is a detail of a title.
        is_detail = last.cells[0].endswith(":") or len(last.cells) != pattern.width
        is_apart = not are_successive([last, between[0]])
        return not is_detail and (length > 2 or sentences < 2) and (has_header or not is_apart)

    def _is_title_with_a_number(self, at: int) -> bool:
        """Whether a row such as ``Table 3`` or ``Samples:,26`` only looks like data."""
        row, pattern = self.rows[at], self.pattern
        if row.cells[0].endswith(":") and not self.rows[-1].cells[0].endswith(":"):
            return True
        is_short = (
            pattern.by_blanks and len(row.cells) != pattern.width and pattern.is_text(row.cells[0])
        )
        return is_short and "  " not in row.line.strip() and not (at and self._is_under_header(at))

    def _is_heading_by_its_rule(self, at: int) -> bool:
        """Whether a row of numbers stands over the first rule that has data below."""
        rows, pattern = self.rows, self.pattern
        if at + 2 >= len(rows) or not pattern.is_rule(rows[at + 1]) or not self._is_data(at + 2):
            return False
        is_ruled = at > 1 and pattern.is_rule(rows[at - 1]) and pattern.could_name(rows[at - 2])
        return not is_ruled and not summary_kind(rows[at + 2].cells[0])

    def _is_data_without_numbers(self, at: int) -> bool:
        """Whether the row above the data is one more, whose values are missing or mistyped."""
        row, pattern = self.rows[at], self.pattern
        if pattern.is_comment(row) or pattern.is_rule(row) or pattern.is_units(row):
            return False
        if is_rule(row.line):  # a few dashes: a missing value, unless they underline a heading
            return at == 0 or (at == 1 and len(row.cells[0]) < len(self.rows[0].cells[0]))
        if pattern.could_name(row):
            return at > 0 and self._has_label_of_data(at) and self._is_under_header(at)
        texts = pattern.over_numbers(row) if len(row.cells) == pattern.width else row.cells
        return not any(map(pattern.is_text, texts)) and not pattern.is_prose(row)

    def _has_label_of_data(self, at: int) -> bool:
        label, labels = self.rows[at].cells[0], [row.cells[0] for row in self.rows[at + 1 :][:20]]
        are_numbered = all(text[-1:].isdigit() for text in [label, *labels[:3]])
        return self.pattern.has_labels and (are_numbered or label in labels)

    def _is_under_header(self, at: int) -> bool:
        above = self.rows[at - 1]
        is_adjacent = are_successive([above, self.rows[at]])
        return is_adjacent and (self.pattern.could_name(above) or self.pattern.is_rule(above))


def _sample(rows: list[Row], run: range, request: Request) -> list[Row]:
    """The rows from which the pattern is learnt."""
    stop = run.stop if run else SAMPLE_ROWS
    if len(run) < SHORT_RUN:
        while stop < len(rows) and are_successive(rows[stop - 1 : stop + 1]):
            stop += 1
    sample = rows[run.start : stop]
    plain = [
        row
        for row in sample
        if not (is_comment(row.line, request) or is_rule(row.line) or is_note(row))
    ]
    if len(run) == 1 and plain[2:] and not any(map(is_numeral, plain[1].cells)):
        del plain[0]  # a title with a number in it, over a header and a single row
    return plain or sample
