"""What the routines return."""

from dataclasses import dataclass
from typing import Any, TypeAlias

from ..._base.types import IntArray
from .._call import RealArray

Output: TypeAlias = float | RealArray | IntArray


@dataclass(frozen=True, eq=False)
class Report:
    """What every routine returns, and all that a plot or an analysis returns.

    Attributes
    ----------
    err : int
        1 if the routine gave a diagnostic, fatal or not, and otherwise 0.
    text : str
        The records written, each with its carriage-control column and a newline.
    """

    err: int
    text: str

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True, eq=False, repr=False)
class Outputs(Report):
    """A report, and the routine's output arguments as attributes with their published names.

    A single number is a float or an int, and a vector is a REAL*4 or INTEGER array. NaN marks an
    output that the routine could not set.

    Attributes
    ----------
    outputs : dict
        The same outputs, by name.
    """

    outputs: dict[str, Output]

    def __getattr__(self, name: str) -> Any:
        outputs = vars(self).get("outputs", {})  # empty while being unpickled
        if name not in outputs:
            raise AttributeError(f"no output {name!r}; this routine gives {', '.join(outputs)}")
        return outputs[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.outputs]

    def __repr__(self) -> str:
        parts = {**self.outputs, "err": self.err, "text": self.text}
        return f"Outputs({', '.join(f'{name}={value!r}' for name, value in parts.items())})"

    __str__ = __repr__
