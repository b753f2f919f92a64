"""One battery for every function of data: the container and the manner of calling never matter."""

import dataclasses
import inspect
import json
import pickle
import subprocess
import sys
import warnings
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from every_method import COLUMNS, METHODS, NOT_OF_DATA, N, numbers, part

import edapac as eda

Y, G = COLUMNS["y"], COLUMNS["g"]
FRAMES = {"mapping": dict, "pandas": pd.DataFrame, "polars": pl.DataFrame, "arrow": pa.table}


def each(methods):
    return pytest.mark.parametrize("method", methods, ids=lambda method: method.name)


def taking(argument):
    return each([m for m in METHODS if m.takes(argument) and argument not in m.columns])


every_method = each(METHODS)
every_result = each([method for method in METHODS if method.name != "reexpress"])
by_group = each(
    [m for m in METHODS if m.takes("by") and m.name not in ("boxplot", "spread_vs_level")]
)


def test_every_public_function_is_in_the_battery():
    public = {name for name in eda.__all__ if inspect.isfunction(getattr(eda, name))}
    assert public - NOT_OF_DATA == {method.name for method in METHODS}


def read_only(values):
    values.flags.writeable = False
    return values


CONTAINERS = {
    "list": lambda y: y.tolist(),
    "tuple of scalars": tuple,
    "iterator": iter,
    "decimals": lambda y: [Decimal(value) for value in y],
    **{
        dtype: lambda y, dtype=dtype: y.astype(dtype)
        for dtype in ("i1", "u1", ">i2", "u4", ">i8", "u8", ">f8", "longdouble", "object")
    },
    "strided": lambda y: np.repeat(y, 2)[::2],
    "read-only": read_only,
    "masked": np.ma.masked_array,
    "series": pd.Series,
    "index": pd.Index,
    **{
        dtype: lambda y, dtype=dtype: pd.Series(y).astype(dtype)
        for dtype in ("Int64", "Float64", "int16[pyarrow]", "double[pyarrow]", "category", "Sparse")
    },
    "polars": pl.Series,
    "polars decimals": lambda y: pl.Series(y).cast(pl.Decimal(10, 2)),
    "arrow": pa.array,
    "arrow chunks": lambda y: pa.chunked_array([y[:7], y[7:]]),
}


@every_method
def test_the_container_never_changes_the_answer(method):
    values = method.arguments()[method.values]
    expected = method(values.copy())
    for name, container in CONTAINERS.items():
        found = method(container(values.copy()))
        assert numbers(found) == numbers(expected), name
        assert method.name == "reexpress" or str(found) == str(expected), name


@every_method
def test_float32_is_the_same_wherever_it_is_held(method):
    narrow = (method.arguments()[method.values] / 10).astype(np.float32)
    options = {"distribution": eda.g_and_h(0.25, 0, 4)} if "distribution" in method.options else {}
    expected = numbers(method(narrow, **options))
    arrow = pd.Series(narrow, dtype="float32[pyarrow]")
    for held in (list(narrow), narrow.astype(">f4"), arrow, pl.Series(narrow), pa.array(narrow)):
        assert numbers(method(held, **options)) == expected, type(held)


@every_method
def test_strings_name_columns_of_data(method):
    expected = method.function(
        **{name: pd.Series(COLUMNS[c], name=c) for name, c in method.columns.items()},
        **method.options,
    )
    awkward = dict.fromkeys(["name", "dtype", "index", "columns", "values"], Y)
    for kind, frame in FRAMES.items():
        found = method.function(**method.columns, data=frame(COLUMNS | awkward), **method.options)
        assert numbers(found) == numbers(expected), kind
        assert method.name == "reexpress" or str(found) == str(expected), kind


def with_last_missing(values):
    listed = [*values[:-1].tolist(), None]
    return {
        "none": listed,
        "nan": np.array(listed, dtype=float),
        "nullable": pd.Series(listed, dtype="Int64"),
        "pandas arrow": pd.Series(listed, dtype="int64[pyarrow]"),
        "categorical": pd.Series(listed, dtype="category"),
        "polars": pl.Series(listed),
        "arrow": pa.array(listed),
    }


@every_method
def test_missing_values_are_refused_or_omitted(method):
    values = method.arguments()[method.values]
    masked = method(np.ma.masked_array(values, mask=np.arange(N) == N - 1))
    shorter, expected = numbers(method(rows=slice(N - 1))), numbers(masked)
    if method.name != "coded_table":  # whose rows are cells
        assert expected[: len(shorter)] == shorter
    for name, held in with_last_missing(values).items():
        with pytest.raises(eda.EDAError, match=rf"\[{N - 1}\].*nan_policy"):
            method(held)
        np.testing.assert_equal(numbers(method(held, nan_policy="omit")), expected, name)


@every_method
@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ([*Y[:9], np.inf, *Y[10:]], r"\[9\] is infinite"),
        ([*Y[:9], "7", *Y[10:]], r"\[9\] is the text '7'"),
        ([*Y[:9], 1j, *Y[10:]], r"\[9\] is 1j"),
        (np.arange(N).astype("datetime64[D]"), "holds dates.* write "),
        ("y", "pass its frame as data="),
    ],
    ids=["infinite", "text", "complex", "dates", "name"],
)
def test_bad_data_are_named(method, bad, message):
    with pytest.raises(eda.EDAError, match=message):
        method(bad, nan_policy="omit")


@every_result
def test_no_data_are_too_few(method):
    with pytest.raises(eda.EDAError, match="too few"):
        method(rows=slice(0))


@every_result
def test_durations_count_in_seconds_and_the_display_says_so(method):
    values = method.arguments()[method.values]
    durations = (1000 * values).astype("timedelta64[ms]")
    for held in (durations, durations.tolist(), pd.Series(durations), pl.Series(durations)):
        found = method(held)
        assert numbers(found) == numbers(method(values))
        assert "SECOND" in str(found).upper()


@every_result
def test_integers_that_became_equal_are_reported(method):
    values = 1_700_000_000_000_000_000 + 100 * method.arguments()[method.values].astype(np.int64)
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            shown = str(method(values))
        except eda.EDAError:
            shown = "2**53"  # The rounded values may be beyond the method.
    assert any("2**53" in str(warning.message) for warning in caught) and "2**53" in shown


@every_result
def test_results_are_frozen_plain_and_picklable(method):
    arguments = method.arguments()
    result, twin = method.function(**arguments, **method.options), method()
    for name, column in arguments.items():
        assert (column == COLUMNS[method.columns[name]]).all()
        column[:] = 0
    assert str(result) == repr(result) == str(twin)
    assert str(pickle.loads(pickle.dumps(method()))) == str(twin)
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False)) == twin.to_dict()
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(result, dataclasses.fields(result)[0].name, None)


@taking("frequencies")
def test_frequencies_stand_for_repeated_values(method):
    times = np.arange(N) % 4
    assert str(method(frequencies=times)) == str(method(rows=np.arange(N).repeat(times)))


def alone(method, groups, label, **arguments):
    """What a group would give by itself, on the scale that it shares if it shares one."""
    if method.name == "stem_and_leaf":
        arguments |= {"unit": groups[label].unit, "lines_per_stem": groups[label].lines_per_stem}
    return method.function(**arguments, **method.options)


def assert_same(method, found, expected):
    if method.name == "stem_and_leaf":  # Shared stems add empty lines.
        found, expected = ({*zip(r.stems, r.leaves, strict=True)} for r in (found, expected))
        assert {line for line in found if line[1]} == {line for line in expected if line[1]}
    else:
        assert found.to_dict() == expected.to_dict() and str(found) == str(expected)


@by_group
def test_each_group_is_what_it_would_be_alone(method):
    frame = pd.DataFrame(COLUMNS, index=[f"case {k}" for k in range(N)])
    frame.loc["case 4", "y"] = np.nan
    groups = method.function(
        **method.columns, by="g", data=frame, nan_policy="omit", **method.options
    )
    assert isinstance(groups, eda.Grouped) and list(groups) == ["north", "east"]
    for label, rows in frame.groupby("g"):
        expected = alone(method, groups, label, **method.columns, data=rows, nan_policy="omit")
        assert_same(method, groups[label], expected)


@by_group
def test_groups_are_plain_picklable_and_their_own(method):
    arguments, by = method.arguments(), G.copy()
    groups, twin = method.function(**arguments, by=by, **method.options), method(by=G)
    for column in (*arguments.values(), by):
        column[:] = 0
    assert str(groups) == str(twin) == str(pickle.loads(pickle.dumps(twin)))
    assert json.loads(json.dumps(groups.to_dict(), allow_nan=False)) == twin.to_dict()
    assert groups.to_frame().iloc[:, 0].unique().tolist() == ["north", "east"]
    assert "north" in str(groups) and "east" in str(groups)
    with pytest.raises(TypeError):
        groups["north"] = None


@by_group
def test_a_group_without_values_is_named_and_the_others_are_answered(method):
    by = np.where(np.arange(N) < 2, "void", G)
    with pytest.warns(eda.EDAWarning, match="group 'void'") as caught:
        groups = method(np.where(by == "void", np.nan, Y), by=by, nan_policy="omit")
    assert len(caught) == 1 and list(groups) == ["north", "east"] and "'void'" in str(groups)
    assert numbers(groups) == numbers(method(rows=slice(2, N), by=G[2:]))


@taking("by")
def test_labels_come_in_the_same_order_from_any_container(method):
    def labels(by):
        found = method(by=by)
        return list(found.labels if method.name == "boxplot" else found)

    for held in (G.tolist(), pd.Series(G), pl.Series(G), pa.array(G), pd.Index(G)):
        assert labels(held) == ["north", "east"]
    assert labels(pl.Series(G, dtype=pl.Enum(["east", "north"]))) == ["east", "north"]
    assert labels(2**62 + (G == "north")) == [2**62, 2**62 + 1]
    for frame in FRAMES.values():
        assert labels(frame({"g": G, "one": [1] * N})) == [("north", 1), ("east", 1)]
    months = np.where(G == "north", "2024-03", "2024-01").astype("datetime64[M]")
    shown = str(method(by=pd.Series(months.astype("datetime64[ns]"))))
    assert 0 <= shown.find("2024-01-01") < shown.find("2024-03-01") and "00:00" not in shown


along_axis = each([m for m in METHODS if m.takes("axis") and m.values == "y"])
HALVES = {"north": Y[G == "north"], "east": Y[G == "east"]}


def parts(method, result):
    names = f"{method.location} {method.scale} {method.free}".split()
    shared = {"depths", "fitted_quantiles"}
    return [part(result, name) for name in sorted({*names} - shared) or ["lambdas"]]


def of_batch(method, many, number):
    """The batches take the second axis, except in results that have a row for each."""
    by_row = method.name in ("fit_generalized_lambda", "lambda_correlation")
    return many[number] if many.ndim == 1 or by_row else many[:, number]


@along_axis
def test_each_batch_of_an_axis_is_what_it_would_be_alone(method):
    grid = np.column_stack(list(HALVES.values()))
    for held in (grid, grid.tolist(), *(frame(HALVES) for frame in FRAMES.values())):
        together = parts(method, method(held, axis=0))
        for number, values in enumerate(HALVES.values()):
            for many, one in zip(together, parts(method, method(values)), strict=True):
                np.testing.assert_allclose(of_batch(method, many, number), one, rtol=1e-9)


@along_axis
def test_an_empty_batch_of_an_axis_gets_nan_and_the_others_are_answered(method):
    frame = pd.DataFrame({"void": np.nan, **HALVES})
    with pytest.warns(eda.EDAWarning, match="batch 'void' of y") as caught:
        found = method(frame, axis=0, nan_policy="omit")
    assert len(caught) == 1 and "'void'" in str(found)
    assert len(found.to_frame()) and json.dumps(found.to_dict(), allow_nan=False)
    for many, one in zip(parts(method, found), parts(method, method(HALVES["east"])), strict=True):
        assert np.isnan(of_batch(method, many, 0)).all()
        np.testing.assert_allclose(of_batch(method, many, 2), one, rtol=1e-9)


@pytest.mark.parametrize("function", [eda.median_polish, eda.coded_table])
def test_a_whole_table_is_the_same_in_any_container(function):
    columns = dict(zip(["name", "dtype", "index", "columns"], Y[:24].reshape(4, 6), strict=True))
    columns["name"] = [None, *columns["name"][1:]]
    frame = pd.DataFrame(columns, index=range(1, 7))
    grid = frame.to_numpy()
    expected = function(grid, columns=list(columns))
    bare = (grid.tolist(), list(grid), np.ma.masked_invalid(grid), grid.astype(">f4"))
    backed = (frame.astype(dtype) for dtype in ("Int64", "double[pyarrow]", "category", object))
    found = [
        *(function(held, columns=list(columns)) for held in bare),
        *map(function, [frame, *backed, columns, pl.DataFrame(columns), pa.table(columns)]),
        function(list(columns), data=pl.DataFrame(columns | {"other": Y[:6]})),
    ]
    for one in found:
        assert str(one) == str(expected) and numbers(one) == numbers(expected)


@pytest.mark.filterwarnings("ignore::edapac.EDAWarning")  # of empty groups and unconnected parts
@pytest.mark.parametrize("seed", range(12))
def test_each_ragged_table_of_many_is_what_it_would_be_alone(seed):
    random = np.random.default_rng(seed)
    frame = pd.DataFrame(
        {
            "y": np.where(random.random(40) < 0.2, np.nan, random.integers(99, size=40)),
            "z": random.integers(99, size=40),
            "row": random.choice(["p", "q", "r", "s", None], 40),
            "column": random.integers(5, size=40),
            "g": random.choice(list("abcde"), 40),
        },
        index=random.permutation(40),
    )
    long = {"table": "y", "rows": "row", "columns": "column", "nan_policy": "omit"}
    for call in (long, long | {"column_levels": [3, 9, 0, 1]}, {"table": ["y", "z"]}):
        groups = eda.median_polish(**call, by="g", data=frame)
        for label, found in groups.items():
            expected = eda.median_polish(**call, data=frame[frame["g"] == label])
            assert str(found) == str(expected) and found.to_frame().equals(expected.to_frame())
        assert len(groups) >= 4


def test_labels_stay_text_in_html():
    page = eda.boxplot(Y, by=["<script>", "a&b"] * (N // 2))._repr_html_()
    assert "&lt;script&gt;" in page and "a&amp;b" in page and "<script>" not in page


def test_unequal_lengths_are_named():
    with pytest.raises(eda.EDAError, match="x has 119, y has 120"):
        eda.resistant_line(Y[1:], Y)


def test_shuffled_labels_are_not_matched_by_position():
    with pytest.raises(eda.EDAError, match="different orders"):
        eda.resistant_line(pd.Series(Y), pd.Series(Y).sort_values())


def test_errors_pickle_with_their_code():
    error = pickle.loads(pickle.dumps(eda.EDAError("why", 61)))
    assert (str(error), error.code) == ("why", 61) and isinstance(error, ValueError)


def test_import_is_light():
    script = (
        "import sys, edapac; print(edapac.letter_values([1, 2, 3], by=[1, 1, 2]));"
        "print({'scipy', 'pandas', 'matplotlib'} & set(sys.modules))"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert done.stdout.endswith("set()\n")
