"""What the reader finds reaches the techniques: dates, durations and the order of groups."""

import gzip
import io
import json
import subprocess
import sys

import pandas as pd
import pytest


def rows(labels):
    return "g;y\n" + "".join(f"{label};{2 * i + 5}\n" for i, label in enumerate(labels))


def boxes(run):
    return [(box["label"], box["median"]) for box in json.loads(run.out)["boxes"]]


@pytest.mark.parametrize("spelling", ["2024-03-{:02}", "{}/3/2024", "3/{}/24", "{} March 2024"])
@pytest.mark.parametrize("choice", ["", "--x g --y y"])
def test_a_slope_is_per_day(edapac, spelling, choice):
    run = edapac(f"line --json {choice}", rows(map(spelling.format, range(8, 17))))
    assert json.loads(run.out)["slope"] == pytest.approx(2)


def test_dates_that_could_be_either_way_round(edapac):
    content = rows(f"0{day}/03/2024" for day in range(1, 10))
    assert "--date-order" in edapac("line", content).err
    assert "--date-order" in edapac("boxplot --by g", content).err
    assert json.loads(edapac("line --json --date-order dmy", content).out)["slope"] == 2
    assert boxes(edapac("boxplot --by g --json --date-order none", content))[0] == ("01/03/2024", 5)
    assert "\n01/03/2024," in edapac("smooth --names g --output -", content).out


def test_dates_without_gaps_are_pointed_out(edapac):
    assert "--date-order ymd" in edapac("line", rows(range(20240301, 20240310))).err


@pytest.mark.parametrize(
    ("labels", "expected"),
    [
        (["13/02/2024", "1/11/2023", "NA"], [("2023-11-01", 7), ("2024-02-13", 5)]),
        (["Feb 2024", "Nov 2023", "NA"], [("Nov 2023", 7), ("Feb 2024", 5)]),
        (["10:00:00", "9:00:00"], [("9:00:00", 7), ("10:00:00", 5)]),
        (["2024-02-13", "2023-11-01", "?1"], [("2024-02-13", 5), ("2023-11-01", 7), ("?1", 9)]),
    ],
)
def test_groups_come_in_order_of_time(edapac, labels, expected):
    assert boxes(edapac("boxplot --by g --json", rows(labels))) == expected


def test_durations_count_in_seconds(edapac):
    run = edapac("letter-values --json", "runner,time\na,0:01:31\nb,0:01:34\nc,0:01:44\n")
    assert json.loads(run.out)["median"] == 94


def test_value_labels_name_and_order_the_groups(edapac):
    size = pd.Categorical(["large", "small", "large"], ["small", "large"], ordered=True)
    pd.DataFrame({"size": size, "y": [1.0, 2, 5]}).to_stata("a.dta", write_index=False)
    assert boxes(edapac("boxplot a.dta --by size --json")) == [("small", 2), ("large", 3)]


def test_minitab_reads_what_the_commands_read(edapac, tmp_path):
    content = b"Survey\n\n  a    b\n--- ----\n  1  (2)\n  3   $4\nSource: invented\n"
    (tmp_path / "a.gz").write_bytes(gzip.compress(content))
    run = edapac("minitab", "READ 'a.gz' C1 C2\nPRINT C1 C2\n")
    assert run.out.split()[-6:] == ["1", "1", "-2", "2", "3", "4"]


def test_a_packed_parquet_file_through_a_real_pipe():
    pd.DataFrame({"y": [1.0, 2, 9]}).to_parquet(buffer := io.BytesIO())
    command = [sys.executable, "-m", "edapac", "letter-values", "--json"]
    printed = subprocess.check_output(command, input=gzip.compress(buffer.getvalue()))
    assert json.loads(printed)["median"] == 2


def test_names_need_one_value_in_each_row(edapac):
    ended = edapac("smooth --names 1 --output -", "1,2,3\n4,5,7\n9,1,1\n")
    assert ended.status == 1 and "a row has several values; pass --column" in ended.err
