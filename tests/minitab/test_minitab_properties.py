"""Seeded fuzzing: nothing but a ScriptError comes out, and the parsers agree with Python."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from random_scripts import check, random_data, random_script

from edapac.minitab import run


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("minitab")
    (folder / "pairs.dat").write_text("1 2\n3 *\n")
    return folder


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.filterwarnings("ignore::edapac.EDAWarning")  # random data often need care
def test_random_scripts(seed, folder):
    source = random.Random(seed)
    failures = [check(random_script(source), random_data(source), folder) for _ in range(400)]
    assert 40 < failures.count(None) < 360


@given(
    start=st.sampled_from(["", "LET K1 = ", "SET C1\n", "PRINT ", "STEM C1;\n", "NAME C1 "]),
    text=st.text(st.characters(exclude_characters="/\\~"), max_size=40),
)
def test_any_text(start, text, folder):
    check(start + text, {"y": [1, 2]}, folder)


def _joined(left, operator, right):
    """Add only the parentheses that the usual precedence needs."""
    rank = 2 if operator == "*" else 1
    a = left[0] if left[2] >= rank else f"({left[0]})"
    b = right[0] if right[2] > rank else f"({right[0]})"
    value = {"+": left[1] + right[1], "-": left[1] - right[1], "*": left[1] * right[1]}[operator]
    return f"{a}{operator}{b}", value, rank


@given(
    st.recursive(
        st.integers(-9, 9).map(lambda n: (str(n), n, 3)),
        lambda parts: st.builds(_joined, parts, st.sampled_from("+-*"), parts),
        max_leaves=12,
    )
)
def test_arithmetic(expression):
    assert run(f"LET K1 = {expression[0]}").constants["K1"] == expression[1]


@given(*[st.integers(-30, 30)] * 2, *[st.integers(1, 4)] * 3)
def test_patterns(first, last, step, copies, each):
    tenths = range(first, last + 1, step) if first <= last else range(first, last - 1, -step)
    script = f"SET C1\n{copies}({first / 10}:{last / 10}/{step / 10}){each}\nEND"
    assert (
        run(script).columns["C1"].tolist() == [k / 10 for k in tenths for _ in range(each)] * copies
    )


@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1))
def test_typed_numbers_are_read_exactly(values):
    assert run(f"SET C1\n{' '.join(map(repr, values))}\nPRINT C1").columns["C1"].tolist() == values
