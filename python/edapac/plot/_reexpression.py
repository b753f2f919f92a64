"""Pictures of the ladder of mids."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from .._base.options import choice
from ._letters import letter_scale
from ._registry import picture
from ._sheet import Scale, Sheet, figures

if TYPE_CHECKING:
    from .._techniques.reexpression import LadderOfMids


@picture("LadderOfMids", "skewness")
def skewness_by_power(ladder: LadderOfMids) -> Sheet:
    sheet = Sheet(
        Scale("Power (0: the logarithm)"),
        Scale("Median of (mid \N{MINUS SIGN} median) / spread"),
        f"Most nearly symmetric at power {figures(ladder.power)}",
    )
    order = ladder.powers.argsort()
    sheet.level("symmetry", 0)
    sheet.curves(ladder.powers[order], ladder.skewness[order], ["skewness"])
    best = ladder.skewness[ladder.powers.tolist().index(ladder.power)]
    sheet.ring("best", ladder.power, best)
    return sheet


@picture("LadderOfMids", "mids")
def mids_at_power(ladder: LadderOfMids, *, power: float | None = None) -> Sheet:
    powers = ladder.powers.tolist()
    power = ladder.power if power is None else choice(power, "power", powers)
    column = ladder.mids[:, powers.index(power)]
    sheet = Sheet(letter_scale(ladder.tags), Scale(f"Mid at power {figures(power)}"))
    sheet.level("median", column[0], linestyle="--")
    sheet.curves(np.arange(column.size), column, ["mids"])
    return sheet
