import pytest

from edapac.legacy import abcs


@pytest.fixture(autouse=True)
def fresh_page():
    abcs.cinit()
    yield
    abcs.cinit()
