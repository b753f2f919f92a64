"""Random scripts, mostly well formed, on awkward data. They name no file but ``pairs.dat``."""

import numpy as np

from edapac.minitab import ScriptError, run

FORMS = """
STEM c c|TRIM|NOTRIM
LVALS c t t t
BOXPLOTS c g|LINES n|NOTCH|NONOTCH|LEVELS n n n
BOXPLOTS c|LINES 1|NOTCH
CPLOT c c|LINES n|CHARACTERS n|XBOUNDS n n|YBOUNDS n n
RLINE c c t t t|MAXITER n|HALFSLOPES k k|REPORT|NOREPORT
RSMOOTH c t t|SMOOTH 3RSSH|SMOOTH 4253H, TWICE
CTABLE c C2 g|LEVELS n n C2|MAXIMUM|MINIMUM|EXTREME
MPOLISH c C2 g t t|ROWS|COLUMNS|ITERATIONS n|COMPARISON t|EFFECTS k t t|LEVELS n n C2
ROOTOGRAM c|BOUNDARIES t|DRRS t|FITTED t|COUNTS t|MEAN n|STDEV n
ROOTOGRAM c c|COUNTS t
ROOTOGRAM|FREQUENCIES c|MEAN n|STDEV n|DRRS t
SET t \\n p p p \\n END
READ t t \\n n n \\n n n \\n END
READ 'pairs' t t
NAME t 'new' k 'low'
PRINT c k c
PRINT c
DESCRIBE c c
SORT c c t t|BY c c|DESCENDING c
LET t = e
LET k = e
LET t ( n ) = e
OUTPUTWIDTH n
NOTE c
HELP
""".strip().splitlines()
SLOTS = {
    "c": ["C1", "C1", "C2", "C4", "c5", "C5", "'Y'", "C6", "C7"],
    "g": ["C2", "C3", "'text'", "C3", "C1"],
    "t": ["C1", "C6", "C7", "C8", "C9", "C10", "'new'", "'other'"],
    "k": ["K1", "K2", "k3"],
    "n": [
        *"123123",
        "6",
        "10",
        "40",
        "0",
        "-1",
        ".5",
        "20.",
        "1e308",
        "-1e308",
        "5e-324",
        "*",
        "K1",
    ],
    "p": ["n", "n", "n:n", "n:n/n", "(n:n)n", "n(n n)", "1:8"],
    "e": ["c", "c", "n", "k", "- e", "( e )", "e o e", "e o e", "f ( e )", "f ( e )", "c ( e )"],
    "o": ["+", "-", "*", "/", "**", "<", "=", "AND"],
    "f": [
        "SQRT",
        "LOGT",
        "EXPO",
        "ROUND",
        "SUM",
        "SSQ",
        "MEAN",
        "STDEV",
        "MEDI",
        "RANGE",
        "SORT",
        "RANK",
        "LAG",
        "PARP",
        "N",
        "TAN",
    ],
}
NOISE = [*";.,'\"#&()-:*=\n\t\0 9CKe\u0663\u2212\u00b2\u0130\u212a\ud800", "C1-C9", "MTB >", "END"]
AWKWARD = [np.nan, 0, 1, 1, -1, 1e308, -1e308, 1.7e308, 5e-324, 1e-310, 1e15, 0.1]


def _filled(form, random, depth=0):
    if form in SLOTS:
        choices = SLOTS[form][:4] if depth > 6 else SLOTS[form]
        return _filled(random.choice(choices), random, depth + 1)
    if " " in form and not form.startswith("n("):
        return " ".join(_filled(word, random, depth) for word in form.split(" "))
    if form in SLOTS["p"]:
        return "".join(_filled(part, random) if part == "n" else part for part in form)
    return form.replace("\\n", "\n")


def random_script(random):
    commands = []
    for form in random.choices(FORMS, k=random.randint(1, 3)):
        main, *subcommands = form.split("|")
        chosen = random.sample(subcommands, random.randint(0, min(3, len(subcommands))))
        commands.append(
            ";\n".join(_filled(c, random) for c in [main, *chosen]) + "." * bool(chosen)
        )
    script = "\n".join(commands)
    for _ in range(random.choice([0, 0, 0, 1, 3])):
        at = random.randrange(len(script) + 1)
        script = script[:at] + random.choice(["", *NOISE]) + script[at + random.randint(0, 2) :]
    return script


def random_data(random):
    rows = random.choice([1, 2, 7, 12, 12, 30])
    scale = random.choice([1, 1, 1e-320, 1e-9, 1e12, 1e307])
    return {
        "y": [random.gauss(0, 1) * scale for _ in range(rows)],
        "a": random.choices([1, 2, 3], k=rows),
        "text": random.choices(["u", "v", "w\n", None], k=rows),
        "awkward": random.choices(random.sample(AWKWARD, random.randint(1, 4)), k=rows),
        "rising": range(rows),
        "C6": random.choices(range(9), k=rows),
        "C7": [1e9 + random.random() for _ in range(rows)],
        "K1": random.choice(AWKWARD),
        "K2": 2,
    }


def check(script, data, folder):
    """Run a script, and return its error, which must be one that points into the script."""
    failure = None
    try:
        session = run(script, data=data, directory=folder)
    except ScriptError as error:
        failure, session = error, error.session
    if failure:
        assert 1 <= failure.line <= 1 + script.count("\n") + script.count("\r")
        assert failure.cause and "nan_policy" not in failure.cause
    assert not any(np.isinf(values).any() for values in session.columns.values())
    assert not any(map(np.isinf, session.constants.values()))
    return failure
