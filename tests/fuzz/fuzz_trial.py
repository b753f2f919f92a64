"""One call: make it from its number, run it, and name what came of it."""

import pickle
import warnings
from contextlib import suppress
from itertools import accumulate

import numpy as np
from fuzz_draw import JUNK, Draw
from fuzz_results import examine
from fuzz_targets import Nonsense, require

import edapac as eda

OUTCOMES = ("result", "warning", "error code", "EDAError", "finding")
_ROUNDS_OF_ALL, _VALID_ROUNDS = 4, 2


class Plan:
    """The calls of a campaign. Each depends only on the seed and its number.

    The first few rounds take every target in turn, and later calls choose one by weight. The
    calls of the first two rounds are valid, and so is a tenth of the later ones.
    """

    def __init__(self, targets, seed):
        self.targets, self.seed = list(targets), seed
        self._weights = list(accumulate(target.weight for target in self.targets))

    def choose(self, number):
        """The target of a call, and the draw from which its arguments come."""
        draw = Draw(self.seed << 40 | number)
        if number < _ROUNDS_OF_ALL * len(self.targets):
            target = self.targets[number % len(self.targets)]
        else:
            (target,) = draw.choices(self.targets, cum_weights=self._weights)
        draw.bits = target.bits
        draw.valid = number < _VALID_ROUNDS * len(self.targets) or draw.chance(0.1)
        return target, draw


def make_call(target, draw):
    with np.errstate(all="ignore"):
        call = target.generate(draw)
    places = [(call.args, i) for i in range(len(call.args))]
    places += [(call.keywords, key) for key in call.keywords]
    if target.spoilable and places and draw.hostile(0.04):
        holder, key = draw.choice(places)
        holder[key] = draw.choice(JUNK)
        call.oracle, draw.tame, draw.complete = None, False, False
    return call


def run(target, call, draw):
    """Return the outcome of a call. Any exception that comes out of here is a finding."""
    arguments = [*call.args, *call.keywords.values()]
    before = list(map(_contents, arguments))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("error")
        warnings.simplefilter("always", eda.EDAWarning)
        try:
            result = target.function(*call.args, **call.keywords)
        except eda.EDAError as error:
            require(not draw.valid, f"a valid call was refused: {error}")
            outcome = "EDAError"
        else:
            if draw.valid and _flagged(result):
                said = getattr(result, "messages", None) or getattr(result, "text", "")
                raise Nonsense(f"a valid call gave the error code {result.err} {said[:150]}")
            outcome = "warning" if caught else "error code" if _flagged(result) else "result"
            if not target.name.startswith("legacy"):
                examine(result, draw, bool(caught) or not draw.complete)
            elif draw.chance(0.02):
                require(repr(pickle.loads(pickle.dumps(result))) == repr(result), "pickling")
            if call.oracle:
                with np.errstate(all="ignore"), suppress(eda.EDAError):  # of a lazy part
                    call.oracle(result)
    require(before == list(map(_contents, arguments)), "an input was modified")
    return outcome


def _flagged(result):
    return bool(getattr(result, "err", 0))


def _contents(argument):
    if isinstance(argument, np.ma.MaskedArray):
        return argument.data.tobytes(), np.ma.getmaskarray(argument).tobytes()
    if isinstance(argument, np.ndarray):
        return argument.tobytes(), argument.shape
    if isinstance(argument, dict):
        return list(map(_contents, argument.values()))
    if hasattr(argument, "to_numpy") and hasattr(argument, "index"):
        values = argument.to_numpy()
        return repr(values.tolist()) if values.dtype == object else values.tobytes()
    return list(argument) if isinstance(argument, list) else None
