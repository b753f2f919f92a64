"""Running a program on the cases, whatever it does.

All the cases are offered on standard input without waiting for an answer, while both outputs are
read. So the program may answer line by line, or read to the end first.
"""

import os
import re
import shlex
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from queue import Empty, Full, Queue
from threading import Event, Thread
from typing import IO, TypeAlias

from .._base.errors import EDAError
from ._answers import Answers, Fault
from ._case import PathName, as_line, request

_CHUNK = 1 << 16
_POLL = 0.02
_GRACE = 1.0  # the seconds to wait for the last output of a program that has ended
_LONGEST_ANSWER = 1 << 23
_ERRORS_KEPT, _ERROR_LINES = 2000, 8
_LITERAL = re.compile(r"""\\.|'[^']*'|"(?:[^"\\$`]|\\.)*\"""", re.DOTALL)
_SHELL_SYNTAX = re.compile(r"[|&;<>()$`*?\n]|(^|\s)~|^\s*\w+=")

_Handler: TypeAlias = Callable[[bytes], None]


def arguments_of(command: str | Sequence[PathName]) -> list[str] | str:
    """The words of a command, or a string for the shell.

    Only a string with unquoted shell syntax needs a shell. On Windows every string does, since
    its quoting is the shell's own.
    """
    if not isinstance(command, str):
        if not isinstance(command, Sequence) or not all(
            isinstance(word, str | os.PathLike) for word in command
        ):
            raise EDAError(f"command must be a string or a list of strings, not {command!r:.80}")
        words = [os.fspath(word) for word in command]
    elif command.strip() and (os.name == "nt" or _SHELL_SYNTAX.search(_LITERAL.sub("-", command))):
        return command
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

    def __init__(self, arguments: list[str] | str, answers: Answers, timeout: float) -> None:
        self._arguments, self._answers, self._timeout = arguments, answers, timeout
        self._output: Queue[tuple[_Handler, bytes]] = Queue(maxsize=16)
        self._is_over = Event()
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
                self._arguments,
                shell=isinstance(self._arguments, str),
                bufsize=0,
                stdin=pipe,
                stdout=pipe,
                stderr=pipe,
                process_group=None if os.name == "nt" else 0,
            )
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or error
            program = self._arguments if isinstance(self._arguments, str) else self._arguments[0]
            raise Fault("not started", f"cannot run {program!r}: {cause}") from None
        try:
            self._converse(process)
        finally:
            self._is_over.set()
            _kill_with_children(process)
            process.wait()
        if status := process.returncode:
            with suppress(Fault):  # a last line may have been cut short
                self._take(self._partial)
            raise Fault("crashed", f"the program {_ending(status)} {self._answers.progress()}")
        self._take(self._partial)
        if self._answers.next_case() is not None:
            raise Fault("too few answers", f"the program ended {self._answers.progress()}")

    def _converse(self, process: subprocess.Popen[bytes]) -> None:
        # A thread to each pipe, because Windows cannot wait on several pipes at once.
        Thread(target=self._send, args=(process.stdin,), daemon=True).start()
        for outlet in (process.stdout, self._receive), (process.stderr, self._note):
            Thread(target=self._listen, args=outlet, daemon=True).start()
        self._deadline = time.monotonic() + self._timeout
        open_pipes, has_ended = 2, False
        while open_pipes or not has_ended:
            if not has_ended and (has_ended := process.poll() is not None):
                _kill_with_children(process)  # they could keep the pipes open
            try:
                handle, chunk = self._output.get(timeout=_GRACE if has_ended else _POLL)
            except Empty:
                if has_ended:
                    return
            else:
                handle(chunk)
                open_pipes -= not chunk
            if time.monotonic() > self._deadline:
                state = "gave no answer" if self._answers.next_case() else "did not exit"
                wait = f"{state} for {self._timeout:g} s {self._answers.progress()}"
                raise Fault("hung", f"the program was killed: it {wait}")

    def _send(self, stream: IO[bytes]) -> None:
        unsent = memoryview(b"".join(as_line(request(case)) for case in self._answers.cases))
        with suppress(OSError), stream:  # the program need not read its input
            while unsent:
                unsent = unsent[stream.write(unsent[:_CHUNK]) :]

    def _listen(self, stream: IO[bytes], handle: _Handler) -> None:
        """Queue what the program writes to one pipe, and at its end an empty chunk."""
        with stream:
            chunk = stream.read(_CHUNK)
            while not self._is_over.is_set():
                with suppress(Full):
                    self._output.put((handle, chunk), timeout=_POLL)
                    if not chunk:
                        return
                    chunk = stream.read(_CHUNK)

    def _receive(self, chunk: bytes) -> None:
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

    def _take(self, line: bytearray) -> None:
        before = len(self._answers.by_id)
        self._answers.add_line(line.decode("utf-8", "replace"))
        if len(self._answers.by_id) > before:
            self._since_answer, self._deadline = 0, time.monotonic() + self._timeout

    def _note(self, chunk: bytes) -> None:
        self._errors = (self._errors + chunk)[-_ERRORS_KEPT:]


def _kill_with_children(process: subprocess.Popen[bytes]) -> None:
    if sys.platform != "win32":
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    elif process.poll() is None:  # Windows finds the children only through a living parent
        subprocess.run(["taskkill", "/T", "/F", "/PID", str(process.pid)], capture_output=True)
    process.kill()


def _ending(status: int) -> str:
    if status > 0:
        return f"exited with status {status}"
    return f"died of signal {-status} ({signal.strsignal(-status)})"
