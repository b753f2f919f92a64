"""Running a program on the cases, whatever it does.

All the cases are offered on standard input without waiting for an answer, while both outputs are
read. So the program may answer line by line, or read to the end first.
"""

import os
import re
import selectors
import shlex
import signal
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import IO

from .._base.errors import EDAError
from ._answers import Answers, Fault
from ._case import PathName, as_line, request

_CHUNK = 1 << 16
_POLL = 0.05
_LONGEST_ANSWER = 1 << 23
_ERRORS_KEPT, _ERROR_LINES = 2000, 8
_LITERAL = re.compile(r"""\\.|'[^']*'|"(?:[^"\\$`]|\\.)*\"""", re.DOTALL)
_SHELL_SYNTAX = re.compile(r"[|&;<>()$`*?\n]|(^|\s)~|^\s*\w+=")


def arguments_of(command: str | Sequence[PathName]) -> list[str]:
    """The words of a command. Only a string with unquoted shell syntax goes to a shell."""
    if not isinstance(command, str):
        if not isinstance(command, Sequence) or not all(
            isinstance(word, str | os.PathLike) for word in command
        ):
            raise EDAError(f"command must be a string or a list of strings, not {command!r:.80}")
        words = [os.fspath(word) for word in command]
    elif _SHELL_SYNTAX.search(_LITERAL.sub("-", command)):
        words = ["/bin/sh", "-c", command]
    else:
        try:
            words = shlex.split(command)
        except ValueError as error:
            raise EDAError(f"cannot read the command: {str(error).lower()}") from None
    if not words:
        raise EDAError("the command is empty; name a program")
    return words


class Run:
    """One run of a program."""

    def __init__(self, arguments: Sequence[str], answers: Answers, timeout: float) -> None:
        self._arguments, self._answers, self._timeout = arguments, answers, timeout
        self._unsent = memoryview(b"".join(as_line(request(case)) for case in answers.cases))
        self._partial = bytearray()
        self._since_answer = 0  # bytes
        self._errors = b""
        self._deadline = 0.0

    @property
    def errors(self) -> str:
        """The end of what the program wrote to standard error."""
        lines = self._errors.decode("utf-8", "replace").strip().splitlines()
        return "\n".join(lines[-_ERROR_LINES:])

    def complete(self) -> None:
        """Collect the answers, or raise `Fault`. No process of the program's group outlives it."""
        pipe = subprocess.PIPE
        try:
            process = subprocess.Popen(
                self._arguments, bufsize=0, stdin=pipe, stdout=pipe, stderr=pipe, process_group=0
            )
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or error
            raise Fault("not started", f"cannot run {self._arguments[0]!r}: {cause}") from None
        with process:
            try:
                self._converse(process)
            finally:
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(process.pid, signal.SIGKILL)
                process.kill()
        if status := process.returncode:
            with suppress(Fault):  # a last line may have been cut short
                self._take(self._partial)
            raise Fault("crashed", f"the program {_ending(status)} {self._answers.progress()}")
        self._take(self._partial)
        if self._answers.next_case() is not None:
            raise Fault("too few answers", f"the program ended {self._answers.progress()}")

    def _converse(self, process: subprocess.Popen[bytes]) -> None:
        assert process.stdin and process.stdout and process.stderr
        self._deadline = time.monotonic() + self._timeout
        with selectors.DefaultSelector() as selector:
            os.set_blocking(process.stdin.fileno(), False)
            selector.register(process.stdin, selectors.EVENT_WRITE, (process.stdin, self._send))
            selector.register(process.stdout, selectors.EVENT_READ, (process.stdout, self._receive))
            selector.register(process.stderr, selectors.EVENT_READ, (process.stderr, self._note))
            while True:
                # A child may keep the pipes open, so their ends cannot be waited for.
                ended = process.poll() is not None
                ready = selector.select(0 if ended else _POLL if selector.get_map() else 0.002)
                if ended and not ready:
                    return
                for key, _ in ready:
                    stream, handle = key.data
                    if not handle(stream):
                        selector.unregister(stream)
                        stream.close()
                if time.monotonic() > self._deadline:
                    state = "gave no answer" if self._answers.next_case() else "did not exit"
                    wait = f"{state} for {self._timeout:g} s {self._answers.progress()}"
                    raise Fault("hung", f"the program was killed: it {wait}")

    def _send(self, stream: IO[bytes]) -> bool:
        try:
            self._unsent = self._unsent[os.write(stream.fileno(), self._unsent[:_CHUNK]) :]
        except BlockingIOError:
            pass
        except BrokenPipeError:
            return False
        return len(self._unsent) > 0

    def _receive(self, stream: IO[bytes]) -> bool:
        chunk = os.read(stream.fileno(), _CHUNK)
        self._since_answer += len(chunk)
        self._partial += chunk
        if b"\n" in chunk and not self._partial.isspace():
            *lines, self._partial = self._partial.split(b"\n")
            for line in lines:
                self._take(line)
        if self._since_answer > _LONGEST_ANSWER:
            size = f"over {_LONGEST_ANSWER >> 20} MB that hold no answer"
            detail = f"the program was killed: it printed {size}, {self._answers.progress()}"
            raise Fault("endless output", detail)
        return bool(chunk)

    def _take(self, line: bytearray) -> None:
        before = len(self._answers.by_id)
        self._answers.add_line(line.decode("utf-8", "replace"))
        if len(self._answers.by_id) > before:
            self._since_answer, self._deadline = 0, time.monotonic() + self._timeout

    def _note(self, stream: IO[bytes]) -> bool:
        chunk = os.read(stream.fileno(), _CHUNK)
        self._errors = (self._errors + chunk)[-_ERRORS_KEPT:]
        return bool(chunk)


def _ending(status: int) -> str:
    if status > 0:
        return f"exited with status {status}"
    return f"died of signal {-status} ({signal.strsignal(-status)})"
