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

_BATCH = {"--column": "y"}
_PAIRS = {"--x": "x", "--y": "y"}
_TABLE = {"--rows": "x", "--columns": "count", "--values": "y"}
_NUMBER, _WHOLE, _FLAG = object(), object(), object()
# For each command: the options that pick its data, and its other options with their values.
COMMANDS = {
    "stem": (_BATCH, {"--no-trim": _FLAG, "--unit": ("1", "0.1", "1e300"), "--width": _WHOLE}),
    "letter-values": (_BATCH, {"--gaussian": _FLAG, "--ladder": _FLAG, "--power": _NUMBER}),
    "boxplot": (_BATCH, {"--by": ("group", "x"), "--names": ("group",), "--notch": _FLAG}),
    "rootogram": (_BATCH, {"--mean": _NUMBER, "--sd": _NUMBER, "--boundaries": ("0,1,5", "2,1")}),
    "plot": (_PAIRS, {"--lines": _WHOLE, "--characters": _WHOLE, "--y-power": _NUMBER}),
    "line": (_PAIRS, {"--max-steps": _WHOLE, "--ladder": _FLAG, "--x-power": _NUMBER}),
    "smooth": (_BATCH, {"--smoother": ("3RSSH,twice", "5R", "4", "")}),
    "coded-table": (_TABLE, {"--choose": ("maximum",), "--wide": _FLAG, "--power": _NUMBER}),
    "polish": (_TABLE, {"--half-steps": _WHOLE, "--converge": _FLAG, "--omit-column": ("group",)}),
    "shape": (_BATCH, {"--g-degree": _WHOLE, "--h": _NUMBER, "--p": ("x",)}),
    "fit": (_BATCH, {"--distribution": ("generalized-lambda", "tukey-lambda"), "--rtol": _NUMBER}),
}
_COMMON = {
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
    _files.csv_text({str(j): file.labels(j) for j in file.filled_columns()[:2]})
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

    data = _bad_file(_clean_file(draw)[0], draw)
    return Call(data, draw.pick([], ["x"], ["2"], ["²"])).judged_by(oracle)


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


def _command(draw):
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
        return Call(draw.pick(name, name, name.upper(), name[1:], f"../{name}", "\0", "9" * 5000))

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
register("files.damaged", _read, _dirty, 1.5, spoilable=False)
register("cli.main", _run, _command, 1, spoilable=False)
