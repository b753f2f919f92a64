"""Any technique that takes ``by=``, over a frame that is spread across machines.

This needs the ``dask`` extra, and every worker must have edapac installed.
"""

import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from . import _data
from ._base.errors import EDAError, EDAWarning, warn
from ._base.types import Data, Labelled
from ._result import TabularResult

try:
    import dask.dataframe
    import distributed
    import pandas
except ImportError as error:
    raise ImportError("edapac.dask needs Dask: pip install 'edapac[dask]'") from error

__all__ = ["by_group"]

_Frame: TypeAlias = Labelled  # of pandas or of Dask

_OPTIONS_THAT_NAME_COLUMNS = ("rows", "columns", "frequencies", "names")
_GROUPS_DEPEND_ON_EACH_OTHER = ("stem_and_leaf", "spread_vs_level")
_HOME, _SOURCE, _ROW, _LABEL = (f"_edapac_{name}" for name in ("home", "source", "row", "label"))
_SAMPLE_SIZE = 60


def by_group(
    method: Callable[..., TabularResult],
    frame: _Frame,
    *columns: str | Sequence[str],
    by: str | Sequence[str],
    **options: object,
) -> _Frame:
    """Run a technique on each group of a Dask DataFrame.

    Medians of parts do not combine, so each group is first brought into one partition, with its
    rows in their original order. No group may be too large for one worker.

    Parameters
    ----------
    method : function
        A technique that takes ``by=``, such as `edapac.letter_values`.
    frame : dask.dataframe.DataFrame
    *columns : str
        The columns that are the method's data, in the order of its arguments.
    by : str or list of str
        The column of each factor.
    **options
        The method's. ``rows``, ``columns``, ``frequencies`` and ``names`` name columns.

    Returns
    -------
    dask.dataframe.DataFrame
        Lazy. It computes to ``method(*columns, by=by, data=frame.compute()).to_frame()``.

    Notes
    -----
    One worker does all of `stem_and_leaf` and `spread_vs_level`, where each group's result
    depends on the others, and all of a call with ``levels=``.
    """
    if not isinstance(frame, dask.dataframe.DataFrame):
        raise EDAError(
            f"frame must be a Dask DataFrame, not {type(frame).__name__}; "
            "for a frame in memory, call the method itself with by= and data="
        )
    call = _Call(method, columns, _names(by), options)
    if not call.by or not columns:
        raise EDAError("by_group needs the names of the columns of data, and of those for by=")
    if unknown := [name for name in call.used if name not in frame.columns]:
        raise EDAError(f"the frame has no column {unknown[0]!r}; it has {list(frame.columns)}")
    frame = frame[call.used]
    empty = call.empty_result(frame)
    together = getattr(method, "__name__", "") in _GROUPS_DEPEND_ON_EACH_OTHER
    homes = 1 if together or options.get("levels") is not None else frame.npartitions

    distinct = frame[call.by].map_partitions(pandas.DataFrame.drop_duplicates)
    labels = dask.delayed(_in_order)(distinct.repartition(npartitions=1).to_delayed()[0])
    blank = _addressed(frame._meta, frame._meta[call.by], homes, {"number": 0})
    addressed = frame.map_partitions(_addressed, labels, homes, meta=blank)
    gathered = addressed.set_index(_HOME, divisions=list(range(homes + 1)))
    results = gathered.map_partitions(
        call.on_partition, labels, frame.index.name, empty, meta=empty, clear_divisions=True
    )
    return _numbered_throughout(results) if _data.Index.of(empty).is_default else results


def _names(names: object) -> list[str]:
    return list(names) if isinstance(names, list | tuple) else [] if names is None else [names]  # type: ignore[list-item]


@dataclass
class _Call:
    """A technique, and its arguments as names of columns."""

    method: Callable[..., TabularResult]
    columns: tuple[str | Sequence[str], ...]
    by: list[str]
    options: Mapping[str, object]

    @property
    def used(self) -> list[str]:
        """The columns that are needed."""
        named = [*self.columns, self.by, *map(self.options.get, _OPTIONS_THAT_NAME_COLUMNS)]
        return list(dict.fromkeys(name for names in named for name in _names(names)))

    def __call__(self, rows: _Frame, factors: _Frame) -> TabularResult:
        return self.method(*self.columns, by=factors, data=rows, **self.options)

    def empty_result(self, frame: _Frame) -> _Frame:
        """The result's columns and dtypes, which Dask must know in advance.

        They are found from made-up rows, or from the first real ones if the options refuse those.
        """
        with warnings.catch_warnings(action="ignore", category=EDAWarning):
            try:
                rows = _made_up(frame._meta_nonempty, self)
                return self(rows, rows[self.by]).to_frame().iloc[:0]
            except EDAError:
                rows = frame.head(100_000, npartitions=-1)
                return self(rows, rows[self.by]).to_frame().iloc[:0]

    def on_partition(self, rows: _Frame, labels: _Frame, index_name: str, empty: _Frame) -> _Frame:
        """The result for some whole groups."""
        if not len(rows):
            return empty
        rows = rows.sort_values([_SOURCE, _ROW]).set_index(_LABEL).rename_axis(index_name)
        factors = pandas.DataFrame({name: _ordered(rows[name], labels[name]) for name in self.by})
        try:
            answer = self(rows, factors)
        except EDAError as error:
            if _data.NONE_ANSWERED not in getattr(error, "__notes__", ()):
                raise
            found = _data.encode(factors, "by").labels
            message = f"the result leaves out {_data.naming(found, 'group')}: {error}"
            warn(message)
            _tell_client([message])
            return empty
        _tell_client(answer._cautions)
        return answer.to_frame().reindex(columns=empty.columns).astype(empty.dtypes)


def _made_up(two_rows: _Frame, call: _Call) -> _Frame:
    """One group of plausible data, with the dtypes of a frame."""
    steps = np.arange(_SAMPLE_SIZE)
    skewed = np.round(40 + 10 * np.sinh((steps * 7 % _SAMPLE_SIZE - 24) / 16))
    rows = two_rows.iloc[steps * 0]
    for name in {name for names in call.columns for name in _names(names)} - {*call.by}:
        if rows[name].dtype.kind in "mM":
            rows[name] = rows[name] + skewed.astype("timedelta64[D]")
        elif rows[name].dtype.kind in "fiu":
            rows[name] = pandas.array(skewed).astype(rows[name].dtype)
    return rows


def _in_order(labels: _Frame) -> _Frame:
    """The first row of each combination of labels, from which their order follows."""
    return labels.drop_duplicates().reset_index(drop=True)


def _among(factors: _Frame, labels: _Frame) -> _data.Groups:
    """The group of each of some rows, among the groups of the whole frame."""
    # A partition may know only its own categories.
    full = {name: dtype for name, dtype in labels.dtypes.items() if dtype == "category"}
    groups = _data.encode(pandas.concat([labels, factors.astype(full)]), "by")
    groups.codes = groups.codes[len(labels) :]
    return groups


def _addressed(rows: _Frame, labels: _Frame, homes: int, partition_info: Data = None) -> _Frame:
    """Note where each row came from, and the partition of its group. Groups stay in order."""
    groups = _among(rows[labels.columns], labels)
    codes = groups.codes.clip(min=0).astype(np.int64)
    notes = {
        _HOME: codes * homes // max(len(groups.labels), 1),
        _SOURCE: partition_info["number"],
        _ROW: np.arange(len(rows)),
        _LABEL: rows.index,
    }
    return rows.assign(**notes).reset_index(drop=True)


def _ordered(column: _Frame, labels: _Frame) -> _Frame:
    """A factor as categories, in the order that it has in the whole frame."""
    groups = _among(column.to_frame(), labels.to_frame())
    categories = pandas.Index(groups.labels, dtype=object, tupleize_cols=False)
    ordered = pandas.Categorical.from_codes(groups.codes, categories)
    return pandas.Series(ordered, index=column.index)


def _tell_client(messages: Sequence[str]) -> None:
    """Repeat warnings where the user is, if that is not here."""
    try:
        distributed.get_worker()
    except ValueError:
        return
    for message in messages:
        distributed.warn(message, EDAWarning)


def _numbered_throughout(results: _Frame) -> _Frame:
    """Number the rows from 0 across all the partitions, as they would be in memory."""
    counted = results.assign(**{_ROW: 1})
    counted = counted.assign(**{_ROW: counted[_ROW].cumsum() - 1})
    return counted.map_partitions(lambda rows: rows.set_index(_ROW).rename_axis(None))
