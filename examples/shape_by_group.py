"""Summarise the shape of every group of a partitioned table, on a Dask cluster.

    python shape_by_group.py "incomes-*.csv" county income [--scheduler ADDRESS]

This needs the dask extra. Every worker must have edapac installed.
"""

import argparse
from typing import Any

import dask.dataframe
import pandas
from distributed import Client

import edapac as eda

SUMMARY = {"n": int, "median": float, "h_spread": float, "g": float, "h": float, "problem": str}


def summarise(values: Any) -> dict[str, Any]:
    """One group's summary. A group that cannot be fitted says why, and the others go on."""
    row: dict[str, Any] = {"n": values.count(), "problem": ""}
    try:
        letters = eda.letter_values(values, nan_policy="omit")
        row |= {"median": letters.median, "h_spread": letters.hinges[1] - letters.hinges[0]}
        shape = eda.explore_shape(values, nan_policy="omit")
        row |= {"g": shape.g, "h": shape.h}
    except eda.EDAError as error:
        row["problem"] = str(error)
    return row


def summarise_partition(part: Any, group: str, value: str) -> Any:
    """A row for each group of a pandas DataFrame."""
    rows = {label: summarise(values) for label, values in part.groupby(group, dropna=False)[value]}
    return pandas.DataFrame(list(rows.values()), list(rows), list(SUMMARY)).astype(SUMMARY)


def shape_by_group(table: Any, group: str, value: str) -> Any:
    """A pandas DataFrame with a row for each group of a Dask DataFrame."""
    # Medians of parts do not combine, so each group must first be brought into one partition.
    whole_groups = table[[group, value]].shuffle(on=group)
    summaries = whole_groups.map_partitions(summarise_partition, group, value, meta=SUMMARY)
    return summaries.compute().sort_index().rename_axis(group)


def main() -> None:
    parser = argparse.ArgumentParser(description="Summarise the shape of every group of a table.")
    parser.add_argument("files", help="CSV files, as a pattern in quotes")
    parser.add_argument("group", help="the column of group labels")
    parser.add_argument("value", help="the column of numbers")
    parser.add_argument("--scheduler", help="a running cluster (default: start a local one)")
    arguments = parser.parse_args()
    local = {} if arguments.scheduler else {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with Client(arguments.scheduler, **local):
        table = dask.dataframe.read_csv(arguments.files, dtype={arguments.value: float})
        print(shape_by_group(table, arguments.group, arguments.value).to_string())


if __name__ == "__main__":
    main()
