"""Vector files, and the commands."""

import json
import shlex
import sys
from pathlib import Path

import other_implementations as other
import pytest

import edapac as eda
from edapac.cli import main
from edapac.legacy import abcs
from edapac.validation import METHODS, adapter_path, cases, read_vectors, validate, write_vectors

# Written by the first release. It must never be regenerated.
FROZEN = Path(__file__).with_name("format_version_1.jsonl")
NUMPY = shlex.join([sys.executable, str(adapter_path("scipy"))])


def expected(method, name, level="text"):
    found = [case for case in cases(method, level=level, count=0) if case.id == f"{method}/{name}"]
    return found[0].expected


@pytest.mark.parametrize("level", ["text", "printed"])
def test_files_are_strict_json_and_read_back(tmp_path, level):
    paths = write_vectors(tmp_path / "new" / "folder", level=level, seed=3, count=4)
    methods = [name for name in METHODS if level == "text" or name != "fit_g_and_h"]
    assert [path.name for path in paths] == [f"{name}.{level}.jsonl" for name in methods]
    for method, path in zip(methods, paths, strict=True):
        lines = path.read_text("ascii").splitlines()
        records = [json.loads(line, parse_constant=pytest.fail) for line in lines]
        assert {record["format_version"] for record in records} == {1}
        assert len({record["id"] for record in records}) == len(records)
        assert len({tuple(record["input"]) for record in records}) == 1
        assert read_vectors(path) == cases(method, level=level, seed=3, count=4)


def test_a_file_is_not_taken_for_the_folder(tmp_path):
    (path := tmp_path / "notes").write_text("mine")
    with pytest.raises(eda.EDAError, match="name a folder"):
        write_vectors(path)
    assert path.read_text() == "mine"


@pytest.mark.parametrize("method", METHODS)
def test_the_seed_sets_the_random_cases(method):
    first, again, different = (cases(method, seed=seed, count=2) for seed in (7, 7, 8))
    assert first == again and first[:-2] == different[:-2]
    assert first[-1].input != different[-1].input


def test_exhibits_and_hard_cases_have_their_known_values():
    assert expected("letter_values", "exhibit-2-3")["lower"] == [329, 228, 161, 103, 47]
    assert expected("stem_and_leaf", "minus-zero")["stems"] == ["-2", "-1", "-0", "0", "1", "2"]
    assert expected("stem_and_leaf", "own-digits")["leaves"] == ["367", "249", "3"]
    assert expected("boxplot", "YINFO-1")["adjacent"] == [1, 7]
    assert expected("boxplot", "YINFO-1", "printed")["adjacent"] == [1, 4]
    assert expected("resistant_line", "cycling")["slope"] == pytest.approx(2 / 19)
    assert expected("resistant_line", "RLINE-1", "printed") == {"err": 54}
    assert expected("smooth", "4253H/ends")["smooth"] == [7, 7, 7, 7, 7.5, 9.25, 12.75, 18]
    assert expected("median_polish", "empty-rows")["row_effects"] == [-5, None, None, None, 5]
    assert expected("tukey_lambda", "far-tail")["sf"] == pytest.approx([3.999999984e-18], abs=1e-27)


def test_printed_vectors_ignore_the_callers_page_and_keep_it():
    usual = cases("boxplot", level="printed", count=0)
    try:
        abcs.cinit(5, 40, 1e-4)
        assert cases("boxplot", level="printed", count=0) == usual
        assert (abcs.chrbuf.pmin, abcs.chrbuf.pmax, abcs.numbrs.epsi > 5e-5) == (5, 40, True)
    finally:
        abcs.cinit()


@pytest.mark.parametrize("method", [name for name in METHODS if name != "fit_g_and_h"])
def test_a_version_1_file_still_serves(method):
    assert validate(method, getattr(other, method), vectors=FROZEN).passed == 1


def test_a_version_1_file_has_its_own_values_and_tolerances(tmp_path):
    assert validate("boxplot", other.boxplot, vectors=FROZEN, level="printed").failed == 1
    record = {"format_version": 1, "id": "mine", "method": "letter_values", "level": "text"}
    record |= {"input": {"y": [1, 2, 3]}, "expected": {"median": 2.5}, "comment": "ignored"}
    for bound, verdict in ((0.1, "failed"), (0.2, "passed")):
        tolerance = {"median": {"abs": 0.1, "rel": bound}}
        (tmp_path / "v.jsonl").write_text(json.dumps(record | {"tolerance": tolerance}))
        assert validate("letter_values", other.letter_values, vectors=tmp_path).verdict == verdict


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format_version": 2}, "line 2: format version 2 is unknown.*upgrade"),
        ({"format_version": True}, "unknown"),
        ({"id": 3}, '"id" must be a string'),
        ({"expected": None}, '"expected" must be an object'),
        ({"level": "basic"}, '"level"'),
        ({"tolerance": {"median": {"abs": -1, "rel": 0}}}, "tolerance of 'median'"),
        ({"expected": {"median": 0}}, "two different cases"),
        ('{"median": 3}', "not a test vector"),
        ("x,y", "not JSON"),
    ],
)
def test_bad_vector_files(tmp_path, change, cause):
    good = cases("letter_values", count=0)[0].to_dict()
    bad = change if isinstance(change, str) else json.dumps(good | change)
    (tmp_path / "v.jsonl").write_text(f"{json.dumps(good)}\n{bad}\n")
    with pytest.raises(eda.EDAError, match=cause):
        validate("letter_values", other.letter_values, vectors=tmp_path / "v.jsonl")


def test_commands(tmp_path, capsys):
    def command(*words):
        status = main([str(word) for word in words])
        return status, *capsys.readouterr()

    assert (
        "holds no test vectors"
        in command("validate", "all", "--command", "x", "--vectors", tmp_path)[2]
    )
    status, out, _ = command("vectors", tmp_path, "--method", "letter-values", "--count", 3)
    assert (status, out) == (0, f"{tmp_path / 'letter_values.text.jsonl'}\n")
    stored = "--command", NUMPY, "--vectors", tmp_path
    status, out, _ = command("validate", "letter-values", *stored, "--json")
    report = json.loads(out)
    assert (status, list(report["conventions"])) == (1, ["interpolated quartiles"])
    assert report["passed"] + report["failed"] == report["total"] == len(read_vectors(tmp_path))
    assert command("validate", "letter_values", *stored, "--select", "2-3")[0] == 0
    status, out, _ = command("validate", "all", *stored)
    assert status == 1 and out.startswith("letter_values (text): FAILED") and out.count("\n") == 2
    assert command("validate", "all", "--command", "cat", "--vectors", FROZEN)[0] == 1
    assert (
        "no printed program" in command("vectors", tmp_path, "--level", "printed", "--count", 0)[2]
    )
    assert command("validate", "smooth")[0] == 2
    assert command("adapter", "r")[1] == adapter_path("r").read_text()
    shown = command("validate", "--help")[1].split()
    assert [method for method in METHODS if method not in shown] == []
