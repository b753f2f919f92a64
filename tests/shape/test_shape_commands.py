"""The commands shape and fit give what the functions give."""

import json

import numpy as np
import pandas as pd
import pytest

import edapac as eda
from edapac.cli import main

pytestmark = pytest.mark.filterwarnings("ignore:h is negative")

WAGES = eda.g_and_h_transform(np.random.default_rng(1).standard_normal(600), 0.05, 0.15).round(6)
FRAME = pd.DataFrame({"wage": WAGES, "town": np.tile(["b", "a"], 300)})


def without_reasons(parts):
    """The command line spells the options in a reason as flags."""
    return {key: value for key, value in parts.items() if not key.endswith("reason")}


@pytest.fixture
def run(capsys, tmp_path):
    def run(line, frame=FRAME):
        frame.to_csv(tmp_path / "wages.csv", index=False)
        command, *options = line.split()
        status = main([command, str(tmp_path / "wages.csv"), "--column", "wage", *options])
        return status, *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("line", "function", "options"),
    [
        ("shape --by town", "explore_shape", {"by": "town"}),
        ("fit --by town --model h", "fit_g_and_h", {"by": "town", "model": "h"}),
        ("fit --by town --method q3q4", "fit_generalized_lambda", {"by": "town"}),
        ("fit --by town --distribution tukey-lambda", "lambda_correlation", {"by": "town"}),
        ("fit --method likelihood", "fit_distribution", {"family": "g-and-h"}),
        (
            "fit --method l-moments --family tukey-lambda --by town",
            "fit_distribution",
            {"family": "tukey-lambda", "method": "l-moments", "by": "town"},
        ),
        ("fit --compare", "compare_fits", {}),
    ],
)
def test_json_table_and_picture(run, tmp_path, line, function, options):
    expected = getattr(eda, function)("wage", data=FRAME, **options)
    status, out, _ = run(f"{line} --json --output {tmp_path}/fit.csv --plot {tmp_path}/fit.svg")
    assert status == 0
    assert json.loads(out, object_hook=without_reasons) == json.loads(
        json.dumps(expected.to_dict()), object_hook=without_reasons
    )
    assert len(pd.read_csv(tmp_path / "fit.csv")) == len(expected.to_frame())
    assert "<svg" in (tmp_path / "fit.svg").read_text()


def test_advice_names_flags(run):
    losses = pd.DataFrame({"wage": np.random.default_rng(0).lognormal(0, 1.5, 1000)})
    status, _, err = run("fit --method q3q4", losses)
    assert status == 0
    assert "--method likelihood" in " ".join(err.split()) and "fit_distribution" not in err


def test_the_notes_of_a_comparison_name_the_command_that_has_the_flag(run):
    _, out, _ = run("fit --compare", pd.DataFrame({"wage": np.linspace(0, 1, 99)}))
    assert "fit again with edapac shape --h 0" in " ".join(out.split())


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("fit --compare --method likelihood", "--method has no effect with --compare"),
        ("fit --compare --by town", "--by has no effect with --compare"),
        ("fit --method likelihood --model g", "--model has no effect with --method likelihood"),
        ("fit --method moments --distribution g-and-h", "--method has no effect"),
        ("fit --model h --a-select optim", "--a-select of the h model must be"),
    ],
)
def test_refusals(run, line, cause):
    status, _, err = run(line)
    assert status != 0 and cause in err
