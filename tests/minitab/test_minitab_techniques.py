"""The defaults, options and missing-value rules of Appendix D."""

import re
from statistics import NormalDist

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import edapac as eda
from edapac.minitab import ScriptError, run

NAN = np.nan
SERIES = [16, 0, 4, 8, 4, 12, 8, 20]
TABLE = {"y": [10, 12, 14, 20, 22, 24], "row": [1, 1, 1, 2, 2, 2], "col": [1, 2, 3] * 2}
CYCLING = {"y": [0, 0, 0, 0, 0, 0, -8, 8, 2], "x": [0, 1, 2, 3, 4, 5, 6, 7, 20]}


def test_line_with_missing_values():
    data = {"y": [1, 3, 5, NAN, 9, 11, 13, 15, 7], "x": [0, 1, 2, 3, 4, 5, 6, 7, NAN]}
    session = run("RLINE C1-C5", data=data)
    assert_array_equal(session.columns["C3"], [0, 0, 0, NAN, 0, 0, 0, 0, NAN])
    assert_array_equal(session.columns["C4"], [1, 3, 5, 7, 9, 11, 13, 15, NAN])
    assert_array_equal(session.columns["C5"], [1, 2])
    assert session.notes == ("line 1: omitted 2 rows with a missing value in 'y' or 'x'",)


def test_line_needs_six_complete_points():
    with pytest.raises(ScriptError, match="at least 6") as caught:
        run("RLINE C1 C2", data={"y": [1, 2, 3, 4, 5, NAN], "x": range(6)})
    assert caught.value.code == 51


def test_line_reports_and_limits_its_iterations():
    assert_allclose(run("RLINE C1-C5", data=CYCLING).columns["C5"], [-4 / 19, 2 / 19])
    brief = run("RLINE C1 C2; MAXITER 2.", data=CYCLING).text
    assert "SLOPE 2:" in brief and "SLOPE 3:" not in brief
    assert run("RLINE C1 C2; MAXITER 2; REPORT EACH ITERATION.", data=CYCLING).text == brief
    quiet = run("RLINE C1 C2; MAXITER 2; NOREPORT.", data=CYCLING).text
    assert "SLOPE 1:" not in quiet and "NOT CONVERGED AFTER 2" in quiet and "FITTED" in quiet


def test_half_slopes_can_take_new_names():
    data = {"y": [0, 1, 2, 3, 4, 5, 8, 10, 12], "x": range(9)}
    assert run("RLINE C1 C2; HALF 'L' 'R'.", data=data).constants == {"L": 1, "R": 2}


@pytest.mark.parametrize("choice", ["", "; SMOOTH 4253H, TWICE.", "; smooth 4253h."])
def test_smooth_with_missing_ends(choice):
    stored = run(f"RSMOOTH C1 C2 C3{choice}", data={"y": [NAN, *SERIES, NAN, NAN]}).columns
    twice = [9.25, 7.28125, 6.15625, 5.875, 6.390625, 8.1875, 11.765625, 17.125]
    assert_array_equal(stored["C3"], [NAN, *twice, NAN, NAN])
    assert_array_equal(stored["C2"], stored["y"] - stored["C3"])


@pytest.mark.parametrize("choice", ["3RSSH", "3RSSH, TWICE", "by 3rssh,twice"])
def test_3rssh_is_the_printed_program(choice):
    y = eda.datasets.load("cow_temperatures")["chirps"]
    stored = run(f"RSMOOTH C1 C2 C3;\nSMOOTH {choice}.", data={"y": y}).columns
    once = eda.smooth(y, "3RSSH")
    assert_array_equal(stored["C3"], once.smooth + eda.smooth(once.rough, "3RSSH").smooth)


def test_boxplot_levels_order_choose_and_add():
    script = "BOXPLOT C1 C3; LINES = 1; NONOTCH; LEVELS {}."
    for levels in ("3, -7, 1", "3 -7 1 FOR 'col'"):
        rows = run(script.format(levels), data=TABLE).text.splitlines()[:-3]
        assert [row.split()[0] for row in rows] == ["3", "-7", "1"]
        assert ["+" in row for row in rows] == [True, False, True]
        assert "(" not in "".join(rows)
    assert len(run("BOXPLOT C1", data=TABLE).text.splitlines()) == 3 + 3


def test_plot_bounds():
    data = {"y": range(20), "x": range(100, 120)}
    text = run("LET K1 = 105\nCPLOT C1 C2; XBOUNDS K1 TO 115.", data=data).text
    assert "X FROM 105" in text and "10 CHARACTER" in text
    assert {"L", "R"} <= set(text.partition("\n\n")[2])


@pytest.mark.parametrize(
    ("choice", "code"), [("", "M"), ("EXTR", "M"), ("MINI", "M"), ("MAXI", "P")]
)
def test_which_value_of_a_cell_is_coded(choice, code):
    data = {"y": [90, -99, *range(8)], "row": [1] * 10, "col": [1, *range(1, 10)]}
    assert run(f"CTABLE C1-C3; {choice}.", data=data).text.splitlines()[2].split()[1] == code


def test_two_levels_subcommands_and_an_empty_row():
    lines = run("CTABLE C1-C3; LEVELS 3:1 FOR C3; LEVELS 2 5 1 FOR C2.", data=TABLE).text.split(
        "\n"
    )
    assert [line.split() for line in lines[1:5]] == [
        ["row", "3", "2", "1"],
        ["2", "+", ".", "."],
        ["5"],
        ["1", ".", ".", "-"],
    ]


def test_polish_of_chosen_levels():
    session = run("MPOL C1-C5; LEVELS 3 1 C3; LEVELS 1 7 2 C2; EFFECTS K1 C6 C7.", data=TABLE)
    assert session.constants["K1"] == 17
    assert_array_equal(session.columns["C4"], [0, NAN, 0, 0, NAN, 0])
    assert_array_equal(session.columns["C5"], [10, NAN, 14, 20, NAN, 24])
    assert_array_equal(session.columns["C6"], [-5, NAN, 5])
    assert_array_equal(session.columns["C7"], [2, -2])


def test_polish_omits_missing_values_and_levels():
    data = {
        "y": [*TABLE["y"], NAN, 99],
        "row": [*TABLE["row"], 1, NAN],
        "col": [*TABLE["col"], 1, 1],
    }
    session = run("MPOLISH C1-C4", data=data)
    assert_array_equal(session.columns["C4"], [0] * 6 + [NAN] * 2)
    assert "4 HALF-STEPS, ROWS FIRST" in session.text and "omitted 2 rows" in session.notes[0]


def test_a_bin_holds_its_upper_boundary():
    data = {"y": [1, 2, 2, 3, 3, 3, 4, 9, NAN], "edges": [1, 2, 3, 4]}
    stored = run("ROOT C1 C2; COUNTS C3; FITTED C4; MEAN = 2.5; STDEV = 2.", data=data).columns
    assert_array_equal(stored["C3"], [1, 2, 3, 1, 1])
    areas = np.diff([0, *map(NormalDist(2.5, 2).cdf, data["edges"]), 1])
    assert_allclose(stored["C4"], 8 * areas)


def test_automatic_boundaries_are_stored():
    y = eda.datasets.load("nj_counties")["area"]
    stored = run("ROOTOGRAM C1; BOUNDARIES C2; COUNTS C3.", data={"y": y}).columns
    assert np.ptp(np.diff(stored["C2"])) == 0
    assert_array_equal(stored["C3"].cumsum()[:-1], [(y <= edge).sum() for edge in stored["C2"]])


def test_frequencies_alone_have_bins_of_width_one():
    stored = run("ROOT; FREQ C1; BOUN C2.", data={"n": [0, 3, 9, 4, 0]}).columns
    assert_array_equal(np.diff(stored["C2"]), [1, 1, 1])


def test_boundaries_may_be_padded_as_in_a_file():
    data = {"n": [0, 3, 9, 4, 0], "edges": [1, 2, 4, 8, NAN]}
    assert run("ROOT; FREQ C1 C2; BOUN C3.", data=data).columns["C3"].tolist() == [1, 2, 4, 8]


@pytest.mark.parametrize(("width", "has_bars"), [(64, False), (65, True)])
def test_the_rootogram_needs_65_columns(width, has_bars):
    text = run(f"OUTPUT-WIDTH {width}\nROOT; FREQ C1.", data={"n": [0, 3, 9, 4, 0]}).text
    assert ("SUSPENDED" in text) == has_bars and "DRRES" in text


@pytest.mark.parametrize(
    "command", ["STEM C2", "BOXP C1", "CPLOT C1 C1", "PRINT C1", "PRINT C1 C1 C1 C1 C1 C1 C1 C2"]
)
def test_output_width(command):
    def widest(setting):
        text = run(f"{setting}\n{command}", data={"a": range(300), "b": [1] * 299 + [2]}).text
        return max(map(len, text.splitlines()))

    assert widest("OUTPUTWIDTH = 36") <= 36 < widest("") <= 72


@pytest.mark.parametrize(
    ("script", "line", "cause"),
    [
        ("LET C1(3) = '*'\nRSMOOTH C1 C4 C5", 2, "row 3 of 'y' is missing"),
        ("RSMOOTH C1;\nSMOOTH 53H.", 2, "either 4253H or 3RSSH"),
        ("RSMOOTH C1;\nSMOOTH.", 2, "either 4253H or 3RSSH"),
        ("BOXPLOT C1;\nLINES 2.", 2, "LINES must be 1 or 3"),
        ("BOXPLOT C1;\nLEVELS 1 2.", 2, "needs a column of levels"),
        ("BOXPLOT C1 C2;\nLEVELS 1 2 FOR C3.", 2, "must be for 'row'"),
        ("BOXPLOT C1 C2;\nLEVELS 1 1.", 2, "1 twice"),
        ("BOXPLOT C1 C2;\nLEVELS 1, ..., 3.", 2, "not a level"),
        ("BOXPLOT C1 C2;\nLEVELS 1 1001.", 2, "from -1000 to 1000, but LEVELS has 1001"),
        ("BOXPLOT C1 C2;\nLEVELS 7.", 2, "none of these levels"),
        ("LET C2(1) = 1.5\nBOXPLOT C1 C2", 2, "'row' has 1.5"),
        ("LET C3(1) = -1001\nMPOLISH C1-C3", 2, "'col' has -1001"),
        ("SET C4\n1:101\nEND\nCTABLE C4 C4 C4", 4, "101 levels, and the limit is 100"),
        ("CTABLE C1-C3;\nLEVELS 1 2.", 2, "LEVELS K...K for C"),
        ("CTABLE C1-C3;\nLEVELS 1 C2;\nLEVELS 2 C2.", 3, "twice for 'row'"),
        ("CPLOT C1 C2;\nLINES 41.", 2, "to 40"),
        ("CPLOT C1 C2;\nLINES 5;\nCHARACTERS 11.", 3, "from 1 to 10"),
        ("CPLOT C1 C2;\nXBOUNDS 5 TO 1.", 2, "from low to high"),
        ("LET C2 = 0 * C2\nCPLOT C1 C2", 2, "give XBOUNDS"),
        ("LET C4 = 1\nRLINE C1 C4", 2, "'y' has 6 and C4 has 1"),
        ("RLINE C1 C3;\nMAXITER 2.5.", 2, "whole number"),
        ("RLINE C1 C1;\nHALFSLOPES 1 2.", 2, "needs constants"),
        ("RLINE C1 C1 C4 C4", 1, "C4 would get two results"),
        ("MPOLISH C1-C3;\nITERATIONS 0.", 2, "ITERATIONS must be from 1"),
        ("LET C1 = C1 - 17\nMPOLISH C1-C3;\nCOMPARISON C4.", 3, "common value is 0"),
        ("ROOTOGRAM", 1, "FREQUENCIES"),
        ("ROOTOGRAM C1;\nFREQUENCIES C2.", 2, "cannot be used when"),
        ("ROOTOGRAM;\nFREQUENCIES C2 C1.", 2, "6 bin boundaries need 7 frequencies"),
        ("ROOTOGRAM C1 C3", 1, "row 4 does not"),
        ("ROOTOGRAM C1;\nSTDEV 0.", 2, "above 0"),
        ("LET C1(2) = *\nROOTOGRAM;\nFREQ C1.", 3, "row 2 of 'y' is missing"),
        ("LET C1(2) = -1\nROOTOGRAM;\nFREQ C1.", 3, "row 2 is negative"),
        ("OUTPUTWIDTH 29", 1, "from 30"),
    ],
)
def test_refusals(script, line, cause):
    with pytest.raises(ScriptError, match=f"^line {line}: .*{re.escape(cause)}"):
        run(script, data=TABLE)
