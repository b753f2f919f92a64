"""The shared options --by and --frequencies, and the outputs of groups."""

import io
import json

import numpy as np
import pandas as pd
import pytest
from every_method import COLUMNS, N

import edapac as eda
from edapac.cli import main

FRAME = pd.DataFrame(COLUMNS).assign(
    case=[f"case {k}" for k in range(N)],
    day=np.where(COLUMNS["x"] % 3 == 0, "2024-01-01", "2024-03-01"),
)


@pytest.fixture
def run(tmp_path, capsys):
    def command(name, columns, options):
        FRAME[columns.split()].to_csv(tmp_path / "data.csv", index=False)
        assert main([name, str(tmp_path / "data.csv"), *options.split()]) == 0
        return capsys.readouterr().out

    return command


def test_factors_and_frequencies_are_not_taken_for_the_values(run):
    options = "--by g --by level --frequencies x"
    expected = eda.letter_values("y", by=["g", "level"], frequencies="x", data=FRAME)
    assert run("letter-values", "level x y g", options) == f"{expected}\n"
    assert (
        json.loads(run("letter-values", "level x y g", f"{options} --json")) == expected.to_dict()
    )


def test_points_and_tables_leave_a_numeric_factor_out(run):
    lines = eda.resistant_line("x", "y", by="level", data=FRAME)
    assert run("line", "level x y", "--by level") == f"{lines}\n"
    tables = eda.median_polish("y", rows="row", columns="column", by="g", data=FRAME)
    assert run("polish", "g row column y", "--by g --values y") == f"{tables}\n"


def test_names_follow_their_rows_into_the_groups(run):
    text = run("smooth", "case day y", "--by day --names case --output -")
    found = pd.read_csv(io.StringIO(text))
    expected = FRAME.sort_values("day", kind="stable")[["case", "day", "y"]]
    assert found[["name", "day", "data"]].to_numpy().tolist() == expected.to_numpy().tolist()


def test_groups_are_drawn(run, tmp_path):
    run("smooth", "g y", f"--by g --plot {tmp_path / 'groups.svg'}")
    assert "g = north" in (tmp_path / "groups.svg").read_text("utf-8")


def test_counted_values_may_come_in_any_order(tmp_path, capsys):
    path = tmp_path / "counts.csv"
    path.write_text("size,count\n13,30\n14,22\n12,20\n11,9\n15,8\n16,3\n10,2\n")
    assert main(["rootogram", str(path), "--counts", "count", "--centers", "size", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["mean"] == pytest.approx(13.028, abs=5e-4)


def test_a_power_of_dates_is_refused_in_the_words_of_the_command(tmp_path, capsys):
    FRAME.to_csv(path := tmp_path / "data.csv", index=False)
    assert main(["line", str(path), "--x", "day", "--y", "y", "--x-power", "0"]) == 1
    assert "leave out --x-power" in capsys.readouterr().err
