"""Which pictures each class of result has, and the function that composes each."""

import inspect
from collections.abc import Callable, Mapping
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple, TypeGuard, TypeVar

import numpy as np

from .._base.errors import EDAError, warn
from .._base.options import choice
from .._base.spelling import argument
from ._sheet import Sheet, short

if TYPE_CHECKING:
    from .._grouped import Grouped
    from .._result import Result

MOST_PANELS = 25

_Compose = TypeVar("_Compose", bound=Callable[..., Sheet])
_COMMON_OPTIONS = ("kind", "title", "xlabel", "ylabel", "color")


class _Picture(NamedTuple):
    compose: Callable[..., Sheet]
    applies: Callable[..., bool]


_pictures: dict[str, dict[str, _Picture]] = {}


def picture(
    owner: str, kind: str, when: Callable[..., bool] = lambda _: True
) -> Callable[[_Compose], _Compose]:
    """Declare a function that composes a picture. Its keyword-only parameters are the options.

    `owner` is the name of a result class, which cannot be imported here: it imports this package.
    ``"Grouped LetterValues"`` declares one picture of all the groups, in place of a panel for each.
    The first kind that is declared for a class, and applies to a result, is the default.
    """

    def declare(compose: _Compose) -> _Compose:
        _pictures.setdefault(owner, {})[kind] = _Picture(compose, when)
        return compose

    return declare


def _is_grouped(result: object) -> TypeGuard["Grouped[Result]"]:
    return _class_names(result)[:1] == ["Grouped"]


def _class_names(result: object) -> list[str]:
    return [cls.__name__ for cls in type(result).__mro__ if cls.__module__.startswith("edapac")]


def _pictures_of(result: object) -> dict[str, _Picture]:
    """For groups, these are only the pictures that show them all together."""
    names = _class_names(result)
    if _is_grouped(result):
        names = [f"Grouped {name}" for name in _class_names(next(iter(result.values())))]
    declared = next((_pictures[name] for name in names if name in _pictures), {})
    return {kind: entry for kind, entry in declared.items() if entry.applies(result)}


def kinds(result: object) -> tuple[str, ...]:
    """The pictures that a result has, with its default first."""
    found = list(_pictures_of(result))
    if _is_grouped(result):
        each = [kinds(one) for one in islice(result.values(), MOST_PANELS)]
        found += [k for k in each[0] if k not in found and all(k in others for others in each)]
    return tuple(found)


def compose(result: object, kind: str | None, options: Mapping[str, object]) -> list[Sheet]:
    """Describe one picture of a result: one sheet, or for groups perhaps a sheet for each."""
    available, name = kinds(result), type(result).__name__
    if not available:
        drawable = ", ".join(sorted(owner for owner in _pictures if " " not in owner))
        raise EDAError(f"a {name} has no picture; these results have: {drawable}")
    kind = available[0] if kind is None else kind
    kind = choice(kind, f"{argument('kind')}, for this {name},", available)
    if _is_grouped(result) and kind not in _pictures_of(result):
        return _panels(result, kind, options)
    function = _pictures_of(result)[kind].compose
    allowed = [*list(inspect.signature(function).parameters)[1:], *_COMMON_OPTIONS]
    if unknown := [option for option in options if option not in allowed]:
        raise EDAError(
            f"the {kind!r} picture has no option {unknown[0]!r}; it takes {', '.join(allowed)}"
        )
    with np.errstate(all="ignore"):
        return [function(result, **options)]


def _panels(groups: "Grouped[Result]", kind: str, options: Mapping[str, object]) -> list[Sheet]:
    sheets = []
    for label, one in islice(groups.items(), MOST_PANELS):
        try:
            (sheet,) = compose(one, kind, options)
        except EDAError as error:
            raise EDAError(f"for {groups._heading(label)}: {error}", error.code) from None
        sheet.panel = short(groups._heading(label))
        sheets.append(sheet)
    if len(groups) > MOST_PANELS:
        warn(f"the picture shows the first {MOST_PANELS} of {len(groups):,} groups")
    return sheets
