"""Write the list of codes in docs/errors.md from the status table.

With ``--check``, write nothing, and fail if the list is out of date.
"""

import re
import sys
from pathlib import Path

from edapac._base.status import STATUSES

PAGE = Path(__file__).parents[1] / "docs" / "errors.md"
MARK = "<!-- The rest is written by scripts/write_error_codes.py. -->\n"


def readable(message: str) -> str:
    """A message's template, with arguments as Python spells them and other blanks as words."""
    return re.sub(r"\{([^}:!]*)[^}]*\}", r"`\1`", message)


def tables() -> str:
    rows = sorted(STATUSES.items())
    return "\n".join(
        [
            "\n| Code | Legacy routine | Cause |\n|---|---|---|",
            *(f"| {code} | {row.routines} | {row.cause} |" for code, row in rows if row.cause),
            "\n## What the core can report\n",
            "The top level turns each status of the Fortran core into an error or a warning.",
            "\n| Status | Message |\n|---|---|",
            *(f"| {code} | {readable(row.message)} |" for code, row in rows if row.message),
            "",
        ]
    )


def main() -> None:
    now = PAGE.read_text("utf-8")
    wanted = now.partition(MARK)[0] + MARK + tables()
    if "--check" not in sys.argv:
        PAGE.write_text(wanted, "utf-8")
    elif now != wanted:
        sys.exit(f"{PAGE.name} is out of date; run make generated")


if __name__ == "__main__":
    main()
