"""The terminal plots in the manual pages of DATAPAC's LAMCDF and LAMPDF."""

import numpy as np

from ...legacy import datapac
from ...legacy.datapac import Report
from .._registry import Computed, exhibit

_HUNDREDTHS = np.arange(-100, 101, dtype=np.float32)


def _as_in_manual(plot: Report) -> Computed:
    """The manual leaves out the plot's blank records."""
    lines = [line for line in plot.text.splitlines() if line.strip()]
    return Computed("\n".join(lines), {"text": lines})


@exhibit("DP-lamcdf", "Tukey lambda distribution function for lambda = 4, drawn on its side")
def distribution_function() -> Computed:
    x = _HUNDREDTHS / 100 / 4
    return _as_in_manual(datapac.plott(y=x, x=datapac.lamcdf(x, alamba=4).cdf))


@exhibit("DP-lampdf", "Tukey lambda density for lambda = 0, drawn on its side")
def density() -> Computed:
    pdf = datapac.lampdf(_HUNDREDTHS / 100, alamba=0).pdf
    return _as_in_manual(datapac.plott(y=_HUNDREDTHS, x=pdf))
