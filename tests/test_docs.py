"""The manual's examples: ``pycon`` blocks are doctests, and ``console`` blocks run in a shell.

A block in another language is saved first if its opening fence gives a file name.
"""

import doctest
import os
import pkgutil
import re
import runpy
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest

import edapac as eda

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(\w+)(?: (\S+))?\n(.*?)^```", re.MULTILINE | re.DOTALL)
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
WITH_EXAMPLES = [page for page in PAGES if re.search("```(pycon|console)", page.read_text("utf-8"))]
CALLS_R = re.compile(r"^\$ .*(Rscript|--adapter r\b)", re.MULTILINE)
RUNS = [pytest.param(page, False, id=page.name) for page in WITH_EXAMPLES] + [
    pytest.param(page, True, id=f"{page.name} with R", marks=pytest.mark.r)
    for page in WITH_EXAMPLES
    if CALLS_R.search(page.read_text("utf-8"))
]


def run_console(session, with_r):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for step in re.split(r"^\$ ", session, flags=re.MULTILINE)[1:]:
        command, _, shown = step.replace("\\\n", "").partition("\n")
        if CALLS_R.match(f"$ {command}") and not with_r:
            continue
        printed = subprocess.run(
            ["bash", "-c", f"exec 2>&1; {command}"],
            env={**os.environ, "PATH": path},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            encoding="utf-8",
            check=False,
        ).stdout
        assert doctest.OutputChecker().check_output(shown, printed, FLAGS), (
            f"$ {command}\n{printed}"
        )


@pytest.mark.parametrize(("page", "with_r"), RUNS)
def test_examples(page, with_r, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    names, runner = {"eda": eda, "np": np}, doctest.DocTestRunner(optionflags=FLAGS)
    for language, file_name, body in BLOCK.findall(page.read_text("utf-8")):
        if file_name:
            Path(file_name).write_text(body, "utf-8")
        elif language == "console":
            run_console(body, with_r)
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(body, names, page.name, str(page), 0)
            assert runner.run(test, clear_globs=False).failed == 0
            names = test.globs
    plt.close("all")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+)", BLOCK.sub("", page.read_text("utf-8")))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_docstring_examples():
    runner = doctest.DocTestRunner(optionflags=FLAGS)
    for found in pkgutil.walk_packages(eda.__path__, "edapac."):
        for test in doctest.DocTestFinder().find(
            import_module(found.name), extraglobs={"eda": eda}
        ):
            runner.run(test)
    assert runner.tries > 30 and runner.failures == 0


def test_the_readme_of_a_release_has_no_relative_link():
    rewrite = runpy.run_path(str(ROOT / "scripts" / "absolute_links.py"))["with_absolute_links"]
    text = rewrite((ROOT / "README.md").read_text("utf-8"), "https://example.org/edapac", "v2")
    assert re.findall(r"\]\((?!https://)", text) == []
    assert "(https://example.org/edapac/raw/v2/docs/images/audits.png)" in text
    assert "(https://example.org/edapac/blob/v2/docs/tutorial.md)" in text


def test_the_reference_has_every_public_name():
    pages = "".join(page.read_text("utf-8") for page in (ROOT / "docs" / "reference").iterdir())
    listed = set(re.findall(r"\.\. auto\w+:: (?:edapac\.)?(\w+)", pages))
    assert set(eda.__all__) <= listed
