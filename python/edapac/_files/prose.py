"""Finding a table among prose, before anything is known of its columns."""

import re
from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from unicodedata import normalize

from .margins import is_comment, is_rule
from .numerals import is_numeral
from .settings import ReadOptions
from .splitting import BARS, trimmed

_DIGIT = re.compile(r"\d")
SHORT_RUN = 5
"""A shorter run says too little of a table, and the lines that follow it are looked at too."""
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


def fold(name: str) -> str:
    """A name without its letter case and its choice of blanks."""
    return " ".join(normalize("NFKC", name).casefold().lstrip("#").split())


def find_run(lines: Iterable[str], wanted: Sequence[str], options: ReadOptions) -> range:
    """The positions of the stretch of `lines` that is most like the data of a table.

    It need not be the table's beginning. It is empty if no line has a number.
    """
    names = [fold(name) for name in wanted if not (name.isdecimal() and len(name) < 4)]
    marks = re.escape(f",;\t{BARS}{options.delimiter if len(options.delimiter or '') == 1 else ''}")
    above: deque[str] = deque(maxlen=5)
    best = run = _Run(0, 0, _PROSE)
    is_ruled, with_numbers, with_figures = False, 0, 0
    for i, line in enumerate(lines):
        line = line[:_LONGEST_LINE]
        if not trimmed(line):
            continue
        above.append(line)
        if is_comment(line, options):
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


def is_sentence(cells: Sequence[str]) -> bool:
    """Whether cells make up four words or more, few of which are numbers."""
    words = " ".join(cells[:50]).split()
    return len(words) > 3 and 3 * sum(map(is_numeral, words)) < len(words)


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
