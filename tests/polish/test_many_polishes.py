"""Many tables at once, and R's rule for stopping.

r_medpolish_by_default.jsonl holds R 4.2.2's medpolish(table, na.rm = TRUE) of simulated tables.
"""

import json
import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import edapac as eda
from edapac.cli import main

LINES = Path(__file__).with_name("r_medpolish_by_default.jsonl").read_text().splitlines()
AS_R = {"eps": 0.01, "half_steps": 20, "center": False}
PARTS = ("common", "row_effects", "column_effects", "residuals", "fitted", "half_steps")
STACK = 20 + np.random.default_rng(1).normal(size=(4, 5, 6))


def assert_same(polish, alone, pick=lambda part: part):
    for name in (*PARTS, "converged", "comparison_values", "suggested_power"):
        assert_array_equal(pick(getattr(polish, name)), getattr(alone, name), name)


@pytest.mark.parametrize("record", [json.loads(line) for line in LINES])
def test_eps_gives_what_r_gives(record):
    table = np.array(record["table"], dtype=float)
    rows, columns = np.indices(table.shape).reshape(2, -1)
    wide = eda.median_polish(table, **AS_R)
    long = eda.median_polish(table.ravel(), rows=rows, columns=columns, nan_policy="omit", **AS_R)
    for polish in (wide, long):
        assert polish.converged
        for name in PARTS[:3]:
            assert_allclose(getattr(polish, name), record[name], rtol=0, atol=1e-12)


def test_eps_warns_when_the_half_steps_run_out():
    with pytest.warns(eda.EDAWarning, match="not converged in 2 half-steps; raise half_steps="):
        assert not eda.median_polish(STACK[0], eps=0.01, half_steps=2).converged
    assert eda.median_polish([[1, 2], [3, 4]], eps=0.01).half_steps == 2  # no residuals are left
    assert eda.median_polish(STACK[0], eps=0, half_steps=6).half_steps == 6
    with pytest.raises(eda.EDAError, match="eps must be at least 0"):
        eda.median_polish(STACK[0], eps=-1)


@pytest.mark.parametrize("length", range(1, 35))
def test_short_lines_of_every_length(length):
    table = np.random.default_rng(length).integers(-9, 10, (length, 35 - length))
    expected = table - np.median(table, axis=1, keepdims=True)
    expected -= np.median(expected, axis=0)
    assert_array_equal(eda.median_polish(table, half_steps=2).residuals, expected)


@pytest.mark.parametrize("axis", [0, 1, -1])
@pytest.mark.parametrize("options", [{}, AS_R, {"start": "columns", "half_steps": None}])
def test_each_table_along_an_axis_is_as_it_would_be_alone(axis, options):
    stack = STACK.copy()
    stack[1, 2, 3] = np.nan
    polish = pickle.loads(pickle.dumps(eda.median_polish(stack, axis=axis, **options)))
    for k, table in enumerate(np.moveaxis(stack, axis, 0)):
        alone = eda.median_polish(table, **options)
        assert_same(polish, alone, lambda part, k=k: part[k])
        assert f"table = {k}\n{alone}" in str(polish)


def test_an_empty_table_along_an_axis_gets_nan():
    stack = STACK.copy()
    stack[2] = np.nan
    with pytest.warns(eda.EDAWarning, match="batch 2 of table"):
        polish = eda.median_polish(stack, axis=0)
    assert np.isnan(polish.common).tolist() == [False, False, True, False]
    assert_same(polish, eda.median_polish(stack[3]), lambda part: part[3])
    assert polish.to_frame()["table"].unique().tolist() == [0, 1, 3]
    assert json.loads(json.dumps(polish.to_dict()))["suggested_power"][2] is None


def test_a_common_value_of_zero_spoils_only_its_own_table():
    polish = eda.median_polish([[[-1, 0], [0, 1]], [[1, 2], [2, 3]]], axis=0)
    assert np.isnan(polish.comparison_values[0]).all()
    assert polish.comparison_values[1].tolist() == [[0.125, -0.125], [-0.125, 0.125]]


def test_groups_of_rows():
    frame = pd.DataFrame(STACK.reshape(-1, 6), columns=["name", "dtype", *"abcd"])
    genes = np.array(["q", "p", "p", "r"] * 5)
    groups = eda.median_polish(frame, by=genes, **AS_R)
    assert list(groups) == ["q", "p", "r"]
    for gene, polish in groups.items():
        alone = eda.median_polish(frame[genes == gene], **AS_R)
        assert_same(polish, alone)
        assert str(polish) == str(alone)


def long_frame():
    plate, row, column = np.indices(STACK.shape).reshape(3, -1)
    frame = pd.DataFrame({"plate": plate, "row": np.array(list("vwxyz"))[row], "column": column})
    return frame.assign(y=STACK.ravel().round(2)).sample(frac=0.9, random_state=1)


def test_groups_of_a_long_table():
    frame = long_frame()
    groups = eda.median_polish("y", rows="row", columns="column", by="plate", data=frame)
    for plate, part in frame.groupby("plate"):
        alone = eda.median_polish(part.y, rows=part.row, columns=part.column)
        assert_same(groups[plate], alone)
        assert str(groups[plate]) == str(alone)


def test_the_command_line(tmp_path, capsys):
    frame = long_frame()
    frame.to_csv(tmp_path / "plates.csv", index=False)
    flags = (
        "--rows row --columns column --values y --by plate --eps .01 --half-steps 20 --no-center"
    )
    assert main(["polish", str(tmp_path / "plates.csv"), *flags.split(), "--json"]) == 0
    groups = eda.median_polish("y", rows="row", columns="column", by="plate", data=frame, **AS_R)
    commons = [group["common"] for group in json.loads(capsys.readouterr().out)["groups"]]
    assert commons == [polish.common for polish in groups.values()]
