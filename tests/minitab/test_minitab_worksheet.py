"""SET, READ, NAME, LET, SORT, PRINT and DESCRIBE, and their limits."""

import math
import re

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from edapac.minitab import ScriptError, run

NAN = np.nan
DATA = {"x": [4, 1, NAN, 4, 9], "w": [1, 2, 3, 4, 5]}


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("1, 2.\n\n-3e1 * .5 1.5D+02, # end", [1, 2, -30, NAN, 0.5, 150]),
        ("1:4", [1, 2, 3, 4]),
        ("2 : -1", [2, 1, 0, -1]),
        ("1:10/4 9:5/2 9:5/-4", [1, 5, 9, 9, 7, 5, 9, 5]),
        ("0:1/.1", [k / 10 for k in range(11)]),
        ("1e300:3e300/1e300", [1e300, 2e300, 3e300]),
        ("(1:3)2", [1, 1, 2, 2, 3, 3]),
        ("2(1:3)", [1, 2, 3, 1, 2, 3]),
        ("2(1, *)2 7", [1, 1, NAN, NAN, 1, 1, NAN, NAN, 7]),
        ("2 (5) 3", [2, 5, 3]),
        ("K1(0) 1:K1", [0, 0, 1, 2]),
    ],
)
def test_set(text, values):
    assert_array_equal(run(f"LET K1 = 2\nSET INTO C1\n{text}\nEND OF DATA").columns["C1"], values)


def test_read_and_data_that_end_at_a_command_or_with_the_script():
    columns = run("READ 'a' 'b'\nDATA> 1 2\nDATA> 3, *\nset c3\n5").columns
    assert_array_equal([columns["a"], columns["b"]], [[1, 3], [2, NAN]])
    assert columns["C3"].tolist() == [5]


@pytest.mark.parametrize(
    ("command", "name", "content"),
    [
        ("READ 'pairs' C1 C2", "pairs.DAT", "1 2\n3 *\n"),
        ("READ 'Pairs.csv' INTO 'a' 'b'", "Pairs.csv", "a;b\r\n1,0;2\r\n3;NA\r\n"),
        ("READ C1-C2 FROM 'pairs'", "pairs", "1\t2\n3\t*\n"),
        ("READ C1 C2;\nFILE 'p.txt'.", "p.txt", "1 2\n3 *\n"),
    ],
)
def test_read_from_a_file(command, name, content, tmp_path):
    (tmp_path / name).write_text(content)
    columns = run(command, directory=tmp_path).columns
    assert_array_equal(list(columns.values()), [[1, 3], [2, NAN]])


def test_set_from_a_file_beside_the_script(tmp_path, monkeypatch):
    (tmp_path / "old").mkdir()
    (tmp_path / "old" / "y.dat").write_text("1 2 3\n4 *\n")
    (tmp_path / "old" / "job.mtb").write_text("SET 'y' C1\n", "utf-16")
    monkeypatch.chdir(tmp_path)
    assert_array_equal(run(tmp_path / "old" / "job.mtb").columns["C1"], [1, 2, 3, 4, NAN])


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("READ 'two.csv' C1", "has 2 columns"),
        ("SET 'two.csv' C1", "has 2 columns"),
        ("READ 'two.csv'", "name the columns"),
        ("READ 'bad.csv' C1 C2", "bad.csv: row 4"),
        ("READ 'absent' C1", "no file 'absent'"),
        ("READ 'folder' C1", "no file 'folder'"),
        ("READ 'absent' 'a' 'b'\nSTOP", "no data follow"),
    ],
)
def test_file_errors(command, cause, tmp_path):
    (tmp_path / "two.csv").write_text("a,b\n1,2\n")
    (tmp_path / "bad.csv").write_text("a,b\n1,2\n3,4\n5,x\n")
    (tmp_path / "folder").mkdir()
    with pytest.raises(ScriptError, match=f"^line 1: .*{cause}"):
        run(command, directory=tmp_path)


def test_names_can_be_exchanged_and_given_to_constants():
    session = run("NAME FOR C1 IS 'w', C2 = 'x' K1 'top'\nLET 'top' = MAXI('W')", data=DATA)
    assert list(session.columns) == ["w", "x"] and session.constants == {"top": 9}


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("1 + 2 * 3 - 4 / 8", 6.5),
        ("8 / 4 / 2 - 1 - 1", -1),
        ("-2**2", -4),
        ("2**3^2", 512),
        ("2**-1*4", 2),
        ("2*-3+1", -5),
        ("(1 + 2) * 3.", 9),
        ("1 < 2 AND NOT 2 GE 3 OR 0", 1),
        ("(1 = 1) + (1 ~= 1) + (2 <> 1)", 2),
        ("SQRT(16) + abso(-1) + SIGN(-3)", 4),
        ("LOGT(1000) + log10(10) + ANTILOG(2)", 104),
        ("LOGE(EXPO(2)) + LOG(exp(1)) + LN(1)", 3),
        ("4 * ATAN(1) + SIN(0) + TAN(0) + ASIN(0) + ACOS(COS(0))", math.pi),
        ("ROUND(2.5) * ROUND(-0.5) + ROUND(0.49999999999999994)", -3),
        ("FLOOR(-1.5) * CEIL(1.5)", -4),
        ("100 * COUNT(C1) + 10 * N(C1) + NMISS(C1)", 541),
        ("SUM(x) + MEAN('x') + MEDIAN(C1)", 26.5),
        ("SSQ(C2) + MIN(C1) + MAX(C1) + RANGE(C2)", 69),
        ("STDEV(C2)**2", 2.5),
        ("MEAN(C2 * 3e307) / 9e307 + STDEV(C2 * 0 + 0.1)", 1),
        ("C1(C2(5)) + 'w'(COUNT(w) - 1)", 13),
        ("'*' ** 0", NAN),
        ("C1(3) > 1", NAN),
        ("+".join(["1"] * 4000), 4000),
        ("(" * 90 + "1" + ")" * 90, 1),
    ],
    ids=lambda value: str(value)[:30],
)
def test_let_a_constant(expression, value):
    session = run(f"LET K1 = {expression}", data=DATA)
    assert_allclose(session.constants["K1"], value, rtol=1e-14)
    assert session.notes == ()


@pytest.mark.parametrize(
    ("assignment", "values"),
    [
        ("C3 = C1 - C2", [3, -1, NAN, 0, 4]),
        ("C3=SORT(C1)", [1, 4, 4, 9, NAN]),
        ("C3 = RANK(C1)", [2.5, 1, NAN, 2.5, 4]),
        ("C3 = LAG(C2)", [NAN, 1, 2, 3, 4]),
        ("C3 = PARS(C1)", [4, 5, NAN, 9, 18]),
        ("C3 = PARP(C2)", [1, 2, 6, 24, 120]),
        ("'new' = 5", [5]),
        ("C3(3) = 7", [NAN, NAN, 7]),
    ],
)
def test_let_a_column(assignment, values):
    assert_array_equal(run(f"LET {assignment}", data=DATA).columns["C3"], values)


def test_undefined_values_become_missing_and_are_counted():
    session = run("LET C3 = 1 / SQRT(C2 - 2)\nLET K1 = 1 / EXP(1000)", data=DATA)
    assert_array_equal(np.isnan(session.columns["C3"]), [1, 1, 0, 0, 0])
    assert [note[:15] for note in session.notes] == ["line 1: 2 value", "line 2: 1 value"]
    assert math.isnan(session.constants["K1"])


@pytest.mark.parametrize(
    ("subcommands", "order"),
    [
        ("", [2, 1, 4, 5, 3]),
        ("; DESC C1.", [5, 1, 4, 2, 3]),
        ("; BY C1 C2; DESC C2.", [2, 4, 1, 5, 3]),
    ],
)
def test_sort_carries_columns_along(subcommands, order):
    columns = run(f"SORT C1 CARRY C2 PUT INTO C3 AND C4{subcommands}", data=DATA).columns
    assert columns["C4"].tolist() == order
    assert_array_equal(columns["C3"], columns["C1"][np.array(order) - 1])


def test_print():
    text = run("LET C3 = 1234567.891\nLET K1 = 2/3\nPRINT C1 C3 K1\nPRINT C2", data=DATA).text
    assert text.splitlines() == [
        "ROW  x           C3",
        "  1  4  1234567.891",
        "  2  1",
        "  3  *",
        "  4  4",
        "  5  9",
        "",
        "K1  0.666667",
        "",
        "w",
        "  1  2  3  4  5",
    ]


@pytest.mark.parametrize(
    "values",
    [
        [1e6, 0.001],
        [1e-300, 1e300],
        [1e9 + 1 / 3, 1e9 + 2 / 3],
        [1e6 / 3, 1 / 3, 1 / 7],
        [0, 5e-324],
    ],
)
def test_print_keeps_values_apart(values):
    shown = [float(text) for text in run("PRINT C1", data={"y": values}).text.split()[1:]]
    assert_allclose(shown, values, rtol=1e-5)
    assert len(set(shown)) == len(values)


def test_describe():
    y = [*range(1, 10), 100, NAN]
    rows = dict(map(str.split, run("DESCRIBE C1", data={"y": y}).text.splitlines()[1:]))
    # R: sd(y), mean(y, trim = 0.1) and quantile(y, type = 6).
    assert rows == {
        **{"N": "10", "N*": "1", "MEAN": "14.5", "MEDIAN": "5.5", "TRMEAN": "5.5"},
        **{"STDEV": "30.1524", "SEMEAN": "9.53502", "MIN": "1", "MAX": "100"},
        **{"Q1": "2.75", "Q3": "8.25"},
    }
    assert run("DESCRIBE C1", data={"y": [NAN]}).text.split().count("*") == 9


@pytest.mark.parametrize(
    ("script", "line", "cause"),
    [
        ("SET C3\n1 2\n3 4O\nEND", 3, "'4O' is not a number"),
        ("SET C3\n1-5", 2, "'1-5' is not a number"),
        ("SET C3\n1 nan", 2, "'nan' is not a number"),
        ("SET C3\n1,,2", 2, "between two commas"),
        ("SET C3\n1e999", 2, "too large"),
        ("SET C3\n1:5/0", 2, "not 0"),
        ("SET C3\n1:5/-1", 2, "above 0"),
        ("SET C3\n(1:5", 2, "not closed"),
        ("SET C3\n((1)2)2", 2, "nested"),
        ("SET C3\n1.5(2)", 2, "repeats"),
        ("SET C3 C4", 1, "one column"),
        ("READ C3 C4\n1 2\n3\n", 3, "this line has 1"),
        ("NAME C3 'X'", 1, "already the name of C1"),
        ("NAME C3 'C4'", 1, "mistaken"),
        ("NAME C3 'a' C4", 1, "quoted name"),
        ("SORT C1", 1, "as many"),
        ("SORT C1 C3;\nDESCENDING C2.", 2, "add BY"),
        ("LET K1 = C1", 1, "column of 5"),
        ("LET K1 = C1(6)", 1, "from 1 to 5, not 6"),
        ("LET C1(0) = 1", 1, "not 0"),
        ("LET C3 = 1\nLET C3 = C3 + C1", 2, "same length"),
        ("LET K1 = 1 +", 1, "expected a value"),
        ("LET K1 = (1", 1, "expected ')'"),
        ("LET K1 = 1 2", 1, "expected an operator"),
        ("LET K1 = LOG1P(1)", 1, "no function LOG1P"),
        ("LET K1 = __import__('os')", 1, "no function __import__"),
        ("LET K1 = C1.size", 1, "expected an operator"),
    ],
)
def test_refusals(script, line, cause):
    with pytest.raises(ScriptError, match=f"^line {line}: .*{re.escape(cause)}"):
        run(script, data=DATA)


@pytest.mark.parametrize(
    "script",
    [
        "SET C1\n1:1e15",
        "SET C1\n0:1/1e-300",
        "SET C1\n100000(1:1000)100000",
        "SET C1\n1e300(1)",
        "SET C1\n1:10000001",
        "LET C1(1e9) = 1",
        "PRINT C1-C4001",
        "PRINT C" + "9" * 5000,
        "PRINT " + "C1-C4000 " * 10_000,
        "LET C1(1000001) = 1\nPRINT C1",
        "LET K1 = " + "(" * 4000 + "1" + ")" * 4000,
        "LET K1 = " + "-" * 4000 + "1",
        "LET K1 = " + "1**" * 4000 + "1",
        "LET K1 = " + "1+" * 100_000 + "1",
    ],
    ids=lambda script: script[:24],
)
def test_limits(script):
    with pytest.raises(ScriptError, match=r"limit|to 10,000,000"):
        run(script)


def test_the_worksheet_has_a_limit(monkeypatch):
    monkeypatch.setattr("edapac.minitab._worksheet.MOST_VALUES", 15)
    with pytest.raises(ScriptError, match=r"^line 3: the limit is 15 values"):
        run("LET C3 = C1\nLET C3 = C2\nLET C4 = C1", data=DATA)
