"""What each release offered keeps working. A release's folder here is never edited."""

import dataclasses
import inspect
import json
import re
from functools import reduce
from pathlib import Path

import pytest

import edapac as eda
import edapac.cli
from edapac.validation import read_vectors

HERE = Path(__file__).parent
INTERFACES = [json.loads(path.read_text()) for path in sorted(HERE.glob("*/interface.json"))]
NAMES = sorted({name for interface in INTERFACES for name in interface["names"]})
CALLS = [call for interface in INTERFACES for call in interface["calls"].items()]
COMMANDS = sorted({name.split()[1] for name in NAMES if " " in name})
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")

BATCH = ("precipitation_ph", "--column ph")
PAIRS = ("breast_cancer", "--x temperature --y mortality")
TABLE = ("death_rates", "--rows 1 --columns 2 --values 3")
EXAMPLES = {"plot": PAIRS, "line": PAIRS, "polish": TABLE, "coded-table": TABLE}


def find(name):
    return reduce(getattr, name.split(".")[1:], eda)


def offered(command, pattern):
    found = (re.fullmatch(f"edapac {command} {pattern}", name) for name in NAMES)
    return {match[1] for match in found if match}


def key_paths(value, prefix=""):
    if isinstance(value, list):
        return {path for item in value for path in key_paths(item, prefix)}
    if not isinstance(value, dict):
        return set()
    nested = (key_paths(item, f"{prefix}{key}.") for key, item in value.items())
    return {prefix + key for key in value}.union(*nested)


def test_names():
    def exists(name):
        path, _, last = name.rpartition(".")
        owner = find(path)
        fields = dataclasses.fields(owner) if dataclasses.is_dataclass(owner) else ()
        return hasattr(owner, last) or last in [field.name for field in fields]

    assert [name for name in NAMES if " " not in name and not exists(name)] == []


@pytest.mark.parametrize(("name", "released"), CALLS, ids=[name for name, _ in CALLS])
def test_arguments_keep_their_names_places_and_defaults(name, released):
    now = dict(inspect.signature(find(name)).parameters)
    now.pop("self", None)
    for place, (argument, kind, default) in enumerate(released):
        parameter = now[argument]
        if kind in POSITIONAL:
            assert list(now).index(argument) == place
        assert parameter.kind.name == kind or (
            parameter.kind.name == "POSITIONAL_OR_KEYWORD" and not kind.startswith("VAR")
        )
        if default == "given":  # one with no short spelling
            assert parameter.default is not parameter.empty
        elif default != "required":
            assert repr(parameter.default) == default
    for added in now.keys() - {argument for argument, _, _ in released}:
        assert now[added].default is not now[added].empty or "VAR" in now[added].kind.name


@pytest.mark.parametrize("command", COMMANDS)
def test_flags(command, capsys):
    assert edapac.cli.main([command, "--help"]) == 0
    flags = set(re.findall(r"--[\w-]+", capsys.readouterr().out))
    assert offered(command, r"(--\S+)") <= flags


@pytest.mark.parametrize("command", [name for name in COMMANDS if offered(name, "JSON (.+)")])
def test_json_keys(command, capsys, tmp_path):
    data, options = EXAMPLES.get(command, BATCH)
    edapac.cli.main(["data", data])
    (tmp_path / "data.csv").write_text(capsys.readouterr().out)
    assert edapac.cli.main([command, str(tmp_path / "data.csv"), *options.split(), "--json"]) == 0
    assert offered(command, "JSON (.+)") <= key_paths(json.loads(capsys.readouterr().out))


@pytest.mark.parametrize("path", sorted(HERE.glob("*/vectors/*.jsonl")), ids=lambda path: path.name)
def test_stored_vectors_open_whole(path):
    stored = [json.loads(line) for line in path.read_text().splitlines()]
    opened = [case.to_dict() for case in read_vectors(path)]
    for case, record in zip(opened, stored, strict=True):
        del record["format_version"]
        assert {key: case[key] for key in record} == record
