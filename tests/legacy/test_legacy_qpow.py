"""QPOW's deck and report, and the inputs for which the printed subprograms are undefined."""

import io
import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_allclose

import edapac as eda
from edapac.legacy import qpow

CONTROLS = "       100     1000.   0.00001   0.00001"
EXAMPLE = "    24.186    14.494    1.5901    2.8607"
START = "       0.1       0.1"


def test_the_example_and_its_report():
    run = qpow.qpow("\n".join([CONTROLS, EXAMPLE, START, "", "never read"]))
    (problem,) = run.problems
    assert_allclose(problem.lambda_, [22.706, 0.0006184, 0.0008252, 0.001742], rtol=1e-3)
    lines = [line for line in run.text.splitlines() if line]
    assert lines[:2] == [
        "1PARAMETERS FOR POWELL'S ALGORITHM:",
        "      MAXIT =  100   ESCALE = 1000.   E(1) =  0.100D-04   E(2) =  0.100D-04",
    ]
    assert lines[2].startswith("        LAMBDA(1):  0.22706")
    assert lines[5:7] == [
        " DESIRED:      24.1860   14.4940    1.5901    2.8607",
        " CALCULATED:   24.1860   14.4940    1.5901    2.8607",
    ]
    assert lines[8] == "          STARTING VALUES USED -- START(1):  0.1000000D+00"
    assert lines[10:] == [f" POWELL'S ALGORITHM REQUIRED{problem.ifun:5} FUNCTION EVALUATIONS"]


def test_several_problems_and_the_warning():
    deck = [CONTROLS, "0,1,1,3.0604", "-.05,-.05", "0,1,1,1.2", START]
    run = qpow.qpow(io.StringIO("\r\n".join(deck), newline=""))
    assert_allclose(run.problems[0].lambda_, [0, -0.1686, -0.0802, -0.0802], atol=1e-4)
    assert run.problems[1].ef > 0.0005
    assert run.text.count("MAY BE TOO LARGE") == 1
    assert run.text.rstrip().endswith("--- SUGGEST USE OF DIFFERENT STARTING VALUES ***")


@pytest.mark.parametrize(
    "card",
    [
        "24.186000014.49400001.590100002.86070000",
        "2.4186D+01 14494e-3 1 . 59 01   .28607+1" + 32 * " " + "CARD0002",
        "24.186,14.494,1.5901,2.8607",
    ],
)
def test_cards_are_read_as_fortran_reads_them(card):
    assert qpow.qpow([CONTROLS, card, START]).text == qpow.qpow([CONTROLS, EXAMPLE, START]).text


def test_an_empty_field_is_zero_and_a_point_is_optional():
    text = qpow.qpow([CONTROLS, " " * 10 + "4         1         3", START]).text
    assert " DESIRED:       0.0000    4.0000    1.0000    3.0000\n" in text


@pytest.mark.parametrize("controls", ["", "-5,1D300,1D300,0", CONTROLS])
@pytest.mark.parametrize("start", ["", "1,-1", "-1,-1", "1D308,1D308"])
def test_hopeless_starts_end_in_an_honest_report(controls, start):
    run = qpow.qpow([controls, EXAMPLE, start])
    assert ("MAY BE TOO LARGE" in run.text) != (run.problems[0].ef < 0.0005)


@pytest.mark.parametrize(
    ("deck", "message"),
    [
        ("", "add the card of MAXIT"),
        ([CONTROLS, EXAMPLE], "add the card of the starting"),
        (["100."], "card 1, columns 1 to 10.*whole number"),
        ([CONTROLS, "24.186 14.494 1.5901 2.8607"], "card 2, columns 1 to 10"),
        ([CONTROLS, "0,1,\N{MINUS SIGN}1,3"], "card 2, columns 5 to 7"),
        ([CONTROLS, "0,1,1,nan"], "finite"),
        ([CONTROLS, 5], "card 2 must be text"),
        (None, "must be text"),
    ],
)
def test_bad_decks(deck, message):
    with pytest.raises(eda.EDAError, match=message):
        qpow.qpow(deck)


def test_threads_do_not_share_the_common_block():
    decks = [[CONTROLS, f"{k},1,1.{k},2.7", START] for k in range(6)]
    with ThreadPoolExecutor(6) as pool:
        texts = [run.text for run in pool.map(qpow.qpow, decks)]
    assert texts == [qpow.qpow(deck).text for deck in decks]


@pytest.mark.parametrize("l", [(0, 0), (0.1, -0.1)])
def test_the_penalty_leaves_the_common_block_alone(l):
    found = qpow.calcfx(l, 1, 3, 4, q3calc=7, q4calc=8)
    assert (found.fx, found.q3calc, found.q4calc, found.ifun) == (1000, 7, 8, 5)


def test_undefined_inputs():
    assert np.isnan(qpow.fn2([1, 1, 0, 0], 0, 1).lambda_[:2]).all()
    assert qpow.fn2([0, 0, -0.0, 0.1], 0, 1).lambda_[1] > 0
    assert math.isnan(qpow.beta(0, 1).value)
    assert qpow.beta(-0.5, -0.5).value == 0
    assert qpow.calcfx([1, 1], 1, 3, 2**31 - 1).ifun == 2**31 - 1
    with pytest.raises(eda.EDAError, match="4 values"):
        qpow.mvchck([1, 2])


def test_slips_are_kept():
    assert qpow.fn2([0, 0, 0, -0.1], 0, 1).lambda_[1] == pytest.approx(0.124226, abs=1e-6)
    assert qpow.mvchck([0, 1, 1e-8, 1e-8]).var == pytest.approx(0, abs=1e-15)
    assert qpow.mvchck([0, 1, -0.6, -0.6]).var == pytest.approx(-18.45, abs=0.005)
    assert qpow.calcfx([-2, -2], 1, 3).q4calc == pytest.approx(66.84, abs=0.005)
    assert qpow.beta(86, 86).value == 0
