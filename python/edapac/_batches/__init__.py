"""One batch of numbers: stem-and-leaf displays, letter values and re-expression."""

from ._ladder import LadderOfMids, ladder_of_mids, reexpress
from ._letter_results import GaussianComparison, LetterValues
from ._letters import letter_values
from ._stem_result import StemAndLeaf
from ._stems import stem_and_leaf

__all__ = [
    "GaussianComparison",
    "LadderOfMids",
    "LetterValues",
    "StemAndLeaf",
    "ladder_of_mids",
    "letter_values",
    "reexpress",
    "stem_and_leaf",
]
