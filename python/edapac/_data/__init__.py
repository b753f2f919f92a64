"""The one way in for data, and the way back out for their labels.

No other code looks at a user's container. A technique takes a `Batch`, `Pairs`, a `Table` or
`Counts` from the function of that name, and hands each result to their ``restore``.

An *element* is one entry of the caller's data. It is a *value* if it goes to Fortran, and is
otherwise *omitted*. This is the path of ``smooth([5, nan, 3, 8], by=list("abab"), ...)``:

1. ``arguments`` looks up the names that ``data=`` allows, and gives a `Given`.
2. ``reading`` has ``conversion`` make that an `Array` of float64, with NaN for what is missing.
3. ``groups`` numbers the labels as `Groups`: the ``codes`` 0 1 0 1, and the ``labels`` a b.
4. ``one_way`` lays the groups end to end and omits the NaN, in a `Batch`: the ``values`` 5 3 8,
   the ``ends`` 2 3, and the ``positions`` 0 2 3 where the values stood.
5. ``many`` sets aside the groups that are too small, and later those on which Fortran fails.
6. On the way back, ``part`` gives one group as a `Batch` of its own, and ``restore`` puts that
   group's results at their positions, on the caller's `Index`.

A long table takes the same path, and ``two_way`` adds the rows and the columns.

=================  ===================================================================
The ways in        ``one_way`` (`batch`, `pairs`), ``collected`` (`collection`),
                   ``two_way`` (`table`), ``tabulated`` (`counts`), ``worksheets``
                   (`every_column`), and ``positions`` (`places`, for pictures)
What they give     ``batches`` (`Batch`, `Pairs`) and ``tables`` (`Table`), whose base
                   is in ``end_to_end``; ``many``; ``index``
Numbers            ``arrays``, ``reading``, ``conversion``, ``needs``, ``times``
Labels             ``labels`` (one), ``codes`` (a column of them), ``groups``
The libraries      ``containers``: what differs among NumPy, pandas, Polars and PyArrow
=================  ===================================================================
"""

from .arrays import Array, Unit
from .batches import Batch, Pairs
from .collected import collection
from .containers import Named, is_missing, named
from .end_to_end import Batches, Checked
from .groups import Groups, encode
from .index import NO_INDEX, Index
from .labels import as_objects, keys_of, label_text
from .many import NONE_ANSWERED, AlongAxis, naming, rows_along
from .needs import require_count
from .one_way import batch, pairs
from .positions import Places, places
from .reading import array, floats
from .tables import Table
from .tabulated import MOST_BINS, Counts, counts
from .times import dates
from .two_way import table
from .worksheets import every_column

__all__ = [
    "MOST_BINS",
    "NONE_ANSWERED",
    "NO_INDEX",
    "AlongAxis",
    "Array",
    "Batch",
    "Batches",
    "Checked",
    "Counts",
    "Groups",
    "Index",
    "Named",
    "Pairs",
    "Places",
    "Table",
    "Unit",
    "array",
    "as_objects",
    "batch",
    "collection",
    "counts",
    "dates",
    "encode",
    "every_column",
    "floats",
    "is_missing",
    "keys_of",
    "label_text",
    "named",
    "naming",
    "pairs",
    "places",
    "require_count",
    "rows_along",
    "table",
]
