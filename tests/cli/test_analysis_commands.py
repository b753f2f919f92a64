"""The analysis commands give the book's numbers, in every form of output."""

import csv
import io
import json
from pathlib import Path

import pytest

# A command, its data set, and numbers that the publication prints.
PUBLISHED = [
    ("stem --column PH", "precipitation_ph", {"unit": 0.1, "high": [5.62, 5.67, 5.78]}),
    ("letter-values", "nj_counties", {"mids": [329, 352, 354.5, 372.5, 433]}),
    ("boxplot --by region --names state --notch", "irs_audits", {}),
    ("stem --column percent --by region", "irs_audits", {}),
    ("letter-values --column percent --by region --kind symmetry", "irs_audits", {}),
    ("letter-values --column percent --by region --gaussian", "irs_audits", {}),
    ("letter-values --column chest --frequencies count", "chest", {"n": 5738, "median": 40}),
    ("spread-vs-level --column time --by poison --by treatment", "poisons", {}),
    ("plot --x year --y birthrate", "birthrate", {"y_step": 20}),
    ("line --x temperature --y mortality", "breast_cancer", {"slope": 2.890}),
    ("smooth --column chirps", "cow_temperatures", {}),
    ("coded-table --choose maximum", "poisons", {"hinges": [0.30, 0.625]}),
    ("polish", "parachuting", {"common": 8, "row_effects": [6, -1, 0, 2, -8]}),
    ("rootogram --counts count --centers chest", "chest", {"mean": 39.858, "sd": 2.056}),
    ("rootogram --counts observed --fitted fitted", "football_scores", {}),
    ("shape", "yields", {}),
    ("fit", "zhan-seed54", {"g": -0.2950, "h": 0.1587}),
    ("fit --method q3q4", "yields", {}),
    ("fit --distribution tukey-lambda", "yields", {}),
]
PARACHUTING = "jumps,1973,1974,1975\na,14,15,14\nb,7,4,7\nc,8,2,10\nd,15,9,10\ne,0,2,0\n"


@pytest.mark.parametrize(("line", "data", "printed"), PUBLISHED, ids=[p[0] for p in PUBLISHED])
def test_json_csv_and_picture(edapac, line, data, printed):
    run = edapac(f"{line} --json --output out.csv --plot out.svg", data=data)
    assert run.status == 0, run.err
    numbers = json.loads(run.out)
    for name, value in printed.items():
        assert numbers[name] == pytest.approx(value, abs=5e-4)
    header, *rows = csv.reader(io.StringIO(Path("out.csv").read_text()))
    assert rows and {len(row) for row in rows} == {len(header)}
    assert "<svg" in Path("out.svg").read_text()


@pytest.mark.parametrize("command", ["stem", "letter-values", "boxplot", "spread-vs-level"])
def test_frequencies_give_the_display_of_the_rows_repeated(edapac, command):
    rows = [("a", 1, 2), ("a", 2, 3), ("a", 4, 2), ("b", 3, 1), ("b", 6, 4), ("b", 12, 3)]
    Path("short.csv").write_text("g,y,f\n" + "".join(f"{g},{y},{f}\n" for g, y, f in rows))
    Path("long.csv").write_text("g,y\n" + "".join(f"{g},{y}\n" * f for g, y, f in rows))
    short = edapac(f"{command} short.csv --by g --frequencies f")
    assert short.status == 0, short.err
    assert short.out == edapac(f"{command} long.csv --by g").out


@pytest.mark.parametrize(("suffix", "signature"), [("png", b"\x89PNG"), ("PDF", b"%PDF")])
def test_picture_formats(edapac, suffix, signature):
    assert edapac(f"boxplot --plot box.{suffix}", data="pulse").status == 0
    assert Path(f"box.{suffix}").read_bytes().startswith(signature)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (PARACHUTING, ""),
        (PARACHUTING, "--rows jumps --header 1"),
        (PARACHUTING.replace("jumps", ""), ""),
        (PARACHUTING.replace("jumps,", "").replace(",", " "), ""),
        (PARACHUTING.replace("197", "y197").replace(",", ";"), ""),
        (PARACHUTING.replace("1975", "later"), ""),
        ("Deaths\n\n" + PARACHUTING, ""),
        ("Deaths, by experience\n" + PARACHUTING, ""),
        ("Deaths by jumps made\n" + PARACHUTING.replace(",", " "), ""),
        (",Year,,\n" + PARACHUTING, ""),
        (",Year,,\n" + PARACHUTING.replace("197", "y197"), ""),
        ("Title\n" + PARACHUTING.replace("jumps", "").replace("197", ""), ""),
        ("Death rates\n14 15 14\n7 4 7\n8 2 10\n15 9 10\n0 2 0\n", ""),
        ("14 15 14\n7 4 7\n8 2 10\n15 9 10\n0 2 0\n", ""),
        ("k,a,b,c\n1,14,15,14\n2,7,4,7\n3,8,2,10\n4,15,9,10\n5,0,2,0\n", ""),
    ],
)
def test_wide_tables(edapac, content, options):
    fit = json.loads(edapac(f"polish --json {options}", content).out)
    assert (fit["common"], fit["column_effects"]) == (8, [0, -1, 0])
    assert fit["row_effects"] == [6, -1, 0, 2, -8]


def test_missing_values_are_counted_and_keep_their_rows(edapac):
    rows = "".join(f"{x},{2 * x}\n" for x in range(9)).replace("3,6", "3,NA").replace("5,10", "*,1")
    run = edapac("line --x x --y y --output -", "x,y\n" + rows)
    assert run.err == "edapac: omitted 2 rows with a missing value\n"
    residuals = [row["residual"] for row in csv.DictReader(io.StringIO(run.out))]
    assert [i for i, cell in enumerate(residuals) if not cell] == [3, 5]
    assert {float(cell) for cell in residuals if cell} == {0}


def test_bare_numbers_are_one_batch(edapac):
    assert json.loads(edapac("letter-values --json", "1 2 3 4\n5 6\n10 14\n").out)["hinges"] == [
        2.5,
        8,
    ]


def test_each_numeric_column_gets_a_box(edapac):
    boxes = json.loads(edapac("boxplot --json", "a,b\n1,10\n2,20\n3,\n").out)["boxes"]
    assert [(box["label"], box["median"]) for box in boxes] == [("a", 2), ("b", 15)]


def test_chosen_columns_get_boxes(edapac):
    boxes = json.loads(edapac("boxplot --column c --column a --json", "a,b,c\n1,2,3\n").out)[
        "boxes"
    ]
    assert [(box["label"], box["median"]) for box in boxes] == [("c", 3), ("a", 1)]


def test_residuals_are_named(edapac):
    run = edapac("line --x 3 --y mpg --names automobile --output -", data="gas_mileage")
    assert run.out.splitlines()[1].startswith("Mazda RX-4,160.0,21.0,")


def test_re_expression_is_named(edapac):
    run = edapac("letter-values --power -1/2", "v\n1\n4\n16\n")
    assert "-1/sqrt(v)" in run.out and "-0.5" in run.out


def test_labels_in_csv_are_not_formulas(edapac):
    run = edapac("polish --output -", "k,=A1,b\n@r,1,2\ns,3,5\n")
    assert run.out.splitlines()[1].startswith("'@r,'=A1,")


@pytest.mark.parametrize(
    ("line", "content", "message"),
    [
        ("stem nowhere.csv", "", "cannot read 'nowhere.csv'"),
        ("stem", "", "empty"),
        ("stem", "a,b\n1,2\n", "--column: 'a', 'b'"),
        ("stem --column c", "a,b\n1,2\n", "no column 'c'"),
        ("stem", "a\n1\nx\n3\n", "row 3"),
        ("stem --unit 3", "1 2 3", "unit"),
        ("stem --bogus", "1 2 3", "unrecognized"),
        ("stem --plot x.bmp", "1 2 3", ".png"),
        ("stem --output no/such.csv", "1 2 3", "no/such.csv"),
        ("stem --power 0", "1 0 3", "0"),
        ("smooth", "1 2 3", "too few"),
        ("smooth --smoother 3X", "1 2 3 4 5 6 7 8", "X"),
        ("line", "a,b,c\n1,2,3\n", "--x and --y"),
        ("polish", "k,a,b,Total\nr,1,2,3\ns,1,2,3\n", "--omit-column 4"),
        ("fit --model g --method moments", "1 2 3 4 5", "--model has no effect"),
        ("polish", "k,a,b,All\nr,1,2,3\ns,1,2,3\n", "column of totals"),
        ("boxplot", "a,b,Total\n1,2,3\n2,3,5\n", "column of totals"),
        ("boxplot", "a,b\n1,<1\n2,<1\n3,4\n", "row 2, 'b': '<1'"),
        ("stem", "year,x\n1990,1%\n1991,2%\n", "--column: 'year', 'x'"),
        ("stem --column a --column b", "a,b\n1,2\n", "twice"),
        ("stem --header 9", "1\n2\n", "--header"),
        ("line --max-steps 0", "1,2\n3,4\n", "--max-steps must"),
        ("exhibit 99-1", "", "--list"),
        ("nonsense", "", "invalid choice"),
    ],
)
def test_an_error_is_one_line(edapac, line, content, message):
    run = edapac(line, content)
    assert run.status != 0 and run.out == ""
    assert run.err.count("\n") == 1 and message in run.err and "internal" not in run.err


def test_the_input_is_never_overwritten(edapac):
    Path("in.csv").write_text("1\n2\n3\n")
    assert edapac("stem in.csv --output ./in.csv").status == 1
    assert Path("in.csv").read_text() == "1\n2\n3\n"


def test_exhibit_check_and_list(edapac):
    run = edapac("exhibit --check 1-10 7-4")
    assert run.status == 0
    assert [line.split()[:2] for line in run.out.splitlines()] == [
        ["1-10", "agrees"],
        ["7-4", "differs"],
    ]
    assert len(edapac("exhibit --list").out.splitlines()) == 132


def test_exhibit_check_fails_on_an_unexplained_difference(edapac, monkeypatch):
    from edapac.exhibits._compare import golden

    monkeypatch.setitem(golden()["2-3"]["printed"], "n", "22")
    run = edapac("exhibit --check 2-3")
    assert run.status == 1 and run.out.startswith("2-3") and "FAILED" in run.out
