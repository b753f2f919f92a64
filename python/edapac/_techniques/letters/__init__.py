"""Letter values (chapter 2)."""

from .method import letter_values
from .result import GaussianComparison, LetterValues

__all__ = ["GaussianComparison", "LetterValues", "letter_values"]
