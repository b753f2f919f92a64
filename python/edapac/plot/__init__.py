"""Pictures of results, drawn with Matplotlib, which is the ``plot`` extra.

``result.plot(ax=None, kind=...)`` calls `draw`. The first kind of each result is its default.

=======================  ===========================================  =======================
Result of                Kinds                                        Options
=======================  ===========================================  =======================
stem_and_leaf            leaves, histogram
letter_values            boxes, mids, spreads, qq, symmetry,          stop
                         two-batch
compare_with_gaussian    sigmas
ladder_of_mids           skewness, mids                               power
boxplot                  boxes, skeletal                              notch, variable_width,
                                                                      orientation, labels
spread_vs_level          fit
condensed_plot           points, symbols
resistant_line           fit, residuals; with ``by=``, lines          summary_points
ladder_of_half_slopes    ratios
smooth                   smooth, rough                                x, data
coded_table              codes
median_polish            diagnostic, residuals, effects, two-way      residuals
rootogram                suspended, rootogram, histogram, residuals,  curve
                         double-root
explore_shape            qq, g, h, density
fit_g_and_h              qq, density, a, g, h, b                      boundaries, a_select
fit_generalized_lambda   qq, density                                  boundaries
fit_distribution         qq, density                                  boundaries
compare_fits             residuals, density                           boundaries
lambda_correlation       correlation, qq, density                     boundaries
tail_means               shapes (also for fits of many batches)
chi_square_table         counts
lambda_order_statistics  means
compare_lambda_fits      distances, moments, q3q4
=======================  ===========================================  =======================

A result made with ``by=`` has the kinds of its groups: together, or in a panel for each.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from .._base.errors import EDAError as _EDAError

# A picture is made in three steps. `_registry` finds the function for the result and the kind.
# That function, in one of the modules below, describes the picture as a `_sheet.Sheet`.
# Then `_paint` draws the sheet with Matplotlib. Importing the modules registers their functions.
from . import (  # noqa: F401
    _boxes,
    _coded,
    _condensed,
    _fitting,
    _g_and_h,
    _lambdas,
    _letters,
    _line,
    _polish,
    _reexpression,
    _rootogram,
    _smooth,
    _stems,
)
from ._registry import compose as _compose
from ._registry import kinds

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.typing import ColorType

__all__ = ["draw", "kinds", "new_figure"]


def _require_matplotlib() -> None:
    try:
        _import_module("matplotlib")
    except ImportError as error:
        raise ImportError("pictures need Matplotlib: pip install 'edapac[plot]'") from error


def new_figure(*, pyplot: bool = False) -> "Figure":
    """An empty figure with constrained layout.

    Parameters
    ----------
    pyplot : bool
        Let pyplot manage it, so that notebooks and ``plt.show()`` show it. Otherwise it needs
        no screen, and is for ``savefig``.
    """
    _require_matplotlib()
    from matplotlib.figure import Figure
    from matplotlib.layout_engine import ConstrainedLayoutEngine

    layout = ConstrainedLayoutEngine(h_pad=0.08, w_pad=0.08)
    if pyplot:
        import matplotlib.pyplot as plt

        return plt.figure(layout=layout)
    return Figure(layout=layout)


def draw(
    result: object,
    ax: "Axes | None" = None,
    *,
    kind: str | None = None,
    title: str | None = None,
    xlabel: str | None = None,
    ylabel: str | None = None,
    color: "ColorType | None" = None,
    **options: object,
) -> "Axes":
    """Draw a result, and return the axes.

    Groups that have no joint picture get a panel each, on shared scales. The panels divide the
    space of `ax`, which becomes the first. A figure of the default size that has no other
    axes is enlarged to fit.

    Parameters
    ----------
    result : Result
    ax : matplotlib.axes.Axes, optional
        By default, those of a new pyplot figure.
    kind : str, optional
        One of ``kinds(result)``; by default the first.
    title, xlabel, ylabel : str, optional
        Plain text in place of the picture's own. ``""`` leaves it out.
    color : Matplotlib colour, optional
        The colour of the data.
    **options
        Those of the kind, which `edapac.plot` lists.

    Raises
    ------
    EDAError
        If the result has no such picture, or the picture no such option.
    ImportError
        If Matplotlib is not installed.
    """
    _require_matplotlib()
    from matplotlib.axes import Axes
    from matplotlib.colors import is_color_like

    from ._paint import paint, paint_panels

    if ax is not None and not isinstance(ax, Axes):
        raise _EDAError(f"ax must be one Matplotlib Axes, not {ax!r:.40}; name a picture by kind=")
    if color is not None and not is_color_like(color):
        raise _EDAError(f"color must be a Matplotlib colour, such as 'black', not {color!r:.40}")
    sheets = _compose(result, kind, options)
    for sheet in sheets:
        sheet.title = sheet.title if title is None else str(title)
        sheet.x.label = sheet.x.label if xlabel is None else str(xlabel)
        sheet.y.label = sheet.y.label if ylabel is None else str(ylabel)
        sheet.color = color
    ax = new_figure(pyplot=True).add_subplot() if ax is None else ax
    if len(sheets) == 1:
        return paint(sheets[0], ax)
    return paint_panels(sheets, ax)
