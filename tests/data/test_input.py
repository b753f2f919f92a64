"""One battery for every function that takes data: containers, missing values and bad input."""

import dataclasses
import json
import pickle
import subprocess
import sys
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pytest

import edapac as eda

Y = np.round(100 * np.exp(0.4 * np.random.default_rng(3).standard_normal(60)))
X = np.arange(60.0)
ROWS, COLUMNS = np.divmod(np.arange(60), 6)

METHODS = {
    "stem_and_leaf": eda.stem_and_leaf,
    "letter_values": eda.letter_values,
    "boxplot": eda.boxplot,
    "grouped boxplot": lambda y, **k: eda.boxplot(y, by=COLUMNS[: len(y)], **k),
    "condensed_plot": lambda y, **k: eda.condensed_plot(X[: len(y)], y, **k),
    "resistant_line": lambda y, **k: eda.resistant_line(X[: len(y)], y, **k),
    "smooth": eda.smooth,
    "coded_table": lambda y, **k: eda.coded_table(
        y, rows=ROWS[: len(y)], columns=COLUMNS[: len(y)], **k
    ),
    "median_polish": lambda y, **k: eda.median_polish(
        y, rows=ROWS[: len(y)], columns=COLUMNS[: len(y)], **k
    ),
    "rootogram": eda.rootogram,
    "explore_shape": eda.explore_shape,
    "fit_g_and_h": lambda y, **k: eda.fit_g_and_h(y, model="g", **k),
    "fit_generalized_lambda": eda.fit_generalized_lambda,
}
every_method = pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)


def read_only(values):
    values = values.copy()
    values.flags.writeable = False
    return values


CONTAINERS = {
    "list": list,
    "int16": lambda y: y.astype(np.int16),
    "float32": lambda y: y.astype(np.float32),
    "big-endian": lambda y: y.astype(">f8"),
    "strided": lambda y: np.repeat(y, 2)[::2],
    "read-only": read_only,
    "decimals": lambda y: [Decimal(value) for value in y],
    "masked": np.ma.masked_array,
    "series": pd.Series,
    "nullable": lambda y: pd.Series(y, dtype="Int64"),
    "polars": pl.Series,
}
WITH_LAST_MISSING = {
    "nan": np.append(Y[:-1], np.nan),
    "none": [*Y[:-1], None],
    "nullable": pd.Series([*Y[:-1], None], dtype="Int64"),
    "polars": pl.Series([*Y[:-1], None]),
}


@every_method
def test_any_container_gives_the_same_display(method):
    original = Y.copy()
    expected = str(method(original))
    assert (original == Y).all()
    for name, container in CONTAINERS.items():
        assert str(method(container(Y))) == expected, name


@every_method
def test_missing_values_are_refused_or_omitted(method):
    expected = str(method(WITH_LAST_MISSING["nan"], nan_policy="omit"))
    for name, data in WITH_LAST_MISSING.items():
        with pytest.raises(eda.EDAError, match=r"\[59\].*nan_policy"):
            method(data)
        assert str(method(data, nan_policy="omit")) == expected, name
    assert str(method(np.ma.masked_array(Y, mask=X == 59))) == expected


@every_method
@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ([], "too few"),
        ([*Y[:9], np.inf, *Y[10:]], r"\[9\] is infinite"),
        ([*Y[:9], "7", *Y[10:]], r"\[9\] is the text '7'"),
        ([*Y[:9], 1j, *Y[10:]], r"\[9\] is 1j"),
        (np.arange(60).astype("datetime64[D]"), "dates"),
    ],
    ids=["empty", "infinite", "text", "complex", "dates"],
)
def test_bad_data_are_named(method, bad, message):
    with pytest.raises(eda.EDAError, match=message):
        method(bad, nan_policy="omit")


@every_method
def test_results_are_frozen_plain_and_picklable(method):
    data = Y.copy()
    result, twin = method(data), method(Y)
    data[:] = 0
    assert str(result) == repr(result) == str(twin)
    assert str(pickle.loads(pickle.dumps(method(Y)))) == str(twin)
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False)) == twin.to_dict()
    assert len(result.to_frame()) > 0
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(result, dataclasses.fields(result)[0].name, None)


def test_labels_stay_text_in_html():
    page = eda.boxplot(Y, by=["<script>", "a&b"] * 30)._repr_html_()
    assert "&lt;script&gt;" in page and "a&amp;b" in page and "<script>" not in page


def test_unequal_lengths_are_named():
    with pytest.raises(eda.EDAError, match="x has 59, y has 60"):
        eda.resistant_line(X[1:], Y)


def test_shuffled_labels_are_not_matched_by_position():
    with pytest.raises(eda.EDAError, match="different orders"):
        eda.resistant_line(pd.Series(X), pd.Series(Y).sort_values())


def test_errors_pickle_with_their_code():
    error = pickle.loads(pickle.dumps(eda.EDAError("why", 61)))
    assert (str(error), error.code) == ("why", 61) and isinstance(error, ValueError)


def test_import_is_light():
    script = (
        "import sys, edapac; print(edapac.letter_values([1, 2, 3]));"
        "print({'scipy', 'pandas', 'matplotlib'} & set(sys.modules))"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert done.stdout.endswith("set()\n")
