"""The status table, and the spelling of arguments in messages."""

import re
from pathlib import Path

import pytest

import edapac as eda
from edapac._base import status
from edapac._base.spelling import element, spell, spelt_as

NAMED_IN_FORTRAN = Path(__file__).parents[1] / "fortran" / "core" / "status.f90"


def test_every_status_that_fortran_names_has_a_row():
    numbers = {int(n) for n in re.findall(r"\w+ = (\d+)", NAMED_IN_FORTRAN.read_text())} - {0}
    assert numbers <= status.STATUSES.keys()
    assert {number for number in status.STATUSES if number >= 100} <= numbers


@pytest.mark.parametrize(("number", "code"), [(53, 53), (55, None), (86, None), (88, 88)])
def test_an_error_has_a_code_only_where_the_book_has_one(number, code):
    with pytest.raises(eda.EDAError) as caught:
        status.check(number)
    assert caught.value.code == code


def test_each_front_end_fills_in_its_own_spelling():
    def message():
        return spell(
            "{place} is {text!r}; lower {half_steps=}", place=element("y", [2]), text="{x}"
        )

    assert message() == "y[2] is '{x}'; lower half_steps="
    with spelt_as({"half_steps": "ITERATIONS"}):
        assert message() == "value 3 of y is '{x}'; lower ITERATIONS"
    assert message().endswith("half_steps=")
