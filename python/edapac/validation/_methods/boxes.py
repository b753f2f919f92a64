"""Vectors for boxplots."""

import math

import numpy as np

import edapac as eda

from ...legacy import abcs
from .._case import Case, Fields, floats, picked
from .._method import Forms, Named, column
from .hinges import ON_FENCE, QUARTILES, beyond, clear_of_fences, fence_is_outside, hinges_under
from .letters import OneBatch


class Boxplot(OneBatch):
    name = "boxplot"
    conventions = (QUARTILES, ON_FENCE)

    def fixed(self) -> Named:
        yield from super().fixed()
        percent, regions = column("irs_audits", "percent"), column("irs_audits", "region")
        for wanted in dict.fromkeys(regions):
            y = [value for value, region in zip(percent, regions, strict=True) if region == wanted]
            if clear_of_fences(y):
                yield f"exhibit-3.6-{wanted.lower().replace(' ', '-')}", {"y": y}

    def text(self, given: Fields) -> Fields:
        names = "median", "hinges", "inner_fences", "adjacent", "outside", "far_outside", "notch"
        return picked(eda.boxplot(given["y"]).boxes[0], *names)

    def printed(self, given: Fields) -> Fields:
        info, shown = abcs.yinfo(given["y"]), abcs.boxes(given["y"], notch=True)
        ranks = np.arange(1, info.y.size + 1)
        return {
            "median": info.med,
            "hinges": [info.hl, info.hh],
            "adjacent": [info.adjl, info.adjh],
            "outside": info.y[(ranks < info.iadjl) | (ranks > info.iadjh)],
            **picked(shown, "text", "err"),
        }

    def under(self, case: Case, answer: Fields, forms: Forms) -> Fields:
        y = np.sort(floats(case.input["y"]))
        hinges, inclusive = hinges_under(y, forms), fence_is_outside(case, forms)
        outside = beyond(y, hinges, 1.5, inclusive)
        far = beyond(y, hinges, 3, False)
        # A program may put a value outside on the inner fences only.
        if np.size(answer.get("far_outside", [])) != far.sum():
            far = beyond(y, hinges, 3, inclusive)
        both_ways = floats([-1, 1]) * (hinges[1] - hinges[0])
        return {
            "hinges": hinges,
            "inner_fences": hinges + 1.5 * both_ways,
            "adjacent": [y[~outside].min(), y[~outside].max()],
            "outside": y[outside],
            "far_outside": y[far],
            "notch": case.expected["median"] + 1.58 * both_ways / math.sqrt(y.size),
        }
