"""Reading the numbers back from a picture."""

import numpy as np

from edapac.plot import new_figure


def drawn(result, **options):
    return result.plot(new_figure().add_subplot(), **options)


def lines(ax, name):
    return [line for line in ax.lines if line.get_label().removeprefix("_").startswith(name)]


def xy(ax, name):
    """The x and the y of the first line or set of points of that name, less its gaps."""
    points = lines(ax, name)[0].get_xydata()
    return points[~np.isnan(points).any(axis=1)].T


def heights(ax):
    return [bar.get_height() for bar in ax.containers[0]]


def tops(ax):
    return [bar.get_y() + bar.get_height() for bar in ax.containers[0]]


def edges(ax):
    bars = ax.containers[0]
    return [*(bar.get_x() for bar in bars), bars[-1].get_x() + bars[-1].get_width()]


def texts(ax):
    return [text.get_text() for text in ax.texts if text.get_visible()]


def key(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def ticks(axis):
    return [text.get_text() for text in axis.get_ticklabels()]
