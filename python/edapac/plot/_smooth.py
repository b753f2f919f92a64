"""Pictures of a smooth and its rough."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from .. import _data
from .._base.errors import EDAError
from .._base.options import flag
from .._base.spelling import spell
from .._base.types import Data, FloatArray
from ._colors import GREY, PALE
from ._registry import picture
from ._sheet import Scale, Sheet, categories, measured, short

if TYPE_CHECKING:
    from .._techniques.smooth import Smooth

_MOST_STEMS = 300


@picture("Smooth", "smooth")
def smooth(fit: Smooth, *, x: Data = None, data: bool = True) -> Sheet:
    scale, places = _positions(fit, x)
    sheet = Sheet(scale, measured(fit.name, fit._unit, "Value"), f"Smooth by {short(fit.smoother)}")
    smooths, data = fit._sequences(fit.smooth), flag(data, "data")
    lone = len(smooths) == 1
    if data:
        across = np.broadcast_to(places, smooths.shape)
        color = GREY if lone else PALE
        sheet.points("data", across, fit._sequences(fit.data), key=lone, color=color, zorder=1.9)
    if lone:
        sheet.line("smooth", places, smooths, key=data, linewidth=2)
    else:
        sheet.curves(places, smooths, _sequence_labels(fit), marked=False)
    return sheet


@picture("Smooth", "rough")
def rough(fit: Smooth, *, x: Data = None) -> Sheet:
    scale, places = _positions(fit, x)
    name = "Rough" if fit.name is None else f"Rough of {short(fit.name)}"
    sheet = Sheet(scale, measured(None, fit._unit, name), f"Rough after {short(fit.smoother)}")
    roughs = fit._sequences(fit.rough)
    sheet.level("zero", 0)
    if len(roughs) > 1:
        sheet.curves(places, roughs, _sequence_labels(fit))
        return sheet
    if places.size <= _MOST_STEMS:
        sheet.strokes("stems", places[:, np.newaxis], np.outer(roughs, [0, 1]), linewidth=0.7)
    sheet.points("rough", places, roughs)
    return sheet


def _sequence_labels(fit: Smooth) -> Sequence[Hashable]:
    """What to call each of many sequences: its pandas label, or else its position."""
    return (None,) if fit._along is None else fit._along.labels


def _positions(fit: Smooth, x: Data) -> tuple[Scale, FloatArray]:
    """Where the values go: at `x`, at their pandas labels, or at 0, 1, 2 and so on."""
    length = fit.data.shape[fit.axis or 0]
    index = _data.Index.of(fit.data, fit.axis or 0)
    if x is None and not index:
        return Scale("Position", whole=True), np.arange(length, dtype=float)
    places = _data.places(index if x is None else x)
    if places.values.size != length:
        message = "{x} must give a position for each of the {length:,} values of a sequence"
        raise EDAError(spell(message, length=length))
    return _scale(places), places.values


def _scale(places: _data.Places) -> Scale:
    if places.kind == "labels":
        return categories(places.labels, short(places.name, "Position"))
    if places.kind != "days" and places.kind != "seconds":
        return Scale(short(places.name, "Position"), whole=places.kind == "whole")
    return measured(places.name, places.kind, "Time")
