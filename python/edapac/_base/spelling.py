"""Arguments in messages, spelt as the caller knows them.

One argument is ``half_steps=`` in Python, ``--half-steps`` on the command line and ``ITERATIONS``
in Minitab. So a message names it by a placeholder, and `spell` fills that in.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from string import Formatter

# None stands for Python's own spelling.
_names: ContextVar[Mapping[str, str] | None] = ContextVar("names", default=None)


@contextmanager
def spelt_as(names: Mapping[str, str]) -> Iterator[None]:
    """Within this block, messages call arguments by `names`, and count elements from 1."""
    token = _names.set({**(_names.get() or {}), **names})
    try:
        yield
    finally:
        _names.reset(token)


def argument(placeholder: str) -> str:
    """Spell an argument: bare (``unit``), as a keyword (``unit=``), or set (``unit=10``)."""
    name, _, value = placeholder.partition("=")
    spelling = (_names.get() or {}).get(name)
    if spelling is None:
        return placeholder
    return " ".join([spelling, *value.strip("\"'()").replace(", ", " ").split()])


def element(name: str, position: Sequence[int]) -> str:
    """Spell one element of an argument: ``y[3]`` in Python, and otherwise ``value 4 of y``."""
    if not position:
        return argument(name)
    if _names.get() is None:
        return f"{name}[{', '.join(map(str, position))}]"
    return f"value {', '.join(str(index + 1) for index in position)} of {argument(name)}"


class _Speller(Formatter):
    def get_field(
        self, field_name: str, args: Sequence[object], kwargs: Mapping[str, object]
    ) -> tuple[object, str]:
        return kwargs[field_name] if field_name in kwargs else argument(field_name), field_name


def spell(template: str, /, **facts: object) -> str:
    """Fill in a message. A placeholder that is not among the `facts` names an argument.

    Users' text must come as a fact, never as part of the template.

    >>> advice = 'there are {lines:,} lines; raise {unit=}, or pass {nan_policy="omit"}'
    >>> spell(advice, lines=2000)
    'there are 2,000 lines; raise unit=, or pass nan_policy="omit"'
    >>> with spelt_as({"unit": "--unit", "nan_policy": "--nan-policy"}):
    ...     spell(advice, lines=2000)
    'there are 2,000 lines; raise --unit, or pass --nan-policy omit'
    """
    return _Speller().vformat(template, (), facts)
