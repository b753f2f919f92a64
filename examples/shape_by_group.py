"""Fit g and h to every group of a partitioned table, on a Dask cluster.

    python shape_by_group.py "incomes-*.csv" county income [--scheduler ADDRESS]

This needs the dask extra. Every worker must have edapac installed.
"""

import argparse

import dask.dataframe
from distributed import Client

import edapac as eda
from edapac.dask import by_group


def main() -> None:
    parser = argparse.ArgumentParser(description="Fit g and h to every group of a table.")
    parser.add_argument("files", help="CSV files, as a pattern in quotes")
    parser.add_argument("group", help="the column of group labels")
    parser.add_argument("value", help="the column of numbers")
    parser.add_argument("--scheduler", help="a running cluster (default: start a local one)")
    arguments = parser.parse_args()
    local = {} if arguments.scheduler else {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with Client(arguments.scheduler, **local):
        table = dask.dataframe.read_csv(arguments.files, dtype={arguments.value: float})
        fits = by_group(
            eda.fit_g_and_h, table, arguments.value, by=arguments.group, nan_policy="omit"
        )
        print(fits.compute().to_string(index=False))


if __name__ == "__main__":
    main()
