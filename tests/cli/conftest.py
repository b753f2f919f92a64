import io
import shlex
from types import SimpleNamespace

import pytest

from edapac.cli import main


@pytest.fixture
def edapac(capsys, monkeypatch, tmp_path):
    """Run a command line in a scratch folder. `data=NAME` pipes a published data set in."""
    monkeypatch.chdir(tmp_path)

    def run(line, stdin="", data=None):
        if data:
            stdin = run(f"data {data}").out
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        status = main(shlex.split(line))
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return run
