"""Programs, files of results and functions as sources of answers, sound or not."""

import json
import os
import pickle
import select
import shlex
import subprocess
import sys
import time
from types import SimpleNamespace

import numpy as np
import pytest

import edapac as eda
from edapac.cli import main
from edapac.validation import METHODS, assert_valid, cases, validate

PRELUDE = """
import json, os, statistics, subprocess, sys, time
def answer(line):
    return json.dumps({"median": statistics.median(json.loads(line)["input"]["y"])})
"""
LINE_BY_LINE = "for line in sys.stdin: print(answer(line), flush=True)"
ALL_AT_ONCE = "print(*map(answer, sys.stdin.readlines()), sep='\\n')"
FEW = cases("letter_values", count=0)[:5]


def program(body):
    return [sys.executable, "-IS", "-c", PRELUDE + body]


def run(body, **options):
    return validate("letter_values", command=program(body), **{"vectors": FEW, **options})


def medians(vectors=FEW):
    return [{"id": case.id, "median": float(np.median(case.input["y"]))} for case in vectors]


def saved(path, answers, encoding="utf-8"):
    path.write_text("".join(json.dumps(answer) + "\r\n" for answer in answers), encoding)
    return path


@pytest.mark.parametrize(
    "body",
    [
        LINE_BY_LINE,
        ALL_AT_ONCE,
        "for line in sys.stdin: print(' ' * 3000, answer(line)); sys.stderr.write('x' * 3000)",
        "sys.stdout.write('\\ufeff' + '\\r\\n\\n'.join(map(answer, sys.stdin)))",
    ],
)
def test_no_deadlock_with_more_than_a_pipe_holds(body):
    report = run(body, vectors=None, count=400)
    assert (report.verdict, report.passed) == ("passed", report.total)
    assert report.unchecked_fields["hinges"] == report.total


@pytest.mark.parametrize(
    ("body", "verdict", "told"),
    [
        ("print(answer(input())); 1 / 0", "crashed", "status 1 after 1 of 5 answers"),
        ("print('{\"med', end='', flush=True); os.kill(os.getpid(), 9)", "crashed", "signal 9"),
        (LINE_BY_LINE + "\nsys.exit(3)", "crashed", "status 3 after answering every case"),
        ("print('Loading...')", "rubbish", "line 1 is not a JSON object on one line: 'Loading...'"),
        ("print([1, 2])", "rubbish", "line 1"),
        ("os.write(1, bytes(range(255, 0, -1)))", "rubbish", "line 1"),
        ("print('{\"a\":' + '[' * 99999)", "rubbish", "line 1"),
        ("print('{\"id\": [7]}')", "rubbish", "not among the cases"),
        ("while True: print('y')", "rubbish", "line 1"),
        ("while True: print('{}')", "too many answers", "line 6"),
        ("while True: sys.stdout.write('1' * 9999)", "endless output", "8 MB"),
        ("while True: sys.stdout.write('\\n' * 9999)", "endless output", "8 MB"),
        ("print(answer(input()))", "too few answers", "after 1 of 5 answers"),
        ("", "too few answers", "after 0 of 5 answers"),
        ("for line in sys.stdin: print('{}')", "nothing checked", "Unchecked fields"),
        ("sys.stdout.write(sys.stdin.read())", "nothing checked", "Unknown fields"),
        ('for line in sys.stdin: print(\'{"error": "no"}\')', "failed", "error: no"),
        ("for line in sys.stdin: print('{\"median\": NA}')", "failed", "null"),
        ("for line in sys.stdin: print('{\"median\": -Inf}')", "failed", "-Infinity"),
        ("for line in sys.stdin: print('{\"median\": 1' + '0' * 400 + '}')", "failed", "median"),
    ],
)
def test_verdicts(body, verdict, told):
    report = run(body)
    assert not report and report.verdict == verdict
    assert told in " ".join(str(report).split())
    assert len(str(report)) < 3000 and all(line.isprintable() for line in report.text.split("\n"))
    json.dumps(report.to_dict(), allow_nan=False)


def test_a_crash_shows_standard_error_and_keeps_the_earlier_answers():
    report = run("print(answer(input())); 1 / 0")
    assert report.passed == 1 and "ZeroDivisionError" in str(report)


@pytest.mark.parametrize(
    "script",
    ["sleep 60", "exec >&- 2>&-; sleep 60", "while :; do echo; echo >&2; sleep 0.01; done"],
)
def test_a_hang(script):
    report = validate("letter_values", command=["sh", "-c", script], vectors=FEW, timeout=0.2)
    assert report.verdict == "hung" and FEW[0].id in report.detail


@pytest.mark.parametrize(("ending", "verdict"), [("wait", "hung"), ("exit", "too few answers")])
def test_the_children_of_a_program_are_killed(tmp_path, ending, verdict):
    os.mkfifo(fifo := tmp_path / "held")
    reader = os.open(fifo, os.O_RDONLY | os.O_NONBLOCK)
    command = f"exec 3>{shlex.quote(str(fifo))}; sleep 60 & {ending}"
    limit = 0.5 if verdict == "hung" else 20
    assert validate("boxplot", command=command, count=0, timeout=limit).verdict == verdict
    for _ in range(500):  # The pipe reads as ended once no process holds it.
        try:
            assert os.read(reader, 1) == b""
            break
        except BlockingIOError:
            time.sleep(0.01)
    else:
        pytest.fail("a child outlived the run")
    os.close(reader)


def test_terminating_the_command_kills_the_program(tmp_path):
    os.mkfifo(fifo := tmp_path / "held")
    script = f"exec 3>{shlex.quote(str(fifo))}; cat >/dev/null; echo >&3; exec sleep 60"
    command = [sys.executable, "-m", "edapac", "validate", "boxplot", "--command", script]
    with subprocess.Popen(command) as process, fifo.open("rb") as held:
        held.readline()
        process.terminate()
        assert select.select([held], [], [], 20)[0] and held.read() == b""
    assert process.returncode == 143


@pytest.mark.parametrize("method", METHODS)
def test_answers_of_the_wrong_shape_fail_without_an_explanation(method):
    wrong = ["x", [], [[1], [2, 3]], {"a": 1}, None, -np.inf, 10**400, True, [None] * 2]
    few = cases(method, count=0)[-2:]
    for value in wrong:
        answer = dict.fromkeys(few[0].expected | few[1].expected, value)
        report = validate(method, lambda answer=answer, **_: answer, vectors=few)
        assert (report.failed, report.conventions) == (2, {})
        assert "Smallest failing case" in str(report)


def test_a_command_string_gets_a_shell_only_if_it_asks(tmp_path):
    path = saved(tmp_path / "a $HOME; b.jsonl", medians())
    quoted = f"cat {shlex.quote(str(path))}"
    assert validate("letter_values", command=quoted, vectors=FEW)
    assert validate("letter_values", command=f"{quoted} | sort", vectors=FEW)
    report = validate("letter_values", command="exit 0", vectors=FEW)
    assert (report.verdict, report.detail[:17]) == ("not started", "cannot run 'exit'")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_results_are_matched_by_id(tmp_path, encoding):
    path = saved(tmp_path / "answers", medians()[::-1], encoding)
    assert validate("letter_values", results=path, vectors=FEW).passed == 5
    assert validate("letter_values", results=path, vectors=FEW, select="2-?").passed == 2


@pytest.mark.parametrize(
    ("answers", "verdict"),
    [
        ([{"median": answer["median"]} for answer in medians()], "passed"),
        (medians()[1:], "too few answers"),
        (medians()[:1] * 2, "too many answers"),
        (medians(cases("letter_values", seed=5)[-3:]), "rubbish"),
        ([case.to_dict() for case in FEW], "nothing checked"),
    ],
)
def test_files_of_results(tmp_path, answers, verdict):
    path = saved(tmp_path / "answers", answers)
    assert validate("letter_values", results=path, vectors=FEW).verdict == verdict


@pytest.mark.parametrize(
    "wrong", [None, np.nan, np.inf, True, "329", [], [329, 329], {"a": 1}, 329.000001, 1j]
)
def test_only_the_right_number_passes(wrong):
    assert validate("letter_values", lambda y: {"median": wrong}, vectors=FEW[0]).failed == 1
    for right in (329, [329.0], np.float32(329), np.longdouble(329), np.array([329])):
        assert validate("letter_values", lambda y, x=right: {"median": x}, vectors=FEW[0])


def test_a_function_may_return_an_object_pass_over_cases_or_raise():
    def function(y):
        if y.size == 21:
            raise NotImplementedError
        y.sort()
        return None if y.size == 30 else SimpleNamespace(median=np.median(y) + 0 / (y.size - 26))

    report = validate("letter_values", function, vectors=FEW)
    assert (report.passed, report.failed, report.unchecked) == (2, 1, 2)
    assert report.failures[0].error.startswith("ZeroDivisionError")
    assert cases("letter_values", count=0)[:5] == FEW
    assert str(pickle.loads(pickle.dumps(report))) == str(report)
    assert "return a dict" in str(validate("letter_values", lambda y: np.median(y), vectors=FEW))


def test_the_smallest_failing_case_is_shown_with_expected_beside_actual():
    with pytest.raises(AssertionError) as caught:
        assert_valid("letter_values", lambda y: {"hinges": np.percentile(y, [25, 75])}, count=0)
    shown = [line.split() for line in str(caught.value).split("\n")[-5:]]
    assert shown[0][-1] == "letter_values/one-to-six"
    assert shown[3:] == [["hinges[0]", "2.0", "2.25"], ["hinges[1]", "5.0", "4.75"]]


def test_a_printed_display_is_shown_by_its_first_wrong_line():
    case = cases("stem_and_leaf", level="printed", count=0)[0]
    text = case.expected["text"].replace("2223333", "2223334")
    report = validate("stem_and_leaf", lambda **_: {"text": text}, vectors=case)
    assert "text, line 7" in str(report) and "2223334" in str(report)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"method": "lowess"}, "choose from stem_and_leaf"),
        ({"function": None}, "one thing"),
        ({"command": "true"}, "one thing"),
        ({"function": "polish.jl"}, "not a function"),
        ({"function": None, "command": " "}, "empty"),
        ({"function": None, "command": "a 'b"}, "quotation"),
        ({"function": None, "command": 3}, "string"),
        ({"level": "basic"}, "level"),
        ({"method": "fit_g_and_h", "level": "printed"}, "no printed program"),
        ({"count": -1}, "count"),
        ({"seed": 0.5}, "seed"),
        ({"timeout": 0}, "timeout"),
        ({"select": "nothing"}, "no case has"),
        ({"vectors": FEW}, "no case of smooth"),
        ({"vectors": FEW, "seed": 1}, "leave them out"),
        ({"vectors": [1]}, "Case objects"),
    ],
)
def test_bad_options(options, cause):
    with pytest.raises(eda.EDAError, match=cause):
        validate(**{"method": "smooth", "function": eda.smooth, **options})


def test_require_all_fails_what_is_left_unchecked(capsys):
    def medians_of_most(y):
        return None if y.size == 21 else {"median": np.median(y)}

    assert validate("letter_values", medians_of_most, vectors=FEW).verdict == "passed"
    report = validate("letter_values", medians_of_most, vectors=FEW, require_all=True)
    assert (report.verdict, report.passed, report.failed, report.unchecked) == ("failed", 0, 5, 0)
    assert "the answer lacks" in str(report)
    assert validate("boxplot", lambda y: None, require_all=True).verdict == "failed"
    command = ["validate", "letter_values", "--command", shlex.join(program(ALL_AT_ONCE))]
    assert (main(command), main([*command, "--require-all"])) == (0, 1)
    assert "FAILED: 0 passed" in capsys.readouterr().out
