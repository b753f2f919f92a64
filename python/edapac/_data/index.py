"""`Index`: the caller's pandas labels, which results get back."""

from collections.abc import Hashable, Iterator, Mapping, Sequence

import numpy as np

from .._base.types import Data, Labelled
from .containers import AnyArray, is_a
from .labels import as_objects


class Index:
    """The caller's pandas labels along one axis.

    Any other container has `NO_INDEX`, which is false, and which leaves results as plain arrays.
    So no code need ask whether the caller used pandas.
    """

    __slots__ = ("_pandas",)

    def __init__(self, pandas_index: Data = None) -> None:
        self._pandas = pandas_index

    @staticmethod
    def of(container: Data, axis: int = 0) -> "Index":
        """The labels of a Series or DataFrame."""
        if is_a(container, "pandas", "Series", "DataFrame"):
            return Index(container.columns if axis else container.index)
        return NO_INDEX

    def __bool__(self) -> bool:
        return self._pandas is not None

    def __len__(self) -> int:
        return len(self._pandas)

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self._pandas)

    @property
    def name(self) -> Hashable:
        """What the labels stand for, or None."""
        return getattr(self._pandas, "name", None)

    @property
    def is_default(self) -> bool:
        """Whether these are the numbers 0, 1, 2 ... that pandas gives to rows without labels."""
        if not is_a(self._pandas, "pandas", "RangeIndex"):
            return False
        return bool(self.name is None and self._pandas.start == 0 and self._pandas.step == 1)

    @property
    def is_row_numbers(self) -> bool:
        """Whether these are nameless integers, such as a selection leaves of the default ones."""
        return self.name is None and self._pandas.dtype.kind in "iu"

    def is_shuffle_of(self, other: "Index") -> bool:
        """Whether `other` has all these labels, but not in these positions."""
        mine, theirs = self._pandas, other._pandas
        if mine.equals(theirs) or mine.nlevels != theirs.nlevels:
            return False
        return bool(mine.isin(theirs).all())

    def column(self) -> Data:
        """The labels as a container, for `_data` to read as it would any other."""
        return self._pandas

    def to_numpy(self, dtype: type | None = None) -> AnyArray:
        """The labels as an array."""
        return np.asarray(self._pandas, dtype)

    def to_labels(self) -> AnyArray:
        """The same, except that dates and durations stay pandas's own objects."""
        return self.to_numpy(object if self._pandas.dtype.kind in "mM" else None)

    def take(self, positions: Data) -> "Index":
        """The labels at some positions."""
        return self if self._pandas is None else Index(self._pandas[positions])

    def followed_by(self, others: Sequence["Index"]) -> "Index":
        """These labels and others, end to end."""
        return Index(self._pandas.append([other._pandas for other in others]))

    def relabelled(self, labels: Sequence[Hashable], name: Hashable) -> "Index":
        """Other labels in place of these. Tuples stay tuples."""
        if self._pandas is None:
            return self
        import pandas

        return Index(pandas.Index(_unrounded(labels), name=name, tupleize_cols=False))

    def series(self, values: Labelled, name: Hashable = None) -> Labelled:
        """A Series that shares its memory with `values`."""
        if self._pandas is None:
            return values
        import pandas

        return pandas.Series(values, index=self._pandas, name=name, copy=False)

    def frame(self, values: Labelled, columns: "Index") -> Labelled:
        """A DataFrame that shares its memory with `values`."""
        if self._pandas is None:
            return values
        import pandas

        return pandas.DataFrame(values, index=self._pandas, columns=columns._pandas, copy=False)

    def frame_of(self, columns: Mapping[str, Labelled]) -> Labelled:
        """A DataFrame, even for `NO_INDEX`. The columns are matched by position."""
        try:
            import pandas
        except ImportError:
            raise ImportError("to_frame() needs pandas: pip install pandas") from None
        bare = {
            name: values.to_numpy() if isinstance(values, pandas.Series) else _unrounded(values)
            for name, values in columns.items()
        }
        return pandas.DataFrame(bare, index=self._pandas)


NO_INDEX = Index()


def _unrounded(labels: Data) -> Data:
    """Labels in a form that pandas keeps. It would round large integers beside a float or None."""
    if not isinstance(labels, list | tuple):
        return labels
    kinds = set(map(type, labels))
    if int in kinds and len(kinds) > 1 and any(type(k) is int and abs(k) > 2**53 for k in labels):
        return as_objects(labels)
    return labels
