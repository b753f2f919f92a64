"""What holds for every routine: signatures, results, hostile input and threads."""

import inspect
import pickle
from concurrent.futures import ThreadPoolExecutor
from typing import get_type_hints

import numpy as np
import pytest

from edapac import EDAError
from edapac.legacy import datapac

NAMES = [name for name in datapac.__all__ if name.islower()]
CALLS = 40
REALS = [np.nan, np.inf, -np.inf, 3e38, -3e38, 1e-44, 1e-20, 0, -1, 1e9, 1e300, 1 - 6e-8, 1 / 3]
REALS += [0.33333337, 0.3, 0.5, 1, 2.5, 40]
COUNTS = [-(2**31), -1, 0, 1, 2, 5, 999, 1000, 2**31 - 1]


def hostile_vector(random, n):
    x = random.standard_normal(n) * random.choice([1, 1, 1e-42, 1e-20, 1e9, 1e19, 1e38])
    if random.random() < 0.2:
        x = np.sign(x) * 1e-7 + 1
    if n and random.random() < 0.4:
        x[random.integers(n, size=random.integers(1, 4))] = random.choice(REALS)
    return x


def hostile_arguments(name, random):
    n = random.choice([0, 1, 2, 3, 4, 9, 30])
    is_function = name.endswith(("cdf", "pdf", "ppf", "sf"))
    arguments = {}
    for key, parameter in inspect.signature(getattr(datapac, name)).parameters.items():
        if parameter.annotation is float:
            arguments[key] = random.choice(REALS)
        elif parameter.annotation is str:
            arguments[key] = "NAME"
        elif key in ("q", "r"):
            arguments[key] = hostile_vector(random, n * n).reshape(n, n)
        elif key == "ipivot":
            arguments[key] = random.permutation(n) + random.choice([1, 1, 1, 0, 2**30])
        elif parameter.annotation is int:
            arguments[key] = n if key == "n" and not is_function else random.choice(COUNTS)
        else:
            arguments[key] = random.choice(REALS, 3) if is_function else hostile_vector(random, n)
    return arguments


def test_every_routine_is_documented_and_typed():
    assert len(NAMES) == 171
    for name in NAMES:
        routine = getattr(datapac, name)
        assert routine.__doc__
        assert set(get_type_hints(routine)) == {*inspect.signature(routine).parameters, "return"}


@pytest.mark.parametrize("name", NAMES)
def test_hostile_input_gives_a_result_or_a_message(name):
    random = np.random.default_rng(list(name.encode()))
    for _ in range(CALLS):
        arguments = hostile_arguments(name, random)
        if name == "sortc":  # which carries a NaN in y along like any other value
            arguments["y"] = np.nan_to_num(arguments["y"])
        if name == "invxwx":  # which reads only the upper triangle
            arguments["r"] = np.triu(arguments["r"])
        found = getattr(datapac, name)(**arguments)
        assert found.err == (" ***** " + name.upper() in found.text or "PLT: " in found.text)
        numbers = [value for value in arguments.values() if not isinstance(value, str)]
        if name in ("dot", "move"):  # which read only a stretch
            continue
        if any(np.isnan(value).any() for value in numbers):
            assert found.err, arguments
        if not found.err:
            outputs = getattr(found, "outputs", {})
            assert not any(np.isnan(value).any() for value in outputs.values()), arguments
            assert "NaN" not in found.text and "n/a" not in found.text, arguments
            if "cdf" in outputs:
                assert np.all(abs(found.cdf - 0.5) < 0.500001), arguments


def test_functions_answer_in_kind():
    assert datapac.unicdf(0.25).cdf == 0.25 and isinstance(datapac.unicdf(0.25).cdf, float)
    table = np.arange(6).reshape(2, 3).T / 8
    np.testing.assert_array_equal(datapac.unicdf(table).cdf, table.astype(np.float32), strict=True)
    assert datapac.unicdf([]).cdf.shape == (0,)


def test_one_bad_element_leaves_the_others_right():
    found = datapac.unippf([0.5, 2, 0.25])
    np.testing.assert_array_equal(found.ppf, [0.5, np.nan, 0.25])
    assert found.text == " ***** UNIPPF: P must be from 0 to 1, but is 2.000000\n"


def test_inputs_are_left_alone_and_ties_keep_their_order():
    x, y = np.float32([2, 1, 2, 1]), np.float32([5, 6, 7, 8])
    assert datapac.sortc(x, y).yc.tolist() == [6, 8, 5, 7]
    assert datapac.sortp(x).xpos.tolist() == [2, 4, 1, 3]
    assert datapac.expcdf(x).err == datapac.plot(y, x).err == datapac.code(x).err == 0
    assert (x.tolist(), y.tolist()) == ([2, 1, 2, 1], [5, 6, 7, 8])


def test_iwrite_prints_the_statistic():
    assert datapac.mean([1, 2]).text == ""
    assert datapac.mean([1, 2], iwrite=1).text.endswith("observations:  0.15000000E+01\n")


def test_results_pickle_and_name_their_outputs():
    found = pickle.loads(pickle.dumps(datapac.sd([1, 2, 3])))
    assert found.xsd == 1 and "xsd" in dir(found)
    with pytest.raises(AttributeError, match="gives xsd"):
        _ = found.sd


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: datapac.corr([1, 2], [1, 2, 3]), "same length"),
        (lambda: datapac.mean([[1, 2]]), "1-dimensional"),
        (lambda: datapac.norcdf("one"), "text"),
        (lambda: datapac.tcdf(1, 2.5), "nu"),
        (lambda: datapac.uniran(2**31 - 1, 1), "n "),
        (lambda: datapac.plots([1, 2], [1, 2], [1], 0, 1), "d has 1"),
        (lambda: datapac.plot9(*[[1, 2]] * 3, 0, 3, 0, 3, "Y", "LONGER", "C"), "xaxid .* four"),
        (lambda: datapac.invxwx(np.eye(3), [1, 2]), "each of the 2"),
    ],
)
def test_what_fortran_cannot_be_handed_raises(call, cause):
    with pytest.raises(EDAError, match=cause):
        call()


def test_threads_keep_their_own_text_and_streams(capfd):
    def work(seed):
        x = datapac.norran(50, seed).x
        found = datapac.norppf(x), datapac.lamplt(x, seed / 50), datapac.mean(x, 1), datapac.sd([1])
        return x.tolist(), [(each.err, each.text) for each in found]

    seeds = range(1, 200, 2)
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(work, seeds)) == [work(seed) for seed in seeds]
    assert capfd.readouterr() == ("", "")
