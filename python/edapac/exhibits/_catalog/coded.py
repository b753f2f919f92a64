"""Coded tables: Chapter 7 of the ABCs of EDA."""

from dataclasses import replace

import edapac as eda

from ...datasets import load
from .._registry import Computed, exhibit
from .letters import letter_exhibit
from .stems import stem_exhibit, with_bare_marks


def code_rows(table: eda.CodedTable) -> list[list[str]]:
    rows = zip(table.row_labels, table.codes, strict=True)
    return [[str(label), "".join(codes)] for label, codes in rows]


@exhibit("7-2", "Death rates as stems and leaves, letter values and a coded table")
def death_rates() -> Computed:
    data = load("death_rates")
    display = with_bare_marks(eda.stem_and_leaf(data["rate"]), "TFS")
    signed = replace(display, stems=("+" + display.stems[0], *display.stems[1:]))
    stems = stem_exhibit(signed, every_depth=True)
    letters = letter_exhibit(eda.letter_values(data["rate"]))
    table = eda.coded_table(data["rate"], rows=data["cause"], columns=data["smoking"])
    text = "\n\n".join([stems.text, letters.text, table.text])
    return Computed(text, {**stems.values, **letters.values, "coded": code_rows(table)}, table)


@exhibit("7-4", "Coded tables of the shortest and the longest survival times")
def survival_times() -> Computed:
    data = load("poisons")
    cells = {"rows": data["poison"], "columns": data["treatment"]}
    tables = [
        eda.coded_table(data["time"], choose="minimum", **cells),
        eda.coded_table(data["time"], choose="maximum", **cells),
    ]
    text = "\n\n".join(f"The {table.choose} of each cell\n{table}" for table in tables)
    return Computed(text, {table.choose: code_rows(table) for table in tables}, tables[1])


@exhibit("7-6", "Coded table of the monthly birthrates")
def monthly_birthrates() -> Computed:
    data = load("monthly_birthrate")
    table = eda.coded_table(data["birthrate"], rows=data["year"], columns=data["month"])
    return Computed(str(table), {"coded": code_rows(table)}, table)
