"""Spelling, errors, and what `run` takes and gives."""

import json
import pickle
import re

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from numpy.testing import assert_array_equal

import edapac as eda
from edapac.minitab import ScriptError, run

DATA = {"Rain fall": [1, 2, 3, 4, 5, 6, 30], "a;b#c": [7, 1, 2, 2, 3, 9, 4]}


@pytest.mark.parametrize(
    "script",
    [
        "stem c1 c2;\nnotrim.",
        "STEM-AND-LEAF DISPLAY OF C1, C2;\n\n# why\n  NOTRIM OUTLIERS .",
        "Stemming 'RAIN  FALL' and \"a;b#c\"; # it's a comment; really.\nnotr. # so",
        "STEM C1-C2; NOTRIM.",
        "STEM FIRST - C1, SECOND - C2; NOTRIM.",
        "STEM C1 - 'a;b#c'; TRIM; NOTRIM.",
        "STEM OF TUKEY'S 3RSSH DATA (IN C1) - AND THE OTHERS' IN C2;\nNOTRIM;\n.",
        "MTB > STEM C1 C2;\r\nSUBC> NOTRIM\r\nSUBC> .\r\nMTB >\r\n",
        "\ufeffmtb>STEM\tC1 &\rCONT> C2;\rNOTRIM.",
        "STEM \u2018Rain fall\u2019 C2;\nNOTRIM.\nSTOP\nnonsense '",
    ],
)
def test_spellings_of_one_command(script):
    displays = [eda.stem_and_leaf(pd.Series(y, name=name), trim=False) for name, y in DATA.items()]
    assert run(script, data=DATA).text == "\n\n".join(map(str, displays))


@pytest.mark.parametrize(
    ("text", "mean"),
    [
        ("=20.", 20),
        (" 20..", 20),
        (" 20.5.", 20.5),
        (" .5.", 0.5),
        ("-2.", -2),
        (" 2D1.", 20),
        (" K1.", 7),
        (" 20.;\n.", 20),
        (" \u22123.", -3),
    ],
)
def test_a_final_period_is_also_a_terminator(text, mean):
    assert f"MEAN {mean} AND" in run(f"LET K1 = 7.\nROOT C2;\nMEAN{text}", data=DATA).text


def test_notes_are_printed_as_they_are():
    assert run("NOTE Don't; stop.\nnote\nNOTE 2 # no\nNOTE \x1b").text == "Don't; stop.\n\n2\n\\x1b"


def test_help_lists_commands_and_subcommands():
    assert "MPOLISH" in run("HELP").text and "NOTRIM" in run("help stem").text


@pytest.mark.parametrize(
    ("script", "line", "cause"),
    [
        ("\n# c\nREGRESS C1 1 C2", 3, "REGRESS is not a supported command"),
        ("tsplot C1;\nperiod 4.", 1, "TSPLOT is not a supported command"),
        ("STE C1", 1, "STE is not a supported command"),
        ("STEM C1;\nINCREMENT 1.", 2, "INCREMENT is not a supported subcommand of STEM"),
        ("STEM C1\nNOTRIM.", 2, "must follow a line that ends with a semicolon"),
        ("STEM C1;\nPRINT C1", 2, "with a period"),
        ("STEM C1;\nNOTRIM\nPRINT C1", 2, "NOTRIM must end with a period"),
        ("STEM C1;\nNOTRIM;\n\n", 2, "unfinished"),
        ("STEM C1 &\n", 1, "nothing follows"),
        ("\nSTEM &\nC9", 2, "C9 is empty"),
        ("BOXP C1;\nLINES 1;\nLINES 3.", 3, "twice"),
        ("STEM 'rain fal'", 1, "try 'Rain fall'"),
        ("NAME C1 'Y'\nSTEM Y", 2, "needs quotes"),
        ("STEM 'Rain", 1, "not closed"),
        ("STEM C1 2", 1, "got 1 column, then 1 number"),
        ("STEM C1 C2O", 1, "'C2O' is not"),
        ("STEM C1 CK1", 1, "'CK1' is not"),
        ("STEM C0", 1, "no C0"),
        ("PRINT M1", 1, "matrices"),
        ("PRINT K1", 1, "K1 has no value"),
        ("PRINT C2-C1", 1, "upwards"),
        ("PRINT C1-K2", 1, "upwards"),
        ("ROOT C1;\nMEAN - 2.", 2, "dash"),
        ("ROOT C1;\nMEAN -K1.", 2, "dash"),
        ("ROOT C1;\nMEAN = -K1.", 2, "dash"),
        ("ROOT C1;\nMEAN IS -K1.", 2, "dash"),
        ("ROOT C1;\nMEAN 1.2.3.", 2, "not a number"),
        ("ROOT C1;\nMEAN *.", 2, "missing"),
        ("1 2 3", 1, "must follow SET or READ"),
    ],
)
def test_an_error_gives_the_line_and_the_cause(script, line, cause):
    with pytest.raises(eda.EDAError, match=f"^line {line}: .*{re.escape(cause)}") as caught:
        run(script, data=DATA)
    assert caught.value.line == line and cause in caught.value.cause


def test_an_error_keeps_what_came_before_and_nothing_of_its_own_command():
    with pytest.raises(ScriptError) as caught:
        run("NOTE first\nLET K1 = 2\nLVALS C1 'new' C7 C7", data=DATA)
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert (error.line, error.session.text, error.session.constants) == (3, "first", {"K1": 2})
        assert list(error.session.columns) == list(DATA)


def test_new_names_avoid_the_columns_of_their_command():
    columns = run("LVALS C1 'all' C3 'spreads'", data=DATA).columns
    assert columns["all"] is columns["c4"] and columns["SPREADS"] is columns["C5"]


def test_the_session():
    y = np.array([1.0, 2.0])
    session = run("LET C1(2) = *\nLET K2 = 3\nPRINT K2", data={"y": y})
    assert y.tolist() == [1, 2] and "C2" not in session.columns
    assert str(pickle.loads(pickle.dumps(session))) == "K2  3"
    assert json.loads(json.dumps(session.to_dict())) == {
        "columns": {"y": [1, None]},
        "constants": {"K2": 3},
        "notes": [],
        "text": "K2  3",
    }


def test_preloading():
    session = run("", data={"x": iter([1, None]), "C1": [2], "K3": 4, "f": np.float32([0.1])})
    assert list(session.columns) == ["C1", "x", "f"] and session.constants == {"K3": 4}
    assert_array_equal(session.columns["C2"], [1, np.nan])
    assert session.columns["f"].tolist() == [0.1]


def test_a_dataframe_with_text():
    frame = pd.DataFrame({"n": pd.array([1, None, 3], "Int64"), "g": ["b", None, "a"], 7: 0})
    session = run("SORT C1 C2 C1 C2\nPRINT C1 C2 '7'", data=frame)
    assert session.text.split()[4:] == ["1", "1", "b", "0", "2", "3", "a", "0", "3", "*", "*", "0"]
    assert_array_equal(session.columns["g"], [1, 2, np.nan])
    with pytest.raises(ScriptError, match="holds text"):
        run("STEM 'g'", data=frame)


class OtherFrame:
    def __init__(self, columns):
        self.columns, self.items = list(columns), columns.items


@pytest.mark.parametrize(
    "frame",
    [
        pl.DataFrame,
        pa.table,
        lambda columns: pa.Table.from_pandas(pd.DataFrame(columns, index=[7, 5, 6])),
        lambda columns: np.rec.fromarrays(list(columns.values()), names=list(columns)),
        OtherFrame,
    ],
)
def test_any_frame_is_preloaded(frame):
    session = run("", data=frame({"y": [1.5, 2.5, 4.0], "g": ["b", "a", "b"]}))
    columns = {name: values.tolist() for name, values in session.columns.items()}
    assert columns == {"y": [1.5, 2.5, 4], "g": [1, 2, 1]}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"data": [1, 2]}, "mapping or a DataFrame"),
        ({"data": {"y": [1, np.inf]}}, "infinite"),
        ({"data": {"y": [1, "two"]}}, "the text 'two'"),
        ({"data": {"y": [[1, 2], [3, 4]]}}, "one-dimensional"),
        ({"data": {"y": [1], "Y": [2]}}, "already the name"),
        ({"directory": 3}, "directory"),
        ({"script": b"STOP"}, "script must be"),
    ],
)
def test_bad_arguments(arguments, cause):
    with pytest.raises(eda.EDAError, match=cause):
        run(**{"script": ""} | arguments)
