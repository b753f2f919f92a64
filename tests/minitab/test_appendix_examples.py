"""Every example of Appendix D, as the scan spells it, against the book's printed exhibits."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from edapac.datasets import load
from edapac.minitab import run

PRINTED = {
    id: entry["printed"]
    for file in (Path(__file__).parents[2] / "golden_outputs" / "printed").glob("*.json")
    for id, entry in json.loads(file.read_text("utf-8")).items()
}


def book(name, **columns):
    data = load(name)
    return {ours: data[theirs] for ours, theirs in columns.items()}


def coded(name, **columns):
    """Like `book`, with labels numbered from 1 as a Minitab user would enter them."""
    data = book(name, **columns)
    for key, values in list(data.items())[1:]:
        order = list(dict.fromkeys(values.tolist()))
        data[key] = [order.index(value) + 1 for value in values]
    return data


def assert_printed(actual, printed):
    printed = np.ravel(printed)
    half_units = [0.5001 * 10.0 ** -len(text.partition(".")[2]) for text in printed]
    assert np.size(actual) == printed.size
    assert (np.abs(np.ravel(actual) - printed.astype(float)) <= half_units).all()


def leaves(text):
    lines = re.findall(r"^ *(\(?\d+\)?) +[-+]?\d+[*.TFS]? +(\d+)$", text, re.MULTILINE)
    return [(depth, "".join(sorted(digits))) for depth, digits in lines]


def printed_leaves(id):
    return [(depth, "".join(sorted(digits))) for depth, _, digits in PRINTED[id]["lines"] if digits]


def code_rows(text):
    table = text.partition("\n\nKey")[0].splitlines()[2:]
    return ["".join(line.split()[1:]) for line in table]


def test_stem_of_rain():
    text = run("STEM 'RAINPH'", data=book("precipitation_ph", RAINPH="ph")).text
    assert leaves(text) == printed_leaves("1-10")
    assert "HI  56, 56, 57" in text


def test_stem_of_two_columns():
    text = run("STEM 'HC' 'JANTMP'", data=book("smsa", HC="hc", JANTMP="jan_temp")).text
    _, first, second = text.split("STEM-AND-LEAF DISPLAY OF ")
    assert first.startswith("HC") and second.startswith("JANTMP")
    assert leaves(first) == printed_leaves("1-5")
    assert ", ".join(PRINTED["1-5"]["hi"]) in first
    assert leaves(second)


def test_stem_without_trimming():
    text = run("STEM 'HC';  \nNOTRIM.", data=book("smsa", HC="hc")).text
    assert leaves(text) == printed_leaves("1-8")
    assert "HI" not in text


def test_letter_values_of_counties():
    text = run("LVALS OF 'NJCOUNT'", data=book("nj_counties", NJCOUNT="area")).text
    rows = [line.split()[-5:] for line in text.splitlines()[3:]]
    assert_printed(np.array(rows, float), [row[1:] for row in PRINTED["2-3"]["letter_values"][1:]])


def test_letter_values_stored():
    session = run(
        "LVALS OF 'MSPRAIN' PUB IN C1, 'MIDS', 'SPREADS'",
        data=book("march_precipitation", MSPRAIN="inches"),
    )
    _, _, lower, upper, mids, spreads = zip(*PRINTED["2-6"]["letter_values"], strict=True)
    assert_printed(session.columns["C1"], lower[::-1] + upper[1:])
    assert_printed(session.columns["MIDS"], mids)
    assert_printed(session.columns["SPREADS"], ("0.000", *spreads[1:]))


@pytest.mark.parametrize("prepare", [book, coded])
def test_notched_boxplots(prepare):
    data = prepare("irs_audits", IRSAUDIT="percent", REGION="region")
    text = run("BOXPLOTS FOR 'IRSAUDIT', LEVELS IN 'REGION';  \nNOTCH.", data=data).text
    middles = text.splitlines()[1:21:3]
    assert all("(" in line and "+" in line for line in middles)
    # Michigan, in the fourth region, is the one far outside value of Section 3.6.
    assert ["O" in line for line in middles] == [False] * 3 + [True] + [False] * 3


@pytest.mark.parametrize("name", ["CPLOT", "CPLLOT"])
def test_condensed_plots(name):
    data = book("birthrate", BIRTHS="birthrate", YEAR="year")
    tall = run(f"{name} 'BIRTHS' BY 'YEAR';\n  LINES = 40;\n  CHARACTERS = 1.", data=data).text
    assert 20 < int(tall.split()[0]) <= 40 and "1 CHARACTER" in tall
    assert "X FROM 1917 TO 1975" in tall
    # The book's bounds are years, so every birthrate lies below them.
    script = f"{name} 'BIRTHS' BY 'YEAR';\n  LINES = 10;\n  YBOUNDS 1940 TO 1960."
    assert run(script, data=data).text.endswith(" " + "M" * 59)


def test_condensed_plot_of_the_exhibit():
    data = book("birthrate", BIRTHS="birthrate", YEAR="year")
    rows = run("CPLOT C1 C2; LINES 6; CHARACTERS 4.", data=data).text.splitlines()[4:]
    assert [row.replace(" ", "") for row in rows] == ["".join(r) for r in PRINTED["4-5"]["rows"]]


def test_line_with_residuals():
    data = book("breast_cancer", CANCER="mortality", TEMP="temperature")
    session = run("RLINE 'CANCER' VS 'TEMP' RESIDS IN 'RESID';\n\nMAXITER = 20.", data=data)
    slopes = [float(slope) for slope in re.findall(r"SLOPE \d+: (\S+)", session.text)]
    assert_allclose(slopes, np.array(PRINTED["5-6"]["slopes"], float), atol=1e-3)
    # The book's hand calculation has another level; the programs take the median residual.
    printed = np.array(PRINTED["5-5"]["final_residual"], float)
    residuals = session.columns["RESID"][np.argsort(data["TEMP"])]
    assert_allclose(residuals, printed - np.median(printed), atol=0.011)


def test_line_with_half_slopes():
    data = book("gas_mileage", MPG="mpg", DISP="displacement")
    session = run("RLINE 'MPG' ON 'DISP' RESIDS IN C1, PRED IN C2;\n\nHALFSLOPES K1 K2.", data=data)
    assert_printed(list(session.constants.values()), PRINTED["5.8-text"]["raw_half_slopes"])
    assert_allclose(session.columns["C1"] + session.columns["C2"], data["MPG"])
    assert np.median(session.columns["C1"]) == pytest.approx(0, abs=1e-12)


def test_smooth_stores_the_rough_first():
    data = book("cow_temperatures", COWTMP="chirps")
    session = run("RSMOOTH 'COWTMP' PUT ROUGH IN 'ROU', SMOOTH IN 'SMO'", data=data)
    printed = np.array(PRINTED["6-11"]["final_smooth"], float)  # cut to five decimals
    assert_allclose(session.columns["SMO"], printed, atol=1e-5, rtol=0)
    assert_allclose(session.columns["ROU"], data["COWTMP"] - printed, atol=1e-5, rtol=0)
    assert session.text == ""


def test_smooth_that_stores_nothing():
    session = run(
        "RSMOOTH 'COWTMP';\n\nSMOOTH 3RSSH.", data=book("cow_temperatures", COWTMP="chirps")
    )
    assert (session.text, list(session.columns)) == ("", ["COWTMP"])


def test_coded_death_rates():
    data = coded("death_rates", MORT="rate", CAUSE="cause", SMOKE="smoking")
    text = run("CTABLE OF 'MORT', LEVELS IN 'CAUSE', 'SMOKE'", data=data).text
    assert code_rows(text) == [codes for _, codes in PRINTED["7-2"]["coded"]]


def test_coded_survival_times():
    data = coded("poisons", SURVTIME="time", POISON="poison", TREAT="treatment")
    script = "CTABLE OF 'SURVTIME', LEVELS IN 'POISON', 'TREAT';\nLEVELS {} IN 'TREAT';\nMAXIMUM."
    assert run(script.format("2, 3, 1"), data=data).text.splitlines()[1].split()[1:] == list("231")
    expected = [codes[1:3] + codes[0] + codes[3] for _, codes in PRINTED["7-4"]["maximum"]]
    assert code_rows(run(script.format("2, 3, 1, 4"), data=data).text) == expected


def test_polish_with_all_its_storage():
    data = coded("death_rates", DEATHS="rate", SMOKE="smoking", CAUSE="cause")
    session = run(
        "MPOLISH 'DEATHS' BY 'SMOKE' AND 'CAUSE', RESIDS IN C1, PRED IN C2;\n"
        "ITERATIONS = 6;\nCOMPARISON VALUES IN 'COMP';\nEFFECTS IN K9, 'REFF', 'CEFF'.",
        data=data,
    )
    stored, common = session.columns, session.constants["K9"]
    assert "6 HALF-STEPS" in session.text
    assert (stored["REFF"].size, stored["CEFF"].size) == (4, 15)
    assert_allclose(stored["C1"] + stored["C2"], data["DEATHS"], atol=1e-12)
    assert_allclose(stored["C2"], common + np.add.outer(stored["CEFF"], stored["REFF"]).ravel())
    assert_allclose(stored["COMP"], np.outer(stored["CEFF"], stored["REFF"]).ravel() / common)


@pytest.mark.parametrize(
    ("subcommand", "id"),
    [("ITER 1", "8-5"), ("ITER 2", "8-6"), ("ITERATIONS = 3", "8-7"), ("ROWS FIRST", "8-8")],
)
def test_iterations_count_half_steps(subcommand, id):
    data = coded("death_rates", DEATHS="rate", CAUSE="cause", SMOKE="smoking")
    residuals = run(f"MPOLISH C1-C4;\n{subcommand}.", data=data).columns["C4"]
    assert_allclose(residuals, np.array(PRINTED[id]["residuals"], float).ravel(), atol=1e-12)


def test_polish_from_the_columns_in_a_chosen_order():
    data = coded("olympic_runs", TIME="time", YEAR="year", DISTANCE="distance")
    session = run(
        "MPOLISH C1-C3; COLUMNS FIRST; LEVELS 6 7 5 4 2 1 3 FOR 'YEAR'; COMP C4; EFFE K1 C5 C6.",
        data=data,
    )
    assert_printed(session.constants["K1"], PRINTED["8-13"]["common"])
    assert_printed(session.columns["C5"], PRINTED["8-13"]["row_effects"])
    assert_printed(session.columns["C6"], PRINTED["8-13"]["column_effects"])
    comparisons = session.columns["C4"].reshape(7, 5)[[5, 6, 4, 3, 1, 0, 2]]
    assert_printed(comparisons, PRINTED["8-14"]["comparison_values"])


def test_rootogram_of_frequencies():
    data = {"SOLDRS": np.pad(load("chest")["count"], 1), "CHEST": np.arange(32.5, 49)}
    example = "ROOTOGRAM;  \nFREQUENCIES IN 'SOLDRS' BY 'CHEST'"
    session = run(f"{example};\nDRRS C3;\nFITTED C4;\nCOUNTS C5;\nBOUNDARIES C6.", data=data)
    assert run(f"{example}.", data=data).text == session.text
    printed = {key: np.array(PRINTED["9-11"][key], float) for key in ("drr", "fitted", "count")}
    # The book's Gaussian is an approximation, good to about 1e-4 of the 5738 soldiers.
    assert_allclose(session.columns["C3"], printed["drr"], atol=0.025)
    assert_allclose(session.columns["C4"], printed["fitted"], atol=0.7)
    assert_array_equal(session.columns["C5"], printed["count"])
    assert_printed(session.columns["C6"], PRINTED["9-11"]["boundary"])
