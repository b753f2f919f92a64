"""The interface on which the techniques are built."""

import datetime as dt
import pickle
from collections import Counter
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from numpy.testing import assert_array_equal

import edapac as eda
from edapac import _data
from edapac._grouped import answer
from edapac._result import TabularResult, result

NAN = np.nan


@result
class Doubled(TabularResult):
    values: object

    def _columns(self):
        return {"value": self.values}

    def _render(self):
        return str(np.asarray(self.values).tolist())


def doubled(batch):
    twice = 2 * batch.values
    return answer(batch, lambda one: Doubled(one.restore(twice[one.span])))


def test_groups_lie_end_to_end_in_the_callers_order():
    batch = _data.batch([1, 2, 3, NAN, 5, 6], by=[9, 7, 9, 7, None, 7], nan_policy="omit")
    assert (batch.values.tolist(), batch.ends.tolist()) == ([2, 6, 1, 3], [2, 4])
    assert batch.labels == (7, 9) and batch.positions.tolist() == [1, 5, 0, 2]
    assert_array_equal(doubled(batch)[7].values, [4, NAN, 12])


def test_a_small_group_is_named_and_left_out():
    y = pd.Series([1.0, 2, 3, 4, 5], index=list("vwxyz"))
    with pytest.warns(eda.EDAWarning, match="leaves out group 'b': too few"):
        groups = doubled(_data.batch(y, by=list("abacc"), minimum=2))
    assert list(groups) == ["a", "c"] and "group 'b'" in str(groups)
    assert groups.to_frame().to_dict("split") == {
        "index": list("vxyz"),
        "columns": ["group", "value"],
        "data": [["a", 2], ["a", 6], ["c", 8], ["c", 10]],
    }
    assert str(pickle.loads(pickle.dumps(groups))) == str(groups)
    with pytest.raises(eda.EDAError, match="largest group of y needs at least 3"):
        _data.batch(y, by=list("abacc"), minimum=3)


def test_small_and_failed_batches_of_an_axis_get_nan():
    frame = pd.DataFrame({"a": [1.0, 2], "b": [NAN, 4], "c": [5.0, 6], "d": [7.0, 8]})
    with pytest.warns(eda.EDAWarning, match="NaN is given for batch 'b' of y"):
        batch = _data.batch(frame, axis=0, nan_policy="omit", minimum=2)
    with pytest.warns(eda.EDAWarning, match="batch 'c' of y: x is constant"):
        batch.check(np.array([0, 53, 0]))
    assert_array_equal(batch.per_batch(np.array([1.0, 2, 3])), [1, NAN, NAN, 3])
    assert batch.restore(batch.values).equals(frame.assign(b=NAN, c=NAN))
    assert list(batch.failures) == ["b", "c"]
    assert batch.per_batch(np.ones((3, 2)), columns=["M", "H"]).columns.tolist() == ["M", "H"]


def test_a_caution_reaches_only_the_marked_groups():
    batch = _data.batch([1, 2, 3], by=list("abc"))
    with pytest.warns(eda.EDAWarning, match="group 'b': take care"):
        batch.caution(np.array([False, True, False]), "take care")
    groups = doubled(batch)
    assert [str(one) for one in groups.values()] == ["[2.0]", "[4.0]\nNOTE: take care", "[6.0]"]


def test_frequencies_are_never_expanded():
    batch = _data.batch([1, 2, 3, 4], by=list("abab"), frequencies=[10**12, 0, 2, 5], minimum=5)
    assert (batch.values.tolist(), batch.frequencies.tolist()) == ([1, 3, 4], [10**12, 2, 5])
    assert batch.sizes.tolist() == [10**12 + 2, 5]
    for bad in (-1, 0.5, NAN, np.inf):
        with pytest.raises(eda.EDAError, match=r"frequencies\[1\]"):
            _data.batch([1, 2], frequencies=[1, bad])


@pytest.mark.parametrize("frame", [dict, pd.DataFrame, pl.DataFrame, pa.table])
def test_several_factors_come_in_nested_order(frame):
    data = frame({"y": [1, 2, 3, 4], "site": list("nsns"), "year": [2021, 2020, 2020, 2020]})
    batch = _data.batch("y", by=["site", "year"], data=data)
    assert batch.labels == (("n", 2020), ("n", 2021), ("s", 2020))
    assert (batch.name, batch.by.groups.names) == ("y", ("site", "year"))
    assert batch.values.tolist() == [3, 1, 2, 4]
    with pytest.raises(eda.EDAError, match="by names 'sight', but data= has no column"):
        _data.batch("y", by="sight", data=data)


MONTHS = [dt.date(2024, month, 1) for month in (3, 1, 2)]
RANKS = ["hi", "lo", "mid"]
IN_ORDER = pd.CategoricalDtype(["lo", "mid", "hi", "unused"])
HUGE = [2**63 + 2, 2**63, 2**63 + 1]
LABELS = {
    "2024-01-01 2024-02-01 2024-03-01": [
        MONTHS,
        np.array(MONTHS, "M8[D]"),
        np.array(MONTHS, "M8[M]"),
        np.array(MONTHS, ">M8[ns]"),
        pd.to_datetime(MONTHS),
        pd.Series(pd.to_datetime(MONTHS).tz_localize("Asia/Tokyo")),
        pd.Series(pd.to_datetime(MONTHS).to_period("M")),
        pd.Series(MONTHS, dtype="date32[pyarrow]"),
        pl.Series(MONTHS),
        pl.Series(MONTHS).cast(pl.Datetime).dt.replace_time_zone("Asia/Tokyo"),
        pa.array(MONTHS),
        pa.array(pd.to_datetime(MONTHS).tz_localize("Asia/Tokyo")),
    ],
    "lo mid hi": [
        pd.Series(RANKS, dtype=IN_ORDER),
        pd.CategoricalIndex(RANKS, dtype=IN_ORDER),
        pl.Series(RANKS, dtype=pl.Enum(list(IN_ORDER.categories))),
        pa.array(pd.Series(RANKS, dtype=IN_ORDER)),
        pa.chunked_array([pa.array(pd.Series(RANKS, dtype=IN_ORDER))]),
        pd.Series(pd.arrays.ArrowExtensionArray(pa.array(pd.Series(RANKS, dtype=IN_ORDER)))),
    ],
    " ".join(map(str, sorted(HUGE))): [
        HUGE,
        np.array(HUGE, np.uint64),
        pd.Series(HUGE, dtype="UInt64"),
        pl.Series(HUGE, dtype=pl.UInt64),
        pl.Series(HUGE, dtype=pl.Int128),
        pa.array(HUGE, pa.uint64()),
    ],
    "0.1 0.2 0.3": [
        np.array([0.3, 0.1, 0.2], "f4"),
        np.array([0.3, 0.1, 0.2], "f2"),
        np.array([0.3, 0.1, 0.2], ">f8"),
        [Decimal("0.3"), Decimal("0.1"), Decimal("0.2")],
        pl.Series([0.3, 0.1, 0.2], dtype=pl.Float32),
    ],
    "-1 0 5": [np.array([5, -1, 0], dtype) for dtype in ("i1", ">i2", "i4", "g")],
    "30 s 1 min 2 h": [
        [dt.timedelta(seconds=s) for s in (7200, 30, 60)],
        np.array([7200, 30, 60], "m8[s]"),
        pl.Series([dt.timedelta(seconds=s) for s in (7200, 30, 60)]),
    ],
}


@pytest.mark.parametrize(
    ("texts", "labels"), [(texts, one) for texts, held in LABELS.items() for one in held]
)
def test_labels_with_an_order_come_in_it(texts, labels):
    batch = _data.batch([3, 1, 2], by=labels)
    assert " ".join(map(_data.label_text, batch.labels)) == texts
    assert batch.values.tolist() == [1, 2, 3]


TEXT = ["pear", None, "fig", "pear"]


@pytest.mark.parametrize(
    "labels",
    [
        TEXT,
        np.array(TEXT),
        np.ma.masked_equal(np.array(["pear", "?", "fig", "pear"]), "?"),
        np.array(TEXT, np.dtypes.StringDType(na_object=None)),
        *(pd.Series(TEXT, dtype=kind) for kind in (object, "string[python]", "string[pyarrow]")),
        *(pl.Series(TEXT, dtype=kind) for kind in (pl.String, pl.Categorical)),
        pa.array(TEXT),
        pa.array(TEXT, pa.string_view()),
        pa.chunked_array([TEXT[:2], TEXT[2:]]),
        pa.chunked_array([pa.array(half).dictionary_encode() for half in (TEXT[:2], TEXT[2:])]),
    ],
)
def test_text_comes_in_order_of_appearance(labels):
    groups = _data.encode(labels, "by")
    assert (groups.labels, groups.codes.tolist()) == (("pear", "fig"), [0, -1, 1, 0])


def test_many_labels_are_numbered_as_numpy_numbers_them():
    labels = np.random.default_rng(0).integers(-(2**62), 2**62, 3000).repeat(3)[::-1]
    distinct, codes = np.unique(labels, return_inverse=True)
    groups = _data.encode(labels, "by")
    assert groups.labels == tuple(distinct) and (groups.codes == codes).all()
    assert _data.encode(np.array([0.0, -0.0, NAN, -NAN]), "by").codes.tolist() == [0, 0, -1, -1]


@pytest.mark.parametrize("dtype", ["i1", "i8", "u8"])
def test_integer_labels_at_the_ends_of_their_range(dtype):
    low, high = np.iinfo(dtype).min, np.iinfo(dtype).max
    for labels in ([high, low, high], [high, high - 1, high], [low + 1, low, low + 1]):
        groups = _data.encode(np.array(labels, dtype), "by")
        assert (groups.labels, groups.codes.tolist()) == ((labels[1], labels[0]), [1, 0, 1])
    with pytest.raises(eda.EDAError, match="too few values"):
        _data.batch([], by=np.array([], dtype))


def test_a_frame_of_one_row_is_matched_by_its_column_labels():
    y = pd.Series([4.0, 5, 6])
    assert _data.pairs(pd.DataFrame([[1.0, 2, 3]]), y).x.values.tolist() == [1, 2, 3]
    with pytest.raises(eda.EDAError, match="different orders"):
        _data.pairs(y.to_frame().T, y[::-1].rename(None))


def test_a_mapping_of_one_series_is_not_matched_against_its_labels():
    y = pd.Series([4.0, 5, 6], index=list("abc"))
    with pytest.raises(eda.EDAError, match="different orders"):
        _data.pairs({"x": y[::-1]}, y)


def test_a_date_finds_its_group_in_any_class():
    groups = doubled(_data.batch([3, 1, 2], by=pd.to_datetime(MONTHS)))
    for key in (MONTHS[0], np.datetime64("2024-03"), pd.Timestamp("2024-03-01")):
        assert groups[key].values.tolist() == [6]


NARROW = np.array([0.7, NAN, 1.3], np.float32)


@pytest.mark.parametrize(
    "y",
    [
        NARROW.astype(">f4"),
        list(NARROW),
        [NARROW[0], None, NARROW[2]],
        [NARROW[0], NAN, NARROW[2]],
        [[value] for value in NARROW],
        np.array(list(NARROW), object),
        np.ma.masked_invalid(NARROW),
        *(pd.Series(NARROW, dtype=kind) for kind in ("Float32", "float32[pyarrow]", "category")),
        pd.Series(pd.arrays.SparseArray(NARROW)),
        pd.DataFrame({"dtype": NARROW}),
        pl.Series(NARROW, nan_to_null=True),
        pl.DataFrame({"y": NARROW}),
        pa.array(NARROW, from_pandas=True).dictionary_encode(),
        pa.table({"y": NARROW}),
    ],
)
def test_float32_is_found_wherever_it_hides(y):
    batch = _data.batch(y, nan_policy="omit")
    assert batch.epsilon == 2**-23 and batch.values.tolist() == NARROW[::2].tolist()


STAMPS = [1_700_000_000_000_000_000 + k for k in (1, 2, 3)]


@pytest.mark.parametrize(
    "y",
    [
        STAMPS,
        [*STAMPS, NAN],
        [*STAMPS, None],
        [Decimal(stamp) for stamp in STAMPS],
        np.array(STAMPS, ">u8"),
        np.array(STAMPS, "m8[ns]"),
        pd.Series([*STAMPS, None], dtype="Int64"),
        pl.Series([*STAMPS, None]),
        pa.array([*STAMPS, None]),
    ],
)
def test_integers_that_became_equal_are_reported(y):
    with pytest.warns(eda.EDAWarning, match="distinct values .* equal"):
        assert "NOTE: y has" in str(doubled(_data.batch(y, nan_policy="omit")))


def test_large_integers_that_stay_apart_are_quiet():
    assert not _data.batch([STAMPS[0] + k * 10**12 for k in range(9)]).cautions


@pytest.mark.parametrize("x", LABELS["2024-01-01 2024-02-01 2024-03-01"])
def test_dates_count_in_days(x):
    points = _data.pairs(x, np.array([90_500, 0, 0], "m8[ms]"))
    assert (points.x.values - points.x.values[1]).tolist() == [60, 0, 31]
    assert (points.x.unit, points.y.unit, points.y.values[0]) == ("days", "seconds", 90.5)
    with pytest.raises(eda.EDAError, match=r"y holds dates.*write \(y - y.min\(\)\) / "):
        _data.batch(x)


@pytest.mark.parametrize(
    "counts",
    [
        pd.Series([5, 2, 1], index=[13, 10, 11]),
        Counter({13: 5, 10: 2, 11: 1}),
        {"13": 5, "10": 2, "11": 1},
        pd.DataFrame({"value": [13] * 5 + [10, 10, 11]}).value_counts(),
        pa.array([13] * 5 + [10, 10, 11]).value_counts(),
        pl.DataFrame({"value": [13, 10, 11], "count": [5, 2, 1]}),
    ],
)
def test_counts_carry_their_values(counts):
    found = _data.counts(counts)
    assert (found.values.tolist(), found.counts.tolist()) == ([10, 11, 12, 13], [2, 1, 0, 5])


def test_counts_carry_their_intervals():
    found = _data.counts(pd.cut(pd.Series([1, 5, 5, 9]), [0, 2, 4, 10]).value_counts())
    assert (found.edges.tolist(), found.counts.tolist()) == ([0, 2, 4, 10], [1, 0, 3])
    assert found.closed == "right" and _data.counts(pd.Series([1, 2, 3])).values is None


def test_counts_of_categories_come_in_their_declared_order():
    tally = pd.Series(["hi", "hi", "hi", "lo", "lo", "mid"], dtype=IN_ORDER).value_counts()
    assert _data.counts(tally).counts.tolist() == [2, 1, 3, 0]


def test_distant_times_do_not_overflow():
    long = _data.batch([dt.timedelta(999_999_999), pd.Timedelta(1, "ns")])
    assert long.values.tolist() == [999_999_999 * 86400, 1e-9]
    assert _data.batch(np.array([10**15], "m8[W]")).values.tolist() == [604800e15]
    dates = [dt.date(9999, 1, 1), np.datetime64("1970-01-02", "ns"), dt.date(1, 1, 1)]
    assert _data.pairs(dates, [1, 2, 3]).x.values.tolist() == [2932532, 1, -719162]
    assert _data.encode(dates, "by").codes.tolist() == [2, 1, 0]


def test_lines_of_a_table_are_not_matched_against_their_labels():
    lines = {"u": pd.Series([1, 2], ["a", "b"]), "v": pd.Series([5, 3], ["b", "a"])}
    for table in (lines, list(lines.values())):
        with pytest.raises(eda.EDAError, match="different orders"):
            _data.table(table)


def test_a_number_may_name_a_column():
    batch = _data.batch(1, by=[["a", "b"], [5, 5]], data=pd.DataFrame([[7, 8], [9, 10]]))
    assert (batch.values.tolist(), batch.labels) == ([8, 10], (("a", 5), ("b", 5)))


def test_each_long_table_has_its_own_rows_and_columns():
    rows, columns = list("pqqrp"), [2, 1, 2, 3, 1]
    tables = _data.table([1, 2, 3, 4, 5], rows=rows, columns=columns, by=list("ababb"))
    assert tables.shapes.tolist() == [[2, 1], [3, 2]]
    second = tables.part(1)
    assert (second.rows.labels, second.columns.labels) == (tuple("qrp"), (1, 3))
    assert [codes.tolist() for codes in second.codes()] == [[0, 1, 2], [0, 1, 0]]
    assert (second.rows.span, second.columns.span) == (slice(2, 5), slice(1, 3))


def test_grids_by_group_and_along_an_axis():
    frame = pd.DataFrame([[1, 2], [NAN, NAN], [5, 6]], index=list("pqr"), columns=["name", "dtype"])
    with pytest.warns(eda.EDAWarning, match="group 'b'"):
        one = _data.table(frame, by=list("aba")).part(0)
    assert one.restore(one.values).equals(frame.loc[["p", "r"]])
    cube = np.arange(24.0).reshape(2, 3, 4)
    cube[:, 1] = NAN
    with pytest.warns(eda.EDAWarning, match="batch 1 of table"):
        tables = _data.table(cube, axis=1)
    assert_array_equal(tables.restore(tables.values), cube.transpose(1, 0, 2))
    assert_array_equal(
        tables.per_line(tables.rows, np.arange(4.0), None), [[0, 1], [NAN, NAN], [2, 3]]
    )


def test_a_collection_counts_positions_within_each_entry():
    y = {"a": [1, NAN, 3], "b": pd.Series([4, 5], index=["p", "q"])}
    entries = _data.collection(y, levels=["b", "c", "a"], nan_policy="omit", minimum=0)
    assert (entries.batch.labels, entries.batch.ends.tolist()) == (("b", "c", "a"), [2, 2, 4])
    positions, labels = entries.identify(np.arange(4))
    assert (positions.tolist(), labels.tolist()) == ([0, 1, 0, 2], ["p", "q", None, None])


@pytest.mark.parametrize("label", [np.array(2.0), np.ma.masked])
@pytest.mark.parametrize("method", [eda.median_polish, eda.coded_table])
def test_an_array_of_no_dimensions_is_not_a_list_of_labels(method, label):
    with pytest.raises(eda.EDAError, match="rows= must be 2 labels"):
        method([[1, 2], [3, 5]], rows=label)
