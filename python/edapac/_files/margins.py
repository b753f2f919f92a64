"""The margins of a table: rules, comments, notes, units and summaries, and how each is written."""

import re
from functools import lru_cache

from .settings import ReadOptions, Row

_STROKES = "-=_~─━═╌\N{EN DASH}\N{EM DASH}"
_DRAWN = re.compile(rf"[{_STROKES}─-╬+|:,;\s]+|\s*\*{{10,}}\s*")
_TWO_STROKES = re.compile(rf"[{_STROKES}*]{{2}}|\|:?-:?\|")
_FENCE = re.compile(r"\s*```\w*\s*")
_COMMENT = re.compile(r"\s*(#+\s|#$|##\w|//|% [^,;|\t\d]*$)")
_HASH = re.compile(r"#(?!N/A|[A-Z/0]+[!?]|##+$)")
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


def is_comment(line: str, options: ReadOptions) -> bool:
    """Whether a line is a comment beyond doubt."""
    if options.comment is None:
        return _COMMENT.match(line) is not None
    return options.comment != "none" and line.lstrip().startswith(options.comment)


def has_hash(row: Row) -> bool:
    """Whether a line begins with ``#``, as a comment may, and as the label ``#1`` does."""
    return _HASH.match(row.line) is not None


def is_note(row: Row) -> bool:
    """Whether a row begins as a note under a table does, or is a query's count of rows."""
    return _NOTE.match(" ".join(filter(None, row.cells[:4]))) is not None


def is_unit(cell: str) -> bool:
    """Whether a cell is written as a unit of measurement."""
    return _UNIT.fullmatch(cell[:80]) is not None


@lru_cache(maxsize=4096)
def summary_kind(label: str) -> str | None:
    """``"total"``, ``"summary"``, or ``"perhaps"`` for a label such as Max that data may have."""
    kinds = (kind for kind, pattern in _SUMMARIES.items() if pattern.fullmatch(label))
    return next(kinds, None) if len(label) < 80 else None


def is_total_column(name: str, is_last: bool) -> bool:
    """Whether a column's name announces a summary of the other columns."""
    is_summary = name.casefold().rstrip(":") in ("sum", "mean", "average", "all")
    return (summary_kind(name) == "total" and "(" not in name) or (is_last and is_summary)
