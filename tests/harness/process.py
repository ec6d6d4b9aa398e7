"""Runs a command to its end and keeps what it printed."""

import shlex
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

Word = str | Path


class HarnessError(Exception):
    """A tool is missing, failed or hung. The message is meant for a person."""


@dataclass(frozen=True)
class Result:
    command: str
    status: int
    stdout: str
    stderr: str

    @property
    def lines(self) -> list[str]:
        return self.stdout.splitlines()

    def check(self) -> "Result":
        """Returns this result if the command succeeded, and raises otherwise."""
        if self.status != 0:
            output = _shorten(self.stdout) + _shorten(self.stderr)
            raise HarnessError(f"exit status {self.status}: {self.command}\n{output}".rstrip())
        return self


def run(*command: Word, cwd: Path | None = None, timeout: float = 120) -> Result:
    """Leaves the exit status to the caller. Kills a command that outlasts the timeout."""
    words = [str(word) for word in command]
    shown = _shorten(shlex.join(words), keep=500)
    try:
        done = subprocess.run(
            words, cwd=cwd, timeout=timeout, stdin=subprocess.DEVNULL, capture_output=True
        )
    except subprocess.TimeoutExpired as expired:
        output = _shorten(_decode(expired.stdout)) + _shorten(_decode(expired.stderr))
        raise HarnessError(f"still running after {timeout} s: {shown}\n{output}") from None
    except OSError as error:
        raise HarnessError(f"cannot run {words[0]}: {error.strerror}") from None
    return Result(shown, done.returncode, _decode(done.stdout), _decode(done.stderr))


def run_main(main: Callable[[], int]) -> NoReturn:
    """Exits with the status of a program's main function, or with 2 after a HarnessError."""
    try:
        sys.exit(main())
    except HarnessError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)


def _decode(output: bytes | None) -> str:
    return (output or b"").decode(errors="replace")


def _shorten(text: str, keep: int = 3000) -> str:
    return text if len(text) <= 2 * keep else f"{text[:keep]}\n[...]\n{text[-keep:]}"
