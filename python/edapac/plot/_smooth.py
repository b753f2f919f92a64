"""Pictures of a smooth and its rough."""

from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.errors import EDAError
from .._base.options import flag
from .._base.types import Data, FloatArray
from .._data.numbers import as_floats, is_pandas
from ._kinds import picture
from ._sheet import PALE, Scale, Sheet, batch_labels, categories, floats, short

if TYPE_CHECKING:
    from .._techniques.smooth import Smooth

_MOST_STEMS = 300


@picture("Smooth", "smooth")
def smooth(fit: Smooth, *, x: Data = None, data: bool = True) -> Sheet:
    scale, places = _positions(fit, x)
    sheet = Sheet(scale, Scale(short(fit.name, "Value")), f"Smooth by {short(fit.smoother)}")
    smooths, data = _sequences(fit, fit.smooth), flag(data, "data")
    lone = len(smooths) == 1
    if data:
        across = np.broadcast_to(places, smooths.shape)
        color = "#8c8c8c" if lone else PALE
        sheet.points("data", across, _sequences(fit, fit.data), lone, color=color, zorder=1.9)
    if lone:
        sheet.line("smooth", places, smooths, data, linewidth=2)
    else:
        sheet.curves(places, smooths, _sequence_labels(fit), marked=False)
    return sheet


@picture("Smooth", "rough")
def rough(fit: Smooth, *, x: Data = None) -> Sheet:
    scale, places = _positions(fit, x)
    name = "Rough" if fit.name is None else f"Rough of {short(fit.name)}"
    sheet = Sheet(scale, Scale(name), f"Rough after {short(fit.smoother)}")
    roughs = _sequences(fit, fit.rough)
    sheet.level("zero", 0)
    if len(roughs) > 1:
        sheet.curves(places, roughs, _sequence_labels(fit))
        return sheet
    if places.size <= _MOST_STEMS:
        sheet.strokes("stems", places[:, np.newaxis], np.outer(roughs, [0, 1]), linewidth=0.7)
    sheet.points("rough", places, roughs)
    return sheet


def _sequences(fit: Smooth, part: Any) -> FloatArray:
    moved = np.moveaxis(floats(part), fit.axis or 0, -1)
    return moved.reshape(-1, moved.shape[-1])


def _sequence_labels(fit: Smooth) -> Any:
    axis, shape = fit.axis or 0, fit.data.shape
    index = fit.data.axes[1 - axis] if is_pandas(fit.data, "DataFrame") else None
    return batch_labels(index, shape[:axis] + shape[axis + 1 :])


def _positions(fit: Smooth, x: Data) -> tuple[Scale, FloatArray]:
    """Where the values go: at `x`, at their pandas labels, or at 0, 1, 2 and so on.

    Labels that are not numbers or dates in order are written beneath evenly spaced places.
    """
    length = fit.data.shape[fit.axis or 0]
    steps = np.arange(length, dtype=float)
    if x is None and not hasattr(fit.data, "axes"):
        return Scale("Position", whole=True), steps
    if x is None:
        x = fit.data.axes[fit.axis or 0]
    name = short(getattr(x, "name", None) or None, "Position")
    labels = _as_array(x)
    if labels.shape != (length,):
        raise EDAError(f"x must give a position for each of the {length:,} values of a sequence")
    if labels.dtype.kind == "M":
        places = (labels - np.datetime64(0, "s")) / np.timedelta64(1, "s")
        scale = Scale("Date" if name == "Position" else name, dates=True)
    elif labels.dtype.kind in "iuf":
        places, scale = as_floats(labels, "x"), Scale(name, whole=labels.dtype.kind != "f")
    else:
        return categories(labels.tolist(), name), steps
    if (places[1:] >= places[:-1]).all() or (places[1:] <= places[:-1]).all():
        return scale, places
    return categories(list(labels), name), steps


def _as_array(x: Data) -> Any:
    """Labels as an array, in which any kind of date is a datetime64 of its local time."""
    if is_pandas(x, "Series"):
        x = x.array
    if hasattr(x, "to_timestamp"):
        x = x.to_timestamp()
    if getattr(x, "tz", None) is not None:
        x = x.tz_localize(None)
    labels = np.asarray(x)
    if labels.dtype == object and all(isinstance(label, date) for label in labels.flat):
        return np.array([str(label)[:19] for label in labels.flat], "datetime64[s]")
    return labels.astype("datetime64[us]") if labels.dtype.kind == "M" else labels
