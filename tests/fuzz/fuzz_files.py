"""Files as people save them, and damaged ones, through the reader and the command line."""

import contextlib
import io
import json
import re
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import numpy as np
import openpyxl
from fuzz_targets import Call, register, require

from edapac import _files, cli, datasets, exhibits

_NAMES = ("x", "y", "count", "höhe", "Mass (kg)")
_DEBRIS = (b'"', b",", b";", b"\t", b"\n", b"\r", b" ", b"\0", b"\xff", b"#", b"e999", b"-", b".")
_DEBRIS += (b"NA", b"Total", b"sep=;\n", b"```\n", "²٣\u2028".encode(), b"9" * 5000, b"\n\n", b"''")
_CELLS = (
    "",
    "x",
    "y",
    "NA",
    "#",
    "Total",
    "1,5",
    "1 000",
    "1e999",
    "-",
    "inf",
    "²",
    "٣",
    '""',
    "007",
)
_CELLS += ("9" * 5000, "Samples:", "1e-999", "1.234", "\u2028", "\u3000", "\x0c", "1973", "1974")
_CELLS += ("---", "-----", "|", "#1", "Mean", "N", "$5", "(2)", "3%", "4*", "5 E", "kg", "Note:")
_CELLS += ("2024-03-08", "01/02/24", "31 Feb 2024", "0000-01-01", "1:02:03", "a b c d e", '"')

_BATCH = {"--column": "y"}
_PAIRS = {"--x": "x", "--y": "y"}
_TABLE = {"--rows": "x", "--columns": "count", "--values": "y"}
_NUMBER, _WHOLE, _FLAG = object(), object(), object()
# For each command: the options that pick its data, and its other options with their values.
_GROUPS = {"--by": ("group", "count", "x")}
_COUNTED = _GROUPS | {"--frequencies": ("count", "x")}
COMMANDS = {
    "stem": (
        _BATCH,
        {"--no-trim": _FLAG, "--unit": ("1", "0.1", "1e300"), "--width": _WHOLE, **_COUNTED},
    ),
    "letter-values": (
        _BATCH,
        {"--gaussian": _FLAG, "--ladder": _FLAG, "--power": _NUMBER, **_COUNTED},
    ),
    "boxplot": (_BATCH, {"--names": ("group",), "--notch": _FLAG, **_COUNTED}),
    "spread-vs-level": (_BATCH | {"--by": "count"}, {"--power": _NUMBER, **_COUNTED}),
    "rootogram": (
        _BATCH,
        {"--mean": _NUMBER, "--sd": _NUMBER, "--boundaries": ("0,1,5", "2,1")}
        | {"--distribution": ("poisson", "negative-binomial")},
    ),
    "plot": (_PAIRS, {"--lines": _WHOLE, "--characters": _WHOLE, "--y-power": _NUMBER}),
    "line": (
        _PAIRS,
        {"--max-steps": _WHOLE, "--ladder": _FLAG, "--x-power": _NUMBER, **_GROUPS}
        | {"--intercept": ("summary-points",), "--names": ("group",)},
    ),
    "smooth": (_BATCH, {"--smoother": ("3RSSH,twice", "5R", "4", ""), **_GROUPS}),
    "coded-table": (_TABLE, {"--choose": ("maximum",), "--wide": _FLAG, "--power": _NUMBER}),
    "polish": (
        _TABLE,
        {"--half-steps": _WHOLE, "--converge": _FLAG, "--omit-column": ("group",), **_GROUPS}
        | {"--eps": _NUMBER, "--no-center": _FLAG},
    ),
    "shape": (_BATCH, {"--g-degree": _WHOLE, "--h": _NUMBER, "--p": ("x",), **_GROUPS}),
    "fit": (
        _BATCH,
        {"--distribution": ("generalized-lambda", "tukey-lambda"), "--rtol": _NUMBER, **_GROUPS}
        | {"--method": ("likelihood", "l-moments")},
    ),
}
_COMMON = {
    "--date-order": ("dmy", "ymd", "none"),
    "--comment": ("#", "1", "none"),
    "--keep-totals": _FLAG,
    "--output": ("-", "out.csv", "absent/out.csv", "."),
    "--delimiter": ("tab", ",", "blank", "none", "1", "\\"),
    "--decimal": ("point", "comma"),
    "--encoding": ("latin-1", "utf-16", "ascii", "hex", "idna", "unknown"),
    "--header": ("1", "2", "99"),
    "--no-header": _FLAG,
    "--omit-rows": ("1", "2-4", "1-999"),
    "--missing": ("0", "x", ""),
    "--sheet": ("1", "2", "²", "Sheet", "9" * 5000),
}


def _spelt(value, draw, style, decimal):
    if value != value:
        return draw.pick("NA", "NaN", "*")
    text = repr(value)
    if style == "fortran":
        text = f"{value:.17E}".replace("E", "D")
    elif style == "thousands":
        text = f"{value:,}"
    elif style == "minus":
        text = text.replace("-", "\N{MINUS SIGN}", text[0] == "-")
    elif style == "whole":
        text = text.removesuffix(".0")
    return text.translate(str.maketrans(",.", ".,")) if decimal == "," else text


def _clean_file(draw):
    """The bytes of a file that a person could have saved, and its numeric columns."""
    n, names = draw.size(7, 60) + 1, _NAMES[: draw.pick(1, 2, 3, 3, 3, 3, 4, 5)]
    columns = {name: draw.values(n, spoil=0) for name in names}
    if "count" in columns:
        columns["count"] = draw.numpy.integers(1, 4, n).astype(float)
    if draw.chance(0.2):
        columns[draw.choice(names)][draw.randrange(n)] = np.nan
    groups = {"group": draw.choices(("north", "south", "A1", "=b"), k=n)} if draw.flag() else {}
    if draw.chance(0.02):
        columns = {name: values.clip(-1e9, 1e9).round(3) for name, values in columns.items()}
        return _workbook(groups | columns), columns
    delimiter = draw.pick(",", ",", ";", "\t", " ", "   ", "|")
    style = draw.pick("plain", "whole", "whole", "fortran", "thousands", "minus")
    decimal = "," if delimiter in ";\t" and draw.flag() else "."
    cells = {k: [_spelt(v, draw, style, decimal) for v in c.tolist()] for k, c in columns.items()}
    table = groups | cells
    rows = [list(table), *zip(*table.values(), strict=True)]
    always = draw.chance(0.1)

    def quoted(cell):
        return f'"{cell}"' if always or delimiter[0] in cell else cell

    lines = [delimiter.join(map(quoted, row)) for row in rows]
    if draw.chance(0.2):
        lines.insert(draw.randint(1, len(lines)), "")
    title = draw.pick([], [], [], ["Survey of the lakes", ""], ["# measured in 1979"])
    end = draw.pick("\n", "\n", "\r\n", "\r")
    text = end.join(title + lines) + draw.pick("", end)
    encoding = draw.pick("utf-8", "utf-8", "utf-8-sig", "utf-16", "cp1252")
    return text.encode("utf-8" if style == "minus" else encoding), columns


def _workbook(columns):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in [list(columns), *zip(*columns.values(), strict=True)]:
        book.active.append(row)
    book.save(saved)
    undated = io.BytesIO()  # so that a replay damages the same bytes
    with ZipFile(saved) as source, ZipFile(undated, "w") as target:
        for name in source.namelist():
            content = re.sub(
                rb">[-\d]{10}T[:\d]{8}Z<", b">2000-01-01T00:00:00Z<", source.read(name)
            )
            target.writestr(ZipInfo(name), content, ZIP_DEFLATED)
    return undated.getvalue()


def _damaged(data, draw):
    for _ in range(draw.randint(1, 4)):
        at = draw.randint(0, draw.pick(min(20, len(data)), len(data)))
        cut = draw.pick(0, 0, 1, 5, 40, len(data))
        data = data[:at] + draw.pick(b"", *_DEBRIS, draw.randbytes(2)) + data[at + cut :]
    return data


def _read(data, wanted):
    """Use all that the reader offers. Return what it said, and the numeric columns."""
    notes = []
    file = _files.read_bytes(data, _files.ReadOptions(), notes.append, wanted)
    columns = file.filled_columns()[:2]
    _files.csv_text(
        {str(j): (file.times if file.time_kind(j) else file.labels)(j) for j in columns}
    )
    return notes, {file.name(j): file.numbers(j) for j in file.numeric_columns()}


def _read_clean(data, wanted):
    try:
        return _read(data, wanted)
    except ValueError as error:
        require(re.search("ambiguous|could be one number", str(error)), f"refused: {error}")
        raise


def _clean(draw):
    data, columns = _clean_file(draw)

    def oracle(answer):
        notes, found = answer
        if not any("is read as" in note and "1252" not in note for note in notes):  # as in 1,234
            for name, values in columns.items():
                read = found.get(name, np.array([np.nan]))
                if any("empty row" in note for note in notes):
                    read, values = read[~np.isnan(read)], values[~np.isnan(values)]
                require(np.array_equal(read, values, equal_nan=True), "a clean column is misread")

    return Call(data, draw.pick([], ["x"])).judged_by(oracle)


_PROSE = ("Lake survey", "", "Number of sites = 12", "Source: Board (1971), page 3.", "SKIP 25")
_PROSE += ("   1. Response = depth (in feet)", "Sounded in May, by boat, twice over.", '"Lakes')
_LABELS = (("north", "south"), ("s1", "s22"), ("New York", "Rome"), ("2024-03-08", "2023-11-15"))
_HABITS = ("{:.2f}", "{:.2f}%", "${:.2f}", "{:.2f}*", "({:.2f})", "{:.3E}")


def _laid_out(draw):
    """A table among prose, rules, comments, summaries and notes, none of which may be read."""
    n, habit, labels = draw.randint(5, 30), draw.choice(_HABITS), draw.choice(_LABELS)
    y = draw.numpy.uniform(1, 9, n).round(2)
    rows = [[draw.choice(labels), habit.format(v), str(i)] for i, v in enumerate(y)]
    y *= -1 if "(" in habit else 1
    if draw.flag():
        gap = draw.randrange(1, n)
        rows[gap][1], y[gap] = draw.pick("", "NULL", ".", "---"), np.nan
    rows = [["site", "y", "x"], *[["", "kg/ha", "m"]] * draw.chance(0.2), *rows]
    rows += [["Mean", "5.1", "2"], ["SD", "1.5", "1"]] * draw.chance(0.3)
    pattern = draw.pick(
        "{},{},{}", "{};{};{}", "{}\t{}\t{}", "| {} | {} | {} |", "{:12}{:>10}{:>6}"
    )
    lines = [pattern.format(*row) for row in rows]
    if draw.chance(0.3):
        lines.insert(draw.randint(3, n), draw.pick("# moved, 2 m", ""))
    if "|" in pattern or draw.chance(0.3):
        lines.insert(1, pattern.format("---", "---", "---"))
    prose = [*draw.choices(_PROSE, k=draw.pick(0, 1, 3, 40)), ""]
    notes = draw.pick([], ["", "Source: survey, 2020"], ["* estimated from a chart"], ["(9 rows)"])

    def oracle(answer):
        found = answer[1].get("y", np.empty(0))
        require(np.array_equal(found, y, equal_nan=True), "a table among prose is misread")

    text = "\n".join(prose + lines + notes)
    return Call(text.encode(), draw.pick([], ["y"])).judged_by(oracle)


def _shuffled_cells(draw):
    """A small table of anything, which tries the guesses about titles, headers and labels."""
    width, delimiter = draw.randint(1, 4), draw.pick(",", ";", "\t", " ", "  ")
    cells = draw.sample(_CELLS, 5) + ["1", "2", "3", "4.5"] * draw.randint(0, 3)
    rows = [draw.choices(cells, k=width + draw.chance(0.05)) for _ in range(draw.randint(1, 9))]
    return "\n".join(map(delimiter.join, rows)).encode()


def _bad_file(data, draw):
    return _shuffled_cells(draw) if draw.chance(0.4) else _damaged(data, draw)


def _dirty(draw):
    def oracle(answer):
        require(not any(np.isinf(v).any() for v in answer[1].values()), "an infinity was read")

    data = _laid_out(draw).args[0] if draw.valid or draw.flag() else _clean_file(draw)[0]
    data = data if draw.valid else _bad_file(data, draw)
    return Call(data, draw.risky([], ["x"], ["2"], ["²"])).judged_by(oracle)


def _run(data, arguments):
    Path("data.csv").write_bytes(data)
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        status = cli.main(arguments)
    require(Path("data.csv").read_bytes() == data, "the input file was changed")
    return Ended(status, out.getvalue(), err.getvalue())


class Ended:
    """How a command ended. `err` is its exit status."""

    def __init__(self, err, output, messages):
        self.err, self.output, self.messages = err, output, messages


def _option(draw, flag, values):
    if values is _FLAG:
        return flag
    if values is _NUMBER or values is _WHOLE:
        return f"{flag}={draw.number(-1, 2) if values is _NUMBER else draw.whole(1, 40)}"
    return f"{flag}={draw.choice(values)}"


def _valid_command(draw):
    command = draw.choice(list(COMMANDS))
    values = draw.numpy.lognormal(1, 0.3, 48).round(3)
    rows = "".join(f"{i // 3},{y},{i % 3}\n" for i, y in enumerate(values))
    picking = [f"{flag}={name}" for flag, name in COMMANDS[command][0].items()]
    return Call(f"x,y,count\n{rows}".encode(), [command, "data.csv", *picking])


def _command(draw):
    if draw.valid:
        return _valid_command(draw)
    data, columns = _clean_file(draw)
    command = draw.choice(list(COMMANDS))
    picking, own = COMMANDS[command]
    arguments = [command, "data.csv", *draw.pick([], [], [], ["--json"], ["--output=-"])]
    if "count" in columns and draw.chance(0.9):
        arguments += [f"{flag}={name}" for flag, name in picking.items()]
    for options, chance in ((own, 0.2), (_COMMON, 0.015)):
        arguments += [_option(draw, *item) for item in options.items() if draw.chance(chance)]

    def oracle(ended):
        lines = ended.messages.splitlines()
        errors = [line for line in lines if "error:" in line]
        require("internal" not in ended.messages, ended.messages[-200:])
        require(all(line.startswith("edapac") for line in lines), "a message of several lines")
        require(len(errors) == bool(ended.err), "not one error line for a failure")
        require(bool(ended.err) != bool(ended.output.strip()), "output and status disagree")
        if not ended.err and "--json" in arguments:
            json.loads(ended.output, parse_constant=lambda name: require(False, f"JSON has {name}"))

    return Call(_bad_file(data, draw) if draw.chance(0.25) else data, arguments).judged_by(oracle)


def _identifier(known):
    def generate(draw):
        name = draw.choice(known)
        return Call(draw.risky(name, name, name.upper(), name[1:], f"../{name}", "\0", "9" * 5000))

    return generate


register(
    "datasets.load",
    lambda name: str(datasets.load(name)),
    _identifier(list(datasets.names())),
    0.05,
)
register(
    "exhibits.run",
    lambda id: str(exhibits.run(id)),
    _identifier(exhibits.ids(figures=False)[:20]),
    0.02,
)
register("files.clean", _read_clean, _clean, 1.5, spoilable=False)
register("files.layouts", _read_clean, _laid_out, 1.5, spoilable=False)
register("files.damaged", _read, _dirty, 1.5, spoilable=False)
register("cli.main", _run, _command, 1, spoilable=False)
