"""The one way in for data, and the way back out for their labels.

No other code looks at a user's container. A technique takes a `Batch`, `Pairs`, a `Table` or
`Counts` from the function of that name, and hands each result to their ``restore``.

=================  =====================================================================
``containers``     what differs among NumPy, pandas, Polars and PyArrow; ``data=``
``times``          dates and durations
``arrays``         `Array`, and what is missing
``conversion``     values as float64: `floats` and `array`
``identity``       one label: its plain value, its key and its text
``codes``          the distinct labels of a column
``labels``         `Groups`: their order, several factors, and the choice of levels
``calendar``       midnights in a time zone, as dates
``division``       how data fall into groups or batches, and which get no answer
``end_to_end``     `Batches`: the ends, failures and cautions of one batch or many
``batches``        `Batch` and `Pairs`
``matching``       matching arguments by position, gathering groups, and omitting
``one_way``        `batch`, `pairs` and `collection`
``tables``         `Table`
``two_way``        `table`
``tabulated``      `Counts`
``positions``      `Places` along the axis of a picture
=================  =====================================================================
"""

from .arrays import Array, Unit
from .batches import Batch, Pairs
from .containers import Index, frame, index_of, is_default, is_missing, series, unrounded
from .conversion import array, floats
from .division import NONE_ANSWERED, naming, require_count
from .end_to_end import Batches
from .identity import keys_of, label_text
from .labels import Groups, encode
from .one_way import batch, collection, pairs
from .positions import Places, places
from .tables import Table
from .tabulated import Counts, counts
from .times import dates
from .two_way import table

__all__ = [
    "NONE_ANSWERED",
    "Array",
    "Batch",
    "Batches",
    "Counts",
    "Groups",
    "Index",
    "Pairs",
    "Places",
    "Table",
    "Unit",
    "array",
    "batch",
    "collection",
    "counts",
    "dates",
    "encode",
    "floats",
    "frame",
    "index_of",
    "is_default",
    "is_missing",
    "keys_of",
    "label_text",
    "naming",
    "pairs",
    "places",
    "require_count",
    "series",
    "table",
    "unrounded",
]
