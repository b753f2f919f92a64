"""The interpreter: it takes a line at a time, from a script or from a prompt."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

from .._base.errors import EDAError
from .._files import ReadOptions
from .._text import label
from . import _arranging, _entry, _let, _printing, _techniques
from ._arguments import Clause
from ._lexicon import head_of, pieces_of, typewritten, without_prompt
from ._results import ScriptError, at_line
from ._statement import Command, Settings, Statement
from ._worksheet import Worksheet

_LINE_END = re.compile(r"\r\n|\r|\n")


def _key(word: str) -> str:
    return word[:4].upper()


def _help(statement: Statement) -> None:
    word, _ = head_of(statement.main.text.strip())
    if word and _key(word) not in _BARE_WORDS:
        command = _command_named(word)
        lines = [command.usage, *(f"  {usage}" for usage in command.subcommands)]
    else:
        lines = [*(command.usage for command in _DECLARED), "NOTE text", "STOP"]
    legend = "C is a column, K a number or a constant, and E a column or a constant."
    statement.displays.append("\n".join([*lines, "", legend]))


_DECLARED = [
    *_techniques.COMMANDS,
    *_entry.COMMANDS,
    *_let.COMMANDS,
    *_arranging.COMMANDS,
    *_printing.COMMANDS,
    Command("HELP [command]", _help, free_form=True),
]
_COMMANDS = {_key(command.name): command for command in _DECLARED}
# The scan of the book spells CPLOT with two Ls.
_COMMANDS |= {"CPLL": _COMMANDS["CPLO"], "OW": _COMMANDS["OUTP"]}
_BARE_WORDS = ("END", "NOTE", "STOP")


def _command_named(word: str) -> Command:
    if command := _COMMANDS.get(_key(word)):
        return command
    for command in _DECLARED:
        if any(_key(word) == _key(usage.split()[0]) for usage in command.subcommands):
            raise EDAError(
                f"{word.upper():.40} is not a supported command; as a subcommand of "
                f"{command.name}, it must follow a line that ends with a semicolon"
            )
    raise EDAError(f"{word.upper():.40} is not a supported command; HELP lists those that are")


class Interpreter:
    """`write` gets each piece of output, without a final newline, and `notify` each remark.

    After an error the command is dropped, and the next line may begin another. Only the entry
    of data goes on, without the line that was refused.
    """

    def __init__(
        self,
        write: Callable[[str], None],
        notify: Callable[[str], None],
        folders: Sequence[Path],
        read_options: ReadOptions | None = None,
    ) -> None:
        self.sheet = Worksheet()
        self.stopped = False
        self._write, self._notify = write, notify
        self._settings = Settings(folders, read_options or ReadOptions())
        self._line = 0
        self._last_output: str | None = None
        self._statement: Statement | None = None  # one that awaits subcommands
        self._unended: Clause | None = None  # a subcommand that lacks its semicolon or period
        self._entry: _entry.Entry | None = None
        self._held: list[str] = []  # lines that ended with &

    @property
    def prompt(self) -> str:
        """What a terminal shows before the next line."""
        if self._held:
            return "CONT> "
        return "DATA> " if self._entry else "SUBC> " if self._statement else "MTB > "

    def run(self, script: str) -> None:
        """Carry out a whole script."""
        for line in _LINE_END.split(script.removeprefix("\ufeff")):
            self.feed(line)
            if self.stopped:
                return
        self.finish()

    def feed(self, line: str) -> None:
        """Take the next line."""
        self._line += 1
        try:
            with at_line(self._line - len(self._held)):
                self._take(without_prompt(line))
        except ScriptError:
            self._statement, self._unended, self._held = None, None, []
            raise

    def cancel(self) -> None:
        """Drop whatever is unfinished."""
        self._statement, self._unended, self._entry, self._held = None, None, None, []

    def finish(self) -> None:
        """Take the end of the input."""
        if self._held:
            raise ScriptError(self._line + 1 - len(self._held), "nothing follows the &")
        if self._statement:
            last = [self._statement.main, *self._statement.subcommands][-1]
            raise last.error(
                f"{self._statement.main.name} is unfinished; end its last subcommand with a period"
            )
        self._end_entry(has_end=False)

    def _take(self, text: str) -> None:
        line = self._line - len(self._held)
        word, rest = head_of(text)
        key = "" if self._held else _key(word)
        if self._entry and (key in _COMMANDS or key in _BARE_WORDS):
            self._end_entry(has_end=key == "END")
        if key in _BARE_WORDS and not self._statement:
            self.stopped = key == "STOP"
            if key == "NOTE":
                self._show(label(rest.partition("#")[0].expandtabs().strip()), "note")
            return
        code = ";".join(pieces_of(typewritten(text)))
        if code.endswith("&") or (self._held and not code):
            self._held.append(code.removesuffix("&"))
            return
        code, self._held = " ".join([*self._held, code]), []
        if self._entry:
            if code:
                self._entry.add(code)
            return
        *leading, last = pieces_of(code)
        for piece in leading:
            self._clause(piece, ";", line)
        if last:
            self._clause(last.removesuffix("."), "." if last.endswith(".") else "", line)

    def _clause(self, text: str, terminator: str, line: int) -> None:
        if text.strip():
            if self._unended:
                raise self._unended.error(
                    f"{self._unended.name} must end with a period, or with a semicolon if "
                    "another subcommand follows"
                )
            word, rest = head_of(text)
            if not word:
                raise EDAError(f"{text!r:.40} is not a command; data must follow SET or READ")
            if self._statement is None:
                self._statement = self._begin(word, rest, line)
                terminator = terminator or "."
            else:
                clause = self._add_subcommand(self._statement, word, rest, line)
                self._unended = None if terminator else clause
        else:
            self._unended = None
        if terminator == "." and self._statement:
            statement, self._statement = self._statement, None
            self._execute(statement)

    def _begin(self, word: str, rest: str, line: int) -> Statement:
        command = _command_named(word)
        main = Clause(command.usage, rest, line, self.sheet)
        if not command.free_form:
            main.scan()
        return Statement(command, main, self._settings)

    def _add_subcommand(self, statement: Statement, word: str, rest: str, line: int) -> Clause:
        usages = {usage.split()[0]: usage for usage in statement.command.subcommands}
        name = next((name for name in usages if _key(name) == _key(word)), None)
        if name is None:
            advice = f"it has {', '.join(usages) or 'none'}"
            if _key(word) in _COMMANDS or _key(word) in _BARE_WORDS:
                advice = "end the line before with a period, not a semicolon"
            raise EDAError(
                f"{word.upper():.40} is not a supported subcommand of {statement.main.name}; "
                + advice
            )
        clause = Clause(usages[name], rest, line, self.sheet)
        clause.scan()
        if clause.arguments and name != "LEVELS" and statement.option(name):
            raise EDAError(f"{name} is given twice")
        statement.subcommands.append(clause)
        return clause

    def _execute(self, statement: Statement) -> None:
        with at_line(statement.main.line):
            statement.command.run(statement)
            self.sheet.store(statement.results)
            for note in statement.notes:
                self._notify(f"line {statement.main.line}: {note}")
            for display in statement.displays:
                self._show(display, "display")
        if statement.awaited:
            self._entry = _entry.Entry(statement)

    def _end_entry(self, *, has_end: bool) -> None:
        entry, self._entry = self._entry, None
        if entry is None:
            return
        main = entry.statement.main
        if not has_end and not entry.size:
            raise main.error(f"no data follow {main.name}, and it names no file that exists")
        with at_line(main.line):
            entry.close()

    def _show(self, text: str, kind: str) -> None:
        """Write output, with an empty line between any two pieces but notes."""
        if self._last_output and "display" in (self._last_output, kind):
            text = f"\n{text}"
        self._write(text)
        self._last_output = kind
