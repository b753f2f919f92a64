"""Sifting the rows of data from the comments, rules, notes and summaries among and below them."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from ..._base.errors import EDAError
from ..cells import Block, Row
from ..settings import Notify
from .layout import Layout, rows_are
from .row_kinds import has_hash, is_note, is_sentence, summary_kind

_MOST_HELD = 10_000


class Sieve:
    """Passes on the data of one pass over a file, and says what it left out."""

    def __init__(self, layout: Layout, notify: Notify) -> None:
        self._header, self._pattern, self._request = (
            layout.header,
            layout.pattern,
            layout.pattern.request,
        )
        self._notify, self._arranged = notify, layout.arranged
        self._left_out: dict[str, list[int]] = {}
        self._summary_labels: Counter[str] = Counter()
        self._doubtful: list[Row] = []
        self._after_break: set[int] = set()
        self._previous = self._empty_rows = 0
        self._has_data = False

    def sift(self, items: Iterable[Row | Block], *, is_whole: bool = True) -> Iterator[Row | Block]:
        """The data among `items`, which reach the end of the file if `is_whole`.

        Rows that may be the table's ending are held back until data follow, or nothing does.
        """
        held: list[Row] = []
        for item in items:
            gap = self._count_to(item)
            if isinstance(item, Row):
                if self._is_left_out(item):
                    continue
                is_quartile = bool(held) and item.first in ("Q1", "Q3")  # or else a quarter
                if (is_quartile or self._may_end(item, gap > 0)) and len(held) < _MOST_HELD:
                    self._after_break.update([item.number] if gap else [])
                    held.append(item)
                    continue
            if held:
                yield from self._as_data(held, is_last=False)
                held = []
            self._empty_rows += gap
            self._has_data = True
            yield item
        if is_whole:
            yield from self._as_data(self._without_ending(held), is_last=True)
            self._report()
        elif not self._has_data:
            yield from held

    def _count_to(self, item: Row | Block) -> int:
        """Move on to an item, and return the number of empty rows before it, and within a block."""
        numbers = [item.number] if isinstance(item, Row) else item.rows
        previous, self._previous = self._previous or int(numbers[0]) - 1, int(numbers[-1])
        return self._previous - previous - len(numbers)

    def _is_left_out(self, row: Row) -> bool:
        pattern = self._pattern
        if self._request.omits(row.number):
            return True
        if self._header and row.cells == self._header.cells and not pattern.is_data(row):
            kind = "repeated header"
        elif row.line[:1].isalnum() and not self._request.comment:  # the usual case, told quickly
            return False
        elif pattern.is_rule(row):
            kind = "rule"
            self._after_break.add(row.number + 1)
        elif pattern.is_comment(row):
            kind = "comment"
        elif has_hash(row) and not (pattern.has_hash_label(row) or self._request.comment):
            raise EDAError(
                f"row {row.number} ({row.cells[0]!r:.40}) could be data or be commented out; "
                "pass --comment '#' to leave out such rows, or --comment none to read them"
            )
        else:
            return False
        self._left_out.setdefault(kind, []).append(row.number)
        return True

    def _label(self, row: Row) -> str:
        """The cell that calls a row a total or a summary, or may do so. Empty if there is none."""
        words = (cell for cell in islice(filter(None, row.cells), 2) if not cell[-1].isdigit())
        label = "" if self._request.keep_totals else next(filter(summary_kind, words), "")
        return "" if label and is_note(row) else label

    def _may_end(self, row: Row, is_apart: bool) -> bool:
        if label := self._label(row):
            self._summary_labels[label] += 1
            return True
        if is_apart and self._is_sentence_with_a_number(row):
            return True
        is_usual = row.cells[0][:1].isdigit() and len(row.cells) == self._pattern.width
        return not self._pattern.is_data(row) or (not is_usual and is_note(row))

    def _without_ending(self, held: list[Row]) -> list[Row]:
        """Those of the last rows that are data after all."""
        # Before any plain row of data, rows such as Mean are those of a table of statistics.
        places = [i for i, row in enumerate(held) if self._has_data or (i and not self._label(row))]
        end = next((i for i in places if self._begins_ending(held[i], held[i + 1 : i + 20])), None)
        if end is None:
            return held
        ending = held[end:]
        before = self._label(held[end - 1]) if end else ""
        is_next_to_summary = self._label(ending[0]) and ending[0].number not in self._after_break
        if self._summary_labels[before] == 1 and is_next_to_summary:
            raise self._refusal(held[end - 1 :], "a summary")
        if notes := [row.number for row in ending if not self._label(row)]:
            self._left_out["note"] = notes
        if summaries := list(filter(self._label, ending)):
            labels = ", ".join(f"{self._label(row)!r:.40}" for row in summaries[:6])
            self._notify(
                f"{rows_are(summaries[0].number, summaries[-1].number)} taken for a summary "
                f"({labels}) and left out; --keep-totals reads such rows as data"
            )
        return held[:end]

    def _begins_ending(self, row: Row, below: Sequence[Row]) -> bool:
        label = self._label(row)
        if not label:
            return self._is_written_as_note(row)
        if self._summary_labels[label] > 1:
            return summary_kind(label) == "total"
        if summary_kind(label) != "perhaps" or row.number in self._after_break:
            return True
        # Max may be a name, and N a direction, but not beside Min or Mean.
        words = {self._label(other).casefold().rstrip(".:") for other in [row, *below]}
        is_statistic = label.casefold().rstrip(".:") in ("n", "count", "min", "max")
        return is_statistic and ("mean" in words or {"min", "max"} <= words)

    def _is_written_as_note(self, row: Row) -> bool:
        """Whether a row that is not data is a note, and not data with a word for a number."""
        pattern, is_apart = self._pattern, row.number in self._after_break
        words = " ".join(row.cells).split()
        if is_note(row) or (is_apart and self._is_sentence_with_a_number(row)):
            return True
        if len(row.cells) == pattern.width > 1:
            in_label = is_sentence([row.first]) and not pattern.has_labels
            return in_label or (
                is_apart and is_sentence(words) and " " in row.cell(pattern.first_column)
            )
        if not is_apart and (placed := self._arranged(row)) is not row and pattern.is_data(placed):
            return False  # its values stand in their columns, beside a gap or a remark
        if is_sentence(words):
            return True
        if not pattern.is_text(row.first):
            return False
        if pattern.width == 1:
            return is_apart and len(words) > 1
        return is_apart or words[0].endswith(":") or (not pattern.has_labels and len(words) > 1)

    def _is_sentence_with_a_number(self, row: Row) -> bool:
        """As in ``Prepared by the county office, 2021``, where the table's labels are shorter."""
        if self._pattern.is_data(row) and not re.search(
            r", |\b(19|20)\d\d\b", " ".join([row.line, *row.cells])
        ):
            return False
        words = len(row.first.split())
        return words > max(3, self._pattern.words_in_label + 1) and is_sentence([row.first])

    def _as_data(self, rows: list[Row], is_last: bool) -> list[Row]:
        """Let rows pass that were held back. A total among the data is refused."""
        labelled = list(filter(self._label, rows)) if self._has_data or not is_last else []
        totals = [row for row in labelled if summary_kind(self._label(row)) == "total"]
        if totals and self._has_data:
            raise self._refusal(totals, "a row of totals")
        for row in labelled:
            label = self._label(row)
            is_at_end = is_last and row is labelled[-1] and self._summary_labels[label] == 1
            if is_at_end and label.casefold() == "all":
                raise self._refusal([row], "a row of totals")
            if is_at_end or summary_kind(label) != "perhaps" or "total" in label.casefold():
                self._doubtful = self._doubtful or [row]
        return rows

    def _refusal(self, rows: Sequence[Row], what: str) -> EDAError:
        numbers = [str(row.number) for row in rows if self._label(row)]
        return EDAError(
            f"row {numbers[0]} ({self._label(rows[0])!r:.40}) looks like {what}; "
            f"pass --omit-rows {','.join(numbers[:20])} to leave it out, or --keep-totals"
        )

    def _report(self) -> None:
        for kind, numbers in self._left_out.items():
            shown = ", ".join(map(str, numbers[:5])) + ", ..." * (len(numbers) > 5)
            what = f"{len(numbers):,} {kind}s: rows" if numbers[1:] else f"a {kind}: row"
            self._notify(f"left out {what} {shown}")
        for row in self._doubtful:
            self._notify(
                f"row {row.number} ({self._label(row)!r:.40}) is read as data; "
                f"pass --omit-rows {row.number} if it is a summary"
            )
        count, is_column = self._empty_rows, self._pattern.width == 1 and self._header is not None
        if count and is_column and not self._request.omit_rows:
            self._notify(f"omitted {count} empty row{'s' * (count > 1)} as missing")
