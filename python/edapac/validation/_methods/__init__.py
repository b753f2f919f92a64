"""The methods that have test vectors."""

from ..._base.errors import EDAError
from .._method import Method
from .boxes import Boxplot
from .coded import CodedTable
from .condensed import CondensedPlot
from .g_and_h import FitGAndH, GAndH
from .generalized_lambda import FitGeneralizedLambda, GeneralizedLambda
from .letters import LetterValues
from .line import ResistantLine
from .polish import MedianPolish
from .rootogram import Rootogram
from .smooth import Smooth
from .stems import StemAndLeaf
from .tukey_lambda import TukeyLambda

REGISTRY: dict[str, Method] = {
    method.name: method
    for method in (
        StemAndLeaf(),
        LetterValues(),
        Boxplot(),
        CondensedPlot(),
        ResistantLine(),
        Smooth(),
        CodedTable(),
        MedianPolish(),
        Rootogram(),
        TukeyLambda(),
        GAndH(),
        GeneralizedLambda(),
        FitGAndH(),
        FitGeneralizedLambda(),
    )
}
METHODS = tuple(REGISTRY)

_COMMANDS = {
    "stem": "stem_and_leaf",
    "plot": "condensed_plot",
    "line": "resistant_line",
    "polish": "median_polish",
}


def find(name: str) -> Method:
    """A method by its name in Python, or by that of its command."""
    key = name.lower().replace("-", "_") if isinstance(name, str) else ""
    if (method := REGISTRY.get(_COMMANDS.get(key, key))) is None:
        raise EDAError(f"there is no method {name!r:.60}; choose from {', '.join(METHODS)}")
    return method
