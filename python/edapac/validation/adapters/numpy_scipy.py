"""Answer `edapac validate` with NumPy and SciPy: a case on each line in, an answer on each out."""

import json
import sys
from collections.abc import Callable
from typing import Any

import numpy as np

Answer = dict[str, Any]


def letter_values(y: list[float]) -> Answer:
    return {"median": np.median(y), "hinges": np.percentile(y, [25, 75])}


def boxplot(y: list[float]) -> Answer:
    values = np.sort(y)
    lower, upper = np.percentile(values, [25, 75])
    step = 1.5 * (upper - lower)
    inside = (values >= lower - step) & (values <= upper + step)
    return {
        "median": np.median(values),
        "hinges": [lower, upper],
        "adjacent": values[inside][[0, -1]],
        "outside": values[~inside],
    }


def smooth(y: list[float], smoother: str) -> Answer:
    from scipy import ndimage

    if smoother not in ("3", "5", "7"):
        return {}
    return {"smooth": ndimage.median_filter(y, size=int(smoother))}


def tukey_lambda(lam: float, p: list[float], x: list[float]) -> Answer:
    from scipy import stats

    law = stats.tukeylambda(lam)
    quantiles = {"ppf": law.ppf(p), "isf": law.isf(p)}
    return {**quantiles, "cdf": law.cdf(x), "sf": law.sf(x), "pdf": law.pdf(x)}


METHODS: dict[str, Callable[..., Answer]] = {
    function.__name__: function for function in (letter_values, boxplot, smooth, tukey_lambda)
}

if __name__ == "__main__":
    for line in sys.stdin:
        case = json.loads(line)
        answer = METHODS[case["method"]](**case["input"]) if case["method"] in METHODS else {}
        print(json.dumps({"id": case["id"], **answer}, default=np.ndarray.tolist), flush=True)
