"""The legacy routines against recorded calls of the original programs."""

import json
import re
from pathlib import Path

import numpy as np
import pytest

from edapac import legacy

RECORDINGS = sorted((Path(__file__).parent / "recorded").glob("*/*.jsonl"))
NON_FINITE = re.compile(r'"(nan|inf|-inf)"')
JSON_SPELLING = {"nan": "NaN", "inf": "Infinity", "-inf": "-Infinity"}


def cases_in(path):
    text = NON_FINITE.sub(lambda found: JSON_SPELLING[found[1]], path.read_text("utf-8"))
    return [json.loads(line) for line in text.splitlines()]


def reset_page():
    legacy.abcs.cinit(ipmin=1, ipmax=72, iepsi=1e-6, imaxin=2_000_000_000)


def assert_numbers(actual, expected, real, case, label):
    actual, expected = np.asarray(actual), np.asarray(expected)
    assert actual.shape == expected.shape, label
    if expected.dtype.kind == "f":
        actual, expected = actual.astype(real), expected.astype(real)
        with np.errstate(all="ignore"):
            allowed = np.fmax(case.get("ulps", 0) * np.spacing(abs(expected)), case.get("atol", 0))
            actual = np.where(abs(actual - expected) <= allowed, expected, actual)
    np.testing.assert_array_equal(actual, expected, err_msg=label)


@pytest.mark.parametrize("path", RECORDINGS, ids=lambda path: f"{path.parent.name}.{path.stem}")
def test_recorded_calls(path, request):
    family = getattr(legacy, path.parent.name)
    real = np.float64 if family is legacy.qpow else np.float32
    if family is legacy.abcs:
        request.addfinalizer(reset_page)
    for case in cases_in(path):
        if family is legacy.abcs:
            reset_page()
        for earlier in case.get("before", []):
            getattr(family, earlier["routine"])(**earlier["args"])
        outcome = getattr(family, path.stem)(**case["args"])
        for name, expected in case["expect"].items():
            label = f"{case['id']}: {name}"
            if name == "text":
                assert outcome.text == expected, label
            elif name == "figures":
                remaining = iter(re.findall(r"-?\d*\.\d+(?:E[+-]\d+)?", outcome.text))
                assert all(figure in remaining for figure in expected.split()), label
            else:
                assert_numbers(getattr(outcome, name), expected, real, case, label)
