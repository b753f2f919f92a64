"""Which pictures each class of result has."""

import inspect
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import numpy as np

from .._base.errors import EDAError
from .._base.options import choice
from ._sheet import Sheet

_Compose = TypeVar("_Compose", bound=Callable[..., Sheet])
_COMMON_OPTIONS = ("kind", "title", "xlabel", "ylabel", "color")


class _Picture(NamedTuple):
    compose: Callable[..., Sheet]
    applies: Callable[[Any], bool]


_pictures: dict[str, dict[str, _Picture]] = {}


def picture(
    owner: str, kind: str, when: Callable[[Any], bool] = lambda _: True
) -> Callable[[_Compose], _Compose]:
    """Declare a function that composes a picture. Its keyword-only parameters are the options.

    `owner` is the name of a result class, which cannot be imported here: it imports this package.
    The first kind that is declared for a class, and applies to a result, is the default.
    """

    def declare(compose: _Compose) -> _Compose:
        _pictures.setdefault(owner, {})[kind] = _Picture(compose, when)
        return compose

    return declare


def _pictures_of(result: Any) -> dict[str, _Picture]:
    ours = (cls.__name__ for cls in type(result).__mro__ if cls.__module__.startswith("edapac"))
    declared = next((_pictures[name] for name in ours if name in _pictures), {})
    return {kind: entry for kind, entry in declared.items() if entry.applies(result)}


def kinds(result: Any) -> tuple[str, ...]:
    """The pictures that a result has, with its default first."""
    return tuple(_pictures_of(result))


def compose(result: Any, kind: str | None, options: dict[str, Any]) -> Sheet:
    """Describe one picture of a result."""
    available, name = _pictures_of(result), type(result).__name__
    if not available:
        drawable = ", ".join(sorted(_pictures))
        raise EDAError(f"a {name} has no picture; these results have: {drawable}")
    names = list(available)
    kind = names[0] if kind is None else choice(kind, f"kind, for this {name},", names)
    function = available[kind].compose
    allowed = [*list(inspect.signature(function).parameters)[1:], *_COMMON_OPTIONS]
    if unknown := [option for option in options if option not in allowed]:
        raise EDAError(
            f"the {kind!r} picture has no option {unknown[0]!r}; it takes {', '.join(allowed)}"
        )
    with np.errstate(all="ignore"):
        return function(result, **options)
